"""What people write beside a table and below it. It is left out, with a note that names it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from hullkit.formats.offsets.headings import heading, is_known
from hullkit.formats.offsets.station_labels import station_label
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.notes import Note

_NAMES = re.compile(r"[xyz]|knuckle|stem|stern|(max|multipl|factor).*", re.IGNORECASE)


def passed_over(sheet: Sheet, rows: Sequence[Row]) -> list[Note]:
    if not rows:
        return []
    more = f", and {len(rows) - 1} more below it," if rows[1:] else ""
    return [Note(f"'{rows[0].filled[0][:40]}'{more} is not read as part of the hull.", sheet.place(rows[0]))]


def without_strays(sheet: Sheet) -> tuple[Sheet, list[Note]]:
    """Without a few cells that an empty column or an empty row parts from the table."""
    sheet, notes = _without_side_notes(sheet, most=0.5)
    rows, usual, end = sheet.rows, _usual_count(sheet), len(sheet.rows)
    for index in range(len(rows) - 1, 0, -1):
        if sheet.count(rows[index]) > usual / 2 or _names_a_line(sheet, rows[index].filled[0]):
            break
        if rows[index].line > rows[index - 1].line + 1:
            end = index
    strays = [row for row in rows[end:] if sheet.count(row)]
    return replace(sheet, rows=tuple(row for row in rows if row not in strays)), [*notes, *passed_over(sheet, strays)]


def without_remarks(sheet: Sheet) -> tuple[Sheet, list[Note]]:
    """For a sheet that cannot be read as it is: without any narrow block beside the table, or lines of text below."""
    sheet, notes = _without_side_notes(sheet, most=2.0)
    rows, usual, end = sheet.rows, _usual_count(sheet), len(sheet.rows)
    for index in range(len(rows) - 1, 0, -1):
        row = rows[index]
        words = [text for text in row.filled if re.search(r"[^\W\d]{3}", text) and not sheet.quantity(text)]
        is_apart = row.line > rows[index - 1].line + 1
        if words and (is_apart or sheet.count(row) <= max(0.6 * usual, 1)):
            end = index
        elif sheet.count(row) > usual / 2:
            break
    titles = [" ".join(row.filled) for row in rows[end:] if len(row.filled) < 3 and not sheet.count(row)]
    sheet = replace(sheet, rows=rows[:end], comments=(*titles, *sheet.comments))  # which may state the unit
    return sheet, [*notes, *passed_over(sheet, rows[end:])]


def _usual_count(sheet: Sheet) -> float:
    return float(np.median([count for row in sheet.rows[:200] if (count := sheet.count(row)) > 1] or [0]))


def _names_a_line(sheet: Sheet, text: str) -> bool:
    meaning, label = heading(text, sheet.decimal), station_label(text, sheet.decimal)
    return bool(
        (meaning and is_known(meaning) and meaning.is_line) or (label and label.worded) or _NAMES.fullmatch(text)
    )


def _without_side_notes(sheet: Sheet, most: float) -> tuple[Sheet, list[Note]]:
    """Empty columns part a sheet into blocks. One that names no line, and has under `most` cells for each row of the
    table, is no part of it."""
    tabular = [row for row in sheet.rows if len(row.filled) > 1]
    width = max((row.extent for row in sheet.rows), default=0)
    used = {column for row in tabular for column, text in enumerate(row.cells) if text}
    blocks = [list(columns) for is_used, columns in groupby(range(width), used.__contains__) if is_used]
    if not blocks or len(used) == width:
        return sheet, []
    texts = [[text for row in tabular for text in row.cells[block[0] : block[-1] + 1] if text] for block in blocks]
    main = max(range(len(blocks)), key=lambda index: len(texts[index]))
    height = sum(any(row.cells[blocks[main][0] : blocks[main][-1] + 1]) for row in tabular)
    kept = [
        block
        for index, (block, cells) in enumerate(zip(blocks, texts, strict=True))
        if index == main
        or len(cells) >= (most if index > main else min(most, 0.8)) * height
        or any(_names_a_line(sheet, text) for text in cells[: 3 * len(block)])
    ]
    first, last = kept[0][0], kept[-1][-1]
    strays = [
        (row, column, text)
        for row in sheet.rows
        for column, text in enumerate(row.cells)
        if text and not first <= column <= last and (len(row.filled) > 1 or sheet.quantity(text))
    ]
    if not strays:
        return sheet, []
    lines = {row.line for row, _, _ in strays}
    rows = [
        Row(row.line, row.cells[first : last + 1] if len(row.filled) > 1 or row.line in lines else tuple(row.filled))
        for row in sheet.rows
    ]
    row, column, text = strays[0]
    more = f", and {len(strays) - 1} more," if strays[1:] else ""
    note = Note(f"'{text[:40]}'{more} stands beside the table, and is left out.", sheet.place(row, column=column))
    return replace(sheet, rows=tuple(row for row in rows if row.filled), margin=sheet.margin + first), [note]
