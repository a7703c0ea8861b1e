"""The best vessel that passes, with its weight equal to its buoyancy.

Seeds from a Latin hypercube start scipy's SLSQP on a smooth model with a rough mesh, whose slopes are taken on all
workers at once. Its answer is then judged at full resolution, the model is corrected by the difference, and it runs
again.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import lsq_linear, minimize

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.notes import Note
from hullkit.output.files import PathLike
from hullkit.search.candidate import UNMEASURED, Grade, Outcome
from hullkit.search.figure_names import value_of
from hullkit.search.optimum import Optimum, optimum_file
from hullkit.search.problem import posed, stated_vessel
from hullkit.search.reshaping import reshaped
from hullkit.search.running import Point, Runner, runner
from hullkit.search.sweeping import Candidate, bound_notes, failures_of, hypercube
from hullkit.vessel_file.vessel import Vessel

BALANCE = 0.001  # the most by which the winner's displacement exceeds its weight
_INSIDE = 2e-4  # how far inside each limit it aims, so that rounding cannot fail the winner
_ACTIVE, _STEP = 3e-3, 2e-3
_STARTS, _ROUNDS, _RUNS = 3, 4, 10
_SAME_HOLLOW = 0.15  # of each variable's range: two starts that come so near will end alike
_REACH, _WRECK = 0.3, 10.0


class _Model:
    """A vector of the objective, the imbalance and each check's slack, over the unit cube."""

    def __init__(self, running: Runner, progress: Callable[[str], None]) -> None:
        self.running, self.problem, self.progress = running, running.problem, progress
        self.ends = np.array([each.ends for each in self.problem.keys.vary.values()])
        self.seen: set[tuple[Grade, Point]] = set()
        self.names: list[str] = []
        self.least, self.scale = 0.0, 1.0
        self.grade: Grade = "smooth"
        self.correction = np.zeros(2)

    def point(self, unit: Floats) -> Point:
        values = self.ends[:, 0] + np.clip(unit, 0, 1) * np.ptp(self.ends, axis=1)
        return tuple(np.clip([float(f"{each:.7g}") for each in values], *self.ends.T).tolist())

    def outcomes(self, units: Floats, grade: Grade) -> list[Outcome]:
        points = [self.point(unit) for unit in units]
        self.seen.update((grade, point) for point in points)
        return list(self.running.run(points, grade))

    def vector(self, outcome: Outcome) -> Floats:
        slacks: dict[str, float] = {}
        for check in outcome.checks:
            slacks[check.name] = min(check.slack, slacks.get(check.name, math.inf))
        objective = (value_of(self.problem.objective, outcome.figures) - self.least) / self.scale
        # A check with no figure, such as sinking, has no slope to follow. It is made dear instead.
        penalty = _WRECK if UNMEASURED in slacks.values() else 0.0
        objective = np.nan_to_num(objective, nan=_WRECK) + penalty
        imbalance = np.nan_to_num(outcome.figures["margin"] / 100 - BALANCE / 2, nan=-1.0)
        measured = {name: slack for name, slack in slacks.items() if slack != UNMEASURED}
        return np.array([objective, imbalance, *(measured.get(name, 1.0) for name in self.names)])

    def miss(self, outcome: Outcome) -> float:
        imbalance = max(0.0, abs(self.vector(outcome)[1]) - BALANCE / 2)
        return float(3 * imbalance - sum(max(-1.0, min(0.0, check.slack)) for check in outcome.checks))

    def values(self, unit: Floats) -> Floats:
        return np.asarray(self.vector(self.outcomes(unit[None], self.grade)[0]) + self.correction)

    def shortfalls(self, unit: Floats) -> Floats:
        values = self.values(unit)
        imbalance, slacks = values[1], values[2:]
        return np.concatenate([[0.0, imbalance], np.minimum(slacks - _INSIDE, 0)])

    def slopes(self, unit: Floats) -> Floats:
        """Forwards; but backwards at a bound, or where a step would wreck the vessel."""
        steps = np.where(unit + _STEP > 1, -_STEP, _STEP)
        for _ in range(2):
            here, *others = map(self.vector, self.outcomes(np.vstack([unit, unit + np.diag(steps)]), self.grade))
            changes = np.array(others) - here
            jumps = np.abs(changes[:, 0]) > _WRECK / 2
            if not jumps.any():
                break
            steps = np.where(jumps, -steps, steps)
        return np.ascontiguousarray(np.where(jumps, 0.0, changes.T / steps))

    def improved(self, unit: Floats, ends: Sequence[Floats] = ()) -> Floats:
        """By short runs, each within reach of the last: a long one strays where nothing floats, and loses its way.
        It stops where it comes near one of the `ends` of earlier starts."""

        def merit(unit: Floats) -> float:
            return float(self.values(unit)[0] + 20 * np.abs(self.shortfalls(unit)).sum())

        constraints = [
            {"type": "eq", "fun": lambda unit: self.values(unit)[1], "jac": lambda unit: self.slopes(unit)[1]},
            {
                "type": "ineq",
                "fun": lambda unit: self.values(unit)[2:] - _INSIDE,
                "jac": lambda unit: self.slopes(unit)[2:],
            },
        ]
        reach = _REACH
        for _ in range(_RUNS):
            trial = minimize(
                lambda unit: self.values(unit)[0],
                unit,
                jac=lambda unit: self.slopes(unit)[0],
                method="SLSQP",
                bounds=np.clip(unit[:, None] + [-reach, reach], 0, 1),
                constraints=constraints,
                options={"maxiter": 6, "ftol": 1e-4},
            ).x
            gain = merit(unit) - merit(trial)
            if gain > 0:
                unit = trial
            else:
                reach /= 3
            if abs(gain) < 3e-4 or reach < 0.05 or _is_near(unit, ends):
                break
        return unit

    def restored(self, unit: Floats) -> Floats:
        """Moved as little as meets the constraints, or to where they are most nearly met."""
        for _ in range(_RUNS):
            missed = self.shortfalls(unit)
            if np.abs(missed).max() < _INSIDE / 2:
                break
            slopes, held = self.slopes(unit), missed != 0
            held[1] = True  # the balance of weight and buoyancy
            wanted = np.concatenate([[0.0, -missed[1]], _INSIDE - self.values(unit)[2:]])
            reach = np.maximum(-unit, -_REACH), np.minimum(1 - unit, _REACH)
            for _ in unit:  # a limit that the step would cross is held too, or it zigzags along that limit
                rows = np.vstack([slopes[held], 1e-3 * np.eye(len(unit))])
                step = lsq_linear(rows, np.append(wanted[held], 0 * unit), reach, "bvls").x
                if not (crossed := ~held[2:] & (slopes[2:] @ step < wanted[2:])).any():
                    break
                held[2:] |= crossed
            trials = (unit + share * step for share in (1, 0.3, 0.1))
            better = next(
                (each for each in trials if np.linalg.norm(self.shortfalls(each)) < 0.999 * np.linalg.norm(missed)),
                None,
            )
            if better is None:
                break
            unit = better
        return unit

    def judged(self, unit: Floats) -> Outcome:
        """At full resolution, by which the model is then corrected."""
        (rough,), (full,) = (self.outcomes(unit[None], grade) for grade in ("rough", "full"))
        self.grade, self.correction = "rough", self.vector(full) - self.vector(rough)
        return full

    def searched(self) -> tuple[Floats, Outcome]:
        seeds = hypercube(self.problem, self.problem.keys.samples or 4 + 4 * len(self.ends))
        self.progress(f"{len(seeds)} seeds")
        outcomes = self.outcomes(seeds, "smooth")
        self.names = list(dict.fromkeys(check.name for outcome in outcomes for check in outcome.checks))
        objectives = (value_of(self.problem.objective, outcome.figures) for outcome in outcomes)
        known = [objective for objective in objectives if math.isfinite(objective)]
        self.least, self.scale = min(known, default=0.0), float(np.ptp(known or [0.0])) or 1.0
        order = np.argsort([self.vector(each)[0] + 2 * self.miss(each) for each in outcomes], kind="stable")
        ends: list[Floats] = []
        tried = []
        for number, seed in enumerate(seeds[order[:_STARTS]], 1):
            self.progress(f"Start {number} of {_STARTS}, after {len(self.seen)} candidates")
            self.grade, self.correction = "smooth", np.zeros(2 + len(self.names))
            unit = self.improved(self.restored(seed), ends)
            if _is_near(unit, ends):
                continue
            ends.append(unit)
            self.progress(f"Checking at full resolution, after {len(self.seen)} candidates")
            tried.append((unit, self.judged(unit)))
            unit = self.improved(self.restored(unit))
            for _ in range(_ROUNDS):
                tried.append((unit, self.judged(unit)))
                if not failures_of(tried[-1][1], BALANCE):
                    break
                unit = self.restored(unit)
        return min(
            tried, key=lambda pair: (bool(failures_of(pair[1], BALANCE)), self.miss(pair[1]), self.vector(pair[1])[0])
        )


def _is_near(unit: Floats, others: Sequence[Floats]) -> bool:
    return any(np.abs(unit - other).max() < _SAME_HOLLOW for other in others)


def optimize(
    vessel: Vessel | PathLike,
    *,
    vary: Mapping[str, Any] | None = None,
    out: PathLike | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str], None] | None = None,
    **keys: Any,
) -> Optimum:
    """Find the design that passes every check with the least objective, such as cost or weight.

    Each variable moves continuously between its ends. The winner's displacement exceeds her weight by no more than
    0.1 %, so at least one variable must move that balance. The optimum is a local one, and `sweep` shows whether there
    is another.

    Args:
        vessel: A vessel, or the path of its file. It needs a design `draft`.
        vary: The variables by name, in place of `[search.vary]`. Each has a `min` and a `max`. A name is a main
            dimension in metres, a ratio such as `L/B`, or the dotted name of a number in the file.
        out: The folder for the winner's vessel file. The default is `exports/<file stem>-optimum/`. A search that was
            stopped resumes there.
        workers: The number of processes. The default is one for each core.
        scheduler: The address of a Dask scheduler, to run on a cluster. By default it runs on this machine.
        progress: A function that is called with a line of text as the work goes on. By default nothing is reported.
        **keys: Keys of `[search]`, in place of the file's. `objective` is the formula to make least, and `limits` gives
            other formulas a `min` or a `max`. `reshape` asks for another kind of search, and cannot be given with
            `vary`. It is how far, in metres, the points of a hull's net may move sideways to give the least resistance
            at her service speed.

    Returns:
        An `Optimum`. `passed` says whether a design passes, and `design` is the winner or else the nearest miss, with
        its `variables`, `figures`, `objective` and `failures`. `active` names the constraints and bounds on which it
        lies. `file` is the path of its vessel file, or None if none was written. After `reshape`, `changes` gives her
        figures before and after.

    Example:
        The narrowest box that floats 1,230 t at a draft of 3 m has a beam of 1230 / (1.025 * 40 * 3) = 10 m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... draft = 3.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... ''')
        >>> optimum = hk.optimize("barge.toml", vary={"beam": {"min": 9, "max": 12}}, objective="beam", workers=1)
        >>> optimum.passed, round(optimum.design.variables["beam"], 1)
        (True, 10.0)
    """
    vessel = stated_vessel(vessel)
    folder = Path("exports", f"{Path(vessel.hull.place).stem}-optimum") if out is None else Path(out)
    if vary is not None and keys.get("reshape") is not None:
        raise InputError("they ask for two kinds of search. Give only one of vary and reshape.", vessel.hull.place)
    if vary is None and (keys.get("reshape") is not None or (vessel.keys.search and vessel.keys.search.reshape)):
        return reshaped(vessel, keys, folder, progress or (lambda step: None))
    problem = posed(vessel, keys | {"vary": vary}, continuous=True)
    with runner(problem, folder, workers, scheduler, progress) as running:
        model = _Model(running, progress or (lambda step: None))
        unit, outcome = model.searched()
    variables = dict(zip(problem.variables.names, model.point(unit), strict=True))
    failures = failures_of(outcome, BALANCE)
    design = Candidate(
        1, variables, outcome.figures, value_of(problem.objective, outcome.figures), not failures, failures
    )
    active = ["Weight equals buoyancy", *(check.name for check in outcome.checks if check.slack < _ACTIVE)]
    bounds = [
        f"{name} at its {'min' if at < 0.5 else 'max'}"
        for name, at in zip(variables, unit, strict=True)
        if min(at, 1 - at) < _ACTIVE
    ]
    notes = [*problem.notes, *running.journal.notes, *outcome.notes, *bound_notes(bounds)]
    file = None if failures else str(optimum_file(problem, problem.variables.applied(variables), folder, notes))
    if failures and (folder / f"{problem.stem}-optimum.toml").exists():
        notes.append(Note(f"the vessel file in {folder} is from an earlier search"))
    return Optimum(not failures, design, tuple(dict.fromkeys(active + bounds)), len(model.seen), file, tuple(notes))
