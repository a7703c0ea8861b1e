"""The ship as a rule takes her: her size, and the liquids, cargo and stated loads that press on her."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.meshes.decks import deck_heights
from hullkit.hydrostatics.particulars import depth_at_side, rule_length
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.structure.parts import Panel
from hullkit.structure.skins import others
from hullkit.vessel.room_keys import MAIN_DECK
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import Space
from hullkit.vessel.weights import Weight

_LIGHTEST_CARGO = 0.7  # t/m3
_FOOTING = 0.5  # m: a weight that is no further above a deck stands on it


class Spots(NamedTuple):
    """The places (n, 3) at which a member is judged, each with the box of the plating that it stands for."""

    points: Floats
    low: Floats
    high: Floats
    spacing: Floats
    span: Floats


@dataclass(frozen=True)
class Sizes:
    """At the design draft. Heights are above the base, and `aft` is where the rule length starts."""

    length: float
    aft: float
    base: float
    draft: float
    depth: float
    breadth: float
    lwl: float
    bwl: float
    volume: float
    displacement: float

    @classmethod
    def of(cls, ship: Ship) -> "Sizes":
        hull = ship.hull.moulded
        if hull.draft is None or hull.draft <= max(hull.base, hull.bounds[0, 2]):
            raise InputError("a structure is sized for the design draft. Give `draft`.", hull.place)
        afloat = hydrostatic_table(hull, hull.draft)
        lwl, bwl, volume, mass = (
            float(each[0]) for each in (afloat.lwl, afloat.bwl, afloat.volume, afloat.displacement)
        )
        length = rule_length(hull.lpp, lwl)
        heights = hull.draft - hull.base, depth_at_side(hull) - hull.base
        aft, breadth = hull.midship + hull.lpp / 2 - length, float(np.ptp(hull.single.bounds[:, 1]))
        return cls(length, aft, hull.base, *heights, breadth, lwl, bwl, volume, mass)


class Loads:
    def __init__(self, ship: Ship, deck_loads: Mapping[str, float]) -> None:
        """A deck load whose name is not that of an inner deck or a house is the main deck's."""
        known = {*(each.name for each in ship.arrangement.decks), *(each.name for each in ship.blocks)}
        main = max((load for name, load in deck_loads.items() if name not in known), default=0.0)
        self.ship, self.deck_loads = ship, {**deck_loads, MAIN_DECK: main}
        self._x = np.interp(np.linspace(0, 1, 41), (0, 1), ship.hull.decked.bounds[:, 0])
        self._sheer = deck_heights(ship.hull.decked.mesh, self._x)
        self._holds = {each: self._density_in(each) for each in (*ship.compartments, *ship.hoppers) if each.cargo}
        carried = {each for condition in ship.conditions.values() for each in condition.weights}
        stowed = {each.weight for condition in ship.conditions.values() for each in condition.holds}
        boxes = {each: self._box_of(each) for each in carried - stowed - set(ship.lightship.weights) if each.total > 0}
        self._stacks = [
            (box, each.total / np.ptp(box[:, :2], axis=0).prod()) for each, box in boxes.items() if box is not None
        ]
        self.unplaced = [each for each, box in boxes.items() if box is None]  # whose footing is not known

    def _box_of(self, weight: Weight) -> Floats | None:
        """Its own; or the part of its hold that it is spread over."""
        if weight.z:
            return weight.box
        for hold in self._holds:
            if ((hold.bounds[0] <= weight.cog) & (weight.cog <= hold.bounds[1])).all():
                box = np.column_stack([weight.x or hold.bounds[:, 0], hold.bounds[:, 1:]])
                lowest_deck = self.deck_at(np.linspace(box[0, 0], box[1, 0], 41)).min()
                if weight.cog[2] < lowest_deck:  # it is under the deck, however far the sheer raises the hold's top
                    box[1, 2] = min(box[1, 2], lowest_deck - 0.02)
                return box
        return None

    def _stacked(self, spots: Spots) -> Floats:
        """In t/m2: the heaviest of the weights that stand there."""
        loads = np.zeros(len(spots.points))
        for box, load in self._stacks:
            is_over = (np.minimum(spots.high, box[1]) - np.maximum(spots.low, box[0]))[:, :2].min(axis=1) > -1e-6
            is_on = (box[0, 2] < spots.high[:, 2] + _FOOTING) & (box[1, 2] > spots.low[:, 2] + 0.01)
            loads = np.where(is_over & is_on, np.maximum(loads, load), loads)
        return loads

    def _density_in(self, hold: Space) -> float:
        """Of the greatest cargo of any condition, as if it were spread through the hold."""
        masses = [
            each.mass
            for condition in self.ship.conditions.values()
            for each in condition.holds
            if each.name == hold.name
        ]
        return max(_LIGHTEST_CARGO, max(masses, default=0.0) / hold.solid.volume())

    def deck_at(self, x: Floats) -> Floats:
        return np.interp(x, self._x, self._sheer)

    def _heads(self, spaces: Mapping[Space, float], facing: int, spots: Spots) -> tuple[Floats, Floats]:
        heads, weights = np.zeros((2, len(spots.points)))
        low, high = spots.low.min(axis=0), spots.high.max(axis=0)
        for space, density in spaces.items():
            if (space.bounds[0] > high + 0.01).any() or (space.bounds[1] < low - 0.01).any():
                continue
            shared = np.minimum(spots.high, space.bounds[1]) - np.maximum(spots.low, space.bounds[0])
            sizes = (spots.high - spots.low)[:, others(facing)]
            touches = (shared[:, others(facing)] >= np.minimum(0.01, sizes / 2)).all(axis=1) & (
                shared[:, facing] > -0.01
            )
            head = space.bounds[1, 2] - np.clip(spots.points[:, 2], *space.bounds[:, 2]) + 1e-9
            heads = np.where(touches, np.maximum(heads, head), heads)
            weights = np.where(touches, np.maximum(weights, density * head), weights)
        return heads, weights

    def liquid(self, panel: Panel, spots: Spots) -> tuple[Floats, Floats]:
        """The head to the top of a full tank, and that liquid's weight in t/m2. Both are zero where no tank touches."""
        return self._heads({tank: max(tank.density or 0, 1.0) for tank in self.ship.tanks}, panel.surface.facing, spots)

    def cargo(self, panel: Panel, spots: Spots) -> Floats:
        """In t/m2. That of a hopper is a liquid, and so presses on its walls too."""
        surface = panel.surface
        if surface.facing != 2:
            return self._heads(
                {each: self._holds.get(each, 1.025) for each in self.ship.hoppers}, surface.facing, spots
            )[1]
        named = [load for name, load in self.deck_loads.items() if name in surface.names]
        stated = float(panel.stated.get("load", max(named, default=0.0)))
        if surface.role == "bottom":
            return np.zeros(len(spots.points))
        loads = np.maximum(stated, self._stacked(spots))
        return loads if surface.role in ("deck", "house") else np.maximum(loads, self._heads(self._holds, 2, spots)[1])

    def is_in_hold(self, point: Floats) -> bool:
        return any(((hold.bounds[0] <= point) & (point <= hold.bounds[1])).all() for hold in self._holds)
