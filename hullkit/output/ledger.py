"""A folder of results that holds one design, and loses nothing of the user's.

Its ledger has a line for each file that was written there: the SHA-256 of what was written, the command that wrote it,
and its name. The first release listed names alone; such a file is taken as edited if it is newer than the ledger. A
copy may have lost those times, so the others are not deleted either, but copied to a hidden folder.
"""

import hashlib
import os
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from hullkit.errors import OutputError
from hullkit.notes import Note
from hullkit.output.files import is_among, refuse_overwriting, staging
from hullkit.running.signals import deferred

_LEDGER, _ATTIC = ".hullkit-files", ".earlier"


class _Entry(NamedTuple):
    digest: str
    command: str
    name: str


def _digest(path: Path) -> str:
    """Empty for what is not a plain file."""
    if path.is_symlink() or not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _read(folder: Path) -> set[_Entry]:
    ledger, entries = folder / _LEDGER, set()
    for line in ledger.read_text(encoding="utf-8", errors="replace").splitlines() if ledger.is_file() else ():
        found = re.fullmatch(r"([0-9a-f]{64}) (\w+) (.+)", line)
        path = folder / (found[3] if found else line)
        with suppress(OSError, ValueError):
            if not (path.exists() and path.parent.resolve().is_relative_to(folder.resolve())):
                continue
            if found:
                entries.add(_Entry(*found.groups()))
                continue
            untouched = path.stat().st_mtime_ns <= ledger.stat().st_mtime_ns
            search = line.startswith(("sweep.", "hull-", "power-")) or line.endswith(".toml")
            entries.add(_Entry((untouched and _digest(path)) or "0" * 64, "search" if search else "build", line))
    return entries


def _keep_unsure(folder: Path, earlier: set[_Entry], on_note: Callable[[Note], None]) -> None:
    ledger = folder / _LEDGER
    lines = set(ledger.read_text(encoding="utf-8", errors="replace").splitlines()) if earlier else set()
    unsure = [entry.name for entry in earlier if entry.name in lines and _digest(folder / entry.name) == entry.digest]
    for name in unsure:
        copy = folder / _ATTIC / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        if os.path.lexists(copy):
            _set_aside(copy)
        shutil.copy2(folder / name, copy)
    if unsure:
        on_note(Note(f"edits to the first release's results cannot be told, so they are kept in {_ATTIC}.", folder))


def _write(entries: set[_Entry], folder: Path, scratch: Path) -> None:
    lines = (" ".join(entry) + "\n" for entry in sorted(entries, key=lambda entry: entry[::-1]))
    (scratch / _LEDGER).write_text("".join(lines), encoding="utf-8")
    (scratch / _LEDGER).replace(folder / _LEDGER)


def _set_aside(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.edited{f'-{number}' if number > 1 else ''}") for number in count(1))
    return path.rename(next(name for name in names if not os.path.lexists(name)))


def names_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


@contextmanager
def replacing_files(
    folder: Path, command: str, sources: Sequence[Path], on_note: Callable[[Note], None]
) -> Iterator[Path]:
    """A folder to write into, whose files take the place of the command's earlier ones if the block succeeds."""
    with staging(folder, folder) as scratch:
        yield scratch
        earlier, new = _read(folder), {_Entry(_digest(scratch / name), command, name) for name in names_in(scratch)}
        listed, names = {entry.name for entry in earlier}, sorted(entry.name for entry in new)
        for name in names:
            refuse_overwriting(folder / name, sources)
            if (folder / name).is_dir() or (os.path.lexists(folder / name) and name not in listed):
                raise OutputError(
                    "no earlier build wrote this, so it is left alone. Move it, or choose another folder.",
                    folder / name,
                )
        stale = {entry.name for entry in earlier if entry.command == command}.difference(names)
        intact = {entry.name for entry in earlier if _digest(folder / entry.name) == entry.digest}
        kept = {name for name in stale if name not in intact or is_among(folder / name, sources)}
        _keep_unsure(folder, earlier, on_note)
        with deferred():
            _write(earlier | new, folder, scratch)  # which is true however far the rest gets
            for name in names:
                if name in listed - intact:
                    on_note(Note(f"{folder / name} was edited, so it is kept as {_set_aside(folder / name).name}."))
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (scratch / name).replace(folder / name)
            for name in stale - kept:
                (folder / name).unlink()
                with suppress(OSError):
                    for inner in PurePosixPath(name).parents[:-1]:
                        (folder / inner).rmdir()
            gone = {*names, *(stale - kept)}
            _write(new | {entry for entry in earlier if entry.name not in gone}, folder, scratch)
        for name in sorted(kept):
            on_note(
                Note(f"{folder / name} is from an earlier design. It was edited or is an input, so it is left alone.")
            )
