"""Results that are kept between runs, in the user's cache folder.

Each is named by a hash of all that it was made from, of hullkit's own files and of the libraries' versions, so it is
never stale. Whatever goes wrong with the folder or with a file in it, the result is simply made again.
"""

import dataclasses
import hashlib
import io
import os
import pickle
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from hullkit.running.freezing import frozen, is_keys, solid_arrays, thawed

Made = TypeVar("Made")

MOST_BYTES = 500_000_000
_SUFFIX, _PARTIAL = ".kept", ".partial"
_is_on: bool | None = None  # until a command or a build says


def cache_folder() -> Path:
    if "HULLKIT_CACHE" in os.environ:
        return Path(os.environ["HULLKIT_CACHE"])
    base = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path("~/.cache").expanduser()
    return Path(base, "hullkit")


def is_keeping() -> bool:
    return bool(_is_on)


@contextmanager
def keeping(*, on: bool) -> Iterator[None]:
    """Nothing is kept or fetched outside such a block."""
    global _is_on
    before, _is_on = _is_on, on
    try:
        yield
    finally:
        _is_on = before


@cache
def _program() -> bytes:
    digest = hashlib.sha256(sys.version.encode())
    for folder, inner, names in os.walk(Path(__file__).parents[1]):
        inner[:] = sorted(set(inner) - {"__pycache__", "examples"})
        for name in sorted(names):
            with open(os.path.join(folder, name), "rb", buffering=0) as file:  # noqa: PTH118, PTH123 - twice as quick
                digest.update(name.encode() + file.read())
    for folder in sys.path:
        with suppress(OSError):
            digest.update("".join(sorted(each.name for each in os.scandir(folder) if "-info" in each.name)).encode())
    return digest.digest()


class _Fingerprinter(pickle.Pickler):
    """It spells a value by its fields alone, without what it has worked out since. That is hashed, and never read."""

    def reducer_override(self, thing: Any) -> Any:
        kind = type(thing)
        if is_keys(thing):
            return tuple, ((kind, dict(thing), sorted(thing.model_fields_set)),)
        if dataclasses.is_dataclass(kind):
            return tuple, ((kind, [getattr(thing, name) for name in thing.__dataclass_fields__]),)
        if kind.__name__ == "ndarray":
            return tuple, (
                (thing.dtype.str, thing.shape, thing.tolist() if thing.dtype == object else thing.tobytes()),
            )
        if kind.__name__ == "Manifold":
            return tuple, (list(solid_arrays(thing).values())[:2],)
        return NotImplemented


def fingerprint(*inputs: object) -> str:
    spelling = io.BytesIO()
    printer = _Fingerprinter(spelling, 4)
    printer.fast = True  # so that equal values are spelt alike, whether or not they are one object
    printer.dump(inputs)
    return hashlib.sha256(spelling.getbuffer()).hexdigest()


def contents(paths: Iterable[Path]) -> list[str]:
    """A hash of each file; empty for one that cannot be read."""
    digests = []
    for path in paths:
        digests.append("")
        with suppress(OSError, ValueError), path.open("rb") as file:
            digests[-1] = hashlib.file_digest(file, "sha256").hexdigest()
    return digests


def _name(inputs: object) -> str:
    return fingerprint(_program(), inputs)[:40] + _SUFFIX


def _check(name: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(name.encode())).to_bytes(4)


def fetched(inputs: object) -> Any:
    """What was kept for these, or None."""
    if _is_on:
        with suppress(Exception):  # a damaged file can fail anywhere in its reading
            path = cache_folder() / _name(inputs)
            with path.open("rb") as file:
                check, data = file.read(4), file.read()
            if check == _check(path.name, data):
                with suppress(OSError):
                    os.utime(path)
                return thawed(data)
    return None


def keep(inputs: object, result: object) -> None:
    if not _is_on:
        return
    with suppress(Exception):  # no folder, or no plain data: neither may cost the user the result
        path, data = cache_folder() / _name(inputs), frozen(result)
        if len(data) > MOST_BYTES / 4:
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.urandom(4).hex()}{_PARTIAL}")
        try:
            with partial.open("wb") as file:
                file.writelines([_check(path.name, data), data])
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
        _trim(path.parent)


def _trim(folder: Path) -> None:
    """Those that were used longest ago go first. Other files in the folder are left alone."""
    entries = [
        (status.st_mtime, status.st_size, entry.path)
        for entry in os.scandir(folder)
        if entry.name.endswith((_SUFFIX, _PARTIAL)) and entry.name.find(".") == 40 and (status := entry.stat())
    ]
    total = sum(size for _, size, _ in entries)
    for _, size, path in sorted(entries):
        if total <= MOST_BYTES:
            break
        Path(path).unlink(missing_ok=True)
        total -= size


def kept(inputs: object, make: Callable[[], Made]) -> Made:
    """`inputs` must hold all on which the result depends."""
    result: Made | None = fetched(inputs)
    if result is None:
        keep(inputs, result := make())
    return result


def kept_unless_refused(inputs: object, make: Callable[[], Made]) -> Made:
    """For what takes minutes, and so is kept for a Python program too."""
    with keeping(on=_is_on is not False):
        return kept(inputs, make)
