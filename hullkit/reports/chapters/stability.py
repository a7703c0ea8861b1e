"""Intact and damage stability."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from hullkit.drawings.charts import stability_charts as charts
from hullkit.drawings.figures import as_svg
from hullkit.errors import EquilibriumError
from hullkit.reports.chapter import Chapter, Heading, Part, Picture, Table, stacked
from hullkit.rules.assessment import Stability
from hullkit.rules.wording import damage_columns, grouped_notes, limit_columns, outcome, verdict_columns
from hullkit.stability.attitude import Waterline
from hullkit.studies import rulings
from hullkit.studies.stability.damage_stability import Damaged, damage_stability
from hullkit.studies.stability.floodable_lengths import floodable_lengths
from hullkit.studies.stability.intact_stability import intact_stability
from hullkit.studies.stability.limiting_kg import limiting_kg
from hullkit.tables import Column, columns, row_columns, text_column
from hullkit.vessel.weights import boxed
from hullkit.vessel_file.furnishing import Vessel

_METHOD = (
    "Each condition floats freely in sinkage and trim at every heel, towards its worse side. Liquids in slack tanks "
    "{}. "
    "GM allows for every tank under 98 % full. The curve is refined until its areas agree with the work done in "
    "heeling. "
    "Only the hull's bodies, the hatches and the houses marked buoyant keep out the water. Windage is the vessel's "
    "own profile with the boxes of the condition's weights, unless it is stated."
)


def _in_full(vessel: Vessel, result: Stability, title: str, *, weights: bool) -> list[Part]:
    parts: list[Part] = [Heading(title)]
    if weights:
        rows = Table.of("", row_columns(result.weights)).rows
        totals = [f"{value:z.3f}" for value in (result.displacement, result.lcg, result.tcg, result.kg)]
        moments = f"{np.nansum([item.fsm for item in result.weights]):.2f}"
        parts.append(Table("", [*rows, ["TOTAL", *totals, "", moments]], named=True))
    if result.levers is not None:
        water = None if result.capsizes else Waterline(vessel.hull, result.draft, result.trim)
        arms = {name: arm for verdict in result.criteria for name, arm in verdict.arms.items()}
        angles = {
            "Downflooding": result.downflooding_angle,
            "Deck edge": result.deck_edge_angle,
            "Greatest GZ": result.max_gz_angle,
            "At rest": abs(result.heel),
        }
        parts.append(
            Picture(
                f"{title}: profile and GZ",
                as_svg(charts.condition_chart(result.levers, water, arms, angles, result.gm)),
            )
        )
        shown = (result.curve.heel % 10 == 0) | (result.curve.heel < 30)
        parts.append(
            Table(
                "",
                [
                    [row[0], *np.array(row[1:])[shown]]
                    for row in Table.of("", list(columns(result.curve).values()), sideways=True).rows
                ],
                named=True,
            )
        )
    return [*parts, *([Table.of_verdicts("", result.criteria)] if result.criteria else [])]


def _data(results: Mapping[str, Stability], stem: str) -> dict[str, list[Column]]:
    summary = [text_column("name", "Name", results), *row_columns(list(results.values()))[1:]]
    return {
        stem: [*summary, text_column("verdict", "Verdict", map(outcome, results.values()))],
        f"{stem}-curves": stacked("name", {name: list(columns(each.curve).values()) for name, each in results.items()}),
        f"{stem}-criteria": stacked("name", {name: verdict_columns(each.criteria) for name, each in results.items()}),
    }


def intact(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not vessel.loaded:
        return []
    results = {result.name: result for result in intact_stability(vessel)}
    data = _data(results, "stability") | {
        "weights": stacked("condition", {name: row_columns(each.weights) for name, each in results.items()})
    }
    summary = Table.of("", data["stability"], sideways=True).rows
    parts: list[Part] = [
        Table("", [[row[0], *row[first : first + 6]] for row in summary], named=True)
        for first in range(1, len(results) + 1, 6)
    ]
    for name, result in results.items():
        parts += _in_full(vessel, result, name, weights=True)
    way = (
        "move to a level surface at each heel"
        if vessel.lightship.inputs.free_surface == "shift"
        else "raise G by their moments of inertia"
    )
    verdicts = rulings.of_intact(list(results.values()))
    text = "GM is fluid. GZ and its angles are towards each condition's worse side."
    text += f" What is buoyant is {vessel.buoyant_parts}."
    chapter = Chapter(
        "Intact stability", text, parts, data, verdicts, grouped_notes(results, "Stability"), _METHOD.format(way)
    )
    return [chapter, *_limits(vessel, list(results.values()))]


def _limits(vessel: Vessel, results: Sequence[Stability]) -> list[Chapter]:
    if not vessel.keys.criteria:
        return []
    try:
        limits = limiting_kg(vessel)
    except EquilibriumError as error:
        return [Chapter("Limiting KG", "", notes=[str(error)])]
    table = limit_columns(limits)
    chart = charts.limiting_chart(
        table[0].values, table[2].values, {each.name: (each.displacement, each.kg_fluid) for each in results}
    )
    skipped = "; ".join(dict.fromkeys(name for limit in limits for name in limit.not_assessed))
    text = f"The highest fluid KG that meets {', '.join(vessel.keys.criteria)}, on level keel."
    text += f" What is buoyant is {vessel.buoyant_parts}."
    text += " It is for the intact vessel, and takes no account of a condition's own trim, criteria or inputs."
    text += " Deck cargo catches wind at every displacement over the lightship's." * any(
        boxed(each.weights) for each in vessel.conditions.values()
    )
    text += f" These lack their input, or are outside their range, at some displacements: {skipped}." * bool(skipped)
    return [
        Chapter(
            "Limiting KG", text, [Picture("Limiting KG", as_svg(chart)), Table.of("", table)], {"limiting-kg": table}
        )
    ]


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
    if len(pairs) < 3:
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


def damage(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not vessel.damage:
        return []
    results = {f"{each.condition}: {each.name}": each for each in damage_stability(vessel)}
    parts: list[Part] = []
    verdicts = rulings.of_damage(vessel, list(results.values()))
    for name in dict.fromkeys(each.condition for each in results.values()):
        own = [each for each in results.values() if each.condition == name]
        parts += [Heading(name), *_matrix(vessel, own), Table.of("", damage_columns(own))]
    worst = max(results, key=lambda name: _severity(results[name]))
    parts += _in_full(vessel, results[worst], f"The worst case, {worst}", weights=False)
    text = (
        "The worst case is one that sinks, capsizes or fails; or else the one whose margin line is nearest the water."
    )
    method = (
        "By lost buoyancy, at the final stage of flooding. A breached tank loses its contents; other tanks in a "
        "flooded "
        "compartment stay intact. The margin line is 76 mm below the deck at side. Progressive flooding is not "
        "followed. A generated case is also run from each side, with the spaces that lie on the way."
    )
    return [
        Chapter(
            "Damage stability",
            text,
            parts,
            _data(results, "damage"),
            verdicts,
            grouped_notes(results, "Damage"),
            method,
        )
    ]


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
            [Picture("Floodable length", as_svg(charts.floodable_chart(vessel, curves)))],
            {"floodable-length": data},
        )
    ]
