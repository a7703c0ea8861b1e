"""Paged documents, as PDF."""

import json
import re
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from hullkit.drawings.fonts import families, plotting_font
from hullkit.reports.chapter import Part, Table

_FIGURE = re.compile(r"([<>]= |over )?[-+]?[0-9.]*( m| t|°)?")
_VERDICT = re.compile(r"(pass in part|pass|FAIL|sinks|capsizes|not assessed|falls short)( \[|:|$)")


def _cell(words: str, *, is_total: bool) -> object:
    verdict = _VERDICT.match(words)
    return (
        {"words": words, "verdict": verdict[1] if verdict else "", "is_total": is_total}
        if verdict or is_total
        else words
    )


def _laid_out(table: Table) -> dict[str, Any]:
    """The widths of its columns in letters, and its cells. The typesetter would take ten times as long over these."""
    headings, *rows = table.rows
    wordy, letters = [], []
    for heading, *cells in zip(headings, *rows, strict=True):
        wordy.append(not all(map(_FIGURE.fullmatch, cells)))
        widest = max(map(len, cells), default=0) * (0.86 if wordy[-1] else 1)
        letters.append(2 + max(9 if table.blank else 0, 1.05 * max(map(len, heading.split(" "))), widest))
    marked = [_cell(words, is_total=row[0] == "TOTAL") for row in rows for words in row]
    return {"headings": headings, "cells": marked, "wordy": wordy, "letters": letters}


def _as_data(part: Part) -> dict[str, Any]:
    data = {"kind": type(part).__name__, **vars(part)}
    if isinstance(part, Table):
        del data["rows"]
        data |= _laid_out(part)
    return data


class Document(NamedTuple):
    name: str  # of its file, within the package
    template: str
    filled: dict[str, Any]

    def write(self, folder: Path) -> None:
        """Users' text reaches the typesetter only as data, so that none of it is read as markup."""
        import typst

        data = json.dumps(self.filled, default=_as_data, ensure_ascii=False)
        package = files("hullkit.reports")
        sources: Any = {
            "main.typ": package.joinpath(self.template).read_bytes(),
            "parts.typ": package.joinpath("parts.typ").read_bytes(),
        }
        letters = "".join(set(re.findall(r"[^\0-\x7f]", data)))
        fonts = typst.Fonts(len(families(letters)) > 1, font_paths=[str(plotting_font().parent)])
        pages = typst.compile(sources, font_paths=fonts, sys_inputs={"booklet": data}, pdf_tags=False)
        (folder / self.name).parent.mkdir(exist_ok=True)
        (folder / self.name).write_bytes(pages)
