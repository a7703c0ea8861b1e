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
    """Float each loading condition, and judge its stability against the criteria.

    She is free to sink, trim and heel, and her GZ curve is taken towards the worse side. Sinking and capsizing are
    results, not errors, and the figures that she then lacks are NaN.

    Args:
        vessel: A vessel with weights.
        condition: The name of one loading condition. By default every condition is worked.
        criteria: The names of the sets of criteria, such as `["is-general", "is-weather"]`. The default is those of
            each condition, or else those of the file.
        curve_to: The heel in degrees to which GZ is tabulated. The default is 90, or as far as the file or a set of
            criteria asks.

    Returns:
        A list with a `Stability` for each condition. It has the `name`, `displacement` (t), `draft` (m), `trim` (m,
        positive by the stern), `heel` (degrees, positive to starboard), the solid `kg` and the fluid `gm` (m). `curve`
        is the GZ curve, with `max_gz` (m), `vanishing_angle` and `downflooding_angle` (degrees) beside it. `criteria`
        has a verdict for each criterion. `passed` is False if any fails, None if any is not assessed or there are none,
        and otherwise True.

    Example:
        For this box, GM = KB + BM - KG = 3 / 2 + 10² / (12 * 3) - 3 m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... ''')
        >>> conditions = hk.intact_stability(hk.load_vessel("barge.toml"), criteria=["is-general"])
        >>> round(conditions[0].gm, 3), conditions[0].passed
        (1.278, True)
    """
    vessel = as_vessel(vessel)
    conditions = vessel.chosen_conditions(condition)
    if curve_to is not None:
        further = StabilityKeys.checked({"curve_to": curve_to}, vessel.hull.place)
        conditions = [replace(each, inputs=each.inputs.overridden(further)) for each in conditions]
    if criteria is not None:
        conditions = [replace(each, criteria=tuple(criteria)) for each in conditions]
    chosen = [(each, vessel.rulebook.chosen(each.required)) for each in conditions]
    return Results(assessed(Loading(vessel, under(each, sets)), sets, each.name) for each, sets in chosen)
