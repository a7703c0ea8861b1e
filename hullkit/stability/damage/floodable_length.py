"""The longest compartment about each point that may flood without sinking the margin line.

This is the classical construction: for each waterline that touches the margin line, find the compartment whose lost
buoyancy has the right size and centre. Centres are compared along the hull's own x, so KG plays no part.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import deck_edge
from hullkit.geometry.meshes.strips import cumulative_below
from hullkit.output.notebook import Result
from hullkit.output.tables import column

MARGIN_LINE = 0.076  # below the deck at side
_TRIMS = 81


@dataclass(frozen=True, eq=False)
class FloodableLength(Result):
    permeability: float
    x: Floats = column("Middle of the compartment", "m")
    length: Floats = column("Floodable length", "m")


def floodable_curves(hull: Hull, draft: float, permeabilities: Floats) -> list[FloodableLength]:
    x, margin = hull.mesh.spread(0, 161), deck_edge(hull.decked.mesh) - np.array([0, 0, MARGIN_LINE])
    intact = cumulative_below(hull.mesh, x, np.full(len(x), draft))[-1]
    steepest = 2 * np.ptp(hull.bounds[:, 2]) / hull.lpp
    evenly = np.linspace(-1, 1, _TRIMS)
    lines = [
        cumulative_below(hull.mesh, x, (margin[:, 2] - slope * margin[:, 0]).min() + slope * x)
        for slope in steepest * evenly * np.abs(evenly)
    ]
    curves = []
    for permeability in permeabilities.tolist():
        found = [_compartment(x, running, (running[-1] - intact)[:2] / permeability) for running in lines]
        ends = np.array(sorted((each for each in found if each), key=sum)).reshape(-1, 2)
        curves.append(FloodableLength(permeability, ends.mean(axis=1), ends[:, 1] - ends[:, 0]))
    return curves


def _compartment(x: Floats, running: Floats, lost: Floats) -> tuple[float, float] | None:
    """Its ends, from the running volume and moment under a waterline; None if it would pass an end of the hull."""
    volume, moment = running[:, 0], running[:, 1]
    if not 0 < lost[0] < volume[-1]:
        return None

    def moment_to(held: float) -> float:
        """Within a strip the section is taken as even."""
        strip = min(int(np.searchsorted(volume, held, side="right")) - 1, len(x) - 2)
        part = held - volume[strip]
        return float(moment[strip] + part * (x[strip] + np.interp(held, volume, x)) / 2)

    def miss(aft_of: float) -> float:
        return moment_to(aft_of + lost[0]) - moment_to(aft_of) - float(lost[1])

    if miss(0.0) * miss(volume[-1] - lost[0]) > 0:
        return None
    held = scipy.optimize.brentq(miss, 0.0, volume[-1] - lost[0])
    return float(np.interp(held, volume, x)), float(np.interp(held + lost[0], volume, x))
