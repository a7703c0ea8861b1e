"""A vessel's figures for resistance, as its file states them or as it floats, and the power at its service speed."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.errors import EquilibriumError, InputError
from hullkit.formats.tables.record_table import records
from hullkit.powering.figures import Figures, ResistanceKeys
from hullkit.powering.measuring import measured
from hullkit.powering.propulsion import Engine, Power, PowerKeys, propulsion
from hullkit.powering.resistance import resistance
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel_file.furnishing import Vessel


def floated(vessel: Vessel, condition: str) -> tuple[Loading, Waterline]:
    """Upright."""
    loading = Loading(vessel, vessel.chosen_conditions(condition)[0])
    if loading.upright is None:
        raise EquilibriumError(f"{vessel.hull.place}, conditions '{condition}': the vessel sinks. Lighten it.")
    return loading, Waterline.of(vessel.hull, 0.0, loading.upright)


def given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def stated_figures(
    vessel: Vessel | None, overrides: dict[str, Any], also: Iterable[str] = (), *, at_design: bool = False
) -> Figures:
    place = vessel.hull.place if vessel else "resistance"
    stated = vessel.keys.resistance.model_dump(exclude_unset=True) if vessel and vessel.keys.resistance else {}
    keys = ResistanceKeys.checked(stated | given(overrides), place, also=also)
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


def catalogue(beside: Vessel | None, name: str | None) -> list[Engine]:
    if name is None:
        return []
    path = beside.beside(name, "power.engines") if beside else Path(name)
    numbers = {"power": "mcr|kw|rated power", "rpm": "speed", "mass": "weight", "price": "cost"}
    return [Engine.checked(values, place) for place, values in records(path, numbers, {"name": "engine|model"})[0]]


def at_design_draft(vessel: Vessel, cruise: float | None) -> tuple[Power, float]:
    """The power that the service speed needs; and the brake power at another speed, at the same efficiency."""
    assert vessel.speed
    figures, keys = stated_figures(vessel, {}, at_design=True), vessel.keys.power or PowerKeys()
    power = propulsion(figures, keys, vessel.speed, figures.keys.method, catalogue(vessel, keys.engines), trials=False)
    if cruise is None or cruise == vessel.speed:
        return power, power.brake_power
    slower = resistance(figures, np.array([cruise]), power.method)
    notes = tuple(dict.fromkeys((*power.notes, *slower.notes)))
    return replace(power, notes=notes), float(power.brake_power * slower.effective_power[0] / power.effective_power)
