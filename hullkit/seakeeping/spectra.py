"""Wave spectra, in m2.s against rad/s."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.units import GRAVITY


def jonswap(frequency: Floats, height: float, peak_period: float, gamma: float) -> Floats:
    peak = 2 * np.pi / peak_period
    width = np.where(frequency <= peak, 0.07, 0.09)
    sharpening = gamma ** np.exp(-((frequency - peak) ** 2) / (2 * width**2 * peak**2))
    shape = peak**4 / frequency**5 * np.exp(-1.25 * (peak / frequency) ** 4)
    return np.asarray((1 - 0.287 * np.log(gamma)) * 5 / 16 * height**2 * shape * sharpening)


def ittc(frequency: Floats, height: float, peak_period: float) -> Floats:
    """The two-parameter spectrum."""
    return np.asarray(487 * height**2 / peak_period**4 / frequency**5 * np.exp(-1949 / peak_period**4 / frequency**4))


def steepest_sea(peak_period: float) -> float:
    """The greatest significant height that a sea of this period reaches: 1 in 15 of its peak wave's length up to 8 s,
    and 1 in 25 from 15 s. The figures are unconfirmed."""
    return float(np.interp(peak_period, (8, 15), (1 / 15, 1 / 25)) * GRAVITY * peak_period**2 / (2 * np.pi))
