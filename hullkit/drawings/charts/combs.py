"""Curvature combs on sections and waterlines, by which to judge fairness."""

import numpy as np

from hullkit.arrays import Floats, running_length, subdivided
from hullkit.drawings.charts.chart import INK, WATER, Chart, Panel
from hullkit.drawings.surface_lines import contours
from hullkit.geometry.hull import Hull
from hullkit.geometry.surfaces.surface import Surface
from hullkit.hydrostatics.particulars import working_draft

_HOLLOW = "#c0501e"


def comb(curve: Floats, count: int) -> tuple[Floats, Floats, Floats]:
    """Points evenly along a close polyline, the normals to its right, and its curvature: positive turning left."""
    length = running_length(curve)
    even = np.column_stack([np.interp(np.linspace(0, length[-1], count + 2), length, axis) for axis in curve.T])
    chords = np.diff(even @ np.array([1, 1j]))
    tangent = (chords[1:] + chords[:-1]) / np.abs(chords[1:] + chords[:-1])
    curvature = np.angle(chords[1:] / chords[:-1]) * (count + 1) / length[-1]
    return even[1:-1], np.column_stack([tangent.imag, -tangent.real]), curvature


def _longest(surface: Surface, axis: int, at: float) -> Floats:
    """Of the lines (n, 3) in which the shell meets a station or a waterplane: from the keel up, or from aft."""
    u, v = surface.shell_parameters(1)
    grid = surface.points(subdivided(u, max(4, 900 // len(u))), subdivided(v, max(4, 400 // len(v))))
    line = max(contours(grid, grid[..., axis], at), key=lambda each: running_length(each)[-1], default=np.empty((0, 3)))
    return line[::-1] if len(line) and line[0, 2 - axis] > line[-1, 2 - axis] else line


def surface_section(surface: Surface, x: float) -> Floats:
    """The port side from where it leaves the centreplane."""
    if surface.is_net:
        return _longest(surface, 0, x)[:, 1:]
    side = surface.side_at(x)
    solid = np.flatnonzero(side[:, 0] > 0)
    return side[max(solid[0] - 1, 0) :] if len(solid) else side[:0]


def surface_waterline(surface: Surface, z: float) -> Floats:
    """The port waterline from the surface itself, forward to aft. A mesh's chords would bury its curvature."""
    if surface.is_net:
        return _longest(surface, 2, z)[::-1, :2]
    spans = np.unique(surface.v_knots)
    u = np.unique(surface.u_knots)
    grid = surface.points(
        subdivided(u, max(4, 600 // len(u))), subdivided(spans[spans <= surface.deck_edge], max(8, 600 // len(spans)))
    )
    grid = grid[(grid[:, 0, 2] <= z) & (grid[:, -1, 2] >= z)]
    points = [
        [np.interp(z, np.maximum.accumulate(column[:, 2]), column[:, axis]) for axis in (0, 1)] for column in grid
    ]
    return np.array(points).reshape(-1, 2)[::-1]


def comb_chart(hull: Hull, surface: Surface) -> Chart:
    hull = hull.single
    (aft, _, keel), (fore, half_beam, _) = hull.bounds
    draft, sections, waterlines = working_draft(hull), [], []
    for fraction in (0.03, 0.12, 0.25, 0.4, 0.6, 0.75, 0.88, 0.96):
        x = float(np.clip(hull.midship + (fraction - 0.5) * hull.lpp, aft, fore))
        sections.append(panel := Panel(title=f"Section at x = {x:.4g} m", equal="limits", grid=False, numerals=7))
        panel.spots([(0, keel), (1.2 * half_beam, draft)], "", INK)  # so that all show as much
        _draw(panel, surface_section(surface, x), 45, 0.09 * half_beam**2, 0.45 * half_beam)
    along, across = (aft - 0.05 * hull.lpp, fore + 0.05 * hull.lpp), (0, half_beam + 0.065 * hull.lpp)
    for fraction in (1.0, 0.6, 0.25):
        z = keel + fraction * (draft - keel)
        title = f"Waterline at z = {z:.4g} m"
        waterlines.append(panel := Panel(title=title, xlim=along, ylim=across, equal="box", grid=False, numerals=7))
        _draw(panel, surface_waterline(surface, z), 110, 0.012 * hull.lpp**2, 0.06 * hull.lpp)
    return Chart(
        [sections[:4], sections[4:], *([panel] for panel in waterlines)],
        [155, 155, 130, 130, 130],
        footer="Teeth are in proportion to curvature, and cut short at corners. Red teeth mark a hollow.",
    )


def _draw(panel: Panel, curve: Floats, count: int, scale: float, longest: float) -> None:
    if len(curve) < 2 or not np.ptp(curve, axis=0).any():
        return
    points, normals, curvature = comb(curve, count)
    tips = points + normals * np.clip(scale * curvature, -longest, longest)[:, None]
    teeth = np.stack([points, tips], axis=1)
    panel.segments(teeth[curvature < 0], _HOLLOW, width=0.5)
    panel.segments(teeth[curvature >= 0], WATER, width=0.5)
    panel.plot(tips[:, 0], tips[:, 1], WATER, width=0.6)
    panel.plot(curve[:, 0], curve[:, 1], INK, width=1.3)
