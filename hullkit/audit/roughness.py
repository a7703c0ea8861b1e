"""How much smoother a table would be if one cell were changed.

Roughness is the sum of log(r² + floor²) over divided differences r, along the hull, up it and both at once. The
logarithm makes it free of scale: a bilge or the end of a parallel body has large differences, but no single cell
explains them, whereas correcting a typing error shrinks every difference that touches its cell.
"""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hullkit.arrays import Floats
from hullkit.audit.line_grids import LineGrid

_ORDERS = ((2, 0), (3, 0), (0, 2), (0, 3), (1, 1), (2, 1), (1, 2), (2, 2))


def difference_weights(positions: Floats, order: int) -> Floats:
    """For each run of order + 1 positions, the weights of its divided difference, scaled to unit length."""
    runs = sliding_window_view(positions, order + 1)
    weights = 1 / (runs[:, :, None] - runs[:, None, :] + np.eye(order + 1)).prod(axis=2)
    return np.asarray(weights / np.linalg.norm(weights, axis=1, keepdims=True))


class Roughness:
    def __init__(self, grid: LineGrid, floor: float) -> None:
        self.floor = floor
        self.stencils = [
            np.einsum("ia,jb->ijab", difference_weights(grid.x, along), difference_weights(grid.levels, up))
            for along, up in _ORDERS
            if along < len(grid.x) and up < len(grid.levels)
        ]
        numbers = np.arange(grid.values.size).reshape(grid.values.shape)
        self._cells = [sliding_window_view(numbers, weights.shape[2:]).copy() for weights in self.stencils]

    def _differences(self, values: Floats) -> Iterator[tuple[Floats, Floats]]:
        for weights, cells in zip(self.stencils, self._cells, strict=True):
            yield np.einsum("ijab,ijab->ij", values.take(cells), weights), weights

    def total(self, values: Floats) -> float:
        every = np.concatenate([np.empty(0), *(r.ravel() for r, _ in self._differences(values))])
        return float(np.nansum(np.log(every**2 + self.floor**2)))

    def best_changes(self, values: Floats) -> tuple[Floats, Floats, Floats]:
        """For each cell: the change that smooths the table most, how much, and how many differences touch it."""
        residuals, shares = [np.zeros(values.shape)], [np.zeros(values.shape)]
        for r, weights in self._differences(values):
            for a, b in np.ndindex(weights.shape[2:]):
                residuals.append(np.zeros(values.shape))
                shares.append(np.zeros(values.shape))
                window = np.s_[a : a + r.shape[0], b : b + r.shape[1]]
                residuals[-1][window] = np.nan_to_num(r)
                shares[-1][window] = weights[:, :, a, b] * np.isfinite(r)
        r, w = np.array(residuals), np.array(shares)
        # Each difference proposes the change that would cancel it.
        proposed = np.where(np.abs(w) > 0.05, -r / np.where(w == 0, 1.0, w), 0.0)
        costs = np.array([np.log((r + w * change) ** 2 + self.floor**2).sum(axis=0) for change in proposed])
        change = np.take_along_axis(proposed, costs.argmin(axis=0)[None], axis=0)[0]
        return change, costs[0] - costs.min(axis=0), (w != 0).sum(axis=0)
