"""The sets for container ships, the United States, workboats and tankers, and the rule's hull girder."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import hullkit as hk
from hullkit.rules import containers
from hullkit.rules.hull_girder import StrengthKeys, rule_girder, wave_coefficient
from hullkit.structure.girder import Sea
from tests.vessels import barge, by_name, weight


def judged(ship, *sets):
    return by_name(hk.intact_stability(ship, criteria=sets)[0])


def test_the_container_form_factor_matches_the_worked_figures():
    form = containers.Form(200, 32, 32, 19, 11, 0.65, 0.8, 1.8, 26, 70)
    factor = containers.form_factor(form, 13.5)
    assert (form.corrected_depth, factor) == pytest.approx((19.788, 0.08957), rel=5e-5)
    hatches = [{"name": "Aft", "x": [40, 85], "y": [-13, 13], "height": 1.8}]  # 10 m of it is outside the middle half
    hatches += [{"name": "Fore", "x": [100, 135], "y": [0.5, 13.5], "height": 1.8, "mirrored": True}]
    verdicts = judged(barge(13.5, 11, 19, 32, 200, hatches=hatches), "is-container").values()
    limits = [each.required / (0.65 / 0.8) ** 2 for each in verdicts]  # a box's Cb and Cw are 1
    assert limits == pytest.approx([0.1005, 0.1786, 0.0670, 0.3684, 0.4689, 0.3238], abs=6e-5)
    assert all("Unconfirmed" in each.note for each in verdicts)


def test_46_cfr_matches_the_worked_figures():
    inputs = {"windage_area": 100, "windage_height": 4, "persons": 150, "crowd_offset": 2}
    found = judged(barge(2.5, 2, 3, 8, 30, stability=inputs), "cfr-weather", "cfr-passenger")
    assert [round(found[f"GM against {name}"].required, 3) for name in ("the wind", "crowding")] == [0.271, 0.137]
    angle = math.radians(7.125)
    lever = found["GZ at the limiting heel, against the wind"]
    assert (lever.required, lever.actual) == pytest.approx(
        np.sin(angle) * np.array([0.2709, 7 / 6 + 4 / 3 * math.tan(angle) ** 2]), rel=1e-3
    )


@pytest.mark.parametrize(
    ("waters", "pressure", "limits"), [("sheltered", 0.036, [35, 20, 0.0798]), ("protected", 0.028, [25, 15, 0.0532])]
)
def test_46_cfr_asks_less_on_sheltered_routes(waters, pressure, limits):
    ship = barge(2.5, 2, 3, 8, 30, stability={"windage_area": 100, "windage_height": 4, "waters": waters})
    assert judged(ship, "cfr-weather")["GM against the wind"].required == pytest.approx(
        (pressure + (30 / 1309) ** 2) * 300 / 61.5, rel=1e-3
    )
    assert [each.required for each in judged(ship, "cfr-sheltered").values()] == limits


def test_the_workboats_heel_test_matches_the_worked_figure():
    ship = barge(1.3, 0.8, 1.6, 4, 12, stability={"persons": 12, "crowd_offset": 1.6})
    found = judged(ship, "workboat-heel-test", "workboat-freeboard", "workboat")
    assert (round(found["Initial GM"].actual, 3), round(found["Heel with everyone on one side"].actual, 2)) == (
        0.767,
        3.0,
    )
    assert found["Freeboard with everyone on one side"].actual == pytest.approx(
        0.8 * math.cos(0.05236) - 2 * math.sin(0.05236), abs=3e-4
    )
    assert found["Freeboard of a flush deck"].required == pytest.approx(0.3 + 0.45 * 5 / 11)
    assert "Unconfirmed" in found["Initial GM"].note and not found["Area to 30°"].note


@pytest.mark.parametrize(("mass", "lines"), [(0.5, 2), (1.0, 5)])
def test_a_workboat_that_lifts_past_7_degrees_meets_further_lines(mass, lines):
    entry = {"name": "Lift", "suspended": {"mass": mass, "point": [6, 4, 3]}}
    found = judged(barge(1.3, 0.8, 1.6, 4, 12, conditions=[entry]), "workboat-lifting")
    assert len(found) == lines and (found["Heel under load"].actual > 7) == (lines > 2)


def test_a_wide_workboats_area_follows_the_angle_of_its_greatest_gz():
    found = judged(barge(1.5, 0.6, 1.2, 6, 12), "workboat-wide")
    peak = found["Angle of greatest GZ"].actual
    assert 15 < peak < 30 and found["Area to the greatest GZ"].required == pytest.approx(0.055 + 0.002 * (30 - peak))


def test_a_tanker_is_judged_as_if_every_ballast_tank_were_slack():
    tank = {"name": "Ballast", "x": [10, 14], "z": [0, 1], "fluid": "sea water"}
    slack, raised = (
        judged(barge(tanks=[tank]), "marpol-intact"),
        judged(barge(3 + 1.025 * 4000 / 12 / 1230), "is-general"),
    )
    assert [each.actual for each in slack.values()] == pytest.approx(
        [each.actual for each in raised.values()], abs=2e-3
    )


def test_gz_runs_to_180_where_a_set_the_file_or_the_user_asks():
    asked = [hk.intact_stability(barge(3.5), criteria=["workboat"]), hk.intact_stability(barge(3.5), curve_to=180)]
    for (result,) in (*asked, hk.intact_stability(barge(3.5, stability={"curve_to": 180}))):
        # Half under, a box upside down is the same box with G as far below its middle.
        assert result.curve.heel[-1] == 180 and result.curve.gz[-3] == pytest.approx(
            -math.sin(math.radians(10)) * (1.5 - 2.5 + 25 / 9 * (1 + math.tan(math.radians(10)) ** 2 / 2))
        )
        assert result.levers.gz(np.array([result.vanishing_angle])) == pytest.approx(0, abs=1e-5)
    assert hk.intact_stability(barge())[0].curve.heel[-1] == 90


def test_a_files_own_set_and_names_come_before_the_built_in_ones():
    own = {"name": "grain", "let": {"loa": "7"}, "criteria": [{"name": "Mine", "actual": "loa", "minimum": 1}]}
    ship = barge(criteria_sets=[own])
    assert judged(ship, "grain")["Mine"].actual == 7 and "takes the place of the built-in" in ship.hull.notes[-1]


def test_the_rule_girder_matches_the_worked_figures():
    rule = rule_girder(200, 32, 0.8, StrengthKeys())
    assert (rule.wave_coefficient, rule.wave_hogging, rule.wave_sagging) == pytest.approx((9.75, 1_896_960, -2_059_200))
    assert (rule.least_modulus, rule.least_inertia, rule.wave_shear) == pytest.approx((18.72, 112.32, 28_080))
    assert (rule.permissible_hogging, rule.permissible_sagging) == pytest.approx((1_379_040, -1_216_800))
    model = SimpleNamespace(sizes=SimpleNamespace(aft=0.0), grid=SimpleNamespace(centre=0.0))
    sea = Sea(model, SimpleNamespace(length=200, breadth=32, cb=0.8, wave=9.75))
    assert sea.shear(np.array([50.0, 100, 150])) == pytest.approx(28_080 * np.array([0.92, 0.7, 1]))
    assert sea.moments(np.array([40.0, 130, 165]))[0] == pytest.approx(1_896_960 * np.array([0.5, 1, 0.5]))
    assert [wave_coefficient(length) for length in (300, 350, 500)] == [10.75, 10.75, 9.75]
    assert rule_girder(200, 32, 0.5, StrengthKeys(yield_stress=355)).least_modulus == pytest.approx(
        0.72 * 18.72 * 1.3 / 1.5
    )


@pytest.mark.parametrize(("mass", "passed"), [(2000, True), (9000, False)])
def test_a_conditions_share_of_the_permissible_moment_is_a_closed_form(mass, passed):
    weights = [weight(40_000, 100, 8) | {"x": [0, 200]}, weight(mass, 100, 8, name="Ore")]
    (result,) = hk.girder_loads(barge(8, 11, 19, 32, 200, weights=weights))
    length, cb = 194, 200 / 194
    permissible = (0.175 - 0.11) * wave_coefficient(length) * length**2 * 32 * (cb + 0.7)
    assert (result.share, result.passed) == (pytest.approx(100 * mass * 9.81 * 200 / 8 / permissible, rel=1e-3), passed)
