"""A pytest plug-in that writes the table of docs/validation.md from the comparisons that the tests themselves make.

A test marked `compared(source, *labels)` gives a row for each `pytest.approx` in it, in the order of their lines. An
empty label leaves one out. Of several values, the row shows the one that differs most. `{name}` in a label or the
source stands for that parameter, and gives a row for each.
"""

import sys
from pathlib import Path

import numpy as np
import pytest

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"
START, END = "| Comparison | Values |", "\n## Ship types"
rows = {}


def _flat(values, order):
    values = [values[key] for key in order] if isinstance(order, dict) else values
    if isinstance(values, list | tuple):
        return np.concatenate([_flat(each, None) for each in values])
    return np.ravel(values).astype(float)


@pytest.fixture(autouse=True)
def _recorded(request, monkeypatch):
    made, approx = {}, pytest.approx

    class Recorder:
        __array_ufunc__ = None

        def __init__(self, expected, rel=None, abs=None):
            self.expected, self.rel, self.abs, self.line = (
                expected,
                rel,
                abs,
                (sys._getframe(1).f_lineno, sys._getframe(1).f_lasti),
            )

        def __eq__(self, actual):
            agrees = actual == approx(self.expected, rel=self.rel, abs=self.abs)
            pairs = np.column_stack(
                np.broadcast_arrays(*(_flat(each, self.expected) for each in (actual, self.expected)))
            )
            made.setdefault(self.line, []).append((pairs, self.rel, self.abs, agrees))
            return agrees

    monkeypatch.setattr(pytest, "approx", Recorder)
    yield
    source, *labels = request.node.get_closest_marker("compared").args
    assert len(made) >= len(labels), "a label has no comparison: is HULLKIT_REFERENCE set?"
    names = request.node.callspec.params if hasattr(request.node, "callspec") else {}
    for label, line in zip(labels, sorted(made), strict=False):
        if label:
            rows.setdefault((label.format(**names), source.format(**names)), []).extend(made[line])


def _row(label, source, found):
    (_, rel, absolute, _), (ours, theirs) = found[0], np.concatenate([each[0] for each in found]).T
    shared = rel is not None or absolute is None
    gaps = (ours - theirs) / (np.where(theirs == 0, 1, np.abs(theirs)) if shared else 1)
    worst, scale, unit = np.abs(gaps).argmax(), 100 if shared else 1, " %" * shared
    gap = "Rounding" if abs(gaps[worst]) < 1e-12 else f"{scale * gaps[worst]:+.2g}{unit}"
    limit = f"{scale * ((rel or 1e-6) if shared else absolute):.2g}{unit}"
    limit = limit if all(each[3] for each in found) else f"**Misses {limit}**"
    cells = [label, str(len(ours)), *(f"{round(each[worst], 10):z.7g}" for each in (ours, theirs)), gap, limit, source]
    return f"| {' | '.join(cells)} |\n"


def pytest_sessionfinish(exitstatus):
    if exitstatus == 0:
        text = PAGE.read_text(encoding="utf-8")
        table = f"{START} Ours | Theirs | Difference | Limit | Source |\n{'|---' * 7}|\n"
        table += "".join(_row(*key, found) for key, found in rows.items())
        PAGE.write_text(text[: text.index(START)] + table + text[text.index(END) :], encoding="utf-8")
