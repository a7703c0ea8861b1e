"""The manual's examples run, its links lead somewhere, and it leaves nothing out.

A block with a file's name after its language is added to the end of that file, or with `top` to its start. Other
TOML is added, page by page, to a barge.
"""

import re
import runpy
import shlex
import subprocess
import tomllib

import pytest
import typer

import hullkit as hk
from hullkit.appendages.kinds import KINDS
from hullkit.cli.commands import app
from hullkit.formats.registry import FORMATS, function
from hullkit.forms.net.typed_net import TypedNet
from hullkit.forms.registry import FORMS
from hullkit.rules.criteria import Rulebook
from hullkit.schema.keys import _inner_table
from hullkit.vessel_file.hulls.hull_table import FileHull, FormHull
from hullkit.vessel_file.hulls.whole_hull import BodyKeys
from hullkit.vessel_file.vessel_keys import VesselKeys
from tests import hulls
from tests.hulls import ROOT
from tests.vessels import barge, weight

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [hulls.ROOT / "README.md", *sorted(hulls.ROOT.glob("docs/*.md"))]
}
LONG = ("surfaces", "strength-and-rules", "check")
STUDIES = {
    "damage": hk.damage_stability,
    "inclining": hk.inclining_test,
    "power": hk.required_power,
    "freeboard": hk.load_line,
}
STUDIES |= {"cost": hk.estimate, "rooms": hk.arrangement_table, "search": lambda ship: hk.sweep(ship, workers=1)}


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(path, id=path.stem, marks=pytest.mark.slow if path.stem in LONG or "study-" in path.stem else ())
        for path, text in PAGES.items()
        if "```" in text
    ],
)
def test_a_pages_examples_run(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_examples(PAGES[page], run, tmp_path)


def of_the_first_release(*words):
    done = subprocess.run(["git", *words], cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    return pytest.skip("the first release is not in this checkout's history") if done.returncode else done.stdout


@pytest.mark.slow
def test_the_first_releases_examples_run_unchanged(run, tmp_path, monkeypatch):
    pages = of_the_first_release("ls-tree", "--name-only", "b005452", "README.md", "docs/").split()
    for page in (each for each in pages if each.endswith(".md")):
        (folder := tmp_path / page).mkdir(parents=True)
        monkeypatch.chdir(folder)
        run_examples(of_the_first_release("show", f"b005452:{page}"), run, folder)


def save_block(folder, name, text):
    file = folder / name.removesuffix(" top")
    so_far = file.read_text(encoding="utf-8") if file.exists() else ""
    file.write_text(text + so_far if name.endswith(" top") else so_far + text, encoding="utf-8")


def run_examples(page, run, tmp_path):
    tables, scope = {"weights": [weight(900, 20, 3, name="Lightship")]}, {}
    for language, name, text in re.findall(r"^```(\w*) ?(.*)\n((?s:.*?))^```", page, re.MULTILINE):
        if name:
            save_block(tmp_path, name, text)
        elif language == "python":
            exec(text, scope)
        elif language == "sh":
            for words in (shlex.split(line, comments=True) for line in text.splitlines()):
                assert words[:1] != ["hullkit"] or run(*words[1:]).status == 0, words
        elif language == "toml" and "hull" in (values := tomllib.loads(text)):
            if "lpp" in values:
                hk.new("tug", folder := tmp_path / str(len(text)))
                (folder / "own.toml").write_text(text, encoding="utf-8")
                assert hk.load_hull(folder / "own.toml").volume > 0
        elif language == "toml":
            ship = barge(**(tables := tables | values))
            assert hk.intact_stability(
                ship, criteria=[each["name"] for each in values.get("criteria_sets", ())] or None
            )
            assert all(STUDIES[key](ship) for key in values.keys() & STUDIES)


def keys_of(model):
    inner = filter(None, (_inner_table(field.annotation) for field in model.model_fields.values()))
    return set(model.model_fields).union(*map(keys_of, inner))


def test_every_key_command_function_and_set_is_in_the_manual():
    code = " ".join(
        re.findall(r"```.*?```|`.*?`", " ".join(text for path, text in PAGES.items() if path.stem != "keys"), re.DOTALL)
    )
    names = {*hk.__all__, *typer.main.get_command(app).commands, *Rulebook().sets}
    names = names.union(
        *map(keys_of, (VesselKeys, FileHull, FormHull, BodyKeys, TypedNet, *FORMS.values(), *KINDS.values()))
    )
    assert names - set(re.findall(r"[\w-]+", code)) == set()


def test_the_reference_of_keys_is_current():
    assert PAGES[ROOT / "docs" / "keys.md"] == runpy.run_path(str(ROOT / "docs" / "keys.py"))["page"](), (
        "Run: make keys"
    )


def test_every_link_leads_to_a_page_and_a_heading():
    for page, text in PAGES.items():
        for file, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / file).resolve() if file else page
            assert target.is_file(), (page.name, file)
            titles = re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.MULTILINE)
            assert heading in ["", *(re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles)]


def test_the_table_of_formats_is_the_registrys_and_each_of_its_functions_exists():
    for each in FORMATS:
        extensions = ", ".join(f"`{extension}`" for extension in each.extensions.split())
        row = f"| {each.name} | {extensions} | {'Yes' if each.reader else ''} | {each.holds} |"
        assert row in PAGES[ROOT / "docs" / "commands.md"]
    assert all(callable(function(name)) for each in FORMATS for name in (each.reader, each.writer) if name)


def test_the_python_reference_lists_each_public_name_once_and_the_first_page_each_page():
    assert sorted(re.findall(r"^- `(\w+)`", PAGES[ROOT / "docs" / "python.md"], re.MULTILINE)) == sorted(hk.__all__)
    listed = set(re.findall(r"\]\(([\w-]+\.md)\)", PAGES[ROOT / "docs" / "README.md"]))
    assert listed == {path.name for path in PAGES} - {"README.md"}
