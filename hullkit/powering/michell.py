"""Michell's thin-ship wave resistance (1898), from the hull's own surface, in deep water and at a fixed trim.

The half-breadth is straight between stations and even through each layer, and the exponentials are integrated exactly
over both. A transom is left open, as if the flow ran on behind it.
"""

import math
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Complexes, Floats
from hullkit.errors import InputError
from hullkit.geometry.meshes.slicing import Stations
from hullkit.notes import Note
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.measuring import transom_faces
from hullkit.powering.method import Components, Range, froude_number, with_friction
from hullkit.running.compiled import compiled
from hullkit.units import GRAVITY

_STRIPS, _LAYERS = 200, 32


@compiled
def _summed(growth: Floats, phases: Floats) -> Complexes:
    """Σ growth[n] exp(i n phase) for each row, by Horner's rule."""
    result = np.empty(len(phases), np.complex128)
    for row in range(len(phases)):
        turn, total = complex(math.cos(phases[row]), math.sin(phases[row])), 0j
        for strip in range(growth.shape[1]):
            total = total * turn + growth[row, strip]
        result[row] = total
    return result


class ThinShip(NamedTuple):
    """One hull as half-breadths on its centreplane. z is from the waterline."""

    x: Floats
    z: Floats  # the edges of its layers
    breadths: Floats  # (stations, layers)
    spacing: float | None  # of a catamaran
    open_stern: bool

    @classmethod
    def of(cls, hull: Figures) -> "ThinShip":
        if hull.wet is None:
            raise InputError("Michell's integral needs the hull's surface. Give a hull.", hull.place)
        (aft, fore), open_stern = hull.wet.bounds[:, 0], hull.transom_area > 0.01 * hull.section_area
        if open_stern:  # just ahead of the transom, which rake or trim tilts
            aft = hull.wet.vertices[hull.wet.faces[transom_faces(hull.wet)], 0].max(initial=aft) + 1e-6 * (fore - aft)
        x, z = np.linspace(aft, fore, _STRIPS + 1), hull.wet.bounds[0, 2] * np.linspace(1, 0, _LAYERS + 1) ** 1.3
        breadths = np.diff(Stations.of(hull.wet, x).below(np.tile(z, (len(x), 1)))[0], axis=1) / np.diff(z) / 2
        breadths[[0, -1]] *= [[open_stern], [0]]
        return cls(x, z, breadths, hull.spacing if hull.hulls > 1 else None, open_stern)

    def amplitudes(self, speed: float) -> Complexes:
        """Of the waves in each direction, which are linear in the breadths. Their squares add up to the wave
        resistance over the water's density."""
        k0, step, z = GRAVITY / speed**2, self.x[1] - self.x[0], self.z
        last = max(1.5, min(7 * max(1.0, (k0 * -z[0]) ** -0.5), 4 / (k0 * step)))
        end = math.acosh(last)  # λ = cosh t takes the root out of the integral
        edges = np.linspace(0, end, 80 + min(4000, int(0.7 * end * last * k0 * step * _STRIPS)))
        ratio = np.cosh((edges[:-1] + edges[1:]) / 2)
        decay, phases = k0 * ratio**2, k0 * ratio * step
        depths = np.diff(np.exp(np.maximum(np.outer(decay, z), -200)), axis=1) / decay[:, None]
        weights = 4 * GRAVITY**2 / (math.pi * speed**2) * edges[1] * (np.sinc(phases / (2 * np.pi)) * ratio) ** 2
        if self.spacing is not None:
            # The two hulls' waves interfere. The cosine is averaged over each step, however fast it turns.
            across = k0 * self.spacing * np.sinh(2 * edges) / 2
            weights *= 2 * (1 + np.diff(np.sin(across)) / np.diff(across)).clip(0)
        growth = np.ascontiguousarray(np.diff(self.breadths, axis=0).T)
        return np.asarray(_summed(depths @ growth, phases) * np.sqrt(weights))


def michell(hull: Figures, speed: Floats) -> Components:
    _, z, breadths, _, open_stern = thin = ThinShip.of(hull)
    wave = hull.water_density * np.array([np.sum(np.abs(thin.amplitudes(each)) ** 2) for each in speed.tolist()])

    notes, transom = (
        [Note("this is thin-ship theory: it overstates the humps of a full hull, and leaves out running trim")],
        0 * speed,
    )
    if open_stern:
        deepest = -z[np.argmax(breadths[0] > 0)] if breadths[0].any() else hull.draft
        dry = hull.hulls * hull.water_density * GRAVITY * float(breadths[0] @ -np.diff(z**2))
        transom = dry * np.minimum(1, speed**2 / (2.5**2 * GRAVITY * deepest))
        notes.append(
            Note("the transom loses its still-water pressure, wholly from a Froude number of 2.5 on its depth")
        )
    ranges = (Range("L/B", hull.lwl / hull.beam, 6, np.inf), Range("Fn", froude_number(hull.lwl, speed), 0.15, np.inf))
    return with_friction(hull, speed, wave, 1.0, 0.0, other=transom, ranges=ranges, notes=tuple(notes))
