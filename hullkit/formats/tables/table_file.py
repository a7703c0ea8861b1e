"""The sheets of a file, whether it is text or a workbook."""

from pathlib import Path

from hullkit.errors import InputError
from hullkit.formats.tables.cells import Sheet
from hullkit.formats.tables.text_table import text_sheet
from hullkit.formats.tables.workbook import workbook_sheets
from hullkit.formats.text import decoded, format_suffix, read_bytes
from hullkit.notes import Note


def read_sheets(path: Path, decimal: str | None = None) -> tuple[list[Sheet], list[Note]]:
    """The cells of a text table or a workbook, and notes of what was assumed."""
    return data_sheets(read_bytes(path), path, decimal)


def data_sheets(
    data: bytes, path: Path, decimal: str | None, only: str | None = None
) -> tuple[list[Sheet], list[Note]]:
    """`only` names the one sheet that is wanted."""
    source = str(path)
    if data.startswith(b"PK\x03\x04") or format_suffix(path) in (".xlsx", ".xlsm"):
        return workbook_sheets(data, source, decimal, only), []
    if only is not None:
        raise InputError("this key has no meaning for a text file. Remove it.", f"{source}, sheet")
    text, notes = decoded(data, source)
    return [text_sheet(text, source, decimal)], notes
