"""Columns carry their label and unit once; the terminal, JSON, CSV and the booklet all render from them."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import MISSING, dataclass, field, fields, is_dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullkit.arrays import Floats


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    unit: str
    digits: int  # decimals shown to people
    values: NDArray[Any]  # numbers, or else text

    @property
    def is_text(self) -> bool:
        return self.values.dtype == object

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def texts(self) -> list[str]:
        if self.is_text:
            return list(self.values)
        return [f"{value:z.{self.digits}f}" if math.isfinite(value) else "-" for value in self.values]


def column(label: str, unit: str = "", digits: int = 3, *, default: Any = MISSING) -> Any:
    """Declare a field of a result dataclass as a column."""
    return field(default=default, metadata={"label": label, "unit": unit, "digits": digits})


def columns(result: Any) -> dict[str, Column]:
    """The columns of a result by key, in their declared order, without those that were not computed."""
    return {
        item.name: _legible(Column(item.name, values=np.asarray(getattr(result, item.name), float), **item.metadata))
        for item in fields(result)
        if item.metadata and getattr(result, item.name) is not None
    }


def text_column(key: str, label: str, texts: Iterable[str]) -> Column:
    return Column(key, label, "", 0, np.array(list(texts), dtype=object))


def number_column(key: str, label: str, unit: str, digits: int, values: Iterable[float | None]) -> Column:
    return _legible(Column(key, label, unit, digits, np.array(list(values), dtype=float)))


def row_columns(rows: Sequence[Any], keys: str = "") -> list[Column]:
    """Results of one kind, each a row: their names, and their single figures or those of `keys`."""
    declared = {item.name: item.metadata for item in fields(rows[0]) if item.metadata}
    names = [text_column("name", "Name", (row.name for row in rows))] if hasattr(rows[0], "name") else []
    return names + [
        number_column(key, values=(getattr(row, key) for row in rows), **declared[key])
        for key in keys.split() or declared
    ]


def _legible(item: Column) -> Column:
    """Give a dinghy's or a model's small areas, volumes and masses three significant figures."""
    largest = np.abs(item.values[np.isfinite(item.values)]).max(initial=0.0)
    if item.unit in ("", "m", "°", "%", "/h") or largest < 1e-9:
        return item
    return replace(item, digits=max(item.digits, 2 - math.floor(math.log10(largest))))


def _plain(values: Floats) -> Any:
    return np.where(np.isfinite(values), (values + 0.0).astype(object), np.array(None)).tolist()


def as_lists(result: Any) -> dict[str, Any]:
    """A result as JSON data: a list for each column, with None for an undefined value."""
    return {key: _plain(item.values) for key, item in columns(result).items()}


def as_json(value: Any) -> Any:
    """Nested results as JSON data, without the fields that their repr leaves out."""
    if is_dataclass(value):
        return {item.name: as_json(getattr(value, item.name)) for item in fields(value) if item.repr}
    if isinstance(value, dict) or hasattr(value, "model_dump"):  # or a table of keys
        return {key: as_json(item) for key, item in dict(value).items()}
    if isinstance(value, list | tuple):
        return list(map(as_json, value))
    if isinstance(value, float | np.ndarray):
        return _plain(np.array([value], dtype=float))[0]
    return value.item() if isinstance(value, np.generic) else value


def as_records(result: Any) -> list[dict[str, Any]]:
    """A result as JSON data: an object for each row."""
    lists = as_lists(result)
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


def as_csv(table: Sequence[Column]) -> str:
    """Columns of one length as CSV, headed `key (unit)` in ASCII, with a blank for an undefined value."""
    ascii_units = str.maketrans({"²": "2", "³": "3", "⁴": "4", "°": "deg", "·": "."})
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(f"{item.key} ({item.unit.translate(ascii_units)})" if item.unit else item.key for item in table)
    for row in zip(*(item.values for item in table), strict=True):
        writer.writerow(map(_csv_cell, row))
    return text.getvalue()


def write_csv(table: Sequence[Column], path: Path) -> None:
    """Excel on Windows reads letters outside ASCII only after a byte-order mark, which other readers may trip on."""
    text = as_csv(table)
    path.write_text(text, encoding="ascii" if text.isascii() else "utf-8-sig")


def _csv_cell(value: str | float) -> str:
    if isinstance(value, str):  # a spreadsheet would run text that starts like a formula
        return ("'" if value.lstrip().startswith(("=", "+", "-", "@")) else "") + value.replace("\r", " ")
    return f"{round(value, 10):z.8g}" if math.isfinite(value) else ""


def cells(table: Sequence[Column], *, sideways: bool = False) -> list[Sequence[str]]:
    """Rows of text for people, headings first. `sideways` shows each column as a row."""
    lines = [[item.heading, *item.texts()] for item in table]
    return list(lines if sideways else zip(*lines, strict=True))


def cross_table(rows: Column, across: Column, figures: Column) -> list[Column]:
    """`figures`, of shape (rows, across), spread out for people: a column for each value of `across`."""
    unit = across.unit if across.unit == "°" else f" {across.unit}"
    spread = zip(across.values, figures.values.T, strict=True)
    return [rows, *(replace(figures, label=f"{value:z.5g}{unit}", unit="", values=values) for value, values in spread)]


def long_table(rows: Column, across: Column, *figures: Column) -> list[Column]:
    """`figures`, each of shape (rows, across), unrolled for programs: a row for each pair."""
    return [
        replace(rows, values=np.repeat(rows.values, len(across.values))),
        replace(across, values=np.tile(across.values, len(rows.values))),
        *(replace(item, values=item.values.ravel()) for item in figures),
    ]


def thinned(table: Sequence[Column], count: int) -> list[Column]:
    """About `count` rows, evenly spread along the first column."""
    first = table[0].values
    if len(first) <= count:
        return list(table)
    rows = np.unique(np.abs(first - np.linspace(first[0], first[-1], count)[:, None]).argmin(axis=1))
    return [replace(item, values=item.values[rows]) for item in table]
