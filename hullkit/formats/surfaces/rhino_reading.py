"""Rhino files (.3dm): their surfaces and meshes; or if they have neither, their curves."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import rhino3dm

from hullkit.arrays import Floats, Ints, subdivided
from hullkit.errors import HullkitError, InputError
from hullkit.formats import limits
from hullkit.formats.components import Curve, Curves, HullFile, Triangles
from hullkit.formats.surfaces.mesh_reading import polygon_triangles
from hullkit.formats.trial import tried
from hullkit.geometry.flaws import counted
from hullkit.geometry.meshes.polygons import joined
from hullkit.geometry.meshes.topology import Sides
from hullkit.notes import Note
from hullkit.repair.welding import welded

_DEEPEST = 8  # blocks within blocks
_SAVE_AGAIN = """
model = rhino3dm.File3dm.FromByteArray(open(path, "rb").read())
sys.exit(not (all(each.Geometry for each in model.Objects) and model.Write(path, 0)))
"""
_SURFACES = (rhino3dm.Brep, rhino3dm.Surface)
_MESHES = (rhino3dm.Mesh, rhino3dm.SubD)


class _Thing(NamedTuple):
    geometry: Any
    layer: str
    matrix: Floats  # (4, 4), where a block puts it

    def placed(self, points: Floats) -> Floats:
        return np.asarray(points @ self.matrix[:3, :3].T + self.matrix[:3, 3])


def read_3dm(file: HullFile) -> Triangles | Curves:
    refusal = InputError("this is not a whole Rhino file. Save it again from Rhino.", file.source)
    if not _is_whole(file.data):
        raise refusal
    model = rhino3dm.File3dm.FromByteArray(tried("import rhino3dm", _SAVE_AGAIN, file.data, refusal))
    if model is None:
        raise refusal
    try:
        return _found(model, file)
    except HullkitError:
        raise
    except Exception as error:  # neither library's exceptions share a base
        raise InputError(
            f"its geometry is damaged ({str(error)[:80]}). Save it again, or export it as STEP.", file.source
        ) from None


def _is_whole(data: bytes) -> bool:
    """Its last chunk states its length, in four bytes or in eight."""
    tail = data[-1000:]
    mark = tail.rfind(b"\xff\x7f\0\0")
    width = tail[mark + 4] if 0 <= mark < len(tail) - 4 else 0
    stated = int.from_bytes(tail[mark + 4 + width : mark + 4 + 2 * width], "little")
    return data.startswith(b"3D Geometry File Format") and stated == len(data) - len(tail) + mark + 4 + 2 * width


def _found(model: Any, file: HullFile) -> Triangles | Curves:
    source, system = file.source, model.Settings.ModelUnitSystem
    unknown = system.name in ("None", "Unset", "CustomUnits")
    unit = None if unknown else float(rhino3dm.UnitSystem.UnitScale(system, rhino3dm.UnitSystem.Meters))
    things, hidden = _things(model, file)
    surfaces, meshes, curves = (
        [each for each in things if isinstance(each.geometry, kinds)] for kinds in (_SURFACES, _MESHES, rhino3dm.Curve)
    )
    left = Counter(
        {"hidden object": hidden, "point or annotation": len(things) - len(surfaces) - len(meshes) - len(curves)}
    )

    def notes() -> tuple[Note, ...]:
        listed = ", ".join(f"{what}: {count:,}" for what, count in left.items() if count)
        return (Note(f"passed over, as no part of the hull ({listed}).", source),) if listed else ()

    if not surfaces and not meshes:
        if not curves:
            raise InputError("it shows no surface, mesh or curve. Show the hull, or name its `layers`.", source)
        return Curves(list(map(_curve, curves)), unit, notes())
    left["curve"] = len(curves)
    found = Triangles(*joined([_mesh(each, each.geometry, source) for each in meshes]), unit)
    if surfaces and meshes and _is_the_whole(found, surfaces):
        left["surface within the closed mesh"], surfaces = len(surfaces), []
    if surfaces:
        own = _surfaces(surfaces, unit or 1.0, file)
        vertices, faces = joined([own[:2], found[:2]])
        found = own._replace(vertices=vertices, faces=faces, unit=unit, cad=None if meshes else own.cad)
    if not len(found.faces):
        raise InputError("its meshes have no faces. Export the hull as STEP.", source)
    limits.check_triangles(len(found.faces), source)
    layers = ", ".join(dict.fromkeys(each.layer for each in surfaces + meshes))[:200]
    what = " and ".join(
        filter(None, [found.what, f"{len(meshes):,} mesh{'es' if len(meshes) > 1 else ''}" if meshes else ""])
    )
    return found._replace(notes=(*found.notes, *notes()), what=f"{what}, on the layers {layers}")


def _things(model: Any, file: HullFile) -> tuple[list[_Thing], int]:
    """What is shown, or is on the layers that were named, with its blocks opened; and how much is hidden."""
    limits.check_curves(len(model.Objects), file.source)
    layers = {layer.Index: layer for layer in model.Layers}
    named = file.keys.chosen_layers((layer.Name for layer in layers.values()), file.source)
    objects = {each.Attributes.Id: each for each in model.Objects}

    def opened(geometry: Any, layer: str, matrix: Floats, depth: int) -> Iterator[_Thing]:
        if not isinstance(geometry, rhino3dm.InstanceReference) or depth > _DEEPEST:
            yield _Thing(geometry, layer, matrix)
            return
        own = np.array([[getattr(geometry.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)])
        for member in model.InstanceDefinitions.FindId(geometry.ParentIdefId).GetObjectIds():
            yield from opened(objects[member].Geometry, layer, matrix @ own, depth + 1)

    things, hidden = [], 0
    for each in (each for each in objects.values() if not each.Attributes.IsInstanceDefinitionObject):
        layer = layers.get(each.Attributes.LayerIndex)
        name, shown = (layer.Name, layer.Visible) if layer else ("", True)
        if name in named if named else shown and each.Attributes.Visible:
            for thing in opened(each.Geometry, name, np.eye(4), 0):
                things.append(thing)
                limits.check_curves(len(things), file.source)
        else:
            hidden += not named
    return things, hidden


def _is_the_whole(mesh: Triangles, surfaces: list[_Thing]) -> bool:
    """Whether the mesh is closed, and the surfaces only show the same hull again."""
    if not len(mesh.faces):
        return False
    own = welded(mesh.vertices, mesh.faces)
    boxes = [(each, each.geometry.GetTightBoundingBox()) for each in surfaces]
    corners = np.concatenate([each.placed(_xyz([box.Min, box.Max])) for each, box in boxes])
    slack = 0.05 * np.ptp(own.bounds, axis=0)
    within = ((corners > own.bounds[0] - slack) & (corners < own.bounds[1] + slack)).all()
    return bool(within and not Sides.of(own.faces).surplus.any())


def _xyz(points: Any) -> Floats:
    return np.array([(point.X, point.Y, point.Z) for point in points], dtype=float).reshape(-1, 3)


def _mesh(thing: _Thing, mesh: Any, source: str) -> tuple[Floats, Ints]:
    if isinstance(mesh, rhino3dm.SubD):
        limits.refuse_beyond(mesh.FaceCount, limits.CONTROL_FACES // 10, "SubD faces", source, "Export a mesh.")
        mesh = mesh.Duplicate()
        mesh.Subdivide(4 if mesh.FaceCount < 500 else 3)
        mesh = rhino3dm.Mesh.CreateFromSubDControlNet(mesh, False)
    limits.check_triangles(len(mesh.Faces), source)
    vertices = _xyz(mesh.Vertices.Point3dAt(index) for index in range(len(mesh.Vertices)))
    return polygon_triangles(thing.placed(vertices), [mesh.Faces[index] for index in range(len(mesh.Faces))], source)


def _curve(thing: _Thing) -> Curve:
    if polyline := thing.geometry.TryGetPolyline():
        return Curve(thing.placed(_xyz(polyline[index] for index in range(polyline.Count))), thing.layer, False)
    curve = thing.geometry.ToNurbsCurve()
    knots = np.unique(np.clip([curve.Knots[at] for at in range(len(curve.Knots))], curve.Domain.T0, curve.Domain.T1))
    along = subdivided(knots, max(1, 96 // (len(knots) - 1)))
    return Curve(thing.placed(_xyz(map(curve.PointAt, along.tolist()))), thing.layer)


def _surfaces(things: list[_Thing], unit: float, file: HullFile) -> Triangles:
    """Exactly; but where some are trimmed, by the meshes that Rhino saved to show them, if it did."""
    breps = [(each, _brep(each.geometry)) for each in things]
    faces = [(each, brep, brep.Faces[index]) for each, brep in breps for index in range(len(brep.Faces))]
    limits.check_curves(len(faces), file.source)
    plain = [bool(face.DuplicateFace(False).IsSurface) for _, _, face in faces]
    shown = [face.GetMesh(rhino3dm.MeshType.Any) for _, _, face in faces]
    if not all(plain) and sum(map(bool, shown)) > len(faces) / 2 and all(map(any, zip(plain, shown, strict=True))):
        parts = [_mesh(each, mesh, file.source) for (each, _, _), mesh in zip(faces, shown, strict=True) if mesh]
        if rest := [own for own, mesh in zip(faces, shown, strict=True) if not mesh]:
            parts.append(_exactly(rest, [True] * len(rest), unit, file)[:2])
        note = Note("its trimmed surfaces are read by their display meshes. Export STEP for finer ones.", file.source)
        return Triangles(*joined(parts), unit, (note,), what=counted(len(faces), "surface"))
    return _exactly(faces, plain, unit, file)


def _brep(geometry: Any) -> Any:
    if isinstance(geometry, rhino3dm.Extrusion):
        return geometry.ToBrep(True)
    return geometry if isinstance(geometry, rhino3dm.Brep) else rhino3dm.Brep.CreateFromSurface(geometry)


def _exactly(faces: list[tuple[_Thing, Any, Any]], plain: list[bool], unit: float, file: HullFile) -> Triangles:
    from hullkit.cad.imported import compound
    from hullkit.cad.nurbs import Nurbs, nurbs_face
    from hullkit.formats.surfaces.cad_files import face_triangles

    def nurbs(thing: _Thing, points: Any, shape: tuple[int, ...], knots: tuple[Any, ...]) -> Nurbs:
        limits.check_cells(int(np.prod(shape)), file.source)
        given = [points[at if len(at) > 1 else at[0]] for at in np.ndindex(*shape)]
        weights = np.array([[point.W] for point in given])
        controls = np.hstack([1000 * unit * thing.placed(_xyz(given) / weights), weights])
        if not (np.abs(controls) < 1e12).all():
            raise ValueError("a control point is no usable number")
        # Rhino leaves out the outermost two knots.
        full = tuple(np.pad([own[at] for at in range(len(own))], 1, mode="edge") for own in knots)
        return Nurbs(controls.reshape(*shape, 4), full)

    shapes = []
    for (thing, brep, face), whole in zip(faces, plain, strict=True):
        own, loops = face.UnderlyingSurface().ToNurbsSurface(), []
        for loop in () if whole else (face.Loops[at] for at in range(len(face.Loops))):
            trims = [trim for trim in (loop.Trims[at] for at in range(loop.TrimCount)) if trim.EdgeIndex >= 0]
            curves = [(brep.Edges[trim.EdgeIndex].ToNurbsCurve(), trim.IsReversed) for trim in trims]
            loops.append(
                [(nurbs(thing, each.Points, (len(each.Points),), (each.Knots,)), back) for each, back in curves]
            )
        surface = nurbs(thing, own.Points, (own.Points.CountU, own.Points.CountV), (own.KnotsU, own.KnotsV))
        shapes.append(nurbs_face(surface, loops))
    return face_triangles(compound(shapes), unit, file)
