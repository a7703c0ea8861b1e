"""A ship's watertight spaces and openings, her load line mark, and the diagram of her subdivision index."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from hullkit.drawings.charts.chart import (
    COLOURS,
    GREY,
    INK,
    WATER,
    Area,
    Chart,
    ColourBar,
    Marker,
    Panel,
    Rule,
    Words,
    blend,
)
from hullkit.geometry.meshes.decks import silhouette
from hullkit.vessel.ship import Ship

_MARKERS: dict[str, tuple[Marker, str]] = {
    "unprotected": ("o", "#c01818"),
    "weathertight": ("s", COLOURS[1]),
    "cross-flooding": ("D", COLOURS[2]),
}
_RED_TO_GREEN = ("#a50026", "#f46d43", "#fee08b", "#d9ef8b", "#66bd63", "#006837")  # of Cynthia Brewer's RdYlGn


def _spaces(panel: Panel, ship: Ship, outline: shapely.Geometry, axis: int) -> None:
    panel.fill(outline, "#f6f8fa", "#808080")
    for tank in ship.tanks:
        panel.fill(silhouette(tank.solid, axis), "#5a86b822", "#5a86b8")
    for space in ship.compartments:
        panel.fill(silhouette(space.solid, axis), "#e9dcc366" if space.cargo else "none", INK)


def watertight_plan(ship: Ship) -> Chart:
    """From abeam and from above. Each compartment and each opening has its number in the file's order."""
    plan = silhouette(ship.hull.mesh.solid, 2)
    views = [Panel(equal="box", grid=False, frame="corner", numerals=8) for _ in range(2)]
    for panel, axis, outline in zip(views, (1, 2), (ship.profile, plan), strict=True):
        _spaces(panel, ship, outline, axis)
        labels: dict[tuple[float, float], list[str]] = {}
        for number, opening in enumerate(ship.openings.values(), 1):
            x, y = np.delete(opening.point, axis).tolist()
            panel.spots([x, y], *_MARKERS[opening.kind], opening.kind.capitalize(), size=4.5)
            labels.setdefault((x, y), []).append(str(number))
        panel.marks += [Words(",".join(each), at, "start", (4, 6), "#8a1010", 8) for at, each in labels.items()]
    places: dict[tuple[float, float], list[str]] = {}
    for number, space in enumerate(ship.compartments, 1):
        x, _, z = space.mesh.centroid.round(1).tolist()
        places.setdefault((x, z), []).append(f"C{number}")
    views[0].marks += [Words("\n".join(numbers), at, colour=INK, size=8) for at, numbers in places.items()]
    if ship.hull.draft is not None:
        views[0].marks.append(Rule(1, ship.hull.draft, WATER, 0.8))
    (aft, keel, fore, top), (_, starboard, _, port) = ship.profile.bounds, plan.bounds
    scale = min(680 / (fore - aft), 580 / (top - keel + port - starboard))
    heights = [14 + scale * (top - keel), 28 + scale * (port - starboard)]
    return Chart([[panel] for panel in views], heights, share_x=True, legend="below")


def load_line_mark(freeboards: Mapping[str, float]) -> Chart:
    """By each line's letters, in metres below the deck line. The ring is 300 mm across (Load Lines, regulation 5)."""
    summer = freeboards["S"]
    # The deck line is drawn nearer than it is, so that the marks are legible.
    deck = 0.25 + max(0.15, summer - min(freeboards.values()))
    heights = {name: summer - freeboard for name, freeboard in freeboards.items()}
    panel = Panel(
        xlim=(-1.5 if "LS" in heights else -0.8, 1.0),
        ylim=(min(-0.15, *heights.values()) - 0.05, deck + 0.1),
        equal="box",
        grid=False,
        frame="none",
    )
    turn = np.linspace(0, 2 * np.pi, 73)
    panel.plot(0.1375 * np.cos(turn), 0.1375 * np.sin(turn), INK, width=3)
    strokes = [[(-0.225, 0), (0.225, 0)], [(-0.15, deck), (0.15, deck)]]
    panel.plot([-0.3, -0.3], [0, deck], GREY, width=1, marker="+")
    panel.marks.append(Words("Deck line", (0, deck), shift=(0, 10)))
    panel.marks.append(Words(f"{1000 * summer:.0f} mm\n(not to scale)", (-0.32, deck / 2), "end"))
    for stem, timber in ((0.54, False), (-0.95, True)):
        lines = {name: height for name, height in heights.items() if name.startswith("L") == timber}
        if lines:
            strokes.append([(stem, min(lines.values())), (stem, max(lines.values()))])
        for name, height in lines.items():
            way = -1 if name.endswith("F") != timber else 1
            strokes.append([(stem, height), (stem + 0.23 * way, height)])
            panel.marks.append(Words(name, (stem + 0.25 * way, height), "start" if way > 0 else "end"))
    panel.segments(np.array(strokes), INK, width=3)
    return Chart([[panel]], [260])


def index_chart(
    ship: Ship, limits: Sequence[float], damages: Mapping[str, Mapping[tuple[int, int], tuple[float, float]]]
) -> Chart:
    """Each of `damages` has, by first and last zone from 1, their p and the part of it that survives. A zone is a
    triangle, and a group of zones the diamond where their sides meet."""

    def peak(start: int, end: int) -> tuple[float, float]:
        return (limits[start] + limits[end]) / 2, limits[end] - limits[start]

    panels = []
    for title, groups in damages.items():
        panels.append(panel := Panel(title=title, ylim=(0, None), grid=False, frame="base", xticks={}))
        for (first, last), (p, kept) in groups.items():
            foot = [peak(first, last - 1)] if last > first else []
            corners = np.array([peak(first - 1, last), peak(first - 1, last - 1), *foot, peak(first, last)])
            colour = bytes(blend(_RED_TO_GREEN, np.array(kept / p)).astype(np.uint8)).hex()
            panel.marks.append(Area(corners, f"#{colour}", edge="white"))
            if p - kept >= 0.002:
                centre, ink = shapely.Polygon(corners).centroid, "#ffffff" if kept < 0.2 * p else "#000000"
                panel.marks.append(Words(f"{p - kept:.3f}"[1:], (centre.x, centre.y), colour=ink, size=7))
    middles = np.convolve(limits, [0.5, 0.5], "valid").tolist()
    zones = {x: str(number) for number, x in enumerate(middles, 1)}
    profile = Panel("Zone", grid=False, frame="base", numerals=8, xticks=zones)
    _spaces(profile, ship, ship.profile, 1)
    bar = ColourBar(
        _RED_TO_GREEN, {share / 5: f"{share / 5:.1f}" for share in range(6)}, "s: the chance that she survives"
    )
    return Chart([[panel] for panel in (*panels, profile)], [*[144.0] * len(panels), 144], share_x=True, colour_bar=bar)
