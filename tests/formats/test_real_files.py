"""Small files that fail as public ones did. Each volume is a closed form."""

import re

import cadquery as cq
import numpy as np
import pytest

import hullkit as hk
from hullkit.formats.surfaces import cad_files
from tests.blocks import block, stl, without
from tests.formats import drawn
from tests.formats.samples import FILES, book
from tests.formats.written import (
    PRISM_VOLUME,
    SHIP,
    SHIP_VOLUME,
    VOLUME_AT,
    grid_rows,
    half_quads,
    obj,
    seamed,
    ship_quads,
    text,
)

RIGHT = [
    ("loose-edge.igs", {}, 1, 40 / 3, 5e-4, ""),
    ("foreign-headings.csv", {}, 1, 24, 1e-9, "'Baliza' as 'station'"),
    ("half-waterlines.csv", {"lpp": 100}, 6, 8400, 1e-6, "taken as heights in metres.*`waterlines`"),
    ("half-waterlines.csv", {"lpp": 100, "waterlines": [0, 1, 2, 3, 4, 6, 8, 10, 12]}, 6, 6600, 1e-6, ""),
    ("upside-down.obj", {}, -1, 72, 1e-9, 'upside down.*up = "-z"'),
    ("upside-down.obj", {"up": "-z"}, 1.5, 56.8, 1e-9, ""),
    ("shaft-hole.obj", {"draft": 0.5}, 0.1, 1.2, 1e-6, "opening at z = 0.15 m.*counted as flooded"),
    ("half-siding.obj", {}, 1.5, 57.696, 1e-9, "about 80 mm from the centreplane"),
    ("half-off-centre.obj", {}, 1.5, 56.8, 1e-9, "centreplane = 3.5"),
    ("half-off-centre.obj", {"half": True}, 1.5, 56.8, 1e-9, "centreplane = 3.5"),
    ("skeg-run-in.obj", {}, 3, 314.7, 1e-9, "open inside the hull"),
    ("frames-by-elevation.dxf", {"bow": "+z", "up": "+y"}, 1.5, 40, 1e-3, "a hair past"),
    ("delftship-offsets.txt", {}, 2, 200, 1e-6, ""),
    ("delftship-stations.txt", {}, 2, 200, 1e-6, ""),
    ("notes-beside-points.xlsx", {}, 2, 240, 1e-9, "cell I2.*beside the table"),
    ("no-parameter-range.igs", {}, 1, 40, 1e-9, "no range is given for 4 surfaces"),
    ("splined-polylines.dxf", {}, 1, 54.08, 1e-3, ""),
    ("box-mesh.3dm", {}, 1, 80, 1e-9, ""),
]


def said(hull, words):
    return any(re.search(words, note) for note in ("", *hull.notes))


@pytest.mark.parametrize(("name", "keys", "draft", "volume", "tolerance", "note"), RIGHT)
def test_it_has_its_closed_form_volume_and_says_what_it_took(name, keys, draft, volume, tolerance, note):
    hull = hk.load_hull(FILES / name, **keys)
    assert hk.hydrostatic_table(hull, draft).volume == pytest.approx(volume, rel=tolerance)
    assert said(hull, note), hull.notes


def test_a_smoothed_mesh_is_that_of_catmull_and_clark():
    """Their limit surface of a cube holds 0.3276 of it, and three rounds come within 2 % of that."""
    assert hk.load_hull(FILES / "smooth-mesh.dxf").volume == pytest.approx(0.3276 * 240, rel=0.02)


def test_a_smoothed_mesh_keeps_its_creases(saved):
    def draw(space):
        mesh = space.add_mesh(dxfattribs={"subdivision_levels": 2})
        with mesh.edit_data() as data:
            data.vertices, data.faces = drawn.CORNERS, drawn.HALF_BOX
            for face in drawn.HALF_BOX:
                for pair in zip(face, (*face[1:], face[0]), strict=True):
                    data.add_edge_crease(*pair, -1.0)

    rounded = hk.load_hull(saved(drawn.dxf(draw), "box.dxf"))
    assert rounded.bounds == pytest.approx(np.array([[0, -2, 0], [20, 2, 2]]))


@pytest.mark.parametrize(
    ("name", "message"),
    [("frames-by-elevation.dxf", r'Give bow = "\+z" and up = "\+y"'), ("delftship-model.fbm", "DELFTship.*IGES, STL")],
)
def test_its_refusal_has_the_cure(name, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.load_hull(FILES / name)


@pytest.mark.parametrize("widths", [(0.001, 0.009), (0.02, 0.02), (0.0, 0.025)])
@pytest.mark.parametrize("half", [False, True])
def test_a_seam_within_one_sheet_is_closed(saved, widths, half):
    hull = hk.load_hull(saved(obj(seamed(*widths, half=half)), "seam.obj"))
    assert hull.volume == pytest.approx(SHIP_VOLUME, rel=5e-3)


@pytest.mark.parametrize("turned", [False, True])
def test_a_beam_that_is_in_a_step_file_twice_counts_once(tmp_path, turned):
    hulls = [cq.Solid.makeBox(10_000, 1000, 1000, (0, y, 0)) for y in (-2500, 1500)]
    beam = cq.Solid.makeCylinder(200, 5000, (5000, -2500, 1200), (0, 1, 0))
    twin = beam.rotate((5000, 0, 1200), (5000, 1, 1200), 17 if turned else 0)
    cq.exporters.export(cq.Workplane(obj=cq.Compound.makeCompound([*hulls, beam, twin])), str(tmp_path / "cat.step"))
    hull = hk.load_hull(tmp_path / "cat.step")
    assert hull.volume == pytest.approx(20 + np.pi * 0.2**2 * 5, rel=3e-4)
    assert not said(hull, "counted as sea")


def test_a_solid_that_is_in_a_mesh_twice_with_other_diagonals_counts_once(saved):
    mirrored = (block() * [1, -1, 1])[:, ::-1]
    assert hk.load_hull(saved(stl(np.concatenate([block(), mirrored])), "twice.stl")).volume == pytest.approx(2400)


def test_a_box_with_a_corner_on_the_origin_and_no_deck_is_not_a_half(saved):
    assert hk.load_hull(saved(stl(without(block((0, 0, 0), (40, 10, 6)), 2, 6)), "a.stl")).volume == pytest.approx(2400)


@pytest.mark.parametrize(
    "below",
    [
        ["LENGTH LOCAL"],
        ["A", "LENGTH LOCAL", "", "SCALE", 1],
        [1, "LENGTH LOCAL", "BREADTH LOCAL"],
        ["LENGTH LOCAL", 1, 2, 3, 4, 5],
    ],
)
def test_a_line_of_text_below_a_table_is_named_and_passed_over(saved, below):
    hull = hk.load_hull(saved(book({"Lines": [*grid_rows(), [], below]}), "office.xlsx"))
    assert hk.hydrostatic_table(hull, 2).volume == pytest.approx(VOLUME_AT[2], rel=5e-3)
    assert said(hull, f"'{below[0]}' is not read")


def test_a_nemoh_mesh_is_upright_though_it_has_a_step_in_plan(saved):
    plan = [(0, -2), (20, -2), (20, 0), (10, 0), (10, 2), (0, 2)]
    points = [(x, y, z) for z in (-1, 0) for x, y in plan]
    panels = [(at + 1, (at + 1) % 6 + 1, (at + 1) % 6 + 7, at + 7) for at in range(6)] + [(1, 4, 3, 2), (1, 6, 5, 4)]
    lines = ["2 0", *(f"{n} {x} {y} {z}" for n, (x, y, z) in enumerate(points, 1)), "0 0 0 0"]
    lines += [*(" ".join(map(str, panel)) for panel in panels), "0 0 0 0"]
    assert hk.load_hull(saved("\n".join(lines), "step.dat")).volume == pytest.approx(60)


def test_the_one_sheet_that_holds_a_hull_is_read_and_several_are_offered(saved):
    broken = [[*row[:2], "oops", *row[3:]] if index == 3 else row for index, row in enumerate(grid_rows())]
    hull = hk.load_hull(saved(book({"Draft": broken, "Final": grid_rows()}), "one.xlsx"))
    assert hull.volume == pytest.approx(SHIP_VOLUME, rel=5e-3) and said(hull, "'oops'.*sheet = \"Final\"")
    with pytest.raises(hk.HullkitError, match=r'sheet = "A".*sheet = "B"'):
        hk.load_hull(saved(book({"Draft": broken, "A": grid_rows(), "B": grid_rows()}), "two.xlsx"))


@pytest.mark.parametrize("command", ["hydrostatics", "resistance", "bonjean", "check"])
def test_every_command_says_that_a_hull_faces_aft(saved, run, command):
    path = saved(obj(ship_quads() * [-1, -1, 1] + [SHIP[0], 0, 0]), "aft.obj")
    result = run(command, path, "--draft", 2, *(["--speeds", 8] if command == "resistance" else []))
    assert "seems to face aft" in result.out + result.err and 'bow = "-x"' in result.out + result.err


@pytest.mark.parametrize(
    "headings",
    [
        ["Spant", "x", *(f"Wasserlinie {z}" for z in ("0,0", "0,5", "1,0"))],
        ["Couple", "X (m)", *(f"Ligne d'eau {z}" for z in ("0,0", "0,5", "1,0"))],
        ["Шпангоут", "x", *(f"ВЛ {z}" for z in ("0,0", "0,5", "1,0"))],
        ["站号", "x", *(f"{z}水线" for z in ("0.0", "0.5", "1.0"))],
        ["Rib", "x", *(f"Qq_{z}_m" for z in ("0,00", "0,50", "1,00"))],
    ],
)
def test_headings_in_any_language_are_read_with_a_note(load, headings):
    hull = load(text([headings, *([n, 2 * n, 1, 1.5, 2] for n in range(5))], ";"))
    assert hull.volume == pytest.approx(PRISM_VOLUME) and said(hull, "headings")


def test_headings_that_cannot_be_guessed_are_refused(load):
    with pytest.raises(hk.HullkitError, match="line 1: the heading 'Alto' is not known"):
        load(text([["Foo", "Bar", "Baixo", "Meio", "Alto"], *([n, 2 * n, 1, 1.5, 2] for n in range(5))]))


def test_a_crash_of_the_step_library_is_a_refusal(saved, monkeypatch):
    monkeypatch.setattr(cad_files, "_READING", "import os; os.abort()")
    with pytest.raises(hk.HullkitError, match="STEP file is damaged"):
        hk.load_hull(saved("ISO-10303-21;\nEND-ISO-10303-21;\n", "a.step"))


def test_capitals_and_odd_spaces_in_a_vessel_file_are_read(saved):
    lines = ['name = "A\u00a0B"', "lpp\u00a0=\u00a020", "[hull]", '\u00a0form = "BARGE"', "beam = 5\u202f", "depth = 2"]
    hull = hk.load_hull(saved("\n".join([*lines, 'mesh = "Coarse"']), "barge.toml"))
    assert (hull.name, hull.volume) == ("A\u00a0B", pytest.approx(200))


def test_a_wide_keel_that_could_be_the_centreplane_is_asked_about(saved):
    path = saved(obj(half_quads() + np.array([0, 0.4, 0])), "half.obj")
    with pytest.raises(hk.HullkitError, match=r"centreplane = 0\.4.*centreplane = 0\.0"):
        hk.load_hull(path)
    assert hk.load_hull(path, centreplane=0.4).volume == pytest.approx(SHIP_VOLUME, rel=2e-3)
    assert hk.load_hull(path, centreplane=0).volume == pytest.approx(SHIP_VOLUME + 0.8 * 30 * 4, rel=2e-3)


@pytest.mark.parametrize("title", ["Mangas totales (m)", "Ganze Breiten (m)", "Largeurs totales"])
def test_full_breadths_are_halved_in_other_languages(load, title):
    assert load(f"{title}\n" + text(grid_rows((1, 2, 1)))).volume == pytest.approx(SHIP_VOLUME, rel=5e-3)


def test_the_sheets_that_are_left_out_are_named(saved):
    assert said(hk.load_hull(saved(book({"Aft": grid_rows(), "Fore": grid_rows()}), "a.xlsx")), "'Fore' are left out")


def test_a_table_with_a_blank_end_station_is_checked(saved):
    path = saved("x,0,1,2\n0,1,1,1\n5,1,1,1\n10,1,1,1\n12,-,-,-\n")
    assert 40 <= hk.hull_findings(path).volume < 48
