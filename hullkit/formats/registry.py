"""Every format of hull file, by extension. A new format is one file and one line here.

Readers and writers are named as "module:function" within `formats`, and are imported only when they are used, since
some take seconds to load.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple


class Format(NamedTuple):
    name: str
    extensions: str
    holds: str = ""  # what is written, for the manual
    reader: str = ""  # a `HullFile` to what is `Found` in it
    writer: str = ""  # (hull, path) to notes of what the file leaves out
    straight: bool = False  # whether it defines its sections as joined by straight lines
    drawing: bool = False  # whether it is written as a lines plan
    opening: str = ""  # a pattern by which its text is known, under a table's extension or an unknown one
    layered: bool = False  # whether `layers` chooses what is read
    bow: str = "+x"  # which way that points in it
    proved: str = ""  # "whole" or "wetted", if what is written is read back to tell what was lost

    @property
    def is_written(self) -> bool:
        return bool(self.writer or self.drawing)


_TABLE, _MESH = "offsets.offset_table:read_table", "surfaces.mesh_reading:read_mesh"
_CAD = "surfaces.cad_files:read_cad"

# fmt: off
FORMATS = (
    Format("Offset table", ".csv", "Close offsets in the points layout, which read back within 0.1 % of volume",
           _TABLE, "offsets.points_writing:write_offsets"),
    Format("Offset table", ".tsv .txt .dat .xyz .prn .tab .asc .md .xlsx .xlsm", reader=_TABLE),
    Format("GHS", ".gf", "Sections, in feet",
           "sections.ghs:read_ghs", "sections.ghs_writing:write_ghs", straight=True, bow="-x", proved="whole"),
    Format("GHS", ".gf1", reader="sections.ghs:read_ghs", straight=True, bow="-x"),
    Format("ShipX", ".mgf", reader="sections.shipx:read_shipx", bow="-x"),
    Format("DELFTship offsets", ".txt", reader="sections.delftship:read_delftship_offsets",
           opening=r"(\d+[ \t]*(//.*)?\n\s*){2}([01][ \t]*(//.*)?\n\s*){5}([\d.,]+[ \t]*(//.*)?\n\s*){3}"),
    Format("DELFTship stations", ".txt", reader="sections.delftship:read_delftship_stations",
           opening=r"station *: *[-+\d.,]+\s+number of segments"),
    Format("PDStrip", ".out", "Sections up to the design waterline, with x from amidships",
           "sections.pdstrip:read_pdstrip", "sections.pdstrip_writing:write_pdstrip",
           opening=r"\d+[\s,]+\.?(t|f|true|false)\.?[\s,]+[-+.\d]", proved="wetted"),
    Format("Mesh", ".stl .obj .ply", "The mesh, in metres", _MESH, "surfaces.mesh_writing:write_mesh"),
    Format("glTF", ".glb", "The mesh, in metres, turned to glTF's y-up",
           "surfaces.mesh_reading:read_glb", "surfaces.mesh_writing:write_glb"),
    Format("WAMIT", ".gdf", "Panels of the wetted surface, with z = 0 on the design waterline",
           "surfaces.wamit:read_wamit", "surfaces.wamit:write_wamit"),
    Format("Nemoh", ".mar .dat", "The same panels", "surfaces.nemoh:read_nemoh", "surfaces.nemoh:write_nemoh",
           opening=r"2[ \t]+[01][ \t]*\n\s*1([ \t]+[-+.\ded]+){3}[ \t]*\n\s*2([ \t]+[-+.\ded]+){3}[ \t]*\n\s*3\s"),
    Format("FREE!ship", ".fbm .ftm", reader="surfaces.freeship:read_freeship", layered=True),
    Format("STEP", ".step .stp", "A named solid for each body and appendage, in millimetres",
           _CAD, "surfaces.cad_files:write_step"),
    Format("IGES", ".iges .igs", "The same as trimmed surfaces, and no solid", _CAD, "surfaces.cad_files:write_iges"),
    Format("Rhino", ".3dm", "Untrimmed NURBS surfaces, in metres; and the mesh, where they are not the whole hull",
           "surfaces.rhino_reading:read_3dm", "surfaces.rhino_writing:write_3dm", layered=True),
    Format("DXF", ".dxf", "The lines plan at full size in metres, with a layout that plots it to scale",
           "surfaces.dxf_reading:read_dxf", drawing=True, layered=True),
    Format("Lines plan", ".pdf .svg", "On its sheet, A3 to A0", drawing=True),
)
# fmt: on

READ: dict[str, Format] = {}
for _each in filter(lambda each: each.reader, FORMATS):
    READ |= {extension: _each for extension in _each.extensions.split() if extension not in READ}
WRITTEN = {extension: each for each in FORMATS if each.is_written for extension in each.extensions.split()}


def function(name: str) -> Callable[..., Any]:
    module, _, own = name.partition(":")
    return getattr(import_module(f"hullkit.formats.{module}"), own)  # type: ignore[no-any-return]
