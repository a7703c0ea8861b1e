"""Wells, cockpits, hoppers and hatches in a box, and when water gets into each."""

import math

import pytest
from scipy.optimize import brentq

import hullkit as hk
from tests.vessels import barge

HOPPER = {"name": "Hopper", "kind": "hopper", "x": [10, 30], "y": [-3, 3], "z": [1, 6], "coaming": 0.5}
FLOODS = {"name": "floods", "criteria": [{"name": "Angle", "actual": "downflooding", "minimum": 1}]}


def flooding_angle(**keys):
    return hk.intact_stability(barge(criteria_sets=[FLOODS], criteria=["floods"], **keys))[0].criteria[0].actual


def rim_awash(half_breadth, height):
    """The heel at which the water reaches the top of a coaming 20 m long, whose wet corner then floats the box too."""

    def excess(slope):
        centre = 6 + height - slope * half_breadth  # the water's height on the centreline
        return 40 * 6 / slope * (centre - 3) + 20 * height**2 / (2 * slope)

    return math.degrees(math.atan(brentq(excess, 0.7, 5)))


def test_a_hopper_is_dry_until_its_rim_goes_under():
    ship = barge(recesses=[HOPPER])
    assert hk.hydrostatic_table(ship.hull, 3).volume == pytest.approx(1200)
    assert ship.hoppers[0].capacity == pytest.approx(20 * 6 * 5.5) and hk.tonnages(ship).cargo_volume == pytest.approx(
        660
    )
    assert flooding_angle(recesses=[HOPPER]) == pytest.approx(rim_awash(3, 0.5), abs=0.01)
    assert "over the rim of Hopper" in hk.gz_curve(ship, 1230, (20, 0, 3)).notes[-1]


def test_a_hopper_that_is_open_to_the_sea_loses_its_buoyancy_and_the_spaces_round_it_keep_theirs():
    keys = {"tanks": [{"name": "Wing", "x": [10, 30], "y": [0, 5], "density": 1, "mirrored": True}]}
    ship = barge(recesses=[HOPPER], damage=[{"flooded": ["Hopper"]}], **keys)
    assert ship.tanks[0].capacity == pytest.approx(20 * (30 - 15)) and not ship.hull.notes
    draft = (1200 - 120) / (400 - 120)
    assert hk.damage_stability(ship)[0].draft == pytest.approx(draft)
    (doors,) = hk.intact_stability(barge(recesses=[HOPPER | {"kind": "well", "coaming": 0}]))
    inertia = (40 * 10**3 - 20 * 6**3) / 12
    kb = (400 * draft**2 / 2 - 120 * (draft**2 - 1) / 2) / 1200
    assert (doors.draft, doors.gm) == pytest.approx((draft, kb + inertia / 1200 - 3))


def test_a_cockpit_fills_once_its_sole_is_under_the_water_and_is_open_through_the_camber():
    cockpit = {"name": "Cockpit", "kind": "cockpit", "x": [2, 8], "y": [-2, 2], "z": [4, 6]}
    hull = barge(hull={"form": "barge", "beam": 10, "depth": 6, "camber": 0.3}, recesses=[cockpit]).hull
    assert hk.hydrostatic_table(hull, [3.9, 5]).volume == pytest.approx([1560, 2000 - 24])
    assert len(hk.waterplane(hull, 6.2).interiors) == 1


def test_a_hatch_is_buoyant_and_floods_with_its_hold_and_an_open_one_is_an_opening():
    hatch = {"name": "No 1", "x": [10, 30], "y": [-2, 2], "height": 1}
    ship = barge(hatches=[hatch], compartments=[{"name": "Hold", "x": [5, 35]}])
    assert (ship.buoyancy.volume, ship.compartments[0].capacity) == pytest.approx((2480, 1880)) and not ship.openings
    assert flooding_angle(hatches=[hatch | {"cover": "open"}]) == pytest.approx(rim_awash(2, 1), abs=0.01)


@pytest.mark.parametrize(
    ("recess", "message"),
    [
        (HOPPER | {"z": [1, 3]}, "'Hopper': its top, at z = 3, is well below the deck"),
        (HOPPER | {"kind": "cockpit"}, "a cockpit is open to the sea below its rim"),
        ({"name": "Slot", "kind": "well", "x": [10, 12]}, "'Slot': this cuts the hull in two"),
        ({"name": "Slot", "kind": "well", "x": [50, 52]}, "'Slot': this lies outside the hull"),
    ],
)
def test_a_bad_recess_is_refused_by_name(recess, message):
    with pytest.raises(hk.HullkitError, match=message):
        barge(recesses=[recess])


def test_a_well_goes_through_a_house_and_a_cover_shuts_a_hopper():
    house, pool = (
        {"name": "House", "x": [2, 8], "height": 8},
        {"name": "Pool", "kind": "well", "x": [4, 6], "y": [-1, 1]},
    )
    cover = {"name": "Cover", "x": [10, 30], "y": [-3, 3], "height": 1}
    ship = barge(superstructures=[house], recesses=[pool, HOPPER | {"coaming": 0}], hatches=[cover])
    assert ship.buoyancy.volume == pytest.approx(2400 + 480 + 120 - 4 * 14) and not ship.openings
