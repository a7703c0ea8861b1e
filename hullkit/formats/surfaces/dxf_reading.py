"""DXF files in three dimensions: their faces and meshes; or if they have none, their curves."""

import io
import logging
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import ezdxf.path
import ezdxf.recover
import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.render.mesh import MeshBuilder

from hullkit.arrays import Floats, Ints
from hullkit.errors import HullkitError, InputError
from hullkit.formats import limits
from hullkit.formats.components import Curve, Curves, HullFile, Triangles
from hullkit.formats.surfaces.mesh_reading import polygon_triangles
from hullkit.geometry.flaws import counted
from hullkit.geometry.meshes.polygons import grid_cells, joined, triangulated
from hullkit.geometry.surfaces.subdivision import Net
from hullkit.notes import Note

_UNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 14: 0.1}  # by $INSUNITS
_SOLIDS = ("3DSOLID", "SURFACE", "BODY", "REGION", "LOFTEDSURFACE", "NURBSURFACE", "SWEPTSURFACE")
_CURVES = ("LINE", "POLYLINE", "LWPOLYLINE", "SPLINE", "ARC", "ELLIPSE")
_FITTED, _FRAME = 8, 16  # the flags of a vertex of a spline-fitted polyline
_MOST_ROUNDS = 5
_DEEPEST = 8  # blocks within blocks


def read_dxf(file: HullFile) -> Triangles | Curves:
    data, source = file.data, file.source
    if b"EOF" not in data[-200:].upper():
        raise InputError("this is cut short, or is not DXF. Check that it is whole, and export it again.", source)
    limits.check_cells(max(data.count(b"\n"), len(data) // 20) // 5, source)
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return _content(Drawing.load(binary_tags_loader(data)), file)
        return _content(ezdxf.recover.read(io.BytesIO(data.removeprefix(b"\xef\xbb\xbf")))[0], file)
    except HullkitError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the library
        raise InputError(f"this cannot be read as DXF ({str(error)[:100]}). Export it again.", source) from None


def _opened(entities: Iterable[Any], depth: int = 0) -> Iterator[Any]:
    for each in entities:
        yield each
        if each.dxftype() == "INSERT" and depth < _DEEPEST:
            yield from _opened(each.virtual_entities(), depth + 1)


def _content(drawing: Drawing, file: HullFile) -> Triangles | Curves:
    source, most = file.source, limits.CELLS // 4
    entities = list(islice(_opened(drawing.modelspace()), most + 1))
    limits.refuse_beyond(len(entities), most, "entities", source, "Save the hull alone.")
    if named := file.keys.chosen_layers({each.dxf.layer for each in entities}, source):
        entities = [each for each in entities if each.dxf.layer in named]
    # The library gives an old file a header of its own, which says metres.
    unit = _UNITS.get(drawing.header.get("$INSUNITS", 0)) if b"$INSUNITS" in file.data else None
    loose = [each for each in entities if each.dxftype() == "3DFACE"]
    meshes = list(filter(_is_mesh, entities))
    lines = [each for each in entities if each.dxftype() in _CURVES and not _is_mesh(each)]
    solids = sum(each.dxftype() in _SOLIDS for each in entities)
    corners = np.array([each.dxf.get(f"vtx{at}", each.dxf.vtx2).xyz for each in loose for at in range(4)]).reshape(
        -1, 3
    )
    parts = [polygon_triangles(corners, np.arange(len(corners)).reshape(-1, 4).tolist(), source)]
    vertices, faces = joined([*parts, *(_mesh(each, source) for each in meshes)])
    limits.check_triangles(len(faces), source)
    notes = []
    if solids:
        text = f"{counted(solids, 'solid')} in AutoCAD's own code cannot be read."
        if not (len(faces) or lines):
            raise InputError(f"{text} Export the hull as IGES or STL.", source)
        notes.append(Note(f"{text} If that is the hull, export it as IGES or STL.", source))
    if not len(faces):
        limits.check_curves(len(lines), source)
        return Curves(list(map(_curve, lines)), unit, tuple(notes))
    if lines:
        notes.append(Note(f"its faces are read, and {counted(len(lines), 'curve')} passed over.", source))
    if any(each.dxftype() == "MESH" and each.dxf.subdivision_levels > 0 for each in meshes):
        notes.append(Note("a mesh is smoothed, as its drawing shows it, and so is smaller than its cage.", source))
    layers = ", ".join(dict.fromkeys(each.dxf.layer for each in (*loose, *meshes)))
    return Triangles(vertices, faces, unit, tuple(notes), what=f"faces on the layers {layers[:200]}")


def _is_mesh(entity: Any) -> bool:
    kind = entity.dxftype()
    return bool(kind == "MESH" or (kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh)))


def _mesh(entity: Any, source: str) -> tuple[Floats, Ints]:
    if entity.dxftype() != "MESH" and entity.is_polygon_mesh:
        return _grid(entity, source)
    mesh = MeshBuilder.from_mesh(entity) if entity.dxftype() == "MESH" else MeshBuilder.from_polyface(entity)
    vertices = np.array([point.xyz for point in mesh.vertices]).reshape(-1, 3)
    cage = polygon_triangles(vertices, mesh.faces, source)
    if entity.dxftype() != "MESH" or entity.dxf.subdivision_levels <= 0 or not len(cage[1]):
        return cage
    return _smoothed(entity, vertices, [list(face) for face in mesh.faces if len(face) > 2], source)


def _smoothed(entity: Any, vertices: Floats, polygons: list[list[int]], source: str) -> tuple[Floats, Ints]:
    """Divided as Catmull and Clark do. A crease stays sharp for as many rounds as its value, and for all at -1."""
    rounds = min(entity.dxf.subdivision_levels, _MOST_ROUNDS)
    limits.check_triangles(sum(map(len, polygons)) * 4**rounds, source)
    by_sides: dict[int, list[list[int]]] = {}
    for polygon in polygons:
        by_sides.setdefault(len(polygon), []).append([*polygon, 0])
    edges = list(zip(entity.edges, entity.creases, strict=False))
    if any(0 < value < rounds for _, value in edges):
        raise InputError("a smoothed mesh has creases that fade. Explode it to faces, or export it as STL.", source)
    creases = np.array([edge for edge, value in edges if value], dtype=np.int64).reshape(-1, 2)
    net = Net(vertices, np.zeros(len(vertices), dtype=bool), creases, list(map(np.array, by_sides.values())))
    for _ in range(rounds):
        net = net.divided(into_quadrilaterals=True)
    return triangulated(net.points, net.faces[0][:, :-1])


def _grid(entity: Any, source: str) -> tuple[Floats, Ints]:
    """A polygon mesh. One that is smoothed holds the points of its surface beside those of its frame."""
    fitted = [vertex for vertex in entity.vertices if vertex.dxf.flags & _FITTED]
    shape = (entity.dxf.m_count, entity.dxf.n_count)
    if fitted:
        shape = entity.dxf.m_smooth_density, entity.dxf.n_smooth_density
    elif entity.dxf.smooth_type and entity.dxf.flags & 4:
        raise InputError("a smoothed polygon mesh holds only its frame. Explode it to faces.", source)
    limits.check_triangles(2 * shape[0] * shape[1], source)
    points = np.array([vertex.dxf.location.xyz for vertex in fitted or entity.vertices]).reshape(*shape, 3)
    points = np.pad(points, ((0, int(entity.is_m_closed)), (0, int(entity.is_n_closed)), (0, 0)), mode="wrap")
    return polygon_triangles(points.reshape(-1, 3), grid_cells(*points.shape[:2]).tolist(), source)


def _curve(entity: Any) -> Curve:
    if entity.dxftype() == "SPLINE":
        spline = entity.construction_tool()
        knots = np.clip(spline.knots(), spline.knots()[spline.degree], spline.knots()[-spline.order])
        along = np.union1d(knots, np.linspace(knots[0], knots[-1], 97))
        return Curve(np.array([point.xyz for point in spline.points(along.tolist())]), entity.dxf.layer)
    is_fitted = entity.dxftype() == "POLYLINE" and any(vertex.dxf.flags & _FITTED for vertex in entity.vertices)
    if is_fitted:  # the points of its frame are listed too, and are not on the curve
        entity = entity.copy()
        entity.vertices[:] = [vertex for vertex in entity.vertices if not vertex.dxf.flags & _FRAME]
    path = ezdxf.path.make_path(entity)
    points = path.flattening(1e9, 16) if len(path) else ()
    return Curve(np.array([point.xyz for point in points]).reshape(-1, 3), entity.dxf.layer, path.has_curves)
