"""The hull of a file as it stands, whatever its format."""

from pathlib import Path
from typing import TypeVar

import manifold3d

from hullkit.audit.attitude import is_ship_shaped
from hullkit.audit.typing_errors import typing_errors
from hullkit.errors import GeometryError, HullkitError, InputError
from hullkit.formats import components
from hullkit.formats.components import Component, Curves, HullFile, Triangles
from hullkit.formats.offsets.offset_table import separate_sheets
from hullkit.formats.reading_keys import UNIT_KEYS, ReadingKeys
from hullkit.formats.recognising import format_of
from hullkit.formats.registry import function
from hullkit.formats.sections.section_file import checked_components
from hullkit.formats.surfaces.surface_file import SurfaceFile, placed_surface
from hullkit.geometry.bodies import Assembly, Body
from hullkit.geometry.flaws import counted
from hullkit.geometry.hull import Hull, checked_density
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.offsets import Offsets
from hullkit.geometry.record import Record
from hullkit.geometry.shapes import CadFaces, Facets, Patches, Shape
from hullkit.geometry.surfaces.tessellation import COARSE
from hullkit.lofting.released.loft import loft
from hullkit.lofting.released.lost_features import lost_features
from hullkit.lofting.released.sides import lofted_sides
from hullkit.notes import Note
from hullkit.output.files import file_stem
from hullkit.schema.keys import Keys
from hullkit.vessel_file.header import Particulars
from hullkit.vessel_file.hulls.advice import Reading, advised_hull

Table = TypeVar("Table", bound=Keys)

_MOST_CELLS_CHECKED = 3000  # for typing errors at every load; `check` takes any table


def read_hull(path: Path, keys: ReadingKeys, tolerance: float, ship: Particulars, sources: tuple[Path, ...]) -> Hull:
    as_given = HullFile(path, keys, components.Particulars(ship.lpp, ship.draft), tolerance)
    kind, place = format_of(as_given), str(sources[0])
    if not kind.layered:
        keys.refuse(("layers",), as_given.source, "a file that has no layers")
    drawn: Triangles | Curves | None = None  # what no reading key changes

    def read(reading: Reading) -> Hull:
        nonlocal drawn
        its_keys, its_ship = _with_reading(keys, reading), _with_reading(ship, reading)
        file = HullFile(path, its_keys, components.Particulars(its_ship.lpp, its_ship.draft), tolerance)
        try:
            content = drawn or function(kind.reader)(file if reading else as_given)
            if isinstance(content, Triangles):
                drawn = content
                hull = surface_hull(placed_surface(content, file.source, its_keys, ship.draft), ship, place, sources)
                return hull.recorded(
                    reading=(f"{kind.name}: {content.what or counted(len(content.faces), 'triangle')}.",)
                )
            drawn = content if isinstance(content, Curves) else None
            bodies, notes = checked_components(content, file)
            if reading.keys() & UNIT_KEYS and not any(is_ship_shaped(body.offsets.extents) for body in bodies):
                raise InputError("it is not of a ship's size and proportions.", file.source)
            described = [line for body in bodies for line in body.offsets.described(kind.name)]
            return _lofted(bodies, notes, file, ship, sources).recorded(reading=tuple(described))
        except HullkitError as refusal:
            if not reading:
                refusal.unless(*({"sheet": name} for name in separate_sheets(as_given.data)))
            raise

    return advised_hull(read, _given(keys, ship))


def shape_hull_as_read(content: Triangles, keys: ReadingKeys, ship: Particulars, place: str) -> Hull:
    """Of a Python shape's triangles."""

    def read(reading: Reading) -> Hull:
        return surface_hull(placed_surface(content, place, _with_reading(keys, reading), ship.draft), ship, place, ())

    return advised_hull(read, _given(keys, ship))


def _given(*tables: Keys) -> Reading:
    given = {key: getattr(table, key) for table in tables for key in table.model_fields_set}
    return {key: value for key, value in given.items() if value is not None}


def _with_reading(keys: Table, reading: Reading) -> Table:
    return keys.model_copy(update={key: value for key, value in reading.items() if key in type(keys).model_fields})


def read_offsets(path: Path, keys: ReadingKeys, ship: Particulars) -> Offsets | None:
    """None if the file holds anything but the half-breadths of one hull."""
    file = HullFile(path, keys, components.Particulars(ship.lpp, ship.draft), COARSE)
    try:
        if isinstance(content := function(format_of(file).reader)(file), Triangles):
            return None
        first, *others = checked_components(content, file)[0]
    except HullkitError:  # another reading may be taken
        return read_hull(path, keys, COARSE, ship, (path,)).offsets
    return None if others or first.offsets.starboard else first.offsets


def _lofted(
    bodies: list[Component], notes: list[Note], file: HullFile, ship: Particulars, sources: tuple[Path, ...]
) -> Hull:
    path, keys, tolerance, place = file.path, file.keys, file.tolerance, str(sources[0])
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
        notes += lost_features(bodies[0].offsets, place)
        return hull.recorded(offsets=bodies[0].offsets, notes=tuple(notes))
    solid = manifold3d.Manifold()
    for body, shape in sorted(zip(bodies, shapes, strict=True), key=lambda pair: pair[0].deducted):
        for y in body.centres:
            part = shape.mesh.solid.translate((0.0, y, 0.0))
            solid = solid - part if body.deducted else solid + part
    notes.append(Note("its components are made into one mesh, in which overlaps count once.", path))
    return bare_hull(Facets(from_manifold(solid, place)), ship, place, sources).noted(notes)


def surface_hull(file: SurfaceFile, ship: Particulars, place: str, sources: tuple[Path, ...]) -> Hull:
    hull = bare_hull(Facets(file.mesh) if file.cad is None else CadFaces(file.mesh, file.cad), ship, place, sources)
    return hull.recorded(repairs=file.repairs, notes=(*file.notes, *(flaw.message for flaw in file.repairs)))


def bare_hull(shape: Shape, ship: Particulars, place: str, sources: tuple[Path, ...]) -> Hull:
    """A hull measured by its own length, with no design draft yet."""
    mesh = shape.mesh
    if not len(mesh.faces):
        raise GeometryError("this hull has next to no breadth or depth. Check its dimensions and their unit.", place)
    aft, fore = mesh.bounds[:, 0].tolist()
    return Hull(
        name=ship.name or (file_stem(sources[0]) if sources else "hull"),
        lpp=fore - aft,
        midship=(aft + fore) / 2,
        assembly=Assembly((Body("Hull", "hull", shape),), place),
        water_density=checked_density(ship.water_density, place),
        record=Record(sources=sources),
    )
