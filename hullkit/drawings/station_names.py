"""What stations are called on drawings."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull

_QUARTERS = ("", "¼", "½", "¾")


def station_names(hull: Hull, x: Floats) -> list[str]:
    """Numbers from AP to FP where the stations divide lpp so, or else each one's x in metres."""
    along = (x - hull.midship) / hull.lpp + 0.5
    usual = round(1 / np.median(np.diff(along))) if len(x) > 1 else 10
    for count in (10, 20, usual):
        quarters = along * count * 4
        whole = np.round(quarters).astype(int)
        if count and np.abs(quarters - whole).max() < 0.02 and np.mean(whole % 4 == 0) > 0.55:
            return [_name(quarter, count) for quarter in whole.tolist()]
    return [f"{position:z.2f}" for position in x]


def _name(quarters: int, count: int) -> str:
    whole, part = divmod(abs(quarters), 4)
    number = f"{'-' if quarters < 0 else ''}{whole or ''}{_QUARTERS[part]}"
    return {0: "AP", 4 * count: "FP"}.get(quarters, number)
