import random

import numpy as np
import pytest
import trimesh
from PIL import Image

import hullkit as hk
from hullkit.audit.attitude import attitude_notes
from hullkit.audit.shape import self_intersections
from hullkit.audit.typing_errors import typing_errors
from hullkit.formats.components import HullFile, Particulars
from hullkit.formats.offsets.offset_table import read_table
from hullkit.formats.reading_keys import ReadingKeys
from tests import hulls
from tests.blocks import block, stl

# The carrier of the ITS 2018 amphibious dredger study, as printed.
CARRIER = """station,keel_z,0.65,1.30,1.95,1.99,2.60,3.25,deck_y,deck_z
0,1.789,0,0,3.540,3.540,3.540,3.540,3.540,3.38
1,1.358,0,0,3.540,3.540,3.540,3.540,3.540,3.38
2,0.926,0,3.540,3.540,3.540,3.540,3.540,3.540,3.38
3,0.493,3.540,3.540,3.540,3.540,3.540,3.540,3.540,3.38
4,0.060,3.540,3.540,3.540,3.540,3.540,3.540,3.540,3.38
5-15,0,3.540,3.540,3.540,3.540,3.540,3.540,3.540,3.38
16,0.302,3.538,3.540,3.396,3.540,3.540,3.540,3.540,3.38
17,0.763,0,3.505,3.467,3.396,3.540,3.540,3.540,3.38
18,1.183,0,3.472,3.518,3.467,3.472,3.488,3.492,3.38
19,1.665,0,0,3.386,3.539,3.399,3.403,3.402,3.38
20,2.273,0,0,0,0,3.022,3.033,3.035,3.38
"""


def rounded(text):
    head, *rows = (line.split(",") for line in text.splitlines())
    return [head, *([row[0], *(f"{float(cell):.3f}" for cell in row[1:])] for row in rows)]


def ship_table():
    hull, levels = hk.make_hull(**hulls.CARGO), [0, 0.75, 1.5, 3, 4.5, 6, 7.5, 9, 10.5, 12]
    sides = {x: hull.surface.side_at(x) for x in np.linspace(0, 150, 21)}
    return hulls.table(
        ["x", *levels], *([x, *np.interp(levels, side[:, 1], side[:, 0], left=0)] for x, side in sides.items())
    )


def slips(saved, rows):
    (body,), _ = read_table(HullFile(saved(hulls.table(*rows), "a.csv"), ReadingKeys(), Particulars()))
    return [finding.message for finding in typing_errors(body.offsets)[0]]


def mistyped(text, chance):
    digits = [index for index, letter in enumerate(text) if letter.isdigit()]
    at = chance.randrange(2)
    a, b = digits[at], digits[at + 1]
    return chance.choice(
        [
            f"{float(text) * chance.choice([10, 0.1]):.4g}",
            text[:a] + text[b] + text[a + 1 : b] + text[a] + text[b + 1 :],
            text[:a] + chance.choice("0123456789") + text[a + 1 :],
        ]
    )


def share_found(saved, rows, trials=150):
    chance, found, seeded = random.Random(1), 0, 0
    while seeded < trials:
        line, column = chance.randrange(1, len(rows)), chance.randrange(1, len(rows[0]))
        wrong = mistyped(rows[line][column], chance)
        if float(rows[line][column]) and float(wrong) != float(rows[line][column]):
            changed = [list(row) for row in rows]
            changed[line][column] = wrong
            seeded += 1
            found += any(f"line {line + 1}, waterline {rows[0][column]}:" in text for text in slips(saved, changed))
    return found / seeded


@pytest.mark.parametrize("make", [hulls.wigley, ship_table])
@pytest.mark.sampled("wigley")
def test_nine_in_ten_seeded_typing_errors_are_found_and_none_in_the_fair_table(saved, make):
    rows = rounded(make())
    assert hk.hull_findings(saved(hulls.table(*rows))).findings == ()
    assert share_found(saved, rows) >= 0.9


def test_a_slipped_decimal_point_is_an_error_with_its_value_and_a_note_in_every_command(saved, run):
    path = saved(hulls.TUG.read_text().replace("3.440", "34.40"))
    checked = run("check", path)
    assert checked.status == 1
    assert "line 5, waterline 2.3: 34.40 is far beyond" in checked.out and "Was 3.44 meant?" in checked.out
    assert "Was 3.44 meant?" in run("hydrostatics", path).err


def test_swapped_neighbours_are_one_finding(saved):
    rows = rounded(hulls.wigley())
    rows[6][4], rows[6][5] = rows[6][5], rows[6][4]
    (message,) = slips(saved, rows)
    assert "line 7" in message and "look swapped" in message


def test_the_carriers_scrambled_cells_are_found(saved):
    result = hk.hull_findings(saved(CARRIER), lpp=11.83)
    cells = {
        finding.message.split(", ", 1)[1].split(":")[0] for finding in result.findings if "waterline" in finding.message
    }
    assert {"line 8, waterline 1.95", "line 9, waterline 1.99", "line 11, waterline 1.99"} <= cells
    assert all(cell.endswith(("1.95", "1.99")) for cell in cells)
    assert not result.passed


def test_the_tugs_rough_table_is_unfair_but_passes(tug):
    result = hk.hull_findings(tug)
    assert result.passed and any("unfair" in finding.message for finding in result.findings)


def test_a_hull_that_faces_aft_is_noticed(tug):
    messages = [
        " ".join(each.message for each in hk.hull_findings(hull).findings)
        for hull in (tug, hk.load_hull(hulls.TUG, bow="-x"))
    ]
    assert ["face aft" in message for message in messages] == [False, True]


def test_three_volumes_and_the_mesh_error_bracket_the_wigley_hull():
    found = hk.hull_findings(hk.make_hull("wigley", lpp=100, beam=10, depth=6.25, draft=6.25, mesh="coarse")).volumes
    exact = 4 / 9 * 6250
    assert found.brep == pytest.approx(exact, rel=1e-7)
    assert found.simpson == pytest.approx(exact, rel=3e-3)
    assert found.mesh_error == pytest.approx(found.mesh - exact, rel=0.25)


def test_the_error_of_a_faceted_cylinder_is_estimated(saved):
    mesh = trimesh.creation.cylinder(2, segment=[[0, 0, 2], [20, 0, 2]], sections=24)
    found = hk.hull_findings(saved(stl(mesh.triangles), "a.stl")).volumes
    assert found.mesh_error == pytest.approx(found.mesh - 80 * np.pi, rel=0.05)


def test_mesh_flaws_are_found_and_pictured(saved, tmp_path):
    triangles = block(splits=2)
    triangles[(triangles == [20, 0, 6]).all(axis=2)] = [21, 1, -2]
    triangles[0] = triangles[0, ::-1]
    result = hk.hull_findings(saved(stl(triangles), "$a$.stl"), lpp=131, picture=tmp_path / "a.png")
    said = " ".join(finding.message for finding in result.findings)
    assert all(words in said for words in ("intersects itself", "flipped 1 triangle", "units are implausible"))
    assert (np.asarray(Image.open(tmp_path / "a.png").convert("RGB")) == [0xD9, 0x7B, 0]).all(axis=2).any()


@pytest.mark.parametrize("sideways", [False, True])
def test_a_stated_table_is_compared_row_by_row(saved, run, sideways):
    rows = [["Draught (m)", "Displ. (t)", "VCB", "LCB", "Price"], [1, 410, 0.5, 20, 7], [2, 840, 1.0, 20.1, 7]]
    stated = saved(hulls.table(*(zip(*rows, strict=True) if sideways else rows)))
    arguments = "check", saved(hulls.box()), "--against", stated
    checked = run(*arguments)
    assert checked.status == 1 and "states 840 and the hull gives 820, a difference of -2.38 %" in checked.out
    assert "'Price'" in checked.err
    assert len(run(*arguments, "--tolerance", 3, "--json").json["comparisons"]) == 6


@pytest.mark.parametrize("name", hulls.FORMS)
@pytest.mark.sampled("frigate", "planing", "barge with wells", "chine catamaran")
def test_no_form_is_said_to_face_aft_or_to_cross_itself(name):
    hull = hk.make_hull(**hulls.FORMS[name])
    assert [*attitude_notes(hull), *self_intersections(hull)] == []


def test_a_form_that_looks_upside_down_is_not_advised_a_key_that_it_lacks():
    column = [[0, 0], [3, 0.05], [1, 2], [0.6, 3]]
    hull = hk.make_hull("net", lpp=20, points=[[[x, y, z] for y, z in column] for x in (0, 20)], knuckles=[2])
    (note,) = attitude_notes(hull)
    assert "upside down" in note and "up =" not in note
