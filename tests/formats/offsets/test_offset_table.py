import numpy as np
import pytest

import hullkit as hk
from tests import hulls

TEXT = hulls.TUG.read_text()
ROWS = [line.split(",") for line in TEXT.splitlines()]


def assert_same_hull(hull, other):
    ours, theirs = (hk.hydrostatic_table(each, [1, 2.5, 4]) for each in (hull, other))
    for key in ("volume", "lcb", "kmt", "wetted_area"):
        assert getattr(ours, key) == pytest.approx(getattr(theirs, key), rel=1e-7), key


@pytest.mark.parametrize(
    "content",
    [
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        TEXT.replace(",", "\t").encode("utf-16"),
        ("Remorqueur à hélice\n\n# metres\n" + TEXT.upper() + ",,,\n").encode("cp1252"),
        TEXT.replace(",", ";").replace(".", ",").replace("\n", "\r"),
        hulls.table(ROWS[0], *([row[0], *(None if cell == "0" else cell for cell in row[1:])] for row in ROWS[1:])),
        hulls.table(ROWS[0], *ROWS[:0:-1]),
        hulls.table(*([row[0], *row[:0:-1]] for row in ROWS)),
    ],
    ids=["windows", "utf-16", "titled", "decimal commas", "blanks", "bow first", "top first"],
)
def test_the_way_a_table_is_saved_changes_nothing(load, tug, content):
    assert_same_hull(load(content), tug)


def test_numbered_stations_are_spread_over_lpp(load, tug):
    text = hulls.table(["station", *ROWS[0][1:]], *([float(row[0]) / 3, *row[1:]] for row in ROWS[1:]))
    assert_same_hull(load(text, lpp=30), tug)
    with pytest.raises(hk.HullkitError, match="Give lpp"):
        load(text)


def test_a_station_beyond_the_perpendicular_is_an_overhang(load):
    text = hulls.table(["station", 0, 1], *([number, 1, 1] for number in (-0.5, 0, 5, 10, 10.5)))
    assert load(text, lpp=20).bounds[:, 0] == pytest.approx([-1, 21])
    with pytest.raises(hk.HullkitError, match="`stations`"):
        load(text.replace("10.5", "11"), lpp=20)


def test_the_points_layout_gives_the_grids_hull(load, tug):
    points = [[section.x, y, z] for section in tug.offsets.sections for y, z in section.points]
    assert_same_hull(load(hulls.table("xyz", *points)), tug)


def test_reading_keys_apply_in_their_stated_order(load):
    wedge = "x,-200,100\n500,100,100\n1500,0,0\n"
    hull = load(wedge, baseline=-200, aft_perpendicular=1500, units="mm", scale=10, bow="-x")
    assert hull.bounds == pytest.approx(np.array([[0, -1, 0], [10, 1, 3]]))
    assert hk.hydrostatic_table(hull, 1).lcb == pytest.approx(20 / 3)
    assert load(wedge, baseline="keel", units="ft").bounds[:, 2] == pytest.approx([0, 91.44])


def test_stations_waterlines_and_beam_fill_in_what_a_table_leaves_out(load):
    hull = load("station,1,2\n1,1,1\n2,1,1\n", stations=[0, 40], waterlines=[0, 6], beam=10)
    assert hull.volume == pytest.approx(2400)


def test_a_flat_bottom_is_assumed_only_under_wall_sides_and_is_reported(load):
    barge = load("x,keel_z,1,2\n0,0.5,3,3\n10,0.5,3,3\n")
    assert barge.volume == pytest.approx(90)
    assert "flat bottom at keel_z" in barge.notes[0]
    assert load("x,keel_z,0.5,1,2\n0,0.5,0,3,3\n10,0.5,0,3,3\n").volume == pytest.approx(90)
    assert load("x,keel_z,1.5,2.5\n0,0.5,1,2\n10,0.5,1,2\n").volume == pytest.approx(40)


def test_a_lone_offset_above_the_keel_is_shaped_like_its_neighbours(load):
    vee = load("x,keel_z,1,deck_y,deck_z\n0,0,1,2,2\n10,1,,1,2\n", interpolation="straight")
    box = load("x,keel_z,1,deck_y,deck_z\n0,0,2,2,2\n10,1.5,,2,2\n", interpolation="straight")
    assert [hk.bonjean_curves(hull, 10, 2).area[0, 0] for hull in (vee, box)] == pytest.approx([1, 2])


def test_a_section_starts_where_its_first_two_offsets_point(load):
    assert load("x,0,1,2\n0,0,0.6,1.6\n10,0,0.6,1.6\n").bounds[0, 2] == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("3.440", "3.44o"), r"line 5, waterline 2.3: '3.44o' is not a number"),
        (TEXT.replace("3.440", "nan"), r"line 5, waterline 2.3: 'nan' is not a number"),
        (TEXT.replace("3.440", "-3.440"), r"line 5, waterline 2.3: a half-breadth cannot be negative"),
        (TEXT.replace("3.440", "3,440"), r"line 5: '4.075' in column 15 has no heading"),
        (TEXT.replace("\n9,", "\n6,"), r"line 7: the station at x = 6 is repeated from line 6"),
        (TEXT.replace(",2.3,", ",2.6,", 1), r"line 1: the heading '2.6' is repeated"),
        (TEXT.replace(",2.3,", ",23,", 1), r"line 1: the waterlines are out of order"),
        (TEXT.replace("deck_y", "deck_yy"), r"line 1.*Was 'deck_y' meant"),
        (TEXT.replace("4.100,4.060", "4.100,0.406"), r"line 6, waterline 1.0: this offset lies above deck_z"),
        (TEXT.replace("4.100,4.060", "4.100,"), r"line 6, deck_z: this cell is empty"),
        ("x,0,1,2\n0,1,1,1\n5,1,1\n10,1,1,1\n", r"line 3: this line is shorter"),
        ("x,0,1,chine_y\n0,1,1,1\n1,1,1,1\n", "chine_y needs a column chine_z"),
        ("x;0;1\n0;1,250;1,250\n1;1,250;1,250\n", "line 2: '1,250' could be a decimal or thousands"),
        ("x,0,4000\n0,5000,5000\n40000,5000,5000\n", 'units = "mm"'),
        ("x,y,z\n0,0,0\n0,1,\n", "line 3, z: this cell is empty"),
        ("x,y,z\n0,1,0\n0,1,1\n1,1,0\n1,1,1\n0,1,2\n", "line 6: the station at x = 0 is repeated"),
        ("x,y,z,knuckle\n0,1,0,maybe\n", "line 2, knuckle"),
        ("", "no line of headings"),
        ("x,0,1\n", "no offsets"),
        (bytes(range(256)) * 3, "not a text file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_table_is_refused_with_its_place(load, text, message):
    with pytest.raises(hk.HullkitError, match=message):
        load(text)
