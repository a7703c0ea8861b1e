"""A length or a number, however a cell spells it."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

UNIT_WORDS = {
    "mm": r"mm|millimet(?:er|re)s?",
    "cm": r"cm|centimet(?:er|re)s?",
    "m": r"m|met(?:er|re)s?",
    "ft": r"ft|feet|foot|'",
    "in": r'in|ins|inch(?:es)?|"',
}
UNIT = "|".join(UNIT_WORDS.values())
GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+(\{other}\d*)?") for mark, other in (",.", ".,")}

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII)
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d*)?", re.ASCII)
_FRACTION = re.compile(r"([+-]?)(?:(\d{1,6})[ -])?(\d{1,2})/(2|3|4|8|16|32|64)", re.ASCII)
_EIGHTHS = re.compile(r"(-?)(\d{1,4})-(\d{1,2})-(\d)([+-]?)", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(-?)(\d{1,4}) ?(?:'|ft) ?-? ?(\d[\d., /-]{0,12}?) ?(?:\"|in)?", re.ASCII)
_WITH_UNIT = re.compile(rf"(.*\d) ?({UNIT})\.?")
_NO_HULL = re.compile(r"-*|x|×|\*|/|\.|n/?a")
_SIGNS = str.maketrans({**dict.fromkeys("−–—‐‑", "-"), **dict.fromkeys("′’", "'"), **dict.fromkeys("″”", '"')})
_LARGEST, _LONGEST = 1e9, 80


class Quantity(NamedTuple):
    value: float
    unit: str | None = None  # where the cell itself gives one


def plain(text: str) -> str:
    """In lower case, with single spaces and plain signs. 9½ becomes 9 1/2."""
    if not text.isascii():
        spaced = re.sub("([¼-¾⅐-⅞])", r" \1", text.translate(_SIGNS))
        text = unicodedata.normalize("NFKC", re.sub("[⁰¹²³⁴-⁹]", "^", spaced)).replace("⁄", "/")
    return " ".join(text.lower().split())


def unit_named(word: str) -> str | None:
    return next((unit for unit, words in UNIT_WORDS.items() if re.fullmatch(words, word)), None)


def means_no_hull(text: str) -> bool:
    return bool(_NO_HULL.fullmatch(plain(text)))


@lru_cache(maxsize=4096)
def quantity(text: str, decimal: str = ".") -> Quantity | None:
    """What a cell holds, if it is a number. `decimal` settles only what could be thousands, such as 1,250."""
    if len(text) > _LONGEST:
        return None
    text = plain(text).removeprefix("'")  # a spreadsheet's mark for text
    if (number := _number(text, decimal)) is not None:
        return Quantity(number)
    if match := _EIGHTHS.fullmatch(text):
        feet, inches, eighths = map(int, match.group(2, 3, 4))
        sixteenth = {"+": 0.5, "-": -0.5, "": 0.0}[match[5]]
        length = feet + (inches + (eighths + sixteenth) / 8) / 12
        return Quantity(-length if match[1] else length, "ft") if inches < 12 and eighths < 8 else None
    if match := _FEET_AND_INCHES.fullmatch(text):
        part = _number(match[3].strip(), decimal)
        if part is None or part >= 12:
            return None
        return Quantity((int(match[2]) + part / 12) * (-1 if match[1] else 1), "ft")
    if (match := _WITH_UNIT.fullmatch(text)) and (number := _number(match[1], decimal)) is not None:
        return Quantity(number, unit_named(match[2]))
    return None


def _number(text: str, decimal: str) -> float | None:
    if match := _FRACTION.fullmatch(text):
        whole, above, below = int(match[2] or 0), int(match[3]), int(match[4])
        return (whole + above / below) * (-1 if match[1] == "-" else 1) if above < below else None
    grouping = "," if decimal == "." else "."
    if _SPACED.fullmatch(text):
        text = text.replace(" ", "").replace("'", "")
    elif grouping in text and GROUPED[grouping].fullmatch(text):
        text = text.replace(grouping, "")
    text = text.replace(",", ".")
    return float(text) if _NUMBER.fullmatch(text) and abs(float(text)) < _LARGEST else None
