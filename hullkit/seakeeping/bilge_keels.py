"""The roll damping of bilge keels, from the force on their plates (Ikeda, Himeno and Tanaka, 1978).

The pressure that they raise on the hull is left out, so this errs towards more roll.
"""

import math

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.units import GRAVITY

AMPLITUDE = 10.0  # degrees, at which the damping is made linear


def keel_damping(hull: Hull, cog: Floats, volume: float, gm: float, frequency: float, cm: float) -> float:
    """As a fraction of critical, for roll about G at its natural `frequency` in rad/s."""
    roll, damping = math.radians(AMPLITUDE), 0.0
    faster = 1 + 0.3 * math.exp(-160 * (1 - min(cm, 1.0)))  # the flow round a hard bilge
    for keel in (body for body in hull.bodies if body.role == "bilge keel"):
        arm, area = float(np.hypot(*(keel.mesh.centroid - cog)[1:])), keel.span * float(np.ptp(keel.mesh.bounds[:, 0]))
        drag = 22.5 * keel.span / (math.pi * arm * faster * roll) + 2.4
        damping += 4 / (3 * math.pi) * drag * area * arm**3 * faster**2 * frequency * roll
    return damping * frequency / (2 * GRAVITY * volume * gm)
