"""The SOLAS index, against a box that was worked by exact clipping, and against the rule's own sums."""

import math
from itertools import pairwise

import numpy as np
import pytest

import hullkit as hk
from hullkit.rules.damage import probabilities
from hullkit.rules.damage.probabilities import Damages
from hullkit.rules.damage.survival import Draught, Stage, s_final, s_intermediate
from hullkit.stability.even_loads import at_draft
from tests.vessels import barge, zoned_box

DRAFTS = {"deepest": {"draft": 7.0, "kg": 7.5}, "partial": {"kg": 7.5}, "light": {"draft": 4.0, "kg": 8.0}}
INDEX = DRAFTS | {"ship": "cargo", "permeability": 0.95}
# By the x that is flooded: p, and s at each draft.
WORKED = {
    (0, 10): (0.057613, 0.9824, 1, 1),
    (10, 30): (0.102395, 0, 1, 1),
    (30, 50): (0.102395, 0.7712, 1, 1),
    (50, 70): (0.102395, 1, 1, 1),
    (0, 30): (0.056413, 0, 0, 1),
    (10, 50): (0.061204, 0, 0, 0.9865),
    (30, 70): (0.061204, 0, 0.5137, 1),
    (0, 50): (0.002978, 0, 0, 0),
    (10, 70): (0.003068, 0, 0, 0),
    (30, 90): (0.003068, 0, 0, 0.8960),
}


def index(keys=None, **values):
    return hk.subdivision_index(zoned_box(subdivision=INDEX | (keys or {}), **values))


def test_the_box_matches_its_worked_index():
    result = index()
    figures = result.deepest, result.partial, result.light, result.attained, result.required
    assert figures == pytest.approx((0.3735, 0.6901, 0.9859, 0.6226, 0.5294), abs=2e-4) and result.passed
    found = {(round(case.aft), round(case.fore)): case for case in result.cases}
    mirrored = WORKED | {(120 - fore, 120 - aft): row for (aft, fore), row in WORKED.items()}
    assert found.keys() == mirrored.keys()
    for ends, (p, *s) in mirrored.items():
        case = found[ends]
        assert case.p == pytest.approx(p, abs=1e-6)
        assert [case.deepest, case.partial, case.light] == pytest.approx(s, abs=3e-4)


def test_the_factors_match_their_worked_figures():
    damages = Damages.of(0, 120, 20)
    assert damages[3:] == pytest.approx((10 / 33, 5 / 33, -65.34, 11, -7.26, 2.2))
    assert [damages.r(50, 70, b) for b in (0, 2, 10)] == pytest.approx([0, 0.3767, 1], abs=5e-5)
    assert [probabilities.v(7 + height, 7) for height in (-1, 3, 7.8, 10.15, 13)] == pytest.approx(
        [0, 0.3077, 0.8, 0.9, 1], abs=5e-5
    )
    assert probabilities.required_of_cargo_ship(80) == pytest.approx(1 - 1 / (1 + 0.8 * 104 / 128))
    required = [probabilities.required_of_passenger_ship(count) for count in (399, 400, 1350, 1351, 6000, 6001)]
    assert required == pytest.approx([0.722, 0.722, 0.8473, 0.8473, 0.9005, 0.9014], abs=1e-4)


def test_the_kernel_and_the_damage_command_give_the_worked_curve():
    ship = zoned_box(subdivision=INDEX, damage=[{"flooded": ["30"]}])
    (result,) = hk.damage_stability(ship)
    assert (result.draft_aft, result.draft_fore) == pytest.approx((9.849, 6.966), abs=1e-3)  # their last digit
    assert result.max_gz == pytest.approx(0.0481, abs=5e-5)
    draught = Draught(0, at_draft(ship, 7, 0, ""), 7.5, ship.keys.subdivision, 0, 20)
    stage = draught.survival(ship.damage[0].flooded)[1]
    assert (stage.heel, stage.max_gz) == pytest.approx((0, 0.0481), abs=5e-5)
    assert (stage.range, result.vanishing_angle) == pytest.approx((14.13, 14.13), abs=0.01)


@pytest.mark.parametrize("kg", [6.0, 7.5, 8.1])
def test_the_kernel_agrees_with_the_refined_curve_when_she_lists_or_lolls(kg):
    tanks = [{"name": "Wing", "x": [50, 70], "y": [7, 10], "density": 1.0, "permeability": 0.95}]
    vent = {"name": "Vent", "point": [60, 9, 12], "mirrored": True}
    cases = [{"flooded": ["Wing"]}, {"flooded": ["Wing", "50"]}]
    ship = zoned_box(kg, 5.8, subdivision=INDEX, tanks=tanks, damage=cases, openings=[vent])
    draught = Draught(0, at_draft(ship, 5.8, 0, ""), kg, ship.keys.subdivision, 0, 20)
    vars(draught)["enough"] = math.inf
    for case, result in zip(ship.damage, hk.damage_stability(ship), strict=True):
        stage, end = draught.survival(case.flooded)[1], np.nanmin([result.vanishing_angle, result.downflooding_angle])
        assert (stage.heel, stage.range) == pytest.approx((abs(result.heel), end - abs(result.heel)), abs=0.01)
        assert stage.max_gz == pytest.approx(result.max_gz, abs=3e-4)


@pytest.mark.parametrize("seed", range(4))
def test_the_probabilities_of_a_random_subdivision_sum_to_one(seed):
    random = np.random.default_rng(seed)
    length = float(random.choice([85, 150, 230, 320]))
    x, rooms = [0, *np.sort(random.uniform(0.03, 0.97, 5) * length).round(2).tolist(), length], []
    for number, ends in enumerate(pairwise(x)):
        y = [-10, *np.sort(random.uniform(-9.5, 9.5, random.integers(4))).round(2).tolist(), 10]
        rooms += [{"name": f"{number} {side}", "x": ends, "y": side} for side in pairwise(y)]
    hull = {"form": "barge", "beam": 20, "depth": 10, "bow_rake_length": 0.1 * length}
    result = hk.subdivision_index(barge(7, 7, 10, 20, length, hull=hull, compartments=rooms, subdivision=INDEX))
    assert math.fsum(case.p for case in result.cases) == pytest.approx(1, abs=1e-9)
    assert min(case.p for case in result.cases) > -1e-9 and 0 < result.attained < 1


def test_a_wing_bulkhead_parts_a_zone_by_r_and_a_tank_in_a_hold_does_the_same():
    wings = {"name": "Wing", "x": [50, 70], "y": [8, 10], "mirrored": True}
    rooms = [{"name": "Aft", "x": [0, 50]}, {"name": "Fore", "x": [70, 120]}]
    apart = index(compartments=[*rooms, wings, {"name": "Hold", "x": [50, 70], "y": [-8, 8]}])
    within = index(compartments=[*rooms, {"name": "Hold", "x": [50, 70]}], tanks=[wings | {"density": 1.0}])
    for result in (apart, within):
        outer, inner = (case for case in result.cases if case.zones == (2, 2))
        assert (outer.flooded, set(inner.flooded)) == (("Wing S",), {"Wing S", "Hold"})
        assert (outer.penetration, outer.p, inner.p) == pytest.approx(
            (2, 0.102395 * 0.3767, 0.102395 * 0.6233), rel=2e-4
        )
        assert {case.penetration for case in result.cases if case.zones == (1, 2)} == {2, 10}
    assert within.attained == pytest.approx(apart.attained, abs=1e-6)


def survivals(rooms, groups, kg=7.5):
    ship = zoned_box(compartments=rooms, subdivision=INDEX)
    draught, known = (
        Draught(0, at_draft(ship, 7, 0, ""), kg, ship.keys.subdivision, 0, 20),
        {each.name: each for each in ship.compartments},
    )
    return [draught.survival([known[name] for name in group])[0] for group in groups]


def test_a_deck_counts_by_v_and_a_dry_double_bottom_is_tried_too():
    rooms = [{"name": "Aft", "x": [0, 50]}, {"name": "Fore", "x": [70, 120]}]
    rooms += [
        {"name": name, "x": [50, 70], "z": z} for name, z in (("Bottom", [0, 2]), ("Hold", [2, 9]), ("Tween", [9, 10]))
    ]
    (case,) = (case for case in index(compartments=rooms).cases if case.zones == (2, 2))
    s = survivals(rooms, [["Bottom", "Hold"], ["Hold"], ["Bottom", "Hold", "Tween"], ["Hold", "Tween"]])
    v = 0.8 * 2 / 7.8
    assert s[3] < s[2] and case.deepest == pytest.approx(v * min(s[:2]) + (1 - v) * s[3])


def test_what_is_in_no_compartment_floods_too():
    rooms = [{"name": str(x), "x": [x, x + 20]} for x in range(10, 110, 20)]
    result = index(compartments=rooms)
    assert result.attained == pytest.approx(0.6226, abs=2e-4) and "Unnamed space 1" in result.notes[0]


def test_a_lopsided_ship_has_the_mean_of_her_sides():
    def wing(*sides):
        return index(tanks=[{"name": str(y), "x": [30, 50], "y": y, "density": 1.0} for y in sides])

    port, starboard = wing([6, 10]), wing([-10, -6])
    assert port.attained == pytest.approx(starboard.attained) and {case.side for case in port.cases} == {
        "port",
        "starboard",
    }


@pytest.mark.parametrize(
    ("kind", "into", "s"),
    [("unprotected", None, 0), ("weathertight", None, 0), ("weathertight", "50", 1), ("unprotected", "30", 0)],
)
def test_an_opening_under_the_final_waterline_loses_the_case_unless_its_space_is_flooded(kind, into, s):
    opening = {"name": "Door", "point": [60, 0, 8], "kind": kind} | ({"into": into} if into else {})
    (case,) = (case for case in index(openings=[opening]).cases if case.zones == (4, 4))
    assert case.deepest == s


def test_a_weathertight_opening_does_not_end_the_range():
    def s(kind):
        cases = index(openings=[{"name": "Vent", "point": [60, 10, 10], "kind": kind, "mirrored": True}]).cases
        return next(case.deepest for case in cases if case.zones == (4, 4))

    draft = 7 * 120 / 101  # wall-sided until the deck edge, where the vent is
    angle, bm = math.atan((10 - draft) / 10), 20**2 / 12 / draft
    gz = math.sin(angle) * (draft / 2 + bm - 7.5 + bm * math.tan(angle) ** 2 / 2)
    assert (s("weathertight"), s("unprotected")) == pytest.approx(
        (1, (min(gz / 0.12, 1) * math.degrees(angle) / 16) ** 0.25), abs=1e-4
    )


def test_a_passenger_ship_is_held_to_her_heeling_moment_and_to_regulation_8():
    result = index(keys={"ship": "passenger", "persons": 3000})
    (case,) = (case for case in result.cases if case.zones == (4, 4))
    assert case.deepest == pytest.approx((0.131 - 0.04) * 17220 / (0.075 * 3000 * 0.45 * 20), abs=0.005)
    verdicts = {each.name: each for each in result.criteria}
    assert verdicts["Index at the light draft"].required == pytest.approx(0.9 * (0.0369 * math.log(3089.048) + 0.579))
    assert verdicts["Least s of a minor side damage"].actual == 0 and result.passed is False
    assert 0 < verdicts["s with the foremost 0.08 L flooded"].actual < 1


def test_s_follows_the_rules_lines():
    assert s_final(Stage(27.5, 8, 0.06), passenger=False) == pytest.approx(0.5**0.5 * 0.25**0.25)
    assert s_final(Stage(9, 16, 0.12), passenger=True, ro_ro=True) == pytest.approx(0.75**0.5 * 0.48**0.25)
    assert s_final(Stage(), passenger=False) == s_intermediate(Stage(16, 9, 1), passenger=True) == 0
    assert s_intermediate(Stage(16, 3.5, 1), passenger=False) == pytest.approx(0.5**0.25)


def test_permeability_follows_each_spaces_use_and_the_draft():
    uses = [{"cargo": True}, {"use": "ro-ro"}, {"use": "machinery"}, {"use": "stores"}, {"permeability": 0.8}, {}]
    rooms = [{"name": str(number), "x": [20 * number, 20 * number + 20]} | use for number, use in enumerate(uses)]
    ship = zoned_box(compartments=rooms, subdivision=DRAFTS)
    found = [
        [Draught(at, None, 0, ship.keys.subdivision, 0, 20).permeability(room) for at in range(3)]
        for room in ship.compartments
    ]
    assert found == [[0.7, 0.8, 0.95], [0.9, 0.9, 0.95], [0.85] * 3, [0.6] * 3, [0.8] * 3, [0.95] * 3]


def test_the_index_sets_the_least_gm_of_the_conditions_and_of_the_limiting_kg():
    ship = zoned_box(7.7, subdivision=INDEX, criteria=["trim"])
    (verdict,) = hk.subdivision_index(ship).conditions
    assert (verdict.required, verdict.passed) == (pytest.approx(3.5 + 400 / 84 - 7.5), False)
    limits = hk.limiting_kg(ship, [2460 * 5.8, 2460 * 6.4])
    gm = (3.5 + 400 / 84 - 7.5 + 2.9 + 400 / 69.6 - 7.5) / 2
    assert [each.kg for each in limits] == pytest.approx([7.5, 3.2 + 400 / 76.8 - gm]) and limits[
        0
    ].governs == "subdivision"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"zones": [[0, 60], [50, 120]]}, "subdivision: the zones 0 to 60 and 50 to 120 overlap"),
        ({"zones": [[0, 40], [50, 120]]}, "leave a gap"),
        ({"light": {"draft": 8, "kg": 7}}, "subdivision.light: its draft of 8 m is over the deepest"),
        ({"deepest": {"draft": 7000, "kg": 7}}, "subdivision.deepest.draft: 7000 m is off the hull"),
        ({"partial": {"kg": 75}}, "subdivision.partial: a KG of 75 m is not between"),
        ({"partial": {}}, "subdivision.partial: give kg or gm"),
        ({"ship": "passenger"}, "Give `persons`"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(keys, message):
    with pytest.raises(hk.HullkitError, match=message):
        index(keys=keys)


def test_the_command_gives_the_index_with_a_progress_bar(run, saved):
    import tomli_w

    values = {"lpp": 120, "hull": {"form": "barge", "beam": 20, "depth": 10}, "subdivision": INDEX}
    values["compartments"] = [{"name": each.name, "x": each.keys.x} for each in zoned_box().compartments]
    file = saved(tomli_w.dumps(values), "box.toml")
    done = run("subdivision", file, "--json")
    assert (
        done.json.keys() >= {"attained", "required", "deepest", "partial", "light", "passed", "cases"}
        and "54/54" in done.err
    )
    line = f"Passed in part: Subdivision: A is {done.json['attained']:.4f} and R {1 - 128 / (120 + 152):.4f}"
    assert line in run("subdivision", file).out
