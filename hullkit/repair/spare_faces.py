"""Sheets of a mesh that are no part of its skin: doubled plating, bulkheads, inner decks and fins."""

import numpy as np

from hullkit.arrays import Bools, Floats, Ints
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.probing import first_hits
from hullkit.geometry.meshes.topology import Sides, components

_OFF_CENTRE = np.array([0.29, 0.33, 0.38])  # so that a probe does not run along another triangle's edge
_COVER = 2e-4  # of the hull's size
_RAYS = 200


def _share(values: Bools, patch: Ints, weights: Floats) -> Floats:
    return np.asarray(np.bincount(patch, weights * values) / np.maximum(np.bincount(patch, weights), 1e-300))


def doubled_faces(mesh: Mesh, sides: Sides) -> Bools:
    """Open sheets that lie wholly on others."""
    # Along the free edge of plating that is there twice, each copy seems to fold back into the other.
    one, other = sides.twins.T
    agree = np.where(sides.start[one] == sides.start[other], -1, 1)
    folded = agree * np.einsum("ij,ij->i", mesh.normals[one // 3], mesh.normals[other // 3]) < -0.98
    patch, unjoined = components(sides.twins[~folded] // 3, len(mesh.faces)), sides.sharing != 2
    unjoined[sides.twins[folded]] = True
    if not patch.any():
        return np.zeros(len(patch), dtype=bool)
    points, reach = _OFF_CENTRE @ mesh.vertices[mesh.faces], _COVER * mesh.size * mesh.normals
    hit = first_hits(mesh.tree, points - reach, points + reach, patch, patch)
    covered = (hit >= 0) & (np.abs(np.einsum("ij,ij->i", mesh.normals, mesh.normals[hit])) > 0.98)
    is_open = np.bincount(patch, unjoined.reshape(-1, 3).any(axis=1)) > 0
    doubled, areas = is_open & (_share(covered, patch, mesh.areas) > 0.98), np.bincount(patch, mesh.areas)
    under: dict[int, list[int]] = {}
    for own, other in np.unique(np.column_stack([patch, patch[hit]])[covered & doubled[patch]], axis=0).tolist():
        under.setdefault(own, []).append(other)
    dropped, needed = np.zeros(len(areas), dtype=bool), set()
    for own in sorted(under, key=lambda number: areas[number]):
        if own not in needed and not dropped[under[own]].any():
            dropped[own] = True
            needed.update(under[own])
    return np.asarray(dropped[patch])


def inner_faces(mesh: Mesh, sides: Sides) -> Bools:
    """Sheets that branch off the skin and are hidden on both sides; and flat ones that have a free edge."""
    patch = sides.patches()

    def has(edges: Bools) -> Bools:
        return np.asarray(np.bincount(patch, edges.reshape(-1, 3).any(axis=1)) > 0)

    areas = np.bincount(patch, mesh.areas)
    branching, free = has(sides.sharing > 2), has(sides.sharing == 1)
    leader = np.zeros(len(areas), dtype=np.int64)
    leader[patch[np.argsort(mesh.areas)]] = np.argsort(mesh.areas)
    flat = (
        _share(np.abs(np.einsum("ij,ij->i", mesh.normals, mesh.normals[leader[patch]])) > 0.9999, patch, mesh.areas)
        > 0.999
    )
    spare = flat & free & ~branching
    random = np.random.default_rng(0)
    for number in np.flatnonzero(branching)[:2000]:
        own = np.flatnonzero(patch == number)
        faces = random.choice(own, _RAYS, p=(mesh.areas[own] + 1e-300) / (mesh.areas[own] + 1e-300).sum())
        starts = np.einsum("ij,ijk->ik", random.dirichlet(np.ones(3), _RAYS), mesh.vertices[mesh.faces[faces]])
        scatter = random.normal(size=(_RAYS, 3))
        scatter *= 0.9 / np.linalg.norm(scatter, axis=1, keepdims=True)
        seen = [
            first_hits(
                mesh.tree,
                starts,
                starts + 10 * mesh.size * side * (mesh.normals[faces] + scatter),
                faces,
                np.arange(len(patch)),
            )
            < 0
            for side in (1, -1)
        ]
        hidden, bare = (seen[0] | seen[1]).mean() < 0.5, (seen[0] & seen[1]).mean() > 0.5
        spare[number] = hidden or (bare and flat[number] and free[number])
    spare[areas.argmax()] = False
    return np.asarray(spare[patch])


def twisting_faces(mesh: Mesh, sides: Sides) -> Bools:
    """Those without which every sheet has two sides. The sheets are oriented across the joints between their largest
    faces, and the smaller face goes at each joint that then disagrees."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    twins, count = sides.twins, len(mesh.faces)
    faces = np.sort(twins // 3, axis=1)
    once = np.unique(faces @ [count, 1], return_index=True)[1]
    ranked = once[np.argsort(-mesh.areas[faces[once]].min(axis=1), kind="stable")]
    costs = coo_array((np.arange(1.0, len(ranked) + 1), tuple(faces[ranked].T.astype(np.int32))), (count, count))
    turn, _ = sides.against_their_neighbours(twins[ranked[minimum_spanning_tree(costs).data.astype(np.int64) - 1]])
    clashing = faces[(sides.start[twins[:, 0]] == sides.start[twins[:, 1]]) ^ turn[faces[:, 0]] ^ turn[faces[:, 1]]]
    spare = np.zeros(count, dtype=bool)
    spare[clashing[np.arange(len(clashing)), mesh.areas[clashing].argmin(axis=1)]] = True
    return spare
