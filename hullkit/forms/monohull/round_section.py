"""A round-bilge section: a straight floor and a straight side, with a curve of continuous curvature between them."""

import math

import numpy as np
import scipy

from hullkit.arrays import Floats
from hullkit.forms.form import Design
from hullkit.geometry.surfaces.surface import basis, clamped_knots

KNOTS = clamped_knots(np.linspace(0, 1, 6))

_HANDLE = 0.6  # makes the bilge nearly circular
_MOST = 0.85  # of the floor or the side, that the bilge may take
_SOFTEST = 4.0


def section_controls(keel: Floats, corner: Floats, edge: Floats, floor_share: float, side_share: float) -> Floats:
    """Controls (8, 2) for a bilge that takes the given shares of the floor and the side, which meet at `corner`."""
    floor = [1, (1 + floor_share) / 2, floor_share, (1 - _HANDLE) * floor_share]
    side = [(1 - _HANDLE) * side_share, side_share, (1 + side_share) / 2, 1]
    return np.concatenate([corner + np.outer(floor, keel - corner), corner + np.outer(side, edge - corner)])


def midship_section(
    design: Design, beam: float, depth: float, draft: float, cm: float, rise_of_floor: float | None, flare: float | None
) -> Floats:
    """The controls of the section that has `beam` at the draft, and the coefficient `cm`."""
    half, close = beam / 2, basis(KNOTS, np.linspace(0, 1, 241))
    lean = math.tan(math.radians(flare or 0.0))

    def shaped(softness: float) -> tuple[Floats, float]:
        """The bilge grows with `softness`; then, unless they are given, so do the rise of floor and the flare."""
        radius = softness * min(half, 1.5 * draft)
        grown = max(0.0, softness - 0.5) / (_SOFTEST - 0.5)
        rise = draft * 0.85 * grown**1.1 if rise_of_floor is None else rise_of_floor
        slope = lean if flare is not None else min(0.3 * grown**0.8, 0.6 * half / draft)
        # The floor would rise by `rise` at the half-beam, and the side passes through the waterline there.
        corner = np.array([half, rise]) * (half - slope * draft) / (half - slope * rise)
        edge = np.array([half + slope * (depth - draft), depth])
        top = min(_MOST * (depth - corner[1]), 1.25 * draft - 0.6 * rise)
        shares = _MOST * math.tanh(radius / (_MOST * half)), top * math.tanh(radius / top) / (depth - corner[1])
        controls = section_controls(np.zeros(2), corner, edge, *shares)
        y, z = (close @ controls).T
        breadth, wet = np.interp(draft, z, y), z < draft
        area = np.trapezoid(np.append(y[wet], breadth), np.append(z[wet], draft))
        return controls * [half / breadth, 1.0], float(area / (breadth * draft))

    if rise_of_floor is not None:
        design.require("rise_of_floor", rise_of_floor, 0, 0.85 * draft)
    if flare is not None:
        design.require("flare", flare, 0, min(30, math.degrees(math.atan2(0.7 * half, draft))))
    sharpest = 0.03
    least, most = shaped(_SOFTEST)[1], shaped(sharpest)[1]
    if not design.lenient:
        why = "with this rise of floor and flare" if rise_of_floor is not None or flare is not None else ""
        design.require("cm", cm, least, min(1.0, most + 0.0005), why)
    if not least < cm < most:
        return shaped(_SOFTEST if cm <= least else sharpest)[0]
    return shaped(scipy.optimize.brentq(lambda softness: shaped(softness)[1] - cm, sharpest, _SOFTEST, xtol=1e-5))[0]
