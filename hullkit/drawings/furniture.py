"""What every sheet carries: its frame, title block, particulars and tables. Positions are in mm on the paper."""

import os
from collections.abc import Sequence
from datetime import UTC, date, datetime

import numpy as np

from hullkit import __version__
from hullkit.arrays import round_step
from hullkit.drawings.sheet import BINDING_MARGIN, FRAME, MARGIN, PAPERS, TABLES, Layer, Sheet
from hullkit.geometry.hull import Hull
from hullkit.schema.drawing_keys import DrawingKeys

TITLE_HEIGHT = 44.0
ROW = 5.0

_RULES = Layer("TITLE_BLOCK", weight=35)
# Each is numbered by its place here.
_SHEETS: tuple[str, ...] = (
    "LINES",
    "GENERAL",
    "TANK",
    "HYDROSTATIC",
    "BONJEAN",
    "CROSS",
    "FRAME",
    "SHELL",
    "NESTING",
    "MOULD",
)
_SHEETS += "MIDSHIP", "SECTION", "CONSTRUCTION", "PLATING", "SAFETY", "DOCKING"


def issue_date(style: DrawingKeys) -> str:
    """By default today's, or that of SOURCE_DATE_EPOCH for a build that must repeat exactly."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    return (
        style.date or (datetime.fromtimestamp(int(epoch), UTC).date() if epoch.isdecimal() else date.today())
    ).isoformat()


def title_width(paper: str) -> float:
    return 110.0 if paper == "A3" else 130.0 if paper == "A2" else 180.0


def frame(sheet: Sheet) -> None:
    """The border, with the lettered and numbered fields of ISO 5457."""
    width, height = PAPERS[sheet.paper]
    left, right, low, high = BINDING_MARGIN, width - MARGIN, MARGIN, height - MARGIN
    with sheet.block("BORDER"):
        sheet.box(sheet.at(left, low), sheet.at(right, high), FRAME)
        sheet.box(sheet.at(left - 5, low - 5), sheet.at(right + 5, high + 5), TABLES)
    across = np.linspace(left, right, 2 * round(width / 100) + 1)
    for number, x in enumerate(across[:-1]):
        for y in (low - 5, high):
            sheet.line([sheet.at(x, y), sheet.at(x, y + 5)], TABLES)
            sheet.text(str(number + 1), sheet.at(x + (across[1] - across[0]) / 2, y + 2.5))
    down = np.linspace(high, low, 2 * round(height / 100) + 1)
    for letter, y in zip("ABCDEFGHJKLMNPQR", down[:-1], strict=False):
        for x in (left - 5, right):
            sheet.line([sheet.at(x, y), sheet.at(x + 5, y)], TABLES)
            sheet.text(letter, sheet.at(x + 2.5, y + (down[1] - down[0]) / 2))


def title_block(sheet: Sheet, hull: Hull, title: str, particulars: Sequence[tuple[str, str]]) -> None:
    """The title block in the lower right corner, with the particulars above it."""
    width = title_width(sheet.paper)
    left = PAPERS[sheet.paper][0] - MARGIN - width

    def field(caption: str, words: str, across: tuple[float, float], up: tuple[float, float], height: float) -> None:
        x0, x1, y0, y1 = left + width * across[0], left + width * across[1], MARGIN + up[0], MARGIN + up[1]
        sheet.box(sheet.at(x0, y0), sheet.at(x1, y1), _RULES)
        sheet.text(caption, sheet.at(x0 + 1.2, y1 - 2), 1.5, "left")
        sheet.text(words, sheet.at((x0 + x1) / 2, (y0 + y1) / 2 - 1.2), height, room=x1 - x0 - 4)

    style = hull.record.drawings or DrawingKeys()
    serial = next(at for at, opening in enumerate(_SHEETS, 1) if title.startswith(opening))
    number, drawn = f"{style.number}-{serial:02}", style.drawn_by or f"hullkit {__version__}"
    field("VESSEL", hull.name, (0, 1), (31, TITLE_HEIGHT), 4.5)
    field("TITLE", title, (0, 1), (18, 31), 5)
    for row, entries in enumerate(
        [
            [
                ("DRAWING NO.", number),
                ("REVISION", style.revision),
                ("DATE", issue_date(style)),
                ("SHEET", sheet.paper),
            ],
            [("SCALE", f"1:{sheet.scale:g}"), ("UNITS", "metres"), ("DRAWN", drawn), ("CHECKED", "")],
        ]
    ):
        for index, (caption, words) in enumerate(entries):
            field(caption, words, (index / 4, (index + 1) / 4), (9 * row, 9 * row + 9), 2.8)

    top = MARGIN + TITLE_HEIGHT + particulars_height(particulars)
    sheet.box(sheet.at(left, MARGIN + TITLE_HEIGHT), sheet.at(left + width, top), _RULES)
    sheet.text("PRINCIPAL PARTICULARS", sheet.at(left + width / 2, top - 5), 3.2)
    for index, (name, value) in enumerate(particulars):
        sheet.text(name, sheet.at(left + 5, top - 12 - ROW * index), 2.3, "left", room=0.66 * width)
        sheet.text(value, sheet.at(left + width - 5, top - 12 - ROW * index), 2.3, "right")


def particulars_height(particulars: Sequence[tuple[str, str]]) -> float:
    return 12 + ROW * len(particulars)


def table(
    sheet: Sheet,
    title: str,
    rows: Sequence[Sequence[str]],
    corner: tuple[float, float],
    cell: tuple[float, float],
    first: float = 1.0,
) -> None:
    """A ruled table whose first row is its headings. `corner` is its lower left, and `cell` the size of one cell.

    The first column is `first` times as wide.
    """
    width, height = cell
    widths = [first * width, *[width] * (len(rows[0]) - 1)]
    ruled(sheet, title, rows, corner, widths, height, min(2.5, 0.48 * height, width / 5.6))


def ruled(
    sheet: Sheet,
    title: str,
    rows: Sequence[Sequence[str]],
    corner: tuple[float, float],
    widths: Sequence[float],
    height: float,
    letters: float,
) -> None:
    """A table with a width for each column, and the `height` of its rows and of its `letters`."""
    left, low = corner
    edges = left + np.cumsum([0, *widths])
    right, top = edges[-1], low + height * len(rows)
    sheet.box(sheet.at(left, low), sheet.at(right, top + 6), _RULES)
    sheet.text(title, sheet.at((left + right) / 2, top + 3), 2.5, room=right - left - 2)
    for index, row in enumerate(rows):
        y = top - height * index
        sheet.line([sheet.at(left, y), sheet.at(right, y)], _RULES if index < 2 else TABLES)
        for column, words in enumerate(row):
            point = sheet.at(edges[column : column + 2].mean(), y - height / 2)
            sheet.text(words, point, letters, room=widths[column] - 1)
    for column in range(1, len(rows[0])):
        x = edges[column]
        sheet.line([sheet.at(x, low), sheet.at(x, top)], _RULES if column < 2 else TABLES)


def scale_bar(sheet: Sheet, right: float, y: float, room: float) -> None:
    """A bar that stays true when the sheet is reduced."""
    step = round_step(room * sheet.mm, 6)
    count = int(room * sheet.mm / step)
    end = sheet.at(right, y)
    for index in range(count + 1):
        point = end - [step * (count - index), 0.0]
        sheet.text(f"{step * index:g}" + (" m" if index == count else ""), point + np.array([0.0, 4.5 * sheet.mm]), 2.0)
        if index < count:
            sheet.box(point, point + np.array([step, 2 * sheet.mm]), TABLES)
            if index % 2 == 0:
                sheet.line(point + np.array([[0.0, sheet.mm], [step, sheet.mm]]), FRAME)
