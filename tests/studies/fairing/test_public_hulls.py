"""Nets of public ships, against their files. trimesh measures the distances."""

import numpy as np
import pytest
import trimesh
from scipy.spatial import KDTree

import hullkit as hk
from tests.reference import REFERENCES, reference_file

# The keys that place it, the height up to which it is compared, and the most inflections.
SHIPS = {
    "DTMB 5415": ({}, 9.0, 45),
    "KCS": ({"lpp": 230, "aft_perpendicular": 3.607}, 14.0, 75),
    "KVLCC2": ({}, 26.0, 55),
}
BRIDGED = "Catamaran, STEP"


def distances(mesh, other, top):
    points = trimesh.sample.sample_surface(mesh, 6000, seed=1)[0]
    points = points[(points[:, 2] > 0) & (points[:, 2] < top)]
    marks, faces = trimesh.sample.sample_surface(other, 600_000, seed=2)
    near, repeated = faces[KDTree(marks).query(points, 8)[1]], np.repeat(points, 8, axis=0)
    gaps = trimesh.triangles.closest_point(other.triangles[near.ravel()], repeated) - repeated
    return np.linalg.norm(gaps, axis=1).reshape(-1, 8).min(axis=1)


def faired(name, folder, points):
    """Both hulls, and the distances between them as shares of the beam."""
    case, (placing, top, _) = REFERENCES[name], SHIPS[name]
    file, keys = reference_file(case.file), case.keys | placing | {"draft": case.draft}
    assert hk.faired_hull(file, folder / "net.toml", points=points, **keys).points <= points
    hulls = hk.load_hull(file, **keys), hk.load_hull(folder / "net.toml")
    meshes = [hk.as_trimesh(hull) for hull in hulls]
    gaps = np.concatenate([distances(*pair, top) for pair in (meshes, meshes[::-1])])
    return *hulls, gaps / hk.hydrostatic_table(hulls[0], case.draft).bwl[0]


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.sampled("DTMB 5415")
@pytest.mark.compared("Its own file", "{name} as a net of 160 points: volume (m³)", "{name} as a net: KMt (m)")
def test_a_ship_of_160_points_is_close_fair_and_light(tmp_path, name):
    real, net, gaps = faired(name, tmp_path, 160)
    theirs, ours = (hk.hydrostatic_table(hull, real.draft) for hull in (real, net))
    assert ours.volume == pytest.approx(theirs.volume, rel=1e-3)
    assert ours.kmt == pytest.approx(theirs.kmt, rel=2e-3)
    assert np.sqrt(np.mean(gaps**2)) < 0.002 and np.quantile(gaps, 0.99) < 0.006
    assert hk.hull_findings(net).fairness.inflections <= SHIPS[name][2]
    assert hk.export(net, tmp_path / "net.step").stat().st_size < 100_000


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.slow
def test_a_ship_of_400_points_is_closer(tmp_path, name):
    assert np.sqrt(np.mean(faired(name, tmp_path, 400)[2] ** 2)) < 0.001


@pytest.mark.parametrize(
    "name", [name for name in REFERENCES if name not in (*SHIPS, BRIDGED) and "straight" not in name]
)
@pytest.mark.slow
def test_each_public_hull_becomes_a_net_of_its_volume_or_is_told_of(tmp_path, name):
    case = REFERENCES[name]
    file = reference_file(case.file)
    result = hk.faired_hull(file, tmp_path / "net.toml", **case.keys)
    real, net = hk.load_hull(file, **case.keys), hk.load_hull(tmp_path / "net.toml")
    volumes = [hk.hydrostatic_table(hull, min(result.draft, hull.bounds[1, 2])).volume for hull in (net, real)]
    is_told = any("does not follow all" in note for note in result.notes)
    assert is_told or volumes[0] == pytest.approx(volumes[1], rel=2e-3)


@pytest.mark.slow
def test_two_hulls_and_a_deck_in_one_solid_are_refused_with_the_deviation(tmp_path):
    case = REFERENCES[BRIDGED]
    with pytest.raises(hk.HullkitError, match=r"deviates by .* \[\[hull.bodies\]\]"):
        hk.faired_hull(reference_file(case.file), tmp_path / "net.toml", **case.keys)
