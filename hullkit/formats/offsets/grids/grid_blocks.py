"""Finding the grids of a sheet among its titles and notes, and turning each so that a row is a station."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.formats.offsets.headings import Group, corner_kinds, heading, is_known, title_group
from hullkit.formats.offsets.languages import is_understood
from hullkit.formats.offsets.station_labels import look_numbered, station_label
from hullkit.formats.offsets.strays import passed_over
from hullkit.formats.offsets.table_units import stated_units
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import means_no_hull
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.notes import Note
from hullkit.units import METRES_PER_UNIT


@dataclass(frozen=True)
class Cell:
    text: str
    row: Row
    column: int


@dataclass(frozen=True)
class Block:
    """Its first rows are headings and its first column the stations' labels, however the sheet has them."""

    sheet: Sheet
    cells: list[list[Cell]]
    group: Group | None  # from its title
    sideways: bool
    notes: tuple[Note, ...] = ()

    def place(self, cell: Cell, what: str = "") -> str:
        return self.sheet.place(cell.row, what, cell.column)


def find_blocks(sheet: Sheet, keys: ReadingKeys) -> list[Block]:
    if bare := _bare_matrix(sheet, keys):
        return [bare]
    rows = sheet.rows
    widths: Counter[int] = Counter()
    for row in rows:
        widths[row.extent] += sheet.count(row)
    width = max(widths, key=lambda extent: widths[extent], default=0)
    starts: list[int] = []
    for index, row in enumerate(rows):
        if not starts:
            new = _is_header(sheet, row, width)
        else:
            repeated = row.cells[0] and row.cells[0].lower() == rows[starts[-1]].cells[0].lower()
            repeated = bool(repeated and corner_kinds(row.cells[0])) or row.cells == rows[starts[-1]].cells
            titled = not sheet.count(rows[index - 1]) and index > starts[-1] + 2 and not sheet.quantity(row.cells[0])
            new = (repeated or (titled and _is_labelled(sheet, row))) and _is_header(sheet, row, width)
        if new:
            starts.append(index)
    blocks = []
    for start, stop in pairwise([*starts, len(rows)]):
        above = [row for row in rows[max(0, start - 3) : start] if sheet.count(row) < 2]
        blocks.append(_block(sheet, above, rows[start], list(rows[start + 1 : stop]), keys))
    if blocks:
        notes = _above_the_headings(sheet, rows[: starts[0]], rows[starts[0]])
        blocks[0] = replace(blocks[0], notes=(*notes, *blocks[0].notes))
    return blocks


def _above_the_headings(sheet: Sheet, rows: Sequence[Row], header: Row) -> list[Note]:
    """Titles need no word. But under headings that are not understood, the first station could pass for headings."""
    wide = [
        row for row in rows if len(row.filled) >= max(2, 0.6 * len(header.filled)) and not _spans_columns(sheet, row)
    ]
    if wide and wide[-1] is rows[-1] and sheet.count(wide[-1]) < 2 and sheet.count(header) == len(header.filled):
        unknown = [text for text in wide[-1].filled if not is_understood(text, sheet.decimal)]
        if unknown and header.cells[0] and wide[-1].cells[0]:
            raise InputError(
                f"the heading '{unknown[-1][:40]}' is not known. Head the stations 'x' or 'station', and each "
                "waterline with its height.",
                sheet.place(wide[-1]),
            )
    return passed_over(sheet, [row for row in rows if row in wide or sheet.count(row)])


def no_headings(sheet: Sheet, keys: ReadingKeys, place: str) -> InputError:
    text = "no line of headings was found. Start one with 'x' or 'station' and the waterlines' heights"
    rows = _matrix_rows(sheet)
    width = max((max(row.extent, len(row.cells) - 1) for row in rows), default=0)
    if min(len(rows), width) < 2:
        return InputError(f"{text}, or head the columns x, y, z.", place)
    if keys.stations is not None and keys.waterlines is not None:
        counts = f"{len(keys.stations)} stations and {len(keys.waterlines)} waterlines"
        return InputError(f"{text}. As a bare matrix it has {len(rows)} rows of {width}, and not {counts}.", place)
    is_upright = len(keys.stations or rows) == len(rows) and len(keys.waterlines or range(width)) == width
    stations, waterlines = (len(rows), width) if is_upright else (width, len(rows))
    stand_ins = {
        "stations": np.linspace(0, 30, stations).tolist(),
        "waterlines": np.linspace(0, 4, waterlines).tolist(),
    }
    needed = {key: value for key, value in stand_ins.items() if getattr(keys, key) is None}
    names = " and ".join(f"`{key}`" for key in needed)
    return InputError(f"{text}, head the columns x, y, z, or give {names} for a bare matrix.", place).unless(needed)


def _matrix_rows(sheet: Sheet) -> list[Row]:
    return [
        row
        for row in sheet.rows
        if len(row.cells) > 1 and all(sheet.quantity(text) or means_no_hull(text) for text in row.cells)
    ]


def _is_line(sheet: Sheet, text: str, group: Group | None = None) -> bool:
    found = heading(text, sheet.decimal, group)
    return bool(found and found.is_line and is_known(found))


def _is_worded_station(sheet: Sheet, text: str) -> bool:
    label = station_label(text, sheet.decimal)
    return bool(label and label.worded)


def _is_labelled(sheet: Sheet, row: Row) -> bool:
    worded = sum(_is_line(sheet, text) or _is_worded_station(sheet, text) for text in row.cells[1:])
    return bool(corner_kinds(row.cells[0])) or worded > len(row.filled) / 2


def _is_header(sheet: Sheet, row: Row, width: int) -> bool:
    others = [text for text in row.cells[1:] if text]
    if not others or row.extent < min(0.6 * width, 4) or _spans_columns(sheet, row):
        return False
    known = [bool(heading(text, sheet.decimal) or station_label(text, sheet.decimal)) for text in others]
    if _is_labelled(sheet, row):
        return sum(known) > 2 / 3 * len(others) or (row.extent >= 0.8 * width and len(others) > 0.6 * width)
    return len(others) >= 0.6 * (width - 1) and all(known[1:]) and sum(known) > 1


def _spans_columns(sheet: Sheet, row: Row) -> bool:
    """Whether this is a row of titles over groups of columns, such as Half-breadths and Heights."""
    found = [heading(text, sheet.decimal) for text in row.cells[1:] if text]
    titles = [item for item in found if item and (item.kind in ("group", "level") or item.guessed)]
    named = [item for item in found if item and item.is_line and (is_known(item) or len(found) > 3)]
    return bool(titles) and not sheet.count(row) and not named


def _block(sheet: Sheet, above: list[Row], header: Row, body: list[Row], keys: ReadingKeys) -> Block:
    numeric = [row for row in body if sheet.count(row)]
    one_short = (
        numeric and all(len(row.cells) == len(header.cells) + 1 for row in numeric[:50]) and numeric[0].cells[-1]
    )
    if one_short and header.cells[0] and not corner_kinds(header.cells[0]):
        header = Row(header.line, ("", *header.cells))  # it leaves out the corner
    full = [row for row in numeric if len(row.filled) > min(2, len(header.filled) - 1)] or numeric
    if not full:
        raise InputError("there are no offsets below these headings.", sheet.place(header))
    sideways, notes = _orientation(sheet, header, [row for row in full if not _is_profile(sheet, row)] or full, keys)
    kept = _without_remarks(sheet, body, header, sideways)
    lines = {row.line for row in kept}
    remarks = [row for row in body if row.line not in lines]
    notes += tuple(passed_over(sheet, [row for row in remarks if sheet.count(row) or not _is_title(row)]))
    body = kept

    width = max(row.extent for row in [header, *body])
    for row in body:
        if sheet.name is None and len(row.cells) < header.extent and sheet.count(row) and row.cells[1:]:
            raise InputError(
                "this line is shorter than the headings. "
                "Look for a missing value, and keep the separator of an empty cell.",
                sheet.place(row),
            )
    spanning = [row for row in above[-1:] if not sideways and _spans_columns(sheet, row)]
    titles = [" ".join(row.filled) for row in above if row not in spanning] or [*sheet.comments[-1:], sheet.name or ""]
    group = next(
        filter(None, map(title_group, [header.cells[0] if len(header.cells[0]) > 12 else "", *titles[::-1]])), None
    )
    cells = [[Cell(row.cell(index), row, index) for index in range(width)] for row in [*spanning, header, *body]]
    if sideways:
        cells = [list(column) for column in zip(*cells, strict=True)]
    return Block(sheet, [row for row in cells if any(cell.text for cell in row)], group, sideways, notes)


def _is_title(row: Row) -> bool:
    """Whether it says what the figures are, or what their unit is."""
    text = " ".join(row.filled)
    return bool(title_group(text) or stated_units(text))


def _is_profile(sheet: Sheet, row: Row) -> bool:
    return row.cells[0].strip().lower() in ("stem", "stern") and sheet.count(row) > 1


def _without_remarks(sheet: Sheet, body: list[Row], header: Row, sideways: bool) -> list[Row]:
    """Without rows of words among the offsets, or notes such as `Lpp, 30` below them."""

    def labelled(row: Row) -> bool:
        if sideways:
            found = heading(" ".join(row.filled[:1]), sheet.decimal)
            return bool(found and (found.is_line or found.kind == "number"))
        label = station_label(row.cells[0], sheet.decimal)
        return bool(label and (label.mark != "end" or _is_profile(sheet, row)))

    def has_offsets(row: Row) -> bool:
        rest = [text for text in row.cells[1:] if text]
        remark = len(rest) == 1 and " " in rest[0] and len(rest[0]) > 12 and header.extent > 2
        if labelled(row):
            return not remark and (len(row.cells) > 1 or sheet.name is not None)
        return sheet.count(row) > max(2, 0.4 * len(header.filled))

    last = max((index for index, row in enumerate(body) if has_offsets(row)), default=len(body) - 1)
    return [
        row
        for index, row in enumerate(body[: last + 1])
        if has_offsets(row)
        or sheet.count(row)
        or (title_group(row.filled[0]) if sideways else index == 0 and (row.cells[1:2] or corner_kinds(row.cells[0])))
    ]


def _orientation(sheet: Sheet, header: Row, rows: list[Row], keys: ReadingKeys) -> tuple[bool, tuple[Note, ...]]:
    """Whether the stations are the columns. Words settle it; bare numbers are weighed, with a note."""
    across = [text for text in header.cells[1:] if text]
    if any(text.strip().lower() == "stern" for text in across):  # which names no line, as stem may
        return True, ()
    down = [
        " ".join(text for text in row.cells[:2] if not sheet.quantity(text) and not means_no_hull(text)) for row in rows
    ]
    upright = sum(_is_line(sheet, text) for text in across) + sum(_is_worded_station(sheet, text) for text in down)
    sideways = sum(_is_line(sheet, text) for text in down) + sum(_is_worded_station(sheet, text) for text in across)
    # A name that comes twice, for heights and for half-breadths, is a line's.
    upright, sideways = upright + _twice(sheet, across), sideways + _twice(sheet, [row.cells[0] for row in rows])
    if upright != sideways:
        return sideways > upright, ()

    corner = corner_kinds(header.cells[0])
    tops, sides = (
        [value.value * METRES_PER_UNIT[value.unit or "m"] for value in map(sheet.quantity, texts) if value]
        for texts in (across, [row.cells[0] for row in rows])
    )
    if not corner and not (_is_monotonic(tops) and _is_monotonic(sides)):
        if len(tops) < len(across) or len(sides) < len(rows):
            return False, ()  # the headings' own refusal says more
        raise no_headings(sheet, keys, sheet.place(header))
    said = bool(corner) and corner[0] == "level"
    if len(tops) < 2 or len(sides) < 2:
        return said, ()
    values = np.array(
        [[(sheet.quantity(row.cell(index)) or (0.0,))[0] for index in range(1, header.extent)] for row in rows]
    )
    by_shape = _hump(values.mean(axis=0)) - _hump(values.mean(axis=1))
    by_span = np.ptp(tops) / max(np.ptp(sides), 1e-300)
    numbered = int(look_numbered(tops)) - int(look_numbered(sides))
    if "station" in corner:
        evidence = numbered + np.sign(by_shape) * (abs(by_shape) > 0.2) * (1 + (len(tops) > len(sides)) / 2)
    else:
        # The spans overrule the corner only if the shape does too, for they may be in different units.
        evidence = 0.0
        if not corner or (-by_shape if said else by_shape) > 0.1:
            evidence = 1.5 if by_span > 2 else -1.5 if by_span < 0.5 else 0.0
        if abs(by_shape) > 0.2 and (said or not corner):
            evidence += 2 * np.sign(by_shape)
    turned = evidence > 1 or (said and evidence >= -1)
    if corner and turned == said:
        return bool(turned), ()
    first, second = ("row", "column") if turned else ("column", "row")
    note = Note(
        f"the first {first} is taken as the stations, and the first {second} as the waterlines.", sheet.place(header)
    )
    return bool(turned), (note,)


def _twice(sheet: Sheet, texts: list[str]) -> int:
    return sum(count == 2 for text, count in Counter(texts).items() if text and not station_label(text, sheet.decimal))


def _is_monotonic(values: list[float]) -> bool:
    return len(values) > 1 and abs(np.sign(np.diff(values)).sum()) == len(values) - 1


def _hump(profile: Floats) -> float:
    """How far a profile rises above both its ends. Breadths do along a hull, and hardly ever up a section."""
    return float((profile.max() - max(profile[0], profile[-1])) / profile.max()) if profile.max() > 0 else 0.0


def _bare_matrix(sheet: Sheet, keys: ReadingKeys) -> Block | None:
    """Half-breadths alone, as many as `stations` and `waterlines` call for."""
    if keys.stations is None or keys.waterlines is None:
        return None
    rows = _matrix_rows(sheet)
    width = max((max(row.extent, len(row.cells) - 1) for row in rows), default=0)
    counts = len(keys.stations), len(keys.waterlines)
    if any(_is_labelled(sheet, row) for row in sheet.rows if rows and row.line < rows[0].line and row.extent >= width):
        return None
    if (len(rows), width) not in (counts, counts[::-1]):
        return None
    if short := [row for row in rows if len(row.cells) < width and sheet.name is None]:
        raise InputError("this line is shorter than the others. Look for a missing value.", sheet.place(short[0]))
    cells = [[Cell(row.cell(index), row, index) for index in range(width)] for row in rows]
    sideways = (len(rows), width) != counts
    if counts[0] == counts[1]:
        values = np.array([[(sheet.quantity(cell.text) or (0.0,))[0] for cell in row] for row in cells])
        sideways = _hump(values.mean(axis=0)) > _hump(values.mean(axis=1)) + 0.2
    if sideways:
        cells = [list(column) for column in zip(*cells, strict=True)]
    head = [
        Cell("station", rows[0], 0),
        *(Cell(f"z = {z!r}", cell.row, cell.column) for z, cell in zip(keys.waterlines, cells[0], strict=True)),
    ]
    body = [[Cell(str(number), row[0].row, row[0].column), *row] for number, row in enumerate(cells)]
    note = Note(
        f"there are no headings, so each {'column' if sideways else 'row'} is taken as a station.", sheet.source
    )
    return Block(sheet, [head, *body], None, sideways, (note,))
