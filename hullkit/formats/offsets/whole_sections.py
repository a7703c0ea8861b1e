"""Sections that cover both sides, and whose sides differ: each parted into a port and a starboard half."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.arrays import Bools, Floats
from hullkit.errors import InputError
from hullkit.formats.offsets.half_sections import ASYMMETRY, a_hair_past, half_section, port_arc
from hullkit.geometry.offsets import Offsets, Section
from hullkit.notes import Note

_MOST_SLIPS = 2  # a mistyped point leaves itself and its twin unmatched, and is no reason to take a hull as lopsided


class Listed(NamedTuple):
    """A section as its file lists it."""

    x: float
    points: Floats  # (n, 2): y and z
    place: str
    knuckles: Bools | None = None


def listed_sections(listed: Sequence[Listed], offsets: Offsets, *, turned: bool, half: bool | None) -> Offsets:
    """`offsets` with these as its sections. In a file that is `turned` end for end, y runs to starboard.

    `half` says whether they are half sections; by default they are, unless most cross the centreplane.
    """
    if past := [each for each in listed if a_hair_past(each.points).any()] if half is not False else []:
        note = Note("a point lies a hair past the centreline, and is put on it, as is any like it.", past[0].place)
        offsets = replace(offsets, notes=(*offsets.notes, note))
        listed = [
            each._replace(points=np.where(a_hair_past(each.points)[:, None], each.points * [0, 1], each.points))
            for each in listed
        ]
    solid = [each for each in listed if np.ptp(each.points[:, 0])]
    whole = [each for each in solid if each.points[:, 0].min() < 0 < each.points[:, 0].max()]
    gaps = (
        [_gaps(each.points) for each in solid]
        if half is False or (half is None and 2 * len(whole) > len(solid))
        else []
    )
    unmatched = sum(
        (gap > ASYMMETRY * np.ptp(each.points, axis=0).max()).sum() for gap, each in zip(gaps, solid, strict=False)
    )
    if unmatched <= _MOST_SLIPS:
        walled = half is None and 2 * sum(map(_has_flat_side, solid)) > len(solid)
        note = Note("the sections are mirrored about y = 0. If each is whole, give half = false.", offsets.source)
        notes = (*offsets.notes, note) if walled else offsets.notes
        return replace(offsets, notes=notes, sections=tuple(half_section(*each) for each in listed))
    listed = [each._replace(points=each.points * [-1, 1]) for each in listed] if turned else listed
    centres = _dividing_line(listed)
    port, starboard = (
        tuple(_side(each, centre, way) for each, centre in zip(listed, centres.tolist(), strict=True))
        for way in (1, -1)
    )
    most = int(np.argmax([gap.max() for gap in gaps]))
    note = Note(
        f"the hull is read as asymmetric. Its sides differ most here, by {gaps[most].max():.3g} m.", solid[most].place
    )
    line = sorted(zip((each.x for each in listed), centres.tolist(), strict=True))
    other = replace(offsets, sections=starboard, notes=())
    return replace(
        offsets, sections=port, notes=(*offsets.notes, note), starboard=other, centres=tuple(y for _, y in line)
    )


def _has_flat_side(section: Listed) -> bool:
    """Whether it is listed down the whole height of the centreplane, as a half section need not be."""
    y, z = section.points.T
    return bool(np.abs(np.diff(z))[(y[1:] == 0) & (y[:-1] == 0)].sum() > 0.99 * np.ptp(z))


def _gaps(ring: Floats) -> Floats:
    """How far each point's mirror image lies from the outline."""
    return np.asarray(shapely.distance(shapely.LineString(np.vstack([ring, ring[:1]])), shapely.points(ring * [-1, 1])))


def _dividing_line(listed: Sequence[Listed]) -> Floats:
    """The y at which each is parted: at its keel, and on y = 0 or one other plane where that can be."""
    flats = []
    for each in listed:
        y, z = each.points.T
        lowest = y[z <= z.min() + 1e-6 * np.ptp(each.points, axis=0).max()]
        flats.append((lowest.min(), lowest.max()))
    low, high = np.array(flats).T
    if low.max() <= high.min():
        return np.full(len(listed), np.clip(0.0, low.max(), high.min()))
    sides = np.array([(each.points[:, 0].min(), each.points[:, 0].max()) for each in listed])
    middle = float(np.median((low + high) / 2))
    return np.full(len(listed), middle) if sides[:, 0].max() < middle < sides[:, 1].min() else (low + high) / 2


def _side(listed: Listed, centre: float, way: int) -> Section:
    flags = np.zeros(len(listed.points)) if listed.knuckles is None else listed.knuckles
    ring: Floats = np.column_stack([way * (listed.points[:, 0] - centre), listed.points[:, 1], flags])
    ring[np.abs(ring[:, 0]) <= 1e-9 * np.ptp(ring[:, :2]), 0] = 0.0
    if len(ring) > 3 and (outline := shapely.Polygon(ring[:, :2])).area < (1 - 1e-6) * shapely.make_valid(outline).area:
        raise InputError("this section crosses itself. List its points in order, from side to side.", listed.place)
    if ring[:, 0].max() <= 0:
        heights = np.unique(np.sort(ring[ring[:, 0] == 0, 1])[[0, -1]])
        return half_section(listed.x, np.column_stack([0 * heights, heights]), listed.place)
    arc = port_arc(ring[:-1] if (ring[0, :2] == ring[-1, :2]).all() else ring, listed.place)
    return half_section(listed.x, arc[:, :2], listed.place, None if listed.knuckles is None else arc[:, 2] > 0)
