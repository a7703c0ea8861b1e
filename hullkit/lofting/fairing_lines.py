"""Fairing a hull that is lofted to its ends. Its profiles stay, and its half-breadths are smoothed between them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.geometry.surfaces.surface import Surface
from hullkit.hydrostatics.particulars import working_draft
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.lofting.fairing import effects
from hullkit.lofting.true_ends import Lines, table_lines

_STIFFNESSES = 3e3 * 0.4 ** np.arange(14)


def _smoother(count: int, stiffness: float) -> Floats:
    """The matrix that trades closeness for little change of curvature, and keeps both ends."""
    bending, weights = np.diff(np.eye(count), 3, axis=0), np.ones(count)
    weights[[0, 1, -2, -1]] = 1e9
    return np.asarray(np.linalg.solve(np.diag(weights) + stiffness * bending.T @ bending, np.diag(weights)))


def faired_to_ends(hull: Hull, tolerance: float, camber: float) -> Hull:
    """The smoothest whose half-breadths move no further than the tolerance, with the parent's volume and LCB."""
    assert hull.offsets is not None
    lines, draft = table_lines(hull.offsets, camber=camber)[0], working_draft(hull)
    x, y = lines.grid[..., 0], lines.grid[..., 1]
    widest, along = np.maximum(y.max(axis=0), 1e-12), 2 * (x - x.min()) / np.ptp(x) - 1

    def fuller_by(breadths: Floats, fuller: Floats) -> Floats:
        return np.asarray(breadths * (1 + (fuller[0] + fuller[1] * along) * (1 - breadths / widest)))

    def surface(breadths: Floats, fuller: Floats) -> Surface:
        grid = lines.grid.copy()
        grid[..., 1] = fuller_by(breadths, fuller)
        return Lines(grid, lines.knuckles, lines.camber).surface()

    def figures(own: Hull) -> Floats:
        table = hydrostatic_table(own, draft)
        return np.concatenate([table.volume, table.lcb])

    for stiffness in _STIFFNESSES.tolist():
        smooth = _smoother(len(y), stiffness) @ y
        for first, last in pairwise([0, *lines.knuckles, y.shape[1] - 1]):
            if last - first > 5:
                smooth[:, first : last + 1] @= _smoother(last - first + 1, 1e-3 * stiffness).T
        smooth = np.clip(smooth, 0.3 * y, widest) * (y > 0)
        smooth *= y.max() / smooth.max()
        if (move := float(np.abs(smooth - y).max())) <= 0.9 * tolerance:
            break
    else:
        smooth = y + (smooth - y) * 0.9 * tolerance / move
    start = figures(hull.with_surface(surface(smooth, np.zeros(2))))
    slopes = np.column_stack(
        [(figures(hull.with_surface(surface(smooth, step))) - start) / 0.02 for step in 0.02 * np.eye(2)]
    )
    most = 0.2 * tolerance / y.max()  # which uses the last tenth of the tolerance
    fuller = np.clip(np.linalg.lstsq(slopes, figures(hull) - start, rcond=1e-9)[0], -most, most)
    faired = hull.with_surface(surface(smooth, fuller))
    moves = np.abs(fuller_by(smooth, fuller) - y)
    at, _, height = lines.grid.reshape(-1, 3)[moves.argmax()]
    note = (
        f"{hull.place}: faired within {tolerance:g} m, keeping the stem and the stern. The largest move is "
        f"{moves.max():.3f} m, at x = {at:.4g}, z = {height:.3g}. {effects(hull, faired, draft)}"
    )
    return faired.recorded(offsets=replace(hull.offsets, typed=hull.offsets)).noted([note])
