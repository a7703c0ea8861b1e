"""What an optimisation gives, and the vessel file that it writes."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from hullkit.notes import Note
from hullkit.output.ledger import replacing_files
from hullkit.output.notebook import Result
from hullkit.search.problem import Problem, table_in
from hullkit.search.sweeping import Candidate
from hullkit.studies.fairing.faired_hull import Change
from hullkit.vessel_file.hulls.net_text import with_net


@dataclass(frozen=True)
class Optimum(Result):
    """If nothing passes, `design` is the nearest miss, and there is no `file`."""

    passed: bool
    design: Candidate
    active: tuple[str, ...]  # the constraints and bounds on which it lies
    evaluations: int
    file: str | None
    notes: tuple[Note, ...]
    changes: tuple[Change, ...] = ()  # what `reshape` has done to her


def optimum_file(
    problem: Problem,
    values: dict[str, Any],
    folder: Path,
    notes: list[Note],
    draw: Callable[[Path], object] | None = None,
) -> Path:
    """Writes the vessel file, a copy of each file that it names, and any picture of her lines."""
    target = folder / f"{problem.stem}-optimum.toml"
    with replacing_files(folder, "optimize", problem.sources, lambda note: notes.append(note.as_clause())) as staged:
        for (table, key), (path, content) in problem.files.items():
            name = table_in(values, table)[key] = f"{table}-{Path(path).name}"
            (staged / name).write_bytes(content)
        text = tomli_w.dumps({"format": 1} | values)
        if "points" in values["hull"]:
            text = with_net(text, values["hull"], "Found by `hullkit optimize`.")
        (staged / target.name).write_text(text, encoding="utf-8")
        if draw:
            draw(staged / "lines.png")
    return target
