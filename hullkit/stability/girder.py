"""Shear force and bending moment along the hull girder, upright, in still water or poised on a wave."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.geometry.meshes.strips import cumulative_below
from hullkit.hydrostatics.loads import SHARE, SURFACE, gravity
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import Column, column, number_column, text_column
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading
from hullkit.units import GRAVITY
from hullkit.vessel.conditions import Condition
from hullkit.vessel.ship import Ship
from hullkit.vessel.weights import Weight

_STRIPS = 200


@dataclass(frozen=True, eq=False)
class GirderLoads(Result):
    """Shear is the weight less the buoyancy aft of x. Hogging is positive. A vessel that sinks has empty curves."""

    name: str
    x: Floats = column("x", "m")
    weight: Floats = column("Weight", "t/m")
    buoyancy: Floats = column("Buoyancy", "t/m")
    shear: Floats = column("Shear force", "kN", 1)
    moment: Floats = column("Bending moment", "kN·m", 1)
    draft: float = math.nan
    trim: float = math.nan
    notes: tuple[Note, ...] = ()


class Support(NamedTuple):
    """A ship that is partly carried by the ground, by blocks or by the ways."""

    name: str
    loading: Loading
    water: Waterline
    reactions: Sequence[Weight]


def spread(weight: Weight, x: Floats) -> Floats:
    """Aft of each x (n, 3): the mass, and its moments about x = 0 and z = 0.

    A spread weight is a trapezium with its stated centre; or a shorter triangle, if that is outside the middle third.
    """
    centre = weight.cog[0]
    share, moment = (x >= centre) * 1.0, (x >= centre) * centre
    if weight.x:
        start, end = max(weight.x[0], 3 * centre - 2 * weight.x[1]), min(weight.x[1], 3 * centre - 2 * weight.x[0])
        t, tilt = np.clip((x - start) / (end - start), 0, 1), 12 * ((centre - start) / (end - start) - 0.5)
        share = t + tilt * (t**2 - t) / 2
        moment = start * share + (end - start) * (t**2 / 2 + tilt * (t**3 / 3 - t**2 / 4))
    return np.asarray(weight.total * np.column_stack([share, moment, share * weight.cog[2]]))


def _stations(loading: Loading, reactions: Sequence[Weight] = ()) -> Floats:
    """Even ones, each end of a load, and both sides of a point load."""
    ship, weights = loading.ship, (*loading.condition.weights, *reactions)
    gap = 1e-7 * ship.hull.lpp
    marks = [end for weight in weights for end in weight.x or (weight.cog[0] - gap, weight.cog[0] + gap)]
    bodies = [*ship.buoyant_meshes, *(tank.mesh for tank in loading.tanks)]
    marks += [end for mesh in bodies for end in mesh.bounds[:, 0]]
    x = np.union1d(np.linspace(min(marks), max(marks), _STRIPS + 1), marks)
    return np.asarray(x[np.append(np.diff(x) > gap / 10, True)])


def _buoyancy(loading: Loading, x: Floats, heights: Floats) -> Floats:
    ship = loading.ship
    bodies = [(mesh, 1.0) for mesh in ship.buoyant_meshes]
    bodies += [(space.mesh, -permeability) for space, permeability in loading.flood.spaces.items()]
    volumes = [share * cumulative_below(mesh, x, heights) for mesh, share in bodies]
    return np.asarray(ship.hull.water_density * np.sum(volumes, axis=0))


def girder(ship: Ship, condition: Condition, wave: float) -> GirderLoads:
    """The wave is a sine as long as lpp. A positive height puts its crest amidships, and a negative one its trough."""
    hull, loading = ship.hull, Loading(ship, condition.as_it_lies)
    none = np.empty(0)
    sunk = GirderLoads(
        condition.name, none, none, none, none, none, notes=(Note("the vessel sinks", kind=Kind.FINDING),)
    )
    if loading.upright is None:
        return sunk
    x, load = _stations(loading), loading.load
    crest = wave / 2 * np.cos(2 * np.pi * (x - hull.midship) / hull.lpp)

    def imbalance(state: Floats) -> Floats:
        mass, moment_x, moment_z = _buoyancy(loading, x, Waterline(hull, *state).at(x) + crest)[-1] / loading.mass
        cog = loading.tree.origin + gravity(loading.tree, load, earth_axes(0.0, math.atan(state[1] / hull.lpp)))[0]
        return np.array(
            [mass - 1, (moment_x - mass * cog[0] - (moment_z - mass * cog[2]) * state[1] / hull.lpp) / hull.lpp]
        )

    water = Waterline.of(hull, 0.0, loading.upright)
    if wave:
        from scipy.optimize import root

        # The offset gives its finite differences a step to take where the trim is nothing.
        state = (
            root(lambda far: imbalance(far - hull.lpp), np.array([water.draft, water.trim]) + hull.lpp, tol=1e-12).x
            - hull.lpp
        )
        if np.abs(imbalance(state)).max() > 1e-8:
            return replace(sunk, notes=(Note("the vessel finds no balance on this wave", kind=Kind.FINDING),))
        water = Waterline(hull, *state.tolist())

    return _summed(condition.name, loading, x, water, _buoyancy(loading, x, water.at(x) + crest))


def supported(support: Support) -> GirderLoads:
    """Its `buoyancy` has the reactions in it."""
    name, loading, water, reactions = support
    x = _stations(loading, reactions)
    upthrust = np.sum([_buoyancy(loading, x, water.at(x)), *(spread(each, x) for each in reactions)], axis=0)
    return _summed(name, loading, x, water, upthrust)


def _summed(name: str, loading: Loading, x: Floats, water: Waterline, upthrust: Floats) -> GirderLoads:
    ship, hull, condition, load = loading.ship, loading.ship.hull, loading.condition, loading.load
    angle, roots = math.atan(water.trim / hull.lpp), ship.forest_for(loading.flooded)[1]
    gravity(loading.tree, load, earth_axes(0.0, angle))
    weight = np.sum([np.zeros((len(x), 3)), *(spread(each, x) for each in condition.weights)], axis=0)
    liquids = dict(zip(load.tanks.tolist(), load.liquids, strict=True))
    for tank, mass in zip(loading.tanks, loading.masses, strict=True):
        level, density = np.full(len(x), hull.bounds[1, 2] + 1), mass / tank.mesh.volume
        if (liquid := liquids.get(roots[tank])) is not None:
            at, _, z = liquid[SURFACE:] + loading.tree.origin
            level, density = z + (at - x) * math.tan(angle), liquid[SHARE] * loading.mass
        weight += density * cumulative_below(tank.mesh, x, level)
    force, moment_x, moment_z = GRAVITY * (weight - upthrust).T
    # Forces are vertical, so their arms are horizontal: under trim, heights count too. Moments are about mid-depth.
    moment = math.cos(angle) * (x * force - moment_x) - math.sin(angle) * (hull.bounds[:, 2].mean() * force - moment_z)

    def per_metre(running: Floats) -> Floats:
        aft, fore = (np.clip(x + way * hull.lpp / _STRIPS, x[0], x[-1]) for way in (-1, 1))
        return np.asarray((np.interp(fore, x, running) - np.interp(aft, x, running)) / (fore - aft))

    notes = [caution] if loading.upright is not None and (caution := upright_caution(loading)) else []
    if heavy := [each.name for each in condition.weights if each.x is None and each.total > 0.2 * loading.mass]:
        notes.append(Note(f"'{heavy[0]}' is a point load, which overstates the moment; spread it with `x`"))
    return GirderLoads(
        name,
        x,
        per_metre(weight[:, 0]),
        per_metre(upthrust[:, 0]),
        force,
        moment,
        water.draft,
        water.trim,
        tuple(notes),
    )


def peak_columns(results: Sequence[GirderLoads]) -> list[Column]:
    table = [text_column("name", "Condition", (result.name for result in results))]
    for key, label, unit in (("shear", "Greatest shear", "kN"), ("moment", "Greatest moment", "kN·m")):
        curves = [(result.x, getattr(result, key)) for result in results]
        peaks = [(x[np.abs(y).argmax()], y[np.abs(y).argmax()]) if len(x) else (math.nan, math.nan) for x, y in curves]
        table += [
            number_column(key, label, unit, 1, (y for _, y in peaks)),
            number_column(f"{key}_x", "At x", "m", 2, (x for x, _ in peaks)),
        ]
    return table


class Worst(NamedTuple):
    water: str
    condition: str
    value: float
    x: float


def worst_loads(by_water: Mapping[str, Sequence[GirderLoads]]) -> dict[str, Worst]:
    """Over every condition in each water."""
    curves = [(water, each) for water, results in by_water.items() for each in results if len(each.x)]
    measures: dict[str, tuple[str, Callable[[Floats], Floats]]] = {
        "Hogging moment (kN·m)": ("moment", np.positive),
        "Sagging moment (kN·m)": ("moment", np.negative),
        "Shear force (kN)": ("shear", np.abs),
    }
    worst = {}
    for label, (key, size) in measures.items() if curves else ():
        water, result = curves[int(np.argmax([size(getattr(each, key)).max() for _, each in curves]))]
        at = size(getattr(result, key)).argmax()
        worst[label] = Worst(water, result.name, float(getattr(result, key)[at]), float(result.x[at]))
    return worst


def worst_columns(worst: Mapping[str, Worst]) -> list[Column]:
    return [
        text_column("load", "The worst", worst),
        number_column("value", "Value", "", 1, (each.value for each in worst.values())),
        number_column("x", "At x", "m", 2, (each.x for each in worst.values())),
        text_column("condition", "Condition", (each.condition for each in worst.values())),
        text_column("water", "Water", (each.water for each in worst.values())),
    ]
