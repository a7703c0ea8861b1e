"""Triangles from faces of any number of corners, whichever corner each is listed from."""

from collections.abc import Sequence

import manifold3d
import numpy as np

from hullkit.arrays import Floats, Ints

_WARP = 1e-6  # of a face's size


def triangulated(vertices: Floats, polygons: Sequence[Sequence[int]] | Ints) -> tuple[Floats, Ints]:
    """A warped face is split at its middle, where four triangles hold the very volume of a twisted quadrilateral.
    A corner that repeats the one before it is dropped."""
    if isinstance(polygons, np.ndarray):
        groups = [polygons]
    else:
        by_count: dict[int, list[Sequence[int]]] = {}
        for polygon in polygons:
            by_count.setdefault(len(polygon), []).append(polygon)
        groups = [np.array(own, dtype=np.int64) for count, own in by_count.items() if count > 2]
    faces = [np.empty((0, 3), dtype=np.int64)]
    for group in groups:
        distinct = (vertices[group] != vertices[np.roll(group, 1, axis=1)]).any(axis=2)
        counts = distinct.sum(axis=1)
        for count in np.unique(counts[counts > 2]).tolist():
            corners = group[counts == count][distinct[counts == count]].reshape(-1, count)
            vertices, own = _split(vertices, corners) if count > 3 else (vertices, corners)
            faces.append(own)
    return vertices, np.concatenate(faces)


def _split(vertices: Floats, corners: Ints) -> tuple[Floats, Ints]:
    count, middles = corners.shape[1], vertices[corners].mean(axis=1)
    spokes = vertices[corners] - middles[:, None]
    fans = np.cross(spokes, np.roll(spokes, -1, axis=1))
    normals = fans.sum(axis=1) / np.maximum(np.linalg.norm(fans.sum(axis=1), axis=1, keepdims=True), 1e-300)
    sides = np.roll(spokes, -1, axis=1) - spokes
    turns, facing, heights = (
        np.einsum("fck,fk->fc", each, normals) for each in (np.cross(sides, np.roll(sides, -1, axis=1)), fans, spokes)
    )
    warped = (np.abs(heights).max(axis=1) > _WARP * np.abs(spokes).max(axis=(1, 2))) & (facing > 0).all(axis=1)
    convex = ~warped & (turns > 0).all(axis=1)
    centres = len(vertices) + np.arange(warped.sum())
    faces = [np.column_stack([corners[warped][:, [side, (side + 1) % count]], centres]) for side in range(count)]
    faces += [corners[convex][:, [0, side, side + 1]] for side in range(1, count - 1)]
    for index in np.flatnonzero(~warped & ~convex & normals.any(axis=1)):
        axis = int(np.abs(normals[index]).argmax())
        flat = spokes[index][:, [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normals[index, axis] > 0 else -1]]
        faces.append(corners[index][np.array(manifold3d.triangulate([flat.copy()]), dtype=np.int64).reshape(-1, 3)])
    return np.vstack([vertices, middles[warped]]), np.concatenate(faces)


def joined(parts: Sequence[tuple[Floats, Ints]]) -> tuple[Floats, Ints]:
    """Several sets of vertices and triangles as one."""
    starts = np.cumsum([0, *(len(vertices) for vertices, _ in parts)])
    faces = [own + start for (_, own), start in zip(parts, starts, strict=False)]
    return (
        np.concatenate([np.empty((0, 3)), *(vertices for vertices, _ in parts)]),
        np.concatenate([np.empty((0, 3), dtype=np.int64), *faces]),
    )


def grid_cells(rows: int, columns: int) -> Ints:
    """The quadrilaterals of points that are listed row by row."""
    number = np.arange(rows * columns).reshape(rows, columns)
    return np.stack([number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]], axis=-1).reshape(-1, 4)
