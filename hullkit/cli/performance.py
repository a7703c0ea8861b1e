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
        help="holtrop, oortmerssen, guldhammer-harvald, savitsky, barge, insel-molland, froude or michell.",
    ),
]


@file_command
def resistance(
    source: Source,
    speeds: Annotated[
        str | None, typer.Option(metavar="LIST", help="In knots. Default: round the service speed.")
    ] = None,
    method: Method = None,
    condition: Condition = None,
    json: Json = False,
) -> None:
    """Resistance by component, and effective power."""
    from hullkit.tables import as_records, columns

    vessel = source.vessel()
    curve = hullkit.resistance_curve(vessel, optional_list(speeds, "--speeds"), method=method, condition=condition)
    if json:
        rows = zip(as_records(curve), curve.in_range.tolist(), strict=True)
        show_json([row | {"method": curve.method, "in_range": fits} for row, fits in rows])
    else:
        show_table(
            f"{vessel.name}: resistance by {curve.method}",
            [item for item in columns(curve).values() if item.values.any()],
        )
        say("From: " + ", ".join(f"{key} = {value:.4g}" for key, value in curve.inputs.items()))
    show_notes(f"{source.file}: {note}." for note in curve.notes)


@file_command
def power(
    source: Source,
    speed: Annotated[float | None, typer.Option(metavar="KN", help="Default: the service speed.")] = None,
    installed: Annotated[
        float | None, typer.Option(metavar="KW", help="Also find the speed that this MCR reaches.")
    ] = None,
    method: Method = None,
    condition: Condition = None,
    json: Json = False,
) -> None:
    """The propeller, the chain of powers to MCR, bollard pull and the engine."""
    from hullkit.studies.rulings import of_power

    vessel = source.vessel()
    result = hullkit.required_power(vessel, speed, method=method, condition=condition, installed=installed)
    source.rulings = of_power(result)
    engine = f", each driven by {result.engine.name}" if result.engine else ""
    show_figures(
        f"{vessel.name}: power by {result.method}; propellers: {result.propellers}{engine}", result, json, source.file
    )


@file_command
def seakeeping(
    source: Source,
    condition: Condition = None,
    headings: Annotated[str | None, typer.Option(metavar="LIST", help="180 is head seas, 90 from starboard.")] = None,
    frequencies: Annotated[str | None, typer.Option(metavar="LIST", help="In rad/s.")] = None,
    json: Json = False,
) -> None:
    """Motions in waves at zero speed; and in the vessel file's sea, their statistics and verdicts."""
    from hullkit.studies.rulings import of_verdicts
    from hullkit.studies.sea_tables import limit_columns, response_columns
    from hullkit.tables import columns, cross_table

    vessel = source.vessel()
    lists = optional_list(headings, "--headings"), optional_list(frequencies, "--frequencies")
    result = hullkit.motions(vessel, condition, *lists, progress=lambda step: warn(f"{step} ...", ""))
    if json:
        show_result(result)
    else:
        heading, frequency, *modes = columns(result).values()
        for mode in modes[2:5]:
            show_table(
                f"{result.condition}: {mode.heading.lower()} at each heading",
                cross_table(frequency, heading, replace(mode, values=mode.values.T)),
            )
        for name, period in result.natural_periods.items():
            if math.isfinite(period):
                say(f"Natural period in {name}: {period:.2f} s")
        if sea := result.sea:
            show_table(f"In a sea {sea.wave_height:g} m high", response_columns(result.heading, sea))
            show_verdicts("Each criterion at its worst heading", sea.criteria)
            if sea.criteria:
                source.rulings = [of_verdicts("Motions", sea.criteria, result.condition)]
                show_table("The highest sea of this period that passes", limit_columns(result.heading, sea))
    show_notes(f"{source.file}: {note}." for note in result.notes)
