"""Charts of resistance and of motions."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from hullkit.arrays import Bools, Floats, Ints
from hullkit.drawings.charts.axes import INK, WATER, blank_figure, ruled
from hullkit.drawings.charts.stability_charts import COLOURS
from hullkit.drawings.saving_plots import literal
from hullkit.output.tables import Column, columns
from hullkit.powering.resistance import Resistance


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
    for (name, other), colour in zip(curve.others.items(), cycle(COLOURS)):
        power.plot(other.speed, other.effective_power, color=colour, linewidth=1, linestyle=":")
        power.plot(other.speed, np.where(other.in_range, other.effective_power, np.nan), color=colour, label=name)
    if curve.others:
        power.legend(loc="upper left", frameon=False, fontsize=9)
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


def _all_round(headings: Floats) -> tuple[Floats, Ints]:
    """In order, with the mirror image of each that has none; and which of the headings each stands for."""
    angles, first = np.unique(np.concatenate([headings, -headings]) % 360, return_index=True)
    return angles, first % len(headings)


def _sectors(angles: Floats) -> tuple[Floats, Floats]:
    """Where each one's share of the circle starts and ends."""
    before, after = np.diff(angles, prepend=angles[-1] - 360), np.diff(angles, append=angles[0] + 360)
    return angles - before / 2, angles + after / 2


def polar_chart(headings: Floats, limits: Column, doubtful: Bools, wave_height: float, steepest: float) -> Figure:
    """Drawn with the bow up, and each point on the side that the waves come from. One side stands for both. Where the
    theory does not hold, a limit is drawn only if the stated sea is over it."""
    figure = blank_figure(4.8)
    axes = figure.add_subplot(projection="polar", theta_offset=-np.pi / 2)
    angles, columns = _all_round(headings)
    heights = np.where(doubtful & (limits.values >= wave_height), np.nan, limits.values)[columns]
    known = heights[np.isfinite(heights)]
    top = 1.15 * max(min(known.max(), 4 * known.min()) if len(known) else 0.0, wave_height)
    if (unsure := doubtful[columns]).any():
        start, end = np.radians(_sectors(angles))[:, unsure]
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": "0.65", "hatch": "///", "linewidth": 0}
        axes.bar(start, top, end - start, align="edge", label="The theory does not hold", zorder=2, **style)
    closed = np.append(np.arange(len(angles)), 0)
    axes.plot(np.radians(angles[closed]), np.minimum(heights[closed], top), "o-", color=INK, label=limits.heading)
    axes.plot(np.linspace(0, 2 * np.pi, 90), np.full(90, wave_height), "--", color=COLOURS[0], label="The stated sea")
    if steepest < top:
        axes.fill_between(np.linspace(0, 2 * np.pi, 90), steepest, top, color="0.88", label="Too steep to exist")
    names = ["0° following", "45°", "90°\nstarboard", "135°", "180° head", "225°", "270°\nport", "315°"]
    axes.set_xticks(np.radians(np.arange(0, 360, 45)), names)
    axes.tick_params(axis="x", pad=12, labelsize=9)
    axes.set_ylim(0, top)
    figure.legend(loc="outside right upper", frameon=False, fontsize=9)
    return figure


def operability_chart(headings: Floats, speeds: Floats, panels: Mapping[str, tuple[Floats, Bools]]) -> Figure:
    """Each panel is by speed, then heading: the sea's height over the highest that passes, and where that is in doubt.
    The bow is up, each cell lies on the side that the waves come from, and speed grows outwards."""
    count = min(len(panels), 3)
    rows = -(-len(panels) // count)
    figure, (angles, columns) = blank_figure(rows * (3.7 if count > 1 else 4.6) + 0.4), _all_round(headings)
    before, after = _sectors(angles)
    colours = ListedColormap(["#5aa86b", "#c9e0a0", "#f3b27a", "#d1483f"])
    scale = BoundaryNorm([0, 0.75, 1, 1.5, 2], 4)
    for number, (title, (shares, doubtful)) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, count, number, projection="polar", theta_offset=-np.pi / 2)
        for ring, own in enumerate(
            np.where(doubtful & (shares <= 1), np.nan, shares)[np.argsort(speeds)][:, columns], 1
        ):
            axes.bar(
                np.radians(before),
                1,
                np.radians(after - before),
                ring,
                align="edge",
                color=np.where(np.isnan(own)[:, None], (0.8, 0.8, 0.8, 1), colours(scale(np.minimum(own, 1.99)))),
                edgecolor="white",
                linewidth=0.6,
            )
        axes.set_xticks(np.radians([0, 90, 180, 270]), ["Following", "90°", "Head", "270°"], fontsize=8)
        axes.set_yticks(np.arange(len(speeds)) + 1.5, [f"{speed:g} kn" for speed in np.sort(speeds)], fontsize=7)
        axes.set(ylim=(0, len(speeds) + 1), rlabel_position=200)
        axes.grid(visible=False)
        axes.set_title(literal(title), fontsize=10)
    label = "The sea's height over the highest that passes: she can work up to 1"
    label += "\nGrey: strip theory does not hold" * any((doubt & (own <= 1)).any() for own, doubt in panels.values())
    figure.colorbar(
        ScalarMappable(scale, colours), ax=figure.axes, location="bottom", shrink=0.5, aspect=40, label=label
    )
    return figure
