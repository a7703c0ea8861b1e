"""The checks that the sections of any file must pass."""

import math
from dataclasses import replace

from hullkit.errors import InputError
from hullkit.formats.components import Curves, HullFile, Sections
from hullkit.formats.offsets.offset_table import checked_offsets, keel_height
from hullkit.formats.sections.curves import curve_sections
from hullkit.notes import Note
from hullkit.schema.ranges import Band


def checked_components(content: Sections | Curves, file: HullFile) -> Sections:
    """From aft forward, on their baseline, and with their ends."""
    path, keys = file.source, file.keys
    units = keys.other_units()
    if isinstance(content, Curves):
        units = [reading for reading in units if reading.keys() == {"units"}]
        content = curve_sections(content, file)
    elif keys.bow not in (None, "+x", "-x"):
        raise InputError('stations lie along x. Give "+x" or "-x".', f"{path}, bow")
    components, notes = content
    tables = [checked_offsets(each.offsets, units) for each in components]
    if keys.baseline == "keel":
        keel = min(map(keel_height, tables))
        tables = [offsets.transformed(lambda x: x, (1.0, 1.0), -keel) for offsets in tables]
    if keys.stem or keys.stern:
        if len(tables) > 1:
            raise InputError(
                "this file has several components, so one profile cannot end them. Remove it.", f"{path}, stem"
            )
        notes += [
            Note(f"the key `{end}` takes the place of the table's own {end}.", path)
            for end in ("stem", "stern")
            if getattr(keys, end) and getattr(tables[0], end)
        ]
        aft, fore = tables[0].stations[[0, -1]].tolist()
        reach, against = fore - aft, f"the table runs from x = {aft:z.4g} to {fore:z.4g}"
        for end, usual in (("stem", (aft + 0.3 * reach, fore + reach)), ("stern", (aft - reach, fore - 0.3 * reach))):
            band = Band(usual, (-math.inf, math.inf), against)
            notes += [note for x, _ in getattr(keys, end) or () for note in band.doubts(x, f"{path}, {end}", "x")]
        tables = [replace(table, stem=keys.stem or table.stem, stern=keys.stern or table.stern) for table in tables]
    return Sections([replace(each, offsets=table) for each, table in zip(components, tables, strict=True)], notes)
