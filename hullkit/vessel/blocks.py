"""Superstructures, deckhouses, hatches and equipment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal, Self

import manifold3d
import numpy as np
import shapely
from pydantic import Field, model_validator

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.decks import above_deck, deck_heights, silhouette
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.geometry.meshes.topsides import shell_above, topsides_of
from hullkit.schema.keys import NotNegative, Point, Positive
from hullkit.schema.ranges import usually
from hullkit.vessel.extents import AtTheSide, Placed, surroundings
from hullkit.vessel.frames import Frames
from hullkit.vessel.gear import Shaped, cylinder, windows
from hullkit.vessel.house_shapes import Leaning
from hullkit.vessel.weights import Weight

_SIDES = 48  # of a cylinder


class BlockKeys(Placed):
    mass: NotNegative | None = None  # of each
    cog: Point | None = None


class DeckhouseKeys(Leaning, BlockKeys):
    height: Positive | None = usually(1, 60, "storey", most=500)  # above the deck at side, at its middle
    buoyant: bool = False
    enclosed: bool = True
    windows: Annotated[Positive, Field(ge=0.3)] | None = None  # their spacing

    @model_validator(mode="after")
    def _has_top(self) -> Self:
        self.at_most_one("z", "height")
        if self.height is None and not all(part.z or part.section or part.profile for part in self.parts or (self,)):
            raise ValueError("give z or height.")
        if self.buoyant and not self.enclosed:
            raise ValueError("what is not enclosed cannot be buoyant. Give buoyant = false.")
        if not self.is_plain and (self.section or self.profile or self.parts):
            raise ValueError("rakes, slopes and corners shape a box or a plan. Leave out section, profile and parts.")
        if (self.side_slope or self.corner_radius) and not (self.y or self.plan):
            raise ValueError("side_slope and corner_radius need her sides. Give y or a plan.")
        return self


class SuperstructureKeys(AtTheSide, DeckhouseKeys):
    height: Positive | None = usually(0.4, 30, "storey", most=500)  # above the deck at side, at its middle
    buoyant: bool = True
    quarterdeck: bool = False  # a raised one, for the load line


class HatchKeys(BlockKeys):
    height: Positive = usually(0.01, 0.5, "depth", default=...)  # of its coaming, above the highest of its deck
    cover: Literal["weathertight", "open"] = "weathertight"

    @model_validator(mode="after")
    def _no_top(self) -> Self:
        if any(part.z or part.section or part.profile for part in self.parts or (self,)):
            raise ValueError("a hatch stands on the deck. Give its x and y or its plan, and its height.")
        return self


class EquipmentKeys(Shaped, BlockKeys):
    cylinder: Literal["x", "y", "z"] | None = None  # the axis of one that fills the box

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        for key in ("cylinder", "parts", "section", "profile", "plan"):
            self.at_most_one("shape", key)
        return self


@dataclass(frozen=True, eq=False)
class Block:
    name: str
    kind: Literal["superstructure", "deckhouse", "hatch", "equipment"]
    prisms: tuple[Prism, ...] = field(repr=False)
    solid: manifold3d.Manifold = field(repr=False)  # of a house: only what is outside the hull and earlier houses
    on_deck: bool = False  # whether it is cut to the deck's outline
    buoyant: bool = False
    enclosed: bool = False
    quarterdeck: bool = False
    is_open: bool = False  # whether water gets in over its top
    window_spacing: float | None = None
    follows_shell: bool = False
    shape: str = ""  # of equipment that has one

    @property
    def is_house(self) -> bool:
        return self.kind in ("superstructure", "deckhouse")

    @cached_property
    def windows(self) -> list[Prism]:
        return windows(self.solid, self.window_spacing) if self.window_spacing else []

    @property
    def table(self) -> str:
        """Of the vessel file."""
        return {"hatch": "hatches", "equipment": "equipment"}.get(self.kind, f"{self.kind}s")

    @cached_property
    def bounds(self) -> Floats:
        return np.reshape(self.solid.bounding_box(), (2, 3))

    @cached_property
    def mesh(self) -> Mesh:
        return from_manifold(self.solid, self.name)

    @cached_property
    def profile(self) -> shapely.Geometry:
        return silhouette(self.solid, 1)


def blocks(entries: Sequence[BlockKeys], hull: Hull, frames: Frames | None) -> tuple[list[Block], list[Weight]]:
    """The blocks, and the weights of those that have a mass."""
    made: list[Block] = []
    weights = []
    for entry in entries:
        if isinstance(entry, DeckhouseKeys):
            own = list(_houses(entry, hull, frames, made))
        elif isinstance(entry, HatchKeys):
            own = list(_hatches(entry, hull, frames, made))
        else:
            own = list(_equipment(entry, hull, frames))
        made += own
        for block in own if entry.mass else ():
            x, y, z = entry.cog or block.mesh.centroid.tolist()
            y = float(np.copysign(y, block.mesh.centroid[1])) if entry.mirrored else y
            aft, fore = block.mesh.bounds[:, 0].tolist()
            weights.append(
                Weight(
                    name=block.name, mass=entry.mass or 0.0, cog=(x, y, z), x=(aft, fore) if aft < x < fore else None
                )
            )
    return made, weights


def _houses(entry: DeckhouseKeys, hull: Hull, frames: Frames | None, earlier: list[Block]) -> Iterator[Block]:
    kind: Literal["superstructure", "deckhouse"] = (
        "superstructure" if isinstance(entry, SuperstructureKeys) else "deckhouse"
    )
    place, everywhere = f"{hull.place}, {kind}s '{entry.name}'", surroundings(hull)
    everywhere[1, 2] += hull.mesh.size
    if entry.height:
        x = np.concatenate(
            [
                each.corners(at)[:, 0]
                for _, own in entry.shapes(frames, everywhere, place)
                for each in own
                for at in (each.low, each.high)
            ]
        )
        everywhere[1, 2] = deck_heights(hull.decked.mesh, np.array([(x.min() + x.max()) / 2]))[0] + entry.height
    bounded = all(
        (part.y or part.plan or part.section) and (part.x or part.frames or part.plan or part.profile)
        for part in entry.parts or (entry,)
    )
    on_deck = bool(entry.height or not bounded)
    follows = on_deck and isinstance(entry, SuperstructureKeys) and entry.follows(hull)
    for name, prisms in (_to_the_ends(entry, hull, frames, everywhere, place) if follows else entry).shapes(
        frames, everywhere, place
    ):
        prisms = prisms if entry.is_plain else [_leaning(entry, prism, hull, place) for prism in prisms]
        solid = united(prisms)
        if on_deck:
            top = solid.bounding_box()[5] + 1e-3 * hull.lpp
            solid = _clear_of_bodies(
                solid ^ (shell_above(hull.decked.mesh, top) if follows else above_deck(hull.decked.mesh)), hull
            )
        elif solid.bounding_box()[2] < hull.bounds[1, 2]:
            solid -= hull.mesh.solid
        for other in earlier:
            solid = solid if other.kind == "equipment" else solid - united(other.prisms)
        if solid.volume() <= 1e-9 * hull.volume:
            raise InputError(
                "none of this stands above the deck, clear of the other houses. Correct its extents, or give `z` "
                "to stand it on another house.",
                place,
            )
        yield Block(
            name,
            kind,
            tuple(prisms),
            solid,
            on_deck,
            entry.buoyant,
            entry.enclosed,
            getattr(entry, "quarterdeck", False),
            window_spacing=entry.windows,
            follows_shell=follows,
        )


def _leaning(entry: DeckhouseKeys, prism: Prism, hull: Hull, place: str) -> Prism:
    """Its plan is given at its foot, or at the deck at side if that is higher."""
    deck = deck_heights(hull.decked.mesh, np.linspace(prism.outline[:, 0].min(), prism.outline[:, 0].max(), 9))
    foot, low = max(prism.low, deck[4]), max(prism.low, deck.min() - 0.02 * hull.bounds[1, 2])
    return entry.shaped(prism, foot, low, place) if foot < prism.high else prism


def _to_the_ends(
    entry: DeckhouseKeys, hull: Hull, frames: Frames | None, everywhere: Floats, place: str
) -> DeckhouseKeys:
    """One that reaches an end of the deck runs on with the stem or the stern."""
    if (ends := entry.ends(frames, place)) is None:
        return entry
    (aft, fore), slack = topsides_of(hull.decked.mesh).edge[[0, -1], 0], 0.01 * hull.lpp
    x = everywhere[0, 0] if ends[0] < aft + slack else ends[0], everywhere[1, 0] if ends[1] > fore - slack else ends[1]
    return entry.model_copy(update={"x": x, "frames": None})


def _clear_of_bodies(solid: manifold3d.Manifold, hull: Hull) -> manifold3d.Manifold:
    """Without the further bodies that stand on the deck, and the wells that come up through it."""
    for body in hull.bodies:
        solid = solid - body.mesh.solid if body.role in ("body", "recess") else solid
    return solid


def _hatches(entry: HatchKeys, hull: Hull, frames: Frames | None, earlier: list[Block]) -> Iterator[Block]:
    place, everywhere = f"{hull.place}, hatches '{entry.name}'", surroundings(hull, [each.bounds for each in earlier])
    houses = [each for each in earlier if each.is_house]
    for name, columns in entry.shapes(frames, everywhere, place):
        under = [united(columns) ^ solid for solid in (hull.decked.mesh.solid, *(each.solid for each in houses))]
        tops = [part.bounding_box()[5] for part in under if part.volume() > 1e-9 * hull.volume]
        if not tops:
            raise InputError("there is no deck under this. Correct its extents.", place)
        prisms = [replace(each, high=max(tops) + entry.height) for each in columns]
        solid = _clear_of_bodies(united(prisms) ^ above_deck(hull.decked.mesh), hull)
        for other in (each for each in earlier if each.kind != "equipment"):
            solid -= united(other.prisms)
        if solid.volume() <= 1e-9 * hull.volume:
            raise InputError("this lies within another hatch. Correct its extents.", place)
        yield Block(name, "hatch", tuple(prisms), solid, True, True, True, is_open=entry.cover == "open")


def _equipment(entry: BlockKeys, hull: Hull, frames: Frames | None) -> Iterator[Block]:
    place, far = f"{hull.place}, equipment '{entry.name}'", 1e6
    for name, prisms in entry.shapes(frames, np.array([[-far] * 3, [far] * 3]), place):
        low, high = np.reshape(united(prisms).bounding_box(), (2, 3))
        if not prisms or max(-low.min(), high.max()) >= far:
            raise InputError("this is not clipped to the hull, so give all of x, y and z.", place)
        solid = None
        if isinstance(entry, EquipmentKeys) and entry.cylinder:
            prisms = [cylinder("xyz".index(entry.cylinder), low, high, _SIDES)]
        elif isinstance(entry, EquipmentKeys) and entry.shape:
            prisms, solid = entry.parts_in(np.array([low, high])), entry.solid_in(np.array([low, high]))
        shape = entry.shape if isinstance(entry, EquipmentKeys) else None
        yield Block(name, "equipment", tuple(prisms), united(prisms) if solid is None else solid, shape=shape or "")
