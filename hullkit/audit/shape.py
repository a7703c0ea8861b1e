"""Findings on a hull's shape: wavy lines, a surface that crosses itself, and an unlikely size."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullkit.arrays import Floats
from hullkit.audit.findings import Finding
from hullkit.audit.line_grids import LineGrid, table_size
from hullkit.geometry.flaws import position
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import self_crossings
from hullkit.notes import Kind, Note

_LEAST_BEND = 3e-3  # of the table's size: how far an offset must lie off its neighbours' chord to count
_MOST_CROSSINGS = 2000


def unfair_lines(grids: Sequence[LineGrid]) -> Iterator[Finding]:
    """A fair line turns from full to hollow only now and then. One that does so at four offsets running is wavy."""
    least = _LEAST_BEND * table_size(grids) if grids else 0.0
    for grid in grids:
        lines = [("line", grid.x, [(a, b) for a in range(len(grid.x))]) for b in range(len(grid.levels))]
        lines += [("section", grid.levels, [(a, b) for b in range(len(grid.levels))]) for a in range(len(grid.x))]
        for name, positions, cells in lines:
            values = np.array([grid.values[cell] for cell in cells])
            known = np.flatnonzero(np.isfinite(values))
            bends = _bends(positions[known], values[known])
            signs = np.sign(bends) * (np.abs(bends) > least)
            turns = signs[:-1] * signs[1:] < 0
            waves = np.flatnonzero(turns[:-2] & turns[1:-1] & turns[2:])
            if len(waves):
                wavy = np.unique(waves[:, None] + np.arange(4))
                worst = wavy[np.abs(bends[wavy]).argmax()]
                cell = cells[known[worst + 1]]
                yield Finding(
                    "warning",
                    Note(
                        f"this {name} is unfair. It waves in and out by up to "
                        f"{1000 * abs(bends[worst]):.0f} mm. Check its offsets, or use `hullkit fair`.",
                        grid.entries[cell].place,
                        Kind.FINDING,
                    ),
                    grid.point(cell, grid.values[cell])[None],
                )


def _bends(positions: Floats, values: Floats) -> Floats:
    share = (positions[1:-1] - positions[:-2]) / (positions[2:] - positions[:-2])
    return np.asarray(values[1:-1] - values[:-2] - share * (values[2:] - values[:-2]))


def self_intersections(hull: Hull) -> Iterator[Finding]:
    points = self_crossings(hull.mesh, _MOST_CROSSINGS)
    if len(points):
        count = f"{len(points)}{' or more' if len(points) == _MOST_CROSSINGS else ''}"
        yield Finding(
            "warning",
            Note(
                f"the surface intersects itself, where {count} edges pass through a face; the first is at "
                f"{position(points[0])}. A volume that lies inside it twice is counted twice. Mend it there.",
                hull.place,
                Kind.FINDING,
            ),
            points,
        )


def unlikely_size(hull: Hull) -> Iterator[Finding]:
    length = float(np.ptp(hull.bounds[:, 0]))
    if not 0.2 < length < 500:
        yield Finding(
            "warning",
            Note(f"a length of {length:.4g} m is implausible. Check `units` and `scale`.", hull.place, Kind.FINDING),
        )
    elif not 0.5 < hull.lpp / length < 1.5:
        yield Finding(
            "error",
            Note(
                f"the hull is {length:.4g} m long and lpp is {hull.lpp:g} m, so its units are implausible. "
                "Check `units`, `scale` and lpp.",
                hull.place,
                Kind.FINDING,
            ),
        )
