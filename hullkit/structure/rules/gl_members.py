"""Which of GL's loads and formulas each member must meet."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.structure.diaphragms import HOLE
from hullkit.structure.keys import StructureKeys
from hullkit.structure.loads import Loads, Sizes, Spots
from hullkit.structure.parts import Demand, Panel
from hullkit.structure.rules import gl
from hullkit.structure.rules.rule import Case, worst
from hullkit.structure.surfaces import UNSTIFFENED
from hullkit.units import GRAVITY
from hullkit.vessel.room_keys import TANK_TOP
from hullkit.vessel.ship import Ship

_PRIMARY = "web", "girder"
_SHELL = "bottom", "side"
_AIR_PIPE = 0.76  # m above the deck, as the Load Line Convention has it


class _Load(NamedTuple):
    name: str
    pressure: Floats
    is_confirmed: bool
    plate: float  # the factor of a plate's formula
    bar: float  # and of a stiffener's


def rule_ship(keys: StructureKeys, sizes: Sizes, ship: Ship) -> gl.RuleShip:
    """A catamaran is taken as one of her hulls."""
    cb = sizes.volume / ((2 if ship.hull.catamaran else 1) * sizes.length * sizes.breadth * sizes.draft)
    factors = gl.material_factor(keys.yield_stress), keys.service_range
    return gl.RuleShip(sizes.length, sizes.draft, sizes.depth, cb, sizes.breadth, ship.speed or 0.0, *factors)


class GlRule:
    def __init__(self, keys: StructureKeys, sizes: Sizes, loads: Loads) -> None:
        self.keys, self.sizes, self.loads = keys, sizes, loads
        self.ship, catamaran = rule_ship(keys, sizes, loads.ship), loads.ship.hull.catamaran
        self._centre = catamaran.spacing / 2 if catamaran else 0.0

    def _outside(self, panel: Panel, spots: Spots, f: float) -> Iterator[_Load]:
        """The sea, the weather, or the water of a flooded compartment."""
        ship, role, (x, y, z) = self.ship, panel.surface.role, spots.points.T
        xi, height = (x - self.sizes.aft) / ship.length, z - self.sizes.base
        if role in _SHELL or (role == "house" and panel.surface.facing != 2):
            is_known = role != "house" and self.keys.service_range >= 0.9
            yield _Load("sea", ship.sea_pressure(xi, height, f), is_known, 1.21, 0.55)
            yield _Load("beam sea", ship.beam_sea_pressure(np.abs(y) - self._centre, height), False, 1.21, 0.55)
        elif role in ("deck", "coaming", "bulwark"):
            weather = np.maximum(ship.deck_pressure(xi, np.maximum(height, ship.draft), f), ship.least_deck_pressure(f))
            yield _Load("weather", weather, role == "deck", 1.21, 0.75)
        elif role == "house":
            yield _Load("weather", np.maximum(ship.upper_deck_pressure(xi, height, f), 4.0), False, 1.21, 0.75)
        elif role == "tank top":
            yield _Load("flooding", 10 * np.maximum(ship.draft - height, 0), False, 1.1, 0.55)
        elif panel.surface.facing == 2:
            yield _Load("machinery or stores", 8 * (1 + ship.acceleration(xi)), False, 1.21, 0.75)

    def _loads(self, panel: Panel, spots: Spots, f: float) -> Iterator[_Load]:
        yield from self._outside(panel, spots, f)
        xi, is_inner_bottom = (spots.points[:, 0] - self.sizes.aft) / self.ship.length, panel.surface.role == "tank top"
        cargo = self.ship.cargo_pressure(self.loads.cargo(panel, spots), xi)
        yield _Load("cargo", cargo, False, *((1.1, 0.55) if is_inner_bottom else (1.21, 0.75)))
        head, weight = self.loads.liquid(panel, spots)
        yield _Load("tank", self.ship.cargo_pressure(weight, xi), False, 1.1, 0.55)
        to_air_pipe = self.loads.deck_at(spots.points[:, 0]) + _AIR_PIPE - spots.points[:, 2]
        yield _Load(
            "tank's overflow", np.where(head > 0, GRAVITY * np.maximum(head + 2.5, to_air_pipe), 0), False, 0.9, 0.44
        )

    def _flooding(self, panel: Panel, spots: Spots) -> Floats | None:
        if panel.surface.role not in ("bulkhead", "collision bulkhead", "wall"):
            return None
        return np.asarray(GRAVITY * np.maximum(self.loads.deck_at(spots.points[:, 0]) + 1 - spots.points[:, 2], 0))

    def _bottom_girder(self, y: float, height: float) -> Case:
        ship = self.ship
        if abs(abs(y) - self._centre) < 0.05:
            return Case(ship.centre_girder(height), "GL centre girder: (h/ha)(h/100 + 1) √k", False)
        return Case(max(ship.side_girder(height), ship.plate_floor(height)), "GL side girder: h² √k/(120 ha)", False)

    def _as_bottom_girder(self, panel: Panel) -> Iterator[Case]:
        """A tank's wall in the double bottom is a girder or a floor too."""
        (aft, _, low), (fore, *_) = panel.skin.bounds
        for deck in (each for each in self.loads.ship.arrangement.decks if each.name == TANK_TOP):
            start, end = deck.x or (aft, fore)
            if panel.surface.role == "wall" and low < deck.z - 0.05 and aft < end and fore > start:
                height = deck.z - self.sizes.base
                if panel.surface.facing == 1:
                    yield self._bottom_girder(panel.surface.at, height)
                elif panel.surface.facing == 0:
                    yield Case(self.ship.plate_floor(height), "GL plate floor: tm − 2 √k", False)

    def _least(self, panel: Panel) -> Case:
        ship, role = self.ship, panel.surface.role
        height = float(np.ptp(panel.surface.skin.bounds[:, 2]))
        if role in _SHELL:
            return Case(ship.least_shell, "GL minimum shell: √(L k), increased if L < 50 m", True)
        if role == "deck" and panel.is_midship and ship.least_strength_deck > ship.least_deck:
            return Case(ship.least_strength_deck, "GL strength deck, least: (4.5 + 0.05 L) √k", True)
        if role in ("bulkhead", "collision bulkhead"):
            return Case(gl.least_bulkhead(self.keys.yield_stress), "GL bulkhead, least: 6 √(235/ReH)", False)
        if role in ("house", "bulwark"):
            return Case(ship.least_deck - 1, "Houses, least: 1 mm under a deck's", False)
        if role == "floor":
            return Case(ship.plate_floor(height), "GL plate floor: tm − 2 √k", False)
        if role == "bottom girder":
            return self._bottom_girder(panel.surface.at, height)
        return Case(ship.least_deck, "GL least: (5.5 + 0.02 L) √k", False)

    def _side_pressure(self, panel: Panel, spots: Spots) -> float:
        """At the middle of its height, from the sea or from the tank that it stands in."""
        middle = spots._replace(points=np.broadcast_to(panel.skin.bounds.mean(axis=0), spots.points.shape))
        x, _, z = middle.points[0]
        sea = self.ship.sea_pressure((x - self.sizes.aft) / self.ship.length, z - self.sizes.base, gl.GIRDER)
        return float(max(sea, *(load.pressure.max() for load in self._loads(panel, middle, gl.GIRDER))))

    def _plate_cases(self, panel: Panel, spots: Spots) -> Iterator[Case]:
        ship, role, spacing = self.ship, panel.surface.role, np.minimum(spots.spacing, spots.span)
        yield self._least(panel)
        yield from self._as_bottom_girder(panel)
        if role == "diaphragm":  # whose plate beside its holes takes the shear of a web frame
            height, pressure = float(np.ptp(spots.points[:, 2])), self._side_pressure(panel, spots)
            width = panel.surface.skin.area / height / len(np.unique(np.sign(spots.points[:, 1])))
            web = 0.05 * panel.spacing * height * pressure * ship.k / (10 * width * (1 - HOLE))
            yield Case(web, "GL web: 0.05 e l p k, over its breadth", False, pressure)
        if role in UNSTIFFENED:
            return
        for load in self._loads(panel, spots, gl.PLATE):
            values, formula = ship.plate(load.plate, spacing, load.pressure), f"{load.plate} a √(p k) + tK"
            is_confirmed = load.is_confirmed
            if role in _SHELL and panel.is_midship and "sea" in load.name:
                is_side, is_long = role == "side", ship.length >= gl.LONG
                values = ship.midship_shell(
                    spacing, load.pressure, is_longitudinal=panel.is_longitudinal, is_side=is_side
                )
                formula = "18.3 nf a √(p/σpl) + tK" if is_long else "1.9 nf a √(p k) + tK"
                is_confirmed &= not (is_side and is_long)
            if role == "tank top" and load.name == "cargo":
                values, formula = values + np.where(load.pressure > 0, 2, 0), f"{formula} + 2"
            yield Case(values, f"GL {role}, {load.name}: {formula}", is_confirmed, load.pressure)
        if (flooding := self._flooding(panel, spots)) is not None:
            net = gl.bulkhead_plate(
                spacing, flooding, self.keys.yield_stress, is_collision=role == "collision bulkhead"
            )
            yield Case(ship.with_corrosion(net), "GL bulkhead, flooding: cp a √(p 235/ReH) + tK", False, flooding)

    def plate(self, panel: Panel, spots: Spots) -> Demand:
        return worst(self._plate_cases(panel, spots), 1e-3)

    def _bar_cases(self, panel: Panel, kind: str, spots: Spots) -> Iterator[Case]:
        ship, role, (_, _, _, spacing, span) = self.ship, panel.surface.role, spots
        for load in self._loads(panel, spots, gl.GIRDER if kind in _PRIMARY else gl.STIFFENER):
            values, formula = ship.beam(load.bar, spacing, span, load.pressure), f"{load.bar} a l² p k"
            is_confirmed = load.is_confirmed
            if kind == "longitudinal" and role not in ("house", "coaming", "bulwark"):
                lever = np.abs(2 * (spots.points[:, 2] - self.sizes.base) / ship.depth - 1).clip(0, 1)
                values = ship.longitudinal(spacing, span, load.pressure, ship.girder_stress * lever)
                formula, is_confirmed = "83.3 m a l² p/σpr", False
            elif kind == "frame" and role in _SHELL and "sea" in load.name:
                values, formula = ship.frame(spacing, span, load.pressure), "n a l² p k"
            yield Case(values, f"GL {kind}, {load.name}: {formula}", is_confirmed, load.pressure)
        if kind == "floor":
            yield Case(gl.floor_modulus(ship.draft, spacing, span, 7.5), "GL floor: 7.5 T e l²", False)
        if (flooding := self._flooding(panel, spots)) is not None:
            is_collision = role == "collision bulkhead"
            values = gl.bulkhead_stiffener(spacing, span, flooding, self.keys.yield_stress, is_collision=is_collision)
            yield Case(values, f"GL {kind}, flooding: cs (235/ReH) a l² p", False, flooding)

    def bar(self, panel: Panel, kind: str, spots: Spots) -> Demand:
        demand = worst(self._bar_cases(panel, kind, spots), 1e-6)
        if kind not in _PRIMARY:
            return demand
        shear = max((spots.spacing * spots.span * each.pressure).max() for each in self._loads(panel, spots, gl.GIRDER))
        return demand._replace(web=0.05e-4 * shear * self.ship.k)

    def attached(self, kind: str, spacing: float, span: float, thickness: float) -> float:
        return gl.effective_breadth(spacing, span) if kind in _PRIMARY else spacing
