"""The parts of a mesh that a draughtsman names: its deck, deck edge and knuckles."""

import math
from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Bools, Floats, Ints
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.topology import Sides, components

_STEEPEST_DECK = math.radians(37)
_KNUCKLE, _FAINTEST_KNUCKLE = math.radians(18), math.radians(2)
_ROUGH_KNUCKLE = math.radians(35)


@dataclass(frozen=True, eq=False)
class Features:
    shell: Mesh  # the hull without its deck; open
    deck_edge: Floats  # (k, 2, 3)
    knuckles: Floats  # (k, 2, 3)


def features(mesh: Mesh, deck: Bools, *, rough: bool = False) -> Features:
    """`deck` marks its faces. A `rough` mesh, from a file, may turn sharply between facets where no knuckle is
    meant."""
    edges, pairs, *_ = _creases(mesh)
    ends, on_deck = mesh.vertices[edges], deck[pairs].sum(axis=1)
    knuckles = knuckle_sides(mesh, rough=rough) & (on_deck == 0)
    return Features(Mesh(mesh.vertices, mesh.faces[~deck]), ends[on_deck == 1], ends[knuckles])


def knuckle_sides(mesh: Mesh, *, rough: bool = False) -> Bools:
    """Which of the `Sides.pairs` of its faces meet at a knuckle, off the deck."""
    edges, pairs, turn, lengths, deck = _creases(mesh)
    ends, sharp = mesh.vertices[edges], turn < math.cos(_KNUCKLE)
    on_deck = deck[pairs].sum(axis=1)

    # A tight curve has scattered sharp edges, which are no knuckle. A true one is long, and may fade at its ends.
    sharp &= on_deck == 0
    if rough:
        widths = 2 * mesh.areas[pairs].min(axis=1) / np.maximum(lengths, 1e-300)
        sharp &= (turn < math.cos(_ROUGH_KNUCKLE)) & (widths > 0.02 * lengths)
    chain = components(edges[sharp], len(mesh.vertices))[edges[:, 0]]
    extents = np.ptp(mesh.bounds, axis=0)
    sharp &= np.bincount(chain, weights=lengths * sharp)[chain] > min(0.1 * extents[0], 0.25 * extents[1])
    faint = np.flatnonzero((turn < math.cos(_FAINTEST_KNUCKLE)) & (on_deck == 0))
    faint = faint[sharp[faint]] if rough else faint
    followed = _followed(edges[faint], (ends[faint, 1] - ends[faint, 0]) / lengths[faint, None], sharp[faint])
    return np.isin(np.arange(len(edges)), faint[followed])


def deck_faces(mesh: Mesh) -> Bools:
    return _creases(mesh)[-1]


def _creases(mesh: Mesh) -> tuple[Ints, Ints, Floats, Floats, Bools]:
    """Each edge's vertices and faces, the cosine of its turn, and its length; and which faces are deck."""
    normals, sound = mesh.normals, mesh.areas > 5e-13 * mesh.size**2
    sides = Sides.of(mesh.faces)
    edges, pairs = np.column_stack([sides.start, sides.end])[sides.pairs[:, 0]], sides.pairs // 3
    ends = mesh.vertices[edges]
    turn = np.einsum("ij,ij->i", normals[pairs[:, 0]], normals[pairs[:, 1]])
    turn[~sound[pairs].all(axis=1)] = 1.0
    sharp, lengths = turn < math.cos(_KNUCKLE), np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    deck = _deck(normals[:, 2] > math.cos(_STEEPEST_DECK), pairs, sharp, lengths)
    return edges, pairs, turn, lengths, deck


def _followed(edges: Ints, directions: Floats, chosen: Bools) -> Bools:
    """The chosen edges, and those that carry straight on from their loose ends."""
    chosen = chosen.copy()
    for vertex in np.flatnonzero(np.bincount(edges[chosen].ravel()) == 1):
        while len(last := np.flatnonzero((touching := (edges == vertex).any(axis=1)) & chosen)) == 1:
            straightness = np.abs(directions @ directions[last[0]]) * (touching & ~chosen)
            following = straightness.argmax()
            if straightness[following] < math.cos(math.radians(10)):
                break
            chosen[following] = True
            vertex = edges[following].sum() - vertex
    return chosen


def _deck(upward: Bools, pairs: Ints, sharp: Bools, lengths: Floats) -> Bools:
    """Regions that face up and end mostly in sharp edges, which the top of a bulb does not."""
    region = components(pairs[upward[pairs].all(axis=1)], len(upward))
    rim = upward[pairs].sum(axis=1) == 1
    owner = region[np.where(upward[pairs[rim, 0]], pairs[rim, 0], pairs[rim, 1])]
    sharpness = np.bincount(owner, weights=np.where(sharp[rim], lengths[rim], -lengths[rim]), minlength=len(upward))
    return np.asarray(upward & (sharpness[region] > 0))
