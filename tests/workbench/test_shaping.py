"""Changes to a hull's shape and size. Each figure is measured again on the saved file."""

import shutil

import numpy as np
import pytest

import hullkit as hk
from hullkit.forms.net.net_type import type_names
from hullkit.geometry.meshes.decks import deck_heights
from hullkit.vessel_file.toml_text import comments_in
from tests.vessels import RELEASED
from tests.workbench.asking import BOX, CHINED, ROUND, Desk


def figures(desk):
    hull = desk.vessel.hull
    table = hk.hydrostatic_table(hull, hull.draft)
    return {key: float(getattr(table, key)[0]) for key in ("volume", "lcb", "cb", "cp", "cm", "cw", "bwl")}


def points(desk):
    return np.array(desk.values["hull"]["points"])


def test_a_move_changes_only_its_own_figures_and_keeps_the_comments(tmp_path):
    desk = Desk(tmp_path, CHINED)
    desk.change("move points", moves={"Point 3, 2": [0, 0.1234567, 0.05]})
    assert desk.text == CHINED.replace("[6.0, 1.8, 0.4]", "[6.0, 1.9235, 0.45]")
    for line in ("row", "column"):
        desk.change("add line", key=line, picked=["Point 2, 1"])
    assert points(desk).shape == (6, 4, 3) and comments_in(desk.text) == comments_in(CHINED)


def test_a_plane_transom_stays_plane(tmp_path):
    desk = Desk(tmp_path, CHINED)
    desk.change("move points", moves={"Point 1, 2": [0, 0, 0.4]})
    assert points(desk)[0, 1].tolist() == [-0.1, 1.8, 0.8]


def test_a_move_that_would_fold_her_stops_short_and_says_why(tmp_path):
    desk = Desk(tmp_path, ROUND)
    answer = desk.change("move points", moves={f"Point 3, {row}": [25, 0, 0] for row in range(1, 6)})
    assert "folds" in answer["stopped"] and 8 < points(desk)[2, 0, 0] < 25 and desk.vessel.hull.volume > 0


@pytest.mark.parametrize("hold", [["volume"], ["lcb"], ["volume", "lcb"]])
@pytest.mark.parametrize(("start", "label"), [(None, "Point 4, 3"), (("type", "hard-chine"), "Chine 1, point 3")])
def test_the_displacement_and_the_lcb_are_held(tmp_path, hold, start, label):
    desk = Desk(tmp_path, ROUND, start=start)
    before, first, moves = figures(desk), desk.text, {label: [0, 0.05, -0.08]}
    desk.change("move points", moves=moves)
    loose, desk.text = figures(desk), first
    desk.change("move points", moves=moves, hold=hold)
    for key in hold:
        assert abs(figures(desk)[key] - before[key]) < 0.1 * abs(loose[key] - before[key])
        assert figures(desk)[key] == pytest.approx(before[key], rel=5e-4)


def test_points_are_typed_and_straightened(tmp_path):
    desk = Desk(tmp_path, ROUND)
    desk.change("set points", key="y", value=2.9, picked=["Point 3, 4", "Point 3, 5"])
    assert points(desk)[2, 3:, 1].tolist() == [2.9, 2.9]
    desk.change("straighten", picked=["Point 1, 5", "Point 4, 5"])
    run = points(desk)[:4, 4] - points(desk)[0, 4]
    assert np.cross(run, run[-1] / 12.5) == pytest.approx(0, abs=2e-3)


def test_curves_that_met_still_meet(tmp_path):
    desk = Desk(tmp_path, start=("example", "yacht"))
    before = desk.values["hull"]
    desk.change("move points", moves={f"Sheer, point {at + 1}": [0, 0, 0.2] for at in range(len(before["sheer"]))})
    after = desk.values["hull"]
    assert after["profile"][-1] == pytest.approx([before["profile"][-1][0], before["profile"][-1][1] + 0.2])
    assert after["sections"][0]["points"][-1][1] == pytest.approx(before["sections"][0]["points"][-1][1] + 0.2)
    volume = figures(desk)["volume"]
    desk.change("add line", picked=["Sheer, point 1"])
    assert len(desk.values["hull"]["sheer"]) == len(before["sheer"]) + 1
    assert figures(desk)["volume"] == pytest.approx(volume, rel=5e-3)
    desk.change("remove line", picked=["Sheer, point 2"])
    assert desk.values["hull"] == after


def test_a_plywood_boats_panels_stay_developable_and_their_warp_is_told_afresh(tmp_path):
    desk = Desk(tmp_path, start=("example", "plywood-boat"))
    before, volume = desk.ask("hull"), figures(desk)["volume"]
    desk.change("move points", moves={"Point 3, 2": [0, 0, 0.001]})
    assert figures(desk)["volume"] == pytest.approx(volume, rel=0.005)
    desk.change("move points", moves={"Point 3, 2": [0, 0, 0.08]})
    assert desk.values["hull"]["developable"] and "" != desk.ask("hull")["warp"] != before["warp"]
    desk.change("developable", value=False)
    assert not desk.ask("hull")["warp"]


def by_hand(desk):
    """What each slider stands for, from the mesh."""
    hull = desk.vessel.hull.single
    vertices, draft = hull.mesh.vertices, hull.draft
    head = vertices[vertices[:, 0].argmax()]
    water = hull.mesh.solid.slice(draft).bounds()
    depth = float(deck_heights(hull.mesh, np.array([hull.lpp / 2]))[0])
    rake = np.degrees(np.arctan2(head[0] - water[2], head[2] - draft))
    sizes = {"lpp": hull.lpp, "beam": 2 * water[3], "depth": depth, "draft": draft}
    return figures(desk) | sizes | {"stem_rake": rake, "sheer_fore": head[2] - depth}


WANTED = {"lpp": 23, "beam": 6, "depth": 3.3, "draft": 1.3, "cb": 0.54, "cp": 0.66, "cm": 0.8, "cw": 0.8, "lcb": 9.3}
WANTED |= {"stem_rake": 35, "sheer_fore": 0.9}


@pytest.mark.parametrize(("key", "value"), WANTED.items())
def test_a_slider_brings_a_net_to_its_figure(tmp_path, key, value):
    desk = Desk(tmp_path, ROUND)
    assert abs(by_hand(desk)[key] / value - 1) > 0.01
    desk.slide(key, value)
    assert by_hand(desk)[key] == pytest.approx(value, rel=4e-3) and points(desk).shape == (6, 5, 3)


@pytest.mark.sampled("hard-chine")
@pytest.mark.parametrize("name", ["hard-chine", "trawler", "catamaran", "barge"])
def test_each_slider_moves_the_figure_that_it_shows(tmp_path, name):
    desk = Desk(tmp_path, start=("type", name))
    first = desk.text
    for key, slider in desk.sliders.items():
        desk.text, value = first, round(slider["value"] + 0.07 * (slider["high"] - slider["low"]), 3)
        desk.slide(key, value)
        assert desk.sliders[key]["value"] == pytest.approx(value, abs=1.6 * slider["step"]), key


def test_a_coefficient_allows_for_a_released_edit_and_the_edit_follows_her_size(tmp_path):
    edit = "[[hull.edits]]\nat = [20.0, 4.0, 2.5]\nmove = [0.0, 0.4, 0.0]\nradius = [12.0, 3.0, 3.0]\n"
    hull = '[hull]\nform = "monohull"\nmesh = "coarse"\nbeam = 8.0\ndepth = 5.0\ncb = 0.6\n'
    desk = Desk(tmp_path, f"lpp = 40.0\ndraft = 3.0\n{hull}{edit}")
    wanted = round(figures(desk)["cb"] - 0.005, 3)
    desk.slide("cb", wanted)
    assert figures(desk)["cb"] == pytest.approx(wanted, abs=5e-4)
    for key, value in (("lpp", 50), ("draft", 2.6)):
        desk.slide(key, value)
    assert desk.values["hull"]["edits"][0]["at"][0] == 25 and not desk.vessel.hull.notes


def test_what_is_in_her_follows_her_size_and_keeps_to_its_frames(tmp_path):
    house = '[[deckhouses]]\nname = "House"\nx = [2.0, 8.0]\ny = [-2.0, 2.0]\nheight = 2.4\n'
    desk = Desk(tmp_path, BOX + house)
    for key, value in (("lpp", 43), ("beam", 12), ("depth", 6)):
        desk.slide(key, value)
    vessel = desk.vessel
    assert vessel.tanks[0].capacity == pytest.approx(40 * 43 / 40 * 1.2 * 1.2)
    assert vessel.compartments[0].bounds[1, 0] == vessel.arrangement.bulkheads[0].x == vessel.tanks[0].bounds[0, 0]
    assert vessel.lightship.weights[0].cog == (21.5, 0, 3) and vessel.lightship.weights[0].mass == 800
    assert vessel.blocks[0].bounds.ravel() == pytest.approx([2.15, -2.4, 6, 8.6, 2.4, 8.4])
    assert "gave way" in desk.slide("depth", 1.5)["words"] and desk.values["draft"] == 0.5


@pytest.mark.sampled("bulker", "ferry", "supply", "yacht")
@pytest.mark.parametrize("name", type_names())
def test_a_type_that_is_made_small_floats_level_at_her_draft(tmp_path, name):
    desk = Desk(tmp_path, start=("type", name))
    sizes = {key: round(0.3 * desk.sliders[key]["value"], 2) for key in ("lpp", "beam", "depth", "draft")}
    for key, value in sizes.items():
        desk.slide(key, value)
    (floating,) = hk.intact_stability(desk.vessel)
    assert [floating.draft_aft, floating.draft_fore] == pytest.approx([sizes["draft"]] * 2, rel=0.01)


def test_a_catamarans_hulls_are_spaced_and_her_tanks_go_with_them(tmp_path):
    desk = Desk(tmp_path, start=("type", "catamaran"))
    desk.change("add", name="Tank")
    before = desk.vessel.tanks[0]
    desk.slide("spacing", 8.0)
    after = desk.vessel.tanks[0]
    assert after.capacity == pytest.approx(before.capacity) and after.mesh.centroid[1] == pytest.approx(4.0, abs=1e-3)


def test_a_released_table_becomes_a_net_with_her_figures_and_her_comments(tmp_path):
    for name in ("tug.toml", "tug.csv"):
        shutil.copy(RELEASED / name, tmp_path)
    desk = Desk(tmp_path, start=("file", "tug.toml"))
    before, first = figures(desk), desk.text
    assert desk.ask("hull")["handles"] is None and "root mean square" in desk.change("make net")["words"]
    assert figures(desk)["volume"] == pytest.approx(before["volume"], rel=2e-3)
    assert sorted(comments_in(desk.text)) == sorted(comments_in(first)) and desk.ask("marks")["gaps"]


def test_many_moves_leave_the_file_no_longer(tmp_path):
    desk, chance = Desk(tmp_path, ROUND), np.random.default_rng(3)
    for _ in range(40):
        label = f"Point {chance.integers(2, 6)}, {chance.integers(2, 6)}"
        desk.change("move points", moves={label: chance.normal(0, 0.02, 3).tolist()})
    assert desk.text.count("\n") == ROUND.count("\n") and len(desk.text) < len(ROUND) + 4 * points(desk).size
