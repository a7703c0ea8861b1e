"""A closed mesh in hull axes, from the triangles of a mesh, panel or CAD file."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.formats.components import Triangles
from hullkit.formats.reading_keys import TABLE_KEYS, ReadingKeys
from hullkit.geometry.flaws import Flaw, UnsoundMeshError
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry
from hullkit.notes import Kind, Note
from hullkit.repair.halves import cut_planes
from hullkit.repair.mending import repaired
from hullkit.units import METRES_PER_UNIT

_LONGEST = 600.0  # m


@dataclass(frozen=True, eq=False)
class SurfaceFile:
    mesh: Mesh
    repairs: tuple[Flaw, ...]
    notes: tuple[Note, ...]
    cad: bytes | None = None  # the file's own faces, as `CadFaces` holds them


def placed_surface(content: Triangles, source: str, keys: ReadingKeys, draft: float | None) -> SurfaceFile:
    """In hull axes, and repaired."""
    vertices, faces, declared, shape, notes = (
        content.vertices,
        content.faces,
        content.unit,
        content.cad,
        list(content.notes),
    )
    if content.up and (keys.bow or "+x")[1] != content.up[1]:
        keys = keys.defaulted(up=content.up)
    keys.refuse((*TABLE_KEYS, "camber", "stem", "stern"), source, "a mesh or a CAD file")
    metres, assumed = keys.metres(declared, source)
    notes += assumed
    matrix = keys.placement(source, metres)
    vertices = vertices @ matrix[:, :3].T + matrix[:, 3]
    if keys.baseline == "keel":
        keel = vertices[faces, 2].min()
        vertices[:, 2] -= keel
        matrix[2, 3] -= keel
    _check_size(Mesh(vertices, faces), keys, source)
    if draft is None and content.waterline is not None and keys.up in (None, "+z"):
        draft = float(matrix[2, 2] * content.waterline + matrix[2, 3])
    try:
        is_centred = "centreplane" in keys.model_fields_set
        mesh, repairs = repaired(vertices, faces, source, draft=draft, half=keys.half, is_centred=is_centred)
    except UnsoundMeshError as refusal:
        raise refusal.unless(*_other_ways(refusal, keys, matrix)) from None
    if keys.centreplane:
        across = "xyz"[int(np.abs(matrix[1, :3]).argmax())]
        notes.append(Note(f"the file's {across} = {keys.centreplane:g} is the centreplane, and is moved to 0.", source))
    notes += _attitude(mesh, keys, source)
    if shape is None or not declared:
        return SurfaceFile(mesh, repairs, tuple(notes))
    from hullkit.cad.reading import as_brep, moved

    shape = moved(shape, np.column_stack([matrix[:, :3] / declared, 1000 * matrix[:, 3]]))
    return SurfaceFile(mesh, repairs, tuple(notes), as_brep(shape))


def _other_ways(refusal: UnsoundMeshError, keys: ReadingKeys, matrix: Floats) -> list[Mapping[str, object]]:
    """An opening of the hull's whole length may be its deck, or the centreplane of a half."""
    (length, breadth, _), middle = np.ptp(refusal.mesh.bounds, axis=0), refusal.mesh.bounds[:, 1].mean()
    if not len(refusal.points) or np.ptp(refusal.points[:, 0]) < 0.8 * length:
        return []
    planes = cut_planes(refusal.mesh) if abs(middle) > 0.01 * breadth else []
    shifts = [{"centreplane": float(f"{y / matrix[1, :3].sum():.7g}")} for y in planes if abs(y) > 0.01 * breadth]
    if any(0.01 * breadth < abs(y) < 0.2 * breadth for y in planes):  # it may be the side of a wide keel
        shifts.append({"centreplane": 0.0})
    return [*shifts, *(turn for turn in keys.turnings((keys.bow or "+x")[1]) if "bow" not in turn)]


def _check_size(mesh: Mesh, keys: ReadingKeys, source: str) -> None:
    extents = length, breadth, depth = np.ptp(mesh.bounds, axis=0)
    if extents.max() > _LONGEST and not {"units", "scale"} & keys.model_fields_set:
        text = f"this hull would be {extents.max():g} m long, so its units are implausible."
        units = [unit for unit in ("mm", "cm", "in", "ft") if extents.max() * METRES_PER_UNIT[unit] < _LONGEST]
        raise UnsoundMeshError(Flaw(Note(text, source)), mesh).unless(*({"units": unit} for unit in units))
    if max(breadth, depth) > 1.5 * length and keys.bow is None:
        axis = "xyz"[int(np.abs(keys.placement(source, 1.0)[extents.argmax(), :3]).argmax())]
        raise InputError(
            f"this measures {length:.4g} along x, {breadth:.4g} across and {depth:.4g} high, so its length "
            "may lie along another axis.",
            source,
        ).unless(*keys.turnings(axis), {"bow": "+x"})


def _attitude(mesh: Mesh, keys: ReadingKeys, source: str) -> list[Note]:
    """Refuses a hull that lies on its side, and notes one that is off y = 0."""
    centre = np.average(mesh.vertices[mesh.faces].mean(axis=1), axis=0, weights=mesh.areas)
    middle, extents = mesh.bounds.mean(axis=0), np.ptp(mesh.bounds, axis=0)
    lopsided = np.abs(centre - middle) / extents
    notes = []
    if lopsided[1] > 0.005 and lopsided[2] < 1e-3 and asymmetry(mesh, 2) < 0.01 < asymmetry(mesh, 1):
        text = "this is symmetric top to bottom and not side to side, like a hull that lies on its side."
        if keys.up is None:
            turns = [turn for turn in keys.turnings((keys.bow or "+x")[1]) if "bow" not in turn and turn["up"] != "-z"]
            raise InputError(text, source).unless(*turns, {"up": "+z"})
        if keys.up != "+z":
            notes.append(Note(f"{text} Check `up`.", source, Kind.ATTITUDE))
    if abs(middle[1]) > 0.01 * extents[1] and keys.half is not False:
        text = f"the middle of the hull is at y = {middle[1]:.6g}, and centres are measured from y = 0."
        if abs(mesh.bounds[:, 1]).min() < 1e-3 * mesh.size:
            text += " If this is one side of it, give half = true."
        elif lopsided[1] > 0.005:
            text += " If this is one side of it, give half = true, and the file's `centreplane`."
        notes.append(Note(text, source))
    return notes
