"""Hollows that are open from above and that the sea cannot reach, such as the inside of a boat drawn with its walls."""

from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from hullkit.arrays import Floats
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import plane_segments
from hullkit.geometry.meshes.topology import components

_LEVELS = 16
_LEAST, _FLOODED = 0.02, 0.3  # of the waterplane round it


class Pocket(NamedTuple):
    solid: Manifold  # up to the lowest point of its rim
    floor: float
    rim: float
    centre: Floats


def _hollowness(mesh: Mesh, z: float) -> float:
    """The waterplane's holes, as a share of the area within its outline. It is quick, so a plain hull pays little."""
    edges = plane_segments(mesh, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, z))
    if not len(edges):
        return 0.0
    points, ends = np.unique((edges / (1e-9 * mesh.size)).round() @ np.array([1, 1j]), return_inverse=True)
    loop, edges = components(ends.reshape(-1, 2), len(points))[ends.reshape(-1, 2)[:, 0]], edges - edges[0, 0]
    areas = np.bincount(loop, edges[:, 0, 0] * edges[:, 1, 1] - edges[:, 0, 1] * edges[:, 1, 0])
    return float(-areas[areas < 0].sum() / max(areas[areas > 0].sum(), 1e-300))


def _levels(mesh: Mesh) -> list[float]:
    keel, top = mesh.bounds[:, 2].tolist()
    return [keel + (top - keel) * (index + 0.513) / _LEVELS for index in range(_LEVELS)]


def flooded_levels(mesh: Mesh) -> list[float]:
    """The heights, from the keel up and short of any bulwark, at which much of the waterplane is a hole. A well
    that goes right through the bottom is meant, and has none."""
    levels = [z for z in _levels(mesh)[: 2 * _LEVELS // 3] if _hollowness(mesh, z) > _FLOODED]
    keel, top = mesh.bounds[:, 2].tolist()
    return [] if levels and _hollowness(mesh, keel + 1e-4 * (top - keel)) > _FLOODED else levels


def _dry(mesh: Mesh, z: float) -> list[Manifold]:
    """The spaces below `z` that are cut off from the sea."""
    low, high = mesh.bounds + 0.1 * mesh.size * np.array([[-1], [1]])
    sea = Manifold.cube(tuple(np.append(high[:2], z) - low)).translate(tuple(low)) - mesh.solid
    return [
        part for part in sea.decompose() if part.bounding_box()[2] > low[2] + 0.05 * mesh.size and part.volume() > 0
    ]


def pockets(mesh: Mesh) -> list[Pocket]:
    """From the greatest down. A well that is open below is none."""
    hollows: list[Pocket] = []
    for level in [z for z in _levels(mesh)[::-1] if _hollowness(mesh, z) > _LEAST]:
        for part in _dry(mesh, level):
            if part.volume() > 1e-3 * mesh.volume and not any((part ^ each.solid).volume() > 0 for each in hollows):
                hollows.append(_to_its_rim(mesh, part, level))
    return sorted(hollows, key=lambda each: -each.solid.volume())


def _to_its_rim(mesh: Mesh, part: Manifold, level: float) -> Pocket:
    """The sea comes in at the height of some vertex."""
    heights = np.unique(mesh.vertices[:, 2])
    heights, whole, rim = heights[heights > level], part, level
    while len(heights):
        middle = len(heights) // 2
        at = float(heights[middle]) - 1e-7 * mesh.size
        if larger := next((space for space in _dry(mesh, at) if (space ^ part).volume() > 0), None):
            heights, whole, rim = heights[middle + 1 :], larger, float(heights[middle])
        else:
            heights = heights[:middle]
    box = np.reshape(whole.bounding_box(), (2, 3))
    return Pocket(whole, float(box[0, 2]), rim, box.mean(axis=0))
