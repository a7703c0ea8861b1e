"""The wetted surface as a few hundred even panels, for a boundary-element solver.

Panels are (n, 4, 3), anticlockwise seen from the water, whose surface is z = 0. A triangle repeats a corner.
"""

from itertools import pairwise

import numpy as np
import shapely

from hullkit.arrays import Floats, running_length
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry, centred, section_arcs
from hullkit.geometry.meshes.slicing import station_segments

_CORNER = np.radians(25)


def water_axes(hull: Hull, draft: float, trim: float) -> Floats:
    """The matrix (3, 4) from hull axes to axes on the water, whose x is still measured from the aft perpendicular."""
    turn = np.array(earth_axes(0.0, float(np.arctan(trim / hull.lpp))))
    return np.column_stack([turn, np.array([hull.midship, 0.0, 0.0]) - turn @ [hull.midship, 0.0, draft]])


def wet_part(mesh: Mesh, axes: Floats, place: str) -> Mesh:
    return from_manifold(mesh.solid.transform(axes).trim_by_plane((0, 0, -1), 0.0), place)


def wetted_panels(hull: Hull, draft: float, trim: float, count: int) -> tuple[Floats, bool]:
    """About `count` panels in all; and whether only those of the port side are given. Appendages are too thin for
    them, and are left out."""
    axes = water_axes(hull, draft, trim)
    wet = wet_part(hull.moulded.mesh, axes, hull.place)
    size = float(np.sqrt(wet.areas[wet.vertices[wet.faces, 2].min(axis=1) < -1e-9].sum() / count))
    halved = centred(wet) is wet and asymmetry(wet) < 2e-3
    if hull.catamaran and hull.demihull and asymmetry(hull.demihull.mesh) < 2e-3:
        one = wet_part(hull.demihull.mesh, axes, hull.place)
        if abs(2 * one.volume / wet.volume - 1) < 1e-6 and (side := _by_sections(one, size)) is not None:
            return np.concatenate([side, side[:, ::-1] * [1, -1, 1]]) + np.array(
                [0.0, hull.catamaran.spacing / 2, 0.0]
            ), True
    elif halved and (side := _by_sections(wet, size)) is not None:
        return side, True
    return _by_triangles(wet, size, halved, hull.place), halved


def _stations(wet: Mesh, size: float) -> Floats:
    """On the corners of the profile and the waterline, and evenly between."""
    aft, fore = wet.bounds[:, 0]
    x = np.linspace(aft, fore, 401)
    x[[0, -1]] += 1e-5 * (fore - aft) * np.array([1, -1])
    sections = [station_segments(wet, at) for at in x.tolist()]
    kept = [x[[0, -1]]]
    for values in (
        [each[..., 1].min(initial=0.0) for each in sections],
        [each[..., 0].max(initial=0.0) for each in sections],
    ):
        kept.append(
            shapely.get_coordinates(shapely.LineString(np.column_stack([x, values])).simplify(0.03 * size))[:, 0]
        )
    marks = np.unique(np.concatenate(kept))
    marks = marks[np.append(np.diff(marks) > 0.15 * size, True)]
    marks[0] = x[0]
    return np.concatenate(
        [*(np.linspace(a, b, int(np.ceil((b - a) / (1.3 * size))) + 1)[:-1] for a, b in pairwise(marks)), marks[-1:]]
    )


def _by_sections(wet: Mesh, size: float) -> Floats | None:
    """The port side as a grid, or None where half-breadths cannot describe it."""
    x, arcs, breadth, depth = _stations(wet, size), [], wet.bounds[1, 1], -wet.bounds[0, 2]
    awash = min(4e-4 * max(breadth, depth), 0.02 * depth)  # a section's outline may cut its corner by so much
    for at in x.tolist():
        own = section_arcs(wet, at)
        if not own:
            return None
        arc = np.concatenate(own)
        arc[arc[:, 1] > -awash, 1] = 0.0
        arcs.append(arc[: max(2, int(np.flatnonzero(arc[:, 1]).max(initial=0)) + 2)])
    shares = np.concatenate(
        [
            np.linspace(0, 0.5, max(3, round(breadth / size)) + 1)[:-1],
            np.linspace(0.5, 1, max(4, round(1.5 * depth / size)) + 1),
        ]
    )
    grid = np.array([np.insert(_divided(arc, shares), 0, at, axis=1) for at, arc in zip(x, arcs, strict=True)])
    grid[[0, -1], :, 0] = wet.bounds[:, :1]
    across = np.linspace(0, 1, max(1, round(breadth / size)) + 1)
    ends = [grid[end] * np.column_stack([across * 0 + 1, across, across * 0 + 1])[:, None] for end in (0, -1)]
    panels = np.concatenate([_quads(part) for part in (ends[0], grid, ends[1][::-1])])
    areas = np.linalg.norm(np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1]), axis=1) / 2
    useful = (
        (areas > 1e-4 * size**2)
        & (panels[..., 1].max(axis=1) > 1e-6 * size)
        & (panels[..., 2].min(axis=1) < -1e-4 * size)
    )
    return np.asarray(panels[useful])


def _quads(grid: Floats) -> Floats:
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)


def _divided(arc: Floats, shares: Floats) -> Floats:
    """At shares of its girth when it is drawn as broad as it is deep, with the nearest point moved onto each corner."""
    girth = running_length(arc / np.maximum(np.ptp(arc, axis=0), 1e-9))
    wanted, chords = shares * girth[-1], np.diff(arc @ np.array([1, 1j]))
    turns = np.abs(np.angle(chords[1:] * chords[:-1].conj()))
    for corner in np.argsort(turns)[np.sort(turns) > _CORNER]:
        wanted[1 + np.abs(wanted[1:-1] - girth[corner + 1]).argmin()] = girth[corner + 1]
    return np.column_stack([np.interp(np.sort(wanted), girth, axis) for axis in arc.T])


def _by_triangles(wet: Mesh, size: float, halved: bool, place: str) -> Floats:
    """The mesh itself, made coarse."""
    solid = wet.solid.trim_by_plane((0, 1, 0), 0.0) if halved else wet.solid
    mesh = from_manifold(solid.simplify(0.02 * size), place)
    triangles, small = mesh.vertices[mesh.faces], 1e-6 * size
    triangles = triangles[
        (triangles[..., 2].min(axis=1) < -small) & ((np.abs(triangles[..., 1]).max(axis=1) > small) | (not halved))
    ]
    return shortened(triangles, 2.2 * size)[:, [0, 1, 2, 2]]


def shortened(triangles: Floats, longest: float) -> Floats:
    """With each long one halved until it is short."""
    done = []
    while len(triangles):
        lengths = np.linalg.norm(triangles[:, [1, 2, 0]] - triangles, axis=2)
        long = lengths.max(axis=1) > longest
        done.append(triangles[~long])
        order = (lengths[long].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[long], order[..., None], axis=1).swapaxes(0, 1)
        triangles = np.concatenate([np.stack([a, (a + b) / 2, c], axis=1), np.stack([(a + b) / 2, b, c], axis=1)])
    return np.concatenate(done)
