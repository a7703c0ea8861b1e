"""Resistance by component, by a method that is named or chosen to suit the hull."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.errors import InputError, named
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import Column, column, number_column
from hullkit.powering.appendage_drag import TUNNEL_DRAG
from hullkit.powering.guldhammer_harvald import guldhammer_harvald
from hullkit.powering.hollenbach import hollenbach
from hullkit.powering.holtrop import holtrop
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.insel_molland import insel_molland
from hullkit.powering.method import Components, Range, dynamic_pressure, friction_line, froude_number
from hullkit.powering.michell import michell
from hullkit.powering.oortmerssen import oortmerssen
from hullkit.powering.rules_of_thumb import barge, froude
from hullkit.powering.savitsky import savitsky
from hullkit.powering.series.delft import delft
from hullkit.powering.series.molland import molland
from hullkit.units import GRAVITY, KNOT

METHODS: dict[str, Callable[[Figures, Floats], Components]] = {
    "holtrop": holtrop,
    "oortmerssen": oortmerssen,
    "guldhammer-harvald": guldhammer_harvald,
    "hollenbach": hollenbach,
    "delft": delft,
    "savitsky": savitsky,
    "barge": barge,
    "molland": molland,
    "insel-molland": insel_molland,
    "froude": froude,
    "michell": michell,
}
_NEAREST = "no method covers this hull, and this is the nearest"
_AIR = 0.001225  # t/m3


@dataclass(frozen=True, eq=False)
class Resistance(Result):
    """Of the whole vessel, by speed. The components add up to `total`."""

    speed: Floats = column("Speed", "kn", 2)
    froude_number: Floats = column("Fn")
    total: Floats = column("Total", "kN", 2)
    friction: Floats = column("Friction", "kN", 2)
    form: Floats = column("Form", "kN", 2)
    wave: Floats = column("Wave", "kN", 2)
    other: Floats = column("Bulb, transom", "kN", 2)
    appendage: Floats = column("Appendages", "kN", 2)
    correlation: Floats = column("Allowance", "kN", 2)
    air: Floats = column("Air", "kN", 2)
    effective_power: Floats = column("Effective power", "kW", 1)
    # Of a planing hull.
    trim_angle: Floats | None = column("Trim", "°", 2)
    wetted_length_ratio: Floats | None = column("Wetted length / beam", "", 2)
    porpoising_limit: Floats | None = column("Porpoising trim", "°", 2)
    method: str = field(kw_only=True)
    in_range: Bools = field(kw_only=True)
    overshoot: Floats = field(kw_only=True, repr=False)  # beyond the worst of its ranges, as a share of that range
    inputs: dict[str, float] = field(kw_only=True)
    details: dict[str, Floats | float] = field(kw_only=True, repr=False)
    others: dict[str, "Resistance"] = field(default_factory=dict, kw_only=True, repr=False)  # by method
    notes: tuple[Note, ...] = ()


def _outside(each: Range) -> Bools:
    return np.asarray(
        ~((each.value >= each.low - 1e-4 * abs(each.low)) & (np.asarray(each.value) <= each.high * (1 + 1e-4)))
    )


def _overshoot(each: Range) -> Floats:
    beyond = np.maximum(each.low - each.value, each.value - min(each.high, 1e99))
    span = each.high - each.low if np.isfinite(each.high) else each.low or 1e-9
    return np.asarray(np.where(_outside(each), np.nan_to_num(beyond / span, nan=np.inf), 0.0))


def _fits(name: str, hull: Figures, speed: float) -> bool:
    try:
        return not any(_outside(each).any() for each in METHODS[name](hull, np.array([speed])).ranges)
    except InputError:
        return False


def suited_method(hull: Figures, speed: float) -> tuple[str, str]:
    """For the highest speed in m/s; and why."""
    if hull.hulls > 1 and hull.lwl > 6 * hull.beam:
        if _fits("molland", hull, speed):
            return "molland", "this is a catamaran within its series"
        if _fits("insel-molland", hull, speed):
            return "insel-molland", "this is a fast catamaran within its series"
        return "michell", "this is a catamaran outside Molland's series"
    if speed / (GRAVITY * hull.volume ** (1 / 3)) ** 0.5 > 2 and hull.transom_area > 0.4 * hull.section_area:
        return "savitsky", "the hull has a deep transom, and its speed is that of planing"
    if (
        hull.cp > 0.92
        or hull.lwl < 2.8 * hull.beam
        or hull.entrance_angle > 70
        or (hull.cm > 0.97 and hull.cp > 0.8 and hull.lwl < 4.5 * hull.beam)
    ):
        if _fits("delft", hull, speed):
            return "delft", "this is a hull within its range of yachts"
        if hull.cp <= 0.92 and (hull.cm < 0.9 or (hull.cp < 0.75 and hull.entrance_angle <= 70)):  # she is no barge
            return ("oortmerssen" if hull.lwl < 80 else "holtrop"), _NEAREST
        why = "the hull is too full, short or blunt for the methods for ships"
        return "barge", why if _fits("barge", hull, speed) else _NEAREST
    if hull.lwl < 50 and _fits("oortmerssen", hull, speed):
        return "oortmerssen", "this is a small ship within its range of tugs and trawlers"
    if _fits("holtrop", hull, speed):
        return "holtrop", "this is a displacement ship within its range"
    for name in ("delft", "hollenbach"):
        if _fits(name, hull, speed):
            return name, "the hull is within its range, and outside Holtrop's"
    if hull.lwl > 8 * hull.beam and hull.cb < 0.6 and hull.wet is not None:
        return "michell", "this is a slender hull outside Holtrop's range"
    return ("oortmerssen" if hull.lwl < min(80, 3.9 * hull.beam) else "holtrop"), _NEAREST


def covering(hull: Figures, speed: float) -> list[str]:
    """The methods that are made for such a hull, and whose ranges hold at a speed in m/s."""
    names = ("molland",) if hull.hulls > 1 else ("holtrop", "oortmerssen", "guldhammer-harvald", "hollenbach", "delft")
    return [name for name in names if _fits(name, hull, speed)]


def resistance(hull: Figures, knots: Floats, method: str | None) -> Resistance:
    if knots.min() < 0 or not 0 < knots.max() <= 200:
        raise InputError("give speeds in knots, from 0 to 200 and not all zero.", f"{hull.place}, speeds")
    notes, moving = [], knots > 0
    speed = np.where(moving, knots, knots.max()) * KNOT
    if method is None:
        method, why = suited_method(hull, float(speed.max()))
        notes.append(Note(f"the method is {method}, since {why}", kind=Kind.METHOD))
        hull.used.clear()
    parts = named(method, METHODS, "method", hull.place)(hull, speed)
    appendage, air = parts.appendage, parts.air
    if appendage is None:
        area = sum(each.area * each.form_factor for each in hull.keys.appendages)
        appendage = dynamic_pressure(hull, speed) * area * friction_line(hull, speed, hull.lwl) if area else 0.0
    elif hull.keys.appendages:
        notes.append(
            Note(f"{method} has its own allowance for appendages, and those that are stated or modelled are not used")
        )
    appendage = (
        appendage + 2 * dynamic_pressure(hull, speed) * hull.tunnel_area * TUNNEL_DRAG
        if hull.tunnel_area
        else appendage
    )
    if air is None and (hull.keys.head_wind or not parts.has_still_air):
        squares = (speed + hull.keys.head_wind * KNOT) ** 2 - speed**2 * parts.has_still_air
        air = _AIR / 2 * hull.keys.air_drag * hull.frontal_area * squares
    if hull.keys.head_wind and not hull.frontal_area:
        raise InputError("a head wind needs the `frontal_area`. Give it.", hull.place)
    forces: list[Floats] = [
        np.asarray(moving * each, dtype=float)
        for each in (
            parts.friction,
            parts.form,
            parts.wave,
            parts.other,
            appendage,
            parts.correlation,
            0.0 if air is None else air,
        )
    ]
    total, outside = np.sum(forces, axis=0), np.zeros(len(knots), dtype=bool)
    for each in parts.ranges:
        outside |= _outside(each) & moving
    if hull.hulls > 1 and method not in ("michell", "molland", "insel-molland"):
        notes.append(Note("the two hulls are taken apart, without their interference"))
    notes += [*_complaints(parts.ranges, method, knots), *parts.notes, *hull.notes]
    fn = froude_number(hull.lwl, knots * KNOT) if hull.has("lwl") else np.full(len(knots), np.nan)
    overshoot = np.max([0 * speed, *(_overshoot(each) + 0 * speed for each in parts.ranges)], axis=0)
    friction, form, wave, other, appendages, correlation, wind = forces
    trim, wetted, limit = (
        np.where(moving, parts.details[key], np.nan) if key in parts.details else None
        for key in ("trim_angle", "wetted_length_ratio", "porpoising_limit")
    )
    return Resistance(
        knots, fn, total, friction, form, wave, other, appendages, correlation, wind, total * speed,
        trim, wetted, limit,
        method=method, in_range=~outside, overshoot=overshoot,
        inputs=dict(hull.used), details=parts.details, notes=tuple(notes),
    )  # fmt: skip


def _complaints(ranges: tuple[Range, ...], method: str, knots: Floats) -> Iterator[Note]:
    for each in ranges:
        limits = f"{each.low:g} to {each.high:g}" if np.isfinite(each.high) else f"{each.low:g} or more"
        if np.ndim(each.value) == 0:
            if _outside(each):
                digits = 5 if float(f"{each.value:.3g}") in (each.low, each.high) else 3
                yield Note(
                    f"{each.name} is {each.value:.{digits}g}, outside the range of {method} ({limits})", kind=Kind.RANGE
                )
        elif len(at := knots[_outside(each) & (knots > 0)]):
            listed = (
                ", ".join(f"{speed:g}" for speed in at)
                if len(at) < 6
                else f"{len(at)} speeds from {at.min():g} to {at.max():g}"
            )
            yield Note(f"{each.name} is outside the range of {method} ({limits}) at {listed} kn", kind=Kind.RANGE)


def with_spread(hull: Figures, curve: Resistance, knots: float) -> Resistance:
    """With the curves of the other methods that cover the hull at that speed, and of those that are asked for."""
    fitting = covering(hull, knots * KNOT)
    names = [name for name in dict.fromkeys((*fitting, *hull.keys.compare)) if name != curve.method]
    others, notes = {name: resistance(hull, curve.speed, name) for name in names}, curve.notes
    own = {name: resistance(hull, np.array([knots]), name) for name in dict.fromkeys((curve.method, *fitting))}
    totals = {name: float(each.total[0]) for name, each in own.items() if each.in_range[0]}
    if set(totals) - {curve.method}:
        listed = ", ".join(f"{name} {totals[name]:.4g} kN" for name in sorted(totals, key=totals.__getitem__))
        spread = (
            f": a spread of {100 * (max(totals.values()) / min(totals.values()) - 1):.0f} %" if len(totals) > 1 else ""
        )
        notes += (Note(f"at {knots:g} kn, the methods that cover this hull give {listed}{spread}", kind=Kind.FINDING),)
    return replace(curve, others=others, notes=notes)


def spread_columns(curve: Resistance) -> list[Column]:
    """The total by each further method."""
    return [number_column(f"total_by_{name}", f"By {name}", "kN", 2, each.total) for name, each in curve.others.items()]
