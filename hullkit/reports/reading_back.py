"""Whether a file that was just written is the same hull when it is read again."""

from pathlib import Path

import numpy as np

from hullkit.errors import HullkitError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Note
from hullkit.vessel_file.loading import load_hull

_SAME = 0.005


def losses(hull: Hull, path: Path, *, wetted: bool) -> list[Note]:
    """A note, unless it is. A file of the `wetted` part is compared at the design draft."""
    try:
        again = load_hull(path, mesh="coarse")
    except HullkitError:
        return [
            Note("half-breadths cannot describe this hull's sections. They do not read back; STEP does.", hull.place)
        ]
    ours = float(hydrostatic_table(hull, hull.draft).volume[0]) if wetted else hull.volume
    change, lost = again.volume / ours - 1, float(np.ptp(hull.bounds[:, 0]) - np.ptp(again.bounds[:, 0]))
    short = not wetted and lost > _SAME * hull.lpp
    if abs(change) <= _SAME and not short:
        return []
    ends = f", and it is {lost:.3g} m shorter, since it stops at its end stations" if short else ""
    return [
        Note(
            f"read back, the file's volume differs by {100 * change:+.1f} %{ends}. STEP keeps the whole hull.",
            hull.place,
        )
    ]
