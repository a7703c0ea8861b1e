"""The half-breadths of a net's points that give the least resistance at one speed.

The points move only across, so the half-breadth everywhere is linear in their moves. Michell's wave resistance is then
a quadratic form in them, and every slope that the optimiser needs is exact.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import minimize

from hullkit.arrays import Bools, Floats
from hullkit.geometry.surfaces.net import Net, Run
from hullkit.geometry.surfaces.tessellation import FINE, tessellate
from hullkit.lofting.fitting.energy import unfairness
from hullkit.lofting.fitting.meeting import MET
from hullkit.lofting.fitting.shell import Box
from hullkit.lofting.fitting.targets import Targets, measured
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.michell import ThinShip, michell

_SAMPLES_ALONG, _SAMPLES_AROUND = 1200, 300  # several in each of the thin ship's cells
_NARROWEST = 0.5  # of a point's half-breadth
_ROUNDS = 5


def _middles(run: Run, count: int) -> Floats:
    return (np.arange(count) + 0.5) * run.end / count


def movable(net: Net) -> Bools:
    """The profile, the keel, the deck edge and any transom stay as they are."""
    free = net.points[..., 1] > 0
    free[[0, -1]] = free[:, [0, -1]] = False
    return free


@dataclass(frozen=True, eq=False)
class Reshaping:
    net: Net
    draft: float
    hull: Figures  # as she floats at that draft
    speed: float  # m/s

    @cached_property
    def _free(self) -> Bools:
        return movable(self.net)

    @cached_property
    def _waves(self) -> tuple[Floats, Floats]:
        """The amplitudes of her waves as she is, and what a metre's move of each point adds to them. The sum of their
        squares is her wave resistance in kN."""
        net, thin = self.net, ThinShip.of(self.hull)
        u, v = _middles(net.along, _SAMPLES_ALONG), _middles(net.around, _SAMPLES_AROUND)
        x, _, z = net.grid(u, v).reshape(-1, 3).T
        in_profile = np.cross(net.grid(u, v, (0, 1)), net.grid(u, v, (1, 0)))[..., 1] * (2 * u[0]) * (2 * v[0])
        step, (stations, layers) = thin.x[1] - thin.x[0], thin.breadths.shape
        place, layer = (x - thin.x[0]) / step, np.searchsorted(thin.z, z - self.draft) - 1
        is_wet = (place > 0) & (place < stations - 1) & (layer >= 0) & (layer < layers)
        cells, share = (place.astype(int) * layers + layer)[is_wet], place[is_wet] % 1
        along, around = net.along.weights(u), net.around.weights(v)
        amplitudes = [thin.amplitudes(self.speed)]
        for column, row in np.argwhere(self._free):
            swept = (in_profile * np.outer(along[:, column], around[:, row])).ravel()[is_wet]
            volumes = np.bincount(cells, swept * (1 - share), thin.breadths.size)
            volumes += np.bincount(cells + layers, swept * share, thin.breadths.size)
            breadths = volumes.reshape(stations, layers) / (step * np.diff(thin.z))
            breadths[[0, -1]] = 0.0
            amplitudes.append(thin._replace(breadths=breadths).amplitudes(self.speed))
        parts = np.array(amplitudes).view(float) * np.sqrt(self.hull.water_density)
        return parts[0], parts[1:]

    @cached_property
    def _skin(self) -> tuple[Floats, Floats]:
        """The same for the normals of her wet shell. The sum of their lengths is its friction in kN."""
        u, v = _middles(self.net.along, 80), _middles(self.net.around, 40)
        is_wet = self.net.grid(u, v)[..., 2] < self.draft

        def normals(moves: Floats) -> Floats:
            net = self.moved(moves)
            return np.asarray(np.cross(net.grid(u, v, (0, 1)), net.grid(u, v, (1, 0)))[is_wet])

        count, parts = self._free.sum(), michell(self.hull, np.array([self.speed]))
        first = normals(np.zeros(count))
        scale = np.sum(parts.friction + parts.form + parts.correlation) / np.linalg.norm(first, axis=1).sum()
        return scale * first, scale * (np.array([normals(move) for move in np.eye(count)]) - first)

    @cached_property
    def _bending(self) -> Floats:
        """Her unfairness as a quadratic form in the half-breadths, which is 1 for her net as it is."""
        net, first = self.net, self.net.points[..., 1].ravel()
        boxed = net.with_points(Box.round(net.points).into(net.points))
        no_knuckle_fades = np.zeros_like(self._free)
        bending = unfairness(boxed, no_knuckle_fades, (), np.diff(net.along.places))[0]
        return np.asarray(bending / (first @ bending @ first or 1.0))

    def moved(self, moves: Floats) -> Net:
        points = self.net.points.copy()
        points[self._free, 1] += moves
        return self.net.with_points(points)

    def resistance(self, moves: Floats) -> tuple[float, Floats]:
        """Of her waves and her skin, in kN, and its slopes."""
        waves = self._waves[0] + moves @ self._waves[1]
        normals = self._skin[0] + np.tensordot(moves, self._skin[1], 1)
        areas = np.linalg.norm(normals, axis=1).clip(1e-12)
        slopes = 2 * self._waves[1] @ waves + np.tensordot(self._skin[1], normals / areas[:, None], 2)
        return float(waves @ waves + areas.sum()), slopes

    def best(self, reach: float, also_kept: Sequence[str] = ()) -> Net | None:
        """She keeps her volume, LCB and KMt and any further figures of `measured`, and grows neither broader nor less
        fair. None if those cannot be kept."""
        net, free = self.net, self._free
        figures = measured(tessellate(net.surface), self.draft)
        names = ["volume", "lcb", "kmt", *also_kept]
        if self.hull.hulls > 1:  # a catamaran's KMt comes from her waterplanes
            names.append("waterplane")
        targets = Targets(self.draft, {name: figures[name] for name in names})
        breadths = net.points[..., 1]
        inwards = np.minimum(reach, (1 - _NARROWEST) * breadths[free])
        outwards = np.minimum(reach, (breadths.max(axis=1, keepdims=True) - breadths)[free])  # or she tumbles home
        moves = np.zeros(free.sum())
        for number in range(_ROUNDS):
            rows, lacking = targets.equations(self.moved(moves), FINE)
            if number and np.abs(lacking).max() < MET:
                return self.moved(moves).rounded(1)
            slopes = rows.reshape(-1, *net.points.shape)[:, free, 1]
            moves = self._solved(moves, slopes, lacking + slopes @ moves, np.column_stack([-inwards, outwards]))
        return None

    def _solved(self, moves: Floats, slopes: Floats, wanted: Floats, bounds: Floats) -> Floats:
        free, bending, total = self._free.ravel(), self._bending, self.resistance(0 * moves)[0]

        def breadths(moves: Floats) -> Floats:
            return np.asarray(self.moved(moves).points[..., 1].ravel())

        constraints = [
            {"type": "eq", "fun": lambda moves: slopes @ moves - wanted, "jac": lambda moves: slopes},
            {
                "type": "ineq",
                "fun": lambda moves: 1 - breadths(moves) @ bending @ breadths(moves),
                "jac": lambda moves: -2 * (bending @ breadths(moves))[free],
            },
        ]
        solution = minimize(
            lambda moves: [100 * part / total for part in self.resistance(moves)],
            moves,
            jac=True,
            method="SLSQP",
            bounds=bounds,
            constraints=constraints,
            options={"maxiter": 200, "ftol": 1e-7},
        )
        return np.asarray(solution.x.clip(*bounds.T))
