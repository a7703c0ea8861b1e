"""Each body and appendage of a hull as a solid of its own, checked against its mesh."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Vec
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopoDS import TopoDS

from hullkit.cad.hull_solid import boolean, hull_shape
from hullkit.cad.imported import compound, facets_shape, mesh_shape, own_shape
from hullkit.cad.reading import from_brep, moved
from hullkit.cad.solid import MM, Shape, bar_solid, solid_volume, subshapes, surface_solid, tidied, wire_of
from hullkit.cad.step import HULL_COLOUR, Part
from hullkit.cad.vessel_solids import AGREEMENT, prisms_solid
from hullkit.geometry import shapes
from hullkit.geometry.bodies import TAKEN_AWAY, Assembly, Body
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.prisms import Prism
from hullkit.geometry.surfaces.light_curves import light_curves, light_outline
from hullkit.geometry.surfaces.surface import Spline
from hullkit.notes import Note

_COLOURS = {"body": HULL_COLOUR, "propeller": (0.75, 0.6, 0.25)}
_APPENDAGE = (0.6, 0.25, 0.2)


def hull_parts(hull: Hull, name: str) -> tuple[list[Part], list[Note]]:
    """The bare hull as `name`, and each further body whole, less the recesses and tunnels; and notes."""
    added = hull.added
    notes: list[Note] = []
    if hull.surface is None and not isinstance(hull.shape, shapes.Facets):
        main = _solid(Body(name, "hull", hull.bare.assembly), [], hull.place, notes, {})
    else:
        main, notes = hull_shape(hull.bare)
    parts = [Part(name, _less(main, hull.bare.mesh, added, hull.place, notes))]
    made: dict[int, Shape] = {}
    for number, body in enumerate(added):
        if body.role not in TAKEN_AWAY:
            solid = _solid(body, added[number:], f"{hull.place}, '{body.name}'", notes, made)
            parts.append(Part(body.name, solid, _COLOURS.get(body.role, _APPENDAGE)))
    return parts, notes


def whole_shape(hull: Hull) -> Shape:
    """All its bodies fused."""
    first, *others = (part.shape for part in hull_parts(hull, hull.name)[0])
    if not others:
        return first
    fused = boolean(BRepAlgoAPI_Fuse, first, others)
    return _checked(fused, hull.mesh, hull.place) or facets_shape(hull.mesh, hull.place)[0]


def _checked(shape: Shape, mesh: Mesh, place: str) -> Shape | None:
    solids = [TopoDS.Solid(each) for each in subshapes(shape, TopAbs_SOLID)]
    for solid in solids:
        BRepLib.OrientClosedSolid_s(solid)
    if not solids or not BRepCheck_Analyzer(whole := compound(solids)).IsValid():
        return None
    return tidied(whole, place) if abs(solid_volume(whole, 1e-4) / mesh.volume - 1) < AGREEMENT else None


def _solid(body: Body, later: Sequence[Body], place: str, notes: list[Note], made: dict[int, Shape]) -> Shape:
    """`made` keeps each sound shape before it is placed, for its mirror image."""
    solid, said = None, list[Note]()
    with suppress(Exception):  # OpenCASCADE's exceptions share no base in Python, and facets always serve
        if (key := id(body.shape)) not in made:
            made[key] = _checked(_of_shape(body.shape, place, said), body.shape.mesh, place)
        solid = None if made[key] is None else _moved_into_place(made[key], body)
    if solid is None:
        solid, said = facets_shape(body.mesh, place)
    notes += said
    return _less(solid, body.mesh, later, place, notes)


def _less(solid: Shape, mesh: Mesh, later: Sequence[Body], place: str, notes: list[Note]) -> Shape:
    """Without what those of the later bodies take away."""
    cuts = [body for body in later if body.role in TAKEN_AWAY and (mesh.solid ^ body.mesh.solid).volume() > 0]
    if not cuts:
        return solid
    left = mesh.solid
    for body in cuts:
        left -= body.mesh.solid
    mesh = from_manifold(left, place)
    exact = _checked(boolean(BRepAlgoAPI_Cut, solid, [_placed(body, place, notes) for body in cuts]), mesh, place)
    if exact is None:
        exact, said = facets_shape(mesh, place)
        notes += said
    return exact


def _placed(body: Body, place: str, notes: list[Note]) -> Shape:
    return _moved_into_place(_of_shape(body.shape, place, notes), body)


def _moved_into_place(solid: Shape, body: Body) -> Shape:
    return moved(solid, body.placement * [1, 1, 1, MM]) if body.is_placed else solid


def _of_shape(shape: shapes.Shape, place: str, notes: list[Note]) -> Shape:
    match shape:
        case shapes.Patches():
            return surface_solid(shape.surface, place)
        case shapes.Prisms(prisms=[prism], smooth=True):
            face = BRepBuilderAPI_MakeFace(_wire(light_outline(prism.corners(prism.low), smooth=True)), True).Face()
            return BRepPrimAPI_MakePrism(face, gp_Vec(*MM * (prism.high - prism.low) * np.eye(3)[prism.axis])).Shape()
        case shapes.Prisms():
            return prisms_solid(shape.prisms)
        case shapes.Rings():
            skin = BRepOffsetAPI_ThruSections(True, True)
            skin.CheckCompatibility(False)
            for ring in light_curves(shape.rings):
                skin.AddWire(_wire([ring, Spline.line(ring.controls[-1], ring.controls[0])]))
            return skin.Shape()
        case shapes.Bar():
            return bar_solid(shape.curves(), shape.ends(), place)
        case shapes.Revolved():
            face = BRepBuilderAPI_MakeFace(_wire(shape.curves()), True)
            return BRepPrimAPI_MakeRevol(face.Face(), gp.OX_s()).Shape()
        case shapes.Sides():
            first, *other = (_half(side, way, place) for side, way in ((shape.port, 1), (shape.starboard, -1)) if side)
            return boolean(BRepAlgoAPI_Fuse, first, other) if other else first
        case Assembly():
            solid = _placed(shape.bodies[0], place, notes)
            for taken, bodies in groupby(shape.bodies[1:], lambda body: body.role in TAKEN_AWAY):
                tools = [_placed(body, place, notes) for body in bodies]
                solid = boolean(BRepAlgoAPI_Cut if taken else BRepAlgoAPI_Fuse, solid, tools)
            return solid
    cad = from_brep(shape.brep) if isinstance(shape, shapes.CadFaces) else None
    solid, said = mesh_shape(shape.mesh, place) if cad is None else own_shape(cad, shape.mesh, place)
    notes += said
    return solid


def _half(side: shapes.Patches, way: int, place: str) -> Shape:
    low, high = side.mesh.bounds + np.array([[-1.0], [1.0]])
    (low if way > 0 else high)[1] = 0.0
    box = prisms_solid([Prism.box(low.tolist(), high.tolist())])
    return boolean(BRepAlgoAPI_Common, surface_solid(side.surface, place), [box])


def _wire(curves: Sequence[Spline]) -> Shape:
    return wire_of([Spline(MM * controls, knots) for controls, knots in curves], 1e-7)
