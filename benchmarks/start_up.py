"""Whole commands on the tug, each in imports of cadquery that are timed in the same run; and the first run."""

import os
import shutil
import subprocess
import sys
import tempfile
from itertools import count
from pathlib import Path

from timing import EXAMPLES, seconds

changes = count(1)


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True, env=os.environ | environment))


def changed(path, old):
    """The first figure that follows `old` gains a digit."""
    before, _, after = (EXAMPLES / "tug.toml").read_text(encoding="utf-8").partition(old)
    figure = after[: len(after) - len(after.lstrip("0123456789."))]
    path.write_text(f"{before}{old}{float(figure) + next(changes) / 1000:g}{after[len(figure) :]}", encoding="utf-8")


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    os.environ["HULLKIT_CACHE"] = str(folder / "cache")
    tug = Path(shutil.copytree(EXAMPLES, folder / "examples"), "tug.toml")
    times = {}

    def timed(job, target, *arguments):
        times.setdefault((job, target), []).append(python("-m", "hullkit", *arguments))

    python("-m", "hullkit", "build", tug, "--out", folder / "out")  # to compile the kernel
    for _ in range(4):
        times.setdefault(("Importing cadquery", 1), []).append(python("-c", "import cadquery"))
        for command, targets in (("hydrostatics", (0.4, 0.25)), ("stability", (0.5, 0.35))):
            changed(tug, "\ndraft = ")
            timed(f"{command}, after the draft has changed", targets[0], command, tug)
            timed(f"{command}, again", targets[1], command, tug)
            changed(tug, "mass = ")
            python("-m", "hullkit", "stability", tug)
            changed(tug, "mass = ")
            timed(f"{command}, after a weight has changed", targets[0], command, tug)
        shutil.rmtree(folder / "cache")
        timed("build, with nothing kept", 4.5, "build", tug, "--out", folder / "out")
        changed(tug, "mass = ")
        timed("build, after a weight has changed", 2.5, "build", tug, "--out", folder / "out")
        timed("build, again", 2.5, "build", tug, "--out", folder / "out")
    unit = min(times.pop(("Importing cadquery", 1)))
    print(f"Importing cadquery: {unit:.2f} s")
    for (job, target), each in times.items():
        print(f"{job}: {min(each):.2f} s, or {min(each) / unit:.2f} imports (target {target})")
    cold = python("-m", "hullkit", "stability", tug, "--no-cache", NUMBA_CACHE_DIR=str(folder / "empty"))
    print(f"The first run of stability, which compiles: {cold:.1f} s")
