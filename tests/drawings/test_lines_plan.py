import itertools
import re

import ezdxf
import numpy as np
import pyogrio
import pytest
import shapely

import hullkit as hk
from hullkit.drawings.arrangement.sheets import general_arrangement
from hullkit.drawings.lines import hull_lines, on_centreplane, other_side
from hullkit.drawings.lines_plan import lines_plan
from hullkit.drawings.offset_tables import offset_tables
from hullkit.drawings.sheet import PAPERS, SCALES
from hullkit.drawings.splines import between_corners
from tests import hulls
from tests.reference import reference_file
from tests.vessels import barge

FAULTS = hulls.ROOT / "tests" / "data" / "faults"


def test_the_dxf_is_the_ship_at_full_size_in_metres(tug, tmp_path):
    path = hk.export(tug, tmp_path / "lines.dxf")
    document = ezdxf.readfile(path)
    assert not document.audit().has_issues
    assert document.header["$INSUNITS"] == 6
    words = {text.dxf.text for text in document.modelspace().query("TEXT")}
    assert {
        "BODY PLAN",
        "SHEER PLAN",
        "HALF-BREADTH PLAN",
        "1:50",
        "Scale 1:25",
        "A1",
        "AP",
        "FP",
        "8½",
        "DWL",
        "3.825",
    } <= words

    _, _, shapes, (layers,) = pyogrio.raw.read(path, columns=["Layer"])
    assert {"STATIONS", "WATERLINES", "BUTTOCKS", "DIAGONALS", "DECK_EDGE"} <= set(layers)
    assert shapely.total_bounds(shapely.from_wkb(shapes[layers == "PROFILE"])) == pytest.approx(
        [0, 0, 30, 4.95], abs=1e-3
    )


def test_the_pdf_is_the_size_of_its_sheet(tug, tmp_path):
    page = re.search(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", hk.export(tug, tmp_path / "lines.pdf").read_bytes())
    assert [float(points) / 72 * 25.4 for points in page.groups()] == pytest.approx([841, 594])


@pytest.mark.parametrize("shape", [*hulls.SHAPES, *(name for name in hulls.FORMS if name not in hulls.SHAPES)])
@pytest.mark.sampled("tug", "dredger", "full ship", "frigate", "pointed barge", "short bridge")
def test_everything_lies_on_a_standard_sheet_and_no_text_overlaps(load, shape):
    sheet = lines_plan(load(hulls.SHAPES[shape]) if shape in hulls.SHAPES else hk.make_hull(**hulls.FORMS[shape]))
    assert sheet.scale in SCALES
    assert_legible(sheet)


def assert_legible(sheet):
    """All is on the paper, each inset is within its box, and no two texts overlap."""
    words, outlines = [], []
    for view, box in [(sheet, [(0, 0), PAPERS[sheet.paper]]), *sheet.insets]:
        own = [
            shapely.transform(view.outline(text), lambda at, view=view: (at - view.corner) / view.mm)
            for text in view.texts
        ]
        points = np.vstack(
            [*((points - view.corner) / view.mm for points, _ in view.lines), shapely.get_coordinates(own)]
        )
        assert (points > box[0]).all() and (points < box[1]).all()
        words, outlines = words + [text.words for text in view.texts], outlines + own
    boxes = shapely.STRtree(shapely.buffer(outlines, -0.2))
    first, second = boxes.query(boxes.geometries, "intersects")
    assert [(words[a], words[b]) for a, b in zip(first, second, strict=True) if a < b] == []


def test_wigleys_lines_follow_its_formula(load):
    hull = load(hulls.wigley())
    lines = hull_lines(hull)

    def breadth(x, z):
        return 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2)

    for curves, error in [
        (lines.sections, lambda x, y, z: y - breadth(x, z)),
        (lines.waterlines, lambda z, x, y: y - breadth(x, z)),
        (lines.buttocks, lambda y, x, z: y - breadth(x, z)),
    ]:
        errors = [error(value, *line.T) for value, curve in curves.items() for line in curve]
        assert np.abs(np.concatenate(errors)).max() < 0.01
    for diagonal in lines.diagonals:
        x, distance = np.concatenate(diagonal.curve).T
        direction = (diagonal.end - diagonal.start) / np.linalg.norm(diagonal.end - diagonal.start)
        y, z = (diagonal.start + np.outer(distance, direction)).T
        assert y == pytest.approx(breadth(x, z), abs=0.01)


def test_a_chine_is_drawn_through_its_offsets(load):
    hull = load(hulls.CHINE_BOAT)
    points = np.array(list(itertools.chain(*hull_lines(hull).knuckles)))
    for chine in [(2, 1.38, 0.32), (6, 1.15, 0.52)]:
        assert np.linalg.norm(points - chine, axis=1).min() < 1e-5


def tables_of(hull):
    """Each as {station: {heading: text}}."""
    lines, mirror = hull_lines(hull), other_side(hull)
    found = offset_tables(hull, lines, mirror and hull_lines(mirror), {x: f"{x:g}" for x in lines.sections})
    return [{row[0]: dict(zip(rows[0][1:], row[1:], strict=True)) for row in rows[1:]} for rows in found.values()]


def test_the_table_has_the_flat_of_bottom():
    breadths, _ = tables_of(hk.load_hull(FAULTS / "answers" / "9-base.toml"))
    assert 12.67 <= float(breadths["90"]["BASE"]) <= 13.38


def test_the_table_has_the_tops_of_a_real_ships_sections():
    hull = hk.load_hull(
        reference_file("kcs.iges"), lpp=230, scale=31.599, bow="-x", baseline="keel", aft_perpendicular=3.607
    )
    heights = tables_of(hull)[1]
    assert [float(heights[x]["DECK"]) for x in ("184", "195.5", "207")] == pytest.approx(
        [21.934, 23.505, 23.505], abs=2e-3
    )


def test_a_demihull_is_tabled_from_its_keel_on_both_sides():
    port, starboard, heights = tables_of(on_centreplane(hk.load_hull(FAULTS / "answers" / "9-demihull.toml").single))
    first, *_, last = heights
    assert (port[first]["DECK"], port[last]["DECK"], starboard[first]["DECK"]) == ("2.000", "0.100", "0.000")
    assert {row["KEEL"] for row in heights.values()} == {"0.000"}


def test_the_table_has_chines_and_ends_and_can_be_in_feet(load, tmp_path):
    breadths, heights = tables_of(hull := load(hulls.CHINE_BOAT))
    assert (breadths["2"]["CHINE"], heights["2"]["CHINE"], breadths["STEM x"]["DECK"]) == ("1.380", "0.320", "10.000")
    words = ezdxf.readfile(hk.export(hull, tmp_path / "a.dxf", feet=True)).modelspace().query("TEXT")
    assert {"4-6-3", "1-0-5", "HALF-BREADTHS (ft-in-8ths)"} < {each.dxf.text for each in words}


def test_a_round_bilge_has_no_knuckle_but_its_transoms_edge():
    hull = hk.load_hull(FAULTS / "files" / "stray-knuckle.toml")
    assert np.concatenate(hull_lines(hull).knuckles)[:, 0] == pytest.approx(hull.bounds[0, 0], abs=1e-6)


def test_splines_lie_within_a_millimetre_of_a_large_hull_and_break_at_its_corners(tmp_path):
    hull = hk.make_hull("wigley", lpp=300, beam=40, draft=15, depth=24)
    splines = ezdxf.readfile(hk.export(hull, tmp_path / "a.dxf", wireframe=True)).modelspace().query("SPLINE")
    x, y, z = np.array([point.xyz for each in splines for point in each.construction_tool().approximate(60)]).T
    along, down = x / 150 - 1, np.maximum(1 - z / 15, 0)
    slope = np.hypot(1, 40 * down * (1 - along**2) / 15)
    assert len(splines) > 50 and (np.abs(np.abs(y) - 20 * (1 - along**2) * (1 - down**2)) / slope).max() < 1e-3
    assert not ezdxf.readfile(hk.export(hull, tmp_path / "b.dxf", polylines=True)).modelspace().query("SPLINE")
    corner = np.array([[0, 0], [0.5, 0], [1, 0], [1.5, 0.05], [2, 0.1]])
    assert [len(run) for run in between_corners(corner, 3e-4)] == [3, 3]


def test_a_title_block_has_its_number_revision_and_date(saved):
    text = 'name = "Ромашка"\nlpp = 40\nhull = { form = "barge", beam = 8, depth = 3 }\n'
    hull = hk.load_hull(saved(text + 'drawings = { number = "417", revision = "C", date = 2031-05-06 }', "a.toml"))
    assert {"417-01", "C", "2031-05-06", "Ромашка"} < {each.words for each in lines_plan(hull).texts}


def test_the_arrangement_shows_bulwarks_hatches_and_deck_cargo_from_above():
    cargo = {"name": "Timber", "mass": 50, "x": [4, 14], "y": [-3, 3], "z": [6, 9]}
    hatch = {"name": "Hatch", "x": [20, 30], "y": [-3, 3], "height": 1}
    sheet = general_arrangement(barge(hatches=[hatch], bulwarks=[{"x": [20, 40], "height": 1}], weights=[cargo]))
    assert_legible(sheet)
    words = [each.words for each in sheet.texts]
    assert "VIEW FROM ABOVE" in words and words.count("Timber") == 2
    sizes = {(layer.name, *np.ptp(points, axis=0).round(3).tolist()) for points, layer in sheet.lines}
    assert {("DECK_CARGO", 10, 6), ("DECK_CARGO", 10, 3), ("HATCHES", 10, 6)} < sizes
    assert any(name == "BULWARKS" and height > 9 for name, _, height in sizes)
