import numpy as np
import pytest

import hullkit as hk
from tests.vessels import barge, by_name, example, fault, weight

CARGO = {"name": "Containers", "mass": 450, "x": [1, 39], "y": [-5, 5], "z": [3, 13.4]}


def carrying(cargo=CARGO | {"cog": [20, 0, 8]}, **more):
    return fault("answers/3", conditions=[{"name": "Light"}, {"name": "Loaded", "weights": [cargo], **more}])


def test_a_box_catches_wind_only_in_the_conditions_that_carry_it():
    light, loaded = hk.intact_stability(carrying())
    wind = by_name(loaded)["Heel in wind"]
    assert (loaded.windage_area, wind.actual, wind.required) == pytest.approx((457.6, 8.42, 8.07), abs=0.05)
    assert wind.arms["pontoon_wind"](np.zeros(1)) == pytest.approx(0.2582, abs=1e-4) and wind.passed is False
    assert by_name(light)["Heel in wind"].actual == pytest.approx(0.11, abs=0.005)
    assert not any("no box" in note or "bare hull" in note for note in loaded.notes)


def test_a_box_is_at_its_centre_and_moves_with_a_shift():
    result = hk.intact_stability(carrying(CARGO, shifts=[{"weight": "Containers", "by": [0, 0, 1]}]))[1]
    assert (result.weights[1].lcg, result.weights[1].vcg) == pytest.approx((20, 9.2))
    hull = 40 * (3 - result.draft)
    assert result.windage_height == pytest.approx((hull * (3 + result.draft) / 2 + 395.2 * 9.2) / (hull + 395.2))


def test_a_large_weight_on_deck_with_no_box_gets_a_note():
    light, loaded = hk.intact_stability(fault("answers/3"))
    assert any("'Containers' is above the deck and has no box" in note for note in loaded.notes)
    assert not any("no box" in note for note in light.notes)


def test_cargo_adds_to_the_vessels_stated_windage_but_not_to_a_conditions():
    stated, cargo = {"windage_area": 200, "windage_height": 6}, CARGO | {"mass": 10, "z": [6, 8]}
    own = {"name": "B", "weights": [cargo], "stability": stated | {"windage_area": 250}}
    results = hk.intact_stability(barge(stability=stated, conditions=[{"name": "A", "weights": [cargo]}, own]))
    assert [each.windage_area for each in results] == pytest.approx([276, 250])


def test_the_limiting_kg_holds_the_cargos_windage():
    limit = hk.limiting_kg(carrying(), 650)[0]
    for rise, passed in ((0, True), (0.002, False)):
        cargo = CARGO | {"cog": [20, 0, (650 * (limit.kg + rise) - 320) / 450]}
        assert by_name(hk.intact_stability(carrying(cargo))[1])["Heel in wind"].passed is passed


def test_a_sheet_gives_boxes_and_they_meet_a_head_wind(saved):
    sheet = saved("name,mass,x_min,x_max,y_min,y_max,z_min,z_max\nBox,10,10,30,-4,4,6,9\n")
    ship = barge(conditions=[{"name": "A", "weights_file": str(sheet)}])
    (result,) = hk.intact_stability(ship)
    assert result.weights[1].vcg == 7.5
    front = hk.resistance_curve(ship, 5, method="barge", condition="A").inputs["frontal_area"]
    assert front == pytest.approx(10 * (6 - result.draft) + 24)


@pytest.mark.parametrize(
    ("given", "message"),
    [({"z": [6, 8]}, "all of x, y and z"), ({"x": [0, 40], "y": [-1, 1], "z": [6, 8]}, "z = 3, is not inside its box")],
)
def test_a_broken_box_is_refused(given, message):
    with pytest.raises(hk.HullkitError, match=message):
        barge(weights=[weight(10, 20, 3) | given])


@pytest.mark.parametrize("name", ["ferry", "minesweeper", "spoil-barge"])
def test_the_limiting_kgs_rows_span_the_conditions(name):
    rows = [each.displacement for each in hk.limiting_kg(example(name), criteria=["trim"])]
    masses = [each.displacement for each in hk.intact_stability(example(name), criteria=[])]
    assert rows == sorted(rows) and rows[0] <= min(masses) and rows[-1] >= max(masses)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"stability": {"windage_area": 130, "windage_height": 5}},
        {"equipment": [{"name": "Mast", "x": [19, 21], "y": [-1, 1], "z": [6, 15]}]},
    ],
)
def test_cargo_listed_piece_by_piece_gets_the_note_whatever_else_catches_wind(keys):
    pieces = [weight(10, 20, 8, name=f"Box {number}") for number in range(8)]
    shifted = {"name": "B", "shifts": [{"mass": 60, "by": [0, 1, 5]}]}
    loaded, moved = hk.intact_stability(barge(conditions=[{"name": "A", "weights": pieces}, shifted], **keys))
    assert any("'Box 4' and 3 more is above the deck and has no box" in note for note in loaded.notes)
    assert not any("no box" in note for note in moved.notes)
