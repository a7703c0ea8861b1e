"""A condition, intact or damaged: how it floats, its curve towards the worse side, and its verdicts."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from hullkit.arrays import Floats
from hullkit.hydrostatics import solver
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.assumptions import Trial, easier_figures, trials
from hullkit.rules.criteria import CriteriaSet, companions_missed, verdicts
from hullkit.rules.curve_measures import (
    NEVER,
    ON_HER_SIDE,
    MissingInputError,
    NoBalanceError,
    assumptions,
    first_opening,
)
from hullkit.rules.measures import Measures
from hullkit.rules.verdicts import Verdict, failure, overall
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import STEP, LeverCurve
from hullkit.stability.loaded_ship import Item, Loading
from hullkit.stability.windage import unboxed
from hullkit.vessel.cargo.bulk import unknown_cargo

_SIDES = {1: "starboard", -1: "port"}
_DIP = 0.005  # m: a lesser fall of GZ makes no hump
_SLIGHT_LIST = 5.0  # degrees, under which a lopsided hull's worse side is the weaker one, whichever way it lists


@dataclass(frozen=True, eq=False)
class Curve:
    """Heel is towards the condition's side, and GZ is positive where it rights the vessel."""

    heel: Floats = column("Heel", "°", 0)
    gz: Floats = column("GZ", "m")
    trim_angle: Floats = column("Trim angle", "°", 2)
    area: Floats = column("Area", "m·rad", 4)
    dynamic_stability: Floats = column("Dynamic stability", "t·m", 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class Stability(Result):
    """What a vessel that sinks or capsizes does not have is NaN."""

    name: str
    displacement: float = column("Displacement", "t", 2)
    lcg: float = column("LCG", "m")
    tcg: float = column("TCG", "m")
    kg: float = column("KG", "m")
    kg_fluid: float = column("Fluid KG", "m")
    draft: float = column("Draft", "m")
    draft_aft: float = column("Draft at AP", "m")
    draft_fore: float = column("Draft at FP", "m")
    trim: float = column("Trim", "m")
    heel: float = column("Heel", "°", 2)
    gm: float = column("GM", "m")
    gm_solid: float = column("Solid GM", "m")
    gml: float = column("GMl", "m", 2)
    roll_period: float = column("Roll period", "s", 2)
    max_gz: float = column("Greatest GZ", "m")
    max_gz_angle: float = column("Angle of greatest GZ", "°", 1)
    vanishing_angle: float = column("Vanishing angle", "°", 1)
    downflooding_angle: float = column("Downflooding angle", "°", 1)
    deck_edge_angle: float = column("Deck-edge angle", "°", 1)
    freeboard: float = column("Least freeboard", "m")
    margin_line: float = column("Margin line above water", "m")
    opening_height: float = column("Lowest opening above water", "m")
    windage_area: float = column("Windage", "m²", 1)
    windage_height: float = column("Its centre above the keel", "m")
    downflooding_opening: str | None
    side: str | None
    sinks: bool
    capsizes: bool
    curve: Curve
    criteria: tuple[Verdict, ...]
    passed: bool | None
    weights: tuple[Item, ...]
    notes: tuple[Note, ...]
    levers: LeverCurve | None = field(repr=False)


@dataclass(frozen=True, eq=False)
class Judged:
    curve: LeverCurve
    measures: Measures
    verdicts: list[Verdict]

    @property
    def fails(self) -> bool:
        return self.curve.equilibrium is None or any(verdict.passed is False for verdict in self.verdicts)


def worse_side(loading: Loading, sets: Sequence[CriteriaSet], *, any_failure: bool = False) -> Judged:
    """The side to which the vessel lists. The other is tried too, wherever it could be worse; but not if she has failed
    already, and `any_failure` will do."""

    def judged(side: int) -> Judged:
        curve = LeverCurve(loading, side)
        measures = Measures(curve)
        return Judged(curve, measures, verdicts(sets, measures, loading.ship.hull.place))

    assert loading.upright is not None
    lever, small = loading.upright[solver.GZ], 1e-7 * loading.tree.size
    first = judged(-1 if lever > small else 1)
    if any_failure and first.fails:
        return first
    lists = abs(lever) > small
    uneven_timber = abs(sum(stack.prism.solid.volume() * sum(stack.y) for stack in loading.condition.timber)) > small
    if not (loading.ship.is_lopsided or uneven_timber) and (
        lists or abs(first.curve.row_at(-30)[solver.GZ] + first.curve.row_at(30)[solver.GZ]) < 100 * small
    ):
        return first
    second = judged(-first.curve.side)
    uneven = loading.ship.hull.is_lopsided or uneven_timber
    upright = uneven and not loading.flooded and (first.curve.equilibrium or 90) < _SLIGHT_LIST
    if (lists and not upright) or first.fails != second.fails:
        return second if second.fails and not first.fails else first
    reserves = [each.measures.area(0, min(each.measures.downflooding, 90)) for each in (first, second)]
    return second if reserves[1] < reserves[0] - small else first


def _why_it_sinks(loading: Loading) -> str:
    if loading.reserve > 0:
        return "it trims until it stands on end"
    whole = (loading.reserve + loading.volume) * loading.ship.hull.water_density
    return f"it weighs {loading.mass:.5g} t, and can displace only {whole:.5g} t"


def _as_loaded(
    loading: Loading, sets: Sequence[CriteriaSet], *, any_failure: bool = False
) -> tuple[Judged | None, list[Verdict]]:
    if loading.upright is None:
        return None, [failure("Stays afloat", "equilibrium", f"It sinks: {_why_it_sinks(loading)}.")]
    judged, first = worse_side(loading, sets, any_failure=any_failure), []
    if judged.curve.equilibrium is None:
        first = [failure("Stays upright", "equilibrium", "It capsizes.")]
    elif loading.ship.openings and (height := judged.measures.opening_height) < 0:
        first = [Verdict("Openings above water", 0.0, height, "m", False, "equilibrium", height)]
    return judged, first + judged.verdicts


def _after(trial: Trial, before: list[Verdict], *, least_margins: bool) -> list[Verdict]:
    """A verdict gives way to the trial's where that fails and it does not; and, with `least_margins`, wherever the
    trial leaves less margin."""
    tried = {(each.set, each.name): each for each in _as_loaded(trial.loading, trial.sets)[1]}

    def told(verdict: Verdict) -> Verdict:
        verdict = verdict.noted(f"This is for the case in which {trial.words}.")
        return verdict.unconfirmed("that case") if trial.kind == Kind.UNCONFIRMED else verdict

    def worse(verdict: Verdict) -> Verdict:
        if (other := tried.pop((verdict.set, verdict.name), None)) is None:
            return verdict
        if trial.kind == Kind.LENIENT:
            return verdict.doubted(trial.words, trial.kind) if verdict.passed and other.passed is False else verdict
        if other.passed is False and verdict.passed is not False:
            return told(other)
        less = other.margin is not None and verdict.margin is not None and other.margin < verdict.margin - 1e-9
        return told(other) if less and least_margins else verdict

    return [*map(worse, before), *(told(each) for each in tried.values() if each.passed is False)]


def judgement(
    loading: Loading, sets: Sequence[CriteriaSet], *, least_margins: bool = False, any_failure: bool = False
) -> tuple[Judged | None, list[Verdict]]:
    """The criteria's verdicts, after any failure to float at all, in the worst of the cases that their rules ask for.
    A rule's advice changes a verdict only where she fails by it, unless `least_margins` are wanted. Where
    `any_failure` will do, it stops at the first side and case in which she fails."""
    judged, outcome = _as_loaded(loading, sets, any_failure=any_failure)
    if judged is None or judged.curve.equilibrium is None or (any_failure and judged.fails):
        return judged, outcome
    for trial in trials(loading, sets):
        outcome = _after(trial, outcome, least_margins=least_margins or trial.kind == Kind.UNCONFIRMED)
    for criteria in sets:
        if reason := "; ".join(easier_figures(loading, criteria)):
            outcome = [each.doubted(reason, Kind.LENIENT) if each.set == criteria.name else each for each in outcome]
    return judged, outcome


def summary_of(
    loading: Loading, sets: Sequence[CriteriaSet], *, any_failure: bool = False
) -> tuple[dict[str, float], list[Verdict]]:
    """The trim, the least freeboard and GM, and the verdicts, without the work of the other figures."""
    judged, found = judgement(loading, sets, least_margins=True, any_failure=any_failure)
    if judged is None or judged.curve.equilibrium is None:
        return dict.fromkeys(("trim", "freeboard", "gm"), math.nan), found
    return {key: float(getattr(judged.measures, key)) for key in ("trim", "freeboard", "gm")}, found


def assessed(loading: Loading, sets: Sequence[CriteriaSet], name: str) -> Stability:
    lcg, tcg, kg = loading.cog.tolist()
    figures = {key: math.nan for key, item in Stability.__dataclass_fields__.items() if item.metadata}
    figures |= {"displacement": loading.mass, "lcg": lcg, "tcg": tcg + 0.0, "kg": kg}
    judged, found = judgement(loading, sets)
    if guesses := [weight.name for weight in loading.condition.weights if weight.is_guess]:
        found = [each.noted(f"It rests on a guess: {', '.join(guesses)}.", Kind.GUESSED_WEIGHT) for each in found]
    if judged is None:
        notes, curve = (
            [Note(f"the vessel sinks: {_why_it_sinks(loading)}", kind=Kind.FINDING)],
            Curve(*[np.empty(0)] * 5),
        )
    else:
        notes = assumptions(judged.measures)  # before the figures add theirs
        end = max([loading.condition.inputs.curve_to, *(each.curve_to for each in sets)])
        curve = _tabulated(judged.curve, end)
        if loading.condition.soaked and loading.condition.timber:
            notes.append(
                Note(
                    "the timber has taken up a tenth of its mass; that this is for the arrival is unconfirmed",
                    kind=Kind.UNCONFIRMED,
                )
            )
        notes += companions_missed(sets)
        unknown = dict.fromkeys(each.cargo for each in loading.condition.holds if not each.is_known)
        notes += [Note(unknown_cargo(name)) for name in unknown]
        figures |= _figures(judged)
        end = float(np.fmax(end, figures["vanishing_angle"]))
        if figures["downflooding_angle"] > end:  # she has capsized by then
            figures["downflooding_angle"] = math.nan
        notes += [note for note in unboxed(loading) if not loading.flooded]
        if judged.curve.equilibrium is None:
            notes.insert(0, Note("the vessel capsizes: no angle up to 90° holds it", kind=Kind.FINDING))
        elif figures["opening_height"] < 0:
            notes.insert(0, Note("an opening is under water at rest, so the vessel floods further", kind=Kind.FINDING))
        elif figures["gm"] < 0:
            notes.insert(
                0, Note(f"GM is negative, and the vessel lolls to {abs(figures['heel']):.1f}°", kind=Kind.FINDING)
            )
        if figures["freeboard"] < 0:
            notes.append(Note("the deck edge is under water at rest", kind=Kind.FINDING))
        notes += _peak_notes(judged.curve, figures["max_gz_angle"], figures["downflooding_angle"])
        if judged.curve.limits[1] <= min(end, 179.0):
            notes.append(
                Note(
                    f"past {judged.curve.limits[1]:g}° of heel the vessel stands on end, and GZ is taken as zero",
                    kind=Kind.FINDING,
                )
            )
    return Stability(
        name=name,
        **figures,
        downflooding_opening=first_opening(judged.measures) if judged and figures["downflooding_angle"] >= 0 else None,
        side=_SIDES[judged.curve.side] if judged else None,
        sinks=judged is None,
        capsizes=judged is not None and judged.curve.equilibrium is None,
        curve=curve,
        criteria=tuple(found),
        passed=overall(verdict.passed for verdict in found),
        weights=tuple(loading.items()),
        notes=tuple(notes),
        levers=judged.curve if judged else None,
    )


def _peak_notes(curve: LeverCurve, peak: float, downflooding: float) -> Iterator[Note]:
    if peak > 25 and (hump := curve.first_hump(max(curve.equilibrium or 0.0, 0.0), peak, _DIP) or 90.0) < 25:
        yield (
            Note(
                f"GZ has a lower hump at {hump:.1f}°, before its greatest; some flags hold the first hump to the limit "
                f"on that angle",
                kind=Kind.FINDING,
            )
        )
    if peak > ON_HER_SIDE - 0.01:
        yield Note("GZ is still rising when she is on her side, and its greatest is taken there", kind=Kind.FINDING)
    elif 0 < downflooding < peak + 0.01:
        yield Note(
            "GZ is still rising at downflooding, so its greatest value is that at the curve's end", kind=Kind.FINDING
        )


def _tabulated(curve: LeverCurve, end: float) -> Curve:
    curve.reach(end)
    shown = (curve.angles % STEP == 0) & (curve.angles >= 0) & (curve.angles <= end)
    heel, rows = curve.angles[shown], curve.rows[shown]
    area = np.array([curve.area(0.0, angle) for angle in heel.tolist()])
    return Curve(
        heel, curve.side * rows[:, solver.GZ] + 0.0, np.degrees(rows[:, solver.TRIM]), area, area * curve.loading.mass
    )


def _figures(judged: Judged) -> dict[str, float]:
    curve, measures, loading = judged.curve, judged.measures, judged.curve.loading
    gm, gml, loss = loading.metacentric
    figures = {"gm": gm, "gml": gml, "gm_solid": gm + loss, "kg_fluid": loading.cog[2] + loss}
    if curve.equilibrium is not None:
        heel = curve.side * curve.equilibrium + 0.0
        water = Waterline.of(loading.ship.hull, heel, curve.row_at(curve.equilibrium))
        figures |= {"heel": heel, "draft": water.draft, "trim": water.trim}
        figures |= {"draft_aft": water.draft + water.trim / 2, "draft_fore": water.draft - water.trim / 2}
    wanted: dict[str, Callable[[], float]] = {
        "roll_period": lambda: measures.roll_period,
        "max_gz_angle": lambda: measures.peak,
        "max_gz": lambda: measures.gz(measures.peak),
        "vanishing_angle": lambda: measures.vanishing,
        "downflooding_angle": lambda: measures.known_downflooding if measures.downflooding < NEVER else math.nan,
        "deck_edge_angle": lambda: measures.deck_edge if measures.deck_edge < NEVER else math.nan,
        "freeboard": lambda: measures.freeboard,
        "margin_line": lambda: measures.margin_line,
        "opening_height": lambda: measures.opening_height,
        "windage_area": lambda: measures.windage_area,
        "windage_height": lambda: measures.windage_height,
    }
    for key, figure in wanted.items():
        with suppress(MissingInputError, NoBalanceError):
            figures[key] = figure()
    return {key: float(value) for key, value in figures.items() if math.isfinite(value)}
