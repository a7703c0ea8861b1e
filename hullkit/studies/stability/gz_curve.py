"""The GZ curve of a stated load or of a vessel's condition."""

from typing import TYPE_CHECKING

from hullkit.arrays import Numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics import righting

if TYPE_CHECKING:
    from hullkit.vessel_file.furnishing import Vessel


def gz_curve(
    hull: "Hull | Vessel",
    displacement: float | None = None,
    cog: Numbers | None = None,
    heels: Numbers = righting.DEFAULT_HEELS,
    *,
    condition: str | None = None,
    trim: float | None = None,
    water_density: float | None = None,
) -> righting.GzCurve:
    """GZ at each heel, in the order given: of the bare hull with `displacement` tonnes at `cog` (x, y, z), or of a
    vessel's `condition`, with its free surfaces and buoyant houses.

    The hull trims freely unless `trim` is given, in metres by the stern.
    """
    bare = hull if isinstance(hull, Hull) else hull.hull
    if condition is None and displacement is not None and cog is not None:
        return righting.gz_curve(bare, displacement, cog, heels, trim=trim, water_density=water_density)
    if condition is None or displacement is not None or cog is not None:
        raise InputError(f"{bare.place}: give either both displacement and cog, or a condition.")
    from hullkit.studies.stability.condition_levers import condition_gz
    from hullkit.vessel_file.furnishing import as_vessel

    return condition_gz(as_vessel(hull), condition, heels, trim, water_density)
