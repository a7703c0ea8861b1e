"""The GZ curve of a stated load or of a vessel's condition."""

from dataclasses import replace
from typing import TYPE_CHECKING

from hullkit.arrays import Numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics import righting
from hullkit.studies.stability.afloat import afloat

if TYPE_CHECKING:
    from hullkit.vessel_file.vessel import Vessel


def gz_curve(
    hull: "Hull | Vessel",
    displacement: float | None = None,
    cog: Numbers | None = None,
    heels: Numbers = righting.DEFAULT_HEELS,
    *,
    condition: str | None = None,
    trim: float | None = None,
    water_density: float | None = None,
    wave: float = 0.0,
    crest: float | None = None,
) -> righting.GzCurve:
    """Work out the righting lever, GZ, at each angle of heel.

    Give either a `displacement` and its `cog`, or the name of a vessel's `condition`. GZ is positive when it turns her
    towards port, so a positive GZ rights a heel to starboard.

    Args:
        hull: A hull or a vessel. A vessel's buoyant houses count.
        displacement: Her mass in tonnes.
        cog: The x, y and z of her centre of gravity, in metres forward of the aft perpendicular, to port and above the
            baseline.
        heels: The angles of heel in degrees, positive to starboard. The default is 0 to 90 in steps of 5.
        condition: The name of a loading condition, which is taken with its free surfaces.
        trim: A fixed trim in metres, positive by the stern. By default the hull trims freely.
        water_density: The density of the water in t/m³. The default is the hull's own, which is usually 1.025.
        wave: The height in metres of a sine wave of her own length, on which she is poised. A negative height puts the
            trough in the crest's place. The default, 0, is still water.
        crest: The x of the wave's crest in metres. The default is amidships.

    Returns:
        A `GzCurve`, with arrays of `heel` (degrees), `gz` (m) and `trim_angle` (degrees, positive by the stern), in the
        order of `heels`.

    Example:
        A box is wall-sided, so GZ = (GM + BM tan²(heel) / 2) sin(heel). Here GM is 1.278 m and BM is 2.778 m.

        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> curve = hk.gz_curve(barge, 1230, (20, 0, 3), heels=[10, 20])
        >>> curve.gz.round(3).tolist()
        [0.229, 0.5]
    """
    body, buoyancy, notes = afloat(hull)
    if crest is not None and not wave:
        raise InputError("a crest needs a wave. Give its height too.", f"{body.place}, crest")
    if wave:
        from hullkit.studies.stability.condition_levers import wave_gz

        calm = gz_curve(hull, displacement, cog, heels, condition=condition, trim=trim, water_density=water_density)
        stated = (displacement, cog) if displacement is not None and cog is not None else None
        return wave_gz(hull, calm, condition or stated, (wave, crest), water_density, free=trim is None)
    if condition is None and displacement is not None and cog is not None:
        curve = righting.gz_curve(
            body, displacement, cog, heels, trim=trim, water_density=water_density, buoyancy=buoyancy
        )
        return replace(curve, notes=curve.notes + notes) if notes else curve
    if condition is None or displacement is not None or cog is not None:
        raise InputError("give either both displacement and cog, or a condition.", body.place)
    from hullkit.studies.stability.condition_levers import condition_gz
    from hullkit.vessel_file.vessel import as_vessel

    curve = condition_gz(as_vessel(hull), condition, heels, trim, water_density)
    return replace(curve, notes=curve.notes + notes)
