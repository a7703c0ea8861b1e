"""A vessel's structure, worked out and written to a folder."""

from collections.abc import Callable
from pathlib import Path

from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.output.files import PathLike
from hullkit.output.ledger import replacing_files
from hullkit.studies.structure import Structure, structure_of
from hullkit.vessel_file.vessel import Vessel, as_vessel


def hull_structure(
    vessel: Vessel | Hull,
    out: PathLike | None = None,
    *,
    x: float | None = None,
    step: bool = False,
    on_note: Callable[[Note], None] | None = None,
) -> Structure:
    """Lay out and size a vessel's plating and stiffening, and find their weight and the section modulus.

    The vessel file's `[structure]` gives the rule and the material. This is preliminary design, and no class approval.

    Args:
        vessel: A vessel whose file has `[structure]`.
        out: A folder for the members' drawings, cut parts and lists. By default nothing is written.
        x: The place of the section, in m forward of the aft perpendicular. By default it is amidships.
        step: If true, an assembly of the members' solids is written into `out` too, as structure.step. By default it is
            not.
        on_note: A function that is called with a note for each file in `out` that you had edited, and that is saved
            under another name rather than lost.

    Returns:
        A `Structure`, with its `members`, their whole `mass` (t), and the x, y and z of their `cog` (m). Its `section`
        has an `area` (m²), the height of the `neutral_axis` (m), an `inertia` (m⁴), and `modulus_deck` and
        `modulus_keel` (m³). `criteria` holds the checks of the hull girder. `passed` says whether those and all the
        members meet the rule, and is None where the rule is "none".

    Example:
        >>> import hullkit as hk
        >>> boat = hk.load_vessel(hk.new("plywood-boat")[0])
        >>> structure = hk.hull_structure(boat, x=2.0)
        >>> structure.section.x, structure.mass > 0
        (2.0, True)
    """
    vessel, tell = as_vessel(vessel), on_note or (lambda note: None)
    if step and out is None:
        raise InputError("the STEP assembly needs a folder. Give `out`.", vessel.hull.place)
    result = structure_of(vessel, x)
    if out is not None:
        from hullkit.reports.chapters.structure import write_structure

        with replacing_files(Path(out), "structure", vessel.hull.sources, tell) as staged:
            write_structure(vessel, result, staged)
            if step:
                from hullkit.reports.structure_step import write_structure_step

                write_structure_step(vessel.name, result.members, staged / "structure.step")
    return result
