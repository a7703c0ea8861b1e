"""The manual's labelled figures. Each hull in them is made by hullkit from the keys that the labels name."""

from pathlib import Path

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.geometry.meshes.decks import silhouette
from hullkit.geometry.surfaces.net import Net, Run

PICTURES = Path(__file__).parents[1] / "exports" / "pictures"
INK, WATER, RED, STEEL = "#1b3a5c", "#2a8fd4", "#b3261e", "#e8eef5"
KEY = {"color": RED, "family": "DejaVu Sans Mono", "size": 9, "va": "center"}
PAPER = {"fc": "white", "ec": "none", "pad": 1}


def panels(layout, height, **ratios):
    figure = Figure((10, height), layout="constrained")
    views = figure.subplot_mosaic(layout, **ratios)
    for title, view in views.items():
        view.set_aspect("equal")
        view.axis("off")
        view.set_title(title, size=10, color=INK, pad=22)
    return figure, list(views.values())


def outline(view, shape, fill=STEEL, edge=INK, dashes="-"):
    for part in shapely.get_parts(shape):
        view.fill(*part.exterior.xy, fc=fill, ec=edge, lw=1.2, ls=dashes)


def guide(view, *points, colour="grey"):
    view.plot(*np.transpose(points), color=colour, lw=0.7, ls="-" if colour == WATER else "--")


def dimension(view, start, end, key, side="above"):
    """An arrow between two points, with its key on one side."""
    view.annotate("", start, end, arrowprops={"arrowstyle": "<->", "color": RED, "shrinkA": 0, "shrinkB": 0})
    view.update_datalim([start, end])
    shifts = {"above": (0, 8, "center"), "below": (0, -9, "center"), "left": (-4, 0, "right"), "right": (4, 0, "left")}
    *shift, align = shifts[side]
    view.annotate(key, np.add(start, end) / 2, shift, textcoords="offset points", ha=align, bbox=PAPER, **KEY)


def pointer(view, point, key, shift):
    arrow = {"arrowstyle": "-", "color": RED, "lw": 0.7}
    align = "left" if shift[0] > 0 else "right" if shift[0] < 0 else "center"
    view.annotate(key, point, shift, textcoords="offset points", ha=align, arrowprops=arrow, **KEY)


def spot(view, point, words, shift=(6, 0)):
    view.plot(*point, "o", color=INK, ms=4)
    view.annotate(words, point, shift, textcoords="offset points", color=INK, va="center")


def axis(view, start, end, words):
    view.annotate(words, start, end, arrowprops={"arrowstyle": "<-", "color": RED}, ha="center", **KEY)
    view.update_datalim([start, end])


def seen(hull, along):
    return silhouette(hull.mesh.solid, along)


def ship():
    keys = {"lpp": 40, "beam": 9, "depth": 5.5, "draft": 3, "cb": 0.55, "cm": 0.85, "camber": 0.3, "stern_overhang": 2}
    return hk.make_hull("monohull", **keys, sheer_fore=1.6, sheer_aft=0.8, stem_rake=28, flare=7, rise_of_floor=0.6)


def axes():
    figure, (side, body) = panels([["From starboard", "From astern, heeled to starboard"]], 3.3, width_ratios=[2.6, 1])
    outline(side, seen(hull := ship(), 1))
    guide(side, (-4, 0), (47, 0))
    guide(side, (-4, 3), (45, 3), colour=WATER)
    for x, name in ((0, "Aft\nperpendicular"), (20, "Amidships"), (40, "Forward\nperpendicular")):
        guide(side, (x, -3), (x, 8))
        side.text(x, -3.3, name, ha="center", va="top", color=INK, size=9)
    side.text(42, -1, "Baseline", color=INK, size=9)
    axis(side, (0, 0), (9, 0), "x")
    axis(side, (0, 0), (0, 10), "z")
    dimension(side, (0, -2), (40, -2), "lpp", "above")
    turn = np.radians(20)
    heeled = np.array([[-np.cos(turn), np.sin(turn)], [np.sin(turn), np.cos(turn)]])  # from y and z to the page
    outline(body, shapely.transform(hk.hull_section(hull, 20), lambda points: points @ heeled))
    guide(body, (-6, 2.8), (7, 2.8), colour=WATER)
    guide(body, (0, 0), (0, 8))
    axis(body, (0, 0), (6, 0) @ heeled, "y")
    axis(body, (0, 0), (0, 8.5) @ heeled, "z")
    body.text(1.2, 7, "heel", ha="center", **KEY)
    body.text(-4.5, -1.2, "Port", color=INK, size=9)
    body.text(3, -1.9, "Starboard", color=INK, size=9)
    return figure


def drafts():
    figure, (side,) = panels([["Trimmed by the stern: trim = draft_aft − draft_fore"]], 2.7)
    outline(side, seen(ship(), 1))
    guide(side, (-4, 0), (45, 0))
    guide(side, (-4, 4.2), (44, 1.8), colour=WATER)
    guide(side, (-3, 2), (40, 2))
    for x, draft, key in ((0, 4, "draft_aft"), (20, 3, "draft"), (40, 2, "draft_fore")):
        guide(side, (x, -1), (x, 7.5))
        dimension(side, (x, 0), (x, draft), "")
        side.text(x, -1.5, key, ha="center", **KEY)
    guide(side, (-3, 4), (0, 4))
    dimension(side, (-3, 2), (-3, 4), "trim", "left")
    dimension(side, (24, 2.8), (24, 5.55), "freeboard", "right")
    return figure


def form_monohull():
    layout = [["Profile", "Midship section"], ["Design waterline", "Midship section"]]
    figure, (side, body, plan) = panels(layout, 4.6, width_ratios=[2.1, 1])
    outline(side, seen(hull := ship(), 1))
    guide(side, (-3, 3), (44, 3), colour=WATER)
    guide(side, (-3, 5.5), (44, 5.5))
    for x in (0, 40):
        guide(side, (x, -2), (x, 8))
    dimension(side, (0, -1.5), (40, -1.5), "lpp", "below")
    dimension(side, (-2, 8), (0, 8), "stern_overhang")
    pointer(side, (-1.9, 5.9), "sheer_aft", (50, 16))
    pointer(side, (41.5, 6.4), "sheer_fore", (-25, 22))
    pointer(side, (40.7, 4.3), "stem_rake", (-40, 2))
    pointer(side, (-1.9, hk.hull_section(hull, -1.9).bounds[1]), "transom_immersion", (40, 13))
    outline(plan, hk.waterplane(hull))
    guide(plan, (-3, 0), (44, 0))
    pointer(plan, (38, 0.3), "entrance_angle", (-8, 42))
    dimension(plan, (0, -6), (float(hk.hydrostatic_table(hull, 3).lcb[0]), -6), "lcb and lcf are from x = 0", "below")
    outline(body, hk.hull_section(hull, 20))
    guide(body, (-6, 3), (6, 3), colour=WATER)
    guide(body, (-6, 0), (6, 0))
    guide(body, (0, 0), (4.5, 0.6), (4.5, 5.5))
    dimension(body, (-4.5, 3), (4.5, 3), "beam")
    dimension(body, (-5.6, 0), (-5.6, 5.5), "depth", "left")
    dimension(body, (-1, 0), (-1, 3), "draft", "right")
    pointer(body, (4.5, 0.3), "rise_of_floor", (-12, -22))
    pointer(body, (4.65, 5), "flare", (8, 26))
    pointer(body, (0, 5.65), "camber", (-10, 20))
    return figure


def form_chine():
    figure, (side, body) = panels([["Profile", "Midship section"]], 2.9, width_ratios=[2, 1])
    keys = {"deadrise": 18, "chine_beam": 3.6, "chine_height": 1.5, "stem_rake": 40, "sheer_fore": 0.5}
    hull = hk.make_hull("chine", lpp=12, beam=3.75, depth=2, draft=0.8, **keys)
    outline(side, seen(hull, 1))
    net = Net.of_surface(hull.surface)
    chine = net.grid(np.linspace(0, net.along.end, 60), np.array([1.0]))[:, 0]
    side.plot(chine[:, 0], chine[:, 2], color=INK, lw=0.9)
    guide(side, (-0.5, 0.8), (14, 0.8), colour=WATER)
    guide(side, (-0.5, 0), (14, 0))
    guide(side, (6, 2), (14, 2))
    dimension(side, (0, -0.5), (12, -0.5), "lpp", "below")
    dimension(side, (13.8, 0), (13.8, 1.5), "chine_height", "right")
    dimension(side, (13.8, 2), (13.8, 2.5), "sheer_fore", "right")
    pointer(side, (12.9, 1.9), "stem_rake", (-25, 35))
    pointer(side, (0, 0.3), "transom_deadrise, transom_chine_beam", (12, 22))
    outline(body, hk.hull_section(hull, 6))
    guide(body, (-2.4, 0.8), (2.4, 0.8), colour=WATER)
    guide(body, (-2.4, 0), (2.4, 0))
    dimension(body, (-1.875, 0.8), (1.875, 0.8), "beam")
    dimension(body, (-1.8, -0.35), (1.8, -0.35), "chine_beam", "below")
    for y in (-1.8, 1.8):
        guide(body, (y, -0.4), (y, 0.6))
    pointer(body, (1.1, 0.15), "deadrise", (30, 0))
    dimension(body, (-2.5, 0), (-2.5, 2), "depth", "left")
    return figure


def form_barge():
    layout = [["Profile", "Section"], ["Plan", "Section"]]
    figure, (side, body, plan) = panels(layout, 4.6, width_ratios=[3, 1])
    keys = {"bow_rake_length": 9, "bow_rake_height": 3, "bow_taper_length": 12, "bow_width": 6, "bilge_radius": 1.2}
    keys |= {"stern_rake_length": 6, "stern_rake_height": 2, "wells": [{"x": [12, 18], "y": [-2, 2]}]}
    hull = hk.make_hull("barge", lpp=40, beam=12, depth=4.5, **keys)
    outline(side, seen(hull, 1))
    guide(side, (-1, 0), (41, 0))
    dimension(side, (0, 5.5), (40, 5.5), "lpp")
    dimension(side, (31, -1), (40, -1), "bow_rake_length", "below")
    dimension(side, (0, -1), (6, -1), "stern_rake_length", "below")
    dimension(side, (41, 0), (41, 3), "bow_rake_height", "right")
    dimension(side, (-1, 0), (-1, 2), "stern_rake_height", "left")
    outline(plan, hk.waterplane(hull, 4))
    outline(plan, shapely.box(12, -2, 18, 2), "white")
    dimension(plan, (28, -7), (40, -7), "bow_taper_length", "below")
    dimension(plan, (41, -3), (41, 3), "bow_width", "right")
    dimension(plan, (-1, -6), (-1, 6), "beam", "left")
    pointer(plan, (18, 0), "wells", (20, 0))
    outline(body, hk.hull_section(hull, 22))
    dimension(body, (0, 0), (0, 4.5), "depth", "right")
    pointer(body, (5.65, 0.35), "bilge_radius", (-15, -25))
    return figure


def form_catamaran():
    figure, (side, body) = panels([["Profile", "Midship section"]], 2.6, width_ratios=[1.9, 1])
    pair = {"spacing": 7, "wet_deck": 2.6, "bridge_x": [3, 22]}
    hull = hk.make_hull("monohull", lpp=28, beam=2.8, depth=3.6, draft=1.4, cb=0.5, sheer_fore=0.5, catamaran=pair)
    outline(side, seen(hull, 1))
    outline(side, shapely.box(3, 2.6, 22, 3.6), "none", dashes="--")
    guide(side, (-1, 1.4), (30, 1.4), colour=WATER)
    dimension(side, (3, 4.8), (22, 4.8), "bridge_x")
    dimension(side, (0, -1), (28, -1), "lpp", "below")
    outline(body, hk.hull_section(hull, 14))
    guide(body, (-5.5, 1.4), (5.5, 1.4), colour=WATER)
    guide(body, (-5.5, 0), (5.5, 0))
    dimension(body, (-3.5, -0.6), (3.5, -0.6), "spacing", "below")
    dimension(body, (-1.3, 0), (-1.3, 2.6), "wet_deck", "right")
    dimension(body, (2.1, 1.4), (4.9, 1.4), "beam")
    return figure


def table_layouts():
    titles = ["Half-breadths at waterlines", "Heights at buttocks", "Points, from keel to deck edge"]
    figure, views = panels([titles], 3.3)
    angles = np.linspace(0, np.pi / 2, 200)
    y, z = 2.5 * np.sin(angles) ** 0.75, 0.3 + 2.1 * (1 - np.cos(angles) ** 0.75)
    for view in views:
        view.plot(y, z, color=INK)
        guide(view, (0, 2.8), (0, 0), (3, 0))
    for level in (0.8, 1.3, 1.8):
        dimension(views[0], (0, level), (np.interp(level, z, y), level), f"column {level}")
    pointer(views[0], (0, 0.3), "keel_z", (45, -10))
    pointer(views[0], (2.5, 2.4), "deck_y, deck_z", (-20, 12))
    for buttock in (1.0, 1.6, 2.2):
        dimension(views[1], (buttock, 0), (buttock, np.interp(buttock, y, z)), "")
        views[1].text(buttock, -0.15, f"B {buttock}", ha="center", **KEY)
    for number, at in enumerate((0, 35, 75, 115, 160, 199), 1):
        spot(views[2], (y[at], z[at]), f"{number}", (-10, 8))
    pointer(views[2], (y[75], z[75]), "a row: x, y, z", (8, -22))
    return figure


def net_labels():
    figure, (side, body) = panels([["From the side", "One column, and its section"]], 3.3, width_ratios=[2.7, 1])
    points = np.array(
        [
            [(0, 0, 0.2), (0, 1.7, 0.6), (-0.2, 2.0, 1.0), (-0.4, 2.1, 1.6), (-0.6, 2.1, 2.2)],
            [(4, 0, 0), (4, 1.9, 0.5), (4, 2.4, 0.9), (4, 2.6, 1.5), (4, 2.5, 2.1)],
            [(7.5, 0, -0.1), (7.6, 1.6, 0.5), (7.7, 2.0, 1.0), (7.8, 2.3, 1.6), (7.9, 2.4, 2.2)],
            [(10, 0, -0.1), (10.2, 0.8, 0.8), (10.4, 1.0, 1.3), (10.6, 1.3, 1.9), (10.9, 1.7, 2.5)],
            [(11, 0, 0.6), (11.5, 0, 1.3), (11.8, 0, 1.7), (12.1, 0, 2.2), (12.6, 0, 2.8)],
        ]
    )
    net = Net(points, Run(5), Run(5, (1,)))
    shell = net.grid(np.linspace(0, 1, 60), np.linspace(0, 2, 41))
    outline(side, shapely.Polygon(np.vstack([shell[:, 0], shell[-1], shell[::-1, -1], shell[0, ::-1]])[:, ::2]))
    side.plot(*shell[:, 20, ::2].T, color=INK)
    for lines in (points[..., ::2], points[..., ::2].swapaxes(0, 1)):
        side.add_collection(LineCollection(lines, colors=WATER, linewidths=0.8))
    side.plot(*points[..., ::2].reshape(-1, 2).T, "o", color=WATER, ms=4)
    for number in range(5):
        pointer(side, points[number, -1, ::2], f"column {number + 1}", (0, 18))
        pointer(side, points[0, number, ::2], f"row {number + 1}", (-14, 0))
    pointer(side, shell[22, 20, ::2], "knuckles = [2] makes row 2 a chine", (0, -42))
    section = Net(np.array([points[1], points[1]]), Run(2), net.around).grid(np.zeros(1), np.linspace(0, 2, 41))[0]
    body.plot(*section[:, 1:].T, color=INK, lw=1.5)
    body.plot(*points[1, :, 1:].T, "o-", color=WATER, lw=0.8, ms=4)
    pointer(body, points[1, 3, 1:], "control point", (-25, 14))
    pointer(body, section[28, 1:], "surface", (-30, 0))
    pointer(body, points[1, 1, 1:], "knuckle", (6, -18))
    return figure


def gz_areas():
    figure = Figure((10, 4.2), layout="constrained")
    view = figure.subplots()
    hull, heels, flooding = ship(), np.arange(0.0, 91), 52
    afloat = hk.hydrostatic_table(hull, 3)
    gm = 0.55
    cog = afloat.lcb[0], 0, afloat.kmt[0] - gm
    gz = hk.gz_curve(hull, afloat.displacement[0], cog, heels).gz
    peak, vanishing = int(gz.argmax()), np.interp(0, -gz[gz.argmax() :], heels[gz.argmax() :])
    view.plot(heels, gz, color=INK)
    view.axhline(0, color="grey", lw=0.7)
    view.fill_between(heels[:31], gz[:31], color="#cfe3f4")
    view.fill_between(heels[30:41], gz[30:41], color="#9cc7e8")
    view.text(21, 0.04, "Area to 30°", color=INK, ha="center")
    view.text(35, 0.04, "Area from\n30° to 40°", color=INK, ha="center")
    guide(view, (0, 0), (57.3, gm), (57.3, 0))
    pointer(view, (57.3, gm), "GM: the first slope, read at 57.3°", (10, 0))
    pointer(view, (peak, gz[peak]), "maximum GZ, and its angle", (-35, 38))
    view.plot([flooding] * 2, [0, gz[flooding]], color=RED, lw=0.9)
    pointer(view, (flooding, 0), "downflooding angle: an opening goes under", (-12, -20))
    pointer(view, (vanishing, 0), "angle of vanishing\nstability", (6, 36))
    view.set(xlabel="Heel (°)", ylabel="GZ (m)", xlim=(0, 90), ylim=(-0.12, 0.62))
    return figure


def tank_box():
    figure, (side, body) = panels([["Profile", "Section, from ahead"]], 3.1, width_ratios=[1.7, 1])
    outline(side, seen(hull := ship(), 1))
    outline(side, shapely.box(14, 0, 22, 3.5), "#9cc7e8", RED)
    dimension(side, (14, -1.2), (22, -1.2), "x = [14, 22]", "below")
    section, box = hk.hull_section(hull, 18), shapely.box(1.5, 0, 6, 3.5)
    outline(body, section)
    outline(body, tank := section & box, "white")
    outline(body, tank & shapely.box(0, 0, 6, 2.1), "#9cc7e8")
    outline(body, box, "none", RED, "--")
    guide(body, (0, -0.5), (0, 6.2))
    dimension(body, (1.5, -0.5), (6, -0.5), "y = [1.5, 6]", "below")
    dimension(body, (6.5, 0), (6.5, 3.5), "z = [0, 3.5]", "right")
    dimension(body, (1.1, tank.bounds[1]), (1.1, 2.1), "sounding", "left")
    dimension(body, (1.1, 2.1), (1.1, 3.5), "ullage", "left")
    return figure


FIGURES = (
    axes, drafts, form_monohull, form_chine, form_barge, form_catamaran, table_layouts, net_labels, gz_areas, tank_box,
)  # fmt: skip

if __name__ == "__main__":
    for draw in FIGURES:
        draw().savefig(PICTURES / f"{draw.__name__.replace('_', '-')}.png", dpi=100, bbox_inches="tight")
