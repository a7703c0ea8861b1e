"""Where a table's stations stand, from their labels."""

import math
import re
from dataclasses import dataclass

from hullkit.errors import InputError
from hullkit.formats.tables.cell_values import Quantity, plain, quantity
from hullkit.notes import Note

_USUAL_COUNTS = (10, 20, 40)
_LONGEST_RANGE = 200
_PREFIX = re.compile(r"(station|st[an]?|s|section|sec|ord|no|#)\.?[ _]?(?=[-\d.af])")
_MARKS = {"aft": r"a\.? ?p\b\.?|app", "fore": r"f\.? ?p\b\.?|fpp", "middle": r"(a?mid ?ships?|m\.?s\b\.?|[⊗⦻¤])"}
_ENDS = re.compile(r"transom|stern|stem|bow|(aft|fore|fwd) end|[af]\.?e\.?|-?[a-f]")


@dataclass(frozen=True)
class StationLabel:
    """One station, or several that share their offsets."""

    values: tuple[Quantity, ...] = ()
    mark: str | None = None  # aft, fore, middle, or end for a name that gives no position
    is_range: bool = False
    worded: bool = False  # whether it can only be a station, as AP or St 3 can


def station_label(text: str, decimal: str) -> StationLabel | None:
    if not text or len(text) > 80:
        return None
    if value := quantity(text, decimal):
        return StationLabel((value,))
    words = plain(text)
    if _ENDS.fullmatch(words):
        return StationLabel(mark="end")
    mark = next((name for name, pattern in _MARKS.items() if re.search(rf"(?<![a-z])({pattern})", words)), None)
    if mark:
        words = re.sub(_MARKS[mark], "", words).strip(" ()/=:-")
    worded = bool(mark or _PREFIX.match(words))
    words = _PREFIX.sub("", words)
    if mark and words in ("", "st", "station"):
        return StationLabel(mark=mark, worded=True)
    if value := quantity(words, decimal):
        return StationLabel((value,), mark, worded=worded)
    for pattern, is_range in ((r"(?<=\d) ?(?:-|to|\.{2,3}|~|thru) ?", True), (r" ?(?:[,;&+]|and) ?", False)):
        values = [quantity(part, decimal) for part in re.split(pattern, words)]
        if all(values) and (len(values) == 2 or not is_range):
            return StationLabel(tuple(filter(None, values)), is_range=is_range, worded=worded)
    return None


def look_numbered(values: list[float]) -> bool:
    """Whether these could be the usual stations: 0 to 10, 20 or 40, with halves and quarters."""
    whole = {value for value in values if value % 1 == 0}
    fractions_fit = all(value * 8 % 1 == 0 for value in values)
    return fractions_fit and any(set(range(count + 1)) == whole - {-1, count + 1} for count in _USUAL_COUNTS)


def shared_numbers(label: StationLabel, place: str) -> list[float]:
    """A label's numbers. A range stands for every whole station in it."""
    numbers = [value.value for value in label.values]
    if not label.is_range:
        return numbers
    low, high = sorted(numbers)
    if high - low > _LONGEST_RANGE:
        raise InputError(f"stations {low:g} to {high:g} are too many to share a row. Check the range.", place)
    return sorted({low, high, *range(math.ceil(low), math.floor(high) + 1)}, reverse=numbers[0] > numbers[1])


def station_positions(
    labels: list[StationLabel], places: list[str], lpp: float | None, bow_first: bool, source: str
) -> tuple[list[list[float]], Note]:
    """The x of each label's stations, and a note of which were taken for the perpendiculars."""
    numbers = [shared_numbers(label, place) for label, place in zip(labels, places, strict=True)]
    numbers = [own or [_unnumbered(index, labels, places[index])] for index, own in enumerate(numbers)]
    marked = {label.mark: own[0] for label, own in zip(labels, numbers, strict=True)}
    if "aft" in marked and "fore" in marked:
        aft, fore = marked["aft"], marked["fore"]
    else:
        count = marked.get("aft") or marked.get("fore") or _count([number for own in numbers for number in own], source)
        if "aft" in marked or "fore" in marked:
            bow_first = marked.get("fore") == 0 or bool(marked.get("aft"))
        aft, fore = (count, 0) if bow_first else (0, count)
    if aft == fore:
        raise InputError(f"AP and FP are both station {aft:g}. Correct one, or give each x in `stations`.", source)
    if lpp is None:
        raise InputError(
            "the stations are numbered, so their spacing is unknown. Give lpp, or each x in `stations`.", source
        )
    note = Note(f"station {aft:g} is taken as the aft perpendicular and {fore:g} as the forward.", source)
    return [[lpp * (number - aft) / (fore - aft) + 0.0 for number in own] for own in numbers], note


def _unnumbered(index: int, labels: list[StationLabel], place: str) -> float:
    """The number of a station called only AP, FP or midship: the whole number that its neighbours leave for it."""
    before, after = (
        [value.value for label in part for value in label.values] for part in (labels[:index], labels[index:])
    )
    every = before + after
    if labels[index].mark != "end" and not every and len(labels) == 2:
        return float(index)
    if labels[index].mark != "end" and len(every) > 1:
        lower, higher = (before, after) if every[0] < every[-1] else (after, before)
        low, high = max(lower, default=None), min(higher, default=None)
        if low is None and high is not None and 0 < high <= 2:
            return 0.0
        if low is not None and high is not None and math.floor(low) + 2 == math.ceil(high):
            return math.floor(low) + 1.0
        if low is not None and high is None:
            step = low - sorted(lower)[-2]
            return low + step if step > 1 else math.floor(low) + 1.0
    raise InputError("this station's name does not give its position. Give the x of each in `stations`.", place)


def _count(numbers: list[float], source: str) -> float:
    last = max(numbers)
    # A station a little beyond a usual count is an overhang. A whole one could as well be the perpendicular.
    usual = next((count for count in _USUAL_COUNTS if count <= last <= 1.1 * count and count in numbers), None)
    if 0 not in numbers or last <= 0 or (usual not in (None, last) and last % 1 == 0) or (usual is None and last % 1):
        raise InputError(
            f"stations {min(numbers):g} to {last:g} do not show which are the perpendiculars. "
            "Give the x of each in `stations`.",
            source,
        )
    return usual or last
