"""The time to plate a 100 m ship: to lay her plates flat, to nest them, and to write every file."""

import tempfile
import time
from pathlib import Path

import hullkit as hk
from hullkit.workshop.nesting import nested

SHIP = """
lpp = 100.0
draft = 6.0
hull = { form = "ship", type = "container", beam = 17.0, depth = 9.0 }
frames = { spacing = 0.7 }
plating = { thickness = 0.012 }
"""


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "ship.toml")).write_text(SHIP, encoding="utf-8")
        ship = hk.load_vessel(path)
        plates, laying = timed(lambda: hk.developed_plates(ship))
        nesting, placing = timed(lambda: nested(plates, ship.keys.plating))
        _, writing = timed(lambda: hk.developed_plates(ship, Path(folder, "plates")))
    print(f"A 100 m container ship (target 10 s): {len(plates)} plates laid flat in {laying:.1f} s")
    print(f"  nested in {placing:.1f} s on {nesting.summary}")
    print(f"  all that and every file, {writing:.1f} s")


if __name__ == "__main__":
    main()
