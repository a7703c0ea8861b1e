"""The tables of offsets on a lines plan, read from its own curves."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hullkit.drawings.lines import Curve, Lines, crossings
from hullkit.geometry.hull import Hull
from hullkit.units import METRES_PER_UNIT

Rows = list[list[str]]
Columns = dict[str, list[float | None]]

_MOST_CHINES = 8
_LEVEL = 5e-5  # m: what rises less than this above the keel is flat


def waterline_name(hull: Hull, z: float) -> str:
    return "DWL" if z == hull.draft else f"WL {z:.4g}" if z else "BASE"


def feet_inches_eighths(metres: float) -> str:
    feet, eighths = divmod(abs(whole := round(metres / METRES_PER_UNIT["in"] * 8)), 96)
    return f"{'-' if whole < 0 else ''}{feet}-{eighths // 8}-{eighths % 8}"


def offset_tables(hull: Hull, lines: Lines, starboard: Lines | None, names: Mapping[float, str]) -> dict[str, Rows]:
    """By title, with their headings first. The last two rows of half-breadths are the x at which each line ends."""
    feet, slack = bool(hull.record.drawings and hull.record.drawings.feet), 1e-7 * hull.lpp
    unit, port = "ft-in-8ths" if feet else "m", ", PORT" if starboard else ""

    def along(curve: Curve, axis: int, pick: Callable[[Sequence[float]], float]) -> list[float | None]:
        return [pick(own) if (own := crossings(curve, x, axis, slack)) else None for x in names]

    def breadths(side: Lines) -> Columns:
        own: Columns = {}
        for z, curve in lines.waterlines.items():
            at = z + _LEVEL * (z < hull.bounds[0, 2] + _LEVEL)
            found = (crossings([line[:, ::-1] for line in section], at, 1, slack) for section in side.sections.values())
            if curve or side.waterlines.get(z):
                own[waterline_name(hull, z)] = [
                    *(max(each, default=None) for each in found),
                    *_ends(side.waterlines.get(z, [])),
                ]
        named = {**_chines(side, hull), "DECK": side.deck_edge}
        return own | {name: [*along(curve, 1, max), *_ends(curve)] for name, curve in named.items()}

    heights = {"KEEL": along(lines.profile, 1, min)}
    for y in lines.buttocks:
        heights[f"B {y:g}"] = [
            min(crossings(section, y, 1, slack), default=None) for section in lines.sections.values()
        ]
    heights |= {name: along(curve, 2, min) for name, curve in _chines(lines, hull).items()}
    heights["DECK"] = [_deck_height(lines.deck_edge, x, slack) for x in names]
    tables = {f"HALF-BREADTHS{port} ({unit})": (both := breadths(lines))}
    if starboard:
        tables[f"HALF-BREADTHS, STARBOARD ({unit})"] = other = breadths(starboard)
        for name in both.keys() & other.keys():  # a flat side on the centreplane has a breadth, of nothing
            pairs = list(zip(both[name], other[name], strict=True))[: len(names)]
            for table, side in ((both, 0), (other, 1)):
                table[name][: len(names)] = [
                    0.0 if pair[side] is None and pair[1 - side] else pair[side] for pair in pairs
                ]
    tables[f"HEIGHTS ABOVE BASELINE{port} ({unit})"] = heights
    written = feet_inches_eighths if feet else "{:z.3f}".format
    return {
        title: [
            ["STATION", *columns],
            *(
                [name, *("-" if value is None else written(value) for value in values)]
                for name, *values in zip([*names.values(), "STERN x", "STEM x"], *columns.values(), strict=False)
            ),
        ]
        for title, columns in tables.items()
    }


def _ends(curve: Curve) -> list[float | None]:
    x = np.concatenate([np.empty(0), *(line[:, 0] for line in curve)])
    return [float(x.min()), float(x.max())] if len(x) else [None, None]


def _deck_height(edge: Curve, x: float, slack: float) -> float | None:
    """At its side, and not at the crown of a transom."""
    points = list(zip(crossings(edge, x, 1, slack), crossings(edge, x, 2, slack), strict=True))
    return max(points)[1] if points else None


def _chines(lines: Lines, hull: Hull) -> dict[str, Curve]:
    """The knuckles that run along her, from the keel up."""
    runs, shortest = [], (0.05 if hull.is_chined else 0.2) * hull.lpp
    for line in lines.knuckles:
        steps = np.diff(line, axis=0)
        for way in (1, -1):  # since two chines that meet are one line
            lengthwise = way * steps[:, 0] > 0.2 * np.linalg.norm(steps, axis=1)
            edges = np.flatnonzero(np.diff(lengthwise, prepend=False, append=False))
            runs += [line[first : last + 1] for first, last in edges.reshape(-1, 2)]
    if (surface := hull.surface) and surface.is_net:  # a raked transom's edge is no chine
        stern, stem = surface.points(np.array(surface.shell_ends), surface.shell_parameters(4)[1])[..., 0]
        runs = [run for run in runs if run[:, 0].max() > stern.max() + 1e-3 and run[:, 0].min() < stem.min() - 1e-3]
    runs = sorted(
        (run for run in runs if np.ptp(run[:, 0]) > shortest),
        key=lambda run: tuple(np.median(run, axis=0)[:0:-1]),
    )
    return {
        "CHINE" + (f" {number}" if len(runs) > 1 else ""): [run] for number, run in enumerate(runs[:_MOST_CHINES], 1)
    }
