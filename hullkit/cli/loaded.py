"""Commands on a vessel's tanks and conditions."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

import hullkit
from hullkit.cli.app import Condition, Json, Source, file_command, number_list, optional_list
from hullkit.cli.printing import progress_bar, say, show_figures, show_notes, show_result, show_table, show_verdicts
from hullkit.errors import InputError
from hullkit.notes import Kind, Note

if TYPE_CHECKING:
    from hullkit.rules.assessment import Stability

Criteria = Annotated[
    str | None, typer.Option(metavar="SET,SET", help="The sets of criteria to use in place of the vessel file's.")
]


def _names(text: str | None) -> list[str] | None:
    return None if text is None else [name.strip() for name in text.split(",")]


@file_command
def tanks(
    source: Source,
    trim: Annotated[float, typer.Option(metavar="M", help="The trim, positive by the stern.")] = 0.0,
    heel: Annotated[float, typer.Option(metavar="DEG", help="The heel, positive to starboard.")] = 0.0,
    step: Annotated[
        float | None, typer.Option(metavar="M", help="The step between soundings. Default: a round figure.")
    ] = None,
    json: Json = False,
) -> None:
    """Capacities, and sounding and ullage tables."""
    from hullkit.output.tables import as_json, as_records, columns, row_columns

    vessel = source.vessel()
    tables = hullkit.tank_tables(vessel, trim=trim, heel=heel, step=step)
    if json:
        return show_result([as_json(table) | {"soundings": as_records(table.soundings)} for table in tables])
    if not tables:
        return say(f"{vessel.name} has no [[tanks]].")
    show_table(f"{vessel.name}: capacities", row_columns(tables))
    for table in tables:
        show_table(
            f"{table.name}: soundings at a trim of {trim:g} m and a heel of {heel:g}°",
            list(columns(table.soundings).values()),
        )


def _finish(source: Source, results: Sequence["Stability"], titles: Sequence[str]) -> None:
    from hullkit.rules.wording import grouped_notes

    show_notes(grouped_notes(dict(zip(titles, results, strict=True)), str(source.file)))
    if any(result.passed is False for result in results):
        raise typer.Exit(1)


@file_command
def stability(
    source: Source,
    condition: Condition = None,
    criteria: Criteria = None,
    curve_to: Annotated[
        float | None, typer.Option(metavar="DEG", help="The heel at which the GZ curve ends, up to 180.")
    ] = None,
    json: Json = False,
) -> None:
    """Each condition's drafts, GM, GZ curve and verdicts."""
    from hullkit.output.tables import columns, row_columns, text_column
    from hullkit.rules.wording import WORDS
    from hullkit.studies.rulings import of_intact

    vessel = source.vessel()
    results = hullkit.intact_stability(vessel, condition=condition, criteria=_names(criteria), curve_to=curve_to)
    if json:
        show_result(results)
    else:
        for result in results:
            show_table(f"{result.name}: weights", row_columns(result.weights))
            if stowed := vessel.loaded[result.name].holds:
                show_table(f"{result.name}: holds", row_columns(stowed))
            if not result.sinks:
                show_table(
                    f"{result.name}: heeling to {result.side}", list(columns(result.curve).values()), sideways=True
                )
            show_verdicts(f"{result.name}: criteria", result.criteria)
        verdicts = text_column("passed", "Verdict", (WORDS[result.passed] for result in results))
        first = text_column("opening", "First opening under", (each.downflooding_opening or "-" for each in results))
        show_table(f"{vessel.name}: intact stability", [*row_columns(results), first, verdicts], sideways=True)
    source.rulings = of_intact(results)
    _finish(source, results, [result.name for result in results])


@file_command
def damage(source: Source, condition: Condition = None, criteria: Criteria = None, json: Json = False) -> None:
    """Each damage case in each condition, by lost buoyancy."""
    from hullkit.output.tables import row_columns
    from hullkit.rules.wording import damage_columns
    from hullkit.studies.rulings import of_damage

    vessel = source.vessel()
    results = hullkit.damage_stability(vessel, condition=condition, criteria=_names(criteria))
    if json:
        show_result(results)
    else:
        for result in results:
            if len(results) <= 5 or result.passed is False:
                if result.stages:
                    show_table(f"{result.condition}, {result.name}: stages", row_columns(result.stages))
                show_verdicts(f"{result.condition}, {result.name}: criteria", result.criteria)
        for name in dict.fromkeys(result.condition for result in results):
            show_table(
                f"{vessel.name}, {name}: damage", damage_columns([each for each in results if each.condition == name])
            )
    source.rulings = of_damage(vessel, results, condition)
    _finish(source, results, [f"{result.condition}, {result.name}" for result in results])


@file_command
def subdivision(source: Source, json: Json = False) -> None:
    """The SOLAS index of probabilistic damage."""
    from hullkit.output.tables import row_columns
    from hullkit.rules.damage.subdivision import costliest
    from hullkit.studies.rulings import of_subdivision

    vessel = source.vessel()
    with progress_bar("Damages") as progress:
        result = hullkit.subdivision_index(vessel, progress=progress)
    if not json:
        if cases := costliest(result, 15):
            show_table("The damages that lose most of the index", row_columns(cases))
        show_table("The three drafts", row_columns(result.drafts))
        show_verdicts("Criteria", result.criteria)
        show_verdicts("The conditions, against the GM of those drafts", result.conditions)
    show_figures(f"{vessel.name}: subdivision, in {len(result.zones) - 1} zones", result, json, source.file)
    source.rulings = of_subdivision(result)
    if result.passed is False:
        raise typer.Exit(1)


@file_command
def limiting_kg(
    source: Source,
    displacements: Annotated[
        str | None, typer.Option(metavar="LIST", help="The displacements. Default: a range that covers the conditions.")
    ] = None,
    lcg: Annotated[
        float | None, typer.Option(metavar="X", help="The LCG. Default: the LCB on level keel at each displacement.")
    ] = None,
    criteria: Annotated[
        str | None, typer.Option(metavar="SET,SET", help="Use only these sets of criteria, and no damage cases.")
    ] = None,
    trims: Annotated[
        str | None, typer.Option(metavar="LIST", help="The trims, positive by the stern. Default: level keel.")
    ] = None,
    json: Json = False,
) -> None:
    """The highest KG that meets the criteria, intact and damaged."""
    from hullkit.rules.wording import limit_columns

    vessel = source.vessel()
    masses = optional_list(displacements, "--displacements")
    limits = hullkit.limiting_kg(
        vessel, masses, lcg=lcg, criteria=_names(criteria), trims=optional_list(trims, "--trims")
    )
    if json:
        show_result(limits)
    else:
        sets = _names(criteria) or vessel.keys.criteria or ["is-general"]
        further = " and her damage rules" if not criteria and (vessel.damage or vessel.keys.subdivision) else ""
        show_table(
            f"{vessel.name}: limiting fluid KG under {', '.join(sets)}{further}, for {vessel.buoyant_parts}",
            limit_columns(limits),
        )
    skipped = dict.fromkeys(name for limit in limits for name in limit.not_assessed)
    show_notes(
        Note(f"'{name}' lacks its input, or is outside its range, at some displacements.", source.file, Kind.RANGE)
        for name in skipped
    )


@file_command
def drafts(
    source: Source,
    readings: Annotated[
        str, typer.Option(metavar="MARK=M,...", help="The draft at each mark, such as Aft=3.25,Fore=2.90.")
    ],
    kg: Annotated[
        float | None, typer.Option(metavar="M", help="The KG, which corrects the LCG of a trimmed vessel.")
    ] = None,
    json: Json = False,
) -> None:
    """Displacement and LCG from drafts read at the marks."""
    pairs = [item.rpartition("=") for item in readings.split(",")]
    if not all(name for name, _, _ in pairs):
        raise InputError(
            f"'{readings}' cannot be used. Give each as a mark's name and its draft: Aft=3.25.", "--readings"
        )
    vessel = source.vessel()
    result = hullkit.draft_survey(
        vessel, {name.strip(): number_list(text, "--readings")[0] for name, _, text in pairs}, kg=kg
    )
    show_figures(f"{vessel.name}: from the draft marks", result, json)


@file_command
def inclining(source: Source, json: Json = False) -> None:
    """The lightship's mass and centre, from an inclining test."""
    vessel = source.vessel()
    show_figures(f"{vessel.name}: inclining test", hullkit.inclining_test(vessel), json)
