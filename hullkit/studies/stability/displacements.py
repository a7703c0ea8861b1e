"""The displacements for which a booklet gives its curves."""

import numpy as np

from hullkit.arrays import Floats, round_step, round_values
from hullkit.vessel_file.furnishing import Vessel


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
