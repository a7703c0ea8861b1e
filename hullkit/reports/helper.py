"""A second process for a build, which loads its libraries while the first reads the vessel."""

import sys
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from importlib import import_module

from hullkit.errors import WorkerError
from hullkit.running.threads import cores
from hullkit.running.workers import processes


def _load() -> None:
    for name in ("steps", "chapters.arrangement", "vessel_model"):
        import_module(f"hullkit.reports.{name}")


@contextmanager
def second_process() -> Iterator[Executor | None]:
    """None where there is nothing to gain."""
    if cores() == 1 or "OCP" in sys.modules:
        yield None
        return
    with processes(
        1, WorkerError("its second process died, and nothing was written. Free some memory, and build again.", "build")
    ) as pool:
        pool.submit(_load)  # if this fails, so does the work itself, with the same message
        yield pool
