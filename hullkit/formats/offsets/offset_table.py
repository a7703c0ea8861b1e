"""Reading an offset table in any layout, and the checks that every table of sections must pass."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Component, HullFile, Particulars, Sections, Triangles
from hullkit.formats.offsets.grids.grid_blocks import find_blocks, no_headings
from hullkit.formats.offsets.grids.grid_layout import grid_offsets
from hullkit.formats.offsets.headings import title_group
from hullkit.formats.offsets.languages import by_their_numbers, in_english
from hullkit.formats.offsets.lists.points_layout import listed_offsets
from hullkit.formats.offsets.lists.surface_grid import surface_grid
from hullkit.formats.offsets.strays import without_remarks, without_strays
from hullkit.formats.offsets.titles import as_titled, says_depths
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cells import Sheet
from hullkit.formats.tables.table_file import data_sheets
from hullkit.formats.tables.workbook import sheet_names
from hullkit.geometry.offsets import Offsets
from hullkit.geometry.section_starts import from_keel
from hullkit.notes import Note

_GREATEST_SIZE = 150.0  # m, of a half-breadth or a depth
_MOST_OBLONG = 200  # between any two of length, breadth and depth


def read_table(file: HullFile) -> Sections | Triangles:
    keys = file.keys
    sheets, notes = data_sheets(file.data, file.path, keys.decimal, keys.sheet)
    if len(sheets) == 1 and (grid := surface_grid(sheets[0], keys)):
        return grid._replace(notes=(*notes, *grid.notes))
    keys.refuse(("centreplane",), file.source, "a table of offsets")
    if keys.up not in (None, "+z", "-z"):
        raise InputError('a table\'s heights lie along z. Give "+z", or "-z" for depths.', f"{file.source}, up")
    offsets = table_offsets(sheets, keys, file.ship, file.source)
    title = next(filter(None, (says_depths(sheet) or says_depths(in_english(sheet)[0]) for sheet in sheets)), None)
    if title and keys.up is None and keys.waterlines is None and keys.depth is None and _narrows_upwards(offsets):
        keys = keys.model_copy(update={"up": "-z"})
        offsets = table_offsets(sheets, keys, file.ship, file.source)
        notes.append(Note(f"its waterlines are read as depths below the deck, since it says '{title}'.", file.source))
    if keys.up == "-z" and "baseline" not in keys.model_fields_set:
        keys.refuse(("depth",), file.source, "a table of depths below the deck")
        offsets = offsets.transformed(lambda x: x, (1.0, 1.0), -keel_height(offsets))
        notes.append(Note("the baseline is put at the lowest point.", file.source))
    return Sections([Component(offsets)], notes)


def _narrows_upwards(offsets: Offsets) -> bool:
    y, z = np.concatenate([section.points for section in offsets.sections]).T
    return bool(len(z) and np.sum((y - y.mean()) * (z - z.mean())) < 0)


def separate_sheets(data: bytes) -> list[str]:
    """The names of a workbook's sheets, if there are several and each may hold a hull of its own."""
    names = sheet_names(data)
    return names if len(names) > 1 and not _are_a_pair(names) else []


def _are_a_pair(names: list[str]) -> bool:
    """Whether one is named for half-breadths and one for heights."""
    return sorted(group == "y" for group in map(title_group, names) if group) == [False, True]


def table_offsets(sheets: list[Sheet], keys: ReadingKeys, ship: Particulars, source: str) -> Offsets:
    """Of a workbook's sheets, those named for half-breadths and heights, or the first that holds a table."""
    if _are_a_pair([sheet.name or "" for sheet in sheets]):
        halves = [_tidied(sheet) for sheet in sheets if title_group(sheet.name or "")]
        offsets = grid_offsets([block for sheet, _ in halves for block in find_blocks(sheet, keys)], keys, ship, source)
        return _noted(offsets, [note for _, notes in halves for note in notes])
    refusals = []
    for sheet in sorted(sheets, key=lambda sheet: "offset" not in (sheet.name or "").lower()):
        try:
            offsets = _sheet_offsets(sheet, keys, ship)
        except InputError as error:
            if _holds_figures(sheet) or error.readings:
                raise
            refusals.append(error)  # perhaps only a cover sheet
            continue
        others = [f"'{each.name}'" for each in sheets if each is not sheet and _holds_figures(each)]
        left_out = f" The figures on {', '.join(others[:10])} are left out." if others else ""
        note = Note(f"of its sheets, '{sheet.name}' alone is read.{left_out} Give `sheet` to read another.", source)
        return _noted(offsets, [note] if len(sheets) > 1 else [])
    raise refusals[0]


def _holds_figures(sheet: Sheet) -> bool:
    return sum(map(sheet.count, sheet.rows[:200])) > 20


def _tidied(sheet: Sheet) -> tuple[Sheet, list[Note]]:
    sheet, translated = in_english(sheet)
    sheet, strays = without_strays(sheet)
    return sheet, [*translated, *strays]


def _noted(offsets: Offsets, notes: list[Note]) -> Offsets:
    return replace(offsets, notes=(*notes, *offsets.notes))


def _sheet_offsets(sheet: Sheet, keys: ReadingKeys, ship: Particulars) -> Offsets:
    """As it stands; or if that fails, without its remarks, and then with its unknown headings guessed."""
    sheet, notes = _tidied(sheet)
    try:
        return _noted(_in_any_layout(sheet, keys, ship), notes)
    except InputError as error:
        refusal = error
    for mend in (without_remarks, by_their_numbers):
        sheet, done = mend(sheet)
        notes += done
        try:
            if done:
                return _noted(_in_any_layout(sheet, keys, ship), notes)
        except InputError as error:
            is_nearer = error.readings or mend is by_their_numbers
            refusal = error if is_nearer and not refusal.readings else refusal
    raise refusal


def _in_any_layout(sheet: Sheet, keys: ReadingKeys, ship: Particulars) -> Offsets:
    if offsets := listed_offsets(sheet, keys, ship):
        return as_titled(offsets, sheet, keys)
    if blocks := find_blocks(sheet, keys):
        return as_titled(grid_offsets(blocks, keys, ship, sheet.source), sheet, keys)
    raise no_headings(sheet, keys, sheet.source)


def checked_offsets(offsets: Offsets, units: list[dict[str, str]]) -> Offsets:
    """From aft forward, once they are known to be of a ship's size and proportions. If not, `units` are tried."""
    source, sections, notes = offsets.source, offsets.sections, list(offsets.notes)
    limits.check_offsets([len(section.points) for section in sections], source)
    if not sections:
        raise InputError("there are no sections. Check that the file is whole.", source)
    ordered = sorted(sections, key=lambda section: section.x)
    for before, after in pairwise(ordered):
        if after.x - before.x <= 1e-9 * (ordered[-1].x - ordered[0].x):
            raise InputError(
                f"the station at x = {after.x:g} is repeated from "
                f"{before.place.removeprefix(f'{source}, ')}. Correct or remove one.",
                after.place,
            )
    steps = np.diff([section.x for section in sections])
    if (steps > 0).any() and (steps < 0).any():
        odd = sections[1 + int(np.argmax(np.sign(steps) != np.sign(np.median(steps))))]
        notes.append(
            Note("the stations are out of order here, and are sorted by x. Check for a mistyped x.", odd.place)
        )

    offsets = replace(offsets, sections=tuple(ordered), notes=tuple(notes))
    if other := offsets.starboard:
        offsets = replace(
            offsets, starboard=replace(other, sections=tuple(sorted(other.sections, key=lambda each: each.x)))
        )
    solid = [section.points for section in from_keel(offsets.sections) if section.points[:, 0].any()]
    if not solid:
        return offsets
    points = np.concatenate(solid)
    length, breadth, depth = ordered[-1].x - ordered[0].x, 2 * points[:, 0].max(), np.ptp(points[:, 1])
    if not offsets.unit_known and offsets.size > _GREATEST_SIZE:
        refusal = InputError(f"this hull would be {offsets.size:g} m across, so it cannot be in metres.", source)
        raise refusal.unless(*units, otherwise="Look for a mistyped offset, or for mixed units.")
    if length and depth and (max(length, breadth, depth) > _MOST_OBLONG * min(length, breadth, depth)):
        raise InputError(
            f"this hull would be {length:g} m long, {breadth:g} m broad and {depth:g} m deep, so its numbers "
            "cannot all be in one unit.",
            source,
        ).unless(*units, otherwise="Write them all in one, or look for a mistyped number.")
    return offsets


def keel_height(offsets: Offsets) -> float:
    solid = [section for section in from_keel(offsets.sections) if section.points[:, 0].any()]
    return float(min((section.points[:, 1].min() for section in solid), default=0.0))
