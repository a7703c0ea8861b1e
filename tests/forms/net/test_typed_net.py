import re

import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.audit.fairness import fairness_of
from hullkit.forms.net.net_type import net_type, type_names
from hullkit.forms.ship.ship_type import built_in_types
from hullkit.geometry.surfaces.folds import first_fault
from hullkit.geometry.surfaces.net import Net
from hullkit.vessel_file.starters import usual_size
from tests.nets import BOAT, net


def typed(name, form="net", **keys):
    return hk.make_hull(form, type=name, **usual_size(name).model_dump(exclude={"speed"}) | keys)


def furthest(hull, axis, at, across, pick):
    return pick(hk.as_trimesh(hull).section(np.eye(3)[axis], np.eye(3)[axis] * at).vertices[:, across])


@pytest.mark.parametrize("name", type_names())
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
def test_a_type_meets_its_coefficients_and_stays_fair_over_its_range(name, seed):
    random, size, usual = np.random.default_rng([seed, len(name)]), usual_size(name), net_type(name, "").figures
    beam, depth = (
        size.beam * random.uniform(0.85, 1.15),
        size.draft + (size.depth - size.draft) * random.uniform(0.7, 1.5),
    )
    wanted = {
        "cb": usual["cb"] + random.uniform(-0.04, 0.04),
        "lcb": (usual["lcb"] + random.uniform(-0.015, 0.015)) * size.lpp,
    }
    if seed % 2 and name not in ("planing", "demihull"):
        follows = hk.hydrostatic_table(typed(name, beam=beam, depth=depth, **wanted), size.draft)
        wanted |= {
            "cw": follows.cw[0] + random.uniform(-0.015, 0.015),
            "cm": 1 - (1 - follows.cm[0]) * random.uniform(0.85, 1.15),
        }
    hull = typed(name, beam=beam, depth=depth, **wanted)
    table, points = hk.hydrostatic_table(hull, size.draft), Net.of_surface(hull.surface)
    assert {key: getattr(table, key)[0] for key in wanted} == pytest.approx(wanted, rel=1e-3)
    assert (table.bwl[0], furthest(hull, 0, size.lpp / 2, 2, max)) == pytest.approx((beam, depth), rel=3e-3)
    assert points.count <= 200 and first_fault(points, hull.mesh) is None
    assert fairness_of(hull.mesh).inflections <= 75


@pytest.mark.parametrize("name", type_names())
@pytest.mark.sampled("bulker", "ferry", "supply", "yacht")
def test_a_types_step_file_is_light(tmp_path, name):
    assert hk.export(typed(name, camber=0.02), tmp_path / "type.step").stat().st_size < 150_000


@pytest.mark.parametrize(("key", "share"), [("stern_sections", 0.15), ("bow_sections", 0.85)])
def test_u_sections_are_fuller_at_their_foot_than_v_sections(key, share):
    size = usual_size("container")
    sections = [hk.hull_section(typed("container", **{key: each}), share * size.lpp) for each in ("V", "U")]
    wet = [each & shapely.box(-99, -99, 99, size.draft) for each in sections]
    assert wet[1].centroid.y < wet[0].centroid.y - 0.005 * size.draft


def test_cm_and_cw_are_met_too():
    table = hk.hydrostatic_table(typed("tanker", cb=0.8, cm=0.985, cw=0.89), 11)
    assert (table.cb[0], table.cm[0], table.cw[0]) == pytest.approx((0.8, 0.985, 0.89), rel=1e-3)


@pytest.mark.parametrize("name", ["trawler", "yacht", "frigate", "planing"])
def test_the_stem_the_side_and_the_transom_take_their_angles(name):
    lpp, _, depth, draft, _ = usual_size(name).model_dump().values()
    hull = typed(name, stem_rake=35, flare=8, transom_rake=15)
    mesh = hk.as_trimesh(hull)
    head = mesh.vertices[mesh.vertices[:, 2].argmax()]
    stem = (head[0] - furthest(hull, 2, draft, 0, max)) / (head[2] - draft)
    midship = mesh.section([1, 0, 0], [lpp / 2, 0, 0]).vertices
    y, z = midship[midship[:, 1] > 0.3 * midship[:, 1].max(), 1:].T
    side = (y[z > 0.995 * depth].max() - np.interp(draft, np.sort(z), y[z.argsort()])) / (depth - draft)
    assert np.degrees(np.arctan([stem, side])) == pytest.approx([35, 8], abs=0.5)
    transom = mesh.face_normals @ [-np.cos(np.radians(15)), 0, -np.sin(np.radians(15))] > 1 - 1e-8
    assert mesh.area_faces[transom].sum() > 0.1 * hull.bounds[1, 1] ** 2


@pytest.mark.parametrize(
    ("name", "key", "value"), [("yacht", "cb", 0.95), ("supply", "lcb", 50.0), ("tanker", "cw", 0.6)]
)
def test_a_coefficient_out_of_reach_is_refused_with_a_range_that_works(name, key, value):
    with pytest.raises(hk.HullkitError, match=rf"hull\.{key}: .* cannot be met") as refusal:
        typed(name, **{key: value})
    for end in map(float, re.search(r"Give ([\d.]+) to ([\d.]+)\.$", str(refusal.value)).groups()):
        assert getattr(hk.hydrostatic_table(typed(name, **{key: end}), usual_size(name).draft), key)[
            0
        ] == pytest.approx(end, rel=1e-3)


def test_a_measured_type_keeps_its_chine_and_its_raked_transom_and_still_serves_as_a_ship(tmp_path):
    parent = net(lpp=11, draft=0.8, **BOAT)
    file, table = str(hk.measure_type(parent, tmp_path / "mine.toml")), hk.hydrostatic_table(parent, 0.8)
    depth = furthest(parent, 0, 5.5, 2, max)
    twice = {"type": file, "lpp": 22, "beam": 2 * table.bwl[0], "depth": 2 * depth, "draft": 1.6}
    assert Net.of_surface(hk.make_hull("net", **twice).surface).points == pytest.approx(
        2 * np.array(BOAT["points"]), abs=0.02
    )
    assert hk.hydrostatic_table(hk.make_hull("ship", **twice), 1.6).volume == pytest.approx(8 * table.volume, rel=2e-3)


def test_a_type_of_waterlines_alone_is_fitted(tmp_path):
    (file := tmp_path / "old.toml").write_text(built_in_types()["yacht"], encoding="utf-8")
    made, dense = (
        hk.make_hull(form, type=str(file), lpp=10, beam=3.4, depth=1.7, draft=0.55, cb=0.42) for form in ("net", "ship")
    )
    assert hk.hull_differences(made, dense).rms < 0.005 * 3.4


@pytest.mark.parametrize(
    ("name", "flags"), [("demihull", []), ("tug", ["--lpp", 19, "--draft", 2.2]), ("planing", ["--beam", 2])]
)
def test_a_new_ship_of_any_size_floats_level_at_her_draft(run, tmp_path, name, flags):
    (file,) = run("new", "--type", name, tmp_path, *flags, "--json").json["files"]
    vessel = hk.load_vessel(file)
    (afloat,) = hk.intact_stability(vessel)
    assert (afloat.draft, afloat.trim, afloat.heel) == pytest.approx(
        (vessel.hull.draft, 0, 0), abs=1e-3
    ) and afloat.gm > 0
    assert run("new", "--type", name, tmp_path).status == run("new", "--type", "canoe", tmp_path).status == 2


@pytest.mark.parametrize("keys", [{"flare": 6}, {"cm": 0.99}])
def test_a_landing_crafts_run_stays_flat_across(keys):
    section = hk.hull_section(typed("landing-craft", **keys), 2)
    keel, out = ((section & shapely.LineString([(y, -1), (y, 2)])).bounds[1] for y in (0.01, 3))
    assert keel == pytest.approx(out, abs=0.005)


def test_a_bow_that_is_cut_down_rakes_no_more_than_its_types():
    def rake(hull):
        top = hull.bounds[1, 2] - 1e-3
        return (furthest(hull, 2, top, 0, max) - furthest(hull, 2, hull.draft, 0, max)) / (top - hull.draft)

    size = usual_size("trawler")
    low = typed("trawler", depth=size.draft + 0.7 * (size.depth - size.draft), sheer_aft=0, sheer_fore=0)
    assert 0 < rake(low) < 1.05 * rake(typed("trawler"))
