"""A vessel's weights, consumables and cost at the concept stage."""

from hullkit.geometry.hull import Hull
from hullkit.vessel_file.estimating.estimated import Estimate, estimated
from hullkit.vessel_file.vessel import Vessel, as_vessel


def estimate(vessel: Vessel | Hull) -> Estimate:
    """Estimate a vessel's weights, consumables, equipment and cost at the concept stage.

    The rates and the prices are those of the vessel file's `[estimate]` and `[cost]`.

    Args:
        vessel: A vessel, or a bare hull. She must have a design draft.

    Returns:
        An `Estimate`. Its `steel`, `outfit`, `machinery`, `lightship` and `deadweight` are in t, and `lcg` and `vcg`
        are the lightship's (m). `weight` is that of her heaviest `condition` (t), and `displacement` is at the design
        draft (t). `margin` is the displacement less the weight, in per cent of the displacement. It also has
        `mcr_needed` and the fitted `mcr` (kW), a voyage's `fuel` and `water` (t), and the building `cost` and yearly
        `running_cost` in its `currency`. `passed` sums up its `criteria`. What does not apply is NaN.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> weights = hk.estimate(hull)
        >>> round(weights.displacement, 1)  # 40 x 10 x 3 x 1.025
        1230.0
        >>> 0 < weights.steel <= weights.lightship < weights.displacement
        True
    """
    return estimated(as_vessel(vessel))[0]
