"""Closed triangle meshes."""

import copyreg
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import manifold3d
import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import GeometryError
from hullkit.geometry.meshes.probing import crossings
from hullkit.geometry.meshes.tree import DS, D, Tree, build_tree


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats  # (n, 3)
    faces: Ints  # (m, 3), anticlockwise seen from outside

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z, (2, 3)."""
        by_axis = np.ascontiguousarray(self.vertices.T)
        return np.array([by_axis.min(axis=1), by_axis.max(axis=1)])

    @cached_property
    def size(self) -> float:
        """The diagonal of its box."""
        return float(np.linalg.norm(self.bounds[1] - self.bounds[0]))

    @cached_property
    def _doubled_areas(self) -> Floats:
        a, b, c = (self.vertices.take(corner, axis=0) for corner in self.faces.T)
        return np.asarray(np.cross(b - a, c - a))

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", self._doubled_areas, self._doubled_areas)) / 2)

    @cached_property
    def normals(self) -> Floats:
        """Of unit length, or zero for a face with no area."""
        return np.asarray(self._doubled_areas / np.maximum(2 * self.areas, 1e-300)[:, None])

    def has_faces_thinner_than(self, height: float) -> bool:
        small = np.flatnonzero(2 * self.areas < height * self.size)
        corners = self.vertices[self.faces[small]]
        longest = np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).max(axis=1, initial=0.0)
        return bool((2 * self.areas[small] <= height * longest).any())

    @cached_property
    def tree(self) -> Tree:
        return build_tree(self.vertices, self.faces, self.bounds)

    @property
    def volume(self) -> float:
        return self.tree.volume

    @property
    def centroid(self) -> Floats:
        sums = self.tree.sums[0]
        return np.asarray(self.tree.origin + sums[DS : DS + 3] / (4 * sums[D]))

    @cached_property
    def solid(self) -> manifold3d.Manifold:
        """For booleans in double precision, which trimesh's are not."""
        arrays = np.ascontiguousarray(self.vertices), np.ascontiguousarray(self.faces, dtype=np.uint64)
        try:
            return manifold3d.Manifold(manifold3d.Mesh64(*arrays))
        except manifold3d.ManifoldError:
            x, y, z = self.vertices[0]
            raise GeometryError(
                f"The body near ({x:.4g}, {y:.4g}, {z:.4g}) is not a solid that can be cut. Mend its mesh."
            ) from None

    def spread(self, axis: int, count: int) -> Floats:
        """Evenly spaced values from one end of the mesh to the other."""
        return np.linspace(float(self.bounds[0, axis]), float(self.bounds[1, axis]), count)


def _solid_of(vertices: Floats, faces: Ints) -> manifold3d.Manifold:
    return Mesh(vertices, faces).solid


def mesh_of(solid: manifold3d.Manifold) -> Mesh:
    result = solid.to_mesh64()
    mesh = Mesh(np.array(result.vert_properties[:, :3]), np.array(result.tri_verts, dtype=np.int64))
    vars(mesh)["solid"] = solid
    return mesh


def _pickled(solid: manifold3d.Manifold) -> tuple[Any, tuple[Floats, Ints]]:
    mesh = mesh_of(solid)
    return _solid_of, (mesh.vertices, mesh.faces)


copyreg.pickle(manifold3d.Manifold, _pickled)  # so that a hull or a vessel can be sent to another process


def self_crossings(mesh: Mesh, most: int) -> Floats:
    """Up to `most` points at which it passes through itself by more than its roughness."""
    return np.asarray(crossings(mesh.tree, 2e-5 * mesh.size, most))


def scattered(mesh: Mesh, count: int) -> Floats:
    """Points spread evenly by area, and the same each time."""
    running = np.cumsum(mesh.areas)
    faces = np.searchsorted(running, (np.arange(count) + 0.5) / count * running[-1])
    weights = np.random.default_rng(0).dirichlet(np.ones(3), count)
    return np.asarray(np.einsum("nc,nck->nk", weights, mesh.vertices[mesh.faces[faces]]))


def compacted(vertices: Floats, faces: Ints) -> Mesh:
    """A mesh without collapsed triangles or unused vertices."""
    faces = faces[(faces[:, 0] != faces[:, 1]) & (faces[:, 1] != faces[:, 2]) & (faces[:, 2] != faces[:, 0])]
    used = np.zeros(len(vertices), dtype=bool)
    used[faces] = True
    return Mesh(vertices[used], (np.cumsum(used) - 1)[faces])
