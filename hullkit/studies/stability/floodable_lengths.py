"""The classical curves of floodable length."""

import numpy as np

from hullkit.arrays import Numbers, finite_numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.output.notebook import Results
from hullkit.stability.damage.floodable_length import FloodableLength, floodable_curves
from hullkit.vessel_file.vessel import Vessel, as_vessel


def floodable_lengths(vessel: Vessel | Hull, permeabilities: Numbers = (0.95, 0.85, 0.6)) -> list[FloodableLength]:
    """Work out the curves of floodable length, which show how far apart the bulkheads may be.

    The floodable length at a point is that of the longest compartment, centred there, that can flood without putting
    the margin line under water. The margin line is 76 mm below the deck at side. She starts from the design draft on
    level keel, and KG plays no part.

    Args:
        vessel: A vessel or a hull, with a design `draft`.
        permeabilities: The shares of a compartment that water can fill, each over 0 and up to 1. The default is 0.95,
            0.85 and 0.6.

    Returns:
        A list with a `FloodableLength` for each permeability. It has that `permeability`, and arrays of the
        compartment's middle, `x`, and its `length` (m).

    Example:
        Flooded amidships, a box sinks level, so she can lose 40 * (1 - 3 / 5.924) m of her length.

        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> curves = hk.floodable_lengths(barge, [1.0])
        >>> print(f"{curves[0].length.max():.2f}")
        19.74
    """
    hull = as_vessel(vessel).hull
    values = finite_numbers(permeabilities, f"{hull.place}, permeabilities")
    if not np.all((values > 0) & (values <= 1)):
        raise InputError("give each as a fraction, over 0 and up to 1.", f"{hull.place}, permeabilities")
    if hull.draft is None:
        raise InputError("floodable length is measured from the design draft. Give `draft`.", hull.place)
    return Results(floodable_curves(hull, hull.draft, values))
