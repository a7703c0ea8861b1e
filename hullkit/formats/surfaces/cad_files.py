"""STEP and IGES files. Importing this loads OpenCASCADE."""

import re
from codecs import BOM_UTF8
from pathlib import Path

from hullkit.cad import reading, step
from hullkit.cad.body_solids import hull_parts
from hullkit.cad.imported import compound
from hullkit.cad.solid import MM, Shape
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Curve, Curves, HullFile, Triangles
from hullkit.formats.surfaces.iges_ranges import with_ranges
from hullkit.formats.trial import tried
from hullkit.geometry.flaws import counted
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.repair.solids import united_solids

_STEP_UNITS = {"milli": 1.0, "centi": 10.0, "inch": 25.4, "foot": 304.8, "feet": 304.8, "met": 1000.0}  # in mm

# These run in a process of their own, and leave the file's unit on one line and then its shape, in millimetres.
_IMPORTS = """
from OCP.BinTools import BinTools
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.STEPControl import STEPControl_Reader
from OCP.TColStd import TColStd_SequenceOfAsciiString as Names
"""
_READING = """
reader = {kind}Control_Reader()
if reader.ReadFile(path) != IFSelect_RetDone or not reader.TransferRoots():
    open(path, "wb").close()
    sys.exit()
if isinstance(reader, STEPControl_Reader):
    reader.FileUnits(lengths := Names(), Names(), Names())
    unit = lengths.Value(1).ToCString().encode().hex() if lengths.Length() else ""
else:
    unit = reader.IGESModel().GlobalSection().UnitValue()
BinTools.Write_s(reader.OneShape(), path)
shape = open(path, "rb").read()
open(path, "wb").write(f"{{unit}}\\n".encode() + shape)
"""


def read_cad(file: HullFile) -> Triangles | Curves:
    """Its surfaces; or if it has none, its curves."""
    shape, unit, notes = _shape(file)
    if reading.face_count(shape):
        content = face_triangles(shape, unit, file)
        return content._replace(notes=(*notes, *content.notes))
    edges = reading.edges(shape)
    limits.check_curves(len(edges), file.source)
    return Curves([Curve(points / unit) for points in reading.curve_points(edges)], unit)


def _shape(file: HullFile) -> tuple[Shape, float, list[Note]]:
    """In millimetres; and the length in metres of the unit that the file declares."""
    data, source, notes = file.data.removeprefix(BOM_UTF8), file.source, []
    kind = "STEP" if file.suffix in (".step", ".stp") else "IGES"
    if not re.search(rb"END-ISO-10303-21;" if kind == "STEP" else rb"S *\d+G *\d+D *\d+P *\d+ *T *\d+", data[-2000:]):
        raise InputError(f"this is cut short, or is not {kind}. Check that it is whole, and export it again.", source)
    if kind == "IGES":
        data, mended = with_ranges(data)
        if mended:
            notes.append(Note(f"no range is given for {counted(mended, 'surface')}, so each is taken whole.", source))
    refusal = InputError(f"this {kind} file is damaged. Check that it is whole, and export it again.", source)
    unit, _, brep = tried(_IMPORTS, _READING.format(kind=kind), data, refusal).partition(b"\n")
    step.quieten()
    if not brep or not reading.edges(shape := reading.from_brep(brep)):
        raise InputError(f"no surfaces or curves can be read from this as {kind}. Export the hull again.", source)
    if kind == "IGES":
        return shape, float(unit) / MM, notes
    name = bytes.fromhex(unit.decode()).decode().lower()
    return shape, next((size for word, size in _STEP_UNITS.items() if word in name), 1.0) / MM, notes


def face_triangles(shape: Shape, unit: float, file: HullFile) -> Triangles:
    """Of a shape in millimetres, from a file whose own unit is `unit` metres."""
    count, shape = reading.face_count(shape), reading.sewn(shape)
    meshed = reading.triangles(shape, file.tolerance, file.source)
    limits.check_triangles(len(meshed.faces), file.source)
    vertices, faces, notes = united_solids(meshed.vertices, meshed.faces, meshed.solids, file.source)
    return Triangles(vertices / unit, faces, unit, (*meshed.notes, *notes), cad=shape, what=counted(count, "surface"))


def write_step(hull: Hull, path: Path) -> list[Note]:
    parts, notes = hull_parts(hull, hull.name)
    step.write_step(parts, path, hull.name if len(parts) > 1 else None)
    return notes


def write_iges(hull: Hull, path: Path) -> list[Note]:
    parts, notes = hull_parts(hull, hull.name)
    step.write_iges(compound([part.shape for part in parts]), path)
    return notes
