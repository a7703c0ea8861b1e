"""The hull's lines and hydrostatics."""

from pathlib import Path

import numpy as np

from hullkit.drawings import curve_sheets
from hullkit.drawings.charts.area_curve import sectional_area_chart
from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.combs import comb_chart
from hullkit.drawings.charts.fairness_map import fairness_chart
from hullkit.drawings.lines_plan import lines_plan
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.surfaces.net import Net
from hullkit.geometry.surfaces.surface import Surface
from hullkit.hydrostatics.bonjean import bonjean_curves
from hullkit.hydrostatics.particulars import working_draft
from hullkit.hydrostatics.simpson import side_by_side
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.lofting.fitting.deviation import table_deviation
from hullkit.notes import Kind
from hullkit.output.tables import columns, cross_table, long_table, number_column, text_column
from hullkit.reports.chapter import Chapter, Part, Picture, Table, drawn, stacked
from hullkit.stability.loaded_ship import Loading
from hullkit.studies.stability.cross_curves import cross_curves
from hullkit.studies.stability.displacements import working_displacements
from hullkit.studies.stability.heeled_hydrostatics import heeled_hydrostatics
from hullkit.vessel_file.vessel import Vessel


def lines(vessel: Vessel, folder: Path) -> list[Chapter]:
    hull = vessel.hull
    text = "frames.dxf holds each frame's section at full size, and wireframe.dxf the lines in three dimensions."
    method = "The hull is the closed mesh of its file, with the repairs listed at the front."
    parts: list[Part] = [drawn(lines_plan(hull), folder, "lines-plan", (".dxf", ".pdf", ".svg"))]
    if hull.surface is not None:  # a mesh's facets have no curvature to judge
        parts.append(Picture("Curvature combs", chart_svg(comb_chart(hull, hull.surface))))
        parts.append(Picture("Curvature of the surface", chart_svg(fairness_chart(hull, hull.surface))))
        text += " On a fair surface the stripes run smoothly, and a white area can be bent from flat plate."
        text += " A fair line's comb changes gradually, and crosses the line only where a hollow is meant."
        method = (
            "The hull is one B-spline surface. The mesh that every figure comes from, and the CAD solid, are both "
            "made from it."
        )
    if hull.surface is not None and hull.surface.is_net:
        text += _of_the_net(hull.single, hull.surface)
    return [Chapter("Lines", text, parts, method=method), *_fit(hull)]


def _of_the_net(hull: Hull, surface: Surface) -> str:
    columns, rows = Net.of_surface(surface).points.shape[:2]
    text = f" The shell is a net of {columns} columns and {rows} rows of points."
    if hull.offsets:
        deviation = table_deviation(hull.mesh, hull.offsets)
        text += f" It was faired from a table, from whose offsets it deviates by {deviation}."
    return text


def _fit(hull: Hull) -> list[Chapter]:
    if hull.fit is None:
        return []
    solved = ", ".join(f"{key} = {value:.4g}" for key, value in hull.fit.keys.items())
    text = (
        f"The hull's lines are not the ship's own: they are fitted to her figures at a draft of {hull.fit.draft:g} m. "
        f"Solved keys: {solved or 'none'}."
    )
    figures = hull.fit.figures
    data = [text_column("figure", "Figure", (row.label for row in figures))]
    data += [
        number_column(key, key.capitalize(), "", 3, (getattr(row, key) for row in figures))
        for key in ("booklet", "model")
    ]
    return [Chapter("Fit to the ship's booklet", text, [Table("", hull.fit.rows(), named=True)], {"fit": data})]


def hydrostatics(vessel: Vessel, folder: Path) -> list[Chapter]:
    hull = vessel.hull
    table = hydrostatic_table(hull, plate_thickness=vessel.keys.plate_thickness)
    data = columns(table)
    groups = [
        (
            "Displacement and centres",
            f"volume displacement lcb {'tcb' if 'tcb' in data else ''} kb waterplane_area lcf wetted_area tpc",
        ),
        ("Stability and trim", "bmt kmt bml kml mtc inertia_t inertia_l displacement_per_trim"),
        ("Form", "lwl bwl max_section_area cb cp cm cw cvp"),
    ]
    if thickness := vessel.keys.plate_thickness:
        groups.append(
            (f"With a shell of {1000 * thickness:g} mm", "displacement shell_displacement total_displacement")
        )
    parts: list[Part] = [
        drawn(curve_sheets.hydrostatic_sheet(hull), folder, "hydrostatic-curves"),
        *(Table.of(caption, [data[key] for key in ["draft", *keys.split()]]) for caption, keys in groups),
    ]
    text = (
        f"Upright, on level keel, in water of {hull.water_density:g} t/m³. Figures are moulded: without shell plating."
    )
    method = (
        "Each volume is the closed mesh cut by a plane, and is exact for the mesh. Cb, Cp and Cw are on the length "
        "between "
        "perpendiculars and the waterline beam, and Cm is on the greatest section. Displacement per centimetre of "
        "trim is "
        "what trim by the stern adds at the same draft amidships."
    )
    chapter = Chapter(
        "Hydrostatics", text, parts, {"hydrostatics": list(data.values())}, notes=table.notes, method=method
    )
    return [chapter, *_second_opinion(hull)]


def _second_opinion(hull: Hull) -> list[Chapter]:
    try:
        keel = hull.bare.bounds[0, 2]
        table = hydrostatic_table(
            hull.bare, keel + (working_draft(hull) - keel) * np.array([0.5, 0.75, 1]), simpson=True
        )
    except InputError:
        return []  # the hull has no table, or one that the rule cannot take
    assert table.simpson is not None
    text = (
        "Simpson's first rule on the offset table itself uses no surface and no mesh. The two methods fill the gaps "
        "between offsets differently, so a difference of more than a per cent or two means that the table is too "
        "coarse or holds an error."
    )
    if hull.offsets and hull.offsets.faired:
        text += " The rule has the table as it was typed and the mesh is faired, so they also differ by the fairing."
    if hull.bare is not hull:
        text += " Both are of the bare hull."
    both = side_by_side(table, table.simpson)
    return [Chapter("Check by Simpson's rule", text, [Table.of("", both, sideways=True)], {"simpson": both})]


def bonjean(vessel: Vessel, folder: Path) -> list[Chapter]:
    hull = vessel.hull
    x, z, area, moment, girth = columns(bonjean_curves(hull)).values()
    parts: list[Part] = [
        drawn(curve_sheets.bonjean_sheet(hull), folder, "bonjean-curves"),
        Picture("Sectional areas", chart_svg(sectional_area_chart(hull, working_draft(hull)))),
        Table.of("Sectional area (m²) below each height", cross_table(x, z, area)),
    ]
    both = "hulls" if hull.catamaran else "sides"
    text = f"Areas are of both {both}. bonjean.csv also gives their moments about the baseline, and wetted girths."
    return [Chapter("Bonjean curves", text, parts, {"bonjean": long_table(x, z, area, moment, girth)})]


def levers(vessel: Vessel, folder: Path) -> list[Chapter]:
    hull = vessel.hull
    whole = hull.volume * hull.water_density
    masses = working_displacements(vessel, (0.08 * whole, 0.85 * whole), 16)
    curves = cross_curves(vessel, masses)
    displacement, heel, kn, lcg = columns(curves).values()
    text = (
        "At free trim, with the centre of gravity on the baseline at each displacement's level LCB. "
        f"GZ = KN − KG sin(heel). What is buoyant is {vessel.buoyant_parts}, as in the GZ curves. The values hold only "
        "until an opening goes under. A condition's own curve also has its own trim, and its liquids' shift."
    )
    rows, *by_heel = cross_table(displacement, heel, kn)
    shown = [
        item for item, angle in zip(by_heel, curves.heel, strict=True) if angle and (angle % 10 == 0 or angle < 20)
    ]
    parts: list[Part] = [
        drawn(curve_sheets.cross_curve_sheet(hull, curves), folder, "cross-curves"),
        Table.of("KN (m) at each heel", [rows, lcg, *shown]),
    ]
    data = {"cross-curves": long_table(displacement, heel, kn)}
    if hull.is_lopsided:
        _, to_port, other, _ = columns(cross_curves(vessel, masses, -curves.heel)).values()
        parts.append(Table.of("KN (m) at each heel to port", [rows, *cross_table(displacement, to_port, other)[1::2]]))
        data["cross-curves-port"] = long_table(displacement, to_port, other)
        text += " Her sides differ, so there is a table for each. KN is from y = 0: add TCG cos(heel) for GZ."
    return [
        Chapter("Cross curves", text, parts, data, notes=[each for each in curves.notes if each.kind != Kind.BUOYANCY])
    ]


def heeled(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not (heels := vessel.keys.booklet.heels):
        return []
    afloat = [name for name, each in vessel.loaded.items() if Loading(vessel, each).upright is not None]
    tables = {name: list(columns(heeled_hydrostatics(vessel, name, heels)).values()) for name in afloat}
    parts = [Table.of(name, table, sideways=True) for name, table in tables.items()]
    text = (
        "At free trim. Drafts are on the centreplane. The coefficients are on the heeled waterline's own length and "
        "beam, and the greatest depth under it."
    )
    return [Chapter("Heeled hydrostatics", text, parts, {"heeled": stacked("condition", tables)})] if tables else []
