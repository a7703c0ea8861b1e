"""Sections whose points are listed in no order: by buttocks, then by waterlines, then the keel and the deck."""

from collections.abc import Sequence

import numpy as np
import shapely

from hullkit.arrays import Floats, Ints, running_length
from hullkit.formats.offsets.whole_sections import Listed

_DETOUR = 1.3  # how much longer the listed path must be than the sorted one


def _order(points: Floats) -> Ints:
    """Upwards, or round from the middle of the deck, whichever is shorter."""
    y, z = points.T
    around = np.arctan2(y, z.max() + 1e-6 * np.ptp(points) - z)
    orders = [np.lexsort((z, around)), np.lexsort((np.abs(y), z))]
    return min(orders, key=lambda order: float(running_length(points[order])[-1]))


def _is_tangled(points: Floats) -> bool:
    """It doubles back over itself. A tunnel or a bulb is long too, but can be drawn without that."""
    closed = (
        np.vstack([points[:1] * [0, 1], points, points[-1:] * [0, 1]]) if np.ptp(np.sign(points[:, 0])) < 2 else points
    )
    long = running_length(points)[-1] > _DETOUR * running_length(points[_order(points)])[-1]
    return bool(long and not shapely.LineString(closed).is_simple and not _is_loop(points))


def _is_loop(points: Floats) -> bool:
    return bool((points[0] == points[-1]).all() and shapely.LinearRing(points).is_simple)


def in_order(sections: Sequence[Listed]) -> list[Listed] | None:
    """All sorted, if most are tangled. One alone is a slip, to be refused where it is."""
    telling = [each for each in sections if len(each.points) > 3 and each.points[:, 0].any()]
    if sum(_is_tangled(each.points) for each in telling) <= max(1, len(telling) / 2):
        return None
    result = []
    for each in sections:
        order = _order(each.points)
        points, size = each.points[order], np.ptp(each.points, axis=0).max()
        # Where a buttock crosses beside a waterline, their rounding would bend the section.
        apart = np.append(np.linalg.norm(np.diff(points, axis=0), axis=1) > 2e-3 * size, True)
        result.append(
            each._replace(points=points[apart], knuckles=None if each.knuckles is None else each.knuckles[order][apart])
        )
    return result
