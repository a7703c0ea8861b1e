"""Each damage case in each condition."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Results
from hullkit.output.tables import column
from hullkit.rules.assessment import Stability, assessed, judgement
from hullkit.rules.assumptions import under, with_permeabilities
from hullkit.rules.criteria import CriteriaSet
from hullkit.rules.curve_measures import ON_HER_SIDE
from hullkit.rules.verdicts import Verdict, at_most, failure, overall
from hullkit.running.threads import mapped
from hullkit.stability.attitude import Waterline
from hullkit.stability.damage import cross_flooding
from hullkit.stability.damage.cases import DamageCase, unopened
from hullkit.stability.damage.flooding import flooding, under_water
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.conditions import Condition
from hullkit.vessel_file.vessel import Vessel, as_vessel


@dataclass(frozen=True)
class Stage:
    """On the way to the final one. What a vessel that sinks or capsizes does not have is NaN."""

    name: str
    draft: float = column("Draft", "m")
    trim: float = column("Trim", "m")
    heel: float = column("Heel", "°", 2)
    max_gz: float = column("Greatest GZ", "m")
    range: float = column("Range", "°", 1)
    passed: bool | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Damaged(Stability):
    """`name` is that of the case. `displacement` is the mass that is left, without the flood water."""

    condition: str
    flooded: tuple[str, ...]  # in the end
    not_opened: tuple[str, ...] = ()  # the compartments that no case opens in this condition
    progressive: tuple[str, ...] = ()  # the openings through which the water spread
    stages: tuple[Stage, ...] = ()


def case_criteria(vessel: Vessel, case: DamageCase, criteria: Sequence[str] | None = None) -> Sequence[CriteriaSet]:
    stated = (criteria, case.keys.criteria, case.criteria, vessel.keys.damage_criteria)
    return vessel.rulebook.chosen(next(each for each in stated if each is not None))


def _stage(name: str, loading: Loading, sets: Sequence[CriteriaSet]) -> tuple[Stage, list[Verdict]]:
    """With its verdicts. An opening may be under water at a stage if it is weathertight, or if the water is followed
    through it."""
    judged, verdicts = judgement(loading, sets)
    if judged is None or (heel := judged.curve.equilibrium) is None:
        lost = Stage(name, math.nan, math.nan, math.nan, math.nan, math.nan, False)
        return lost, [replace(verdicts[0], name=f"{name}: {verdicts[0].name}")]
    curve, measures = judged.curve, judged.measures
    verdicts = [each for each in verdicts if each.set]
    rest = curve.side * heel + 0.0, curve.row_at(heel)
    for each in under_water(loading, [rest]):
        if each.kind == "unprotected" and not each.spaces:
            verdicts.append(failure(f"{each.name} above water", "equilibrium"))
    water, end = Waterline.of(loading.ship.hull, *rest), max(heel, min(measures.vanishing, measures.downflooding))
    passed = overall(each.passed for each in verdicts)
    stage = Stage(
        name, water.draft, water.trim, rest[0], measures.max_gz(heel, min(end, ON_HER_SIDE)), end - heel, passed
    )
    return stage, [replace(each, name=f"{name}: {each.name}") for each in verdicts]


def _on_the_way(
    steps: Sequence[Loading], sets: Sequence[CriteriaSet], at_last: Sequence[CriteriaSet]
) -> tuple[list[Stage], list[Verdict]]:
    """Cross-flooding that ends within a minute makes no stage. Where it takes over ten, she must meet the final
    criteria as she then is."""
    stages, verdicts = [], []
    for loading, following in pairwise(steps):
        further = ", ".join(space.name for space in following.flooded if space not in loading.flooded)
        name = f"Before {further} floods" if further else f"{100 * loading.flood.share:.0f} % flooded"
        crossed = cross_flooding.crossing(loading, following)
        judged = [] if crossed and crossed.seconds <= cross_flooding.INSTANT else [_stage(name, loading, sets)]
        if crossed and crossed.late:
            judged.append(_stage(f"Ten minutes into the flooding of {further}", crossed.late, at_last))
        stages += [stage for stage, _ in judged]
        verdicts += [verdict for _, each in judged for verdict in each]
        if crossed:
            time = at_most(
                f"Time to cross-flood {further}", cross_flooding.LONGEST, crossed.seconds, "s", "SOLAS II-1/7-2.2"
            )
            verdicts.append(time.unconfirmed(cross_flooding.UNCONFIRMED))
    return stages, verdicts


def stages_of(
    vessel: Vessel, condition: Condition, case: DamageCase, sets: Sequence[CriteriaSet], count: int = 0
) -> list[Loading]:
    """The flooding, with the slack tanks and the permeabilities of the case's rule and of the sets that judge it."""
    rules = under(condition, [*sets, *vessel.rulebook.chosen(case.criteria or ())]).slack_rules
    condition = replace(condition, slack_rules=condition.slack_rules | rules)
    return flooding(vessel, condition, with_permeabilities(case, sets), count)


def damaged(vessel: Vessel, condition: Condition, case: DamageCase, criteria: Sequence[str] | None = None) -> Damaged:
    at_last, sets = case_criteria(vessel, case, criteria), vessel.rulebook.chosen(case.keys.stage_criteria)
    steps = stages_of(vessel, condition, case, [*at_last, *sets], case.keys.stage_count)
    final = steps[-1]
    result = assessed(final, at_last, case.name)
    stages, of_stages = _on_the_way(steps, sets, at_last)
    verdicts = [each.unconfirmed(case.unconfirmed) for each in (*result.criteria, *of_stages)]
    openings = tuple(each.name for each in final.flood.passed)
    notes = (
        *result.notes,
        *case.notes,
        *([Note(f"the flooding spreads through {', '.join(openings)}", kind=Kind.FINDING)] if openings else []),
    )
    whole = overall(each.passed for each in verdicts)
    result = replace(
        result, criteria=tuple(verdicts), passed=whole if result.criteria or not whole else None, notes=notes
    )
    return Damaged(
        **vars(result),
        condition=condition.name,
        flooded=tuple(space.name for space in final.flooded),
        progressive=openings,
        stages=tuple(stages),
    )


def damage_stability(
    vessel: Vessel, *, condition: str | None = None, criteria: Sequence[str] | None = None
) -> list[Damaged]:
    """Flood each damage case in each loading condition, and judge the stability that is left.

    It works by the method of lost buoyancy. A breached tank loses its contents, and the water spreads through any
    opening that goes under and leads to another space. A rule that lays down its own condition is run in that, unless
    you name one.

    Args:
        vessel: A vessel whose file has weights and `[[damage]]`, with the compartments or tanks that flood.
        condition: The name of one loading condition, in which every case is then run. By default each case is run in
            all the conditions that it applies to.
        criteria: The names of the sets of criteria for the final stage, such as `["margin-line"]`. The default is those
            of each case, or else the file's `damage_criteria`.

    Returns:
        A list with a `Damaged` for each case in each condition. It has the case's `name`, the `condition`, the spaces
        that are `flooded` in the end, and the `stages` on the way. It also has the figures that `intact_stability`
        gives, such as `draft`, `trim` and `gm` (m), `heel` (degrees), `sinks`, `capsizes`, `criteria` and `passed`.
        `displacement` is the mass that is left, without the flood water (t).

    Example:
        With 8 m of her 40 m open to the sea, a box sinks from a draft of 3 m to 3 * 40 / 32 m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... compartments = [{ name = "Hold", x = [16.0, 24.0], permeability = 1.0 }]
        ... damage = [{ flooded = ["Hold"] }]
        ... ''')
        >>> cases = hk.damage_stability(hk.load_vessel("barge.toml"), criteria=["margin-line"])
        >>> round(cases[0].draft, 3), cases[0].passed
        (3.75, True)
    """
    vessel = as_vessel(vessel)
    if not vessel.damage:
        raise InputError(
            "there is no damage case. Give [[compartments]] and [[damage]] in a vessel file.", vessel.hull.place
        )
    jobs, dry = [], {}
    for each in vessel.chosen_conditions(condition):
        cases = [case for case in vessel.damage if condition is not None or case.runs_in(each.name)]
        jobs += [(each, case) for case in cases]
        dry[each.name] = () if any(case.keys.is_rule for case in cases) else unopened(vessel, cases)
    jobs += [(case.condition, case) for case in vessel.damage if case.condition and condition is None]
    flooded = [space for case in vessel.damage for space in case.flooded]
    vessel.forest_for(flooded, whole=any(case.bares_houses for case in vessel.damage))  # before the threads need it

    def worked(job: tuple[Condition, DamageCase]) -> Damaged:
        result = damaged(vessel, *job, criteria)
        not_opened = dry.get(result.condition)
        if not not_opened:
            return result
        note = Note(f"no case opens {', '.join(not_opened)}", kind=Kind.FINDING)
        return replace(result, not_opened=not_opened, notes=(*result.notes, note))

    return Results(mapped(worked, jobs))
