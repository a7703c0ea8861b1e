"""The page's text, its queue and its files, in Chromium. Each figure is checked against the command's."""

import random
import tomllib

import numpy as np
import pytest
import trimesh

import hullkit as hk
from tests.workbench.asking import BOX
from tests.workbench.driving import Bench, assert_as_the_commands, assert_shown, served

BEAM, DEPTH = (f'[data-key="{key}"] [type=number]' for key in ("beam", "depth"))
EDITOR = "#editor textarea"


def slowed(bench):
    """Each change takes a while, as on a large ship."""
    bench.page.evaluate("""() => {
        const quick = fetch;
        window.fetch = async (...asked) => {
            if (asked[0].endsWith("/change")) await new Promise((done) => setTimeout(done, 150));
            return quick(...asked);
        };
    }""")
    return bench


def test_the_tug_is_shown_whole_at_1280_pixels_and_her_hull_at_960(bench, run):
    page, path = bench.pick("examples", "tug").page, bench.folder / "tug" / "tug.toml"
    assert "token" not in page.url
    red, _, blue = bench.colours().T
    assert (red > blue + 25).sum() > 200 and (blue > red + 25).sum() > 300  # her bottom and her topsides
    assert_as_the_commands(bench, run, path, "Departure")
    total = next(row["total"] for row in run("resistance", path, "--json").json if row["speed"] == 10)
    assert float(page.locator("#drag b").first.inner_text()) == pytest.approx(total, abs=0.006)

    page.select_option("#damage", "Collision")
    case = next(each for each in run("damage", path, "--json").json if each["name"] == "Collision")
    assert_shown(bench.settled().figures("stability"), case)
    assert page.inner_text("#judged") == "Departure, damaged: Collision" and "Intact" in page.inner_text("#overview")
    assert "Departure: pass" in page.inner_text("#damaged")

    page.select_option("#damage", "")
    page.set_viewport_size({"width": 1280, "height": 800})
    for tab in ("load", "shape"):
        cut = bench.click(f"#{tab}-tab").page.locator(
            ".label, #criteria td, .named *, .slider > span, .word, [role=tab]"
        )
        assert (
            cut.evaluate_all("all => all.filter(each => each.scrollWidth > each.clientWidth + 1 && each.clientWidth)")
            == []
        )
    assert "m·rad" in page.inner_text("#criteria")
    page.set_viewport_size({"width": 960, "height": 700})
    for view in ("#body", "#profile", "#plan", "#scene", BEAM):
        box = bench.settled().page.locator(view).bounding_box()
        assert (
            box["x"] + box["width"] <= 960 and box["y"] + box["height"] <= 700 and (view == BEAM or box["width"] > 180)
        )


def test_undo_takes_back_what_was_half_typed_and_redo_returns_it(box):
    deeper = slowed(box).enter(DEPTH, 5.6).text
    box.page.fill(BEAM, "13")
    assert box.press("Control+z").text == deeper and box.page.input_value(BEAM) == "10"
    assert box.press("Control+y").values["hull"] == {"form": "barge", "beam": 13, "depth": 5.6}


def test_a_redrawing_takes_neither_the_focus_nor_a_half_typed_figure(box):
    slowed(box).page.fill(BEAM, "12")
    box.page.fill(DEPTH, "5.")
    box.page.wait_for_selector('[data-key=volume] b:text("960.00")')
    box.settled().page.keyboard.type("25")
    assert box.press("Enter").values["hull"]["depth"] == 5.25


def test_typing_in_the_editor_and_a_change_on_its_way_are_both_kept(box):
    slowed(box).page.fill(BEAM, "12")
    box.page.focus(EDITOR)
    box.page.keyboard.press("Control+End")
    box.page.keyboard.type("# typed meanwhile", delay=25)
    assert box.settled().values["hull"]["beam"] == 12 and box.text.endswith("\n# typed meanwhile")


def test_a_change_that_makes_no_hull_is_refused_and_a_slider_mends_a_broken_text(box):
    assert box.enter(BEAM, 0).text == BOX and "beam" in box.page.inner_text("#trouble")
    assert box.page.input_value(BEAM) == "10"
    box.enter(EDITOR, BOX.replace("beam = 10.0", "beam = 0.0")).page.fill(BEAM, "11")
    assert box.saved().path.read_text(encoding="utf-8") == BOX.replace("beam = 10.0", "beam = 11.0")


def test_an_error_is_shown_at_its_line_over_the_last_good_ship(box):
    before = box.figures("hydrostatics")
    for old, new, line in [("beam = 10.0", "beam = ", 12), ("depth", "dept", 13), ("is-general", "is-genral", 6)]:
        box.enter(EDITOR, BOX.replace(old, new))
        assert box.page.inner_text("#error").startswith(f"Line {line}.") and box.figures("hydrostatics") == before
        assert box.page.get_attribute("#stability", "data-state") == "stale"
        assert box.page.locator("#editor .faulty").count() == 1
    box.enter(EDITOR, BOX)
    assert box.page.is_hidden("#error") and not box.page.locator("[data-state=stale]").count()


def test_an_answer_to_an_older_text_is_never_current(box):
    held = []
    box.page.route("**/api/stability", lambda route: held.append(route))
    for beam in (11, 12):
        box.page.fill(EDITOR, BOX.replace("beam = 10.0", f"beam = {beam}"))
        box.page.wait_for_selector("#views[data-state=current]")
    with box.page.expect_request("**/api/stability"):
        held[0].continue_()
    assert box.page.get_attribute("#stability", "data-state") == "working"
    box.page.unroute("**/api/stability")
    assert float(box.settled().figures("stability")["draft_aft"]) == pytest.approx(800 / 40 / 12, abs=1e-3)


def test_another_editors_change_shows_up_and_is_never_overwritten_unasked(box):
    box.path.write_text(theirs := BOX.replace("beam = 10.0", "beam = 11.0"), encoding="utf-8")
    box.page.wait_for_selector('[data-key=volume] b:text("880.00")')
    mine = box.settled().enter(BEAM, 9).text
    box.path.write_text(theirs := theirs + "# theirs\n", encoding="utf-8")
    box.page.keyboard.press("Control+s")
    box.page.wait_for_selector("#conflict:visible")
    assert box.path.read_text(encoding="utf-8") == theirs and box.text == mine
    assert box.click("#take").text == theirs and box.click("#undo").text == mine
    box.path.write_text(theirs + "# again\n", encoding="utf-8")
    box.page.click("#keep")
    box.page.wait_for_selector("#save[data-dirty=false]")
    assert box.path.read_text(encoding="utf-8") == mine


def test_unsaved_work_outlives_a_reload_and_the_server(workbench, tmp_path):
    (path := tmp_path / "box.toml").write_text(BOX, encoding="utf-8")
    with served(path) as address:
        bench = Bench(workbench[2], address).settled()
        bench.page.select_option("#condition", "Sea")
        mine = bench.enter(BEAM, 12).text
        bench.page.reload()
        assert bench.settled().text == mine and bench.page.input_value("#condition") == "Sea"
        bench.page.wait_for_selector("body[data-kept=true]")
        bench.page.close()
    with served(path) as address:
        bench = Bench(workbench[2], address).settled()
        assert bench.text == mine and path.read_text(encoding="utf-8") == BOX
        assert bench.click("#undo").text == BOX
        bench.page.wait_for_selector("body[data-kept=true]")
        bench.page.close()
    assert list(tmp_path.iterdir()) == [path]


def test_names_stay_text(box):
    name, text = "<img src=x onerror=alert(1)>", BOX
    for old in ('"Pontoon"', '"Wing"', '"Sea"', '"Steel"'):
        text = text.replace(old, f'"{name}"')
    box.enter(EDITOR, text).click("#arrange-tab")
    assert box.page.inner_text("#name") == name and box.page.inner_text("#things").count(name) == 2
    assert name in box.click("#load-tab").page.inner_text("#tanks")
    box.enter(EDITOR, text.replace('"barge"', f'"{name}"'))
    assert name in box.page.inner_text("#error") and box.page.locator("img").count() == 1


def test_a_new_vessel_is_named_and_saved_under_another_name(bench):
    bench.page.fill("#new-name", "Sea Otter")
    bench.pick("types", "trawler").enter('[data-key="cb"] [type=number]', 0.55)
    assert float(bench.figures("hydrostatics")["cb"]) == pytest.approx(0.55, abs=0.001)
    assert (
        bench.page.inner_text("#file") == "sea-otter.toml · not saved" and bench.page.inner_text("#verdict") == "guess"
    )
    for name in ("box", "otter"):
        bench.click("#save-as").page.fill("#save-name", name)
        assert ("already" in bench.press("Enter").page.inner_text("#trouble span")) == (name == "box")
    assert hk.load_vessel(bench.folder / "otter.toml").name == "Sea Otter" and bench.path.read_text() == BOX


def test_the_start_page_changes_no_hidden_vessel_and_a_double_click_opens_one(box):
    mine = box.enter(BEAM, 12).text
    box.page.click("#home")
    box.page.keyboard.press("Control+z")
    box.page.locator("#examples").get_by_label("spoil-barge").dblclick()
    assert box.settled().values["lpp"] != 40 and [each.name for each in box.folder.glob("spoil*")] == ["spoil-barge"]
    box.page.click("#home")
    assert box.pick("vessels", "box.toml").text == mine


def test_a_hull_file_that_is_mended_gets_its_own_length(bench, tmp_path):
    trimesh.creation.box(bounds=[[0, -2000, 0], [20000, 2000, 3000]]).export(tmp_path / "block.stl")
    bench.page.set_input_files("#upload", tmp_path / "block.stl")
    bench.page.wait_for_selector("#error:visible")
    bench.enter(EDITOR, bench.text + 'units = "mm"\n').page.wait_for_selector('#name:text("block")')
    assert bench.settled().values["lpp"] == 20 and bench.figures("hydrostatics")["cb"] == "1.000"
    trimesh.creation.box(bounds=[[0, -2500, 0], [20000, 2500, 3000]]).export(bench.folder / "block.stl")
    bench.page.wait_for_selector('[data-key=bwl] b:text("5.000")')


def test_an_export_keeps_an_edited_file_and_the_booklet_opens_with_its_links(box):
    stl = box.folder / "exports" / "box.stl"
    for _ in range(2):
        box.page.select_option("#export", ".stl")
        box.page.wait_for_selector("#export:disabled")
        with box.page.expect_download() as download:
            box.page.click("#job li button")
        assert trimesh.load(download.value.path(), file_type="stl").volume == pytest.approx(40 * 10 * 5)
        stl.write_text("mine")
    assert stl.with_stem("box.edited").read_text() == "mine"

    slowed(box).page.fill(BEAM, "12")
    box.page.click("#build")
    with box.page.expect_popup() as opened:
        box.page.get_by_text("Open the booklet").click()
    assert "Save it now" in box.dialogs[-1] and "984" in opened.value.inner_text("body")  # 40 x 12 x 2 x 1.025
    opened.value.click('a[href$="stability-booklet.html"]')
    assert "Pontoon" in opened.value.inner_text("h1") and opened.value.url.endswith("stability-booklet.html")
    opened.value.close()


def test_the_heel_slider_gives_the_wall_sided_lever_on_either_side(box):
    bm, kg, heel = 100 / 24, (800 * 2.5 + 20 * 6) / 820, np.radians(15)
    lever = np.sin(heel) * (1 + bm - kg + bm * np.tan(heel) ** 2 / 2)
    assert box.enter("#heel", -15).page.inner_text("#pose-words") == f"Heel 15.0° to port · GZ {lever:.3f} m"
    assert box.page.locator("#gz .cursor").count() == 1 and "GZ to port" in box.page.text_content("#gz")
    assert box.click("#rest").page.input_value("#heel") == "0"
    assert "null" not in box.enter(EDITOR, BOX.replace("800.0", "2800.0")).page.inner_text("#stability")


@pytest.mark.sampled("0")
@pytest.mark.parametrize("seed", range(4))
def test_undo_returns_the_first_text_after_a_quick_random_walk(bench, run, seed):
    chance, page = random.Random(seed), bench.pick("vessels", "chined.toml").page
    first = bench.text

    def nudge():
        page.click("#shape-tab")
        bench.point("profile", f"Point {chance.randint(2, 4)}, {chance.randint(2, 3)}").focus()
        for key in chance.choices(["ArrowUp", "ArrowDown", "Shift+ArrowLeft"], k=3):
            page.keyboard.press(key)

    def slide():
        page.click("#shape-tab")
        key, usual = chance.choice([("lpp", 12), ("beam", 3.7), ("sheer_fore", 0.3), ("stem_rake", 40)])
        page.fill(f'[data-key="{key}"] [type=number]', f"{usual * chance.uniform(0.9, 1.1):.2f}")

    def add():
        page.click("#arrange-tab")
        page.get_by_label(f"Add {chance.choice(['tank', 'bulkhead', 'deckhouse', 'weight'])}", exact=True).click()

    def load():
        page.click("#load-tab")
        page.click(chance.choice(["#add-condition", "#add-weight"]))

    def type_comment():
        page.focus("#editor textarea")
        page.keyboard.press("Control+Home")
        page.keyboard.type("# x\n")

    for _ in range(18):
        chance.choice([nudge, nudge, slide, add, load, type_comment, lambda: page.keyboard.press("Control+z")])()
    last = bench.saved().text
    assert last != first and tomllib.loads(last) and bench.page.is_hidden("#error")
    assert_as_the_commands(bench, run, bench.folder / "chined.toml", page.input_value("#condition"))
    assert bench.press(*["Control+z"] * 60).text == first
