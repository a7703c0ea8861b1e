"""All that keeps the water out, and so all that a tank or a compartment may lie in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import manifold3d
import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.vessel.blocks import Block
from hullkit.vessel.extents import surroundings


@dataclass(frozen=True, eq=False)
class Envelope:
    hull: Hull
    houses: Sequence[Block]  # the buoyant ones
    taken: Sequence[manifold3d.Manifold] = ()  # by hoppers

    @cached_property
    def everywhere(self) -> Floats:
        return surroundings(self.hull, [house.bounds for house in self.houses])

    @cached_property
    def _hull(self) -> manifold3d.Manifold:
        return self.hull.roomy.mesh.solid

    def in_houses(self, shape: manifold3d.Manifold) -> Iterator[tuple[Block, manifold3d.Manifold]]:
        low, high = np.reshape(shape.bounding_box(), (2, 3))
        for house in self.houses:
            if (np.minimum(high, house.bounds[1]) - np.maximum(low, house.bounds[0]) > 1e-9).all():
                part = shape ^ house.solid
                if part.volume() > 1e-9 * self.hull.volume:
                    yield house, part

    def clipped(self, shape: manifold3d.Manifold) -> manifold3d.Manifold:
        solid = shape ^ self._hull
        for _, part in self.in_houses(shape):
            solid += part
        for other in self.taken:
            solid -= other
        return solid
