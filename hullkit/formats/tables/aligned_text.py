"""Cells in text whose columns are lined up with spaces."""

import re
from bisect import bisect_right
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from hullkit.formats.tables.cell_values import UNIT, plain, quantity
from hullkit.formats.tables.cells import Row

_PREFIX = re.compile(r"(w\.?l|water ?line|b|butt(ock)?|btk|st[an]?|station|fr|frame)\.?")
_SUFFIX = re.compile(rf"[(\[].*|({UNIT})?(w\.?l\.?)?")
_FIRST_WORD = re.compile(r"upper|lower|main|half|base|deck|sheer|keel|chine|bottom|.*breadths?|heights?|width")
_SECOND_WORD = re.compile(r"deck|line|edge|[yz]|heights?|width|(half-?)?breadths?|siding")


class _Word(NamedTuple):
    text: str
    start: int
    end: int


def aligned_rows(lines: list[tuple[int, str]]) -> list[Row]:
    """A line with fewer cells than the others has them placed under the columns in which they stand."""
    split = [[_Word(match[0], *match.span()) for match in re.finditer(r"\S+", line.expandtabs())] for _, line in lines]
    openings = Counter(plain(words[0].text) for words in split if words)
    rows = [_joined(words, openings) for words in split]
    tabular = [len(words) > 1 and any(quantity(word.text) for word in words) for words in rows]
    widths = Counter(len(words) for words, wanted in zip(rows, tabular, strict=True) if wanted)
    columns = _columns(rows, widths) if any("  " in line.strip() or "\t" in line for _, line in lines) else []
    return [
        Row(number, _placed(words, columns) or tuple(word.text for word in words))
        for (number, _), words in zip(lines, rows, strict=True)
    ]


def _joined(words: list[_Word], openings: Counter[str]) -> list[_Word]:
    """With the words of one cell together: WL 0.5, 2 mWL, Upper deck, 9 1/2."""
    numeric = [quantity(word.text) is not None for word in words]
    gaps = [after.start - before.end for before, after in pairwise(words)]
    if len(words) > 2 and max(gaps) == 1 and sum(map(_is_prose, words)) > max(2, len(words) / 2):
        return [_Word(" ".join(word.text for word in words), words[0].start, words[-1].end)]
    prefixed = any(_PREFIX.fullmatch(plain(word.text)) for word in words[1:2]) and not numeric[0]
    cells = words[:1]
    for index, word in enumerate(words[1:], 1):
        before, after = plain(cells[-1].text), plain(word.text)
        if numeric[index]:
            opens_rows = index > 1 or openings[before] > 2 or sum(plain(other.text) == before for other in words) > 1
            join = bool(_PREFIX.fullmatch(before)) and (opens_rows or max(gaps) > 1 == gaps[0] < min(gaps[1:3]))
            join |= max(gaps) > 1 and (before == "dwl" or (before.isdigit() and "/" in after))
        else:
            unit = _SUFFIX.fullmatch(after) and (
                after[0] in "([" or (quantity(before) and not (prefixed and "w" in after))
            )
            join = bool(unit or (_FIRST_WORD.fullmatch(before) and _SECOND_WORD.fullmatch(after)))
            join |= max(gaps) > 1 and after[0].isalpha() and before[-1].isalpha() and min(len(before), len(after)) > 1
        if join and gaps[index - 1] == 1:
            cells[-1] = _Word(f"{cells[-1].text} {word.text}", cells[-1].start, word.end)
        else:
            cells.append(word)
    return cells


def _is_prose(word: _Word) -> bool:
    text = plain(word.text).strip(",.:;()")
    return text.isalpha() and len(text) > 1 and not _PREFIX.fullmatch(text) and text not in ("mwl", "dwl", "bl")


def _columns(rows: list[list[_Word]], widths: Counter[int]) -> list[tuple[int, int]]:
    """The span of each column, from the fullest rows; none if those do not line up."""
    width = max(widths, default=0)
    full = [words for words in rows if len(words) == width]
    spans = [
        (min(word.start for word in column), max(word.end for word in column)) for column in zip(*full, strict=True)
    ]
    return spans if all(before[1] < after[0] for before, after in pairwise(spans)) else []


def _placed(words: list[_Word], columns: list[tuple[int, int]]) -> tuple[str, ...] | None:
    if not 0 < len(words) < len(columns):
        return None
    cells = [""] * len(columns)
    for word in words:
        first = bisect_right(columns, word.start, key=lambda span: span[1])
        under = [index for index in (first, first + 1) if index < len(columns) and columns[index][0] < word.end]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = word.text
    return tuple(cells)
