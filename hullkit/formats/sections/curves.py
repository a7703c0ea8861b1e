"""Sections from the curves of a CAD file: those that lie in a plane of one x, joined end to end."""

import re
from itertools import pairwise

import numpy as np
import shapely

from hullkit.arrays import Bools, Floats
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Component, Curve, Curves, HullFile, Sections
from hullkit.formats.offsets.half_sections import ASYMMETRY
from hullkit.formats.offsets.whole_sections import Listed, listed_sections
from hullkit.formats.reading_keys import TABLE_KEYS, ReadingKeys
from hullkit.geometry.flaws import counted
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note

_PLANE, _MEETING = 1e-4, 2e-3  # of the length, and of a section's size
_KNUCKLE = np.radians(15)
_STATION_LAYER = re.compile(r"station|section|frame|spant|ordinate", re.IGNORECASE)


def curve_sections(found: Curves, file: HullFile) -> Sections:
    source, keys = file.source, file.keys
    keys.refuse(TABLE_KEYS, source, "a file of curves")
    metres, notes = keys.metres(found.unit, source)
    matrix = keys.placement(source, metres)
    if not all((np.abs(each.points) < 1e9).all() for each in found.curves):
        raise InputError("a point of a curve is not a usable number. Export the file again.", source)
    curves = [each._replace(points=each.points @ matrix[:, :3].T + matrix[:, 3]) for each in found.curves]
    curves = [each for each in curves if len(each.points) > 1 and np.ptp(each.points, axis=0).any()]
    stations = _stations(curves, keys, source)
    limits.check_offsets([1] * len(stations), source)
    listed = [_section(own, source) for own in stations]
    limits.check_offsets([len(each.points) for each in listed], source)
    if sum(map(_is_a_demihulls, listed)) > len(listed) / 2 and keys.half is not False:
        raise InputError(
            "its sections are clear of y = 0, as a catamaran's are. Give one demihull about its own "
            "centreline with [hull.catamaran], or export the surfaces.",
            source,
        )
    if others := len(curves) - sum(map(len, stations)):
        x, ends = np.concatenate([each.points[:, 0] for each in curves]), (listed[0].x, listed[-1].x)
        short = max(ends[0] - x.min(), x.max() - ends[1]) > 0.005 * np.ptp(x)
        notes.append(
            Note(
                f"{counted(others, 'curve')} that are not stations are passed over."
                + (
                    (
                        f" They run from x = {x.min():.4g} to {x.max():.4g}, but the hull stops at its end stations, "
                        f"{ends[0]:.4g} and {ends[1]:.4g}. Add stations, or give `stem` and `stern`."
                    )
                    if short
                    else ""
                ),
                source,
            )
        )
    layers = ", ".join(dict.fromkeys(each.layer for own in stations for each in own))[:200]
    layout = counted(sum(map(len, stations)), "curve") + (f", on the layers {layers}" if layers else "")
    offsets = Offsets((), source, unit_known=bool(keys.units or found.unit), layout=layout)
    return Sections([Component(listed_sections(listed, offsets, turned=False, half=keys.half))], [*found.notes, *notes])


def _is_a_demihulls(section: Listed) -> bool:
    """Whether it comes down to a keel and goes up again, all on one side."""
    y, z = section.points.T
    return bool(y.min() * y.max() > 0 and min(z[0], z[-1]) - z.min() > 0.5 * np.ptp(z))


def _stations(curves: list[Curve], keys: ReadingKeys, source: str) -> list[list[Curve]]:
    """From aft forward. Where a layer is named for them, only its curves."""
    if not curves:
        raise InputError("this holds no surface and no curve. Export the hull's surfaces or its sections.", source)
    extents = np.ptp(np.concatenate([each.points for each in curves]), axis=0)
    if extents.min() <= 1e-9 * extents.max():
        raise InputError(
            f"its {counted(len(curves), 'curve')} lie in one plane, as a drawing's do. Export the sections "
            "in three dimensions, each at its own x, or give a table of offsets.",
            source,
        )
    grain = _PLANE * extents[0]
    plane = [
        each for each in curves if np.ptp(each.points[:, 0]) <= min(grain, 0.01 * np.ptp(each.points, axis=0).max())
    ]
    plane = sorted(
        [each for each in plane if _STATION_LAYER.search(each.layer)] or plane, key=lambda each: each.points[0, 0]
    )
    stations: list[list[Curve]] = []
    for each in plane:
        if not stations or each.points[0, 0] - stations[-1][0].points[0, 0] > grain:
            stations.append([])
        stations[-1].append(each)
    stations = [own for own in stations if np.ptp(np.concatenate([each.points[:, 2] for each in own])) > 0]
    if len(stations) < 2 or extents[1:].max() > 1.5 * extents[0]:
        flat = [sum(np.ptp(each.points[:, axis]) <= _PLANE * extents[axis] for each in curves) for axis in range(3)]
        in_file = np.abs(keys.placement(source, 1.0)[:, :3]).argmax(axis=1)
        axes = "".join("xyz"[in_file[axis]] for axis in (1, 2) if flat[axis] > 1)
        raise InputError(
            f"it holds {counted(len(curves), 'curve')} and no surface, and they are not sections along x.", source
        ).unless(*keys.turnings(axes), otherwise="Export the surfaces, or a section at each station.")
    return stations


def _section(curves: list[Curve], source: str) -> Listed:
    x = float(np.mean([each.points[:, 0].mean() for each in curves]))
    place = f"{source}, section at x = {x:.6g}"
    limits.refuse_beyond(len(curves), limits.SECTION_POINTS, "pieces in a section", place, "Join them.")
    size = float(np.ptp(np.concatenate([each.points[:, 1:] for each in curves]), axis=0).max())
    chains = _chained(_one_side([_outline(each, size) for each in curves], size), _MEETING * size)
    if len(chains) > 1:  # as a bulb and the stem above it; each part then ends on the centreplane
        chains = sorted(
            (chain[:: 1 if chain[0, 1] <= chain[-1, 1] else -1] for chain in chains), key=lambda own: own[0, 1]
        )
        for below, above in pairwise(chains):
            if (
                max(abs(below[-1, 0]), abs(above[0, 0])) > 0.02 * size
                and np.hypot(*(above[0] - below[-1])[:2]) > 0.02 * size
            ):
                raise InputError(
                    f"its curves do not join near y = {below[-1, 0]:.4g}, z = {below[-1, 1]:.4g}. "
                    "Join them, or name the stations' `layers`.",
                    place,
                )
    points = np.concatenate(chains)
    points[np.abs(points[:, 0]) < 0.2 * _MEETING * size, 0] = 0.0
    marked = any(each.sampled or len(each.points) == 2 for each in curves)
    return Listed(x, points[:, :2], place, _knuckles(points) if marked else None)


def _one_side(pieces: list[Floats], size: float) -> list[Floats]:
    """What is to port, if the two sides are alike."""
    lines = shapely.MultiLineString([own[:, :2] for own in pieces])
    mirrored = shapely.points(np.concatenate(pieces)[:, :2] * [-1, 1])
    if lines.bounds[2] < _MEETING * size or shapely.distance(lines, mirrored).max() > ASYMMETRY * size:
        return pieces
    corners = np.concatenate([own[own[:, 2] > 0, :2] for own in pieces]) @ np.array([1, 1j])
    parts = [
        shapely.get_coordinates(own) for own in shapely.get_parts(shapely.clip_by_rect(lines, 0, -1e12, 1e12, 1e12))
    ]
    return [
        np.column_stack([own, np.isin(own @ np.array([1, 1j]), corners)]) for own in parts if len(own) > 1
    ] or pieces


def _outline(curve: Curve, size: float) -> Floats:
    """Its y, its z, and 1 where it may have a corner. A straight line gets points enough to stay straight."""
    points = curve.points[np.append(True, np.diff(curve.points[:, 1:], axis=0).any(axis=1)), 1:]
    if len(points) < 2:
        return np.array([[*points[0], 1.0]] * 2)
    corners = points[[0, -1]]
    if curve.sampled or len(points) == 2 or len(points) > 60:
        turns = np.pad(_turns(points), 1)
        corners = np.vstack([corners, points[turns[1:-1] > _KNUCKLE + 3 * np.maximum(turns[2:], turns[:-2])]])
        points = shapely.get_coordinates(shapely.LineString(points).simplify(1e-4 * size).segmentize(size / 10))
    return np.column_stack([points, np.isin(points @ np.array([1, 1j]), corners @ np.array([1, 1j]))])


def _turns(points: Floats) -> Floats:
    chords = np.diff(points @ np.array([1, 1j]))
    return np.pad(np.abs(np.angle(chords[1:] * chords[:-1].conj())), 1)


def _knuckles(points: Floats) -> Bools:
    return np.asarray((points[:, 2] > 0) & (_turns(points[:, :2]) > _KNUCKLE))


def _chained(pieces: list[Floats], reach: float) -> list[Floats]:
    """Joined wherever their ends meet. One that is drawn twice counts once."""
    keys = [
        np.sort(own[[0, len(own) // 2, (len(own) - 1) // 2, -1], :2] / reach, axis=0).round().tobytes()
        for own in pieces
    ]
    rest, chains = list(dict(zip(keys, pieces, strict=True)).values()), []
    while rest:
        chain = rest.pop()
        for _ in range(2):
            while rest:
                gaps = np.linalg.norm(np.array([own[[0, -1], :2] for own in rest]) - chain[-1, :2], axis=2)
                index, end = divmod(int(gaps.argmin()), 2)
                if gaps[index, end] > reach:
                    break
                chain = np.vstack([chain, rest.pop(index)[:: 1 - 2 * end][1:]])
            chain = chain[::-1]
        chains.append(chain)
    return chains
