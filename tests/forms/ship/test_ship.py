"""The ship types over their stated ranges, types of the user's own, and hulls from an area curve."""

import re

import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.cad.body_solids import hull_parts
from hullkit.cad.solid import solid_volume
from hullkit.forms.ship.ship_type import built_in_types, ship_type
from tests.ship_types import SIZES, is_sound, ship
from tests.vessels import vessel, weight


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 10))])
@pytest.mark.parametrize("name", built_in_types())
def test_a_type_meets_its_coefficients_over_its_range(name, seed):
    kind, (lpp, beam, draft, depth) = ship_type(name, ""), SIZES[name]
    spread = np.random.default_rng([seed, len(name)]).uniform(-1, 1, 7)
    own = hk.hydrostatic_table(ship(name, mesh="coarse"), draft)
    wanted = {
        "cb": kind.cb + 0.04 * spread[0],
        "cm": 1 - (1 - kind.cm) * (1 - 0.04 * spread[0] / (1 - kind.cb)) * 1.15 ** spread[1],
        "cw": own.cw[0] + 0.028 * spread[0] + 0.015 * spread[2],
        "lcb": lpp * (kind.lcb + 0.015 * spread[3]),
    }
    beam, depth = beam * 1.2 ** spread[4], draft + (depth - draft) * 1.6 ** spread[5]
    hull = ship(name, beam=beam, depth=depth, **wanted)
    table = hk.hydrostatic_table(hull, draft)
    assert {key: getattr(table, key)[0] for key in wanted} == pytest.approx(wanted, rel=1e-3)
    assert table.bwl == pytest.approx(beam, rel=2e-4) and is_sound(hull) and hull.base == 0
    for share in (0.3, 0.6, 1):  # no waterline dips between its shoulders
        line = [hk.hull_section(hull, x * lpp) for x in np.linspace(0.35, 0.65, 7)]
        breadths = [(each & shapely.box(0, 0, beam, share * draft)).bounds[2] for each in line]
        assert (
            np.minimum(np.maximum.accumulate(breadths), np.maximum.accumulate(breadths[::-1])[::-1]) - breadths
        ).max() < 1e-3 * beam


@pytest.mark.parametrize("name", built_in_types())
@pytest.mark.sampled("bulker", "frigate", "yacht")
def test_a_type_is_one_valid_solid(name):
    hull = ship(name, camber=0.1)
    ((part,), notes) = hull_parts(hull, name)
    assert solid_volume(part.shape, 1e-5) == pytest.approx(hull.volume, rel=1e-3) and not notes


def test_a_container_ship_has_a_bulb_an_aperture_and_flats():
    hull = ship("container")
    assert hk.waterplane(hull, 6).bounds[2] > hk.waterplane(hull).bounds[2] + 5
    assert hk.waterplane(hull, 4.1).bounds[0] < hk.waterplane(hull, 6.8).bounds[0] - 2
    assert hk.waterplane(hull, 1e-4).area > 0.2 * 230 * 32.2 and hk.waterplane(hull, 7).bounds[3] == pytest.approx(16.1)


@pytest.mark.parametrize(("key", "value"), [("cb", 0.9), ("cm", 0.7), ("cw", 0.99), ("lcb", 60)])
def test_what_cannot_be_met_is_refused_with_a_range_that_works(key, value):
    with pytest.raises(hk.HullkitError, match=f"hull.{key}: ") as refusal:
        ship("container", **{key: value})
    for end in map(float, re.search(r"Give (\S+) to (\S+)\.$", str(refusal.value)).groups()):
        assert getattr(hk.hydrostatic_table(ship("container", **{key: end}), 10.8), key) == pytest.approx(end, rel=1e-3)


def test_a_type_is_fitted_to_a_booklet_and_swept(tmp_path):
    booklet = {"displacement": 1.025 * 36 * 9 * 3.9 * 0.55, "lcb": 17.6}
    assert all(abs(row.error) < 0.05 for row in hk.fit_table(ship("trawler", fit=booklet, mesh="coarse")).figures)
    hull = {"form": "ship", "type": "tug", "beam": 10, "depth": 4.9, "cb": 0.55, "mesh": "coarse"}
    tug = vessel(lpp=30, draft=3.8, hull=hull, weights=[weight(600, 15, 3)], search={"vary": {"hull.cb": [0.52, 0.58]}})
    found = sorted(each.figures["displacement"] for each in hk.sweep(tug, out=tmp_path, workers=1))
    assert found == pytest.approx([1.025 * 1140 * cb for cb in (0.52, 0.58)], rel=4e-3)


def test_a_type_measured_from_a_hull_gives_that_hull_again(saved, run, tmp_path):
    parent = saved('lpp = 50\ndraft = 3\nhull = { form = "wigley", beam = 8, depth = 5 }', "parent.toml")
    assert run("measure-type", parent, tmp_path / "mine.toml").status == 0
    child = saved(
        'lpp = 100\ndraft = 6\nhull = { form = "ship", type = "mine.toml", beam = 10, depth = 9 }', "child.toml"
    )
    hull = hk.load_hull(child)
    table = hk.hydrostatic_table(hull, 6)
    assert (table.cb[0], table.cw[0], table.kb[0]) == pytest.approx((4 / 9, 2 / 3, 6 * 5 / 8), rel=2e-3)
    assert tmp_path / "mine.toml" in hull.sources and run("measure-type", parent, child).status == 2
    with pytest.raises(hk.HullkitError, match="there is no type 'tankr'"):
        ship("tanker", type="tankr")


def test_a_hull_has_the_area_curve_and_the_waterline_that_it_is_given():
    x = np.linspace(0, 40, 11)
    y, areas = 4 * (1 - ((x - 16) / 24) ** 2), 20 * (1 - ((x - 20) / 20) ** 2) ** 1.2
    keys = {"lpp": 40, "draft": 3, "beam": 8, "depth": 4, "waterline": y.tolist()}
    hull = hk.make_hull("area-curve", areas=(areas + 0.3 * (x == 0)).tolist(), **keys)
    assert hk.bonjean_curves(hull, x[1:-1], 3).area[:, 0] == pytest.approx(areas[1:-1], rel=4e-3) and is_sound(hull)
    assert [hk.hull_section(hull, at).bounds[2] for at in x[1:-1]] == pytest.approx(y[1:-1], rel=1e-3)
    with pytest.raises(hk.HullkitError, match="does not fit under its waterline"):
        hk.make_hull("area-curve", areas=(5 * areas).tolist(), **keys)


def test_a_finer_ship_has_no_wrinkle_where_her_profile_turns():
    """Well aft of the bulb no section turns by 5° within a quarter of a metre, at the fine end of her range."""
    hull = ship("container", cb=0.61, cw=0.79)
    z = np.linspace(4, 16, 49)  # above the turn of the bilge
    for x in (170, 185):
        y = np.interp(z, *hull.surface.side_at(x).T[::-1])
        assert np.abs(np.diff(y, 2)).max() < 0.02


@pytest.mark.parametrize("rakes", [{}, {"bow_rake_length": 8, "stern_rake_length": 5}])
def test_a_barge_makes_a_type_that_floats_as_it_does(tmp_path, rakes):
    sizes = {"lpp": 50, "draft": 4, "beam": 10, "depth": 6}
    barge = hk.make_hull("barge", **sizes, **rakes)
    again = hk.make_hull("ship", type=str(hk.measure_type(barge, tmp_path / "barge.toml")), **sizes)
    ours, theirs = (hk.hydrostatic_table(each, [1, 3.6, 4]) for each in (again, barge))
    assert ours.waterplane_area == pytest.approx(theirs.waterplane_area, rel=5e-3)


def test_a_refusal_blames_a_key_that_was_given():
    with pytest.raises(hk.HullkitError, match=r"hull\.cm: 0\.95 cannot be met"):
        ship("corvette", cb=0.6, cm=0.95)


def test_a_frigates_stl_reads_back_with_nothing_to_mend(tmp_path):
    assert not hk.load_hull(hk.export(ship("frigate"), tmp_path / "frigate.stl")).repairs
