"""Where a surface truly turns a corner. A triple knot allows one, but need not make one."""

import numpy as np

from hullkit.arrays import Floats, subdivided
from hullkit.geometry.surfaces.surface import COINCIDENT, Surface, breaks

_NUDGE = 1e-4


def turns(surface: Surface, axis: int, at: float, along: Floats) -> tuple[Floats, Floats]:
    """Points (n, 3) where u (axis 0) or v (axis 1) is `at`, and the angle that the surface turns there, in degrees."""
    knots = np.unique((surface.u_knots, surface.v_knots)[axis])
    step = _NUDGE * np.diff(knots).min()
    across = at + step * np.array([-1.0, 0.0, 1.0])
    before, line, after = surface.points(across, along) if axis == 0 else surface.points(along, across).swapaxes(0, 1)
    tangents = np.gradient(line, axis=0)
    one, other = np.cross(tangents, line - before), np.cross(tangents, after - line)
    angles = np.degrees(np.arctan2(np.linalg.norm(np.cross(one, other), axis=1), (one * other).sum(axis=1)))
    shrunk = np.minimum(*(np.linalg.norm(each - line, axis=1) for each in (before, after))) < 1e-13 * surface.size
    return line, np.where(shrunk | (line[:, 1] < 100 * COINCIDENT * surface.size), 0.0, angles)


def shell_parameters(surface: Surface, parts: int) -> tuple[Floats, Floats]:
    """Close values of u, and of v from the keel to the deck edge."""
    u, v = np.unique(surface.u_knots), np.unique(surface.v_knots)
    return subdivided(u, parts), subdivided(v[v <= v[-1] - 1], parts)


def creases(surface: Surface, axis: int, least: float) -> list[float]:
    """The u or v of the shell's knuckles, which turn by `least` degrees for a quarter of their length, and for a good
    part of the hull. The edge of a flat bottom counts only if it is a plain corner."""
    along = shell_parameters(surface, max(2, 120 // len((surface.v_knots, surface.u_knots)[axis])))[1 - axis]
    places = breaks((surface.u_knots, surface.v_knots)[axis])[0][1 : -1 - axis]
    found = []
    for at in places.tolist():
        line, angles = turns(surface, axis, at, along)
        flat = axis == 1 and at == 1 and np.ptp(line[:, 2]) <= COINCIDENT * surface.size
        lengths = np.linalg.norm(np.diff(line, axis=0), axis=1)
        sharp = lengths[np.minimum(angles[1:], angles[:-1]) > (max(least, 15.0) if flat else least)].sum()
        narrow = flat and line[:, 1].max() < 0.01 * surface.size
        if sharp > 0.25 * lengths.sum() and not narrow:
            found.append(at)
    return found
