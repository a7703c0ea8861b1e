import numpy as np
import pytest

import hullkit as hk
from hullkit.reports.chapters.rules import strength
from hullkit.stability.girder import spread, worst_loads
from hullkit.studies.girder_loads import loads_in_each_water
from hullkit.vessel.weights import Weight
from tests.vessels import EXAMPLES, barge, example, fault, weight

HULL = weight(800, 20, 3, name="Hull") | {"x": [0, 40]}


@pytest.mark.compared("Beam theory", "Box with a central load: moment and shear")
def test_a_central_load_on_a_box_matches_beam_theory():
    (loads,) = hk.girder_loads(barge(weights=[HULL, weight(200, 20, 3)]))
    assert (loads.moment.min(), loads.shear.max(), loads.shear.min()) == pytest.approx((-1962 * 5, 981, -981), rel=1e-6)
    assert loads.moment[loads.x < 20] == pytest.approx(-1962 / 80 * loads.x[loads.x < 20] ** 2, abs=1e-6)


def test_a_tank_loads_where_its_liquid_is():
    tank = {"name": "A", "x": [15, 25], "density": 1.0}
    (loads,) = hk.girder_loads(barge(weights=[HULL], tanks=[tank], conditions=[{"name": "A", "fill": {"A": 0.5}}]))
    assert loads.moment.min() == pytest.approx(-300 * 9.81 * (40 - 10) / 8)
    assert np.interp([5, 20], loads.x, loads.weight) == pytest.approx([20, 50])


@pytest.mark.parametrize("height", [2, -2])
@pytest.mark.compared("Closed forms", "Box on a wave: bending moment (kN·m)")
def test_a_box_on_a_sine_wave_matches_the_closed_form(height):
    (loads,) = hk.girder_loads(barge(), wave=height)
    assert np.interp(20, loads.x, loads.moment) == pytest.approx(
        1.025 * 9.81 * 10 * height * 1600 / (4 * np.pi**2), rel=1e-3
    )


@pytest.mark.parametrize("centre", [2.5, 4, 5, 6.5, 9])
def test_a_spread_weight_keeps_its_centre_and_is_nowhere_negative(centre):
    running = spread(Weight(name="A", mass=3, cog=(centre, 0, 2), x=(2, 10)), np.linspace(2, 10, 81))
    assert running[-1] == pytest.approx([3, 3 * centre, 6])
    assert running[0, 0] == 0 and np.diff(running[:, 0]).min() >= -1e-12


@pytest.mark.parametrize("name", EXAMPLES)
def test_shear_and_moment_close_at_the_bow(name):
    ship = example(name)
    for loads in [
        *hk.girder_loads(ship),
        *hk.girder_loads(ship, wave=ship.hull.lpp / 20, condition=next(iter(ship.conditions))),
    ]:
        assert abs(loads.shear[-1]) < 1e-5 * np.abs(loads.shear).max()
        assert abs(loads.moment[-1]) < 1e-5 * np.abs(loads.moment).max()


def test_every_condition_goes_on_both_waves(tmp_path):
    (chapter,) = strength(fault("answers/6"), tmp_path)
    _, value, _, condition, water = (each.values[:2].tolist() for each in chapter.data["strength-worst"])
    wave = 1.025 * 9.81 * 12 * 4 * 80**2 / (4 * np.pi**2)
    assert value == pytest.approx([49050 + wave, -44145 - wave], rel=1e-4)
    assert (condition, water) == (["Ends", "Middle"], ["hogging", "sagging"])
    assert len(set(chapter.data["strength"][0].values)) == 6


def test_the_minesweepers_worst_sag_is_not_in_the_condition_that_is_worst_in_still_water():
    sag = worst_loads(loads_in_each_water(example("minesweeper")))["Sagging moment (kN·m)"]
    assert (sag.condition, sag.value) == ("LC1", pytest.approx(-64052, rel=1e-3))


def test_the_loads_of_a_vessel_that_capsizes_or_lolls_say_so():
    assert "capsizes" in hk.girder_loads(fault("robustness/strength"))[0].notes[0]
    loll = np.degrees(np.arctan(np.sqrt(2 * (4.4 - 1.5 - 100 / 36) / (100 / 36))))
    assert f"rests at {loll:.1f}°" in hk.girder_loads(barge(kg=4.4))[0].notes[0]
    assert hk.girder_loads(barge())[0].notes == ()
