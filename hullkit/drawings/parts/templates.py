"""Parts at full size, tiled over ordinary paper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.drawings.parts.cutting import Part, draw_part
from hullkit.drawings.sheet import SIZES, Layer, Sheet

JOINS = Layer("JOINS", (120, 120, 120), 13)

_MARGIN, _CROSS = 12.0, 4.0  # mm


def _tile(paper: str) -> Floats:
    """What a page holds, in metres."""
    return np.asarray((np.array(SIZES[paper]) - 2 * _MARGIN) / 1000)


def _corners(part: Part, paper: str) -> Iterator[tuple[int, int, Floats]]:
    """The row, the column and the lower left corner of each page that the part reaches."""
    low, high = np.reshape(part.shape.bounds, (2, 2))
    counts = np.ceil((high - low + 0.004) / (tile := _tile(paper))).astype(int)
    start = (low + high - counts * tile) / 2
    for row, column in product(range(counts[1]), range(counts[0])):
        corner = start + tile * [column, counts[1] - 1 - row]
        if part.shape.intersects(shapely.box(*corner, *corner + tile)):
            yield row, column, corner


def page_count(parts: Sequence[Part], paper: str) -> int:
    """Roughly, where they are very many."""
    rough = sum(part.shape.area for part in parts) / _tile(paper).prod()
    return round(rough) if rough > 5000 else sum(1 for part in parts for _ in _corners(part, paper))


def template_pages(parts: Sequence[Part], paper: str) -> Iterator[Sheet]:
    """Each page is trimmed on its border, and butted to its neighbours so that their crosses meet."""
    tile, (width, height) = _tile(paper), SIZES[paper]
    for part in parts:
        whole = Sheet(paper, 1, (0.0, 0.0))
        draw_part(whole, part, 6.0)
        lines = [(shapely.LineString(points), layer) for points, layer in whole.lines]
        for row, column, corner in _corners(part, paper):
            x, y = (corner - _MARGIN / 1000).tolist()
            page = Sheet(paper, 1, (x, y))
            for line, layer in lines:
                page.area(shapely.clip_by_rect(line, *corner - 0.003, *corner + tile + 0.003), layer, 1e-5)
            box = shapely.box(*corner, *corner + tile)
            for text in (each for each in whole.texts if whole.outline(each).intersects(box)):
                half = np.ptp(np.reshape(whole.outline(text).bounds, (2, 2)), axis=0) / 2
                x, y = np.clip(
                    [text.x, text.y], corner + half, np.maximum(corner + tile - half, corner + half)
                ).tolist()
                if box.contains(shapely.Point(text.x, text.y)):
                    page.texts.append(replace(text, x=x, y=y))
            page.box(corner, corner + tile, JOINS)
            for share in product((0, 0.5, 1), repeat=2):
                for arm in np.eye(2) * _CROSS / 1000 if share != (0.5, 0.5) else ():
                    page.line([corner + tile * share - arm, corner + tile * share + arm], JOINS)
            page.text(
                f"{part.name}: row {row + 1}, column {column + 1}",
                page.at(_MARGIN + 6, height - 8.5),
                2.5,
                "left",
                room=width / 2 - 24,
            )
            ruler = [
                page.at(_MARGIN + 6 + along, 8.5 + up)
                for along, up in ((0, 1), (0, -1), (0, 0), (100, 0), (100, -1), (100, 1))
            ]
            page.line(ruler, JOINS)
            page.text(
                "100 mm at left: print at actual size. Trim on the border, and match the crosses.",
                page.at(width / 2 + 7, 8.5),
                1.8,
                "left",
                room=width / 2 - 24,
            )
            yield page
