"""Parts at full size, with what is cut, what is marked and what is written each on its own layer."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.arrays import Floats, running_length
from hullkit.drawings import furniture
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, SCALES, TEXT, Layer, Sheet
from hullkit.geometry.hull import Hull
from hullkit.workshop.marks import Mark, roomiest
from hullkit.workshop.moulds import Mould
from hullkit.workshop.nesting import Nesting
from hullkit.workshop.plates import Plate

CUT, MARK = Layer("CUT", weight=50), Layer("MARK", (0, 80, 170), 18)
ROLL, STOCK = Layer("MARK_ROLL", (170, 50, 30), 18, "DASHED"), Layer("STOCK", (140, 140, 140), 25)


class Part(NamedTuple):
    name: str
    caption: str
    shape: shapely.Geometry
    marks: Sequence[Mark]
    notes: Sequence[tuple[str, Floats]] = ()  # each at a point of its edge

    def moved(self, move: Callable[[Floats], Floats]) -> "Part":
        marks = [Mark(each.kind, each.name, move(each.points)) for each in self.marks]
        notes = [(words, move(point[None])[0]) for words, point in self.notes]
        return self._replace(shape=shapely.transform(self.shape, move), marks=marks, notes=notes)


def plate_part(plate: Plate, side: str = "") -> Part:
    """`side` is P or S for one of a pair."""
    count = "" if side else f", {plate.count:g} OFF" + (" (HALF MIRRORED)" if plate.handed else "")
    inner = shapely.line_merge(shapely.LinearRing(plate.outline) - plate.shape.boundary.buffer(1e-4))
    edge = [Mark("line", "", shapely.get_coordinates(own)) for own in shapely.get_parts(inner) if own.length > 0.01]
    return Part(f"{plate.name} {side}".strip(), plate.face + count, plate.shape, [*plate.marks, *edge])


def mould_part(mould: Mould) -> Part:
    bevels = [(f"{each.angle:+z.1f}°", np.array([each.y, each.z])) for each in mould.bevels]
    return Part(mould.name, f"x = {mould.x:z.3f}, FORWARD FACE", mould.shape, mould.marks, bevels)


def draw_part(sheet: Sheet, part: Part, height: float) -> None:
    """`height` is that of its lettering, in mm on the paper. A mark's name is left out if it has no room."""
    sheet.area(part.shape, CUT, 1e-5)
    for mark in part.marks:
        sheet.line(mark.points, ROLL if mark.kind == "roll" else MARK)
    main = max(shapely.get_parts(part.shape), key=lambda each: each.area)
    centre, radius = roomiest(main)
    chord = main & shapely.LineString(
        [(centre.real - 4 * radius, centre.imag), (centre.real + 4 * radius, centre.imag)]
    )
    room = 0.9 * min(2 * (centre.real - chord.bounds[0]), 2 * (chord.bounds[2] - centre.real)) / sheet.mm
    tall = min(1.5 * height, 0.45 * radius / sheet.mm)
    sheet.text(part.name, (centre.real, centre.imag + 0.9 * tall * sheet.mm), tall, room=room)
    if 0.6 * tall > 0.55 * height:
        sheet.text(part.caption, (centre.real, centre.imag - 0.6 * tall * sheet.mm), 0.6 * tall, room=room)
    for other in (each for each in shapely.get_parts(part.shape) if not each.equals(main)):
        middle, clear = roomiest(other)
        if clear > 1.5 * height * sheet.mm:
            sheet.text(part.name, (middle.real, middle.imag + 0.4 * clear), height, room=1.7 * clear / sheet.mm)
    inside, step = part.shape.buffer(-0.7 * height * sheet.mm), height * sheet.mm
    shapely.prepare(inside)
    for words, point in part.notes:
        own = min(shapely.get_parts(part.shape), key=shapely.Point(point).distance)
        middle = centre if own.equals(main) else roomiest(own)[0]
        way = np.array([middle.real, middle.imag]) - point
        sheet.label(
            words, [(point + count * step * way / np.hypot(*way), 0.0) for count in (3, 4, 5)], 0.8 * height, TEXT
        )
    lines = [each for each in part.marks if each.name and each.kind == "line"]
    named = [*(each for each in part.marks if each.kind != "line"), *lines[:: 1 + len(lines) // 9]]
    for mark in dict.fromkeys([*named, *(each for each in lines if each.name in ("DWL", "CL"))]):
        sheet.label(mark.name, _places(mark, step, inside), 0.8 * height, TEXT)


def _unit(ends: Floats) -> Floats:
    return np.asarray((ends[1] - ends[0]) / max(np.hypot(*(ends[1] - ends[0])), 1e-300))


def _places(mark: Mark, step: float, inside: shapely.Geometry) -> Iterator[tuple[Floats, float]]:
    """For its name: past an arrow's head, or along a line."""
    if mark.kind == "arrow":
        yield mark.points[1] + 1.8 * step * _unit(mark.points[:2]), 0.0
        return
    girth = running_length(mark.points)
    for share in (0.2, 0.8, 0.35, 0.65, 0.5):
        ends = np.column_stack(
            [np.interp(girth[-1] * share + np.array([-step, step]), girth, axis) for axis in mark.points.T]
        )
        x, y = way = (own := _unit(ends)) * (1 if own @ [1, 0.1] > 0 else -1)
        point = ends.mean(axis=0) + 0.7 * step * np.array([-y, x])
        if shapely.contains_xy(inside, point + np.outer([-0.45, 0.45], way) * step * len(mark.name)).all():
            yield point, float(np.degrees(np.arctan2(y, x)))


def lettering(parts: Sequence[Part]) -> float:
    """The height in metres that suits them."""
    return 0.022 * float(np.median([np.sqrt(part.shape.area) for part in parts]))


def shelved(sizes: Floats, width: float, gap: float) -> Floats:
    """The lower left corners of boxes (n, 2), set in rows from the top down. The first row's top is at 0."""
    corners, x, top, tallest = np.zeros_like(sizes), 0.0, 0.0, 0.0
    for index, (length, height) in enumerate(sizes.tolist()):
        if x and x + length > width:
            x, top, tallest = 0.0, top - tallest - gap, 0.0
        corners[index], x, tallest = (x, top - height), x + length + gap, max(tallest, height)
    return corners


def _sizes(parts: Sequence[Part]) -> Floats:
    return np.array([np.ptp(np.reshape(part.shape.bounds, (2, 2)), axis=0) for part in parts])


def _placed(part: Part, corner: Floats) -> Part:
    return part.moved(lambda points: points + corner - part.shape.bounds[:2])


def full_size(parts: Sequence[Part]) -> Sheet:
    """Side by side, on no paper."""
    sizes, height = _sizes(parts), lettering(parts)
    sheet = Sheet("A0", 1000 * height / 2.5, (0.0, 0.0))
    width = max(sizes[:, 0].max(), 1.6 * np.sqrt(sizes.prod(axis=1).sum()))
    for part, corner in zip(parts, shelved(sizes, width, 6 * height), strict=True):
        draw_part(sheet, _placed(part, corner), 2.5)
    return sheet


def _hand(plate: Plate, *, mirrored: bool) -> str:
    """A catamaran's part whose own name has a side is told apart by its hull."""
    if plate.handed and {"P", "S"} & set(plate.name.split()):
        return "STBD HULL" if mirrored else "PORT HULL"
    return "PS"[mirrored] if plate.handed else " "


def _stock(sheet: Sheet, nesting: Nesting, number: int, corner: Floats, height: float) -> None:
    stock = nesting.sheets[number]
    sheet.box(corner, corner + nesting.size, STOCK)
    words = f"SHEET {number + 1}" + (f", {1000 * stock.thickness:g} mm" if stock.thickness else "")
    sheet.text(words, corner + np.array([0, nesting.size[1] + 1.4 * height * sheet.mm]), 1.2 * height, "left")
    for each in stock.parts:
        part = plate_part(each.plate, _hand(each.plate, mirrored=each.mirrored))
        draw_part(sheet, part.moved(each.moved).moved(lambda points: points + corner), height)


def nested_full_size(nesting: Nesting) -> Sheet:
    sheet, size = Sheet("A0", 1000 * 0.015 * nesting.size[1] / 2.5, (0.0, 0.0)), np.array(nesting.size)
    width = 1.3 * np.sqrt(len(nesting.sheets) * size.prod())
    for number, corner in enumerate(shelved(np.tile(size, (len(nesting.sheets), 1)), width, 0.15 * size[1])):
        _stock(sheet, nesting, number, corner, 2.5)
    return sheet


def _pages(
    hull: Hull, title: str, sizes: Floats, least: float, figures: list[tuple[str, str]]
) -> list[tuple[Sheet, Floats, int]]:
    """For each box, its sheet, its corner there and its number. The scale is the largest that takes one A2 page, but
    no smaller than makes the largest box `least` mm long."""
    (width, height), gap = PAPERS["A2"], 10.0
    foot = furniture.TITLE_HEIGHT + furniture.particulars_height(figures)
    room = np.array([width - BINDING_MARGIN - MARGIN - 2 * gap, height - 2 * MARGIN - foot - 2 * gap])
    scales = [scale for scale in SCALES if (1000 * sizes.max(axis=0) / scale <= room).all()] or SCALES[-1:]
    for scale in scales:
        corners = shelved(1000 * sizes / scale, room[0], gap)
        if -corners[:, 1].min() <= room[1] or 1000 * sizes.max() / scale < 2 * least:
            break
    found, start = [], 0
    while start < len(sizes):
        corners = shelved(1000 * sizes[start:] / scale, room[0], gap)
        count = max(1, int(np.logical_and.accumulate(-corners[:, 1] <= room[1]).sum()))
        sheet = Sheet("A2", scale, (0.0, 0.0))
        furniture.frame(sheet)
        furniture.title_block(sheet, hull, f"{title}, {start + 1} TO {start + count} OF {len(sizes)}", figures)
        found += [
            (sheet, sheet.at(BINDING_MARGIN + gap + x, height - MARGIN - gap + y), start + at)
            for at, (x, y) in enumerate(corners[:count].tolist())
        ]
        start += count
    return found


def nesting_sheets(hull: Hull, nesting: Nesting) -> list[Sheet]:
    length, width = nesting.size
    figures = [
        ("Stock", f"{length:g} x {width:g} m"),
        ("Sheets", str(len(nesting.sheets))),
        ("Waste", f"{100 * nesting.waste:.0f} %"),
    ]
    places = _pages(hull, "NESTING", np.tile(nesting.size, (len(nesting.sheets), 1)), 110, figures)
    for sheet, corner, number in places:
        _stock(sheet, nesting, number, corner, 2.2)
    return list({id(sheet): sheet for sheet, _, _ in places}.values())


def mould_sheets(hull: Hull, parts: Sequence[Part]) -> list[Sheet]:
    places = _pages(hull, "MOULDS", _sizes(parts), 80, [("A positive bevel cuts back", "the forward edge")])
    for sheet, corner, number in places:
        draw_part(sheet, _placed(parts[number], corner), 2.5)
    return list({id(sheet): sheet for sheet, _, _ in places}.values())
