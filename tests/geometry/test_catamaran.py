import numpy as np
import pytest

import hullkit as hk
from tests import hulls
from tests.oracles import prism_gz

BOX = {"form": "barge", "lpp": 60, "beam": 2, "depth": 3}
BRIDGED = [(-4.5, 0), (-2.5, 0), (-2.5, 2), (2.5, 2), (2.5, 0), (4.5, 0), (4.5, 3), (-4.5, 3)]
FREE = [(-4.5, 0), (-2.5, 0), (-2.5, 3), (2.5, 3), (2.5, 0), (4.5, 0), (4.5, 3), (-4.5, 3)]


@pytest.mark.compared("Closed forms", "Box catamaran: BMt (m)")
def test_bmt_follows_the_parallel_axis_rule():
    table = hk.hydrostatic_table(hk.make_hull(**BOX, catamaran={"spacing": 7, "wet_deck": 2}), 1.3)
    assert table.bmt[0] == pytest.approx((2**2 / 12 + 3.5**2) / 1.3, rel=1e-9)
    assert np.ravel([table.volume, table.bwl, table.cb, table.cm, table.cw]) == pytest.approx(
        [312, 9, 1, 1, 1], rel=1e-9
    )
    assert "per demihull" in table.notes[0]


@pytest.mark.parametrize(("wet_deck", "section"), [(2, BRIDGED), (None, FREE)])
@pytest.mark.parametrize("area", [2.1, 5.2, 7.6, 11])
@pytest.mark.compared("Polygon clipping", "Box catamaran: GZ (m)")
def test_gz_matches_a_clipped_polygon_with_a_hull_flying_and_the_wet_deck_under(wet_deck, section, area):
    hull = hk.make_hull(**BOX, catamaran={"spacing": 7, "wet_deck": wet_deck})
    heels = np.arange(-180, 181, 3)
    curve = hk.gz_curve(hull, 1.025 * 60 * area, (30, 0, 2.2), heels)
    assert curve.gz == pytest.approx([prism_gz(section, area, (0, 2.2), heel) for heel in heels], abs=1e-7)


def test_a_load_that_one_hull_carries_exactly_leaves_no_waterplane():
    curve = hk.gz_curve(hk.make_hull(**BOX, catamaran={"spacing": 7}), 1.025 * 360, (30, 0, 1), [60, 90])
    assert curve.gz == pytest.approx(3.5 * np.cos(np.radians([60, 90])) + 0.5 * np.sin(np.radians([60, 90])), abs=1e-7)


def test_a_file_hull_takes_a_short_bridge_up_to_its_sheer(load):
    text = "x,0,deck_y,deck_z\n0,1,1,3\n20,1,1,5\n"
    hull = load(text, catamaran={"spacing": 7, "wet_deck": 2, "bridge_x": [5, 10]})
    assert hull.volume == pytest.approx(2 * 160 + 5 * 5 * 1.75, rel=1e-9)
    table = hk.hydrostatic_table(hull, 1.5, simpson=True)
    assert (table.simpson.volume[0], table.simpson.bmt[0]) == pytest.approx((120, (1 / 3 + 3.5**2) / 1.5))


@pytest.mark.parametrize(
    ("catamaran", "message"),
    [
        ({"spacing": 1.5}, "spacing: 1.5 m makes the demihulls meet. Give over 2"),
        ({"spacing": 7, "wet_deck": 3.5}, "wet_deck: 3.5 m is not between"),
        ({"spacing": 7, "bridge_x": [0, 9]}, "needs wet_deck"),
        ({"spacing": 7, "wet_deck": 2, "bridge_x": [70, 80]}, "beyond the hull"),
        ({"wet_deck": 2}, "hull.catamaran.spacing: this key is required"),
    ],
)
def test_an_impossible_catamaran_is_refused(catamaran, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.make_hull(**BOX, catamaran=catamaran)


@pytest.mark.compared("The ITS 2006 catamaran study", "Patrol catamaran: displacement (t)")
def test_the_example_is_close_to_its_studys_displacement():
    hull = hk.load_hull(hulls.ROOT / "offsets" / "patrol-catamaran.toml")
    assert hk.hydrostatic_table(hull, 1.8).displacement[0] == pytest.approx(144, rel=0.03)
