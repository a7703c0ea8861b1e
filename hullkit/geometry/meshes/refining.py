"""Making a mesh finer in one place, without opening it."""

from collections.abc import Callable

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.geometry.meshes.mesh import Mesh

_ROUNDS = 40


def refined(mesh: Mesh, near: Callable[[Floats, Floats], Bools], longest: Floats) -> Mesh:
    """With edges halved until none is longer than `longest` (3,) in the faces that are `near`, which is given their
    centres and their sizes."""
    vertices, faces = mesh.vertices, mesh.faces
    for _ in range(_ROUNDS):
        corners = vertices[faces]
        edges = corners[:, [1, 2, 0]] - corners
        lengths = np.linalg.norm(edges / longest, axis=2)
        chosen = (lengths.max(axis=1) > 1) & near(corners.mean(axis=1), 0.7 * np.linalg.norm(edges, axis=2).max(axis=1))
        if not chosen.any():
            break
        ends = np.sort(np.stack([faces, faces[:, [1, 2, 0]]], axis=-1), axis=-1)
        keys = ends[..., 0] * len(vertices) + ends[..., 1]
        halved = np.unique(keys[chosen][lengths[chosen] > 0.8 * lengths[chosen].max(axis=1, keepdims=True)])
        middles = np.where(np.isin(keys, halved), len(vertices) + np.searchsorted(halved, keys), -1)
        vertices = np.vstack([vertices, vertices[np.column_stack(np.divmod(halved, len(vertices)))].mean(axis=1)])
        for _ in range(3):  # each face is parted across its longest marked edge, and its halves keep their other marks
            split = middles.max(axis=1) >= 0
            sizes = np.linalg.norm((vertices[faces[split][:, [1, 2, 0]]] - vertices[faces[split]]) / longest, axis=2)
            order = (np.where(middles[split] >= 0, sizes, -1).argmax(axis=1)[:, None] + np.arange(3)) % 3
            (a, b, c), (m, bc, ca) = (np.take_along_axis(each[split], order, axis=1).T for each in (faces, middles))
            none = np.full(len(m), -1)
            faces = np.vstack([faces[~split], np.column_stack([a, m, c]), np.column_stack([m, b, c])])
            middles = np.vstack([middles[~split], np.column_stack([none, none, ca]), np.column_stack([none, bc, none])])
    return Mesh(vertices, faces)
