"""All the names that a criterion's formulas may use: those of the curve, and the heeling arms of the rules."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from hullkit.hydrostatics.particulars import depth_at_side
from hullkit.notes import Kind, Note
from hullkit.rules import containers, weather
from hullkit.rules.arms import COS, GRAIN_SHIFT, SIN, Arm, as_arm
from hullkit.rules.curve_measures import CurveMeasures, MissingInputError, NoBalanceError
from hullkit.schema.formulas import FUNCTIONS
from hullkit.stability import windage
from hullkit.stability.even_loads import at_displacement
from hullkit.stability.lever_curve import LeverCurve
from hullkit.stability.loaded_ship import Loading
from hullkit.units import GRAVITY, KNOT
from hullkit.vessel.ship import Ship

_NAVAL_PRESSURE = 0.0195 * GRAVITY  # Pa, of a wind of one knot


def _between(x: float, *pairs: float) -> float:
    return float(np.interp(x, pairs[::2], pairs[1::2]))


_CONSTANTS = {
    "g": GRAVITY,
    "knot": KNOT,
    "cos": COS,
    "sin": SIN,
    **FUNCTIONS,
    "between": _between,
    "tan_of": lambda angle: math.tan(math.radians(angle)),
    "sin_of": lambda angle: math.sin(math.radians(angle)),
}
_INPUTS = {
    "keel_area",
    "wind_speed",
    "wind_arm",
    "damage_wind_arm",
    "turn_radius",
    "persons",
    "person_mass",
    "crowd_offset",
}
_INPUTS |= {"bollard_pull", "crane_heel", "lift_mass", "lift_outreach", "lift_height", "wave_height"}


class Measures(CurveMeasures):
    """Its public attributes are the names."""

    # Cargo.

    grain_moment = property(lambda self: self._loading.condition.grain_moment)
    with_grain = property(lambda self: bool(self._loading.condition.grain))

    grain_shift = property(lambda self: GRAIN_SHIFT * (self.grain_moment / self.displacement))

    @property
    def timber_breadth(self) -> float:
        """Of the narrowest stack."""
        if not (timber := self._loading.condition.timber):
            raise MissingInputError("give the condition its `timber`")
        return min(stack.y[1] - stack.y[0] for stack in timber)

    @cached_property
    def _ballast_slack(self) -> Loading:
        if not (tanks := [tank for tank in self._ship.tanks if tank.use in ("ballast", "")]):
            self._assumed[Note("no tank is for ballast, so none is taken as slack")] = None
        return Loading(self._ship, self._loading.condition, self._loading.flood, tanks)

    @property
    def ballast_rise(self) -> float:
        """Of G, if every ballast tank had its greatest free surface."""
        added = sum(self._ballast_slack.allowances.values()) - sum(self._loading.allowances.values())
        return added / self._loading.mass

    @cached_property
    def ballast_loss(self) -> Arm:
        """Of GZ, likewise."""
        if self._ballast_slack.upright is None:
            raise NoBalanceError("the vessel does not float with her ballast slack")
        slack = LeverCurve(self._ballast_slack, self._curve.side)
        return Arm(lambda heel: self._curve.gz(np.degrees(heel)) - slack.gz(np.degrees(heel)))

    @cached_property
    def form_factor(self) -> float:
        return containers.form_factor(containers.measured(self._ship, self._upright.draft), self.kg_fluid)

    def person(self, usual: float) -> float:
        """A rule's own mass of a person, unless a greater is stated."""
        return max(usual, self._inputs.person_mass)

    # Wind and waves.

    @cached_property
    def _sides(self) -> tuple[windage.Side, windage.Side]:
        return windage.sides(self._loading, self._upright)

    @cached_property
    def windage_area(self) -> float:
        self._assumed |= dict.fromkeys(windage.doubts(self._loading, self._upright))
        return self._sides[0].area

    windage_height = property(lambda self: self._sides[0].height - self._hull.base)
    lateral_area = property(lambda self: self._sides[1].area)
    lateral_height = property(lambda self: self._sides[1].height - self._hull.base)

    def wind(self, pressure: float, below: float) -> float:
        """The lever of a pressure in Pa, about a height."""
        if self._inputs.windage_height is not None and self.windage_height <= self.draft:
            raise MissingInputError("windage_height is under water at this draft")
        return float(
            pressure * self.windage_area * (self.windage_height - below) / (1000 * GRAVITY * self.displacement)
        )

    def light_wind(self, pressure: float) -> float:
        """The same with the windage of the vessel's lightest condition, about half that draft."""
        light = _lightest(self._ship)
        both = (self, light) if light and light.displacement < self.displacement else (self,)
        return float(max(each.wind(pressure, each.draft / 2) * each.displacement for each in both) / self.displacement)

    def naval_wind(self, damaged: float = 0.0) -> Arm:
        """As stated, or from the wind's speed (Sarchin and Goldberg, 1962)."""
        key, knots = ("damage_wind_arm", 15) if damaged else ("wind_arm", 40)  # a lighter wind is taken for a slip
        lever: float | None = getattr(self._inputs, key)
        if lever is None and (damaged or self._inputs.wind_speed is None):
            raise MissingInputError(f"give `{key}`{'' if damaged else ' or `wind_speed`'} in [stability]")
        if lever is None:
            self._assumed[
                Note(
                    "the naval wind pressure, 0.0195 kgf/m² times the square of the knots, is unconfirmed",
                    kind=Kind.UNCONFIRMED,
                )
            ] = None
            lever = self.wind(_NAVAL_PRESSURE * self._input("wind_speed") ** 2, self.draft / 2)
        elif self.windage_height > self.draft and 0 < lever < self.wind(_NAVAL_PRESSURE * knots**2, self.draft / 2):
            text = f"this is {lever:g} m, which is less than a wind of {knots} knots gives her. Check it and its unit."
            self._assumed[Note(text, f"{self._hull.place}, stability.{key}", Kind.SLIP)] = None
        return COS**2 * lever

    @property
    def roll_period(self) -> float:
        if self.gm <= 0:
            raise NoBalanceError("GM is not positive")
        if gyradii := self._loading.condition.gyradii:
            return 2 * math.pi * gyradii[0] / math.sqrt(GRAVITY * self.gm)
        return self.code_roll_period

    @property
    def code_roll_period(self) -> float:
        if self.gm <= 0:
            raise NoBalanceError("GM is not positive")
        return weather.roll_period(self.lwl, self.beam, self.draft, self.gm)

    @property
    def roll(self) -> float:
        if self.gm <= 0:
            raise NoBalanceError("GM is not positive")
        if not {"bilge", "keel_area"} & self._inputs.model_fields_set:
            self._assumed[Note("the roll is that of a round bilge without keels; give `bilge` or `keel_area`")] = None
        k = (
            weather.keel_factor(self._inputs.keel_area, self.lwl, self.beam)
            if self._inputs.bilge == "round"
            else weather.SHARP_BILGE
        )
        return weather.roll_angle(self.beam, self.draft, self.cb, self.kg, self.code_roll_period, k)

    # Towing and lifting (IS Code B 2.8 and 2.9). The Code lets a tow point off the centreline shorten the lever, which
    # holds only while the line leads to that side. Here it leads to the other.

    @property
    def self_tripping(self) -> Arm:
        pull, (x, y, z), propeller = self._input("bollard_pull"), self._input("tow_point"), self._input("propeller")
        floor = {"conventional": None, "azimuth-near": 0.7, "azimuth-far": 0.5}[self._inputs.propulsion]
        share = 0.5 if floor is None else max(floor, 0.9 / (1 + abs(x - propeller[0]) / self.lpp))
        return as_arm((COS * (z - propeller[2]) + SIN * abs(y)) * (pull * share / (GRAVITY * self.displacement)))

    @property
    def tow_tripping(self) -> Arm:
        x, y, z = self._input("tow_point")
        c1 = min(1.0, max(0.1, 2.8 * ((x - self._hull.midship) / self.lpp + 0.4)))
        edge = max(math.atan(2 * (self.depth - self.draft) / self.beam), 1e-6)
        drag = c1 * self.water_density * 2.57**2 * self.lateral_area / (2 * GRAVITY * self.displacement)
        c2 = Arm(lambda heel: np.maximum(1.0, heel / (3 * edge) + 0.5))
        c3 = Arm(lambda heel: np.clip(0.26 * heel / edge + 0.3, 0.5, 0.83))
        return as_arm(c2 * (COS * (z - self._upright.draft) + SIN * abs(y) + c3 * self.draft) * drag)

    @property
    def assigned_freeboard(self) -> float:
        """Amidships: at the design draft, or else in the heaviest condition, without any load that it lifts."""
        ship, draft = self._ship, self._hull.draft
        if draft is None:
            conditions = ship.loaded.values() or [self._loading.condition]
            mass = max(ship.mass_in(each) - sum(load.total for load in each.suspended) for each in conditions)
            draft = at_displacement(ship, min(mass, 0.99 * ship.buoyancy.volume * self.water_density), 0.0).draft
        return depth_at_side(self._hull) - draft

    @property
    def crane_trim(self) -> float:
        return float(self._inputs.crane_trim or self._input("crane_heel"))

    @property
    def lifted(self) -> float:
        """The suspended mass."""
        if not self._loading.condition.suspended:
            raise MissingInputError("give the condition a `suspended` load")
        return sum(weight.total for weight in self._loading.condition.suspended)

    @cached_property
    def _swings(self) -> list[tuple[float, float]]:
        """For the loss of each load, and of all together: the area of the swing back, and that left beyond it."""
        condition, swings = self._loading.condition, []
        loads = condition.suspended if self.lifted else ()
        for lost in [loads, *([(load,) for load in loads] if len(loads) > 1 else [])]:
            relieved = Loading(self._ship, condition.after_losing(lost))
            if relieved.upright is None:
                raise NoBalanceError("without its load the vessel founders")
            # It swings whichever way its lever now turns it, and ballast may have listed it either way.
            way = -1 if LeverCurve(relieved, self._curve.side).gz(np.array([self.equilibrium]))[0] > 0 else 1
            far = Measures(LeverCurve(relieved, way * self._curve.side))
            end = min(far.downflooding, far.vanishing)
            swings.append(
                (-far.area(way * self.equilibrium, min(far.equilibrium, end)), far.area(far.equilibrium, end))
            )
        return swings

    @property
    def dropped_reserve(self) -> float:
        """Once a load is lost: the area left on the far side, less that of the swing back."""
        return self.dropped_margin(1.0)

    def dropped_margin(self, factor: float) -> float:
        """The same, with the swing back counted `factor` times."""
        return min(left - factor * back for back, left in self._swings)


def _lightest(ship: Ship) -> Measures | None:
    """Of her lightest condition, if she floats in it. Its curve is not wanted."""
    lightest = min(ship.conditions.values(), key=ship.mass_in, default=None)
    if lightest is None or ship.mass_in(lightest) <= 0 or (loading := Loading(ship, lightest)).upright is None:
        return None
    return Measures(LeverCurve(loading, 1, reach=0))


NAMES = frozenset({*_CONSTANTS, *_INPUTS, *(name for name in dir(Measures) if not name.startswith("_"))})


def measure(measures: Measures, name: str) -> Any:
    return (
        _CONSTANTS[name]
        if name in _CONSTANTS
        else measures._input(name)
        if name in _INPUTS
        else getattr(measures, name)
    )
