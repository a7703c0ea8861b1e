from xml.etree import ElementTree

import pytest

import hullkit as hk
from tests.vessels import barge


def rows(result):
    page = ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")
    return [[cell.text or "" for cell in row] for row in page.iter("tr")]


def test_a_table_has_a_row_for_each_draft_under_headings_with_units():
    table = rows(hk.hydrostatic_table(barge().hull, [1, 2]))
    headings, *figures = table[-3:]
    assert [float(row[headings.index("Volume (m³)")]) for row in figures] == pytest.approx([400, 800])


def test_cross_curves_are_a_grid():
    headings, row = rows(hk.cross_curves(barge(), [1230], [0, 90]))[-2:]
    assert headings[1:] == ["0°", "90°"] and float(row[2]) == pytest.approx(3)  # half her depth


def test_a_list_is_one_table_with_verdicts_and_a_name_stays_text():
    results = hk.intact_stability(barge(conditions=[{"name": "<b>&"}], criteria=["is-general"]))
    headings, row = rows(results)
    assert isinstance(results, list) and row[0] == "<b>&" and row[headings.index("Verdict")] == "pass"
    assert ["Initial GM"] in [row[:1] for row in rows(results[0])]


def test_a_hull_is_a_picture_in_her_own_proportions():
    picture = ElementTree.fromstring(barge()._repr_svg_())
    course = picture[2].get("d").replace("L", "M").strip("M").split("M")
    x, y = zip(*(map(float, point.split(",")) for point in course), strict=True)
    assert (max(x) - min(x)) / (max(y) - min(y)) == pytest.approx(40 / 10, rel=0.01)
