"""Each public function's docstring gives every argument, its result, and an example that runs."""

import doctest
import inspect
import re

import pytest

import hullkit as hk

FUNCTIONS = [name for name in hk.__all__ if inspect.isfunction(getattr(hk, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_docstring_gives_every_argument_and_the_result(name):
    text, signature = inspect.getdoc(getattr(hk, name)), inspect.signature(getattr(hk, name))
    arguments = text.partition("\nArgs:\n")[2].partition("\n\n")[0]
    assert re.findall(r"^    \**(\w+):", arguments, re.MULTILINE) == list(signature.parameters)
    assert "\nReturns:\n" in text or signature.return_annotation is None


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_docstrings_example_runs_and_its_results_show_in_a_notebook(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(getattr(hk, name)), {}, name, None, None)
    assert any(f"hk.{name}(" in line.source for line in example.examples)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    assert not runner.run(example, out=report.append, clear_globs=False).failed, "".join(report)
    for value in example.globs.values():
        assert not hasattr(value, "_repr_html_") or "<table>" in value._repr_html_()
