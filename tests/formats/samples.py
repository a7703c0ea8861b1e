"""Tables and files as people save them."""

import io
from pathlib import Path

import openpyxl

from tests.hulls import TUG

FILES = Path(__file__).parents[1] / "data" / "faults" / "files"


ROWS = [line.split(",") for line in TUG.read_text().splitlines()]


HEAD, BODY = ROWS[0], ROWS[1:]


NAMES = ["AP", "½", "1", "1½", "2", "3", "4", "5", "6", "7", "8", "8 1/2", "9", "9 1/2", "FP"]


def joined(rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def aligned(rows):
    return "".join("".join(f"{cell:>11}" for cell in row) + "\n" for row in rows)


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Harbour tug: cover sheet"])
    page = book.create_sheet("Lines")
    page["B1"] = "Table of offsets"
    for line, row in enumerate(rows, 3):
        for column, cell in enumerate(row, 2):
            page.cell(line, column, float(cell) if cell.replace(".", "").isdigit() else cell)
    book.save(data)
    return data.getvalue()


NAMED = [["Station", *HEAD[1:]], *([name, *row[1:]] for name, row in zip(NAMES, BODY, strict=True))]


def book(sheets):
    """A workbook of these rows, by the name of their sheet."""
    made, data = openpyxl.Workbook(), io.BytesIO()
    made.remove(made.active)
    for name, rows in sheets.items():
        page = made.create_sheet(name)
        for row in rows:
            page.append([None if cell == "" else cell for cell in row])
    made.save(data)
    return data.getvalue()
