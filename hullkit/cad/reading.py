"""The curves and the mesh of a shape that was read from a CAD file."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from OCP.BinTools import BinTools
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_CN, GeomAbs_Plane
from OCP.gp import gp_Trsf
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.ShapeFix import ShapeFix_ShapeTolerance
from OCP.TColStd import TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape

from hullkit.arrays import Floats, Ints, subdivided
from hullkit.cad.solid import MM, Shape, subshapes
from hullkit.errors import GeometryError
from hullkit.geometry.flaws import counted, position
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.polygons import joined
from hullkit.notes import Note

_MOST_PROBES = 200  # of each face
_STRAY = 2.0  # times the tolerance: how far a face's triangles may lie from it, on average


def from_brep(data: bytes) -> Shape:
    """Of OpenCASCADE's own binary format."""
    shape = TopoDS_Shape()
    with TemporaryDirectory() as folder:
        path = Path(folder, "hull")
        path.write_bytes(data)
        BinTools.Read_s(shape, str(path))
    return shape


def as_brep(shape: Shape) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "hull")
        BinTools.Write_s(shape, str(path))
        return path.read_bytes()


def moved(shape: Shape, matrix: Floats) -> Shape:
    """By a matrix (3, 4) that turns, scales evenly and shifts, in millimetres."""
    motion = gp_Trsf()
    motion.SetValues(*matrix.ravel().tolist())
    return BRepBuilderAPI_Transform(shape, motion, True).Shape()


def extents(shape: Shape) -> Floats:
    """Roughly, from a coarse mesh: the exact box takes seconds, and that of the controls may be far too large."""
    box = Bnd_Box()
    BRepMesh_IncrementalMesh(shape, 0.05, True, 1.0, True)
    BRepBndLib.Add_s(shape, box, True)
    BRepTools.Clean_s(shape)
    return np.asarray(np.ptp(np.reshape(box.Get(), (2, 3)), axis=0))


def sewn(shape: Shape) -> Shape:
    """Loose faces joined, so that their meshes meet."""
    if subshapes(shape, TopAbs_SOLID):
        return shape
    sewing = BRepBuilderAPI_Sewing(2e-5 * float(np.linalg.norm(extents(shape))))
    sewing.Add(shape)
    sewing.Perform()
    return sewing.SewedShape()


def face_count(shape: Shape) -> int:
    return len(subshapes(shape, TopAbs_FACE))


def edges(shape: Shape) -> list[Shape]:
    return subshapes(shape, TopAbs_EDGE)


def curve_points(edges: Sequence[Shape]) -> Iterator[Floats]:
    """Close points of each, in metres."""
    for edge in edges:
        if BRep_Tool.Degenerated_s(TopoDS.Edge(edge)):
            continue
        curve = BRepAdaptor_Curve(TopoDS.Edge(edge))
        spans = TColStd_Array1OfReal(1, curve.NbIntervals(GeomAbs_CN) + 1)
        curve.Intervals(spans, GeomAbs_CN)
        along = subdivided(np.array(list(spans)), max(1, 96 // (spans.Length() - 1)))
        yield np.array([curve.Value(at).Coord() for at in along.tolist()]) / MM


class Meshed(NamedTuple):
    vertices: Floats  # in metres
    faces: Ints
    solids: Ints  # the number of each triangle's solid, or -1
    notes: tuple[Note, ...]


def triangles(shape: Shape, tolerance: float, source: str) -> Meshed:
    """`tolerance` is a fraction of the shape's middle dimension. Each face's mesh is measured against the face."""
    deflection = max(tolerance * float(np.median(extents(shape))), 1e-4)
    # The mesher works no closer than the loosest edge of a face, so it is given a copy whose edges are tight.
    shape = BRepBuilderAPI_Copy(shape, False).Shape()
    ShapeFix_ShapeTolerance().LimitTolerance(shape, 0.0, deflection / 2)
    bodies = subshapes(shape, TopAbs_SOLID)
    solid_of = {hash(face): number for number, body in enumerate(bodies) for face in subshapes(body, TopAbs_FACE)}
    faces = subshapes(shape, TopAbs_FACE)
    settings = IMeshTools_Parameters()
    settings.Angle, settings.InParallel = 0.35, True
    # With no least size of triangle, a dense face or one that comes to a point takes many times as long.
    for share, least in ((1.0, 15.0), (0.25, 0.1)):
        settings.Deflection, settings.MinSize = share * deflection, least * share * deflection
        BRepTools.Clean_s(shape)
        BRepMesh_IncrementalMesh(shape, settings)
        meshes = [_face_mesh(face) for face in faces]
        if all(mesh.stray <= _STRAY * deflection for mesh in meshes if mesh):
            break
    parts = [(face, mesh) for face, mesh in zip(faces, meshes, strict=True) if mesh]
    if not parts:
        raise GeometryError("its surfaces cannot be meshed. Export it again, or as a mesh (.stl).", source)
    notes = []
    if lost := len(faces) - len(parts):
        notes.append(Note(f"{counted(lost, 'surface')} cannot be meshed. Each is closed as a hole is.", source))
    worst = max((mesh for _, mesh in parts), key=lambda mesh: mesh.stray)
    if worst.stray > _STRAY * deflection:
        where = position(worst.vertices.mean(axis=0) / MM)
        text = f"the mesh of the surface about {where} lies {worst.stray:.2g} mm from it, on average."
        notes.append(Note(f"{text} Its volume is in doubt by as much. Export it as a fine mesh.", source))
    vertices, corners = joined([(mesh.vertices / MM, mesh.faces) for _, mesh in parts])
    solids = np.concatenate([np.full(len(mesh.faces), solid_of.get(hash(face), -1)) for face, mesh in parts])
    return Meshed(vertices, corners, solids, tuple(notes))


class _FaceMesh(NamedTuple):
    vertices: Floats
    faces: Ints
    stray: float  # the mean distance from the face to its triangles


def _face_mesh(shape: Shape) -> _FaceMesh | None:
    face, location = TopoDS.Face(shape), TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, location)
    if mesh is None or not mesh.NbTriangles():
        return None
    faces = np.array([mesh.Triangle(index + 1).Get() for index in range(mesh.NbTriangles())], dtype=np.int64) - 1
    motion = location.Transformation()
    vertices = np.array([mesh.Node(index + 1).Transformed(motion).Coord() for index in range(mesh.NbNodes())])
    part, surface = Mesh(vertices, faces), BRepAdaptor_Surface(face, False)
    stray = 0.0
    if surface.GetType() != GeomAbs_Plane and mesh.HasUVNodes():
        running = np.cumsum(part.areas)
        probed = np.unique(np.searchsorted(running, np.linspace(0, running[-1], _MOST_PROBES, endpoint=False)))
        middles = np.array([[mesh.UVNode(node + 1).Coord() for node in row] for row in faces[probed].tolist()])
        on_face = np.array([surface.Value(u, v).Coord() for u, v in middles.mean(axis=1).tolist()])
        gaps = np.abs(np.einsum("ij,ij->i", on_face - vertices[faces[probed, 0]], part.normals[probed]))
        stray = float(np.average(gaps, weights=part.areas[probed] + 1e-300))
    return _FaceMesh(vertices, faces[:, ::-1] if face.Orientation() == TopAbs_REVERSED else faces, stray)
