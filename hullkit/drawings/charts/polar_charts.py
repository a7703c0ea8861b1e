"""Polar charts of the seas in which a ship can work."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from hullkit.arrays import Bools, Floats, Ints
from hullkit.drawings.charts.axes import blank_figure
from hullkit.drawings.charts.chart import COLOURS, INK
from hullkit.drawings.saving_plots import literal
from hullkit.output.tables import Column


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
    if any((doubt & (own <= 1)).any() for own, doubt in panels.values()):
        label += "\nGrey: strip theory does not hold"
    figure.colorbar(
        ScalarMappable(scale, colours), ax=figure.axes, location="bottom", shrink=0.5, aspect=40, label=label
    )
    return figure
