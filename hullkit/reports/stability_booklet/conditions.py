"""The standard conditions, each on its own page; and how to work out another."""

import math
from collections.abc import Iterator

from hullkit.output.tables import number_column, row_columns, text_column
from hullkit.reports.chapter import Heading, Missing, Part, Table, Text
from hullkit.reports.chapters.stability import stowage
from hullkit.reports.stability_booklet.by_hand import blank_form, solid_items, weight_table, worked_example
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.rules.assessment import Stability
from hullkit.studies.rulings import of_intact


def _metres(value: float, digits: int = 3, unit: str = " m") -> str:
    return f"{value:z.{digits}f}{unit}" if math.isfinite(value) else "-"


def _figures(found: Findings, result: Stability) -> Table:
    flooding = _metres(result.downflooding_angle, 1, "°") + (
        f", {result.downflooding_opening}" if result.downflooding_opening else ""
    )
    figures = {
        "Draft at AP": _metres(result.draft_aft),
        "KMt": _metres(result.gm_solid + result.kg),
        "Heel, to starboard": _metres(result.heel, 2, "°"),
        "Draft amidships": _metres(result.draft),
        "KG": _metres(result.kg),
        "Deck edge under at": _metres(result.deck_edge_angle, 1, "°"),
        "Draft at FP": _metres(result.draft_fore),
        "FSM / displacement": _metres(result.kg_fluid - result.kg),
        "Downflooding": flooding,
        "Trim, by the stern": _metres(result.trim),
        "Fluid KG": _metres(result.kg_fluid),
        "GZ vanishes at": _metres(result.vanishing_angle, 1, "°"),
        "Least freeboard": _metres(result.freeboard),
        "Fluid GM": _metres(result.gm),
        "Limiting KG": _metres(found.limiting_kg(result.displacement, result.trim)),
    }
    cells = [cell for pair in figures.items() for cell in pair]
    return Table(
        "",
        [["Afloat", "", "Upright", "", "Heeled", ""], *(cells[at : at + 6] for at in range(0, len(cells), 6))],
        named=True,
    )


def conditions(found: Findings) -> Iterator[Part]:
    vessel, results = found.vessel, list(found.conditions.values())
    limits = number_column(
        "limit", "Limiting KG", "m", 3, (found.limiting_kg(each.displacement, each.trim) for each in results)
    )
    words = text_column("verdict", "Its own criteria", (each.word for each in of_intact(results)))
    yield Heading("Summary of the conditions")
    yield Table.of("", [*row_columns(results, "displacement draft_aft draft_fore trim gm kg_fluid"), limits, words])
    if vessel.keys.standard_conditions is None and len(results) < 4:
        yield Missing("the Code's standard conditions, of which every kind of ship has four", "[standard_conditions]")
    for name, result in found.conditions.items():
        condition = vessel.loaded[name]
        liquids = [item for item in result.weights if math.isfinite(item.fill)]
        yield Heading(name, page=True)
        yield weight_table("", [*solid_items(found, condition), *liquids])
        yield from stowage(condition)
        yield _figures(found, result)
        yield from found.of("Intact stability").curves[name]
        if result.notes:
            yield Text([f"Note: {note}." for note in result.notes], bullets=True)
    yield from worked_example(found)
    yield from blank_form(found)
