"""Commands on strength, subdivision, load line and tonnage."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import hullkit
from hullkit.cli.app import Condition, Json, Source, file_command, number_list
from hullkit.cli.printing import say, show_figures, show_notes, show_result, show_rows, show_table, show_verdicts
from hullkit.notes import Note

if TYPE_CHECKING:
    from hullkit.studies.structure import Structure


@file_command
def structure(
    source: Source,
    x: Annotated[
        float | None, typer.Option("--x", metavar="X", help="The x of the section to show. Default: amidships.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the drawings, parts and lists there.")] = None,
    step: Annotated[bool, typer.Option("--step", help="With --out, write a STEP assembly too.")] = False,
    json: Json = False,
) -> None:
    """Scantlings by a class rule, with the steel weight and the section modulus."""
    from hullkit.studies.rulings import of_structure

    vessel, notes = source.vessel(), list[Note]()
    result = hullkit.hull_structure(vessel, out, x=x, step=step, on_note=notes.append)
    source.notes += tuple(notes)
    source.rulings = of_structure(result)
    if json:
        show_result(result)
    else:
        _show_structure(source, vessel.name, result, out)
    if result.passed is False:
        raise typer.Exit(1)


def _show_structure(source: Source, name: str, result: "Structure", out: Path | None) -> None:
    from hullkit.output.tables import row_columns
    from hullkit.studies.structure import RULE_NAMES, member_columns

    show_table(f"{name}: members, by {RULE_NAMES[result.rule]}", member_columns(result.members))
    show_table("The section", row_columns([result.section]), sideways=True)
    if result.criteria:
        show_verdicts("The hull girder", result.criteria)
    centre = ", ".join(f"{axis} = {at:z.3f}" for axis, at in zip("xyz", result.cog, strict=True))
    source.last_words = f"The structure weighs {result.mass:.4g} t, at {centre} m." + (
        f" The files are in {out}." if out else ""
    )
    show_notes(result.notes)


@file_command
def strength(
    source: Source,
    wave: Annotated[
        float, typer.Option(metavar="HEIGHT", help="The wave's height: positive for hogging, negative for sagging.")
    ] = 0.0,
    condition: Condition = None,
    json: Json = False,
) -> None:
    """Shear force and bending moment along the hull."""
    from hullkit.output.tables import columns, thinned
    from hullkit.rules.wording import grouped_notes
    from hullkit.stability.girder import peak_columns, worst_columns, worst_loads
    from hullkit.studies.girder_loads import loads_in_each_water, share_columns, standard_wave
    from hullkit.studies.rulings import of_strength

    vessel = source.vessel()
    results = hullkit.girder_loads(vessel, wave=wave, condition=condition)
    if json:
        show_result(results)
    else:
        water = f"on a {'hogging' if wave > 0 else 'sagging'} wave of {abs(wave):g} m" if wave else "in still water"
        for result in results:
            if len(result.x):
                show_table(f"{result.name}, {water}", thinned(list(columns(result).values()), 21))
        if not wave:
            show_figures("By IACS UR S11 and S7", results[0].rule, json, source.file)
        peaks = peak_columns(results) if wave else share_columns(results)
        show_table(f"{vessel.name}: the greatest loads {water}; hogging is positive", peaks)
        if not wave and (worst := worst_loads(loads_in_each_water(vessel, condition))):
            show_table(f"In still water, and on waves of {standard_wave(vessel):.3g} m", worst_columns(worst))
    source.rulings = of_strength(vessel, results)
    show_notes(grouped_notes({result.name: result for result in results}, str(source.file)))


@file_command
def floodable_length(
    source: Source,
    permeabilities: Annotated[
        str, typer.Option(metavar="LIST", help="The permeability of each curve.")
    ] = "0.95,0.85,0.6",
    json: Json = False,
) -> None:
    """The longest compartment that may flood, along the hull."""
    from hullkit.output.tables import columns, thinned

    hull = source.hull()
    curves = hullkit.floodable_lengths(hull, number_list(permeabilities, "--permeabilities"))
    if json:
        return show_result(curves)
    for curve in curves:
        show_table(
            f"{hull.name}: at a permeability of {curve.permeability:g}, for the whole hull up to the margin line",
            thinned(list(columns(curve).values()), 21),
        )


@file_command
def freeboard(
    source: Source,
    rule: Annotated[
        str | None, typer.Option(metavar="NAME", help="The rule: load-lines, kr-barge or indonesian.")
    ] = None,
    kind: Annotated[str | None, typer.Option("--type", metavar="A|B|B-60|B-100", help="The freeboard type.")] = None,
    json: Json = False,
) -> None:
    """The minimum freeboard, step by step, and the seasonal load lines."""
    from hullkit.rules.wording import step_columns
    from hullkit.studies.rulings import of_load_line

    vessel = source.vessel()
    result = hullkit.load_line(vessel, rule=rule, type=kind)
    source.rulings = of_load_line(result)
    if result.steps and not json:
        show_table(f"{vessel.name}: freeboard by {result.rule}", step_columns(result))
        show_verdicts("Against the design and each condition", result.criteria)
    show_figures(f"{vessel.name}: load line", result, json, source.file)


@file_command
def tonnage(source: Source, json: Json = False) -> None:
    """Gross and net tonnage (1969)."""
    vessel = source.vessel()
    show_figures(f"{vessel.name}: tonnage", hullkit.tonnages(vessel), json, source.file)


@file_command
def arrangement(source: Source, json: Json = False) -> None:
    """Deck and room areas, the gear needed, and checks of the rooms, escapes, bridge and lights."""
    from hullkit.rules.wording import area_columns, check_rows, gear_columns, room_columns, verdict_notes
    from hullkit.studies.rulings import of_arrangement

    vessel = source.vessel()
    result = hullkit.arrangement_table(vessel)
    if json:
        show_result(result)
        return show_notes(result.notes)
    plain = replace(result, rooms=tuple(room for room in result.rooms if not room.use))
    show_table(f"{vessel.name}: areas", area_columns(plain))
    if len(plain.rooms) < len(result.rooms):
        show_table("Rooms", room_columns(result))
    if result.gear:
        show_table("Gear", gear_columns(result))
    if result.criteria:
        show_rows(
            f"Checks, for {result.judged_as}" if result.judged_as else "Rule values",
            [[*row[:3], *row[4:]] for row in check_rows(result.criteria)],  # without the margins, to fit a terminal
            named=True,
        )
        for note in verdict_notes(result.criteria):
            say(note)
    show_notes(result.notes)
    source.rulings = of_arrangement(result)
