"""A vessel's resistance at each speed."""

from dataclasses import replace
from typing import Any

import numpy as np

from hullkit.arrays import Numbers, finite_numbers, round_values
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.powering.resistance import Resistance, resistance, with_spread
from hullkit.vessel_file.estimating.service_power import stated_figures
from hullkit.vessel_file.vessel import Vessel, as_vessel


def resistance_curve(
    vessel: Vessel | Hull | None,
    speeds: Numbers | None = None,
    *,
    method: str | None = None,
    condition: str | None = None,
    **keys: Any,
) -> Resistance:
    """Estimate the resistance and effective power at each speed, in calm, deep water.

    The method's inputs are measured from the hull, at the design draft or as she floats in a loading condition.

    Args:
        vessel: A vessel or a hull. With None, the keywords must give every figure that the method needs.
        speeds: The speeds in knots. The default is those of `[resistance]`, or else round values from about 35 % to
            115 % of the vessel's service `speed`.
        method: The resistance method, such as `"holtrop"`, `"savitsky"` or `"barge"`. The default is that of
            `[resistance]`, or else one that is chosen to suit the hull.
        condition: The name of the loading condition. The default is that of `[resistance]`, or else the design draft.
        **keys: Keys of `[resistance]`, in place of the file's. A figure such as `wetted_area` (m²) replaces the one
            that is measured.

    Returns:
        A `Resistance`, with arrays of `speed` (knots), `froude_number`, `total` (kN) and `effective_power` (kW). The
        components `friction`, `form`, `wave`, `other`, `appendage`, `correlation` and `air` (kN) add up to the total.
        `method` names the method, `inputs` has the figures that it used, and `in_range` says at each speed whether it
        covers the hull.

    Example:
        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> curve = hk.resistance_curve(barge, [4, 6, 8], method="barge")
        >>> curve.speed.tolist()
        [4.0, 6.0, 8.0]
        >>> bool(curve.total[0] < curve.total[1] < curve.total[2])
        True
    """
    ship = None if vessel is None else as_vessel(vessel)
    figures = stated_figures(ship, keys | {"method": method, "condition": condition})
    if speeds is None and figures.keys.speeds is None:
        if not (ship and ship.speed):
            raise InputError("give the speeds, or the vessel's `speed`.", figures.place)
        speeds = np.union1d(round_values(0.35 * ship.speed, 1.15 * ship.speed, 16), [ship.speed])
        if figures.keys.method is None:  # it should suit the service speed, not the curve's end
            chosen = resistance(figures, np.array([ship.speed]), None)
            curve = resistance(figures, speeds, chosen.method)
            return with_spread(figures, replace(curve, notes=(chosen.notes[0], *curve.notes)), ship.speed)
    if speeds is None:
        speeds = figures.keys.speeds or ()
    knots = finite_numbers(speeds, f"{figures.place}, speeds")
    service = ship.speed if ship and ship.speed and knots.min() <= ship.speed <= knots.max() else float(knots.max())
    return with_spread(figures, resistance(figures, knots, figures.keys.method), service)
