"""The fills that give a draft, a trim and a heel, by linear programming.

The attitude fixes her buoyancy, which leaves three equations in the tanks' masses: their sum and their two moments.
A vertex of such a program has at most three slack tanks or pairs. A liquid's centre moves as its tank fills, so the
program is solved again from each answer. The first rounds choose the tanks, and the later ones only adjust them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import EquilibriumError, InputError, named
from hullkit.hydrostatics.loads import below, flotation, level_for_volume, liquid_states
from hullkit.notes import Kind, Note
from hullkit.operations.contact import Contact, Pose, balance, rest
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.conditions import Ballast, Condition
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import Space, by_any_name

_CHOOSING, _MOST_ROUNDS = 5, 16
_MISSES = np.array([1e2, 1e5, 1e6])  # the cost of missing each equation: her draft gives way first, and her heel last
_TIE = 0.002  # a cost that only decides between plans of much the same water
_CLOSE, _CLOSE_ANGLE = 0.002, 0.02  # m, and degrees


class Aim(NamedTuple):
    draft: float | None = None
    trim: float = 0.0
    heel: float = 0.0

    def is_met_by(self, contact: Contact) -> bool:
        water = contact.water
        errors = water.trim - self.trim, 0.0 if self.draft is None else water.draft - self.draft
        return max(map(abs, errors)) < _CLOSE and abs(contact.heel - self.heel) < _CLOSE_ANGLE


@dataclass(frozen=True, eq=False)
class BallastPlan(Result):
    """Her draft, trim, heel and GM are those at which she floats with these masses."""

    condition: str
    masses: dict[str, float]
    fills: dict[str, float]
    draft: float = column("Draft", "m")
    trim: float = column("Trim", "m")
    heel: float = column("Heel", "°", 2)
    gm: float = column("GM", "m")
    displacement: float = column("Displacement", "t", 2)
    notes: tuple[Note, ...] = ()
    loaded: Condition | None = field(default=None, repr=False)


def named_tanks(ship: Ship, names: Sequence[str], place: str) -> list[Space]:
    known = {"*": list(ship.tanks)} | by_any_name(ship.tanks)
    return list(dict.fromkeys(tank for name in names for tank in named(name, known, "tank", place)))


def capacities(tanks: Sequence[Space]) -> Floats:
    """In tonnes."""
    return np.array([tank.capacity * (tank.density or 0.0) for tank in tanks])


def contents(condition: Condition, tanks: Sequence[Space]) -> Floats:
    return np.asarray(capacities(tanks) * [condition.fills.get(tank.name, 0.0) for tank in tanks])


def filled(condition: Condition, tanks: Sequence[Space], masses: Floats) -> Condition:
    fills = np.clip(masses / capacities(tanks), 0, 1).round(12).tolist()
    return replace(
        condition, fills=condition.fills | {tank.name: fill for tank, fill in zip(tanks, fills, strict=True)}
    )


def _pose(loading: Loading, aim: Aim) -> Pose:
    hull, tree, load, heel = loading.ship.hull, loading.tree, loading.load, math.radians(aim.heel)
    pose = Pose(0.0, math.atan(aim.trim / hull.lpp * math.cos(heel)), heel)
    if aim.draft is not None:
        return pose._replace(level=float((np.array([hull.midship, 0, aim.draft]) - tree.origin) @ pose.axes.up))
    volume = load.volume + min(0.0, loading.reserve - 1e-3 * load.volume)
    return pose._replace(level=level_for_volume(tree, load.bodies, load.shares, pose.axes, volume, 0.0, 1e-10)[0])


def _equations(loading: Loading, tanks: Sequence[Space], aim: Aim, *, choosing: bool) -> tuple[Floats, Floats, Floats]:
    """What a tonne in each tank adds to her mass and to her moments about the centre of flotation, what is to be
    added, and the height of each tonne. Lengths are over her size."""
    tree, load, pose, roots = loading.tree, loading.load, _pose(loading, aim), loading.ship.afloat[1]
    axes = pose.axes
    fills = np.array([loading.condition.fills.get(tank.name, 0.0) for tank in tanks])
    fills = np.where(fills > 1e-6, fills, 1.0) if choosing else fills
    volumes = np.clip(fills, 1e-3, 0.999) * [tank.mesh.volume for tank in tanks]
    states = liquid_states(tree, np.array([roots[tank] for tank in tanks]), volumes, pose.heel, pose.trim)
    centre = flotation(below(tree, load.bodies, load.shares, axes, pose.level, tree.boxes[:0]), axes, pose.level)
    places = ((states[:, :3] if choosing else states[:, 3:6]) - centre) @ np.transpose(axes) / tree.size
    excess = loading.mass * balance(loading, load, pose).load
    excess[1:] -= excess[0] * (np.array(axes[:2]) @ centre) / tree.size
    return np.vstack([np.ones(len(tanks)), places[:, :2].T]), -excess, places[:, 2]


def _pairs(tanks: Sequence[Space]) -> Floats:
    """A row for each mirrored pair, which gives the difference of its two masses."""
    rows = np.eye(len(tanks))
    twins = (pair for pair in combinations(range(len(tanks)), 2) if tanks[pair[0]].group == tanks[pair[1]].group)
    return np.reshape([rows[one] - rows[other] for one, other in twins], (-1, len(tanks)))


def ballasted(
    ship: Ship, condition: Condition, tanks: Sequence[Space], aim: Aim, pumped: float | None = None
) -> Condition:
    """As near to the aim as the tanks can bring her, with the least water, and that low and alike on both sides. Where
    `pumped` is given, it is the most that may be moved, in and out together, and the least is moved."""
    from scipy.optimize import linprog

    if not tanks:
        return condition
    count, full, start, pairs = len(tanks), capacities(tanks), contents(condition, tanks), _pairs(tanks)
    rows = slice(1, 3) if aim.draft is None else slice(0, 3)
    misses, nothing = np.tile(_MISSES[rows], 2), np.zeros(count)
    # The unknowns: the masses; the sizes of their changes from the start, of those in this round, and of each pair's
    # difference; and each miss, either way.
    measured = np.vstack([np.eye(count), np.eye(count), pairs])
    sizes, either_way = -np.eye(len(measured)), np.eye(len(misses) // 2)
    moved = np.concatenate([nothing, nothing + 1, nothing, np.zeros(len(pairs))])
    limits = np.pad(np.block([[measured, sizes], [-measured, sizes], [moved]]), ((0, 0), (0, len(misses))))
    bounds = [(0, most) for most in full] + [(0, None)] * (len(measured) + len(misses))
    masses, budget = start, min(full.sum(), math.inf if pumped is None else pumped)
    for number in range(_MOST_ROUNDS):
        loading = Loading(ship, filled(condition, tanks, masses))
        slopes, wanted, heights = _equations(loading, tanks, aim, choosing=number < _CHOOSING)
        if number >= _CHOOSING:
            costs = nothing, nothing, np.where((masses > 1e-6 * full) & (masses < (1 - 1e-6) * full), 0.1, 1.0)
        elif pumped is None:
            costs = 1 + _TIE * heights, nothing, nothing + 1e-6
        else:
            costs = nothing, nothing + 1, nothing + 1e-6
        sums = np.hstack([slopes[rows], np.zeros((len(either_way), len(measured))), either_way, -either_way])
        bases = np.concatenate([start, masses, np.zeros(len(pairs))])
        answer = linprog(
            np.concatenate([*costs, np.full(len(pairs), _TIE), misses]),
            *(limits, np.concatenate([bases, -bases, [budget]])),
            *(sums, (wanted + slopes @ masses)[rows]),
            bounds,
        )
        if not answer.success:
            break
        before, masses = masses, np.clip(answer.x[:count], 0, full)
        if np.abs(masses - before).max() < 1e-7 * full.max():
            break
    return filled(condition, tanks, masses)


def floated(ship: Ship, condition: Condition, aim: Aim) -> Contact | None:
    loading = Loading(ship, condition)
    return None if loading.upright is None else rest(loading, start=_pose(loading, aim._replace(draft=None)))


def plan(ship: Ship, condition: Condition, keys: Ballast, place: str) -> BallastPlan:
    tanks, aim = named_tanks(ship, keys.tanks, place), Aim(keys.draft, keys.trim, keys.heel)
    if not tanks:
        raise InputError("there is no tank to fill. Name her ballast tanks.", place)
    loaded = ballasted(ship, condition, tanks, aim)
    if (contact := floated(ship, loaded, aim)) is None:
        raise EquilibriumError("with this ballast she sinks or capsizes. Ask for less, or lighten her.", place)
    water, notes = contact.water, []
    if not aim.is_met_by(contact):
        asked = "" if aim.draft is None else f"a draft of {aim.draft:g} m, "
        raise InputError(
            f"these tanks cannot give {asked}a trim of {aim.trim:g} m and a heel of {aim.heel:g}°. The nearest is a "
            f"draft of {water.draft:.3f} m, with a trim of {water.trim:z.3f} m and a heel of {contact.heel:z.2f}°.",
            place,
        )
    if (gm := float(contact.loading.metacentric[0])) <= 0:
        notes.append(Note("her GM is negative, so she will loll", place, Kind.FINDING))
    if contact.freeboard < 0:
        notes.append(Note("her deck edge is under water", place, Kind.FINDING))
    names = [tank.name for tank in tanks]
    return BallastPlan(
        condition.name,
        dict(zip(names, contents(loaded, tanks).tolist(), strict=True)),
        {name: loaded.fills[name] for name in names},
        water.draft,
        round(water.trim, 6) + 0.0,
        contact.heel,
        gm,
        contact.loading.mass,
        tuple(notes),
        loaded,
    )
