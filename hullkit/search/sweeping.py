"""A grid or a Latin hypercube of candidates."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike
from hullkit.output.ledger import replacing_files
from hullkit.output.notebook import html_table
from hullkit.output.tables import Column, cells, number_column, text_column, write_csv
from hullkit.rules.verdicts import at_least, at_most
from hullkit.search.candidate import Outcome, check_of
from hullkit.search.figure_names import FIGURES, value_of
from hullkit.search.problem import Problem, posed
from hullkit.search.running import Point, runner
from hullkit.search.scaling import tidy
from hullkit.vessel_file.vessel import Vessel

_MOST = 1_000_000


@dataclass(frozen=True)
class Candidate:
    number: int  # from 1
    variables: dict[str, float]
    figures: dict[str, float]  # NaN for one that it lacks
    objective: float
    passed: bool
    failures: tuple[str, ...]
    on_front: bool = False  # whether it passes, and none that passes is better in both objectives


@dataclass(frozen=True, eq=False)
class Sweep:
    """A sequence of candidates, held as arrays."""

    problem: Problem = field(repr=False)
    points: list[Point] = field(repr=False)
    table: Floats = field(repr=False)  # each figure, then the two objectives
    failures: list[str] = field(repr=False)  # a line for each
    front: Bools = field(repr=False)
    folder: Path
    notes: tuple[Note, ...]

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: int) -> Candidate:
        *figures, objective, _ = self.table[index].tolist()
        return Candidate(
            range(len(self))[index] + 1,
            dict(zip(self.problem.variables.names, self.points[index], strict=True)),
            dict(zip(FIGURES, figures, strict=True)),
            objective,
            not self.failures[index],
            tuple(self.failures[index].splitlines()),
            bool(self.front[index]),
        )

    def __iter__(self) -> Iterator[Candidate]:
        return map(self.__getitem__, range(len(self)))

    def _repr_html_(self) -> str:
        return html_table("", cells(sweep_columns(self)))

    @property
    def best(self) -> Candidate | None:
        return min((each for each in self if each.passed), key=lambda each: each.objective, default=None)


def sweep_columns(result: Sweep) -> list[Column]:
    names, points = result.problem.variables.names, np.array(result.points)
    verdicts = (
        "fail" if failed else "front" if best else "pass"
        for failed, best in zip(result.failures, result.front, strict=True)
    )
    return [
        number_column("number", "No.", "", 0, range(1, len(result) + 1)),
        *(
            number_column(name, name, "", 4, values)
            for name, values in zip(names, points.T, strict=True)
            if name not in FIGURES
        ),
        *(
            number_column(key, *FIGURES[key], values)
            for key, values in zip(FIGURES, result.table.T, strict=False)
            if np.isfinite(values).any() or key in names
        ),
        *(
            [number_column("objective", "Objective", "", 4, result.table[:, -2])]
            if result.problem.objective not in FIGURES
            else []
        ),
        text_column("verdict", "Verdict", verdicts),
        text_column("failures", "Failures", (each.replace("\n", "; ") for each in result.failures)),
    ]


def hypercube(problem: Problem, count: int) -> Floats:
    """In the unit cube."""
    from scipy.stats import qmc  # which takes half a second to import

    return np.asarray(qmc.LatinHypercube(len(problem.keys.vary), seed=problem.keys.seed).random(count))


def _points(problem: Problem) -> list[Point]:
    """On a grid, the first variable changes slowest."""
    keys, variables = problem.keys, list(problem.keys.vary.values())
    if (keys.samples or math.prod(len(each.values) or each.steps for each in variables)) > _MOST:
        raise InputError("this makes over a million candidates. Give fewer `samples`.", f"{problem.place}, search")
    if keys.samples is None:
        return list(
            itertools.product(*(each.values or map(tidy, np.linspace(*each.ends, each.steps)) for each in variables))
        )
    return [
        tuple(
            each.values[int(share * len(each.values))] if each.values else tidy(np.interp(share, (0, 1), each.ends))
            for each, share in zip(variables, row, strict=True)
        )
        for row in hypercube(problem, keys.samples)
    ]


def failures_of(outcome: Outcome, most: float) -> tuple[str, ...]:
    """With the margin of displacement held from 0 to `most`."""
    checks, margin = list(outcome.checks), outcome.figures["margin"]
    if math.isfinite(margin):
        name = "Margin of displacement over weight"
        checks[:0] = map(check_of, (at_least(name, 0.0, margin, "%", ""), at_most(name, 100 * most, margin, "%", "")))
    return tuple(" ".join(each.reason.split()) for each in checks if each.reason)


def bound_notes(bounds: list[str]) -> list[Note]:
    note = Note(
        f"the best design lies on the edge of the search, with {', '.join(bounds)}, so a better may lie beyond",
        kind=Kind.FINDING,
    )
    return [note] if bounds else []


def _front(objectives: Floats, passed: Bools) -> Bools:
    front, lowest = np.zeros(len(passed), dtype=bool), (math.nan, math.inf)
    for index in np.lexsort(objectives.T[::-1]):
        pair = tuple(objectives[index])
        if passed[index] and (pair[1] < lowest[1] or pair == lowest):
            front[index], lowest = True, pair
    return front


def _axis_label(formula: str) -> str:
    if formula not in FIGURES:
        return formula
    label, unit = FIGURES[formula][:2]
    return f"{label} ({unit})" if unit else label


def sweep(
    vessel: Vessel | PathLike,
    *,
    vary: Mapping[str, Any] | None = None,
    out: PathLike | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str], None] | None = None,
    **keys: Any,
) -> Sweep:
    """Build, check and price a range of designs, to show which pass and how they compare.

    The candidates are every combination of the variables' values, or a Latin hypercube of `samples` designs. A
    candidate's displacement at the design draft must carry her weight, and by default may exceed it by up to a tenth.

    Args:
        vessel: A vessel, or the path of its file. It needs a design `draft`.
        vary: The variables by name, in place of `[search.vary]`. Each has a list of values, or a `min`, a `max` and a
            number of `steps` (5 by default). A name is a main dimension in metres, a ratio such as `L/B`, or the dotted
            name of a number in the file.
        out: The folder for the table `sweep.csv` and its chart `sweep.svg`. The default is
            `exports/<file stem>-sweep/`. A search that was stopped resumes there.
        workers: The number of processes. The default is one for each core.
        scheduler: The address of a Dask scheduler, to run on a cluster. By default it runs on this machine.
        progress: A function that is called with a line of text as the work goes on. By default nothing is reported.
        **keys: Keys of `[search]`, in place of the file's. `objective` is the formula to make least, and `limits` gives
            other formulas a `min` or a `max`. `against` is a second objective, for the trade-off. `first_failure=True`
            leaves each design at its first failure, which is quicker and passes the same designs, but lists only one
            reason for each that fails.

    Returns:
        A `Sweep`, which is a sequence of candidates. Each has its `variables`, `figures`, `objective`, `passed` and
        `failures`. Its `on_front` is true if it passes and none that passes is better in both objectives. The sweep's
        `best` is the candidate that passes with the least objective, or None, and `folder` is where the files went.

    Example:
        At a draft of 3 m these boxes displace 1,107 t, 1,292 t and 1,476 t, and each weighs 1,230 t.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... draft = 3.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... ''')
        >>> designs = hk.sweep("barge.toml", vary={"beam": [9, 10.5, 12]}, workers=1)
        >>> [design.passed for design in designs]
        [False, True, False]
    """
    from hullkit.drawings.charts.search_chart import trade_off_chart
    from hullkit.drawings.saving_plots import save_figure

    problem = posed(vessel, keys | {"vary": vary})
    folder = Path("exports", f"{problem.stem}-sweep") if out is None else Path(out)
    points = _points(problem)
    tenths: set[int] = set()

    def report(done: int) -> None:
        if progress and 10 * done // len(points) not in tenths:
            tenths.add(10 * done // len(points))
            progress(f"{done} of {len(points)} candidates")

    table, failures, shared = np.empty((len(points), len(FIGURES) + 2)), [], None
    doubts = 0
    with runner(problem, folder, workers, scheduler, progress) as running:
        for row, outcome in enumerate(
            running.run(points, "coarse" if problem.keys.mesh == "coarse" else "fine", report)
        ):
            table[row] = [
                *outcome.figures.values(),
                *(value_of(text, outcome.figures) for text in (problem.objective, problem.against)),
            ]
            failures.append("\n".join(failures_of(outcome, problem.keys.max_margin)))
            if not failures[-1] and any(note.kind == Kind.RANGE for note in outcome.notes):
                doubts += 1
            if math.isfinite(outcome.figures["margin"]) and not (problem.keys.first_failure and failures[-1]):
                shared = [note for note in outcome.notes if shared is None or note in shared]
    passed = np.array([not each for each in failures])
    notes = [*problem.notes, *running.journal.notes, *(shared or ())]
    if problem.keys.samples and (distinct := len(set(points))) < len(points):
        notes.append(
            Note(f"the {problem.keys.samples} samples hold only {distinct} designs that differ; give ranges, not lists")
        )
    if doubts:
        notes.append(
            Note(f"{doubts} of those that pass are outside the range of the resistance method", kind=Kind.RANGE)
        )
    if passed.any():
        best = points[int(np.argmin(np.where(passed, table[:, -2], np.inf)))]
        notes += bound_notes(
            [
                f"{name} at its {end}"
                for name, at, values in zip(problem.variables.names, best, np.transpose(points), strict=True)
                for end, bound in (("min", values.min()), ("max", values.max()))
                if at == bound and np.ptp(values)
            ]
        )
    result = Sweep(problem, points, table, failures, _front(table[:, -2:], passed), folder, tuple(notes))
    labels = [_axis_label(problem.objective), _axis_label(problem.against)]
    with replacing_files(folder, "sweep", problem.sources, lambda note: notes.append(note.as_clause())) as staged:
        write_csv(sweep_columns(result), staged / "sweep.csv")
        save_figure(trade_off_chart(table[:, -2:], labels, passed, result.front), staged / "sweep.svg")
    return replace(result, notes=tuple(notes))


def best_columns(result: Sweep, count: int) -> list[Column]:
    """The main figures of the best that pass."""
    rows = [
        each.number - 1 for each in sorted((each for each in result if each.passed), key=lambda each: each.objective)
    ]
    shown = {"number", "lpp", "beam", "draft", "depth", "margin", "objective", "verdict"}
    shown |= {*result.problem.variables.names, result.problem.objective, result.problem.against}
    return [replace(each, values=each.values[rows[:count]]) for each in sweep_columns(result) if each.key in shown]


def cause_rows(result: Sweep) -> list[tuple[str, str]]:
    """The commonest failures, under their headings."""
    causes = Counter(cause for each in result for cause in {text.split(" is ")[0] for text in each.failures})
    commonest = sorted(causes.items(), key=lambda pair: (-pair[1], pair[0]))
    rows = [("Check", "Candidates"), *((cause[:100], str(count)) for cause, count in commonest[:8])]
    if others := commonest[8:]:
        rows.append((f"{len(others)} more, which sweep.csv lists", f"up to {others[0][1]}"))
    return rows


def design_rows(design: Candidate) -> list[tuple[str, str]]:
    table = [
        number_column(name, name, "", 4, [value]) for name, value in design.variables.items() if name not in FIGURES
    ]
    table += [number_column(key, *FIGURES[key], [value]) for key, value in design.figures.items()]
    return [("Figure", "Value"), *((each.heading, text) for each in table if (text := each.texts()[0]) != "-")]
