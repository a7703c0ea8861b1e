"""The highest centre of gravity that meets the criteria, intact and damaged, by displacement and trim."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import EquilibriumError
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.assessment import judgement
from hullkit.rules.criteria import CriteriaSet
from hullkit.rules.damage.subdivision import Subdivision
from hullkit.rules.verdicts import Verdict
from hullkit.running.threads import mapped
from hullkit.stability.attitude import Waterline
from hullkit.stability.damage.cases import DamageCase
from hullkit.stability.damage.flooding import flooding, rests
from hullkit.stability.even_loads import Upright, at_displacement
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.conditions import Condition
from hullkit.vessel.ship import Ship
from hullkit.vessel.weights import Weight, boxed

_STEPS = 12  # from the metacentre down to the keel, before the bracket is narrowed
_RUN = 6  # displacements, which one thread takes in turn
_TOLERANCE = 2e-4  # m


@dataclass(frozen=True)
class KgLimit(Result):
    """For the fluid KG. It is NaN where no KG passes, and `criterion` then names one that fails."""

    displacement: float = column("Displacement", "t", 1)
    draft: float = column("Draft", "m")
    trim: float = column("Trim", "m")
    lcg: float = column("LCG", "m")
    kg: float = column("Limiting KG", "m")
    gm: float = column("Least GM", "m")
    intact_kg: float = column("Intact limit", "m")
    governs: str = "intact"  # or damage, or subdivision
    criterion: str = ""
    case: str = ""  # of damage
    not_assessed: tuple[str, ...] = ()


class Demands(NamedTuple):
    """What the vessel must meet."""

    intact: Sequence[CriteriaSet]
    damage: Sequence[tuple[DamageCase, Sequence[CriteriaSet]]] = ()
    subdivision: Subdivision | None = None


Margin = Callable[[float], tuple[float, str]]  # at a KG: the least, as a share of its requirement; and whose it is


def kg_limits(
    ship: Ship, demands: Demands, displacements: Sequence[float], trims: Sequence[float], lcg: float | None = None
) -> list[KgLimit]:
    """At each trim, and then each displacement. Each search starts from the GM that its neighbours needed."""

    def along(run: tuple[float, Sequence[float]]) -> list[KgLimit]:
        limits: list[KgLimit] = []
        for displacement in run[1]:
            needed = [each.gm + each.kg - each.intact_kg for each in limits[-2:]]
            likely_gm = 2 * needed[-1] - needed[0] if needed else math.nan
            limits.append(_least_limit(at_displacement(ship, displacement, run[0]), demands, lcg, likely_gm))
        return limits

    runs = [
        (trim, displacements[start : start + _RUN]) for trim in trims for start in range(0, len(displacements), _RUN)
    ]
    return [limit for limits in mapped(along, runs) for limit in limits]


def _least_limit(afloat: Upright, demands: Demands, lcg: float | None, likely_gm: float) -> KgLimit:
    """Above the lightship's mass, with the boxes of whichever condition's weights give the lowest."""
    ship = afloat.ship
    laden = ship.conditions.values() if afloat.displacement > ship.mass_in(ship.lightship) * (1 + 1e-9) else ()
    cargoes = {tuple(boxed(condition.weights)) for condition in laden} or {tuple(boxed(ship.lightship.weights))}
    limits = [_limit(afloat, demands, lcg, cargo, likely_gm) for cargo in sorted(cargoes, key=repr)]
    return min(limits, key=lambda limit: np.nan_to_num(limit.kg, nan=-math.inf))


def _limit(afloat: Upright, demands: Demands, lcg: float | None, cargo: Sequence[Weight], likely_gm: float) -> KgLimit:
    ship, keel = afloat.ship, float(afloat.ship.hull.bounds[0, 2])
    opposite = [each.model_copy(update={"mass": -each.mass}) for each in cargo]  # so that only its box is left

    def loaded(kg: float) -> Condition:
        condition = afloat.condition(kg)
        (weight,) = condition.weights
        weight = weight if lcg is None else weight.moved((lcg - weight.cog[0], 0.0, 0.0))
        return replace(condition, weights=(weight, *cargo, *opposite))

    if (lowest := Loading(ship, loaded(keel))).upright is None:
        raise EquilibriumError(
            f"the hull does not float with {afloat.displacement:g} t. Give less.", f"{ship.hull.place}, displacements"
        )
    metacentre = keel + lowest.metacentric[0]
    water = afloat if lcg is None else Waterline.of(ship.hull, 0.0, lowest.upright)
    skipped: dict[str, None] = {}

    def least(loading: Loading, sets: Sequence[CriteriaSet]) -> tuple[float, str]:
        """A formula past its range still binds."""
        found = judgement(loading, sets, any_failure=True)[1]
        skipped.clear()
        skipped.update((verdict.name, None) for verdict in found if verdict.passed is None)
        skipped.update((each.name, None) for each in sets if "with_grain" in each.names)  # which needs its holds
        return min(((_share(verdict), verdict.name) for verdict in found), default=(math.inf, ""))

    def intact(kg: float) -> tuple[float, str]:
        return min((metacentre - kg, "Positive GM"), least(Loading(ship, loaded(kg)), demands.intact))

    def damaged(case: DamageCase, sets: Sequence[CriteriaSet], kg: float) -> tuple[float, str]:
        *stages, final = flooding(ship, loaded(kg), case)
        lost = (each for each in stages if not rests(each))
        return (-1.0, "Survives each stage") if any(lost) else least(final, sets)

    kg, criterion = highest(intact, keel, metacentre, (-1e-3, "Positive GM"), metacentre - likely_gm)
    limit = KgLimit(afloat.displacement, water.draft, water.trim, math.nan, kg, math.nan, kg, criterion=criterion)
    unjudged = dict(skipped)
    if (index := demands.subdivision) and math.isfinite(kg):
        own = math.nan if index.passed is False else metacentre - index.least_gm(water.draft)
        if not own >= kg:
            limit = replace(limit, kg=own, governs="subdivision", criterion="Attained index")
        if index.passed is None or not index.covers(water.draft, water.trim):
            unjudged["Attained index"] = None
    for case, sets in demands.damage:
        if math.isfinite(limit.kg) and (failure := damaged(case, sets, limit.kg))[0] < 0:
            kg, criterion = highest(partial(damaged, case, sets), keel, limit.kg, failure)
            limit = replace(limit, kg=kg, governs="damage", criterion=criterion, case=case.name)
        unjudged |= skipped
    centre = loaded(limit.kg if math.isfinite(limit.kg) else keel).weights[0].cog[0]
    return replace(limit, lcg=centre, gm=metacentre - limit.kg, not_assessed=tuple(unjudged))


def highest(
    margin_at: Margin, keel: float, high: float, failure: tuple[float, str], likely: float = math.nan
) -> tuple[float, str]:
    """The highest KG that passes, under one that has that `failure`; and the criterion that stops it.

    A criterion may fail at one KG and pass at a higher, so it always comes down from the top in steps. A `likely` KG is
    only the first that is tried within the step that holds the limit.
    """
    tried, criterion = [(high, failure[0])], failure[1]
    heights: Floats = high - _TOLERANCE - (high - _TOLERANCE - keel) * np.linspace(0, 1, _STEPS + 1)
    for low in heights.tolist():
        margin, name = margin_at(low)
        tried.append((low, margin))
        if margin >= 0:
            break
        high, criterion = low, name
    else:
        return math.nan, criterion
    for step in range(60):  # by secants, and by halving where they stray or stall, since margins may jump
        if high - low <= _TOLERANCE * 1.001:
            break
        (one, first), (other, second) = sorted(tried[-3:], key=lambda trial: abs(trial[1]))[:2]
        kg = (
            likely
            if step == 0 and low < likely < high
            else one + (other - one) * first / ((first - second) or math.nan)
        )
        if not low - _TOLERANCE < kg < high + _TOLERANCE or (step > 4 and step % 2):
            kg = (low + high) / 2
        elif step:  # just past it, on the side of the bracket's further end, so that the next trial can close it
            kg += 0.4 * _TOLERANCE if kg - low < high - kg else -0.4 * _TOLERANCE
        kg = min(max(kg, low + _TOLERANCE / 2), high - _TOLERANCE / 2)
        margin, name = margin_at(kg)
        tried.append((kg, margin))
        if margin >= 0:
            low = kg
        else:
            high, criterion = kg, name
    return low, criterion


def _share(verdict: Verdict) -> float:
    if verdict.margin is None:
        return -1.0 if verdict.passed is False else math.inf
    if verdict.margin == 0 and not verdict.required:  # a count of things that must not happen says nothing of how near
        return math.inf
    return max(-1.0, verdict.margin / (abs(verdict.required or 0.0) or 1.0))
