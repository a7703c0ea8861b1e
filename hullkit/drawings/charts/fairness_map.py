"""Colours on a hull's shell by which to judge its fairness: Gaussian curvature, and zebra stripes."""

import io
import math

import numpy as np
from PIL import Image, ImageDraw

from hullkit.arrays import Floats, Ints, subdivided
from hullkit.drawings.charts.chart import Chart, ColourBar, Panel, Raster, blend
from hullkit.geometry.hull import Hull
from hullkit.geometry.surfaces.surface import Surface

_STRIPES = 11
_PIXELS = 1100
_BLUE_TO_RED = (  # Cynthia Brewer's RdBu
    "#053061", "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7",
    "#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f",
)  # fmt: skip
_FLAT, _SHARPEST = 0.3, 100.0  # times a usual curvature: where the scale turns logarithmic, and where it ends


def shell_geometry(surface: Surface, along: int = 280, around: int = 120) -> tuple[Floats, Floats, Floats]:
    """Points on the port shell, with the normal and the Gaussian curvature at the middle of each cell between them."""
    u, v = surface.shell_parameters(1)
    u, v = subdivided(u, max(1, along // len(u))), subdivided(v, max(1, around // len(v)))
    middles = (u[1:] + u[:-1]) / 2, (v[1:] + v[:-1]) / 2
    normals = np.cross(surface.derivatives(*middles, (0, 1)), surface.derivatives(*middles, (1, 0)))
    areas = np.maximum(np.linalg.norm(normals, axis=2), 1e-9 * surface.size**2)
    normals /= areas[..., None]
    bends = (surface.derivatives(*middles, orders) for orders in ((2, 0), (1, 1), (0, 2)))
    first, mixed, second = ((each * normals).sum(axis=2) for each in bends)
    return surface.points(u, v), normals, (first * second - mixed**2) / areas**2


def _cells_seen(corners: Floats) -> tuple[Ints, Floats]:
    """The number of the cell at each pixel, or -1; and the picture's box. The bottom hides the side."""
    box = np.array([corners.min(axis=(0, 1)), corners.max(axis=(0, 1))])
    scale = _PIXELS / np.ptp(box, axis=0).max()
    pixels = ((corners - [box[0, 0], box[1, 1]]) * [scale, -scale]).round().astype(np.int64)
    image = Image.new("I", tuple((pixels.max(axis=(0, 1)) + 1).tolist()), -1)
    cells = np.concatenate([pixels[:-1, :-1], pixels[1:, :-1], pixels[1:, 1:], pixels[:-1, 1:]], axis=2)
    order = np.arange(cells[..., 0].size).reshape(cells.shape[:2]).T[::-1].ravel()
    pen = ImageDraw.Draw(image)
    for number, outline in zip(order.tolist(), cells.reshape(-1, 8)[order].tolist(), strict=True):
        pen.polygon(outline, number)
    return np.asarray(image, dtype=np.int64), box


def _view(title: str, seen: tuple[Ints, Floats], colours: Floats) -> Panel:
    palette, png = np.vstack([colours.reshape(-1, 3), [255, 255, 255]]).astype(np.uint8), io.BytesIO()
    Image.fromarray(palette[seen[0]]).save(png, "png", compress_level=3)
    return Panel(title=title, equal="box", grid=False, numerals=7, marks=[Raster(png.getvalue(), seen[1])])


def _share(curvature: Floats) -> Floats:
    """Of the way from the sharpest saddle to the sharpest dome."""
    return np.asarray(0.5 + 0.5 * np.arcsinh(curvature / _FLAT) / math.asinh(_SHARPEST / _FLAT))


def fairness_chart(hull: Hull, surface: Surface) -> Chart:
    grid, normals, curvature = shell_geometry(surface)
    usual = 1 / (hull.single.lpp * surface.size)
    abeam, below = (_cells_seen(grid[..., [0, across]]) for across in (2, 1))
    colours = blend(_BLUE_TO_RED, _share(curvature / usual))

    def stripes(light: tuple[float, float, float]) -> Floats:
        shade = np.clip(0.52 + 1.6 * np.sin(2 * _STRIPES * np.arccos(np.clip(normals @ light, -1, 1))), 0.1, 0.92)
        return np.repeat(255 * shade[..., None], 3, axis=2)

    panels = [
        _view("Gaussian curvature, from abeam", abeam, colours),
        _view("From below", below, colours),
        _view("Zebra stripes, from abeam", abeam, stripes((0.55, 0.35, 0.76))),
        _view("From below", below, stripes((0.55, 0.76, -0.35))),
    ]
    powers = [
        10.0**power
        for power in range(math.ceil(math.log10(_FLAT * usual)), math.floor(math.log10(_SHARPEST * usual)) + 1)
    ]
    values = [0.0, *powers, *(-power for power in powers)]
    ticks = {float(_share(np.array(value / usual))): f"{value:g}".replace("-", "−") for value in values}
    length, breadth, depth = np.ptp(grid, axis=(0, 1))
    scale = min(610 / length, 210 / max(depth, breadth))
    heights = [28 + scale * depth, 28 + scale * breadth, 28 + scale * depth, 41 + scale * breadth]
    bar = ColourBar(_BLUE_TO_RED, ticks, "1/m²: red is a dome, blue a saddle")
    return Chart([[panel] for panel in panels], heights, share_x=True, colour_bar=bar)
