"""Commands for concept design."""

from pathlib import Path
from typing import Annotated

import typer

import hullkit
from hullkit.cli.app import Json, Source, app, file_command, optional_list
from hullkit.cli.printing import say, show_figures, show_notes, show_result, show_rows, show_table, show_verdicts, warn

Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The folder to save in and resume from. Default: one in exports/.")
]
Workers = Annotated[int | None, typer.Option(metavar="N", help="The number of processes. Default: one for each core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="The address of a Dask cluster to run on.")]
Samples = Annotated[
    int | None, typer.Option(metavar="N", help="Try this many designs, spread over the ranges (a Latin hypercube).")
]
Seed = Annotated[int | None, typer.Option(metavar="N", help="The random seed for --samples.")]
_SHOWN = 15


@app.command()
def dimensions(
    parent: Annotated[
        str | None,
        typer.Option(
            metavar="L,B,T,D,DWT",
            help="A parent's length, beam, draft, depth and deadweight, to scale to --deadweight.",
        ),
    ] = None,
    ships: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of similar ships, through which a line is fitted.")
    ] = None,
    tug: Annotated[
        bool, typer.Option("--tug", help="Use Caldwell's proportions for a tug of the given --power.")
    ] = False,
    deadweight: Annotated[float | None, typer.Option(metavar="T", help="The deadweight that is wanted.")] = None,
    power: Annotated[float | None, typer.Option(metavar="KW", help="The engine power that is wanted.")] = None,
    speed: Annotated[
        float | None, typer.Option(metavar="KN", help="The service speed. It adds the usual form coefficients.")
    ] = None,
    json: Json = False,
) -> None:
    """First main dimensions, from a parent, from similar ships or for a tug."""
    result = hullkit.first_dimensions(
        parent=optional_list(parent, "--parent"), ships=ships, tug=tug, deadweight=deadweight, power=power, speed=speed
    )
    show_figures(f"First dimensions by {result.method}", result, json)


@app.command()
def payload(
    volume: Annotated[float, typer.Option(metavar="M3", help="The total volume to be dredged or carried.")],
    days: Annotated[float, typer.Option(metavar="N", help="The days that the job may take.")],
    trips: Annotated[float, typer.Option(metavar="N", help="The trips that each vessel makes in a day.")],
    density: Annotated[float, typer.Option(metavar="T/M3", help="The cargo's density as it lies in the hold.")],
    vessels: Annotated[int, typer.Option(metavar="N", help="The number of vessels.")] = 1,
    hold_section: Annotated[
        float | None, typer.Option(metavar="M2", help="The hold's section area, which gives its length.")
    ] = None,
    json: Json = False,
) -> None:
    """The payload and the hold that a task needs."""
    result = hullkit.task_payload(
        volume, days=days, trips=trips, density=density, vessels=vessels, hold_section=hold_section
    )
    show_figures("For each vessel", result, json)


@file_command
def estimate(source: Source, json: Json = False) -> None:
    """Steel, outfit, machinery, consumables and cost, at concept level."""
    from hullkit.studies.estimate_tables import estimate_tables
    from hullkit.studies.rulings import of_verdicts

    vessel = source.vessel()
    result = hullkit.estimate(vessel)
    if not json:
        for caption, table in estimate_tables(result).values():
            show_table(caption, table)
        show_verdicts(f"At the design draft, against '{result.condition}'", result.criteria)
    source.rulings = [of_verdicts("Estimate", result.criteria)]
    stated = (vessel.as_stated or vessel).hull.notes  # the result has the others
    source.notes = tuple(note for note in source.notes if note in stated or note not in vessel.hull.notes)
    show_figures(f"{vessel.name}: estimate", result, json, source.file)


def _progress(step: str) -> None:
    warn(f"{step} ...", "")


@file_command
def sweep(
    source: Source,
    samples: Samples = None,
    seed: Seed = None,
    out: Out = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    first_failure: Annotated[
        bool, typer.Option("--first-failure", help="Stop checking each design at its first failure. This is quicker.")
    ] = False,
    json: Json = False,
) -> None:
    """Build, check and price every variant of the file's [search]."""
    from hullkit.search.sweeping import best_columns, cause_rows

    vessel = source.vessel()
    result = hullkit.sweep(
        vessel,
        first_failure=first_failure or None,
        samples=samples,
        seed=seed,
        out=out,
        workers=workers,
        scheduler=scheduler,
        progress=_progress,
    )
    if json:
        show_result(list(result))
    else:
        passed = [each for each in result if each.passed]
        if passed:
            show_table(f"{vessel.name}: the best by {result.problem.objective}", best_columns(result, _SHOWN))
        if len(passed) < len(result):
            show_rows("Why designs fail", cause_rows(result), named=True)
        source.last_words = (
            f"{len(passed)} of {len(result)} pass. Every figure and reason is in {result.folder / 'sweep.csv'}, "
            "beside a chart."
        )
    show_notes(note.at(source.file) for note in result.notes)


@file_command
def optimize(
    source: Source,
    samples: Samples = None,
    seed: Seed = None,
    out: Out = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    reshape: Annotated[
        float | None,
        typer.Option(metavar="M", help="Reshape the net for less resistance, moving points by up to this."),
    ] = None,
    json: Json = False,
) -> None:
    """Find the best design that passes, with weight equal to buoyancy, and write its vessel file."""
    from hullkit.search.sweeping import design_rows
    from hullkit.studies.fairing.faired_hull import change_rows

    vessel = source.vessel()
    result = hullkit.optimize(
        vessel,
        reshape=reshape,
        samples=samples,
        seed=seed,
        out=out,
        workers=workers,
        scheduler=scheduler,
        progress=_progress,
    )
    if json:
        show_result(result)
    else:
        if result.changes:
            title, rows = "reshaped, at her design draft", change_rows(result.changes)
            picture = Path(result.file or "").parent / "lines.png"
            gain, failure = f"Her lines before and after are in {picture}.", "no better shape was found"
        else:
            title = "the best design" if result.passed else "no design was found that passes. The nearest miss"
            title, rows = f"{title}, after {result.evaluations} candidates", list(design_rows(result.design))
            gain, failure = "It passes.", "no design passes"
        show_rows(f"{vessel.name}: {title}", rows, named=True)
        say("It is held by:" if result.passed else "It fails:")
        for line in result.design.failures or result.active:
            say(f"  {line}")
        source.last_words = f"{gain} Next: hullkit build {result.file}" if result.file else f"FAILED: {failure}."
    show_notes(note.at(source.file) for note in result.notes)
