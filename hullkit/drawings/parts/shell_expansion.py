"""The shell expansion: x stays true, and each section's girth from the keel is laid off upright."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.drawings import furniture
from hullkit.drawings.layers import BASELINE, HIDDEN_BULKHEADS, HIDDEN_DECKS, HULL, WATERLINE
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, TEXT, Layer, Sheet, best_fit
from hullkit.hydrostatics.particulars import particulars
from hullkit.workshop.pieces import Piece, chained, joined_pieces
from hullkit.workshop.plates import Plate, Yard
from hullkit.workshop.skin import in_well

SEAMS, FRAMES = Layer("SEAMS", weight=35), Layer("FRAMES", (140, 140, 140), 13)
_STATIONS = 200


@dataclass(frozen=True, eq=False)
class Girths:
    x: Floats
    sections: list[shapely.LineString]

    @classmethod
    def of(cls, shell: Piece, also: Sequence[float] = ()) -> "Girths":
        aft, fore = shell.points[:, 0].min(), shell.points[:, 0].max()
        x = np.union1d(aft + (fore - aft) * (1 - np.cos(np.linspace(0.005, np.pi - 0.005, _STATIONS))) / 2, also)
        found = {}
        for at in x.tolist():
            if lines := chained(shell.level(shell.points[:, 0] - at, shell.points[:, 1:])):
                lines = [
                    line[:: 1 if tuple(line[0, ::-1].round(6)) < tuple(line[-1, ::-1].round(6)) else -1]
                    for line in lines
                ]
                points = np.concatenate(sorted(lines, key=lambda line: line[0, ::-1].round(6).tolist()))
                found[at] = shapely.LineString([(0.0, points[0, 1]), *points])  # from the centreplane, across a well
        return cls(np.array(list(found)), list(found.values()))

    @property
    def whole(self) -> Floats:
        return np.asarray(shapely.length(self.sections))

    def expanded(self, points: Floats) -> Floats:
        """x and girth, of points (n, 3) on the shell."""
        place = np.interp(points[:, 0], self.x, np.arange(len(self.x)))
        low, spots = np.minimum(place.astype(int), len(self.x) - 2), shapely.points(points[:, 1:])
        near, far = (shapely.line_locate_point(np.array(self.sections)[at], spots) for at in (low, low + 1))
        return np.column_stack([points[:, 0], near + (place - low) * (far - near)])


def outer_shell(yard: Yard) -> Piece:
    return joined_pieces([each for each in yard.sides[0].panels if not in_well(yard.hull, each)])


def shell_expansion(yard: Yard, plates: Sequence[Plate]) -> Sheet:
    """Of the port side, without the walls of wells."""
    hull, shell = yard.hull, outer_shell(yard)
    girths, stated = Girths.of(shell), particulars(hull)
    (aft, fore), tallest = girths.x[[0, -1]], float(girths.whole.max())
    foot = furniture.TITLE_HEIGHT + furniture.particulars_height(stated)
    paper, scale = best_fit((fore - aft, tallest), dict.fromkeys(PAPERS, (30, foot + 50)))
    (width, height), mm = PAPERS[paper], scale / 1000
    middle = (BINDING_MARGIN + width - MARGIN) / 2, (height + foot + 10) / 2
    sheet = Sheet(paper, scale, ((aft + fore) / 2 - middle[0] * mm, tallest / 2 - middle[1] * mm))
    furniture.frame(sheet)
    furniture.title_block(sheet, hull, "SHELL EXPANSION, PORT SIDE", stated)
    furniture.scale_bar(sheet, width - MARGIN - 10, MARGIN + foot + 4, furniture.title_width(paper) - 20)
    outline = shapely.Polygon([(aft, 0), *zip(girths.x, girths.whole, strict=True), (fore, 0)])
    sheet.area(outline, HULL)
    sheet.line([(aft - 4 * mm, 0), (fore + 4 * mm, 0)], BASELINE)
    shapes = []
    for plate in (each for each in plates if each.kind == "shell" and each.blank.piece.centre[1] >= 0):
        if in_well(hull, piece := plate.blank.piece):
            continue
        flat = girths.expanded(piece.points[used := np.unique(piece.rim)])
        lines = chained(flat[np.searchsorted(used, piece.rim)])
        for line in lines:
            sheet.area(shapely.LineString(line), SEAMS, 0.05 * mm)
        shapes.append((plate, shapely.make_valid(shapely.Polygon(max(lines, key=len)), method="structure")))
    for plate, shape in shapes:
        short = plate.name.removeprefix("Shell ")
        names = ([f"{short}, {1000 * plate.thickness:g} mm"] if plate.thickness else []) + [short]
        next((words for words in names if shape.area and sheet.name_inside(words, shape, TEXT)), None)
    clear = outline - sheet.lettering()
    walls = [(wall.x, HIDDEN_BULKHEADS) for wall in yard.arrangement.bulkheads]
    for x, layer in [*((at, FRAMES) for axis, at in yard.planes.values() if axis == 0), *walls]:
        sheet.area(shapely.LineString([(x, 0), (x, tallest)]) & clear, layer)
    for name, (axis, x) in yard.planes.items():
        if axis == 0:
            sheet.label(f" {name} ", [(np.array([x, -4 * mm]), 0.0)], 2.0, TEXT)
    levels = [(deck.z, HIDDEN_DECKS) for deck in yard.arrangement.decks] + (
        [(hull.draft or 0.0, WATERLINE)] if hull.draft else []
    )
    for z, layer in levels:
        segments = shell.level(shell.points[:, 2] - z, shell.points)
        for line in chained(girths.expanded(segments.reshape(-1, 3)).reshape(-1, 2, 2)):
            sheet.area(shapely.LineString(line) - sheet.lettering(), layer, 0.05 * mm)
    words = "Girths are from the keel. This is no pattern: its area is less than the shell's. The blue line is the DWL."
    sheet.text(words, ((aft + fore) / 2, tallest + 10 * mm), 2.5)
    return sheet
