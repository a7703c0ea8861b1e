"""KN by displacement and heel."""

from dataclasses import replace
from typing import TYPE_CHECKING

from hullkit.arrays import Numbers
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics import righting
from hullkit.studies.stability.afloat import afloat

if TYPE_CHECKING:
    from hullkit.vessel_file.vessel import Vessel


def cross_curves(
    hull: "Hull | Vessel",
    displacements: Numbers,
    heels: Numbers = righting.DEFAULT_HEELS,
    *,
    lcg: float | None = None,
    trim: float | None = None,
    water_density: float | None = None,
    kg: float = 0.0,
) -> righting.CrossCurves:
    """Work out the cross curves of stability, which give KN at each displacement and heel.

    KN is the righting lever of a load whose centre is on the baseline, so GZ = KN - KG sin(heel). The free trim is that
    of a load at the height `kg`, and for that KG the formula is exact.

    Args:
        hull: A hull or a vessel. A vessel's buoyant houses count.
        displacements: The displacements in tonnes.
        heels: The angles of heel in degrees, positive to starboard. The default is 0 to 90 in steps of 5.
        lcg: The x of the load's centre, in metres forward of the aft perpendicular. The default is the LCB of each
            displacement on level keel.
        trim: A fixed trim in metres, positive by the stern. By default the hull trims freely.
        water_density: The density of the water in t/m³. The default is the hull's own, which is usually 1.025.
        kg: The height in metres above the baseline of the load that sets the free trim. The default is 0.

    Returns:
        A `CrossCurves`. `kn` (m) has a row for each `displacement` (t) and a column for each `heel` (degrees). `lcg` is
        the centre that was used at each displacement (m).

    Example:
        A box on her side has her centre of buoyancy at half her depth, so KN at 90° is 3 m.

        >>> import hullkit as hk
        >>> barge = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> curves = hk.cross_curves(barge, [820, 1230], heels=[30, 60, 90])
        >>> curves.kn[:, -1].round(3).tolist()
        [3.0, 3.0]
    """
    body, buoyancy, notes = afloat(hull)
    curves = righting.cross_curves(
        body, displacements, heels, lcg=lcg, trim=trim, water_density=water_density, kg=kg, buoyancy=buoyancy
    )
    return replace(curves, notes=curves.notes + notes) if notes else curves
