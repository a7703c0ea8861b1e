"""The whole hull as a solid: with its wells cut, and a catamaran's hulls and bridge fused."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopTools import TopTools_ListOfShape

from hullkit.cad.imported import mesh_shape, own_shape
from hullkit.cad.reading import from_brep
from hullkit.cad.solid import MM, Shape, solid_volume, subshapes, surface_solid, tidied
from hullkit.errors import GeometryError
from hullkit.geometry.catamaran import bridge_extent
from hullkit.geometry.hull import Hull
from hullkit.geometry.surfaces.surface import BEZIER_KNOTS, Surface, ruled
from hullkit.notes import Note


def hull_shape(hull: Hull) -> tuple[Shape, list[Note]]:
    """The hull in CAD, and notes of how it differs from the mesh."""
    if hull.surface is not None:
        return _solid(hull, hull.surface), []
    return (
        mesh_shape(hull.mesh, hull.place) if hull.cad is None else own_shape(from_brep(hull.cad), hull.mesh, hull.place)
    )


def _solid(hull: Hull, surface: Surface) -> Shape:
    """One solid, or two for a catamaran with no bridge."""
    solid = surface_solid(surface, hull.place)
    if not hull.wells and not hull.catamaran:
        return solid
    (aft, starboard, keel), (fore, port, top) = hull.bounds + np.array([[-1.0], [1.0]])
    if hull.wells:
        solid = boolean(BRepAlgoAPI_Cut, solid, [_box([*low, keel], [*high, top]) for low, high in hull.wells])
    if hull.catamaran and hull.demihull:
        half, wet_deck, others = hull.catamaran.spacing / 2, hull.catamaran.wet_deck, []
        shift, mirror = gp_Trsf(), gp_Trsf()
        shift.SetTranslation(gp_Vec(0, MM * half, 0))
        mirror.SetMirror(gp_Ax2(gp_Pnt(), gp_Dir(0, 1, 0)))
        solid = BRepBuilderAPI_Transform(solid, shift, True).Shape()
        if wet_deck is not None:
            # The bridge's room is cut from the demihull first. The two then meet only in planes, whereas fusing
            # decks that coincide along a curved sheer is unreliable.
            start, end = bridge_extent(hull.demihull.mesh, hull.catamaran)
            start, end = (aft if start < aft + 1 + 1e-9 else start), (fore if end > fore - 1 - 1e-9 else end)
            solid = boolean(BRepAlgoAPI_Cut, solid, [_box([start, starboard, wet_deck], [end, half, top])])
            under_deck = surface_solid(_under_deck(surface, half, keel), hull.place)
            others = [boolean(BRepAlgoAPI_Common, under_deck, [_box([start, starboard, wet_deck], [end, port, top])])]
        solid = boolean(BRepAlgoAPI_Fuse, solid, [BRepBuilderAPI_Transform(solid, mirror, True).Shape(), *others])

    solids = subshapes(solid, TopAbs_SOLID)
    solid = tidied(solids[0] if len(solids) == 1 else solid, hull.place)
    if abs(solid_volume(solid) / hull.volume - 1) > 5e-3:
        raise GeometryError(
            "the hull's parts do not join as CAD solids. Export it as a mesh (.stl) instead.", hull.place
        )
    return solid


def _under_deck(surface: Surface, half: float, low: float) -> Surface:
    """A block that runs between the centrelines, from `low` up to the crown of the deck."""
    crown = surface.controls[:, -1]
    rows = [crown * [1, 0, lift] + [0, y, low * (1 - lift)] for y, lift in ((0, 0), (half, 0), (half, 1))]
    return Surface.decked(surface.u_knots, [(ruled(*rows[:2]), BEZIER_KNOTS), (ruled(*rows[1:]), BEZIER_KNOTS)], 0.0)


def _box(low: Sequence[float], high: Sequence[float]) -> Shape:
    return BRepPrimAPI_MakeBox(gp_Pnt(*MM * np.array(low)), gp_Pnt(*MM * np.array(high))).Shape()


def boolean(kind: Any, shape: Shape, others: Sequence[Shape], fuzz: float = 1e-4) -> Shape:
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(shape)
    for other in others:
        tools.Append(other)
    operation = kind()
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetFuzzyValue(fuzz)
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    return operation.Shape()
