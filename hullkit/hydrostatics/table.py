"""The hydrostatic table."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers, ratio, round_values
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.simpson import SimpsonTable, simpson_table
from hullkit.hydrostatics.waterplanes import upright_cuts
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column

_SLACK = 1e-9  # of the hull's size: a draft this near the keel or the top is on it
_OF_FORM = ("cb", "cp", "cm", "cw", "cb_wl", "cp_wl", "cw_wl", "cvp", "max_section_area")


@dataclass(frozen=True, eq=False)
class HydrostaticTable(Result):
    """An array for each column, by draft. An undefined value is NaN."""

    draft: Floats = column("Draft", "m")
    volume: Floats = column("Volume", "m³", 2)
    displacement: Floats = column("Displacement", "t", 2)
    lcb: Floats = column("LCB", "m")
    kb: Floats = column("KB", "m")
    waterplane_area: Floats = column("Waterplane area", "m²", 2)
    lcf: Floats = column("LCF", "m")
    bmt: Floats = column("BMt", "m")
    bml: Floats = column("BMl", "m", 2)
    kmt: Floats = column("KMt", "m")
    kml: Floats = column("KMl", "m", 2)
    wetted_area: Floats = column("Wetted area", "m²", 2)
    lwl: Floats = column("Waterline length", "m")
    bwl: Floats = column("Waterline beam", "m")
    tpc: Floats = column("TPC", "t/cm")
    mtc: Floats = column("MTC", "t·m/cm")
    cb: Floats = column("Cb")
    cp: Floats = column("Cp")
    cm: Floats = column("Cm")
    cw: Floats = column("Cw")
    cb_wl: Floats = column("Cb on Lwl")
    cp_wl: Floats = column("Cp on Lwl")
    cw_wl: Floats = column("Cw on Lwl")
    cvp: Floats = column("Cvp")
    max_section_area: Floats = column("Greatest section", "m²")
    inertia_t: Floats = column("Waterplane IT", "m⁴", 1)
    inertia_l: Floats = column("Waterplane IL", "m⁴", 0)
    displacement_per_trim: Floats = column("Displ. per cm of trim", "t/cm")
    shell_displacement: Floats | None = column("Shell displacement", "t", 2)
    total_displacement: Floats | None = column("Total displacement", "t", 2)
    tcb: Floats | None = column("TCB", "m")  # of a hull whose sides differ
    simpson: SimpsonTable | None = None
    notes: tuple[Note, ...] = ()


def default_drafts(hull: Hull) -> Floats:
    """Round drafts from the keel to the deck amidships, and the design draft."""
    keel, top = hull.moulded.bounds[:, 2]
    sections = hull.moulded.close_sections
    middle = len(sections.x) // 2
    amidships = sections.segments[sections.starts[middle] : sections.starts[middle + 1], :, 1]
    deck = amidships.max() if len(amidships) else top
    drafts = round_values(keel, deck, 20)
    drafts = drafts[drafts > keel + _SLACK * hull.mesh.tree.size]
    return drafts if hull.draft is None else np.union1d(drafts, [hull.draft])


def draft_range(hull: Hull, trim: float = 0.0) -> tuple[float, float]:
    """The drafts at which the water first touches the hull, and at which it closes over it."""
    if not trim:
        return float(hull.mesh.bounds[0, 2]), float(hull.mesh.bounds[1, 2])
    touching = hull.mesh.vertices[:, 2] + trim / hull.lpp * (hull.mesh.vertices[:, 0] - hull.midship)
    return float(touching.min()), float(touching.max())


def checked_drafts(hull: Hull, drafts: Numbers | None, trim: float = 0.0, name: str = "drafts") -> Floats:
    values = default_drafts(hull) if drafts is None else finite_numbers(drafts, f"{hull.place}, {name}")
    keel, top = draft_range(hull, trim)
    slack = _SLACK * hull.mesh.size
    outside = (values < keel - slack) | (values > top + slack)
    if outside.any() and drafts is not None:
        raise InputError(
            f"{values[outside][0]:g} m is off the hull. "
            f"Give a draft from {round(keel, 9):zg} to {round(top, 9):zg} m{' at this trim' if trim else ''}.",
            f"{hull.place}, {name}",
        )
    return values[~outside]


def hydrostatic_table(
    hull: Hull,
    drafts: Numbers | None = None,
    *,
    trim: float = 0.0,
    water_density: float | None = None,
    plate_thickness: float | None = None,
    simpson: bool = False,
) -> HydrostaticTable:
    """Work out the upright hydrostatics of a hull at each of several drafts.

    The form coefficients and the greatest section are those of the bare hull. Volumes, areas and centres take in all
    its bodies and appendages.

    Args:
        hull: The hull.
        drafts: One draft or several, in m above the baseline amidships. By default they are round drafts from the keel
            to the deck amidships, and the design draft.
        trim: The aft draft less the forward draft, in m, so it is positive by the stern. The default is 0.
        water_density: The density of the water, in t/m³. By default it is the hull's own.
        plate_thickness: The thickness of the shell plating, in m. It adds `shell_displacement` and `total_displacement`
            (t), which by default are None.
        simpson: If true, the same figures by Simpson's rule on the offset table, which is the bare hull, are added as
            the result's `simpson`. By default they are not.

    Returns:
        A `HydrostaticTable`, in which each column is an array with a value for each `draft` (m). The main ones are the
        moulded `volume` (m³) and `displacement` (t); `lcb` and `lcf` (m forward of the aft perpendicular); `kb`, `bmt`,
        `bml`, `kmt` and `kml` (m); `waterplane_area` and `wetted_area` (m²); `tpc` (t/cm); `mtc` (t·m/cm); and the
        coefficients `cb`, `cp`, `cm` and `cw`. A value that is undefined is NaN.

    Example:
        For a box, KB is half the draft T, and BMt is B² / (12 T).

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> table = hk.hydrostatic_table(hull, [2, 3])
        >>> table.volume.round(1).tolist()
        [800.0, 1200.0]
        >>> table.kb.round(3).tolist(), table.bmt.round(3).tolist()
        ([1.0, 1.5], [4.167, 2.778])
    """
    density = hull.density(water_density)
    trim = finite_number(trim, f"{hull.place}, trim")
    draft = checked_drafts(hull, drafts, trim)
    table = _figures(hull, draft, trim, density)
    if hull.bare is not hull:
        bare, moulded = (_figures(part, draft, trim, density) for part in (hull.bare, hull.moulded))
        blank = np.where(draft > draft_range(hull.bare, trim)[1], np.nan, 0.0)  # it has no waterline to be on
        table = replace(
            table, lwl=moulded.lwl, bwl=moulded.bwl, **{key: getattr(bare, key) + blank for key in _OF_FORM}
        )
    if plate_thickness is not None:
        shell = density * table.wetted_area * _checked_thickness(hull, plate_thickness)
        table = replace(table, shell_displacement=shell, total_displacement=table.displacement + shell)
    if not simpson:
        return table
    if hull.bare is not hull:
        note = Note("Simpson's figures are the bare hull's, without her other bodies and appendages.", hull.place)
        table = replace(table, notes=(*table.notes, note))
    return replace(table, simpson=simpson_table(hull.bare, draft, trim, density))


def _figures(hull: Hull, draft: Floats, trim: float, density: float) -> HydrostaticTable:
    tree, lpp = hull.mesh.tree, hull.lpp
    slope = trim / lpp
    angle = math.atan(slope)

    # At the keel the figures are their limits from above: a flat bottom has its waterplane, and no volume.
    keel, top = draft_range(hull, trim)
    afloat = draft > keel + _SLACK * tree.size
    cut_at = np.where(afloat, np.minimum(draft, top), keel + 1e-12 * tree.size)
    levels = (cut_at - tree.origin[2]) * math.cos(angle) + (hull.midship - tree.origin[0]) * math.sin(angle)
    volume, moment_x, moment_z, wetted, area, centre, inertia_t, inertia_l, lwl, bwl, beam, moment_y = upright_cuts(
        tree, angle, levels
    )
    volume = np.where(afloat, volume, 0.0)
    kb = np.where(afloat, tree.origin[2] + ratio(moment_z, volume), np.nan if trim else keel)
    lcf = tree.origin[0] + centre
    bmt, bml = ratio(inertia_t, volume), ratio(inertia_l, volume)

    sections = hull.close_sections
    local_drafts = draft[None, :] + slope * (hull.midship - sections.x[:, None])
    section_areas = sections.below(local_drafts)[0]
    greatest = section_areas.max(axis=0)
    draft_at_greatest = local_drafts[section_areas.argmax(axis=0), np.arange(len(draft))]

    displacement, tpc = density * volume, density * area / 100
    return HydrostaticTable(
        draft=draft,
        volume=volume,
        displacement=displacement,
        lcb=tree.origin[0] + ratio(moment_x, volume),
        kb=kb,
        waterplane_area=area,
        lcf=lcf,
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt,
        kml=kb + bml,
        wetted_area=wetted,
        lwl=lwl,
        bwl=bwl,
        tpc=tpc,
        mtc=density * inertia_l / (100 * lpp),
        cb=ratio(volume, lpp * beam * draft),
        cp=ratio(volume, lpp * greatest),
        cm=ratio(greatest, beam * draft_at_greatest),
        cw=ratio(area, lpp * beam),
        cb_wl=ratio(volume, lwl * beam * draft),
        cp_wl=ratio(volume, lwl * greatest),
        cw_wl=ratio(area, lwl * beam),
        cvp=ratio(volume, area * draft),
        max_section_area=greatest,
        inertia_t=inertia_t,
        inertia_l=inertia_l,
        displacement_per_trim=tpc * (hull.midship - lcf) / lpp,
        shell_displacement=None,
        total_displacement=None,
        tcb=tree.origin[1] + ratio(moment_y, volume) if hull.is_lopsided else None,
        notes=_notes(hull),
    )


def _notes(hull: Hull) -> tuple[Note, ...]:
    notes = []
    if keel := hull.base:
        notes.append(
            Note(
                f"the keel is at z = {keel:g}, far from the baseline. Drafts, KB, cb, cm and cvp are "
                'measured from z = 0; give baseline = "keel" to measure them from the keel.',
                hull.place,
                Kind.SLIP,
            )
        )
    if hull.catamaran:
        notes.append(
            Note(
                "figures are for both hulls together, and bwl is over both. The coefficients are on the sum "
                "of the demihull beams, so while the wet deck is dry they are per demihull.",
                hull.place,
            )
        )
    if hull.bare is not hull:
        notes.append(
            Note(
                "the coefficients and the greatest section are the bare hull's. The other figures take in "
                "all its bodies and appendages.",
                hull.place,
            )
        )
    return tuple(notes)


def _checked_thickness(hull: Hull, plate_thickness: float) -> float:
    thickness = finite_number(plate_thickness, f"{hull.place}, plate_thickness")
    if not 0 <= thickness <= 0.05 * np.ptp(hull.mesh.bounds, axis=0).min():
        raise InputError(f"{thickness:g} m is no thin shell. Give 12 mm as 0.012.", f"{hull.place}, plate_thickness")
    return thickness
