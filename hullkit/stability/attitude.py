"""The waterplane of a floating vessel, in hull axes."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.cutting import earth_axes
from hullkit.hydrostatics import solver


@dataclass(frozen=True)
class Waterline:
    """On the centreplane."""

    hull: Hull
    draft: float
    trim: float

    @classmethod
    def of(cls, hull: Hull, heel: float, row: Floats) -> "Waterline":
        """From the solver's row at a heel in degrees."""
        return cls.at_level(hull, math.radians(heel), float(row[solver.TRIM]), float(row[solver.LEVEL]))

    @classmethod
    def at_level(cls, hull: Hull, heel: float, trim: float, level: float) -> "Waterline":
        """The angles are in radians, and the water's level is from the origin of the hull's tree."""
        up, origin = earth_axes(heel, trim).up, hull.mesh.tree.origin
        draft = (level + origin @ up - up[0] * hull.midship) / up[2]
        return cls(hull, float(draft), up[0] / up[2] * hull.lpp)

    def at(self, x: Floats) -> Floats:
        return self.draft + self.trim * (self.hull.midship - x) / self.hull.lpp

    def parted(self, profile: shapely.Geometry) -> tuple[shapely.Geometry, shapely.Geometry]:
        """The parts of an outline of x and z above and below the water."""
        aft, _, fore, _ = profile.bounds
        x, far = np.array([aft - 1, fore + 1]), 10 * self.hull.mesh.size
        line = np.column_stack([x, self.at(x)])
        air, water = (shapely.Polygon([*line, (x[1], z), (x[0], z)]) for z in (far, -far))
        return profile & air, profile & water
