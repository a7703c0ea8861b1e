"""Results on standard output; notes, progress and refusals on standard error."""

import codecs
import json
import shutil
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rich.cells import cell_len

from hullkit.notes import Note
from hullkit.output.words import harmless

if TYPE_CHECKING:
    from hullkit.output.tables import Column
    from hullkit.rules.verdicts import Verdict


def _plain_letters(error: UnicodeError) -> tuple[str, int]:
    """For a terminal that lacks a letter: m³ becomes m3."""
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end].replace("°", " deg").replace("·", ".")
    return unicodedata.normalize("NFKD", letters).encode("ascii", "ignore").decode() or "?", error.end


codecs.register_error("hullkit-plain", _plain_letters)


def say(text: str) -> None:
    print(harmless(text))


def warn(text: str, kind: str = "note") -> None:
    sys.stdout.flush()
    print(harmless(f"{kind}: {text}" if kind else text), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(subject: str) -> Iterator[Callable[[int, int], None]]:
    """It appears when it is first told how many are done, and of how many."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    bar = Progress(
        subject,
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        refresh_per_second=4,
    )
    task = bar.add_task(subject)

    def advance(done: int, total: int) -> None:
        bar.start()
        bar.update(task, advance=1, total=total)

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()


def show_json(data: object) -> None:
    print(json.dumps(data, allow_nan=False))


def show_result(result: object) -> None:
    from hullkit.output.tables import as_json

    show_json(as_json(result))


def show_figures(title: str, result: Any, json: bool, file: object = None) -> None:
    """A result of single figures, and its notes. `file` opens each note, where they do not name it."""
    from hullkit.output.tables import cells, row_columns

    if json:
        show_result(result)
    else:
        show_rows(
            title,
            [("", ""), *(row for row in cells(row_columns([result]), sideways=True) if row[1] != "-")],
            named=True,
        )
    show_notes(note.at(file) if file else note for note in result.notes)


def show_verdicts(title: str, verdicts: Sequence["Verdict"]) -> None:
    from hullkit.rules.wording import verdict_notes, verdict_rows

    if verdicts:
        show_rows(title, verdict_rows(verdicts), named=True)
        for note in verdict_notes(verdicts):
            say(note)
        say("")


def show_notes(notes: Iterable[Note]) -> None:
    for note in notes:
        warn(note)


def show_table(title: str, columns: Sequence["Column"], *, sideways: bool = False) -> None:
    from hullkit.output.tables import cells

    show_rows(title, cells(columns, sideways=sideways), named=sideways or columns[0].is_text)


def show_rows(title: str, rows: Sequence[Sequence[str]], *, named: bool) -> None:
    """A table, in as many blocks as the terminal's width needs. `named` says that its first column holds words."""
    first, *others = zip(*([harmless(cell) for cell in row] for row in rows), strict=True)
    width = max(shutil.get_terminal_size((120, 0)).columns, 60)
    blocks: list[list[Sequence[str]]] = []
    for line in others:
        if not blocks or sum(max(map(len, cells)) + 3 for cells in [*blocks[-1], line]) > width:
            blocks.append([first])
        blocks[-1].append(line)

    say(title)
    for block in blocks:
        columns = [_padded(cells, left=named and cells is first) for cells in block]
        heading, *lines = ("   ".join(row) for row in zip(*columns, strict=True))
        rule = ("─" if (sys.stdout.encoding or "").lower().startswith("utf") else "-") * cell_len(heading)
        print("", heading, rule, *lines, sep="\n")
    print()


def _padded(cells: Sequence[str], *, left: bool) -> list[str]:
    widths = list(map(cell_len, cells))
    most = max(widths)
    gaps = (" " * (most - own) for own in widths)
    return [cell + gap if left else gap + cell for cell, gap in zip(cells, gaps, strict=True)]
