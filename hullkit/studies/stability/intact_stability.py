"""Each condition against its criteria."""

from collections.abc import Sequence
from dataclasses import replace

from hullkit.output.notebook import Results
from hullkit.rules.assessment import Stability, assessed
from hullkit.rules.assumptions import under
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.stability_keys import StabilityKeys
from hullkit.vessel_file.vessel import Vessel, as_vessel


def intact_stability(
    vessel: Vessel,
    *,
    condition: str | None = None,
    criteria: Sequence[str] | None = None,
    curve_to: float | None = None,
) -> list[Stability]:
    """Each condition, or the one named, with the verdicts of its criteria or of those given. GZ is tabulated to 90°, or
    as far as `curve_to`, the file or a set asks."""
    vessel = as_vessel(vessel)
    conditions = vessel.chosen_conditions(condition)
    if curve_to is not None:
        further = StabilityKeys.checked({"curve_to": curve_to}, vessel.hull.place)
        conditions = [replace(each, inputs=each.inputs.overridden(further)) for each in conditions]
    if criteria is not None:
        conditions = [replace(each, criteria=tuple(criteria)) for each in conditions]
    chosen = [(each, vessel.rulebook.chosen(each.required)) for each in conditions]
    return Results(assessed(Loading(vessel, under(each, sets)), sets, each.name) for each, sets in chosen)
