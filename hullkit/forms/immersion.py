"""The figures of a shell at its design draft, quickly enough to be solved for."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.geometry.meshes.cutting import cut_with_segments, earth_axes
from hullkit.geometry.meshes.tree import single_leaf


class Immersion(NamedTuple):
    volume: float
    lcb: float
    waterplane_area: float
    lcf: float
    beam: float
    fore_end: float  # the waterline's greatest x
    entrance_angle: float  # between the centreline and the waterline's last chord


@cache
def _triangles(columns: int, rows: int) -> Ints:
    number = np.arange(columns * rows).reshape(columns, rows)
    a, b, c, d = number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]
    even = (np.indices(a.shape).sum(axis=0) % 2 == 0)[..., None]
    first = np.where(even, np.stack([a, b, c], axis=-1), np.stack([a, b, d], axis=-1))
    second = np.where(even, np.stack([a, c, d], axis=-1), np.stack([b, c, d], axis=-1))
    return np.concatenate([first.reshape(-1, 3), second.reshape(-1, 3)])


def immersion(grid: Floats, draft: float) -> Immersion:
    """For points (along, around, 3) on the port shell of a hull with an upright transom and a sharp stem.

    The kernel works from a point that lies in the centreplane, the transom and the waterplane. Those faces then add
    nothing, and need not be made.
    """
    aft = float(grid[0, 0, 0])
    points = grid.reshape(-1, 3) - np.array([aft, 0.0, 0.0])
    tree = single_leaf(points.take(_triangles(*grid.shape[:2]), axis=0), float(points[-1, 0]))
    wet, segments = cut_with_segments(tree, earth_axes(0.0, 0.0), draft)
    fore_x, fore_y, next_x, next_y = segments[segments[:, 0].argmax()]
    return Immersion(
        2 * wet.volume,
        aft + wet.moment[0] / wet.volume,
        2 * wet.lid_area,
        aft + wet.lid_u / wet.lid_area,
        2 * float(segments[:, 1::2].max()),
        aft + float(fore_x),
        math.degrees(math.atan2(next_y - fore_y, fore_x - next_x)),
    )
