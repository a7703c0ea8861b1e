import os
import subprocess
import sys
import zipfile

import pytest

import hullkit as hk
from tests import hulls

VESSEL = 'name = "Box"\nlpp = 40\ndraft = 3\nwater_density = 1.0\n[hull]\nfile = "box.csv"\n'


@pytest.fixture
def vessel_file(saved):
    saved(hulls.box(), "box.csv")
    return lambda text=VESSEL: saved(text, "box.toml")


def test_a_vessel_files_figures_reach_its_results(vessel_file):
    vessel = hk.load_vessel(vessel_file())
    assert (vessel.name, vessel.hull.lpp, vessel.hull.draft, vessel.hull.notes) == ("Box", 40, 3, ())
    assert hk.hydrostatic_table(vessel.hull, 3).displacement == pytest.approx(1200)


def test_keywords_override_the_file(vessel_file):
    hull = hk.load_hull(vessel_file(), lpp=80, scale=2)
    assert (hull.lpp, hull.volume) == pytest.approx((80, 32000))


def test_a_measured_lpp_is_reported(load):
    overall, waterline = load(hulls.raked(*hulls.CARRIER)), load(hulls.raked(*hulls.CARRIER), draft=1)
    assert (overall.lpp, waterline.lpp) == pytest.approx((11.83, 9.08 + 2.75 / 2.11 - 2.448 + 2.448 / 1.789))
    assert "overall length" in overall.notes[-1]
    assert "waterline's length" in waterline.notes[-1]


def test_perpendiculars_far_from_the_hull_are_reported(load):
    assert "Check lpp" in load(hulls.box(), lpp=40, aft_perpendicular=20).notes[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VESSEL.replace("draft", "draught"), "box.toml, draught: unknown key. Was 'draft' meant"),
        (VESSEL + 'unit = "mm"\n', "hull.unit: unknown key. Was 'units' meant"),
        (VESSEL + 'units = "yd"\n', "hull.units: 'yd' cannot be used. It should be 'm', "),
        (VESSEL + 'baseline = "low"\n', "hull.baseline: 'low' cannot be used.*number or 'keel'"),
        (VESSEL.replace("lpp = 40\n", ""), "lpp: this key is required"),
        (VESSEL.replace("40", "-40"), "lpp: -40 cannot be used. It should be greater than 0"),
        (VESSEL.replace("40", "true"), "lpp: True cannot be used"),
        (VESSEL.replace("40", "nan"), "lpp: nan cannot be used"),
        (VESSEL.replace("= 3", "= 30"), "draft: 30 m is off the hull"),
        (VESSEL.replace("box.csv", "gone.csv"), "hull.file: there is no file .*gone.csv"),
        (VESSEL.replace("= 40", "40"), "not valid TOML.*line 2"),
        ("format = 2\n" + VESSEL, "Upgrade hullkit"),
        ("lpp = 4\nhull = 3\n", r"must be a table, headed \[hull\]"),
    ],
)
def test_a_bad_vessel_file_is_refused_by_its_key(vessel_file, text, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.load_vessel(vessel_file(text))


def test_examples_that_share_a_table_go_in_one_folder(tmp_path):
    assert set(hk.new("dredger", tmp_path)) & set(hk.new("spoil-barge", tmp_path)) == {tmp_path / "engines.csv"}


def test_new_never_overwrites(tmp_path):
    (tmp_path / "tug.csv").write_text("mine")
    with pytest.raises(hk.HullkitError, match="already exists"):
        hk.new("tug", tmp_path)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("tug.csv", "mine")]


def test_the_wheel_carries_its_examples(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=hulls.ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {"hullkit/py.typed", "hullkit/reports/booklet.html.jinja"} <= set(wheel.namelist())
        wheel.extractall(tmp_path / "site")
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([sys.executable, "-m", "hullkit", "new", "tug", "work"], cwd=tmp_path, env=environment, check=True)
    assert hk.load_vessel(tmp_path / "work" / "tug.toml").name == "Harbour tug"


def test_every_public_name_loads_and_none_loads_on_import():
    assert all(callable(getattr(hk, name)) for name in hk.__all__)
    code = "import sys, hullkit.cli.main; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_net_loads_without_the_slow_parts_of_scipy():
    code = "import sys, hullkit; hullkit.load_vessel('offsets/tug.toml'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=hulls.ROOT, text=True).split()
    assert "hullkit.forms.registry" in loaded
    assert not {"scipy.sparse", "scipy.interpolate", "scipy.optimize"} & set(loaded)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('lpp = 40\n[hull]\nform = "barge"\nbeam = 10\ndepth = 6\nspeed = 9\n', "above the first heading"),
        ('lpp = 40\n[hull]\nform = "barge"\nbeam = 10,5\ndepth = 6\n', "decimal point"),
    ],
)
def test_a_beginners_mistakes_in_toml_are_named(saved, text, words):
    with pytest.raises(hk.HullkitError, match=words):
        hk.load_vessel(saved(text, "ship.toml"))
