"""Resistance and power of a vessel."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.arrays import Numbers, finite_numbers, positive_number, round_values
from hullkit.errors import EquilibriumError, InputError
from hullkit.formats.tables.record_table import records
from hullkit.geometry.hull import Hull
from hullkit.powering.figures import Figures, ResistanceKeys
from hullkit.powering.measuring import measured
from hullkit.powering.propulsion import Engine, Power, PowerKeys, propulsion
from hullkit.powering.resistance import Resistance, resistance
from hullkit.project.vessel import Vessel, as_vessel
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loading import Loading


def floated(vessel: Vessel, condition: str) -> tuple[Loading, Waterline]:
    """Upright."""
    loading = Loading(vessel, vessel.chosen_conditions(condition)[0])
    if loading.upright is None:
        raise EquilibriumError(f"{vessel.hull.place}, conditions '{condition}': the vessel sinks. Lighten it.")
    return loading, Waterline.of(vessel.hull, 0.0, loading.upright)


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _figures(
    vessel: Vessel | None, overrides: dict[str, Any], also: Iterable[str] = (), *, at_design: bool = False
) -> Figures:
    place = vessel.hull.place if vessel else "resistance"
    stated = vessel.keys.resistance.model_dump(exclude_unset=True) if vessel and vessel.keys.resistance else {}
    keys = ResistanceKeys.checked(stated | _given(overrides), place, also=also)
    if vessel is None:
        return Figures(keys, {}, place)
    draft, trim, cog, weights = vessel.hull.draft, 0.0, None, vessel.lightship.weights
    caution = None
    if keys.condition is not None and not at_design:
        loading, water = floated(vessel, keys.condition)
        draft, trim, cog = water.draft, water.trim, (loading.cog[0], loading.cog[2])
        weights, caution = loading.condition.weights, upright_caution(loading)
    if draft is None or draft <= max(vessel.hull.base, vessel.hull.bounds[0, 2]):
        raise InputError(f"{place}: resistance is measured on the floating hull. Give `draft`, or a condition.")
    own, wet = measured(vessel, draft, trim, cog, weights)
    figures = Figures(keys, own, place, wet)
    figures.notes += [caution] if caution else []
    return figures


def resistance_curve(
    vessel: Vessel | Hull | None,
    speeds: Numbers | None = None,
    *,
    method: str | None = None,
    condition: str | None = None,
    **keys: Any,
) -> Resistance:
    """Resistance at each speed in knots, at the design draft or in a condition.

    Further keywords are those of [resistance], and replace what is measured. With None for a vessel, they are
    all there is.
    """
    ship = None if vessel is None else as_vessel(vessel)
    figures = _figures(ship, keys | {"method": method, "condition": condition})
    if speeds is None and figures.keys.speeds is None:
        if not (ship and ship.speed):
            raise InputError(f"{figures.place}: give the speeds, or the vessel's `speed`.")
        speeds = np.union1d(round_values(0.35 * ship.speed, 1.15 * ship.speed, 16), [ship.speed])
        if figures.keys.method is None:  # it should suit the service speed, not the curve's end
            chosen = resistance(figures, np.array([ship.speed]), None)
            curve = resistance(figures, speeds, chosen.method)
            return replace(curve, notes=(chosen.notes[0], *curve.notes))
    knots = finite_numbers(figures.keys.speeds or () if speeds is None else speeds, f"{figures.place}, speeds")
    return resistance(figures, knots, figures.keys.method)


def required_power(
    vessel: Vessel | Hull | None,
    speed: float | None = None,
    *,
    method: str | None = None,
    condition: str | None = None,
    **keys: Any,
) -> Power:
    """The propeller and the power for a speed in knots. Further keywords are those of [power] and [resistance]."""
    ship = None if vessel is None else as_vessel(vessel)
    own = {key: keys.pop(key) for key in PowerKeys.model_fields if key in keys}
    figures = _figures(ship, keys | {"method": method, "condition": condition}, PowerKeys.model_fields)
    stated = ship.keys.power.model_dump(exclude_unset=True) if ship and ship.keys.power else {}
    power = PowerKeys.checked(stated | _given(own), figures.place, "power")
    speed = ship.speed if ship and speed is None else speed
    if speed is None:
        raise InputError(f"{figures.place}: give the `speed`, in knots.")
    engines = _catalogue(None if own.get("engines") else ship, power.engines)
    return propulsion(figures, power, positive_number(speed, f"{figures.place}, speed"), figures.keys.method, engines)


def _catalogue(beside: Vessel | None, name: str | None) -> list[Engine]:
    if name is None:
        return []
    path = beside.beside(name, "power.engines") if beside else Path(name)
    numbers = {"power": "mcr|kw|rated power", "rpm": "speed", "mass": "weight", "price": "cost"}
    return [Engine.checked(values, place) for place, values in records(path, numbers, {"name": "engine|model"})[0]]


def at_design_draft(vessel: Vessel, cruise: float | None) -> tuple[Power, float]:
    """The power that the service speed needs; and the brake power at another speed, at the same efficiency."""
    assert vessel.speed
    figures, keys = _figures(vessel, {}, at_design=True), vessel.keys.power or PowerKeys()
    power = propulsion(figures, keys, vessel.speed, figures.keys.method, _catalogue(vessel, keys.engines), trials=False)
    if cruise is None or cruise == vessel.speed:
        return power, power.brake_power
    slower = resistance(figures, np.array([cruise]), power.method)
    notes = tuple(dict.fromkeys((*power.notes, *slower.notes)))
    return replace(power, notes=notes), float(power.brake_power * slower.effective_power[0] / power.effective_power)
