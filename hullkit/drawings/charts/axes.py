"""What the charts that matplotlib draws share."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure


def blank_figure(height: float) -> Figure:
    return Figure(figsize=(10, height), layout="constrained")


def ruled(axes: Axes, xlabel: str, ylabel: str = "") -> None:
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.grid(color="0.88", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.ticklabel_format(useOffset=False)
