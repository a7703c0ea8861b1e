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
    """Work out the capacity and the sounding table of each tank.

    A sounding is measured along the hull's z at the tank's pipe, up from the tank's lowest point. An ullage is measured
    down from its highest point. Volumes are net of the tank's permeability.

    Args:
        vessel: A vessel with tanks.
        trim: The trim in metres at which the tanks are sounded, positive by the stern. The default is 0.
        heel: The heel in degrees, positive to starboard, and less than 90 either way. The default is 0.
        step: The distance in metres between soundings. The default is a round step that suits the depth of each tank.

    Returns:
        A list with a `TankTable` for each tank. It has the tank's `name`, `fluid` and `density` (t/m³); its `volume`
        (m³), `mass` (t), `lcg`, `tcg` and `vcg` (m) when full; and `max_fsm`, its greatest free-surface moment when
        upright (t·m). Its `soundings` has arrays of `sounding` and `ullage` (m), `percent`, `volume`, `mass`, the
        centres and `fsm`.

    Example:
        A tank 8 m long and 5 m wide holds 40 m³ for each metre of its depth.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... tanks = [{ name = "Fuel", x = [4.0, 12.0], y = [-2.5, 2.5], z = [0.0, 2.0], fluid = "diesel" }]
        ... ''')
        >>> tables = hk.tank_tables(hk.load_vessel("barge.toml"), step=1.0)
        >>> tables[0].soundings.volume.round(3).tolist()
        [0.0, 40.0, 80.0]
    """
    vessel = as_vessel(vessel)
    place = vessel.hull.place
    if not abs(finite_number(heel, f"{place}, heel")) < 90:
        raise InputError(f"a tank cannot be sounded at {heel:g}°. Give less than 90.", f"{place}, heel")
    angle = math.radians(heel)
    trim_angle = math.atan(finite_number(trim, f"{place}, trim") / vessel.hull.lpp * math.cos(angle))
    tables = []
    for tank in vessel.tanks:
        depth, density = float(np.ptp(tank.mesh.bounds[:, 2])), tank.density or 0.0
        depths = None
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
