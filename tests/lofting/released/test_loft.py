import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.arrays import subdivided
from hullkit.cad.solid import solid_volume, surface_solid
from hullkit.geometry.surfaces.steffen import steffen
from tests import hulls
from tests.oracles import as_trimesh

EVERY_SHAPE = pytest.mark.parametrize("shape", hulls.SHAPES)
BOTH_WAYS = pytest.mark.parametrize("interpolation", ["smooth", "straight"])


@EVERY_SHAPE
@BOTH_WAYS
@pytest.mark.parametrize("camber", [0, 0.1])
@pytest.mark.sampled("tug", "dredger", "full ship")
def test_the_mesh_is_watertight_by_trimesh(load, shape, interpolation, camber):
    hull = load(hulls.SHAPES[shape], interpolation=interpolation, camber=camber)
    body = as_trimesh(hull)
    assert body.is_watertight
    assert body.is_winding_consistent
    assert body.volume == pytest.approx(hull.volume, rel=1e-10)
    assert hull.volume > 0


@EVERY_SHAPE
@BOTH_WAYS
def test_the_surface_passes_within_a_millimetre_of_every_offset(load, shape, interpolation):
    hull = load(hulls.SHAPES[shape], interpolation=interpolation)
    for section in hull.offsets.sections:
        offsets = section.points[section.points[:, 0] > 0]
        side = shapely.LineString(hull.surface.side_at(section.x))
        assert shapely.distance(side, shapely.points(offsets)).max(initial=0) < 1e-3


@EVERY_SHAPE
@BOTH_WAYS
def test_the_surface_keeps_off_the_centreplane_and_above_the_keel(load, shape, interpolation):
    hull = load(hulls.SHAPES[shape], interpolation=interpolation)
    surface = hull.surface
    grid = surface.points(*(subdivided(np.unique(knots), 7) for knots in (surface.u_knots, surface.v_knots)))
    stated = np.concatenate([section.points for section in hull.offsets.sections])
    keels = [section.keel for section in hull.offsets.sections if section.keel is not None]
    assert grid[..., 1].min() >= -1e-12
    assert grid[..., 1].max() <= stated[:, 0].max() + 1e-12
    assert grid[..., 2].min() >= min([stated[:, 1].min(), *keels]) - 1e-12
    if shape != "tunnel":
        assert (grid[..., 2] >= grid[:, :1, 2] - 1e-12).all()


def test_wigley_volume_is_four_ninths_lbt(load):
    assert load(hulls.wigley()).volume == pytest.approx(4 / 9 * 100 * 10 * 6.25, rel=1e-3)


def test_wigley_between_its_offsets_follows_its_formula(load):
    x, y, z = load(hulls.wigley()).mesh.vertices.T
    shell = (y > 0) & (z < 6.25)
    assert y[shell] == pytest.approx((5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2))[shell], abs=0.01)


def test_a_straight_loft_has_the_trapezoidal_volume(load):
    by_trapezia = 4 / 9 * 100 * 10 * 6.25 * (1 - 1 / 20**2) * (1 - 1 / (4 * 8**2))
    hull = load(hulls.wigley(), interpolation="straight")
    assert solid_volume(surface_solid(hull.surface, "")) == pytest.approx(by_trapezia, rel=1e-9)
    assert hull.volume == pytest.approx(by_trapezia, rel=1e-5)  # flat triangles on twisted panels


def test_a_cylinder_closed_over_the_top_has_the_area_of_a_circle(load):
    assert load(hulls.CYLINDER).volume == pytest.approx(np.pi * 20, rel=2e-3)


@pytest.mark.parametrize(
    "text",
    [
        "x,keel_z,chine_y,chine_z,deck_y,deck_z\n0,0,2,0.5,2.5,2\n20,0,2,0.5,2.5,2\n",
        "x,0,0.25,1.1,1.7,chine_y,chine_z,deck_y,deck_z\n0,0,1,2.2,2.4,2,.5,2.5,2\n20,0,1,2.2,2.4,2,.5,2.5,2\n",
        hulls.prism([(0, 0), (2, 0.5, 1), (2.5, 2)]),
    ],
)
def test_a_chine_is_a_sharp_corner(load, text):
    assert load(text).volume == pytest.approx(20 * (2 * 0.5 + 4.5 * 1.5), rel=1e-9)


def test_a_chine_that_starts_flat_stays_one_line(load):
    hull = load("x,keel_z,chine_y,chine_z,deck_y,deck_z\n0,0,2,0,2,2\n10,0,2,1,2,2\n")
    assert hull.volume == pytest.approx(10 * (8 + 6) / 2, rel=1e-9)


def test_camber_adds_a_parabolic_segment(load):
    hull = load(hulls.box(40, 10, 4), camber=0.2)
    assert hull.volume - 1600 == pytest.approx(40 * 2 / 3 * 10 * 0.2, rel=5e-3)
    assert hull.bounds[1, 2] == pytest.approx(4.2)


def test_sheer_follows_its_parabola(load):
    x = np.linspace(0, 20, 11)
    hull = load(hulls.table(["x", 0, "deck_y", "deck_z"], *([at, 2, 2, 2 + (at / 10 - 1) ** 2] for at in x)))
    assert hull.volume == pytest.approx(4 * 20 * (2 + 1 / 3), rel=2e-4)


def test_the_parallel_body_is_a_prism(load):
    areas = hk.bonjean_curves(load(hulls.FULL_SHIP), at=[30, 33, 41, 66, 70], drafts=[0.5, 3]).area
    assert np.ptp(areas, axis=0) == pytest.approx([0, 0], abs=1e-9)


def test_a_step_in_the_keel_raises_no_bulge(load):
    """Between a thin skeg and a counter, no waterline may be broader than at both stations."""
    hull = load("x,0,2,4,6,8,10\n0,0,0,0,0,3,5\n4,0.1,0.3,0.4,0.9,4,6\n8,0.5,1.5,2,3,5.5,7\n20,5,7,8,8,8,8\n")
    for x in (1, 2, 3):
        y, z = hull.surface.side_at(x).T
        forward = hull.surface.side_at(4)
        assert (y - np.interp(z, forward[:, 1], forward[:, 0])).max() < 0.02


def test_steffen_is_exact_for_a_parabola_and_never_overshoots():
    x, at = np.array([0.0, 1, 1.5, 4, 5]), np.linspace(0, 5, 101)
    assert steffen(x, (x + 1) ** 2, at) == pytest.approx((at + 1) ** 2)
    step = steffen(x, np.array([0.0, 0, 1, 1, 1]), at)
    assert (np.diff(step) >= -1e-15).all()
    assert (step.min(), step.max()) == (0, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (hulls.prism([(0, 0), (2, 2), (2, 1), (1, 2.5)]), "line 2: this section crosses itself"),
        ("x,0,1\n0,1,1\n1,0,0\n2,1,1\n", "line 3: this station has no breadth"),
        ("x,0,1\n0,0,0\n1,0,0\n", "no hull"),
        ("x,0,1\n0,1,1\n", "two stations"),
        ("x,0\n0,1\n1,1\n", "depth"),
    ],
)
def test_a_table_that_makes_no_hull_is_refused(load, text, message):
    with pytest.raises(hk.HullkitError, match=message):
        load(text)


def test_a_section_may_be_listed_from_the_deck_down(load):
    assert load(hulls.prism([(2, 2), (2, 1), (0, 0)]), interpolation="straight").volume == pytest.approx(120)
