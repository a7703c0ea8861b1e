"""Tanks and compartments, clipped to all that is buoyant."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Annotated, Literal, Self

import manifold3d
import numpy as np
import shapely
from pydantic import Field, model_validator

from hullkit.arrays import Floats
from hullkit.errors import InputError, by_name, suggestion
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.notes import Note
from hullkit.schema.keys import Fraction, NotNegative, Number, Positive, slip
from hullkit.schema.ranges import lying, usually
from hullkit.vessel.envelope import Envelope
from hullkit.vessel.extents import Placed
from hullkit.vessel.frames import Frames

MOST_SPACES = 5000  # of tanks, and of compartments
# Usual densities, t/m3.
FLUIDS = {
    "fresh water": 1.0,
    "sea water": 1.025,
    "diesel": 0.85,
    "fuel oil": 0.95,
    "lube oil": 0.9,
    "hydraulic oil": 0.88,
    "petrol": 0.74,
    "crude oil": 0.86,
    "sewage": 1.0,
}
_CONSUMED = ("fresh water", "diesel", "fuel oil", "lube oil", "hydraulic oil", "petrol")
NOMINALLY_FULL = 0.98  # IS Code B 3.1.2
USUAL_PERMEABILITY = 0.95
LOWEST_PERMEABILITY = 0.35  # of any space under any rule: a hold full of timber
PERMEABILITIES = {"stores": 0.6, "machinery": 0.85}  # by use, where it is not the usual one (MARPOL I/28.4.2)
_CARGO_USES = ("dry cargo", "ro-ro", "timber", "wood chips", "cargo")
Permeability = Annotated[Fraction, Field(gt=0)]
VoidDepth = Annotated[NotNegative, slip(5, 1000)]


class SpaceKeys(Placed):
    permeability: Permeability | None = usually(LOWEST_PERMEABILITY, 1)
    cargo: bool = False
    use: str | None = None


class CompartmentKeys(SpaceKeys):
    use: (
        Literal["machinery", "accommodation", "stores", "void", "dry cargo", "ro-ro", "timber", "wood chips"] | None
    ) = None
    # For grain.
    girder_depth: VoidDepth | None = usually(0.15, 2)  # at the hatch, below the deck
    void_depth: Annotated[VoidDepth, Field(gt=0)] | None = usually(0.1, 2)  # under the deck, in place of the Code's


class TankKeys(SpaceKeys):
    permeability: Permeability | None = usually(0.8, 1)
    use: Literal["consumable", "ballast", "cargo", "anti-roll", "other"] | None = None
    working: tuple[Fraction, Fraction] = (0.0, NOMINALLY_FULL)  # the fills between which it is worked
    fluid: str | None = None
    density: Positive | None = usually(0.4, 3.5, most=20, units={"kg/m³": 1000})
    pipe: tuple[Number, Number] | None = lying("fitting", "xy")  # the x and y at which it is sounded

    @model_validator(mode="after")
    def _has_density(self) -> Self:
        if self.density is None and self.fluid is None:
            raise ValueError("give its `density`, or name its `fluid`.")
        if self.density is None and str(self.fluid).lower() not in FLUIDS:
            raise ValueError(f"the fluid '{self.fluid}' has no `density`. {suggestion(str(self.fluid), FLUIDS)}")
        if self.density and self.density > 20:
            raise ValueError(f"a density of {self.density:g} is too great for t/m3. Was {self.density / 1000:g} meant?")
        if self.working[0] > self.working[1]:
            raise ValueError("`working` runs from the least fill to the greatest. Swap them.")
        return self


@dataclass(frozen=True, eq=False)
class Space:
    name: str
    keys: SpaceKeys = field(repr=False)
    prisms: tuple[Prism, ...] = field(repr=False)
    solid: manifold3d.Manifold = field(repr=False)
    density: float | None = None  # None for a compartment
    fluid: str = ""
    pipe: tuple[float, float] | None = None
    waterline: float | None = None  # about where the hull floats, if it may have several hulls

    @property
    def group(self) -> str:
        """The name of its entry, which a mirrored pair shares."""
        return self.keys.name

    @property
    def cargo(self) -> bool:
        return self.keys.cargo or self.keys.use in _CARGO_USES

    @property
    def use(self) -> str:
        """As stated, or else as its cargo or its fluid shows; empty if nothing does."""
        if self.keys.use or self.cargo:
            return self.keys.use or ("dry cargo" if self.density is None else "cargo")
        fluid = self.fluid.lower()
        return {"sea water": "ballast", "sewage": "other"}.get(fluid, "consumable" if fluid in _CONSUMED else "")

    @property
    def permeability(self) -> float:
        if self.density is None and self.keys.use and not self.keys.permeability:
            return PERMEABILITIES.get(self.keys.use, USUAL_PERMEABILITY)
        return self.keys.permeability or 1.0

    @cached_property
    def mesh(self) -> Mesh:
        return from_manifold(self.solid, self.name)

    @cached_property
    def bounds(self) -> Floats:
        return np.reshape(self.solid.bounding_box(), (2, 3))

    @cached_property
    def capacity(self) -> float:
        return float(self.solid.volume() * self.permeability)

    @cached_property
    def near_parts(self) -> dict[int, "Space"]:
        """Where it spans several hulls: all but the far hull's part, as seen from port (1) and from starboard (-1)."""
        if self.waterline is None:
            return {}
        pieces, parts = self.solid.trim_by_plane((0, 0, -1), -self.waterline).decompose(), {}
        for way, side in ((-1, "starboard"), (1, "port")):
            near = [-reach(piece, -way) for piece in pieces if reach(piece, way) > 1e-6]
            far = [reach(piece, way) for piece in pieces if reach(piece, way) <= 1e-6]
            if near and far and max(far) < min(near):
                solid = self.solid.trim_by_plane((0, way, 0), (max(far) + min(near)) / 2)
                parts[way] = replace(self, name=f"{self.name} ({side})", solid=solid)
        return parts


def clipped_spaces(entries: Sequence[SpaceKeys], within: Envelope, frames: Frames | None, kind: str) -> list[Space]:
    hull = within.hull
    if sum(1 + entry.mirrored for entry in entries) > MOST_SPACES:
        raise InputError(f"there are over {MOST_SPACES:,}. Join some, or leave them out.", f"{hull.place}, {kind}")
    names = [entry.name + side for entry in entries for side in (("", " P", " S") if entry.mirrored else ("",))]
    by_name(((name, None) for name in names), "tanks or compartments", hull.place)
    single = hull.surface is not None and len(hull.moulded.bodies) == 1
    spaces, waterline = [], None if single else hull.draft or float(hull.moulded.bounds[:, 2] @ (0.75, 0.25))
    for entry in entries:
        place = f"{hull.place}, {kind} '{entry.name}'"
        for number, (name, prisms) in enumerate(entry.shapes(frames, within.everywhere, place)):
            for prism in prisms if len(prisms) > 1 else ():
                _refuse_outside(within.clipped(prism.solid), hull, place, "one of its parts")
            solid = within.clipped(united(prisms))
            _refuse_outside(solid, hull, f"{hull.place}, {kind} '{name}'", "this")
            density, fluid, pipe = None, "", None
            if isinstance(entry, TankKeys):
                density, fluid = entry.density or FLUIDS[str(entry.fluid).lower()], entry.fluid or ""
                pipe = entry.pipe and (
                    entry.pipe[0],
                    abs(entry.pipe[1]) * (-1) ** number if entry.mirrored else entry.pipe[1],
                )
            spaces.append(Space(name, entry, tuple(prisms), solid, density, fluid, pipe, waterline))
    for one, other in near_pairs(spaces, spaces, -1e-9):
        if one is not other and (shared := shared_volume(one, other)) > 1e-7 * min(one.capacity, other.capacity):
            raise InputError(
                f"'{one.name}' and '{other.name}' overlap by {shared:.4g} m³. Correct their extents.",
                f"{hull.place}, {kind}",
            )
    return spaces


def _refuse_outside(solid: manifold3d.Manifold, hull: Hull, place: str, what: str) -> None:
    if solid.volume() <= 1e-10 * hull.volume:
        limits = ", ".join(
            f"{axis} = {low:z.4g} to {high:z.4g}" for axis, (low, high) in zip("xyz", hull.bounds.T, strict=True)
        )
        raise InputError(
            f"{what} lies outside the hull, which spans {limits}, and outside its buoyant houses. Correct its extents.",
            place,
        )


def _common_box(one: Space, other: Space) -> Floats:
    return np.asarray(np.minimum(one.bounds[1], other.bounds[1]) - np.maximum(one.bounds[0], other.bounds[0]))


def near_pairs(
    ones: Sequence[Space], others: Sequence[Space], gap: float, axes: tuple[int, ...] = (0, 1, 2)
) -> list[tuple[Space, Space]]:
    """In order, those whose boxes come within `gap` along each of `axes`; or overlap by as much, if it is negative."""
    first, second = (np.reshape([space.bounds for space in spaces], (-1, 2, 3))[..., axes] for spaces in (ones, others))
    first = first + np.array([[-gap], [gap]])
    plans = [shapely.box(*boxes[..., :2].reshape(-1, 4).T) for boxes in (first, second)]
    a, b = shapely.STRtree(plans[1]).query(plans[0])
    near = (first[a, 0] <= second[b, 1]).all(axis=1) & (second[b, 0] <= first[a, 1]).all(axis=1)
    return [(ones[one], others[other]) for one, other in sorted(zip(a[near].tolist(), b[near].tolist(), strict=True))]


def by_any_name(spaces: Sequence[Space]) -> dict[str, list[Space]]:
    """Each by its own name, and a mirrored pair by that of its entry too."""
    groups: dict[str, list[Space]] = {}
    for space in spaces:
        groups.setdefault(space.group, []).append(space)
    return groups | {space.name: [space] for space in spaces}


def without(space: Space, others: Sequence[Space]) -> manifold3d.Manifold:
    """Its solid, less the spaces inside it."""
    prisms = [prism for other in others for prism in other.prisms]
    return space.solid - united(prisms) if prisms else space.solid


def shared_volume(one: Space, other: Space) -> float:
    """The first is cut by the other's prisms, since their own faces on the shell coincide."""
    return float((one.solid ^ united(other.prisms)).volume()) if _common_box(one, other).min() > 1e-9 else 0.0


def unbounded(tanks: Sequence[Space], within: Envelope) -> Iterator[Note]:
    """Notes of tanks that take in a house or a keel only because nothing ends them, which may not be meant."""
    hull = within.hull
    for tank in tanks if within.houses or hull.roomy is not hull.moulded else ():
        shape = united(tank.prisms)
        low, high = shape.bounding_box()[2::3]
        shape = reduce(operator.sub, within.taken, shape)
        names = [f"'{house.name}'" for house, _ in within.in_houses(shape) if high > house.bounds[1, 2] + 1e-6]
        if low + 1e-6 < tank.bounds[0, 2] < hull.moulded.bounds[0, 2] - 1e-6:
            names.append("the keel")
        if names:
            yield Note(
                f"this reaches into {', '.join(names)}. Give z to end it sooner.", f"{hull.place}, tanks '{tank.group}'"
            )


def reach(solid: manifold3d.Manifold, way: int) -> float:
    """How far it goes to port (1) or to starboard (-1)."""
    return float(max(way * y for y in solid.bounding_box()[1::3]))


def are_adjacent(one: Space, other: Space) -> bool:
    """Whether they share a bulkhead or a deck, and not only an edge."""
    if _common_box(one, other).min() < -1e-6:
        return False
    step, reach = 1e-4, united(other.prisms)
    areas = (
        (one.solid ^ reach.translate(tuple(move))).volume() / step for move in step * np.vstack([np.eye(3), -np.eye(3)])
    )
    return any(area > 1e-3 * min(one.capacity, other.capacity) ** (2 / 3) for area in areas)
