"""A known hull is written in each format and then ill-treated. It reads back, or is refused with advice that works."""

import json
import random
import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import hullkit as hk
from hullkit.notes import Kind
from tests.formats import written
from tests.formats.samples import FILES, book
from tests.formats.written import LENGTH, SHIP, SHIP_VOLUME, STATIONS, WATERLINES, text
from tests.reference import REFERENCES, reference_file

TURNS = Rotation.create_group("O").as_matrix().round()
KEY = r'(\w+) = ("[^"]*"|[-\d.]+)'
SEEDS = [*range(3), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 30))]


def followed(path, known=None, **keys):
    """The hull that a refusal's first advice gives, at the first try. `known` has the figures that it may ask for."""
    try:
        return hk.load_hull(path, **keys)
    except hk.HullkitError as error:
        advice = str(error)
    asked = {key: value for key, value in (known or {}).items() if re.search(rf"`{key}`|[Gg]ive {key}\b", advice)}
    named = {
        key: json.loads(value) for key, value in re.findall(KEY, "".join(re.findall(r"(?:Give|needs) [^;]*", advice)))
    }
    assert asked | named and not keys.keys() & (asked | named), advice
    return hk.load_hull(path, **keys, **asked, **named)


def is_her(hull, tolerance=5e-3):
    """Whether it is the same hull, upright and bow first."""
    keel, aft = hull.bounds[0, [2, 0]]
    table = hk.hydrostatic_table(hull, keel + 2)
    return table.volume[0] == pytest.approx(written.VOLUME_AT[2], rel=tolerance) and table.lcb[0] - aft < LENGTH / 2


def ill_treated(chance):
    """Her faces, and what was done to them."""
    done = {
        name for name in ("halved", "open", "turned", "scaled", "shifted", "cracked", "twice") if chance.random() < 0.4
    }
    faces = written.half_quads(deck="open" not in done, siding=chance.choice([0, 0.1]) if "halved" in done else 0)
    faces = faces if "halved" in done else written.both_sides(faces)
    if "cracked" in done:
        patch = (faces[..., 2].mean(axis=1) > 1) + 2 * (faces[..., 0].mean(axis=1) // 12).astype(int)
        faces = faces + np.array([[chance.uniform(-0.003, 0.003) for _ in "xyz"] for _ in range(6)])[patch, None]
    if "twice" in done:
        faces = np.concatenate([faces, np.roll(faces, 1, axis=1)])
    faces = faces + ([-12, 7, -1.5] if "shifted" in done else [0, 0, 0])
    faces = faces @ chance.choice(TURNS) if "turned" in done else faces
    return faces * (1000 if "scaled" in done else 1), done


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("suffix", written.MESHES)
def test_an_ill_treated_mesh_is_never_silently_different(saved, suffix, seed):
    faces, done = ill_treated(random.Random(f"{suffix}{seed}"))
    if suffix == ".gdf" and done & {"turned", "scaled", "shifted"}:  # the format fixes her axes and her unit
        faces, done = written.ship_quads(deck=False), set()
    path = saved(written.MESHES[suffix](faces), f"ship{suffix}")
    try:
        hull = hk.load_hull(path)
    except hk.HullkitError as error:
        assert done & {"turned", "scaled", "shifted"} or done >= {"cracked", "twice"} or suffix == ".glb", error
        if " = " in str(error).rpartition(". Give")[2] and ". Give" in str(error):
            assert followed(path).volume > 0
        return
    warned = [note for note in hull.notes if note.kind == Kind.ATTITUDE or "middle of the hull" in note]
    assert is_her(hull, 0.01) or (warned and done & {"turned", "shifted"}), (done, hull.notes)


@pytest.mark.parametrize("seed", SEEDS)
def test_turned_and_scaled_curves_read_back(saved, seed):
    chance = random.Random(seed)
    turn, scale = chance.choice(TURNS), chance.choice([1, 1000])
    path = saved(written.curves_dxf([scale * line @ turn for line in written.sections()]), "frames.dxf")
    try:
        hull = followed(path)
    except AssertionError as error:  # a refusal that names no key
        assert not np.array_equal(turn, np.eye(3)), error
        return
    warned = [note for note in hull.notes if note.kind == Kind.ATTITUDE or "not stations" in note]
    assert is_her(hull, 0.02) or (warned and turn[0, 0]), hull.notes


@pytest.mark.parametrize("seed", SEEDS[2:12])
@pytest.mark.parametrize("suffix", [".step", ".iges"])
def test_a_turned_and_shifted_solid_reads_back(saved, tmp_path, suffix, seed):
    from hullkit.cad import reading, step
    from hullkit.cad.body_solids import hull_parts

    chance = random.Random(f"{suffix}{seed}")
    (part,), _ = hull_parts(hk.load_hull(saved(text(written.grid_rows()))), "ship")
    shape = reading.moved(part.shape, np.column_stack([chance.choice(TURNS), [chance.choice([0, 9000]), 0, 0]]))
    path = tmp_path / f"ship{suffix}"
    step.write_step([step.Part("ship", shape)], path) if suffix == ".step" else step.write_iges(shape, path)
    assert followed(path).volume == pytest.approx(SHIP_VOLUME, rel=5e-3)


STRAYS = ["Checked by", "LENGTH LOCAL", "rev. B", 42, 3.25, 1200, "see sheet 2", "Σ"]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(
    "layout", [written.grid_rows, written.point_rows, lambda: list(map(list, zip(*written.grid_rows(), strict=True)))]
)
def test_stray_cells_are_named_and_change_nothing(saved, layout, suffix, seed):
    chance, rows = random.Random(f"{suffix}{seed}"), layout()
    width, left = len(rows[0]), chance.choice([0, 0, 4])
    sheet = [[""] * left + row + [""] * 6 for row in rows] + [[""] * (left + width + 6) for _ in range(5)]
    for _ in range(chance.randint(1, 4)):
        beside = (
            chance.randrange(min(len(rows), 10)),
            chance.choice([*range(left + width + 1, left + width + 6), *range(left - 1)]),
        )
        below = len(rows) + chance.randint(1, 4), left + chance.randrange(width)
        line, column = chance.choice([beside, below])
        sheet[line][column] = chance.choice(STRAYS)
    hull = hk.load_hull(saved(text(sheet) if suffix == ".csv" else book({"Lines": sheet}), f"ship{suffix}"))
    assert is_her(hull) and np.ptp(hull.bounds, axis=0) == pytest.approx(SHIP, rel=1e-3)
    assert any(re.search("left out|not read", note) for note in hull.notes), hull.notes


@pytest.mark.parametrize(
    "units", [(1, 1000, 1), (1, 1000, 1000), (1000, 1000, 1), (1000, 1, 1), (1, 100, 100), (1000,) * 3]
)
@pytest.mark.parametrize("layout", [written.grid_rows, written.point_rows])
def test_mixed_units_read_back(saved, layout, units):
    hull = followed(saved(text(layout(units))))
    assert is_her(hull)
    assert len(set(units)) == 1 or any("units = " in note for note in hull.notes)


@pytest.mark.parametrize("table", [written.delftship_offsets, written.delftship_stations])
@pytest.mark.parametrize("mark", ".,")
def test_delftships_tables_read_back(saved, table, mark):
    assert is_her(hk.load_hull(saved(table().replace(".", mark).replace("\n", "\r\n"), "ship.txt")))


def numbered(corner, label, level, units=(1, 1, 1)):
    _, *rows = written.grid_rows(units)
    return text([[corner, *map(level.format, range(9))], *([label.format(n), *row[1:]] for n, row in enumerate(rows))])


KNOWN = {"lpp": LENGTH, "waterlines": WATERLINES.tolist()}
ASKING = {
    "numbered both ways": (numbered("Station", "{}", "WL {}"), KNOWN),
    "numbered both ways, in millimetres": (numbered("Station", "{}", "WL {}", (1, 1000, 1)), KNOWN),
    "frames": (numbered("Frame", "{}", "WL {}"), KNOWN | {"stations": STATIONS.tolist()}),
    "a bare matrix": (text(row[1:] for row in written.grid_rows()[1:]), KNOWN | {"stations": STATIONS.tolist()}),
    "unknown numbered headings": (numbered("Spant", "{}", "Qq {}"), KNOWN),
}


@pytest.mark.parametrize("case", ASKING)
def test_a_refusal_asks_at_once_for_all_that_it_needs(saved, case):
    assert is_her(followed(saved(ASKING[case][0]), ASKING[case][1]))


def test_no_key_is_asked_for_where_it_would_not_help(saved):
    with pytest.raises(hk.HullkitError, match=r"line 4.*'oops' is not a number"):
        hk.load_hull(saved(re.sub(r"\n2,[\d.]+", "\n2,oops", ASKING["numbered both ways"][0])))


FIGURES = {
    "numbered-both-ways.xlsx": {"lpp": 40, "waterlines": [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5]},
    "prefixed-rows.csv": {"waterlines": [1.5, 1.25, 1, 0.75, 0.5, 0.25]},
}
NO_HULL = ("empty-sheet.xlsx", "delftship-model.fbm")


@pytest.mark.parametrize("name", sorted(path.name for path in FILES.iterdir() if path.name not in NO_HULL))
def test_the_advice_on_each_of_our_files_ends_with_a_hull(name):
    assert followed(FILES / name, FIGURES.get(name, {"lpp": 100}), mesh="coarse").volume > 0


@pytest.mark.parametrize("file", sorted({case.file for case in REFERENCES.values()}))
def test_the_advice_on_each_public_file_ends_with_a_hull(file):
    figures = next(case.keys for case in REFERENCES.values() if case.file == file)
    assert followed(reference_file(file), figures, mesh="coarse").volume > 0
