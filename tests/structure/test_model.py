"""The structure of boxes, whose figures are known, and of a round-bilge ship against another program."""

import json
from itertools import combinations

import numpy as np
import pytest
import shapely

import hullkit as hk
from hullkit.cli.main import main
from hullkit.errors import InputError
from hullkit.structure.cutting import cut_parts, notch, spines
from hullkit.structure.section import Cut, longitudinals
from tests.vessels import vessel, weight

BOX = """lpp = 60.0
draft = 3.0
[hull]
form = "barge"
beam = 10.0
depth = 5.0
[frames]
spacing = 0.6
"""
LOAD = "weights = [{ name = 'Cargo', mass = 600.0, cog = [30.0, 0.0, 2.0] }]\n"
PLATED = """[structure]
rule = "none"
[[structure.panels]]
on = "bottom"
thickness = 0.012
[[structure.panels]]
on = "side"
thickness = 0.010
[[structure.panels]]
on = "deck"
thickness = 0.008
"""
RULED = '[structure]\nrule = "gl"\n'
ROUND = """lpp = 70.0
draft = 4.0
speed = 12.0
double_bottom = { height = 1.0, x = [12.0, 60.0] }
bulkheads = [{ x = 12.0 }, { x = 36.0 }, { x = 64.8, collision = true }]
tanks = [{ name = "Deep", x = [12.0, 18.0], y = [-3.0, 3.0], z = [1.0, 4.0], fluid = "diesel" }]
[hull]
form = "net"
type = "trawler"
beam = 12.0
depth = 6.0
mesh = "coarse"
[frames]
spacing = 0.6
[structure]
rule = "gl"
"""
# The box's area, neutral axis and moment of inertia.
AREA = 10 * 0.012 + 10 * 0.010 + 10 * 0.008
AXIS = (0.1 * 2.5 + 0.08 * 5) / AREA
INERTIA = 0.02 * 5**3 / 12 + 0.1 * 2.5**2 + 0.08 * 5**2 - AREA * AXIS**2


@pytest.fixture
def ship(tmp_path):
    def loaded(text):
        (path := tmp_path / "ship.toml").write_text(text, encoding="utf-8")
        return hk.load_vessel(path)

    return loaded


@pytest.fixture(scope="module")
def round_ship(tmp_path_factory):
    (path := tmp_path_factory.mktemp("round") / "ship.toml").write_text(ROUND, encoding="utf-8")
    return hk.load_vessel(path)


def members(vessel):
    return {each.name: each for each in hk.hull_structure(vessel).members}


def test_a_plated_box_has_the_section_and_the_mass_of_its_plates(ship):
    result = hk.hull_structure(ship(BOX + PLATED), x=10.0)
    section = result.section
    assert (section.area, section.neutral_axis, section.inertia) == pytest.approx((AREA, AXIS, INERTIA), rel=1e-4)
    assert (section.modulus_deck, section.modulus_keel) == pytest.approx(
        (INERTIA / (5 - AXIS), INERTIA / AXIS), rel=1e-4
    )
    ends = 2 * 50 * 0.010
    assert result.mass == pytest.approx(7.85 * (60 * AREA + ends)) and result.passed is None
    assert result.cog == pytest.approx((30, 0, (60 * AREA * AXIS + ends * 2.5) / (60 * AREA + ends)))


def test_stated_longitudinals_and_girders_join_the_section(ship):
    more = """[[structure.panels]]
on = "deck"
stiffener = "FB 100x10"
direction = "longitudinal"
spacing = 1.0
[[structure.girders]]
on = "bottom"
y = 2.5
mirrored = true
size = "FB 1000x15"
"""
    section = hk.hull_structure(ship(BOX + PLATED + more)).section
    area = AREA + 9 * 0.001 + 2 * 0.015
    assert (section.area, section.neutral_axis) == pytest.approx(
        (area, (AREA * AXIS + 0.009 * 4.946 + 0.03 * 0.506) / area)
    )


def test_a_box_girder_bends_and_shears_as_beam_theory_has_it(ship):
    (result,) = hk.girder_loads(ship(LOAD + BOX + PLATED))
    force, middle = 600 * 9.80665, np.abs(result.x - 30).argmin()
    sag = (force * 60**3 / 48 - 5 * force * 60**3 / 384) / (206e6 * INERTIA)  # a point load, less the even buoyancy
    assert result.deflection[middle] == pytest.approx(-sag, rel=2e-3)
    assert result.stress_keel[middle] == pytest.approx(force * 60 / 8 * AXIS / INERTIA / 1000, rel=2e-3)
    first = 0.12 * AXIS + 0.02 * AXIS**2 / 2
    assert np.abs(result.shear_stress).max() == pytest.approx(force / 2 * first / (INERTIA * 0.02) / 1000, rel=2e-3)
    assert any(each.name == "Buckling of plates" and each.passed is False for each in result.criteria)


def test_the_section_is_that_of_sectionproperties(round_ship):
    from sectionproperties.analysis import Section
    from sectionproperties.pre.geometry import CompoundGeometry

    cut = Cut(round_ship.construction.model, 30.3)
    own, outline = (
        cut.section(),
        shapely.multipolygons(shapely.get_parts(cut.outline().buffer(1e-5, join_style="mitre"))),
    )
    other = Section(CompoundGeometry(outline).create_mesh(0, coarse=True))
    other.calculate_geometric_properties()
    assert len(cut.bars) > 40
    assert (own.area, own.neutral_axis, own.inertia) == pytest.approx(
        (other.get_area(), other.get_c()[1], other.get_ic()[0]), rel=5e-3
    )


def test_the_rule_sizes_a_boxs_bottom_and_frames_as_by_hand(ship):
    sized, length = members(ship(BOX + RULED)), 0.97 * 60
    p0 = 2.1 * (60 / length + 0.7) * (length / 25 + 4.1) * (length / 90) ** 0.5
    at_bilge = 30 + p0 * 2.6 / 2.1  # in a beam sea
    assert sized["Bottom, midship"].required == pytest.approx((1.9 * 0.6 * at_bilge**0.5 + 1.5) / 1000, rel=1e-3)
    assert sized["Bottom, midship: floors"].required == pytest.approx(
        0.6 * 10**2 * max(7.5 * 3, 0.55 * (30 + 0.75 * p0)) / 1e6, rel=1e-3
    )
    assert sized["Side, midship: frames"].span == pytest.approx(2.5) and all(each.passed for each in sized.values())


def test_what_is_stated_is_checked_and_not_changed(ship, tmp_path, capsys):
    thin = '[[structure.panels]]\non = "side"\nx = [24.0, 30.0]\nthickness = 0.004\nstiffener = "FB 50x5"\n'
    failed = [each for each in members(ship(BOX + RULED + thin)).values() if not each.passed]
    assert {each.size for each in failed} == {"4 mm", "FB 50x5"} and all(each.stated for each in failed)
    with pytest.raises(SystemExit) as end:
        main(["structure", str(tmp_path / "ship.toml"), "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert end.value.code == 1 and answer["passed"] is False
    assert {"name", "kind", "mass", "required", "fitted", "clause", "passed"} <= set(answer["members"][0])


def test_tank_heads_and_deck_loads_come_from_the_model(ship):
    tank = "tanks = [{ name = 'Mud', x = [24.0, 36.0], y = [-2.0, 2.0], density = 2.5 }]\n"
    sized = members(ship(tank + BOX + RULED + '[[structure.panels]]\non = "deck"\nload = 10.0\n'))
    assert sized["Bulkhead of Mud at x = 24"].load == pytest.approx(9.80665 * 2.5 * 5 * 1.11, rel=1e-3)
    assert sized["Main deck, midship: beams"].load == pytest.approx(9.80665 * 10 * 1.11, rel=0.01)


def test_the_layout_grows_until_the_girder_passes(ship):
    light, heavy = (hk.hull_structure(ship(text + BOX + RULED)) for text in ("", LOAD.replace("600", "1800")))
    assert heavy.passed and heavy.section.modulus_deck > 1.2 * light.section.modulus_deck
    assert heavy.section.modulus_deck >= 1800 * 9.80665 * 60 / 8 / 175_000


def test_it_is_the_estimates_steel_unless_a_thickness_is_stated_there(ship):
    vessel = ship(BOX + RULED + "[estimate]\n")
    result = hk.hull_structure(vessel)
    assert hk.estimate(vessel).steel == pytest.approx(result.mass) and result.passed
    thick = hk.estimate(ship(BOX + PLATED + "[estimate]\nplating = { deck = 0.018 }\n"))
    assert thick.steel == pytest.approx(7.85 * (60 * AREA + 1 + 600 * 0.010))
    assert any("though [structure] has 8 mm" in note for note in thick.notes)


def test_its_modulus_and_thickness_are_the_defaults_of_other_tables(ship):
    own = hk.girder_loads(ship(LOAD + BOX + PLATED))[0].rule
    assert own.permissible_hogging + own.wave_hogging == pytest.approx(175_000 * INERTIA / (5 - AXIS), rel=1e-4)
    stated = hk.girder_loads(ship(LOAD + BOX + PLATED + "[strength]\nmodulus = 0.6\n"))[0].rule
    assert stated.permissible_hogging + stated.wave_hogging == pytest.approx(175_000 * 0.6)
    assert any("though [structure] gives" in note for note in stated.notes)
    assert {plate.thickness for plate in hk.developed_plates(ship(BOX + PLATED))} == {0.010}


def test_no_cut_part_overlaps_another_and_every_longitudinal_passes_through_a_notch(round_ship):
    model = round_ship.construction.model
    parts, crossed = cut_parts(model), 0
    for x in {part.x for part in parts}:
        own = [part for part in parts if part.x == x]
        assert all((one.shape & other.shape).area < 1e-7 for one, other in combinations(own, 2))
        notched = shapely.union_all([part.shape for part in own])
        for each in longitudinals(model, x):
            assert (each.outline & notched).area < 1e-9
            crossed += notch(each, 0.004).intersects(notched)
    assert crossed > 500


def test_a_notch_is_larger_where_its_longitudinal_crosses_aslant(round_ship):
    placed = max(longitudinals(round_ship.construction.model, 58.8), key=lambda each: each.stretch)
    reach = (shapely.get_coordinates(notch(placed, 0.0)) - placed.foot) @ placed.up
    assert placed.stretch > 1.03 and reach.max() == pytest.approx(placed.bars.profile.height * placed.stretch)


def test_a_narrow_double_side_has_diaphragms_in_place_of_webs(ship):
    wing = "tanks = [{ name = 'Wing', x = [6.0, 54.0], y = [4.0, 5.0], mirrored = true, fluid = 'sea water' }]\n"
    sized = members(ship(wing + BOX + RULED))
    assert "Side, midship: web frames" not in sized and any(name.startswith("Diaphragms") for name in sized)


def test_a_small_craft_is_sized_by_iso(ship):
    text = BOX.replace("60.0", "12.0").replace("3.0", "0.5").replace("10.0", "3.0").replace("5.0", "1.5")
    result = hk.hull_structure(ship(text + '[structure]\nrule = "iso-12215"\nmaterial = "aluminium"\ncategory = "C"\n'))
    bottom = next(each for each in result.members if each.name == "Bottom")
    least = 1 + 0.02 * 2.36 * 12**0.5 + 0.1 * (1025 * 18) ** 0.33
    assert bottom.required == pytest.approx(max(least, 300 * (bottom.load * 0.497 / 112_500) ** 0.5) / 1000, rel=1e-3)
    assert result.passed and not result.criteria


def test_a_catamaran_says_what_is_not_covered(ship):
    text = BOX.replace("beam = 10.0", "beam = 4.0\ncatamaran = { spacing = 10.0, wet_deck = 4.0 }")
    result = hk.hull_structure(ship(text + RULED))
    assert "cross structure" in result.not_covered and abs(result.cog[1]) < 1e-6


def test_the_drawings_lists_and_parts_are_written(ship, tmp_path):
    text = "bulkheads = [{ x = 6.0 }]\n" + BOX.replace("60.0", "12.0").replace("10.0", "4.0") + RULED
    result = hk.hull_structure(ship(text), tmp_path / "out", x=3.0)
    names = {path.name for path in (tmp_path / "out").iterdir()}
    assert {"midship-section.dxf", "section.pdf", "bulkheads.pdf", "construction-plan.pdf", "nesting.dxf"} <= names
    drawing = (tmp_path / "out/midship-section.dxf").read_text(encoding="utf-8")
    frames = next(each for each in result.members if each.name == "Side, midship: frames")
    assert "NO CLASS APPROVAL" in drawing and f"{frames.size} AT 600" in drawing
    rows = (tmp_path / "out/materials.csv").read_text(encoding="utf-8").splitlines()[1:]
    assert sum(float(row.rpartition(",")[2]) for row in rows) == pytest.approx(result.mass, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            RULED + '[[structure.panels]]\non = "side"\nstiffener = "IPE 200"',
            r"panels number 1.stiffener: 'IPE 200' is not a",
        ),
        (RULED + '[[structure.panels]]\non = "Tank top"', r"panels number 1.on: .*Tank top"),
        (RULED + '[[structure.panels]]\non = "deck"\nz = [0.0, 1.0]', "no part of 'deck' lies within"),
        (RULED + '[[structure.panels]]\non = "side"\nthickness = 12.0', "Was 0.012 meant"),
        (RULED + '[[structure.panels]]\non = "side"\nspacing = 600.0', "Was 0.6 meant"),
        (RULED + '[[structure.girders]]\non = "bottom"\ny = 6.0', "girders number 1.*y = "),
        (RULED + "[[structure.pillars]]\nat = [30.0, 5.5]", "pillars number 1"),
        (RULED + 'material = "aluminium"', "is for steel"),
        (RULED + 'category = "B"', "only for rule"),
        (RULED + '[[structure.panels]]\non = "side"\nload = 5.0', "only a deck takes a load"),
        (
            RULED + '[[structure.panels]]\non = "bottom"\nx = [30.1, 30.4]\nstiffener = "FB 40x4"',
            "there is none in this",
        ),
        ('[structure]\nrule = "iso-12215"', "structure.rule: this covers hulls of 2.5 to 24 m"),
        ('[structure]\nrule = "none"', "nothing is stated"),
        ("", r"there is no \[structure\]"),
    ],
)
def test_bad_input_is_refused_with_its_place(ship, text, words):
    with pytest.raises(InputError, match=words):
        hk.hull_structure(ship(BOX + text))


def test_the_solids_of_the_step_assembly_weigh_what_the_members_do(ship, tmp_path):
    import cadquery

    from hullkit.reports.structure_step import write_structure_step

    text = 'lpp = 14.0\ndraft = 1.6\nhull = { form = "net", type = "tug", beam = 5.0, depth = 2.4, mesh = "coarse" }\n'
    result = hk.hull_structure(ship(text + "frames = { spacing = 1.0 }\n" + RULED))
    write_structure_step("Tug", result.members, path := tmp_path / "structure.step")
    solids = cadquery.importers.importStep(str(path)).solids().vals()
    assert 7.85e-9 * sum(solid.Volume() for solid in solids) == pytest.approx(result.mass, rel=0.02)
    assert all(solid.isValid() for solid in solids)
    assert "Main deck, midship: beams" in path.read_text(encoding="utf-8")


def test_the_edge_of_a_short_panel_is_no_support(ship):
    patch = '[[structure.panels]]\non = "deck"\nx = [29.1, 30.3]\nstiffener = "HP 80x6"\n'
    sized = members(ship(BOX + RULED + 'framing = "longitudinal"\n' + patch))
    assert sized["Main deck, midship, from x = 29.1 to 30.3: longitudinals"].span == pytest.approx(2.4)


def test_a_tanks_wall_in_the_double_bottom_is_a_centre_girder_under_the_head_of_its_air_pipe(ship):
    tank = (
        "tanks = [{ name = 'DB', x = [18.0, 42.0], y = [0.0, 5.0], z = [0.0, 0.8], mirrored = true, density = 1.0 }]\n"
    )
    sized = members(ship("double_bottom = { height = 0.8 }\n" + tank + BOX + RULED))
    assert sized["Wall of DB at y = 0, midship"].required >= (800 / 100 + 1) / 1000
    assert sized["Wall of DB at y = 0, midship: frames"].load >= 9.80665 * (5.76 - 0.4) - 1e-6


def test_a_weight_presses_on_the_deck_under_it_or_is_named_as_not_covered(ship):
    weights = "{ name = 'Coils', mass = 400.0, x = [25.0, 35.0], y = [-2.0, 2.0], z = [5.0, 6.0] }"
    weights += ", { name = 'Crane', mass = 100.0, cog = [20.0, 0.0, 8.0] }"
    result = hk.hull_structure(
        ship(f"conditions = [{{ name = 'Laden', weights = [{weights}] }}]\n" + LOAD + BOX + RULED)
    )
    beams = next(each for each in result.members if each.name == "Main deck, midship: beams")
    assert beams.load == pytest.approx(9.80665 * 10 * 1.11, rel=1e-3) and "Crane" in result.not_covered


def test_a_heavy_craft_is_sized_for_her_mass_and_a_slender_flat_bar_fails(ship):
    text = BOX.replace("60.0", "12.0").replace("3.0", "0.5").replace("10.0", "3.0").replace("5.0", "1.5")
    text += '[structure]\nrule = "iso-12215"\nmaterial = "aluminium"\n'
    text += '[[structure.panels]]\non = "side"\nstiffener = "FB 150x2"\n'
    light, heavy = (
        members(ship(load + text))
        for load in ("", "weights = [{ name = 'All', mass = 30.0, cog = [6.0, 0.0, 0.7] }]\n")
    )
    assert heavy["Bottom: longitudinals"].load > 1.1 * light["Bottom: longitudinals"].load
    assert light["Side: longitudinals"].passed is False and "12 times" in light["Side: longitudinals"].clause


def test_a_plywood_boats_keelson_and_frames_are_halved_into_each_other(ship):
    text = 'lpp = 5.0\ndraft = 0.2\nhull = { form = "barge", beam = 1.6, depth = 0.6 }\nframes = { spacing = 1.0 }\n'
    model = ship(text + '[structure]\nrule = "iso-12215"\nmaterial = "plywood"\ncategory = "D"\n').construction.model
    frames = cut_parts(model)
    (keelson,), floor = (
        spines(model, frames),
        next(each for each in frames if each.x == 2 and each.shape.bounds[1] < 0.01),
    )
    face, height = keelson.source.plate[1] / 2, keelson.source.profile.height
    below, above = (part.shape & shapely.LineString([(at, -1), (at, 1)]) for part, at in ((keelson, 2), (floor, 0)))
    assert (below.bounds[3], above.bounds[1]) == pytest.approx((face + height / 2,) * 2, abs=1e-3)
    assert (keelson.shape & shapely.LineString([(2.5, -1), (2.5, 1)])).length == pytest.approx(height)


@pytest.mark.parametrize(("name", "published"), [("dredger", 11.087), ("spoil-barge", 23.912)])
def test_the_steel_is_near_that_which_the_dredger_study_weighed_member_by_member(tmp_path, name, published):
    assert hk.estimate(hk.load_vessel(hk.new(name, tmp_path)[0])).steel == pytest.approx(published, rel=0.2)


@pytest.mark.parametrize(("size", "is_kept"), [("FB 100x10", True), ("FB 800x5", True), ("FB 800x12", False)])
def test_a_stated_girder_replaces_the_centre_girder_only_if_it_is_as_strong(ship, size, is_kept):
    girder = f'[[structure.girders]]\non = "bottom"\ny = 0.0\nsize = "{size}"\n'
    assert (
        "Centre girder at y = 0" in members(ship("double_bottom = { height = 0.8 }\n" + BOX + RULED + girder))
    ) == is_kept


@pytest.mark.parametrize(("name", "rule", "gap"), [("trawler", "gl", ""), ("yacht", "iso-12215", "a keel and a rig")])
def test_a_ship_with_a_bulb_and_a_boat_with_a_keel_are_laid_out_evenly(tmp_path, name, rule, gap):
    path = hk.new(name, tmp_path)[0]
    path.write_text(path.read_text(encoding="utf-8") + f'\n[structure]\nrule = "{rule}"\n', encoding="utf-8")
    result = hk.hull_structure(hk.load_vessel(path))
    assert result.passed and gap in result.not_covered and abs(result.cog[1]) < 1e-3


def test_a_deck_over_ballast_buckles_with_two_millimetres_less(ship):
    tank = "tanks = [{ name = 'Ballast', z = [4.0, 5.0], fluid = 'sea water' }]\n"
    stiffened = '[[structure.panels]]\non = "{}"\nstiffener = "HP 200x9"\ndirection = "longitudinal"\nspacing = {}\n'
    text = (
        LOAD
        + BOX
        + PLATED
        + "".join(stiffened.format(*each) for each in (("deck", 0.8), ("side", 0.3), ("bottom", 0.3)))
    )
    for tanks, net in (("", 7.5), (tank, 6.0)):
        verdict = next(
            each for each in hk.girder_loads(ship(tanks + text))[0].criteria if each.name == "Buckling of plates"
        )
        assert verdict.required == pytest.approx(0.9 * 4 * 206_000 * (net / 800) ** 2)


def test_cargo_in_a_hold_does_not_load_a_deck_that_has_sheer():
    """The hold's top is that of the deck at its highest, so its box reaches above the deck amidships."""
    hull = {"form": "monohull", "beam": 9.5, "depth": 4.4, "cb": 0.68, "mesh": "coarse"}
    ship = vessel(
        lpp=48.0,
        draft=3.0,
        hull=hull,
        weights=[weight(380, 22, 3.3, name="Lightship")],
        compartments=[{"name": "Hold", "x": [12, 40], "use": "dry cargo"}],
        conditions=[{"name": "Loaded", "weights": [weight(520, 25.5, 2.7)]}],
        structure={"rule": "gl"},
    )
    clauses = [each.clause for each in hk.hull_structure(ship).members if each.name.startswith("Main deck")]
    assert any("weather" in clause for clause in clauses) and not any("cargo" in clause for clause in clauses)
