"""The half angle of entrance of a waterline."""

import numpy as np

_ENTRANCE = (0.05, 0.25)  # shares of the half-beam between which its angle is taken, clear of the stem's own shape


def entrance_angle(line: np.ndarray, beam: float) -> float:
    (x0, y0), (x1, y1) = line[:, 0].T, line[:, 1].T

    def foremost(y: float) -> float:
        crosses = (np.minimum(y0, y1) <= y) & (y < np.maximum(y0, y1))
        return float((x0[crosses] + (y - y0[crosses]) * (x1 - x0)[crosses] / (y1 - y0)[crosses]).max())

    inner, outer = (share * beam / 2 for share in _ENTRANCE)
    return float(np.degrees(np.arctan2(outer - inner, foremost(inner) - foremost(outer))))
