"""What is drawn on a part, to place it and to roll it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from hullkit.arrays import Floats, round_values
from hullkit.geometry.hull import Hull
from hullkit.workshop.blanks import Blank
from hullkit.workshop.pieces import chained

Planes = Mapping[str, tuple[int, float]]  # by name: an axis, and a place along it

_ROLL_LINES = 5
_FLAT = 100  # in lengths of the plate: a greater radius needs no rolling


@dataclass(frozen=True, eq=False)
class Mark:
    kind: Literal["line", "roll", "arrow"]
    name: str
    points: Floats  # (n, 2), on the flat


def level_planes(hull: Hull) -> dict[str, tuple[int, float]]:
    """The waterlines and the centreline."""
    keel, top = hull.bounds[:, 2]
    draft = np.inf if hull.draft is None else hull.draft
    heights = [z for z in round_values(keel, top, 6).tolist() if min(z - keel, abs(z - draft)) > 0.04 * (top - keel)]
    planes = {f"WL {z:z.4g}": (2, z) for z in heights} | {"CL": (1, 0.0)}
    return planes | ({} if hull.draft is None else {"DWL": (2, hull.draft)})


def plate_marks(blank: Blank, planes: Planes) -> list[Mark]:
    piece, marks = blank.piece, []
    low, high = piece.points.min(axis=0), piece.points.max(axis=0)
    slack = 0.005 * blank.size.max()
    for name, (axis, at) in planes.items():
        if low[axis] + slack < at < high[axis] - slack:
            lines = map(shapely.LineString, chained(piece.level(piece.points[:, axis] - at, blank.flat)))
            marks += [
                Mark("line", name, shapely.get_coordinates(each.simplify(1e-4)))
                for each in lines
                if each.length > 4 * slack
            ]
    return [*marks, *_roll_lines(blank), *arrows(blank.outline, {"FWD": blank.direction(0), "UP": blank.direction(2)})]


def roomiest(outline: shapely.Polygon) -> tuple[complex, float]:
    """The middle and the radius of the greatest circle in it, or of a central one that is nearly as great."""
    (x, y), edge = shapely.get_coordinates(shapely.maximum_inscribed_circle(outline, 2e-3 * outline.length))
    radius, middle = float(np.hypot(*(edge - [x, y]))), outline.centroid
    if outline.contains(middle) and (clear := outline.boundary.distance(middle)) > 0.8 * radius:
        return complex(middle.x, middle.y), clear
    return complex(x, y), radius


def arrows(outline: shapely.Polygon, ways: Mapping[str, complex]) -> list[Mark]:
    centre, radius = roomiest(outline)
    shape = min(0.3 * radius, 0.3) * np.array([0, 1, 0.75 + 0.12j, 1, 0.75 - 0.12j, 1])
    lines = {
        name: centre + radius * (-0.35 - 0.65j) + shape * way / abs(way) for name, way in ways.items() if abs(way) > 0.1
    }
    return [Mark("arrow", name, np.column_stack([line.real, line.imag])) for name, line in lines.items()]


def _roll_lines(blank: Blank) -> list[Mark]:
    """Straight, along the least curvature, and evenly spread across it. Each is named for its radius."""
    (curvature, angles), areas = blank.bending, blank.piece.areas
    weights, reach = np.abs(curvature) * areas, float(np.hypot(*blank.size))
    if weights.sum() / areas.sum() < 1 / (_FLAT * reach):
        return []
    centres = blank.flat[blank.piece.faces].mean(axis=1) @ np.array([1, 1j])
    mean = np.exp(0.5j * np.angle(weights @ np.exp(2j * angles)))
    across, lines = (centres / mean).imag, list[shapely.LineString]()
    order, marks = np.argsort(across), []
    for share in (np.arange(_ROLL_LINES) + 0.5) / _ROLL_LINES:
        at = across[order[np.searchsorted(np.cumsum(weights[order]), share * weights.sum())]]
        band = weights * np.exp(-(((across - at) / (0.04 * np.ptp(across) + 1e-12)) ** 2))
        face = int(np.abs(centres - np.average(centres, weights=band)).argmin())
        near = areas * np.exp(-((np.abs(centres - centres[face]) / (0.15 * blank.size.min())) ** 2))
        bend = float(np.average(curvature, weights=near))
        way = reach * np.exp(0.5j * np.angle((near * np.abs(curvature)) @ np.exp(2j * angles)))
        whole = shapely.LineString([(each.real, each.imag) for each in (centres[face] - way, centres[face] + way)])
        line = max(shapely.get_parts(whole & blank.outline), key=lambda part: part.length)
        if (
            line.length
            and abs(bend) > 1 / (_FLAT * reach)
            and not any(line.distance(each) < 0.03 * blank.size.min() for each in lines)
        ):
            lines.append(line)
            marks.append(
                Mark("roll", f"R {1 / abs(bend):.3g}" + (" OUT" if bend < 0 else ""), shapely.get_coordinates(line))
            )
    return marks
