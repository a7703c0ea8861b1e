"""Intact stability."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullkit.drawings.charts import stability_charts as charts
from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.output.tables import Column, columns, row_columns, text_column
from hullkit.reports.chapter import Chapter, Heading, Part, Picture, Table, stacked
from hullkit.rules.assessment import Stability
from hullkit.rules.wording import grouped_notes, outcome, verdict_columns
from hullkit.stability.attitude import Waterline
from hullkit.studies import rulings
from hullkit.studies.stability.intact_stability import intact_stability
from hullkit.vessel.conditions import Condition
from hullkit.vessel_file.vessel import Vessel

_METHOD = (
    "Each condition floats freely in sinkage and trim at every heel, towards its worse side. Liquids in slack tanks "
    "{}. "
    "GM allows for every tank under 98 % full. The curve is refined until its areas agree with the work done in "
    "heeling. "
    "Only the hull's bodies, the hatches and the houses marked buoyant keep out the water. Windage is the vessel's "
    "own profile with the boxes of the condition's weights, unless it is stated."
)
_BY_RULE = (
    "Free surfaces follow the IS Code, B 3.1: the worst tank or pair of each consumable, any other consumable that is "
    "slack, and each anti-roll tank count with their greatest moments, whatever is in them."
)
_ACTUAL = "Each tank's free surface is that of its own level; the Code's greatest moments for consumables are not used."


class Intact(NamedTuple):
    results: dict[str, Stability]
    curves: dict[str, list[Part]]  # of each: its chart, its table of GZ and its verdicts


def curve_parts(vessel: Vessel, result: Stability, title: str, scale: float = 0.0) -> list[Part]:
    parts: list[Part] = []
    if result.levers is not None:
        water = None if result.capsizes else Waterline(vessel.hull, result.draft, result.trim)
        arms = {name: arm for verdict in result.criteria for name, arm in verdict.arms.items()}
        angles = {
            "Downflooding": result.downflooding_angle,
            "Deck edge": result.deck_edge_angle,
            "Greatest GZ": result.max_gz_angle,
            "At rest": abs(result.heel),
            "Vanishing": result.vanishing_angle,
        }
        heels = result.curve.heel
        chart = charts.condition_chart(result.levers, water, arms, angles, result.gm, max(90.0, heels[-1]), scale)
        shown = np.where(heels > 90, heels % 30 == 0, (heels % 10 == 0) | ((heels < 30) & (heels[-1] <= 90)))
        rows = Table.of("", list(columns(result.curve).values()), sideways=True).rows
        parts.append(Picture(f"{title}: profile and GZ", chart_svg(chart), height=88))
        parts.append(Table("", [[row[0], *np.array(row[1:])[shown].tolist()] for row in rows], named=True))
    return [*parts, *([Table.of_verdicts("", result.criteria)] if result.criteria else [])]


def _weights(vessel: Vessel, result: Stability) -> list[Part]:
    rows = Table.of("", row_columns(result.weights)).rows
    totals = [f"{value:z.3f}" for value in (result.displacement, result.lcg, result.tcg, result.kg)]
    moments = f"{np.nansum([item.fsm for item in result.weights]):.2f}"
    return [Table("", [*rows, ["TOTAL", *totals, "", moments]], named=True), *stowage(vessel.loaded[result.name])]


def stowage(condition: Condition) -> list[Part]:
    table = (
        [each for each in row_columns(condition.holds) if each.is_text or np.isfinite(each.values).any()]
        if condition.holds
        else []
    )
    remarks = [
        f"The grain's heeling moment is the sum of each VHM over its stowage factor: {condition.grain_moment:.1f} t·m."
    ]
    return [replace(Table.of("Holds", table), remarks=remarks * bool(condition.grain))] if table else []


def data_of(results: Mapping[str, Stability], stem: str) -> dict[str, list[Column]]:
    summary = [text_column("name", "Name", results), *row_columns(list(results.values()))[1:]]
    return {
        stem: [*summary, text_column("verdict", "Verdict", map(outcome, results.values()))],
        f"{stem}-curves": stacked("name", {name: list(columns(each.curve).values()) for name, each in results.items()}),
        f"{stem}-criteria": stacked("name", {name: verdict_columns(each.criteria) for name, each in results.items()}),
    }


def intact(vessel: Vessel) -> list[Chapter]:
    if not vessel.loaded:
        return []
    results = {result.name: result for result in intact_stability(vessel)}
    data = data_of(results, "stability") | {
        "weights": stacked("condition", {name: row_columns(each.weights) for name, each in results.items()})
    }
    summary = Table.of("", data["stability"], sideways=True).rows
    parts: list[Part] = [
        Table("", [[row[0], *row[first : first + 6]] for row in summary], named=True)
        for first in range(1, len(results) + 1, 6)
    ]
    scale = float(np.nanmax([0.0, *(each.curve.gz.max(initial=0.0) for each in results.values())]))
    curves = {name: curve_parts(vessel, result, name, scale) for name, result in results.items()}
    for name, result in results.items():
        parts += [Heading(name), *_weights(vessel, result), *curves[name]]
    inputs = [each.inputs for each in vessel.loaded.values()]
    ways = {"shift": "move to a level surface at each heel", "moment": "raise G by their moments of inertia"}
    method = _METHOD.format(
        "; or, in some conditions, ".join(dict.fromkeys(ways[each.free_surface] for each in inputs))
    )
    by_rule = {each.counts_slack_by_rule for each in vessel.loaded.values()}
    method += " " + (
        _BY_RULE if by_rule == {True} else f"In some conditions: {_BY_RULE}" if True in by_rule else _ACTUAL
    )
    verdicts = rulings.of_intact(list(results.values()))
    text = "GM is fluid. GZ and its angles are towards each condition's worse side."
    text += f" What is buoyant is {vessel.buoyant_parts}."
    notes = grouped_notes(results, "Stability")
    return [Chapter("Intact stability", text, parts, data, verdicts, notes, method, Intact(results, curves))]
