"""Triangles from STL, OBJ, PLY and GLB files, in the file's own numbers."""

import io
import logging
import re
import warnings

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import HullkitError, InputError
from hullkit.formats import limits
from hullkit.formats.components import Triangles
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.text import decoded
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def read_mesh(data: bytes, suffix: str, source: str, *_: object) -> Triangles:
    vertices, faces = _stl(data, source) if suffix == ".stl" else _by_trimesh(data, suffix[1:], source)
    if not len(faces):
        raise InputError(f"{source}: this holds no triangles. Export the hull as a surface mesh.")
    if faces.min() < 0 or faces.max() >= len(vertices):
        raise InputError(f"{source}: a face uses a vertex that the file does not hold. Check that it is whole.")
    if not (np.abs(vertices) < 1e9).all():
        number = int(np.argmin((np.abs(vertices) < 1e9).all(axis=1))) + 1
        raise InputError(f"{source}: vertex {number} is not a usable number. Export the mesh again.")
    return Triangles(vertices, faces)


def read_glb(data: bytes, suffix: str, source: str, keys: ReadingKeys, _: float) -> Triangles:
    found = read_mesh(data, suffix, source)
    if keys.up is not None:
        return found
    up = _gltf_up(found.vertices, found.faces)
    return found._replace(up=up, notes=(f"{source}: {up} is taken as up. Give `up` if it is not.",))


def _stl(data: bytes, source: str) -> tuple[Floats, Ints]:
    """Read here, since loading trimesh takes longer than all the rest of a first answer."""
    count = int.from_bytes(data[80:84], "little")
    is_text = len(data) != 84 + 50 * count and (b"facet" in data[:2000].lower().replace(b"\0", b""))
    if is_text:
        limits.check_triangles(data.count(b"endfacet"), source)
        text = decoded(data, source)[0].lower()
        corners = re.findall(r"^[ \t]*vertex[ \t]+(.*)", text, re.MULTILINE)
        try:
            vertices = np.array(" ".join(corners).replace(",", ".").split(), dtype=float).reshape(len(corners), 3)
        except ValueError:
            raise InputError(f"{source}: a vertex is not three numbers. Export the mesh again.") from None
        if len(corners) != 3 * text.count("endfacet") or "endsolid" not in text[-1000:]:
            raise InputError(f"{source}: this STL file is cut short or damaged. Export it again.")
    else:
        if count < 2**28:  # a greater one is the letters of some other kind of file
            limits.check_triangles(count, source)
        if len(data) < 84 + 50 * count or len(data) >= 134 + 50 * count:
            raise InputError(
                f"{source}: this is not a whole STL file: its length does not match its count. Export it again."
            )
        with np.errstate(invalid="ignore"):
            vertices = np.frombuffer(data, STL_FACET, count, 84)["corners"].reshape(-1, 3).astype(float)
    return vertices, np.arange(len(vertices)).reshape(-1, 3)


def _by_trimesh(data: bytes, kind: str, source: str) -> tuple[Floats, Ints]:
    import trimesh

    if kind == "obj":
        limits.check_triangles(data.count(b"\nf "), source)
        data = decoded(data, source)[0].encode()
    elif kind == "ply":
        for element, stated in re.findall(rb"element (\w+) (\d{1,30})", data[:4000]):
            limits.check_triangles(int(stated) // (1 if element == b"face" else 3), source)
    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # From bytes, so that no other file that it names is opened.
            scene = trimesh.load_scene(io.BytesIO(data), file_type=kind, process=False, skip_materials=True)
            placed = [scene.graph[node] for node in scene.graph.nodes_geometry]
            parts = [
                (matrix, scene.geometry[name]) for matrix, name in placed if hasattr(scene.geometry[name], "faces")
            ]
            limits.check_triangles(sum(len(part.faces) for _, part in parts), source)
            vertices, faces, count = [np.empty((0, 3))], [np.empty((0, 3), dtype=np.int64)], 0
            for matrix, part in parts:
                vertices.append(np.asarray(part.vertices) @ matrix[:3, :3].T + matrix[:3, 3])
                faces.append(np.asarray(part.faces, dtype=np.int64).reshape(-1, 3) + count)
                count += len(part.vertices)
            return np.concatenate(vertices), np.concatenate(faces)
    except HullkitError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the library
        raise InputError(
            f"{source}: this cannot be read as {kind.upper()} ({str(error)[:100]}). Check that it is whole, and "
            "export it again."
        ) from None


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
