"""Grounding, docking, launching, a load-out, a lift and sailing: a chapter for each table that the file has."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from hullkit.drawings.arrangement.sheets import docking_plan
from hullkit.drawings.charts import operation_charts as charts
from hullkit.drawings.charts.chart import Chart
from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.stability_charts import girder_chart
from hullkit.output.tables import cells, row_columns, thinned
from hullkit.reports.chapter import Chapter, Part, Picture, Table, Text, drawn
from hullkit.rules.wording import grouped_notes
from hullkit.stability.girder import Support, supported
from hullkit.studies.girder_loads import judged_loads, share_columns
from hullkit.studies.operations import on_the_ground, wording
from hullkit.studies.operations.crane_lift import crane_lift
from hullkit.studies.operations.load_out import load_out
from hullkit.studies.operations.sailing import sailing
from hullkit.studies.operations.steps import Steps, ballast_columns, step_columns
from hullkit.studies.rulings import of_strength, of_verdicts
from hullkit.vessel_file.vessel import Vessel

_FOLDER = "operations"
_RIGID = "The hull is rigid, the reactions are vertical, and each liquid lies level in its tank."


def _picture(title: str, chart: Chart) -> Picture:
    return Picture(title, chart_svg(chart))


def _with_girder(vessel: Vessel, chapter: Chapter, supports: Sequence[Support]) -> Chapter:
    if not (results := judged_loads(vessel, list(map(supported, supports)))):
        return chapter
    chart = _picture("Girder loads", girder_chart(results, [], [each.name for each in results]))
    return replace(
        chapter,
        parts=[*chapter.parts, Table.of("The hull girder", share_columns(results)), chart],
        verdicts=[
            *chapter.verdicts,
            *(replace(each, subject=f"{chapter.title}, her strength") for each in of_strength(vessel, results)),
        ],
        notes=[*chapter.notes, *grouped_notes({each.name: each for each in results}, chapter.title)],
    )


def _grounding(vessel: Vessel) -> Chapter:
    rows = on_the_ground.grounding(vessel)
    table = wording.tide_columns(rows)
    parts: list[Part] = [Table.of("", thinned(table, 30)), _picture("Through the tide", charts.tide_chart(rows))]
    if lowest := min(rows, key=lambda row: (row.contact is None, row.depth)).contact:
        parts.append(_picture("Aground", charts.attitude_picture(lowest, "At the lowest water")))
    text = f"{wording.tide_limits(rows)} The mass that would free her is taken from her centre of gravity."
    chapter = Chapter("Grounding", text, parts, {"grounding": table}, wording.of_grounding(rows), method=_RIGID)
    return _with_girder(vessel, chapter, list(on_the_ground.supports_aground(vessel)))


def _docking(vessel: Vessel, folder: Path) -> Chapter:
    result = on_the_ground.docking(vessel)
    blocks = wording.block_columns(result)
    folder.mkdir(exist_ok=True)
    plan = drawn(docking_plan(vessel, result.keel, cells(blocks)), folder, "docking-plan")
    text = (
        f"In '{result.condition}'. The critical instant is that at which her keel comes to lie along the blocks, while "
        "only the first of them bears."
    )
    notes = [note.at("Docking") for note in result.notes]
    parts: list[Part] = [Table.of_figures(result), plan]
    method = f"{_RIGID} The blocks are equal springs, and shores hold her upright."
    chapter = Chapter("Docking", text, parts, {"docking-blocks": blocks}, wording.of_docking(result), notes, method)
    return _with_girder(vessel, chapter, on_the_ground.supports_in_dock(result))


def _launching(vessel: Vessel) -> Chapter:
    result = on_the_ground.launching(vessel)
    text = f"Stern first, in '{result.condition}'. Travel counts from where the aft end of her keel meets the water."
    parts: list[Part] = [Table.of_figures(result), _picture("Launching curves", charts.launching_chart(result))]
    notes, data = [note.at("Launching") for note in result.notes], {"launching": row_columns(result.curves)}
    method = "Each travel is a static balance. Her speed, and the cradle's weight and buoyancy, are left out."
    chapter = Chapter("Launching", text, parts, data, wording.of_launching(result), notes, method)
    return _with_girder(vessel, chapter, result.supports)


def _in_steps(title: str, text: str, result: Steps) -> Chapter:
    worst, stem = result.worst_step, title.lower()
    data = {stem: step_columns(result)}
    parts: list[Part] = [Table.of("", data[stem]), Table.of_verdicts(f"The worst step, {worst.name}", worst.criteria)]
    if worst.contact:
        parts.append(
            _picture("The worst step", charts.attitude_picture(worst.contact, f"Step {worst.name}", worst.weights))
        )
    if worst.masses:
        data[f"{stem}-ballast"] = ballast_columns(result.steps)
        chart = charts.ballast_chart([step.masses for step in result.steps], result.steps.index(worst))
        step, *tanks = data[f"{stem}-ballast"]
        parts.append(_picture("The tanks that change", chart))
        parts += [Table.of("Ballast", [step, *tanks[start : start + 10]]) for start in range(0, len(tanks), 10)]
    method = "Each step moves the least water, by linear programming, and is checked by floating her freely."
    return Chapter(
        title, f"In '{result.condition}'. {text}", parts, data, wording.of_steps(title, result), method=method
    )


def _sailing(vessel: Vessel) -> Chapter:
    result = sailing(vessel)
    chart = charts.steady_heel_chart(result.curves, result.steady_heel, result.downflooding_angle)
    data = {"sails": row_columns(result.sails)}
    parts: list[Part] = [Table.of("", data["sails"]), Table.of_figures(result), _picture("Steady heel", chart)]
    if result.stix:
        data["stix"] = row_columns([result.stix])
        parts += [
            replace(Table.of_figures(result.stix), caption="STIX"),
            Text([wording.stix_words(result.stix_category)]),
        ]
    parts.append(Table.of_verdicts("", result.criteria))
    text = (
        f"In '{result.condition}'. If she sails at no more than her angle of steady heel, a gust of twice the pressure "
        "will not flood her."
    )
    verdicts = [of_verdicts("Sailing", result.criteria, result.condition)]
    return Chapter("Under sail", text, parts, data, verdicts, [note.at("Sailing") for note in result.notes])


def _chapters(vessel: Vessel, folder: Path) -> Iterator[Chapter]:
    keys = vessel.keys
    if keys.grounding:
        yield _grounding(vessel)
    if keys.docking:
        yield _docking(vessel, folder)
    if keys.launching:
        yield _launching(vessel)
    if keys.load_out:
        yield _in_steps("Load-out", "Her ballast holds her deck level with the quay.", load_out(vessel))
    if keys.lift:
        yield _in_steps("Lift", "At each step that has a load on the hook, that load is also lost.", crane_lift(vessel))
    if keys.sailing:
        yield _sailing(vessel)


def operations(vessel: Vessel, folder: Path) -> list[Chapter]:
    """Their tables are written in a folder of their own."""
    chapters = list(_chapters(vessel, folder / _FOLDER))
    return [replace(each, data={f"{_FOLDER}/{stem}": table for stem, table in each.data.items()}) for each in chapters]
