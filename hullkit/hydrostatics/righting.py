"""Righting levers: the GZ curve and the cross curves."""

import math
from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers, positive_number
from hullkit.errors import EquilibriumError, InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.tree import Tree
from hullkit.hydrostatics import solver
from hullkit.hydrostatics.loads import Buoyancy, Load
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.running.threads import mapped

DEFAULT_HEELS = tuple(range(0, 91, 5))
_STEEP = math.radians(15)


@dataclass(frozen=True, eq=False)
class GzCurve(Result):
    heel: Floats = column("Heel", "°", 1)
    gz: Floats = column("GZ", "m", 4)
    trim_angle: Floats = column("Trim angle", "°")
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True, eq=False)
class CrossCurves(Result):
    """`kn` is by displacement, then heel."""

    displacement: Floats = column("Displacement", "t", 1)
    heel: Floats = column("Heel", "°", 1)
    kn: Floats = column("KN", "m")
    lcg: Floats = column("LCG", "m")
    notes: tuple[Note, ...] = ()


def gz_curve(
    hull: Hull,
    displacement: float,
    cog: Numbers,
    heels: Numbers = DEFAULT_HEELS,
    *,
    trim: float | None = None,
    water_density: float | None = None,
    buoyancy: Buoyancy | None = None,
) -> GzCurve:
    """GZ at each heel, in the order given, for a load of `displacement` tonnes centred at `cog` (x, y, z).

    The hull trims freely unless `trim` is given, in metres by the stern.
    """
    centre = finite_numbers(cog, f"{hull.place}, cog")
    if len(centre) != 3:
        raise InputError(f"give three numbers, x, y and z, not {len(centre)}.", f"{hull.place}, cog")
    angles = checked_heels(hull, heels)
    buoyancy = buoyancy or Buoyancy.of(hull.mesh.tree)
    volume = _displaced_volume(hull, buoyancy, displacement, water_density)
    levers, notes = _levers(hull, buoyancy, displacement, volume, centre, angles, trim)
    return GzCurve(angles, levers[:, solver.GZ] + 0.0, np.degrees(levers[:, solver.TRIM]), notes)


def cross_curves(
    hull: Hull,
    displacements: Numbers,
    heels: Numbers = DEFAULT_HEELS,
    *,
    lcg: float | None = None,
    trim: float | None = None,
    water_density: float | None = None,
    kg: float = 0.0,
    buoyancy: Buoyancy | None = None,
) -> CrossCurves:
    afloat, height = buoyancy or Buoyancy.of(hull.mesh.tree), finite_number(kg, f"{hull.place}, kg")
    masses = finite_numbers(displacements, f"{hull.place}, displacements")
    angles = checked_heels(hull, heels)
    volumes = [_displaced_volume(hull, afloat, mass, water_density) for mass in masses]
    stated = None if lcg is None else finite_number(lcg, f"{hull.place}, lcg")
    centres = np.full(len(masses), stated, dtype=float)

    def curve(row: int) -> tuple[Floats, tuple[Note, ...]]:
        if stated is None:
            centres[row] = solver.level_buoyancy_centre(afloat.tree, afloat.carrying(volumes[row], np.zeros(3)))
        return _levers(hull, afloat, masses[row], volumes[row], np.array([centres[row], 0.0, height]), angles, trim)

    curves = mapped(curve, range(len(masses)))
    kn = np.array([levers[:, solver.GZ] for levers, _ in curves]) + height * np.sin(np.radians(angles)) + 0.0
    return CrossCurves(masses, angles, kn, centres, tuple(note for _, notes in curves for note in notes))


def checked_heels(hull: Hull, heels: Numbers) -> Floats:
    angles = finite_numbers(heels, f"{hull.place}, heels")
    if max(map(abs, angles.tolist())) > 180:
        raise InputError(f"{angles[np.abs(angles).argmax()]:g} is outside -180 to 180 degrees.", f"{hull.place}, heels")
    return angles


def _displaced_volume(hull: Hull, buoyancy: Buoyancy, displacement: float, water_density: float | None) -> float:
    density = hull.density(water_density)
    volume = positive_number(displacement, f"{hull.place}, displacement") / density
    if volume > buoyancy.volume * (1 + 1e-12):
        raise EquilibriumError(
            f"{displacement:g} t sinks the hull, "
            f"which displaces {buoyancy.volume * density:.6g} t when wholly under water. Give a lighter load.",
            f"{hull.place}, displacement",
        )
    return volume


def _levers(
    hull: Hull, buoyancy: Buoyancy, mass: float, volume: float, cog: Floats, heels: Floats, trim: float | None
) -> tuple[Floats, tuple[Note, ...]]:
    return checked_levers(hull, buoyancy.tree, buoyancy.carrying(volume, cog), mass, cog, heels, trim)


def checked_levers(
    hull: Hull, tree: Tree, load: Load, mass: float, cog: Floats, heels: Floats, trim: float | None
) -> tuple[Floats, tuple[Note, ...]]:
    """The solver's rows at heels in any order, and notes. A heel with no equilibrium is refused."""
    angle = 0.0 if trim is None else math.atan(finite_number(trim, f"{hull.place}, trim") / hull.lpp)
    order = heels.argsort()
    levers = solver.righting_levers(tree, load, np.radians(heels.take(order)), angle, trim is None)
    levers = levers.take(order.argsort(), axis=0)

    least, most = levers.min(axis=0).tolist(), levers.max(axis=0).tolist()
    if least[solver.TRIM_STIFFNESS] >= 0 and max(-least[solver.TRIM], most[solver.TRIM]) <= _STEEP:
        return levers, ()
    failed = np.isnan(levers[:, solver.GZ])
    if failed.any():
        aft, fore = hull.mesh.bounds[:, 0]
        raise EquilibriumError(
            f"with {mass:g} t at x = {cog[0]:g}, the hull finds no equilibrium at {heels[failed][0]:g}° "
            f"of heel short of standing on end. Check the load and its centre (the hull runs from x = {aft:g} to "
            f"{fore:g}), or fix the trim.",
            hull.place,
        )
    if trim is not None:
        return levers, ()
    notes = []
    if (steep := np.abs(levers[:, solver.TRIM]) > _STEEP).any():
        notes.append(
            Note(
                f"with {mass:g} t at x = {cog[0]:g}, the hull trims by over 15° at {heels[steep][0]:g}° of heel.",
                hull.place,
                Kind.FINDING,
            )
        )
    if (unstable := levers[:, solver.TRIM_STIFFNESS] < 0).any():
        notes.append(
            Note(
                f"with {mass:g} t, the hull is unstable in trim at {heels[unstable][0]:g}° of heel.",
                hull.place,
                Kind.FINDING,
            )
        )
    return levers, tuple(notes)
