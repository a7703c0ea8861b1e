"""The lines plan: sheer plan, half-breadth plan and body plan in projection, with the offsets that they show."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullkit.arrays import Floats, running_length
from hullkit.drawings import furniture
from hullkit.drawings.lines import Curve, Lines, hull_lines, on_centreplane, other_side, split_at
from hullkit.drawings.lines_layout import BETWEEN, HEADING, NUMBERS, SIDE, fullest
from hullkit.drawings.offset_tables import offset_tables, waterline_name
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, TEXT, Layer, Sheet, text_width
from hullkit.drawings.station_names import station_names
from hullkit.geometry.bodies import TAKEN_AWAY
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import silhouette
from hullkit.hydrostatics.particulars import particulars

GRID = Layer("GRID", (140, 140, 140), 13)
BASELINES = Layer("BASELINE", weight=25)
CENTRELINES = Layer("CENTRELINE", weight=18, linetype="CENTER")
STATIONS = Layer("STATIONS", weight=25, curved=True)
WATERLINES = Layer("WATERLINES", (0, 80, 170), 25, curved=True)
DESIGN_WATERLINE = Layer("DESIGN_WATERLINE", (0, 80, 170), 50, curved=True)
BUTTOCKS = Layer("BUTTOCKS", (0, 120, 60), 25, curved=True)
DIAGONALS = Layer("DIAGONALS", (170, 50, 30), 18, curved=True)
PROFILE = Layer("PROFILE", weight=50, curved=True)
DECK = Layer("DECK_EDGE", weight=50, curved=True)
KNUCKLES = Layer("KNUCKLES", weight=35, curved=True)
TRANSOM = Layer("TRANSOM_TRUE_SHAPE", (120, 40, 140), 25, "DASHED")
APPENDAGES = Layer("APPENDAGES", weight=25)

# On the paper, in mm.
_LABEL = 2.0


def lines_plan(hull: Hull) -> Sheet:
    stated, title = particulars(hull), "LINES PLAN OF ONE DEMIHULL" if hull.catamaran else "LINES PLAN"
    if not hull.catamaran and any(body.role == "body" for body in hull.bodies):
        title += " OF THE MAIN HULL"
    fittings, end_on = _added_outlines(hull, 1), [] if hull.catamaran else _added_outlines(hull, 0)
    hull = on_centreplane(hull.single)
    lines, mirror = hull_lines(hull), other_side(hull)
    starboard = hull_lines(mirror) if mirror else None
    lines = replace(lines, diagonals=[]) if starboard else lines
    (aft, _, keel), (fore, _, top), half_beam = *hull.mesh.bounds, float(np.abs(hull.bounds[:, 1]).max())
    (aft, keel), (fore, top) = (
        pick(np.vstack([[aft, keel], [fore, top], *fittings]), axis=0) for pick in (np.min, np.max)
    )
    reach = max((line[:, 1].max() for diagonal in lines.diagonals for line in diagonal.curve), default=0.0)
    reach = max(0.0, -float(hull.bounds[0, 1])) if starboard else reach
    foot = furniture.TITLE_HEIGHT + furniture.particulars_height(stated)

    names = dict(zip(lines.sections, station_names(hull, np.array(list(lines.sections))), strict=True))
    tables = offset_tables(hull, lines, starboard, names)
    layout = fullest(np.array([fore - aft, half_beam + reach, 2 * half_beam, top - keel]), foot, list(tables.values()))
    (width, height), mm = PAPERS[layout.paper], layout.scale / 1000

    # The sheer plan lies on the hull's own x and z, so that a point picked in CAD reads true.
    left = BINDING_MARGIN + SIDE + (layout.width - SIDE - BETWEEN - (fore - aft) / mm) / 2
    sheet = Sheet(layout.paper, layout.scale, (aft - left * mm, top - (height - MARGIN - HEADING - layout.air) * mm))
    sheet.polylines = bool(hull.record.drawings and hull.record.drawings.polylines)
    body_centre = float(np.ceil(sheet.at(width, 0)[0] + np.ptp(layout.box[:, 0]) * layout.body / 2000))
    body = sheet.inset(layout.body, layout.box, (body_centre, float(keel + top) / 2 + 0.002 * layout.body))
    centre = keel - (NUMBERS + HEADING + layout.air) * mm - half_beam
    plan = _Plan(sheet, hull, lines, starboard, half_beam, names, centre, body_centre, float(keel))
    furniture.frame(sheet)
    furniture.title_block(sheet, hull, title, stated)
    furniture.scale_bar(sheet, width - MARGIN - 10, MARGIN + foot + 4, furniture.title_width(layout.paper) - 20)
    plan.sheer_plan()
    for line in fittings:
        sheet.line(line, APPENDAGES)
    plan.half_breadth_plan(reach)
    replace(plan, sheet=body).body_plan()
    for line in (each for each in end_on if np.abs(each[:, 0]).max() < 1.1 * half_beam):
        body.line(line + np.array([body_centre, 0.0]), APPENDAGES)
    start = BINDING_MARGIN + 6
    for words, rows in tables.items():
        furniture.table(sheet, words, rows, (start, MARGIN + 6), layout.cell)
        start += layout.cell[0] * len(rows[0]) + 6
    return sheet


def _added_outlines(hull: Hull, axis: int) -> Curve:
    """Of each further body and appendage. From abeam all are seen; end on, only those that hang below the hull."""
    outlines = {}
    for body in hull.added:
        if axis or (body.mesh.bounds[0, 2] < hull.bare.bounds[0, 2] and body.role in ("body", "keel", "bulb", "skeg")):
            bare = hull.bare.mesh.solid
            shape = silhouette(body.mesh.solid ^ bare if body.role in TAKEN_AWAY else body.mesh.solid - bare, axis)
            outlines[tuple(np.round(shape.bounds, 4))] = shapely.get_rings(
                shapely.get_parts(shape.simplify(1e-5 * hull.lpp))
            )
    return [shapely.get_coordinates(ring) for rings in outlines.values() for ring in rings]


@dataclass(frozen=True)
class _Plan:
    sheet: Sheet
    hull: Hull
    lines: Lines
    starboard: Lines | None  # mirrored, where the sides differ
    half_beam: float
    names: dict[float, str]  # of the stations, by x
    plan_centre: float  # the sheet's y of the half-breadth plan's centreline
    body_centre: float  # the sheet's x of the body plan's centreline
    lowest: float  # of the hull and all that is added to it

    def sheer_plan(self) -> None:
        sheet, lines, mm = self.sheet, self.lines, self.sheet.mm
        (aft, _, keel), (fore, _, top) = self.hull.mesh.bounds
        sheet.text("SHEER PLAN", ((aft + fore) / 2, top + 9 * mm), 4)
        self._station_grid(keel, top, self.lowest - 4.5 * mm)
        self._waterline_grid(aft, fore, fore + 10 * mm)

        deck, knuckles = ([line[:, ::2] for line in curve] for curve in (lines.deck_edge, lines.knuckles))
        drawn = self._draw(lines.profile, PROFILE) + self._draw(deck, DECK) + self._draw(knuckles, KNUCKLES)
        for curve in lines.buttocks.values():
            drawn += self._draw(curve, BUTTOCKS)
        for y, curve in lines.buttocks.items():
            self._label_ends(f"B {y:g}", curve, BUTTOCKS, drawn)

    def half_breadth_plan(self, reach: float) -> None:
        sheet, lines, mm = self.sheet, self.lines, self.sheet.mm
        (aft, fore), half_beam = self.hull.mesh.bounds[:, 0], self.half_beam
        centre = np.array([0.0, self.plan_centre])
        sheet.text("HALF-BREADTH PLAN", ((aft + fore) / 2, self.plan_centre + half_beam + 9 * mm), 4)
        self._station_grid(self.plan_centre - reach, self.plan_centre + half_beam, self.plan_centre - reach - 4.5 * mm)
        for y in [0.0, *lines.buttocks]:
            level = self.plan_centre + y
            sheet.line([(aft - 2 * mm, level), (fore + 2 * mm, level)], GRID if y else CENTRELINES)
            sheet.label(f"B {y:g}" if y else "CL", [(np.array([fore + 9 * mm, level]), 0.0)], _LABEL, TEXT)
        below = "STARBOARD" if self.starboard else "DIAGONALS"
        sheet.text(
            below,
            (fore + 4 * mm, self.plan_centre - max(reach / 2, 5 * mm)),
            3,
            "left",
            layer=DIAGONALS,
            room=BETWEEN - 4,
        )
        if other := self.starboard:
            kinds = [(other.deck_edge, DECK), (other.knuckles, KNUCKLES)]
            kinds += [
                (curve, DESIGN_WATERLINE if z == self.hull.draft else WATERLINES)
                for z, curve in other.waterlines.items()
            ]
            for curve, layer in kinds:
                self._draw([line[:, :2] * [1, -1] + centre for line in curve], layer)

        deck = [line[:, :2] + centre for line in lines.deck_edge]
        drawn = self._draw(deck, DECK) + self._draw([line[:, :2] + centre for line in lines.knuckles], KNUCKLES)
        labelled = []
        for z, curve in sorted(lines.waterlines.items(), key=lambda item: item[0] != self.hull.draft):
            layer = DESIGN_WATERLINE if z == self.hull.draft else WATERLINES
            labelled.append(
                (waterline_name(self.hull, z), self._draw([line + centre for line in curve], layer), WATERLINES)
            )
        for number, diagonal in enumerate(lines.diagonals, 1):
            curve = self._draw([line * [1, -1] + centre for line in diagonal.curve], DIAGONALS)
            labelled.append((f"D{number}", curve, DIAGONALS))
        drawn += [line for _, curve, _ in labelled for line in curve]
        for words, curve, layer in [*labelled, ("DECK", deck, TEXT)]:
            self._label_ends(words, curve, layer, drawn)

    def body_plan(self) -> None:
        sheet, lines, mm = self.sheet, self.lines, self.sheet.mm
        (keel, top), half_beam = self.hull.mesh.bounds[:, 2], self.half_beam
        centre, midship = np.array([self.body_centre, 0.0]), self.hull.midship
        top = max([top, *(line[:, 1].max() - 3 * mm for line in lines.transom)])
        sheet.text("BODY PLAN", (self.body_centre, top + 15 * mm), 4)
        sheet.text(f"Scale 1:{sheet.scale:g}", (self.body_centre, top + 9 * mm))
        self._waterline_grid(
            self.body_centre - half_beam, self.body_centre + half_beam, self.body_centre - half_beam - 10 * mm
        )
        for y in sorted([0.0, *lines.buttocks, *(-y for y in lines.buttocks)], key=abs):
            x = self.body_centre + y
            sheet.line([(x, keel - 2 * mm), (x, top + 2 * mm)], GRID if y else CENTRELINES)
            sheet.label(f"B {abs(y):g}" if y else "CL", [(np.array([x, keel - 4.5 * mm]), 0.0)], _LABEL, TEXT)
        for side, words in zip((-1, 1), ("STARBOARD", "PORT") if self.starboard else ("AFT", "FORWARD"), strict=True):
            sheet.text(words, (self.body_centre + side * half_beam / 2, keel - 10 * mm), room=0.9 * half_beam / mm)

        drawn = []
        for own, side in ((lines, 1), (self.starboard, -1)) if self.starboard else ():
            for curve, layer in ((own.deck_edge, DECK), (own.knuckles, KNUCKLES)):
                drawn += self._draw([line[:, 1:] * [side, 1] + centre for line in curve], layer)
        for curve, layer in () if self.starboard else ((lines.deck_edge, DECK), (lines.knuckles, KNUCKLES)):
            pieces = [piece for line in curve for piece in split_at(line, midship)]
            sides = [1 if piece[:, 0].mean() > midship else -1 for piece in pieces]
            drawn += self._draw(
                [piece[:, 1:] * [side, 1] + centre for piece, side in zip(pieces, sides, strict=True)], layer
            )
        for line in self._draw([line * [-1, 1] + centre for line in lines.transom], TRANSOM):
            sheet.label(
                "TRANSOM, TRUE SHAPE",
                [(line[-2:].mean(axis=0) + np.array([-8, rise]) * mm, 0.0) for rise in (2.5, -2.5, -6)],
                _LABEL,
                TRANSOM,
            )
        sections = []
        for x, curve in lines.sections.items():
            amidships = abs(x - midship) < 1e-6 * self.hull.lpp
            for side in (-1, 1) if amidships or self.starboard else (1 if x > midship else -1,):
                half = self.starboard.sections[x] if self.starboard and side < 0 else curve
                sections.append((self.names[x], self._draw([line * [side, 1] + centre for line in half], STATIONS)))
                drawn += sections[-1][1]
        for number, diagonal in enumerate(lines.diagonals, 1):
            for side in (-1, 1):
                ends = np.array([diagonal.start, diagonal.end]) * [side, 1] + centre
                drawn += self._draw([ends], DIAGONALS)
            places = [(ends[1] + np.array([3.5, rise]) * mm, 0.0) for rise in (1.5, -1.5)]
            sheet.label(f"D{number}", places, _LABEL, DIAGONALS)
        for name, curve in sections:
            if curve:
                longest = max(curve, key=lambda line: running_length(line)[-1])
                sheet.label(name, self._beside(longest, _around(0.5, 0.03, 0.97), name), _LABEL, TEXT, curve, drawn)

    def _waterline_grid(self, start: float, end: float, names: float) -> None:
        (keel, top), draft, mm = self.hull.bounds[:, 2], self.hull.draft, self.sheet.mm
        base = 0.0 if keel <= 0.02 * (top - keel) and top > 0 else keel
        for z in dict.fromkeys([base, *([draft] if draft is not None else []), *self.lines.waterlines]):
            layer = BASELINES if z == base else DESIGN_WATERLINE if z == draft else GRID
            self.sheet.line([(start - 2 * mm, z), (end + 2 * mm, z)], layer)
            self.sheet.label(waterline_name(self.hull, z), [(np.array([names, z]), 0.0)], _LABEL, TEXT)

    def _station_grid(self, low: float, high: float, numbers: float) -> None:
        for x, name in self.names.items():
            self.sheet.line([(x, low - 2 * self.sheet.mm), (x, high + 2 * self.sheet.mm)], GRID)
            self.sheet.label(name, [(np.array([x, numbers]), 0.0)], 2.5, TEXT)

    def _draw(self, curve: Curve, layer: Layer) -> Curve:
        for line in curve:
            self.sheet.line(line, layer)
        return curve

    def _label_ends(self, words: str, curve: Curve, layer: Layer, drawn: Curve) -> None:
        """Label a lengthwise curve once in each body, as near its ends as there is room."""
        if not curve:
            return
        line = max(curve, key=lambda line: running_length(line)[-1])
        line = line if line[0, 0] < line[-1, 0] else line[::-1]
        fractions = _around(0.12, 0.02, 0.48)
        for places in (fractions, 1 - fractions):
            self.sheet.label(words, self._beside(line, places), _LABEL, layer, curve, drawn)

    def _beside(self, line: Floats, fractions: Floats, words: str = "") -> Iterator[tuple[Floats, float]]:
        """Places for a label just clear of a line, at fractions of its length: along the line, or level for `words`."""
        length, mm = running_length(line), self.sheet.mm
        for fraction in fractions:
            at = fraction * length[-1] + np.array([-3.0, 0.0, 3.0]) * mm
            before, point, after = np.column_stack([np.interp(at, length, line[:, axis]) for axis in (0, 1)])
            dx, dy = (after - before) * (1 if after[0] >= before[0] else -1)
            angle = np.arctan2(dy, dx)
            normal = np.array([-np.sin(angle), np.cos(angle)])
            if words:
                clear = abs(normal[0]) * text_width(words, _LABEL) / 2 + abs(normal[1]) * _LABEL / 2 + 0.6
                yield point + normal * clear * mm, 0.0
            elif abs(angle) < np.radians(80):  # not on a transom, which every curve shares
                yield point + normal * (_LABEL / 2 + 0.7) * mm, float(np.degrees(angle))


def _around(best: float, low: float, high: float) -> Floats:
    """Fractions from `low` to `high`, the nearest to `best` first."""
    fractions = np.linspace(low, high, 50)
    return fractions[np.argsort(np.abs(fractions - best), kind="stable")]
