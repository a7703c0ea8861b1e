"""Laying triangles flat with the least strain.

A conformal map (Lévy and others, 2002) is the start. Gauss-Newton steps then find the map that is as rigid as possible
(Liu and others, 2008). They settle the bending of a long strip in a few steps, where alternating needs hundreds.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy

from hullkit.arrays import Floats, Ints

_STEPS = 30


class Flat(NamedTuple):
    points: Floats  # (n, 2), with the faces anticlockwise
    strains: Floats  # (m, 2): the greater and the less, as formed length over flat length, less 1
    folded: float  # the share of its area that lies the wrong way up


def gradients(points: Floats, faces: Ints) -> tuple[Any, Any, Floats]:
    """The matrices that give a function's slopes on each face, along two axes in its plane; and the faces' areas."""
    a, b, c = points[faces.T]
    base = np.maximum(np.linalg.norm(b - a, axis=1), 1e-300)
    x = ((c - a) * (b - a)).sum(axis=1) / base
    y = np.maximum(np.linalg.norm(np.cross(b - a, c - a), axis=1) / base, 1e-9 * base)
    along = np.column_stack([-1 / base, 1 / base, 0 * base])
    across = np.column_stack([(x / base - 1) / y, -x / base / y, 1 / y])
    layout = faces.ravel(), 3 * np.arange(len(faces) + 1)
    shape = len(faces), len(points)
    first, second = (
        scipy.sparse.csr_array((own.ravel(), *(each.copy() for each in layout)), shape=shape) for own in (along, across)
    )
    return first, second, base * y / 2


def _solved(matrix: Any, known: Any) -> Any:
    return scipy.sparse.linalg.splu(
        matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
    ).solve(known)


def flattened(points: Floats, faces: Ints) -> Flat:
    along, across, areas = gradients(points, faces)
    weight = scipy.sparse.diags_array(areas)
    # As complex numbers, a face's map is z -> turning z + shearing conj(z).
    turning, shearing = (along - 1j * across) / 2, (along + 1j * across) / 2
    first = int(np.linalg.norm(points - points.mean(axis=0), axis=1).argmax())
    second = int(np.linalg.norm(points - points[first], axis=1).argmax())
    conformal = (shearing.conj().T @ weight @ shearing).tocsr()
    free = ~np.isin(np.arange(len(points)), [first, second])
    flat = np.zeros(len(points), dtype=complex)
    flat[second] = 1.0
    flat[free] = _solved(conformal[free][:, free], -(conformal @ flat)[free])
    flat *= areas.sum() / (areas @ np.abs(turning @ flat))

    def energy(own: Any) -> float:
        return float(areas @ ((np.abs(turning @ own) - 1) ** 2 + np.abs(shearing @ own) ** 2))

    def real(matrix: Any) -> Any:
        return scipy.sparse.block_array([[matrix.real, -matrix.imag], [matrix.imag, matrix.real]], format="csr")

    both = scipy.sparse.diags_array(np.tile(areas, 2))
    fixed = real(conformal) + scipy.sparse.diags_array(np.tile(1.0 * (np.arange(len(points)) == first), 2))
    for _ in range(_STEPS):
        turned, now = turning @ flat, energy(flat)
        if now < 1e-16 * areas.sum():
            break
        rates = real(scipy.sparse.diags_array(np.exp(-1j * np.angle(turned))) @ turning)  # of size, and then of angle
        damping = scipy.sparse.diags_array(np.repeat([1.0, 1e-7 + 0.3 * np.sqrt(now / areas.sum())], len(areas)))
        pull = conformal @ flat
        slope = rates[: len(areas)].T @ (areas * (np.abs(turned) - 1)) + np.concatenate([pull.real, pull.imag])
        step = _solved(rates.T @ (both @ damping) @ rates + fixed, -slope).reshape(2, -1).T @ np.array([1, 1j])
        flat = next((own for share in 0.5 ** np.arange(8) if energy(own := flat + share * step) < now), flat)
        if energy(flat) > 0.998 * now:
            break
    size, shear = np.abs(turning @ flat), np.abs(shearing @ flat)
    strains = 1 / np.maximum(np.column_stack([size - shear, size + shear]), 1e-3) - 1
    return Flat(np.column_stack([flat.real, flat.imag]), strains, float(areas[shear >= size].sum() / areas.sum()))
