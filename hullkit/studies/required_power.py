"""A vessel's propeller and power for a speed."""

from dataclasses import replace
from typing import Any

from hullkit.arrays import positive_number
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.powering.propulsion import Power, PowerKeys, propulsion, withheld
from hullkit.vessel_file.estimating.service_power import catalogue, given, power_condition, stated_figures, stated_power
from hullkit.vessel_file.vessel import Vessel, as_vessel


def required_power(
    vessel: Vessel | Hull | None,
    speed: float | None = None,
    *,
    method: str | None = None,
    condition: str | None = None,
    **keys: Any,
) -> Power:
    """Choose a propeller, and find the engine power that a speed needs.

    It works from the resistance in calm water, through the sea margin and the efficiencies, to the engines' maximum
    continuous rating (MCR). The propeller is the best of the Wageningen B series, unless you state its efficiency. If
    no method comes near to covering the hull, no power is given until you name one.

    Args:
        vessel: A vessel or a hull. With None, the keywords must give every figure that the method needs.
        speed: The speed in knots. The default is the vessel's service `speed`.
        method: The resistance method, such as `"holtrop"`, `"savitsky"` or `"barge"`. The default is that of
            `[resistance]`, or else one that is chosen to suit the hull.
        condition: The name of the loading condition. The default is that of `[resistance]`. If that names none, the
            conditions within 10 % of the heaviest are compared, and the one with the most resistance is used. With no
            conditions, the design draft is used.
        **keys: Keys of `[power]` and `[resistance]`, in place of the file's. Among them are the number of `propellers`,
            the greatest `diameter` (m), the `sea_margin` (0.15 by default) and the `installed` power (kW).

    Returns:
        A `Power`, for all shafts together. It has `resistance` and `thrust` (kN); `effective_power`, `delivered_power`,
        `brake_power` and `mcr` (kW); and the propeller's `diameter` (m), `pitch_ratio`, `area_ratio` and `rpm`.
        `in_range` says whether the method covers her at this speed. What does not apply is NaN.

    Example:
        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> power = hk.required_power(barge, 6, method="barge", propellers=2)
        >>> power.propellers
        2
        >>> bool(power.effective_power < power.brake_power < power.mcr)
        True
    """
    ship = None if vessel is None else as_vessel(vessel)
    power_keys = {key: keys.pop(key) for key in PowerKeys.model_fields if key in keys}
    condition = condition or (power_condition(ship) if ship else None)
    figures = stated_figures(ship, keys | {"method": method, "condition": condition}, PowerKeys.model_fields)
    stated = stated_power(ship) if ship else {}
    power = PowerKeys.checked(stated | given(power_keys), figures.place, "power")
    speed = ship.speed if ship and speed is None else speed
    if speed is None:
        raise InputError("give the `speed`, in knots.", figures.place)
    engines = catalogue(None if power_keys.get("engines") else ship, power.engines)
    result = propulsion(figures, power, positive_number(speed, f"{figures.place}, speed"), figures.keys.method, engines)
    result = replace(withheld(result), condition=condition or "")
    if ship and (pull := ship.keys.stability.bollard_pull):
        return replace(
            result, bollard_pull=pull, notes=(*result.notes, Note("the bollard pull is that of [stability]"))
        )
    return result
