"""The contact solver: a ship that is free to sink, trim and heel, with ground that pushes up on her and never pulls.

She rests where her potential energy is least. Each step minimises its quadratic model, whose curvature is the
waterplane's, with every point kept out of the ground. A step has three parts: her rise, and the slopes that she takes
along and across, each times her size. Forces are shares of her weight.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.arrays import Floats, Ints
from hullkit.geometry.meshes.cutting import Axes, earth_axes
from hullkit.geometry.meshes.decks import deck_edge
from hullkit.hydrostatics import solver
from hullkit.hydrostatics.loads import Load, below, gravity
from hullkit.stability.attitude import Waterline
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.openings import points_of

NO_POINTS = np.empty((0, 3))
LISTED = 1.0  # degrees, from which she is not upright
_RESIDUAL = 1e-8  # of her weight, and of her size
_TOUCHING = 1e-6  # of her size
_STEEPEST_STEP, _STEEPEST_HEEL, _STEEPEST_TRIM = np.radians([4.0, 80.0, 45.0]).tolist()
_HELD, _SOFTEST = 1e4, 1e-5  # stiffnesses: of a point that bears, and the least that a step assumes
_MOST_STEPS, _PATIENCE = 150, 40
_MANY, _TILTS = 200, np.array([[0.01, 0.0], [-0.01, 0.0], [0.03, 0.0], [-0.03, 0.0]])
_SMALL_HEEL = math.radians(5)  # over which the breadth of a flat that she stands on is counted


class Pose(NamedTuple):
    """The water's level from the tree's origin, and her angles in radians."""

    level: float
    trim: float
    heel: float = 0.0

    @property
    def axes(self) -> Axes:
        return earth_axes(self.heel, self.trim)


class Balance(NamedTuple):
    """What the water leaves for the ground to carry: a force and its two moments. And their stiffness."""

    load: Floats
    stiffness: Floats


def balance(loading: Loading, load: Load, pose: Pose) -> Balance:
    tree, axes, size = loading.tree, pose.axes, loading.tree.size
    wet = below(tree, load.bodies, load.shares, axes, pose.level, tree.boxes[:0])
    cog, loss = gravity(tree, load, axes)
    along, across, height = (np.array(axes) @ (np.array(cog) - np.array(wet.moment) / load.volume)).tolist()
    u, v = wet.lid_u / size, wet.lid_v / size
    uu, uv, vv = wet.lid_uu / size**2, wet.lid_uv / size**2, wet.lid_vv / size**2
    stiffness = np.array([[wet.lid_area, u, v], [u, uu, uv], [v, uv, vv]]) / load.volume
    stiffness[1:, 1:] -= np.array([[height + loss[0], loss[2]], [loss[2], height + loss[1]]]) / size**2
    return Balance(np.array([1 - wet.volume / load.volume, along / size, across / size]), stiffness)


def shared(levers: Floats, load: Floats, springs: Floats | None = None) -> Floats | None:
    """What each of some springs under a rigid body carries, with none in tension. Each row of `levers` is 1 and a
    spring's place, and `load` is the force and its moments. None if they cannot carry it."""
    springs = np.ones(len(levers)) if springs is None else springs
    bearing = springs > 0
    for _ in range(50):
        stiffness = levers[bearing].T @ (springs[bearing, None] * levers[bearing])
        squeeze = levers @ np.linalg.lstsq(stiffness, load, rcond=1e-12)[0]
        if np.array_equal(bearing, pressed := (squeeze > 0) & (springs > 0)):
            break
        bearing = pressed
    forces = springs * np.maximum(squeeze, 0.0)
    return forces if np.abs(forces @ levers - load).max() < 1e-6 else None


@dataclass(frozen=True, eq=False)
class Contact:
    """A balance whose residual has been checked. It may be an unstable one, whose `gm` is negative."""

    loading: Loading
    pose: Pose
    points: Floats  # those that touch, in hull axes
    shares: Floats  # of her weight, on each
    stiffness: Floats  # of her weight and her buoyancy
    reachable: Floats = field(default_factory=lambda: NO_POINTS)  # all the points that could touch

    @property
    def reaction(self) -> float:
        return float(self.shares.sum() * self.loading.mass)

    @property
    def heel(self) -> float:
        """In degrees."""
        return round(math.degrees(self.pose.heel), 6) + 0.0

    @cached_property
    def water(self) -> Waterline:
        return Waterline.at_level(self.loading.ship.hull, self.pose.heel, self.pose.trim, self.pose.level)

    def heights(self, points: Floats) -> Floats:
        """Above the water."""
        return np.asarray((points - self.loading.tree.origin) @ self.pose.axes.up - self.pose.level)

    @property
    def wet_openings(self) -> list[str]:
        """The names of those that are under water and let it in."""
        openings = self.loading.openings
        return [
            each.name for each, height in zip(openings, self.heights(points_of(openings)), strict=True) if height < 0
        ]

    @property
    def freeboard(self) -> float:
        """The least."""
        return float(self.heights(deck_edge(self.loading.ship.hull.decked.mesh)).min())

    @cached_property
    def gm(self) -> float:
        """The righting moment for a small heel, per radian, over her whole weight. She sinks and trims as she heels,
        and what bears stays on the ground. It is NaN where she lies heeled on ground that holds her there."""
        size, total = self.loading.tree.size, self.shares.sum()
        places = (self.points - self.loading.tree.origin) @ np.transpose(self.pose.axes)
        stiffness = self.stiffness * size**2 + np.diag([0.0, 1.0, 1.0]) * (self.shares @ places[:, 2])
        held, footing = places[self.shares > 1e-7 * total, :2], 0.0
        if total > 0:
            centre = self.shares @ places[:, :2] / total
            if (footing := _footing(places[:, :2], centre, size)) > 0:
                if abs(self.heel) > LISTED:
                    return math.nan
                held[:, 1] = centre[1]
            footing = max(footing, self._rolling(centre, places[:, 2].min()))
        rows = np.column_stack([np.ones(len(held)), held / size])
        if len(held) > 2:  # on one line, so that its ends hold her as all of it does
            rows = rows[[held[:, 0].argmin(), held[:, 0].argmax()]]
        system = np.zeros((2 + len(rows),) * 2)
        system[:2, :2], system[:2, 2:], system[2:, :2] = stiffness[:2, :2], rows[:, :2].T, rows[:, :2]
        motion = np.append(np.linalg.lstsq(system, -np.append(stiffness[:2, 2], rows[:, 2]), rcond=1e-13)[0][:2], 1.0)
        return float(motion @ stiffness @ motion + total * footing / _SMALL_HEEL)

    def _rolling(self, centre: Floats, ground: float) -> float:
        """How far across her the contact rolls at a small heel, to the side on which that is less."""
        along, across, up = np.array(self.pose.axes) @ (self.reachable - self.loading.tree.origin).T
        is_abreast = np.abs(along - centre[0]) < 0.1 * self.loading.tree.size
        across, gaps = np.append(across[is_abreast] - centre[1], 0.0), np.append(up[is_abreast] - ground, 0.0)
        return float(min(side * across[(gaps - side * _SMALL_HEEL * across).argmin()] for side in (1, -1)))


def _footing(places: Floats, centre: Floats, size: float) -> float:
    """How far the reaction can move across her before it comes to the edge of what touches."""
    if np.ptp(places[:, 1]) < _TOUCHING * size:
        return 0.0
    line = shapely.LineString([(centre[0], -size), (centre[0], size)])
    _, low, _, high = (shapely.multipoints(places).convex_hull.buffer(1e-3 * _TOUCHING * size) & line).bounds
    reach = min(centre[1] - low, high - centre[1])
    return float(reach) if reach > _TOUCHING * size else 0.0


def _step(stiffness: Floats, load: Floats, levers: Floats, gaps: Floats, softest: float) -> tuple[Floats, Floats]:
    """The move that leaves the least energy and no gap below zero, and the reactions. Its dual is a least-squares
    problem in reactions that cannot be negative. An unstable mode is taken as stable, so that she moves downhill."""
    from scipy.optimize import nnls

    values, modes = np.linalg.eigh(stiffness)
    scaled = modes / np.sqrt(np.maximum(np.abs(values), softest))
    free = -load @ scaled
    needs = -gaps - levers @ (scaled @ free)
    if not len(gaps) or (worst := needs.max()) <= 0:
        return scaled @ free, np.zeros(len(gaps))
    normals = levers @ scaled
    unit = worst / np.linalg.norm(normals[needs.argmax()])
    weights = nnls(np.vstack([normals.T, needs / unit]), np.eye(len(load) + 1)[-1])[0]
    forces = unit * weights / (1 - needs @ weights / unit)
    return scaled @ (free + forces @ normals), forces


def afloat(loading: Loading) -> Pose | None:
    """Upright and at free trim; None if she sinks."""
    row = loading.upright
    return None if row is None else Pose(float(row[solver.LEVEL]), float(row[solver.TRIM]))


def rest(
    loading: Loading,
    points: Floats = NO_POINTS,
    depth: float = 0.0,
    start: Pose | None = None,
    *,
    upright: bool = False,
    load: Load | None = None,
) -> Contact | None:
    """With level ground `depth` under the water, which only `points` can touch. She is held `upright` if asked.
    None if she falls on her side or sinks, or if no balance is found."""
    pose = start or afloat(loading) or Pose(float(loading.ship.hull.bounds[1, 2] - loading.tree.origin[2]), 0.0)
    pose = pose._replace(heel=0.0) if upright else pose
    load, count = load or loading.load, 2 if upright else 3
    if len(points) > _MANY:  # the lowest are tried first
        gaps = points @ pose.axes.up
        near = np.argpartition(gaps, _MANY)[:_MANY]
        contact = _settled(loading, load, points[np.union1d(near, _outermost(points, gaps))], depth, pose, count)
        if contact and (contact.heights(points) < _TOUCHING * loading.tree.size - depth).sum() == len(contact.points):
            return replace(contact, reachable=points)
    return _settled(loading, load, points, depth, pose, count)


def _outermost(points: Floats, heights: Floats) -> Ints:
    """Those that would be lowest if she tilted a little."""
    return np.asarray((_TILTS @ points[:, :2].T + heights).argmin(axis=1))


def _settled(loading: Loading, load: Load, points: Floats, depth: float, pose: Pose, count: int) -> Contact | None:
    """`count` is 2 if she is held upright, and else 3."""
    size = loading.tree.size
    offsets, forces = points - loading.tree.origin, np.zeros(len(points))
    for number in range(_MOST_STEPS):
        axes, (carried, stiffness) = np.array(pose.axes), balance(loading, load, pose)
        places = offsets @ axes.T
        gaps = places[:, 2] - pose.level + depth
        levers = np.column_stack([np.ones(len(gaps)), places[:, :2] / size])[:, :count]
        bearing = forces > 0
        errors = np.append(forces @ levers - carried[:count], np.where(bearing, gaps, np.minimum(gaps, 0.0)) / size)
        if np.abs(errors).max() < _RESIDUAL:
            touching = gaps < _TOUCHING * size
            even = shared(levers[touching], carried[:count]) if touching.sum() > 1 and bearing.any() else None
            return Contact(
                loading, pose, points[touching], forces[touching] if even is None else even, stiffness, points
            )
        held = _HELD / size * levers[bearing]
        turning = np.diag([0.0, 1.0, 1.0]) * (forces @ places[:, 2]) / size**2
        model = (stiffness + turning)[:count, :count] + held.T @ levers[bearing]
        softest = _SOFTEST / size * 1.15 ** max(0, number - _PATIENCE)
        move, forces = _step(model, carried[:count] + gaps[bearing] @ held, levers, gaps, softest)
        move /= max(1.0, np.abs(move[1:]).max() / size / _STEEPEST_STEP, abs(move[0]) / (0.1 * size))
        up = axes[2] + move[1:] / size @ axes[: count - 1]
        pose = Pose(pose.level - move[0], math.atan2(up[0], math.hypot(up[1], up[2])), math.atan2(up[1], up[2]))
        if not (abs(pose.heel) < _STEEPEST_HEEL and abs(pose.trim) < _STEEPEST_TRIM):
            break
    return None


def held_at(loading: Loading, pose: Pose, point: Floats) -> Contact:
    """In a pose that the ground or the ways fix, with all that the water leaves taken at one point."""
    carried, stiffness = balance(loading, loading.load, pose)
    return Contact(loading, pose, point[None], carried[:1], stiffness)
