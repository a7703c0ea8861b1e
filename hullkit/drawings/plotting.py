"""A sheet on its paper, as PDF or SVG."""

import math
import warnings
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path

import numpy as np
import shapely
from reportlab import rl_config
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfgen.canvas import Canvas

from hullkit.arrays import Floats
from hullkit.drawings.fonts import SVG_FAMILIES, families, pdf_font
from hullkit.drawings.sheet import (
    CAP_HEIGHT,
    DASHES,
    HATCH_SPACING,
    SIZES,
    Layer,
    Sheet,
    Text,
    text_width,
)

_POINTS_PER_MM = 72 / 25.4


def _strokes(sheet: Sheet) -> dict[Layer, list[Floats]]:
    """Every line, in mm on the paper; hatching first."""
    strokes: dict[Layer, list[Floats]] = {}
    for view in sheet.views:
        spacing = HATCH_SPACING * view.mm
        hatching = [(line, layer) for shape, angle, layer in view.hatches for line in _hatching(shape, angle, spacing)]
        for points, layer in [*hatching, *view.lines]:
            strokes.setdefault(layer, []).append((points - view.corner) / view.mm)
    return strokes


def _hatching(shape: shapely.Geometry, angle: float, spacing: float) -> Iterator[Floats]:
    way = np.exp(1j * np.radians(angle))
    turned = shapely.get_coordinates(shape) @ np.array([1, 1j]) / way
    rows = spacing * np.arange(np.ceil(turned.imag.min() / spacing), turned.imag.max() / spacing)
    ends = (np.array([turned.real.min(), turned.real.max()]) + 1j * rows[:, None]) * way
    lines = shapely.multilinestrings(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))
    for part in shapely.get_parts(lines & shape) if len(rows) else ():
        if part.length:
            yield shapely.get_coordinates(part)


def _baseline_start(sheet: Sheet, text: Text) -> tuple[float, float]:
    """In mm on the paper."""
    back = text_width(text.words, text.height) * {"left": 0.0, "centre": 0.5, "right": 1.0}[text.align]
    point = (
        complex(text.x, text.y)
        - complex(*sheet.corner)
        - complex(back, text.height / 2) * np.exp(1j * np.radians(text.angle))
    )
    return point.real / sheet.mm, point.imag / sheet.mm


def _texts(sheet: Sheet) -> list[tuple[Sheet, Text]]:
    return [(view, text) for view in sheet.views for text in view.texts]


def _colour(layer: Layer) -> str:
    return "#{:02x}{:02x}{:02x}".format(*layer.colour)


def write_pdf(sheets: Iterable[Sheet], path: Path) -> None:
    """A page for each. It has no date, so that the same input gives the same file."""
    registerFont(pdf_font())
    rl_config.useA85 = 0  # which is slow, and makes the file larger
    canvas = Canvas(str(path), invariant=True, pageCompression=True, initialFontName=pdf_font().fontName)
    canvas.setCreator("hullkit")
    for sheet in sheets:
        canvas.setPageSize([length * _POINTS_PER_MM for length in SIZES[sheet.paper]])
        canvas.scale(_POINTS_PER_MM, _POINTS_PER_MM)
        canvas.setLineJoin(1)
        for layer, lines in _strokes(sheet).items():
            canvas.setStrokeColor(_colour(layer))
            canvas.setLineWidth(layer.weight / 100)
            canvas.setDash([abs(dash) for dash in DASHES.get(layer.linetype, ())])
            canvas.addLiteral(_course(lines, "%.3f %.3f m ", "%.3f %.3f l ") + "S")
        _letter(canvas, sheet)
        canvas.showPage()
    canvas.save()


def _course(lines: list[Floats], start: str, onward: str) -> str:
    """Each line's first point as `start` has it, and its others as `onward` has. One format for all is much quicker."""
    pattern = "".join(start + onward * (len(line) - 1) for line in lines if len(line))
    return pattern % tuple(np.concatenate(lines).ravel().tolist())


def _letter(canvas: Canvas, sheet: Sheet) -> None:
    lettering, pen = canvas.beginText(), None
    for view, text in _texts(sheet):
        size, (x, y) = text.height / view.mm / CAP_HEIGHT, _baseline_start(view, text)
        cos, sin = math.cos(math.radians(text.angle)), math.sin(math.radians(text.angle))
        if len(needed := families(text.words)) > 1:
            canvas.setFillColor(_colour(text.layer))
            canvas.addLiteral(f"q {cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f} {x:.3f} {y:.3f} cm")
            canvas.addLiteral(f"{_outlines(text.words, needed, size)} f Q")
            continue
        if pen != (size, text.layer.colour):
            pen = size, text.layer.colour
            lettering.setFont(pdf_font().fontName, size)
            lettering.setFillColor(_colour(text.layer))
        lettering.setTextTransform(cos, sin, -sin, cos, x, y)
        lettering.textOut(text.words)
    canvas.drawText(lettering)


def _outlines(words: str, fonts: list[str], size: float) -> str:
    """Of words that need another font. Many such fonts are of a kind that cannot be embedded here."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextPath

    from hullkit.drawings.saving_plots import literal

    with warnings.catch_warnings(action="ignore"):  # `fonts.undrawable` tells of a letter that none has
        rings = TextPath((0, 0), literal(words), 100, FontProperties(family=fonts)).to_polygons()
    return _course([np.asarray(ring) * size / 100 for ring in rings], "%.3f %.3f m ", "%.3f %.3f l ") if rings else ""


def sheet_svg(sheet: Sheet, part: tuple[float, float] | None = None) -> str:
    """Of the whole paper, or of a `part` of it, in mm from its lower left corner."""
    width, height = part or SIZES[sheet.paper]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" '
        f'font-family="{SVG_FAMILIES}" stroke-linejoin="round">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for layer, lines in _strokes(sheet).items():
        course = _course([line * (1, -1) + (0, height) for line in lines], "M%.2f,%.2f", " %.2f,%.2f")
        dashes = " ".join(f"{abs(dash):g}" for dash in DASHES.get(layer.linetype, ())) or "none"
        parts.append(
            f'<path id="{layer.name}" fill="none" stroke="{_colour(layer)}" stroke-width="{layer.weight / 100}" '
            f'stroke-dasharray="{dashes}" d="{course}"/>'
        )
    for view, text in _texts(sheet):
        (x, y), size = _baseline_start(view, text), text.height / view.mm
        parts.append(
            f'<text transform="translate({x:.2f} {height - y:.2f}) rotate({-text.angle:z.1f})" '
            f'font-size="{size / CAP_HEIGHT:.2f}" '
            f'textLength="{text_width(text.words, size):.2f}" fill="{_colour(text.layer)}">{escape(text.words)}</text>'
        )
    return "\n".join([*parts, "</svg>\n"])
