"""Where each panel of a chart stands, and its scales."""

import math
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Floats, round_step
from hullkit.drawings.charts.chart import Area, Chart, Curve, Limits, Panel, Raster, Rule
from hullkit.drawings.fonts import lettered_width

WIDTH, LEGEND_TEXT, KEY_WIDTH = 720.0, 9.0, 26.0
_MARGIN = 0.05  # round the data, as a share of its span


class Placed(NamedTuple):
    panel: Panel
    box: Floats  # (2, 2) on the page, whose y runs down: its lower left and its upper right
    limits: Floats  # (2, 2): the values there
    ticks: tuple[dict[float, str], dict[float, str]]

    def on_page(self, points: Floats) -> Floats:
        return np.asarray(
            self.box[0] + (points - self.limits[0]) * np.diff(self.box, axis=0) / np.diff(self.limits, axis=0)
        )


def legend_width(keys: list[Curve | Area]) -> float:
    return max((KEY_WIDTH + lettered_width(key.label, LEGEND_TEXT) + 14 for key in keys), default=0.0)


def chart_keys(chart: Chart) -> list[Curve | Area]:
    return list({key.label: key for row in chart.rows for panel in row for key in panel.keys}.values())


def _values(panel: Panel, axis: int) -> Floats:
    values = [np.empty(0)]
    for mark in panel.marks:
        if isinstance(mark, Curve | Area):
            values.append(mark[0][np.isfinite(mark[0]).all(axis=1), axis])
        elif isinstance(mark, Raster):
            values.append(mark.box[:, axis])
        elif isinstance(mark, Rule) and mark.axis == axis:
            values.append(np.array([mark.at]))
    return np.concatenate(values)


def _span(values: Floats, stated: Limits) -> tuple[float, float]:
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    if high - low <= 1e-9 * max(abs(low), 1e-3):
        low, high = low - (0.05 * abs(low) or 0.05), high + (0.05 * abs(high) or 0.05)
    margin = _MARGIN * (high - low)
    low, high = low - margin if stated[0] is None else stated[0], high + margin if stated[1] is None else stated[1]
    return low, high if high > low else low + 1


def round_ticks(ends: Floats, most: float) -> dict[float, str]:
    """At a step of 1, 2, 2.5 or 5 times a power of ten."""
    low, high = ends.tolist()
    step = round_step(high - low, min(max(most, 2), 9))
    digits = next((digits for digits in range(12) if abs(round(step, digits) - step) < 1e-6 * step), 12)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return {count * step: f"{count * step:.{digits}f}".replace("-", "−") for count in counts}


def _limits(chart: Chart, row: int, panel: Panel) -> Floats:
    along = [each for panels in chart.rows for each in panels] if chart.share_x else [panel]
    upward = chart.rows[row] if chart.share_y else [panel]
    x = _span(np.concatenate([_values(each, 0) for each in along]), panel.xlim)
    y = _span(np.concatenate([_values(each, 1) for each in upward]), panel.ylim)
    return np.array([x, y]).T


def _left_room(panel: Panel, limits: Floats, height: float) -> float:
    if panel.frame in ("base", "none"):
        return 8.0
    numerals = round_ticks(limits[:, 1], height / (2.6 * panel.numerals)).values()
    return 14 + max(lettered_width(text, panel.numerals) for text in ("00", *numerals)) + (16 if panel.ylabel else 0)


def placed_panels(chart: Chart) -> tuple[list[Placed], float]:
    """And the height of the page."""
    right = WIDTH - 8 - (legend_width(chart_keys(chart)) if chart.legend == "beside" else 0)
    right -= 70 if chart.colour_bar else 0
    limits = [[_limits(chart, number, panel) for panel in row] for number, row in enumerate(chart.rows)]
    rooms = [
        [_left_room(panel, each, height - 40) for panel, each in zip(row, spans, strict=True)]
        for row, spans, height in zip(chart.rows, limits, chart.heights, strict=True)
    ]
    margin, top, placed = max(room[0] for room in rooms), 22.0 if chart.title else 0.0, []
    for number, (row, height) in enumerate(zip(chart.rows, chart.heights, strict=True)):
        is_lettered = not chart.share_x or number == len(chart.rows) - 1
        above = 8 + (14 if row[0].title else 0) + (24 if row[0].stations else 0)
        below = 6 + (row[0].numerals + 6 if is_lettered else 0) + (15 if any(each.xlabel for each in row) else 0)
        gaps = [margin, *(12 if chart.share_y else room + 4 for room in rooms[number][1:])]
        end = right - (legend_width(row[-1].keys) if row[-1].legend == "beside" else 0)
        unit, left = (end - sum(gaps)) / sum(panel.width for panel in row), 0.0
        boxes = []
        for panel, gap in zip(row, gaps, strict=True):
            boxes.append(np.array([[left + gap, top + height - below], [left + gap + unit * panel.width, top + above]]))
            left = boxes[-1][1, 0]
        scale = min(
            np.min(np.ptp(box, axis=0) / np.ptp(span, axis=0)) for box, span in zip(boxes, limits[number], strict=True)
        )
        for index, (panel, box, span) in enumerate(zip(row, boxes, limits[number], strict=True)):
            box, span = _to_one_scale(panel, box, span, scale)
            (wide, tall), size = np.ptp(box, axis=0), panel.numerals
            along = round_ticks(span[:, 0], wide / (5 * size)) if panel.xticks is None else panel.xticks
            upward = round_ticks(span[:, 1], tall / (2.6 * size)) if panel.frame in ("whole", "corner") else {}
            along = along if is_lettered else dict.fromkeys(along, "")
            upward = dict.fromkeys(upward, "") if chart.share_y and index else upward
            placed.append(Placed(panel, box, span, ({} if panel.frame == "none" else along, upward)))
        top += height
    return placed, top + (18 if chart.footer or chart.legend == "below" else 0)


def _to_one_scale(panel: Panel, box: Floats, limits: Floats, scale: float) -> tuple[Floats, Floats]:
    """`scale` is the greatest that suits every panel of its row."""
    if panel.equal == "box":
        return box.mean(axis=0) + scale * np.ptp(limits, axis=0) * np.array([[-0.5, 0.5], [0.5, -0.5]]), limits
    if panel.equal == "limits":
        spans = np.ptp(box, axis=0) / np.min(np.ptp(box, axis=0) / np.ptp(limits, axis=0))
        return box, limits.mean(axis=0) + spans * np.array([[-0.5], [0.5]])
    return box, limits
