"""Strength, subdivision, load line and tonnage of a vessel."""

import numpy as np

from hullkit.arrays import Numbers, finite_number, finite_numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.project.vessel import Vessel, as_vessel
from hullkit.rules.arrangement_checks import ArrangementTable, summary
from hullkit.rules.freeboard import LoadLine, freeboard
from hullkit.rules.freeboard_particulars import FreeboardKeys
from hullkit.rules.tonnage import Tonnages, tonnage
from hullkit.stability.floodable_length import FloodableLength, floodable_curves
from hullkit.stability.girder import GirderLoads, girder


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


def floodable_lengths(vessel: Vessel | Hull, permeabilities: Numbers = (0.95, 0.85, 0.6)) -> list[FloodableLength]:
    """A curve for each permeability, from the design draft on level keel."""
    hull = as_vessel(vessel).hull
    values = finite_numbers(permeabilities, f"{hull.place}, permeabilities")
    if not np.all((values > 0) & (values <= 1)):
        raise InputError(f"{hull.place}, permeabilities: give each as a fraction, over 0 and up to 1.")
    if hull.draft is None:
        raise InputError(f"{hull.place}: floodable length is measured from the design draft. Give `draft`.")
    return floodable_curves(hull, hull.draft, values)


def load_line(vessel: Vessel | Hull, *, rule: str | None = None, type: str | None = None) -> LoadLine:
    """The least freeboard. `rule` and `type` override those of the vessel file's [freeboard]."""
    vessel = as_vessel(vessel)
    stated = vessel.keys.freeboard.model_dump() if vessel.keys.freeboard else {}
    stated |= {key: value for key, value in (("rule", rule), ("type", type)) if value is not None}
    return freeboard(vessel, FreeboardKeys.checked(stated, vessel.hull.place, "freeboard"))


def tonnages(vessel: Vessel | Hull) -> Tonnages:
    """Gross and net, from the enclosed and the cargo volumes."""
    vessel = as_vessel(vessel)
    return tonnage(vessel, vessel.keys.tonnage)


def arrangement_table(vessel: Vessel | Hull) -> ArrangementTable:
    """Deck and room areas, and the collision bulkhead and the double bottom against their rule values."""
    return summary(as_vessel(vessel))
