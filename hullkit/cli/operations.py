"""Commands on grounding, docking, launching, ballast, load-outs, lifts and sailing."""

from typing import TYPE_CHECKING, Annotated

import typer

import hullkit
from hullkit.cli.app import Condition, Json, Source, file_command
from hullkit.cli.printing import say, show_figures, show_result, show_table, show_verdicts

if TYPE_CHECKING:
    from hullkit.studies.operations.steps import Steps


def _exit_by_verdict(source: Source) -> None:
    if any(ruling.passed is False for ruling in source.rulings):
        raise typer.Exit(1)


@file_command
def aground(source: Source, json: Json = False) -> None:
    """The ground's reaction, trim, heel and GM of a ship aground, through a tide."""
    from hullkit.studies.operations.wording import of_grounding, tide_columns, tide_limits

    vessel = source.vessel()
    rows = hullkit.grounding(vessel)
    if json:
        show_result(rows)
    else:
        show_table(f"{vessel.name}: aground", tide_columns(rows))
        say(tide_limits(rows))
    source.rulings = of_grounding(rows)
    _exit_by_verdict(source)


@file_command
def dock(source: Source, json: Json = False) -> None:
    """The critical instant of docking, and the load on each block."""
    from hullkit.studies.operations.wording import block_columns, of_docking

    vessel = source.vessel()
    result = hullkit.docking(vessel)
    if not json:
        show_table(f"{vessel.name}: on the blocks", block_columns(result))
    show_figures(f"{vessel.name}: docking in '{result.condition}'", result, json, source.file)
    source.rulings = of_docking(result)
    _exit_by_verdict(source)


@file_command
def launch(source: Source, json: Json = False) -> None:
    """An end launch: tipping, the lift of the stern, pivoting and the drop."""
    from hullkit.output.tables import row_columns, thinned
    from hullkit.studies.operations.wording import of_launching

    vessel = source.vessel()
    result = hullkit.launching(vessel)
    if not json:
        show_table(f"{vessel.name}: down the ways", thinned(row_columns(result.curves), 16))
    show_figures(f"{vessel.name}: launching in '{result.condition}'", result, json, source.file)
    source.rulings = of_launching(result)
    _exit_by_verdict(source)


@file_command
def ballast(
    source: Source,
    tanks: Annotated[str, typer.Option(metavar="A,B", help="The tanks that may be filled or emptied.")],
    condition: Condition = None,
    draft: Annotated[
        float | None, typer.Option(metavar="M", help="The draft to reach. Default: whatever needs the least ballast.")
    ] = None,
    trim: Annotated[float, typer.Option(metavar="M", help="The trim, positive by the stern.")] = 0.0,
    heel: Annotated[float, typer.Option(metavar="DEG", help="The heel, positive to starboard.")] = 0.0,
    json: Json = False,
) -> None:
    """The least ballast that gives a draft, a trim and a heel."""
    from hullkit.studies.operations.wording import fill_columns

    vessel = source.vessel()
    names = [tanks] if tanks in vessel.names else [name.strip() for name in tanks.split(",")]
    plan = hullkit.ballast_plan(vessel, names, condition=condition, draft=draft, trim=trim, heel=heel)
    if not json:
        show_table(f"{vessel.name}: ballast for '{plan.condition}'", fill_columns(plan))
    show_figures("She then floats so", plan, json)


def _show_steps(source: Source, subject: str, result: "Steps", *, json: bool) -> None:
    from hullkit.studies.operations.steps import ballast_columns, step_columns
    from hullkit.studies.operations.wording import of_steps

    if json:
        show_result(result)
    else:
        show_table(f"{subject} in '{result.condition}'", step_columns(result))
        if result.steps[0].masses:
            show_table("The ballast at each step", ballast_columns(result.steps))
        show_verdicts(f"The worst step, {result.worst}", result.worst_step.criteria)
    source.rulings = of_steps(subject, result)
    _exit_by_verdict(source)


@file_command
def load_out(source: Source, json: Json = False) -> None:
    """A load driven aboard from a quay, step by step, with its ballast."""
    _show_steps(source, "Load-out", hullkit.load_out(source.vessel()), json=json)


@file_command
def lift(source: Source, json: Json = False) -> None:
    """A lift by the ship's crane, step by step, and the effect of dropping the load."""
    _show_steps(source, "Lift", hullkit.crane_lift(source.vessel()), json=json)


@file_command
def sail(source: Source, json: Json = False) -> None:
    """The sail plan, the angle of steady heel, and STIX."""
    from hullkit.output.tables import row_columns
    from hullkit.studies.operations.wording import stix_words
    from hullkit.studies.rulings import of_verdicts

    vessel = source.vessel()
    result = hullkit.sailing(vessel)
    if not json:
        show_table(f"{vessel.name}: her sails", row_columns(result.sails))
        if result.stix:
            show_table("STIX and its factors", row_columns([result.stix]), sideways=True)
            say(stix_words(result.stix_category))
            say("")
        show_verdicts("Under sail", result.criteria)
    show_figures(f"In '{result.condition}'", result, json, source.file)
    source.rulings = [of_verdicts("Sailing", result.criteria, result.condition)]
    _exit_by_verdict(source)
