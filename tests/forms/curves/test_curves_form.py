import re

import numpy as np
import pytest
import shapely
import trimesh

import hullkit as hk
from hullkit.audit.fairness import fairness_of
from hullkit.geometry.surfaces.creases import turns
from hullkit.geometry.surfaces.folds import first_fault
from hullkit.geometry.surfaces.net import Net
from hullkit.vessel_file.examples import example_values
from tests.vessels import study, vessel

CHINE = {
    "lpp": 12,
    "draft": 0.8,
    "profile": [[0, 0], [8, 0], [12, 0.9], [13, 2.4]],
    "chines": [[[0, 1.8, 0.5], [8, 1.7, 0.7], [12.5, 0, 1.5]]],
    "sheer": [[-0.35, 2.1, 2], [8, 2.1, 2.1], [13, 0, 2.4]],
    "sections": [{"x": 8, "points": [[0, 0], [1, 0.35], [1.7, 0.7], [2.1, 2.1]]}],
}
YACHT = {"lpp": 10, "draft": 0.55} | {
    key: example_values("yacht")["hull"][key] for key in ("profile", "sheer", "sections")
}
KNUCKLED = {
    "lpp": 30,
    "draft": 2.6,
    "profile": [[0, 1.8], [9, 0], [25, 0], [29, 1], [31.5, 6]],
    "chines": [[[17, 3.85, 3.5], [25, 2.9, 3.9], [30.9, 0, 4.6]]],
    "sheer": [[-0.5, 3.5, 4.3], [15, 4, 4.3], [25, 3.2, 5.1], [31.5, 0, 6]],
    "sections": [
        {"x": 14, "points": [[0, 0], [2.5, 0.35], [3.7, 1.5], [4, 4.3]]},
        {"x": 25, "points": [[0, 0], [1.2, 1.1], [2, 2.7], [2.9, 3.9], [3.2, 5.1]]},
    ],
}
PRAM = {
    "lpp": 2.4,
    "draft": 0.12,
    "profile": [[0, 0.08], [1, 0], [2.3, 0.22]],
    "chines": [[[0, 0.42, 0.14], [1, 0.52, 0.07], [2.32, 0.22, 0.26]]],
    "sheer": [[0, 0.52, 0.42], [1, 0.63, 0.42], [2.42, 0.32, 0.52]],
}
REVERSE = CHINE | {
    "sheer": [[0, 2.1, 2], *CHINE["sheer"][1:]],
    "sections": [],
    "chines": [[[0, 1.5, 0.5], [8, 1.4, 0.7], [12.5, 0, 1.5]], [[0, 1.8, 0.38], [8, 1.7, 0.6], [12.5, 0, 1.5]]],
}
BULBOUS = {
    "lpp": 54,
    "draft": 4.5,
    "profile": [[-1.8, 3.9], [12, 0], [50, 0], [54, 1], [56, 2.5], [54.3, 4.6], [57, 9]],
    "sheer": [[-1.8, 6.5, 6], [10, 6.9, 6], [36, 6.9, 6.5], [48, 5.5, 8], [57, 0, 9]],
    "sections": [
        {"x": -1.8, "points": [[0, 3.9], [5, 4], [6.3, 4.7], [6.5, 6]]},
        *({"x": x, "points": [[0, 0], [5.4, 0], [6.5, 0.45], [6.9, 1.5], [6.9, z]]} for x, z in ((18, 6), (32, 6.25))),
        {"x": 48, "points": [[0, 0], [2, 0.6], [3.2, 3], [4.2, 5.5], [5.5, 8]]},
    ],
}
HULLS = {"chine": CHINE, "yacht": YACHT, "knuckled": KNUCKLED, "pram": PRAM, "reverse": REVERSE, "bulbous": BULBOUS}


def curves(keys, **changes):
    return hk.make_hull("curves", **keys | changes)


def worst_miss(hull, keys):
    """As a share of the beam."""
    points = (
        [[x, 0, z] for x, z in keys["profile"]]
        + keys["sheer"]
        + [each for line in keys.get("chines", ()) for each in line]
    )
    points += [[each["x"], *point] for each in keys.get("sections", ()) for point in each["points"]]
    return trimesh.proximity.closest_point(hk.as_trimesh(hull), np.array(points, float))[1].max() / np.ptp(
        hull.bounds[:, 1]
    )


@pytest.mark.parametrize("name", HULLS)
def test_a_fair_closed_net_passes_through_every_point(name):
    hull = curves(HULLS[name])
    assert worst_miss(hull, HULLS[name]) < 1e-3 and hull.bounds[0, 2] == pytest.approx(0, abs=1e-3)
    assert hk.as_trimesh(hull).is_volume and first_fault(Net.of_surface(hull.surface), hull.mesh) is None
    assert fairness_of(hull.mesh).inflections <= (10 if name in ("chine", "yacht", "pram") else 75)


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.sampled("0", "4", "8", "12")
def test_seeded_yachts_are_met_and_do_not_fold(seed):
    random = np.random.default_rng(seed)
    beam, depth, rake, stem, stern = random.uniform([1.3, 1.3, -0.4, 0.1, 0.5], [2.1, 2.0, 0.5, 1.8, 0.9])
    bilge = np.array(
        [[0, 0], random.uniform([0.45, 0.06], [0.6, 0.16]), random.uniform([0.85, 0.35], [0.92, 0.45]), [1, 1]]
    )
    keys = YACHT | {
        "profile": [[-0.5, 0.7], [4.6, 0], [10, 0.55], [10 + stem, depth + 0.3]],
        "sheer": [[rake - 0.5, stern * beam, depth], [10 + stem, 0, depth + 0.3]],
        "sections": [{"x": 4.6, "points": (bilge * [beam, depth]).tolist()}],
    }
    hull = curves(keys)
    assert worst_miss(hull, keys) < 1e-3 and first_fault(Net.of_surface(hull.surface), hull.mesh) is None


@pytest.mark.parametrize("rake", [0.6, -0.45])
def test_a_v_prism_with_a_raked_transom_has_its_closed_form_volume_and_plate(rake):
    hull = {"form": "curves", "profile": [[0, 0], [10, 0]], "sheer": [[-rake, 2, 1.5], [10, 2, 1.5]]}
    boat = vessel(lpp=10, draft=0.6, hull=hull)
    assert boat.hull.volume == pytest.approx(3 * (10 + 2 / 3 * rake), rel=1e-9)
    transom = [plate for plate in hk.developed_plates(boat) if plate.name.startswith("Transom")]
    assert sum(plate.count * plate.flat_area for plate in transom) == pytest.approx(2 * np.hypot(1.5, rake), rel=1e-6)


def test_three_points_make_wigleys_parabolas():
    line = [[0, 0], [50, 5], [100, 0]]
    keys = {
        "profile": [[0, 0], [100, 0]],
        "chines": [[[x, y, 0] for x, y in line]],
        "sheer": [[x, y, 6] for x, y in line],
    }
    assert curves(keys, lpp=100, draft=3).volume == pytest.approx(2 / 3 * 6000, rel=1e-3)


def test_a_reverse_chine_keeps_its_drop():
    section = shapely.get_coordinates(hk.hull_section(curves(REVERSE), 8))
    assert section[np.abs(section[:, 0] - 1.7) < 0.01, 1].min() == pytest.approx(0.6, abs=0.005)


def test_a_knuckle_fades_out_aft_of_its_first_point():
    line, angles = turns(curves(KNUCKLED).surface, 1, 1.0, np.linspace(0, 1, 101))
    assert angles[line[:, 0] < 7].max() < 0.01 and np.interp(25, line[:, 0], angles) > 15


@pytest.mark.parametrize(
    ("keys", "wanted"), [(YACHT, {"cb": 0.405, "lcb": 4.75}), (CHINE | {"sections": []}, {"cb": 0.58})]
)
def test_cb_and_lcb_are_met_and_the_points_are_kept(keys, wanted):
    hull = curves(keys, **wanted)
    table = hk.hydrostatic_table(hull, keys["draft"])
    assert {key: getattr(table, key)[0] for key in wanted} == pytest.approx(wanted, rel=1e-3)
    assert worst_miss(hull, keys) < 1e-3


def test_a_cb_out_of_reach_is_refused_with_a_range_that_works():
    with pytest.raises(hk.HullkitError, match=r"hull\.cb: 0\.8 cannot be met with these curves") as refusal:
        curves(YACHT, cb=0.8)
    for cb in map(float, re.search(r"Give ([\d.]+) to ([\d.]+)\.$", str(refusal.value)).groups()):
        assert hk.hydrostatic_table(hull := curves(YACHT, cb=cb), 0.55).cb[0] == pytest.approx(cb, rel=1e-3)
        assert worst_miss(hull, YACHT) < 1e-3


def section(x, *points):
    return {"sections": [{"x": x, "points": points}]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"sheer": CHINE["sheer"][::-1]}, "sheer: the sheer runs backwards from its point 1 to point 2"),
        ({"profile": [[0, 0], [8, 0], [5, 0.2], [13, 2.4]]}, "the profile runs backwards from its point 2 to point 3"),
        (
            {"chines": [[[0, 1.8, 0.5], [5, 1.8, 2.6], [12.5, 0, 1.5]]], "sections": []},
            "the sheer and chine 1 disagree: they cross, near x = ",
        ),
        ({"chines": [[[0, 1.8, 0.5], [5, -1, 0.6], [12.5, 0, 1.5]]]}, "chine 1 crosses the centreplane"),
        ({"chines": [[[0, 1.8, 0.5], [8, 1.7, 0.7], [9, 0, 2]]]}, "chine 1 and the profile disagree: .* off the stem"),
        (
            {"sheer": [[-0.35, 2.1, 2], [8, 2.1, 2.1], [12.8, 0, 1.9]]},
            "the sheer and the profile disagree: .* past the sheer's end",
        ),
        (section(8, [0, 0.3], [1.7, 0.7], [2.1, 2.1]), "the section at x = 8 and the profile disagree: one has x = 8"),
        (section(8, [0, 0], [1.7, 0.7], [2.5, 2.1]), "the section at x = 8 and the sheer disagree"),
        (section(8, [0, 0], [1.2, 0.7], [2.1, 2.1]), "the section at x = 8 and chine 1 disagree"),
        (section(8, [0, 0], [2.1, 2.1]), "and chine 1 disagree: the section has no point of its own"),
        (section(8, [2.1, 2.1], [1.7, 0.7], [0, 0]), "Start it on the centreplane"),
        (section(80, [0, 0], [1.7, 0.7], [2.1, 2.1]), "the section at x = 80 and the profile disagree: it runs only"),
        ({"sections": CHINE["sections"] * 2}, "they are at one station"),
        ({"sheer": [[-0.35, 2100, 2], *CHINE["sheer"][1:]]}, "point 1 of the sheer is at .* Give it in metres"),
        ({"chines": CHINE["chines"] * 9}, "chines"),
        ({"developable": True}, "straight sections"),
    ],
)
def test_curves_that_disagree_are_refused_with_both_and_the_place(changes, words):
    with pytest.raises(hk.HullkitError, match=words):
        curves(CHINE, **changes)


def test_developable_panels_keep_the_curves_and_take_less_strain():
    keys = {key: value for key, value in CHINE.items() if key not in ("lpp", "draft", "sections")} | {"form": "curves"}
    ruled, bent = (vessel(lpp=12, draft=0.8, hull=keys | {"developable": each}) for each in (False, True))
    strains = [
        max(plate.strain for plate in hk.developed_plates(boat) if plate.kind == "shell") for boat in (ruled, bent)
    ]
    assert strains[1] < 0.6 * strains[0] and worst_miss(bent.hull, keys) < 1e-3 and bent.hull.surface.is_net


def test_the_pilot_boats_plates_are_all_within_aluminiums_strain():
    plates = hk.developed_plates(study("pilot-boat"))
    assert not any(plate.problem for plate in plates) and "transom" in {plate.kind for plate in plates}


def test_a_dorys_bottom_is_flat_across_and_her_stem_straight():
    chine = [[0, 0.1, 0.2], [2.2, 0.45, 0], [4.4, 0, 0.18]]
    keys = {
        "profile": [[x, z] for x, _, z in chine] + [[5, 0.8]],
        "chines": [chine],
        "sheer": [[-0.5, 0.25, 0.7], [2.2, 0.8, 0.55], [5, 0, 0.8]],
    }
    hull = curves(keys, lpp=4.4, draft=0.15)
    for x in (0.6, 1.5, 3.5):
        keel, out = (
            (hk.hull_section(hull, x) & shapely.LineString([(y, -1), (y, 1)])).bounds[1] for y in (0.001, 0.15)
        )
        assert keel == pytest.approx(out, abs=1e-3)
    assert hk.hull_section(hull, 4.7).bounds[1] == pytest.approx(0.49, abs=2e-3)


def test_ends_that_are_rounded_to_centimetres_make_a_plane_transom():
    keys = REVERSE | {
        "sheer": CHINE["sheer"],
        "chines": [[[x, *line[0][1:]], *line[1:]] for x, line in zip((-0.08, -0.07), REVERSE["chines"], strict=True)],
    }
    hull = curves(keys)
    assert hull.surface.shell_ends[0] == hull.surface.u_knots[0] and worst_miss(hull, keys) < 1e-3
    with pytest.raises(hk.HullkitError, match=r"chine 2 and the transom disagree: .* x = -0\.08\d, -0\.06\d"):
        curves(REVERSE, sheer=CHINE["sheer"])


def test_a_chine_that_ends_off_the_line_of_the_stem_is_noted():
    assert not curves(CHINE).notes
    (note,) = curves(CHINE, chines=[[[0, 1.8, 0.5], [8, 1.7, 0.7], [12.15, 0, 1.5]]]).notes
    assert "wavy" in note


def test_a_quick_turn_of_the_keel_is_gentle_in_the_outer_buttocks():
    hull, x = curves(KNUCKLED, profile=[[0, 2], [4, 0.3], [5, 0], [25, 0], [29, 1], [31.5, 6]]), np.linspace(3, 9, 13)
    keel, buttock = (
        np.diff([(hk.hull_section(hull, at) & shapely.LineString([(y, -1), (y, 9)])).bounds[1] for at in x], 2)
        for y in (0.001, 3.2)
    )
    assert np.abs(buttock).max() < 0.6 * keel.max()
