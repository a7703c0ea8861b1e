"""A hull's shell, coloured by its distance from another hull."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from hullkit.arrays import Floats
from hullkit.drawings.saving_plots import literal
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.probing import distances
from hullkit.geometry.meshes.refining import refined


def _views(hull: Hull, count: int) -> tuple[Figure, list[Axes]]:
    length, breadth, depth = np.ptp(hull.bounds, axis=0)
    figure = Figure(figsize=(10, min(14, 1.2 + count * (0.55 + 8.4 * max(depth, breadth / 2) / length))), dpi=130)
    figure.set_layout_engine("constrained")
    return figure, list(figure.subplots(count, sharex=True))


def _framed(axes: Axes, title: str) -> None:
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_title(title, fontsize=9)
    axes.tick_params(labelsize=7)


def _paint(axes: Axes, mesh: Mesh, colours: Floats, across: int, towards: int, title: str) -> None:
    """As it is seen along y or z from the side `towards`; `across` is the other axis."""
    seen = np.flatnonzero(towards * mesh.normals[:, 3 - across] > 0)
    seen = seen[np.argsort(towards * mesh.vertices[mesh.faces[seen], 3 - across].mean(axis=1))]
    cells: Any = mesh.vertices[mesh.faces[seen]][..., [0, across]]
    axes.add_collection(
        PolyCollection(cells, facecolors=colours[seen], antialiased=False, linewidths=0, rasterized=True), autolim=False
    )
    axes.update_datalim(mesh.bounds[:, [0, across]])
    _framed(axes, title)


def difference_chart(hull: Hull, other: Hull, worst: Floats) -> Figure:
    """Each shell, coloured by its distance from the other."""
    shells = []
    for one, two in ((hull, other), (other, hull)):
        mesh = one.mesh
        if len(mesh.faces) < 20_000:
            mesh = refined(mesh, lambda centres, _: np.ones(len(centres), dtype=bool), np.full(3, mesh.size / 70))
        shells.append((literal(one.name), mesh, distances(two.mesh.tree, mesh.vertices[mesh.faces].mean(axis=1))))
    scale = ScalarMappable(Normalize(0, max(1e-6, *(float(gaps.max()) for *_, gaps in shells))), "YlOrRd")
    figure, views = _views(hull, 4)
    side = 1 if worst[1] >= 0 else -1
    for (name, mesh, gaps), abeam, below in zip(shells, views[:2], views[2:], strict=True):
        _paint(abeam, mesh, scale.to_rgba(gaps), 2, side, f"{name}: the {'port' if side > 0 else 'starboard'} side")
        _paint(below, mesh, scale.to_rgba(gaps), 1, -1, f"{name}: the bottom")
        abeam.plot(worst[0], worst[2], "k+")
        below.plot(worst[0], worst[1], "k+")
    figure.colorbar(scale, ax=views, aspect=30, label="Distance from the other shell (m); + marks the greatest")
    return figure
