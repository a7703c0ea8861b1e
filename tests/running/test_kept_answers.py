"""No change to a vessel file, or to a file that it names, is answered from the cache."""

import copy
import random
import re
import shutil
import tomllib
from collections import Counter
from functools import reduce
from operator import getitem

import ezdxf
import numpy as np
import pytest
import tomli_w
from pypdf import PdfReader

import hullkit as hk
from hullkit.reports.steps import ARRANGEMENT, SEARCH, STEPS
from hullkit.running.store import keeping
from tests.hulls import ROOT

EXAMPLES = sorted(path.stem for path in (ROOT / "offsets").glob("*.toml"))


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(each, (*path, key))
    else:
        yield path


def one_of_each_key(values, seed):
    """A key that many entries have is changed in one of them."""
    paths = list(leaves(values))
    random.Random(seed).shuffle(paths)
    return list({tuple(key for key in path if isinstance(key, str)): path for path in paths}.values())


def changed(values, path):
    values = table = copy.deepcopy(values)
    for key in path[:-1]:
        table = table[key]
    match old := table[path[-1]]:
        case bool():
            table[path[-1]] = not old
        case int():
            table[path[-1]] = old + 1
        case float():
            table[path[-1]] = 0.99 * old + 0.001
        case _:
            table[path[-1]] = f"{old}s"
    return values


def answer(file, *, is_kept):
    """All that the later steps take from a loaded vessel."""
    try:
        with keeping(on=is_kept):
            hull, ship = hk.load_hull(file), hk.load_vessel(file)
    except hk.HullkitError as error:
        return str(error)
    meshes = [hull.mesh, ship.hull.mesh, *(space.mesh for space in (*ship.tanks, *ship.compartments))]
    return (
        [(round(mesh.volume, 7), *mesh.centroid.round(7).tolist()) for mesh in meshes],
        [(each.name, each.lpp, each.draft, each.water_density, each.notes) for each in (hull, ship.hull)],
        [(space.name, round(space.capacity, 7), space.keys) for space in (*ship.tanks, *ship.compartments)],
        [(block.name, round(block.solid.volume(), 7)) for block in ship.blocks],
        [round(mass, 7) for mass in ship.masses],
        ship.keys,
    )


def copied(name, folder):
    shutil.copytree(ROOT / "offsets", folder / "ships")
    file = folder / "ships" / f"{name}.toml"
    values = tomllib.loads(file.read_text(encoding="utf-8"))
    values["hull"]["mesh"] = "coarse"
    file.write_text(tomli_w.dumps(values), encoding="utf-8")
    return file, values


def walk(name, folder, count=None):
    file, values = copied(name, folder)
    assert answer(file, is_kept=True) == answer(file, is_kept=True) == answer(file, is_kept=False)
    for path in one_of_each_key(values, name)[:count]:
        file.write_text(tomli_w.dumps(changed(values, path)), encoding="utf-8")
        assert answer(file, is_kept=True) == answer(file, is_kept=False), path


@pytest.mark.parametrize("name", ["plywood-boat", "spoil-barge", "pilot-boat"])
def test_a_sample_of_changed_keys_gives_fresh_answers(name, tmp_path):
    walk(name, tmp_path, 10)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_changed_key_gives_a_fresh_answer(name, tmp_path):
    walk(name, tmp_path)


def test_each_changed_file_gives_a_fresh_answer(tmp_path):
    """Each stays as long as it was, and is changed within the same second."""
    files = {
        "ship.toml": 'lpp = 10\ndraft = 1\nweights_file = "weights.csv"\ntanks_file = "tanks.csv"\n'
        'hull = { file = "hull.csv", bodies = [{ name = "Float", file = "float.csv", at = [0, 8, 0] }] }\n',
        "hull.csv": "x,0,1,2\n0,2.0,2.0,2.0\n5,2.0,2.0,2.0\n10,2.0,2.0,2.0\n",
        "float.csv": "x,0,1,2\n0,0.5,0.5,0.5\n5,0.5,0.5,0.5\n10,0.5,0.5,0.5\n",
        "weights.csv": "name,mass,lcg,tcg,vcg\nHull,20.0,5,0,1\n",
        "tanks.csv": "name,aft,fore,bottom,top,density\nFuel,2.0,4,0,1,0.9\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    answers = [answer(tmp_path / "ship.toml", is_kept=True)]
    for name, text in list(files.items())[1:]:
        (tmp_path / name).write_text(re.sub(r"(?<=[02])\.[05],", ".4,", text))
        answers.append(answer(tmp_path / "ship.toml", is_kept=True))
        assert answers[-1] == answer(tmp_path / "ship.toml", is_kept=False) != answers[-2], name


def drawn(entity):
    """A closed line may start at any of its corners, and may have spare points along a straight side."""
    figures = {key: value for key, value in entity.dxfattribs().items() if key not in ("handle", "owner", "count")}
    if entity.dxftype() == "LWPOLYLINE":
        points = np.array(entity.get_points("xy"))
        steps = np.diff(points, axis=0, append=points[:1] if entity.closed else points[-1:])
        figures["size"] = (
            np.round([*points.min(axis=0), *points.max(axis=0), np.hypot(*steps.T).sum()], 5) + 0.0
        ).tolist()
    return entity.dxftype(), repr(figures)


def content(path):
    """Without what differs between two fresh builds: a STEP file's time and serial numbers, and the order of the lines
    in a drawing."""
    data = path.read_bytes()
    match path.suffix:
        case ".pdf":
            return [sorted(page.extract_text().split()) for page in PdfReader(path).pages[:2]]
        case ".step":
            return sorted(re.findall(rb"CARTESIAN_POINT\([^)]*|PRODUCT\('[^']*", re.sub(rb"\s", b"", data)))
        case ".dxf":
            return Counter(drawn(entity) for block in ezdxf.readfile(path).blocks for entity in block)
    return re.sub(rb'base64,[^"]*|id="model">.*', b"", data)


def package(file, out, *, cache):
    return {path.relative_to(out): content(path) for path in hk.build(file, out, cache=cache)}


def rebuild(name, folder, tables=None):
    """After one change in each table, the whole package is that of a fresh build."""
    file, values = copied(name, folder)
    values.pop("search", None)
    file.write_text(tomli_w.dumps(values), encoding="utf-8")
    package(file, folder / "kept", cache=True)
    numbers = [path for path in one_of_each_key(values, name) if isinstance(reduce(getitem, path, values), float)]
    for path in {path[0]: path for path in numbers if tables is None or path[0] in tables}.values():
        file.write_text(tomli_w.dumps(changed(values, path)), encoding="utf-8")
        if not isinstance(answer(file, is_kept=True), str):
            kept, fresh = package(file, folder / "kept", cache=True), package(file, folder / "fresh", cache=False)
            assert [name for name in {*kept, *fresh} if kept.get(name) != fresh.get(name)] == [], path


def test_a_rebuild_is_the_same_as_a_fresh_build(tmp_path):
    rebuild("spoil-barge", tmp_path, ["weights"])


@pytest.mark.slow
@pytest.mark.parametrize(("name", "tables"), [("tug", ["weights", "conditions", "tanks"]), ("plywood-boat", None)])
def test_a_rebuild_after_a_change_to_any_table_is_the_same_as_a_fresh_build(name, tables, tmp_path):
    rebuild(name, tmp_path, tables)


@pytest.mark.parametrize(
    "name", ["crane-barge", *(pytest.param(name, marks=pytest.mark.slow) for name in ("trawler", "plywood-boat"))]
)
def test_what_is_kept_across_a_change_of_loading_does_not_depend_on_her_loading(name, tmp_path, monkeypatch):
    ship = hk.load_vessel(copied(name, tmp_path)[0])

    def made(folder):
        folder.mkdir()
        chapters = [
            chapter for step in STEPS if step.is_unladen or step is ARRANGEMENT for chapter in step.run(ship, folder)
        ]
        files = {path.name: content(path) for path in folder.rglob("*.*")}
        return files, [(chapter.title, chapter.notes, chapter.verdicts) for chapter in chapters]

    without_her_load = made(tmp_path / "unladen")
    monkeypatch.setattr("hullkit.reports.keeping.unladen", lambda vessel: vessel)
    assert made(tmp_path / "laden") == without_her_load


def test_a_search_that_a_build_runs_is_kept_until_her_file_changes(saved, tmp_path, monkeypatch):
    text = """lpp = 40
draft = 3
weights = [{ name = "All", mass = 1200.0, cog = [20, 0, 3] }]
hull = { form = "barge", beam = 10, depth = 6 }
search = { build = "sweep", vary = { lpp = [40.0, 41.0] } }
"""

    def weights(text):
        with keeping(on=True):
            (chapter,) = SEARCH.run(hk.load_vessel(saved(text, "ship.toml")), tmp_path)
        return next(column for column in chapter.data["sweep"] if column.key == "weight").values.tolist()

    assert weights(text.replace("1200", "1210")) == [1210, 1210]
    assert weights(text) == [1200, 1200]
    monkeypatch.delattr("hullkit.search.sweeping.sweep")
    assert weights(text) == [1200, 1200]
