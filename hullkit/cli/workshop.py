"""Commands for the builder."""

from pathlib import Path
from typing import Annotated

import typer

import hullkit
from hullkit.cli.app import Json, Source, file_command
from hullkit.cli.printing import show_result, show_table
from hullkit.notes import Note

Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write the drawings, templates and tables there.")]


@file_command
def plates(source: Source, out: Out = None, json: Json = False) -> None:
    """Lay the shell flat as plates, and nest them on the stock."""
    from hullkit.output.tables import row_columns
    from hullkit.vessel_file.from_structure import plating_keys
    from hullkit.workshop.nesting import nested

    vessel, notes = source.vessel(), list[Note]()
    found = hullkit.developed_plates(vessel, out, on_note=notes.append)
    source.notes += tuple(notes)
    if json:
        return show_result(found)
    keys = plating_keys(vessel)[0]
    show_table(
        f"{vessel.name}: plates of {keys.material}",
        row_columns(found, "count area length width strain radius mismatch mass"),
    )
    flagged, curved = sum(bool(each.problem) for each in found), sum(not each.developable for each in found)
    source.last_words = (
        f"Of {len(found)} plates, {curved} need stretching or shrinking as well as bending. "
        f"Plates that need more than the material can take: {flagged}. "
        f"They nest on {nested(found, keys).summary}" + (f" The files are in {out}." if out else "")
    )


@file_command
def moulds(
    source: Source,
    spacing: Annotated[
        float | None,
        typer.Option(metavar="M", help="The spacing of the moulds. Default: the frames', or a tenth of lpp."),
    ] = None,
    planking: Annotated[
        float | None, typer.Option(metavar="M", help="The planking's thickness, which is taken off each mould.")
    ] = None,
    out: Out = None,
    json: Json = False,
) -> None:
    """Moulds or frames, less the planking, with their bevels."""
    from hullkit.output.tables import row_columns

    vessel, notes = source.vessel(), list[Note]()
    found = hullkit.mould_sections(vessel, out, spacing=spacing, planking=planking, on_note=notes.append)
    source.notes += tuple(notes)
    if json:
        return show_result(found)
    show_table(f"{vessel.name}: moulds", row_columns(found))
    source.last_words = f"The files are in {out}." if out else ""
