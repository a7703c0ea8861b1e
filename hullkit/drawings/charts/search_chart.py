"""The candidates of a sweep against two objectives."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from hullkit.arrays import Bools, Floats
from hullkit.drawings.charts.axes import blank_figure, ruled
from hullkit.drawings.charts.chart import INK, WATER
from hullkit.drawings.saving_plots import literal

_MOST_VECTORS = 2000


def trade_off_chart(objectives: Floats, labels: Sequence[str], passed: Bools, front: Bools) -> Figure:
    figure = blank_figure(5.5)
    axes, crowded = figure.subplots(), len(passed) > _MOST_VECTORS
    for chosen, marker, colour, label in ((~passed, "x", "0.7", "Fail"), (passed, "o", WATER, "Pass")):
        axes.plot(
            *objectives[chosen].T,
            marker,
            color=colour,
            markersize=4,
            label=f"{label}: {chosen.sum()}",
            rasterized=crowded,
        )
    order = np.flatnonzero(front)[np.argsort(objectives[front, 0])]
    axes.plot(*objectives[order].T, "o-", color=INK, markersize=8, fillstyle="none", label="Trade-off front")
    last, spans = (
        np.full(2, np.inf),
        np.ptp(objectives[np.isfinite(objectives).all(axis=1)], axis=0) if len(order) else 0.0,
    )
    for index in order:
        if (np.abs(objectives[index] - last) > spans * np.array([0.09, 0.05])).any():  # clear of the last label
            last = objectives[index]
            axes.annotate(
                f"No. {index + 1}", tuple(last), xytext=(-7, -11), textcoords="offset points", ha="right", fontsize=8
            )
    axes.margins(0.08)
    ruled(axes, *map(literal, labels))
    figure.legend(loc="outside right upper", frameon=False, fontsize=9)
    return figure
