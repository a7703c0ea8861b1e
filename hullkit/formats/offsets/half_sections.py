"""From a section as a file lists it, on either side or both and in either direction, to its port half."""

import numpy as np
import shapely

from hullkit.arrays import Bools, Floats
from hullkit.errors import InputError
from hullkit.geometry.offsets import Section

ASYMMETRY = 0.005  # of the section's size
_CORNER = np.radians(50)


def a_hair_past(points: Floats) -> Bools:
    """The points of a half section that lie just on the wrong side of the centreline."""
    y = points[:, 0] * np.sign(points[:, 0].max() + points[:, 0].min())
    hair = min(ASYMMETRY * np.ptp(points, axis=0).max(), 0.1 * y.max())
    return np.asarray((y < 0) & (y.min() >= -hair))


def half_section(x: float, points: Floats, place: str, knuckles: Bools | None = None) -> Section:
    """`points` (n, 2) are y and z. Where the file marks no knuckles, plain corners of a close outline are taken."""
    marked: Floats = np.column_stack([points, np.zeros(len(points)) if knuckles is None else knuckles.astype(float)])
    size = float(np.ptp(points, axis=0).max())
    marked[np.abs(marked[:, 0]) <= 1e-6 * size, 0] = 0.0
    marked[a_hair_past(marked[:, :2]), 0] = 0.0
    if marked[:, 0].max() <= 0:
        marked[:, 0] = np.abs(marked[:, 0])
    elif marked[:, 0].min() < 0:
        marked = _port_side(marked, size, place)
    elif len(marked) > 3 and (marked[0, :2] == marked[-1, :2]).all():
        marked = _opened(marked[:-1], place)
    y, z = marked[:, :2].T
    area = np.sum((y[1:] + y[:-1]) * np.diff(z))
    if area < 0 or (not y.any() and z[0] > z[-1]):
        marked = marked[::-1]
    keel = float(z.min()) if len(y) <= 2 and not y.any() else None
    flags = _corners(marked[:, :2]) if knuckles is None else marked[:, 2] > 0
    return Section(x, marked[:, :2] + 0.0, flags, keel, place)


def _port_side(ring: Floats, size: float, place: str) -> Floats:
    outline = shapely.LineString(np.vstack([ring[:, :2], ring[:1, :2]]))
    mirrored = shapely.points(ring[:, :2] * [-1, 1])
    if shapely.distance(outline, mirrored).max() > ASYMMETRY * size:
        lone = -ring[:, 0].min()
        raise InputError(
            f"this section has a negative half-breadth, yet its sides differ. Was {lone:g} meant? "
            "For a hull that is not symmetric, give every section from side to side.",
            place,
        )
    return port_arc(ring, place)


def port_arc(ring: Floats, place: str) -> Floats:
    """The part to port of a closed outline (n, 3), which has a flag for each knuckle."""
    following = np.roll(ring, -1, axis=0)
    at = np.flatnonzero(ring[:, 0] * following[:, 0] < 0)
    share = ring[at, :1] / (ring[at, :1] - following[at, :1])
    ring = np.insert(ring, at + 1, (ring[at] + share * (following[at] - ring[at])) * [0, 1, 0], axis=0)
    ring = np.roll(ring, -int(ring[:, 0].argmin()), axis=0)
    solid = np.flatnonzero(ring[:, 0] > 0)
    arc = np.vstack([ring, ring[:1]])[solid[0] - 1 : solid[-1] + 2]
    if arc[:, 0].min() < 0:
        raise InputError("this section crosses the centreline more than twice. List its points in order.", place)
    return arc


def _opened(ring: Floats, place: str) -> Floats:
    """A closed half section, from one end of its side on the centreplane to the other."""
    central = np.flatnonzero(ring[:, 0] == 0)
    if not len(central):
        raise InputError(
            "this section is a loop clear of the centreline. Give one demihull about its own centreline "
            "with [hull.catamaran], or give the hull as a mesh.",
            place,
        )
    ring = np.roll(ring, -int(central[ring[central, 1].argmin()]), axis=0)
    ring = np.vstack([ring, ring[:1]])
    solid = np.flatnonzero(ring[:, 0] > 0)
    return ring[solid[0] - 1 : solid[-1] + 2]


def _corners(points: Floats) -> Bools:
    """Sharp turns between straight runs. A coarse round bilge turns as much, but so do its neighbours."""
    chords = np.diff(points @ np.array([1, 1j]))
    turns = np.zeros(len(points) + 2)
    turns[2:-2] = np.abs(np.angle(chords[1:] * chords[:-1].conj()))
    sharp = (turns[1:-1] > _CORNER) & (np.maximum(turns[:-2], turns[2:]) < 0.1 * turns[1:-1]) & (points[:, 0] > 0)
    # The first and last chords are not known to be straight, and the deck edge is found later.
    sharp[:2] = sharp[-2:] = False
    return np.asarray(sharp)
