"""What 500 more designs of the spoil barge cost, in imports of cadquery; the gain from a second core; memory as the
designs multiply; and the time that the catamaran's optimisation takes.

With --long, the memory is that of 10,000 designs, which take some minutes.
"""

import subprocess
import sys
import tempfile
import time

from timing import EXAMPLES, PEAK_MEMORY

import hullkit as hk

BARGE = EXAMPLES / "spoil-barge.toml"
# Ranges in place of the file's lists, so that no two samples are the same design.
VARY = {"Fn": {"min": 0.33, "max": 0.364}, "L/B": {"min": 1.6, "max": 1.78}, "B/T": {"min": 3.43, "max": 3.79}}


def rate(workers, **keys):
    """Designs a second, once the workers have started."""
    marks = []
    with tempfile.TemporaryDirectory() as out:
        hk.sweep(
            BARGE,
            vary=VARY,
            samples=256,
            out=out,
            workers=workers,
            progress=lambda step: marks.append((int(step.split()[0]), time.perf_counter())),
            **keys,
        )
    (first, start), (last, end) = marks[2], marks[-1]
    return (last - first) / (end - start)


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


def memory(count):
    with tempfile.TemporaryDirectory() as out:
        script = (
            f"import hullkit; hullkit.sweep({str(BARGE)!r}, vary={VARY}, samples={count}, out={out!r}, "
            f"workers=1); {PEAK_MEMORY}"
        )
        return float(subprocess.check_output([sys.executable, "-c", script]))


unit = min(seconds("-c", "import cadquery") for _ in range(3))
one, hasty, two = rate(1), rate(1, first_failure=True), rate(2)
print(f"Importing cadquery takes {unit:.2f} s. Designs a second: {one:.1f} on one core, and {two:.1f} on two")
print(f"500 more designs: {500 / one / unit:.1f} imports (target 7)")
print(f"The same with first_failure: {500 / hasty / unit:.1f} imports (target 5)")
with tempfile.TemporaryDirectory() as folder:
    taken = seconds("-m", "hullkit", "optimize", EXAMPLES / "patrol-catamaran.toml", "--out", folder)
print(f"The catamaran's optimisation: {taken:.1f} s, or {taken / unit:.1f} imports")
many = 10_000 if "--long" in sys.argv else 1000
print(f"Peak memory: {memory(256):.0f} MB for 256 designs, and {memory(many):.0f} MB for {many}")
