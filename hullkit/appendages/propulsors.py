"""Propellers, nozzles and thruster tunnels. The first two have usual proportions, and are not designs to build from."""

import math
from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from hullkit.appendages.appendage import Appendage
from hullkit.appendages.foils import naca_outline
from hullkit.arrays import Floats
from hullkit.geometry.bodies import Assembly, Body
from hullkit.geometry.hull import Hull
from hullkit.geometry.shapes import Revolved, Rings
from hullkit.running.caching import until_exit
from hullkit.schema.keys import Count, Number, Point, Positive, Span

# In diameters. The hub's outline, from its cone to its forward face:
_HUB = np.array([(-0.2, 0.0), (-0.2, 0.03), (-0.11, 0.085), (0.12, 0.1), (0.12, 0.0)])
# and a blade's radius, its chord where there are four, and its thickness. The pitch equals the diameter.
_BLADE = np.array(
    [(0.05, 0.16, 0.04), (0.15, 0.26, 0.032), (0.25, 0.3, 0.024), (0.35, 0.3, 0.016), (0.43, 0.25, 0.01),
     (0.475, 0.17, 0.006), (0.497, 0.06, 0.003)]
)  # fmt: skip
_NOZZLE_LENGTH, _NOZZLE_THICKNESS, _CLEARANCE = 0.5, 0.18, 0.005  # of the diameter, of its length, of the diameter


def _about_x(angle: float) -> Floats:
    return np.array([[1, 0, 0], [0, math.cos(angle), -math.sin(angle)], [0, math.sin(angle), math.cos(angle)]])


@until_exit  # joining its blades takes longer than meshing a hull
def _screw(blades: int) -> Assembly:
    """Of a diameter of 1."""
    rings = []
    for radius, chord, thickness in (_BLADE * [1, min(1.0, 4 / blades), 1]).tolist():
        along, across = (chord * (naca_outline(thickness / chord, 31) + np.array([0.5, 0.0]))).T
        pitch = min(math.atan(1 / (2 * math.pi * radius)), math.radians(60))
        x, y = (
            along * math.sin(pitch) + across * math.cos(pitch),
            along * math.cos(pitch) - across * math.sin(pitch),
        )
        rings.append(np.column_stack([x, y, np.full(len(x), radius)]))
    blade = Body("Blade", "propeller", Rings(np.array(rings), stride=3))
    turned = [blade.moved((0, 0, 0), _about_x(2 * math.pi * each / blades)) for each in range(blades)]
    return Assembly((Body("Hub", "propeller", Revolved(_HUB, stride=5)), *turned), "a propeller")


class Propeller(Appendage):
    at: Point  # the centre of its disc
    diameter: Positive
    blades: Annotated[Count, Field(ge=2, le=7)] = 4

    axes: ClassVar[dict[str, str]] = {"at": "xyz", "diameter": "z"}

    def body(self, hull: Hull, place: str) -> Body:
        unit = Body(self.name, "propeller", _screw(self.blades), span=self.diameter, blades=self.blades)
        return unit.moved(self.at, self.diameter * np.eye(3))


class Nozzle(Appendage):
    at: Point  # its centre
    diameter: Positive  # of the propeller in it
    length: Positive | None = None

    axes: ClassVar[dict[str, str]] = {"at": "xyz", "diameter": "z", "length": "z"}

    def body(self, hull: Hull, place: str) -> Body:
        length = self.length or _NOZZLE_LENGTH * self.diameter
        outline = length * naca_outline(_NOZZLE_THICKNESS)
        outline += [length / 2, (0.5 + _CLEARANCE) * self.diameter + outline[:, 1].max()]
        return Body(self.name, "nozzle", Revolved(outline, smooth=True)).moved(self.at)


class Tunnel(Appendage):
    x: Number
    z: Number
    diameter: Positive
    y: Span | None = None  # default: right through the hull

    axes: ClassVar[dict[str, str]] = {"x": "x", "y": "y", "z": "z", "diameter": "z"}

    def body(self, hull: Hull, place: str) -> Body:
        start, end = self.y or hull.bounds[:, 1] + np.array([-1.0, 1.0])
        outline = np.array([(start, 0), (start, self.diameter / 2), (end, self.diameter / 2), (end, 0)])
        across = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 1]])
        return Body(self.name, "thruster tunnel", Revolved(outline), span=self.diameter).moved(
            (self.x, 0, self.z), across
        )
