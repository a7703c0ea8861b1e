"""Lists of points: x, y, z and optionally knuckle; or each section's x and count, and then its y and z."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from hullkit.errors import InputError, suggestion
from hullkit.formats import limits
from hullkit.formats.offsets.headings import bracketed_unit
from hullkit.formats.offsets.table_units import with_stated_unit
from hullkit.formats.offsets.whole_sections import Listed, listed_sections
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import plain
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.geometry.offsets import Offsets

_HEADINGS = ("x", "y", "z", "knuckle")
_SYNONYMS = {"half-breadth": "y", "half breadth": "y", "halfbreadth": "y", "height": "z"}
_LABELS = (
    "station",
    "section",
    "frame",
    "id",
    "no",
    "n",
    "name",
    "point",
    "index",
    "note",
    "notes",
    "comment",
    "remarks",
    "remark",
    "comments",
    "label",
)
_FLAGS = {
    **dict.fromkeys(("1", "true", "yes", "y", "k", "x", "knuckle"), True),
    **dict.fromkeys(("", "0", "false", "no", "n", "-"), False),
}


class _Point(NamedTuple):
    x: float
    y: float
    z: float
    knuckle: bool
    end: str  # stem or stern, for a point of a profile
    row: Row


def listed_offsets(sheet: Sheet, keys: ReadingKeys) -> Offsets | None:
    """The sheet's offsets, if it is a list of points."""
    header = next((row for row in sheet.rows[:200] if {"x", "y", "z"} <= set(_names(row))), None)
    rows = [row for row in sheet.rows if sheet.count(row) > 1 and (header is None or row.line > header.line)]
    if header is not None:
        # A row of one number and its blanks is a broken point. Words alone are a note.
        rows = [row for row in sheet.rows if row.line > header.line and sheet.count(row)]
        while rows and sheet.count(rows[-1]) == 1 and sheet.quantity(rows[-1].cells[0]) is None:
            rows.pop()
        if not rows:
            raise InputError(f"{sheet.place(header)}: there are no offsets below these headings.")
    counted = header is None and _is_counted(sheet, rows)
    if header is None and not counted and (keys.stations is not None or not _is_three_columns(sheet, rows)):
        return None
    if keys.stations is not None or keys.waterlines is not None:
        raise InputError(f"{sheet.source}: a list of points has its own x and z. Remove `stations` and `waterlines`.")
    limits.check_offsets([1000] * (len(rows) // 1000), sheet.source)
    units = [bracketed_unit(text)[1] for text in (header.cells if header else "xyz")]
    keys, notes = with_stated_unit(keys, [sheet], units)
    points: list[_Point] = []
    if counted:
        sections = _counted_sections(sheet, rows, keys)
    else:
        names = _checked_names(sheet, header) if header else list("xyz")
        points = [_point(sheet, row, names, units, keys) for row in rows]
        sections = _sections(sheet, [point for point in points if not point.end], marked=header is not None)
        notes += [f"{sheet.source}: there are no headings, so the columns are taken as x, y and z."] * (header is None)
    stem, stern = (tuple((each.x, each.z) for each in points if each.end == end) for end in ("stem", "stern"))
    offsets = Offsets((), sheet.source, tuple(notes), unit_known=keys.units is not None, stem=stem, stern=stern)
    return listed_sections(sections, offsets, turned=keys.bow == "-x", half=keys.half)


def _names(row: Row) -> list[str]:
    return [_SYNONYMS.get(name, name) for name in (bracketed_unit(text[:80])[0] for text in row.cells[:50])]


def _is_three_columns(sheet: Sheet, rows: list[Row]) -> bool:
    """With each x given several times, which the first column of a grid never is."""
    threes = sum(row.extent == 3 for row in rows)
    return threes > max(3, 0.9 * len(rows)) and len({row.cells[0] for row in rows}) <= 0.6 * len(rows)


def _is_counted(sheet: Sheet, rows: list[Row]) -> bool:
    count = sheet.number(rows[0].cell(1)) if rows else None
    pairs = sum(row.extent == 2 for row in rows)
    return (
        count is not None
        and count % 1 == 0
        and 0 < count < len(rows) - 1
        and pairs > 0.6 * len(rows)
        and not sheet.count(Row(0, rows[0].cells[2:]))
    )


def _counted_sections(sheet: Sheet, rows: list[Row], keys: ReadingKeys) -> list[Listed]:
    sections, start = [], 0
    while start < len(rows):
        first = rows[start]
        x, count = sheet.required(first, 0, "x"), sheet.required(first, 1, "count").value
        own = rows[start + 1 : start + 1 + max(0, int(count))]
        if count < 1 or len(own) != count or any(row.extent != 2 for row in own):
            raise InputError(
                f"{sheet.place(first)}: {count:g} lines of y and z do not follow. Check this count and the last."
            )
        points = np.array(
            [(keys.length(*sheet.required(row, 0, "y")), keys.z(*sheet.required(row, 1, "z"))) for row in own]
        )
        sections.append(Listed(keys.x(*x), points, sheet.place(first)))
        start += 1 + len(own)
    return sections


def _checked_names(sheet: Sheet, header: Row) -> list[str]:
    names = _names(header)
    for name in filter(None, names):
        if name not in _HEADINGS + _LABELS or names.count(name) > 1:
            cure = "It is repeated." if names.count(name) > 1 else suggestion(name, _HEADINGS)
            raise InputError(f"{sheet.place(header)}: the heading '{name[:40]}' cannot be used. {cure}")
    return names


def _point(sheet: Sheet, row: Row, names: list[str], units: list[str | None], keys: ReadingKeys) -> _Point:
    if any(text and (index >= len(names) or (index and not names[index])) for index, text in enumerate(row.cells)):
        raise InputError(f"{sheet.place(row)}: a cell has no heading. Look for a stray separator or decimal comma.")
    lengths = []
    for name, convert in zip("xyz", (keys.x, keys.breadth, keys.z), strict=True):
        value, unit = sheet.required(row, names.index(name), name)
        lengths.append(convert(value, unit or units[names.index(name)]))
    flag = plain(row.cell(names.index("knuckle"))) if "knuckle" in names else ""
    if flag in ("stem", "stern"):
        return _Point(lengths[0], lengths[1], lengths[2], False, flag, row)
    knuckle = _FLAGS.get(flag, {0.0: False, 1.0: True, None: None}.get(sheet.number(flag)))
    if knuckle is None:
        raise InputError(f"{sheet.place(row, 'knuckle')}: '{flag[:40]}' is not clear. Give 1 for a knuckle, or 0.")
    return _Point(lengths[0], lengths[1], lengths[2], knuckle, "", row)


def _sections(sheet: Sheet, points: list[_Point], marked: bool) -> list[Listed]:
    groups = [list(group) for _, group in groupby(points, key=lambda point: point.x)]
    if len(groups) > 1.9 * len({point.x for point in points}):  # listed waterline by waterline
        ordered = sorted(points, key=lambda point: (point.x, point.z, abs(point.y)))
        groups = [list(group) for _, group in groupby(ordered, key=lambda point: point.x)]
    limits.check_offsets(list(map(len, groups)), sheet.source)
    negative = [point for point in points if point.y < 0]
    both_sides = 2 * len({point.x for point in negative}) > len(groups) and len(negative) > 3
    if 0 < len(negative) < 0.3 * sum(point.y != 0 for point in points) and not both_sides:
        raise InputError(
            f"{sheet.place(negative[0].row, 'y')}: a half-breadth cannot be negative. Was {-negative[0].y:g} meant?"
        )
    sections = []
    for group in groups:
        place = sheet.place(group[0].row)
        if len(group) == 1 and group[0].y and group is not groups[0] and group is not groups[-1]:
            raise InputError(f"{place}: this is the only point of its section. Check its x.")
        knuckles = np.array([point.knuckle for point in group]) if marked else None
        sections.append(Listed(group[0].x, np.array([point[1:3] for point in group]), place, knuckles))
    return sections
