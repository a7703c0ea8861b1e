"""The grid layouts: half-breadths on waterlines, heights on buttocks and named lines, station by station."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Particulars
from hullkit.formats.offsets.grids.grid import Grid, GridColumn, grid_of
from hullkit.formats.offsets.grids.grid_blocks import Block
from hullkit.formats.offsets.grids.grid_levels import Line, grid_lines
from hullkit.formats.offsets.grids.grid_section import SectionReader, StationRow
from hullkit.formats.offsets.grids.grid_stations import grid_positions
from hullkit.formats.offsets.grids.named_lines import paired_lines
from hullkit.formats.offsets.half_sections import ASYMMETRY
from hullkit.formats.offsets.table_units import with_stated_unit
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.tables.cell_values import Quantity
from hullkit.geometry.flaws import counted
from hullkit.geometry.offsets import Entry, Offsets, Profile
from hullkit.lofting.released.outlines import listed
from hullkit.notes import Note


def grid_offsets(blocks: list[Block], keys: ReadingKeys, ship: Particulars, source: str) -> Offsets:
    """Blocks are merged station by station, whether they share out the lines or the length."""
    limits.check_offsets([len(row) for block in blocks for row in block.cells[1:]], source)
    keys.refuse(("half",), source, "a grid of half-breadths")
    grids = [grid_of(block, len(keys.stations or ()) or None) for block in blocks]
    grids, passed = paired_lines(grids)
    notes = [*(note for grid in grids for note in grid.notes), *passed]
    marked = [column.heading.unit for grid in grids for column in (grid.stations, *grid.lines)]
    marked += [value.unit for grid in grids for column in grid.lines for value in _numbers(grid, column)]
    keys, assumed = with_stated_unit(keys, {id(block.sheet): block.sheet for block in blocks}.values(), marked)
    notes += assumed
    lines, assumed = grid_lines(grids, keys, ship, source)
    notes += assumed
    values = {column: grid.values(column, lines[column].label) for grid in grids for column in grid.lines}
    breadth, height, assumed = _conversions(values, lines, keys, ship, source)
    notes += assumed
    positions, assumed = grid_positions(grids, keys, ship.lpp, source)
    notes += assumed

    rows: list[StationRow] = []
    entries = []
    breadths = [each.value for column in values if lines[column].gives_breadths for each in values[column] if each]
    hair = ASYMMETRY * max(breadths, default=0.0)
    for grid, own in zip(grids, positions, strict=True):
        earlier = {row.x: row for row in rows}
        for index, x in ((index, x) for index, shared in enumerate(own) for x in shared):
            row = earlier.pop(x, None)
            if row is None or any(lines[column].key in row.values for column in grid.lines):
                rows.append(row := StationRow(x, grid.place(index), {}, {}))
            for column in grid.lines:
                line, value = lines[column], values[column][index]
                place = row.places[line.key] = grid.place(index, column, line.label)
                if value and line.gives_breadths and value.value < 0:
                    if value.value < -hair:
                        raise InputError(f"a half-breadth cannot be negative. Was {-value.value:g} meant?", place)
                    notes.append(Note(f"{value.value:g} is a hair past the centreline, and is read as 0.", place))
                    value = value._replace(value=0.0)
                metres = value and (breadth if line.gives_breadths else height)(value, column)
                row.values[line.key] = metres
                if value and metres is not None:
                    entries.append(
                        Entry(
                            x, line.label, line.kind, line.level, metres, column.cells[index].text, value.value, place
                        )
                    )
        limits.check_offsets([len(row.values) for row in rows], source)

    notes += _signed_keel(rows, lines, source)
    reader = SectionReader(list({line.key: line for line in lines.values()}.values()), rows, keys.depth)
    sections = [reader.section(row) for row in rows]
    notes += [Note(f"{what} (x = {listed(sorted(where))}).", source) for what, where in reader.assumed.items()]
    stem, stern = (_profile(name, grids, lines, rows, keys) for name in ("stem", "stern"))
    known = keys.units is not None
    table = Offsets(tuple(sections), source, tuple(notes), entries=tuple(entries), unit_known=known)
    return replace(table, stem=stem, stern=stern, layout=_layout(grids, list(lines.values()), keys))


def _layout(grids: list[Grid], lines: list[Line], keys: ReadingKeys) -> str:
    parts = [f"a grid with a {'column' if grids[0].block.sideways else 'row'} for each station, in {keys.units or 'm'}"]
    for kind, cells, axis in (("waterline", "half-breadths", "z"), ("buttock", "heights", "y")):
        if levels := sorted({line.level for line in lines if line.kind == kind and line.level is not None}):
            parts.append(f"{cells} on {counted(len(levels), kind)}, {axis} = {levels[0]:z.4g} to {levels[-1]:z.4g} m")
    if names := ", ".join(dict.fromkeys(line.name for line in lines if line.name)):
        parts.append(f"the lines {names}")
    return "; ".join(parts)


def _signed_keel(rows: list[StationRow], lines: dict[GridColumn, Line], source: str) -> list[Note]:
    """A loftsman measures heights from the design waterline with no signs: the sheer up, and the profile down."""
    heights = {key: z for row in rows for key, z in row.values.items() if key[0] in ("z", "buttock") and z is not None}
    lowest = [
        min((float(key[1]) for key, y in row.values.items() if key[0] == "waterline" and y), default=None)
        for row in rows
    ]
    keel, unsigned = ("z", "keel"), all((row.values.get(key) or 0) >= 0 for row in rows for key in heights)
    if not unsigned or not set(heights) - {("z", "deck")} or min((z for z in lowest if z is not None), default=0) >= 0:
        return []
    if others := [line.label for line in lines.values() if line.key in set(heights) - {keel, ("z", "deck")}]:
        raise InputError(
            f"some waterlines are below the datum, but no height has a sign, so those of {others[0]} may be "
            "above it or below. Give the ones below a minus.",
            source,
        )
    told = {
        index: -z if low < z else z
        for index, (row, low) in enumerate(zip(rows, lowest, strict=True))
        if (z := row.values.get(keel)) is not None and low is not None
    }
    for index, row in enumerate(rows):
        if told and (z := row.values.get(keel)) is not None:  # an end with no breadth goes on as the keel was heading
            near, far = (sorted(told, key=lambda other: abs(other - index)) * 2)[:2]
            heading = told[near] + (told[near] - told[far]) * (index - near) / ((near - far) or 1)
            row.values[keel] = told.get(index, z if heading > 0 else -z)
    return [
        Note("the keel's heights have no signs, and are taken as depths where the hull has breadth below them.", source)
    ]


def _profile(
    name: str, grids: list[Grid], lines: dict[GridColumn, Line], rows: list[StationRow], keys: ReadingKeys
) -> Profile:
    """The x at which each waterline ends; and each named line, at the height for which it is heading."""
    points = {}
    for grid in grids:
        for column, cell in grid.ends.get(name, {}).items():
            line, place = lines[column], grid.block.place(cell, f"{name}, {lines[column].label}")
            if not (value := grid.block.sheet.value(cell.text, place)):
                continue
            x = keys.x(value.value, value.unit or grid.stations.heading.unit or column.heading.unit)
            known = [(row.x, z) for row in rows if (z := row.values.get(("z", line.name))) is not None]
            if line.kind == "waterline" and line.level is not None:
                points[line.level] = x
            elif known:
                (x0, z0), (x1, z1) = (sorted(known, key=lambda point: abs(point[0] - x)) * 2)[:2]
                points[z0 + (z1 - z0) * (x - x0) / ((x1 - x0) or 1.0)] = x
            elif line.name == "deck" and keys.depth is not None:
                points[keys.depth] = x
            else:
                raise InputError(f"only a waterline, or a line that has heights, ends at the {name}. Clear it.", place)
    return tuple((x, z) for z, x in sorted(points.items()))


def _numbers(grid: Grid, column: GridColumn) -> list[Quantity]:
    return list(filter(None, (grid.block.sheet.quantity(cell.text) for cell in column.cells)))


Conversion = Callable[[Quantity, GridColumn], float]


def _conversions(
    values: dict[GridColumn, list[Quantity | None]],
    lines: dict[GridColumn, Line],
    keys: ReadingKeys,
    ship: Particulars,
    source: str,
) -> tuple[Conversion, Conversion, list[Note]]:
    """From a cell to a half-breadth and to a height, in metres; and notes of what they assume."""
    notes = []
    breadths = [value.value for column, own in values.items() if lines[column].gives_breadths for value in own if value]
    greatest = max(breadths, default=0.0)
    if not breadths and not any(line.kind == "buttock" for line in lines.values()):
        raise InputError("the table gives no half-breadths. Check its headings.", source)
    full = None  # the cell that means the whole half-beam
    if keys.beam is not None:
        full = next((size for size in (0.5, 100.0) if 0.98 * size <= greatest <= 1.02 * size), 1.0)
        if greatest > 1.25 * full:
            raise InputError(f"`beam` is for a table of fractions, but this holds {greatest:g}. Remove `beam`.", source)
        notes.append(Note(f"a cell of {full:g} is taken as the half-beam, {keys.beam / 2:g} m.", source))
    elif any(column.multiplier for column in values) or (
        greatest == 1 and len(set(breadths)) > 10 and keys.units is None and (ship.lpp or 0) > 20
    ):
        refusal = InputError("these half-breadths are fractions. Give the ship's `beam`.", source)
        raise refusal.unless({"beam": (ship.lpp or 30.0) / 5})

    def breadth(value: Quantity, column: GridColumn) -> float:
        if full and keys.beam:
            return value.value * (column.multiplier or 1.0) / full * keys.beam / 2 + 0.0
        return keys.length(value.value, value.unit or column.heading.unit) + 0.0

    def upward(value: Quantity, column: GridColumn) -> float:
        return keys.z(value.value, value.unit or column.heading.unit or keys.units or "m")

    heights = {
        lines[column].key: np.array([upward(value, column) if value else np.nan for value in own])
        for column, own in values.items()
        if not lines[column].gives_breadths
    }
    deck = heights.pop(("z", "deck"), np.empty(0))
    gaps = np.concatenate([np.empty(0), *(deck - own for own in heights.values() if len(own) == len(deck))])
    from_waterline = any(line.kind == "waterline" and (line.level or 0) < 0 for line in lines.values())
    if from_waterline or np.count_nonzero(gaps < 0) <= 4 * np.count_nonzero(gaps > 0):
        return breadth, upward, notes
    if any(line.kind == "waterline" for line in lines.values()):
        raise InputError(
            "the deck's heights are less than the other lines', as if measured downwards, and the "
            "waterlines' may be either. Give every height above one baseline.",
            source,
        )
    stated = "baseline" in keys.model_fields_set and keys.baseline != "keel"
    datum = 0.0 if stated else max(np.nanmax(own, initial=-np.inf) for own in heights.values())
    notes.append(
        Note(
            "the deck's heights are the least, so heights are taken as measured down from a line above the hull."
            + ("" if stated else " The baseline is put at the lowest point."),
            source,
        )
    )
    return breadth, lambda value, column: float(datum - upward(value, column)), notes
