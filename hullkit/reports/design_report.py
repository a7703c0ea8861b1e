"""What is handed in: the design report as one PDF, and all the drawings as another."""

from collections.abc import Sequence
from pathlib import Path

from hullkit import __version__
from hullkit.drawings.arrangement.sheets import portrait
from hullkit.drawings.plotting import sheet_svg
from hullkit.hydrostatics.particulars import particulars
from hullkit.outfit.fitted_ship import FittedShip
from hullkit.reports.booklet import AXES, digests, notes_of
from hullkit.reports.chapter import Chapter, Part, Picture, Table, Text
from hullkit.reports.typesetting import Document

REPORT, DRAWINGS = "report/design-report.pdf", "report/drawings.pdf"


def _front(ship: FittedShip, chapters: Sequence[Chapter]) -> list[Part]:
    parts: list[Part] = [
        Table("", [("Principal particulars", ""), *particulars(ship.hull, ship.topside_ends)], named=True)
    ]
    if rows := [[each.title, each.word, each.remark] for chapter in chapters for each in chapter.verdicts]:
        parts.append(Table("Verdicts", [["Subject", "Verdict", ""], *rows], named=True))
    return parts


def _closing(ship: FittedShip, chapters: Sequence[Chapter]) -> list[dict[str, object]]:
    methods = [f"Axes. {AXES}", *(f"{chapter.title}. {chapter.method}" for chapter in chapters if chapter.method)]
    methods += [f"Read from {name}: SHA-256 {digest}" for name, digest in digests(ship.hull)]
    sections = {"Notes": Text(notes_of(ship.hull, chapters), bullets=True), "Methods and assumptions": Text(methods)}
    return [{"title": title, "parts": [text]} for title, text in sections.items() if text.paragraphs]


def design_report(ship: FittedShip, chapters: Sequence[Chapter]) -> Document:
    sections = [{"title": each.title, "parts": [Text([each.text]), *each.parts]} for each in chapters if each.parts]
    filled = {
        "name": ship.name,
        "version": __version__,
        "portrait": sheet_svg(*portrait(ship)),
        "front": _front(ship, chapters),
        "sections": [*sections, *_closing(ship, chapters)],
    }
    return Document(REPORT, "design_report.typ", filled)


def write_drawings(chapters: Sequence[Chapter], folder: Path) -> None:
    """Each sheet on its own paper and to its scale, with a bookmark."""
    from pypdf import PdfWriter

    sheets, writer = {path.stem: path for path in folder.rglob("*.pdf")}, PdfWriter()
    for stem in (
        part.stem for chapter in chapters for part in chapter.parts if isinstance(part, Picture) and part.stem
    ):
        writer.append(sheets[stem], stem.replace("-", " ").capitalize())
    (folder / DRAWINGS).parent.mkdir(exist_ok=True)
    writer.write(folder / DRAWINGS)
