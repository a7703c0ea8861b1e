"""Closed shapes. Whatever it is made of, each gives a mesh, and can be stretched."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import manifold3d
import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.mesh import Mesh, mesh_of
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.geometry.surfaces.light_curves import light_curves, light_outline
from hullkit.geometry.surfaces.surface import Spline, Surface
from hullkit.geometry.surfaces.tessellation import FINE, tessellate

_SIDES = 120  # of a circle, whose area is then 0.05 % short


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

    brep: bytes = field(repr=False)  # in OpenCASCADE's own format, in hull axes and millimetres


@dataclass(frozen=True, eq=False)
class Patches(Shape):
    """A B-spline surface and its mirror image."""

    surface: Surface
    tolerance: float = FINE  # of its mesh

    def _meshed(self) -> Mesh:
        return tessellate(self.surface, self.tolerance)

    def stretched(self, factors: Floats) -> "Patches":
        result = replace(self, surface=self.surface.with_controls(self.surface.controls * factors))
        vars(result)["mesh"] = super().stretched(factors).mesh  # so that a geosim's figures scale exactly
        return result

    def stretched_to(self, surface: Surface) -> "Patches | None":
        """With this one's mesh, if the other surface is only this one stretched."""
        ours, theirs = self.surface, surface
        if ours.controls.shape != theirs.controls.shape:
            return None
        factors = np.ptp(theirs.controls, axis=(0, 1)) / np.ptp(ours.controls, axis=(0, 1))
        pairs = (
            (ours.controls * factors, theirs.controls),
            (ours.u_knots, theirs.u_knots),
            (ours.v_knots, theirs.v_knots),
        )
        if not all(np.allclose(one, other, rtol=0, atol=1e-7 * surface.size) for one, other in pairs):
            return None
        return self.stretched(factors)


@dataclass(frozen=True, eq=False)
class Prisms(Shape):
    prisms: tuple[Prism, ...]
    smooth: bool = False  # whether each outline is curves between its sharp corners

    def _meshed(self) -> Mesh:
        return mesh_of(united(self.prisms))

    def stretched(self, factors: Floats) -> "Prisms":
        def one(each: Prism) -> Prism:
            along = float(factors[each.axis])
            return Prism(each.axis, each.outline * np.delete(factors, each.axis), each.low * along, each.high * along)

        return replace(self, prisms=tuple(map(one, self.prisms)))


@dataclass(frozen=True, eq=False)
class Rings(Shape):
    """Ruled between plane outlines. Each is a smooth curve through its points, closed by a straight line."""

    rings: Floats  # (outlines, points, 3)
    stride: int = 1  # the mesh takes one point in so many, and keeps each outline's area

    def _meshed(self) -> Mesh:
        if self.stride == 1:
            return _skinned(self.rings, capped=True)
        few = self.rings[:, :: self.stride]
        whole, part = (np.cross(each, np.roll(each, -1, axis=1)).sum(axis=1) for each in (self.rings, few))
        growth = np.sqrt(np.linalg.norm(whole, axis=1) / np.linalg.norm(part, axis=1))[:, None, None]
        centres = few.mean(axis=1, keepdims=True)
        return _skinned(centres + growth * (few - centres), capped=True)

    def stretched(self, factors: Floats) -> "Rings":
        return replace(self, rings=self.rings * factors)


@dataclass(frozen=True, eq=False)
class Revolved(Shape):
    """An outline turned about the x axis."""

    outline: Floats  # (n, 2): x and the radius. It is clear of the axis, or starts and ends on it.
    smooth: bool = False  # whether it is a curve through its points, closed by a straight line
    stride: int = 1  # as for `Rings`

    def curves(self) -> list[Spline]:
        """Its closed outline, in the plane z = 0."""
        points = np.insert(self.outline, 2, 0.0, axis=1)
        if self.smooth:
            return [*light_curves(points[None]), Spline.line(points[-1], points[0])]
        return light_outline(points, smooth=False)

    def _meshed(self) -> Mesh:
        (x, radius), turn = self.outline.T, np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)[:: self.stride, None]
        radius = radius * np.sqrt(self.stride * np.sin(2 * np.pi / _SIDES) / np.sin(turn[1, 0]))
        grid = np.stack([x + 0 * turn, radius * np.cos(turn), radius * np.sin(turn)], axis=-1)
        if radius.all():
            return _skinned(grid, capped=False)
        return _skinned(grid.swapaxes(0, 1)[1:-1], capped=True)


@dataclass(frozen=True, eq=False)
class Bar(Shape):
    """A few corners, each of which runs along a smooth line. Its ends are plane."""

    edges: Floats  # (corners, points, 3)

    def _meshed(self) -> Mesh:
        return _skinned(self.edges.swapaxes(0, 1), capped=True)

    def curves(self) -> list[Spline]:
        """Its edges, and the first again."""
        curves = light_curves(self.edges, 0.01 * float(np.ptp(self.edges[:, 0], axis=0).max()))
        return [*curves, curves[0]]

    def ends(self) -> list[list[Spline]]:
        return [
            [Spline.line(*pair) for pair in pairwise([*ring, ring[0]])] for ring in self.edges.swapaxes(0, 1)[[0, -1]]
        ]

    def stretched(self, factors: Floats) -> "Bar":
        return Bar(self.edges * factors)


def _skinned(rings: Floats, *, capped: bool) -> Mesh:
    """With no caps, the last ring is joined to the first. Each cell is four triangles about its centre, which hold
    exactly the volume of the twisted face."""
    number = np.arange(rings[..., 0].size).reshape(rings.shape[:2])
    here, there = (number[:-1], number[1:]) if capped else (number, np.roll(number, -1, axis=0))
    cells = np.stack([here, np.roll(here, -1, axis=1), np.roll(there, -1, axis=1), there], axis=-1).reshape(-1, 4)
    points = rings.reshape(-1, 3)
    centres = len(points) + np.arange(len(cells))
    faces = [np.column_stack([cells[:, side], cells[:, (side + 1) % 4], centres]) for side in range(4)]
    for ring in (number[0, ::-1], number[-1]) if capped else ():
        own = points[ring] - points[ring].mean(axis=0)
        normal, first = np.cross(own, np.roll(own, -1, axis=0)).sum(axis=0), own[0]
        axes = [each / np.linalg.norm(each) for each in (first, np.cross(normal, first))]
        faces.append(ring[manifold3d.triangulate([own @ np.transpose(axes)])])
    mesh = Mesh(np.vstack([points, points[cells].mean(axis=1)]), np.concatenate(faces))
    return mesh if mesh.volume > 0 else Mesh(mesh.vertices, mesh.faces[:, ::-1].copy())


@dataclass(frozen=True, eq=False)
class Sides(Shape):
    """The port half of one symmetric shape and the starboard half of another. Either may be missing."""

    port: Patches | None
    starboard: Patches | None

    def _meshed(self) -> Mesh:
        sides = ((self.port, 1), (self.starboard, -1))
        halves = [side.mesh.solid.trim_by_plane((0, way, 0), 0.0) for side, way in sides if side]
        whole = halves[0] + halves[-1] if len(halves) > 1 else halves[0]
        return mesh_of(whole.simplify(1e-8 * float(np.ptp(whole.bounding_box()[::3]))))

    def stretched(self, factors: Floats) -> "Sides":
        return Sides(*(side and side.stretched(factors) for side in (self.port, self.starboard)))
