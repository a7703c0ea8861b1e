"""trimesh meshes and cadquery solids in and out, and sections as shapely polygons."""

import math

import cadquery as cq
import pytest
import trimesh

import hullkit as hk


def test_a_trimesh_is_a_hull_and_comes_back_as_its_own_copy():
    box = trimesh.creation.box(bounds=[(0, -5, 0), (40, 5, 6)])
    hull = hk.load_hull(box, lpp=40, draft=3)
    assert hk.hydrostatic_table(hull, 3).bmt == pytest.approx(100 / 36) and not hull.notes
    back = hk.as_trimesh(hull)
    back.apply_scale(2)
    assert (back.is_watertight, back.volume, hull.volume) == (True, pytest.approx(19200), pytest.approx(2400))


def test_a_moon_pool_cut_with_cadquery(saved, tmp_path):
    solid = hk.as_cadquery(hk.make_hull("barge", lpp=40, beam=10, depth=6))
    assert isinstance(solid, cq.Solid) and solid.Volume() == pytest.approx(2400)
    cut = cq.Workplane(obj=solid).cut(cq.Workplane().center(20, 0).circle(2).extrude(7))
    hull = hk.load_hull(cut, lpp=40, draft=3)
    assert hk.hydrostatic_table(hull, 3).volume == pytest.approx(1200 - 12 * math.pi, rel=1e-4)
    plane = hk.waterplane(hull)
    assert len(plane.interiors) == 1 and hk.hull_section(hull, 20).area == pytest.approx(36, rel=1e-3)
    assert hk.load_hull(hk.export(hull, tmp_path / "a.step")).volume == pytest.approx(hull.volume, rel=1e-4)
    path = saved(
        'lpp = 40\nweights = [{ name = "A", mass = 900, cog = [20, 0, 3] }]\nhull = { form = "barge" }', "a.toml"
    )
    assert hk.intact_stability(hk.load_vessel(path, shape=cut))[0].draft == pytest.approx(900 / 1.025 / plane.area)


def test_a_cadquery_solid_is_a_body():
    ball = {"name": "Dome", "file": cq.Workplane().sphere(1), "at": [30, 0, 0]}
    hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, bodies=[ball])
    assert hull.volume - 2400 == pytest.approx(2 * math.pi / 3, rel=2e-3)
    assert hk.as_cadquery(hull).Volume() == pytest.approx(2400 + 2 * math.pi / 3)


@pytest.mark.parametrize("thing", [3, trimesh.Trimesh(), cq.Workplane()])
def test_what_is_no_shape_is_refused(thing):
    with pytest.raises(hk.HullkitError, match="Give a"):
        hk.load_hull(thing)
