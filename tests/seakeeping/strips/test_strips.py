"""Strip theory, against exact sections, another program, the panel method and the limits of long waves."""

import math
from functools import cache

import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.drawings.charts.polar_charts import polar_chart
from hullkit.errors import InputError
from hullkit.output.tables import number_column
from hullkit.reports.chapter import Picture
from hullkit.reports.chapters.motions import seakeeping
from hullkit.seakeeping.strips.sections import Section
from tests.reference import reference_file, reference_table
from tests.vessels import barge, vessel, weight

# By Ka: the added mass, and the damping over the frequency, each over the displaced mass. 1.82 is irregular.
URSELL = {0.1: (1.4095, 1.7351), 0.5: (0.6446, 0.8115), 1: (0.6050, 0.3963), 1.5: (0.6649, 0.2116)}
URSELL |= {1.82: (0.7056, 0.1468), 2: (0.7266, 0.1208), 3: (0.8134, 0.0461), 4: (0.8639, 0.0207)}


@cache
def slender(*appendages, **sea):
    hull = {"form": "monohull", "beam": 14, "depth": 9, "cb": 0.6, "lcb": 50, "mesh": "coarse"}
    keels = [{"name": "Keels", "kind": kind, "x": [35, 65], "height": 0.4} for kind in appendages]
    load = weight(1.025 * 0.6 * 100 * 14 * 5, 50, 5.0)
    return vessel(
        lpp=100, draft=5, hull=hull, weights=[load], appendages=keels, conditions=[{"name": "A"}], seakeeping=sea
    )


@pytest.mark.compared("Ursell's multipoles, 1949", "Semicircle in heave: added mass", "Semicircle in heave: damping")
def test_the_semicircle_through_its_irregular_frequency():
    turn = np.linspace(np.pi, 2 * np.pi, 200)
    section = Section.of(shapely.Polygon(np.column_stack([np.cos(turn), np.sin(turn)])))
    masses = section.masses(section.potentials(np.array(list(URSELL))))[:, 1, 1] / (np.pi / 2)
    added, damping = np.transpose(list(URSELL.values()))
    assert masses.real == pytest.approx(added, rel=0.02)
    assert -masses.imag == pytest.approx(damping, rel=0.02)


@pytest.mark.parametrize(("knots", "limit"), [(0, 0.03), (20, 0.08)])
@pytest.mark.compared(
    "ShipX VERES", "S-175 at {knots} kn: heave (m/m)", "S-175 at {knots} kn: pitch over the wave's slope"
)
def test_the_s175(knots, limit):
    table = reference_table("s175_raos")
    table = table[table["speed_kn"] == knots]
    hull, conditions = {"file": str(reference_file("s175.mgf"))}, [{"name": "A", "gyradii": [8.331, 42, 42]}]
    ship = vessel(lpp=175, draft=9.5, hull=hull, weights=[weight(24609.6, 84.953, 9.55)], conditions=conditions)
    headings = list(dict.fromkeys(table["heading"].tolist()))
    omega = table["omega"][table["heading"] == headings[0]]
    found = hk.motions(ship, headings=headings, frequencies=omega, speed=knots)
    assert found.heave.ravel() == pytest.approx(table["heave"], abs=limit)
    assert (np.radians(found.pitch) * 9.81 / omega**2).ravel() == pytest.approx(table["pitch_per_slope"], abs=limit)


def test_she_rides_long_waves_like_a_raft():
    omega, headings = 0.06, np.array([45, 90, 135])
    found, slope = hk.motions(slender(), headings=headings, frequencies=omega, speed=5), math.degrees(omega**2 / 9.81)
    across, along = np.sin(np.radians(headings)), np.abs(np.cos(np.radians(headings)))
    assert found.heave[:, 0] == pytest.approx(1, abs=0.02)
    assert found.roll[:, 0] / slope == pytest.approx(across, abs=0.05)
    assert found.sway[1, 0] == pytest.approx(1, abs=0.02)
    assert found.encounter_frequency[:, 0] == pytest.approx(
        omega + omega**2 / 9.81 * 5 * 1852 / 3600 * along * [-1, 0, 1], rel=1e-3
    )


def test_at_rest_it_agrees_with_the_panel_method():
    pytest.importorskip("capytaine")
    strips, panels = (
        hk.motions(slender(), headings=[90, 135], frequencies=[0.3, 0.45], speed=speed, roll_damping=0.1, panels=400)
        for speed in (0, None)
    )
    for mode in ("sway", "heave"):
        assert getattr(strips, mode) == pytest.approx(getattr(panels, mode), abs=0.04)
    assert strips.roll == pytest.approx(panels.roll, rel=0.15)
    assert strips.yaw[1] == pytest.approx(panels.yaw[1], rel=0.15)


def test_bilge_keels_damp_resonant_roll_and_lift_damps_a_small_one():
    def roll(ship, speed):
        period = hk.motions(ship, headings=90, frequencies=0.5, speed=0).natural_periods["roll"]
        sea = hk.motions(ship, headings=90, speed=speed, wave_height=0.3, peak_period=period).sea
        return next(each for each in sea.responses if each.name.lower() == "roll").rms[0]

    bare = roll(slender(), 0)
    assert roll(slender("bilge keel"), 0) < 0.9 * bare and roll(slender(), 16) < 0.9 * bare


def test_a_head_sea_at_speed_is_worse_than_at_rest():
    ship = slender(wave_height=3.0, peak_period=8.0)
    rest, moving = (hk.motions(ship, headings=180, speed=speed).sea for speed in (0, 15))
    assert 0 < rest.added_resistance[0] < moving.added_resistance[0]
    assert all(rest.sickness[name][0] < moving.sickness[name][0] < 100 for name in rest.sickness)
    assert all(rest.chances[name][0] < moving.chances[name][0] < 1 for name in rest.chances)


def test_outside_its_range_it_says_so_and_passes_nothing():
    sea = {"wave_height": 0.2, "peak_period": 7, "criteria": ["olson"]}
    found = hk.motions(barge(lpp=30, seakeeping=sea), speed=3)
    assert any("outside the range of strip theory" in note for note in found.notes)
    assert found.sea.passed is None


def test_a_build_works_each_speed_and_sea_and_draws_where_she_can_work(tmp_path):
    seas = [{"wave_height": height, "peak_period": 8} for height in (1, 5)]
    keys = slender().keys.model_dump(exclude_unset=True)
    ship = vessel(
        **keys | {"seakeeping": {"speeds": [0, 12], "headings": [90, 180], "seas": seas, "criteria": ["olson"]}}
    )
    (chapter,) = seakeeping(ship, tmp_path)
    assert [each.passed for each in chapter.verdicts] == [True, False] * 2
    assert any(part.title == "Operability" for part in chapter.parts if isinstance(part, Picture))


def test_a_sea_of_the_limiting_height_just_meets_its_criterion():
    def roll_in(height):
        sea = {"wave_height": height, "peak_period": 11, "criteria": ["nordforsk-naval"]}
        return hk.motions(slender(), headings=90, speed=0, **sea).sea

    limit = roll_in(6.0).limiting_wave_height[0]
    assert roll_in(0.3).limiting_wave_height[0] == pytest.approx(limit, rel=0.01)
    roll = next(each for each in roll_in(limit).criteria if "roll" in each.name)
    assert roll.actual == pytest.approx(roll.required, rel=0.01)


def test_nothing_passes_where_she_keeps_pace_with_the_sea():
    # Waves of 6 s run at 9.4 m/s, or 18 knots.
    sea = hk.motions(slender(), headings=[0, 180], speed=18, wave_height=0.2, peak_period=6, criteria=["olson"]).sea
    assert sea.doubtful.tolist() == [True, False] and sea.passed is None


def test_radii_of_gyration_given_as_fractions_are_refused():
    ship = barge(weights=[weight(1230, 20, 3)], conditions=[{"name": "A", "gyradii": [0.35, 0.25, 0.25]}])
    with pytest.raises(InputError, match=r"'A'.gyradii.*3.5, 10 and 10"):
        hk.motions(ship, speed=0)


def test_a_polar_chart_mirrors_the_headings_that_have_no_twin():
    limits = number_column("limit", "Limit", "m", 2, [1.0, 2.0, 3.0, 4.0])
    line = polar_chart(np.array([30.0, 90, 180, 270]), limits, np.zeros(4, dtype=bool), 2.0, 9.0).axes[0].lines[0]
    drawn = dict(zip(np.degrees(line.get_xdata()).round(), line.get_ydata(), strict=True))
    assert drawn == {30: 1, 90: 2, 180: 3, 270: 4, 330: 1}
