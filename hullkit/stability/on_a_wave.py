"""The righting lever of a ship that is poised on a sine wave as long as herself."""

import math

import numpy as np

from hullkit.arrays import Floats, finite_number
from hullkit.errors import EquilibriumError, InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.geometry.meshes.strips import whole_below
from hullkit.hydrostatics.loads import gravity, level_for_volume
from hullkit.stability.loaded_ship import Loading

_STRIPS = 160


def checked_height(hull: Hull, height: float) -> float:
    place = f"{hull.place}, wave"
    if abs(finite_number(height, place)) > hull.lpp / 7:
        raise InputError(f"a wave as long as the ship breaks at {hull.lpp / 7:.3g} m. Give less.", place)
    return float(height)


def lever_on_wave(
    loading: Loading, heel: float, trim: float, height: float, crest: float, *, free: bool
) -> tuple[float, float]:
    """GZ, and her trim, which is `free` or stays as given. Angles are in radians. The wave stands upright in the
    earth's axes however she heels, and the pressure under it is hydrostatic."""
    from scipy.optimize import root

    ship, tree, load = loading.ship, loading.tree, loading.load
    corners = np.concatenate([mesh.vertices[mesh.faces] for mesh in ship.buoyant_meshes]).reshape(-1, 3) - tree.origin

    def arms(level: float, trim: float) -> Floats:
        """Her excess of buoyancy, and the levers of B from G, along and across."""
        axes = earth_axes(heel, trim)
        turned = corners @ np.transpose(axes)
        x = np.linspace(turned[:, 0].min(), turned[:, 0].max(), _STRIPS + 1)
        phase = 2 * np.pi * (x - (crest - tree.origin[0]) * math.cos(trim)) / ship.hull.lpp
        wet = whole_below(turned.reshape(-1, 3, 3), x, level + height / 2 * np.cos(phase)) / load.volume
        cog = np.array(axes[:2]) @ gravity(tree, load, axes)[0]
        return np.append(wet[0] - 1, (wet[1:3] - wet[0] * cog) / tree.size)

    def posed(unknowns: Floats) -> tuple[float, float]:
        """They start at 1, so that the finite differences have a step to take."""
        return calm + (unknowns[0] - 1) * tree.size, trim + (unknowns[1] - 1 if free else 0.0)

    count = 2 if free else 1
    calm = level_for_volume(tree, load.bodies, load.shares, earth_axes(heel, trim), load.volume, 0.0, 1e-6)[0]
    level, angle = posed(root(lambda unknowns: arms(*posed(unknowns))[:count], np.ones(count), tol=1e-10).x)
    errors = arms(level, angle)
    if not (np.abs(errors[:count]).max() < 1e-7 and abs(angle) < math.radians(45)):
        raise EquilibriumError(
            f"she finds no balance on this wave at {math.degrees(heel):g}° of heel. Lower it, or fix the trim.",
            ship.hull.place,
        )
    return float(-errors[2] * tree.size), float(angle)
