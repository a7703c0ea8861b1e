"""Results as tables in a notebook."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from html import escape
from typing import Any, TypeVar

import numpy as np

from hullkit.output.tables import Column, cells, columns, cross_table, number_column, text_column

Row = TypeVar("Row")
_MOST_ROWS = 200
_VERDICTS = {True: "pass", False: "FAIL", None: "not assessed"}


class Result:
    """A dataclass that a public function returns."""

    def _repr_html_(self) -> str:
        return "".join(_parts(self))


class Results(list[Row]):
    """A list of results of one kind, which a notebook shows as one table."""

    def _repr_html_(self) -> str:
        notes = dict.fromkeys(note for row in self for note in getattr(row, "notes", ()))
        return _listed("", self) + _notes(list(notes))


def html_table(caption: str, rows: Sequence[Sequence[str]]) -> str:
    head = "".join(f"<th>{escape(cell)}</th>" for cell in rows[0])
    body = "".join(
        "<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>" for row in rows[1 : _MOST_ROWS + 1]
    )
    more = f"<p>The first {_MOST_ROWS} of {len(rows) - 1} rows.</p>" if len(rows) - 1 > _MOST_ROWS else ""
    title = f"<caption>{escape(caption)}</caption>" if caption else ""
    return f"<table>{title}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{more}"


def _notes(notes: Sequence[str]) -> str:
    return "<ul>" + "".join(f"<li>{escape(note)}</li>" for note in notes) + "</ul>" if notes else ""


def _single_figures(rows: Sequence[Any]) -> list[Column]:
    """A column for each field that holds one number, one word or one verdict."""
    table = []
    for item in (item for item in fields(rows[0]) if item.repr):
        values = [getattr(row, item.name) for row in rows]
        label, stated = item.name.replace("_", " ").capitalize(), [value for value in values if value is not None]
        if item.name == "passed":
            table.append(text_column("passed", "Verdict", (_VERDICTS[value] for value in values)))
        elif not any(value != "" for value in stated if np.isscalar(value)) or not all(map(np.isscalar, stated)):
            continue
        elif item.metadata:
            table.append(number_column(item.name, values=values, **item.metadata))
        elif isinstance(stated[0], float):
            table.append(number_column(item.name, label, "", 3, values))
        else:
            table.append(text_column(item.name, label, ("" if value is None else str(value) for value in values)))
    return table


def _listed(caption: str, rows: Sequence[Any]) -> str:
    return html_table(caption, cells(_single_figures(rows))) if rows else "<p>There are none.</p>"


def _curves(result: Any) -> Iterator[str]:
    """Its columns that hold many figures: side by side, or each as a grid where it has two axes."""
    arrays = [each for each in columns(result).values() if each.values.ndim]
    lines = [each for each in arrays if each.values.ndim == 1]
    grids = [each for each in arrays if each.values.ndim == 2]
    for grid in grids:
        rows = next((each for each in lines if len(each.values) == len(grid.values)), None)
        across = next((each for each in lines if each is not rows and len(each.values) == grid.values.shape[1]), None)
        if rows and across:
            yield html_table(f"{grid.heading}, by {across.label.lower()}", cells(cross_table(rows, across, grid)))
    for length in () if grids else dict.fromkeys(len(each.values) for each in lines):
        yield html_table("", cells([each for each in lines if len(each.values) == length]))


def _parts(result: Any) -> Iterator[str]:
    if figures := _single_figures([result]):
        yield html_table("", [("Figure", "Value"), *cells(figures, sideways=True)])
    yield from _curves(result)
    for item in (item for item in fields(result) if item.repr):
        value, caption = getattr(result, item.name), item.name.replace("_", " ").capitalize()
        if isinstance(value, list | tuple) and value and is_dataclass(value[0]):
            yield _listed(caption, value)
        elif is_dataclass(value):
            yield f"<p>{caption}</p>"
            yield from _parts(value)
    yield _notes(getattr(result, "notes", ()))
