"""The floating solver: the sinkage and trim at which a heeled hull carries its load.

Newton's method, with the waterplane's moments as the exact Jacobian, takes about three cuts an angle from the last
angle's centre of flotation. Where it strays, bracketed searches take over. Positions are from the tree's origin and
angles in radians.
"""

import math
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.compiled import compiled
from hullkit.geometry.meshes.cutting import Axes, Cut, Vector, dot, earth_axes, plus
from hullkit.geometry.meshes.tree import Tree
from hullkit.hydrostatics.loads import TOLERANCE, Load, below, flotation, gravity, inertias, level_for_volume

STEEPEST_TRIM = math.radians(89)
_STEEPEST_UNSTABLE_TRIM = math.radians(30)
_TRIM_STEP = math.radians(4)
_FIRST_GUESS = 0.01  # of the volume, for the waterplane that the first angle starts from

# Columns of a result. SLOPE is that of GZ; RISE is the height of G above B, whose own slope is GZ cos(trim).
GZ, TRIM, TRIM_STIFFNESS, HEEL_STIFFNESS, SLOPE, RISE, LEVEL, FLOTATION, COLUMNS = 0, 1, 2, 3, 4, 5, 6, 7, 10


class _State(NamedTuple):
    level: float  # NaN if none was found
    trim: float
    arm: Vector  # from the centre of gravity to the centre of buoyancy: along, across and up
    stiffness: Vector  # the longitudinal and transverse metacentric heights, and their coupling
    centre: Vector  # of flotation


@compiled
def _state(tree: Tree, load: Load, axes: Axes, level: float, trim: float, wet: Cut) -> _State:
    cog, loss = gravity(tree, load, axes)
    gap = plus((-cog[0], -cog[1], -cog[2]), 1 / wet.volume, wet.moment)
    arm = (dot(gap, axes.along), dot(gap, axes.across), dot(gap, axes.up))
    stiffness = plus((arm[2] - loss[0], arm[2] - loss[1], -loss[2]), 1 / wet.volume, inertias(wet))
    return _State(level, trim, arm, stiffness, flotation(wet, axes, level))


@compiled
def _floated(tree: Tree, load: Load, heel: float, trim: float, pivot: Vector) -> _State:
    """At a fixed trim."""
    axes = earth_axes(heel, trim)
    level, wet = level_for_volume(tree, load.bodies, load.shares, axes, load.volume, dot(pivot, axes.up), TOLERANCE)
    return _state(tree, load, axes, level, trim, wet)


@compiled
def _newton(tree: Tree, load: Load, heel: float, trim: float, pivot: Vector) -> _State:
    """Level and trim together. It gives up if the steps grow large or the hull is unstable in trim."""
    for _ in range(10):
        axes = earth_axes(heel, trim)
        level = dot(pivot, axes.up)
        wet = below(tree, load.bodies, load.shares, axes, level, tree.boxes[:0])
        if wet.volume <= 0 or wet.lid_area <= 0:
            break
        state, excess = _state(tree, load, axes, level, trim, wet), wet.volume - load.volume
        if abs(excess) <= TOLERANCE * load.volume and abs(state.arm[0]) <= TOLERANCE * tree.size:
            return state
        # Take off the excess as a layer at the centre of flotation, then turn about that centre.
        layer_arm = wet.lid_u / wet.lid_area - dot(wet.moment, axes.along) / wet.volume + state.arm[0]
        turn = (state.arm[0] - layer_arm * excess / wet.volume) / state.stiffness[0]
        if not (state.stiffness[0] > 0 and abs(turn) < _TRIM_STEP and abs(trim + turn) < STEEPEST_TRIM):
            break
        pivot = plus(state.centre, -excess / wet.lid_area, axes.up)
        trim += turn
    return _State(math.nan, trim, pivot, pivot, pivot)


@compiled
def _march(tree: Tree, load: Load, heel: float, trim: float, pivot: Vector, sense: float) -> _State:
    """Let the hull trim the way its moment turns it until the moment vanishes.

    With a `sense` of -1 it goes against the moment, to find a balance that is unstable.
    """
    steepest = STEEPEST_TRIM if sense > 0 else _STEEPEST_UNSTABLE_TRIM
    low, high = -math.inf, math.inf
    for _ in range(200):
        state = _floated(tree, load, heel, trim, pivot)
        if math.isnan(state.level):
            break
        arm, stiffness = sense * state.arm[0], sense * state.stiffness[0]
        if abs(arm) <= TOLERANCE * tree.size or (high - low < 1e-14 and abs(arm) <= 1e-7 * tree.size):
            return state
        if arm > 0:
            low = trim
        else:
            high = trim
        turn = min(abs(arm / stiffness), _TRIM_STEP) if stiffness > 0 else _TRIM_STEP
        trim += math.copysign(turn, arm)
        if not low < trim < high or turn > 0.7 * (high - low):
            trim = (low + high) / 2
        if not abs(trim) < steepest:
            break
        pivot = state.centre
    return _State(math.nan, trim, pivot, pivot, pivot)


@compiled
def _solve(tree: Tree, load: Load, heel: float, free: bool, start: Floats, row: Floats) -> None:
    """Fill `row` from the trim and the centre of flotation of `start`; with NaN if there is no equilibrium."""
    trim, pivot = start[TRIM], (start[FLOTATION], start[FLOTATION + 1], start[FLOTATION + 2])
    state = _newton(tree, load, heel, trim, pivot) if free else _floated(tree, load, heel, trim, pivot)
    for sense in (1.0, -1.0):
        if free and math.isnan(state.level):
            state = _march(tree, load, heel, trim if sense > 0 else 0.0, pivot, sense)
    if math.isnan(state.level):
        row[:] = math.nan
        return
    along, across, coupling = state.stiffness
    row[GZ], row[RISE], row[TRIM], row[LEVEL] = -state.arm[1], -state.arm[2], state.trim, state.level
    row[TRIM_STIFFNESS], row[HEEL_STIFFNESS] = along, across
    row[SLOPE] = (across - (coupling * coupling / along if free and along else 0.0)) * math.cos(state.trim)
    row[FLOTATION], row[FLOTATION + 1], row[FLOTATION + 2] = state.centre


@compiled
def righting_levers(tree: Tree, load: Load, heels: Floats, trim: float, free: bool) -> Floats:
    """A row for each of the ascending `heels`. Each side is worked outwards from upright, as the hull would heel."""
    results = np.empty((len(heels), COLUMNS))
    first_starboard = 0
    while first_starboard < len(heels) and heels[first_starboard] < 0:
        first_starboard += 1
    upright, axes = np.zeros(COLUMNS), earth_axes(0.0, trim)
    level, wet = level_for_volume(tree, load.bodies, load.shares, axes, load.volume, 0.0, _FIRST_GUESS)
    upright[TRIM] = trim
    upright[FLOTATION], upright[FLOTATION + 1], upright[FLOTATION + 2] = flotation(wet, axes, level)
    for index, direction in ((first_starboard, 1), (first_starboard - 1, -1)):
        start = upright
        while 0 <= index < len(heels):
            _solve(tree, load, heels[index], free, start, results[index])
            if not math.isnan(results[index, GZ]):
                start = results[index]
            index += direction
    return results


@compiled
def levers_from(tree: Tree, load: Load, heels: Floats, starts: Floats) -> Floats:
    """A row at free trim for each heel, from the row of a heel nearby; or from the last, where that row is NaN."""
    results = np.empty((len(heels), COLUMNS))
    for index in range(len(heels)):
        start = results[index - 1] if index and math.isnan(starts[index, GZ]) else starts[index]
        _solve(tree, load, heels[index], True, start, results[index])
    return results


@compiled
def level_buoyancy_centre(tree: Tree, load: Load) -> float:
    """How far the centre of buoyancy lies ahead of the load's, upright and on level keel."""
    state = _floated(tree, load, 0.0, 0.0, (0.0, 0.0, 0.0))
    return math.nan if math.isnan(state.level) else state.arm[0]
