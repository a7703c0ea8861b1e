"""Least squares with every unknown inside one range."""

import numpy as np
import scipy

from hullkit.arrays import Floats


def bounded_controls(gram: Floats, moments: Floats, values: Floats, pinned: tuple[bool, bool] = (True, True)) -> Floats:
    """The spline controls c that best solve the normal equations gram c = moments, inside the range of `values`.

    A B-spline stays within the range of its controls, so a hull fitted so cannot cross the centreplane or dip below
    the keel. A pinned end takes the first or the last of the values.
    """
    low, high = values.min(), values.max()
    controls = np.linspace(values[0], values[-1], len(gram))
    if high - low <= 1e-12 * max(abs(low), abs(high), 1e-3):
        return np.asarray(controls)
    free = np.ones(len(controls), dtype=bool)
    free[[0, -1]] = np.logical_not(pinned)
    rows = gram[free]
    controls[free] = np.clip(
        _solved(rows[:, free], moments[free] - rows[:, ~free] @ controls[~free], low, high), low, high
    )
    return np.asarray(controls)


def _solved(gram: Floats, moments: Floats, low: float, high: float) -> Floats:
    """Swapping whole sets of bounds at once settles in a few steps, where scipy's solver takes one step a bound."""
    slack = 1e-11 * (high - low)
    at_low = at_high = np.zeros(len(moments), dtype=bool)
    for attempt in range(30):
        free = ~(at_low | at_high)
        solution = np.where(at_high, high, low)
        rows = gram[free]
        solution[free] = np.linalg.solve(rows[:, free], moments[free] - rows[:, ~free] @ solution[~free])
        # Sets may swap back and forth without end, so after a while bounds are only added.
        pull = (moments - gram @ solution) / np.diag(gram) * (attempt < 12)
        below = np.where(free, solution < low - slack, at_low & (pull <= slack))
        above = np.where(free, solution > high + slack, at_high & (pull >= -slack))
        if (below == at_low).all() and (above == at_high).all():
            return solution
        at_low, at_high = below, above
    root = np.linalg.cholesky(gram)
    return np.asarray(scipy.optimize.lsq_linear(root.T, np.linalg.solve(root, moments), (low, high), method="bvls").x)
