"""What must hold of any hull at any attitude, on hulls and attitudes drawn from a seed."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import trimesh

import hullkit as hk
from hullkit.geometry.meshes.cutting import Axes, cut, earth_axes
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.shapes import Facets
from tests import hulls

KINDS = [*hulls.sensible_monohulls(11), *hulls.FORMS.values()]
pytestmark = pytest.mark.parametrize("seed", range(len(KINDS)))


@cache
def _hull(seed):
    return hk.scaled_hull(hk.make_hull(**KINDS[seed], mesh="coarse"), np.random.default_rng(seed).uniform(0.7, 1.4, 3))


def drawn(seed):
    """A hull, its table at some draft, a centre of gravity, heels, and the generator."""
    hull, random = _hull(seed), np.random.default_rng([seed, 1])
    depth = hull.bounds[1, 2]
    table = hk.hydrostatic_table(hull, depth * random.uniform(0.15, 0.55))
    cog = np.array(
        [
            table.lcb[0] + random.uniform(-0.01, 0.01) * hull.lpp,
            random.normal(0, 0.03 * depth),
            random.uniform(0.3, 0.7) * depth,
        ]
    )
    return hull, table, cog, random.uniform(-180, 180, 12), random


def test_the_wet_and_the_dry_volume_make_the_whole(seed):
    hull, *_, random = drawn(seed)
    tree, none = hull.mesh.tree, np.empty((1, 4))
    for _ in range(25):
        axes = earth_axes(random.uniform(-np.pi, np.pi), random.uniform(-1.2, 1.2))
        level = float((random.choice(hull.mesh.vertices) - tree.origin) @ axes.up) * random.choice([1, random.random()])
        over = Axes(axes.across, axes.along, tuple(-each for each in axes.up))
        wet, dry = cut(tree, 0, axes, level, none), cut(tree, 0, over, -level, none)
        assert (wet.volume + dry.volume, wet.wetted_area + dry.wetted_area) == pytest.approx(
            (hull.volume, hull.mesh.areas.sum()), rel=1e-10
        )


def test_the_slope_of_the_volume_is_the_waterplane(seed):
    hull, table, *_, random = drawn(seed)
    trim, step = random.uniform(-0.01, 0.01) * hull.lpp, 1e-5 * table.draft[0]
    near = hk.hydrostatic_table(hull, table.draft[0] + step * np.array([-1, 0, 1]), trim=trim)
    slope = (near.volume[2] - near.volume[0]) / (2 * step)
    assert slope * np.hypot(1, trim / hull.lpp) == pytest.approx(near.waterplane_area[1], rel=1e-6)


def test_the_slope_of_gz_at_zero_is_gm(seed):
    hull, table, cog, *_ = drawn(seed)
    gz = hk.gz_curve(hull, table.displacement[0], (table.lcb[0], 0, cog[2]), [-0.002, 0.002]).gz
    assert np.diff(gz)[0] / np.radians(0.004) == pytest.approx(table.kmt[0] - cog[2], abs=1e-4 * table.kmt[0])


def test_port_mirrors_starboard(seed):
    hull, table, cog, heels, _ = drawn(seed)
    mirror = hull.with_shape(Facets(Mesh(hull.mesh.vertices * [1, -1, 1], hull.mesh.faces[:, ::-1])))
    one, other = (
        hk.gz_curve(hull, table.displacement[0], cog, heels),
        hk.gz_curve(mirror, table.displacement[0], cog * [1, -1, 1], -heels),
    )
    assert one.gz == pytest.approx(-other.gz, abs=1e-8 * hull.lpp) and one.trim_angle == pytest.approx(
        other.trim_angle, abs=1e-6
    )


@pytest.mark.parametrize("change", ["scale", "shift", "subdivide"])
def test_results_follow_a_scale_and_ignore_a_shift_or_a_finer_mesh(seed, change):
    hull, table, cog, heels, random = drawn(seed)
    scale = 10 ** random.uniform(-2, 1) if change == "scale" else 1.0
    shift = np.full(3, 10_000.0 * (change == "shift"))
    vertices, faces = hull.mesh.vertices, hull.mesh.faces
    if change == "subdivide":
        vertices, faces = trimesh.remesh.subdivide(vertices, faces)
    other = replace(
        hull.with_shape(Facets(Mesh(scale * vertices + shift, faces))).recorded(offsets=None),
        lpp=scale * hull.lpp,
        midship=scale * hull.midship + shift[0],
    )
    again = hk.hydrostatic_table(other, scale * table.draft + shift[2])
    for key, power in {"volume": 3, "waterplane_area": 2, "wetted_area": 2, "bmt": 1, "bml": 1, "lwl": 1}.items():
        assert getattr(again, key) == pytest.approx(scale**power * getattr(table, key), rel=1e-8), key
    assert (again.lcb - shift[0]) / scale == pytest.approx(table.lcb, abs=1e-8 * hull.lpp)
    gz = hk.gz_curve(other, again.displacement[0], scale * cog + shift, heels).gz
    assert gz / scale == pytest.approx(hk.gz_curve(hull, table.displacement[0], cog, heels).gz, abs=1e-8 * hull.lpp)
