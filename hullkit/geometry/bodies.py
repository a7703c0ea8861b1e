"""A body is a closed shape with a name, a role and a place. An assembly joins bodies, and takes some away."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.shapes import Facets, Shape

Role = Literal[
    "hull", "well", "bridge",
    "body", "recess",
    "keel", "bulb", "skeg", "rudder", "bilge keel", "spray rail", "fender", "propeller", "nozzle", "thruster tunnel",
]  # fmt: skip

BARE = ("hull", "well", "bridge")  # what the table [hull] itself makes
MOULDED = (*BARE, "body", "recess")  # all but the appendages
ROOMY = (*MOULDED, "keel", "skeg", "thruster tunnel")  # what bounds the tanks and compartments
TAKEN_AWAY = ("well", "recess", "thruster tunnel")

_IN_PLACE = np.eye(3, 4)
_MIRROR = np.array([[1.0], [-1.0], [1.0]])


@dataclass(frozen=True, eq=False)
class Body:
    name: str
    role: Role
    shape: Shape = field(repr=False)
    placement: Floats = field(default_factory=lambda: _IN_PLACE, repr=False)  # (3, 4): turns, scales and shifts it
    span: float = 0.0  # of a bilge keel from the shell; or the diameter of a propeller or a tunnel
    blades: int = 0  # of a propeller
    density: float = 0.0  # in t/m3, of one that is solid ballast

    @property
    def is_mirrored(self) -> bool:
        return bool(np.linalg.det(self.placement[:, :3]) < 0)

    @property
    def is_placed(self) -> bool:
        """Whether it stands anywhere but in its shape's own axes."""
        return not np.array_equal(self.placement, _IN_PLACE)

    @cached_property
    def mesh(self) -> Mesh:
        own = self.shape.mesh
        if not self.is_placed:
            return own
        vertices = own.vertices @ self.placement[:, :3].T + self.placement[:, 3]
        return Mesh(vertices, own.faces[:, ::-1].copy() if self.is_mirrored else own.faces)

    def moved(self, by: Sequence[float], turn: Floats | None = None) -> "Body":
        """Turned about the origin by a matrix (3, 3), and then shifted."""
        placement = self.placement if turn is None else turn @ self.placement
        return replace(self, placement=placement + np.outer(by, [0, 0, 0, 1]))

    def mirrored(self) -> "Body":
        return replace(self, placement=self.placement * _MIRROR)

    def pair(self) -> list["Body"]:
        """It and its mirror image, the port one first."""
        both = sorted([self, self.mirrored()], key=lambda each: -each.mesh.bounds[:, 1].sum())
        return [replace(each, name=f"{self.name} {side}") for each, side in zip(both, "PS", strict=True)]

    def stretched(self, factors: Floats) -> "Body":
        turn, span = self.placement[:, :3], self.span * float(np.sqrt(factors[1] * factors[2]))
        if np.count_nonzero(turn) > 3 or not turn.diagonal().all():
            return replace(self, shape=Facets(self.mesh).stretched(factors), placement=_IN_PLACE, span=span)
        placement = np.column_stack([turn, self.placement[:, 3] * factors]) if self.is_placed else _IN_PLACE
        return replace(self, shape=self.shape.stretched(factors), placement=placement, span=span)


@dataclass(frozen=True, eq=False)
class Assembly(Shape):
    """Each body in turn is added to those before it, or taken from them. What overlaps counts once."""

    bodies: tuple[Body, ...]
    place: str = ""  # for messages

    def _meshed(self) -> Mesh:
        first, *others = self.bodies
        mesh, solid, united = first.mesh, None, False
        for body in others:
            if body.role in TAKEN_AWAY:
                solid = (mesh.solid if solid is None else solid) - body.mesh.solid
            elif solid is None and _is_clear(mesh, body.mesh):
                faces = np.concatenate([mesh.faces, body.mesh.faces + len(mesh.vertices)])
                mesh = Mesh(np.concatenate([mesh.vertices, body.mesh.vertices]), faces)
            else:
                solid, united = (mesh.solid if solid is None else solid) + body.mesh.solid, True
        if solid is None:
            return mesh
        mesh, thinnest = from_manifold(solid, self.place), 1e-8 * first.mesh.size
        if united and mesh.has_faces_thinner_than(thinnest):  # where faces coincide, a union leaves slivers
            return from_manifold(solid.simplify(thinnest), self.place)
        return mesh

    def stretched(self, factors: Floats) -> "Assembly":
        return replace(self, bodies=tuple(body.stretched(factors) for body in self.bodies))

    @cached_property
    def _parts(self) -> dict[tuple[Body, ...], "Assembly"]:
        return {}

    def only(self, chosen: Callable[[Body], bool]) -> "Assembly":
        """Some of its bodies. Each choice is joined once."""
        bodies = tuple(filter(chosen, self.bodies))
        if len(bodies) == len(self.bodies):
            return self
        return self._parts.setdefault(bodies, Assembly(bodies, self.place))

    def plus(self, bodies: Sequence[Body]) -> "Assembly":
        result = Assembly((*self.bodies, *bodies), self.place)
        result._parts.update(self._parts | {self.bodies: self})
        return result


def _is_clear(one: Mesh, other: Mesh) -> bool:
    return bool((np.maximum(one.bounds[0], other.bounds[0]) > np.minimum(one.bounds[1], other.bounds[1])).any())
