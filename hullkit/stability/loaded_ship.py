"""A condition, intact or damaged, as the solver takes it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import InputError
from hullkit.geometry.meshes.tree import D, Tree
from hullkit.hydrostatics import solver
from hullkit.hydrostatics.loads import Load, liquid_states
from hullkit.tables import column
from hullkit.vessel.conditions import Condition
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import Space
from hullkit.vessel.weights import summed

NOMINALLY_FULL = 0.98  # IS Code B 3.1.2
_TRACE = 1e-7  # of a tank: less than this is neither liquid nor air
_STEEPEST_TRIM = math.radians(45)


@dataclass(frozen=True)
class Item:
    """A line of a condition's weight table."""

    name: str
    mass: float = column("Mass", "t")
    lcg: float = column("LCG", "m")
    tcg: float = column("TCG", "m")
    vcg: float = column("VCG", "m")
    fill: float = column("Full", "%", 1)
    fsm: float = column("Free-surface moment", "t·m", 2)


class Loading:
    """A flooded tank loses its contents, and a flooded space its buoyancy."""

    def __init__(self, ship: Ship, condition: Condition, flooded: Sequence[Space] = ()) -> None:
        self.ship, self.condition, self.flooded = ship, condition, tuple(flooded)
        self.tree: Tree
        self.tree, roots = ship.floodable if flooded else ship.afloat
        shares = {0: 1.0} | {roots[block]: 1.0 for block in ship.blocks if block.buoyant}
        shares |= {roots[space]: -space.permeability for space in flooded if space in roots}
        self._bodies, self._shares = np.array(list(shares), dtype=np.int64), np.array(list(shares.values()))

        self.tanks = [tank for tank in ship.tanks if condition.fills.get(tank.name, 0) > _TRACE and tank not in flooded]
        self._roots: Ints = np.array([roots[tank] for tank in self.tanks], dtype=np.int64)
        self.fills = np.array([condition.fills[tank.name] for tank in self.tanks])
        self._rooms = self.tree.sums[self._roots, D] / 6
        self._densities = np.array([(tank.density or 0.0) * tank.permeability for tank in self.tanks])
        self.masses = self._densities * self._rooms * self.fills
        self._level = liquid_states(self.tree, self._roots, self._rooms * self.fills, 0.0, 0.0)

        solid, moment = summed(condition.weights)
        self.mass = solid + float(self.masses.sum())
        if self.mass <= 0:
            raise InputError(
                f"{ship.hull.place}, conditions '{condition.name}': this weighs nothing. Give [[weights]]."
            )
        self.cog: Floats = (moment + self.masses @ (self._level[:, :3] + self.tree.origin)) / self.mass
        self.volume = self.mass / ship.hull.water_density
        self.reserve = float(self._shares @ self.tree.sums[self._bodies, D] / 6) - self.volume
        self._slack = self.fills < NOMINALLY_FULL
        self._full_cargo = ~self._slack & np.array([tank.cargo for tank in self.tanks], dtype=bool)

    def free_surface_moments(self, trim_angle: float = 0.0) -> Floats:
        """For GM, t.m. A nominally full tank has none; but a cargo tank has that of 98 % at 5° (IS Code B 3.1.3)."""
        level = (
            self._level
            if not trim_angle
            else liquid_states(self.tree, self._roots, self._rooms * self.fills, 0.0, trim_angle)
        )
        inertia = level[:, 6] * self._slack
        if (cargo := self._full_cargo).any():
            volumes = NOMINALLY_FULL * self._rooms[cargo]
            inertia[cargo] = liquid_states(self.tree, self._roots[cargo], volumes, math.radians(5), 0.0)[:, 6]
        return np.asarray(inertia * self._densities)

    def _with_moving(self, moving: np.ndarray, rise: float = 0.0) -> Load:
        """With some liquids free to move, and the others frozen where they lie upright."""
        shares = self.masses[moving] / self.mass
        volumes = (self._rooms * np.where(self._full_cargo, NOMINALLY_FULL, self.fills))[moving]
        level = self._level[moving]
        if self._full_cargo[moving].any():
            level = liquid_states(self.tree, self._roots[moving], volumes, 0.0, 0.0)
        x, y, z = (self.cog - self.tree.origin - shares @ level[:, :3]).tolist()
        liquids = np.column_stack([volumes, shares / volumes, level[:, 3:6]])
        return Load(self.volume, (x, y, z + rise), self._bodies, self._shares, self._roots[moving], liquids)

    @property
    def shifts_liquids(self) -> bool:
        return self.condition.inputs.free_surface == "shift"

    @cached_property
    def load(self) -> Load:
        if self.shifts_liquids:
            return self._with_moving((self.fills < 1 - _TRACE) | self._full_cargo)
        return self._with_moving(np.zeros(len(self.tanks), dtype=bool), self.free_surface_moments().sum() / self.mass)

    @cached_property
    def upright(self) -> Floats | None:
        """The solver's row at no heel and free trim; None if the vessel sinks, or stands on end."""
        if self.reserve <= 0:
            return None
        row = solver.righting_levers(self.tree, self.load, np.zeros(1), 0.0, True)[0]
        return row if row[solver.TRIM_STIFFNESS] > 0 and abs(row[solver.TRIM]) < _STEEPEST_TRIM else None

    @cached_property
    def metacentric(self) -> tuple[float, float, float]:
        """Upright: the fluid GM, the longitudinal GM, and what free surfaces have taken from the first."""
        assert self.upright is not None
        row = self.upright
        if not self.shifts_liquids:
            return row[solver.HEEL_STIFFNESS], row[solver.TRIM_STIFFNESS], self.free_surface_moments().sum() / self.mass
        if len(self.load.tanks) > self._slack.sum():
            row = solver.righting_levers(
                self.tree, self._with_moving(self._slack), np.zeros(1), row[solver.TRIM], False
            )[0]
        losses = self.free_surface_moments(float(row[solver.TRIM])) / self.mass
        return row[solver.HEEL_STIFFNESS] - losses[self._full_cargo].sum(), row[solver.TRIM_STIFFNESS], losses.sum()

    def surface_heights(self) -> dict[Space, float]:
        """Of each liquid, on level keel."""
        heights = (self._level[:, 5] + self.tree.origin[2]).tolist()
        return {
            tank: height if fill < 1 else float(tank.bounds[1, 2])
            for tank, fill, height in zip(self.tanks, self.fills, heights, strict=True)
        }

    def surface_points(self, heel: float, trim: float) -> dict[Space, Floats]:
        """A point in each liquid's surface, at angles in radians."""
        volumes = self._rooms * np.minimum(self.fills, 1 - 1e-4)
        points = liquid_states(self.tree, self._roots, volumes, heel, trim)[:, 3:6] + self.tree.origin
        return dict(zip(self.tanks, points, strict=True))

    def items(self) -> list[Item]:
        rows = [
            Item(
                weight.name + f" ({weight.count})" * (weight.count != 1), weight.total, *weight.cog, math.nan, math.nan
            )
            for weight in self.condition.weights
        ]
        trim_angle = float(self.upright[solver.TRIM]) if self.upright is not None and self.shifts_liquids else 0.0
        figures = np.column_stack(
            [
                self.masses,
                self._level[:, :3] + self.tree.origin,
                100 * self.fills,
                self.free_surface_moments(trim_angle),
            ]
        )
        return rows + [Item(tank.name, *row) for tank, row in zip(self.tanks, figures.tolist(), strict=True)]
