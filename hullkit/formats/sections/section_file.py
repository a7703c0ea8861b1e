"""Any file of sections, by its format's reader, with the checks that all must pass."""

from dataclasses import replace
from pathlib import Path

from hullkit.errors import InputError
from hullkit.formats.components import Component
from hullkit.formats.offsets.grids.grid_levels import Particulars
from hullkit.formats.offsets.offset_table import checked_offsets, keel_height
from hullkit.formats.reading_keys import SURFACE_KEYS, ReadingKeys
from hullkit.formats.registry import READ, function
from hullkit.formats.text import format_suffix


def read_components(path: Path, keys: ReadingKeys, ship: Particulars) -> tuple[list[Component], list[str]]:
    """The hull's offsets, and notes of what was assumed. A file with no known extension is taken as a table."""
    keys.refuse(SURFACE_KEYS, str(path), "a table of offsets")
    if keys.bow not in (None, "+x", "-x"):
        raise InputError(f'{path}, bow: stations lie along x. Give "+x" or "-x".')
    components, notes = function(READ.get(format_suffix(path), READ[".csv"]).sections)(path, keys, ship)
    tables = [checked_offsets(each.offsets) for each in components]
    if keys.baseline == "keel":
        keel = min(map(keel_height, tables))
        tables = [offsets.transformed(lambda x: x, (1.0, 1.0), -keel) for offsets in tables]
    if keys.stem or keys.stern:
        if len(tables) > 1:
            raise InputError(
                f"{path}, stem: this file has several components, so one profile cannot end them. Remove it."
            )
        notes += [
            f"{path}: the key `{end}` takes the place of the table's own {end}."
            for end in ("stem", "stern")
            if getattr(keys, end) and getattr(tables[0], end)
        ]
        tables = [replace(own, stem=keys.stem or own.stem, stern=keys.stern or own.stern) for own in tables]
    return [replace(each, offsets=offsets) for each, offsets in zip(components, tables, strict=True)], notes
