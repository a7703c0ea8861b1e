"""Displacement from drafts read at the marks, and the lightship from an inclining test."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import shapely

from hullkit.arrays import Floats, finite_number
from hullkit.errors import InputError, by_name, named
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.cutting import cut, earth_axes
from hullkit.geometry.meshes.decks import silhouette
from hullkit.hydrostatics.loads import flotation
from hullkit.hydrostatics.righting import gz_curve
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.schema.keys import Keys, Name, Number, Positive
from hullkit.schema.ranges import lying, usually
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.conditions import Condition, Fills, fractions
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import NOMINALLY_FULL
from hullkit.vessel.weights import Weight, summed


class DraftMark(Keys):
    name: Name
    x: Number = lying("fitting", "x", default=...)
    y: Number = lying("fitting", "y", default=0.0)
    zero: Number | Literal["keel"] = lying("gear", "z", default="keel")  # the z from which it counts


class Move(Keys):
    """One reading. Both figures are from the start of the test, and positive to starboard."""

    moment: Number  # t.m
    deflection: Number


class IncliningKeys(Keys):
    drafts: dict[str, Number]
    pendulum: Positive = usually(None, 0.5, "size", most=3, default=...)
    moves: tuple[Move, ...]
    water_density: Positive | None = None
    fill: Fills = {}  # noqa: RUF012 - pydantic copies it
    aboard: tuple[Weight, ...] = ()  # during the test, and no part of the lightship
    missing: tuple[Weight, ...] = ()  # part of the lightship, and not aboard


@dataclass(frozen=True)
class Survey(Result):
    draft: float = column("Draft, moulded", "m")
    trim: float = column("Trim", "m")
    heel: float = column("Heel", "°", 2)
    hog: float = column("Hog", "m")
    displacement: float = column("Displacement", "t", 2)
    lcb: float = column("LCB", "m")
    tcb: float = column("TCB", "m")
    kb: float = column("KB", "m")
    lcg: float = column("LCG", "m")
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Inclining(Result):
    displacement: float = column("Displacement as inclined", "t", 2)
    gm: float = column("GM as inclined", "m")
    scatter: float = column("Greatest miss of a reading", "%", 2)
    mass: float = column("Lightship mass", "t", 2)
    lcg: float = column("Lightship LCG", "m")
    tcg: float = column("Lightship TCG", "m")
    kg: float = column("Lightship KG", "m")
    notes: tuple[Note, ...] = ()


def mark_zeros(hull: Hull, marks: tuple[DraftMark, ...]) -> dict[str, Floats]:
    """The point from which each mark counts: by default on the straight of the keel, carried on to the mark."""
    if not marks:
        return {}
    outline = shapely.get_coordinates(
        shapely.orient_polygons(silhouette(hull.moulded.mesh.solid, 1).simplify(1e-4 * hull.lpp))
    )
    run, rise = np.diff(outline, axis=0).T
    longest = int(np.argmax(run * (np.abs(rise) < 0.2 * run)))
    (x, z), slope = outline[longest], rise[longest] / run[longest]
    if run[longest] < 0.2 * hull.lpp or abs(rise[longest]) < 2e-4 * hull.lpp:
        z, slope = (
            hull.moulded.bounds[0, 2] if run[longest] < 0.2 * hull.lpp else min(outline[longest : longest + 2, 1]),
            0.0,
        )
    zeros = ((mark, z + slope * (mark.x - x) if mark.zero == "keel" else mark.zero) for mark in marks)
    return by_name(((mark.name, np.array([mark.x, mark.y, zero])) for mark, zero in zeros), "draft marks", hull.place)


def surveyed(hull: Hull, zeros: Mapping[str, Floats], readings: Mapping[str, float], kg: float | None) -> Survey:
    """The water's surface is fitted to the readings; with marks at three lengths, so is a parabola of hog or sag."""
    place = f"{hull.place}, readings"
    points = np.array([named(name, zeros, "draft mark", place) for name in readings]).reshape(-1, 3)
    heights = points[:, 2] + [finite_number(value, place) for value in readings.values()]
    along = (points[:, 0] - hull.midship) / hull.lpp
    lengths = 1 + np.count_nonzero(np.diff(np.sort(along)) > 0.1)
    if lengths < 2:
        raise InputError("these do not show the trim. Read marks both aft and forward.", place)
    terms = np.column_stack(
        [
            np.ones(len(along)),
            -along,
            -points[:, 1] * (points[:, 1].min() < 0 < points[:, 1].max()),
            (4 * along**2 - 1) * (lengths > 2),
        ]
    )
    fit = np.linalg.lstsq(terms, heights, rcond=None)[0]
    draft, trim, slope, hog = fit.tolist()

    # The plane is cut where it displaces the same as the parabola, which is found from the waterplane's moments.
    tree, heel = hull.mesh.tree, math.atan(slope)
    axes = earth_axes(heel, math.atan(trim / hull.lpp * math.cos(heel)))
    level = float((np.array([hull.midship, 0, draft]) - tree.origin) @ axes.up)
    wet = cut(tree, 0, axes, level, np.empty((0, 4)))
    if wet.lid_area <= 0:
        raise InputError(f"these put the water at {draft:.3f} m, off the hull. Check them.", place)
    middle = hull.midship - tree.origin[0]
    layer = hog * (4 * (wet.lid_uu - 2 * middle * wet.lid_u + middle**2 * wet.lid_area) / hull.lpp**2 - wet.lid_area)
    volume = wet.volume + layer
    lcb, tcb, kb = (tree.origin + (wet.moment + layer * np.array(flotation(wet, axes, level))) / volume).tolist()
    notes = []
    if (miss := np.abs(terms @ fit - heights).max()) > 0.01:
        notes.append(Note(f"these disagree by up to {1000 * miss:.0f} mm. Check them.", place, Kind.SLIP))
    if kg is None and abs(trim) > 1e-3 * hull.lpp:
        notes.append(Note("no KG is given, so the LCG is taken at the height of the waterline.", hull.place))
    lcg = lcb + ((draft if kg is None else kg) - kb) * trim / hull.lpp
    return Survey(
        draft - hog, trim, math.degrees(heel) + 0.0, hog, volume * hull.water_density, lcb, tcb, kb, lcg, tuple(notes)
    )


def inclined(ship: Ship, zeros: Mapping[str, Floats], test: IncliningKeys) -> Inclining:
    """KG is fitted to the hull's own KN at each reading's heel, so the metacentre need not stay still."""
    place = f"{ship.hull.place}, inclining"
    hull = replace(ship.hull, water_density=ship.hull.density(test.water_density))
    moments, tangents = np.array(
        [(0.0, 0.0), *((move.moment, move.deflection / test.pendulum) for move in test.moves)]
    ).T
    if moments @ tangents <= 0:
        raise InputError(
            "give at least one. Its moment and deflection are both positive to starboard.", f"{place}.moves"
        )
    start = surveyed(hull, zeros, test.drafts, 0.0)
    heels, kg, lcg = np.radians(start.heel) + np.arctan(tangents), start.draft, start.lcg
    terms = np.column_stack([np.sin(heels), -np.cos(heels)])
    for _ in range(2):  # the LCG follows from the KG where there is trim
        lcg = start.lcb + (kg - start.kb) * start.trim / hull.lpp
        spare = (
            gz_curve(hull, start.displacement, (lcg, 0, kg), np.degrees(heels)).gz
            - moments * np.cos(heels) / start.displacement
        )
        rise, tcg = np.linalg.lstsq(terms, spare, rcond=None)[0].tolist()
        kg += rise
    scatter = 100 * np.abs(terms @ (rise, tcg) - spare).max() * start.displacement / np.abs(moments).max()

    whole = Weight(name="As inclined", mass=start.displacement, cog=(lcg, tcg, kg))
    as_inclined = Condition(whole.name, (whole,))
    afloat = Loading(replace(ship, hull=hull), as_inclined)
    fills = fractions(test.fill, ship.tanks, f"{place}.fill")
    items = Loading(ship, replace(as_inclined, fills=fills)).items()[1:]
    liquids = [Weight(name=item.name, mass=item.mass, cog=(item.lcg, item.tcg, item.vcg)) for item in items]
    (mass, moment), (extra, extra_moment) = summed([whole, *test.missing]), summed([*test.aboard, *liquids])
    if extra >= mass:
        raise InputError(f"this weighs more than the {mass:.5g} t that the drafts show. Check both.", f"{place}.aboard")
    moment[2] -= sum(item.fsm for item in items if item.fill < 100 * NOMINALLY_FULL)
    notes = list(start.notes)
    if scatter > 3:
        notes.append(Note(f"a reading is {scatter:.1f} % off the line through the others.", place, Kind.SLIP))
    x, y, z = ((moment - extra_moment) / (mass - extra)).tolist()
    if z < hull.bounds[0, 2]:
        notes.append(
            Note(
                "this puts the lightship's KG below the keel. Check the moments and the deflections.", place, Kind.SLIP
            )
        )
    gm = afloat.metacentric[0] if afloat.upright is not None else math.nan
    return Inclining(start.displacement, gm, scatter, mass - extra, x, y, z, tuple(notes))
