"""The highest KG that passes, by displacement."""

from collections.abc import Sequence

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers, positive_number
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.output.notebook import Results
from hullkit.rules.assumptions import with_permeabilities
from hullkit.rules.damage.subdivision import Subdivision
from hullkit.rules.kg_limit import Demands, KgLimit, kg_limits
from hullkit.studies.stability.damage_stability import case_criteria
from hullkit.studies.stability.displacements import working_displacements
from hullkit.studies.stability.subdivision_index import subdivision_index
from hullkit.vessel_file.vessel import Vessel, as_vessel


def demands_on(vessel: Vessel, index: Subdivision | None = None) -> Demands:
    """The file's own criteria, its damage cases that are judged, and its subdivision index."""
    cases = [(with_permeabilities(case, sets), sets) for case in vessel.damage if (sets := case_criteria(vessel, case))]
    if index is None and vessel.keys.subdivision:
        index = subdivision_index(vessel)
    cases.sort(key=lambda pair: -sum(space.capacity for space in pair[0].flooded))  # the first to fail saves searches
    return Demands(vessel.rulebook.chosen(vessel.keys.criteria or ["is-general"]), cases, index)


def limiting_kg(
    vessel: Vessel | Hull,
    displacements: Numbers | None = None,
    *,
    lcg: float | None = None,
    criteria: Sequence[str] | None = None,
    trims: Numbers | None = None,
) -> list[KgLimit]:
    """Find the highest KG at which a vessel meets her stability criteria, at each displacement.

    The limit is on the fluid KG, which includes the free-surface correction. It takes in the file's damage cases and
    subdivision index too, unless you give `criteria`. She is on level keel, unless you give one of `lcg` and `trims`.

    Args:
        vessel: A vessel or a hull.
        displacements: The displacements in tonnes. The default is round values that span her conditions and reach her
            load line.
        lcg: The x of the load's centre in metres forward of the aft perpendicular, which then sets the trim.
        criteria: The names of the sets of intact criteria. The default is those of the file, or else `["is-general"]`.
        trims: The trims in metres, positive by the stern, and at most a fifth of her length. The default is 0.

    Returns:
        A list with a `KgLimit` for each displacement at the first trim, then for each at the next. It has the
        `displacement` (t), `draft` and `trim` (m), the limiting `kg` and the least `gm` that goes with it (m).
        `governs` is `"intact"`, `"damage"` or `"subdivision"`, and `criterion` names what sets the limit. `kg` is NaN
        where no KG passes.

    Example:
        The limiting KG and the least GM add up to KM, which for this box is 3 / 2 + 10² / (12 * 3) m.

        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> limits = hk.limiting_kg(barge, [1230], criteria=["is-general"])
        >>> print(f"{limits[0].kg + limits[0].gm:.3f}", limits[0].governs)
        4.278 intact
    """
    vessel = as_vessel(vessel)
    place = vessel.hull.place
    if lcg is not None and trims is not None:
        raise InputError("the LCG sets the trim. Give only one of lcg and trims.", place)
    centre = None if lcg is None else finite_number(lcg, f"{place}, lcg")
    slopes = finite_numbers(0.0 if trims is None else trims, f"{place}, trims")
    if np.abs(slopes).max() > 0.2 * vessel.hull.lpp:
        raise InputError(f"{np.abs(slopes).max():g} m is over a fifth of the length. Give less.", f"{place}, trims")
    masses = (
        limit_displacements(vessel)
        if displacements is None
        else finite_numbers(displacements, f"{place}, displacements")
    )
    displaced = [positive_number(mass, f"{place}, displacements") for mass in masses]
    demands = Demands(vessel.rulebook.chosen(criteria)) if criteria else demands_on(vessel)
    return Results(kg_limits(vessel, demands, displaced, slopes.tolist(), centre))


def limit_displacements(vessel: Vessel) -> Floats:
    whole = vessel.hull.volume * vessel.hull.water_density
    return working_displacements(vessel, None if vessel.masses else (0.2 * whole, 0.8 * whole), 8)
