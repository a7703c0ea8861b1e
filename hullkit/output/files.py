"""Writing files so that a failed or interrupted run leaves earlier results whole, and nothing of its own."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hullkit.errors import OutputError
from hullkit.running.signals import deferred

PathLike = str | os.PathLike[str]

_SCRATCH = ".hullkit-partial-"
_in_use: set[Path] = set()


def unwritable(place: object, error: OSError) -> OutputError:
    full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    cure = "Make room on the disk" if full else "Close any program that has it open"
    return OutputError(f"cannot be written ({error.strerror or error}). {cure}, or choose another place.", place)


def is_among(path: Path, sources: Iterable[Path]) -> bool:
    return path.exists() and any(source.exists() and path.samefile(source) for source in sources)


def refuse_overwriting(path: Path, sources: Iterable[Path]) -> None:
    if is_among(path, sources):
        raise OutputError("the vessel is read from this file, so it is left alone. Choose another place.", path)


def _lock_of(scratch: Path) -> Path:
    return scratch.with_suffix(".lock")


def _remove(scratch: Path) -> None:
    shutil.rmtree(scratch, ignore_errors=True)
    with suppress(OSError):
        _lock_of(scratch).unlink()


def discard_scratch() -> None:
    """For a process that is about to end without unwinding."""
    for scratch in list(_in_use):
        _remove(scratch)


@contextmanager
def staging(folder: Path, target: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, so that moving a file out of it is atomic. It is locked while in use, and
    those that killed runs left there are removed."""
    from filelock import FileLock

    scratch = folder / f"{_SCRATCH}{os.urandom(6).hex()}"
    lock = FileLock(_lock_of(scratch))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for old in {path.with_suffix("") for path in folder.glob(f"{_SCRATCH}*")}:
            with suppress(OSError, NotImplementedError):  # it is in use, or this file system has no locks
                FileLock(_lock_of(old)).acquire(blocking=False).lock.release()
                _remove(old)
        _in_use.add(scratch)
        with suppress(NotImplementedError):
            lock.acquire()
        scratch.mkdir()
        yield scratch
    except OSError as error:
        raise unwritable(error.filename2 or target, error) from None
    finally:
        with deferred():
            lock.release()
            _remove(scratch)
            _in_use.discard(scratch)


@contextmanager
def replacing_file(target: Path, sources: Iterable[Path] = ()) -> Iterator[Path]:
    """A path to write to, which becomes `target` if the block succeeds. None of `sources` may be the target."""
    refuse_overwriting(target, sources)
    with staging(target.parent, target) as scratch:
        staged = scratch / f"hull{target.suffix}"
        yield staged
        staged.replace(target)


def file_stem(path: Path) -> str:
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem
