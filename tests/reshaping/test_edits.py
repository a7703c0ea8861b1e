"""Local edits, and the distance between two hulls."""

import math

import numpy as np
import pytest
import trimesh

import hullkit as hk
from hullkit.drawings.charts.fairness_map import shell_geometry
from hullkit.geometry.meshes.probing import distances
from tests.ship_types import is_sound, ship

EDIT = {"at": [20, 5, 3], "move": [0, 0.3, 0], "radius": 2}
BOX = {"lpp": 40, "beam": 10, "depth": 6, "draft": 3}


def box(**keys):
    return hk.make_hull("barge", **BOX | keys)


def mesh(**keys):
    return hk.load_hull(trimesh.creation.box(bounds=[(0, -5, 0), (40, 5, 6)]), lpp=40, draft=3, **keys)


@pytest.mark.parametrize("make", [box, mesh])
@pytest.mark.parametrize("radius", [2, [6, 2, 1.5]])
def test_an_edit_moves_its_point_on_both_sides_and_nothing_beyond_its_radius(make, radius):
    plain, edited = make(), make(edits=[EDIT | {"radius": radius}])
    assert edited.bounds[:, 1] == pytest.approx([-5.3, 5.3], abs=2e-3) and is_sound(edited)
    points = edited.mesh.vertices
    far = np.linalg.norm((np.abs(points) - EDIT["at"]) / radius, axis=1) > 1
    assert distances(plain.mesh.tree, points[far]).max() < 1e-9 and (edited.surface is None) == (make is mesh)


def test_an_edit_adds_the_volume_of_its_bump_to_a_mesh_and_to_a_surface():
    """The mean of (1 - r²)³ over a disc is a quarter, and the disc is 0.8 of the radius."""
    bumps = 2 * 0.3 * math.pi * 1.6**2 / 4
    assert mesh(edits=[EDIT]).volume - 2400 == pytest.approx(bumps, rel=0.01)
    assert box(edits=[EDIT]).volume - 2400 == pytest.approx(bumps, rel=0.03)


def test_a_bulb_is_drawn_out_and_a_transom_is_bent():
    longer = ship("container", mesh="coarse", edits=[{"at": [237, 0, 6], "move": [1.5, 0, 0], "radius": 8}])
    assert longer.bounds[1, 0] == pytest.approx(238.5, abs=0.05) and longer.surface is not None and is_sound(longer)
    bent = box(edits=[{"at": [0, 0, 3], "move": [-0.3, 0, 0], "radius": 2}])
    assert bent.bounds[0, 0] == pytest.approx(-0.3, abs=2e-3) and "now a mesh" in bent.notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"at": [20, 8, 3]}, "number 1.at: this is 3 m off"),
        ({"move": [0, 3, 0]}, "would fold"),
        ({"radius": 2000}, "radius"),
    ],
)
def test_an_unsound_edit_is_refused(change, message):
    with pytest.raises(hk.HullkitError, match=message):
        box(edits=[EDIT | change])


def test_compare_gives_the_distances_between_two_boxes(run, saved, tmp_path):
    files = [
        saved(f'lpp = 40\ndraft = 3\nhull = {{ form = "barge", beam = {beam}, depth = 6 }}', f"{beam}.toml")
        for beam in (10, 10.02)
    ]
    found = run("compare", *files, "--picture", tmp_path / "a.png", "--json").json
    assert (found["rms"], found["greatest"]) == pytest.approx((0.01 * math.sqrt(480 / 1400), 0.01), rel=0.01)
    assert found["at"][1] == pytest.approx(5, abs=0.011) and (tmp_path / "a.png").stat().st_size > 5000
    assert "Volume" in run("compare", *files).out and found["hydrostatics"][0]["other"] == pytest.approx(1202.4)


def test_gaussian_curvature_is_that_of_wigleys_formula():
    grid, _, curvature = shell_geometry(hk.make_hull("wigley", lpp=100, beam=10, draft=6, depth=9).surface, 40, 20)
    x, _, z = np.moveaxis((grid[1:, 1:] + grid[:-1, :-1]) / 2, 2, 0)
    s, t = x / 50 - 1, 1 - z / 6
    yx, yz = -10 * s * (1 - t**2) / 50, 10 * t * (1 - s**2) / 6
    exact = ((-10 * (1 - t**2) / 2500) * (-10 * (1 - s**2) / 36) - (20 * s * t / 300) ** 2) / (1 + yx**2 + yz**2) ** 2
    wet = (z > 0) & (z < 6)
    assert curvature[wet] == pytest.approx(exact[wet], abs=2e-6)
