"""A hull's lines before and after it is made a net, with its offsets on them; and the net."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hullkit.arrays import Floats
from hullkit.drawings.charts.chart import INK, WATER
from hullkit.drawings.saving_plots import literal
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import plane_segments, station_segments
from hullkit.geometry.surfaces.net import Net

_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_OFFSET, _BEFORE = "#d1495b", "#f0b27a"


def _lines(axes: Axes, lines: Sequence[Floats] | Floats, colour: str = INK) -> None:
    axes.add_collection(LineCollection(list(lines), colors=colour, linewidths=0.6))


def _port(segments: Floats, axis: int) -> Floats:
    return np.asarray(segments[segments[..., axis].sum(axis=1) > 0])


def _views(
    views: Sequence[Axes], mesh: Mesh, stations: Floats, heights: Floats, offsets: Floats, colour: str = INK
) -> None:
    """The body plan, with the fore body on the right; the buttocks; and the waterlines."""
    body, side, plan = views
    middle, hair = mesh.bounds[:, 0].mean(), 1e-6 * mesh.size
    for x in stations.clip(mesh.bounds[0, 0] + hair, mesh.bounds[1, 0] - hair).tolist():
        _lines(body, _port(station_segments(mesh, x), 0) * (1 if x > middle else -1, 1), colour)
    for y in (hair + mesh.bounds[1, 1] * np.linspace(0, 0.9, 7)).tolist():
        _lines(side, plane_segments(mesh, _X, _Z, (0.0, y, 0.0)), colour)
    for z in heights.tolist():
        _lines(plan, _port(plane_segments(mesh, _X, _Y, (0.0, 0.0, z + hair)), 1), colour)
    x, y, z = offsets.T
    body.plot(np.where(x > middle, y, -y), z, ".", color=_OFFSET, markersize=3)
    on_waterlines = np.isclose(z[:, None], heights).any(axis=1)
    plan.plot(x[on_waterlines], y[on_waterlines], ".", color=_OFFSET, markersize=3)


def _net(views: Sequence[Axes], net: Net) -> None:
    points = net.points
    is_forward = points[..., 0].mean(axis=1) > (points[..., 0].min() + points[..., 0].max()) / 2
    bodies = [points[is_forward][..., 1:], points[~is_forward][..., 1:] * (-1, 1)]
    for axes, grids in zip(views, (bodies, [points[..., ::2]], [points[..., :2]]), strict=True):
        for grid in (each for each in grids if len(each)):
            _lines(axes, grid.swapaxes(0, 1), WATER)
            _lines(axes, grid)
            axes.plot(*grid.reshape(-1, 2).T, ".", color=INK, markersize=3)


def fairing_chart(
    name: str, meshes: tuple[Mesh, Mesh], net: Net, stations: Floats, heights: Floats, offsets: Floats, worst: Floats
) -> Figure:
    """`worst` is where the two differ most."""
    length, breadth, depth = np.ptp(meshes[0].bounds, axis=0)
    figure = Figure(
        figsize=(16, 3 * np.clip(0.7 + 10 * (depth + breadth / 2) / length, 3, 5.5)), dpi=100, layout="constrained"
    )
    figure.get_layout_engine().set(rect=(0, 0, 1, 0.985))  # type: ignore[union-attr, call-arg]
    rows = figure.subplot_mosaic(
        [[f"body {row}", f"{view} {row}"] for row in range(3) for view in ("side", "plan")],
        width_ratios=[1, 2],
        height_ratios=[depth, breadth / 2] * 3,
    )
    titles = (
        f"{literal(name)}: before",
        "After, over the old lines; + is the greatest change",
        f"The net of {net.count} points",
    )
    for row, title in enumerate(titles):
        views = [rows[f"{view} {row}"] for view in ("body", "side", "plan")]
        if row == 1:
            _views(views, meshes[0], stations, heights, offsets[:0], _BEFORE)
        if row < len(meshes):
            _views(views, meshes[row], stations, heights, offsets)
        else:
            _net(views, net)
        views[0].set_title(title, fontsize=10)
        for axes in views:
            axes.autoscale()
            axes.set_aspect("equal")
            axes.tick_params(labelsize=7)
    rows["side 1"].plot(worst[0], worst[2], "+", color=_OFFSET, markersize=10)
    rows["plan 1"].plot(worst[0], worst[1], "+", color=_OFFSET, markersize=10)
    return figure
