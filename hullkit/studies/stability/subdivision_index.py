"""The SOLAS subdivision index."""

from hullkit.errors import InputError
from hullkit.rules.damage.subdivision import Progress, Subdivision, subdivision
from hullkit.rules.load_line.freeboard_particulars import FreeboardKeys, for_damage
from hullkit.vessel_file.vessel import Vessel, as_vessel


def subdivision_index(vessel: Vessel, *, progress: Progress | None = None) -> Subdivision:
    """Work out the attained and required subdivision indices of SOLAS II-1, part B-1.

    Each damage is weighed by its probability, p, and by the chance that the ship survives it, s. The sum is the
    attained index, A, which must reach the required index, R. The rule is for passenger ships, and for cargo ships from
    80 m.

    Args:
        vessel: A vessel whose file has compartments and the table `[subdivision]`. That gives the `deepest`, `partial`
            and `light` drafts, each with a fluid `kg` or `gm` (m).
        progress: A function that is told how many damages are done, and of how many. It is called from several threads.
            By default nothing is reported.

    Returns:
        A `Subdivision`, with the `attained` and `required` indices, and the index at each draft as `deepest`, `partial`
        and `light`. `length` is the subdivision length (m), and `cases` has each damage. `criteria` and `passed` give
        the verdicts, and `conditions` holds each loading condition to the GM that the index rests on.

    Example:
        A cargo ship of over 100 m needs R = 1 - 128 / (L + 152).

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 104.0
        ... draft = 4.0
        ... hull = { form = "barge", beam = 16.0, depth = 10.0 }
        ... compartments = [
        ...     { name = "Aft", x = [0.0, 40.0] },
        ...     { name = "Middle", x = [40.0, 64.0] },
        ...     { name = "Fore", x = [64.0, 104.0] },
        ... ]
        ... [subdivision]
        ... deepest = { gm = 2.0 }
        ... partial = { gm = 2.0 }
        ... light = { draft = 2.0, gm = 4.0 }
        ... ''')
        >>> index = hk.subdivision_index(hk.load_vessel("barge.toml"))
        >>> round(index.required, 3)
        0.5
    """
    vessel = as_vessel(vessel)
    if vessel.keys.subdivision is None:
        raise InputError("there is no table [subdivision]. Give its three drafts in one.", vessel.hull.place)
    return subdivision(
        vessel, vessel.keys.subdivision, for_damage(vessel, vessel.keys.freeboard or FreeboardKeys()), progress
    )
