"""Each condition against its criteria."""

from collections.abc import Sequence

from hullkit.rules.assessment import Stability, assessed
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel_file.furnishing import Vessel, as_vessel


def intact_stability(
    vessel: Vessel, *, condition: str | None = None, criteria: Sequence[str] | None = None
) -> list[Stability]:
    """Each condition, or the one named, with the verdicts of its criteria or of those given."""
    vessel = as_vessel(vessel)
    return [
        assessed(
            Loading(vessel, each), vessel.rulebook.chosen(each.criteria if criteria is None else criteria), each.name
        )
        for each in vessel.chosen_conditions(condition)
    ]
