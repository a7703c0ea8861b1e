"""Notes are values. Each reads as its message, and code asks for its kind or its place, never for its words."""

from enum import StrEnum
from typing import Self


class Kind(StrEnum):
    ASSUMPTION = "assumption"  # what was taken for granted, left out or repaired
    FINDING = "finding"  # what the results show, such as a list
    SLIP = "slip"  # a number that is probably mistyped
    RANGE = "range"  # the vessel is outside the range of a method or a rule
    BOUND = "bound"  # an answer lies at the end of what was tried
    UNCONFIRMED = "unconfirmed"  # a figure was not checked against its source
    LENIENT = "lenient"  # the file replaces a rule's figure by an easier one
    NOT_ASSESSED = "not assessed"  # why there is no verdict
    GUESSED_WEIGHT = "guessed weight"  # a verdict rests on one
    METHOD = "method"  # which method was chosen, and why
    BUOYANCY = "buoyancy"  # what is taken to keep the water out
    GUESSED_LENGTH = "guessed length"  # no lpp was given
    ATTITUDE = "attitude"  # the hull that was read seems to lie the wrong way
    LOOSE = "loose"  # a body touches nothing
    SPARE_STATIONS = "spare stations"  # a table has empty stations beyond the hull's ends
    REFUSAL = "refusal"


class Note(str):
    """It reads as "place: text". One with no place is a clause about the result that carries it."""

    text: str
    place: str
    kind: Kind

    def __new__(cls, text: str, place: object = "", kind: Kind = Kind.ASSUMPTION) -> Self:
        note = super().__new__(cls, f"{place}: {text}" if place else text)
        note.text, note.place, note.kind = text, str(place), kind
        return note

    def __getnewargs__(self) -> tuple[str, str, Kind]:  # type: ignore[override]
        return self.text, self.place, self.kind

    def at(self, place: object) -> "Note":
        """A clause as a whole message."""
        return Note(f"{self}.", place, self.kind)

    def as_clause(self) -> "Note":
        """A whole message without its full stop."""
        return Note(self.text.rstrip("."), self.place, self.kind)

    def within(self, file: object) -> "Note":
        """Without the file that its place starts with."""
        return Note(self.text, "" if self.place == str(file) else self.place.removeprefix(f"{file}, "), self.kind)
