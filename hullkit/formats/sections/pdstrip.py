"""PDStrip's geomet.out: the count of sections, whether they are halves, and the draft; then for each section its x, its
counts of points and of gaps, all its y and all its z. The numbers may wrap over lines."""

import re
from collections.abc import Iterator

import numpy as np

from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Component, HullFile, Sections
from hullkit.formats.offsets.whole_sections import Listed, listed_sections
from hullkit.formats.sections.line_reader import sections_text
from hullkit.formats.surfaces.panel_files import fortran_words, no_freeboard
from hullkit.formats.tables.cell_values import quantity
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Note


class _Words:
    def __init__(self, text: str, source: str) -> None:
        limits.check_cells(len(text) // 20, source)
        self.source = self.place = source
        self.rest: Iterator[tuple[int, str]] = (
            (number, word) for number, line in enumerate(text.split("\n"), 1) for word in fortran_words(line)
        )

    def word(self, what: str) -> str:
        number, word = next(self.rest, (0, ""))
        if not number:
            raise InputError(f"the file ends where {what} should be. Check that it is whole.", self.source)
        self.place = f"{self.source}, line {number}"
        return word

    def number(self, what: str) -> float:
        value = quantity(word := self.word(what))
        if value is None or value.unit:
            raise InputError(f"'{word[:40]}' is not {what}. Check that this is PDStrip's geomet.out.", self.place)
        return value.value

    def count(self, what: str, least: int) -> int:
        value = self.number(f"a count of {what}")
        if value % 1 or not least <= value <= limits.SECTION_POINTS:
            raise InputError(f"{value:g} cannot be a count of {what}. Check the counts above it.", self.place)
        return int(value)


def read_pdstrip(file: HullFile) -> Sections:
    (text, notes), keys = sections_text(file), file.keys
    words = _Words(text, file.source)
    count = words.count("sections", 2)
    if not (halved := re.fullmatch(r"\.?(?:(t|true)|f|false)\.?", words.word("T or F"))):
        raise InputError("T or F should follow the count. Check that this is PDStrip's geomet.out.", words.place)
    draft, sections = keys.z(words.number("the draft")), []
    for _ in range(count):
        x, place, points = keys.x(words.number("a section's x")), words.place, words.count("points", 1)
        if words.count("gaps", 0):
            raise InputError(
                "this section has a gap, as between two hulls, and cannot be lofted. Give one demihull "
                "about its own centreline with [hull.catamaran], or give the hull as a mesh.",
                place,
            )
        y, z = (
            [convert(words.number(f"a point's {name}")) for _ in range(points)]
            for name, convert in (("y", keys.length), ("z", keys.z))
        )
        sections.append(Listed(x, np.column_stack([y, z]), place))
        limits.check_offsets([len(each.points) for each in sections], file.source)
    if more := next(words.rest, None):
        notes.append(Note(f"what follows the {count} sections is passed over.", f"{file.source}, line {more[0]}"))
    heights = np.concatenate([each.points[:, 1] for each in sections])
    if heights.max() < draft + 0.02 * np.ptp(heights):
        notes.append(no_freeboard(file.source, "sections"))
    offsets = Offsets((), file.source, unit_known=True)
    offsets = listed_sections(sections, offsets, turned=keys.bow == "-x", half=True if halved[1] else None)
    return Sections([Component(offsets)], notes)
