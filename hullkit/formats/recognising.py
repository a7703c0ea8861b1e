"""Which format a hull file is in; and for one that cannot be read, whose it is and what to export instead."""

import re

from hullkit.errors import InputError
from hullkit.formats.components import HullFile
from hullkit.formats.registry import FORMATS, READ, Format

_IGES = "Export the hull there as IGES (.igs) or STEP (.step)."
_STEP, _STL = "Export the hull there as STEP (.step).", "Export the hull as STL or OBJ."
_DELFTSHIP = b"/?&#/"  # how its models open, which have FREE!ship's extension
_TYPED = "It holds no figures that can be read. Type its offsets into a .csv table."

# fmt: off
OTHERS = {
    ".msd": ("a Maxsurf design", "Export it there as IGES surfaces (.igs) or as a Rhino file (.3dm)."),
    ".hmd .hml": ("a Maxsurf Stability file", "Export the design from Maxsurf Modeler as IGES surfaces (.igs)."),
    ".dship .dsh": ("a DELFTship project", "Export it there as IGES, STL or a DXF 3D mesh, or as offsets or stations."),
    ".fef .part": ("a FREE!ship exchange file", "Open it in FREE!ship, and save it as .fbm."),
    ".db .napa": ("a database, as NAPA's are", "Export the hull from NAPA as IGES (.igs)."),
    ".fwy .fw1 .frames .hyd": ("a PIAS or Fairway file", "Export the frames there as text, or the hull as IGES."),
    ".ms2": ("a MultiSurf model", _IGES),
    ".hud .hul": ("a Hullform or Hulls design", "Export it there as DXF in three dimensions, or as offsets."),
    ".sldprt .sldasm": ("a SolidWorks model", _STEP),
    ".catpart .catproduct": ("a CATIA model", _STEP),
    ".ipt .iam": ("an Inventor model", _STEP),
    ".f3d .f3z": ("a Fusion model", _STEP),
    ".prt .asm .par": ("an NX, Creo or Solid Edge model", _STEP),
    ".fcstd": ("a FreeCAD model", _STEP),
    ".x_t .x_b .sat .sab": ("a Parasolid or ACIS solid", "Export the hull as STEP (.step)."),
    ".dwg": ("an AutoCAD drawing", "Save it there as DXF (.dxf), with its sections in three dimensions."),
    ".skp": ("a SketchUp model", _STL),
    ".blend": ("a Blender scene", _STL),
    ".gh .ghx": ("a Grasshopper definition", "Bake the hull in Rhino, and save it as .3dm."),
    ".wrl .vrml .x3d": ("a VRML or X3D scene", _STL),
    ".fbx .dae .3ds .3mf .off .vtk .vtp .msh .gltf": ("a mesh in a format that is not read", _STL),
    ".xls .ods .xlsb .numbers": ("a workbook in a format that is not read", "Save it as .xlsx or .csv."),
    ".pdf .svg .png .jpg .jpeg .tif .tiff .doc .docx": ("a document or a picture", _TYPED),
    ".zip .7z .rar .tar": ("an archive", "Unpack it, and give the hull's own file."),
}
# fmt: on
_FOREIGN = {extension: found for extensions, found in OTHERS.items() for extension in extensions.split()}


def format_of(file: HullFile) -> Format:
    """By its extension; or for text, by its opening. A file with no extension is taken as a table."""
    table, data = READ[".csv"], file.data
    kind = READ.get(file.suffix)
    is_delftship = data.startswith(_DELFTSHIP) or (
        b"delftship" in data[:20].lower() and file.suffix in (".fbm", ".ftm")
    )
    if file.suffix in _FOREIGN or is_delftship:
        what, cure = _FOREIGN.get(file.suffix, _FOREIGN[".dship"])
        raise InputError(f"this is {what}, which cannot be read. {cure}", file.source)
    if kind and kind.reader != table.reader and not kind.opening:
        return kind
    head = data[:2000].replace(b"\0", b"").decode("ascii", "ignore").replace("\r\n", "\n").replace("\r", "\n")
    for each in FORMATS:
        if each.opening and re.match(each.opening, head.strip().lower()):
            return each
    if file.suffix == ".toml":
        raise InputError(
            "this is a vessel file, not a hull file. Name the hull file that it names, or copy its [hull].", file.source
        )
    if kind is None and file.suffix:
        raise InputError(f"this kind of file cannot be read. Give one of .toml, {', '.join(READ)}.", file.source)
    return kind or table
