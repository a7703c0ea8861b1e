"""The quad and triangle subdivision surface of Stam and Loop (Computer Graphics Forum 22, 2003).

Each round splits the faces linearly, and then averages. That is Catmull-Clark on quadrilaterals and Loop on triangles.
Creases and free edges become cubic B-splines, and corners stay.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Net:
    points: Floats
    corners: Bools  # of the points
    creases: Ints  # (k, 2)
    faces: Sequence[Ints]  # each (n, sides + 1): the points, and last a label, which its parts keep

    def divided(self, *, into_quadrilaterals: bool = False) -> "Net":
        """Catmull and Clark's own scheme splits a triangle `into_quadrilaterals` too."""
        sides = [np.stack([own[:, :-1], np.roll(own[:, :-1], -1, axis=1)], axis=-1) for own in self.faces]
        count = len(self.points)
        every = np.sort(np.concatenate([own.reshape(-1, 2) for own in sides])) @ np.array([count, 1])
        keys, sharing = np.unique(every, return_counts=True)
        edges = np.column_stack(np.divmod(keys, count))
        sharp = np.flatnonzero((sharing != 2) | np.isin(keys, np.sort(self.creases) @ np.array([count, 1])))
        points, triangles, quads = [self.points, self.points[edges].mean(axis=1)], [], []
        for own, pairs in zip(self.faces, sides, strict=True):
            ring, after = own[:, :-1], count + np.searchsorted(keys, np.sort(pairs) @ np.array([count, 1]))
            before, source = np.roll(after, 1, axis=1), own[:, -1:]
            if ring.shape[1] == 3 and not into_quadrilaterals:
                triangles += [np.stack(np.broadcast_arrays(ring, after, before, source), axis=-1).reshape(-1, 4)]
                triangles += [np.hstack([after, source])]
            else:
                middle = sum(map(len, points)) + np.arange(len(own))[:, None]
                points.append(self.points[ring].mean(axis=1))
                quads += [np.stack(np.broadcast_arrays(ring, after, middle, before, source), axis=-1).reshape(-1, 5)]
        creases = np.column_stack([edges[sharp].ravel(), np.repeat(count + sharp, 2)])
        split = np.concatenate(points)
        corners = np.pad(self.corners, (0, len(split) - count))
        faces = [np.concatenate(own) for own in (triangles, quads) if own]
        return Net(_averaged(split, corners, creases, faces), corners, creases, faces)


def _averaged(points: Floats, corners: Bools, creases: Ints, faces: Sequence[Ints]) -> Floats:
    total, counts = np.zeros_like(points), {3: np.zeros(len(points)), 4: np.zeros(len(points))}
    for own in (each[:, :-1] for each in faces):
        sides, at = own.shape[1], points[own]
        whole = at.sum(axis=1, keepdims=True)
        centres = 3 / 8 * whole - at / 8 if sides == 3 else whole / 4 + 0 * at
        np.add.at(total, own, centres * (2 if sides == 3 else 3))  # as their angles, of 60° and 90°
        counts[sides] += np.bincount(own.ravel(), minlength=len(points))
    weight = np.maximum(2 * counts[3] + 3 * counts[4], 1)
    loop = 5 / 3 - 8 / 3 * (3 / 8 + np.cos(2 * np.pi / np.maximum(counts[3], 1)) / 4) ** 2
    correction = np.where(counts[4] == 0, loop, 12 / weight)
    smooth = points + correction[:, None] * (total / weight[:, None] - points)

    along, meeting = np.zeros_like(points), np.bincount(creases.ravel(), minlength=len(points))
    np.add.at(along, creases, points[creases[:, ::-1]])
    result = np.where((meeting == 2)[:, None], points / 2 + along / 4, smooth)
    return np.where((corners | (meeting > 2) | (weight == 1))[:, None], points, result)
