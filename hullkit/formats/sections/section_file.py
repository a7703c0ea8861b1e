"""Any file of sections, by its extension."""

from dataclasses import replace
from pathlib import Path

from hullkit.errors import InputError
from hullkit.formats.offsets.grid_levels import Particulars
from hullkit.formats.offsets.offset_table import checked_offsets, keel_height, table_offsets
from hullkit.formats.reading_keys import SURFACE_KEYS, TABLE_KEYS, ReadingKeys
from hullkit.formats.sections.ghs import Body, ghs_bodies
from hullkit.formats.sections.shipx import shipx_offsets
from hullkit.formats.tables.table_file import read_sheets
from hullkit.formats.text import decoded, format_suffix, read_bytes

TEXT_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xyz", ".prn", ".tab", ".asc", ".md", "")
SECTION_FILES = (*TEXT_TABLES, ".xlsx", ".xlsm", ".gf", ".gf1", ".mgf")


def read_bodies(path: Path, keys: ReadingKeys, ship: Particulars) -> tuple[list[Body], list[str]]:
    """The hull's offsets, and notes of what was assumed. Only a GHS file can hold more than one body."""
    source, suffix = str(path), format_suffix(path)
    keys.refuse(SURFACE_KEYS, source, "a table of offsets")
    if keys.bow not in (None, "+x", "-x"):
        raise InputError(f'{source}, bow: stations lie along x. Give "+x" or "-x".')
    if suffix in (".gf", ".gf1", ".mgf"):
        keys.refuse(TABLE_KEYS, source, "a file of sections")
        text, notes = decoded(read_bytes(path), source)
        bodies, assumed = (
            ([Body(shipx_offsets(text, source, keys))], []) if suffix == ".mgf" else ghs_bodies(text, source, keys)
        )
        notes += assumed
    else:
        sheets, notes = read_sheets(path, keys.decimal)
        bodies = [Body(table_offsets(sheets, keys, ship, source))]
    tables = [checked_offsets(body.offsets) for body in bodies]
    if keys.baseline == "keel":
        keel = min(map(keel_height, tables))
        tables = [offsets.transformed(lambda x: x, (1.0, 1.0), -keel) for offsets in tables]
    return [replace(body, offsets=offsets) for body, offsets in zip(bodies, tables, strict=True)], notes
