"""The fields of a FREE!ship file, which are the same in binary (.fbm) and, one to a line, in text (.ftm)."""

import re
import struct
from dataclasses import dataclass
from typing import Any

from hullkit.formats import limits

FIRST, LAST = 16, 40  # the versions whose layouts are known: releases 2.1 to 3.35
_RELEASES = ((3.32, 39), (3.17, 37), (2.7, 22), (2.6, 21), (2.5, 20), (2.4, 19), (2.3, 18), (2.2, 17), (2.1, 16))


class MisfitError(Exception):
    """The file is not laid out as it was expected to be."""


class Fields:
    """Read by their codes: I an integer, F a float, B a flag, S text and P a point."""

    def __init__(self, data: bytes, source: str) -> None:
        self.data, self.source, self.at = data, source, 0
        self.is_text = not data.startswith(b"\x09\0\0\0")
        self.lines = re.split(rb"\r\r\n|\r\n|\n|\r", data.removeprefix(b"\xef\xbb\xbf")) if self.is_text else []

    @property
    def place(self) -> str:
        return f"{self.source}, {'line' if self.is_text else 'byte'} {self.at}"

    def _bytes(self, count: int) -> bytes:
        if count < 0 or self.at + count > len(self.data):
            raise MisfitError
        self.at += count
        return self.data[self.at - count : self.at]

    def _field(self, code: str) -> Any:
        if not self.is_text:
            if code == "S":
                return self._bytes(self._field("I")).decode("cp1252", "replace")
            layout = struct.Struct({"I": "<i", "F": "<f", "B": "B", "P": "<3f"}[code])
            values = layout.unpack(self._bytes(layout.size))
            return values if code == "P" else values[0]
        self.at += 1
        try:
            line = self.lines[self.at - 1].decode("utf-8", "replace")
            if code == "P":
                x, y, z = map(float, line.replace(",", ".").split())
                return x, y, z
            return line if code == "S" else float(line.replace(",", ".")) if code == "F" else int(line)
        except (IndexError, ValueError):
            raise MisfitError from None

    def read(self, codes: str) -> list[Any]:
        return [self._field(code) for code in codes]

    def count(self) -> int:
        (count,) = self.read("I")
        if not 0 <= count <= len(self.data):
            raise MisfitError
        limits.refuse_beyond(
            count, 4 * limits.CONTROL_FACES, "points, edges or faces", self.source, "Export it as STL."
        )
        return int(count)

    def listed(self, code: str) -> list[Any]:
        return self.read(code * self.count())

    def version(self) -> int:
        self.at = 0
        if self.read("S")[0].strip() != "FREE!ship":
            raise MisfitError
        if not self.is_text:
            return int(self.read("B")[0])
        release = float(found[0]) if (found := re.match(r"\d\.\d+", self.read("S")[0].strip())) else 0.0
        return LAST + 1 if release > 3.35 else next((number for since, number in _RELEASES if release >= since), 0)


@dataclass(frozen=True)
class Layer:
    name: str
    symmetric: bool
    buoyant: bool  # whether it counts in hydrostatics


@dataclass(frozen=True)
class Model:
    in_feet: bool
    draft: float | None  # above the lowest point
    layers: list[Layer]
    points: list[tuple[float, float, float]]
    corners: list[bool]
    creases: list[tuple[int, int]]
    faces: list[tuple[list[int], int]]  # with the index of its layer


def model(fields: Fields, *, opacity: bool = False) -> Model:
    """From release 5.0 the settings end with an `opacity`."""
    version = fields.version()
    fields.read("I" + "I" + "B" * 10 + "FBF" + "B" * (6 * (version >= 17) + (version >= 20)))  # how it is viewed
    *_, draft, stated = fields.read("SSFFFB")
    units = fields.read("FFBII")[-1]
    if fields.read("BFBSSIB")[-1]:
        fields.read("IIIS" if fields.is_text else "IIS")  # a picture
    fields.read("B" if version >= 18 else "")
    for before in ("FFFF", "FFFB", "") if version >= 20 else ():  # the program's own tables
        fields.read(before)
        fields.listed("F")
    fields.read(("BF" if version >= 20 else "") + "B" * ((version >= 37) + (version >= 39)) + "I" * opacity)
    layers = [fields.read("SIIBBBBBFFB" + ("I" if version >= 21 else "")) for _ in range(fields.count())]
    fields.read("I")
    points = [fields.read("PIBB") for _ in range(fields.count())]
    edges = [fields.read("IIBB") for _ in range(fields.count())]
    for _ in range(fields.count()):  # curves, which do not shape the hull
        fields.listed("I")
        fields.read("B")
    faces = [(fields.listed("I"), fields.read("IB")[0]) for _ in range(fields.count())]
    used = [number for own in (*(edge[:2] for edge in edges), *(ring for ring, _ in faces)) for number in own]
    if (
        units not in (0, 1)
        or not all(0 <= number < len(points) for number in used)
        or not all(0 <= layer < len(layers) and len(ring) <= limits.SECTION_POINTS for ring, layer in faces)
        or not all(abs(value) < 1e9 for point in points for value in point[0])
    ):
        raise MisfitError
    return Model(
        bool(units),
        draft if stated and 0 < draft < 1e9 else None,
        [Layer(own[0], bool(own[4]), bool(own[7])) for own in layers],
        [own[0] for own in points],
        [own[1] == 3 for own in points],
        [(own[0], own[1]) for own in edges if own[2]],
        [(ring, layer) for ring, layer in faces if len(ring) > 2],
    )
