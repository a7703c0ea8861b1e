"""Lists of points: x, y, z and optionally knuckle; and the choice among the other ways of listing them."""

from dataclasses import replace
from difflib import get_close_matches
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from hullkit.errors import InputError, suggestion
from hullkit.formats import limits
from hullkit.formats.components import Particulars
from hullkit.formats.offsets.grids.grid_layout import grid_offsets
from hullkit.formats.offsets.half_sections import ASYMMETRY
from hullkit.formats.offsets.headings import bracketed_unit
from hullkit.formats.offsets.lists.counted_sections import counted_sections
from hullkit.formats.offsets.lists.long_table import Roles, as_grid, long_table
from hullkit.formats.offsets.lists.ordering import in_order
from hullkit.formats.offsets.lists.point_cells import cell_sections
from hullkit.formats.offsets.strays import passed_over
from hullkit.formats.offsets.table_units import with_stated_unit
from hullkit.formats.offsets.whole_sections import Listed, listed_sections
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import plain
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note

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


def listed_offsets(sheet: Sheet, keys: ReadingKeys, ship: Particulars) -> Offsets | None:
    """The sheet's offsets, if it lists points."""
    header = next((row for row in sheet.rows[:200] if {"x", "y", "z"} <= set(_names(row))), None)
    if header is None or _names(header).count("y") > 2:
        own, notes = with_stated_unit(keys, [sheet], [])
        if cells := cell_sections(sheet, own, ship.lpp):
            return _offsets(cells[0], sheet, own, [*notes, *cells[1]], cells[2])
    if header is not None:
        # A row of one number and its blanks is a broken point. Words alone are a note.
        rows = [row for row in sheet.rows if row.line > header.line and sheet.count(row)]
        while rows and sheet.count(rows[-1]) == 1 and sheet.quantity(rows[-1].cells[0]) is None:
            rows.pop()
        if not rows:
            raise InputError("there are no offsets below these headings.", sheet.place(header))
        return _one_to_a_row(sheet, keys, header, rows, _checked_names(sheet, header), "one point to a row")
    if counted := counted_sections(sheet, own):
        _refuse_positions(sheet, keys)
        return _offsets(counted[0], sheet, own, [*notes, *counted[1]], "sections that each give their x and count")
    if (roles := long_table(sheet)) and roles.header and not roles.are_lengths(sheet):
        return replace(grid_offsets([as_grid(sheet, roles)], keys, ship, sheet.source), layout=roles.layout)
    rows = [row for row in sheet.rows if sheet.count(row) > 1]
    if (keys.stations is not None and not (roles and roles.header)) or not (roles or _is_three_columns(sheet, rows)):
        return None
    roles = roles or Roles(None, rows, 0, 1, 2)
    axes = {roles.x: "x", roles.y: "y", roles.z: "z"}
    names = [axes.get(at, "label") for at in range(int(np.median([row.extent for row in rows])))]
    offsets = _one_to_a_row(sheet, keys, roles.header, roles.rows, names, roles.layout)
    order = f"the columns are taken as {', '.join(names[:-1])} and {names[-1]}"
    note = Note(
        f"it is read as {roles.layout}." if roles.header else f"no headings say which is which, so {order}.",
        sheet.source,
    )
    return replace(offsets, notes=(*offsets.notes, note))


def _refuse_positions(sheet: Sheet, keys: ReadingKeys) -> None:
    if keys.stations is not None or keys.waterlines is not None:
        raise InputError("a list of points has its own x and z. Remove `stations` and `waterlines`.", sheet.source)


def _one_to_a_row(
    sheet: Sheet, keys: ReadingKeys, header: Row | None, rows: list[Row], names: list[str], layout: str
) -> Offsets:
    _refuse_positions(sheet, keys)
    limits.check_offsets([1000] * (len(rows) // 1000), sheet.source)
    units = [bracketed_unit(header.cell(at))[1] if header else None for at in range(len(names))]
    keys, notes = with_stated_unit(keys, [sheet], units)
    if header and (left := [f"'{name[:40]}'" for name in names if name and name not in _HEADINGS + _LABELS]):
        notes.append(Note(f"these columns are not read as part of the hull: {', '.join(left)}.", sheet.place(header)))
    lines, start = {row.line for row in rows}, (header or rows[0]).line
    others = [row for row in sheet.rows if row.line not in lines and row is not header]
    notes += passed_over(sheet, [row for row in others if row.line > start or sheet.count(row)])
    notes += _unheaded(sheet, rows, names)
    points = [_point(sheet, row, names, units, keys) for row in rows]
    sections = _sections(sheet, [point for point in points if not point.end], marked=header is not None)
    stem, stern = (tuple((each.x, each.z) for each in points if each.end == end) for end in ("stem", "stern"))
    return _offsets(sections, sheet, keys, notes, layout, stem=stem, stern=stern)


def _offsets(
    sections: list[Listed], sheet: Sheet, keys: ReadingKeys, notes: list[Note], layout: str, **ends: Any
) -> Offsets:
    if ordered := in_order(sections):
        notes = [
            *notes,
            Note("the points of its sections are not in order, and are sorted from keel to deck.", sheet.source),
        ]
    layout += f", in {keys.units or 'm'}"
    offsets = Offsets((), sheet.source, tuple(notes), unit_known=keys.units is not None, layout=layout, **ends)
    return listed_sections(ordered or sections, offsets, turned=keys.bow == "-x", half=keys.half)


def _names(row: Row) -> list[str]:
    return [_SYNONYMS.get(name, name) for name in (bracketed_unit(text[:80])[0] for text in row.cells[:50])]


def _is_three_columns(sheet: Sheet, rows: list[Row]) -> bool:
    """With each x given several times, which the first column of a grid never is."""
    threes = sum(row.extent == 3 for row in rows)
    return threes > max(3, 0.9 * len(rows)) and len({row.cells[0] for row in rows}) <= 0.6 * len(rows)


def _checked_names(sheet: Sheet, header: Row) -> list[str]:
    names = _names(header)
    for name in filter(None, names):
        # A loop's number says that the sections have several outlines, which half-breadths cannot describe.
        mistyped = name not in _HEADINGS and get_close_matches(name, _HEADINGS[3:])
        if name == "loop":
            raise InputError("sections of closed loops cannot be lofted. Give the hull as a mesh.", sheet.place(header))
        if mistyped or names.count(name) > 1:
            cure = "It is repeated." if names.count(name) > 1 else suggestion(name, _HEADINGS)
            raise InputError(f"the heading '{name[:40]}' cannot be used. {cure}", sheet.place(header))
    return names


def _unheaded(sheet: Sheet, rows: list[Row], names: list[str]) -> list[Note]:
    """In a text file, a number with no heading may be the rest of one that a decimal comma has split."""
    cells = [
        (row, column, text)
        for row in rows
        for column, text in enumerate(row.cells)
        if text and (column >= len(names) or (column and not names[column]))
    ]
    for row, _, text in cells:
        if sheet.name is None and sheet.quantity(text):
            raise InputError("a cell has no heading. Look for a stray separator or decimal comma.", sheet.place(row))
    return [
        Note(f"'{text[:40]}' has no heading, and is left out, as is any like it.", sheet.place(row, column=column))
        for row, column, text in cells[:1]
    ]


def _point(sheet: Sheet, row: Row, names: list[str], units: list[str | None], keys: ReadingKeys) -> _Point:
    lengths = []
    for name, convert in zip("xyz", (keys.x, keys.breadth, keys.z), strict=True):
        value, unit = sheet.required(row, names.index(name), name)
        lengths.append(convert(value, unit or units[names.index(name)]))
    flag = plain(row.cell(names.index("knuckle"))) if "knuckle" in names else ""
    if flag in ("stem", "stern"):
        return _Point(lengths[0], lengths[1], lengths[2], False, flag, row)
    knuckle = _FLAGS.get(flag, {0.0: False, 1.0: True, None: None}.get(sheet.number(flag)))
    if knuckle is None:
        raise InputError(f"'{flag[:40]}' is not clear. Give 1 for a knuckle, or 0.", sheet.place(row, "knuckle"))
    return _Point(lengths[0], lengths[1], lengths[2], knuckle, "", row)


def _sections(sheet: Sheet, points: list[_Point], marked: bool) -> list[Listed]:
    groups = [list(group) for _, group in groupby(points, key=lambda point: point.x)]
    if len(groups) > 1.9 * len({point.x for point in points}):  # listed waterline by waterline
        ordered = sorted(points, key=lambda point: (point.x, point.z, abs(point.y)))
        groups = [list(group) for _, group in groupby(ordered, key=lambda point: point.x)]
    limits.check_offsets(list(map(len, groups)), sheet.source)
    hair = ASYMMETRY * max((abs(point.y) for point in points), default=0.0)
    negative = [point for point in points if point.y < -hair]
    both_sides = 2 * len({point.x for point in negative}) > len(groups) and len(negative) > 3
    if 0 < len(negative) < 0.3 * sum(point.y != 0 for point in points) and not both_sides:
        raise InputError(
            f"a half-breadth cannot be negative. Was {-negative[0].y:g} meant?", sheet.place(negative[0].row, "y")
        )
    sections = []
    for group in groups:
        place = sheet.place(group[0].row)
        if len(group) == 1 and group[0].y and group is not groups[0] and group is not groups[-1]:
            raise InputError("this is the only point of its section. Check its x.", place)
        knuckles = np.array([point.knuckle for point in group]) if marked else None
        sections.append(Listed(group[0].x, np.array([point[1:3] for point in group]), place, knuckles))
    return sections
