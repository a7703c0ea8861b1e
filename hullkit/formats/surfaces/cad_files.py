"""STEP and IGES files. Importing this loads OpenCASCADE."""

from pathlib import Path

from hullkit.cad import reading, step
from hullkit.cad.body_solids import hull_parts
from hullkit.cad.imported import compound
from hullkit.formats import limits
from hullkit.formats.components import Triangles
from hullkit.geometry.hull import Hull


def read_cad(data: bytes, suffix: str, source: str, _: object, tolerance: float) -> Triangles:
    shape, unit = reading.read_cad(data, suffix in (".step", ".stp"), source)
    shape = reading.sewn(shape)
    vertices, faces = reading.triangles(shape, tolerance, source)
    limits.check_triangles(len(faces), source)
    return Triangles(vertices / unit, faces, unit, cad=shape)


def write_step(hull: Hull, path: Path) -> list[str]:
    parts, notes = hull_parts(hull, hull.name)
    step.write_step(parts, path, hull.name if len(parts) > 1 else None)
    return notes


def write_iges(hull: Hull, path: Path) -> list[str]:
    parts, notes = hull_parts(hull, hull.name)
    step.write_iges(compound([part.shape for part in parts]), path)
    return notes
