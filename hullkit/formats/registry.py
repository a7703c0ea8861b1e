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
    sections: str = ""  # its reader: (path, keys, particulars) to components and notes
    surface: str = ""  # or: (data, extension, source, keys, tolerance) to `Triangles`
    writer: str = ""  # (hull, path) to notes of what the file leaves out
    straight: bool = False  # whether it defines its sections as joined by straight lines
    drawing: bool = False  # whether it is written as a lines plan

    @property
    def is_read(self) -> bool:
        return bool(self.sections or self.surface)

    @property
    def is_written(self) -> bool:
        return bool(self.writer or self.drawing)


_TABLE, _MESH = "offsets.offset_table:read_table", "surfaces.mesh_reading:read_mesh"
_CAD = "surfaces.cad_files:read_cad"

# fmt: off
FORMATS = (
    Format("Offset table", ".csv", "Close offsets in the points layout, which read back within 0.1 % of volume",
           sections=_TABLE, writer="offsets.points_writing:write_offsets"),
    Format("Offset table", ".tsv .txt .dat .xyz .prn .tab .asc .md .xlsx .xlsm", sections=_TABLE),
    Format("GHS", ".gf", "Sections, in feet",
           sections="sections.ghs:read_ghs", writer="sections.ghs_writing:write_ghs", straight=True),
    Format("GHS", ".gf1", sections="sections.ghs:read_ghs", straight=True),
    Format("ShipX", ".mgf", sections="sections.shipx:read_shipx"),
    Format("Mesh", ".stl .obj .ply", "The mesh, in metres", surface=_MESH, writer="surfaces.mesh_writing:write_mesh"),
    Format("glTF", ".glb", "The mesh, in metres, turned to glTF's y-up",
           surface="surfaces.mesh_reading:read_glb", writer="surfaces.mesh_writing:write_glb"),
    Format("WAMIT", ".gdf", "Panels of the wetted surface, with z = 0 on the design waterline",
           surface="surfaces.wamit:read_wamit", writer="surfaces.wamit:write_wamit"),
    Format("STEP", ".step .stp", "A named solid for each body and appendage, in millimetres",
           surface=_CAD, writer="surfaces.cad_files:write_step"),
    Format("IGES", ".iges .igs", "The same as trimmed surfaces, and no solid",
           surface=_CAD, writer="surfaces.cad_files:write_iges"),
    Format("Rhino", ".3dm", "Untrimmed NURBS surfaces, in metres; and the mesh, where they are not the whole hull",
           writer="surfaces.rhino_writing:write_3dm"),
    Format("Lines plan", ".dxf", "At full size in metres, with a layout that plots it to scale", drawing=True),
    Format("Lines plan", ".pdf .svg", "On its sheet, A3 to A0", drawing=True),
)
# fmt: on

READ = {extension: each for each in FORMATS if each.is_read for extension in each.extensions.split()}
WRITTEN = {extension: each for each in FORMATS if each.is_written for extension in each.extensions.split()}


def function(name: str) -> Callable[..., Any]:
    module, _, own = name.partition(":")
    return getattr(import_module(f"hullkit.formats.{module}"), own)  # type: ignore[no-any-return]


def manual_table() -> str:
    """As the manual has it, in Markdown."""
    rows = [
        (each.name, ", ".join(f"`{own}`" for own in each.extensions.split()), "Yes" * each.is_read, each.holds)
        for each in FORMATS
    ]
    lines = [f"| {' | '.join(row)} |" for row in [("Format", "Extension", "Read", "`export` writes"), *rows]]
    return "\n".join([lines[0], "|---|---|---|---|", *lines[1:]]) + "\n"
