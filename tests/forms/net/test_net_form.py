import cadquery as cq
import numpy as np
import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check

import hullkit as hk
from hullkit.geometry.surfaces.net import Net
from hullkit.geometry.surfaces.tessellation import tessellation
from hullkit.notes import Kind
from tests.nets import BOAT, net, net_file, on_patch, round_bilge
from tests.oracles import open_edges


def solid_of(hull, folder):
    return cq.importers.importStep(str(hk.export(hull, folder / "net.step"))).val()


def test_wigleys_hull_is_exact_with_three_by_four_points(tmp_path):
    section = [(0, 0), (1, 3.125), (1, 6.25), (1, 10)]
    points = [[[x, half * y, z] for y, z in section] for x, half in ((0, 0), (50, 10), (100, 0))]
    hull = net(points, lpp=100, draft=6.25, knuckles=[3])
    table = hk.hydrostatic_table(hull, 6.25)
    assert (table.cb[0], table.cw[0], table.kb[0]) == pytest.approx((4 / 9, 2 / 3, 6.25 * 5 / 8), rel=5e-4)
    assert solid_of(hull, tmp_path).Volume(1e-9) / 1e9 == pytest.approx(1000 * (4 / 9 * 6.25 + 2 / 3 * 3.75), rel=1e-8)


def test_a_box_with_raked_ends_is_exact_with_two_by_three_points(tmp_path):
    points = [[[foot, 0, 0], [foot, 5, 0], [head, 5, 4]] for foot, head in ((2, 0), (36, 40))]
    hull = net(points, lpp=40, draft=2, knuckles=[2])
    assert hk.hydrostatic_table(hull, [2, 4]).volume == pytest.approx([10 * 2 * 35.5, 10 * 4 * 37], rel=1e-12)
    assert [face.geomType() for face in solid_of(hull, tmp_path).Faces()] == ["PLANE"] * 6


def test_edges_off_the_centreplane_are_closed_straight_across():
    assert net([[[x, 3, 0], [x, 5, 4]] for x in (0, 20)], lpp=20).volume == pytest.approx(20 * 8 * 4)


def test_camber_and_a_transoms_crown_are_parabolas(tmp_path):
    box = [[[x, 5, 0], [x, 5, 4]] for x in (0, 20)]
    assert net(box, lpp=20, camber=0.3).volume == pytest.approx(800 + 2 / 3 * 0.3 * 200, rel=2e-4)
    crowned = net(box, lpp=20, transom_crown=0.6)
    assert crowned.bounds[0, 0] == pytest.approx(-0.6)
    assert solid_of(crowned, tmp_path).Volume(1e-9) / 1e9 == pytest.approx(800 + 2 / 3 * 0.6 * 40, rel=1e-8)


def test_the_surface_is_the_b_spline_that_scipy_makes_of_it():
    def shell(hull, strip=0):
        return hull.surface.points(at := np.linspace(0, 1, 25), strip + at).reshape(-1, 3)

    assert shell(net(round_bilge())) == pytest.approx(on_patch(round_bilge()), abs=1e-12)
    knots = [0.1, 0.3, 0.3, 0.8], [0.4, 0.5, 0.9]
    uneven = net(round_bilge(), knots_along=knots[0], knots_around=knots[1])
    assert shell(uneven) == pytest.approx(on_patch(round_bilge(), knots=knots), abs=1e-12)
    boat, points = net(lpp=11, draft=0.8, **BOAT), np.array(BOAT["points"])
    for strip in (0, 1):
        assert shell(boat, strip) == pytest.approx(on_patch(points[:, strip : strip + 2]), abs=1e-12)


@pytest.mark.parametrize("rake", [0.0, 0.3, -0.5])
def test_a_plane_transom_is_a_plane_at_any_rake(tmp_path, rake):
    solid = solid_of(net(round_bilge(rake=rake).round(3), camber=0.15), tmp_path)
    (transom,) = (face for face in solid.Faces() if face.geomType() == "PLANE")
    assert transom.normalAt().toTuple() == pytest.approx(np.array([-1, 0, -rake]) / np.hypot(1, rake), abs=1e-3)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.sampled("0", "4", "8")
def test_a_net_with_a_random_fair_change_is_closed_and_makes_a_valid_solid(tmp_path, seed):
    random = np.random.default_rng(seed)
    points = round_bilge(random.uniform(0, 0.6), random.uniform(-0.3, 0.3))
    waves = np.sin(points @ (random.normal(size=(3, 3)) * [[0.1], [0.3], [0.3]]) + random.uniform(0, 6, 3))
    points = points * (1 + waves * [0, 0.12, 0]) + waves * [0.4, 0, 0.08] * (np.arange(8) > 0)[:, None, None]
    hull = net(points, knuckles=[5] if seed % 2 else [], camber=0.05 * (seed % 3), transom_crown=0.3 * (seed % 5 == 4))
    solid = solid_of(hull, tmp_path)
    assert hk.as_trimesh(hull).is_volume
    assert BRepAlgoAPI_Check(solid.wrapped).IsValid() and len(solid.Solids()) == 1
    assert solid.Volume(1e-9) / 1e9 == pytest.approx(hull.volume, rel=1e-3)


def test_the_triangles_of_a_net_serve_again_when_a_point_moves():
    points = round_bilge()
    before = Net.of_surface(net(points).surface)
    points[3, 3, 1] += 0.3
    mesh = tessellation(before.surface).mesh(before.with_points(points).surface)
    assert mesh.volume == pytest.approx(net(points).volume, rel=2e-4) and not open_edges(mesh)


def changed(column, row, point):
    points = round_bilge().tolist()
    points[column - 1][row - 1 : row] = [point] if point else []
    return {"points": points}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (changed(3, 7, None), "points: column 3 has 6 points and column 1 has 7: row 7 is missing"),
        (changed(4, 2, [18, -0.2, 0.1]), "points: column 4, row 2 has y = -0.2, across the centreplane"),
        (changed(4, 2, [18, 2]), "points: column 4, row 2 cannot be used"),
        (changed(2, 5, [5, "wide", 3]), "points: column 2, row 5 cannot be used"),
        (changed(2, 5, [5, float("nan"), 3]), "points: column 2, row 5 cannot be used"),
        (changed(4, 7, [-20, 4, 4.8]), r"points: the surface folds .* column [345], row [67]"),
        (changed(4, 5, [18, 4, -9]), r"points: the surface folds .* column [345], row [3-6]"),
        ({"points": round_bilge()[::-1].tolist()}, "Give the columns from aft"),
        ({"points": round_bilge()[:, ::-1].tolist()}, "Give the rows from the keel"),
        ({"points": np.ones((101, 100, 3)).tolist()}, "101 columns and 100 rows are over 10,000 points"),
        ({"points": round_bilge()[:1].tolist()}, "at least 2 columns"),
        ({"points": (round_bilge() * [1, 0, 1]).tolist()}, "they have no breadth"),
        ({"knuckles": [7]}, "knuckles: row 7 is not an inner row of the 7. Give 2 to 6"),
        ({"knuckle_columns": [1]}, "knuckle_columns: column 1 is not"),
        ({"knots_along": [0.5]}, "knots_along: 8 columns with these knuckles need 4 knots"),
        ({"knots_around": [0.5, 0.4, 0.9]}, "knots_around: they must rise"),
        ({"transom_crown": 300}, "transom_crown: 300 cannot be met"),
        ({"table": "none.csv"}, "table: there is no file"),
        ({"beam": 8}, "beam: unknown key"),
    ],
)
def test_a_bad_net_is_refused_with_its_place(keys, words):
    with pytest.raises(hk.HullkitError, match=words):
        hk.make_hull("net", lpp=31, draft=2.5, **{"points": round_bilge().tolist()} | keys)


def test_a_point_with_a_slipped_decimal_is_noted():
    (note,) = net(**changed(4, 6, [18, 40, 4.3])).notes
    assert note.kind == Kind.SLIP and "column 4, row 6 has y = 40" in note


def test_a_net_is_doubled_stretched_shifted_edited_and_given_bodies():
    points = round_bilge(rake=0.3)
    volume = net(points).volume
    assert net(points, catamaran={"spacing": 12}).volume == pytest.approx(2 * volume)
    assert net(points, lpp=62, transform={"stretch": [2, 1.5, 1]}).volume == pytest.approx(3 * volume)
    assert hk.hydrostatic_table(net(points, transform={"lcb": 15.2}), 2.5).lcb[0] == pytest.approx(15.2, abs=1e-3)
    edited = net(points, edits=[{"at": [14, 3.98, 3.5], "move": [0, 0.2, 0], "radius": 2.5}])
    assert edited.bounds[1, 1] == pytest.approx(4.18, abs=0.03)
    float_ = {"name": "Float", "form": "net", "lpp": 4, "at": [9, 9, 1], "mirrored": True}
    float_["points"] = [[[x, 0.5, 0], [x, 0.5, 2]] for x in (0, 4)]
    assert net(points, bodies=[float_]).volume == pytest.approx(volume + 16)


def test_a_nets_panels_and_its_raked_transom_become_plates(saved):
    points = [[[foot, 0, 0], [foot, 1, 0], [head, 1, 1]] for foot, head in ((0.5, 0), (5, 5.75))]
    plates = hk.developed_plates(hk.load_vessel(saved(net_file(points, 5.5, 0.3, knuckles=[2]), "punt.toml")))
    ends = 2 * (np.hypot(0.5, 1) + np.hypot(0.75, 1))
    shell = sum(plate.count * plate.area for plate in plates if "deck" not in plate.name.lower())
    assert shell == pytest.approx(2 * 4.5 + (4.5 + 5.75) + ends, rel=2e-3)


def test_a_search_varies_a_point_and_stretches_the_net(saved, tmp_path):
    weights = [{"name": "All", "mass": 80.0, "cog": [10.0, 0.0, 1.5]}]
    search = {"vary": {"hull.points.1.2.2": [3.0, 5.0], "L": [20.0, 30.0]}, "samples": 4}
    text = net_file([[[x, 3, 0], [x, 3, 4]] for x in (0, 20)], 20, 2, {"weights": weights, "search": search})
    designs = hk.sweep(saved(text, "box.toml"), out=tmp_path / "out")
    # The side leans out by (y - 3) z / 4 at the stern, and less so forward.
    for design in designs:
        y, length = design.variables.values()
        assert design.figures["displacement"] == pytest.approx(1.025 * length * (12 + (y - 3) / 2), rel=1e-3)
    assert len(designs) == 4
