"""The hull of a file as it stands, whatever its format."""

from pathlib import Path

import manifold3d

from hullkit.audit.typing_errors import typing_errors
from hullkit.errors import GeometryError, InputError
from hullkit.formats.offsets.grids import grid_levels
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.registry import READ
from hullkit.formats.sections.section_file import read_components
from hullkit.formats.surfaces.surface_file import SurfaceFile, read_surface
from hullkit.formats.text import format_suffix
from hullkit.geometry.bodies import Assembly, Body
from hullkit.geometry.hull import Hull, checked_density
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.record import Record
from hullkit.geometry.shapes import CadFaces, Facets, Patches, Shape
from hullkit.lofting.loft import loft
from hullkit.lofting.sides import lofted_sides
from hullkit.vessel_file.header import Particulars

_MOST_CELLS_CHECKED = 3000  # for typing errors at every load; `check` takes any table


def read_hull(path: Path, keys: ReadingKeys, tolerance: float, ship: Particulars, sources: tuple[Path, ...]) -> Hull:
    suffix, place = format_suffix(path), str(sources[0])
    if suffix in READ and READ[suffix].surface:
        return surface_hull(read_surface(path, keys, ship.draft, tolerance), ship, place, sources)
    if suffix and suffix not in READ and path.is_file():
        cure = "Save it as .xlsx or .csv." if suffix in (".xls", ".ods") else f"Give one of .toml, {', '.join(READ)}."
        raise InputError(f"{path}: this kind of file cannot be read. {cure}")

    bodies, notes = read_components(path, keys, grid_levels.Particulars(ship.lpp, ship.draft))
    if bodies[0].offsets.starboard:
        table = bodies[0].offsets
        whole, said = lofted_sides(table, tolerance, smooth=keys.interpolation == "smooth", camber=keys.camber)
        return bare_hull(whole, ship, place, sources).noted([*notes, *table.notes, *said])
    lofts = [loft(body.offsets, smooth=keys.interpolation == "smooth", camber=keys.camber) for body in bodies]
    shapes = [Patches(surface, tolerance) for surface, _ in lofts]
    notes += [note for body, (_, own) in zip(bodies, lofts, strict=True) for note in (*body.offsets.notes, *own)]
    if len(bodies) == 1 and bodies[0].centres == (0,) and not bodies[0].deducted:
        hull = bare_hull(shapes[0], ship, place, sources)
        domed = bodies[0].offsets.has_ends and hull.bounds[0, 2] < 0  # whose waterlines truly narrow and widen again
        if len(bodies[0].offsets.entries) <= _MOST_CELLS_CHECKED and not domed:
            notes += [slip.message for slip in typing_errors(bodies[0].offsets, 3)[0] if slip.severity == "error"]
        return hull.recorded(offsets=bodies[0].offsets, notes=tuple(notes))
    solid = manifold3d.Manifold()
    for body, shape in sorted(zip(bodies, shapes, strict=True), key=lambda pair: pair[0].deducted):
        for y in body.centres:
            part = shape.mesh.solid.translate((0.0, y, 0.0))
            solid = solid - part if body.deducted else solid + part
    notes.append(f"{path}: its components are made into one mesh, in which overlaps count once.")
    return bare_hull(Facets(from_manifold(solid, place)), ship, place, sources).noted(notes)


def surface_hull(file: SurfaceFile, ship: Particulars, place: str, sources: tuple[Path, ...]) -> Hull:
    hull = bare_hull(Facets(file.mesh) if file.cad is None else CadFaces(file.mesh, file.cad), ship, place, sources)
    return hull.recorded(repairs=file.repairs, notes=(*file.notes, *(flaw.message for flaw in file.repairs)))


def bare_hull(shape: Shape, ship: Particulars, place: str, sources: tuple[Path, ...]) -> Hull:
    """A hull measured by its own length, with no design draft yet."""
    mesh = shape.mesh
    if not len(mesh.faces):
        raise GeometryError(f"{place}: this hull has next to no breadth or depth. Check its dimensions and their unit.")
    aft, fore = mesh.bounds[:, 0].tolist()
    return Hull(
        name=ship.name or (file_stem(sources[0]) if sources else "hull"),
        lpp=fore - aft,
        midship=(aft + fore) / 2,
        assembly=Assembly((Body("Hull", "hull", shape),), place),
        water_density=checked_density(ship.water_density, place),
        record=Record(sources=sources),
    )


def file_stem(path: Path) -> str:
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem
