"""Moulds, and the shell expansion's girths."""

import math

import numpy as np
import pytest

import hullkit as hk
from hullkit.drawings.parts.shell_expansion import Girths
from hullkit.workshop.skin import skin
from tests.hulls import table
from tests.vessels import vessel


def test_planking_comes_off_along_the_normal(saved):
    """A sphere of radius 5, 3 m from its centre: the mould's radius is that of the sphere of 4.95."""
    turn = np.linspace(0, np.pi / 2, 41)
    rows = [
        (x, r * np.sin(a), 5 - r * np.cos(a))
        for x in np.linspace(0, 4, 21)
        for r in [math.sqrt(25 - x**2)]
        for a in turn
    ]
    ship = vessel(lpp=4, hull={"file": str(saved(table("xyz", *rows)))}, moulds={"x": [3], "planking": 0.05})
    (mould,) = hk.mould_sections(ship)
    round_part = mould.outline[mould.outline[:, 1] < 4.9]
    assert np.hypot(*(round_part - [0, 5]).T) == pytest.approx(3.93732, abs=1e-3)
    assert [each.angle for each in mould.bevels] == pytest.approx(
        [math.degrees(math.asin(0.6))] * len(mould.bevels), abs=0.2
    )


def test_planking_is_mitred_at_the_chine_and_the_keel(load):
    """A bottom at 45°, under upright sides."""
    hull = load("x,keel_z,chine_y,chine_z,deck_y,deck_z\n0,0,1,1,1,2\n6,0,1,1,1,2\n", lpp=6)
    moulds = hk.mould_sections(hull, spacing=1.5, planking=0.1)
    keel = 0.1 * math.sqrt(2)
    assert [each.x for each in moulds] == [0, 1.5, 3, 4.5, 6]
    corners = {(0, keel), (0.9, 0.9 + keel), (-0.9, 0.9 + keel), (0.9, 2), (-0.9, 2)}
    assert np.array(sorted(moulds[2].outline.round(4).tolist())) == pytest.approx(np.array(sorted(corners)), abs=2e-4)


def test_wigleys_girths_are_those_of_quadrature():
    hull = hk.make_hull("wigley", lpp=100, beam=10, draft=6.25, depth=10)
    girths = Girths.of(skin(hull, 1e-3).shell, [25, 50])
    assert girths.expanded(np.array([[50, 5, 6.25], [25, 3.75, 6.25]]))[:, 1] == pytest.approx(
        [8.33566, 7.52717], abs=1e-3
    )
