"""Shear force and bending moment in each condition."""

from hullkit.arrays import finite_number
from hullkit.errors import InputError
from hullkit.stability.girder import GirderLoads, girder
from hullkit.vessel_file.furnishing import Vessel, as_vessel


def girder_loads(vessel: Vessel, *, wave: float = 0.0, condition: str | None = None) -> list[GirderLoads]:
    """For each condition, in still water; or on a wave of that height, hogging if positive and sagging if negative."""
    vessel = as_vessel(vessel)
    hull = vessel.hull
    if abs(finite_number(wave, f"{hull.place}, wave")) > hull.lpp / 7:
        raise InputError(f"{hull.place}, wave: a wave as long as the ship breaks at {hull.lpp / 7:.3g} m. Give less.")
    return [girder(vessel, each, wave) for each in vessel.chosen_conditions(condition)]


def standard_wave(vessel: Vessel) -> float:
    return vessel.hull.lpp / 20


def loads_in_each_water(vessel: Vessel, condition: str | None = None) -> dict[str, list[GirderLoads]]:
    """In still water, and on the standard wave's crest and in its trough."""
    waters = {"still water": 0, "hogging": 1, "sagging": -1}
    return {
        water: girder_loads(vessel, wave=sign * standard_wave(vessel), condition=condition)
        for water, sign in waters.items()
    }
