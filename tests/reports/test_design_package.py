import codecs
import csv
import html
import os
import re
import shutil
import subprocess
import sys
import zlib

import cadquery as cq
import ezdxf
import numpy as np
import openpyxl
import pyogrio
import pytest
import rhino3dm
from pypdf import PdfReader

import hullkit as hk
from hullkit.hydrostatics.particulars import rule_length
from hullkit.rules.arrangement.summary import collision_limits
from tests import hulls
from tests.vessels import EXAMPLES, barge, example

NAMES = ["<script>alert(1)</script>", "=1+1", "%%d", "{\\P}", "$x$", "../x", "Étoile à l'eau"]
SHIP = f"""name = '''{" ".join(NAMES)}'''
lpp = 40
draft = 3
criteria = ["is-general"]
weights = [{{ name = "=2+2", mass = 1000, cog = [20, 0, 3], x = [0, 40] }}]
conditions = [{{ name = '$\\bad$ <b>', fill = {{ "*" = 0.5 }} }}]
bulkheads = [{{ x = 37.5, collision = true }}]
deckhouses = [{{ name = "House", x = [2, 8], y = [-2, 2], height = 2 }}]
rooms = [{{ name = "Mess", x = [2, 8], y = [0, 2] }}]
equipment = [{{ name = "Winch", x = [30, 32], y = [-1, 1], z = [6, 8], cylinder = "y", mass = 5 }}]
frames = {{ spacing = 2 }}
double_bottom = {{ height = 1 }}
hull = {{ form = "barge", beam = 10, depth = 6 }}
""" + "".join(
    f"[[tanks]]\nname = '''{name}'''\nx = [{4 * n}, {4 * n + 4}]\nz = [0, 1]\ndensity = 1\n"
    for n, name in enumerate(NAMES)
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("design")
    (folder / "ship.toml").write_text(SHIP, encoding="utf-8")
    hk.build(folder / "ship.toml", folder / "out")
    return folder / "out"


def solids_by_name(path):
    return {
        part.name.split("/")[-1]: part.obj for part in cq.Assembly.importStep(str(path)).objects.values() if part.obj
    }


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=pytest.mark.slow) if name != "spoil-barge" else name for name in EXAMPLES],
)
@pytest.mark.compared("The mesh", "Examples: volume of each tank's STEP solid (m³)")
def test_a_released_example_builds_and_its_tank_solids_hold_their_capacities(name, tmp_path):
    ship = example(name)
    hk.build(ship, tmp_path)
    solids = solids_by_name(tmp_path / "vessel.step")
    for tank in ship.tanks:
        assert solids[tank.name].Volume(1e-6) / 1e9 * tank.permeability == pytest.approx(tank.capacity, rel=2e-3)
    assert {"Hull", *(block.name for block in ship.blocks), *(wall.name for wall in ship.arrangement.bulkheads)} <= set(
        solids
    )
    assert "plane facets" not in (tmp_path / "booklet.html").read_text(encoding="utf-8")


def test_the_design_report_has_numbered_pages_and_the_drawings_are_one_file_to_scale(built):
    pages = [page.extract_text() for page in PdfReader(built / "report" / "design-report.pdf").pages]
    assert "Design report" in pages[0] and "Contents" in pages[2] and f"Page {len(pages)} of {len(pages)}" in pages[-1]
    assert all(title in pages[2] for title in ("General arrangement", "Hydrostatics", "Intact stability", "Methods"))
    drawings = PdfReader(built / "report" / "drawings.pdf")
    sheets = {path.stem.replace("-", " ").capitalize(): PdfReader(path).pages[0] for path in built.glob("*.pdf")}
    assert {
        mark.title: round(page.mediabox.width) for mark, page in zip(drawings.outline, drawings.pages, strict=True)
    } == {title: round(page.mediabox.width) for title, page in sheets.items()}


def test_the_booklet_opens_on_the_ship_and_each_drawing_links_to_its_files(built):
    page = (built / "booklet.html").read_text(encoding="utf-8")
    order = [
        page.index(mark) for mark in ("<canvas", "<caption>Verdicts", 'id="contents"', 'id="notes"', 'id="chapter-1"')
    ]
    links = set(re.findall(r'href="([^#"]+\.(?:pdf|dxf))"', page))
    assert order == sorted(order) and all((built / link).is_file() for link in links)
    assert {"general-arrangement.pdf", "general-arrangement.dxf", "lines-plan.dxf", "report/drawings.pdf"} <= links


def test_every_dxf_passes_the_audit_and_opens_in_gdal(built):
    paths = list(built.glob("*.dxf"))
    assert len(paths) == 8
    for path in paths:
        assert not ezdxf.readfile(path).audit().has_issues, path.name
        assert len(pyogrio.raw.read(path)[2]) > 20


def test_lengths_in_the_arrangement_are_the_ships_and_its_pdf_is_to_scale(built):
    space = ezdxf.readfile(built / "general-arrangement.dxf").modelspace()
    assert sorted(each.get_measurement() for each in space.query("DIMENSION")) == pytest.approx([3, 6, 10, 40])
    assert np.ptp(space.query('LWPOLYLINE[layer=="HULL"]')[0].get_points("xy"), axis=0) == pytest.approx([40, 6])
    assert {"BORDER", "PLAN_WINCH", "PROFILE_WINCH"} <= {each.dxf.name for each in space.query("INSERT")}
    assert len(space.query("HATCH")) >= 14

    scale = next(float(text.dxf.text[2:]) for text in space.query("TEXT") if text.dxf.text.startswith("1:"))
    streams = re.findall(rb"stream\n(.*?)endstream", (built / "general-arrangement.pdf").read_bytes(), re.DOTALL)
    page = max(map(zlib.decompress, streams), key=lambda stream: stream.count(b" l"))
    drawn = re.findall(rb"([\d.]+) ([\d.]+) m\s([\d.]+) \2 l", page)
    points = np.abs(np.diff(np.array(drawn, dtype=float)[:, ::2])) * float(
        re.search(rb"([\d.]+) 0 0 \1 0 0 cm\n1 j", page)[1]
    )
    assert np.abs(points / 72 * 25.4 - 40_000 / scale).min() < 0.01


def test_names_stay_text(built, run):
    page = (built / "booklet.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page and "<b>" not in page.partition('id="methods"')[0]
    cells = [row[0] for row in openpyxl.load_workbook(built / "results.xlsx")["tanks"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]
    rows = list(csv.reader((built / "tanks.csv").read_text(encoding="utf-8-sig").splitlines()))[1:]
    assert [row[0] for row in rows] == [name.replace("=1", "'=1") for name in NAMES]
    drawn = {text.dxf.text for text in ezdxf.readfile(built / "capacity-plan.dxf").modelspace().query("TEXT")}
    printed, step = run("tanks", built.parent / "ship.toml").out, (built / "vessel.step").read_text()
    for name in NAMES:
        assert name in html.unescape(page) and name in printed and name.replace("%%", "%" * 6) in drawn
    assert r"\X2\00C9\X0\toile \X2\00E0\X0\ l''eau" in step
    assert sorted(path.name for path in built.parent.iterdir()) == ["out", "ship.toml"]


def test_the_workbook_holds_every_table_as_numbers(built):
    book = openpyxl.load_workbook(built / "results.xlsx")
    assert {path.stem for path in built.glob("*.csv")} <= set(book.sheetnames)
    head, *rows = book["hydrostatics"].values
    assert head[:2] == ("Draft (m)", "Volume (m³)") and [row[1] for row in rows] == pytest.approx(
        [400 * row[0] for row in rows]
    )


@pytest.mark.slow
def test_another_process_gives_the_same_bytes(built, tmp_path):
    command = [sys.executable, "-m", "hullkit", "build", built.parent / "ship.toml", "--out", tmp_path]
    subprocess.run(
        command,
        check=True,
        capture_output=True,
        env=os.environ | {"PYTHONHASHSEED": "7", "LC_ALL": "C", "PYTHONUTF8": "0"},
    )
    assert [
        path.name
        for path in built.iterdir()
        if path.suffix not in (".step", "") and path.read_bytes() != (tmp_path / path.name).read_bytes()
    ] == []


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not on the PATH")
def test_the_booklet_works_offline_in_a_browser_and_its_view_turns(built):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page, trouble = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page(), []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda what: trouble.append(what))
        page.on("request", lambda request: request.url.startswith(("data:", "file:")) or trouble.append(request.url))
        page.goto((built / "booklet.html").as_uri())
        colours = page.evaluate(
            "new Set(new Uint32Array(view.getContext('2d').getImageData(0, 0, 1400, 620).data.buffer)).size"
        )
        page.evaluate("window.before = view.toDataURL()")
        page.locator("#view").press("ArrowLeft")
        page.wait_for_function("view.toDataURL() !== before")
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        page.locator("button.enlarge").first.click()
        widths = [page.locator("#zoom img").bounding_box()["width"]]
        page.get_by_text("Zoom in").click()
        assert page.locator("#zoom img").bounding_box()["width"] == pytest.approx(1.5 * widths[0], rel=0.03)
        page.get_by_text("Close", exact=True).click()
        page.mouse.wheel(0, 5000)
        page.wait_for_function("scrollY > 1000")
        assert 0 <= page.locator("#contents a").first.bounding_box()["y"] < 300
    assert colours > 8 and trouble == []


def test_areas_and_rule_values(built):
    table = hk.arrangement_table(hk.load_vessel(built.parent / "ship.toml"))
    assert {each.name: each.area for each in (*table.decks, *table.rooms)} == pytest.approx(
        {"Tank top": 400, "Main deck": 400, "House": 24, "Mess": 12}
    )
    assert collision_limits(rule_length(76.2, 77.634)) == pytest.approx(
        (3.765, 6.765), abs=5e-4
    )  # the minesweeper study's
    wrong = hk.arrangement_table(barge(bulkheads=[{"x": 39, "collision": True}], double_bottom={"height": 0.7}))
    assert table.passed and [verdict.passed for verdict in wrong.criteria] == [False, True, False]


def test_iges_and_rhino_files_read_back_at_full_size(tug, tmp_path):
    again = hk.load_hull(hk.export(tug, tmp_path / "tug.iges"))
    assert again.volume == pytest.approx(tug.volume, rel=1e-3) and again.bounds == pytest.approx(tug.bounds, abs=2e-3)
    model = rhino3dm.File3dm.Read(str(hk.export(tug, tmp_path / "tug.3dm")))
    assert model.Settings.ModelUnitSystem == rhino3dm.UnitSystem.Meters
    points = []
    for surface in (item.Geometry for item in model.Objects):
        assert isinstance(surface, rhino3dm.NurbsSurface) and surface.IsValid
        u, v = (np.linspace(surface.Domain(axis).T0, surface.Domain(axis).T1, 21) for axis in (0, 1))
        points += [(point.X, point.Y, point.Z) for point in (surface.PointAt(a, b) for a in u for b in v)]
    assert np.ptp(points, axis=0) == pytest.approx([30, 8.5, 4.95], abs=5e-3)


def test_the_wireframe_is_the_hull_in_three_dimensions(tug, tmp_path):
    space = ezdxf.readfile(hk.export(tug, tmp_path / "wires.dxf", wireframe=True)).modelspace()
    points = [tuple(point) for line in space.query("POLYLINE") for point in line.points()]
    points += [tuple(point) for line in space.query("SPLINE") for point in line.flattening(1e-4)]
    assert np.ptp(points, axis=0) == pytest.approx([30, 8.5, 4.95], abs=1e-3)


@pytest.mark.parametrize("form", hulls.FORMS)
def test_wetted_panels_hold_the_displaced_volume(form, tmp_path):
    hull = hk.make_hull(**{"draft": 2} | hulls.FORMS[form])
    lines = hk.export(hull, tmp_path / "hull.gdf").read_text().splitlines()
    panels = np.array([line.split() for line in lines[4:]], dtype=float).reshape(int(lines[3]), 4, 3)
    volume = sum(np.linalg.det(panels[:, corners]).sum() for corners in ([0, 1, 2], [0, 2, 3])) / 3
    assert volume == pytest.approx(hk.hydrostatic_table(hull, hull.draft).volume[0], rel=5e-3)


def test_a_table_has_a_byte_order_mark_only_where_it_leaves_ascii(built):
    assert (built / "stability-criteria.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert (built / "hydrostatics.csv").read_bytes().isascii()
