"""A block's headings and stations, read but not yet given lengths."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

from hullkit.errors import InputError
from hullkit.formats.offsets.grids.grid_blocks import Block, Cell
from hullkit.formats.offsets.headings import Group, Heading, corner_kinds, heading, is_known, title_group
from hullkit.formats.offsets.station_labels import station_label
from hullkit.formats.tables.cell_values import Quantity, plain, unit_named
from hullkit.notes import Note

_NAMED = ("keel_z", "chine_y", "chine_z", "deck_y", "deck_z", "point_y", "point_z")
_MULTIPLIERS = re.compile(r"max(imum|\.)? ?(half ?-?)?(beam|breadth).*|multipliers?|factors?")
_SUMMARY = re.compile(r"(totals?|sums?|σ|areas?|mean|average|max|min|volume|cw|awp|waterplane)\b.*")
_CONTOUR = re.compile(r"[a-z &.]*\b(contours?|profiles?|outlines?|endings?)\b\D*")


@dataclass(frozen=True, eq=False)
class GridColumn:
    heading: Heading
    place: str  # of the heading
    cells: list[Cell]
    multiplier: float | None = None  # in a methodical series, of its fractions


@dataclass(frozen=True, eq=False)
class Grid:
    block: Block
    stations: GridColumn  # its heading is an x, a station, a frame, or other where the table does not say
    lines: list[GridColumn]
    notes: list[Note]
    ends: dict[str, dict[GridColumn, Cell]]  # of the rows named stem and stern

    def place(self, station: int, column: GridColumn | None = None, what: str = "") -> str:
        """Where a station stands in the sheet, or one cell of it."""
        cell = (column or self.stations).cells[station]
        if self.block.sideways:
            label = self.stations.cells[station].text[:20]
            what = (f"{what}, " if what else "") + (
                f"x = {label}" if self.stations.heading.kind == "x" else f"station {label}"
            )
        return self.block.place(cell, what)

    def values(self, column: GridColumn, what: str) -> list[Quantity | None]:
        sheet = self.block.sheet
        return [
            sheet.quantity(cell.text) or sheet.value(cell.text, self.place(index, column, what))
            for index, cell in enumerate(column.cells)
        ]


def grid_of(block: Block, stations: int | None = None) -> Grid:
    """`stations` is how many the user has listed. If that counts a stem or a stern, it is a station like the others."""
    sheet = block.sheet
    depth = _heading_rows(block)
    head, notes = block.cells[:depth], list(block.notes)
    body, multipliers, ends = [], None, dict[str, list[Cell]]()
    has_ends = stations != len(block.cells) - depth
    for row in block.cells[depth:]:
        label = plain(row[0].text).replace("_", " ")
        if _MULTIPLIERS.fullmatch(label):
            multipliers = row
        elif label in ("stem", "stern") and has_ends:
            if label in ends:
                raise InputError(f"the {label} is given twice. Remove one.", block.place(row[0]))
            ends[label] = row
        elif _CONTOUR.fullmatch(label):
            notes.append(
                Note(
                    f"'{row[0].text[:40]}' is left out, since its datum is not known. To use it, "
                    f"name "
                    "it stem or stern, and give the x at which each waterline ends.",
                    block.place(row[0]),
                )
            )
        elif _SUMMARY.fullmatch(label) or (block.sideways and re.fullmatch("remarks?|notes?|sm", label)):
            notes.append(Note(f"'{row[0].text[:40]}' is not a station, and is left out.", block.place(row[0])))
        else:
            body.append(row)
    if not body:
        raise InputError("there are no offsets beside these headings.", block.place(head[-1][0]))

    columns, group, places = [], block.group, {}
    for index in range(len(head[0])):
        parts, cells = [row[index] for row in head if row[index].text], [row[index] for row in body]
        filled = [cell for cell in cells if cell.text]
        if index == 0:
            columns.append(GridColumn(_corner(parts, block), block.place(head[-1][0]), cells))
            continue
        titles = [
            part
            for part in parts
            if _is_title(part.text, alone=len(parts) == 1 and not filled, above=part is not parts[-1])
        ]
        group = title_group(titles[-1].text) if titles else group
        parts = [part for part in parts if part not in titles]
        if not parts and any(sheet.quantity(cell.text) for cell in filled):
            spot = f"line {filled[0].row.line}" if block.sideways else f"column {filled[0].column + sheet.margin + 1}"
            raise InputError(
                f"'{filled[0].text[:40]}' in {spot} has no heading. Look for a stray separator or a decimal comma.",
                block.place(filled[0]),
            )
        if not parts and filled:
            notes.append(Note(f"'{filled[0].text[:40]}' has no heading, and is left out.", block.place(filled[0])))
        if parts:
            factor = sheet.value(multipliers[index].text, block.place(multipliers[index])) if multipliers else None
            found = _heading(parts, block, group, any(sheet.quantity(cell.text) for cell in filled))
            columns.append(GridColumn(found, block.place(parts[-1]), cells, factor and factor.value))
            places[columns[-1]] = index

    if left_out := [f"'{column.heading.text}'" for column in columns[1:] if column.heading.kind == "other"]:
        notes.append(
            Note(f"{', '.join(left_out)} {'are' if left_out[1:] else 'is'} not read as part of the hull.", sheet.source)
        )
    ranks = {"x": 0, "station": 1, "frame": 2}
    labels = min(columns, key=lambda column: ranks.get(column.heading.kind, 3))
    if labels is not columns[0] and columns[0].heading.kind == "other":  # the stations are in a later column
        first = heading(columns[0].heading.text, sheet.decimal, block.group)
        if first and is_known(first) and (first.is_line or first.kind == "number"):
            columns[0] = replace(columns[0], heading=first)
            places[columns[0]] = 0
        elif columns[0].heading.text:
            notes.append(Note(f"'{columns[0].heading.text[:40]}' is not read as part of the hull.", sheet.source))
    lines = [column for column in columns if column.heading.is_line or column.heading.kind == "number"]
    cells_of = {name: {column: row[places[column]] for column in lines} for name, row in ends.items()}
    return Grid(block, labels, lines, notes, cells_of)


def _heading_rows(block: Block) -> int:
    """Headings may take several rows: titles over groups, names, their heights and their units."""
    sheet = block.sheet
    for depth, row in enumerate(block.cells[1:4], 1):
        if station_label(row[0].text, sheet.decimal):
            return depth
        numbers = [value.value for value in (sheet.quantity(cell.text) for cell in row[1:]) if value]
        names_levels = (
            corner_kinds(row[0].text) or title_group(row[0].text) or unit_named(plain(row[0].text).strip("()[]"))
        )
        above = [heading(cell.text, sheet.decimal) for cell in block.cells[depth - 1]]
        numbered = any(item and item.may_count for item in above) and not any(
            item and item.kind == "x" for item in above[1:]
        )
        only_titles = not any(item and (item.is_line or item.kind == "number") for item in above)
        rising = len(numbers) > 1 and numbers == sorted(set(numbers))
        if numbers and not (names_levels or only_titles or (not row[0].text and numbered and rising)):
            return depth
    return min(4, len(block.cells))


def _is_title(text: str, *, alone: bool, above: bool) -> bool:
    found = heading(text, ".")
    if found is None or found.kind == "level" or not is_known(found):
        return (alone or above) and title_group(text) is not None
    return found.kind == "group"


def _corner(parts: list[Cell], block: Block) -> Heading:
    """What the stations' labels are."""
    found = [heading(piece, ".") for part in parts for piece in (part.text, *re.split(r"[/\\|]", part.text))]
    named = [item for item in found if item and item.kind in ("x", "station", "frame")]
    corner = named[0] if named else Heading("other", " ".join(part.text for part in parts))
    return replace(corner, unit=corner.unit or _unit(parts))


def _unit(parts: list[Cell]) -> str | None:
    return next(filter(None, (unit_named(plain(part.text).strip("()[]")) for part in parts)), None)


def _heading(parts: list[Cell], block: Block, group: Group | None, has_numbers: bool) -> Heading:
    decimal = block.sheet.decimal
    unit = _unit(parts)
    texts = [part.text for part in parts if not _unit([part])] or [parts[0].text]
    each = [heading(text, decimal, group) for text in texts]
    found = next((item for item in each if item and item.kind == "x"), None)
    name, below = each[0], each[-1]
    if each[1:] and name and below and below.kind == "number" and name.kind in ("waterline", "buttock", "number"):
        found = replace(name, level=below.level, may_count=False, hyphenated=False)  # a name over its height
    found = found or heading(" ".join(texts), decimal, group) or each[-1]
    if not is_known(found) and not has_numbers:
        return Heading("other", texts[-1][:40])
    if found is None and not re.search(r"^\W*\d", texts[-1]):  # a line, if its name comes again
        found = Heading("y", texts[-1][:40], plain(texts[-1][:40]), guessed=True)
    if found is None or found.kind == "level":
        raise unknown_heading(block.place(parts[-1]), texts[-1][:40])
    return replace(found, unit=found.unit or unit)


def unknown_heading(place: str, text: str) -> InputError:
    cure = "Give its height; or if it is a line of the hull, give both its heights and its half-breadths."
    cure = next((f"Was '{name}' meant?" for name in get_close_matches(text.lower(), _NAMED, n=1)), cure)
    return InputError(f"the heading '{text}' is not a waterline's height. {cure}", place)
