import numpy as np
import pytest
import trimesh

from hullkit.geometry.meshes.cutting import cut, earth_axes
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.surfaces.tessellation import tessellate
from tests.oracles import clip_mesh, open_edges


def mesh_of(body):
    return Mesh(np.array(body.vertices), np.array(body.faces))


def assert_matches_brute_force(mesh, axes, level):
    ours = cut(mesh.tree, 0, axes, level, np.empty((1, 4)))
    volume, centre, wetted, lid = clip_mesh(mesh.vertices[mesh.faces] - mesh.tree.origin, axes, level)
    assert ours.volume == pytest.approx(volume, rel=1e-10)
    assert np.array(ours.moment) / ours.volume == pytest.approx(centre, abs=1e-9)
    assert ours.wetted_area == pytest.approx(wetted, rel=1e-10)
    assert [ours.lid_area, ours.lid_u, ours.lid_v, ours.lid_uu, ours.lid_vv] == pytest.approx(lid, rel=1e-9, abs=1e-8)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("shape", ["tug", "ring"])
def test_any_cut_matches_brute_force_clipping(tug, shape, seed):
    mesh = tessellate(tug.surface, 2e-2) if shape == "tug" else mesh_of(trimesh.creation.torus(5, 2, 20, 12))
    random = np.random.default_rng(seed)
    axes = earth_axes(random.uniform(-np.pi, np.pi), random.uniform(-1.5, 1.5))
    assert_matches_brute_force(mesh, axes, random.uniform(-1.5, 1.5))


@pytest.mark.parametrize("level", [-0.5, 0.0, 0.25, 1.0])
def test_rows_of_vertices_on_the_plane_match_brute_force_clipping(level):
    cube = trimesh.creation.box([4, 2, 2]).subdivide().subdivide().subdivide()
    assert_matches_brute_force(mesh_of(cube), earth_axes(0.0, 0.0), level)


def test_a_deck_roughened_by_rounding_is_still_wholly_dry():
    cube = trimesh.creation.box([4, 2, 2]).subdivide().subdivide()
    rough = cube.vertices + np.random.default_rng(0).uniform(-1e-15, 1e-15, cube.vertices.shape)
    wet = cut(Mesh(rough, np.array(cube.faces)).tree, 0, earth_axes(0.0, 0.0), 1.0, np.empty((1, 4)))
    assert (wet.volume, wet.lid_area, wet.wetted_area) == pytest.approx((16, 8, 32), rel=1e-12)


def test_a_missing_triangle_leaves_three_open_edges():
    cube = mesh_of(trimesh.creation.box())
    assert open_edges(cube) == 0
    assert open_edges(Mesh(cube.vertices, cube.faces[1:])) == 3
