"""Fairing a lofted hull: the smoothest shape that stays within a tolerance of its offsets.

The lofted side is smoothed first along the hull and then around the girth, by splines that trade closeness for little
change of curvature. Bounds keep it inside the parent's breadth and above its keel. Knuckles stay knuckles.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from hullkit.arrays import Bools, Floats, subdivided
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.cutting import Cut, cut_with_segments, earth_axes
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.tree import single_leaf
from hullkit.geometry.offsets import Offsets, Section
from hullkit.geometry.surfaces.bounded_fit import bounded_controls
from hullkit.geometry.surfaces.surface import COINCIDENT, Surface, basis, breaks, clamped_knots
from hullkit.geometry.surfaces.tessellation import COARSE, tessellate
from hullkit.hydrostatics.entrance import entrance_angle
from hullkit.hydrostatics.particulars import working_draft
from hullkit.lofting.released.lengthwise import join_sections
from hullkit.lofting.released.section_fit import Strip, cambered_strip, straight_strip
from hullkit.lofting.sampling.resampling import offsets_of
from hullkit.notes import Note

# Each stiffness is the length of wave that is halved, as a fraction of the hull's length or of a girth.
_STIFFNESSES = 0.5 * 0.78 ** np.arange(15)
System = tuple[Floats, Floats]

_SAMPLES = np.linspace(0, 1, 33)
_PASSES = 3
BOW = 0.06  # the share of the length that sets the entrance
_FINER = [-0.4, 0.0, 0.4, 0.9]  # trials of making it finer
_LEAST_STATIONS = 40


@dataclass(frozen=True)
class _Move:
    distance: float
    section: Section
    height: float


def faired_hull(hull: Hull, tolerance: float, *, keep_entrance: bool = False) -> Hull:
    """The faired hull, with the parent's breadth, and its displacement and LCB at the design draft."""
    assert hull.offsets is not None
    parent, draft, least = _Parent.of(hull), working_draft(hull), np.inf
    for stiffness in _STIFFNESSES:
        sides = parent.smoothed(float(stiffness))
        if (
            _largest_move(parent.surface_of(sides), hull.offsets).distance > 1.5 * tolerance
            and stiffness > _STIFFNESSES[-1]
        ):
            continue
        surface = parent.with_buoyancy(sides, hull, draft)
        move = _largest_move(surface, hull.offsets)
        least = min(least, move.distance)
        if move.distance <= tolerance:
            if keep_entrance:
                if not (kept := _with_entrance(parent, sides, hull, draft, tolerance)):
                    continue
                surface, move = kept
            faired_shape = hull.with_surface(surface)
            turned = abs(entrance_of(faired_shape.mesh, draft) - entrance_of(hull.mesh, draft)) > 3
            note = Note(
                f"faired within {tolerance:g} m, keeping displacement and LCB at {draft:.4g} m of draft. "
                f"The largest move is {move.distance:.3f} m, at x = {move.section.x:g}, z = {move.height:g}. "
                + effects(hull, faired_shape, draft)
                + (" Give keep_entrance = true to keep that angle." if turned and not keep_entrance else ""),
                hull.place,
            )
            faired = replace(
                offsets_of(surface),
                source=hull.offsets.source,
                named=tuple(hull.offsets.stations.tolist()),
                entries=hull.offsets.entries,
                typed=hull.offsets,
            )
            return faired_shape.recorded(offsets=faired).noted([note])
    raise InputError(
        f"the offsets cannot be faired within {tolerance:g} m. Give {1.05 * max(least, tolerance):.2g} or more.",
        f"{hull.place}, fairing",
    )


def _afloat(mesh: Mesh, draft: float) -> tuple[Cut, Floats]:
    """A trial is cut only once or twice, so it gets no tree."""
    triangles = mesh.vertices.take(mesh.faces, axis=0)
    return cut_with_segments(single_leaf(triangles, mesh.size), earth_axes(0.0, 0.0), float(draft))


def entrance_of(mesh: Mesh, draft: float) -> float:
    line = _afloat(mesh, draft)[1].reshape(-1, 2, 2)
    return entrance_angle(line, float(np.ptp(line[..., 1])))


def effects(before: Hull, after: Hull, draft: float) -> str:
    """What fairing did to the figures that matter, in words."""
    (volume, moment), (new_volume, new_moment) = (_volume_and_moment(each.mesh, draft) for each in (before, after))
    return (
        f"The volume changes by {100 * (new_volume / volume - 1):+z.2f} %, the LCB by "
        f"{new_moment / new_volume - moment / volume:+z.3f} m, and the half angle of entrance from "
        f"{entrance_of(before.mesh, draft):.1f}° to {entrance_of(after.mesh, draft):.1f}°."
    )


def _with_entrance(
    parent: "_Parent", sides: list[Strip], hull: Hull, draft: float, tolerance: float
) -> tuple[Surface, _Move] | None:
    """With its bow made finer or fuller about the waterline until it has the parent's angle of entrance; None if that
    takes it beyond the tolerance."""
    assert hull.offsets is not None
    wanted, depth = entrance_of(hull.mesh, draft), draft - hull.bounds[0, 2]

    def fined(amount: float) -> list[Strip]:
        result = []
        for side in sides:
            y, z = np.moveaxis(side.controls, 2, 0)
            near = np.exp(
                -(((parent.x[-1] - parent.x[:, None]) / (BOW * np.ptp(parent.x))) ** 2)
                - ((z - draft) / (0.6 * depth)) ** 2
            )
            result.append(replace(side, controls=np.stack([y * np.exp(-amount * near), z], axis=-1)))
        return result

    def miss(amount: float) -> float:
        return entrance_of(tessellate(parent.surface_of(fined(amount)), COARSE), draft) - wanted

    misses = [miss(amount) for amount in _FINER]
    misses = np.minimum.accumulate(misses).tolist()
    surface = parent.with_buoyancy(fined(float(np.interp(0, misses[::-1], _FINER[::-1]))), hull, draft)
    move = _largest_move(surface, hull.offsets)
    return (surface, move) if move.distance <= tolerance else None


def _largest_move(surface: Surface, offsets: Offsets) -> _Move:
    moves = []
    for section in offsets.sections:
        points = section.points[section.points[:, 0] > 0]
        if len(points):
            outline = surface.section(section.x, subdivided(np.unique(surface.v_knots), 8))[0]
            distances = shapely.distance(shapely.LineString(outline), shapely.points(points))
            moves.append(_Move(float(distances.max()), section, float(points[distances.argmax(), 1])))
    return max(moves, key=lambda move: move.distance)


def _knots(spans: int) -> Floats:
    """Many more than the stiffness needs, so that the bounded controls lie close to their curve."""
    return clamped_knots(np.linspace(0, 1, spans + 1))


def _smoother(knots: Floats, at: Floats, wave: float) -> System:
    """The normal equations G c = W y for the controls of the smoothing spline of values y at `at`, from 0 to 1."""
    close = np.linspace(0, 1, 4 * len(knots))
    weight = np.gradient(at)[:, None]
    bending = np.diff(basis(knots, close), 3, axis=0) * (wave / (2 * np.pi) / close[1]) ** 3 * np.sqrt(close[1])
    weighted = (weight * basis(knots, at)).T
    return weighted @ basis(knots, at) + bending.T @ bending, weighted


def _smoothed(system: System, values: Floats, pinned: Bools | tuple[bool, bool] = (True, True)) -> Floats:
    return bounded_controls(system[0], system[1] @ values, values, (pinned[0], pinned[1]))


def _nearest(sections: Floats, points: Floats) -> Floats:
    """The places on each of `sections` (stations, samples, 2) nearest to its `points`, with its own ends.

    Fitting again to these spends the spline on the sections' shapes, not on how their points happen to be spaced.
    """
    lines = shapely.linestrings(sections)[:, None]
    girths = np.maximum.accumulate(shapely.line_locate_point(lines, shapely.points(points)), axis=1)
    nearest = shapely.get_coordinates(shapely.line_interpolate_point(lines, girths)).reshape(points.shape)
    nearest[:, [0, -1]] = sections[:, [0, -1]]
    return np.asarray(nearest)


@dataclass(frozen=True, eq=False)
class _Parent:
    x: Floats
    strips: list[Floats]  # of the side, each (stations, samples, 2)
    camber: float
    size: float

    @classmethod
    def of(cls, hull: Hull) -> "_Parent":
        surface = hull.surface
        assert surface is not None
        knots = np.unique(surface.u_knots)
        counts = np.ceil(np.diff(knots) / np.ptp(knots) * _LEAST_STATIONS - 1e-9).astype(int)
        bays = [
            np.linspace(start, end, count + 1)[1:] for (start, end), count in zip(pairwise(knots), counts, strict=True)
        ]
        x = np.concatenate([knots[:1], *bays])
        corners = breaks(surface.v_knots)[0]
        strips = [surface.points(x, start + _SAMPLES)[..., 1:].round(12) for start in corners[1:-2]]
        edge, crown = np.moveaxis(surface.points(x, corners[-2:])[..., 2], 1, 0)
        return cls(x, strips, float(np.round(crown - edge, 9).max()), surface.size)

    def smoothed(self, stiffness: float) -> list[Strip]:
        along = (self.x - self.x[0]) / np.ptp(self.x)
        u_knots, v_knots = _knots(_LEAST_STATIONS - 6), _knots(int(np.clip(5 / stiffness, 14, 28)))
        lengthwise = _smoother(u_knots, along, stiffness)
        # A bilge amidships is meant to be tight. Towards the ends a section is shorter, and has less to keep.
        outward = np.linspace(-1, 1, len(u_knots) - 4) ** 2
        girthwise = [_smoother(v_knots, _SAMPLES, stiffness * (0.9 + 1.8 * far)) for far in outward]
        coincident, sides = COINCIDENT * self.size, []
        for strip in self.strips:
            # An end that is a stem or a point stays one.
            closed = strip[[0, -1], :, 0] <= coincident
            pointed = np.ptp(strip[[0, -1], :, 1], axis=1) <= coincident
            points = strip
            for _ in range(_PASSES):
                y = [_smoothed(lengthwise, row, ends) for row, ends in zip(points[..., 0].T, closed.T, strict=True)]
                z = [_smoothed(lengthwise, row, pointed) for row in points[..., 1].T]
                columns = [
                    [_smoothed(system, column) for system, column in zip(girthwise, np.transpose(rows), strict=True)]
                    for rows in (y, z)
                ]
                controls = np.einsum("xu,kuv->xvk", basis(u_knots, along), columns)
                points = _nearest(strip, basis(v_knots, _SAMPLES) @ controls)
            sides.append(Strip(controls, v_knots, np.zeros(len(self.x))))

        # What was a line, or lay on the centreplane, is exactly so again; and neighbouring strips share their edge.
        edge = None
        for side, strip in zip(sides, self.strips, strict=True):
            controls = side.controls
            controls[strip[:, 0, 0] <= coincident, 0, 0] = 0.0
            controls[strip[:, -1, 0] <= coincident, -1, 0] = 0.0
            controls[strip[..., 0].max(axis=1) <= coincident, :, 0] = 0.0
            controls[:, 0] = controls[:, 0] if edge is None else edge
            collapsed = np.ptp(strip, axis=1).max(axis=1) <= coincident
            controls[collapsed] = controls[collapsed, :1]
            edge = controls[:, -1]
        return sides

    def surface_of(self, sides: list[Strip], fuller: tuple[float, float] = (0.0, 0.0)) -> Surface:
        """With the parent's breadth and keel, and made fuller by the given amounts aft and forward."""
        close = [basis(side.knots, _SAMPLES) @ side.controls for side in sides]
        now, wanted = (max(strip[..., 0].max() for strip in strips) for strips in (close, self.strips))
        heights = np.concatenate([strip[..., 1].ravel() for strip in close])
        keel, top = min(strip[..., 1].min() for strip in self.strips), heights.max()
        amount = np.interp(self.x, self.x[[0, -1]], fuller)[:, None]
        strips = []
        for side in sides:
            y = side.controls[..., 0] / now
            y = wanted * np.maximum(y + amount * y * (1 - y), 0.0)
            z = np.maximum(keel, top + (side.controls[..., 1] - top) * (top - keel) / (top - heights.min()))
            strips.append(replace(side, controls=np.stack([y, z], axis=-1)))
        bilge = strips[0].controls[:, 0]
        strips = [
            straight_strip(bilge * [0.0, 1.0], bilge),
            *strips,
            cambered_strip(strips[-1].controls[:, -1], self.camber),
        ]
        return join_sections(self.x, strips, np.zeros(len(self.x) - 1, dtype=bool), self.size)

    def with_buoyancy(self, sides: list[Strip], hull: Hull, draft: float) -> Surface:
        def buoyancy(fuller: Floats, tolerance: float) -> Floats:
            return _volume_and_moment(tessellate(self.surface_of(sides, (fuller[0], fuller[1])), tolerance), draft)

        target, fuller = _volume_and_moment(hull.mesh, draft), np.zeros(2)
        start = buoyancy(fuller, COARSE)
        slopes = np.column_stack([(buoyancy(step, COARSE) - start) / 0.2 for step in 0.2 * np.eye(2)])
        for attempt in range(3):
            reached = buoyancy(fuller, hull.tolerance) if attempt else start
            fuller = np.clip(fuller + np.linalg.lstsq(slopes, target - reached, rcond=1e-9)[0], -0.9, 0.9)
        return self.surface_of(sides, (fuller[0], fuller[1]))


def _volume_and_moment(mesh: Mesh, draft: float) -> Floats:
    wet = _afloat(mesh, draft)[0]
    return np.array([wet.volume, wet.moment[0]])
