"""Bonjean curves. Read along the hull at one draft, they are its sectional area curve."""

from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_numbers, round_values
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.slicing import Stations
from hullkit.hydrostatics.table import checked_drafts
from hullkit.output.notebook import Result
from hullkit.output.tables import column


@dataclass(frozen=True, eq=False)
class BonjeanCurves(Result):
    """Both sides of each section, by station, then height. Above a section's deck its figures are the whole's."""

    x: Floats = column("x", "m")
    z: Floats = column("Height", "m")
    area: Floats = column("Sectional area", "m²")
    moment: Floats = column("Moment of area about the baseline", "m³")
    girth: Floats = column("Wetted girth", "m")


def bonjean_curves(hull: Hull, at: Numbers | None = None, drafts: Numbers | None = None) -> BonjeanCurves:
    """Work out the Bonjean curves: the immersed area of each section against the draft.

    The area's vertical moment and the wetted girth come with it. All three are for both sides of the section. Above a
    section's deck, they are those of the whole section.

    Args:
        hull: The hull.
        at: The x of one section or several, in m forward of the aft perpendicular. By default the hull's stations are
            used.
        drafts: One height or several, in m above the baseline. By default they are round heights from the keel to the
            highest deck, with those two and the design draft.

    Returns:
        A `BonjeanCurves`, with the sections' `x` (m) and the heights `z` (m). Its `area` (m²), `moment` about the
        baseline (m³) and wetted `girth` (m) are arrays with a row for each section and a column for each height.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> curves = hk.bonjean_curves(hull, at=20, drafts=[1, 3])
        >>> curves.area.round(1).tolist(), curves.girth.round(1).tolist()
        ([[10.0, 30.0]], [[12.0, 16.0]])
    """
    (aft, _, keel), (fore, _, top) = hull.mesh.bounds
    x = hull.stations if at is None else finite_numbers(at, f"{hull.place}, at")
    outside = np.abs(x - np.clip(x, aft, fore)) > 1e-9 * hull.mesh.tree.size
    if outside.any():
        raise InputError(
            f"x = {x[outside][0]:g} is off the hull. Give x from {aft:g} to {fore:g} m.", f"{hull.place}, at"
        )
    if drafts is None:
        design = [] if hull.draft is None else [hull.draft]
        drafts = np.unique(np.round([keel, *round_values(keel, top, 12), *design, top], 12))
    z = checked_drafts(hull, drafts)
    area, moment, girth = Stations.of(hull.mesh, np.clip(x, aft, fore)).below(np.tile(z, (len(x), 1)))
    return BonjeanCurves(x, z, area, moment, girth)
