"""The paper and the scales of a lines plan, and where its body plan goes. Sizes are in mm on the paper."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats
from hullkit.drawings import furniture
from hullkit.drawings.offset_tables import Rows
from hullkit.drawings.sheet import BINDING_MARGIN, MARGIN, PAPERS, SCALES

SIDE, BETWEEN, HEADING, NUMBERS = 8.0, 22.0, 16.0, 10.0
_LEAST_CELL, _GREATEST_CELL = (11.0, 4.0), (18.0, 6.0)
_ROUND_BODY = np.array([2 * BETWEEN, 38.0])  # for its names


class Layout(NamedTuple):
    paper: str
    scale: float
    body: float  # its scale
    box: Floats  # (2, 2): the body plan's
    width: float  # that the sheer plan has
    air: float  # the spare height above each of the two long views
    cell: tuple[float, float]  # of the tables


def _layouts(size: Floats, foot: float, tables: list[Rows]) -> Iterator[Layout]:
    """The tables are at the foot, and the body plan is beside the long views or else beside the tables."""
    columns, rows, gaps = sum(len(own[0]) for own in tables), max(map(len, tables)), 6.0 * (len(tables) + 1)
    for (paper, (width, height)), scale, body in product(PAPERS.items(), SCALES, SCALES):
        (length, plan, _, tall), (beam, depth) = 1000 * size / scale, 1000 * size[2:] / body + _ROUND_BODY
        right, top, title = width - MARGIN, height - MARGIN, furniture.title_width(paper)
        inner, below = right - BINDING_MARGIN, top - MARGIN - tall - plan - 2 * (HEADING + NUMBERS)
        length += SIDE + BETWEEN
        if body > scale or length > inner or below < 40:
            continue
        high = min(_GREATEST_CELL[1], (below - 16) / rows)
        if length + (column := max(title, beam)) <= inner and depth + foot + 14 <= top - MARGIN:
            column += (inner - length - column) / 2
            wide = min(_GREATEST_CELL[0], (inner - (column if rows * high > foot else title) - gaps) / columns)
            box = np.array([[right - column, MARGIN + foot + 14], [right, top]])
            yield Layout(
                paper, scale, body, box, inner - column, min(40.0, (below - 16 - rows * high) / 3), (wide, high)
            )
        if max(depth, foot + 14) <= below:
            wide = min(_GREATEST_CELL[0], (inner - title - beam - gaps) / columns)
            air = min(40.0, (below - max(depth, foot + 14, rows * high + 16)) / 3)
            box = np.array(
                [[BINDING_MARGIN + wide * columns + gaps, MARGIN], [right - title, MARGIN + below - 2 * air]]
            )
            yield Layout(paper, scale, body, box, inner, air, (wide, high))


def fullest(size: Floats, foot: float, tables: list[Rows]) -> Layout:
    """Whose tables can be read, and whose body plan is enlarged. `size` is the length, the half-breadth plan's
    breadth, the beam and the depth, in metres; and `foot` is the height of the title block and its particulars."""

    def merit(layout: Layout) -> float:
        (width, height), cell = PAPERS[layout.paper], np.maximum(layout.cell, 0.0)
        legible = min(1.0, *(cell / _LEAST_CELL))
        long, body = 1000 * size[0] / layout.scale / width, 1000 * np.sqrt(size[2:].prod()) / layout.body / height
        handy = {"A0": 0.7, "A1": 0.93, "A3": 0.85}.get(layout.paper, 1.0)
        return float(long * min(body, 0.33) ** 0.6 * handy * legible**8 * (1.0 if layout.body < layout.scale else 0.3))

    last = Layout("A0", SCALES[-1], SCALES[-1], np.array([[900.0, 300], [1179, 800]]), 800.0, 0.0, _LEAST_CELL)
    return max(_layouts(size, foot, tables), key=merit, default=last)
