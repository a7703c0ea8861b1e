import getpass

import numpy as np
import pytest
import trimesh
from matplotlib.font_manager import findfont
from matplotlib.ft2font import FT2Font
from pypdf import PdfReader

import hullkit as hk
from hullkit.drawings import fonts
from tests import hulls


@pytest.mark.parametrize("suffix", [".stl", ".obj", ".glb", ".STL"])
def test_a_mesh_reads_back_watertight_in_trimesh(tug, tmp_path, suffix):
    body = trimesh.load_mesh(hk.export(tug, tmp_path / f"hull{suffix}"))
    assert body.is_watertight
    assert body.volume == pytest.approx(tug.volume, rel=1e-6)
    assert body.extents == pytest.approx([30, 4.95, 8.5] if suffix == ".glb" else [30, 8.5, 4.95], abs=1e-5)


@pytest.mark.parametrize("shape", hulls.SHAPES)
@pytest.mark.parametrize("keys", [{}, {"interpolation": "straight"}, {"camber": 0.1}], ids=str)
@pytest.mark.sampled("tug", "dredger", "full ship")
def test_exported_offsets_read_back_as_the_same_hull(load, tmp_path, shape, keys):
    hull = load(hulls.SHAPES[shape], **keys)
    again = hk.load_hull(hk.export(hull, tmp_path / "again.csv"))
    drafts = np.interp([0.3, 0.6], [0, 1], hull.bounds[:, 2])
    assert again.volume == pytest.approx(hull.volume, rel=1e-3)
    assert hk.hydrostatic_table(again, drafts).volume == pytest.approx(
        hk.hydrostatic_table(hull, drafts).volume, rel=1e-3
    )
    assert again.bounds == pytest.approx(hull.bounds, abs=2e-3)


def test_the_hulls_own_table_is_never_overwritten(saved):
    path = saved(hulls.box())
    with pytest.raises(hk.HullkitError, match="read from this file"):
        hk.export(hk.load_hull(path), path)
    assert path.read_text() == hulls.box()


def test_an_unknown_format_or_an_impossible_place_is_refused(tug, saved):
    with pytest.raises(hk.HullkitError, match=r"one of .*\.step"):
        hk.export(tug, "hull.dwg")
    with pytest.raises(hk.HullkitError, match="cannot be written"):
        hk.export(tug, saved("a file") / "hull.stl")


@pytest.mark.parametrize("keys", hulls.FORMS.values(), ids=hulls.FORMS)
@pytest.mark.sampled("frigate", "planing", "barge with wells", "chine catamaran")
def test_a_form_exports_a_watertight_mesh_and_offsets_that_read_back(tmp_path, keys):
    hull = hk.make_hull(**keys)
    assert trimesh.load_mesh(hk.export(hull, tmp_path / "hull.stl")).is_watertight
    plain = hk.make_hull(**keys | {"catamaran": None, "wells": None})
    path = hk.export(hull, tmp_path / "hull.csv")
    assert hk.load_hull(path).volume == pytest.approx(plain.volume, rel=1e-3)
    assert path.read_text().startswith("#") == (hull.volume != plain.volume)


@pytest.mark.parametrize(
    "keys",
    [
        'weights_file = "own.csv"',
        'tanks_file = "own.csv"',
        'conditions = [{ name = "A", weights_file = "own.csv" }]',
        'power = { engines = "own.csv" }',
        'seakeeping = { raos = "own.csv" }',
    ],
)
def test_no_file_that_the_vessel_file_names_is_overwritten(run, saved, keys):
    own = saved("name,mass,lcg,vcg\nSteel,300,20,2.2\n", "own.csv")
    ship = saved(f'lpp = 40\nhull = {{ form = "barge", beam = 10, depth = 4 }}\n{keys}\n', "ship.toml")
    result = run("export", ship, own)
    assert result.status == 2 and "left alone" in result.err and own.read_text().startswith("name,mass")


def test_an_iges_file_does_not_name_its_author(tmp_path):
    path = hk.export(hk.make_hull("barge", lpp=40, beam=10, depth=4), tmp_path / "box.igs")
    header = "".join(line[:72] for line in path.read_text().splitlines() if line[72] == "G")
    assert f"H{getpass.getuser()}," not in header


def test_a_name_that_no_font_can_draw_gets_a_note_and_one_that_another_font_has_is_drawn(tmp_path, monkeypatch):
    def notes(name):
        found, hull = [], hk.make_hull("barge", lpp=40, beam=10, depth=4, name=name)
        hk.export(hull, tmp_path / "lines.pdf", on_note=found.append)
        return found

    other = FT2Font(findfont("STIXGeneral"))
    letter = next(chr(code) for code in range(0x1D400, 0x1D434) if other.get_char_index(code))
    monkeypatch.setattr(fonts, "_installed", lambda: {"STIXGeneral": other})
    monkeypatch.setattr(fonts, "_family", fonts._family.__wrapped__)
    assert "no font on this machine has all the letters of '바지선 驳船'" in notes("바지선 驳船")[0]
    assert notes(f"Баржа {letter}") == []
    assert b" f Q" in PdfReader(tmp_path / "lines.pdf").pages[0].get_contents().get_data()  # its outlines, filled
