"""From resistance to the engine: the propeller, the chain of efficiencies, bollard pull and attainable speed."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Any

import numpy as np
import scipy
from pydantic import Field

from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.powering import holtrop
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.propeller import AREA_RATIOS, PITCH_RATIOS, Propeller, keller_area_ratio
from hullkit.powering.resistance import resistance
from hullkit.schema.keys import Count, Keys, NotNegative, Number, Positive
from hullkit.schema.ranges import usually
from hullkit.units import KNOT

Efficiency = Annotated[Positive, Field(le=1)]
Share = Annotated[Number, Field(gt=-0.5, lt=0.8)]
Margin = Annotated[NotNegative, Field(le=1)]
NEAR_RANGE = 0.1  # the share by which a hull may be outside a range, and still be given a power
_BOLLARD_DEDUCTION = 0.03
_SMALLEST = 0.3  # of the diameter that fits: the least that is tried


class PowerKeys(Keys):
    """The table [power]. An efficiency that is stated replaces the one that would be worked out."""

    propellers: Annotated[Count, Field(ge=1, le=8)] | None = None  # default: one to a hull
    diameter: Positive | None = usually(None, 1, "depth", most=4)  # the most that fits; default: 0.65 of the draft
    blades: Annotated[Count, Field(ge=2, le=7)] = 4
    rpm: Positive | None = None
    shaft_depth: Positive | None = usually(None, 1.5, "depth", most=4)
    wake: Share | None = None
    thrust_deduction: Share | None = None
    open_water: Efficiency | None = None
    rotative: Positive | None = usually(0.85, 1.15)
    propulsive: Efficiency | None = None  # of hull and propeller together
    shaft: Efficiency = 0.98
    gear: Efficiency = 0.975
    sea_margin: Margin = usually(0.04, 0.6, default=0.15)  # on the resistance
    power_margin: Margin = 0.0  # on the brake power
    service_rating: Efficiency = 0.85  # of MCR
    installed: Positive | None = usually(None, 100, "buoyancy", units={"W": 1000})  # kW in all
    engines: str | None = None  # a catalogue file


class Engine(Keys):
    name: str
    power: Positive
    rpm: Positive | None = None
    mass: Positive | None = None
    price: NotNegative | None = None


@dataclass(frozen=True, kw_only=True)
class Power(Result):
    """Of all shafts together, in service. What does not apply is NaN."""

    speed: float = column("Speed", "kn", 2)
    resistance: float = column("Resistance in calm water", "kN", 2)
    effective_power: float = column("Effective power", "kW", 1)
    wake: float = column("Wake fraction")
    thrust_deduction: float = column("Thrust deduction")
    thrust: float = column("Thrust, with the sea margin", "kN", 2)
    diameter: float = column("Propeller diameter", "m")
    pitch_ratio: float = column("Pitch ratio")
    area_ratio: float = column("Blade area ratio")
    least_area_ratio: float = column("Least ratio against cavitation")
    rpm: float = column("Propeller speed", "rpm", 0)
    hull_efficiency: float = column("Hull efficiency")
    open_water_efficiency: float = column("Open-water efficiency")
    rotative_efficiency: float = column("Rotative efficiency")
    propulsive_efficiency: float = column("Propulsive efficiency")
    delivered_power: float = column("Delivered power", "kW", 1)
    shaft_power: float = column("Shaft power", "kW", 1)
    brake_power: float = column("Brake power", "kW", 1)
    mcr: float = column("MCR needed", "kW", 1)
    installed_power: float = column("MCR installed", "kW", 1)
    attainable_speed: float = column("Speed with that power", "kn", 2)
    bollard_pull: float = column("Bollard pull", "kN", 1)
    method: str = ""
    propellers: int = 1
    cavitates: bool | None = None
    engine: Engine | None = None
    condition: str = ""  # none, at the design draft
    in_range: bool = True  # of the method, at this speed
    overshoot: float = 0.0  # the most by which it is outside a range, as a share
    trusted: bool = True  # the method is named, or the hull is near its ranges
    notes: tuple[Note, ...] = ()


def _on_bounds(propeller: Propeller, limit: float) -> Iterator[Note]:
    for bound in PITCH_RATIOS:
        if abs(propeller.pitch_ratio - bound) < 0.005:
            yield Note(
                f"the pitch ratio lies on the B series' bound of {bound:g}, so it is not an optimum", kind=Kind.BOUND
            )
    if propeller.area_ratio <= AREA_RATIOS[0]:
        yield Note(f"the blade area ratio lies on the B series' bound of {AREA_RATIOS[0]:g}", kind=Kind.BOUND)
    if propeller.diameter < 1.001 * _SMALLEST * limit:
        yield Note(
            "the diameter is the least that was tried, so it is not an optimum; give a smaller `diameter`",
            kind=Kind.BOUND,
        )


class _Drive:
    def __init__(self, hull: Figures, keys: PowerKeys, method: str) -> None:
        self.hull, self.keys, self.method = hull, keys, method
        self.count = keys.propellers or hull.hulls
        self.by_holtrop = method in ("holtrop", "oortmerssen", "guldhammer-harvald", "froude")
        self.notes: dict[Note, None] = {}

    @property
    def limit(self) -> float:
        if self.keys.diameter is None:
            self.notes[Note("no `diameter` is given, so the propeller may be 0.65 of the draft")] = None
        return float(self.keys.diameter or 0.65 * self.hull.draft)

    def interaction(self, speed: float) -> tuple[float, float]:
        wake, deduction = self.keys.wake, self.keys.thrust_deduction
        if wake is not None and deduction is not None:
            return wake, deduction
        if self.by_holtrop:
            usual, source = holtrop.interaction(self.hull, speed, self.limit, self.count), "are Holtrop's"
        elif self.method == "barge":
            own = 2 * self.hull.cb**5 * (1 - self.hull.cb) + 0.04
            usual, source = (own, 0.7 * own + 0.06), "are a rule of thumb on the block coefficient"
        else:
            usual, source = (0.05, 0.1), "are taken as 0.05 and 0.10"
        self.notes[Note(f"the wake and the thrust deduction {source}, where they are not stated")] = None
        held = float(np.clip(usual[0], -0.1, 0.6))
        if wake is None and held != usual[0]:
            self.notes[
                Note(
                    f"the wake's formula gives {usual[0]:.2f}, and is held to {held:g}; state the `wake`",
                    kind=Kind.BOUND,
                )
            ] = None
        return held if wake is None else wake, usual[1] if deduction is None else deduction

    def least_area(self, thrust: float, diameter: float) -> float:
        depth = self.keys.shaft_depth or max(self.hull.draft + self.hull.trim / 2 - 0.525 * diameter, 0.5 * diameter)
        return keller_area_ratio(thrust, diameter, self.keys.blades, depth, self.hull.water_density, self.count == 1)

    def best_propeller(self, thrust: float, inflow: float) -> Propeller:
        density = self.hull.water_density

        def shaped(diameter: float, pitch: float) -> Propeller:
            return Propeller(
                diameter, pitch, float(np.clip(self.least_area(thrust, diameter), *AREA_RATIOS)), self.keys.blades
            )

        def loss(each: Propeller | None) -> float:
            return 1.0 if each is None else -each.efficiency(each.advance_ratio(thrust, inflow, density))

        def at(diameter: float) -> Propeller | None:
            if self.keys.rpm is None:
                return shaped(
                    diameter,
                    scipy.optimize.minimize_scalar(
                        lambda pitch: loss(shaped(diameter, pitch)), bounds=PITCH_RATIOS, options={"xatol": 1e-3}
                    ).x,
                )
            wanted = inflow / (self.keys.rpm / 60 * diameter)

            def miss(pitch: float) -> float:
                return shaped(diameter, pitch).advance_ratio(thrust, inflow, density) - wanted

            return (
                shaped(diameter, scipy.optimize.brentq(miss, *PITCH_RATIOS))
                if miss(PITCH_RATIOS[0]) <= 0 <= miss(PITCH_RATIOS[1])
                else None
            )

        best = min(map(at, (self.limit * np.linspace(1, _SMALLEST, 71 if self.keys.rpm else 8)).tolist()), key=loss)
        if best is None:
            raise InputError(
                f"no B-series propeller of up to {self.limit:.3g} m gives the thrust at "
                f"{self.keys.rpm:g} rpm. Change either.",
                f"{self.hull.place}, power.rpm",
            )
        self.notes |= dict.fromkeys(_on_bounds(best, self.limit))
        return best

    def chain(self, knots: float, propeller: Propeller | None) -> tuple[dict[str, float], Propeller | None]:
        """At a speed, with a propeller or else the best one."""
        keys, speed = self.keys, knots * KNOT
        drag = float(resistance(self.hull, np.array([knots]), self.method).total[0])
        if not 0 < drag < math.inf:
            raise InputError(
                f"{self.method} gives no resistance at {knots:g} kn. Choose another method.", self.hull.place
            )
        figures, whole = {"speed": knots, "resistance": drag, "effective_power": drag * speed}, keys.propulsive
        if whole is None:
            wake, deduction = self.interaction(speed)
            thrust, inflow = drag * (1 + keys.sea_margin) / (1 - deduction), speed * (1 - wake)
            open_water, rotative = keys.open_water, keys.rotative or 1.0
            if open_water is None:
                propeller = propeller or self.best_propeller(thrust / self.count, inflow)
                advance = propeller.advance_ratio(thrust / self.count, inflow, self.hull.water_density)
                open_water = propeller.efficiency(advance)
                figures |= {key: getattr(propeller, key) for key in ("diameter", "pitch_ratio", "area_ratio")}
                figures |= {
                    "rpm": 60 * inflow / (advance * propeller.diameter),
                    "least_area_ratio": self.least_area(thrust / self.count, propeller.diameter),
                }
                if keys.rotative is None and self.by_holtrop:
                    rotative = holtrop.rotative_efficiency(
                        self.hull, propeller.area_ratio, propeller.pitch_ratio, self.count
                    )
            figures |= {
                "wake": wake,
                "thrust_deduction": deduction,
                "thrust": thrust,
                "hull_efficiency": (1 - deduction) / (1 - wake),
            }
            figures |= {"open_water_efficiency": open_water, "rotative_efficiency": rotative}
            whole = figures["hull_efficiency"] * open_water * rotative
        delivered = drag * speed * (1 + keys.sea_margin) / whole
        brake = delivered / keys.shaft / keys.gear
        figures |= {
            "propulsive_efficiency": whole,
            "delivered_power": delivered,
            "shaft_power": delivered / keys.shaft,
            "brake_power": brake,
        }
        return figures | {"mcr": brake * (1 + keys.power_margin) / keys.service_rating}, propeller


def _speed_for(mcr: Callable[[float], float], installed: float, start: float) -> float:
    """The first speed that takes all the power, since a planing hull may need as much at its hump as beyond it."""
    speeds = start * 1.1 ** np.arange(-8, 14)
    for slow, fast in pairwise(speeds.tolist()):
        if mcr(fast) >= installed:
            return (
                float(scipy.optimize.brentq(lambda knots: mcr(knots) - installed, slow, fast, xtol=1e-6))
                if mcr(slow) < installed
                else math.nan
            )
    return math.nan


def propulsion(
    hull: Figures,
    keys: PowerKeys,
    knots: float,
    method: str | None,
    engines: Sequence[Engine] = (),
    *,
    trials: bool = True,
) -> Power:
    """Without `trials`, the speed that the installed power reaches is not sought."""
    calm = resistance(hull, np.array([knots]), method)
    drive = _Drive(hull, keys, calm.method)
    figures, propeller = drive.chain(knots, None)
    notes = [*calm.notes, *drive.notes]
    if not (in_range := bool(calm.in_range[0])) and engines:
        notes.append(Note("no engine is chosen by a method that does not cover the hull", kind=Kind.NOT_ASSESSED))
        engines = ()
    engine = min(
        (each for each in engines if each.power >= figures["mcr"] / drive.count),
        key=lambda each: each.power,
        default=None,
    )
    if engines and engine is None:
        notes.append(
            Note(
                f"no engine in the catalogue gives the {figures['mcr'] / drive.count:.0f} kW that each shaft needs",
                kind=Kind.FINDING,
            )
        )
    installed = keys.installed or (engine.power * drive.count if engine else None)
    if installed and trials:
        reached = _speed_for(lambda speed: drive.chain(speed, propeller)[0]["mcr"], installed, knots)
        figures |= {"installed_power": installed, "attainable_speed": reached}
        if math.isnan(reached):
            notes.append(
                Note("the installed power is far from what this speed needs; try another speed", kind=Kind.FINDING)
            )
        elif calm.in_range[0] and not resistance(hull, np.array([reached]), calm.method).in_range[0]:
            notes.append(
                Note(
                    f"the speed that the installed power reaches is outside the range of {calm.method}",
                    kind=Kind.FINDING,
                )
            )
    if propeller:
        # A fixed pitch holds the engines to their rated torque: that of full power on the propeller's curve.
        power = (installed or figures["mcr"]) * keys.shaft * keys.gear
        rated = figures["rpm"] / 60 * (power / figures["delivered_power"]) ** (1 / 3)
        torque = power / (2 * math.pi * rated)
        figures["bollard_pull"] = float(
            (1 - _BOLLARD_DEDUCTION) * torque / propeller.diameter * propeller.kt(0) / propeller.kq(0)
        )
    cavitates = propeller and figures["least_area_ratio"] > propeller.area_ratio + 1e-9
    if cavitates:
        notes.append(
            Note(
                "no B-series blade is broad enough to keep this propeller from cavitating; allow a larger one, or more "
                "of them",
                kind=Kind.FINDING,
            )
        )
    blank = {key: math.nan for key, item in Power.__dataclass_fields__.items() if item.metadata}
    result = Power(**blank | figures)  # type: ignore[arg-type]
    return replace(
        result,
        method=calm.method,
        propellers=drive.count,
        cavitates=bool(cavitates) if propeller else None,
        engine=engine,
        in_range=in_range,
        overshoot=float(calm.overshoot[0]),
        trusted=bool(method or calm.overshoot[0] <= NEAR_RANGE),
        notes=tuple(notes),
    )


def withheld(power: Power) -> Power:
    """Without the figures of a method that was only the nearest."""
    if power.trusted:
        return power
    blank: dict[str, Any] = {key: math.nan for key, item in Power.__dataclass_fields__.items() if item.metadata}
    blank |= {"speed": power.speed, "installed_power": power.installed_power}
    notes = [note for note in power.notes if note.kind == Kind.RANGE]
    why = "no method covers this hull at this speed, so no power is given and no engine is chosen"
    return replace(
        power,
        **blank,
        cavitates=None,
        notes=(Note(f"{why}. Name a `method` for a rough figure", kind=Kind.RANGE), *notes),
    )
