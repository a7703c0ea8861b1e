"""Refusals. Each message gives the place, the cause and the cure."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, Self, TypeVar

from hullkit.notes import Kind, Note

Thing = TypeVar("Thing")


class HullkitError(Exception):
    """The base of every refusal, so catching it catches them all.

    Its class says what kind of refusal it is. Its message reads as "place: text", where the text gives the cause and
    the cure.

    Attributes:
        place: Where the fault lies: the file, and then the key or the line in it. It is empty if there is no such
            place.
    """

    def __init__(self, text: str = "", place: object = "") -> None:
        self.note = Note(str(text), place, Kind.REFUSAL)
        self.readings: tuple[Mapping[str, Any], ...] = ()
        self.otherwise = ""
        super().__init__(str(self.note))

    def unless(self, *readings: Mapping[str, Any], otherwise: str = "") -> Self:
        """With reading keys that may cure it, to be tried before they are advised; and the advice if none does."""
        self.readings, self.otherwise = (*self.readings, *readings), otherwise or self.otherwise
        return self

    def adding(self, sentence: str) -> Self:
        """With one more sentence, and nothing left to try."""
        self.note = Note(f"{self.note.text} {sentence}".strip(), self.place, Kind.REFUSAL)
        self.args, self.readings, self.otherwise = (str(self.note),), (), ""
        return self

    @property
    def place(self) -> str:
        """The file, and then the key or the line in it."""
        return self.note.place


class InputError(HullkitError):
    """A file or an argument cannot be used as it stands."""


class GeometryError(HullkitError):
    """The input was read, but does not make a sound hull."""


class EquilibriumError(HullkitError):
    """The hull does not float under the given load."""


class OutputError(HullkitError):
    """A result cannot be written."""


class WorkerError(HullkitError):
    """A process or a cluster that shared the work is gone."""


class MissingLibraryError(HullkitError):
    """Something has to be installed first."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word nearest to `word`, or lists them all."""
    known = list(known)
    lowered = {name.lower(): name for name in known}
    if nearest := get_close_matches(word.lower(), lowered, n=1):
        return f"Was '{lowered[nearest[0]]}' meant?"
    return f"Use one of: {', '.join(known)}." if known else "The file gives none."


def named(name: str, known: Mapping[str, Thing], kind: str, place: str) -> Thing:
    if name not in known:
        raise InputError(f"there is no {kind} '{name}'. {suggestion(name, known)}", place)
    return known[name]


def by_name(things: Iterable[tuple[str, Thing]], kind: str, place: str) -> dict[str, Thing]:
    result: dict[str, Thing] = {}
    for name, thing in things:
        if name in result:
            raise InputError(f"two {kind} are named '{name}'. Rename one.", place)
        result[name] = thing
    return result
