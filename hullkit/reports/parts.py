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
    """Develop the shell into flat plates, ready to be cut.

    The port shell is laid flat as the vessel file's `[[plates]]` marks it out. Without that, it is divided at its
    knuckles and to fit the stock. The starboard shell is developed too if it differs. Then come the deck, the transom
    and the bulkheads. `[plating]` gives the material, the thickness and the stock.

    Args:
        vessel: A vessel, or a bare hull.
        out: A folder for the plates' drawings, tables and nesting. By default nothing is written.
        on_note: A function that is called with each note, such as one on a plate that is strained too far.

    Returns:
        A list of `Plate`. Each has its `name`, its `kind` ("shell", "deck", "transom" or "bulkhead"), and its `count`
        with its mirror images. It has its formed `area` and its `flat_area` (m²), its `length` and `width` (m), its
        `mass` (t) and its flat `outline` (m). `strain` is the greatest that forming it takes, as a fraction, and
        `developable` says whether that is next to none.

    Example:
        The plates of a box add up to its surface, 2 x (40 x 10 + 40 x 6 + 10 x 6) m².

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> plates = hk.developed_plates(hull)
        >>> round(sum(plate.count * plate.area for plate in plates))
        1400
    """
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
    """Work out the moulds that a hull is built on: its sections less the planking, with their bevels.

    Args:
        vessel: A vessel, or a bare hull.
        out: A folder for the moulds' drawings and tables. By default nothing is written.
        spacing: The distance between moulds, in m. It overrides the vessel file's `[moulds]`. Where neither places
            them, they stand at her frames, or else a tenth of lpp apart.
        planking: The thickness to take off each section, in m. It overrides `[moulds]`. Where neither gives it, it is
            the plating's thickness if the lines are to the outside of the plating, and otherwise 0.
        on_note: A function that is called with each note on the files that are written.

    Returns:
        A list of `Mould`, from aft forward. Each has its `name`, `x` (m forward of the aft perpendicular), `area` (m²),
        `breadth` and `height` (m), `greatest_bevel` (degrees), `outline` of y and z (m), and `bevels` up the port side.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> moulds = hk.mould_sections(hull, spacing=10, planking=0.05)
        >>> middle = moulds[len(moulds) // 2]
        >>> print(round(middle.x, 2), round(middle.breadth, 2))
        20.0 9.9
    """
    vessel, tell = as_vessel(vessel), on_note or (lambda note: None)
    moulds = workshop.vessel_moulds(vessel, spacing, planking)
    if out is not None:
        from hullkit.reports.chapters.workshop import write_moulds

        with replacing_files(Path(out), "moulds", vessel.hull.sources, tell) as staged:
            for note in write_moulds(vessel, moulds, staged).notes:
                tell(note)
    return Results(moulds)
