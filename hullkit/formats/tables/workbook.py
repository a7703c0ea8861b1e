"""The sheets of an .xlsx workbook, as cells of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from hullkit.errors import HullkitError, InputError, named
from hullkit.formats import limits
from hullkit.formats.tables.cells import Row, Sheet

_UNCALCULATED = re.compile(rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')


def sheet_names(data: bytes) -> list[str]:
    """Of its visible sheets; none if it is no workbook."""
    if not data.startswith(b"PK\x03\x04"):
        return []
    import openpyxl

    try:
        _inspect(data, "")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
    except Exception:  # `workbook_sheets` says why
        return []
    return [page.title for page in book.worksheets if page.sheet_state == "visible"]


def workbook_sheets(data: bytes, source: str, decimal: str | None, only: str | None) -> list[Sheet]:
    """The visible sheets that hold anything, or the one that is named."""
    import openpyxl

    try:
        _inspect(data, source)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            pages = [
                (page.title, list(_rows(page, source))) for page in book.worksheets if page.sheet_state == "visible"
            ]
    except HullkitError:
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, in the XML parser or anywhere in openpyxl
        raise InputError(
            f"this is not a workbook that can be read ({error}). Save it again as .xlsx or .csv.", source
        ) from None
    pages = [(name, rows) for name, rows in pages if rows]
    if not pages:
        raise InputError("this workbook is empty, or its sheets are hidden. Give one that holds the table.", source)
    if only is not None:
        named(only, dict(pages), "sheet", f"{source}, sheet")
    return [
        Sheet.of(f"{source}, sheet '{name}'" if len(pages) > 1 else source, rows, decimal, name=name)
        for name, rows in pages
        if only in (None, name)
    ]


def _inspect(data: bytes, source: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_bytes(sum(entry.file_size for entry in archive.infolist()), source)
        tags = cells = 0
        for name in archive.namelist():
            if name.endswith(".xml"):
                part = archive.read(name)
                tags, cells = tags + part.count(b"<"), cells + part.count(b"<c ") + part.count(b"<c>")
                limits.check_cells(max(cells, tags // 10), source)
                if b"<f" in part and (match := _UNCALCULATED.search(part)):
                    raise InputError(
                        "this formula has no saved value. Open the workbook in a spreadsheet program, and save it.",
                        f"{source}, cell {match[1].decode()}",
                    )


def _rows(page: Any, source: str) -> Iterator[Row]:
    page.reset_dimensions()  # the stated ones may be wrong, or a million rows of nothing
    cells = 0
    for line, values in enumerate(page.iter_rows(values_only=True), 1):
        cells += max(1, len(values))
        limits.check_cells(cells, source)
        texts = tuple(map(_text, values))
        if any(texts) and not next(filter(None, texts)).startswith("# "):
            yield Row(line, texts)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.12g}" if value % 1 == 0 or abs(value) < 1 else _not_thousands(f"{value:.12g}")
    if hasattr(value, "year"):
        return f"the date {value:%Y-%m-%d}"  # a spreadsheet makes one of 1/2 or 5-15
    return "" if value is None else str(value).strip()


def _not_thousands(text: str) -> str:
    """A true number must not be in doubt beside text that has decimal commas."""
    return text + "0" if re.search(r"\.\d{3}$", text) else text
