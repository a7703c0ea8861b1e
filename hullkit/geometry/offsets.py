"""An offset table as read: half sections in hull axes, before any interpolation."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.notes import Note

Profile = tuple[tuple[float, float], ...]  # points of x and z


@dataclass(frozen=True, eq=False)
class Section:
    """The port half of a transverse section, from keel to deck."""

    x: float
    points: Floats  # (n, 2): y and z, with the zeros that the table gave below the hull
    knuckles: Bools  # (n,)
    keel: float | None = None  # its lowest height, where the table states it apart from the points
    place: str = ""  # where the table gives it, for messages


class Entry(NamedTuple):
    """One cell of a grid, kept so that a typing error can be traced to it."""

    x: float
    line: str  # its heading
    kind: str  # waterline, buttock, or the y or z of a named line
    level: float | None  # a waterline's z or a buttock's y
    value: float  # in metres
    text: str
    raw: float  # the number that the text spells
    place: str


@dataclass(frozen=True, eq=False)
class Offsets:
    sections: tuple[Section, ...]  # from aft forward
    source: str = "offsets"
    notes: tuple[Note, ...] = ()  # what the reader assumed
    named: tuple[float, ...] = ()  # the x of the user's own stations, where sections have been added to them
    entries: tuple[Entry, ...] = ()  # as they were read, before any transform
    lpp: float | None = None  # where the file states it
    unit_known: bool = False  # whether the file or its keys gave the unit
    typed: "Offsets | None" = None  # the table from which these were faired
    layout: str = ""  # how its file was understood, for people
    stem: Profile = ()
    stern: Profile = ()
    starboard: "Offsets | None" = None  # the other side, mirrored, where the two differ
    centres: tuple[float, ...] = ()  # and then the y of each station from which both are measured

    @property
    def has_ends(self) -> bool:
        return bool(self.stem or self.stern)

    @property
    def faired(self) -> bool:
        return self.typed is not None

    @property
    def stations(self) -> Floats:
        return np.array([section.x for section in self.sections])

    @property
    def named_stations(self) -> Floats:
        return np.array(self.named) if self.named else self.stations

    @property
    def size(self) -> float:
        """The larger of the half-breadth and the depth: the yardstick for tolerances."""
        points = np.concatenate([section.points for section in self.sections])
        return float(max(points[:, 0].max(), np.ptp(points[:, 1])))

    @property
    def extents(self) -> Floats:
        """Its length, its whole breadth and its depth."""
        y, z = np.concatenate([section.points for section in self.sections]).T
        return np.array([np.ptp(self.stations), 2 * y.max(), np.ptp(z)])

    def described(self, kind: str) -> list[str]:
        """How a file of this `kind` was understood."""
        counts, x = sorted(len(section.points) for section in self.sections), self.stations
        points = f"{counts[0]}" + (f" to {counts[-1]}" if counts[0] < counts[-1] else "")
        ends = " and ".join(name for name, own in (("stern", self.stern), ("stem", self.stem)) if own)
        return [
            f"{kind}: {self.layout or 'sections'}.",
            f"{len(x)} stations from x = {x[0]:z.6g} to {x[-1]:z.6g} m, of {points} points each."
            + (f" The profile of the {ends} is given." if ends else ""),
        ]

    def transformed(self, move_x: Callable[[Floats], Floats], scale: tuple[float, float], shift_z: float) -> "Offsets":
        """With its stations moved, and its y and z scaled after a shift in z."""

        def moved(profile: Profile) -> Profile:
            x, z = np.reshape(profile, (-1, 2)).T
            return tuple(zip(move_x(x).tolist(), ((z + shift_z) * scale[1]).tolist(), strict=True))

        sections = [
            replace(
                section,
                x=float(x),
                points=(section.points + np.array([0.0, shift_z])) * scale,
                keel=None if section.keel is None else (section.keel + shift_z) * scale[1],
            )
            for section, x in zip(self.sections, move_x(self.stations), strict=True)
        ]
        return replace(
            self,
            sections=tuple(sections),
            named=tuple(move_x(np.array(self.named)).tolist()),
            typed=self.typed and self.typed.transformed(move_x, scale, shift_z),
            stem=moved(self.stem),
            stern=moved(self.stern),
            starboard=self.starboard and self.starboard.transformed(move_x, scale, shift_z),
            centres=tuple(y * scale[0] for y in self.centres),
        )
