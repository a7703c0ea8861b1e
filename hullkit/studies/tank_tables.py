"""Capacities and soundings of a vessel's tanks."""

import math
from dataclasses import dataclass, field

import numpy as np

from hullkit.arrays import finite_number, positive_number
from hullkit.errors import InputError
from hullkit.output.notebook import Result, Results
from hullkit.output.tables import column
from hullkit.vessel.soundings import Soundings, soundings
from hullkit.vessel_file.vessel import Vessel, as_vessel


@dataclass(frozen=True, eq=False)
class TankTable(Result):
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


def tank_tables(vessel: Vessel, *, trim: float = 0.0, heel: float = 0.0, step: float | None = None) -> list[TankTable]:
    """Capacities, and soundings every `step` metres at a trim in metres by the stern and a heel to starboard."""
    place = vessel.hull.place
    if not abs(finite_number(heel, f"{place}, heel")) < 90:
        raise InputError(f"a tank cannot be sounded at {heel:g}°. Give less than 90.", f"{place}, heel")
    angle = math.radians(heel)
    trim_angle = math.atan(finite_number(trim, f"{place}, trim") / vessel.hull.lpp * math.cos(angle))
    tables = []
    for tank in as_vessel(vessel).tanks:
        depth, depths, density = float(np.ptp(tank.mesh.bounds[:, 2])), None, tank.density or 0.0
        if step is not None:
            if depth / positive_number(step, f"{place}, step") > 10_000:
                raise InputError(f"{step:g} m makes over 10,000 soundings. Give more.", f"{place}, step")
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
    return Results(tables)
