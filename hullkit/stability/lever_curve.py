"""A righting lever curve that is refined until its areas and angles stop moving.

The solver gives each GZ with its slope, so cubics join them. It also gives the height of G above B, whose change is
the area under the curve. An interval is halved wherever the cubic's area differs from that, or its shape is steep.
Angles are in degrees towards the curve's own side, and areas in m.rad.
"""

import math
from collections.abc import Callable
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.hydrostatics import solver
from hullkit.notes import Kind, Note
from hullkit.stability import cubics
from hullkit.stability.loaded_ship import Loading

STEP = 5.0
_FINEST = STEP / 2**7
_SAMPLE = 0.1  # between the samples of the cubics in which crossings are sought
_TOLERANCE = 5e-6  # of the beam, for the mean error of GZ in an interval
_REACHES = 90.0, 115.0, 145.0, 180.0  # to which the curve is taken in turn, until an angle is found

Arm = Callable[[Floats], Floats]


class LeverCurve:
    def __init__(self, loading: Loading, side: int, reach: float = 90) -> None:
        """`side` is 1 for starboard and -1 for port. The vessel must float upright. It is worked to `reach` at once."""
        assert loading.upright is not None
        self.loading, self.side = loading, side
        self.angles, self.rows = np.zeros(1), loading.upright[None]
        self.limits = [-180.0, 180.0]  # beyond which the vessel stands on end
        self._tolerance = _TOLERANCE * float(np.ptp(loading.ship.hull.bounds[:, 1]))
        self._terms = np.zeros((1, 4))
        self.heel, self.end_of_range = cache(self._heel), cache(self._end_of_range)
        self.reach(reach)

    def _solved(self, angles: Floats, starts: Floats) -> Floats:
        return solver.levers_from(self.loading.tree, self.loading.load, self.side * np.radians(angles), starts)

    def row_at(self, angle: float) -> Floats:
        """Solved afresh."""
        nearest = int(np.abs(self.angles - angle).argmin())
        rows = self.rows[nearest : nearest + 1]
        return np.asarray((rows if self.angles[nearest] == angle else self._solved(np.array([angle]), rows))[0])

    def reach(self, angle: float) -> None:
        """Extend the curve as far as an angle."""
        end, way = (-1, 1) if angle > 0 else (0, -1)
        goal = min(way * angle, way * self.limits[end])
        if way * self.angles[end] >= goal:
            return
        angles = way * np.arange(way * self.angles[end] + STEP, goal + STEP - 1e-9, STEP)
        starts = np.full((len(angles), solver.COLUMNS), np.nan)
        starts[0] = self.rows[end]
        rows = self._solved(angles, starts)
        sound = np.logical_and.accumulate(np.isfinite(rows[:, solver.GZ]))
        self._insert(angles[sound], rows[sound])
        if not sound.all():
            self.limits[end] = float(self.angles[end])
        while len(coarse := self._coarse_intervals()):
            middles = (self.angles[coarse] + self.angles[coarse + 1]) / 2
            rows = self._solved(middles, self.rows[coarse + (middles < 0)])
            lost = np.isnan(rows[:, solver.GZ])
            rows[lost] = (self.rows[coarse[lost]] + self.rows[coarse[lost] + 1]) / 2
            self._insert(middles, rows)

    def _insert(self, angles: Floats, rows: Floats) -> None:
        angles = np.concatenate((self.angles, angles))
        order = angles.argsort()
        self.angles, self.rows = angles[order], np.concatenate((self.rows, rows))[order]
        self._terms = cubics.through(
            self.angles, self.side * self.rows[:, solver.GZ], np.radians(self.rows[:, solver.SLOPE])
        )

    def _coarse_intervals(self) -> np.ndarray:
        errors = cubics.errors(
            self.angles, self._terms, np.degrees(self.rows[:, solver.RISE]), np.cos(self.rows[:, solver.TRIM])
        )
        return ((errors > self._tolerance) & (self.angles[1:] - self.angles[:-1] > 1.5 * _FINEST)).nonzero()[0]

    def _cover(self, start: float, end: float) -> None:
        for angle in (start, end):
            if not self.angles[0] <= angle <= self.angles[-1]:
                self.reach(angle)

    def gz(self, angles: Floats) -> Floats:
        """Nothing rights a vessel that stands on end, so past that it is zero."""
        self._cover(float(angles.max()), float(angles.min()))
        return cubics.values(self.angles, self._terms, np.ascontiguousarray(angles, dtype=float))

    def area(self, start: float, end: float) -> float:
        self._cover(start, end)
        return math.radians(cubics.integral(self.angles, self._terms, float(start), float(end)))

    def _samples(self, start: float, end: float, arm: Arm | None, step: float = _SAMPLE) -> tuple[Floats, Floats]:
        count = 1 + int(abs(end - start) / step)
        angles = start + (end - start) / count * np.arange(count + 1)
        self._cover(start, end)
        values = cubics.values(self.angles, self._terms, angles)
        return angles, values - arm(angles) if arm else values

    def greatest(self, start: float, end: float, arm: Arm | None = None) -> tuple[float, float]:
        """The angle at which GZ stands furthest above an arm, and by how much."""
        angles, values = self._samples(start, end, arm)
        best = angles[values.argmax()]
        angles, values = self._samples(max(start, best - _SAMPLE), min(end, best + _SAMPLE), arm, _SAMPLE / 50)
        return float(angles[values.argmax()]), float(values.max())

    def crest(self, end: float, arm: Arm | None = None) -> float:
        """The angle of `greatest`, from the solver's own slopes. A crest is flat, so the cubics place it only roughly,
        and an area may end there."""
        angle = self.greatest(0, end, arm)[0]
        for reach in (_SAMPLE, _SAMPLE / 2) if _SAMPLE < angle < end - _SAMPLE else ():
            angles = angle + np.array([-reach, reach])
            nearest = self.rows[np.abs(self.angles - angles[:, None]).argmin(axis=1)]
            slopes = self._solved(angles, nearest)[:, solver.SLOPE]
            before, after = slopes - (np.diff(arm(angles)) / math.radians(2 * reach) if arm else 0.0)
            step = float(reach * (before + after) / (before - after)) if before > 0 > after else 0.0
            angle += step
            if abs(step) < reach / 10:
                break
        return angle

    def first_hump(self, start: float, end: float, dip: float) -> float | None:
        """The angle of the first crest after which GZ falls by more than `dip` before `end`."""
        angles, values = self._samples(start, end, None)
        fallen = (np.maximum.accumulate(values) - values > dip).nonzero()[0]
        return float(angles[values[: fallen[0]].argmax()]) if len(fallen) else None

    def _crossing(self, start: float, end: float, arm: Arm | None, way: float) -> float | None:
        """The first angle from `start` at which GZ has passed an arm upwards (1) or downwards (-1)."""
        angles, values = self._samples(start, end, arm)
        passed = (way * values[1:] > 0).nonzero()[0]
        if not len(passed):
            return None
        before, after = way * values[passed[0] : passed[0] + 2]
        share = -before / (after - before) if before < 0 else 0.0
        return float(angles[passed[0]] + share * (angles[1] - angles[0]))

    def _heel(self, arm: Arm | None = None) -> float | None:
        """Where the vessel rests under an arm; None if it capsizes. It is negative if it rests on the other side."""
        if self._samples(0, 0, arm)[1][0] > 1e-3 * self._tolerance:
            return self._crossing(0, -90, arm, -1)
        found = self._crossing(0, 20, arm, 1)
        return self._crossing(20, 90, arm, 1) if found is None else found

    def _end_of_range(self, arm: Arm | None = None) -> float | None:
        """Where GZ falls below an arm again; 180 if it never does."""
        start = self.heel(arm)
        if start is None:
            return None
        for first, last in pairwise((start + _SAMPLE, *_REACHES)):
            if (found := self._crossing(first, last, arm, -1)) is not None:
                return min(found, self.limits[1])
        return self.limits[1]

    @cached_property
    def equilibrium(self) -> float | None:
        upright = self.row_at(0.0)
        if abs(upright[solver.GZ]) < 1e-7 * upright[solver.SLOPE]:
            return 0.0
        angle = self.heel(None)
        for _ in range(2 if angle else 0):
            assert angle is not None
            row = self.row_at(angle)
            step = -math.degrees(self.side * row[solver.GZ] / row[solver.SLOPE]) if row[solver.SLOPE] > 0 else 0.0
            angle += step if abs(step) < 0.1 else 0.0
        return angle

    def clearances(self, points: Floats, angle: float, row: Floats) -> Floats:
        """How far points (n, 3) are above the water."""
        up = earth_axes(self.side * math.radians(angle), float(row[solver.TRIM])).up
        return np.asarray((points - self.loading.tree.origin) @ up - row[solver.LEVEL])

    def immersion(self, points: Floats) -> float | None:
        """The least angle at which any of the points is under water."""
        for end in _REACHES:
            self.reach(end)
            if (angle := self._immersion(points, end)) is not None:
                return angle
        return None

    def _immersion(self, points: Floats, end: float) -> float | None:
        ahead = (self.angles >= 0) & (self.angles <= end)
        angles, rows = self.angles[ahead], self.rows[ahead]
        heel, trim = self.side * np.radians(angles), rows[:, solver.TRIM]
        up = np.array([np.sin(trim), np.cos(trim) * np.sin(heel), np.cos(trim) * np.cos(heel)])
        heights = ((points - self.loading.tree.origin) @ up).min(axis=0, initial=np.inf) - rows[:, solver.LEVEL]
        first = int(np.argmax(heights <= 0))
        if heights[first] > 0 or first == 0:
            return None if heights[first] > 0 else 0.0
        (low, high), (above, below) = angles[first - 1 : first + 1], heights[first - 1 : first + 1]
        guess, height = high, below
        last, last_height = low, above
        for _ in range(12):  # the secant method, kept inside the bracket
            following = guess - height * (guess - last) / (height - last_height) if height != last_height else guess
            if abs(following - guess) < 1e-3:
                return float(following)
            last, last_height = guess, height
            guess = following if low < following < high else (low + high) / 2
            height = self.clearances(points, guess, self.row_at(guess)).min()
            low, high = (guess, high) if height > 0 else (low, guess)
        return float(low)


def upright_caution(loading: Loading) -> Note | None:
    """For figures that are worked upright: a note where the vessel, which floats, does not rest so."""
    assert loading.upright is not None
    lever, stiffness = loading.upright[solver.GZ], loading.upright[solver.SLOPE]
    if abs(lever) < math.radians(1) * stiffness:
        return None
    heel = LeverCurve(loading, -1 if lever > 0 else 1).equilibrium
    if heel is None:
        text = "the vessel capsizes: no angle up to 90° holds it, and these figures are for it held upright"
    else:
        text = f"the vessel rests at {abs(heel):.1f}° of heel, and these figures are for it upright"
    return Note(text, kind=Kind.FINDING) if heel is None or abs(heel) > 5 else None
