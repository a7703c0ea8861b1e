"""The lines plan: sheer plan, half-breadth plan and body plan in projection, with the offsets that they show."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullkit.arrays import Floats, running_length
from hullkit.drawings import furniture
from hullkit.drawings.lines import Curve, Lines, crossings, hull_lines, on_centreplane, other_side, split_at
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, TEXT, Layer, Sheet, best_fit, text_width
from hullkit.drawings.station_names import station_names
from hullkit.geometry.bodies import TAKEN_AWAY
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import silhouette
from hullkit.hydrostatics.particulars import particulars

GRID = Layer("GRID", (140, 140, 140), 13)
BASELINES = Layer("BASELINE", weight=25)
CENTRELINES = Layer("CENTRELINE", weight=18, linetype="CENTER")
STATIONS = Layer("STATIONS", weight=25)
WATERLINES = Layer("WATERLINES", (0, 80, 170), 25)
DESIGN_WATERLINE = Layer("DESIGN_WATERLINE", (0, 80, 170), 50)
BUTTOCKS = Layer("BUTTOCKS", (0, 120, 60), 25)
DIAGONALS = Layer("DIAGONALS", (170, 50, 30), 18)
PROFILE = Layer("PROFILE", weight=50)
DECK = Layer("DECK_EDGE", weight=50)
KNUCKLES = Layer("KNUCKLES", weight=35)
APPENDAGES = Layer("APPENDAGES", weight=25)

# On the paper, in mm.
_SIDE, _BETWEEN, _HEADING, _NUMBERS = 8.0, 22.0, 16.0, 10.0
_LABEL = 2.0


def lines_plan(hull: Hull) -> Sheet:
    stated, title = particulars(hull), "LINES PLAN OF ONE DEMIHULL" if hull.catamaran else "LINES PLAN"
    title += " OF THE MAIN HULL" * any(body.role == "body" for body in hull.bodies) * (not hull.catamaran)
    fittings = [] if hull.moulded is hull else _appendage_outlines(hull)
    hull = on_centreplane(hull.single)
    lines, mirror = hull_lines(hull), other_side(hull)
    starboard = hull_lines(mirror) if mirror else None
    lines = replace(lines, diagonals=[]) if starboard else lines
    (aft, _, keel), (fore, _, top), half_beam = *hull.mesh.bounds, float(np.abs(hull.bounds[:, 1]).max())
    aft, keel = np.vstack([[aft, keel], *fittings]).min(axis=0)
    reach = max((line[:, 1].max() for diagonal in lines.diagonals for line in diagonal.curve), default=0.0)
    reach = max(0.0, -float(hull.bounds[0, 1])) if starboard else reach
    foot = furniture.TITLE_HEIGHT + furniture.particulars_height(stated)

    size = (fore - aft + 2 * half_beam, top - keel + half_beam + reach)
    beside = (2 * _SIDE + _BETWEEN, foot + 2 * (_HEADING + _NUMBERS))
    paper, scale = best_fit(size, dict.fromkeys(PAPERS, beside))
    width, height = PAPERS[paper]
    mm = scale / 1000
    spare_width = width - BINDING_MARGIN - MARGIN - beside[0] - size[0] / mm
    spare_height = height - 2 * MARGIN - beside[1] - size[1] / mm
    tables_height = foot + min(0.5 * spare_height, max(0.0, 5.0 * len(lines.sections) + 22 - foot))
    air = (spare_height - (tables_height - foot)) / 3

    # The sheer plan lies on the hull's own x and z, so that a point picked in CAD reads true.
    left = BINDING_MARGIN + _SIDE + spare_width / 3
    sheet = Sheet(paper, scale, (aft - left * mm, top - (height - MARGIN - _HEADING - air) * mm))
    plan = _Plan(
        sheet,
        hull,
        lines,
        starboard,
        half_beam,
        names=dict(zip(lines.sections, station_names(hull, np.array(list(lines.sections))), strict=True)),
        plan_centre=keel - (_NUMBERS + _HEADING + air) * mm - half_beam,
        body_centre=fore + (_BETWEEN + spare_width / 3) * mm + half_beam,
    )
    furniture.frame(sheet)
    furniture.title_block(sheet, hull.name, title, stated)
    room = furniture.title_width(paper)
    furniture.scale_bar(sheet, width - MARGIN - 10, MARGIN + foot + 4, room - 20)
    plan.sheer_plan()
    for line in fittings:
        sheet.line(line, APPENDAGES)
    plan.half_breadth_plan(reach)
    plan.body_plan()
    plan.offset_tables(width - BINDING_MARGIN - MARGIN - room, tables_height)
    return sheet


def _appendage_outlines(hull: Hull) -> Curve:
    """As they are seen from abeam."""
    moulded, outlines = hull.moulded.mesh.solid, {}
    for body in hull.bodies[len(hull.moulded.bodies) :]:
        solid = body.mesh.solid ^ moulded if body.role in TAKEN_AWAY else body.mesh.solid - moulded
        shape = silhouette(solid, 1).simplify(1e-5 * hull.lpp)
        outlines[tuple(np.round(shape.bounds, 4))] = shapely.get_rings(shapely.get_parts(shape))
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

    def sheer_plan(self) -> None:
        sheet, lines, mm = self.sheet, self.lines, self.sheet.mm
        (aft, _, keel), (fore, _, top), half_beam = *self.hull.mesh.bounds, self.half_beam
        sheet.text("SHEER PLAN", ((aft + fore) / 2, top + 9 * mm), 4)
        self._station_grid(keel, top, keel - 4.5 * mm)
        body = (self.body_centre - half_beam, self.body_centre + half_beam)
        base = 0.0 if keel <= 0.02 * (top - keel) and top > 0 else keel
        for z in dict.fromkeys([base, *([self.hull.draft] if self.hull.draft is not None else []), *lines.waterlines]):
            layer = BASELINES if z == base else DESIGN_WATERLINE if z == self.hull.draft else GRID
            for start, end in ((aft, fore), body):
                sheet.line([(start - 2 * mm, z), (end + 2 * mm, z)], layer)
            sheet.label(self._waterline_name(z), [(np.array([(fore + body[0]) / 2, z]), 0.0)], _LABEL, TEXT)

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
        sheet.text(below, (fore + 4 * mm, self.plan_centre - max(reach / 2, 5 * mm)), 3, "left", layer=DIAGONALS)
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
            labelled.append((self._waterline_name(z), self._draw([line + centre for line in curve], layer), WATERLINES))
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
        sheet.text("BODY PLAN", (self.body_centre, top + 9 * mm), 4)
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

    def offset_tables(self, width: float, height: float) -> None:
        """The half-breadths and the heights, side by side along the foot of the sheet."""
        lines, slack = self.lines, 1e-7 * self.hull.lpp

        def along(curve: Curve, axis: int) -> list[list[float]]:
            return [crossings(curve, x, axis, slack) for x in self.names]

        def across(side: Lines, value: float, flipped: bool) -> list[list[float]]:
            curves = ([line[:, ::-1] if flipped else line for line in curve] for curve in side.sections.values())
            return [crossings(curve, value, 1, slack) for curve in curves]

        def breadths(side: Lines) -> dict[str, list[list[float]]]:
            own = {self._waterline_name(z): across(side, z, True) for z, curve in side.waterlines.items() if curve}
            return own | {"DECK": along(side.deck_edge, 1)}

        heights = {"KEEL": along(lines.profile, 1)} | {f"B {y:g}": across(lines, y, False) for y in lines.buttocks}
        port = ", PORT" * bool(self.starboard)
        tables = {f"HALF-BREADTHS{port} (m)": (breadths(lines), max)}
        tables |= {"HALF-BREADTHS, STARBOARD (m)": (breadths(self.starboard), max)} if self.starboard else {}
        tables[f"HEIGHTS ABOVE BASELINE{port} (m)"] = (heights | {"DECK": along(lines.deck_edge, 2)}, min)
        cell = (
            min(22.0, (width - 6 - 6 * len(tables)) / sum(len(entries) + 1 for entries, _ in tables.values())),
            min(6.0, (height - 16) / (len(lines.sections) + 1)),
        )
        left = BINDING_MARGIN + 6
        for title, (entries, pick) in tables.items():
            rows = [["STATION", *entries]]
            for name, *found in zip(self.names.values(), *entries.values(), strict=True):
                rows.append([name, *(f"{pick(values):z.3f}" if values else "-" for values in found)])
            furniture.table(self.sheet, title, rows, (left, MARGIN + 6), cell)
            left += cell[0] * len(rows[0]) + 6

    def _waterline_name(self, z: float) -> str:
        return "DWL" if z == self.hull.draft else f"WL {z:.4g}" if z else "BASE"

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
