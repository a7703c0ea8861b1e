"""Meshes from solids that have been joined or cut."""

from collections.abc import Sequence

import manifold3d

from hullkit.arrays import Floats
from hullkit.errors import GeometryError, InputError
from hullkit.geometry.meshes.mesh import Mesh, mesh_of
from hullkit.geometry.meshes.prisms import Prism


def from_manifold(body: manifold3d.Manifold, place: str) -> Mesh:
    if body.is_empty():
        raise GeometryError(f"{place}: the hull's parts leave no solid. Check their positions.")
    return mesh_of(body)


def with_wells(mesh: Mesh, wells: Sequence[Floats], place: str) -> Mesh:
    if not wells:
        return mesh
    body, (keel, top) = mesh.solid, mesh.bounds[:, 2]
    for low, high in wells:
        body -= Prism.box([*low, keel - 1], [*high, top + 1]).solid
    if len(body.decompose()) > 1:
        raise InputError(f"{place}, hull.wells: the wells cut the hull in two. Make them smaller.")
    return from_manifold(body, place)
