"""cadquery's solids, which are in metres here."""

from typing import Any

import cadquery
import numpy as np

from hullkit.cad import reading
from hullkit.cad.body_solids import whole_shape
from hullkit.cad.imported import compound
from hullkit.cad.solid import MM, Shape
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull


def solid_triangles(thing: Any, source: str, tolerance: float) -> tuple[Shape, reading.Meshed]:
    """A copy of it in millimetres, and its mesh in its own numbers."""
    things = (
        [thing.toCompound()] if hasattr(thing, "toCompound") else thing.vals() if hasattr(thing, "vals") else [thing]
    )
    shapes = [each.wrapped for each in things if isinstance(each, cadquery.Shape) and each.Faces()]
    if not shapes:
        raise InputError("this holds no solid and no faces. Give a cadquery solid.", source)
    shape = reading.sewn(reading.moved(compound(shapes), MM * np.eye(3, 4)))
    return shape, reading.triangles(shape, tolerance, source)


def whole_solid(hull: Hull) -> Any:
    whole = cadquery.Shape.cast(reading.moved(whole_shape(hull), np.eye(3, 4) / MM))
    solids = whole.Solids()
    return solids[0] if len(solids) == 1 else whole
