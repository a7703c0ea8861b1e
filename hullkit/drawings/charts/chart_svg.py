"""A chart as SVG. It is written directly, which is some thirty times quicker than through a plotting library."""

import base64
from collections.abc import Iterator
from html import escape

import numpy as np

from hullkit.arrays import Floats
from hullkit.drawings.charts.chart import GREY, Anchor, Area, Chart, ColourBar, Curve, Dashes, Raster, Rule, Words
from hullkit.drawings.charts.chart_layout import (
    KEY_WIDTH,
    LEGEND_TEXT,
    WIDTH,
    Placed,
    chart_keys,
    legend_width,
    placed_panels,
)
from hullkit.drawings.fonts import SVG_FAMILIES
from hullkit.output.words import harmless

_DASHES = {"--": (3.7, 1.6), ":": (1.0, 1.65), "-.": (6.4, 1.6, 1.0, 1.6)}  # in widths of the line
_ROUND = [(np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 13)]
_MARKERS = {
    "o": _ROUND,
    ".": [(x / 2, y / 2) for x, y in _ROUND],
    "s": [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)],
    "D": [(-1.3, 0), (0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)],
    "v": [(-1, -1), (1, -1), (0, 1), (-1, -1)],
    "^": [(-1, 1), (1, 1), (0, -1), (-1, 1)],
    "x": [(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1), (0, 0)],
    "+": [(-1, 0), (1, 0), (0, 0), (0, -1), (0, 1), (0, 0)],
}
_LINE_SPACING = 13.5


def chart_svg(chart: Chart) -> str:
    panels, height = placed_panels(chart)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH:g}pt" height="{height:.1f}pt" '
        f'viewBox="0 0 {WIDTH:g} {height:.1f}" font-family="{SVG_FAMILIES}" stroke-linejoin="round">',
        f'<rect width="{WIDTH:g}" height="{height:.1f}" fill="white"/>',
        *(part for number, placed in enumerate(panels) for part in _panel(placed, f"panel-{number}")),
        _text(chart.title, WIDTH / 2, 12, size=11),
        _text(chart.footer, WIDTH / 2, height - 10, size=9),
    ]
    keys = chart_keys(chart)
    if chart.legend == "beside":
        left = WIDTH - legend_width(keys)
        parts.append(_text(chart.legend_title, left, 14, "start"))
        parts += _legend(keys, left, 28 if chart.legend_title else 14, height)
    elif chart.legend == "below":
        left = (WIDTH - sum(legend_width([key]) for key in keys)) / 2
        for key in keys:
            parts += _legend([key], left, height - 10, height)
            left += legend_width([key])
    if chart.colour_bar:
        parts += _colour_bar(chart.colour_bar, 24.0, min(0.55 * height, 260.0))
    return "\n".join([*filter(None, parts), "</svg>\n"])


def _text(
    words: str, x: float, y: float, anchor: Anchor = "middle", *, size: float = 10, colour: str = "#000", turn: int = 0
) -> str:
    """`y` is the middle of its lines."""
    lines = [harmless(line) for line in words.splitlines()]
    return "".join(
        f'<text transform="translate({x:.1f} {y:.1f}) rotate({turn})" '
        f'y="{size * (0.36 + 1.2 * (number - (len(lines) - 1) / 2)):.1f}" font-size="{size:g}" '
        f'text-anchor="{anchor}" fill="{colour}">{escape(line)}</text>'
        for number, line in enumerate(lines)
    )


def _course(points: Floats) -> str:
    known = np.asarray(np.isfinite(points).all(axis=1))
    starts = (known & ~np.append(False, known[:-1]))[known].tolist()
    corners = np.clip(points[known], -1e5, 1e5).tolist()
    return "".join(f"{'M' if start else ' '}{x:.2f},{y:.2f}" for start, (x, y) in zip(starts, corners, strict=True))


def _line(points: Floats, colour: str, width: float, dashes: Dashes = "-") -> str:
    pattern = " ".join(f"{length * width:.2f}" for length in _DASHES.get(dashes, ())) or "none"
    stroke = f'stroke="{colour}" stroke-width="{width:g}" stroke-dasharray="{pattern}"'
    return f'<path fill="none" {stroke} d="{course}"/>' if (course := _course(points)) else ""


def _filled(course: str, colour: str, edge: str, width: float) -> str:
    opacity = int(colour[7:] or "ff", 16) / 255
    paint = f'fill="{colour[:7]}" fill-opacity="{opacity:.2f}" stroke="{edge}" stroke-width="{width:g}"'
    return f'<path {paint} d="{course}"/>' if course else ""


def _curve(curve: Curve, line: Floats, spots: Floats) -> Iterator[str]:
    if curve.width:
        yield _line(line, curve.colour, curve.width, curve.dashes)
    if curve.marker:
        outline = np.vstack([curve.size / 2 * np.array(_MARKERS[curve.marker]), [np.nan, np.nan]])
        course = _course((spots[:, None] + outline).reshape(-1, 2))
        yield _filled(course, "#ffffff" if curve.hollow else curve.colour, curve.colour, 1)


def _marks(placed: Placed) -> Iterator[str]:
    """Areas lie behind curves, whatever their order."""
    for mark in sorted(placed.panel.marks, key=lambda mark: not isinstance(mark, Area | Raster)):
        if isinstance(mark, Curve):
            yield from _curve(mark, points := placed.on_page(mark.points), points)
        elif isinstance(mark, Area):
            yield _filled(_course(placed.on_page(mark.outline)), mark.colour, mark.edge, 0.7)
        elif isinstance(mark, Rule):
            ends = _across(placed, mark.axis, mark.at)
            yield _line(ends, mark.colour, mark.width, mark.dashes)
            yield _text(mark.words, ends[1, 0] - 6, ends[1, 1] + 4, "end", size=9, turn=-90)
        elif isinstance(mark, Raster):
            (left, foot), (right, top) = placed.on_page(mark.box)
            yield (
                f'<image x="{left:.2f}" y="{top:.2f}" width="{right - left:.2f}" height="{foot - top:.2f}" '
                f'preserveAspectRatio="none" href="data:image/png;base64,{base64.b64encode(mark.png).decode()}"/>'
            )


def _across(placed: Placed, axis: int, value: float) -> Floats:
    ends = placed.limits.copy()
    ends[:, axis] = value
    return placed.on_page(ends)


def _axes(placed: Placed) -> Iterator[str]:
    panel, ((left, foot), (right, top)), gap = placed.panel, placed.box, np.full((1, 2), np.nan)
    corners = np.array([(left, top), (left, foot), (right, foot), (right, top), (left, top)])
    strokes = [{"whole": corners, "corner": corners[:3], "base": corners[1:3], "none": gap}[panel.frame], gap]
    for value, words in placed.ticks[0].items():
        x = _across(placed, 0, value)[0, 0]
        strokes += [np.array([(x, foot), (x, foot + 3.5)]), gap]
        yield _text(words, x, foot + 6 + panel.numerals / 2, size=panel.numerals)
    for value, words in placed.ticks[1].items():
        y = _across(placed, 1, value)[0, 1]
        strokes += [np.array([(left, y), (left - 3.5, y)]), gap]
        yield _text(words, left - 7, y, "end", size=panel.numerals)
    for value, words in panel.stations.items():
        x = _across(placed, 0, value)[0, 0]
        strokes += [np.array([(x, top), (x, top - 3.5)]), gap]
        yield _text(words, x, top - 9, size=7)
    yield _line(np.vstack(strokes), "#000", 0.8)
    widest = max(map(len, placed.ticks[1].values()), default=0) * 0.62 * panel.numerals
    yield _text(panel.xlabel, (left + right) / 2, foot + 16 + panel.numerals)
    yield _text(panel.ylabel, left - 16 - widest, (foot + top) / 2, turn=-90)
    yield _text("Station" if panel.stations else "", (left + right) / 2, top - 22, size=9)
    yield _text(panel.title, (left + right) / 2, top - 9, size=9)


def _panel(placed: Placed, name: str) -> Iterator[str]:
    panel, ((left, foot), (right, top)) = placed.panel, placed.box
    yield f'<clipPath id="{name}"><path d="M{left:.2f},{top:.2f}H{right:.2f}V{foot:.2f}H{left:.2f}z"/></clipPath>'
    for axis in (0, 1) if panel.grid else ():
        yield from (_line(_across(placed, axis, value), "#e0e0e0", 0.6) for value in placed.ticks[axis])
    yield from (f'<g clip-path="url(#{name})">', *_marks(placed), "</g>", *_axes(placed))
    for words in (mark for mark in panel.marks if isinstance(mark, Words)):
        x, y = placed.on_page(np.array([words.at]))[0] + np.multiply(words.shift, (1, -1))
        yield _text(words.text, x, y, words.anchor, size=words.size, colour=words.colour)
    if panel.legend:
        keys, tall = panel.keys, _LINE_SPACING * (len(panel.keys) - 1)
        x, y = {
            "upper left": (left + 8, top + 12),
            "upper right": (right - legend_width(keys), top + 12),
            "middle left": (left + 8, (top + foot - tall) / 2),
            "lower left": (left + 8, foot - 12 - tall),
            "beside": (right + 12, top + 8),
        }[panel.legend]
        yield from _legend(keys, x, y, foot + 30)


def _legend(keys: list[Curve | Area], left: float, top: float, foot: float) -> Iterator[str]:
    """Its lines close up where there are too many for the room."""
    spacing = min(_LINE_SPACING, (foot - top) / max(len(keys), 1)) if len(keys) > 1 else _LINE_SPACING
    for number, key in enumerate(keys):
        y = top + spacing * number
        if isinstance(key, Curve):
            yield from _curve(key, np.array([(left, y), (left + 18, y)]), np.array([(left + 9, y)]))
        else:
            yield _filled(f"M{left:.1f},{y - 3.2:.1f}h18v6.4h-18z", key.colour, "none", 0)
        yield _text(key.label, left + KEY_WIDTH, y, "start", size=min(LEGEND_TEXT, 0.9 * spacing))


def _colour_bar(bar: ColourBar, top: float, height: float) -> Iterator[str]:
    stops = "".join(
        f'<stop offset="{number / (len(bar.colours) - 1):.3f}" stop-color="{colour}"/>'
        for number, colour in enumerate(bar.colours)
    )
    left = WIDTH - 68
    yield f'<linearGradient id="scale" x1="0" y1="1" x2="0" y2="0">{stops}</linearGradient>'
    yield f'<rect x="{left}" y="{top}" width="14" height="{height:.1f}" fill="url(#scale)" stroke="{GREY}"/>'
    for share, words in bar.ticks.items():
        yield _text(words, left + 18, top + (1 - share) * height, "start", size=7)
    yield _text(bar.label, WIDTH - 8, top + height / 2, size=9, turn=-90)
