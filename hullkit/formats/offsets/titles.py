"""Titles and headings which say that a table's figures are not half-breadths, or not heights."""

import re
from dataclasses import replace

from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import plain
from hullkit.formats.tables.cells import Sheet
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note

_FULL = r"\b(full|total|whole)[ _-](breadth|width|beam)s?\b(?![ :=(]*\d)|\bside to side\b"
_HALF = r"half|1/2|\bhb\b|\by\b|buttock"
_DOWN = r"\bdepths? (below|from|under)\b|\bmeasured down|\bdownwards?\b|\b(below|under) (the )?(deck|sheer)\b"


def _saying(sheet: Sheet, pattern: str) -> str | None:
    """The first title, comment or heading that has these words."""
    texts = [*sheet.comments, *(text for row in sheet.rows[:200] for text in row.filled if not sheet.quantity(text))]
    return next((text.strip("#% ")[:60] for text in texts if re.search(pattern, plain(text[:300]))), None)


def says_depths(sheet: Sheet) -> str | None:
    return _saying(sheet, _DOWN)


def as_titled(offsets: Offsets, sheet: Sheet, keys: ReadingKeys) -> Offsets:
    """Full breadths are halved."""
    title = _saying(sheet, _FULL)
    if not title or _saying(sheet, _HALF) or keys.beam is not None or offsets.starboard is not None:
        return offsets
    note = Note(f"each breadth is halved, since it says '{title}'.", sheet.source)
    return replace(offsets.transformed(lambda x: x, (0.5, 1.0), 0.0), notes=(*offsets.notes, note))
