"""The classical curves of floodable length."""

import numpy as np

from hullkit.arrays import Numbers, finite_numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.output.notebook import Results
from hullkit.stability.damage.floodable_length import FloodableLength, floodable_curves
from hullkit.vessel_file.vessel import Vessel, as_vessel


def floodable_lengths(vessel: Vessel | Hull, permeabilities: Numbers = (0.95, 0.85, 0.6)) -> list[FloodableLength]:
    """A curve for each permeability, from the design draft on level keel."""
    hull = as_vessel(vessel).hull
    values = finite_numbers(permeabilities, f"{hull.place}, permeabilities")
    if not np.all((values > 0) & (values <= 1)):
        raise InputError("give each as a fraction, over 0 and up to 1.", f"{hull.place}, permeabilities")
    if hull.draft is None:
        raise InputError("floodable length is measured from the design draft. Give `draft`.", hull.place)
    return Results(floodable_curves(hull, hull.draft, values))
