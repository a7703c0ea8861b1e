"""Displacement from the drafts at the marks."""

from collections.abc import Mapping

from hullkit.arrays import finite_number
from hullkit.stability.survey import Survey, mark_zeros, surveyed
from hullkit.vessel_file.vessel import Vessel, as_vessel


def draft_survey(vessel: Vessel, readings: Mapping[str, float], *, kg: float | None = None) -> Survey:
    """Find the displacement and LCG from the drafts that are read at the marks.

    Marks aft and forward are needed, to show the trim. Marks on both sides also show the heel, and marks at three
    places along her length show hog or sag, which is taken as a parabola.

    Args:
        vessel: A vessel whose file has `[[draft_marks]]`.
        readings: The draft in metres that is read at each mark, by the mark's name.
        kg: The height of the centre of gravity in metres above the baseline. It affects only the LCG of a vessel with
            trim. By default it is taken at the waterline.

    Returns:
        A `Survey`, with `displacement` (t), `lcg`, `lcb`, `tcb` and `kb` (m), the moulded `draft` amidships (m), `trim`
        (m, positive by the stern), `heel` (degrees, positive to starboard) and `hog` (m, negative for a sag).

    Example:
        At a mean draft of 3 m the box displaces 1.025 * 40 * 10 * 3 t.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... draft_marks = [{ name = "Aft", x = 0.0 }, { name = "Fore", x = 40.0 }]
        ... ''')
        >>> survey = hk.draft_survey(hk.load_vessel("barge.toml"), {"Aft": 3.2, "Fore": 2.8})
        >>> round(survey.displacement), round(survey.trim, 3)
        (1230, 0.4)
    """
    vessel = as_vessel(vessel)
    height = None if kg is None else finite_number(kg, f"{vessel.hull.place}, kg")
    return surveyed(vessel.hull, mark_zeros(vessel.hull, vessel.keys.draft_marks), readings, height)
