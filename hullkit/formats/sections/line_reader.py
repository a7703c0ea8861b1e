"""Reading a file whose lines come in a fixed order."""

import re

from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import HullFile
from hullkit.formats.reading_keys import SURFACE_KEYS, TABLE_KEYS
from hullkit.formats.tables.cell_values import quantity
from hullkit.notes import Note


class LineReader:
    def __init__(self, text: str, source: str, comment: str | None = None) -> None:
        limits.check_cells(2 * text.count("\n"), source)
        numbered = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
        self.lines = [(number, line) for number, line in numbered if not (comment and line.startswith(comment))]
        self.source, self.next = source, 0

    @property
    def place(self) -> str:
        """Of the line last read."""
        return f"{self.source}, line {self.lines[self.next - 1][0]}" if self.next else self.source

    def peek(self) -> str | None:
        """The next line that is not empty."""
        while self.next < len(self.lines) and not self.lines[self.next][1]:
            self.next += 1
        return self.lines[self.next][1] if self.next < len(self.lines) else None

    def text(self, what: str) -> str:
        line = self.peek()
        if line is None:
            raise InputError(f"the file ends where {what} should be. Check that it is whole.", self.source)
        self.next += 1
        return line

    def numbers(self, count: int, what: str) -> list[float]:
        """The first `count` numbers of the next line."""
        line = self.text(what)
        words = re.split(r"[\s,]+", line, maxsplit=count)[:count]
        values = [quantity(re.sub(r"(?<=[\d.])[dD](?=[-+\d])", "e", word)) for word in words]  # as Fortran may write
        numbers = [value.value for value in values if value and not value.unit]
        if len(numbers) != count:
            raise InputError(f"'{line[:40]}' is not {what}. Check this line, and the counts above it.", self.place)
        return numbers

    def count(self, value: float, what: str) -> int:
        if value % 1 or not 1 <= value <= limits.SECTION_POINTS:
            raise InputError(f"{value:g} cannot be a count of {what}. Give 1 to {limits.SECTION_POINTS}.", self.place)
        return int(value)


def sections_text(file: HullFile) -> tuple[str, list[Note]]:
    """The text of another program's file of sections, and notes of what was assumed."""
    file.keys.refuse((*TABLE_KEYS, *SURFACE_KEYS, "half"), file.source, "a file of sections")
    return file.text()
