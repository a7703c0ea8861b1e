"""Developable panels, against a cone and by their curvature."""

import numpy as np
import pytest

import hullkit as hk
from hullkit.drawings.charts.fairness_map import shell_geometry
from hullkit.reshaping.developable import rulings
from tests.ship_types import is_sound

BOAT = {"lpp": 12, "beam": 3.6, "depth": 1.9, "draft": 0.7}


def test_the_rulings_between_two_circles_are_a_cones_however_their_points_are_spaced():
    even = np.linspace(0, 1, 240)
    angles = even, even + 0.1 * np.sin(np.pi * even)
    low, high = (
        np.column_stack([r * np.cos(own), r * np.sin(own), 0 * own + r]) for r, own in zip((1, 2), angles, strict=True)
    )
    first, second = (
        np.interp(index, np.arange(240), own) for index, own in zip(rulings(low, high), angles, strict=True)
    )
    assert first == pytest.approx(second, abs=5e-3)


def test_a_chine_boats_bottom_loses_its_twist_and_keeps_its_edges():
    ruled, developed = hk.make_hull("chine", **BOAT), hk.make_hull("chine", developable=True, **BOAT)

    def twist(hull):
        grid, _, curvature = shell_geometry(hull.surface)
        areas = np.linalg.norm(np.cross(grid[1:, 1:] - grid[:-1, :-1], grid[1:, :-1] - grid[:-1, 1:]), axis=2) / 2
        return abs((curvature * areas)[grid[1:, 1:, 2] < 0.7].sum())

    assert twist(developed) < 0.25 * twist(ruled) and is_sound(developed) and "warp" in developed.notes[0]
    assert developed.bounds == pytest.approx(ruled.bounds, abs=2e-3)
    with pytest.raises(hk.HullkitError, match="straight sections between chines"):
        hk.make_hull("wigley", developable=True, **BOAT)
