"""The two tables that DELFTship exports: offsets on waterlines, and the points of each station.

The first ten lines of the offsets are as DELFTship's manual lists them. The order of the columns below them is that of
exported files; none of those had a flat of bottom, which is taken to come last.
"""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Component, HullFile, Sections
from hullkit.formats.offsets.grids.grid_levels import Line
from hullkit.formats.offsets.grids.grid_section import SectionReader, StationRow
from hullkit.formats.offsets.half_sections import half_section
from hullkit.formats.sections.line_reader import LineReader, sections_text
from hullkit.geometry.offsets import Offsets, Profile, Section
from hullkit.notes import Note

_FLAGS = ("deck line", "contour", "aft contour", "forward contour", "flat of bottom")
_DECK_Z, _DECK_Y, _KEEL = Line("z", "deck height", "deck"), Line("y", "deck", "deck"), Line("z", "contour", "keel")
_FLAT = Line("y", "flat of bottom", "flat")


def _reader(file: HullFile) -> tuple[LineReader, list[Note]]:
    """The program writes the decimal mark of the computer that it runs on, and no unit."""
    text, notes = sections_text(file)
    text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub("//.*", "", text))
    return LineReader(text, file.source), [*notes, *file.keys.metres(None, file.source)[1]]


def _line_of(reader: LineReader, count: int, what: str) -> list[float]:
    if len((reader.peek() or "").split()) > count:
        reader.text(what)
        raise InputError(f"this line has over {count} figures. Check the counts and flags above it.", reader.place)
    return reader.numbers(count, what)


def read_delftship_offsets(file: HullFile) -> Sections:
    (reader, notes), keys, source = _reader(file), file.keys, file.source
    waterlines, stations = (
        reader.count(reader.numbers(1, f"the count of {what}")[0], what) for what in ("waterlines", "stations")
    )
    limits.check_offsets([waterlines] * stations, source)
    deck, keel, aft, fore, flat = (bool(reader.numbers(1, f"0 or 1, for the {name}")[0]) for name in _FLAGS)
    lpp, _, _ = (reader.numbers(1, f"the {name}")[0] for name in ("length", "beam", "draft"))
    heights = [keys.z(z) for z in _line_of(reader, waterlines, f"the heights of {waterlines} waterlines")]
    if len(set(heights)) < waterlines:
        raise InputError("a waterline's height is repeated. Correct it.", reader.place)
    lines = [Line("waterline", f"waterline {z:g}", level=z) for z in heights]
    for is_given, more in ((deck, [_DECK_Z, _DECK_Y]), (keel, [_KEEL]), (flat, [_FLAT])):
        lines += more if is_given else []
    stern = _line_of(reader, waterlines, "the x at which each waterline starts") if aft else []
    rows = [_station(reader, lines, file) for _ in range(stations)]
    stem = _line_of(reader, waterlines, "the x at which each waterline ends") if fore else []
    if reader.peek() is not None:
        reader.text("")
        raise InputError(f"this line comes after all {stations} stations. Check the counts and flags.", reader.place)
    if flat:
        notes.append(Note("the last column is taken as the flat of bottom, and is left out.", source))
    solid = [row for row in rows if _has_breadth(row, lines)]
    if not solid:
        raise InputError("no station has any breadth. Export more stations.", source)
    wet = [any(row.values["waterline", z] for row in rows) for z in heights]
    ends = [[(keys.x(x), z) for x, z, used in zip(end, heights, wet, strict=False) if used] for end in (stern, stem)]
    first, last = min(row.x for row in solid), max(row.x for row in solid)
    start, end = _profiles(ends, first, last)
    rows = [row for row in rows if not ((start and row.x < first) or (end and row.x > last))]
    builder = SectionReader([line for line in lines if line != _FLAT], rows, None)
    sections = tuple(_with_chines(builder.section(row)) for row in rows)
    notes += [Note(f"{what}.", source) for what in builder.assumed]
    offsets = Offsets(
        sections,
        source,
        lpp=keys.length(lpp) if lpp > 0 else None,
        unit_known=bool(keys.units),
        layout=f"half-breadths on {waterlines} waterlines, in {keys.units or 'm'}",
        stem=end,
        stern=start,
    )
    return Sections([Component(offsets)], notes)


def _has_breadth(row: StationRow, lines: list[Line]) -> bool:
    return any(row.values[line.key] for line in lines if line.gives_breadths)


def _station(reader: LineReader, lines: list[Line], file: HullFile) -> StationRow:
    x, *figures = _line_of(reader, 1 + len(lines), f"a station's x and its {len(lines)} offsets")
    values: dict[tuple[str, str | float], float | None] = {}
    for line, figure in zip(lines, figures, strict=True):
        if line.gives_breadths and figure < 0:
            raise InputError("a half-breadth cannot be negative. Correct it.", f"{reader.place}, {line.label}")
        values[line.key] = file.keys.length(figure) if line.gives_breadths else file.keys.z(figure)
    if values.get(_DECK_Y.key) == 0:  # the program writes zeros where a station does not reach the deck
        values[_DECK_Y.key] = values[_DECK_Z.key] = None
    top = values.get(_DECK_Z.key) or max(
        (line.level for line in lines if line.level is not None and values[line.key]), default=np.inf
    )
    values |= {line.key: None for line in lines if line.level is not None and line.level > top}
    row = StationRow(file.keys.x(x), reader.place, values, {})
    if not _has_breadth(row, lines):
        values[_KEEL.key] = values.get(_KEEL.key) or None
    return row


def _with_chines(section: Section) -> Section:
    """The table marks no knuckles. One is taken where a sloping line of three offsets ends in a sharp turn."""
    chords = np.diff(section.points @ np.array([1, 1j]))
    if len(chords) < 3:
        return section
    turns = np.abs(np.angle(chords[1:] * chords[:-1].conj()))
    straight = np.pad((turns < np.radians(0.3)) & (np.abs(chords.real[1:]) > 0.05 * np.abs(chords[1:])), 1)
    chines = np.pad((turns > np.radians(15)) & (straight[:-2] | straight[2:]), 1)
    return replace(section, knuckles=section.knuckles | (chines & (section.points[:, 0] > 0)))


def _profiles(contours: list[list[tuple[float, float]]], aft: float, fore: float) -> tuple[Profile, Profile]:
    """The stern and the stem. A contour that does not pass the end station says only that the hull stops there."""
    grain = 1e-3 * (fore - aft)
    stern: Profile = ()
    stem: Profile = ()
    for contour in (tuple(sorted(each, key=lambda point: point[1])) for each in contours if len(each) > 1):
        x = np.array(contour)[:, 0]
        if x.mean() < (aft + fore) / 2:
            stern = contour if x.min() < aft - grain else ()
        else:
            stem = contour if x.max() > fore + grain else ()
    return stern, stem


def read_delftship_stations(file: HullFile) -> Sections:
    (reader, notes), keys = _reader(file), file.keys
    stations: list[tuple[float, str, list[list[list[float]]]]] = []
    while (line := reader.peek()) is not None:
        if heading := re.fullmatch(r"station\s*:\s*([-+]?\d{1,9}\.?\d*)", line, re.IGNORECASE):
            reader.text("")
            stations.append((keys.x(float(heading[1])), reader.place, []))
        elif re.fullmatch(r"number of segments.*|-{3,}", line, re.IGNORECASE):
            reader.text("")
        elif stations and line.lower().startswith("segment"):
            reader.text("")
            stations[-1][2].append([])
        else:
            y, z = reader.numbers(2, "a point's y and z")
            if not stations or not stations[-1][2]:
                raise InputError("this point belongs to no station's segment. Export the file again.", reader.place)
            stations[-1][2][-1].append([keys.length(y), keys.z(z), "knuckle" in line.lower()])
    limits.check_offsets([sum(map(len, segments)) for _, _, segments in stations], file.source)
    sections = tuple(_section(*station) for station in stations if any(station[2]))
    layout = f"the points of each station, in {keys.units or 'm'}"
    return Sections([Component(Offsets(sections, file.source, unit_known=bool(keys.units), layout=layout))], notes)


def _section(x: float, place: str, segments: list[list[list[float]]]) -> Section:
    """Its segments are joined from the keel up: a bulb, for one, is apart from the stem above it."""
    parts = [np.array(segment) for segment in segments if segment]
    if len(parts) > 1:
        parts = [part if part[0, 1] <= part[-1, 1] else part[::-1] for part in parts]
        parts.sort(key=lambda part: part[0, 1])
        grain = 0.02 * np.ptp(np.concatenate(parts)[:, :2], axis=0).max()
        for below, above in pairwise(parts):
            if max(abs(below[-1, 0]), abs(above[0, 0])) > grain and np.hypot(*(above[0] - below[-1])[:2]) > grain:
                raise InputError("this station's segments do not join. Export the hull's layers alone.", place)
    points = np.concatenate(parts)
    return half_section(x, points[:, :2], place, points[:, 2] > 0)
