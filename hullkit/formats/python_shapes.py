"""Other Python libraries' shapes, in and out. All are in metres and hull axes. Each library is loaded on first use."""

from typing import Any

import numpy as np
import shapely

from hullkit.arrays import finite_number
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Triangles
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import section_of


def is_shape(thing: object) -> bool:
    return any(kind.__module__.partition(".")[0] in ("trimesh", "cadquery") for kind in type(thing).__mro__)


def shape_triangles(thing: Any, source: str, tolerance: float) -> Triangles:
    if not any(kind.__module__.startswith("trimesh") for kind in type(thing).__mro__):
        from hullkit.cad.python_solids import solid_triangles

        shape, meshed = solid_triangles(thing, source, tolerance)
        return Triangles(meshed.vertices, meshed.faces, 1.0, meshed.notes, cad=shape)
    mesh = thing.to_mesh() if hasattr(thing, "to_mesh") else thing
    if not len(getattr(mesh, "faces", ())) or not np.isfinite(mesh.vertices).all():
        raise InputError("this holds no triangles, or a vertex is not a number. Give a trimesh.Trimesh.", source)
    limits.check_triangles(len(mesh.faces), source)
    return Triangles(np.array(mesh.vertices, dtype=float), np.array(mesh.faces, dtype=np.int64), 1.0)


def _hull(thing: Any) -> Hull:
    hull = getattr(thing, "hull", thing)
    if not isinstance(hull, Hull):
        raise InputError(f"{thing!r} is not a hull. Give what hullkit.load_hull(file) returns.")
    return hull


def as_trimesh(hull: Hull) -> Any:
    """The whole hull as a `trimesh.Trimesh` of its own."""
    import trimesh

    mesh = _hull(hull).mesh
    return trimesh.Trimesh(mesh.vertices.copy(), mesh.faces.copy(), process=False)


def as_cadquery(hull: Hull) -> Any:
    """The whole hull as a `cadquery.Solid`, or a `Compound` if its bodies do not all touch."""
    from hullkit.cad.python_solids import whole_solid

    return whole_solid(_hull(hull))


def hull_section(hull: Hull, x: float) -> shapely.Geometry:
    """The section at `x`, as a shapely polygon of y and z; or a multipolygon, where it has several parts."""
    hull = _hull(hull)
    return _cut(hull, 0, finite_number(x, f"{hull.place}, x"), "x")


def waterplane(hull: Hull, draft: float | None = None) -> shapely.Geometry:
    """The level waterplane at `draft`, or else the design draft, as a shapely polygon or multipolygon of x and y."""
    hull = _hull(hull)
    if (height := hull.draft if draft is None else draft) is None:
        raise InputError("this hull has no design draft. Give `draft`.", hull.place)
    return _cut(hull, 2, finite_number(height, f"{hull.place}, draft"), "draft")


def _cut(hull: Hull, axis: int, at: float, key: str) -> shapely.Geometry:
    (low, high), slack = hull.bounds[:, axis], 1e-9 * hull.mesh.size
    if not low - slack <= at <= high + slack:
        raise InputError(f"{at:g} m is off the hull. Give {low:z.6g} to {high:z.6g}.", f"{hull.place}, {key}")
    return section_of(hull.mesh.solid, axis, float(np.clip(at - slack, low + slack, high - slack)))
