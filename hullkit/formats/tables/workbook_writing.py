"""Tables as the sheets of a workbook, with numbers as numbers and text as text."""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from hullkit.output.tables import Column
from hullkit.output.words import harmless


def write_workbook(tables: Mapping[str, Sequence[Column]], path: Path) -> None:
    book = Workbook(str(path), {"in_memory": True})
    book.set_properties({"author": "hullkit", "created": datetime(2000, 1, 1)})  # so that the file is always the same
    bold = book.add_format({"bold": True})
    for name, table in tables.items():
        page = book.add_worksheet(name[:31])
        page.freeze_panes(1, 0)
        for number, item in enumerate(table):
            widest = max(map(len, item.values), default=0) if item.is_text else 0
            page.set_column(number, number, min(60, 3 + max(8, len(item.heading), widest)))
            page.write_string(0, number, _printable(item.heading), bold)
            for row, value in enumerate(item.values.tolist(), 1):
                if isinstance(value, str):
                    page.write_string(row, number, _printable(value))
                elif math.isfinite(value):
                    page.write_number(row, number, round(value, 9) + 0.0)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def _printable(words: str) -> str:
    """The library would take words that are enclosed in <r> and </r> for markup."""
    plain = harmless(words)
    return f"{plain} " if plain.endswith("</r>") else plain
