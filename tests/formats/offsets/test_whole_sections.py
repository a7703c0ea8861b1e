"""Tables whose sections cover both sides, and whose sides differ."""

import numpy as np
import pytest

import hullkit as hk
from tests.oracles import area_and_centroid, clip_polygon, prism_gz
from tests.vessels import FAULTS

SECTION = [(-0.5, 2), (-0.5, 0.8), (0, 0), (1.5, 0.8), (1.5, 2)]
DEMIHULL = FAULTS / "answers" / "9-demihull.csv"


def table(saved, sections):
    return saved("x,y,z,knuckle\n" + "".join(f"{x},{y},{z},1\n" for x, points in sections for y, z in points))


def test_the_demihull_holds_its_volume_and_reads_back(tmp_path):
    hull = hk.load_hull(DEMIHULL, interpolation="straight")
    assert hk.hydrostatic_table(hull, 1).volume == pytest.approx(19.32) and "asymmetric" in hull.notes[0]
    back = hk.load_hull(hk.export(hull, tmp_path / "a.csv"), interpolation="straight")
    assert (back.volume, back.mesh.centroid[1]) == pytest.approx((hull.volume, hull.mesh.centroid[1]), rel=1e-3)
    pair = hk.load_hull(DEMIHULL, interpolation="straight", catamaran={"spacing": 4, "wet_deck": 1.5})
    assert hk.hydrostatic_table(pair, 1).volume == pytest.approx(2 * 19.32) and not pair.is_lopsided
    turned = hk.load_hull(DEMIHULL, interpolation="straight", bow="-x")
    assert turned.mesh.centroid == pytest.approx(hull.mesh.centroid * [-1, -1, 1])


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("shift", [0, 0.3, -1])
def test_an_asymmetric_prisms_gz_to_both_sides(saved, order, shift):
    section = np.array(SECTION) + np.array([shift, 0])
    hull = hk.load_hull(table(saved, [(x, section[::order]) for x in (0, 10, 20)]))
    area, centre = area_and_centroid(clip_polygon(section, np.array([0, 1.0]), 1.0))
    upright, heels = hk.hydrostatic_table(hull, 1), [-70, -30, -5, 0, 5, 30, 70]
    assert (upright.volume[0], upright.tcb[0]) == pytest.approx((20 * area, centre[0]))
    girth = np.hypot(0.5, 0.8) + np.hypot(1.5, 0.8) + 0.4
    assert upright.wetted_area[0] == pytest.approx(20 * girth + 2 * area)
    curve = hk.gz_curve(hull, 20.5 * area, (10, 0.3, 0.9), heels)
    assert curve.gz == pytest.approx([prism_gz(section, area, (0.3, 0.9), heel) for heel in heels], abs=1e-7)


def test_a_keel_that_is_not_straight_carries_its_sections_across(saved):
    sections = [(x, np.array(SECTION) * [scale, 1] + [y, 0]) for x, y, scale in ((0, 0, 1), (10, 0, 1), (20, 1.2, 0.2))]
    hull = hk.load_hull(table(saved, sections), interpolation="straight")
    assert hull.volume == pytest.approx(3.2 * 16, rel=1e-3)
    assert hk.hull_section(hull, 15).bounds == pytest.approx((0.3, 0, 1.5, 2), abs=2e-3)


def test_one_mistyped_point_is_still_refused(saved):
    box = [(-2, 2), (-2, 0), (2, 0), (2, 2)]
    with pytest.raises(hk.HullkitError, match="its sides differ"):
        hk.load_hull(table(saved, [(0, box), (10, [(-2.5, 2), *box[1:]]), (20, box)]))


def test_the_lines_plan_shows_both_sides_from_the_keel(tmp_path):
    text = hk.export(hk.load_hull(DEMIHULL), tmp_path / "a.dxf").read_text(encoding="utf-8")
    assert all(words in text for words in ("HALF-BREADTHS, STARBOARD", "1.500", "0.500"))


def test_a_flat_side_on_the_centreplane_is_mirrored_with_a_note_unless_it_is_said_to_be_whole(saved):
    path = table(saved, [(x, [(0, 2), (0, 0), (1.5, 0.8), (1.5, 2)]) for x in (0, 10)])
    assert any("give half = false" in note for note in hk.load_hull(path).notes)
    assert hk.load_hull(path, half=False).volume == pytest.approx(24)
