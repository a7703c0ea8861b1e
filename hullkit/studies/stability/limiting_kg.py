"""The highest KG that passes, by displacement."""

from collections.abc import Sequence

from hullkit.arrays import Numbers, finite_number, finite_numbers, positive_number
from hullkit.geometry.hull import Hull
from hullkit.rules.kg_limit import KgLimit, kg_limit
from hullkit.studies.stability.displacements import working_displacements
from hullkit.threads import mapped
from hullkit.vessel_file.furnishing import Vessel, as_vessel


def limiting_kg(
    vessel: Vessel | Hull,
    displacements: Numbers | None = None,
    *,
    lcg: float | None = None,
    criteria: Sequence[str] | None = None,
) -> list[KgLimit]:
    """The highest fluid KG that passes, with the load at `lcg` or else at each displacement's level LCB."""
    vessel = as_vessel(vessel)
    hull = vessel.hull
    sets = vessel.rulebook.chosen(criteria or vessel.keys.criteria or ["is-general"])
    if displacements is None:
        whole = hull.volume * hull.water_density
        displacements = working_displacements(vessel, None if vessel.masses else (0.2 * whole, 0.8 * whole), 8)
    place = f"{hull.place}, displacements"
    centre = None if lcg is None else finite_number(lcg, f"{hull.place}, lcg")
    masses = [positive_number(mass, place) for mass in finite_numbers(displacements, place)]
    return mapped(lambda mass: kg_limit(vessel, sets, mass, centre), masses)
