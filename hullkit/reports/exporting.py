"""The hull alone, in the format of a file's extension."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from hullkit.errors import InputError
from hullkit.formats.registry import WRITTEN, function
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.output.files import PathLike, replacing_file
from hullkit.schema.drawing_keys import DrawingKeys
from hullkit.studies.stability.afloat import afloat

if TYPE_CHECKING:
    from hullkit.drawings.sheet import Sheet
    from hullkit.vessel.ship import Ship

# Each writer imports its own library, since some take seconds to load.


def write_wires(hull: Hull, path: Path) -> list[Note]:
    from hullkit.drawings.dxf import write_wireframe
    from hullkit.drawings.wireframe import wireframe

    write_wireframe(wireframe(hull), path, polylines=bool(hull.record.drawings and hull.record.drawings.polylines))
    return []


def write_sheet(sheet: "Sheet", path: Path) -> None:
    """As DXF, PDF or SVG."""
    from hullkit.drawings.dxf import write_dxf
    from hullkit.drawings.plotting import sheet_svg, write_pdf

    if path.suffix.lower() == ".svg":
        path.write_text(sheet_svg(sheet), encoding="utf-8")
    elif path.suffix.lower() == ".dxf":
        write_dxf(sheet, path)
    else:
        write_pdf([sheet], path)


def _lines(hull: Hull, path: Path) -> list[Note]:
    from hullkit.drawings.fonts import undrawable
    from hullkit.drawings.lines_plan import lines_plan

    write_sheet(lines_plan(hull), path)
    if path.suffix.lower() == ".dxf":
        return [Note("a lines plan is flat, and does not read back as a hull. A wireframe does.", hull.place)]
    return undrawable([hull.name], hull.place) if path.suffix.lower() == ".pdf" else []


def export(
    hull: "Hull | Ship",
    out: PathLike,
    *,
    wireframe: bool = False,
    polylines: bool = False,
    feet: bool = False,
    on_note: Callable[[Note], None] | None = None,
) -> Path:
    """Write a hull to a file for another program, in the format that the file's extension names.

    The file may hold surfaces (.step, .iges, .3dm), a mesh (.stl, .obj, .ply, .glb), panels of the wetted surface
    (.gdf, .mar), sections (.csv, .gf, .out) or a lines plan (.dxf, .pdf, .svg).

    Args:
        hull: The hull, or a vessel whose hull is to be written.
        out: The path of the file to write.
        wireframe: If true, a .dxf holds the lines in three dimensions. By default it holds the flat lines plan.
        polylines: If true, the curves of a .dxf are polylines. By default they are splines, unless the vessel file's
            `[drawings]` asks for polylines.
        feet: If true, a lines plan's table of offsets is in feet, inches and eighths. By default it is metric, unless
            `[drawings]` asks for feet.
        on_note: A function that is called with a note on each way in which the file differs from the hull, such as the
            deviation of a solid that is lofted from a mesh.

    Returns:
        The path of the file that was written.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> path = hk.export(hull, "barge.stl")
        >>> round(hk.load_hull(path).volume, 1)
        2400.0
    """
    path = Path(out)
    hull = hull if isinstance(hull, Hull) else afloat(hull)[0]
    if path.suffix.lower() not in WRITTEN:
        raise InputError(f"this kind of file cannot be written. End its name with one of {', '.join(WRITTEN)}.", path)
    if wireframe and path.suffix.lower() != ".dxf":
        raise InputError("a wireframe is a DXF file. End its name with .dxf.", path)
    style = hull.record.drawings or DrawingKeys()
    hull = hull.recorded(
        drawings=style.model_copy(update={"polylines": polylines or style.polylines, "feet": feet or style.feet})
    )
    kind = WRITTEN[path.suffix.lower()]
    write: Callable[[Hull, Path], list[Note]]
    if wireframe:
        write = write_wires
    elif kind.drawing:
        write = _lines
    else:
        write = function(kind.writer)
    with replacing_file(path, hull.sources) as staged:
        notes = write(hull, staged)
        if on_note and (kind.proved or wireframe):
            from hullkit.reports.reading_back import losses

            notes += losses(hull, staged, wetted=kind.proved == "wetted")
    if on_note:
        for note in notes:
            on_note(note)
    return path
