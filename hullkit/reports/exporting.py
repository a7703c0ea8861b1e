"""The hull alone, in the format of a file's extension."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from hullkit.errors import InputError
from hullkit.files import PathLike, replacing_file
from hullkit.geometry.hull import Hull

if TYPE_CHECKING:
    from hullkit.drawings.sheet import Sheet

# Each writer imports its own library, since some take seconds to load. It returns notes of what the file leaves out.


def _cad(hull: Hull, path: Path) -> list[str]:
    from hullkit.cad.hull_solid import hull_shape
    from hullkit.cad.step import Part, write_iges, write_step

    shape, notes = hull_shape(hull)
    if path.suffix.lower() in (".iges", ".igs"):
        write_iges(shape, path)
    else:
        write_step([Part(hull.name, shape)], path)
    return notes


def _rhino(hull: Hull, path: Path) -> list[str]:
    from hullkit.formats.surfaces.rhino import write_3dm

    return write_3dm(hull, path)


def _panels(hull: Hull, path: Path) -> list[str]:
    from hullkit.formats.surfaces.wamit import wamit_text
    from hullkit.geometry.panels import wetted_panels

    if hull.draft is None:
        raise InputError(f"{hull.place}: panels cover the wetted surface, so they need a waterline. Give `draft`.")
    path.write_text(wamit_text(hull.name, *wetted_panels(hull, hull.draft, 0.0, 3000)), encoding="ascii")
    return [f"{hull.place}: in the panel file z = 0 is the waterline, at a draft of {hull.draft:g} m."]


def write_wires(hull: Hull, path: Path) -> list[str]:
    from hullkit.drawings.dxf import write_wireframe
    from hullkit.drawings.wireframe import wireframe

    write_wireframe(wireframe(hull), path)
    return []


def write_sheet(sheet: "Sheet", path: Path) -> None:
    """As DXF, PDF or SVG."""
    from hullkit.drawings.dxf import write_dxf
    from hullkit.drawings.plotting import sheet_svg, write_pdf

    if path.suffix.lower() == ".svg":
        path.write_text(sheet_svg(sheet), encoding="utf-8")
    else:
        (write_dxf if path.suffix.lower() == ".dxf" else write_pdf)(sheet, path)


def _mesh(hull: Hull, path: Path) -> list[str]:
    from hullkit.formats.surfaces.mesh_writing import write_glb, write_mesh

    (write_glb if path.suffix.lower() == ".glb" else write_mesh)(hull.mesh, path)
    return []


def _lines(hull: Hull, path: Path) -> list[str]:
    from hullkit.drawings.fonts import undrawable
    from hullkit.drawings.lines_plan import lines_plan

    write_sheet(lines_plan(hull), path)
    return undrawable([hull.name], hull.place) if path.suffix.lower() == ".pdf" else []


def _offsets(hull: Hull, path: Path) -> list[str]:
    from hullkit.formats.offsets.points_writing import offsets_csv

    text, notes = offsets_csv(hull)
    path.write_text(text, encoding="utf-8")
    return notes


def _ghs(hull: Hull, path: Path) -> list[str]:
    from hullkit.formats.sections.ghs_writing import ghs_file

    path.write_bytes(ghs_file(hull).encode("ascii"))
    return []


WRITERS: dict[str, Callable[[Hull, Path], list[str]]] = {
    ".step": _cad,
    ".stp": _cad,
    ".iges": _cad,
    ".igs": _cad,
    ".3dm": _rhino,
    ".gdf": _panels,
    ".stl": _mesh,
    ".obj": _mesh,
    ".ply": _mesh,
    ".glb": _mesh,
    ".dxf": _lines,
    ".pdf": _lines,
    ".svg": _lines,
    ".csv": _offsets,
    ".gf": _ghs,
}


def export(hull: Hull, out: PathLike, *, wireframe: bool = False, on_note: Callable[[str], None] | None = None) -> Path:
    """Write surfaces (.step, .iges, .3dm), a mesh (.stl, .obj, .ply, .glb), wetted panels (.gdf), sections (.csv, .gf)
    or a lines plan (.dxf, .pdf, .svg). With `wireframe`, a .dxf holds the lines in three dimensions.

    `on_note` is told how the file differs from the hull, such as the deviation of a solid lofted from a mesh.
    """
    path = Path(out)
    if path.suffix.lower() not in WRITERS:
        raise InputError(f"{path}: this kind of file cannot be written. End its name with one of {', '.join(WRITERS)}.")
    if wireframe and path.suffix.lower() != ".dxf":
        raise InputError(f"{path}: a wireframe is a DXF file. End its name with .dxf.")
    with replacing_file(path, hull.sources) as staged:
        notes = (write_wires if wireframe else WRITERS[path.suffix.lower()])(hull, staged)
    if on_note:
        for note in notes:
            on_note(note)
    return path
