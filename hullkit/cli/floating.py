"""Commands on the floating hull."""

from typing import Annotated

import typer

import hullkit
from hullkit.cli.app import Condition, Json, Source, file_command, number_list, optional_list
from hullkit.cli.printing import show_json, show_notes, show_table

Drafts = Annotated[str | None, typer.Option(metavar="LIST", help="The drafts. Default: even steps from keel to deck.")]
Heels = Annotated[str, typer.Option(metavar="LIST", help="The heel angles, from -180 to 180, positive to starboard.")]
FixedTrim = Annotated[
    float | None, typer.Option(metavar="M", help="Hold this trim by the stern. Default: the vessel trims freely.")
]

_HEELS = "0:90:5"


def _trimmed(trim: float | None) -> str:
    if trim is None:
        return "free trim"
    return f"trim {abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "level keel"


@file_command
def hydrostatics(
    source: Source,
    drafts: Drafts = None,
    trim: Annotated[float, typer.Option(metavar="M", help="Aft draft minus forward draft.")] = 0.0,
    plate_thickness: Annotated[
        float | None, typer.Option(metavar="M", help="The shell's thickness, to add its displacement.")
    ] = None,
    simpson: Annotated[
        bool, typer.Option("--simpson", help="Also work the figures by Simpson's rule from the offsets.")
    ] = False,
    json: Json = False,
) -> None:
    """Displacement, centres, metacentres and coefficients by draft."""
    from hullkit.hydrostatics.simpson import side_by_side
    from hullkit.hydrostatics.table import draft_range
    from hullkit.output.tables import as_records, columns

    hull = source.hull()
    table = hullkit.hydrostatic_table(
        hull, optional_list(drafts, "--drafts"), trim=trim, plate_thickness=plate_thickness, simpson=simpson
    )
    if json:
        records = as_records(table)
        if table.simpson:
            records = [row | {"simpson": own} for row, own in zip(records, as_records(table.simpson), strict=True)]
        show_json(records)
    else:
        title = f"{hull.name}: hydrostatics, {_trimmed(trim)}, lpp {hull.lpp:g} m, water {hull.water_density:g} t/m³"
        show_table(title, list(columns(table).values()), sideways=True)
        if table.simpson:
            bare = (
                table
                if hull.bare is hull
                else hullkit.hydrostatic_table(hull.bare, table.draft.clip(*draft_range(hull.bare, trim)), trim=trim)
            )
            title = "Beside Simpson's rule on the offset table" + ("" if bare is table else ", for the bare hull")
            show_table(title, side_by_side(bare, table.simpson), sideways=True)
    show_notes(table.notes)


@file_command
def bonjean(
    source: Source,
    at: Annotated[
        str | None, typer.Option(metavar="LIST", help="The x of each section. Default: the stations.")
    ] = None,
    drafts: Drafts = None,
    json: Json = False,
) -> None:
    """Sectional areas, their vertical moments and girths, by station and height."""
    from hullkit.output.tables import as_lists, columns, cross_table

    hull = source.hull()
    curves = hullkit.bonjean_curves(hull, optional_list(at, "--at"), optional_list(drafts, "--drafts"))
    if json:
        return show_json(as_lists(curves))
    x, z, *figures = columns(curves).values()
    for figure in figures:
        whole = " of both hulls" if hull.catamaran else ""
        show_table(f"{hull.name}: {figure.heading.lower()}{whole} below each height", cross_table(x, z, figure))


@file_command
def gz(
    source: Source,
    displacement: Annotated[float | None, typer.Option(metavar="T", help="The vessel's mass.")] = None,
    cog: Annotated[str | None, typer.Option(metavar="X,Y,Z", help="The vessel's centre of gravity.")] = None,
    condition: Condition = None,
    heels: Heels = _HEELS,
    trim: FixedTrim = None,
    wave: Annotated[
        float, typer.Option(metavar="HEIGHT", help="Balance the vessel on a wave of this height and her own length.")
    ] = 0.0,
    crest: Annotated[
        float | None, typer.Option(metavar="X", help="The x of the wave's crest. Default: amidships.")
    ] = None,
    json: Json = False,
) -> None:
    """The righting lever at each heel, for a stated load or a condition."""
    from hullkit.output.tables import as_lists, columns

    body = source.afloat() if condition is None and not wave else source.vessel()
    centre, angles = optional_list(cog, "--cog"), number_list(heels, "--heels")
    curve = hullkit.gz_curve(body, displacement, centre, angles, condition=condition, trim=trim, wave=wave, crest=crest)
    if json:
        show_json(as_lists(curve))
    else:
        load = condition or f"{displacement:g} t, G at {cog}"
        load += f", on a wave of {wave:g} m" if wave else ""
        show_table(f"{body.name}: GZ at {load}, {_trimmed(trim)}", list(columns(curve).values()))
    show_notes(curve.notes)


@file_command
def heeled(source: Source, condition: Condition = None, heels: Heels = "0:60:10", json: Json = False) -> None:
    """Drafts, waterplane and coefficients of a condition at each heel."""
    from hullkit.output.tables import as_records, columns

    vessel = source.vessel()
    table = hullkit.heeled_hydrostatics(vessel, condition, number_list(heels, "--heels"))
    if json:
        return show_json(as_records(table))
    show_table(
        f"{vessel.name}: {vessel.chosen_conditions(condition)[0].name}, at free trim", list(columns(table).values())
    )


@file_command
def kn(
    source: Source,
    displacements: Annotated[str, typer.Option(metavar="LIST", help="The displacements, in tonnes.")],
    heels: Heels = _HEELS,
    lcg: Annotated[
        float | None, typer.Option(metavar="X", help="The LCG. Default: the LCB on level keel at each displacement.")
    ] = None,
    trim: FixedTrim = None,
    kg: Annotated[float, typer.Option(metavar="Z", help="The KG for which the free trim is worked out.")] = 0.0,
    json: Json = False,
) -> None:
    """Cross curves: KN by displacement and heel."""
    from hullkit.output.tables import as_lists, columns, cross_table

    hull = source.afloat()
    masses, angles = number_list(displacements, "--displacements"), number_list(heels, "--heels")
    curves = hullkit.cross_curves(hull, masses, angles, lcg=lcg, trim=trim, kg=kg)
    if json:
        show_json(as_lists(curves))
    else:
        displacement, heel, levers, centres = columns(curves).values()
        rows, *by_heel = cross_table(displacement, heel, levers)
        show_table(f"{hull.name}: KN (m) at each heel, {_trimmed(trim)}", [rows, centres, *by_heel])
    show_notes(curves.notes)
