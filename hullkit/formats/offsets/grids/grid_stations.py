"""The x of each station of a grid."""

import re

import numpy as np

from hullkit.errors import InputError
from hullkit.formats.offsets.grids.grid import Grid
from hullkit.formats.offsets.station_labels import (
    StationLabel,
    look_numbered,
    shared_numbers,
    station_label,
    station_positions,
)
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.notes import Note


def grid_positions(
    grids: list[Grid], keys: ReadingKeys, lpp: float | None, source: str
) -> tuple[list[list[list[float]]], list[Note]]:
    """For each grid and each of its rows, the x of the stations that share it; and notes of what was assumed."""
    # Blocks that list the same stations count once.
    lists = {tuple(cell.text for cell in grid.stations.cells): grid for grid in grids[::-1]}
    firsts = [grid for grid in grids if any(grid is first for first in lists.values())]
    places = [
        grid.place(index, what="" if grid.block.sideways else grid.stations.heading.kind.replace("other", "x"))
        for grid in firsts
        for index in range(len(grid.stations.cells))
    ]
    texts = [(cell.text, grid.block.sheet.decimal) for grid in firsts for cell in grid.stations.cells]
    labels = []
    for (text, decimal), place in zip(texts, places, strict=True):
        label = station_label(text, decimal) or (StationLabel(mark="end") if keys.stations else None)
        if label is None:
            cause = (
                f"'{text[:40]}' is not a number. Correct it."
                if text
                else "this cell is empty. Give a number, or remove the line."
            )
            raise InputError(f"{cause}", place)
        labels.append(label)
    count = sum(max(1, len(shared_numbers(*each))) for each in zip(labels, places, strict=True))
    try:
        positions, notes = _positions(labels, places, grids[0], keys, lpp, source)
    except InputError as refusal:
        raise refusal.unless({"lpp": 30.0}, {"stations": np.linspace(0, lpp or 30, count).tolist()}) from None
    by_list, start = {}, 0
    for grid in firsts:
        by_list[tuple(cell.text for cell in grid.stations.cells)] = positions[start : start + len(grid.stations.cells)]
        start += len(grid.stations.cells)
    return [by_list[tuple(cell.text for cell in grid.stations.cells)] for grid in grids], notes


def _positions(
    labels: list[StationLabel], places: list[str], grid: Grid, keys: ReadingKeys, lpp: float | None, source: str
) -> tuple[list[list[float]], list[Note]]:
    if keys.stations is not None:
        return _given(labels, places, keys.stations, source), []
    corner = grid.stations.heading
    values = [value for label in labels for value in label.values]
    if corner.kind == "frame":
        raise InputError("the stations are frames, whose spacing is unknown. Give the x of each in `stations`.", source)
    figures = [value.value for value in values]
    span = max(figures, default=0.0) - min(figures, default=0.0)
    numbered = corner.kind == "station" and not corner.unit and not any(value.unit for value in values)
    if corner.kind == "other" and not any(value.unit for value in values):
        said = "station" in corner.text.lower() and keys.waterlines is not None
        counted = (said or any(column.heading.may_count for column in grid.lines)) and look_numbered(figures)
        too_short = lpp is not None and look_numbered(figures) and abs(keys.length(span) / lpp - 1) > 0.25
        numbered = counted or too_short or any(label.worded or label.is_range for label in labels)
    if numbered:
        positions, note = station_positions(labels, places, lpp, keys.bow == "-x", source)
        return positions, [note]

    if (corner.kind == "x" and re.search("/ ?l", corner.text.lower())) or (
        keys.beam is not None and 0 < span <= 1.2 < keys.beam
    ):
        if lpp is None:
            raise InputError("the stations are fractions of the length. Give lpp.", source)
        start = 0.5 if min(figures, default=0.0) <= -0.45 else float(keys.bow == "-x")
        scale = -lpp if keys.bow == "-x" else lpp
        note = Note(f"x is taken as a fraction of lpp, with 0 at {start * lpp:g} m from the aft perpendicular.", source)
        return [[start * lpp + scale * value.value for value in label.values] for label in labels], [note]
    positions = []
    for label, place in zip(labels, places, strict=True):
        known = {"aft": 0.0, "fore": lpp, "middle": lpp and lpp / 2}.get(label.mark or "")
        if not label.values and known is None:
            keys_needed = "each x in `stations`" if label.mark == "end" else "lpp, or each x in `stations`"
            raise InputError(f"this station's name does not give its x. Give {keys_needed}.", place)
        positions.append([keys.x(value.value, value.unit or corner.unit) for value in label.values] or [known or 0.0])
    return positions, [Note("the stations' labels are taken as their x.", source)] if corner.kind == "other" else []


def _given(
    labels: list[StationLabel], places: list[str], stations: tuple[float, ...], source: str
) -> list[list[float]]:
    counts = [max(1, len(shared_numbers(label, place))) for label, place in zip(labels, places, strict=True)]
    if len(stations) != sum(counts):
        raise InputError(f"`stations` gives {len(stations)} positions for {sum(counts)} stations.", source)
    remaining = iter(stations)
    positions = [[next(remaining) for _ in range(count)] for count in counts]
    marked = {label.mark: own[0] for label, own in zip(labels, positions, strict=True)}
    if "aft" in marked and "fore" in marked and marked["fore"] < marked["aft"]:
        raise InputError("`stations` puts FP aft of AP. List them in the table's order, with x forward.", source)
    return positions
