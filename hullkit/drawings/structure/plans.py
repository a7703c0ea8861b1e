"""The construction profile and decks, and the shell's expansion with its thicknesses."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
import shapely
from manifold3d import CrossSection
from shapely.affinity import translate

from hullkit.arrays import Floats
from hullkit.drawings import furniture
from hullkit.drawings.layers import CENTRELINE
from hullkit.drawings.sheet import BINDING_MARGIN, TABLES, TEXT, Sheet
from hullkit.drawings.structure.sheets import BEYOND, PLATING, SEAMS, STIFFENERS, WEBS, opened, size_words
from hullkit.geometry.meshes.decks import as_area
from hullkit.structure.model import Model
from hullkit.structure.parts import Bars, Panel
from hullkit.structure.skins import Run, Skin, others
from hullkit.structure.surfaces import LIGHTENED, Surface

_GAP, _FOOT = 26.0, 100.0  # mm: between views, and kept for the title block
_PRIMARY = "web", "girder", "pillar"
_MOST_ROWS = 14


def _seen(skin: Skin, axis: int) -> shapely.Geometry:
    """Without the teeth of its triangles."""
    gap = 2e-3 * float(np.ptp(skin.bounds[:, 0])) + 1e-3 if skin else 1e-3
    corners = skin.corners[np.abs(skin.products[:, axis]) > 1e-10][..., others(axis)]
    (x1, y1), (x2, y2) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    corners = np.where((x1 * y2 > x2 * y1)[:, None, None], corners, corners[:, ::-1]).round(4)
    return (
        as_area(CrossSection(list(corners)))
        .buffer(gap, join_style="mitre")
        .buffer(-gap, join_style="mitre")
        .simplify(gap / 2)
    )


def _frame_scale(sheet: Sheet, model: Model, origin: Floats, y: float) -> None:
    numbered = model.grid.numbered
    every = next(
        step for step in (1, 2, 5, 10, 20, 50, 100) if step * model.grid.frames.spacing > 9 * sheet.mm or step == 100
    )
    for number, x in numbered.items():
        sheet.line(origin + np.array([(x, y), (x, y - (1 if number % every else 2.5) * sheet.mm)]), TABLES)
        if number % every == 0:
            sheet.text(str(number), origin + np.array([x, y - 5 * sheet.mm]), 2.0)


def _draw_runs(sheet: Sheet, bars: list[Bars], place: Callable[[Floats], Floats]) -> None:
    for each in bars:
        for run in each.runs:
            if (points := run.in_space(run.points))[:, 1].max() > -1e-3:
                sheet.line(place(points), WEBS if each.kind in _PRIMARY else STIFFENERS)


def _letter(sheet: Sheet, panel: Panel, shape: shapely.Geometry, bars: list[Bars]) -> None:
    """Its thickness and its stiffening, or as much of that as there is room for."""
    words = [size_words(panel), *(size_words(each) for each in bars if each.name.startswith(f"{panel.name}:"))]
    for part in shapely.get_parts(shape):
        any(sheet.name_inside(", ".join(words[:count]), part, TEXT) for count in range(len(words), 0, -1))


def _cleared(sheet: Sheet) -> Sheet:
    """With no stiffener drawn through a word."""
    words, lines = sheet.lettering(), sheet.lines[:]
    shapely.prepare(words)
    for at, (points, layer) in enumerate(lines):
        if layer in (STIFFENERS, WEBS) and words.intersects(line := shapely.LineString(points)):
            first, *rest = map(shapely.get_coordinates, shapely.get_parts(line - words))
            sheet.lines[at] = first if len(first) else points[[0, 0]], layer  # in its place, since blocks go by number
            sheet.lines += [(each, layer) for each in rest]
    return sheet


def _profile(sheet: Sheet, model: Model, origin: Floats) -> None:
    """Her centreplane, with the framing of her port side beyond."""
    for panel in (each for each in model.panels if each.surface.role != "bracket"):
        for run in panel.skin.runs(1, model.grid.centre + 0.011):
            sheet.line(origin + run.points, WEBS if panel.surface.role in LIGHTENED else PLATING)
    outer = [
        each for each in model.bars if each.surface.facing == 1 and each.surface.role not in ("wall", "bottom girder")
    ]
    _draw_runs(
        sheet, [*outer, *(each for each in model.bars if each.kind == "pillar")], lambda points: origin + points[:, ::2]
    )
    for panel in (
        each for each in model.panels if each.surface.facing == 1 and each.surface.role not in ("wall", "bottom girder")
    ):
        shape = translate(_seen(panel.skin.split_at(1, 0.0)[1], 1), *origin)
        sheet.area(shape, SEAMS)
        _letter(sheet, panel, shape, outer)


def _deck(sheet: Sheet, model: Model, deck: Surface, origin: Floats) -> None:
    """Its port half, with what is under it."""
    bars, half = [each for each in model.bars if each.surface is deck], shapely.box(-1e4, 0, 1e4, 1e4)
    for each in bars:
        for run in each.runs:
            line = shapely.LineString(run.in_space(run.points)[:, :2])
            shape = line.buffer(0.8 * sheet.mm, 3) if each.kind == "pillar" else line
            sheet.area(translate(shape & half.buffer(1e-3), *origin), WEBS if each.kind in _PRIMARY else STIFFENERS)
    low, high = deck.skin.bounds[:, 2]
    for wall in {each.surface for each in model.panels if each.surface.facing != 2 and each.surface.outline}:
        (*_, foot), (_, left, top) = wall.skin.bounds
        if foot < high + 0.02 and top > low - 0.02 and left > -1e-3:
            level = min(max(low if deck.role == "bottom" else high, foot + 0.02), top - 0.02)
            for run in wall.skin.runs(2, level):
                sheet.area(
                    translate(run.line & half.buffer(1e-3), *origin), WEBS if "bulkhead" not in wall.role else BEYOND
                )
    for panel in (each for each in model.panels if each.surface is deck):
        shape = translate(_seen(panel.skin.split_at(1, 0.0)[1], 2), *origin)
        sheet.area(shape, PLATING)
        _letter(sheet, panel, shape, bars)
    sheet.line(origin + np.array([(deck.skin.bounds[0, 0], 0), (deck.skin.bounds[1, 0], 0)]), CENTRELINE)


def construction_plan(model: Model) -> Sheet:
    whole = Skin.joined(each.skin for each in model.panels).bounds
    roles = "deck", "inner deck", "tank top", "bottom"
    decks = sorted(
        {each.surface for each in model.panels if each.surface.role in roles}, key=lambda deck: (-deck.at, deck.name)
    )
    heights = [float(np.ptp(whole[:, 2])), *(max(0.0, float(deck.skin.bounds[1, 1])) for deck in decks)]
    spare = 30.0, _FOOT + _GAP * len(heights)
    sheet = opened(model, "CONSTRUCTION PROFILE AND DECKS", (float(np.ptp(whole[:, 0])), sum(heights)), spare, [])
    gap = (sheet.at(0, 584 - _FOOT)[1] - sum(heights)) / len(heights)
    x, top = sheet.at(425, 0)[0] - whole[:, 0].mean(), sheet.at(0, 584)[1] + gap / 3
    for deck, height in zip([None, *decks], heights, strict=True):
        top -= gap + height
        origin = np.array([x, top - (0.0 if deck else whole[0, 2])])
        if deck:
            _deck(sheet, model, deck, origin)
        else:
            _profile(sheet, model, origin)
        _frame_scale(sheet, model, np.array([x, top]), -sheet.mm)
        sheet.text(
            f"{deck.name}, port half".upper() if deck else "PROFILE", (x + whole[:, 0].mean(), top - 12 * sheet.mm), 3.5
        )
    return _cleared(sheet)


class _Girths:
    """Distances round the outer side of her port shell from the keel."""

    def __init__(self, model: Model, panels: list[Panel]) -> None:
        self.centre = model.grid.centre
        self.skins = {each: each.skin.split_at(1, self.centre)[1] for each in panels}
        whole = Skin.joined(self.skins.values())
        ends = np.concatenate([skin.bounds[:, 0] + [1e-3, -1e-3] for skin in self.skins.values() if skin])
        places = np.unique([*np.linspace(ends.min(), ends.max(), 81), *ends])
        self.lines = {x: line for x in places.tolist() if (line := self._line(whole, x))}

    @staticmethod
    def _line(whole: Skin, x: float) -> shapely.LineString | None:
        runs = sorted(whole.runs(0, x, 0.01), key=lambda run: run.points[0, 1])
        return shapely.LineString(np.vstack([run.points for run in runs])) if runs else None

    def outline(self, panel: Panel) -> shapely.Geometry:
        """Its parts at each station are joined to those that they overlap at the next."""
        rows = []
        for x, line in self.lines.items():
            runs = self.skins[panel].runs(0, x, 0.02 * line.length)
            rows.append(
                (
                    x,
                    sorted(
                        sorted(shapely.line_locate_point(line, shapely.points(run.points[[0, -1]]))) for run in runs
                    ),
                )
            )
        strips = [
            shapely.MultiPoint([(aft, one[0]), (aft, one[1]), (fore, other[1]), (fore, other[0])]).convex_hull
            for (aft, before), (fore, after) in pairwise(rows)
            for one in before
            for other in after
            if len(before) == len(after) == 1 or min(one[1], other[1]) > max(one[0], other[0])
        ]
        return shapely.union_all(strips, grid_size=1e-4)

    def laid(self, run: Run) -> Iterator[tuple[float, float]]:
        for x, line in self.lines.items():
            for point, _ in run.crossing(0, x)[:1]:
                if point[1] >= self.centre - 1e-3:
                    yield x, line.project(shapely.Point(point[1:]))


def plating_expansion(model: Model) -> Sheet | None:
    panels = [each for each in model.panels if each.surface.role in ("bottom", "side") and each.surface.facing]
    if not any(each.skin.bounds[1, 1] > model.grid.centre for each in panels):
        return None
    girths = _Girths(model, panels)
    x, lengths = np.array(list(girths.lines)), np.array([line.length for line in girths.lines.values()])
    sheet = opened(model, "PLATING OF THE SHELL, EXPANDED", (float(np.ptp(x)), float(lengths.max())), (30, 200), [])
    origin = sheet.at(425, 370) - [(x[0] + x[-1]) / 2, lengths.max() / 2]
    bars = [each for each in model.bars if any(each.surface is panel.surface for panel in panels)]
    for each in bars:
        for run in each.runs:
            points = list(girths.laid(run)) if run.axis else []
            if not run.axis and run.points[:, 0].max() > girths.centre:
                line = girths.lines[float(x[np.abs(x - run.at).argmin()])]
                along = (
                    shapely.line_locate_point(line, shapely.points(run.points))
                    * np.interp(run.at, x, lengths)
                    / line.length
                )
                points = [(run.at, along.min()), (run.at, along.max())]
            if len(points) > 1:
                sheet.line(origin + points, WEBS if each.kind in _PRIMARY else STIFFENERS)
    for panel in panels:
        sheet.area(shape := translate(girths.outline(panel), *origin), PLATING)
        if shape.area:
            _letter(sheet, panel, shape, [])
    _frame_scale(sheet, model, origin, -sheet.mm)
    sheet.text("PORT SIDE, BY GIRTH FROM THE KEEL", origin + np.array([(x[0] + x[-1]) / 2, -14 * sheet.mm]), 3.5)
    rows = [(each.name, size_words(each)) for each in bars]
    for at, first in enumerate(range(0, min(len(rows), 3 * _MOST_ROWS), _MOST_ROWS)):
        table = [("Member", "Size"), *rows[first : first + _MOST_ROWS]]
        furniture.table(sheet, "STIFFENING", table, (BINDING_MARGIN + 8 + 170 * at, 26), (60, 6), 1.7)
    return _cleared(sheet)
