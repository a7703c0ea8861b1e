"""What the benchmarks share."""

import statistics
import time
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "offsets"


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_time(work, repeats):
    """After one run to warm the caches."""
    work()
    return statistics.median(seconds(work) for _ in range(repeats))


# A statement that prints its process's greatest size in MB, on Linux.
PEAK_MEMORY = "print(int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) / 1024)"


def least_times(works):
    """The least time of each named work. They take turns, so that a busy spell of the machine slows them all alike."""
    times = {name: [] for name in works}
    for _ in range(6):
        for name, work in works.items():
            until = time.perf_counter() + 0.15
            while sum(times[name]) < 5 and time.perf_counter() < until:
                times[name].append(seconds(work))
    return {name: min(each) for name, each in times.items()}
