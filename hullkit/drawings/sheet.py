"""A drawing: lines and text at full size, in metres, on a standard sheet at a standard scale."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import product
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from hullkit.arrays import Floats
from hullkit.drawings.fonts import lettered_width
from hullkit.output.words import harmless

PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
SIZES = PAPERS | {"A4": (297, 210), "letter": (279.4, 215.9)}  # with those for templates
SCALES = (1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 5000)
CAP_HEIGHT = 0.729  # of the plotting font's size
BINDING_MARGIN, MARGIN = 20.0, 10.0  # mm, as in ISO 5457

_CELL = 20.0  # mm: the squares by which text is found

Align = Literal["left", "centre", "right"]


@dataclass(frozen=True)
class Layer:
    name: str
    colour: tuple[int, int, int] = (0, 0, 0)
    weight: int = 25  # hundredths of a millimetre
    linetype: Literal["CONTINUOUS", "DASHED", "CENTER"] = "CONTINUOUS"
    curved: bool = False  # whether its lines are fair curves, which CAD gets as splines


FRAME = Layer("FRAME", weight=70)
TABLES = Layer("TABLES", weight=18)
TEXT = Layer("TEXT")
LEADERS = Layer("LEADERS", weight=13)
DIMENSIONS = Layer("DIMENSIONS", weight=13)
DASHES = {"DASHED": [3.0, -1.2], "CENTER": [12.0, -1.5, 2.0, -1.5]}  # mm on the paper
HATCH_SPACING, DIMENSION_TEXT = 2.0, 2.5  # mm


@dataclass(frozen=True)
class Text:
    words: str
    x: float
    y: float  # of the middle of its capitals
    height: float
    align: Align
    layer: Layer
    angle: float = 0.0


@dataclass(frozen=True)
class Dimension:
    start: tuple[float, float]
    end: tuple[float, float]
    line: float  # the y of a level dimension's line, or the x of an upright one's
    upright: bool
    prefix: str


def text_width(words: str, height: float) -> float:
    return lettered_width(words, height / CAP_HEIGHT)


@dataclass
class Sheet:
    """Positions are in metres on the ship. Text heights and the sizes of boxes are in millimetres on the paper."""

    paper: str
    scale: float
    corner: tuple[float, float]  # the paper's lower left
    lines: list[tuple[Floats, Layer]] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    blocks: dict[str, range] = field(default_factory=dict)  # which lines make each named block
    hatches: list[tuple[shapely.Geometry, float, Layer]] = field(default_factory=list)  # with their angles
    dimensions: list[Dimension] = field(default_factory=list)
    insets: list[tuple["Sheet", Floats]] = field(default_factory=list)  # at other scales, with their boxes in mm
    polylines: bool = False  # whether CAD gets no splines
    _lettered: list[shapely.Polygon] = field(default_factory=list)
    _by_cell: dict[tuple[int, int], list[shapely.Polygon]] = field(default_factory=dict)  # the same, by where they lie

    @property
    def mm(self) -> float:
        """A millimetre of paper, in metres."""
        return self.scale / 1000

    def at(self, x: float, y: float) -> Floats:
        """The point that lies (x, y) millimetres from the paper's lower left corner."""
        return np.array([self.corner[0] + self.mm * x, self.corner[1] + self.mm * y])

    def inset(self, scale: float, box: Floats, centre: tuple[float, float]) -> "Sheet":
        """A view at another scale, in a box (2, 2) of the paper whose middle is the point `centre`. In CAD it stays at
        full size, so that point should be off this sheet."""
        x, y = (np.array(centre) - box.mean(axis=0) * scale / 1000).tolist()
        self.insets.append((Sheet(self.paper, scale, (x, y)), box))
        return self.insets[-1][0]

    @property
    def views(self) -> list["Sheet"]:
        return [self, *(inner for inner, _ in self.insets)]

    @property
    def drawn(self) -> object:
        """All that its files are made from."""
        fields = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        return fields | {"insets": [(inner.drawn, box) for inner, box in self.insets]}

    def line(self, points: ArrayLike, layer: Layer) -> None:
        self.lines.append((np.array(points, dtype=float), layer))

    def box(self, low: Floats, high: Floats, layer: Layer) -> None:
        self.line(np.array([low, (high[0], low[1]), high, (low[0], high[1]), low]), layer)

    def area(self, shape: shapely.Geometry, layer: Layer, tolerance: float | None = None) -> None:
        """The outline of polygons, or lines as they are."""
        for part in shapely.get_parts(shapely.get_parts(shape.simplify(tolerance or 0.01 * self.mm))):
            for line in shapely.get_rings(part) if part.geom_type == "Polygon" else [part]:
                if line.length:
                    self.line(shapely.get_coordinates(line), layer)

    @contextmanager
    def block(self, name: str) -> Iterator[None]:
        """The lines drawn inside become one object in CAD, unless it has no name."""
        first = len(self.lines)
        yield
        if name and len(self.lines) > first:
            name = re.sub(r"\W+", "_", name).strip("_").upper()[:60]
            self.blocks[name if name not in self.blocks else f"{name}_{len(self.blocks)}"] = range(
                first, len(self.lines)
            )

    def dimension(self, start: ArrayLike, end: ArrayLike, line: float, prefix: str, *, upright: bool = False) -> None:
        """CAD gets a true dimension; these lines and this text are for plotting."""
        ends = np.array([start, end], dtype=float)
        self.dimensions.append(Dimension(tuple(ends[0].tolist()), tuple(ends[1].tolist()), line, upright, prefix))
        across, feet = int(not upright), ends.copy()
        feet[:, across] = line
        self.line(feet, DIMENSIONS)
        for point, foot in zip(ends, feet, strict=True):
            way = np.sign(foot - point) * self.mm
            self.line([point + way, foot + 1.5 * way], DIMENSIONS)
            self.line([foot - self.mm, foot + self.mm], DIMENSIONS)
        x, y = feet.mean(axis=0) + 2.2 * self.mm * np.array([-upright, not upright])
        words = f"{prefix} {np.ptp(feet[:, 1 - across]):.3f}"
        self._letter(Text(words, x, y, DIMENSION_TEXT * self.mm, "centre", DIMENSIONS, 90.0 * upright))

    def name_inside(
        self, words: str, shape: shapely.Geometry, layer: Layer, clear_of: shapely.Geometry | None = None
    ) -> bool:
        """Letter a name wholly inside a shape and clear of other text and of some lines, if it fits at a readable
        size."""
        words, (left, low, right, high) = printable(words), shape.bounds
        shapely.prepare(shape)
        shares = np.array([0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88])
        spots = np.array([(left + a * (right - left), low + b * (high - low)) for a in shares for b in shares])
        for height, angle in ((2.5, 0.0), (1.8, 0.0), (1.8, 90.0), (1.5, 0.0), (1.5, 90.0)):
            if text_width(words, height) * self.mm < (high - low if angle else right - left):
                for x, y in spots[shapely.contains_xy(shape, spots)].tolist():
                    text = Text(words, x, y, height * self.mm, "centre", layer, angle)
                    outline = self.outline(text)
                    if (
                        shape.contains(outline)
                        and not self.touches_text(outline)
                        and not shapely.intersects(clear_of, outline)
                    ):
                        self._letter(text)
                        return True
        return False

    def lettering(self) -> shapely.Geometry:
        return shapely.union_all(self._lettered)

    def text(
        self,
        words: str,
        point: ArrayLike,
        height: float = 2.5,
        align: Align = "centre",
        *,
        layer: Layer = TEXT,
        room: float = np.inf,
        angle: float = 0.0,
    ) -> None:
        """One line of text, made smaller if it is wider than `room`."""
        if words := printable(words):
            height = min(height, room / max(text_width(words, 1.0), 1e-9))
            x, y = np.asarray(point, dtype=float)
            self._letter(Text(words, x, y, height * self.mm, align, layer, angle))

    def label(
        self,
        words: str,
        places: Iterable[tuple[Floats, float]],
        height: float,
        layer: Layer,
        curve: Sequence[Floats] = (),
        among: Sequence[Floats] = (),
    ) -> None:
        """Centre text at the first of `places`, each a point and an angle, where it touches no other text.

        The label of a `curve` that lies `among` others must touch none, and be plainly nearest to its own. If there
        is no such place it is left out: a misleading label is worse than none.
        """
        own = shapely.MultiLineString(list(curve))
        others = shapely.MultiLineString([line for line in among if not any(line is mine for mine in curve)])
        shapely.prepare([own, others])
        for (x, y), angle in places:
            text = Text(words, x, y, height * self.mm, "centre", layer, angle)
            outline = self.outline(text)
            if not (
                self.touches_text(outline) or own.intersects(outline) or shapely.dwithin(others, outline, 0.7 * self.mm)
            ):
                self._letter(text)
                return

    def _letter(self, text: Text) -> None:
        self.texts.append(text)
        self._lettered.append(outline := self.outline(text))
        for cell in self._cells(outline):
            self._by_cell.setdefault(cell, []).append(outline)

    def _cells(self, shape: shapely.Geometry) -> Iterator[tuple[int, int]]:
        left, low, right, high = (int(each // (_CELL * self.mm)) for each in shape.bounds)
        return product(range(left, right + 1), range(low, high + 1))

    def touches_text(self, shape: shapely.Geometry) -> bool:
        near = [other for cell in self._cells(shape) for other in self._by_cell.get(cell, ())]
        return bool(near and shapely.intersects(near, shape).any())

    def outline(self, text: Text) -> shapely.Polygon:
        """The room that a text takes."""
        width, pad = text_width(text.words, text.height), 0.25 * self.mm
        left = -width * {"left": 0.0, "centre": 0.5, "right": 1.0}[text.align]
        xs, y = (left - pad, left + width + pad), text.height / 2 + pad
        corners = np.array([(xs[0], -y), (xs[1], -y), (xs[1], y), (xs[0], y)]) @ [1, 1j]
        turned = corners * np.exp(1j * np.radians(text.angle)) + complex(text.x, text.y)
        return shapely.polygons(turned.view(float).reshape(4, 2))


def printable(words: str) -> str:
    return " ".join(harmless(words).split())


def best_fit(size: tuple[float, float], extra: dict[str, tuple[float, float]]) -> tuple[str, float]:
    """The paper and the scale that views of `size` metres fill best. `extra` is each paper's other contents in mm."""
    options = []
    for paper, (extra_width, extra_height) in extra.items():
        width, height = PAPERS[paper]
        room = np.array([width - BINDING_MARGIN - MARGIN - extra_width, height - 2 * MARGIN - extra_height])
        least = float((1000 * np.array(size) / room).max())
        scale = next((scale for scale in SCALES if scale >= least), float(np.ceil(least / 1000) * 1000))
        # A0 is unwieldy and A3 cramped, so each must be clearly better.
        options.append((least / scale * {"A0": 0.8, "A3": 0.8}.get(paper, 1.0), paper, scale))
    return max(options)[1:]
