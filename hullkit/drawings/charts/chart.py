"""A chart: rows of panels, each with its curves, areas and words. Sizes are in points, and `chart_svg` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from hullkit.arrays import Floats

INK, WATER, GREY = "#1b3a5c", "#2a8fd4", "#666666"
COLOURS = ("#c0501e", "#2e8b57", "#7b4fa3", "#b08900", "#008b9a", "#a33d6d")

Dashes = Literal["-", "--", ":", "-."]
Marker = Literal["", ".", "o", "s", "D", "v", "^", "x", "+"]
Anchor = Literal["start", "middle", "end"]
Limits = tuple[float | None, float | None]


class Curve(NamedTuple):
    points: Floats  # (n, 2). A row of NaN breaks the line.
    colour: str
    label: str = ""
    width: float = 1.5  # 0 for markers alone
    dashes: Dashes = "-"
    marker: Marker = ""
    size: float = 6.0
    hollow: bool = False


class Area(NamedTuple):
    outline: Floats  # (n, 2)
    colour: str  # with two more digits, if it lets what is behind it show
    label: str = ""
    edge: str = "none"


class Rule(NamedTuple):
    """A line across the whole panel, at a value of x (axis 0) or of y (axis 1)."""

    axis: int
    at: float
    colour: str = GREY
    width: float = 0.7
    dashes: Dashes = "-"
    words: str = ""


class Words(NamedTuple):
    text: str
    at: tuple[float, float]
    anchor: Anchor = "middle"
    shift: tuple[float, float] = (0.0, 0.0)  # to the right and upwards
    colour: str = "#000000"
    size: float = 9.0


class Raster(NamedTuple):
    png: bytes
    box: Floats  # (2, 2): its lower left and upper right


class ColourBar(NamedTuple):
    colours: Sequence[str]  # from its foot
    ticks: dict[float, str]  # by share of its height
    label: str


@dataclass
class Panel:
    xlabel: str = ""
    ylabel: str = ""
    title: str = ""
    xlim: Limits = (None, None)
    ylim: Limits = (None, None)
    width: float = 1.0  # against its neighbours
    equal: Literal["", "box", "limits"] = ""  # for one scale both ways: what gives way
    grid: bool = True
    frame: Literal["whole", "corner", "base", "none"] = "whole"
    numerals: float = 10.0  # their size
    xticks: dict[float, str] | None = None  # in place of round numbers
    stations: dict[float, str] = field(default_factory=dict)  # along its top
    legend: Literal["", "upper left", "upper right", "middle left", "lower left", "beside"] = ""
    marks: list[Curve | Area | Rule | Words | Raster] = field(default_factory=list)

    def plot(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str,
        label: str = "",
        *,
        width: float = 1.5,
        dashes: Dashes = "-",
        marker: Marker = "",
    ) -> None:
        self.marks.append(Curve(np.column_stack([x, y]).astype(float), colour, label, width, dashes, marker))

    def spots(
        self, points: ArrayLike, marker: Marker, colour: str, label: str = "", *, size: float = 6, hollow: bool = False
    ) -> None:
        self.marks.append(Curve(np.reshape(points, (-1, 2)).astype(float), colour, label, 0, "-", marker, size, hollow))

    def segments(self, ends: Floats, colour: str, label: str = "", *, width: float) -> None:
        """Straight lines, (n, 2, 2)."""
        broken = np.pad(ends.astype(float), ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
        self.marks.append(Curve(broken.reshape(-1, 2), colour, label, width))

    def band(self, x: Floats, low: Floats | float, high: Floats, colour: str, label: str = "") -> None:
        known = np.isfinite(high + low)
        top, foot = (np.column_stack([x, np.broadcast_to(y, x.shape)])[known] for y in (high, low))
        self.marks.append(Area(np.vstack([top, foot[::-1]]), colour, label))

    def fill(self, shape: shapely.Geometry, colour: str, edge: str = "none") -> None:
        for part in shapely.get_parts(shapely.get_parts(shape)):
            if part.area:
                self.marks.append(Area(shapely.get_coordinates(part.exterior.simplify(1e-3)), colour, "", edge))

    @property
    def keys(self) -> list[Curve | Area]:
        """What has a line in the legend."""
        labelled = [mark for mark in self.marks if isinstance(mark, Curve | Area) and mark.label]
        return list({mark.label: mark for mark in labelled}.values())


@dataclass
class Chart:
    """It is ten inches wide. `heights` are those of its rows, with their lettering."""

    rows: Sequence[Sequence[Panel]]
    heights: Sequence[float]
    share_x: bool = False  # whether its rows have one scale along, which only the last letters
    share_y: bool = False  # the same for the panels of a row
    title: str = ""
    footer: str = ""
    legend: Literal["", "beside", "below"] = ""  # of all its panels
    legend_title: str = ""
    colour_bar: ColourBar | None = None


def single(panel: Panel, height: float) -> Chart:
    """With its legend beside it."""
    return Chart([[panel]], [height], legend="beside")


def blend(colours: Sequence[str], shares: Floats) -> Floats:
    """Red, green and blue up to 255, at shares of the way through a scale of colours."""
    anchors = np.array([list(bytes.fromhex(colour[1:])) for colour in colours])
    return np.stack([np.interp(shares, np.linspace(0, 1, len(colours)), channel) for channel in anchors.T], axis=-1)
