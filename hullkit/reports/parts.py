"""Plates and moulds, found and written to a folder."""

from collections.abc import Callable
from pathlib import Path

from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.output.files import PathLike
from hullkit.output.ledger import replacing_files
from hullkit.output.notebook import Results
from hullkit.studies import workshop
from hullkit.vessel_file.vessel import Vessel, as_vessel
from hullkit.workshop.moulds import Mould
from hullkit.workshop.plates import Plate, developed

Noter = Callable[[Note], None]


def developed_plates(
    vessel: Vessel | Hull, out: PathLike | None = None, *, on_note: Noter | None = None
) -> list[Plate]:
    """The port shell laid flat: as [[plates]] marks it out, or else between its knuckles and to fit the stock. Then
    come the deck, the transom and the bulkheads. Their drawings, tables and nesting are written into `out`."""
    vessel, tell = as_vessel(vessel), on_note or (lambda note: None)
    yard = workshop.yard_of(vessel)
    plates = developed(yard, vessel.keys.plates)
    if out is None:
        notes = workshop.plate_notes(vessel, plates)
    else:
        from hullkit.reports.chapters.workshop import write_plates

        with replacing_files(Path(out), "plates", vessel.hull.sources, tell) as staged:
            notes = list(write_plates(vessel, yard, plates, staged).notes)
    for note in notes:
        tell(note)
    return Results(plates)


def mould_sections(
    vessel: Vessel | Hull,
    out: PathLike | None = None,
    *,
    spacing: float | None = None,
    planking: float | None = None,
    on_note: Noter | None = None,
) -> list[Mould]:
    """Sections less the `planking`, with their bevels. Both keywords override those of [moulds]. Their drawings and
    tables are written into `out`."""
    vessel, tell = as_vessel(vessel), on_note or (lambda note: None)
    moulds = workshop.vessel_moulds(vessel, spacing, planking)
    if out is not None:
        from hullkit.reports.chapters.workshop import write_moulds

        with replacing_files(Path(out), "moulds", vessel.hull.sources, tell) as staged:
            for note in write_moulds(vessel, moulds, staged).notes:
                tell(note)
    return Results(moulds)
