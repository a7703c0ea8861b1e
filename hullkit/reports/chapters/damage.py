"""Damage stability, the subdivision index and floodable length; and the limiting KG, which rests on them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hullkit.drawings.charts import stability_charts as charts
from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.subdivision_charts import index_chart
from hullkit.errors import EquilibriumError
from hullkit.output.tables import columns, row_columns, text_column
from hullkit.reports.chapter import Chapter, Heading, Part, Picture, Table, Text, stacked
from hullkit.reports.chapters import stability
from hullkit.rules.assessment import Stability
from hullkit.rules.damage.subdivision import DRAUGHTS, Subdivision, costliest
from hullkit.rules.kg_limit import KgLimit, kg_limits
from hullkit.rules.wording import damage_columns, grouped_notes, limit_columns, outcome, verdict_columns
from hullkit.studies import rulings
from hullkit.studies.stability.damage_stability import Damaged, damage_stability
from hullkit.studies.stability.displacements import working_trims
from hullkit.studies.stability.floodable_lengths import floodable_lengths
from hullkit.studies.stability.limiting_kg import demands_on, limit_displacements
from hullkit.studies.stability.subdivision_index import subdivision_index
from hullkit.vessel.weights import boxed
from hullkit.vessel_file.vessel import Vessel

_DAMAGE_METHOD = (
    "By lost buoyancy. A breached tank loses its contents; other tanks in a flooded compartment stay intact. The "
    "margin line is 76 mm below the deck at side. Water is followed through each opening that names the space behind "
    "it. At an intermediate stage, each breached space carries its share of the final flood water as a liquid."
)
_INDEX_METHOD = (
    "By SOLAS II-1, part B-1, as in force from 2020: by lost buoyancy, at free trim. The zones are between the ends of "
    "the compartments. Each damage goes in from the side, bulkhead by bulkhead, to half the breadth, and up to each "
    "deck; its s is the least of those with and without the spaces under each lower deck. A stage is worked before "
    "the water passes each opening."
)


def _severity(result: Damaged) -> tuple[bool, bool, bool, float]:
    return result.sinks, result.capsizes, result.passed is False, -np.nan_to_num(result.margin_line)


def _matrix(vessel: Vessel, results: Sequence[Damaged]) -> list[Table]:
    """Pairs of compartments, where those are the cases."""
    names = [space.name for space in vessel.compartments]
    pairs = {
        frozenset(own): each
        for each in sorted(results, key=_severity)  # of several cases of one pair, the worst stands
        if len(own := [name for name in each.flooded if name in names]) == 2
    }
    if len(pairs) < 3 or any(entry.is_rule for entry in vessel.keys.damage):
        return []
    words = {
        pair: outcome(each) + ("" if each.sinks or each.capsizes else f": {each.gm:.2f}")
        for pair, each in pairs.items()
    }
    rows = [
        [one, *[""] * row, *(words.get(frozenset((one, other)), "") for other in names[row + 1 :])]
        for row, one in enumerate(names[:-1])
    ]
    return [Table("Each pair's verdict, and its GM (m)", [["", *names[1:]], *rows], named=True)]


def _damage(vessel: Vessel) -> list[Chapter]:
    if not vessel.damage:
        return []
    results = {f"{each.condition}: {each.name}": each for each in damage_stability(vessel)}
    parts: list[Part] = []
    for name in dict.fromkeys(each.condition for each in results.values()):
        own = [each for each in results.values() if each.condition == name]
        parts += [Heading(name), *_matrix(vessel, own), Table.of("", damage_columns(own))]
    title = max(results, key=lambda name: _severity(results[name]))
    worst = results[title]
    parts += [Heading(f"The worst case, {title}"), *stability.curve_parts(vessel, worst, f"The worst case, {title}")]
    parts += [Table.of("Its intermediate stages", row_columns(worst.stages))] if worst.stages else []
    text = (
        "The worst case is one that sinks, capsizes or fails; or else the one whose margin line is nearest the water."
    )
    method = _DAMAGE_METHOD + " A generated case is also run from each side, with the spaces that lie on the way."
    data = stability.data_of(results, "damage")
    if staged := {name: row_columns(each.stages) for name, each in results.items() if each.stages}:
        data["damage-stages"] = stacked("case", staged)
    verdicts, notes = rulings.of_damage(vessel, list(results.values())), grouped_notes(results, "Damage")
    return [Chapter("Damage stability", text, parts, data, verdicts, notes, method, list(results.values()))]


def _index(vessel: Vessel, result: Subdivision) -> Chapter:
    panels = {}
    for name, draft in zip(DRAUGHTS, result.drafts, strict=True):
        groups: dict[tuple[int, int], tuple[float, float]] = {}
        for case in result.cases:
            p, kept = groups.get(case.zones, (0.0, 0.0))
            groups[case.zones] = p + case.p, kept + case.p * getattr(case, name)
        panels[f"{draft.name} draft, {draft.draft:.2f} m, with GM {draft.gm:.2f} m: index {draft.index:.3f}"] = groups
    parts: list[Part] = [
        Table.of_figures(result),
        Table.of("The three drafts", row_columns(result.drafts)),
        Table.of_verdicts("", result.criteria),
        Picture("The damages that lose the index", chart_svg(index_chart(vessel, result.zones, panels))),
        Text(
            [
                "A triangle is one zone flooded, and a diamond the zones under it together. Its figure is what it "
                "loses of that draft's index."
            ]
        ),
    ]
    parts += (
        [Table.of("The damages that lose most of A", row_columns(cases))] if (cases := costliest(result, 12)) else []
    )
    if result.conditions:
        parts.append(Table.of_verdicts("The conditions, against the GM of those drafts", result.conditions))
    flooded = text_column("flooded", "Flooded", (" + ".join(case.flooded) for case in result.cases))
    data = {
        "subdivision": [*row_columns(result.cases), flooded],
        "subdivision-criteria": verdict_columns([*result.criteria, *result.conditions]),
    }
    text = (
        f"The probabilistic index of a {vessel.keys.subdivision and vessel.keys.subdivision.ship} ship, "
        f"in {len(result.zones) - 1} zones."
    )
    notes = [note.at("Subdivision") for note in result.notes]
    return Chapter("Subdivision index", text, parts, data, rulings.of_subdivision(result), notes, _INDEX_METHOD, result)


class Limits(NamedTuple):
    by_trim: dict[float, list[KgLimit]]
    chart: Picture


def _limits(vessel: Vessel, results: Sequence[Stability], index: Subdivision | None) -> list[Chapter]:
    if not (vessel.keys.criteria and results):
        return []
    every, masses, demands = (
        working_trims(vessel, (each.trim for each in results)),
        limit_displacements(vessel),
        demands_on(vessel, index),
    )
    trims = [
        trim
        for at, trim in enumerate(every.tolist())
        if at in (0, len(every) - 1) or round(trim / (every[1] - every[0])) % 2 == 0
    ]
    try:
        rows = kg_limits(vessel, demands, masses.tolist(), trims)
    except EquilibriumError as error:
        return [Chapter("Limiting KG", "", notes=[error.note])]
    by_trim = {trim: [each for each in rows if each.trim == trim] for trim in trims}
    chart = charts.limiting_chart(
        masses,
        {trim: np.array([each.kg for each in own]) for trim, own in by_trim.items()},
        np.array([each.intact_kg for each in by_trim[0.0]]),
        {
            each.name[:40] + (" (fails)" if each.passed is False else ""): (each.displacement, each.kg_fluid)
            for each in results
        },
    )
    further = ["her damage cases, each at every displacement and with the tanks empty"] if demands.damage else []
    if index:
        further.append("the GM that her subdivision index rests on")
    text = f"The highest fluid KG that meets {'; and '.join([', '.join(vessel.keys.criteria), *further])}."
    if not further:
        text += " No damage is judged, so it is for the intact vessel."
    text += f" What is buoyant is {vessel.buoyant_parts}. It takes no account of a condition's own criteria or inputs."
    if any(boxed(each.weights) for each in vessel.conditions.values()):
        text += " Deck cargo catches wind at every displacement over the lightship's."
    skipped = "; ".join(dict.fromkeys(name for limit in rows for name in limit.not_assessed))
    if skipped:
        text += f" These lack their input, or are outside their range, at some displacements or trims: {skipped}."
    picture, level = Picture("Limiting KG", chart_svg(chart)), limit_columns(by_trim[0.0])
    data = {"limiting-kg": level, "limiting-kg-by-trim": limit_columns(rows)}
    return [
        Chapter(
            "Limiting KG",
            text,
            [picture, Table.of("On level keel", level[:-1])],
            data,
            results=Limits(by_trim, picture),
        )
    ]


def stability_and_damage(vessel: Vessel, folder: Path) -> list[Chapter]:
    intact, index = stability.intact(vessel), subdivision_index(vessel) if vessel.keys.subdivision else None
    limits = _limits(vessel, list(intact[0].results.results.values()) if intact else [], index)
    return [*intact, *limits, *_damage(vessel), *([_index(vessel, index)] if index else [])]


def floodable(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.hull.draft is None or not (vessel.arrangement.bulkheads or vessel.compartments):
        return []
    if not (curves := [curve for curve in floodable_lengths(vessel) if len(curve.x)]):
        return []
    text = (
        "From the design draft. A compartment may flood if the peak of its triangle lies under the curve for its "
        f"permeability. What is buoyant is {vessel.buoyant_parts}; but nothing above the margin line is wetted."
    )
    data = stacked("permeability", {f"{curve.permeability:g}": list(columns(curve).values()) for curve in curves})
    return [
        Chapter(
            "Floodable length",
            text,
            [Picture("Floodable length", chart_svg(charts.floodable_chart(vessel, curves)))],
            {"floodable-length": data},
        )
    ]
