"""How the main dimensions were found: from a task, from other ships, or by a search."""

from pathlib import Path
from shutil import copy
from tempfile import TemporaryDirectory

from hullkit.errors import InputError
from hullkit.output.tables import row_columns
from hullkit.reports.chapter import Chapter, Part, Picture, Table, Text
from hullkit.reports.keeping import kept_files
from hullkit.running.store import contents
from hullkit.vessel_file.vessel import Vessel

_SHOWN = 10


def brief(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not (vessel.keys.payload or vessel.keys.dimensions):
        return []
    from hullkit.estimates.first_dimensions import first_dimensions, like_ships, task_payload

    chapters = []
    try:
        if task := vessel.keys.payload:
            load = task_payload(**task.model_dump())
            text = (
                f"For {task.vessels} to move {task.volume:,g} m³ in {task.days:g} days, at {task.trips:g} trips a day."
            )
            chapters.append(Chapter("Payload", text, [Table.of_figures(load)], {"payload": row_columns([load])}))
        if keys := vessel.keys.dimensions:
            ships = vessel.beside(keys.ships, "dimensions.ships") if keys.ships else None
            found = first_dimensions(
                **keys.model_dump(exclude={"ships", "speed"}), ships=ships, speed=keys.speed or vessel.speed
            )
            parts: list[Part] = [Table.of_figures(found)]
            parts += [Table.of("Like ships", like_ships(ships))] if ships else []
            text = f"By the method {found.method}. They are a first guess, and the vessel does not follow them."
            notes = [note.at("First dimensions") for note in found.notes]
            chapters.append(Chapter("First dimensions", text, parts, {"dimensions": row_columns([found])}, notes=notes))
    except InputError as error:
        raise InputError(error.note.text, ", ".join(filter(None, (vessel.hull.place, error.place)))) from error
    return chapters


def search(vessel: Vessel, folder: Path) -> list[Chapter]:
    if not (vessel.keys.search and vessel.keys.search.build):
        return []
    chapter = _sweep if vessel.keys.search.build == "sweep" else _optimum

    def write(folder: Path) -> list[Chapter]:
        with TemporaryDirectory() as scratch:
            return [chapter(vessel, Path(scratch), folder)]

    stated = vessel.as_stated or vessel
    return kept_files(("search", stated.keys, stated.hull, contents(stated.hull.sources[1:])), folder, write)


def _sweep(vessel: Vessel, scratch: Path, folder: Path) -> Chapter:
    from hullkit.search.sweeping import best_columns, cause_rows, sweep, sweep_columns

    result = sweep(vessel, out=scratch)
    passed = sum(each.passed for each in result)
    parts: list[Part] = [Picture("The sweep", (scratch / "sweep.svg").read_text(encoding="utf-8"))]
    if passed:
        parts.append(Table.of(f"The best by {result.problem.objective}", best_columns(result, _SHOWN)))
    if passed < len(result):
        parts.append(Table("Why designs fail", cause_rows(result), named=True))
    text = f"Of {len(result)} variants of this vessel, {passed} pass. sweep.csv has every figure and reason."
    return Chapter(
        "Sweep", text, parts, {"sweep": sweep_columns(result)}, notes=[each.at("Sweep") for each in result.notes]
    )


def _optimum(vessel: Vessel, scratch: Path, folder: Path) -> Chapter:
    from hullkit.search.optimizing import optimize
    from hullkit.search.sweeping import design_rows
    from hullkit.studies.fairing.faired_hull import change_rows

    result = optimize(vessel, out=scratch)
    text = f"After {result.evaluations} candidates, "
    if result.file:
        (folder / "optimum").mkdir()
        for path in scratch.iterdir():
            if path.is_file() and not path.name.startswith("."):
                copy(path, folder / "optimum")
        verdict = "It is held by:" if result.passed else "It fails, as she did before:"
        best = "the best that passes" if result.passed else "the best shape"
        text += f"this is {best}. Its file is optimum/{Path(result.file).name}. {verdict}"
    else:
        text += "none passes. The nearest miss fails:"
    parts: list[Part] = [
        Text(result.design.failures or result.active, bullets=True),
        Table("", change_rows(result.changes) if result.changes else design_rows(result.design), named=True),
    ]
    return Chapter("Optimisation", text, parts, notes=[each.at("Optimisation") for each in result.notes])
