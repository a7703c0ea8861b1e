"""What a load-out and a lift share: a step with its ballast and its verdicts, and the worst of them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullkit.notes import Note
from hullkit.operations.ballasting import Aim, ballasted, contents, floated, named_tanks
from hullkit.operations.contact import Contact
from hullkit.operations.keys import InSteps
from hullkit.output.notebook import Result
from hullkit.output.tables import Column, column, number_column, row_columns, text_column
from hullkit.rules.verdicts import Verdict, at_least, failure, overall
from hullkit.rules.wording import WORDS
from hullkit.stability.girder import girder
from hullkit.studies.girder_loads import judged_loads
from hullkit.vessel.conditions import Condition
from hullkit.vessel.weights import Weight
from hullkit.vessel_file.vessel import Vessel


@dataclass(frozen=True, eq=False)
class Step:
    """What a vessel that sinks or capsizes does not have is NaN."""

    name: str
    load: float = column("Load", "t", 1)
    pumped: float = column("Pumped", "t", 1)
    draft: float = column("Draft", "m", default=math.nan)
    trim: float = column("Trim", "m", default=math.nan)
    heel: float = column("Heel", "°", 2, default=math.nan)
    gm: float = column("GM", "m", default=math.nan)
    freeboard: float = column("Freeboard", "m", default=math.nan)
    moment: float = column("Bending", "kN·m", 0, default=math.nan)
    masses: dict[str, float] = field(default_factory=dict)
    criteria: tuple[Verdict, ...] = ()
    passed: bool | None = False
    weights: tuple[Weight, ...] = field(default=(), repr=False)  # the load, as it then is
    contact: Contact | None = field(default=None, repr=False)

    @property
    def margins(self) -> list[float]:
        """Of its verdicts, as shares of their limits, with the least first. A failure that has no figures leads."""
        shares = [
            round(each.margin / abs(each.required), 6)
            for each in self.criteria
            if each.required and each.margin is not None
        ]
        bare = [-math.inf for each in self.criteria if each.passed is False and not each.required]
        return sorted([*shares, *bare])


@dataclass(frozen=True, eq=False)
class Steps(Result):
    condition: str
    steps: tuple[Step, ...]
    worst: str  # the name of the step with the least margin
    passed: bool | None
    notes: tuple[Note, ...] = ()

    @property
    def worst_step(self) -> Step:
        return next(step for step in self.steps if step.name == self.worst)


@dataclass(frozen=True)
class Move:
    name: str
    weights: tuple[Weight, ...]
    aim: Aim
    checks: Callable[[Contact], Iterable[Verdict]]
    hung: tuple[Weight, ...] = ()  # those of its weights that are on the hook
    time: float = 1.0  # as a share of a step's minutes


def _limits(contact: Contact, keys: InSteps, gm: float) -> Iterable[Verdict]:
    limits = {
        "least_gm": at_least("GM", keys.least_gm, gm, "m", "the operation's limit"),
        "least_freeboard": at_least("Freeboard", keys.least_freeboard, contact.freeboard, "m", "the operation's limit"),
    }
    return (each.unconfirmed("" if key in keys.model_fields_set else "the usual limit") for key, each in limits.items())


def _step(vessel: Vessel, condition: Condition, keys: InSteps, move: Move, pumped: float) -> Step:
    load = sum(each.total for each in move.weights)
    if (contact := floated(vessel, condition, move.aim)) is None:
        return Step(move.name, load, pumped, criteria=(failure("Stays afloat and upright", "equilibrium"),))
    gm, water = float(contact.loading.metacentric[0]), contact.water
    (bending,) = judged_loads(vessel, [girder(vessel, condition, 0.0)])
    is_judged = vessel.keys.strength or vessel.construction or bending.rule.in_range
    verdicts = (*_limits(contact, keys, gm), *move.checks(contact), *(bending.criteria if is_judged else ()))
    moment = float(bending.moment[np.abs(bending.moment).argmax()])
    figures = water.draft, round(water.trim, 6) + 0.0, contact.heel, gm, contact.freeboard, moment
    step = Step(move.name, load, pumped, *figures, weights=move.weights, contact=contact)
    return replace(step, criteria=verdicts, passed=overall(each.passed for each in verdicts))


def worked(vessel: Vessel, condition: Condition, keys: InSteps, moves: Iterable[Move], place: str) -> Steps:
    """She is ballasted for the first move at leisure. Each later one has its minutes of pumping."""
    tanks, steps, fills = named_tanks(vessel, keys.tanks, f"{place}.tanks"), list[Step](), condition.fills
    for move in moves:
        before = replace(condition, weights=(*condition.weights, *move.weights), suspended=move.hung, fills=fills)
        budget = keys.pumps * move.time * keys.minutes / 60 if keys.pumps and steps else math.inf
        after = ballasted(vessel, before, tanks, move.aim, budget)
        masses, fills = contents(after, tanks), after.fills
        step = _step(vessel, after, keys, move, float(np.abs(masses - contents(before, tanks)).sum()))
        steps.append(replace(step, masses=dict(zip((tank.name for tank in tanks), masses.tolist(), strict=True))))
    worst = min(steps, key=lambda step: step.margins)
    return Steps(condition.name, tuple(steps), worst.name, overall(step.passed for step in steps))


def step_columns(result: Steps) -> list[Column]:
    words = (WORDS[step.passed] + (", the worst" if step.name == result.worst else "") for step in result.steps)
    return [*row_columns(result.steps), text_column("verdict", "Verdict", words)]


def ballast_columns(steps: Sequence[Step]) -> list[Column]:
    return [
        text_column("step", "Step", (step.name for step in steps)),
        *(
            number_column(f"tank_{number}", name, "t", 1, (step.masses[name] for step in steps))
            for number, name in enumerate(steps[0].masses, 1)
        ),
    ]
