"""Closed shapes. Whatever it is made of, each gives a mesh, and can be stretched."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.mesh import Mesh, mesh_of
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.geometry.surfaces.surface import Surface
from hullkit.geometry.surfaces.tessellation import FINE, tessellate


class Shape(ABC):
    @cached_property
    def mesh(self) -> Mesh:
        return self._meshed()

    @abstractmethod
    def _meshed(self) -> Mesh: ...

    def stretched(self, factors: Floats) -> "Shape":
        """Along x, y and z. What has no exact form for that becomes its facets."""
        return Facets(Mesh(self.mesh.vertices * factors, self.mesh.faces))


@dataclass(frozen=True, eq=False)
class Facets(Shape):
    """A mesh and nothing more."""

    given: Mesh

    def _meshed(self) -> Mesh:
        return self.given


@dataclass(frozen=True, eq=False)
class CadFaces(Facets):
    """A mesh, and the CAD faces that it was made from."""

    faces: Any = field(repr=False)  # an OpenCASCADE shape, in hull axes and millimetres


@dataclass(frozen=True, eq=False)
class Patches(Shape):
    """A B-spline surface and its mirror image."""

    surface: Surface
    tolerance: float = FINE  # of its mesh

    def _meshed(self) -> Mesh:
        return tessellate(self.surface, self.tolerance)

    def stretched(self, factors: Floats) -> "Patches":
        result = replace(self, surface=self.surface.with_net(self.surface.net * factors))
        vars(result)["mesh"] = super().stretched(factors).mesh  # so that a geosim's figures scale exactly
        return result


@dataclass(frozen=True, eq=False)
class Prisms(Shape):
    prisms: tuple[Prism, ...]

    def _meshed(self) -> Mesh:
        return mesh_of(united(self.prisms))

    def stretched(self, factors: Floats) -> "Prisms":
        def one(each: Prism) -> Prism:
            along = float(factors[each.axis])
            return Prism(each.axis, each.outline * np.delete(factors, each.axis), each.low * along, each.high * along)

        return Prisms(tuple(map(one, self.prisms)))
