"""Faces from the figures of NURBS surfaces, and of the curves that trim them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.ShapeExtend import ShapeExtend_WireData
from OCP.ShapeFix import ShapeFix_Shape
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfReal, TColStd_Array2OfReal
from OCP.TopoDS import TopoDS

from hullkit.arrays import Floats
from hullkit.cad.solid import Shape, knot_arrays


class Nurbs(NamedTuple):
    """A curve or a surface, in millimetres."""

    controls: Floats  # (n, 4) or (n, m, 4): x, y, z and the weight
    knots: tuple[Floats, ...]  # for each direction, with as many as the controls and the order together

    @property
    def degrees(self) -> list[int]:
        return [len(own) - count - 1 for own, count in zip(self.knots, self.controls.shape, strict=False)]


def _curve(curve: Nurbs) -> Any:
    count = len(curve.controls)
    points, weights = TColgp_Array1OfPnt(1, count), TColStd_Array1OfReal(1, count)
    for index, (*point, weight) in enumerate(curve.controls.tolist(), 1):
        points.SetValue(index, gp_Pnt(*point))
        weights.SetValue(index, weight)
    return Geom_BSplineCurve(points, weights, *knot_arrays(curve.knots[0]), *curve.degrees)


def _surface(surface: Nurbs) -> Any:
    rows, columns = surface.controls.shape[:2]
    points, weights = TColgp_Array2OfPnt(1, rows, 1, columns), TColStd_Array2OfReal(1, rows, 1, columns)
    for (row, column), (*point, weight) in zip(
        np.ndindex(rows, columns), surface.controls.reshape(-1, 4).tolist(), strict=True
    ):
        points.SetValue(row + 1, column + 1, gp_Pnt(*point))
        weights.SetValue(row + 1, column + 1, weight)
    (u, u_counts), (v, v_counts) = map(knot_arrays, surface.knots)
    return Geom_BSplineSurface(points, weights, u, v, u_counts, v_counts, *surface.degrees)


def nurbs_face(surface: Nurbs, loops: Sequence[Sequence[tuple[Nurbs, bool]]]) -> Shape:
    """Whole; or within `loops`, the outer one first. Each edge of a loop says whether it is run backwards."""
    own, size = _surface(surface), float(np.ptp(surface.controls[..., :3].reshape(-1, 3), axis=0).max())
    if not loops:
        return BRepBuilderAPI_MakeFace(own, 1e-7 * size).Face()
    wires = []
    for loop in loops:
        wire = ShapeExtend_WireData()
        for curve, backwards in loop:
            edge = BRepBuilderAPI_MakeEdge(_curve(curve)).Edge()
            wire.Add(TopoDS.Edge(edge.Reversed()) if backwards else edge)
        wires.append(wire.Wire())
    face = BRepBuilderAPI_MakeFace(own, wires[0], True)
    for hole in wires[1:]:
        face.Add(hole)
    mending = ShapeFix_Shape(face.Face())  # which finds where each edge lies on the surface
    mending.SetPrecision(1e-6 * size)
    mending.SetMaxTolerance(1e-2 * size)
    mending.Perform()
    return mending.Shape()
