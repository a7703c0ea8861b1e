"""A condition, intact or damaged, as the solver takes it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import InputError
from hullkit.geometry.meshes.tree import D, Tree
from hullkit.hydrostatics import solver
from hullkit.hydrostatics.loads import Load, liquid_states
from hullkit.output.tables import column
from hullkit.stability import slack_tanks
from hullkit.vessel.conditions import Condition
from hullkit.vessel.openings import Opening
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import NOMINALLY_FULL, Space
from hullkit.vessel.weights import summed

_TRACE = 1e-7  # of a tank: less than this is neither liquid nor air
STEEPEST_REST = math.radians(45)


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


@dataclass(frozen=True, eq=False)
class Flood:
    """The spaces that are open to the sea, each with its permeability."""

    spaces: Mapping[Space, float] = field(default_factory=dict)
    passed: tuple[Opening, ...] = ()  # those through which the water has spread
    # At an intermediate stage: its share of the flooding, and the sea's gross volume in each space at the end.
    share: float = 1.0
    final: Mapping[Space, float] = field(default_factory=dict)
    filling: frozenset[Space] | None = None  # the spaces that the share is of, if the others are flooded already
    bares_houses: bool = False  # whether what is flooded above the deck keeps no buoyancy at all

    @classmethod
    def of(cls, spaces: Sequence[Space]) -> "Flood":
        return cls({space: space.permeability for space in spaces})

    def is_filling(self, space: Space) -> bool:
        return self.share < 1 and (self.filling is None or space in self.filling)

    def reaches(self, x: Sequence[float]) -> bool:
        """Whether any of it lies in that stretch of the ship."""
        return any(space.bounds[0, 0] < x[1] and x[0] < space.bounds[1, 0] for space in self.spaces)


INTACT = Flood()


class Loading:
    """A flooded tank loses its contents, and a flooded space its buoyancy. At an intermediate stage each holds a
    liquid instead, which is on its way from what it held to the sea water that it will hold. Tanks that are
    `taken_slack` count with their greatest free surface."""

    def __init__(
        self, ship: Ship, condition: Condition, flood: Flood = INTACT, taken_slack: Sequence[Space] = ()
    ) -> None:
        self._taken_slack = taken_slack
        self.ship, self.condition, self.flood, self.flooded = ship, condition, flood, tuple(flood.spaces)
        self.tree: Tree
        self.tree, roots = ship.forest_for(self.flooded, whole=flood.bares_houses)
        shares = {0: 1.0} | {roots[block]: 1.0 for block in ship.blocks if block.buoyant}
        shares |= {roots[stack]: 1 - stack.permeability for stack in condition.timber if not flood.reaches(stack.x)}
        lost = {space: permeability for space, permeability in flood.spaces.items() if not flood.is_filling(space)}
        shares |= {roots[space]: -permeability for space, permeability in lost.items() if space in roots}
        for space, permeability in lost.items() if flood.bares_houses else ():
            if part := ship.parts_above_deck.get(space):
                shares[roots[part]] = permeability - 1
        self._bodies, self._shares = np.array(list(shares), dtype=np.int64), np.array(list(shares.values()))

        liquids = {  # the fill of each, and the mass of each cubic metre of its room
            tank: (condition.fills.get(tank.name, 0.0), (tank.density or 0.0) * tank.permeability)
            for tank in ship.tanks
        }
        for space in self.flooded:
            fill, density = liquids.pop(space, (0.0, 0.0))
            if flood.is_filling(space) and space in roots:
                own, sea = (
                    (1 - flood.share) * fill,
                    flood.share * flood.final[space] * 6 / self.tree.sums[roots[space], D],
                )
                mass = own * density + sea * ship.hull.water_density * flood.spaces[space]
                liquids[space] = min(own + sea, 1.0), mass / (own + sea or 1.0)
        self.tanks = [tank for tank, (fill, _) in liquids.items() if fill > _TRACE]
        self._roots: Ints = np.array([roots[tank] for tank in self.tanks], dtype=np.int64)
        self.fills = np.array([liquids[tank][0] for tank in self.tanks])
        self._rooms = self.tree.sums[self._roots, D] / 6
        self._densities = np.array([liquids[tank][1] for tank in self.tanks])
        self.masses = self._densities * self._rooms * self.fills
        self._level = liquid_states(self.tree, self._roots, self._rooms * self.fills, 0.0, 0.0)

        solid, moment = summed(condition.weights)
        self.mass = solid + float(self.masses.sum())
        if self.mass <= 0:
            raise InputError(
                "this weighs nothing. Give [[weights]].", f"{ship.hull.place}, conditions '{condition.name}'"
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
            sides = (liquid_states(self.tree, self._roots[cargo], volumes, math.radians(own), 0.0) for own in (5, -5))
            inertia[cargo] = np.maximum(*(side[:, 6] for side in sides))
        return np.asarray(inertia * self._densities)

    def lacking(self, tanks: Sequence[Space]) -> dict[Space, float]:
        """By how much each one's free-surface moment falls short of its greatest."""
        actual = dict(zip(self.tanks, self.free_surface_moments().tolist(), strict=True))
        greatest = self.ship.greatest_moments
        return {tank: max(0.0, greatest[tank] - actual.get(tank, 0.0)) for tank in tanks if tank not in self.flooded}

    @cached_property
    def allowances(self) -> dict[Space, float]:
        """What the rule adds to the actual moments."""
        return self.lacking([*slack_tanks.counted(self.ship, self.condition), *self._taken_slack])

    @cached_property
    def _held(self) -> np.ndarray:
        """A tank that has an allowance does not move, and its whole moment is a rise of G. A film of liquid has the
        full moment upright, but would lose it at the first degrees of heel. Where the allowance is only advised, a
        liquid that is about half way up its tank still moves, since that is as bad as its real shift can be."""
        advised = self.condition.slack_rules == {"advised"} and self.condition.inputs.slack_tanks == "actual"
        return np.array(
            [
                tank in self.allowances and not (advised and 0.3 <= fill <= 0.7 and tank not in self._taken_slack)
                for tank, fill in zip(self.tanks, self.fills, strict=True)
            ],
            dtype=bool,
        )

    @property
    def virtual_rise(self) -> float:
        """Of G: all that the allowances put in the place of moving liquid."""
        return float(self._allowed_rise + self.free_surface_moments() @ self._held / self.mass)

    @cached_property
    def _allowed_rise(self) -> float:
        return sum(self.allowances.values()) / self.mass

    @cached_property
    def openings(self) -> list[Opening]:
        """Those through which more water can get in."""
        return [each for each in self.ship.openings.values() if each.lets_in(self.flooded)]

    def _with_moving(self, moving: np.ndarray, rise: float = 0.0) -> Load:
        """With some liquids free to move, and the others frozen where they lie upright."""
        if self.allowances:
            moving = moving & ~self._held
            rise += self.virtual_rise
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
        return self.condition.inputs.free_surface == "shift" or self.flood.share < 1

    @cached_property
    def load(self) -> Load:
        if self.shifts_liquids:
            return self._with_moving((self.fills < 1 - _TRACE) | self._full_cargo)
        rise = self.free_surface_moments() @ ~self._held / self.mass
        return self._with_moving(np.zeros(len(self.tanks), dtype=bool), rise)

    @cached_property
    def upright(self) -> Floats | None:
        """The solver's row at no heel and free trim; None if the vessel sinks, or stands on end."""
        if self.reserve <= 0:
            return None
        row = solver.righting_levers(self.tree, self.load, np.zeros(1), 0.0, True)[0]
        return row if row[solver.TRIM_STIFFNESS] > 0 and abs(row[solver.TRIM]) < STEEPEST_REST else None

    @cached_property
    def metacentric(self) -> tuple[float, float, float]:
        """Upright: the fluid GM, the longitudinal GM, and what free surfaces have taken from the first."""
        assert self.upright is not None
        row = self.upright
        if not self.shifts_liquids:
            loss = self.free_surface_moments().sum() / self.mass + self._allowed_rise
            return row[solver.HEEL_STIFFNESS], row[solver.TRIM_STIFFNESS], loss
        if len(self.load.tanks) > (self._slack & ~self._held).sum():
            row = solver.righting_levers(
                self.tree, self._with_moving(self._slack), np.zeros(1), row[solver.TRIM], False
            )[0]
        moved = self.free_surface_moments(float(row[solver.TRIM]))
        losses = self._by_rule(moved)
        gm = row[solver.HEEL_STIFFNESS] - moved @ (self._full_cargo & ~self._held) / self.mass
        return gm, row[solver.TRIM_STIFFNESS], losses.sum() / self.mass + self._allowed_rise

    def _by_rule(self, moments: Floats) -> Floats:
        """A tank that has an allowance has its moment on level keel, so that the two make its greatest."""
        if not self.allowances:
            return moments
        return np.where(self._held, self.free_surface_moments(), moments)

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
                weight.name + (f" ({weight.count})" if weight.count != 1 else ""),
                weight.total,
                *weight.cog,
                math.nan,
                math.nan,
            )
            for weight in self.condition.weights
        ]
        trim_angle = float(self.upright[solver.TRIM]) if self.upright is not None and self.shifts_liquids else 0.0
        figures = np.column_stack(
            [
                self.masses,
                self._level[:, :3] + self.tree.origin,
                100 * self.fills,
                self._by_rule(self.free_surface_moments(trim_angle))
                + [self.allowances.get(tank, 0.0) for tank in self.tanks],
            ]
        )
        rows += [Item(tank.name, *row) for tank, row in zip(self.tanks, figures.tolist(), strict=True)]
        for tank, moment in self.allowances.items():
            x, y, z = tank.mesh.centroid.tolist()
            if tank not in self.tanks:
                rows.append(Item(tank.name, 0.0, x, y, z, 0.0, moment))
        return rows
