"""A table's cells, from text or from a workbook."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from hullkit.errors import InputError
from hullkit.formats.tables.cell_values import GROUPED, Quantity, means_no_hull, plain, quantity

_DIGITS_AND_MARKS = re.compile(r"[+-]?[\d.,]{0,40}\d[.,]?(e[+-]?\d+)?", re.ASCII)


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [text for text in self.cells if text]

    @property
    def extent(self) -> int:
        """The number of cells up to the last that holds anything."""
        return max((index + 1 for index, text in enumerate(self.cells) if text), default=0)


@dataclass(frozen=True)
class Sheet:
    source: str
    rows: tuple[Row, ...]  # without empty rows and comments
    decimal: str = "."
    comments: tuple[str, ...] = ()
    name: str | None = None  # of a workbook's sheet
    margin: int = 0  # the empty columns left of the cells
    sideways: bool = False

    @classmethod
    def of(
        cls,
        source: str,
        rows: Iterable[Row],
        decimal: str | None,
        comments: Sequence[str] = (),
        name: str | None = None,
    ) -> "Sheet":
        kept = [row for row in rows if any(row.cells)]
        starts = [next(index for index, text in enumerate(row.cells) if text) for row in kept]
        margin = min(starts, default=0)
        # A title may stand further left than its table.
        margin = min((start for start, row in zip(starts, kept, strict=True) if len(row.filled) > 1), default=margin)
        kept = [Row(row.line, row.cells[min(margin, start) :]) for start, row in zip(starts, kept, strict=True)]
        return cls(source, tuple(kept), decimal or _decimal_mark(kept, source), tuple(comments), name, margin)

    def transposed(self) -> "Sheet":
        """Each column as a row, without the titles."""
        rows = [row for row in self.rows if len(row.filled) > 1][:500]
        width = min(max((row.extent for row in rows), default=0), 2000)
        turned = tuple(Row(self.margin + index + 1, tuple(row.cell(index) for row in rows)) for index in range(width))
        return replace(self, rows=turned, sideways=True)

    def place(self, row: Row, heading: str = "", column: int | None = None) -> str:
        spot = f"{'column' if self.sideways else 'line'} {row.line}"
        if self.name is not None and not self.sideways:
            spot = f"row {row.line}" if column is None else f"cell {_letters(column + self.margin)}{row.line}"
        return f"{self.source}, {spot}" + (f", {heading}" if heading else "")

    def quantity(self, text: str) -> Quantity | None:
        return quantity(text, self.decimal)

    def number(self, text: str) -> float | None:
        """The number that a cell holds, if it holds one without a unit."""
        found = self.quantity(text)
        return None if found is None or found.unit else found.value

    def count(self, row: Row) -> int:
        """How many of a row's cells hold numbers."""
        return sum(self.quantity(text) is not None for text in row.cells if text)

    def value(self, text: str, place: str) -> Quantity | None:
        """What a cell holds, or None for a blank, a dash or an x."""
        found = self.quantity(text)
        if found is None and not means_no_hull(text):
            raise InputError(f"'{text[:40]}' is not a number. Correct it.", place)
        return found

    def required(self, row: Row, index: int, heading: str) -> Quantity:
        found = self.value(row.cell(index), self.place(row, heading, index))
        if found is None:
            raise InputError("this cell is empty. Give a number, or remove the line.", self.place(row, heading, index))
        return found


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _decimal_mark(rows: list[Row], source: str) -> str:
    """The mark that some cell proves to be decimal, such as the comma of 0,5. Nothing proves the comma of 1,250."""
    first_line: dict[str, int] = {}
    for row in rows:
        for cell in row.cells:
            if "," in cell or "." in cell:
                first_line.setdefault(cell, row.line)
    numbers: dict[str, int] = {}
    for cell, line in first_line.items():
        if _DIGITS_AND_MARKS.fullmatch(digits := plain(cell).rstrip("cfimnt'\" ")):
            numbers.setdefault(digits, line)
    proofs = {mark: sum(mark in cell and not GROUPED[mark].fullmatch(cell) for cell in numbers) for mark in ".,"}
    decimal = "," if proofs[","] > proofs["."] else "."
    other = "." if decimal == "," else ","
    for cell, line in numbers.items():
        if other in cell and decimal not in cell and GROUPED[other].fullmatch(cell):
            raise ambiguous_mark(f"{source}, line {line}", cell)
    return decimal


def ambiguous_mark(place: str, cell: str) -> InputError:
    return InputError(
        f"'{cell}' could be a decimal or thousands. Write it without a thousands mark, or with a fourth decimal.", place
    ).unless({"decimal": "."}, {"decimal": ","})
