"""The unit of a table's numbers, where the table says it."""

import re
from collections.abc import Iterable

from hullkit.errors import InputError
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import UNIT_WORDS, plain, unit_named
from hullkit.formats.tables.cells import Sheet
from hullkit.notes import Note

_WORD = "|".join(UNIT_WORDS[unit] for unit in ("mm", "cm", "m")) + "|ft|feet|inches"
_STATED = re.compile(rf"(?:\bin (?:decimal )?|\bunits?\b[ :=,;]*)({_WORD})\b(?![\^23/])|[(\[]({_WORD}|in)[)\]]")


def stated_units(title: str) -> list[str | None]:
    words = plain(title[:300])
    if re.search(r"eighths|8ths", words):
        return []
    return [unit_named(match[1] or match[2]) for match in _STATED.finditer(words)]


def with_stated_unit(
    keys: ReadingKeys, sheets: Iterable[Sheet], own: Iterable[str | None]
) -> tuple[ReadingKeys, list[Note]]:
    """The keys, with `units` from the titles, the notes or the columns' `own` units, unless it is given."""
    if keys.units is not None:
        return keys, []
    stated, source = dict[str | None, str](), ""
    for sheet in sheets:
        source = sheet.source
        for text in [
            *sheet.comments,
            *(" ".join(row.filled) for row in sheet.rows if len(row.filled) < 3 and not sheet.count(row)),
        ]:
            stated |= dict.fromkeys(stated_units(text), text.strip("#% ")[:60])
    if len(stated) > 1:
        readings = [each for each in keys.other_units() if set(each.values()) <= set(stated)]
        refusal = InputError(f"its titles name more than one unit ({', '.join(map(str, stated))}).", source)
        raise refusal.unless(*readings, otherwise="Write its numbers in one, or give each heading its own.")
    if stated:
        ((unit, text),) = stated.items()
        note = Note(f"lengths are read in {unit}, from '{text}'.", source)
        return keys.defaulted(units=unit), [] if unit == "m" else [note]
    units = set(filter(None, own))
    if len(units) == 1 and units != {"m"}:
        return keys.defaulted(units=min(units)), [
            Note(f"every length is read in {min(units)}, as some are marked.", source)
        ]
    return keys, []
