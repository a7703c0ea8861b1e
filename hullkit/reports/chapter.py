"""What a chapter of the booklet holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hullkit.notes import Note
from hullkit.output.tables import Column, cells, row_columns, text_column
from hullkit.reports.exporting import write_sheet
from hullkit.rules.verdicts import Verdict
from hullkit.rules.wording import verdict_notes, verdict_rows
from hullkit.studies.rulings import Ruling

if TYPE_CHECKING:
    from hullkit.drawings.sheet import Sheet


@dataclass(frozen=True)
class Table:
    caption: str
    rows: Sequence[Sequence[str]]  # headings first
    named: bool = False  # whether the first column holds words
    remarks: Sequence[str] = ()
    blank: bool = False  # whether it is a form, to be filled in by hand

    @classmethod
    def of(cls, caption: str, table: Sequence[Column], *, sideways: bool = False) -> "Table":
        return cls(caption, cells(table, sideways=sideways), sideways or table[0].is_text)

    @classmethod
    def of_figures(cls, result: object) -> "Table":
        """A result's single figures, without those that it lacks."""
        return cls(
            "",
            [("Figure", "Value"), *(row for row in cells(row_columns([result]), sideways=True) if row[1] != "-")],
            True,
        )

    @classmethod
    def of_verdicts(cls, caption: str, verdicts: Sequence[Verdict]) -> "Table":
        return cls(caption, verdict_rows(verdicts), True, verdict_notes(verdicts))


@dataclass(frozen=True)
class Picture:
    title: str
    svg: str
    is_sheet: bool = False
    height: float | None = None  # in mm on a page, where it must share one
    stem: str = ""  # of a sheet's files
    scale: str = ""  # and its paper, in words


@dataclass(frozen=True)
class Heading:
    title: str
    terms: Sequence[str] = ()  # under which an index has it too
    listed: bool = True  # in the contents
    page: bool = False  # whether it starts one


@dataclass(frozen=True)
class Text:
    paragraphs: Sequence[str]
    bullets: bool = False


@dataclass(frozen=True)
class Missing:
    """What the vessel file does not supply."""

    what: str
    key: str


Part = Table | Picture | Heading | Text | Missing


@dataclass(frozen=True, eq=False)
class Chapter:
    title: str
    text: str
    parts: Sequence[Part] = ()
    data: Mapping[str, Sequence[Column]] = field(default_factory=dict)  # each a CSV file and a sheet of the workbook
    verdicts: Sequence[Ruling] = ()
    notes: Sequence[Note] = ()
    method: str = ""
    results: Any = None  # for the stability booklet, which is made from them too


def drawn(sheet: "Sheet", folder: Path, stem: str, suffixes: Sequence[str] = (".dxf", ".pdf")) -> Picture:
    """Write a sheet, and give its picture."""
    from hullkit.drawings.fonts import families
    from hullkit.drawings.plotting import sheet_svg
    from hullkit.reports.keeping import kept_files

    def write(folder: Path) -> str:
        for suffix in suffixes:
            write_sheet(sheet, folder / f"{stem}{suffix}")
        return sheet_svg(sheet)

    words = "".join(text.words for view in sheet.views for text in view.texts)
    svg = kept_files((sheet.drawn, stem, suffixes, families(words)), folder, write)
    scale = f"at 1:{sheet.scale:g} on {sheet.paper}"
    return Picture(f"{stem}.pdf prints {scale}; {stem}.dxf is at full size.", svg, True, stem=stem, scale=scale)


def stacked(key: str, tables: Mapping[str, Sequence[Column]]) -> list[Column]:
    """Tables of the same columns, one under another, after a column of their names."""
    names = text_column(key, key.capitalize(), (name for name, table in tables.items() for _ in table[0].values))
    return [
        names,
        *(
            replace(same[0], values=np.concatenate([each.values for each in same]))
            for same in zip(*tables.values(), strict=True)
        ),
    ]
