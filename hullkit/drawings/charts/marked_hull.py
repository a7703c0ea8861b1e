"""A hull in three views, with numbered marks on it."""

import re
import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hullkit.arrays import Floats
from hullkit.drawings.saving_plots import literal
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import plane_segments, station_segments
from hullkit.geometry.offsets import Offsets

_COLOURS = {"error": "#d11a1a", "warning": "#d97b00"}
_VIEWS = (("Profile", 0, 2, 1), ("Plan", 0, 1, 2), ("Sections", 1, 2, 0))
_MOST_MARKS = 30
_FOLDERS = re.compile(r"^(\w:)?[^,:]*[/\\]")


def marked_hull(mesh: Mesh, marks: Sequence[tuple[str, str, Floats]], offsets: Offsets | None = None) -> Figure:
    """Each mark is a severity, a message and its points (k, 3), in which an unknown coordinate is NaN. A table's
    own points are drawn too, on a body plan of its stations."""
    texts = [
        textwrap.fill(f"{number}. {_FOLDERS.sub('', message)}", 150, subsequent_indent="     ")
        for number, (_, message, _) in enumerate(marks[:_MOST_MARKS], 1)
    ]
    lines = sum(text.count("\n") + 1 for text in texts) + 1
    figure = Figure(figsize=(13, 7.5 + 0.18 * lines), layout="constrained")
    panels = figure.subplot_mosaic(
        [["Profile", "Sections"], ["Plan", "As read"], ["key", "key"]],
        width_ratios=(1.8, 1),
        height_ratios=(3.4, 3.4, 0.18 * lines),
    )
    for title, across, up, depth in _VIEWS:
        axes = panels[title]
        for level in mesh.spread(depth, 23 if depth == 0 else 13)[1:-1]:
            along, upward, through = (
                tuple(row.tolist()) for row in np.eye(3)[[across, up, depth]] * [[1], [1], [level]]
            )
            axes.add_collection(
                LineCollection(list(plane_segments(mesh, along, upward, through)), colors="0.6", linewidths=0.5)
            )
        axes.update_datalim(mesh.bounds[:, [across, up]])
        for number, (severity, _, points) in enumerate(marks[:_MOST_MARKS], 1):
            seen = points[np.isfinite(points[:, [across, up]]).all(axis=1)][:, [across, up]]
            if len(seen):
                colour = _COLOURS[severity]
                axes.plot(*seen[:: 1 + len(seen) // 3000].T, "o", color=colour, markersize=5 if len(seen) < 9 else 2.5)
                axes.annotate(
                    str(number), tuple(seen[0]), (4, 4), textcoords="offset points", color=colour, weight="bold"
                )
        axes.set(title=title, xlabel=f"{'xyz'[across]} (m)", ylabel=f"{'xyz'[up]} (m)")
        axes.set_aspect("equal", adjustable="datalim")
        axes.autoscale_view()
    _body_plan(panels["As read"], mesh, offsets)
    panels["key"].set_ylim(lines, 0)
    panels["key"].axis("off")
    row = 0
    for text, (severity, _, _) in zip(texts, marks, strict=False):
        panels["key"].text(0, row, literal(text), va="top", fontsize=8.5, color=_COLOURS[severity], in_layout=False)
        row += text.count("\n") + 1
    if not 0 < len(marks) <= _MOST_MARKS:
        panels["key"].text(0, row, f"And {len(marks) - _MOST_MARKS} more." if marks else "No findings.", va="top")
    return figure


def _body_plan(axes: Axes, mesh: Mesh, offsets: Offsets | None) -> None:
    """The afterbody is to the left."""
    own = offsets.sections if offsets and not offsets.starboard else ()
    stations = offsets.stations if offsets else mesh.spread(0, 23)[1:-1]
    middle, thinning = mesh.bounds.mean(axis=0), 1 + len(stations) // 45
    for x in stations[::thinning].tolist():
        edges = station_segments(mesh, x)
        side = np.sign(x - middle[0]) or 1.0
        shown = side * (edges[..., 0].mean(axis=1) - middle[1]) >= 0
        axes.add_collection(LineCollection(list(edges[shown]), colors="0.35", linewidths=0.6))
    for section in own[::thinning]:
        y, z = section.points.T
        axes.plot(y * (np.sign(section.x - middle[0]) or 1.0), z, ".", color="#1f5fa8", markersize=2.5)
    axes.axvline(middle[1], color="0.6", linewidth=0.5)
    axes.set(
        title="Body plan" + (", with the file's points" if own else ""),
        xlabel="aft    y (m)    forward",
        ylabel="z (m)",
    )
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()
