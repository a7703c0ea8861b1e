"""Upright cuts at given drafts, and the extent of each waterplane."""

import math

import numpy as np

from hullkit.arrays import Floats
from hullkit.compiled import compiled
from hullkit.geometry.meshes.cutting import cut_with_segments, earth_axes
from hullkit.geometry.meshes.tree import Tree


@compiled
def _covered_breadth(segments: Floats, low: float, high: float) -> float:
    """The breadth that the waterplane covers seen from ahead: for a multihull, the sum of its hulls' beams."""
    # Each slot keeps the span of the segments that start in it, which spares sorting them.
    slots = 256
    starts, ends = np.full(slots, np.inf), np.full(slots, -np.inf)
    for index in range(len(segments)):
        start, end = min(segments[index, 1], segments[index, 3]), max(segments[index, 1], segments[index, 3])
        slot = min(slots - 1, int((start - low) / (high - low) * slots))
        starts[slot], ends[slot] = min(starts[slot], start), max(ends[slot], end)
    covered, reached = 0.0, low
    for slot in range(slots):
        if ends[slot] > reached:
            covered += ends[slot] - max(starts[slot], reached)
            reached = ends[slot]
    return covered


@compiled
def upright_cuts(tree: Tree, trim: float, levels: Floats) -> Floats:
    """For each level, as rows (12, levels) and from the tree's origin:

    volume, its moments in x and z, wetted area; then the waterplane's area, the x of its centre, its inertias about
    its own long and cross axes, and its length, beam and covered breadth; and last the volume's moment in y.
    """
    axes = earth_axes(0.0, trim)
    rows = np.zeros((12, len(levels)))
    for index in range(len(levels)):
        wet, segments = cut_with_segments(tree, axes, levels[index])
        rows[0, index], rows[1, index], rows[2, index] = wet.volume, wet.moment[0], wet.moment[2]
        rows[3, index], rows[11, index] = wet.wetted_area, wet.moment[1]
        rows[5, index] = math.nan
        if wet.lid_area <= 1e-12 * tree.size**2:
            continue
        rows[4, index] = wet.lid_area
        rows[5, index] = wet.lid_u / wet.lid_area * axes.along[0] + levels[index] * axes.up[0]
        rows[6, index] = wet.lid_vv - wet.lid_v**2 / wet.lid_area
        rows[7, index] = wet.lid_uu - wet.lid_u**2 / wet.lid_area
        aft = starboard = np.inf
        fore = port = -np.inf
        for edge in range(len(segments)):
            aft, fore = min(aft, segments[edge, 0]), max(fore, segments[edge, 0])
            starboard, port = min(starboard, segments[edge, 1]), max(port, segments[edge, 1])
        rows[8, index], rows[9, index] = fore - aft, port - starboard
        rows[10, index] = _covered_breadth(segments, starboard, port)
    return rows
