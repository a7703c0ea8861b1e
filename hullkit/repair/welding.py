"""Joining triangles that should touch."""

from typing import NamedTuple

import numpy as np

from hullkit.arrays import Bools, Floats, Ints
from hullkit.geometry.meshes.mesh import Mesh, compacted
from hullkit.geometry.meshes.topology import Sides, components
from hullkit.running.compiled import compiled

_NEIGHBOURS = 12


@compiled
def _first_alike(bits: Ints) -> Ints:
    """For each row, the first that equals it. A hash table is several times faster here than sorting."""
    slots = np.full(2 * len(bits) + 1, -1, dtype=np.int64)
    first = np.empty(len(bits), dtype=np.int64)
    for row in range(len(bits)):
        key = 0
        for axis in range(3):
            key = (key ^ bits[row, axis] ^ (bits[row, axis] >> 29)) * 0x2545F4914F6CDD1D
            key ^= key >> 31
        slot = key % len(slots)
        while slots[slot] >= 0:
            other = slots[slot]
            if bits[other, 0] == bits[row, 0] and bits[other, 1] == bits[row, 1] and bits[other, 2] == bits[row, 2]:
                break
            slot = (slot + 1) % len(slots)
        if slots[slot] < 0:
            slots[slot] = row
        first[row] = slots[slot]
    return first


def welded(vertices: Floats, faces: Ints) -> Mesh:
    """With one vertex for all that are exactly alike."""
    return compacted(vertices, _first_alike(np.ascontiguousarray(vertices + 0.0).view(np.int64))[faces])


def repeated_faces(faces: Ints) -> Bools:
    """Those that have the corners of an earlier one, whichever way they face."""
    return np.asarray(_first_alike(np.sort(faces, axis=1)) != np.arange(len(faces)))


def stitched(mesh: Mesh, sides: Sides, reach: float, *, within_patches: bool, kept_apart: Bools) -> Mesh:
    """With loose corners within `reach` merged, and then let into the loose edges that they lie beside.

    Unless `within_patches`, only separate sheets are joined: the sides of a fine bow are close, and must stay apart.
    Edges between vertices that are `kept_apart` do not count as loose.
    """
    loose = _loose(sides, kept_apart)
    if not len(loose):
        return mesh
    patch = np.arange(len(mesh.faces)) if within_patches else sides.patches()
    corners, first = np.unique(np.concatenate([sides.start[loose], sides.end[loose]]), return_index=True)
    near, usable = _neighbours(mesh.vertices[corners], reach)
    if not within_patches:
        owner = patch[np.tile(loose, 2)[first] // 3]
        usable = _mutual(near, usable & (owner[near] != owner[:, None]))
    faces = mesh.faces
    if usable.any():
        faces = _merged(mesh, corners, near, usable, kept_apart)
        whole = (faces != faces[:, [1, 2, 0]]).all(axis=1)
        faces, patch = faces[whole], patch[whole]
        sides = Sides.of(faces)
        loose = _loose(sides, kept_apart)
    beside = _beside(mesh.vertices, sides, loose, reach)
    usable = beside.gap <= 0.3 * beside.length
    if not within_patches:
        count, ends = int(patch.max()) + 1, np.concatenate([sides.start[loose], sides.end[loose]])
        on_its_sheet = ends * count + np.tile(patch[loose // 3], 2)
        usable &= ~np.isin(beside.vertex * count + patch[beside.side // 3], on_its_sheet)
    return _let_in(mesh.vertices, faces, beside, usable) if usable.any() or faces is not mesh.faces else mesh


def zipped(mesh: Mesh, reach: float) -> Mesh:
    """With its seams closed, though they lie within one sheet. Its faces must agree on which way is out: the two lips
    of a seam then run opposite ways, which tells them from corners that are merely close."""
    vertices, nothing = mesh.vertices, np.zeros(len(mesh.vertices), dtype=bool)
    sides = Sides.of(mesh.faces)
    if not len(loose := _loose(sides, nothing)):
        return mesh
    corners = np.unique(sides.start[loose])
    heading = _headings(vertices, sides, loose)[corners]
    near, usable = _neighbours(vertices[corners], reach)
    usable = _mutual(near, usable & (np.einsum("ik,ijk->ij", heading, heading[near]) < -0.5))
    faces = _merged(mesh, corners, near, usable, nothing)
    faces = faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]
    sides = Sides.of(faces)
    loose = _loose(sides, nothing)
    beside = _beside(vertices, sides, loose, reach)
    run = vertices[sides.end[beside.side]] - vertices[sides.start[beside.side]]
    against = np.einsum("ij,ij->i", _headings(vertices, sides, loose)[beside.vertex], run) < -0.5 * beside.length
    return _let_in(vertices, faces, beside, against)


def gathered(mesh: Mesh, reach: float) -> Mesh:
    """With the loose corners of separate sheets merged, where they are far closer than their own edges are long."""
    sides, nothing = Sides.of(mesh.faces), np.zeros(len(mesh.vertices), dtype=bool)
    if not len(loose := _loose(sides, nothing)):
        return mesh
    corners, first = np.unique(sides.start[loose], return_index=True)
    points, sheet = mesh.vertices[corners], sides.patches()[loose[first] // 3]
    shortest = np.full(len(mesh.vertices), np.inf)
    lengths = np.linalg.norm(mesh.vertices[sides.start] - mesh.vertices[sides.end], axis=1)
    np.minimum.at(shortest, np.append(sides.start, sides.end), np.tile(lengths, 2))
    near, usable = _neighbours(points, reach)
    room = 0.3 * np.minimum(shortest[corners][:, None], shortest[corners][near])
    usable &= (sheet[near] != sheet[:, None]) & (np.linalg.norm(points[near] - points[:, None], axis=2) < room)
    return compacted(mesh.vertices, _merged(mesh, corners, near, usable, nothing))


def _loose(sides: Sides, kept_apart: Bools) -> Ints:
    return np.flatnonzero((sides.sharing == 1) & ~(kept_apart[sides.start] & kept_apart[sides.end]))


def _headings(vertices: Floats, sides: Sides, loose: Ints) -> Floats:
    """The way in which the rim runs through each vertex."""
    runs = vertices[sides.end[loose]] - vertices[sides.start[loose]]
    runs /= np.maximum(np.linalg.norm(runs, axis=1, keepdims=True), 1e-300)
    headings = np.zeros_like(vertices)
    np.add.at(headings, sides.start[loose], runs)
    np.add.at(headings, sides.end[loose], runs)
    return np.asarray(headings / np.maximum(np.linalg.norm(headings, axis=1, keepdims=True), 1e-300))


def _neighbours(points: Floats, reach: float) -> tuple[Ints, Bools]:
    """The nearest to each, and which of those are others within `reach`."""
    from scipy.spatial import cKDTree

    gap, near = cKDTree(points).query(points, k=min(_NEIGHBOURS, len(points)), distance_upper_bound=reach)
    near = np.minimum(near, len(points) - 1).reshape(len(points), -1)
    return near, np.isfinite(gap).reshape(near.shape) & (near != np.arange(len(points))[:, None])


def _mutual(near: Ints, usable: Bools) -> Bools:
    """Each takes only its nearest, and only if that agrees, so that no short edge collapses."""
    usable = usable & (np.cumsum(usable, axis=1) == 1)
    choice = np.where(usable.any(axis=1), near[np.arange(len(near)), usable.argmax(axis=1)], -1)
    return np.asarray(usable & (choice[choice] == np.arange(len(choice)))[:, None])


def _merged(mesh: Mesh, corners: Ints, near: Ints, usable: Bools, fixed: Bools) -> Ints:
    """Its faces, once each group of corners is one. A corner that is `fixed` stands for its group."""
    group = components(np.column_stack([corners[np.nonzero(usable)[0]], corners[near[usable]]]), len(mesh.vertices))
    leader = np.zeros(group.max() + 1, dtype=np.int64)
    ranked = np.argsort(fixed, kind="stable")
    leader[group[ranked]] = ranked
    return np.asarray(leader[group][mesh.faces])


class _Beside(NamedTuple):
    """Loose corners, each with a loose edge that it lies beside."""

    vertex: Ints
    side: Ints
    along: Floats  # from 0 at the edge's start to 1 at its end
    gap: Floats
    length: Floats  # of the edge


def _beside(vertices: Floats, sides: Sides, loose: Ints, reach: float) -> _Beside:
    from scipy.spatial import cKDTree

    if not len(loose):
        return _Beside(loose, loose, np.empty(0), np.empty(0), np.empty(0))
    corners = np.unique(np.concatenate([sides.start[loose], sides.end[loose]]))
    start, step = vertices[sides.start[loose]], vertices[sides.end[loose]] - vertices[sides.start[loose]]
    lengths = np.linalg.norm(step, axis=1)
    nearby = cKDTree(vertices[corners]).query_ball_point(start + step / 2, lengths / 2 + reach)
    edge = np.repeat(np.arange(len(loose)), list(map(len, nearby)))
    vertex = corners[np.concatenate(nearby).astype(np.int64)]
    offset = vertices[vertex] - start[edge]
    along = np.einsum("ij,ij->i", offset, step[edge]) / lengths[edge] ** 2
    gap = np.linalg.norm(offset - along[:, None] * step[edge], axis=1)
    kept = (along > 0) & (along < 1) & (gap <= reach)
    kept &= (sides.start.reshape(-1, 3)[loose[edge] // 3] != vertex[:, None]).all(axis=1)
    return _Beside(vertex[kept], loose[edge[kept]], along[kept], gap[kept], lengths[edge[kept]])


def _let_in(vertices: Floats, faces: Ints, beside: _Beside, usable: Bools) -> Mesh:
    chosen = np.flatnonzero(usable)[np.argsort(beside.gap[usable])]
    chosen = chosen[np.unique(beside.vertex[chosen], return_index=True)[1]]  # each corner goes to its nearest edge
    chosen = chosen[np.argsort(beside.along[chosen])]
    added: dict[int, list[list[int]]] = {}
    for side, corner in zip(beside.side[chosen].tolist(), beside.vertex[chosen].tolist(), strict=True):
        added.setdefault(side // 3, [[], [], []])[side % 3].append(corner)
    split = [triangle for face, extra in added.items() for triangle in _split(faces[face].tolist(), extra)]
    kept = np.delete(faces, list(added), axis=0)
    return compacted(vertices, np.concatenate([kept, np.array(split, dtype=np.int64).reshape(-1, 3)]))


def _split(corners: list[int], extra: list[list[int]]) -> list[list[int]]:
    """A triangle, fanned out to the extra vertices on each of its sides."""
    side = next((index for index in range(3) if extra[index]), None)
    if side is None:
        return [corners]
    a, b, c = corners[side:] + corners[:side]
    between, after, before = extra[side:] + extra[:side]
    chain = [a, *between, b]
    return [
        triangle
        for index in range(len(chain) - 1)
        for triangle in _split(
            [chain[index], chain[index + 1], c],
            [[], after if index == len(between) else [], before if index == 0 else []],
        )
    ]
