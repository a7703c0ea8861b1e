"""The viscous damping of roll: Ikeda's parts, by the regression of Kawahara, Maekawa and Ikeda (2009).

The wave's part comes from the sections instead, and friction is too small to count at full scale.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.units import GRAVITY

# The regression's range, to which each figure is held.
_RANGES = {"Cb": (0.5, 0.85), "B/T": (2.5, 4.5), "(T - KG)/T": (-1.5, 0.2), "Cm": (0.9, 0.99)}
_KEEL_RANGES = {"the keels' height over B": (0.01, 0.06), "the keels' length over L": (0.05, 0.4)}


class Roller(NamedTuple):
    length: float
    beam: float
    draft: float
    volume: float
    cm: float
    kg: float
    keel_height: float = 0.0
    keel_length: float = 0.0

    @property
    def _figures(self) -> list[tuple[str, float, tuple[float, float]]]:
        own = [
            self.volume / (self.length * self.beam * self.draft),
            self.beam / self.draft,
            1 - self.kg / self.draft,
            self.cm,
        ]
        if self.keel_height:
            own += [self.keel_height / self.beam, self.keel_length / self.length]
        return [(name, value, ends) for value, (name, ends) in zip(own, (_RANGES | _KEEL_RANGES).items(), strict=False)]

    def doubts(self, frequency: float) -> Iterator[str]:
        """At her natural frequency of roll."""
        if (scaled := frequency * math.sqrt(self.beam / (2 * GRAVITY))) > 1:
            yield f"ω·√(B/2g) is {scaled:.3g}, over 1"
        for name, value, (low, high) in self._figures:
            if not low <= value <= high:
                yield f"{name} is {value:.3g}, outside {low:g} to {high:g}"

    def damping(self, frequency: Floats, amplitude: Floats, speed: float) -> Floats:
        """Of eddies, bilge keels and lift, for an amplitude in degrees and a speed in m/s."""
        cb, h, o, cm, *keel = (min(max(value, low), high) for _, value, (low, high) in self._figures)
        scale, p = math.sqrt(self.beam / (2 * GRAVITY)), np.minimum(amplitude, 30.0)
        w, q = np.minimum(frequency * scale, 1.0), 0.04 * frequency * self.length / max(speed, 1e-9)
        e0 = (0.0155 - 0.0182 * cb) * (h - 1.8) ** 3 + np.polyval([-79.414, 215.695, -215.883, 93.894, -14.848], cb)
        e1 = (
            (1.6 - 0.2 * h)
            * (3.98 * cb - 5.1525)
            * o
            * ((0.9717 * cb**2 - 1.55 * cb + 0.723) * o + 0.04567 * cb + 0.9408)
        )
        e2 = (0.25 * o + 0.95) * o + np.polyval([-219.2, 443.7, -283.3, 59.6], cb)
        e3 = (46.5 - 15 * h) * cb + 11.2 * h - 28.6
        eddy = 4 * w * np.radians(p) / (3 * math.pi * cb * h**3) * max(float(e0), 0.0) * math.exp(e1 + e2 * cm**e3)
        whole = eddy * q**2 / (1 + q**2)
        if keel:
            s, run = keel
            k1 = (0.3907 - 0.3651 * cb) * (h - 2.83) ** 2 - 2.21 * cb + 2.632
            k2 = 0.00255 * p**2 + 0.122 * p + 0.4794
            k3 = (5.2857 * s**2 - 0.01185 * s + 0.00189) * run - (0.8913 * s**2 + 0.0733 * s) * run**2
            k4 = (5 * s + 0.3 * h - 0.2 * run + 0.00125 * p**2 - 0.0425 * p - 1.86) * o
            k5 = 1.6164 - 15 * s + 1.2 * cb - 0.1 * h - 0.0657 * o**2 + 0.0586 * o
            # Keels that are smaller than any in the regression earn only their share.
            share = min(1.0, self.keel_height / self.beam / s) * min(1.0, self.keel_length / self.length / run)
            whole = whole + share * w * k1 * k2 * k3 * np.exp(k4 + k5 * cm ** (2.5 * o + 15.75))
        kappa = float(np.interp(self.cm, (0.92, 0.97, 0.99), (0, 0.1, 0.3)))
        slope = 2 * math.pi * self.draft / self.length + kappa * (4.1 * self.beam / self.length - 0.045)
        lift = 0.075 * speed * self.length * self.draft**3 * slope * (1 - 2.8 * o + 4.667 * o**2)
        return np.asarray(whole * self.volume * self.beam**2 / scale + lift)
