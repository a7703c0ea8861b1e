"""The immersed body at each heel."""

import math
from dataclasses import dataclass

import manifold3d
import numpy as np

from hullkit.arrays import Floats, Numbers, finite_numbers
from hullkit.errors import InputError
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.geometry.meshes.slicing import Stations
from hullkit.hydrostatics import solver
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import LeverCurve
from hullkit.vessel_file.estimating.service_power import floated
from hullkit.vessel_file.vessel import Vessel, as_vessel


@dataclass(frozen=True, eq=False)
class Heeled(Result):
    """Centres are in hull axes. A heel at which she stands on end has NaN."""

    heel: Floats = column("Heel", "°", 1)
    gz: Floats = column("GZ", "m")
    draft_aft: Floats = column("Draft at AP", "m")
    draft_fore: Floats = column("Draft at FP", "m")
    lwl: Floats = column("Waterline length", "m")
    bwl: Floats = column("Waterline beam", "m")
    wetted_area: Floats = column("Wetted area", "m²", 2)
    waterplane_area: Floats = column("Waterplane area", "m²", 2)
    cp: Floats = column("Cp")
    cb: Floats = column("Cb")
    lcb: Floats = column("LCB", "m")
    lcf: Floats = column("LCF", "m")
    deck_slope: Floats = column("Greatest slope of the deck", "°", 2)


def heeled_hydrostatics(vessel: Vessel, condition: str | None = None, heels: Numbers | None = None) -> Heeled:
    """Measure the immersed body and the waterplane of a loading condition at each angle of heel.

    She keeps the condition's displacement, and trims freely.

    Args:
        vessel: A vessel with weights. Her buoyant houses count.
        condition: The name of the loading condition. The default is the first.
        heels: The angles of heel in degrees, positive to starboard, and at most 90 either way. The default is 0 to 60
            in steps of 10.

    Returns:
        A `Heeled`, with an array for each figure. They are `heel` and the greatest `deck_slope` (degrees); `gz`,
        `draft_aft`, `draft_fore`, `lwl` and `bwl` (m); `wetted_area` and `waterplane_area` (m²); `cp` and `cb`; and
        `lcb` and `lcf` (m, in the hull's axes). A heel at which she stands on end has NaN, and so have the drafts at
        90°.

    Example:
        Until her deck edge goes under, a box has a waterline beam of B / cos(heel).

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... ''')
        >>> heeled = hk.heeled_hydrostatics(hk.load_vessel("barge.toml"), heels=[0, 30])
        >>> heeled.bwl.round(3).tolist()
        [10.0, 11.547]
    """
    vessel = as_vessel(vessel)
    hull, place = vessel.hull, f"{vessel.hull.place}, heels"
    angles = finite_numbers(np.arange(0, 61, 10) if heels is None else heels, place)
    if np.abs(angles).max() > 90:
        raise InputError("these are worked to 90° of heel. Give no more.", place)
    loading = floated(vessel, vessel.chosen_conditions(condition)[0].name)[0]
    solids = [hull.mesh.solid, *(block.solid for block in vessel.blocks if block.buoyant)]
    body, curve = manifold3d.Manifold.batch_boolean(solids, manifold3d.OpType.Add), LeverCurve(loading, 1)
    curve.reach(min(0.0, float(angles.min())))
    rows = []
    for heel in angles.tolist():
        row = curve.row_at(heel)
        if not np.isfinite(row[solver.GZ]):
            rows.append([heel, *[math.nan] * 12])
            continue
        up = np.array(earth_axes(math.radians(heel), float(row[solver.TRIM])).up)
        ahead = np.array([1.0, 0.0, 0.0]) - up[0] * up
        ahead /= np.linalg.norm(ahead)
        turn, level = np.array([ahead, np.cross(up, ahead), up]), row[solver.LEVEL] + loading.tree.origin @ up
        afloat = body.transform(np.column_stack([turn, (0.0, 0.0, -level)]))
        wet = from_manifold(afloat.trim_by_plane((0, 0, -1), 0.0), hull.place)
        # On her beam ends the water never meets her centreplane, so she has no drafts.
        water = Waterline.of(hull, heel, row) if abs(heel) < 90 else Waterline(hull, math.nan, math.nan)
        corners = wet.vertices[wet.faces]
        lid = corners[..., 2].min(axis=1) > -1e-9 * wet.size
        length, beam, _ = np.ptp(corners[lid], axis=(0, 1))
        area = wet.areas[lid].sum()
        x = wet.spread(0, 101)
        section = Stations.of(wet, x).below(np.zeros((len(x), 1)))[0, :, 0].max()
        centres = np.array([wet.centroid, wet.areas[lid] @ corners[lid].mean(axis=1) / area])
        rows.append(
            [
                *(heel, row[solver.GZ], water.draft + water.trim / 2, water.draft - water.trim / 2, length, beam),
                *(wet.areas[~lid].sum(), area, wet.volume / (section * length)),
                wet.volume / (length * beam * -wet.bounds[0, 2]),
                *((centres + np.array([0.0, 0.0, level])) @ turn[:, 0]),
                math.degrees(math.acos(min(1.0, up[2]))),
            ]
        )
    return Heeled(*np.array(rows, dtype=float).T)
