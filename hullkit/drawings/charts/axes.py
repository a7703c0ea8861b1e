"""What charts share, and the sectional area curve."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.drawings.station_names import station_names
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.bonjean import bonjean_curves

INK, WATER = "#1b3a5c", "#2a8fd4"


def blank_figure(height: float) -> Figure:
    return Figure(figsize=(10, height), layout="constrained")


def ruled(axes: Axes, xlabel: str, ylabel: str = "") -> None:
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.grid(color="0.88", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.ticklabel_format(useOffset=False)


def sectional_area_chart(hull: Hull, draft: float) -> Figure:
    curve, marks = (bonjean_curves(hull, at, draft) for at in (hull.mesh.spread(0, 201), None))
    figure = blank_figure(3.4)
    axes = figure.subplots()
    axes.plot(curve.x, curve.area[:, 0], color=INK)
    axes.fill_between(curve.x, curve.area[:, 0], color=WATER, alpha=0.12)
    axes.plot(marks.x, marks.area[:, 0], "o", color=INK, markersize=3)
    axes.set_ylim(bottom=0)
    _name_stations(axes, hull)
    ruled(axes, "x (m)", f"Area below {draft:.4g} m (m²)")
    return figure


def _name_stations(axes: Axes, hull: Hull) -> None:
    names = axes.secondary_xaxis("top")
    names.set_ticks(hull.stations, station_names(hull, hull.stations), fontsize=7)
    names.set_xlabel("Station", fontsize=9)
