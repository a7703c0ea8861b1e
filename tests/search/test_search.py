import json
import subprocess
import sys
import time

import numpy as np
import pytest

import hullkit as hk
from hullkit.output.tables import as_json
from hullkit.search import candidate
from hullkit.search.journal import NAME
from hullkit.search.problem import posed
from tests import hulls
from tests.vessels import barge, example, vessel, weight

BARGE = hulls.ROOT / "tests" / "data" / "format-1" / "spoil-barge.toml"
# The dredger study's rows: length, beam, draft and depth, and the resistance in kN on its own areas.
ROWS = {
    61: (12.1884, 6.8593, 1.8090, 3.1737, 31.687),
    63: (12.1884, 6.8593, 1.8090, 2.9656, 31.638),
    65: (11.3761, 7.0761, 2.0627, 3.6187, 37.125),
    69: (11.3761, 7.0761, 1.9927, 3.4960, 35.867),
    70: (11.3761, 7.0761, 1.9927, 3.3775, 35.838),
    73: (11.3761, 7.0761, 1.9274, 3.3814, 34.690),
}
PLATING = dict.fromkeys(("bottom", "side", "deck", "bulkheads", "houses"), 0.01)


def applied(ship, **point):
    return posed(ship, {"vary": {key: [value] for key, value in point.items()}}).variables.applied(point)


def box(**search):
    """A closed box of 10 mm plate that carries 500 t on its bottom."""
    estimate = {"groups": ["steel"], "plating": PLATING, "framing": 0, "allowance": 0}
    return barge(weights=[weight(500, 20, 0)], estimate=estimate, criteria=["trim"], search=search)


@pytest.mark.compared("The ITS 2018 dredger study", "Sweep rows: dimensions (m)", "Sweep rows: resistance (kN)")
def test_the_barges_sweep_has_the_studys_rows_and_resumes_after_a_kill(tmp_path, run):
    command = [sys.executable, "-m", "hullkit", "sweep", BARGE, "--out", tmp_path, "--workers", "1"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (
            (tmp_path / NAME).exists() and (tmp_path / NAME).read_bytes().count(b"\n") > 20
        ):
            time.sleep(0.02)
        process.kill()
    with (tmp_path / NAME).open("ab") as journal:
        journal.write(b'["full (0.3')
    ran = run(*command[3:], "--json")
    found = ran.json
    assert 20 <= int(ran.err.split()[0]) < 256 == len(found)
    knot = (0.5144 * 3600 / 1852) ** 2  # the study's, in a length
    for number, (*sizes, drag) in ROWS.items():
        lpp, beam, draft, depth = (
            knot * found[number - 1]["figures"][key] for key in ("lpp", "beam", "draft", "depth")
        )
        assert (lpp, beam, draft, depth) == pytest.approx(sizes, abs=2e-4)
        areas = {
            "wetted_area": 1.13 * lpp * draft,
            "section_area": beam * draft,
            "frontal_area": beam * (depth - draft),
        }
        assert hk.resistance_curve(None, 7, method="barge", head_wind=6.4, **areas).total == pytest.approx(
            drag, abs=1e-3
        )
    first = {name: [found[0]["variables"][name]] for name in ("Fn", "L/B")}
    rest = {name: sorted({each["variables"][name] for each in found}) for name in ("B/T", "T/D")}
    first["L/B"] += [found[16]["variables"]["L/B"]]
    afresh = as_json(list(hk.sweep(BARGE, vary=first | rest, out=tmp_path / "afresh", workers=1)))
    assert [each | {"on_front": 0} for each in afresh] == [each | {"on_front": 0} for each in found[:32]]
    passed = [
        (each["figures"]["cost"], each["figures"]["mcr_needed"], each["on_front"]) for each in found if each["passed"]
    ]
    assert passed and all(each["passed"] != bool(each["failures"]) for each in found)
    assert all(
        front != any(a <= cost and b <= mcr and (a, b) != (cost, mcr) for a, b, _ in passed)
        for cost, mcr, front in passed
    )
    assert len((tmp_path / "sweep.csv").read_text().splitlines()) == 257 and (tmp_path / "sweep.svg").exists()


def test_processes_and_a_cluster_give_the_serial_table(tmp_path):
    distributed = pytest.importorskip("distributed")
    search = {"vary": {"lpp": {"min": 10, "max": 13}, "B/T": [3, 4]}, "samples": 6}
    tables = [hk.sweep(BARGE, **search, out=tmp_path / str(workers), workers=workers) for workers in (1, 2)]
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        tables.append(hk.sweep(BARGE, **search, out=tmp_path / "dask", scheduler=cluster.scheduler_address))
    assert len({json.dumps(as_json(list(table))) for table in tables}) == 1
    assert sorted(int(each.variables["lpp"] * 2) for each in tables[0]) == list(range(20, 26))


def test_a_worker_that_lacks_the_files_is_sent_them(saved, tmp_path):
    table = saved("x,0,4\n0,5,5\n20,5,5\n40,5,5\n")
    problem = posed(barge(hull={"file": str(table)}), {"vary": {"beam": [8]}})
    table.unlink()
    assert candidate.outcomes(problem, [(8,)], "full")[0].figures["displacement"] == pytest.approx(1.025 * 40 * 8 * 3)


def test_any_key_varies_and_a_candidate_that_cannot_be_built_is_recorded(tmp_path):
    vary = {"draft": [3, 9], "weights.Load.mass": [1000, 5000], "weights.1.cog.3": [2]}
    light, sunk, broken, _ = hk.sweep(barge(), vary=vary, out=tmp_path, workers=1, max_margin=0.2)
    assert light.passed and light.figures["gm"] == pytest.approx((draft := 1000 / 410) / 2 + 100 / 12 / draft - 2)
    assert "It sinks" in sunk.failures[-1] and broken.failures[0].startswith("It cannot be built: draft: 9 m is off")


def test_the_load_line_binds_whether_it_is_stated_or_not():
    free, held = (
        candidate.outcomes(posed(barge(**table), {"vary": {"depth": [3.2]}}), [(3.2,)], "full")[0]
        for table in ({}, {"freeboard": {}})
    )
    failed = [{check.name for check in each.checks if check.slack < 0} for each in (free, held)]
    assert "Freeboard at the design draft" in failed[1] & failed[0]  # 0.2 m, where the table asks 0.334 m at 40 m


@pytest.mark.parametrize("name", sorted({*list(hulls.FORMS)[::2], "bulb and skeg"}))
def test_every_length_of_a_form_follows_a_geosim(name):
    keys = {"draft": 2} | hulls.FORMS[name] | {"mesh": "coarse"}
    ship = vessel(lpp=keys.pop("lpp"), draft=keys.pop("draft"), hull=keys, weights=[weight(1, 1, 1)])
    values = applied(
        ship, lpp=2 * ship.hull.lpp, beam=2 * keys["beam"], depth=2 * keys["depth"], draft=2 * ship.hull.draft
    )
    hull = vessel(**values).hull
    assert hull.volume == pytest.approx(8 * ship.hull.volume, rel=1e-5) and hull.bounds == pytest.approx(
        2 * ship.hull.bounds, abs=1e-3
    )


def test_tanks_bulkheads_and_weights_move_with_the_hull():
    tank = {"name": "x", "frames": [10, 20], "section": [[0, 0], [4, 0], [4, 2]], "density": 1}
    ship = barge(
        frames={"spacing": 0.5}, tanks=[tank], bulkheads=[{"x": 8}], conditions=[{"name": "A", "fill": {"x": 0.5}}]
    )
    moved = vessel(**applied(ship, lpp=60, **{"L/B": 3, "L/D": 20}))
    (table,) = hk.tank_tables(moved)
    assert (table.volume, table.lcg, table.tcg, table.vcg) == pytest.approx((20 * 1.5 * 2 * 0.5, 11.25, 16 / 3, 1 / 3))
    assert (moved.arrangement.bulkheads[0].x, *moved.lightship.weights[0].cog, moved.hull.draft) == (12, 30, 0, 1.5, 3)
    assert moved.conditions["A"].fills == {"x": 0.5}


def test_what_is_in_a_demihull_stays_in_it_as_the_spacing_grows():
    hull = {"form": "barge", "beam": 2, "depth": 3, "catamaran": {"spacing": 6, "wet_deck": 2}}
    ship = barge(hull=hull, draft=1, tanks=[{"name": "T", "x": [0, 10], "y": [2.5, 3.5], "z": [0, 1], "density": 1}])
    (table,) = hk.tank_tables(vessel(**applied(ship, spacing=10, beam=3)))
    assert (table.volume, table.tcg) == pytest.approx((15, 5))


@pytest.mark.compared("Calculus", "Optimised box: lightship (t)")
def test_the_lightest_box_is_the_one_that_calculus_finds(tmp_path):
    vary = {
        "lpp": {"min": 10, "max": 30},
        "beam": {"min": 8, "max": 25},
        "draft": {"min": 1, "max": 4},
        "depth": {"min": 2, "max": 5},
    }
    found = hk.optimize(box(vary=vary, limits={"D - T": {"min": 0.5}}), out=tmp_path, workers=1)
    side = np.roots([1.025 * 4 - 2 * 0.0785, -4 * 4.5 * 0.0785, -500]).max()  # square, and as deep as it may be
    assert found.passed and found.design.objective == pytest.approx(0.0785 * (2 * side**2 + 18 * side) + 500, rel=2e-4)
    assert set(found.active) == {"Weight equals buoyancy", "D - T (least)", "draft at its max"}
    assert 0 <= hk.estimate(hk.load_vessel(found.file)).margin <= 0.1


def test_with_no_feasible_design_the_nearest_miss_is_given(tmp_path):
    found = hk.optimize(box(vary={"lpp": {"min": 10, "max": 14}}), out=tmp_path, workers=1)
    assert not found.passed and found.file is None and found.design.variables == pytest.approx({"lpp": 14})
    assert "Margin of displacement" in found.design.failures[0]


@pytest.mark.slow
def test_the_catamarans_optimum_beats_a_grid_and_passes_afresh(tmp_path):
    found = hk.optimize(example("patrol-catamaran"), out=tmp_path)
    grid = hk.sweep(example("patrol-catamaran"), out=tmp_path / "grid")
    assert found.passed and found.design.objective <= grid.best.objective
    ship = hk.load_vessel(found.file)
    again = hk.estimate(ship)
    assert again.passed and again.margin <= 0.1 and again.cost == pytest.approx(found.design.objective)
    assert all(each.passed for each in hk.intact_stability(ship)) and hk.build(ship, tmp_path / "built")


@pytest.mark.parametrize(
    ("search", "message"),
    [
        ({"vary": {"lpp": [9], "beam": [3], "L/B": [3]}}, "'L/B' already follows"),
        ({"vary": {"hull.bean": [9]}}, "Was 'beam' meant"),
        ({"vary": {"hull": [9]}}, "not a number in the vessel file"),
        ({"vary": {"Fn": [0.3]}}, "needs a `speed`"),
        ({"vary": {"lpp": {"min": 2, "max": 1}}}, "max over min"),
        ({"vary": {"lpp": [9]}, "limits": {"gn": {"min": 1}}}, "'gn' is not known"),
        ({"vary": {"hull": {"beam": [9]}}}, "in quotes"),
        ({}, "nothing to search"),
    ],
)
def test_a_faulty_search_is_refused_before_it_starts(search, message, tmp_path):
    with pytest.raises(hk.HullkitError, match=message):
        hk.sweep(barge(), out=tmp_path, **search)


def test_a_best_design_on_the_edge_of_the_search_says_so(tmp_path):
    found = hk.sweep(box(objective="depth", max_margin=1.0, vary={"depth": [6, 7]}), out=tmp_path, workers=1)
    assert any("edge of the search, with depth at its min" in note for note in found.notes)


def test_a_sweep_gives_no_power_that_a_build_would_withhold(tmp_path):
    """Holtrop covers Froude numbers up to 0.45 at most, and no method covers a box."""
    ship = example("tug")
    slow, fast = hk.sweep(ship, vary={"speed": [ship.speed, 3 * ship.speed]}, out=tmp_path / "tug", workers=1)
    assert not any("range of" in each for each in slow.failures)
    assert any("Excess over the range of" in each for each in fast.failures)
    box = barge(weights=[weight(500, 20, 0)], criteria=["trim"], speed=25.0)
    found = hk.sweep(box, vary={"speed": [25.0]}, out=tmp_path / "box", workers=1)
    assert np.isnan(found[0].figures.get("mcr_needed", np.nan))
    assert any("no method covers" in note for note in found.notes)
    assert np.isnan(hk.estimate(box).mcr_needed)


def test_leaving_designs_at_their_first_failure_passes_the_same_ones(tmp_path):
    keys = {"samples": 24, "vary": {"L/B": {"min": 1.6, "max": 1.8}, "T/D": {"min": 0.5, "max": 0.9}}, "workers": 1}
    barge = hulls.ROOT / "offsets" / "spoil-barge.toml"
    whole, hasty = (hk.sweep(barge, out=tmp_path / str(flag), first_failure=flag, **keys) for flag in (False, True))
    assert [each.passed for each in hasty] == [each.passed for each in whole]
    assert sum(len(each.failures) for each in hasty) < sum(len(each.failures) for each in whole)
    for quick, full in zip(hasty, whole, strict=True):
        assert set(quick.failures) <= set(full.failures)
        assert not full.passed or quick.objective == full.objective
