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
    """Give the whole hull as a trimesh mesh, to work on with that library.

    Args:
        hull: The hull. All its bodies are joined in the mesh.

    Returns:
        A `trimesh.Trimesh`, in metres and hull axes. It is a copy, so changing it leaves the hull as it was.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> mesh = hk.as_trimesh(hull)
        >>> print(mesh.is_watertight, round(mesh.volume, 1))
        True 2400.0
    """
    import trimesh

    mesh = _hull(hull).mesh
    return trimesh.Trimesh(mesh.vertices.copy(), mesh.faces.copy(), process=False)


def as_cadquery(hull: Hull) -> Any:
    """Give the whole hull as a cadquery solid, to cut or add to with that library.

    Args:
        hull: The hull. All its bodies are joined in the solid.

    Returns:
        A `cadquery.Solid` in metres and hull axes, or a `cadquery.Compound` if the hull's bodies do not all touch.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> solid = hk.as_cadquery(hull)
        >>> round(solid.Volume(), 1)
        2400.0
    """
    from hullkit.cad.python_solids import whole_solid

    return whole_solid(_hull(hull))


def hull_section(hull: Hull, x: float) -> shapely.Geometry:
    """Cut a transverse section through the hull, on both sides and from keel to deck.

    Args:
        hull: The hull.
        x: The place of the section, in m forward of the aft perpendicular.

    Returns:
        A shapely polygon of y (to port) and z (up from the baseline) in m, or a multipolygon where the section has
        several parts. It has an `area` (m²), a `centroid` (m) and `bounds` (m).

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> section = hk.hull_section(hull, 20)
        >>> round(section.area, 1)
        60.0
    """
    hull = _hull(hull)
    return _cut(hull, 0, finite_number(x, f"{hull.place}, x"), "x")


def waterplane(hull: Hull, draft: float | None = None) -> shapely.Geometry:
    """Cut the waterplane of the hull, upright and on an even keel.

    Args:
        hull: The hull.
        draft: The height of the waterplane above the baseline, in m. By default it is the design draft.

    Returns:
        A shapely polygon of x (forward of the aft perpendicular) and y (to port) in m, or a multipolygon where the
        waterplane has several parts. It has an `area` (m²), and its `centroid` (m) is the centre of flotation.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> plane = hk.waterplane(hull)
        >>> round(plane.area, 1), round(plane.centroid.x, 1)
        (400.0, 20.0)
    """
    hull = _hull(hull)
    height = hull.draft if draft is None else draft
    if height is None:
        raise InputError("this hull has no design draft. Give `draft`.", hull.place)
    return _cut(hull, 2, finite_number(height, f"{hull.place}, draft"), "draft")


def _cut(hull: Hull, axis: int, at: float, key: str) -> shapely.Geometry:
    low, high = hull.bounds[:, axis]
    slack = 1e-9 * hull.mesh.size
    if not low - slack <= at <= high + slack:
        raise InputError(f"{at:g} m is off the hull. Give {low:z.6g} to {high:z.6g}.", f"{hull.place}, {key}")
    return section_of(hull.mesh.solid, axis, float(np.clip(at - slack, low + slack, high - slack)))
