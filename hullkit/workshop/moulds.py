"""Moulds and frames: sections of the hull, less its planking."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from hullkit.arrays import Floats, running_length
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import section_of
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.vessel.frames import Frames
from hullkit.workshop.marks import Mark, arrows, level_planes
from hullkit.workshop.pieces import Piece, chained
from hullkit.workshop.plating_keys import MouldKeys
from hullkit.workshop.skin import Skin

_MOST = 500
_STEEPEST = 0.995  # the sine of a bevel

Thicker = Sequence[Sequence[tuple[Piece, float]]]  # for each side, the plates that are thicker than the planking


@dataclass(frozen=True)
class Bevel:
    y: float
    z: float
    angle: float  # degrees; positive where the hull narrows forward, so that the mould's forward edge is cut back


@dataclass(frozen=True, eq=False)
class Mould(Result):
    name: str
    x: float = column("x", "m")
    area: float = column("Area", "m²")
    breadth: float = column("Breadth", "m")
    height: float = column("Height", "m")
    greatest_bevel: float = column("Greatest bevel", "°", 1)
    outline: Floats = field(default_factory=lambda: np.empty((0, 2)))  # y and z, of its greatest part
    bevels: tuple[Bevel, ...] = ()  # up the port side
    shape: shapely.Geometry = field(default_factory=shapely.Polygon, repr=False)
    marks: tuple[Mark, ...] = field(default=(), repr=False)


def mould_places(hull: Hull, keys: MouldKeys, frames: Frames | None) -> dict[str, float]:
    aft, fore = hull.bounds[:, 0]
    if keys.x:
        if off := [x for x in keys.x if not aft <= x <= fore]:
            raise InputError(f"{off[0]:g} is off the hull. Give {aft:z.6g} to {fore:z.6g}.", f"{hull.place}, moulds.x")
        return {f"Mould {number}": x for number, x in enumerate(sorted(set(keys.x)), 1)}
    if keys.spacing and (fore - aft) / keys.spacing > _MOST:
        raise InputError(f"this makes over {_MOST} moulds. Give it in metres.", f"{hull.place}, moulds.spacing")
    if frames and not keys.spacing:
        return {f"Frame {number}": x for number, x in frames.between(aft, fore).items()}
    spaced = Frames(spacing=keys.spacing or hull.lpp / 10, origin=hull.midship - hull.lpp / 2)
    return {f"Mould {number}": x for number, x in spaced.between(aft, fore).items()}


def _cuts(panels: list[Piece], x: float) -> list[Floats]:
    """Each panel's section: segments (k, 2, 6) of points and normals."""
    return [own for each in panels if len(own := each.level(each.points[:, 0] - x, each.values[:, :6]))]


def inner_section(
    hull: Hull, sides: tuple[Skin, Skin], x: float, planking: float, deck: float = 0.0, thicker: Thicker = ((), ())
) -> shapely.Geometry:
    """Of the surface that is so far inside the shell, and inside the `deck`, along their normals. In the section's
    plane that is the thickness over the cosine of the bevel; and two panels meet in a mitre."""
    aft, fore = hull.bounds[:, 0]
    x = float(np.clip(x, aft + 1e-6, fore - 1e-6))
    halves = []
    for way, side, plates in zip((1, -1), sides, thicker, strict=True):
        cuts = [(own, planking) for own in _cuts(side.panels, x)] + [(own, deck) for own in _cuts(side.decks, x)]
        walls = [own[..., 1:3] for own, _ in cuts] + [
            own[..., 1:3] for own in _cuts([each for _, each in side.ends], x)
        ]
        half = _enclosed(np.concatenate([np.empty((0, 2, 2)), *walls]))
        cuts += [(own, depth) for piece, depth in plates if len(piece.faces) for own in _cuts([piece], x)]
        taken = [each for own, depth in cuts if depth for each in _within(own, depth)]
        half = half - shapely.union_all(taken).buffer(1e-6, join_style="mitre") if taken else half
        halves.append(shapely.transform(half, lambda points, way=way: points * [way, 1]))
    whole = shapely.union_all(halves, grid_size=1e-7)
    if whole.is_empty and not planking:
        whole = section_of(hull.mesh.solid, 0, x)
    parts = [
        part for part in shapely.get_parts(whole.simplify(2e-5)) if part.area > max(1e-3 * whole.area, planking**2)
    ]
    return shapely.MultiPolygon(parts)


def _enclosed(segments: Floats) -> shapely.Geometry:
    """By them and the centreplane."""
    if not len(segments):
        return shapely.Polygon()
    segments = segments.round(7) * np.where(np.abs(segments[..., :1]) < 1e-7, [0, 1], 1)
    middle = np.unique(segments[segments[..., 0] == 0], axis=0)
    lines = shapely.linestrings(np.concatenate([segments, np.stack([middle[:-1], middle[1:]], axis=1)]))
    return shapely.build_area(shapely.node(shapely.multilinestrings(lines)))


def _within(cut: Floats, depth: float) -> list[shapely.Geometry]:
    """What a panel's thickness takes from the section. Each end is carried on, to fill the mitre of a hollow corner."""
    inward = -depth * cut[..., 4:6] / np.maximum((cut[..., 4:6] ** 2).sum(axis=2, keepdims=True), 1 - _STEEPEST**2)
    edge = cut[..., 1:3]
    quads = shapely.convex_hull(shapely.multipoints(np.concatenate([edge + inward, edge - 0.3 * inward], axis=1)))
    ends = np.array([line[at] for line in chained(edge) for at in (0, -1)]).reshape(-1, 2)
    nearest = np.linalg.norm(edge.reshape(-1, 2) - ends[:, None], axis=2).argmin(axis=1)
    reach = np.linalg.norm(inward.reshape(-1, 2)[nearest], axis=1)
    return [*quads, *shapely.buffer(shapely.points(ends), 0.999 * reach)]


def moulds_of(
    hull: Hull, sides: tuple[Skin, Skin], places: dict[str, float], planking: float, thicker: Thicker = ((), ())
) -> list[Mould]:
    """Those that have any area."""
    result, planes = [], level_planes(hull)
    for name, x in places.items():
        shape = inner_section(hull, sides, x, planking, thicker=thicker)
        if shape.area < 1e-5 * np.ptp(hull.bounds[:, 1:], axis=0).prod():
            continue
        left, low, right, high = shape.bounds
        marks = []
        for words, (axis, at) in planes.items():
            line = shapely.LineString([(at, low), (at, high)] if axis == 1 else [(left, at), (right, at)])
            marks += [
                Mark("line", words, shapely.get_coordinates(own))
                for own in shapely.get_parts(line & shape)
                if own.length
            ]
        main = shapely.orient_polygons(max(shape.geoms, key=lambda part: part.area))
        bevels = _bevels(_cuts(sides[0].panels, float(np.clip(x, *(hull.bounds[:, 0] + [1e-6, -1e-6])))), shape)
        greatest = max((each.angle for each in bevels), key=abs, default=0.0)
        outline = shapely.get_coordinates(main.exterior)[:-1]
        marks += arrows(main, {"UP": 1j})
        result.append(
            Mould(name, x, shape.area, right - left, high - low, greatest, outline, bevels, shape, tuple(marks))
        )
    return result


def _bevels(cuts: list[Floats], shape: shapely.Geometry) -> tuple[Bevel, ...]:
    """At even steps up each panel."""
    whole, found = sum(np.linalg.norm(np.diff(own[..., 1:3], axis=1), axis=2).sum() for own in cuts), []
    for cut in cuts:
        points = cut.reshape(-1, 6)
        for line in chained(cut[..., 1:3]):
            line = line[:: 1 if tuple(line[0, ::-1]) < tuple(line[-1, ::-1]) else -1]
            girth = running_length(line)
            slopes = points[np.linalg.norm(points[:, 1:3] - line[:, None], axis=2).argmin(axis=1), 3]
            count = round(7 * girth[-1] / whole + 0.3)
            for at in (np.arange(count) + 0.5) / max(count, 1) * girth[-1]:
                point = shapely.Point([np.interp(at, girth, axis) for axis in line.T])
                y, z = shapely.get_coordinates(shapely.shortest_line(shape.boundary, point))[0].tolist()
                found.append(Bevel(y, z, float(np.degrees(np.arcsin(np.clip(np.interp(at, girth, slopes), -1, 1))))))
    return tuple(found)
