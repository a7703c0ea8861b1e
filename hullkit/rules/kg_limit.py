"""The highest centre of gravity that meets the criteria, by displacement."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import EquilibriumError
from hullkit.hydrostatics import solver
from hullkit.rules.assessment import worse_side
from hullkit.rules.criteria import CriteriaSet, Verdict
from hullkit.stability.loaded_ship import Loading
from hullkit.tables import column
from hullkit.vessel.ship import Ship
from hullkit.vessel.weights import Weight, boxed

_STEPS = 12  # from the metacentre down to the keel, before the bracket is narrowed
_TOLERANCE = 2e-4  # m


@dataclass(frozen=True)
class KgLimit:
    """For the fluid KG. It is NaN where no KG passes, and `criterion` then names one that fails."""

    displacement: float = column("Displacement", "t", 1)
    lcg: float = column("LCG", "m")
    kg: float = column("Limiting KG", "m")
    gm: float = column("Least GM", "m")
    criterion: str = ""
    not_assessed: tuple[str, ...] = ()


def kg_limit(ship: Ship, sets: Sequence[CriteriaSet], displacement: float, lcg: float | None) -> KgLimit:
    """Above the lightship's mass, with the boxes of whichever condition's weights give the lowest."""
    laden = ship.conditions.values() if displacement > ship.mass_in(ship.lightship) * (1 + 1e-9) else ()
    cargoes = {tuple(boxed(condition.weights)) for condition in laden} or {tuple(boxed(ship.lightship.weights))}
    limits = [_limit(ship, sets, displacement, lcg, cargo) for cargo in sorted(cargoes, key=repr)]
    return min(limits, key=lambda limit: np.nan_to_num(limit.kg, nan=-math.inf))


def _limit(
    ship: Ship, sets: Sequence[CriteriaSet], displacement: float, lcg: float | None, cargo: Sequence[Weight]
) -> KgLimit:
    hull, afloat = ship.hull, ship.buoyancy
    level = afloat.carrying(displacement / hull.water_density, np.zeros(3))
    lcg = solver.level_buoyancy_centre(afloat.tree, level) if lcg is None else lcg
    keel, centre = float(hull.bounds[0, 2]), float(hull.mesh.centroid[1])
    if hull.is_lopsided:  # the load is over the centre of buoyancy, so that she floats upright
        centre = -float(
            np.nan_to_num(solver.righting_levers(afloat.tree, level, np.zeros(1), 0.0, False)[0, solver.GZ])
        )

    def loaded(kg: float) -> Loading:
        weight = Weight(name="All", mass=displacement, cog=(float(np.nan_to_num(lcg)), round(centre, 9), kg))
        opposite = [each.model_copy(update={"mass": -each.mass}) for each in cargo]  # so that only its box is left
        return Loading(ship, replace(ship.lightship, weights=(weight, *cargo, *opposite)))

    if math.isnan(lcg) or loaded(keel).upright is None:
        raise EquilibriumError(
            f"{hull.place}, displacements: the hull does not float with {displacement:g} t. Give less."
        )
    metacentre = keel + loaded(keel).metacentric[0]
    skipped: dict[str, None] = {}

    def worst(kg: float) -> tuple[float, str]:
        """The least margin, as a share of its requirement. A formula past its range still binds."""
        loading = loaded(kg)
        if loading.upright is None:
            return -1.0, "Stays afloat"
        found = worse_side(loading, sets).verdicts
        skipped.clear()
        skipped.update((verdict.name, None) for verdict in found if verdict.passed is None)
        return min([(metacentre - kg, "Positive GM"), *((_share(verdict), verdict.name) for verdict in found)])

    high, (high_margin, criterion) = metacentre, (-1e-3, "Positive GM")
    heights: Floats = np.linspace(metacentre - _TOLERANCE, keel, _STEPS + 1)
    for low in heights.tolist():
        low_margin, name = worst(low)
        if low_margin >= 0:
            break
        high, high_margin, criterion = low, low_margin, name
    else:
        return KgLimit(displacement, lcg, math.nan, math.nan, criterion, tuple(skipped))
    for step in range(60):  # false position, and every third step a halving, since margins may jump
        if high - low <= _TOLERANCE * 1.001:
            break
        share = low_margin / (low_margin - high_margin) if step % 3 < 2 else 0.5
        kg = min(max(low + share * (high - low), low + _TOLERANCE / 2), high - _TOLERANCE / 2)
        margin, name = worst(kg)
        if margin >= 0:
            low, low_margin = kg, margin
        else:
            high, high_margin, criterion = kg, margin, name
    return KgLimit(displacement, lcg, low, metacentre - low, criterion, tuple(skipped))


def _share(verdict: Verdict) -> float:
    if verdict.margin is None:
        return -1.0 if verdict.passed is False else math.inf
    return max(-1.0, verdict.margin / (abs(verdict.required or 0.0) or 1.0))
