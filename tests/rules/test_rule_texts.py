"""Exceptions, alternatives and ranges of the criteria. Expected values are by hand, or by clipping the section."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hullkit as hk
from tests.oracles import prism_gz
from tests.vessels import barge, by_name, fault, fault_file


def judged(start, **changes):
    return hk.intact_stability(fault(start, **changes))[0]


@pytest.mark.parametrize("criteria", ["is-general", "is-wide-hull", "cfr-wide-hull", "naval"])
def test_a_peak_past_downflooding_does_not_count(criteria):
    result = judged("rules/01", criteria=[criteria])
    assert (result.max_gz_angle, result.downflooding_angle) == pytest.approx((14.5, 51.9), abs=0.05)
    assert result.max_gz == pytest.approx(0.589, abs=5e-4) and by_name(result)["Angle of greatest GZ"].passed is False


def test_a_lower_first_hump_and_a_curve_that_ends_rising_are_noted():
    assert any("lower hump at 14.5°" in note for note in judged("rules/01", openings=[]).notes)
    (result,) = hk.intact_stability(barge(openings=[{"name": "Port", "point": [20, 5, 5], "mirrored": True}]))
    assert result.max_gz_angle == pytest.approx(np.degrees(np.arctan(2 / 5)), abs=0.01)
    assert any("still rising" in note for note in result.notes)


def test_a_lift_fails_on_trim_and_on_a_wet_deck():
    trimmed, wet = map(by_name, hk.intact_stability(fault("rules/05")))
    assert [(name, each.actual) for name, each in trimmed.items() if not each.passed] == [
        ("Trim under load", pytest.approx(2.83, abs=0.005))
    ]
    assert [(name, each.actual) for name, each in wet.items() if not each.passed] == [
        ("Deck above water under load", pytest.approx(-0.04, abs=0.005))
    ]


def test_the_alternative_lifting_method_replaces_the_freeboard_line():
    result = judged("rules/06")
    area, heel, _, _, reserve = (each.actual for each in result.criteria)
    assert result.passed and (area, heel / 10, reserve) == pytest.approx((0.279, 0.121, 0.986), abs=5e-4)
    line = by_name(judged("rules/06", criteria=["is-lifting-freeboard"]))["Freeboard under load"]
    assert (line.actual, line.required, line.passed) == (pytest.approx(0.842, abs=5e-4), 1, False)


@pytest.mark.parametrize(("stated", "passed"), [({}, None), ({"wave_height": 2}, True), ({"wave_height": 4}, False)])
def test_the_freeboard_of_a_lift_rises_with_the_waves(stated, passed):
    lift = {"name": "A", "suspended": {"mass": 10, "point": [20, 0, 9]}}
    ship = barge(conditions=[lift], stability=stated, criteria=["is-lifting-freeboard"])
    assert by_name(hk.intact_stability(ship)[0])["Freeboard under load"].passed is passed


def test_a_heel_past_ten_degrees_fails_though_the_cranes_limit_is_not_given():
    ship = barge(conditions=[{"name": "A", "suspended": {"mass": 40, "point": [20, 12, 9]}}], criteria=["is-lifting"])
    assert by_name(hk.intact_stability(ship)[0])["Heel under load"].passed is False


def test_two_loads_may_hang_at_once_and_the_worse_loss_counts():
    result = judged("answers/10")
    assert (result.displacement, result.tcg, result.kg) == pytest.approx((520, 160 / 520, 1240 / 520))

    def reserve(*sides):
        loads = [{"mass": 40, "point": [20, 12 * side, 9]} for side in sides]
        ship = barge(conditions=[{"name": "A", "suspended": loads}], criteria=["is-lifting"])
        return hk.intact_stability(ship)[0].criteria[-1].actual

    section = [[-5, 0], [5, 0], [5, 6], [-5, 6]]
    levers = np.array([prism_gz(section, 1270 / 41, np.array([-480, 4050]) / 1270, heel) for heel in range(91)])
    assert reserve(1, -1) == pytest.approx(np.trapezoid(levers[: np.flatnonzero(levers > 0)[-1] + 1]) / 57.3, abs=2e-3)


def test_the_us_rule_has_no_least_length():
    found = by_name(judged("rules/08a"))
    areas = [found[name] for name in ("Area to the greatest GZ", "Area from 30° to 40° or downflooding")]
    assert [value for each in areas for value in (each.actual, each.required)] == pytest.approx(
        [0.039, 0.070, 0.013, 0.030], abs=5e-4
    )
    assert [each.passed for each in areas] == [False, False]


def test_the_us_rule_asks_for_gz_only_under_its_paragraph_b():
    result = judged("rules/08b")
    assert result.passed and result.max_gz == pytest.approx(0.191, abs=5e-4)
    (tender,) = hk.intact_stability(barge(beam=3, depth=2.4, draft=1.4, kg=1.15), criteria=["cfr-wide-hull"])
    assert tender.max_gz_angle > 30 and "GZ at 30° or more" in by_name(tender)


def test_a_passenger_weighs_at_least_75_kg():
    result = judged("rules/11")
    assert result.criteria[0].actual == pytest.approx(10.67, abs=0.005) and result.passed is False
    assert "75 kg" in result.notes[0] and any("also asks for is-weather" in note for note in result.notes)


def test_a_fishing_vessel_meets_the_wind_from_24_m():
    line = by_name(judged("rules/12"))["Heel in a steady wind"]
    assert (line.actual, line.passed) == (pytest.approx(18.13, abs=0.005), False)
    sail, bm = {"windage_area": 300, "windage_height": 5.5}, 100 / 36
    small, tiny = (hk.intact_stability(barge(lpp=lpp, stability=sail), criteria=["is-fishing"])[0] for lpp in (30, 23))
    lever = (386 + 429) / 2 * 300 * 4 / (9810 * 922.5)
    heel = brentq(lambda angle: np.sin(angle) * (bm - 1.5 + bm / 2 * np.tan(angle) ** 2) - lever, 0, 0.5)
    assert by_name(small)["Heel in a steady wind"].actual == pytest.approx(np.degrees(heel), abs=1e-3)
    assert "Heel in a steady wind" not in by_name(tiny)


@pytest.mark.parametrize(
    ("start", "missed"),
    [
        ("answers/2-pontoon", {"Area to the greatest GZ": 0.0245, "Range of stability": 14.5}),
        ("answers/2-weather", {"Area b over area a": 0.126}),
    ],
)
def test_a_miss_outside_a_sets_range_is_a_failure_with_a_caution(run, start, missed):
    failed = [each for each in judged(start).criteria if each.passed is False]
    assert {each.name: each.actual for each in failed} == pytest.approx(missed, rel=4e-3)
    assert all("outside the rule's range" in each.note for each in failed)
    assert run("stability", fault_file(start)).status == 1


@pytest.mark.parametrize("text", ["gm / 0", "gz(20) / (gm - gm)", "gm * 1e308 * 1e308", "heel(cos / 0)"])
def test_a_formula_with_no_value_is_not_assessed(text):
    own = {"name": "own", "criteria": [{"name": "Ratio", "actual": text, "minimum": 1}]}
    (verdict,) = judged("robustness/divide", criteria_sets=[own]).criteria
    assert (verdict.passed, verdict.actual) == (None, None) and "Not assessed" in verdict.note
