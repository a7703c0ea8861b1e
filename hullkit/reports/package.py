"""The whole package of results for a vessel."""

import os
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

from hullkit.drawings.fonts import undrawable
from hullkit.formats.surfaces.mesh_writing import write_mesh
from hullkit.formats.tables.workbook_writing import write_workbook
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.output.files import PathLike, file_stem
from hullkit.output.ledger import names_in, replacing_files
from hullkit.output.tables import text_column, write_csv
from hullkit.reports.booklet import booklet
from hullkit.reports.chapter import Chapter
from hullkit.reports.design_report import design_report, write_drawings
from hullkit.reports.helper import second_process
from hullkit.reports.keeping import kept_files, whole_likeness
from hullkit.reports.steps import FRAMES, LINES, MODELS, SEARCH, STEPS, Steps
from hullkit.running.store import is_keeping, keeping
from hullkit.studies.rulings import Ruling
from hullkit.vessel_file.loading import load_vessel
from hullkit.vessel_file.vessel import Vessel, as_vessel

STEP_COUNT = len(STEPS) + 2  # that `progress` is told of


def build(
    vessel: Vessel | Hull | PathLike,
    out: PathLike | None = None,
    *,
    progress: Callable[[str], None] | None = None,
    on_note: Callable[[Note], None] | None = None,
    cache: bool = True,
) -> list[Path]:
    """Write the whole package of results for a vessel: her drawings, models, tables and booklets.

    The files are moved into place only once all of them are made.

    Args:
        vessel: A vessel, a hull, or the path of a vessel file or a hull file.
        out: The folder to write into. By default it is `exports/<file stem>/`, or `exports/hull/` for a hull that came
            from no file.
        progress: A function that is called with the name of each step.
        on_note: A function that is called with a note on each edited file that is kept, and on each name that cannot be
            drawn.
        cache: Whether results whose inputs are unchanged are taken from the user's cache folder. By default they are.

    Returns:
        The paths of the files that were written.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> paths = hk.build(hull, "barge", cache=False)
        >>> {"booklet.html", "results.xlsx", "hull.stl"} <= {path.name for path in paths}
        True
    """
    with second_process() as helper, keeping(on=cache):
        ship = load_vessel(vessel) if isinstance(vessel, str | os.PathLike) else as_vessel(vessel)
        return built(ship, out, progress or (lambda step: None), on_note or (lambda note: None), helper)[0]


def built(
    ship: Vessel,
    out: PathLike | None,
    report: Callable[[str], None],
    on_note: Callable[[Note], None],
    helper: Executor | None,
) -> tuple[list[Path], list[Ruling]]:
    sources = ship.hull.sources
    folder = Path("exports", file_stem(sources[0]) if sources else "hull") if out is None else Path(out)
    with replacing_files(folder, "build", sources, on_note) as staged:
        inputs = ("package", whole_likeness(ship)) if is_keeping() else None
        rulings, notes = kept_files(inputs, staged, lambda scratch: _write_all(ship, scratch, report, helper))
        for note in notes:
            on_note(note)
        names = names_in(staged)
    return [folder / name for name in names], rulings


def _write_all(
    ship: Vessel, folder: Path, report: Callable[[str], None], helper: Executor | None
) -> tuple[list[Ruling], list[Note]]:
    from hullkit.reports.stability_booklet.pages import write_stability_booklet

    with ThreadPoolExecutor(2) as typesetter, helper or nullcontext():  # both end before the folder is removed
        steps = Steps(ship, folder, helper, report)
        chapters = steps.finish([step for step in STEPS if step not in (LINES, MODELS, FRAMES, SEARCH)])
        report("Stability booklet")
        lacks, documents = write_stability_booklet(ship, chapters, folder)
        typeset = [typesetter.submit(document.write, folder) for document in documents]
        write_mesh(ship.hull, folder / "hull.stl")
        steps.finish([LINES, MODELS, FRAMES])
        if helper:
            helper.shutdown()  # a search has workers of its own
        chapters = [*steps.finish(list(STEPS)), *lacks]
        report("Workbook and booklet")
        if lettering := undrawable([*ship.names, *(each.name for each in ship.keys.plates)], ship.hull.place):
            chapters.append(Chapter("Lettering", "", notes=lettering))
        documents.append(design_report(ship, chapters))
        typeset.append(typesetter.submit(documents[-1].write, folder))
        write_drawings(chapters, folder)
        _write_tables(ship, chapters, folder)
        names = sorted({*names_in(folder), *(document.name for document in documents), "booklet.html"})
        (folder / "booklet.html").write_text(booklet(ship, chapters, names), encoding="utf-8")
        for each in typeset:
            each.result()
    return [ruling for chapter in chapters for ruling in chapter.verdicts], lettering


def _write_tables(ship: Vessel, chapters: list[Chapter], folder: Path) -> None:
    tables = {stem: table for chapter in chapters for stem, table in chapter.data.items() if len(table[0].values)}
    for stem, table in tables.items():
        (folder / stem).parent.mkdir(exist_ok=True)
        write_csv(table, folder / f"{stem}.csv")
    sheets = {stem.rpartition("/")[2]: table for stem, table in tables.items()}
    write_workbook(sheets | {"vessel": [text_column("name", "Vessel", [ship.name])]}, folder / "results.xlsx")
