"""The first run compiles the kernel. `python -m hullkit.cli.compiling` does that ahead of it."""

import sys
from functools import cache
from typing import Any

from numba.core import event

import hullkit
from hullkit.cli.printing import warn


class _Announcer(event.Listener):  # type: ignore[misc]
    """It says once why the run is slow, and on a terminal it counts the functions as they are compiled."""

    def __init__(self) -> None:
        self.started = self.unfinished = 0

    def on_start(self, _: Any) -> None:
        if not self.started:
            warn("compiling the kernel. This takes some seconds, and is kept for next time.")
        self.started += 1
        self.unfinished += 1
        self._show(f"Compiling function {self.started} ...")

    def on_end(self, _: Any) -> None:
        self.unfinished -= 1
        if not self.unfinished:
            self._show("")

    def _show(self, line: str) -> None:
        if sys.stderr and sys.stderr.isatty():
            sys.stderr.write(f"{line:30}\r")
            sys.stderr.flush()


@cache
def announce_compiling() -> None:
    event.register("numba:compile", _Announcer())


def compile_ahead() -> None:
    """By analysing the tug, who needs nearly all of the kernel."""
    from hullkit.vessel_file.examples import examples_folder

    announce_compiling()
    tug = hullkit.load_vessel(examples_folder() / "tug.toml")
    hullkit.hydrostatic_table(tug.hull, [2.0])
    hullkit.cross_curves(tug.hull, [400.0])
    hullkit.intact_stability(tug)
    hullkit.damage_stability(tug)
    hullkit.resistance_curve(tug, method="michell")


if __name__ == "__main__":
    compile_ahead()
