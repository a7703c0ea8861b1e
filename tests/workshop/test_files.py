"""The plywood boat, from its few lines to the cutter."""

import csv
import re

import ezdxf
import numpy as np
import pyogrio
import pytest
import shapely

import hullkit as hk
from hullkit.drawings.parts.cutting import plate_part
from hullkit.drawings.parts.templates import template_pages
from tests.hulls import ROOT

BOAT = ROOT / "offsets" / "plywood-boat.toml"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return hk.build(BOAT, tmp_path_factory.mktemp("boat"))[0].parent


@pytest.fixture(scope="module")
def plates():
    return hk.developed_plates(hk.load_vessel(BOAT))


def test_one_build_writes_the_plates_and_the_moulds(folder, plates):
    names = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    assert {
        f"plates/{name}"
        for name in (
            "plates.dxf",
            "nesting.dxf",
            "nesting.pdf",
            "templates.pdf",
            "shell-expansion.pdf",
            "strain.png",
            "edges.csv",
        )
    } < names
    assert {"moulds/moulds.dxf", "moulds/templates.pdf", "moulds/bevels.csv"} < names
    assert "plates/nesting.pdf" in (folder / "booklet.html").read_text(encoding="utf-8")
    with (folder / "plates/coordinates.csv").open(encoding="utf-8-sig") as file:
        points = [row[2:] for row in csv.reader(file) if row[:2] == ["Transom", "cut"]]
    assert shapely.Polygon(np.array(points, dtype=float)).area == pytest.approx(plates[-2].flat_area, rel=1e-3)


def test_the_cut_layer_holds_each_closed_outline_at_full_size(folder, plates):
    document = ezdxf.readfile(folder / "plates/plates.dxf")
    cuts = document.modelspace().query("LWPOLYLINE[layer=='CUT']")
    assert all(each.closed for each in cuts) and document.header["$INSUNITS"] == 6
    areas = [shapely.Polygon(each.get_points("xy")).area for each in cuts]
    assert areas == pytest.approx([each.shape.area for each in plates], rel=1e-4)
    words = {each.dxf.text for each in document.modelspace().query("TEXT[layer=='TEXT']")}
    assert {"Side 1", "UP", "FWD", "DWL", "M 2"} < words and any("INSIDE" in each for each in words)


def test_every_dxf_passes_its_audit_and_has_the_same_lengths_in_gdal(folder):
    for path in sorted(folder.rglob("*.dxf")):
        document = ezdxf.readfile(path)
        assert not document.audit().has_issues, path
        _, _, shapes, (layers,) = pyogrio.raw.read(path, columns=["Layer"])
        for layer in {"CUT", "MARK", "STATIONS", "WATERLINES", "SEAMS", "HULL"} & set(layers):
            drawn = document.modelspace().query(f"LWPOLYLINE POLYLINE SPLINE[layer=='{layer}']")
            lines = [[each.xyz for each in ezdxf.path.make_path(own).flattening(1e-5)] for own in drawn]
            ours = sum(shapely.LineString(line).length for line in lines)
            assert shapely.length(shapely.from_wkb(shapes[layers == layer])).sum() == pytest.approx(ours, rel=1e-3), (
                path,
                layer,
            )


def test_the_templates_are_true_to_size_and_hold_the_whole_outline(folder, plates):
    part = plate_part(plates[-2])
    pages = list(template_pages([part], "A4"))
    cuts = shapely.union_all(
        [shapely.LineString(points) for page in pages for points, layer in page.lines if layer.name == "CUT"]
    )
    assert shapely.hausdorff_distance(cuts, part.shape.boundary) < 1e-4 and {page.scale for page in pages} == {1}
    box = re.search(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", (folder / "plates/templates.pdf").read_bytes())
    assert [float(points) / 72 * 25.4 for points in box.groups()] == pytest.approx([297, 210])


def test_the_commands_give_their_figures(run, saved, tmp_path):
    box = saved(
        'lpp = 6\nhull = { form = "barge", beam = 2, depth = 1 }\n[[plates]]\nname = "$Side"\nz = [0.5, 1]', "box.toml"
    )
    side = run("plates", box, "--json").json[0]
    assert (side["area"], side["flat_area"], side["strain"]) == pytest.approx((3, 3, 0), abs=1e-9)
    assert shapely.Polygon(side["outline"]).length == pytest.approx(13)
    assert "sheets of 12 x 3 m" in run("plates", box, "--out", tmp_path / "out").out.replace("sheet of", "sheets of")
    assert (tmp_path / "out" / "plates.dxf").is_file()
    assert run("moulds", box, "--spacing", 2, "--planking", 0.1, "--json").json[1]["area"] == pytest.approx(
        1.8 * 0.9, rel=1e-4
    )
