"""The plates and the moulds: their files, and their chapters."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely

from hullkit.drawings.dxf import write_full_size
from hullkit.drawings.parts import cutting
from hullkit.drawings.parts.shell_expansion import shell_expansion
from hullkit.drawings.parts.templates import page_count, template_pages
from hullkit.drawings.plotting import sheet_svg, write_pdf
from hullkit.notes import Note
from hullkit.output.tables import Column, number_column, row_columns, text_column, write_csv
from hullkit.reports.chapter import Chapter, Part, Picture, Table, drawn, stacked
from hullkit.studies.workshop import plate_notes, vessel_moulds, yard_of
from hullkit.vessel_file.vessel import Vessel
from hullkit.workshop.moulds import Mould
from hullkit.workshop.nesting import nested
from hullkit.workshop.plates import Plate, Yard, developed
from hullkit.workshop.plating_keys import PlatingKeys

_MOST_PAGES = 600


def _write_parts(parts: Sequence[cutting.Part], folder: Path, stem: str, vessel: Vessel) -> list[Note]:
    """For the cutter, the loft floor and the printer; and a note if that would be too many pages."""
    folder.mkdir(exist_ok=True)
    write_full_size(cutting.full_size(parts), folder / f"{stem}.dxf")
    write_csv(stacked("part", {part.name: _coordinates(part) for part in parts}), folder / "coordinates.csv")
    paper = (vessel.keys.plating or PlatingKeys()).paper
    if (pages := page_count(parts, paper)) > _MOST_PAGES:
        return [
            Note(f"paper templates of the {stem} would take {pages:,} pages, so none are written.", vessel.hull.place)
        ]
    write_pdf(template_pages(parts, paper), folder / "templates.pdf")
    return []


def _coordinates(part: cutting.Part) -> list[Column]:
    """Of the cut line, close enough to be faired with a batten; and of each mark."""
    lines = [("cut", ring) for ring in shapely.get_rings(shapely.get_parts(part.shape))]
    lines += [(mark.name or "edge", shapely.LineString(mark.points)) for mark in part.marks if mark.kind != "arrow"]
    points = [(name, shapely.get_coordinates(line.simplify(2e-4))) for name, line in lines]
    x, y = np.concatenate([own for _, own in points]).round(4).T
    names = text_column("line", "Line", (name for name, own in points for _ in own))
    return [names, number_column("across", "Across", "m", 4, x), number_column("up", "Up", "m", 4, y)]


def write_plates(vessel: Vessel, yard: Yard, plates: list[Plate], folder: Path) -> Chapter:
    nesting, keys = nested(plates, yard.keys), yard.keys
    notes = plate_notes(vessel, plates)
    notes += _write_parts(list(map(cutting.plate_part, plates)), folder, "plates", vessel)
    table = [*row_columns(plates), text_column("problem", "Problem", (plate.problem for plate in plates))]
    edges = {
        plate.name: [
            *row_columns(plate.edges),
            text_column("meets", "Meets", ("; ".join(each.neighbours) for each in plate.edges)),
        ]
        for plate in plates
        if plate.edges
    }
    write_csv(table, folder / "plates.csv")
    write_csv(stacked("plate", edges), folder / "edges.csv")
    from hullkit.drawings.parts.strain_map import strain_map
    from hullkit.drawings.saving_plots import png_as_svg, save_figure

    strains = strain_map(plates, keys.strain or keys.stuff.strain)
    save_figure(strains, folder / "strain.png")
    parts: list[Part] = [
        drawn(shell_expansion(yard, plates), folder, "shell-expansion"),
        Picture("Strain", png_as_svg(folder / "strain.png")),
    ]
    if nesting.sheets:
        write_full_size(cutting.nested_full_size(nesting), folder / "nesting.dxf")
        write_pdf(sheets := cutting.nesting_sheets(vessel.hull, nesting), folder / "nesting.pdf")
        parts.append(
            Picture(
                "nesting.pdf has every sheet; nesting.dxf is at full size.", sheet_svg(sheets[0]), True, stem="nesting"
            )
        )
    parts.append(Table.of("Plates", row_columns(plates, "count area length width strain radius mismatch mass")))
    text = f"Each plate is seen from inside, at the middle of its thickness. They nest on {nesting.summary}"
    method = (
        "Each plate's triangles are laid flat with the least strain in the mean square. Strain is the formed length "
        "over "
        "the flat, less one. The limits of strain and of bending are builders' rules of thumb."
    )
    return Chapter("Plates", text, parts, notes=notes, method=method)


def write_moulds(vessel: Vessel, moulds: list[Mould], folder: Path) -> Chapter:
    parts = list(map(cutting.mould_part, moulds))
    notes = _write_parts(parts, folder, "moulds", vessel)
    bevels = {
        mould.name: [
            number_column(key, key, unit, 3, (round(getattr(each, key), 4) for each in mould.bevels))
            for key, unit in (("y", "m"), ("z", "m"), ("angle", "°"))
        ]
        for mould in moulds
    }
    write_csv(stacked("mould", bevels), folder / "bevels.csv")
    write_pdf(sheets := cutting.mould_sheets(vessel.hull, parts), folder / "moulds.pdf")
    picture = Picture(
        "moulds.pdf has every mould; moulds.dxf is at full size.", sheet_svg(sheets[0]), True, stem="moulds"
    )
    text = "Each is the section of the surface that lies the planking's thickness inside the hull."
    return Chapter("Moulds", text, [picture, Table.of("", row_columns(moulds))], notes=notes)


def workshop(vessel: Vessel, folder: Path) -> list[Chapter]:
    """What the vessel file asks for."""
    chapters = []
    if vessel.keys.plating or vessel.keys.plates:
        yard = yard_of(vessel)
        chapters.append(write_plates(vessel, yard, developed(yard, vessel.keys.plates), folder / "plates"))
    if vessel.keys.moulds:
        chapters.append(write_moulds(vessel, vessel_moulds(vessel), folder / "moulds"))
    return chapters
