"""A section from one station's cells: its waterlines, buttocks, keel, chines and deck."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullkit.errors import InputError
from hullkit.formats.offsets.grids.grid_levels import Line, LineKey
from hullkit.geometry.offsets import Section

_SAME = 1e-9
_KEEL, _DECK_Y, _DECK_Z = ("z", "keel"), ("y", "deck"), ("z", "deck")
_CROWDED = 0.02  # of a section's size


@dataclass(frozen=True, eq=False)
class StationRow:
    x: float
    place: str
    values: dict[LineKey, float | None]  # in metres
    places: dict[LineKey, str]

    def at(self, key: LineKey) -> str:
        return self.places.get(key, self.place)


@dataclass(frozen=True)
class _Offset:
    y: float
    z: float
    key: LineKey
    knuckle: bool = False


class SectionReader:
    def __init__(self, lines: list[Line], rows: list[StationRow], depth: float | None) -> None:
        self.labels = {line.key: line.label for line in lines}
        self.waterlines, self.buttocks = (
            sorted(line.level for line in lines if line.kind == kind and line.level is not None)
            for kind in ("waterline", "buttock")
        )
        self.names = _from_keel_up([line.name for line in lines if line.kind == "y" and line.name != "deck"], rows)
        self.depth = None if _DECK_Z in self.labels else depth
        self.assumed: dict[str, list[float]] = {}

    def section(self, row: StationRow) -> Section:
        keel, deck_y, deck_z = row.values.get(_KEEL), row.values.get(_DECK_Y), row.values.get(_DECK_Z, self.depth)
        if keel is None and 0 in self.buttocks:
            keel = row.values.get(("buttock", 0.0))
        if keel is not None and deck_z is not None and keel > deck_z + _SAME:
            raise InputError("the keel is above the deck. Correct one of them.", row.at(_KEEL))
        lines = self._lines(row)
        on_buttocks = self._on_buttocks(row, keel, deck_y, deck_z)
        offsets = self._on_waterlines(row, keel, deck_z, lines + on_buttocks)
        offsets += _uncrowded(on_buttocks, offsets + lines)
        has_breadth = any(offset.y for offset in offsets + lines)
        if deck_z is not None and (deck_y is not None or has_breadth):
            if deck_y is None:
                deck_y = max(offsets + lines, key=lambda offset: (offset.z, offset.y)).y
                self._assume("with no deck_y, the side rises vertically from its last offset to the deck", row)
            lines.append(_Offset(deck_y, deck_z, _DECK_Y))
        elif deck_z is not None:
            offsets = [_Offset(0.0, z, ("waterline", z)) for z in self.waterlines if z < deck_z]
            lines.append(_Offset(0.0, deck_z, _DECK_Z))
        elif deck_y or (_DECK_Z in self.labels and has_breadth and (offsets or lines)[-1].y):
            raise InputError("this cell is empty. Give the deck's height.", row.at(_DECK_Z))
        elif on_buttocks and not self.waterlines:
            raise InputError(
                "buttocks do not give the deck. Add columns deck_y and deck_z, or give `depth`.", row.place
            ).unless({"depth": 3 * max(offset.z for offset in on_buttocks) + 1})
        ordered = self._in_order(row, offsets, lines, keel, deck_z)

        if has_breadth and on_buttocks and ordered[0].key[0] == "buttock":
            ordered.insert(0, self._start_below(ordered, keel, row))
        elif has_breadth and keel is None and ordered[0].y and ordered[0].z > _SAME:
            self._assume("with no zero or keel_z below the lowest offset, the bottom is flat at its height", row)
        points = np.array([(offset.y, offset.z) for offset in ordered]).reshape(-1, 2)
        knuckles = np.array([offset.knuckle for offset in ordered], dtype=bool)
        return Section(row.x, points, knuckles, keel, row.place)

    def _assume(self, what: str, row: StationRow) -> None:
        self.assumed.setdefault(what, []).append(row.x)

    def _lines(self, row: StationRow) -> list[_Offset]:
        """The chines and further points."""
        lines = []
        for name in self.names:
            y, z = row.values.get(("y", name)), row.values.get(("z", name))
            if y is not None and z is not None:
                lines.append(_Offset(y, z, ("y", name), knuckle=not name.startswith(("point", "keel"))))
            elif y or (z is not None and name != "keel"):
                empty = "y" if y is None else "z", name
                raise InputError("this cell is empty. Give both or neither of the pair.", row.at(empty))
        return lines

    def _on_buttocks(
        self, row: StationRow, keel: float | None, deck_y: float | None, deck_z: float | None
    ) -> list[_Offset]:
        offsets: list[_Offset] = []
        for y in self.buttocks:
            z = row.values.get(("buttock", y))
            # A zero outboard of a height, or under the keel, only says that the buttock misses the section.
            missed = z == 0 and max([keel or 0.0, *(offset.z for offset in offsets)]) > 0
            on_edge = deck_y is not None and deck_z is not None and z is not None and abs(z - deck_z) <= _SAME
            if y > 0 and z is not None and not (missed or on_edge):
                offsets.append(_Offset(y, z, ("buttock", y)))
        for inner, outer in pairwise(offsets):
            if outer.z < inner.z - _SAME:
                raise InputError(
                    "this buttock is lower than the one inside it. "
                    "Correct one of them, or give a tunnel as a list of points.",
                    row.at(outer.key),
                )
        return offsets

    def _start_below(self, ordered: list[_Offset], keel: float | None, row: StationRow) -> _Offset:
        """Where a section that is known from its first buttock outwards meets the centreplane."""
        if keel is None:
            first, second = (ordered * 2)[:2]
            slope = (second.z - first.z) / (second.y - first.y) if second.y > first.y else 0.0
            keel = max(first.z - slope * first.y, min(first.z, 0.0))
            self._assume("with no keel_z, the bottom runs straight on from its first two buttocks", row)
        return _Offset(0.0, keel, _KEEL)

    def _on_waterlines(
        self, row: StationRow, keel: float | None, deck: float | None, lines: list[_Offset]
    ) -> list[_Offset]:
        cells = [(row.values.get(("waterline", z)), z) for z in self.waterlines]
        # Zeros outside the stated keel and deck only say that there is no hull there. So does one level with a chine.
        low, high = -np.inf if keel is None else keel - _SAME, np.inf if deck is None else deck - _SAME
        cells = [
            (y, z) for y, z in cells if y or (low <= z < high and not any(abs(line.z - z) <= _SAME for line in lines))
        ]
        filled = [z for y, z in cells if y]
        if not filled and not any(line.y for line in lines) and not row.values.get(_DECK_Y):
            return [_Offset(0.0, z, ("waterline", z)) for y, z in cells if y is not None]
        offsets = []
        lowest = min(filled + [line.z for line in lines], default=np.inf)
        for y, z in cells:
            between = bool(filled) and filled[0] < z < filled[-1]
            if y is None and between:
                self._assume("a blank between two offsets is read as no hull there, as above a bulb", row)
            if y is not None or between or (keel is None and z < lowest):
                offsets.append(_Offset(y or 0.0, z, ("waterline", z)))
        if deck is None and filled and offsets[-1].y and offsets[-1].z < cells[-1][1] and not lines:
            self._assume("the top waterline is blank, so the deck lies at the last offset given", row)
        return offsets

    def _in_order(
        self, row: StationRow, offsets: list[_Offset], lines: list[_Offset], keel: float | None, deck: float | None
    ) -> list[_Offset]:
        """All the points from keel to deck. A waterline that repeats a named line's point gives way to it."""
        for offset in offsets + lines:
            below = keel is not None and offset.z < keel - _SAME
            if below or (deck is not None and offset.z > deck + _SAME):
                limit = "below keel_z" if below else "above deck_z" if self.depth is None else "above `depth`"
                raise InputError(
                    f"this offset lies {limit}. Leave it blank, or correct the height.", row.at(offset.key)
                )
        kept = []
        for offset in offsets:
            level = [line for line in lines if abs(line.z - offset.z) <= _SAME]
            breadths = [line.y for line in level] + ([0.0] if keel is not None and offset.z <= keel + _SAME else [])
            if not level:
                kept.append(offset)
            elif offset.key[0] != "buttock" and not min(breadths) * 0.999 <= offset.y <= max(breadths) * 1.001:
                raise InputError(
                    f"{self.labels.get(level[0].key, 'the deck')} gives another half-breadth at "
                    "this height. Make the two agree, or leave this one blank.",
                    row.at(offset.key),
                )
        # Chines keep their order, so a chine flat may run level or turn down.
        chines = [line for line in lines if line.knuckle]
        heights = dict(zip(chines, np.maximum.accumulate([line.z for line in chines]), strict=True))
        kept.sort(key=lambda offset: offset.y)
        return sorted(kept + lines, key=lambda offset: heights.get(offset, offset.z))


def _uncrowded(added: list[_Offset], others: list[_Offset]) -> list[_Offset]:
    """Without points so near another that their rounding would bend the section."""
    size = max((max(offset.y, abs(offset.z)) for offset in others), default=0.0)
    return [new for new in added if all(np.hypot(new.y - old.y, new.z - old.z) > _CROWDED * size for old in others)]


def _from_keel_up(names: list[str], rows: list[StationRow]) -> list[str]:
    """Named lines by height. Numbered ones keep their order, unless they are plainly numbered from the top."""

    def mean(axis: str, name: str) -> float:
        values = [value for row in rows if (value := row.values.get((axis, name))) is not None]
        return float(np.mean(values)) if values else 0.0

    families: dict[str, list[str]] = {}
    for name in sorted(names):
        families.setdefault(re.sub(r" ?\d", "", name), []).append(name)
    for family in families.values():
        if mean("z", family[0]) - mean("z", family[-1]) > max(0.0, mean("y", family[-1]) - mean("y", family[0])):
            family.reverse()
    return [
        name
        for family in sorted(families.values(), key=lambda own: (mean("z", own[0]), mean("y", own[0])))
        for name in family
    ]
