"""The flow round a section that sways, heaves and rolls in deep water.

Green's identity gives the potential on straight panels, with the free surface in the Green function (Wehausen and
Laitone, 1960), whose integrals over a panel are closed forms. The identity is also put to points inside the section,
where the potential must vanish. That leaves no irregular frequencies.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
import shapely

from hullkit.arrays import Floats, Ints
from hullkit.seakeeping.coefficients import Complexes

_INSIDE = (0.11, 0.29, 0.43, 0.62, 0.77, 0.92)  # shares of the waterline; uneven, so that no mode has a node at all


def _wave_term(z: Complexes) -> Complexes:
    """-e^z Ei(-z), which is smooth over the left half of the plane. Far out, its series serves."""
    side, far = np.where(z.imag < 0, -1j * np.pi, 1j * np.pi), np.abs(z) > 30
    near = np.where(far, -1.0, z.real + 1j * np.copysign(np.abs(z.imag), side.imag))
    series = (1 - (1 - (2 - (6 - 24 / z) / z) / z) / z) / z
    return np.asarray(np.where(far, series, np.exp(near) * scipy.special.exp1(near)) + side * np.exp(z))


@dataclass(frozen=True, eq=False)
class Section:
    """Points are y + iz, with z = 0 on the water. Its panels run anticlockwise, so the water is on their right."""

    nodes: Complexes
    starts: Ints  # of each panel, which ends at the next node
    inside: Complexes

    @classmethod
    def of(cls, shape: shapely.Polygon, panels: int = 40) -> "Section":
        size = np.sqrt(shape.area)
        ring = shapely.orient_polygons(shape.simplify(1.5 * size / panels**2)).exterior
        corners = shapely.get_coordinates(ring) @ np.array([1, 1j])
        dry = np.minimum(corners[:-1].imag, corners[1:].imag) > -1e-6 * size
        step = np.abs(np.diff(corners))[~dry].sum() / panels
        nodes, starts, inside = [corners[0]], [], []
        for start, end, is_lid in zip(corners[:-1], corners[1:], dry, strict=True):
            count = 1 if is_lid else max(1, round(abs(end - start) / step))
            starts += [] if is_lid else list(range(len(nodes) - 1, len(nodes) - 1 + count))
            if is_lid:
                inside += [start + share * (end - start) - 1e-9j * size for share in _INSIDE]
            # Closer towards each corner, where the flow changes fastest.
            shares = np.linspace(0, 1, count + 1)[1:]
            nodes += list(start + (end - start) * (shares + (1 - np.cos(np.pi * shares)) / 2) / 2)
        points = np.array(nodes)
        return cls(points.real + 1j * np.minimum(points.imag, 0), np.array(starts), np.array(inside, dtype=complex))

    @cached_property
    def sides(self) -> Complexes:
        return np.asarray(self.nodes[self.starts + 1] - self.nodes[self.starts])

    @cached_property
    def middles(self) -> Complexes:
        return np.asarray(self.nodes[self.starts] + self.sides / 2)

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.abs(self.sides))

    @cached_property
    def normals(self) -> Floats:
        """Into the water (panels, 3): the y and z parts, and the moment about y = z = 0."""
        y, z = self.sides.imag / self.lengths, -self.sides.real / self.lengths
        return np.column_stack([y, z, self.middles.real * z - self.middles.imag * y])

    def potentials(self, wavenumbers: Floats) -> Complexes:
        """(wavenumbers, panels, 3), for unit speeds of sway, heave and roll."""
        field, along, count = np.append(self.middles, self.inside)[:, None], self.sides / self.lengths, len(self.starts)

        def across(values: Complexes) -> Complexes:
            return np.asarray(values[..., self.starts + 1] - values[..., self.starts])

        first, last = ((self.nodes[self.starts + end] - field) / along for end in (0, 1))
        first[:count][np.diag_indices(count)], last[:count][np.diag_indices(count)] = (
            -self.lengths / 2,
            self.lengths / 2,
        )
        image, turned = field.imag + self.nodes.imag + 1j * (field.real - self.nodes.real), -1j * along
        logs = np.log(-image)
        single = (
            last * np.log(last) - first * np.log(first) - self.lengths - across(image * logs - image) / turned
        ).real
        double = np.angle(last / first) - across(logs).imag
        double[np.diag_indices(count)] += np.pi - np.angle((last / first).diagonal())

        k = wavenumbers[:, None, None].astype(complex)
        term, wave = _wave_term(k * image), across(np.exp(k * image))
        single = single - 2 * (across(term + logs) / (k * turned)).real + 2j * np.pi * (wave / (k * turned)).real
        double = double - 2 * across(term).imag + 2j * np.pi * wave.imag
        adjoint = double.conj().swapaxes(1, 2)
        return np.asarray(np.linalg.solve(adjoint @ double, adjoint @ (single @ self.normals)))

    def masses(self, potentials: Complexes) -> Complexes:
        """(..., 3, 3): the added mass, less i times the damping over the frequency."""
        return np.asarray(-(self.normals * self.lengths[:, None]).T @ potentials)
