"""Triangles across the holes of a mesh, and whether each hole's shape is certain."""

import heapq
from dataclasses import dataclass, replace
from typing import Literal

import manifold3d
import numpy as np
import shapely

from hullkit.arrays import Floats, Ints, running_length
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.probing import distances
from hullkit.geometry.meshes.topology import Sides

_SLIT = 1e-3  # of the hull's size: the mean width of a gap between two sheets
_END = 0.15  # of the length
_SMALL_HOLE = 0.01  # of the hull's surface
_MOST_BURIED = 20
_DOUBT = 2e-5  # of the box round the hull: the volume that a hole may leave in doubt


@dataclass(frozen=True, eq=False)
class Lid:
    kind: Literal["gap", "deck", "end", "deck and end", "hole", "buried", "unsure"]
    faces: Ints
    rim: Floats  # (n, 3)
    area: float
    centre: Floats  # of the hole, or of its doubtful part


def lids(mesh: Mesh, loops: list[Ints], body_of: Ints, waterline: float) -> list[Lid]:
    """`body_of` numbers the body of each vertex. Above `waterline`, any hole may be closed."""
    vertices = mesh.vertices
    bounds = {body: _bounds(vertices[body_of == body]) for body in {int(body_of[loop[0]]) for loop in loops}}
    areas = [_vector_area(vertices[loop]) for loop in loops]
    remaining = sorted(range(len(loops)), key=lambda index: float(np.linalg.norm(areas[index])))
    result = []
    while remaining:
        index = remaining.pop()
        loop, rim = loops[index], vertices[loops[index]]
        if _is_plane(rim, areas[index]) and not _is_slit(rim, float(np.linalg.norm(areas[index])), mesh):
            inner = [other for other in remaining[-200:] if areas[other] @ areas[index] < 0]
            inner = [other for other in inner if _lies_within(vertices[loops[other]], rim, areas[index])]
            remaining = [other for other in remaining if other not in inner] if inner else remaining
            corners = np.concatenate([loop, *(loops[other] for other in inner)])
            outlines = [_flattened(vertices[loops[other]], areas[index]) for other in (index, *inner)]
            faces = corners[np.array(manifold3d.triangulate(outlines), dtype=np.int64).reshape(-1, 3)]
        else:
            choices = [_ears(rim), *_rungs(rim)]
            # Rungs are right for a deck and a transom; ears would cut the corner between them.
            faces = loop[choices[0] if _is_slit(rim, _areas(rim[choices[0]]).sum(), mesh) else choices[-1]]
        result.append(_judged(mesh, faces, loop, bounds[int(body_of[loop[0]])], waterline))
    return _with_buried(mesh, result)


def _with_buried(mesh: Mesh, covers: list[Lid]) -> list[Lid]:
    if not 0 < sum(lid.kind == "unsure" for lid in covers) <= _MOST_BURIED:
        return covers
    faces = np.concatenate([mesh.faces, *(lid.faces for lid in covers)])
    body = Sides.of(faces).patches()
    starts = len(mesh.faces) + np.cumsum([0, *(len(lid.faces) for lid in covers)])

    def is_buried(lid: Lid, start: int) -> bool:
        others = faces[~np.isin(body, body[start : start + len(lid.faces)])]
        return len(others) > 3 and _is_buried(mesh.vertices[lid.faces], Mesh(mesh.vertices, others))

    return [
        replace(lid, kind="buried") if lid.kind == "unsure" and is_buried(lid, start) else lid
        for lid, start in zip(covers, starts.tolist(), strict=False)
    ]


def widest_seam(mesh: Mesh) -> float:
    return float(min(_SLIT * mesh.size, 0.02 * np.ptp(mesh.bounds, axis=0).min()))


def _is_buried(triangles: Floats, others: Mesh) -> bool:
    """Whether a lid lies within other bodies or on them, as that of an untrimmed skeg does."""
    points = np.concatenate([triangles[:, 0], triangles.mean(axis=1)])
    points = points[:: max(1, len(points) // 40)]
    clear = points[distances(others.tree, points) > widest_seam(others)]
    return all(_winding_number(others, point) > 0.5 for point in clear)


def _winding_number(mesh: Mesh, point: Floats) -> float:
    """1 inside a closed mesh and 0 outside, by the solid angles of Van Oosterom and Strackee (1983)."""
    rays = mesh.vertices - point
    rays /= np.maximum(np.linalg.norm(rays, axis=1, keepdims=True), 1e-300)
    a, b, c = (rays[corner] for corner in mesh.faces.T)
    below = 1 + (a * b + b * c + c * a).sum(axis=1)
    return float(np.arctan2((a * np.cross(b, c)).sum(axis=1), below).sum() / (2 * np.pi))


def _bounds(points: Floats) -> Floats:
    return np.array([points.min(axis=0), points.max(axis=0)])


def _vector_area(rim: Floats) -> Floats:
    return np.asarray(np.cross(rim[:-1] - rim[0], rim[1:] - rim[0]).sum(axis=0) / 2)


def _normals(triangles: Floats) -> Floats:
    return np.asarray(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2)


def _areas(triangles: Floats) -> Floats:
    return np.asarray(np.linalg.norm(_normals(triangles), axis=1))


def _is_slit(rim: Floats, area: float, mesh: Mesh) -> bool:
    width = area / running_length(np.vstack([rim, rim[:1]]))[-1] * 2
    return bool(width <= widest_seam(mesh))


def _is_plane(points: Floats, area: Floats) -> bool:
    length = np.linalg.norm(area)
    return bool(length and np.ptp(points @ area) / length <= 1e-5 * np.ptp(points, axis=0).max())


def _flattened(points: Floats, normal: Floats) -> Floats:
    axis = int(np.abs(normal).argmax())
    return np.ascontiguousarray(points[:, [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]])


def _lies_within(inner: Floats, outer: Floats, normal: Floats) -> bool:
    outline = shapely.Polygon(_flattened(outer, normal))
    return _is_plane(np.vstack([inner, outer]), normal) and bool(
        shapely.intersects_xy(outline, _flattened(inner, normal)).all()
    )


def _ears(rim: Floats) -> Ints:
    """Always across the shortest diagonal, which zips up a long gap."""
    count = len(rim)
    before, after = [count - 1, *range(count - 1)], [*range(1, count), 0]

    def ear(index: int) -> tuple[float, int, int, int]:
        return float(np.sum((rim[before[index]] - rim[after[index]]) ** 2)), before[index], index, after[index]

    heap, faces = sorted(map(ear, range(count))), []
    gone: set[int] = set()
    while len(gone) < count - 2:
        _, first, index, last = heapq.heappop(heap)
        if index not in gone and (before[index], after[index]) == (first, last):
            faces.append((first, index, last))
            gone.add(index)
            after[first], before[last] = last, first
            heapq.heappush(heap, ear(first))
            heapq.heappush(heap, ear(last))
    return np.array(faces, dtype=np.int64)


def _rungs(rim: Floats) -> list[Ints]:
    """Straight across from port to starboard, if the rim has two such sides that look alike from abeam."""
    y = rim[:, 1] - (rim[:, 1].min() + rim[:, 1].max()) / 2
    port = y > 1e-6 * np.ptp(y)
    starts = np.flatnonzero(port & ~np.roll(port, 1))
    if len(starts) != 1:
        return []
    order = np.roll(np.arange(len(rim)), -int(starts[0]))
    one, other = order[: port.sum()], order[port.sum() :][::-1]
    # A vertex on the centreline belongs to both sides.
    central = np.abs(y) <= 1e-6 * np.ptp(y)
    one = np.concatenate([other[:1][central[other[:1]]], one, other[-1:][central[other[-1:]]]])
    lengths = [running_length(rim[side][:, ::2]) for side in (one, other)]
    profiles = [
        shapely.MultiPoint(rim[side][:, ::2]) if len(side) < 2 else shapely.LineString(rim[side][:, ::2])
        for side in (one, other)
    ]
    if shapely.hausdorff_distance(*profiles) > 0.05 * np.ptp(y):
        return []
    steps = np.concatenate([length[1:] / max(length[-1], 1e-300) for length in lengths])
    on_one = np.argsort(steps, kind="stable") < len(one) - 1
    i: Ints = np.cumsum(on_one) - on_one
    j = np.arange(len(steps)) - i
    following = np.where(on_one, one[np.minimum(i + 1, len(one) - 1)], other[np.minimum(j + 1, len(other) - 1)])
    faces = np.column_stack([one[i], following, other[j]])
    return [faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]]


def _judged(mesh: Mesh, faces: Ints, loop: Ints, bounds: Floats, waterline: float) -> Lid:
    rim, triangles = mesh.vertices[loop], mesh.vertices[faces]
    normals, areas, centres = _normals(triangles), _areas(triangles), triangles.mean(axis=1)
    area = float(areas.sum())
    if _is_slit(rim, area, mesh):
        return Lid("gap", faces, rim, area, rim.mean(axis=0))
    (aft, _, keel), (fore, _, top) = bounds
    along = (centres[:, 0] - aft) / (fore - aft or 1.0)
    deck = (normals[:, 2] > 0.7 * areas) & (triangles[..., 2].min(axis=1) > keel + 0.3 * (top - keel))
    end = np.where(along < 0.5, -normals[:, 0], normals[:, 0]) > np.maximum(0.3 * areas, 5 * np.abs(normals[:, 1]))
    end &= (np.abs(along - 0.5) > 0.5 - _END) & (np.ptp(rim[:, 1]) > 0)
    # A transom spans the centreline, and nothing of the hull lies far beyond it.
    middle = bounds[:, 1].mean()
    end &= bool(rim[:, 1].min() < middle < rim[:, 1].max() or np.ptp(rim[:, 0]) < 0.1 * np.ptp(rim[:, 1]))
    end &= bool(rim[:, 2].max() > waterline or min(rim[:, 0].min() - aft, fore - rim[:, 0].max()) < 0.01 * (fore - aft))
    doubtful = ~deck & ~end & (triangles[..., 2].min(axis=1) < waterline)
    centre = np.average(centres, axis=0, weights=areas)
    if areas[doubtful].sum() > 0.002 * area:
        if _is_small(mesh, loop, area, normals.sum(axis=0)):
            return Lid("hole", faces, rim, area, centre)
        return Lid(
            "unsure", faces, rim, float(areas[doubtful].sum()), np.average(centres, axis=0, weights=areas * doubtful)
        )
    has_deck = areas[deck].sum() > 0.1 * (fore - aft) * np.ptp(bounds[:, 1]) * 0.5
    has_end = areas[end].sum() > (
        0.002 * area if has_deck else max(0.5 * area, 0.01 * np.ptp(bounds, axis=0)[1:].prod())
    )
    return Lid(
        ("deck and end" if has_end else "deck") if has_deck else "end" if has_end else "hole", faces, rim, area, centre
    )


def _is_small(mesh: Mesh, loop: Ints, area: float, normal: Floats) -> bool:
    """Whether the plating round a hole, carried on across it, would hold much the same as a flat lid."""
    if area > _SMALL_HOLE * mesh.areas.sum() or not normal.any():
        return False
    around = np.isin(mesh.faces, loop).sum(axis=1) > 1
    level = mesh.normals[around] @ normal / np.linalg.norm(normal)
    tilt = np.arccos(np.minimum(np.abs(level), 1)).mean()  # sheets that overlap need a lid that faces inwards
    width = min(np.sqrt(area), 4 * area / running_length(mesh.vertices[np.append(loop, loop[0])])[-1])
    return bool(area * width * np.tan(min(tilt, 1.4)) / 6 <= _DOUBT * np.prod(np.ptp(mesh.bounds, axis=0)))
