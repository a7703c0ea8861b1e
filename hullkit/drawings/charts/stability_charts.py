"""Charts of a loaded vessel."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.drawings.charts.chart import COLOURS, GREY, INK, WATER, Chart, Dashes, Marker, Panel, Rule, Words, single
from hullkit.geometry.meshes.decks import silhouette
from hullkit.stability.attitude import Waterline
from hullkit.stability.damage.floodable_length import FloodableLength
from hullkit.stability.girder import GirderLoads
from hullkit.stability.lever_curve import Arm, LeverCurve
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.ship import Ship
from hullkit.vessel.weights import outlines

_ANGLE_MARKERS: tuple[Marker, ...] = ("v", "s", "D", "^", "o")
_TRIM_DASHES: tuple[Dashes, ...] = ("--", "-.", ":", "-")
_TRIM_MARKERS: tuple[Marker, ...] = (".", "x", "+")


def _afloat(loading: Loading, water: Waterline | None) -> Panel:
    ship, panel = loading.ship, Panel(equal="box", grid=False, frame="corner", numerals=8)
    panel.fill(ship.profile, "#eef1f4", INK)
    for box in outlines(loading.condition.weights):
        panel.fill(box, "#e9dcc3", INK)
    panel.fill(ship.hull_profile, "#dde3e9", INK)
    for space in loading.flooded:
        panel.fill(silhouette(space.solid, 1), "#d11a1a55")
    levels = {stowed.name: stowed.level for stowed in loading.condition.holds}
    for space in (each for each in ship.compartments if each.name in levels):
        panel.fill(silhouette(space.solid, 1) & shapely.box(-1e5, -1e5, 1e5, levels[space.name]), "#e9dcc3", "#9a8455")
    surfaces = loading.surface_heights()
    for tank, shape in ship.tank_profiles.items():
        panel.fill(shape, "none", "#5a86b8")
        if tank in surfaces:
            panel.fill(shape & shapely.box(-1e5, -1e5, 1e5, surfaces[tank]), "#5a86b855")
    aft, _, fore, _ = ship.profile.bounds
    if water:
        x = np.array([aft, fore]) + 0.03 * (fore - aft) * np.array([-1, 1])
        panel.plot(x, water.at(x), WATER, width=1.4)
    centre = float(loading.cog[0]), float(loading.cog[2])
    panel.spots(centre, "o", COLOURS[0], size=5)
    panel.marks.append(Words("G", centre, "start", (5, 6), COLOURS[0], 10))
    return panel


def condition_chart(
    curve: LeverCurve,
    water: Waterline | None,
    arms: Mapping[str, Arm],
    angles: Mapping[str, float],
    gm: float,
    end: float = 90.0,
    scale: float = 0.0,
) -> Chart:
    """The profile with its waterline, over the GZ curve with its heeling arms, its areas and its named angles.
    `scale` is the greatest GZ of the curves that are to be compared with it."""
    heel = np.linspace(0, end, 181)
    gz = curve.gz(heel)
    reach = 1.15 * max(np.abs(gz).max() if gz.max() <= 0 else gz.max(), scale, 0.05)
    lowest = -0.25 * reach if scale and end == 90 else max(min(gz.min(), 0), -reach) - 0.05 * reach
    side = "starboard" if curve.side > 0 else "port"
    levers = Panel(f"Heel to {side} (°)", "Lever (m)", xlim=(0, end), ylim=(lowest, reach), legend="beside")
    levers.plot(heel, gz, INK, "GZ", width=1.8)
    flooding = np.nan_to_num(angles.get("Downflooding", np.nan), nan=90.0)
    for first, last, opacity in ((0, min(30.0, flooding), "40"), (30, min(40.0, flooding), "1a")):
        if last > first:
            part = np.linspace(first, last, 61)
            label = f"{first:g}° to {last:.3g}°: {curve.area(first, last):.3f} m·rad"
            levers.band(part, 0.0, curve.gz(part), WATER + opacity, label)
    levers.plot([0, 57.3], gz[0] + np.array([0, gm]), GREY, f"GM {gm:.3f} m", width=0.9, dashes=":")
    for (name, arm), colour in zip(arms.items(), cycle(COLOURS)):
        levers.plot(heel, arm(heel), colour, name.replace("_", " ").strip().capitalize(), width=1, dashes="--")
    for (name, angle), marker in zip(angles.items(), _ANGLE_MARKERS, strict=False):
        if 0 < angle <= end:
            levers.spots([angle, curve.gz(np.array([angle]))[0]], marker, INK, f"{name} {angle:.1f}°", hollow=True)
    levers.marks.append(Rule(1, 0))
    left, low, right, high = curve.loading.ship.profile_in(curve.loading.condition).bounds
    return Chart([[_afloat(curve.loading, water)], [levers]], [28 + min(216, 620 * (high - low) / (right - left)), 304])


def limiting_chart(
    displacements: Floats, limits: Mapping[float, Floats], intact: Floats, conditions: Mapping[str, tuple[float, float]]
) -> Chart:
    """`limits` are by trim, and `intact` is the limit of the intact criteria alone, on level keel."""
    panel = Panel("Displacement (t)", "Fluid KG (m)")
    for number, (trim, kg) in enumerate(limits.items()):
        if trim:
            dashes, marker = _TRIM_DASHES[number % 4], _TRIM_MARKERS[number // 4 % 3]
            panel.plot(displacements, kg, "#737373", f"Limit, trim {trim:g} m", width=1, dashes=dashes, marker=marker)
        else:
            panel.plot(displacements, kg, INK, "Limit, level keel", width=2, marker=".")
    if not np.allclose(intact, limits[0.0], equal_nan=True):
        panel.plot(displacements, intact, WATER, "Intact alone, level keel", width=1)
    for number, (name, point) in enumerate(list(conditions.items())[:12]):
        panel.spots(point, "o" if number < 6 else "s", COLOURS[number % 6], name)
    return single(panel, 317)


def floodable_chart(ship: Ship, curves: Sequence[FloodableLength]) -> Chart:
    """A compartment may flood if the peak of its triangle, which is as high as it is long, lies under the curve."""
    panel = Panel("x (m)", "Floodable length (m)")
    panel.fill(ship.hull_profile, "#eef1f4", "#999999")
    aft, fore = ship.hull.bounds[:, 0].tolist()
    walls = np.array([aft, *(wall.x for wall in ship.arrangement.bulkheads if wall.z is None), fore])
    if len(walls) > 2:
        x = np.column_stack([walls[:-1], (walls[:-1] + walls[1:]) / 2]).ravel()
        peaks = np.column_stack([np.zeros(len(walls) - 1), np.diff(walls)]).ravel()
        panel.plot([*x, fore], [*peaks, 0], INK, "Compartments", width=0.9)
        bulkheads = [[(x, 0), (x, ship.hull.bounds[1, 2])] for x in walls[1:-1]]
        panel.segments(np.array(bulkheads), "#737373", "Bulkheads", width=2)
    for curve, colour in zip(curves, cycle(COLOURS)):
        panel.plot(curve.x, curve.length, colour, f"Permeability {curve.permeability:g}")
    return single(panel, 302)


def girder_chart(results: Sequence[GirderLoads], waves: Sequence[GirderLoads], conditions: Sequence[str]) -> Chart:
    """Weight and buoyancy of the first result; shear and moment of all, and dashed, those on waves. Each of the
    `conditions` has the colour that it has in the chart of limiting KG."""
    load, shear = Panel(ylabel="Load (t/m)"), Panel(ylabel="Shear force (kN)")
    moment = Panel("x (m)", "Moment, hogging + (kN·m)")
    load.band(results[0].x, 0.0, results[0].weight, "#cccccc", f"Weight, {results[0].name[:30]}")
    load.plot(results[0].x, results[0].buoyancy, WATER, "Buoyancy")
    pens: list[tuple[str, Dashes]] = [(COLOURS[conditions.index(result.name) % 6], "-") for result in results]
    pens += [(INK, ":" if number % 2 else "--") for number in range(len(waves))]
    for result, (colour, dashes) in zip([*results, *waves], pens, strict=True):
        shear.plot(result.x, result.shear, colour, result.name[:40], width=1.1, dashes=dashes)
        moment.plot(result.x, result.moment, colour, width=1.1, dashes=dashes)
    return Chart([[load], [shear], [moment]], [170, 170, 200], share_x=True, legend="beside")
