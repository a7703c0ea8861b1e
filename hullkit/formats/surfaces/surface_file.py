"""A closed mesh in hull axes, from a mesh, panel or CAD file."""

from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.reading_keys import TABLE_KEYS, ReadingKeys
from hullkit.formats.surfaces.mesh_reading import read_triangles
from hullkit.formats.surfaces.wamit import wamit_panels
from hullkit.formats.text import decoded
from hullkit.geometry.flaws import Flaw, UnsoundMeshError
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry
from hullkit.repair.mending import repaired
from hullkit.units import METRES_PER_UNIT

MESHES, PANELS, STEP, IGES = (".stl", ".obj", ".ply", ".glb"), (".gdf",), (".step", ".stp"), (".iges", ".igs")
SURFACES = MESHES + PANELS + STEP + IGES

_LONGEST = 600.0  # m


@dataclass(frozen=True, eq=False)
class SurfaceFile:
    mesh: Mesh
    repairs: tuple[Flaw, ...]
    notes: tuple[str, ...]
    cad: object = None  # the file's own shape, in hull axes and millimetres


def read_surface(
    data: bytes, suffix: str, source: str, keys: ReadingKeys, draft: float | None, tolerance: float
) -> SurfaceFile:
    """`tolerance` is for meshing a CAD file."""
    keys.refuse((*TABLE_KEYS, "camber"), source, "a mesh or a CAD file")
    notes, shape, declared = [], None, None
    if suffix in STEP + IGES:
        from hullkit.cad import reading

        shape, declared = reading.read_cad(data, suffix in STEP, source)
        shape = reading.sewn(shape)
        vertices, faces = reading.triangles(shape, tolerance, source)
        limits.check_triangles(len(faces), source)
        vertices = vertices / declared
    elif suffix in PANELS:
        vertices, faces, unit = wamit_panels(decoded(data, source)[0], source)
        declared = METRES_PER_UNIT[unit] if unit else None
        if not len(faces):
            raise InputError(f"{source}: no panel has any area. Check the file.")
        if vertices[:, 2].max() <= 1e-4 * np.ptp(vertices):
            notes.append(
                f"{source}: these panels stop at the waterline, so the hull has no freeboard. Its figures upright "
                "hold; its GZ and KN are not the ship's."
            )
    else:
        vertices, faces = read_triangles(data, suffix, source)
        if suffix == ".glb" and keys.up is None:
            keys = keys.defaulted(up=_gltf_up(vertices, faces))
            notes.append(f"{source}: {keys.up} is taken as up. Give `up` if it is not.")
    if keys.units is None and declared is None:
        notes.append(f"{source}: the file states no unit, so it is read in metres. Give `units` if it is not.")
    metres = METRES_PER_UNIT[keys.units] if keys.units else declared or 1.0

    matrix = keys.placement(source, metres)
    vertices = vertices @ matrix[:, :3].T + matrix[:, 3]
    if keys.baseline == "keel":
        keel = vertices[faces, 2].min()
        vertices[:, 2] -= keel
        matrix[2, 3] -= keel
    _check_size(Mesh(vertices, faces), keys, source)
    mesh, repairs = repaired(vertices, faces, source, draft=draft, half=keys.half)
    notes += _attitude(mesh, keys, source)
    if shape is not None and declared:
        shape = reading.moved(shape, np.column_stack([matrix[:, :3] / declared, 1000 * matrix[:, 3]]))
    return SurfaceFile(mesh, repairs, tuple(notes), shape)


def _gltf_up(vertices: Floats, faces: Ints) -> str:
    """glTF fixes y as up, but many programs write their own axes. The centreplane shows which was done."""
    mesh = Mesh(vertices, faces)
    (_, low_y, low_z), (_, high_y, high_z) = mesh.bounds
    if not mesh.size or not np.ptp(mesh.bounds, axis=0).all():
        return "+y"
    about_y, about_z = (asymmetry(mesh, axis) < 0.01 for axis in (1, 2))
    if about_y != about_z:
        return "+z" if about_y else "+y"
    centred_y, centred_z = abs(low_y + high_y) < 0.01 * (high_y - low_y), abs(low_z + high_z) < 0.01 * (high_z - low_z)
    return "+z" if centred_y and not centred_z else "+y"


def _check_size(mesh: Mesh, keys: ReadingKeys, source: str) -> None:
    length, breadth, depth = np.ptp(mesh.bounds, axis=0)
    if max(length, breadth, depth) > _LONGEST and not {"units", "scale"} & keys.model_fields_set:
        message = f"{source}: this hull would be {max(length, breadth, depth):g} m long, so its units are implausible."
        raise UnsoundMeshError(Flaw(f'{message} Give them, as units = "mm".'), mesh)
    if max(breadth, depth) > 1.5 * length and keys.bow is None:
        raise InputError(
            f"{source}: this measures {length:.4g} along x, {breadth:.4g} across and {depth:.4g} high, so its length "
            "may "
            'lie along another axis. Give `bow`, as bow = "+y", and `up` if that is not +z.'
        )


def _attitude(mesh: Mesh, keys: ReadingKeys, source: str) -> list[str]:
    """Refuses a hull that lies on its side, and notes one that is off y = 0."""
    centre = np.average(mesh.vertices[mesh.faces].mean(axis=1), axis=0, weights=mesh.areas)
    lopsided = np.abs(centre - mesh.bounds.mean(axis=0)) / np.ptp(mesh.bounds, axis=0)
    if (
        keys.up is None
        and lopsided[1] > 0.005
        and lopsided[2] < 1e-3
        and asymmetry(mesh, 2) < 0.01 < asymmetry(mesh, 1)
    ):
        raise InputError(
            f"{source}: this is symmetric top to bottom and not side to side, like a hull drawn with y up. "
            'Give up = "+y", or up = "+z" if it is upright.'
        )
    middle = mesh.bounds[:, 1].mean()
    if abs(middle) <= 0.01 * np.ptp(mesh.bounds[:, 1]):
        return []
    return [
        f"{source}: the middle of the hull is at y = {middle:.6g}, and centres are measured from y = 0. If this is "
        "one side of it, give half = true."
    ]
