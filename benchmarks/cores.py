"""What further cores gain for KN and for damage. `sweep.py` and `subdivision.py` measure their own."""

import os

import numpy as np
from timing import EXAMPLES, median_time

import hullkit as hk

vessel = hk.load_vessel(EXAMPLES / "minesweeper.toml")
jobs = {
    "KN at 20 displacements": lambda: hk.cross_curves(vessel, np.linspace(500, 1700, 20)),
    "45 damage cases": lambda: hk.damage_stability(vessel),
}
if hasattr(os, "sched_setaffinity"):
    every = os.sched_getaffinity(0)
    for name, job in jobs.items():
        shared = median_time(job, 5)
        os.sched_setaffinity(0, {min(every)})
        alone = median_time(job, 5)
        os.sched_setaffinity(0, every)
        print(f"{name}: {shared:.3f} s on {len(every)} cores, and {alone / shared:.2f} times as long on one")
