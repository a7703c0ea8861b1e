"""Charts of a tide aground, a launch, an operation in steps, and a yacht under sail."""

import math
from collections.abc import Sequence

import numpy as np

from hullkit.arrays import Floats
from hullkit.drawings.charts.chart import COLOURS, GREY, INK, WATER, Chart, Dashes, Panel, Rule, single
from hullkit.geometry.meshes.decks import silhouette
from hullkit.operations.contact import Contact
from hullkit.operations.grounding import Aground
from hullkit.operations.launching import Launching
from hullkit.vessel.weights import Weight

_WARNING, _HULL = "#c0392b", "#dfe5ec"
_DASHES: tuple[Dashes, ...] = ("-", "--", ":", "-.")


def _mark(panel: Panel, events: dict[str, float], *, named: bool = True) -> None:
    panel.marks += [
        Rule(0, x, GREY, 0.8, ":", words if named else "") for words, x in events.items() if math.isfinite(x)
    ]


def tide_chart(rows: Sequence[Aground]) -> Chart:
    rows, panels = sorted(rows, key=lambda row: row.depth), []
    for key, label in {"reaction": "Reaction (t)", "gm": "GM (m)", "trim": "Trim (m)", "heel": "Heel (°)"}.items():
        panels.append(panel := Panel("Depth of water (m)", label))
        panel.plot([row.depth for row in rows], [round(getattr(row, key), 4) for row in rows], INK, marker=".")
        _mark(panel, {"floats": rows[0].floats_at, "loses her GM": rows[0].falls_at}, named=key == "reaction")
    return Chart([panels], [230], share_x=True)


def launching_chart(result: Launching) -> Chart:
    panels = (
        Panel(ylabel="Mass (t)", legend="middle left"),
        Panel(ylabel="Moment (t·m)", legend="lower left"),
        Panel("Travel (m)", "GM (m)", legend="lower left"),
    )
    curves = (
        {"buoyancy": "Buoyancy", "reaction": "On the ways"},
        {"anti_tipping": "Against tipping, about the way ends", "against_lift": "Against lifting, about the poppet"},
        {"gm": "As she pivots"},
    )
    travel = [each.travel for each in result.curves]
    events = {"tips": result.tip_travel, "stern lifts": result.lift_travel, "leaves the ways": result.float_travel}
    for panel, names in zip(panels, curves, strict=True):
        for (key, name), colour in zip(names.items(), (WATER, INK), strict=False):
            panel.plot(travel, [getattr(each, key) for each in result.curves], colour, name)
        _mark(panel, events, named=panel is panels[0])
        panel.marks.append(Rule(1, 0))
    return Chart([[panel] for panel in panels], [146, 146, 176], share_x=True)


def attitude_picture(contact: Contact, title: str, loads: Sequence[Weight] = ()) -> Chart:
    """From starboard and from astern, as she lies, with the contents of her tanks and the load."""
    loading = contact.loading
    ship, (along, across, up), origin = loading.ship, np.array(contact.pose.axes), loading.tree.origin
    turn = np.array([along, -across, up])
    shift = np.array([origin[0], 0.0, -contact.pose.level]) - turn @ origin
    placement, surfaces = np.column_stack([turn, shift]), loading.surface_points(contact.pose.heel, contact.pose.trim)
    spots = np.reshape([each.cog for each in loads], (-1, 3)) @ turn.T + shift
    points = contact.points[contact.shares > 0] @ turn.T + shift
    spans = np.ptp(np.vstack([ship.hull.bounds @ turn.T + shift, spots]), axis=0)[:2] + 0.1 * ship.hull.lpp
    panels = [
        Panel("x (m)", "Above the water (m)", width=spans[0], equal="box"),
        Panel("To starboard (m)", width=spans[1], equal="box"),
    ]
    for axis, panel in enumerate(panels):
        for solid in (*(block.solid for block in ship.blocks), ship.hull.mesh.solid):
            panel.fill(silhouette(solid.transform(placement), 1 - axis), _HULL, INK)
        for tank, surface in surfaces.items():
            liquid = tank.solid.transform(placement).trim_by_plane((0, 0, -1), -float(surface @ up + shift[2]))
            panel.fill(silhouette(liquid, 1 - axis), WATER, INK)
        panel.marks.append(Rule(1, 0, WATER, 1.5))
        panel.spots(spots[:, [axis, 2]], "v", _WARNING)
        panel.spots(points[:, [axis, 2]], "^", _WARNING, size=4)
    return Chart([panels], [224], share_y=True, title=title)


def ballast_chart(masses: Sequence[dict[str, float]], worst: int) -> Chart:
    steps = range(len(masses))
    panel = Panel("Step", "Ballast (t)", xticks={step: str(step) for step in steps[:: len(steps) // 12 + 1]})
    changing = [name for name in masses[0] if np.ptp([step[name] for step in masses]) > 1e-3]
    for number, name in enumerate(changing):
        contents = [step[name] for step in masses]
        panel.plot(steps, contents, COLOURS[number % 6], name[:30], dashes=_DASHES[number // 6 % 4], marker=".")
    _mark(panel, {"the worst": worst})
    return single(panel, max(245, 10 * len(changing)))


def steady_heel_chart(curves: Floats, steady: float, flooding: float) -> Chart:
    panel, (angles, levers, arms) = Panel("Heel (°)", "Lever (m)", legend="upper right"), curves
    panel.plot(angles, levers, INK, "GZ")
    panel.plot(angles[angles <= 90], arms[angles <= 90], _WARNING, "Half the gust that would flood her")
    panel.marks.append(Rule(1, 0))
    _mark(panel, {"steady heel": steady, "downflooding": flooding})
    return Chart([[panel]], [260])
