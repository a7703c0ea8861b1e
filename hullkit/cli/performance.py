"""Commands on resistance, power and motions."""

import math
from dataclasses import replace
from typing import Annotated

import typer

import hullkit
from hullkit.cli.app import Condition, Json, Source, file_command, optional_list
from hullkit.cli.printing import say, show_figures, show_json, show_notes, show_result, show_table, show_verdicts, warn

Method = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help=(
            "holtrop, oortmerssen, guldhammer-harvald, hollenbach, delft, savitsky, barge, molland, "
            "insel-molland, froude or michell."
        ),
    ),
]


@file_command
def resistance(
    source: Source,
    speeds: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="The speeds, in knots. Default: a range around the service speed."),
    ] = None,
    method: Method = None,
    condition: Condition = None,
    json: Json = False,
) -> None:
    """Resistance by component, and effective power."""
    from hullkit.output.tables import as_records, columns
    from hullkit.powering.resistance import spread_columns

    vessel = source.vessel()
    curve = hullkit.resistance_curve(vessel, optional_list(speeds, "--speeds"), method=method, condition=condition)
    if json:
        rows = zip(as_records(curve), curve.in_range.tolist(), strict=True)
        show_json([row | {"method": curve.method, "in_range": fits} for row, fits in rows])
    else:
        show_table(
            f"{vessel.name}: resistance by {curve.method}",
            [item for item in columns(curve).values() if item.values.any()] + spread_columns(curve),
        )
        say("From: " + ", ".join(f"{key} = {value:.4g}" for key, value in curve.inputs.items()))
    show_notes(note.at(source.file) for note in curve.notes)


@file_command
def power(
    source: Source,
    speed: Annotated[
        float | None, typer.Option(metavar="KN", help="The speed, in knots. Default: the service speed.")
    ] = None,
    installed: Annotated[
        float | None, typer.Option(metavar="KW", help="Also find the speed that this MCR reaches.")
    ] = None,
    method: Method = None,
    condition: Condition = None,
    json: Json = False,
) -> None:
    """The propeller, the power from effective power to MCR, the bollard pull and the engine."""
    from hullkit.studies.rulings import of_power

    vessel = source.vessel()
    result = hullkit.required_power(vessel, speed, method=method, condition=condition, installed=installed)
    source.rulings = of_power(result)
    engine = f", each driven by {result.engine.name}" if result.engine else ""
    where = f"in '{result.condition}'" if result.condition else "at the design draft"
    show_figures(
        f"{vessel.name}: power by {result.method}, {where}; propellers: {result.propellers}{engine}",
        result,
        json,
        source.file,
    )


@file_command
def seakeeping(
    source: Source,
    condition: Condition = None,
    headings: Annotated[
        str | None, typer.Option(metavar="LIST", help="The wave headings: 180 is head seas, and 90 is from starboard.")
    ] = None,
    frequencies: Annotated[str | None, typer.Option(metavar="LIST", help="The wave frequencies, in rad/s.")] = None,
    speed: Annotated[
        float | None,
        typer.Option(metavar="KN", help="The speed, for strip theory. Default: at rest, by the panel method."),
    ] = None,
    json: Json = False,
) -> None:
    """Motions in regular waves, and their statistics and verdicts in the file's sea states."""
    from hullkit.output.tables import columns, cross_table
    from hullkit.studies.rulings import of_motions
    from hullkit.studies.seakeeping.sea_tables import event_columns, limit_columns, response_columns

    vessel = source.vessel()
    lists = optional_list(headings, "--headings"), optional_list(frequencies, "--frequencies")
    result = hullkit.motions(vessel, condition, *lists, speed=speed, progress=lambda step: warn(f"{step} ...", ""))
    if json:
        show_result(result)
    else:
        heading, frequency, *modes = columns(result).values()
        added = replace(modes[0], label="Added resistance", unit="kN/m²", digits=1, values=result.added_resistance)
        for mode in (*modes[1:], added) if result.method == "strips" else modes[2:5]:
            show_table(
                f"{result.condition}, at {result.speed:g} kn: {mode.label.lower()} ({mode.unit}) at each heading",
                cross_table(frequency, heading, replace(mode, values=mode.values.T)),
            )
        for name, period in result.natural_periods.items():
            if math.isfinite(period):
                say(f"Natural period in {name}: {period:.2f} s")
        source.rulings = of_motions(result)
        for sea in result.seas:
            show_table(f"In a sea {sea.wave_height:g} m high", response_columns(result.heading, sea))
            show_table("Seasickness in two hours, and what the sea does to her", event_columns(result.heading, sea))
            show_verdicts("Each criterion at its worst heading", sea.criteria)
            if sea.criteria:
                show_table("The highest sea of this period that passes", limit_columns(result.heading, sea))
    show_notes(note.at(source.file) for note in result.notes)
