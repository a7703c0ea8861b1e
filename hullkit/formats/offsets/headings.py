"""What the labels of an offset table mean."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from hullkit.formats.tables.cell_values import UNIT, Quantity, plain, quantity, unit_named

Group = Literal["y", "z", "buttock"]  # what the cells under a title are
Kind = Literal["x", "station", "frame", "level", "number", "waterline", "buttock", "y", "z", "group", "other"]

_BREADTHS = (
    r"(?:half[ -]?|1/2 ?)?(?:breadths?|widths?)|1/2 ?(?:[wb]|beam)|half[ -]?beams?|h[./]?b\.?|offsets?|ordinates?"
)
_HEIGHTS = r"heights?|hts?\.?|hab"
_FILLER = r"\b(?:of|at|on|from|above|below|the|side|edge|line|no\.?|nr\.?|number|moulded|molded)\b|#"
_DATUM = r"\b(?:from|above|below|off) (?:the )?(?:base ?(?:line)?|b\.?l\.?|cent(?:re|er) ?line|c\.?l\.?|a\.?p\.?)"
_BRACKETED_UNIT = re.compile(rf"[(\[] ?({UNIT}) ?[)\]]|(?<=[a-z]) (mm|cm|m|ft)$")
_WATERLINE = r"w\.?l\.?|water ?lines?|z ?=?|t ?=|d ?=|draft|draught"
_BUTTOCK = r"butt(?:ock)?s?\.?|btk\.?|bt|b\.?l?\.?|y ?="
_DESIGN = r"\(?\b(?:[dl]\.?w\.?l\b\.?|cwl\b|design (?:waterline|wl|draft|draught))\)?"
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_CORNERS: dict[Kind, str] = {
    "x": r"x|x ?/ ?l(pp)?|x pos\w*|length|dist(ance|\.)?|positions?|long(itudinal)?( position)?|station (x|position)",
    "station": r"st[an]?s?\.?|stations?|sections?|sec\.?|ord(inate)?s?\.?|spant",
    "frame": r"fr\.?|frames?",
    "level": r"z|z ?/ ?t|w\.?l\.?s?|water ?lines?|drafts?|draughts?|levels?",
}
_LINES = {
    "deck": r"((upper|main|upp\.?|weather) ?)?(deck|dk\.?)|sheer|gunwale|gunnel",
    "keel": r"keel( bottom)?|profile|fairbody|cl|c\.l\.|cent(re|er) ?(line)?|stem",
}
_KNUCKLES = re.compile(r"((upper|lower|inner|outer) )?(chine|knuckle|point|bottom|rabbet|bilge) ?\d?")
_BASE = re.compile(r"b\.?l\.?|base ?(line)?|tan(gent)?|(half )?siding|flat( bottom)?|fob")
_NOT_THE_HULL = re.compile(
    r"(sectional |section )?area.*|remarks?|notes?|comments?|sm|s\.m\.|simpson.*|levers?|total|sum|spacing|"
    r"diag.*|bulwark.*|(cap ?)?rail.*|fore?c(ast|')le.*|f'?o?'?c'?s'?le.*|poop.*|camber|crown|deck (cent(re|er).*|cl)"
)


@dataclass(frozen=True)
class Heading:
    """`y` and `z` are a named line's half-breadths and heights. A `number` is a bare one."""

    kind: Kind
    text: str
    name: str = ""  # of a named line; or "base" or "design", of a waterline
    level: Quantity | None = None
    group: Group | None = None
    unit: str | None = None  # of the cells below it
    hyphenated: bool = False  # WL-2: whether that is a minus is for the other headings to show
    may_count: bool = False  # WL 2: a height, or only the second waterline
    signed: bool = False  # WL + 1: so far from the design waterline
    guessed: bool = False  # a line whose name is not a known one

    @property
    def is_line(self) -> bool:
        return self.kind in ("waterline", "buttock", "y", "z")


def title_group(text: str) -> Group | None:
    """What a title says that the cells below it are."""
    text = plain(text[:200])
    breadths = re.search(rf"\b({_BREADTHS.replace('|offsets?', '')}|water ?lines?)\b", text)
    heights = re.search(rf"\b({_HEIGHTS}|buttocks?)\b", text)
    if breadths and heights:
        return None if re.search(r"\band\b|&", text) else "y"
    return "y" if breadths else None if not heights else "buttock" if "buttock" in text else "z"


def is_known(found: Heading | None) -> bool:
    """Whether its words alone say what it is."""
    return found is not None and not found.guessed


def corner_kinds(text: str) -> list[Kind]:
    """What a corner cell names: the first column, and then perhaps the first row, as in St/WL."""
    whole = heading(text, ".")
    parts = [whole] if whole and whole.kind in _CORNERS else [heading(part, ".") for part in re.split(r"[/\\|]", text)]
    return [part.kind for part in parts if part and part.kind in _CORNERS]


def bracketed_unit(text: str) -> tuple[str, str | None]:
    """A label's plain words, and the unit of one such as x (mm) or x_mm."""
    words = plain(text).replace("_", " ").strip(" :")
    match = _BRACKETED_UNIT.search(words)
    return (words.replace(match[0], " ").strip(), unit_named(match[1] or match[2])) if match else (words, None)


def heading(text: str, decimal: str, group: Group | None = None) -> Heading | None:
    """The meaning of a label across the stations, under a title that says `group`."""
    if not text or len(text) > 80:
        return None
    words, unit = bracketed_unit(text)
    found = _meaning(text, plain(re.sub(_DATUM, "", words)), decimal, group)
    return found and replace(found, unit=unit)


def _meaning(text: str, words: str, decimal: str, group: Group | None) -> Heading | None:
    bare = plain(re.sub(_FILLER, " ", words))
    for kind, pattern in _CORNERS.items():
        if re.fullmatch(pattern, bare):
            return Heading(kind, text)
    if _NOT_THE_HULL.fullmatch(bare):
        return Heading("other", text)
    stated = title_group(words) if re.search(rf"\b({_BREADTHS}|{_HEIGHTS})\b", words) else None
    words = plain(re.sub(rf"\b({_BREADTHS}|{_HEIGHTS})(?![a-z])", " ", re.sub(_FILLER, " ", words))).strip(":, ")
    if re.fullmatch(r"(table )?(water ?lines?|buttocks?)?", words):
        return Heading("group", text, group=title_group(text)) if title_group(text) else None
    group = stated or group
    return _plane(text, words, decimal, group) or _named_line(text, words, group)


def _plane(text: str, words: str, decimal: str, group: Group | None) -> Heading | None:
    if level := quantity(words, decimal):
        return Heading("number", text, level=level, group=group)
    if _BASE.fullmatch(words):
        return Heading("waterline", text, "base")
    words = re.sub(rf"^{_DESIGN} ?([-+])(?= ?\d)", r"wl \1", words)
    if re.search(_DESIGN, words):
        rest = plain(re.sub(rf"{_DESIGN}|\b({_WATERLINE})|[()=]", " ", words))
        level = quantity(rest, decimal)
        return Heading("waterline", text, "design", level) if level or not rest else None
    patterns: tuple[tuple[Kind, str], ...] = (("waterline", _WATERLINE), ("buttock", _BUTTOCK))
    for kind, pattern in patterns:
        match = re.fullmatch(rf"(?:{pattern})(-?) ?(.+)", words) or re.fullmatch(rf"()(.+?) ?(?:{pattern})", words)
        if match and match[2] in _ROMAN:
            return Heading(kind, text, level=Quantity(_ROMAN.index(match[2]) + 1), may_count=True)
        signed = match and re.fullmatch(r"([-+]) ?(.+)", match[2])
        if kind == "waterline" and signed and (level := quantity(signed[2], decimal)):
            return Heading(kind, text, level=level._replace(value=float(f"{signed[1]}1") * level.value), signed=True)
        if match and (level := quantity(match[2].strip("()= "), decimal)):
            may_count = match[2].isdigit() and "=" not in words and not words.startswith(("z", "dra"))
            return Heading(kind, text, level=level, group=group, hyphenated=bool(match[1]), may_count=may_count)
    return None


def _named_line(text: str, words: str, group: Group | None) -> Heading | None:
    if match := re.fullmatch(r"(.+) ([yz])", words) or re.fullmatch(r"([yz]) (.+)", words):
        words, axis = sorted(match.groups(), key=lambda part: part in ("y", "z"))
        group, explicit = "y" if axis == "y" else "z", True
    else:
        explicit = False
    name = next((name for name, pattern in _LINES.items() if re.fullmatch(pattern, words)), None)
    if name is None and _KNUCKLES.fullmatch(words):
        name = re.sub(r" (?=\d)", "", words)
    if name is None and group and not explicit and re.fullmatch(r"(plank|strake|lap|seam|garboard|panel) ?\d?", words):
        name = words
    if name is None:
        named = group is not None and bool(re.search(r"[^\W\d]", words))
        return Heading("y" if group == "y" else "z", text, words, group=group, guessed=True) if named else None
    if group is None:
        return Heading("z" if name == "keel" else "y", text, name)
    return Heading("y" if group == "y" else "z", text, name, group=group)
