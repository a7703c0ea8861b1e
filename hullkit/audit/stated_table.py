"""A stated hydrostatic table, compared with the hull's row by row."""

import re
from pathlib import Path

import numpy as np

from hullkit.arrays import positive_number
from hullkit.audit.findings import Comparison, Finding
from hullkit.errors import InputError
from hullkit.formats.tables.cell_values import plain
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.formats.tables.table_file import read_sheets
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.table import checked_drafts, hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.tables import columns

# Beside each column's own key and label.
_ALIASES = {
    "draft": "draught|t|d|draft amidships|mean draft",
    "volume": "vol|volm|v|∇|volume displaced|displaced volume",
    "displacement": "disp|displ|δ|∆",
    "kb": "vcb",
    "waterplane_area": "awp|aw|wpa|awl|waterpl area",
    "wetted_area": "wsa|s|wetted surface|wetted surface area",
    "kmt": "km",
    "bmt": "bm",
    "tpc": "immersion",
    "mtc": "mct|mctc|mct1cm",
    "cw": "cwp",
}


def compared(hull: Hull, path: Path, tolerance: float) -> tuple[list[Comparison], list[Finding], list[Note]]:
    """Each figure beside the hull's; a finding for each that is over `tolerance` per cent out; and notes."""
    tolerance = positive_number(tolerance, f"{path}, tolerance")
    sheets, notes = read_sheets(path)
    own = columns(hydrostatic_table(hull, hull.bounds[:, 2].mean()))
    names = {
        _words(word): key for key, item in own.items() for word in (key, item.label, *_ALIASES.get(key, key).split("|"))
    }
    sheet, header, keys = _headed(sheets, names, path)
    if unknown := [f"'{text[:30]}'" for text, key in zip(header.cells, keys, strict=True) if text and not key]:
        notes.append(Note(f"these are not hydrostatic columns, and are not compared: {', '.join(unknown[:20])}.", path))
    for text, key in zip(header.cells, keys, strict=True):
        if key and re.search(r"\b(mm|ft\d?|feet|kg|lbs?|lt)\b", plain(text).replace("^", "")):
            raise InputError(f"'{text[:40]}' is not in metres or tonnes. Convert it.", sheet.place(header))

    comparisons, findings = [], []
    for row in [row for row in sheet.rows if row.line > header.line and sheet.count(row) > 1][:2000]:
        draft = sheet.required(row, keys.index("draft"), "draft").value
        try:
            table = columns(hydrostatic_table(hull, checked_drafts(hull, draft)))
        except InputError:
            findings.append(
                Finding("error", Note(f"a draft of {draft:g} m is off the hull.", sheet.place(row), Kind.FINDING))
            )
            continue
        for index, key in enumerate(keys):
            stated = sheet.value(row.cell(index), sheet.place(row, key, index)) if key and key != "draft" else None
            if stated is None or np.isnan(computed := float(table[key].values[0])):
                continue
            scale = hull.lpp if key in ("lcb", "lcf") else abs(stated.value) or abs(computed) or 1.0
            difference = 100 * (computed - stated.value) / scale
            decimals = len(re.sub(r"^[^.,]*[.,]?|\D.*", "", row.cell(index)))
            passed = abs(difference) <= tolerance or (decimals > 0 and round(computed, decimals) == stated.value)
            comparisons.append(Comparison(draft, key, stated.value, computed, difference, passed))
            if not passed:
                amidships = (
                    key in ("lcb", "lcf") and abs(abs(computed - hull.midship) - abs(stated.value)) < 0.01 * scale
                )
                message = (
                    f"at a draft of {draft:g} m the table states {stated.value:g} and "
                    f"the hull gives {computed:.6g}, a difference of {difference:+.2f} "
                    f"%{' of lpp' if scale == hull.lpp else ''}."
                    + (
                        " The table seems to measure from amidships; x runs from the aft perpendicular."
                        if amidships
                        else ""
                    )
                )
                findings.append(
                    Finding(
                        "error",
                        Note(message, sheet.place(row, key, index), Kind.FINDING),
                        np.array([[hull.midship, 0.0, draft]]),
                    )
                )
    if not comparisons and not findings:
        raise InputError("there are no figures below these headings.", sheet.place(header))
    return comparisons, findings, notes


def _words(text: str) -> str:
    return " ".join(re.sub(r"[(\[].*|[_.]", " ", plain(text[:80])).split())


def _headed(sheets: list[Sheet], names: dict[str, str], path: Path) -> tuple[Sheet, Row, list[str]]:
    """The first row that names the draft and another column. Drafts may also run across the sheet."""
    for sheet in [*sheets, *(sheet.transposed() for sheet in sheets)]:
        for row in sheet.rows[:50]:
            words = [_words(text) for text in row.cells]
            keys = [names.get(word) or names.get(word.rpartition(" ")[0], "") for word in words]
            keys = [key if key not in keys[:index] else "" for index, key in enumerate(keys)]
            if "draft" in keys and sum(map(bool, keys)) > 1:
                return sheet, row, keys
    raise InputError(
        "no line of headings was found. Head its columns draft, volume, displacement, lcb and so on.", path
    )
