"""Charts of resistance and of motions."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from hullkit.arrays import Floats
from hullkit.drawings.charts.axes import INK, WATER, blank_figure, ruled
from hullkit.drawings.charts.stability_charts import COLOURS
from hullkit.powering.resistance import Resistance
from hullkit.tables import Column, columns


def resistance_chart(curve: Resistance, service: float | None) -> Figure:
    figure = blank_figure(4.0)
    forces, power = figure.subplots(1, 2, width_ratios=(3, 2))
    parts = [item for key, item in columns(curve).items() if item.unit == "kN" and key != "total" and item.values.any()]
    forces.stackplot(
        curve.speed,
        *(item.values for item in parts),
        labels=[item.label for item in parts],
        colors=(WATER, *COLOURS),
        alpha=0.55,
    )
    for axes, values, label in (
        (forces, curve.total, "Resistance (kN)"),
        (power, curve.effective_power, "Effective power (kW)"),
    ):
        axes.plot(curve.speed, values, color=INK)
        if not curve.in_range.all():
            axes.plot(
                curve.speed[~curve.in_range],
                values[~curve.in_range],
                "x",
                color="#d11a1a",
                label="Outside the method's range",
            )
        if service:
            axes.axvline(service, color="0.4", linewidth=0.8, linestyle="--")
        axes.set_ylim(bottom=0)
        ruled(axes, "Speed (kn)", label)
    forces.legend(loc="upper left", frameon=False, fontsize=9)
    return figure


def motion_chart(headings: Floats, frequencies: Floats, panels: Mapping[str, Floats]) -> Figure:
    """Each panel is by heading, then frequency."""
    figure, order = blank_figure(3.4), np.argsort(frequencies)
    for number, (axes, (label, values)) in enumerate(zip(figure.subplots(1, len(panels)), panels.items(), strict=True)):
        for index, (heading, row) in enumerate(zip(headings, values, strict=True)):
            style = ("-", "--", ":")[index // 6 % 3]
            axes.plot(
                frequencies[order], row[order], style, color=COLOURS[index % 6], label=f"{heading:g}°" * (not number)
            )
        axes.set_ylim(bottom=0)
        ruled(axes, "Frequency (rad/s)", label)
    figure.legend(title="Heading", loc="outside right upper", frameon=False, fontsize=9)
    return figure


def polar_chart(headings: Floats, limits: Column, wave_height: float, steepest: float) -> Figure:
    """Drawn with the bow up, and each point on the side that the waves come from. One side stands for both."""
    figure = blank_figure(4.8)
    axes = figure.add_subplot(projection="polar", theta_offset=-np.pi / 2)
    angles, heights = headings % 360, limits.values
    if angles.max() <= 180:
        angles, heights = np.concatenate([angles, 360 - angles]), np.tile(heights, 2)
    order = np.argsort(angles)
    order = np.append(order, order[0])
    top = 1.15 * max(min(heights.max(), 4 * heights.min()), wave_height)
    axes.plot(np.radians(angles[order]), np.minimum(heights[order], top), "o-", color=INK, label=limits.heading)
    axes.plot(np.linspace(0, 2 * np.pi, 90), np.full(90, wave_height), "--", color=COLOURS[0], label="The stated sea")
    if steepest < top:
        axes.fill_between(np.linspace(0, 2 * np.pi, 90), steepest, top, color="0.88", label="Too steep to exist")
    names = ["0° following", "45°", "90° starboard", "135°", "180° head", "225°", "270° port", "315°"]
    axes.set_xticks(np.radians(np.arange(0, 360, 45)), names)
    axes.tick_params(axis="x", pad=12, labelsize=9)
    axes.set_ylim(0, top)
    figure.legend(loc="outside right upper", frameon=False, fontsize=9)
    return figure
