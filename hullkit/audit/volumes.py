"""The hull's volume by three methods, and the error of its mesh."""

from collections.abc import Iterator

import numpy as np

from hullkit.audit.findings import Finding, Volumes
from hullkit.errors import GeometryError, InputError, MissingLibraryError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import Stations
from hullkit.geometry.meshes.topology import Sides
from hullkit.geometry.surfaces.tessellation import tessellate
from hullkit.hydrostatics.simpson import simpson_table, simpson_weights
from hullkit.notes import Kind, Note

_SHARPEST_CURVE = np.radians(25)  # between two faces; a sharper edge is meant


def volumes(hull: Hull) -> tuple[Volumes, list[Note]]:
    """And notes of a method that failed."""
    notes, brep = [], None
    if hull.surface is None:
        error = faceting_error(hull.mesh)
    else:
        # The error falls with the tolerance, so a mesh four times as close has a quarter of it.
        this, closer = (tessellate(hull.surface, hull.tolerance / finer).volume for finer in (1, 4))
        error = (this - closer) * 4 / 3 * (2 if hull.catamaran else 1)
    if hull.surface is not None or hull.cad is not None:
        try:
            from hullkit.cad.hull_solid import hull_shape
            from hullkit.cad.solid import solid_volume

            shape, differences = hull_shape(hull)
            brep = None if differences else solid_volume(shape)
        except (GeometryError, MissingLibraryError) as failure:
            notes.append(failure.note)
    return Volumes(hull.volume, _by_simpson(hull), brep, error), notes


def disagreements(hull: Hull, found: Volumes) -> Iterator[Finding]:
    for name, volume, limit, cause in (
        ("the B-rep", found.brep, 0.005, "The mesh is too coarse, or the surface crosses itself."),
        (
            "Simpson's rule",
            found.simpson if hull.offsets else None,
            0.05,
            "The table is too coarse or holds an error, or fairing has moved it far.",
        ),
    ):
        if volume and abs(found.mesh / volume - 1) > limit:
            gap = 100 * (found.mesh / volume - 1)
            yield Finding(
                "warning",
                Note(
                    f"the mesh's volume differs from that by {name} by {gap:+.1f} %. {cause}", hull.place, Kind.FINDING
                ),
            )


def faceting_error(mesh: Mesh) -> float:
    """A chord of width w, which turns by θ from the next, cuts w² θ / 12 off the curve through its ends."""
    sides = Sides.of(mesh.faces)
    first, second = sides.twins.T
    edges = mesh.vertices[sides.end[first]] - mesh.vertices[sides.start[first]]
    lengths = np.maximum(np.linalg.norm(edges, axis=1), 1e-300)
    one, other = mesh.normals[first // 3], mesh.normals[second // 3]
    turns = np.arctan2(np.einsum("ij,ij->i", np.cross(one, other), edges) / lengths, np.einsum("ij,ij->i", one, other))
    # The narrower face sets the width: a broad flat beside a bilge is really flat.
    widths = 2 * np.minimum(mesh.areas[first // 3], mesh.areas[second // 3]) / lengths
    return float(-np.sum((lengths * widths**2 * turns / 12)[np.abs(turns) < _SHARPEST_CURVE]) + 0.0)


def _beyond_the_table(hull: Hull) -> float:
    """The volume that its keys add: under a camber, and between the end stations and a stated stem or stern."""
    assert hull.offsets is not None
    table, mesh = hull.offsets.typed or hull.offsets, hull.mesh
    x, hair = table.stations, 1e-6 * mesh.size
    ends = (mesh.solid.trim_by_plane((way, 0, 0), way * at + hair).volume() for way, at in ((-1, x[0]), (1, x[-1])))
    top = mesh.bounds[1, 2] + 1
    levels = np.array([[max(section.points[:, 1], default=top), top] for section in table.sections])
    areas = Stations.of(mesh, x.clip(x[0] + hair, x[-1] - hair)).below(levels)[0]
    return float(sum(ends) + simpson_weights(x, x[-1])[0] @ (areas[:, 1] - areas[:, 0]))


def _by_simpson(hull: Hull) -> float:
    """On the offset table where the rule can take it, and otherwise on 101 sections of the mesh."""
    top = hull.bounds[1:, 2]
    if hull.offsets and not hull.wells:
        try:
            return float(simpson_table(hull, top, 0.0, 1.0).volume[0]) + _beyond_the_table(hull)
        except InputError:
            pass
    x = hull.mesh.spread(0, 101)
    return float(simpson_weights(x, x[-1])[0] @ Stations.of(hull.mesh, x).below(np.tile(top + 1, (101, 1)))[0, :, 0])
