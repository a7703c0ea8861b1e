"""Cells found in text of any delimiter."""

import csv
import re
from collections.abc import Iterator

from hullkit.formats import limits
from hullkit.formats.tables.aligned_text import aligned_rows
from hullkit.formats.tables.cell_values import GROUPED, quantity
from hullkit.formats.tables.cells import Row, Sheet, ambiguous_mark

_COMMENT = re.compile(
    r'[ \t"]*(#(?!N/A|"?(?:[,;\t] ?"?[-+]?[\d.][^,;\t]*){2}|[A-Z/0]+[!?]|\d+ +[^\W\d][^,;\t]*[,;\t])|%|//|!|```)'
)
_COMMENTED_HEADINGS = re.compile(r'[ \t"]*[#%] *((?:x|station)\s*[,;\t ]\s*(?:[-\d]|y\b|wl).*)', re.IGNORECASE)
_REMARK = re.compile(r' # (?!\d+[^,;\t]*[,;\t] *"?[-\d])')  # but not the mark in a name such as Tank # 2
_OPEN_CELL = re.compile(r'(^|[,;\t])"[^"]+$')
_PAIR = re.compile(r"\(?-?\d*\.\d+(, ?-?[\d.]+){1,2}\)?")  # a point in one cell
_LONGEST_LINE = 200_000


def text_sheet(text: str, source: str, decimal: str | None) -> Sheet:
    marks = max(map(text.count, ",;\t|")) + text.count("\n")
    limits.check_cells(marks if len(text) < 50 * limits.CELLS else len(text), source)
    limits.check_cells(len(text.split(None, limits.CELLS)), source)
    lines: list[tuple[int, str]] = []
    comments = []
    headings = None  # numpy writes them as a comment
    for number, line in _lines(text):
        limits.refuse_beyond(len(line), _LONGEST_LINE, "letters in a line", f"{source}, line {number}", "Shorten it.")
        if _COMMENT.match(line):
            comments.append(line)
            headings = (number, match[1]) if not lines and (match := _COMMENTED_HEADINGS.match(line)) else None
        elif line.strip() and not _is_rule(line):
            lines.append((number, _REMARK.split(line)[0]))
    if headings and lines and re.fullmatch(r"[-+\d.,;eE\s]+", lines[0][1]):
        lines.insert(0, headings)

    delimiter = _delimiter([line for _, line in lines[:100] + lines[100:][-100:]])
    if delimiter is None:
        return Sheet.of(source, aligned_rows(lines), decimal, comments)
    sheet = Sheet.of(source, [Row(number, _split(line, delimiter)) for number, line in lines], decimal, comments)
    if delimiter == ";" and decimal is None and sheet.decimal == ".":
        _refuse_dotted_thousands(sheet)
    return sheet


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """With their numbers. A spreadsheet quotes a cell of several lines, and those are joined."""
    lines, index = text.split("\n"), 0
    while index < len(lines):
        number, line = index + 1, lines[index]
        index += 1
        while line.count('"') % 2 and _OPEN_CELL.search(line[-500:]):
            closing = next((at for at in range(index, min(index + 4, len(lines))) if '"' in lines[at]), None)
            if closing is None or not re.match(r'[^"]+"([,;\t]|$)', lines[closing]):
                break
            line, index = " ".join([line, *lines[index : closing + 1]]), closing + 1
        yield number, line


def _is_rule(line: str) -> bool:
    return not line.strip("-=+|:_ \t─│┼") and bool(re.search("[-=_─]{3}", line))


def _delimiter(sample: list[str]) -> str | None:
    """None for spaces."""

    def numbers(cells: list[str] | tuple[str, ...]) -> int:
        return sum(quantity(cell) is not None or 2 * bool(_PAIR.fullmatch(cell)) for cell in cells[:200] if cell)

    # Decimal commas split into numbers too, so a rarer mark that does the job is preferred.
    tabular = [line for line in sample if len(re.findall(r"\d+", line[:2000])) > 1] or sample
    rare = max("\t;|", key=lambda mark: sum(mark in line for line in tabular))
    by_rare, by_comma = (sum(numbers(_split(line, mark)) for line in sample) for mark in (rare, ","))
    by_space = sum(numbers(line.split()) for line in sample)
    if sum(rare in line for line in tabular) > len(tabular) / 2 and by_rare > 0.4 * by_space:
        return rare
    return "," if by_comma >= by_space else None


def _split(line: str, delimiter: str) -> tuple[str, ...]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = line.split(delimiter)
    return tuple(cell.strip() for cell in cells)


def _refuse_dotted_thousands(sheet: Sheet) -> None:
    """Where semicolons are usual, 950 may be followed by 1.250."""
    cells = [(row, cell) for row in sheet.rows for cell in row.cells[1:] if sheet.number(cell) is not None]
    dotted = [(row, cell) for row, cell in cells if "." in cell]
    hundreds = any(re.fullmatch(r"[1-9]\d\d", cell) for _, cell in cells)
    if hundreds and dotted and all(GROUPED["."].fullmatch(cell) for _, cell in dotted):
        raise ambiguous_mark(sheet.place(dotted[0][0]), dotted[0][1])
