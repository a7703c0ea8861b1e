"""One candidate: built, weighed, floated, checked and priced."""

import gc
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from functools import cache
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, NamedTuple

import numpy as np

from hullkit.errors import HullkitError
from hullkit.geometry.hull import Hull
from hullkit.geometry.shapes import Patches
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.powering.propulsion import NEAR_RANGE, withheld
from hullkit.rules.arrangement.summary import rule_values
from hullkit.rules.assessment import summary_of
from hullkit.rules.verdicts import Verdict, at_least, at_most, failure
from hullkit.running.caching import until_exit
from hullkit.running.store import keeping
from hullkit.search.figure_names import FIGURES, value_of
from hullkit.search.problem import Problem, size_of, table_in
from hullkit.search.slow_verdicts import slow_verdicts
from hullkit.stability.loaded_ship import Loading
from hullkit.studies.load_line import load_line
from hullkit.studies.stability.damage_stability import damage_stability
from hullkit.units import GRAVITY, KNOT
from hullkit.vessel.weights import summed
from hullkit.vessel_file.estimating.estimated import estimated
from hullkit.vessel_file.estimating.service_power import power_condition, power_verdict, service_power
from hullkit.vessel_file.hulls.whole_hull import STRETCHED_FORM, main_hull
from hullkit.vessel_file.loading import stated_hull
from hullkit.vessel_file.vessel import Vessel, furnished
from hullkit.vessel_file.vessel_keys import VesselKeys

# "full" is the vessel of its file. A sweep's designs are "fine" or "coarse", and an optimiser's model is "rough"; these
# share one mesh wherever the hull is only stretched. "smooth" is rough, and does not round its plates, so that it has
# slopes to follow.
Grade = Literal["full", "fine", "coarse", "rough", "smooth"]
_ROUGH = 6e-3  # the tolerance of its mesh
UNMEASURED = -20.0  # the slack of a check that fails without a figure


class Check(NamedTuple):
    name: str
    slack: float  # as a share of what is required: negative if it fails
    reason: str  # if it fails


class Outcome(NamedTuple):
    figures: dict[str, float]
    checks: list[Check]
    notes: list[Note]


def check_of(verdict: Verdict, where: str = "") -> Check:
    name = f"{where}: {verdict.name}" if where else verdict.name
    withheld_pass = verdict.passed is None and verdict.has(Kind.LENIENT)
    if withheld_pass or verdict.margin is None or verdict.required is None or verdict.actual is None:
        return Check(name, UNMEASURED, f"{name}. {verdict.note}".rstrip(". "))
    slack = float(np.clip(verdict.margin / (abs(verdict.required) or 1.0), -10, 10))
    if verdict.margin >= -1e-9:
        return Check(name, max(slack, 0.0), "")
    way, unit = "under" if verdict.limit == "minimum" else "over", f" {verdict.unit}".rstrip()
    return Check(name, slack, f"{name} is {verdict.actual:.4g}{unit}, {way} {verdict.required:.4g}")


@cache
def _scratch() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="hullkit-")


@until_exit
def _parents(digest: str, grade: Grade) -> dict[object, Hull]:
    """What the designs of one search share. It is filled as they are made."""
    return {}


def _located(problem: Problem) -> dict[tuple[str, str], Path]:
    """Its files: where they were, or on a machine that lacks them, written out again."""
    paths = {}
    for key, (name, content) in problem.files.items():
        paths[key] = Path(name)
        with suppress(OSError):
            if paths[key].read_bytes() == content:
                continue
        paths[key] = Path(_scratch().name, problem.digest[:16] + name.replace("\\", "/").rpartition("/")[2])
        paths[key].write_bytes(content)
    return paths


def outcomes(problem: Problem, points: Sequence[Sequence[float]], grade: Grade) -> list[Outcome]:
    """This is what a worker is given."""
    paths, results = _located(problem), []

    def located(values: dict[str, Any]) -> dict[str, Any]:
        for (table, key), path in paths.items():
            table_in(values, table)[key] = str(path)
        return values

    parents = _parents(problem.digest, grade)
    if grade != "full" and STRETCHED_FORM not in parents and "form" in problem.variables.values["hull"]:
        with suppress(HullkitError):
            parents[STRETCHED_FORM] = _form(problem, located(deepcopy(problem.variables.values)), grade)
    for point in points:
        figures = dict.fromkeys(FIGURES, math.nan)
        try:
            values = located(problem.variables.applied(dict(zip(problem.variables.names, point, strict=True))))
            with keeping(on=False):
                results.append(_judged(problem, built(problem, values, grade, parents), figures, grade))
        except Exception as error:  # whatever is wrong with one candidate must not end the search
            cause = (
                error.note.within(Path(problem.place))
                if isinstance(error, HullkitError)
                else Note(str(error), type(error).__name__)
            )
            results.append(
                Outcome(figures, [Check("Can be built", UNMEASURED, f"It cannot be built: {cause.as_clause()}")], [])
            )
        gc.collect(1)  # a vessel's meshes are held in cycles, and are far larger than the collector can see
    return results


def _form(problem: Problem, values: dict[str, Any], grade: Grade) -> Hull:
    """The main hull of the vessel that is varied."""
    keys = VesselKeys.checked(values, problem.place)
    table = {key: value for key, value in keys.hull.items() if key not in ("table", "table_keys", "catamaran")}
    hull = main_hull(table if grade == "fine" else table | {"mesh": "coarse"}, keys, Path(problem.place))
    return hull.with_shape(Patches(hull.surface, _ROUGH)) if grade in ("rough", "smooth") and hull.surface else hull


def _state_the_propellers(values: dict[str, Any]) -> None:
    """Their blades displace next to nothing, and take longer to mesh than the hull."""
    if not (screws := [each for each in values.get("appendages", ()) if each["kind"] == "propeller"]):
        return
    values["appendages"] = [each for each in values["appendages"] if each not in screws]
    least = min(screws, key=lambda each: each["diameter"])
    own = {"propellers": sum(1 + each.get("mirrored", 0) for each in screws), "diameter": least["diameter"]}
    own |= {"blades": least.get("blades", 4), "shaft_depth": max(values["draft"] - least["at"][2], 1e-3)}
    values["power"] = own | values.get("power", {})
    values.setdefault("stability", {}).setdefault("propeller", [least["at"][0], 0.0, least["at"][2]])


def built(problem: Problem, values: dict[str, Any], grade: Grade, parents: dict[object, Hull]) -> Vessel:
    if grade not in ("full", "fine"):
        values["hull"]["mesh"] = "coarse"
        _state_the_propellers(values)
    if not problem.keys.members:
        values.pop("structure", None)
    if grade == "smooth" and "estimate" in values:
        values["estimate"]["plate_step"] = 0.0
    keys = VesselKeys.checked(values, problem.place)
    return furnished(stated_hull(keys, Path(problem.place), parents), keys, is_typed=False)


def _weighed(vessel: Vessel, figures: dict[str, float]) -> tuple[Vessel, Sequence[Verdict], Sequence[Note]]:
    if vessel.keys.estimate:
        result, vessel = estimated(vessel)
        figures |= {key: getattr(result, key) for key in FIGURES if hasattr(result, key)}
        verdicts = result.criteria[1:]  # the first is the balance, which each search judges itself
        if math.isnan(result.mcr):
            verdicts += (failure("Power", "", "No method covers the hull"),)
        return vessel, verdicts, result.notes
    lightship, weight = summed(vessel.lightship.weights)[0], vessel.mass_in(vessel.heaviest_condition())
    displacement = float(hydrostatic_table(vessel.hull, vessel.hull.draft).displacement[0])
    figures |= {"lightship": lightship, "weight": weight, "deadweight": weight - lightship}
    figures |= {"displacement": displacement, "margin": 100 * (1 - weight / displacement)}
    if not vessel.speed:
        return vessel, [], []
    installed = vessel.keys.power and vessel.keys.power.installed
    power = withheld(service_power(vessel, power_condition(vessel) if installed else None)[0])
    figures |= {"mcr_needed": power.mcr, "mcr": installed or power.mcr}
    return vessel, [power_verdict(power, installed)] if installed else [], power.notes


def _judged(problem: Problem, vessel: Vessel, figures: dict[str, float], grade: Grade) -> Outcome:
    is_hasty = problem.keys.first_failure and grade in ("fine", "coarse")
    verdicts: list[tuple[str, Verdict]] = []
    notes: list[Note] = []
    is_thorough = grade == "smooth" or (grade == "full" and problem.keys.reshape is not None)
    for where, verdict in _verdicts(problem, vessel, figures, notes, is_hasty=is_hasty, is_thorough=is_thorough):
        verdicts.append((where, verdict))
        if is_hasty and verdict.passed is False:
            break
    # A rule outside its range gives a margin and no verdict. A design is held to it, or a search would flee the range.
    checks = [
        check_of(each, where)
        for where, each in verdicts
        if each.passed is not None or (each.margin is not None and math.isfinite(each.margin))
    ]
    if skipped := dict.fromkeys(each.name for _, each in verdicts if each.passed is None):
        notes.append(Note(f"not assessed: {', '.join(skipped)}", kind=Kind.NOT_ASSESSED))
    return Outcome(figures, checks, notes)


def _verdicts(
    problem: Problem, vessel: Vessel, figures: dict[str, float], notes: list[Note], *, is_hasty: bool, is_thorough: bool
) -> Iterator[tuple[str, Verdict]]:
    """Each with where it applies, as it is worked out. The figures and the notes are filled in on the way.

    A search that `is_hasty` tries each limit as soon as it has a value. Unless it `is_thorough`, a design that has
    failed already is spared the slow studies.
    """
    keys, size, speed = problem.keys, size_of(vessel), vessel.speed or math.nan

    def broken_limits() -> list[tuple[str, Verdict]]:
        return [("", each) for each in _limits(problem, figures) if each.passed is False and each.margin is not None]

    figures |= size._asdict() | {"spacing": size.spacing or math.nan, "speed": speed}
    figures["Fn"] = speed * KNOT / math.sqrt(GRAVITY * size.lpp)
    figures["cargo_volume"] = (
        sum(each.capacity for each in (*vessel.tanks, *vessel.compartments) if each.cargo) or math.nan
    )
    yield from broken_limits() if is_hasty else ()
    vessel, weighed, assumed = _weighed(vessel, figures)
    notes += assumed
    if is_hasty and not -1e-9 <= figures["margin"] <= 100 * keys.max_margin + 1e-9 and math.isfinite(figures["margin"]):
        return  # the sweep itself judges the balance
    yield from broken_limits() if is_hasty else ()
    has_failed = False
    for where, verdict in chain(
        (("", each) for each in weighed), _afloat(problem, vessel, figures, notes, is_hasty=is_hasty)
    ):
        has_failed |= verdict.passed is False
        yield where, verdict
    if is_thorough or not has_failed:
        yield from slow_verdicts(vessel)


def _afloat(
    problem: Problem, vessel: Vessel, figures: dict[str, float], notes: list[Note], *, is_hasty: bool
) -> Iterator[tuple[str, Verdict]]:
    keys, states = problem.keys, {}
    if problem.chose_method:  # it is named in every candidate, but not by the user, so it must still cover each
        power = service_power(vessel, None)[0]
        yield "", at_most(f"Excess over the range of {power.method}", NEAR_RANGE, power.overshoot, "", "")
    for condition in vessel.chosen_conditions(None):
        sets = vessel.rulebook.chosen(condition.required)
        states[condition.name], verdicts = summary_of(Loading(vessel, condition), sets, any_failure=is_hasty)
        yield from ((condition.name, each) for each in verdicts)
    for case in damage_stability(vessel) if vessel.damage else ():
        yield from ((f"{case.condition}, {case.name}", each) for each in case.criteria)
    figures["trim"] = states[vessel.heaviest_condition().name]["trim"]
    figures |= {key: float(np.min([each[key] for each in states.values()])) for key in ("gm", "freeboard")}
    for end, way in (("stern", 1), ("bow", -1)) if math.isfinite(figures["trim"]) else ():
        yield "", at_most(f"Trim by the {end}", keys.max_trim * figures["lpp"], way * figures["trim"], "m", "")
    if math.isfinite(figures["freeboard"]):
        yield "", at_least("Least freeboard", keys.min_freeboard, figures["freeboard"], "m", "")
    line = load_line(vessel)
    notes += line.notes
    yield from (("", each) for each in (*line.criteria, *rule_values(vessel), *_limits(problem, figures)))


def _limits(problem: Problem, figures: dict[str, float]) -> Iterator[Verdict]:
    for text in (problem.objective, *problem.keys.limits):
        if math.isnan(value_of(text, figures)):
            yield failure(text, "", "It has no value")
    for text, limit in problem.keys.limits.items():
        value = value_of(text, figures)
        for judge, bound, word in ((at_least, limit.min, "least"), (at_most, limit.max, "most")):
            if bound is not None and not math.isnan(value):
                yield judge(f"{text} ({word})", bound, value, "", "")
