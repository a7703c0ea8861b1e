"""The height of each waterline of a grid, and the offset of each buttock."""

from dataclasses import dataclass, replace

import numpy as np

from hullkit.errors import InputError
from hullkit.formats.components import Particulars
from hullkit.formats.offsets.grids.grid import Grid, GridColumn
from hullkit.formats.offsets.headings import Heading
from hullkit.formats.offsets.station_labels import look_numbered
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.notes import Note

LineKey = tuple[str, str | float]


@dataclass(frozen=True)
class Line:
    kind: str  # waterline, buttock, or the y or z of a named line
    label: str  # for messages
    name: str = ""
    level: float | None = None  # a waterline's z or a buttock's y

    @property
    def key(self) -> LineKey:
        return self.kind, self.name if self.level is None else self.level

    @property
    def gives_breadths(self) -> bool:
        return self.kind in ("waterline", "y")


def grid_lines(
    grids: list[Grid], keys: ReadingKeys, ship: Particulars, source: str
) -> tuple[dict[GridColumn, Line], list[Note]]:
    headings = {column: _settled(grid, column, keys, grids) for grid in grids for column in grid.lines}
    lines = {
        column: Line(found.kind, _named_label(found), found.name)
        for column, found in headings.items()
        if found.kind in ("y", "z")
    }
    notes = []
    for kind, given in (("waterline", keys.waterlines), ("buttock", keys.buttocks)):
        own = {column: found for column, found in headings.items() if found.kind == kind}
        distinct = list({found.text: found for found in own.values()}.values())
        # A deck with no heights of its own may be given as one more waterline.
        decks = {column: headings[column] for column, line in lines.items() if line.key == ("y", "deck")}
        if (
            kind == "waterline"
            and given
            and len(given) == len(distinct) + 1
            and decks
            and ("z", "deck") not in [line.key for line in lines.values()]
        ):
            own = {column: found for column, found in headings.items() if column in own or column in decks}
            distinct = list({found.text: found for found in own.values()}.values())
        if given is None:
            series = any(column.multiplier for column in own)
            if kind == "waterline" and not series and not any(line.kind == "z" for line in lines.values()):
                notes += _doubt_numbers(grids, list(own), keys, ship, source)
            levels, assumed = _stated_levels(distinct, kind, keys, ship, series, source)
            notes += assumed
        else:
            levels = _given_levels(distinct, given, kind, source)
        by_text = dict(zip((found.text for found in distinct), levels, strict=True))
        for column, found in own.items():
            bare = column.heading.kind == "number" or found.text.startswith("z = ")
            lines[column] = Line(
                kind, f"{kind} {found.text.removeprefix('z = ')}" if bare else found.text, level=by_text[found.text]
            )
    for grid in grids:
        _check_order(grid, lines)
    _check_pairs(lines, keys)
    return lines, notes


def _named_label(found: Heading) -> str:
    """The heading, and which of a line's two columns it is where its title had to say that."""
    plain = found.text.isalpha()
    return f"{found.text} {'half-breadth' if found.kind == 'y' else 'height'}" if plain else found.text


def _settled(grid: Grid, column: GridColumn, keys: ReadingKeys, grids: list[Grid]) -> Heading:
    """A bare number heads a waterline, unless its title, the keys or the figures below it say a buttock."""
    found = column.heading
    if found.kind != "number":
        return found
    others = [other.heading for each in grids for other in each.lines]
    only_numbers = not any(
        other.kind == "buttock" or (other.kind == "number" and other.group != found.group) for other in others
    )
    if found.group == "buttock" or (keys.buttocks is not None and (found.group == "z" or only_numbers)):
        return replace(found, kind="buttock")
    alike = [other for other in grid.lines if other.heading.kind == "number" and other.heading.group == found.group]
    if found.group == "z" and _sags(grid, alike[:12]):
        return replace(found, kind="buttock")
    if column is alike[0] and keys.waterlines is None and _sags(grid, alike[:12]):
        raise InputError(
            "these figures are least amidships, like heights on buttocks. If they are, give "
            "each buttock's offset in `buttocks`; if they are half-breadths, give `waterlines`.",
            column.place,
        ).unless(_stand_ins("buttocks", len(alike)), _stand_ins("waterlines", len(alike)))
    return replace(found, kind="waterline")


def _sags(grid: Grid, columns: list[GridColumn]) -> bool:
    sagging = 0
    for column in columns:
        values = [
            value.value for value in map(grid.block.sheet.quantity, (cell.text for cell in column.cells)) if value
        ]
        sagging += bool(len(values) > 4 and min(values[0], values[-1]) - np.median(values) > 0.15 * max(values))
    return bool(sagging > len(columns) / 2)


def _doubt_numbers(
    grids: list[Grid], columns: list[GridColumn], keys: ReadingKeys, ship: Particulars, source: str
) -> list[Note]:
    """Headings of 0, 1, 2 or 1, 2, 3 may be heights, or only numbers. They are heights only if that makes a ship."""
    texts = list(dict.fromkeys(column.heading.text for column in columns))
    sheet, corner = grids[0].block.sheet, grids[0].stations.heading
    figures = [number for text in texts if (number := sheet.number(text)) is not None]
    numbers = sorted(int(figure) for figure in figures if figure % 1 == 0)
    if len(numbers) < 4 or len(figures) < len(texts) or keys.units or any(figure * 4 % 1 for figure in figures):
        return []
    if numbers != list(range(numbers[0], numbers[-1] + 1)) or not 0 <= numbers[0] <= 1:
        return []
    if any(column.heading.unit for column in columns):
        return []
    breadths = {
        sheet.number(own.heading.text): max(
            (value.value for cell in own.cells if (value := sheet.quantity(cell.text))), default=0
        )
        for own in columns
    }
    labels = [value.value for cell in grids[0].stations.cells if (value := sheet.quantity(cell.text))]
    counted = corner.kind in ("station", "frame") or (corner.kind == "other" and look_numbered(labels))
    beam = keys.beam or 2 * keys.length(max(breadths.values()))
    likely = 0.2 * beam < keys.length(numbers[-1]) < 1.25 * beam and (ship.draft or np.inf) > 0.2 * keys.length(
        numbers[-1]
    )
    doubtful = (numbers[0] == 1 and (counted or not breadths[1])) or (counted and not likely)
    if all(map(str.isdecimal, texts)) and (doubtful or "no." in corner.text.lower()):
        also = ", and `lpp` for the numbered stations" if counted and ship.lpp is None and not keys.stations else ""
        raise InputError(
            f"the waterlines ({numbers[0]} to {numbers[-1]}) may be only numbered. Give the height of each, in "
            f"metres, in `waterlines`{also}.",
            source,
        ).unless(_stand_ins("waterlines", len(texts)) | ({"lpp": 30.0} if also else {}))
    text = f"the waterlines {numbers[0]} to {numbers[-1]} are taken as heights in metres."
    return [Note(f"{text} If they are only numbered, give `waterlines`.", source)] if counted else []


def _stand_ins(key: str, count: int) -> dict[str, object]:
    """Figures with which to try whether giving this key would do."""
    return {key: np.linspace(0.1, 2, count).tolist()}


def _given_levels(headings: list[Heading], given: tuple[float, ...], kind: str, source: str) -> list[float]:
    levels = list(given)
    if len(levels) == len(headings) - 1 and headings[0].name == "base":
        levels.insert(0, 0.0)
    if not len(set(levels)) == len(levels) == len(headings):
        names = ", ".join(found.text for found in headings[:12])
        raise InputError(f"`{kind}s` must give {len(headings)} different figures, for the headings ({names}).", source)
    return levels


def _stated_levels(
    headings: list[Heading], kind: str, keys: ReadingKeys, ship: Particulars, series: bool, source: str
) -> tuple[list[float], list[Note]]:
    numbered = [found for found in headings if found.level and not found.name]
    figures = [found.level.value for found in numbered if found.level]
    if (
        numbered
        and all(found.may_count for found in numbered)
        and max(figures) <= len(headings) + 1
        and np.ptp(figures) <= len(headings)
    ):
        measure = "height" if kind == "waterline" else "offset from the centreline"
        raise InputError(
            f"the {kind}s ({numbered[0].text} to {numbered[-1].text}) may be only numbered. "
            f"Give the {measure} of each, in metres, in `{kind}s`.",
            source,
        ).unless(_stand_ins(f"{kind}s", len(headings)))
    minus = -1.0 if not all(found.hyphenated for found in numbered) else 1.0
    fractions = (
        kind == "waterline" and keys.beam is not None and 1 in figures and max(figures) <= 2.5
        and (series or max(figures) < keys.beam / 5) and not any(found.level and found.level.unit for found in numbered)
    )  # fmt: skip
    # Waterlines that are so far above and below the design waterline have it for their datum.
    design = keys.z(0.0) if any(found.signed for found in numbered) else ship.draft
    levels = []
    for found in headings:
        if (fractions and ship.draft is None) or (found.name == "design" and found.level is None and design is None):
            what = "the waterlines are fractions of the draft" if fractions else f"'{found.text}' has no height"
            refusal = InputError(f"{what}. Give `draft`, or every waterline's height in `waterlines`.", source)
            raise refusal.unless({"draft": 2.0}, _stand_ins("waterlines", len(headings)))
        if found.level is None:
            levels.append(design or 0.0 if found.name == "design" else keys.z(0.0))
            continue
        value = found.level.value * (minus if found.hyphenated else 1.0)
        unit = found.level.unit or found.unit or keys.waterline_units
        convert = keys.z if kind == "waterline" else keys.length
        levels.append(value * (ship.draft or 0.0) if fractions else convert(value, unit))
    return levels, [
        Note(f"the waterlines are taken as fractions of the draft, {ship.draft} m.", source)
    ] if fractions else []


def _check_order(grid: Grid, lines: dict[GridColumn, Line]) -> None:
    seen = set()
    for column in grid.lines:
        if lines[column].key in seen:
            raise InputError(f"the heading '{column.heading.text}' is repeated. Correct or remove one.", column.place)
        seen.add(lines[column].key)
    for kind in ("waterline", "buttock"):
        own = [column for column in grid.lines if lines[column].kind == kind and not column.heading.name]
        steps = np.diff([lines[column].level or 0.0 for column in own])
        if (steps > 0).any() and (steps < 0).any():
            odd = own[int(np.argmax(np.sign(steps) != np.sign(np.median(steps))))]
            raise InputError(f"the {kind}s are out of order after {lines[odd].label}. Check their headings.", odd.place)


def _check_pairs(lines: dict[GridColumn, Line], keys: ReadingKeys) -> None:
    known = {line.key for line in lines.values()}
    for column, line in lines.items():
        partner = "z" if line.kind == "y" else "y"
        if line.level is not None or (partner, line.name) in known:
            continue
        if line.key == ("y", "deck") and keys.depth is None:
            raise InputError(
                f"the column {line.label} has no heights. Add a column deck_z, or give a level deck's `depth`.",
                column.place,
            ).unless({"depth": 1.25 * max((each.level or 0.0 for each in lines.values()), default=0.0) or 3.0})
        if line.key == ("z", "bottom"):
            lines[column] = replace(line, name="keel")
        elif line.name != "deck" and line.key != ("z", "keel"):
            held, other = ("half-breadths", "heights") if line.kind == "y" else ("heights", "half-breadths")
            raise InputError(
                f"the column {line.label} needs a column {line.name}_{partner}, since it is taken as {held}. "
                f"If it holds {other}, head it {line.name}_{partner}.",
                column.place,
            )
