"""The solids of a CAD file are united before they are welded, so that one which is there twice counts once."""

from functools import reduce
from operator import add

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.polygons import joined
from hullkit.geometry.meshes.topology import Sides
from hullkit.notes import Note
from hullkit.repair.welding import welded


def united_solids(vertices: Floats, faces: Ints, solids: Ints, place: str) -> tuple[Floats, Ints, list[Note]]:
    """`solids` numbers each triangle's solid, or is -1. One whose mesh is not closed is left for the repair."""
    if solids.max() < 1:
        return vertices, faces, []
    closed, rest = [], np.ones(len(faces), dtype=bool)
    for number in np.unique(solids[solids >= 0]).tolist():
        used, corners = np.unique(faces[solids == number], return_inverse=True)
        part = welded(vertices[used], corners.reshape(-1, 3))
        sides = Sides.of(part.faces)
        if len(part.faces) and (sides.sharing == 2).all() and not sides.surplus.any():
            closed.append(part if part.volume > 0 else Mesh(part.vertices, part.faces[:, ::-1].copy()))
            rest[solids == number] = False
    if len(closed) < 2:
        return vertices, faces, []
    union = from_manifold(reduce(add, (part.solid for part in closed)), place)
    twice = sum(part.volume for part in closed) - union.volume
    note = Note(f"united {len(closed)} solids that overlap, so that {twice:.4g} m³ does not count twice.", place)
    notes = [note] if twice > 1e-9 * union.volume else []
    return *joined([(union.vertices, union.faces), (vertices, faces[rest])]), notes
