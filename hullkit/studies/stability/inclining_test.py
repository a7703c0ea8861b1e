"""The lightship from an inclining test."""

from hullkit.errors import InputError
from hullkit.stability.survey import Inclining, inclined, mark_zeros
from hullkit.vessel_file.vessel import Vessel, as_vessel


def inclining_test(vessel: Vessel) -> Inclining:
    """Find the lightship's mass and centre of gravity from the readings of an inclining test.

    KG is fitted to the hull's own KN at each heel, so the metacentre need not stay still. What was `aboard` only for
    the test, and the liquid in her tanks, is then taken off, and what was `missing` is added.

    Args:
        vessel: A vessel whose file has `[[draft_marks]]` and the table `[inclining]`. That gives the `drafts` at the
            marks (m), the length of the `pendulum` (m) and the `moves`. Each move has a `moment` (t·m) and a
            `deflection` (m), both counted from the start of the test and positive to starboard.

    Returns:
        An `Inclining`, with the lightship's `mass` (t) and its `lcg`, `tcg` and `kg` (m). `displacement` (t) and `gm`
        (m) are those as inclined. `scatter` is the most by which a reading misses the fit, in per cent of the greatest
        moment.

    Example:
        GM is the moment over the displacement times tan(heel), which is 30 / (1230 * 0.08 / 4) m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... draft_marks = [{ name = "Aft", x = 0.0 }, { name = "Fore", x = 40.0 }]
        ... [inclining]
        ... drafts = { Aft = 3.0, Fore = 3.0 }
        ... pendulum = 4.0
        ... moves = [{ moment = 30.0, deflection = 0.08 }, { moment = -30.0, deflection = -0.08 }]
        ... ''')
        >>> test = hk.inclining_test(hk.load_vessel("barge.toml"))
        >>> print(f"{test.mass:.0f} t, GM {test.gm:.2f} m")
        1230 t, GM 1.22 m
    """
    vessel = as_vessel(vessel)
    if vessel.keys.inclining is None:
        raise InputError("there is no table [inclining]. Give the test's drafts and moves in one.", vessel.hull.place)
    return inclined(vessel, mark_zeros(vessel.hull, vessel.keys.draft_marks), vessel.keys.inclining)
