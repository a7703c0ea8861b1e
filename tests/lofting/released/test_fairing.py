import re

import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.drawings.charts.combs import comb, surface_waterline
from tests import hulls
from tests.hulls import ROOT
from tests.oracles import as_trimesh
from tests.vessels import TABLED, example


def inflections(curve, size):
    curvature = comb(curve, 50)[2] * size
    return np.count_nonzero(np.diff(np.sign(curvature[np.abs(curvature) > 0.05])))


@pytest.mark.parametrize(
    ("shape", "tolerance"),
    [
        ("tug", 0.1),
        ("tug", 0.5),
        ("chine boat", 0.03),
        ("full ship", 0.3),
        ("wigley", 0.02),
        ("tunnel", 0.1),
        ("box", 0.1),
    ],
)
@pytest.mark.sampled("tug-0.1", "wigley-0.02")
def test_fairing_keeps_its_tolerance_displacement_and_lcb_and_reports_its_move(load, shape, tolerance):
    raw = load(hulls.SHAPES[shape])
    draft = 0.6 * raw.bounds[1, 2]
    hull = load(hulls.SHAPES[shape], fairing=tolerance, draft=draft)
    before, after = (hk.hydrostatic_table(each, draft) for each in (raw, hull))
    assert after.volume == pytest.approx(before.volume, rel=1e-4)
    assert after.lcb == pytest.approx(before.lcb, abs=1e-4 * raw.lpp)
    assert as_trimesh(hull).is_watertight

    body = as_trimesh(hull)
    moves = []
    for section in raw.offsets.sections:
        if len(offsets := section.points[section.points[:, 0] > 0]):
            inside = np.clip(section.x, raw.bounds[0, 0] + 1e-6, raw.bounds[1, 0] - 1e-6)
            cut = shapely.MultiLineString([line[:, 1:] for line in body.section([1, 0, 0], [inside, 0, 0]).discrete])
            moves.append(shapely.distance(cut, shapely.points(offsets)).max())
    assert max(moves) <= tolerance
    assert float(re.search(r"largest move is ([\d.]+)", " ".join(hull.notes))[1]) == pytest.approx(max(moves), abs=3e-3)


def test_fairing_a_noisy_wigley_brings_it_nearer_its_formula(load):
    header, *rows = (line.split(",") for line in hulls.wigley().splitlines())
    table = np.array(rows, dtype=float)
    table[:, 1:] += np.random.default_rng(3).uniform(-0.04, 0.04, table[:, 1:].shape) * (table[:, 1:] > 0.1)

    def error(hull):
        x, y, z = hull.mesh.vertices[(hull.mesh.vertices[:, 1] > 0) & (hull.mesh.vertices[:, 2] < 6.2)].T
        return np.std(y - 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2))

    text = hulls.table(header, *table)
    assert error(load(text, fairing=0.05)) < error(load(text))


def test_the_example_tug_has_lost_its_wiggles(tug):
    hull = hk.load_hull(hulls.ROOT / "tests" / "data" / "format-1" / "tug.toml")
    assert inflections(surface_waterline(tug.surface, 3.2), 30) > 6
    assert max(inflections(surface_waterline(hull.surface, z), 30) for z in (0.5, 1, 1.5, 2, 2.6, 3.2)) <= 2
    assert max(inflections(hull.surface.side_at(x), 4) for x in tug.stations) <= 2
    assert hull.stations == pytest.approx(tug.stations)


def test_a_comb_shows_a_circles_curvature():
    angle = np.linspace(0, 2, 2000)
    points, normals, curvature = comb(4 * np.column_stack([np.cos(angle), np.sin(angle)]), 20)
    assert curvature == pytest.approx(0.25, rel=1e-3)
    assert normals == pytest.approx(points / 4, abs=1e-4)


def test_a_tolerance_too_tight_is_refused_with_one_that_works():
    with pytest.raises(hk.HullkitError, match="cannot be faired within") as refusal:
        hk.load_hull(hulls.TUG, fairing=0.001)
    assert (
        "faired"
        in hk.load_hull(hulls.TUG, fairing=float(re.search(r"Give ([\d.]+) or", str(refusal.value))[1])).notes[0]
    )


def test_fairing_reports_the_angle_of_entrance_and_keeps_it_on_request():
    """The table's design waterline is 1.015 m wide at 1.5 m from the stem. The faired one is cut by trimesh."""
    faired = example("tug").hull
    before, after = map(float, re.search(r"from ([\d.]+)° to ([\d.]+)°. Give keep_entrance", faired.notes[0]).groups())
    waterline = shapely.Polygon(as_trimesh(faired.bare).section([0, 0, 1], [0, 0, 3.2]).discrete[0][:, :2])
    inner, outer = np.array([0.05, 0.25]) * waterline.bounds[3]
    fore, aft = (waterline.intersection(shapely.LineString([(0, y), (40, y)])).bounds[2] for y in (inner, outer))
    assert before == pytest.approx(np.degrees(np.arctan(1.015 / 1.5)), abs=2)
    assert after == pytest.approx(np.degrees(np.arctan2(outer - inner, fore - aft)), abs=0.5)
    kept = hk.load_hull(ROOT / "tests" / "data" / "format-1" / "tug.toml", keep_entrance=True, mesh="coarse")
    angle = hk.resistance_curve(kept, 10, method="oortmerssen").inputs["entrance_angle"]
    assert angle == pytest.approx(np.degrees(np.arctan(1.015 / 1.5)), abs=2)


def test_a_hull_with_true_ends_keeps_its_entrance_too():
    before, after = map(
        float, re.findall(r"from ([\d.]+)° to ([\d.]+)°", hk.load_hull(TABLED / "tug.toml").notes[0])[0]
    )
    assert after == pytest.approx(before, abs=1)
