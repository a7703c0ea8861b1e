"""Plates against the closed forms of developable and doubly curved surfaces."""

import math

import numpy as np
import pytest
import shapely
import trimesh

import hullkit as hk
from hullkit.drawings.parts.shell_expansion import Girths, outer_shell
from hullkit.geometry.meshes.polygons import grid_cells
from hullkit.studies.workshop import yard_of
from hullkit.workshop.blanks import Blank
from hullkit.workshop.nesting import nested
from hullkit.workshop.pieces import Piece
from tests.hulls import ROOT, table
from tests.vessels import vessel

ARC = np.linspace(0, np.pi / 2, 65)


def blank_of(function, u, v):
    points = np.stack(np.broadcast_arrays(*function(u[:, None], v)), axis=-1).reshape(-1, 3)
    cells = grid_cells(len(u), len(v))
    return Blank.of(Piece.of(points, np.concatenate([cells[:, :3], cells[:, [0, 2, 3]]])), 0.0)


def rolled(saved, radii, **keys):
    """A half cylinder or a half frustum, 3 m long, whose axis is at z = 2."""
    rows = [(x, r * np.sin(a), 2 - r * np.cos(a)) for x, r in zip((0, 3), radii, strict=True) for a in ARC]
    return vessel(lpp=3, hull={"file": str(saved(table("xyz", *rows))), "interpolation": "straight"}, **keys)


@pytest.fixture(scope="module")
def boat():
    ship = hk.load_vessel(ROOT / "offsets" / "plywood-boat.toml")
    return ship, hk.developed_plates(ship)


def test_a_quarter_cylinder_is_a_rectangle(saved):
    plate, *flat = hk.developed_plates(rolled(saved, (2, 2), plates=[{"name": "Side"}]))
    assert sorted([plate.length, plate.width]) == pytest.approx([3, math.pi], abs=1e-3)
    assert np.linalg.norm(plate.outline[:, None] - plate.outline, axis=2).max() == pytest.approx(4.343916, abs=1e-3)
    assert plate.developable and plate.strain < 1e-6 and plate.radius == pytest.approx(2, rel=0.02)
    assert sum(each.area for each in flat if each.kind == "transom") == pytest.approx(4 * math.pi, rel=1e-3)
    rolls = [mark.points for mark in plate.marks if mark.kind == "roll"]
    assert len(rolls) == 5 and [np.linalg.norm(each[1] - each[0]) for each in rolls] == pytest.approx([3] * 5, abs=1e-3)


def test_a_plate_is_measured_at_the_middle_of_its_thickness(saved):
    for lines, radius in (("inside", 2.005), ("outside", 1.995)):
        ship = rolled(saved, (2, 2), plates=[{"name": "Side"}], plating={"thickness": 0.01, "lines": lines})
        plate = hk.developed_plates(ship)[0]
        assert plate.length == pytest.approx(radius * math.pi / 2, abs=5e-4)
        assert plate.mass == pytest.approx(3 * radius * math.pi / 2 * 0.0785, rel=1e-3)


def test_a_frustum_is_a_sector(saved):
    plate = hk.developed_plates(rolled(saved, (1, 2), plates=[{"name": "Cone"}]))[0]
    slant, angle = math.sqrt(10), math.pi / 2 / math.sqrt(10)
    chords = sorted(np.linalg.norm(edge.line[-1] - edge.line[0]) for edge in plate.edges)
    assert chords == pytest.approx(
        [2 * slant * math.sin(angle / 2), 4 * slant * math.sin(angle / 2), slant, slant], abs=1e-3
    )
    assert (plate.area, plate.flat_area) == pytest.approx([14.901882 / 2] * 2, rel=3e-4) and plate.developable


def test_the_tangents_of_a_helix_lie_flat_between_two_arcs():
    def tangents(a, s):
        s = s / math.sqrt(1.25)
        return np.cos(a) - s * np.sin(a), np.sin(a) + s * np.cos(a), (a + s) / 2

    blank = blank_of(tangents, np.linspace(0, np.pi / 2, 129), np.linspace(0.5, 2, 17))
    grid = blank.flat.reshape(129, 17, 2)
    assert np.linalg.norm(grid[0, [0, -1]] - grid[-1, [0, -1]], axis=1) == pytest.approx([1.739714, 3.047712], abs=1e-4)
    assert blank.outline.area == pytest.approx(2.634306, rel=1e-4)


def test_a_spherical_cap_is_stretched_in_the_middle_and_shrunk_round_its_rim():
    def cap(u, v):
        x, y = 0.2 * u * np.sqrt(1 - v**2 / 2), 0.2 * v * np.sqrt(1 - u**2 / 2)
        shrunk = 5 * np.sinc(np.hypot(x, y) / np.pi)
        return shrunk * x, shrunk * y, 5 * np.cos(np.hypot(x, y))

    blank = blank_of(cap, *[np.linspace(-1, 1, 61)] * 2)
    peaks = blank.peak(blank.strains[:, 0])[0], blank.peak(-blank.strains[:, 1])[0]
    assert peaks == pytest.approx((0.04 / 16, 0.04 / 8), rel=0.04)
    assert blank.size / 2 == pytest.approx([0.998333] * 2, abs=1e-3)


def test_a_twisted_strip_is_stretched_at_its_edges():
    k = math.radians(30) / 2.4
    blank = blank_of(
        lambda x, s: (x, s * np.cos(k * x), s * np.sin(k * x)), np.linspace(0, 2.4, 97), np.linspace(-0.3, 0.3, 25)
    )
    middle = blank.flat.reshape(97, 25, 2)[[47, 49]]
    formed = 0.05 * np.sqrt(1 + (k * np.array([0.3, 0])) ** 2)
    strains = formed / np.linalg.norm(middle[1] - middle[0], axis=1)[[0, 12]] - 1
    assert strains == pytest.approx(np.array([1, -0.5]) * (0.6 * k) ** 2 / 12, rel=0.03)


def test_a_wigley_hull_is_not_developable_and_is_flagged_with_a_place_and_a_cure():
    hull = {"form": "wigley", "beam": 2, "depth": 1}
    ship = vessel(lpp=8, draft=0.7, hull=hull, plates=[{"name": "Side"}], plating={"material": "plywood"})
    plate = hk.developed_plates(ship, on_note=(notes := []).append)[0]
    assert not plate.developable and plate.strain > 0.002
    assert "plate 'Side': Its strain is" in notes[0] and "at x = " in notes[0] and "add a chine" in notes[0]


def test_plywood_that_is_bent_too_tightly_is_flagged(saved):
    def problem(thickness):
        plating = {"material": "plywood", "thickness": thickness, "stock": [4, 4]}
        return hk.developed_plates(rolled(saved, (2, 2), plates=[{"name": "Side"}], plating=plating))[0].problem

    assert not problem(0.012) and "bends too tightly" in problem(0.018)


def test_a_developable_boats_plates_cover_her_and_their_edges_match(boat):
    ship, plates = boat
    shell = [each for each in plates if each.kind == "shell"]
    deck = ship.hull.mesh.areas[ship.hull.mesh.normals[:, 2] > 0.7].sum()
    moulded = sum(each.blank.piece.area * each.count for each in plates if each.kind != "bulkhead")
    assert moulded == pytest.approx(ship.hull.mesh.areas.sum() - deck, rel=1e-3)
    assert max(each.mismatch for each in plates) < 1e-3 and not any(each.problem for each in plates)
    assert all(any(edge.neighbours for edge in each.edges) for each in shell)
    assert [each.kind for each in plates[len(shell) :]] == ["transom", "bulkhead"]
    scarfed = shell[0]
    joint = next(edge for edge in scarfed.edges if edge.name == "forward")
    assert scarfed.shape.area - scarfed.flat_area == pytest.approx(4 * 0.006 * joint.flat_length, rel=0.05)


def test_nested_parts_lie_on_their_sheets_a_kerf_apart_and_in_both_hands(boat):
    ship, plates = boat
    nesting = nested(plates, ship.keys.plating)
    placed = [each for sheet in nesting.sheets for each in sheet.parts]
    assert len(placed) == sum(each.count for each in plates)
    assert sum(np.linalg.det(each.matrix[:, :2]) < 0 for each in placed) == sum(each.handed for each in plates)
    for sheet in nesting.sheets:
        shapes = np.array([each.shape for each in sheet.parts])
        assert shapely.box(0, 0, 2.44, 1.22).buffer(1e-4).contains(shapely.union_all(shapes))
        assert (shapely.distance(shapes[:, None], shapes) + np.eye(len(shapes))).min() >= 0.005
    assert nesting.waste == pytest.approx(
        1 - sum(each.flat_area * each.count for each in plates) / len(nesting.sheets) / 2.44 / 1.22
    )


@pytest.mark.parametrize("as_mesh", [False, True])
def test_a_box_is_cut_to_fit_the_stock(as_mesh):
    box = hk.make_hull("barge", lpp=30, beam=8, depth=4)
    plates = hk.developed_plates(hk.load_hull(hk.as_trimesh(box)) if as_mesh else box)
    assert sum(each.flat_area * each.count for each in plates) == pytest.approx(2 * (240 + 120 + 32))
    assert all(each.length <= 12 and each.width <= 3 and each.developable for each in plates)
    assert {each.name.split()[0] for each in plates} == {"Bottom", "Side", "Deck", "Transom", "Bow"}


def test_limits_and_seams_mark_out_a_plate():
    limits = [
        {"panel": 1, "y": [0, 1]},
        {"z": [1, 2], "x": [0, 5]},
        {"x": [10, 20], "lower": [[10, 1], [20, 2]], "upper": [[0, 3], [1, 3]]},
    ]
    ship = vessel(
        lpp=30,
        hull={"form": "barge", "beam": 8, "depth": 4},
        plates=[{"name": f"P{n}"} | own for n, own in enumerate(limits)],
    )
    assert [each.area for each in hk.developed_plates(ship)[:3]] == pytest.approx([30, 5, 15])


@pytest.mark.parametrize(
    ("plates", "message"),
    [
        ([{"name": "A", "x": [40, 50]}], "plates 'A': it is off the hull"),
        ([{"name": "A", "panel": 3}], "plates 'A': there is no panel 3"),
        (
            [{"name": "A", "lower": [[0, 1], [30, 3]], "upper": [[0, 3], [30, 1]]}],
            "plates 'A': its seams cross.*x = 15",
        ),
        (
            [{"name": "A", "z": [1, 2], "x": [0, 5]}, {"name": "B", "z": [1.5, 3], "x": [4, 9]}],
            "plates 'B': its seams cross those of 'A'",
        ),
        (
            [{"name": "A", "z": [1, 2]}],
            r"plates 'A': it is 30\.000 x 1\.000 m when flat, which is larger than the stock",
        ),
    ],
)
def test_a_plate_that_cannot_be_made_is_named(plates, message):
    ship = vessel(lpp=30, hull={"form": "barge", "beam": 8, "depth": 4}, plates=plates, plating={"stock": [6, 2]})
    with pytest.raises(hk.HullkitError, match=message):
        hk.developed_plates(ship)


def test_each_side_of_a_lopsided_catamaran_has_its_own_hand(saved):
    """A raked stem makes each side a trapezium. From inside, the port side's bow is on the right, and the other's
    left."""
    section = [(-0.5, 2), (-0.5, 0), (1.5, 0), (1.5, 2)]
    corners = [(x + z * (x > 0), y, z) for x in (0, 10) for y, z in section]
    trimesh.convex.convex_hull(
        np.array(corners, dtype=float) - [0, 0.5, 0] + [[0, 0.8, 0], *[[0, 0, 0]] * 3] * 2
    ).export(path := saved(b"", "demi.stl"))
    ship = vessel(lpp=10, hull={"file": str(path), "catamaran": {"spacing": 6}}, plating={"stock": [14, 4]})
    plates = hk.developed_plates(ship)
    sides = [each for each in plates if each.kind == "shell" and np.ptp(each.blank.piece.points[:, 2]) > 1.9]
    sides = [each for each in sides if each.length > 10]
    hands = {}
    for each in sides:
        forward, up = each.blank.direction(0), each.blank.direction(2)
        hands[bool(each.blank.piece.centre[1] > 0)] = (up / forward).imag > 0
    assert hands == {True: True, False: False} and {each.face for each in sides} == {"INSIDE"}
    copies = [part for sheet in nested(plates, ship.keys.plating).sheets for part in sheet.parts]
    assert sorted(part.mirrored for part in copies if part.plate is sides[0]) == [False, True]


def test_a_plate_across_a_knuckle_says_so():
    plates = [{"name": "Bilge", "x": [0, 10], "y": [2, 3], "z": [0, 1]}, {"name": "Flat", "x": [0, 10], "y": [0, 2]}]
    bilge, flat, *_ = hk.developed_plates(vessel(lpp=20, hull={"form": "barge", "beam": 6, "depth": 2}, plates=plates))
    assert "crosses a knuckle" in bilge.problem and not flat.problem


def test_moulds_and_bulkheads_stand_on_a_thicker_bottom():
    ship = vessel(
        lpp=20,
        hull={"form": "barge", "beam": 6, "depth": 2},
        plating={"thickness": 0.01, "lines": "outside", "deck": False},
        plates=[{"name": "Bottom", "panel": 1, "thickness": 0.05, "divided": True}],
        moulds={"x": [5]},
        bulkheads=[{"x": 5}],
    )
    wall = next(each for each in hk.developed_plates(ship) if each.kind == "bulkhead")
    assert [hk.mould_sections(ship)[0].area, wall.area] == pytest.approx([5.98 * 1.95] * 2, rel=1e-3)


def test_a_wells_walls_are_neither_bow_nor_transom_nor_in_the_expansion():
    ship = vessel(lpp=20, hull={"form": "barge", "beam": 6, "depth": 2, "wells": [{"x": [8, 12], "y": [-1, 1]}]})
    plates = hk.developed_plates(ship)
    ends = {each.name: each.area for each in plates if each.kind == "transom"}
    assert ends == pytest.approx({"Transom": 12, "Bow": 12, "Well": 4, "Well (2)": 4})
    assert Girths.of(outer_shell(yard_of(ship))).whole == pytest.approx(3 + 2)
