"""Half hulls: how one is known, and how it is made whole."""

import numpy as np

from hullkit.arrays import Bools
from hullkit.geometry.meshes.mesh import Mesh, compacted
from hullkit.geometry.meshes.topology import Sides, components

# Each is a share of the half's breadth.
_ON_CENTREPLANE = 2e-3
_PAST_CENTREPLANE = 1e-2
_WIDEST_SIDING = 0.15
USUAL_SIDING = 0.05  # a plane cut that is further out could as well be the centreplane


def is_one_side(mesh: Mesh) -> bool:
    """Whether it lies to one side of y = 0, or passes it only by a hair."""
    low, high = mesh.bounds[:, 1]
    return bool(min(-low, high) <= _PAST_CENTREPLANE * (high - low))


def on_centreplane(mesh: Mesh, reach: float = _ON_CENTREPLANE) -> Bools:
    """The vertices within `reach` of y = 0 or past it, if the mesh lies to one side."""
    low, high = mesh.bounds[:, 1]
    outward = mesh.vertices[:, 1] * np.sign(low + high)
    return np.asarray((outward <= reach * (high - low)) & is_one_side(mesh))


def _open_between(sides: Sides, vertices: Bools) -> Bools:
    return np.asarray((sides.sharing == 1) & vertices[sides.start] & vertices[sides.end])


def is_open_along(mesh: Mesh, sides: Sides, vertices: Bools) -> bool:
    """Whether open edges between these vertices run most of the hull's length, and come down towards its keel."""
    cut = _open_between(sides, vertices)
    if not cut.any():
        return False
    x, _, z = mesh.vertices[np.array([sides.start[cut], sides.end[cut]])].transpose(2, 0, 1)
    length, low = np.ptp(mesh.bounds[:, 0]), z.min(axis=0) < mesh.bounds[:, 2].mean()
    return bool(np.ptp(x) > 0.5 * length and np.ptp(x[:, low], axis=0).sum() > 0.2 * length)


def is_half(mesh: Mesh, sides: Sides) -> bool:
    central = on_centreplane(mesh)
    if is_open_along(mesh, sides, on_centreplane(mesh, _WIDEST_SIDING)):
        return True
    if not central.any():
        return False
    # A half that is walled in has more of that wall than of any other side. A box beside y = 0 has not.
    length, breadth, depth = np.ptp(mesh.bounds, axis=0)
    outermost = np.abs(mesh.vertices[:, 1]) >= np.abs(mesh.bounds[:, 1]).max() - _ON_CENTREPLANE * breadth
    wall, side = (mesh.areas[flat[mesh.faces].all(axis=1)].sum() for flat in (central, outermost))
    return bool(wall > 0.4 * length * depth and side < 0.9 * wall)


def drawn_whole(mesh: Mesh, sides: Sides) -> Bools:
    """The faces of closed bodies that lie across the centreplane from an open half."""
    loose = (sides.sharing == 1).reshape(-1, 3).any(axis=1)
    if not loose.any() or is_one_side(mesh):
        return np.zeros(len(mesh.faces), dtype=bool)
    body = components(sides.pairs // 3, len(mesh.faces))
    closed = np.bincount(body, loose)[body] == 0
    y = mesh.vertices[mesh.faces, 1]
    across = (np.sign(y[~closed].mean()) * y).min(axis=1) < -_ON_CENTREPLANE * np.ptp(y)
    straddles = np.bincount(body, across)[body] > 0
    # If none is wholly on the far side, those on the near side have no twins there.
    return np.asarray(closed & (straddles | (np.bincount(body, ~across) == 0).any()))


def siding_edges(mesh: Mesh, sides: Sides) -> Bools:
    """Where the half stops at the side of its keel: the edges of its longest rim that are near the centreplane."""
    central, x = on_centreplane(mesh), mesh.vertices[:, 0]
    joints = sides.pairs[~(central[sides.start] & central[sides.end])[sides.pairs[:, 0]]]
    body = components(joints // 3, len(mesh.faces))
    loose = (sides.sharing == 1) & np.repeat(body == np.bincount(body, mesh.areas).argmax(), 3)
    run = np.abs(x[sides.start] - x[sides.end])
    rim = components(np.column_stack([sides.start[loose], sides.end[loose]]), len(x))[sides.start]
    longest = np.bincount(rim, run * loose).argmax()
    near = _open_between(sides, on_centreplane(mesh, _WIDEST_SIDING)) & loose & (rim == longest)
    near &= ~_open_between(sides, central)
    low = mesh.vertices[sides.start, 2] < mesh.bounds[:, 2].mean()
    return np.asarray(near & (run[near & low].sum() > 0.05 * np.ptp(x)))


def carried_to_centreplane(mesh: Mesh, sides: Sides, edges: Bools) -> Mesh:
    """With a strip that runs straight across from each of these edges."""
    count = len(mesh.vertices)
    foot = np.where(on_centreplane(mesh), np.arange(count), count + np.arange(count))
    start, end = sides.start[edges], sides.end[edges]
    strips = [np.column_stack([end, start, foot[start]]), np.column_stack([end, foot[start], foot[end]])]
    return compacted(np.concatenate([mesh.vertices, mesh.vertices * [1, 0, 1]]), np.concatenate([mesh.faces, *strips]))


def mirrored(mesh: Mesh, sides: Sides) -> Mesh:
    """Both sides, joined along the centreplane and with no wall there."""
    y, near = mesh.vertices[:, 1], on_centreplane(mesh)
    central = near & (y * y.mean() <= 0)
    loose = sides.start[sides.sharing == 1]
    central[loose] |= near[loose]
    wall = (
        near[mesh.faces].all(axis=1)
        & (np.abs(mesh.normals[:, 1]) > 1 - 1e-9)
        & (np.abs(y[mesh.faces]).max(axis=1) <= np.abs(y).min() + 1e-9 * mesh.size)
    )
    central[mesh.faces[wall]] = True
    vertices = np.where(central[:, None], mesh.vertices * [1, 0, 1], mesh.vertices)
    faces = mesh.faces[~central[mesh.faces].all(axis=1)]
    other = np.where(central[faces], faces, faces + len(vertices))[:, ::-1]
    return compacted(np.concatenate([vertices, vertices * [1, -1, 1]]), np.concatenate([faces, other]))


def cut_planes(mesh: Mesh) -> list[float]:
    """The y of each outermost side along which the mesh is open, as a half is along its centreplane."""
    sides, y = Sides.of(mesh.faces), mesh.vertices[:, 1]
    planes = []
    for outermost in mesh.bounds[:, 1]:
        near = np.abs(y - outermost) <= _PAST_CENTREPLANE * np.ptp(y)
        if is_open_along(mesh, sides, near):
            planes.append(float(np.median(y[sides.start[_open_between(sides, near)]])))
    return planes
