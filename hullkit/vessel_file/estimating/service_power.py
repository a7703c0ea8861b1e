"""A vessel's figures for resistance, as its file states them or as it floats, and the power at its service speed."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.errors import EquilibriumError, InputError
from hullkit.formats.tables.record_table import records
from hullkit.formats.text import read_bytes
from hullkit.notes import Note
from hullkit.powering.hull_particulars import Figures, ResistanceKeys
from hullkit.powering.measuring import measured
from hullkit.powering.propulsion import Engine, Power, PowerKeys, propulsion
from hullkit.powering.resistance import resistance
from hullkit.rules.verdicts import Verdict, at_least
from hullkit.running.caching import once
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel_file.vessel import Vessel


def floated(vessel: Vessel, condition: str) -> tuple[Loading, Waterline]:
    """Upright."""
    loading = Loading(vessel, vessel.chosen_conditions(condition)[0])
    if loading.upright is None:
        raise EquilibriumError("the vessel sinks. Lighten it.", f"{vessel.hull.place}, conditions '{condition}'")
    return loading, Waterline.of(vessel.hull, 0.0, loading.upright)


@once
def power_condition(vessel: Vessel) -> str | None:
    """The one that the file names; or else, of those within a tenth of the heaviest in which she floats, the one that
    is hardest to drive. None is the design draft."""
    if vessel.keys.resistance and vessel.keys.resistance.condition:
        return vessel.keys.resistance.condition
    masses: dict[str, float] = {}
    for each in sorted(vessel.conditions.values(), key=vessel.mass_in, reverse=True):
        if (mass := vessel.mass_in(each)) > 0.9 * max(masses.values(), default=0.0) and Loading(
            vessel, each
        ).upright is not None:
            masses[each.name] = mass
    if len(masses) < 2 or not vessel.speed:
        return next(iter(masses), None)
    hulls, knots = {name: stated_figures(vessel, {"condition": name}) for name in masses}, np.array([vessel.speed])
    first = next(iter(hulls.values()))
    method = first.keys.method or resistance(first, knots, None).method
    return max(hulls, key=lambda name: resistance(hulls[name], knots, method).total[0])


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
    if draft is None or draft <= max(vessel.hull.base, vessel.hull.moulded.bounds[0, 2]):
        raise InputError("resistance is measured on the floating hull. Give `draft`, or a condition.", place)
    found = measured(vessel, draft, trim, cog, weights)
    typed = {each.name for each in keys.appendages}
    own = [each for each in found.appendages if typed.isdisjoint((each.name, re.sub(" [PS]$", "", each.name)))]
    if diameter := stated_power(vessel).get("diameter"):
        found.figures["propeller_diameter"] = diameter
    figures = Figures(keys.model_copy(update={"appendages": (*keys.appendages, *own)}), found.figures, place, found.wet)
    figures.tunnel_area = found.tunnel_area
    if own:
        areas = "; ".join(f"{each.name} {each.area:.3g} m², 1 + k = {each.form_factor:g}" for each in own)
        figures.notes.append(Note(f"these appendages of the model add friction but no waves: {areas}"))
    figures.notes += [caution] if caution else []
    return figures


def stated_power(vessel: Vessel) -> dict[str, Any]:
    """The keys of [power], over what its modelled propellers say."""
    stated = vessel.keys.power.model_dump(exclude_unset=True) if vessel.keys.power else {}
    if not (screws := [body for body in vessel.hull.bodies if body.role == "propeller"]):
        return stated
    least = min(screws, key=lambda body: body.span)
    own: dict[str, Any] = {"propellers": len(screws), "diameter": least.span, "blades": least.blades}
    depth = (vessel.hull.draft or 0.0) - float(least.mesh.centroid[2])
    return own | ({"shaft_depth": depth} if vessel.hull.draft and depth > 0 else {}) | stated


def catalogue(beside: Vessel | None, name: str | None) -> list[Engine]:
    if name is None:
        return []
    path = beside.beside(name, "power.engines") if beside else Path(name)
    return list(_engines(path, read_bytes(path)))


@lru_cache(maxsize=1)  # a search asks for each of its designs
def _engines(path: Path, content: bytes) -> list[Engine]:
    numbers = {"power": "mcr|kw|rated power", "rpm": "speed", "mass": "weight", "price": "cost"}
    return [Engine.checked(values, place) for place, values in records(path, numbers, {"name": "engine|model"})[0]]


def service_power(vessel: Vessel, condition: str | None = None, cruise: float | None = None) -> tuple[Power, float]:
    """The power that the service speed needs, at the design draft or in a condition; and the brake power at another
    speed, at the same efficiency."""
    return _service_power(vessel, condition, None if cruise == vessel.speed else cruise)


@once
def _service_power(vessel: Vessel, condition: str | None, cruise: float | None) -> tuple[Power, float]:
    assert vessel.speed
    figures, keys = (
        stated_figures(vessel, {"condition": condition}, at_design=condition is None),
        PowerKeys.checked(stated_power(vessel), vessel.hull.place, "power"),
    )
    power = propulsion(figures, keys, vessel.speed, figures.keys.method, catalogue(vessel, keys.engines), trials=False)
    if cruise is None:
        return power, power.brake_power
    slower = resistance(figures, np.array([cruise]), power.method)
    notes = tuple(dict.fromkeys((*power.notes, *slower.notes)))
    return replace(power, notes=notes), float(power.brake_power * slower.effective_power[0] / power.effective_power)


def power_verdict(power: Power, fitted: float) -> Verdict:
    if power.trusted:
        return at_least("Power", power.mcr, fitted, "kW", "the service speed")
    return Verdict("Power", None, fitted, "kW", None, "the service speed").not_assessed("no method covers the hull")
