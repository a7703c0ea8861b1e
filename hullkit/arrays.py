"""Array types, and the checks that turn a caller's numbers into them."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from hullkit.errors import InputError

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Numbers = float | Iterable[float]


def finite_numbers(values: Numbers, name: str) -> Floats:
    """One number or any iterable of them, as a flat array that is not empty."""
    try:
        listed = list(values) if not isinstance(values, (str, np.ndarray)) and isinstance(values, Iterable) else values
        array = np.array(listed, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        raise InputError(f"{values!r} is not a number or a list of numbers.", name) from None
    if array.ndim != 1 or not array.size:
        raise InputError("give a flat list of at least one number.", name)
    if np.count_nonzero(np.isfinite(array)) < array.size:
        raise InputError(f"{array[~np.isfinite(array)][0]} is not a finite number.", name)
    return array


def finite_number(value: float, name: str) -> float:
    if type(value) in (float, int) and abs(value) < 1e300:
        return float(value)
    array = finite_numbers(value, name)
    if array.size != 1:
        raise InputError(f"give one number, not {array.size}.", name)
    return float(array[0])


def positive_number(value: float, name: str) -> float:
    number = finite_number(value, name)
    if number <= 0:
        raise InputError(f"{number:g} must be greater than zero.", name)
    return number


def ratio(numerator: Floats | float, denominator: Floats | float) -> Floats:
    """The quotient, undefined (NaN) where the denominator is not positive."""
    positive = np.asarray(denominator) > 0
    return np.where(positive, numerator / np.where(positive, denominator, 1.0), np.nan)


def running_length(points: Floats) -> Floats:
    """The distance along a polyline (n, dimensions) to each of its points."""
    return np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])


def subdivided(values: Floats, parts: int) -> Floats:
    """`values`, with each interval between two divided evenly."""
    return np.interp(np.arange((len(values) - 1) * parts + 1) / parts, np.arange(len(values)), values)


def round_step(span: float, count: float) -> float:
    """The least round step (1, 2, 2.5 or 5 times a power of ten) that crosses `span` in at most `count` steps."""
    power = 10.0 ** np.floor(np.log10(span / count))
    return float(next(step * power for step in (1, 2, 2.5, 5, 10) if step * power * count >= span * (1 - 1e-9)))


def round_values(low: float, high: float, count: int) -> Floats:
    """At most about `count` multiples of a round step, from `low` to `high`."""
    step = round_step(high - low, count)
    multiples = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    return np.asarray(np.round(multiples * step, 12) + 0.0)


def unit(vectors: Floats) -> Floats:
    """Each along the last axis, made 1 long; or left as nothing."""
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True).clip(1e-30))
