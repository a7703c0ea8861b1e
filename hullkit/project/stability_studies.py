"""Tanks and stability of a vessel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers, positive_number, round_step, round_values
from hullkit.errors import EquilibriumError, InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics import righting, solver
from hullkit.project.vessel import Vessel, as_vessel
from hullkit.rules.assessment import Stability, assessed
from hullkit.rules.limiting_kg import KgLimit, kg_limit
from hullkit.stability.damage_cases import unopened
from hullkit.stability.loading import Loading
from hullkit.stability.survey import Inclining, Survey, inclined, mark_zeros, surveyed
from hullkit.tables import column
from hullkit.threads import mapped
from hullkit.vessel.soundings import Soundings, soundings


@dataclass(frozen=True, eq=False)
class TankTable:
    """A tank when full."""

    name: str
    fluid: str
    density: float = column("Density", "t/m³")
    volume: float = column("Volume", "m³")
    mass: float = column("Mass", "t")
    lcg: float = column("LCG", "m")
    tcg: float = column("TCG", "m")
    vcg: float = column("VCG", "m")
    max_fsm: float = column("Greatest FSM", "t·m", 2)
    soundings: Soundings = field(kw_only=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class Damaged(Stability):
    """`name` is that of the case. `displacement` is the mass that is left, without the flood water."""

    condition: str
    flooded: tuple[str, ...]
    not_opened: tuple[str, ...] = ()  # the compartments that no case opens in this condition


def tank_tables(vessel: Vessel, *, trim: float = 0.0, heel: float = 0.0, step: float | None = None) -> list[TankTable]:
    """Capacities, and soundings every `step` metres at a trim in metres by the stern and a heel to starboard."""
    place = vessel.hull.place
    if not abs(finite_number(heel, f"{place}, heel")) < 90:
        raise InputError(f"{place}, heel: a tank cannot be sounded at {heel:g}°. Give less than 90.")
    angle = math.radians(heel)
    trim_angle = math.atan(finite_number(trim, f"{place}, trim") / vessel.hull.lpp * math.cos(angle))
    tables = []
    for tank in as_vessel(vessel).tanks:
        depth, depths, density = float(np.ptp(tank.mesh.bounds[:, 2])), None, tank.density or 0.0
        if step is not None:
            if depth / positive_number(step, f"{place}, step") > 10_000:
                raise InputError(f"{place}, step: {step:g} m makes over 10,000 soundings. Give more.")
            depths = np.append(np.arange(0, depth * (1 - 1e-6), step).round(12), depth)
        table = soundings(tank, depths, angle, trim_angle)
        greatest = soundings(tank, depth * np.linspace(1e-6, 1 - 1e-6, 41)).fsm.max()
        lcg, tcg, vcg = (tank.mesh.centroid.round(12) + 0.0).tolist()
        tables.append(
            TankTable(
                tank.name,
                tank.fluid,
                density,
                tank.capacity,
                tank.capacity * density,
                lcg,
                tcg,
                vcg,
                greatest,
                soundings=table,
            )
        )
    return tables


def intact_stability(
    vessel: Vessel, *, condition: str | None = None, criteria: Sequence[str] | None = None
) -> list[Stability]:
    """Each condition, or the one named, with the verdicts of its criteria or of those given."""
    vessel = as_vessel(vessel)
    return [
        assessed(
            Loading(vessel, each), vessel.rulebook.chosen(each.criteria if criteria is None else criteria), each.name
        )
        for each in vessel.chosen_conditions(condition)
    ]


def damage_stability(
    vessel: Vessel, *, condition: str | None = None, criteria: Sequence[str] | None = None
) -> list[Damaged]:
    """Each damage case in each condition, by lost buoyancy."""
    vessel = as_vessel(vessel)
    if not vessel.damage:
        raise InputError(
            f"{vessel.hull.place}: there is no damage case. Give [[compartments]] and [[damage]] in a vessel file."
        )
    jobs, dry = [], {}
    for each in vessel.chosen_conditions(condition):
        cases = [
            case
            for case in vessel.damage
            if condition is not None or case.keys.conditions is None or each.name in case.keys.conditions
        ]
        jobs += [(Loading(vessel, each, case.flooded), case) for case in cases]
        dry[each.name] = unopened(vessel, cases)

    def damaged(number: int) -> Damaged:
        loading, case = jobs[number]
        names = next(each for each in (criteria, case.keys.criteria, vessel.keys.damage_criteria) if each is not None)
        result = assessed(loading, vessel.rulebook.chosen(names), case.name)
        name, flooded = loading.condition.name, tuple(space.name for space in case.flooded)
        result = replace(result, notes=result.notes + (f"no case opens {', '.join(dry[name])}",) * bool(dry[name]))
        return Damaged(**vars(result), condition=name, flooded=flooded, not_opened=dry[name])

    return mapped(damaged, range(len(jobs)))


def working_displacements(vessel: Vessel, usual: tuple[float, float] | None, count: int) -> Floats:
    """Round values over a usual range, or about the conditions; and on until they span every condition that floats."""
    whole = vessel.hull.volume * vessel.hull.water_density
    masses = [mass for mass in vessel.masses if 0 < mass < whole] or [0.6 * whole]
    low, high = usual or (min(0.9 * min(masses), 0.6 * whole), min(1.1 * max(masses), 0.95 * whole))
    step, values = round_step(high - low, count), round_values(low, high, count).tolist()
    while values[0] > min(masses):
        values.insert(0, values[0] - step if values[0] > 1.5 * step else min(masses))
    while values[-1] < max(masses):
        values.append(values[-1] + step if values[-1] + step <= 0.95 * whole else max(masses))
    return np.array(values).round(9)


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


def condition_gz(
    vessel: Vessel, condition: str, heels: Numbers, trim: float | None, water_density: float | None
) -> righting.GzCurve:
    if water_density is not None:
        vessel = replace(vessel, hull=replace(vessel.hull, water_density=vessel.hull.density(water_density)))
    hull, loading = vessel.hull, Loading(vessel, vessel.chosen_conditions(condition)[0])
    if loading.reserve < 0:
        raise EquilibriumError(
            f"{hull.place}, conditions '{condition}': its {loading.mass:.5g} t sink the vessel. Lighten it."
        )
    angles = righting.checked_heels(hull, heels)
    rows, notes = righting.checked_levers(hull, loading.tree, loading.load, loading.mass, loading.cog, angles, trim)
    return righting.GzCurve(angles, rows[:, solver.GZ] + 0.0, np.degrees(rows[:, solver.TRIM]), notes)


def draft_survey(vessel: Vessel, readings: Mapping[str, float], *, kg: float | None = None) -> Survey:
    """Displacement and LCG from the draft read at each named mark."""
    vessel = as_vessel(vessel)
    height = None if kg is None else finite_number(kg, f"{vessel.hull.place}, kg")
    return surveyed(vessel.hull, mark_zeros(vessel.hull, vessel.keys.draft_marks), readings, height)


def inclining_test(vessel: Vessel) -> Inclining:
    """The lightship, from the vessel file's [inclining] table."""
    vessel = as_vessel(vessel)
    if vessel.keys.inclining is None:
        raise InputError(
            f"{vessel.hull.place}: there is no table [inclining]. Give the test's drafts and moves in one."
        )
    return inclined(vessel, mark_zeros(vessel.hull, vessel.keys.draft_marks), vessel.keys.inclining)
