"""Answers that looked right and were not."""

import numpy as np
import pytest
import rhino3dm
import trimesh

import hullkit as hk
from hullkit.drawings.charts.polar_charts import polar_chart
from hullkit.studies.rulings import of_intact
from hullkit.studies.seakeeping.sea_tables import limit_columns
from hullkit.studies.stability.limiting_kg import limit_displacements
from tests.hulls import ROOT
from tests.vessels import barge, fault, fault_file, vessel, weight


def test_the_wall_between_a_pair_of_tanks_is_on_the_centreline():
    ship = fault("answers/tank-walls-list")
    (wall,) = (each for each in hk.estimate(ship).weights if each.name.endswith("walls"))
    assert wall.cog == pytest.approx((20, 0, 2), abs=1e-6) and hk.intact_stability(ship)[0].heel == 0


def test_steel_that_is_far_from_watsons_gets_a_warning():
    """By hand, E is 1137; and with K = 0.045 and a Cb of 0.7, the steel is 645 t."""
    result = hk.estimate(fault("answers/osv-steel"))
    assert result.watson_steel == pytest.approx(0.045 * 1137**1.36, rel=0.02)
    assert any("Watson" in note for note in result.notes)
    heavier = hk.estimate(fault("answers/osv-steel", estimate={"groups": ["steel"], "framing": 1.5}))
    assert not any("Watson" in note for note in heavier.notes)


def test_a_deck_is_sized_for_its_stated_load():
    zones = hk.estimate(fault("answers/osv-steel")).scantlings
    assert [zone.deck_pressure for zone in zones] == pytest.approx([5 * 9.81 * 1.11] * 3, rel=1e-3)


def test_an_estimate_does_not_say_both_that_a_method_covers_her_and_that_none_does():
    trimmed = [{"name": "A", "weights": [weight(500, 2, 3)]}]
    hull = {"form": "monohull", "beam": 10.0, "depth": 7.0, "cb": 0.6}
    result = hk.estimate(vessel(lpp=60, draft=3.5, speed=12, hull=hull, estimate={"power": 1500}, conditions=trimmed))
    assert any("no method covers" in each.note for each in result.criteria)
    assert not any("within its range" in note for note in result.notes)


def test_the_limiting_kg_reaches_the_summer_draft():
    ship = barge(draft=4.5, weights=[weight(600, 20, 3)])
    assert limit_displacements(ship).max() >= 1.025 * 40 * 10 * 4.5


def test_a_supply_vessels_booklet_reaches_her_load_line_and_gives_each_reason():
    ship = fault("answers/osv-full")
    assert limit_displacements(ship).max() >= hk.hydrostatic_table(ship.hull, 4.5).displacement[0]
    gaps = [each.gap for each in of_intact(hk.intact_stability(ship)) if each.gap]
    assert gaps and all("it holds only where" in gap for gap in gaps)


def test_a_cambered_table_with_a_stem_and_a_bulb_on_a_fin_raises_no_alarm():
    """Its superellipses hold 38.458 m3, with 1.60 of camber and about 0.4 of bow."""
    result = hk.hull_findings(fault_file("answers/yacht-false-notes"))
    assert not result.findings and not any("touches nothing" in note for note in result.notes)
    assert result.volumes.simpson == pytest.approx(38.458 + 1.6 + 0.4, abs=0.1)


def test_simpsons_rule_on_the_tug_is_that_of_her_bare_hull(run):
    result = run("hydrostatics", ROOT / "offsets" / "tug.toml", "--simpson", "--drafts", 3.2, "--json")
    bare = hk.hydrostatic_table(hk.load_hull(ROOT / "offsets" / "tug.toml").bare, 3.2)
    assert result.json[0]["simpson"]["volume"] == pytest.approx(bare.volume[0], rel=0.02) and "bare hull" in result.err


def test_a_vessel_exports_its_hull(tmp_path):
    assert trimesh.load(hk.export(barge(), tmp_path / "box.stl")).volume == pytest.approx(40 * 10 * 6)


def test_a_mesh_reaches_rhino_with_its_bulb(tmp_path):
    mesh = hk.as_trimesh(hk.make_hull("ship", type="container", lpp=200, beam=30, depth=17, draft=10, mesh="coarse"))
    hull = hk.load_hull(mesh, lpp=200)
    model = rhino3dm.File3dm.Read(str(hk.export(hull, tmp_path / "hull.3dm")))
    points = [
        (point.X, point.Y, point.Z)
        for surface in (each.Geometry for each in model.Objects if isinstance(each.Geometry, rhino3dm.NurbsSurface))
        for u in np.linspace(surface.Domain(0).T0, surface.Domain(0).T1, 41)
        for v in np.linspace(surface.Domain(1).T0, surface.Domain(1).T1, 21)
        for point in [surface.PointAt(u, v)]
    ]
    assert points and trimesh.proximity.closest_point(mesh, points)[1].max() < 0.01 * 30


BOX = """
lpp = 40.0
draft = 2.0
hull = { form = "barge", beam = 10.0, depth = 4.0 }
tanks = [{ name = "Fuel", x = [15.0, 25.0], z = [0.0, 1.0], fluid = "diesel" }]
weights = [{ name = "All", mass = 500.0, cog = [20.0, 0.0, 2.0] }]
"""


@pytest.mark.parametrize(
    ("table", "stopped", "spared"),
    [
        ('standard_conditions = { ship = "tanker" }', "stability", ["tanks", "arrangement", "tonnage"]),
        ('damage = [{ flooded = ["Nowhere"] }]', "damage", ["stability", "tanks"]),
        ("seakeeping = { wave_hieght = 2.0 }", "seakeeping", ["hydrostatics", "stability"]),
        ("moulds = { spacing = 600.0 }", "moulds", ["stability"]),
    ],
)
def test_a_fault_in_one_table_stops_only_the_commands_that_need_it(run, saved, table, stopped, spared):
    path = saved(BOX + table, "box.toml")
    assert run(stopped, path).status == 2
    for command in spared:
        result = run(command, path)
        assert result.status == 0 and "This command does not need that." in result.err


def test_no_heading_is_shown_as_good_where_she_may_surf_ride():
    hull = {"form": "monohull", "beam": 9.0, "depth": 5.0, "cb": 0.5}
    ship = vessel(lpp=55, draft=2.6, hull=hull, weights=[weight(660, 26.5, 3.2)])
    result = hk.motions(ship, speed=18, wave_height=2.0, peak_period=12, criteria=["nordforsk-naval"])
    sea, limits = result.sea, limit_columns(result.heading, result.sea)
    assert sea.doubtful.tolist() == [True, True, False, False, False] and sea.passed is not True
    assert ["does not hold" in remark for remark in limits[-1].values] == sea.doubtful.tolist()
    chart = polar_chart(result.heading, limits[1], sea.doubtful, 2.0, sea.steepest_wave_height)
    angles, heights = chart.axes[0].lines[0].get_data()
    assert not (heights[np.cos(angles) > 0.7] >= 2.0).any() and np.isfinite(heights[np.cos(angles) < 0.1]).all()


def test_only_plywood_is_advised_to_be_laid_in_layers():
    def advice(material, thickness):
        hull = {"form": "barge", "beam": 2.0, "depth": 1.0, "bilge_radius": 0.03}
        plates = hk.developed_plates(vessel(lpp=6, hull=hull, plating={"material": material, "thickness": thickness}))
        return " ".join(plate.problem for plate in plates)

    assert "in layers" in advice("plywood", 0.012)
    assert "too tightly" in advice("aluminium", 0.015) and "layers" not in advice("aluminium", 0.015)


def test_an_estimates_fuel_is_not_carried_twice():
    tanks = [{"name": "Fuel", "x": [15.0, 25.0], "z": [2.0, 4.0], "fluid": "fuel oil"}]
    ship = fault("answers/departure-not-full", tanks=tanks)
    assert not {"Diesel", "Fuel oil"} & {each.name for each in ship.conditions["Loaded, departure"].weights}
    assert "Fuel oil tanks" in [each.name for each in hk.estimate(ship).criteria]
