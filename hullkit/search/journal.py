"""Outcomes kept on disk as they come, so that a search that is stopped resumes."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from hullkit.errors import OutputError
from hullkit.notes import Kind, Note
from hullkit.output.files import unwritable
from hullkit.search.candidate import Check, Outcome

NAME = ".hullkit-journal"


class Journal:
    """The problem's digest, then a line for each outcome. Only their places are held in memory."""

    def __init__(self, file: BinaryIO, digest: str) -> None:
        self.file, self.places = file, dict[str, int]()
        file.seek(0)
        first, self.notes = file.readline(), list[Note]()
        if first != f"{digest}\n".encode():
            if first:
                self.notes.append(
                    Note("what was saved here is of other keys or another release, so all is worked again")
                )
            file.truncate(0)
            file.write(f"{digest}\n".encode())
        file.seek(place := len(digest) + 1)
        for line in file:
            if not line.endswith(b"\n"):  # it was cut off
                break
            with suppress(ValueError):
                self.places[json.loads(line)[0]] = place
            place += len(line)
        file.truncate(place)

    def __contains__(self, key: str) -> bool:
        return key in self.places

    def __getitem__(self, key: str) -> Outcome:
        self.file.seek(self.places[key])
        with suppress(ValueError):
            found, figures, checks, notes = json.loads(self.file.readline())
            if found == key:
                said = [Note(text, place, Kind(kind)) for text, place, kind in notes]
                return Outcome(figures, [Check(*each) for each in checks], said)
        raise OutputError("another search is writing here. Give each its own folder.", self.file.name)

    def __setitem__(self, key: str, outcome: Outcome) -> None:
        place = self.file.seek(0, 2)
        notes = [(note.text, note.place, note.kind) for note in outcome.notes]
        try:
            self.file.write(json.dumps([key, outcome.figures, outcome.checks, notes]).encode() + b"\n")
            self.file.flush()
        except OSError as error:
            raise unwritable(self.file.name, error) from None
        self.places[key] = place


@contextmanager
def opened(folder: Path, digest: str) -> Iterator[Journal]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        file = (folder / NAME).open("a+b")
    except OSError as error:
        raise unwritable(folder, error) from None
    try:
        yield Journal(file, digest)
    finally:
        with suppress(OSError):  # a line that did not fit is tried again on closing
            file.close()
