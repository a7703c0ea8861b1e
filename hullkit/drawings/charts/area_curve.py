"""The curve of sectional areas."""

import numpy as np

from hullkit.drawings.charts.chart import INK, WATER, Chart, Panel
from hullkit.drawings.station_names import station_names
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.bonjean import bonjean_curves


def sectional_area_chart(hull: Hull, draft: float) -> Chart:
    curve, marks = (bonjean_curves(hull, at, draft) for at in (hull.mesh.spread(0, 201), None))
    stations = dict(zip(hull.stations.tolist(), station_names(hull, hull.stations), strict=True))
    panel = Panel("x (m)", f"Area below {draft:.4g} m (m²)", ylim=(0, None), stations=stations)
    panel.band(curve.x, 0.0, curve.area[:, 0], WATER + "1f")
    panel.plot(curve.x, curve.area[:, 0], INK)
    panel.spots(np.column_stack([marks.x, marks.area[:, 0]]), "o", INK, size=3)
    return Chart([[panel]], [245])
