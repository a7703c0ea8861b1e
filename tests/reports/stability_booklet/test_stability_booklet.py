"""The stability booklet: its contents, its pages, and its tables as a master would use them."""

import html
import re
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader

import hullkit as hk
from hullkit.reports.chapter import Chapter
from hullkit.reports.chapters import arrangement, damage, hull, rules
from hullkit.reports.chapters.stability import Intact, intact
from hullkit.reports.stability_booklet.by_hand import by_hand
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.reports.stability_booklet.pages import write_stability_booklet
from hullkit.rules import heeling_limits
from hullkit.stability.even_loads import at_displacement
from hullkit.vessel.cargo.bulk import Stowed
from tests.vessels import barge, example, weight

ITEMS = (
    "ship|use|Plans|cross "
    "curves|Cargo|Tanks|limits|conditions|Methods|flooding|Cross-flooding|Guidance|index|inclining|in service"
)
AWKWARD = "#pagebreak() <b>$x$ *Hold* @a \\"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A barge with grain, timber, ice, a crane, damage, an index and an inclining test; and names that are markup."""
    tanks = [{"name": "Fuel", "x": [1, 5], "y": [0, 4], "z": [0, 2], "fluid": "diesel", "mirrored": True}]
    rooms = [{"name": "Aft", "x": [0, 10]}, {"name": AWKWARD, "x": [10, 30], "y": [-3, 3], "cargo": True}]
    rooms += [{"name": "Wing", "x": [10, 30], "y": [3, 5], "mirrored": True}, {"name": "Fore", "x": [30, 40]}]
    rice = {"*": {"cargo": "rice", "stowage_factor": 1.3, "mass": 333}}
    conditions = [{"name": "Rice", "fill": {"Fuel": 0.37}, "holds": rice, "ice": True}]
    conditions += [{"name": "Lift", "suspended": {"mass": 5, "point": [20, 8, 12]}}]
    conditions += [{"name": "Logs", "timber": {"mass": 90, "x": [5, 35], "y": [-5, 5], "z": [6, 8]}, "soaked": True}]
    ship = barge(
        name=AWKWARD,
        hull={"form": "barge", "beam": 10, "depth": 6, "bow_rake_length": 8},
        weights=[weight(700, 18.3, 2.6) | {"x": [0, 40]}],
        tanks=tanks,
        compartments=rooms,
        conditions=conditions,
        criteria=["is-general"],
        openings=[{"name": "Duct", "point": [20, 0, 0.2], "kind": "cross-flooding", "between": ["Wing P", "Wing S"]}],
        damage=[{"flooded": ["Wing S"], "stages": 1}],
        subdivision={"deepest": {"gm": 1}, "partial": {"gm": 1}, "light": {"draft": 1.8, "gm": 2}},
        draft_marks=[{"name": "Aft", "x": 2}, {"name": "Fore", "x": 30}],
        inclining={"drafts": {"Aft": 2, "Fore": 2}, "pendulum": 4, "moves": [{"moment": 30, "deflection": 0.07}]},
        booklet={"owner": AWKWARD, "guidance": [AWKWARD], "crane_chart": [[8, 5]]},
        stability={"slack_tanks": "rule"},
        strength={},
    )
    folder = tmp_path_factory.mktemp("booklet")
    lacks, (document,) = write_stability_booklet(ship, chapters_of(ship, folder), folder)
    document.write(folder)
    pages = [page.extract_text() for page in PdfReader(folder / "stability" / "stability-booklet.pdf").pages]
    return ship, (folder / "stability" / "stability-booklet.html").read_text(encoding="utf-8"), pages, lacks


@pytest.fixture
def written(made):
    return made[:3]


def chapters_of(ship, folder):
    steps = arrangement.arrangement, hull.hydrostatics, damage.stability_and_damage, rules.strength, rules.freeboard
    return [chapter for step in steps for chapter in step(ship, folder)]


def tables(page):
    """Each with the heading or the caption before it."""
    found = []
    for title, caption, body in re.findall(
        r"(?:<h3[^>]*>([^<]*)</h3>\s*<div[^>]*>\s*)?<table[^>]*>\s*(?:<caption>(.*?)</caption>)?(.*?)</table>",
        page,
        re.DOTALL,
    ):
        rows = [
            list(map(html.unescape, re.findall(r"<t[hd](?: [^>]*)?>(.*?)</t[hd]>", row)))
            for row in body.split("</tr>")[:-1]
        ]
        found.append((html.unescape(caption or title), rows))
    return found


def test_it_has_the_codes_contents_in_order_on_numbered_pages_that_its_contents_name(written):
    _, page, pages = written
    titles = re.findall(r"<h2[^>]*>(.*?)</h2>", page)
    assert all(
        word in title and title.startswith(f"{at}. ")
        for at, (word, title) in enumerate(zip(ITEMS.split("|"), titles, strict=True), 1)
    )
    assert "Signature" in pages[0] and all(f"Page {at} of {len(pages)}" in text for at, text in enumerate(pages[1:], 2))
    contents = next(text for text in pages if text.startswith("Contents"))
    for title in titles:
        assert title in pages[int(re.search(rf"{re.escape(title)}[ .]*(\d+)", contents)[1]) - 1]
    assert set(re.findall(r'href="#(.*?)"', page)) <= set(re.findall(r'id="(.*?)"', page))


def test_users_text_stays_text(written):
    _, page, pages = written
    assert "<b>$x$" not in page and html.escape(AWKWARD) in page and AWKWARD in " ".join(pages[0].split())


def test_what_the_file_lacks_is_shown_to_the_master_and_its_key_to_the_designer(written, made):
    assert "Missing:</b> the load that each deck may carry." in written[1]
    missing = " ".join(row[2] for row in made[3][0].parts[0].rows)
    assert all(
        key in missing
        for key in ("builder", "deck_loads", "permanent_ballast", "crane_heel", "[standard_conditions]", "[[weights]]")
    )
    assert not any(key in missing for key in ("owner", "[[openings]]", "[inclining]", "crane_chart", "draft_marks"))


def test_the_printed_tables_give_the_programs_drafts_and_gm(written):
    """Only the masses are taken from the worked example. All else is read from the page, and worked again here."""
    ship, page, _ = written
    found = tables(page)

    def read(rows, by, value, *names):
        columns = dict(zip(rows[0], zip(*(row for row in rows[1:] if "-" not in row), strict=True), strict=True))
        return [np.interp(value, np.array(columns[by], float), np.array(columns[name], float)) for name in names]

    known, items = dict(found[::-1]), []
    for name, mass, x, _, _, z, *_ in known["Step 1"][1:-1]:
        mass, moment = float(mass), 0.0
        if name.startswith("Fuel"):
            x, z = read(known["Fuel P"], "Mass (t)", mass, "LCG (m)", "VCG (m)")
            moment = float(known["Capacities and free surfaces"][1][-2])
        elif name.endswith("rice"):
            x, z = read(known[AWKWARD], "Volume (m³)", 1.3 * mass, "LCG (m)", "VCG (m)")
        items.append((mass, mass * float(x), mass * float(z), moment))
    mass, *moments = np.sum(items, axis=0)
    (lcg, kg, loss), rows = np.divide(moments, mass), []
    for caption, table in found:
        if match := re.fullmatch(r"Hydrostatics, trim (.*) m", caption):
            trim, (draft, lcb, kb, km) = (
                float(match[1]),
                read(table, "Displacement (t)", mass, "Draft (m)", "LCB (m)", "KB (m)", "KMt (m)"),
            )
            rows.insert(0, (lcb + (kg - kb) * trim / 40, draft + trim / 2, draft - trim / 2, km - kg - loss))
    centres, *figures = np.transpose(rows)
    (result,) = hk.intact_stability(ship, condition="Rice")
    expected = pytest.approx([result.draft_aft, result.draft_fore, result.gm], abs=0.01)
    assert [np.interp(lcg, centres, each) for each in figures] == expected and abs(result.trim) > 0.05
    assert [float(row[1]) for row in known["Step 4"][-3:]] == expected


@pytest.mark.parametrize("name", ["coaster", "trawler", "tug", "ferry"])
@pytest.mark.sampled("coaster")
def test_every_condition_of_an_example_can_be_worked_by_hand_to_a_centimetre(name):
    vessel = example(name)
    results = hk.intact_stability(vessel, criteria=[])
    found = Findings(
        vessel, [Chapter("Intact stability", "", results=Intact({each.name: each for each in results}, {}))]
    )
    for result in results:
        hand = by_hand(found, vessel.loaded[result.name]).results
        assert hand[-3:] == pytest.approx((result.draft_aft, result.draft_fore, result.gm), abs=0.01)


@pytest.mark.parametrize("kg", [6.0, 7.5, 8.0])
def test_the_permissible_grain_moment_just_passes_the_grain_code(kg):
    ship = barge(kg, 6, 10, 20, 120)
    most = heeling_limits.permissible_moment(at_displacement(ship, 14760, 0), kg, heeling_limits.GRAIN)
    for factor, passed in ((0.995, True), (1.005, False)):
        stowed = Stowed("Hold", "rice", 0, 0, 0, 1.0, factor * most, weight=None)
        laden = replace(ship, lightship=replace(ship.lightship, holds=(stowed,)))
        assert hk.intact_stability(laden)[0].passed is passed


@pytest.mark.slow
@pytest.mark.parametrize("name", ["coaster", "trawler"])
def test_the_examples_build_a_booklet_in_which_nothing_fails(name, tmp_path):
    hk.build(example(name), tmp_path)
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "stability" / "stability-booklet.pdf").pages)
    assert "FAIL" not in text and ("Permissible grain moments" if name == "coaster" else "allowance for ice") in text


def test_a_film_in_the_foot_of_a_tall_tank_is_read_from_its_table():
    parts = [{"x": [10, 30], "y": [0, 5], "z": [0, 0.4]}, {"x": [10, 30], "y": [4.5, 5], "z": [0, 6]}]
    tanks = [{"name": "J", "parts": parts, "fluid": "sea water", "permeability": 1.0, "mirrored": True}]
    ship = barge(tanks=tanks, conditions=[{"name": f"At {fill}", "fill": {"J": fill}} for fill in (0.01, 0.39, 0.45)])
    found = Findings(ship, intact(ship))
    moments = [by_hand(found, condition).items[-1].fsm for condition in ship.loaded.values()]
    assert moments == pytest.approx([1.025 * 20 * breadth**3 / 12 for breadth in (5, 5, 0.5)], abs=1.0)


def test_no_key_or_word_of_the_program_reaches_the_master(written):
    words = " ".join(written[2]).replace(AWKWARD, "")
    pattern = (
        r"`|\[\[|\[[a-z]{4,}\]|[a-z]_[a-z]|\.(?:toml|csv|pdf|dxf)|\bis-[a-z]|= true|\b[Gg]ive\b|\b(?:file|key|mesh)\b"
    )
    assert [words[hit.start() - 40 : hit.end() + 40] for hit in re.finditer(pattern, words)] == []
