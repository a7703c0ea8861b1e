"""Sections of a mesh as outlines, and the stations that tell most of its shape."""

import heapq
from itertools import pairwise

import numpy as np
import shapely

from hullkit.arrays import Floats, Ints
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.probing import distances
from hullkit.geometry.meshes.slicing import station_segments

_FIRST_STATIONS, _MOST_STATIONS = 33, 140
_CLOSEST = 5e-4  # of the length
_TOLERANCE = 6e-4  # of the section's size
_SCRAP = 3e-3  # of a section's area: where a rough mesh folds over itself


def centred(mesh: Mesh) -> Mesh:
    """With the middle of its breadth on y = 0."""
    middle = mesh.bounds[:, 1].mean()
    return (
        mesh
        if abs(middle) <= 0.01 * np.ptp(mesh.bounds[:, 1])
        else Mesh(mesh.vertices - np.array([0, middle, 0]), mesh.faces)
    )


def asymmetry(mesh: Mesh, axis: int = 1) -> float:
    """How far the mesh's mirror image strays from it, as a fraction of its extent along that axis."""
    points = mesh.vertices[:: max(1, len(mesh.vertices) // 2000)].copy()
    points[:, axis] = mesh.bounds[:, axis].sum() - points[:, axis]
    return float(np.quantile(distances(mesh.tree, points), 0.98) / np.ptp(mesh.bounds[:, axis]))


def section_area(mesh: Mesh, x: float) -> shapely.Geometry:
    grain = 1e-9 * mesh.size
    lines = shapely.multilinestrings(shapely.linestrings(np.round(station_segments(mesh, x) / grain) * grain))
    return shapely.make_valid(shapely.build_area(shapely.node(lines)))


def section_loops(mesh: Mesh, x: float, *, halved: bool) -> list[Floats]:
    """Closed outlines of y and z from the lowest up: anticlockwise round the hull, and clockwise round a void."""
    area, (_, _, keel), (_, side, top) = section_area(mesh, x), *mesh.bounds
    if halved:
        area = shapely.intersection(area, shapely.box(0, keel - 1, side + 1, top + 1))
    least = max(1e-12 * mesh.size**2, _SCRAP * area.area)
    parts = [part for part in shapely.get_parts(shapely.get_parts(area)) if part.area > least]
    loops = []
    for part in sorted(parts, key=lambda part: part.bounds[1]):
        tolerance = min(_TOLERANCE * max(side, top - keel), 0.02 * part.area / part.length)
        rings = shapely.get_rings(shapely.orient_polygons(part))
        loops += [
            _thinned(shapely.get_coordinates(ring), tolerance / 2)
            for ring in rings
            if shapely.Polygon(ring).area > least
        ]
    return loops


def _thinned(loop: Floats, tolerance: float) -> Floats:
    """With fewer points, and still those at which it leaves the centreplane."""
    central = loop[:-1, 0] == 0
    kept = np.flatnonzero(central & ~(np.roll(central, 1) & np.roll(central, -1)))
    kept = kept if len(kept) else np.array([loop[:-1, 1].argmin()])
    loop = np.concatenate([loop[kept[0] : -1], loop[: kept[0] + 1]])
    arcs = [loop[first : last + 1] for first, last in pairwise([*(kept - kept[0]), len(loop) - 1])]
    return np.concatenate(
        [*(shapely.get_coordinates(shapely.LineString(arc).simplify(tolerance))[:-1] for arc in arcs), loop[:1]]
    )


def telling_stations(mesh: Mesh) -> Floats:
    """From end to end, and closer where the sections change unevenly."""
    (aft, _, keel), (fore, side, top) = mesh.bounds
    length, size = fore - aft, max(side, top - keel)

    def measures(x: float) -> Floats:
        segments = station_segments(mesh, x)
        if not len(segments):
            return np.zeros(4)
        (y0, z0), (y1, z1) = segments[:, 0].T, segments[:, 1].T
        return np.asarray(np.array([4 * np.sum((y0 + y1) * (z1 - z0)) / size, z0.min(), z0.max(), y0.max()]) / size)

    ends = [
        end if measures(end)[0] > 1e-6 else end + inward * _CLOSEST * length for end, inward in ((aft, 1), (fore, -1))
    ]
    known = {float(x): measures(float(x)) for x in np.linspace(ends[0], ends[1], _FIRST_STATIONS)}

    def bay(start: float, end: float) -> tuple[float, float, float]:
        error = np.abs(measures((start + end) / 2) - (known[start] + known[end]) / 2).max()
        wanted = error > 4 * _TOLERANCE and end - start > 2 * _CLOSEST * length
        return -float(error * (end - start)) * wanted, start, end

    x = list(known)
    bays = sorted(map(bay, x[:-1], x[1:]))
    while len(known) < _MOST_STATIONS and bays[0][0] < 0:
        _, start, end = heapq.heappop(bays)
        middle = (start + end) / 2
        known[middle] = measures(middle)
        heapq.heappush(bays, bay(start, middle))
        heapq.heappush(bays, bay(middle, end))
    return np.array(sorted(known))


def section_arcs(mesh: Mesh, x: float) -> list[Floats] | None:
    """The port half's outlines from the lowest up; None if one does not leave the centreplane exactly once."""
    arcs = [_arc(loop[:-1]) for loop in section_loops(mesh, x, halved=True)]
    return None if any(arc is None for arc in arcs) else [arc for arc in arcs if arc is not None]


def _arc(ring: Floats) -> Floats | None:
    """A half section's outline, from where it leaves the centreplane to where it comes back."""
    solid = ring[:, 0] > 0
    starts: Ints = np.flatnonzero(solid & ~np.roll(solid, 1))
    if len(starts) != 1:
        return None
    ring = np.roll(ring, 1 - int(starts[0]), axis=0)
    return np.vstack([ring, ring[:1]])[: solid.sum() + 2]
