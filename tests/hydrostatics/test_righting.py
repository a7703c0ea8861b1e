import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import hullkit as hk
from hullkit.geometry.shapes import Patches
from tests import hulls
from tests.oracles import clip_mesh, prism_gz


@pytest.mark.parametrize("fraction", [0.1, 0.3, 0.5, 0.7, 0.9])
@pytest.mark.parametrize("trim", [None, 0])
@pytest.mark.parametrize(("beam", "depth", "cog"), [(10, 10, (0, 4)), (12, 3, (0.3, 2))])
@pytest.mark.compared("Polygon clipping", "Box: GZ from -180 to 180° (m)")
def test_box_gz_matches_clipped_polygon(load, fraction, trim, beam, depth, cog):
    heels, area = np.arange(-180, 181, 5), beam * depth * fraction
    curve = hk.gz_curve(load(hulls.box(60, beam, depth)), 1.025 * 60 * area, (30, *cog), heels, trim=trim)
    section = [(-beam / 2, 0), (beam / 2, 0), (beam / 2, depth), (-beam / 2, depth)]
    assert curve.gz == pytest.approx([prism_gz(section, area, cog, heel) for heel in heels], abs=1e-8)
    assert curve.trim_angle == pytest.approx(0, abs=1e-7)


@pytest.mark.compared("The wall-sided formula", "Box: trim angle (°)")
def test_box_trims_as_the_wall_sided_formula_says(load):
    slope, draft, kg = 0.04, 3, 2.5
    bml = 40**2 / 12 / draft
    aft_of_middle = slope * (draft / 2 + bml - kg + bml * slope**2 / 2)
    curve = hk.gz_curve(load(hulls.box(40, 10, 6)), 1230, (20 - aft_of_middle, 0, kg), 0)
    assert curve.trim_angle == pytest.approx(np.degrees(np.arctan(slope)), abs=1e-7)


@pytest.mark.parametrize(("heel", "trim"), [(35, None), (-110, None), (50, 0.6)])
@pytest.mark.compared("Clipping every triangle", "Tug: GZ (m)")
def test_tug_is_in_equilibrium_by_brute_force(tug, heel, trim):
    coarse = tug.with_shape(Patches(tug.surface, 5e-2))
    cog = np.array([14.0, 0.1, 2.84])
    curve = hk.gz_curve(coarse, 410, cog, heel, trim=trim)
    axes = Rotation.from_euler("xy", [heel, -curve.trim_angle[0]], degrees=True).as_matrix()
    triangles = coarse.mesh.vertices[coarse.mesh.faces]
    middle = axes[2] @ [15, 0, 2]
    level = brentq(lambda level: clip_mesh(triangles, axes, level)[0] - 400, middle - 1, middle + 3, xtol=1e-10)
    forward, port, _ = axes @ (cog - clip_mesh(triangles, axes, level)[1])
    assert curve.gz[0] == pytest.approx(port, abs=1e-7)
    if trim is None:
        assert forward == pytest.approx(0, abs=1e-7)
    else:
        assert curve.trim_angle[0] == pytest.approx(np.degrees(np.arctan(trim / 30)))


def test_the_order_of_heels_does_not_matter(tug):
    heels = [170, -30, 0, 90, 30, -180, 30, 180]
    together = hk.gz_curve(tug, 480, (14.6, 0, 2.84), heels)
    alone = [hk.gz_curve(tug, 480, (14.6, 0, 2.84), heel).gz[0] for heel in heels]
    assert together.heel.tolist() == heels
    assert together.gz == pytest.approx(alone, abs=1e-7)
    assert together.gz[1] == pytest.approx(-together.gz[4], abs=1e-8)


@pytest.mark.parametrize(("fraction", "most"), [(1e-4, 180), (0.02, 180), (0.5, 180), (0.8, 180), (0.97, 90)])
def test_every_heel_is_solved_from_very_light_to_nearly_sunk(tug, fraction, most):
    """Capsized and all but sunk, the tug has no balance within 30 degrees of trim; that refusal is tested below."""
    curves = hk.cross_curves(tug, fraction * 1.025 * tug.volume, range(-most, most + 1, 15))
    assert curves.kn[0] == pytest.approx(-curves.kn[0, ::-1], abs=1e-6)


def test_the_slope_of_gz_is_gm(tug):
    table = hk.hydrostatic_table(tug, 2.75)
    curve = hk.gz_curve(tug, table.displacement[0], (table.lcb[0], 0, 2.84), 0.01)
    assert curve.gz[0] / np.radians(0.01) == pytest.approx(table.kmt[0] - 2.84, rel=1e-4)


@pytest.mark.compared("Closed forms", "Cylinder from 25 offsets: KN (m)")
def test_cylinder_kn_is_radius_times_sine(load):
    curves = hk.cross_curves(load(hulls.CYLINDER), [15, 32, 50], range(0, 181, 20))
    assert curves.kn == pytest.approx(np.tile(np.sin(np.radians(curves.heel)), (3, 1)), abs=2e-3)


def test_kn_defaults_to_the_level_lcb(tug):
    table = hk.hydrostatic_table(tug, [2, 3])
    assert hk.cross_curves(tug, table.displacement, [30]).lcg == pytest.approx(table.lcb, abs=1e-8)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((900, (14.6, 0, 3)), "900 t sinks the hull"),
        ((0, (14.6, 0, 3)), "greater than zero"),
        ((480, (14.6, 3)), "three numbers"),
        ((480, (14.6, 0, 3), [200]), "200 is outside"),
        ((480, (80, 0, 3)), "no equilibrium"),
        ((642, (14.43, 0, 0), [180]), "no equilibrium at 180°"),
    ],
)
def test_a_load_that_cannot_float_is_refused(tug, arguments, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.gz_curve(tug, *arguments)
