"""Strength, load line and tonnage."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.stability_charts import girder_chart
from hullkit.output.tables import columns, row_columns
from hullkit.reports.chapter import Chapter, Part, Picture, Table, stacked
from hullkit.rules.wording import grouped_notes, step_columns, verdict_columns
from hullkit.stability.girder import peak_columns, worst_columns, worst_loads
from hullkit.studies import rulings
from hullkit.studies.girder_loads import Strength, loads_in_each_water, share_columns, standard_wave
from hullkit.studies.load_line import load_line
from hullkit.studies.tonnages import tonnages
from hullkit.vessel_file.vessel import Vessel


def strength(vessel: Vessel, folder: Path) -> list[Chapter]:
    waters = loads_in_each_water(vessel) if vessel.loaded else {}
    if not (worst := worst_loads(waters)):
        return []
    results = {
        each.name if water == "still water" else f"{each.name}, {water}": each
        for water, own in waters.items()
        for each in own
    }
    results = {name: replace(each, name=name) for name, each in results.items()}
    still = [each for each in waters["still water"] if len(each.x)]
    governing = dict.fromkeys(f"{each.condition}, {each.water}" for each in list(worst.values())[:2])
    waves = [results[name] for name in governing if name in results]
    text = (
        f"Each condition in still water, and on a hogging and a sagging wave of {standard_wave(vessel):.3g} m. The "
        "chart shows the waves that give the worst moments. Hogging is positive. The rule's wave loads and "
        "permissible moments are those of IACS UR S11 and S7."
    )
    method = (
        "The vessel floats upright, and is poised on a sine wave as long as itself and a twentieth as high, without "
        "the Smith "
        "correction. Spread weights are trapezia that keep their centres, and tanks load where their liquid is."
    )
    parts: list[Part] = [
        Table.of("", worst_columns(worst)),
        Picture("Girder loads", chart_svg(girder_chart(still, waves, list(vessel.loaded)))),
        Table.of("", peak_columns(list(results.values()))),
        *permissible_loads(waters["still water"]),
    ]
    data = {"strength": stacked("condition", {name: list(columns(each).values()) for name, each in results.items()})}
    data["strength-worst"] = worst_columns(worst)
    data |= (
        {"strength-rule": row_columns([still[0].rule]), "strength-shares": share_columns(waters["still water"])}
        if still
        else {}
    )
    verdicts, notes = rulings.of_strength(vessel, still), grouped_notes(results, "Strength")
    return [Chapter("Longitudinal strength", text, parts, data, verdicts, notes, method, waters["still water"])]


def permissible_loads(results: Sequence[Strength]) -> list[Part]:
    rule = results[0].rule
    figures = replace(Table.of_figures(rule), caption="By the rule", remarks=[f"Note: {note}." for note in rule.notes])
    return [figures, Table.of("In still water", share_columns(results))]


def freeboard(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.keys.freeboard is None and not vessel.loaded:
        return []
    result = load_line(vessel)
    notes = [note.at("Load line") for note in result.notes]
    if not result.steps:
        return [Chapter("Load line", "", verdicts=rulings.of_load_line(result), notes=notes, results=result)]
    parts: list[Part] = [
        Table.of("", step_columns(result)),
        Table.of_figures(result),
        *([Table.of_verdicts("", result.criteria)] if result.criteria else []),
    ]
    data = {
        "freeboard": row_columns([result]),
        "freeboard-steps": step_columns(result),
        "freeboard-criteria": verdict_columns(result.criteria),
    }
    text = (
        f"By the rule {result.rule}. Length, block coefficient, sheer and superstructures are measured from the "
        "model, unless they are stated. Each condition's draft is held to the summer line."
    )
    if vessel.keys.freeboard is None:
        text += " The vessel file has no table [freeboard], so she is taken as type B."
    return [
        Chapter(
            "Load line",
            text,
            parts,
            data,
            rulings.of_load_line(result),
            notes,
            results=result,
        )
    ]


def tonnage(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.hull.lpp < 24 or not (vessel.conditions or vessel.blocks or vessel.compartments):
        return []
    result = tonnages(vessel)
    table = replace(Table.of_figures(result), remarks=[f"Note: {note}." for note in result.notes])
    return [
        Chapter(
            "Tonnage",
            "By the 1969 Convention, from the moulded hull and its enclosed houses.",
            [table],
            {"tonnage": row_columns([result])},
            results=result,
        )
    ]
