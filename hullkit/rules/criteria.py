"""Sets of criteria, built in or the user's, and their verdicts."""

import math
import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from importlib.resources import files
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from hullkit.errors import InputError, by_name, named
from hullkit.notes import Kind, Note
from hullkit.rules.arms import as_arm
from hullkit.rules.curve_measures import MissingInputError, NoBalanceError
from hullkit.rules.measures import NAMES, Measures, measure
from hullkit.rules.verdicts import Verdict
from hullkit.schema.formulas import Formula, arguments_of, evaluated, names_in, refuse_unknown
from hullkit.schema.keys import Fraction, Keys, Name
from hullkit.vessel.spaces import Space

Use = Literal["machinery", "accommodation", "stores", "void", "dry cargo", "other"]


class Criterion(Keys):
    name: Name
    actual: Formula
    minimum: Formula | None = None
    maximum: Formula | None = None
    unit: str = ""
    source: str = "the vessel file"
    when: Formula | None = None  # where this is false, another line takes its place, or the rule has none
    valid: Formula | None = None  # the rule's range: outside it a miss still fails, and a pass is not assessed
    note: str = ""  # what the rule says further
    unconfirmed: str = ""  # which of its figures were not checked against the rule's text

    @model_validator(mode="after")
    def _one_limit(self) -> Self:
        self.exactly_one("minimum", "maximum")
        return self

    @property
    def formulas(self) -> list[str]:
        return [text for text in (self.actual, self.minimum, self.maximum, self.when, self.valid) if text]


class CriteriaSet(Keys):
    name: Name
    include: tuple[str, ...] = ()
    beside: tuple[tuple[str, ...], ...] = ()  # the rule also asks for one set of each list
    curve_to: Annotated[float, Field(ge=90, le=180)] = 90.0  # the heel to which GZ is tabulated
    slack_tanks: Literal["actual", "advised", "rule", "cfr", "workboat"] = "actual"  # those that the rule lays down
    permeability: dict[Use, Fraction] = {}  # noqa: RUF012 - the rule's least, by a space's use
    let: dict[str, Formula] = {}  # noqa: RUF012 - pydantic copies it
    arms: dict[str, Formula] = {}  # noqa: RUF012 - the same, and drawn on the GZ chart
    criteria: tuple[Criterion, ...] = ()

    @cached_property
    def names(self) -> frozenset[str]:
        """All that its formulas use."""
        texts = [*self.let.values(), *self.arms.values(), *(text for each in self.criteria for text in each.formulas)]
        return frozenset(name for text in texts for name in names_in(text))

    def permeability_of(self, space: Space) -> float:
        """0 where the rule gives none."""
        by_use: dict[Any, float] = self.permeability
        return by_use.get(space.use, by_use.get("other", 0.0))


_SETS = files("hullkit.rules").joinpath("sets")


@cache
def _built_in_names() -> list[str]:
    return [name.removesuffix(".toml") for name in sorted(path.name for path in _SETS.iterdir())]


@cache
def built_in(name: str) -> CriteriaSet:
    text = _SETS.joinpath(f"{name}.toml").read_text(encoding="utf-8")
    return CriteriaSet.checked({"name": name, **tomllib.loads(text)}, name)


class Rulebook:
    def __init__(self, own: Sequence[CriteriaSet] = (), source: str = "") -> None:
        self.source = source
        # A file's own sets and names come first, so that a new built-in one never breaks it.
        self._known: dict[str, CriteriaSet | None] = dict.fromkeys(_built_in_names())  # which are read when wanted
        self._known |= by_name(((each.name, each) for each in own), "sets of criteria", source)
        self.notes = [
            Note("this takes the place of the built-in set of that name.", f"{source}, criteria_sets '{each.name}'")
            for each in own
            if each.name in _built_in_names()
        ]
        for each in own:
            place, known, used = f"{source}, criteria_sets '{each.name}'", set(NAMES), set[str]()
            for name, text in (each.let | each.arms).items():
                refuse_unknown(text, known, f"{place}, {name}")
                used |= names_in(text)
                if name in known - NAMES or name in used:
                    raise InputError(f"'{name}' already has a meaning. Choose another name.", place)
                known.add(name)
            for criterion in each.criteria:
                for part in criterion.formulas:
                    refuse_unknown(part, known, f"{place}, '{criterion.name}'")
            self.chosen([each.name, *(name for names in each.beside for name in names)])

    @property
    def sets(self) -> dict[str, CriteriaSet]:
        return {name: own or built_in(name) for name, own in self._known.items()}

    def refuse_unknown_sets(self, names: Sequence[str], key: str) -> None:
        for name in names:
            named(name, self._known, "set of criteria", f"{self.source}, {key}")

    def chosen(self, names: Sequence[str], within: tuple[str, ...] = ()) -> list[CriteriaSet]:
        """With the sets that they include, each once."""
        found: dict[str, CriteriaSet] = {}
        for name in names:
            if name in within:
                raise InputError("this includes itself. Remove that.", f"{self.source}, criteria_sets '{name}'")
            own = named(name, self._known, "set of criteria", self.source) or built_in(name)
            found |= {each.name: each for each in (*self.chosen(own.include, (*within, name)), own)}
        return list(found.values())


def verdicts(sets: Sequence[CriteriaSet], measures: Measures, source: str) -> list[Verdict]:
    return [verdict for each in sets for verdict in _Assessment(each, measures, source).verdicts()]


def companions_missed(sets: Sequence[CriteriaSet]) -> list[Note]:
    """Notes of the sets that those named presuppose, and that were not run."""
    names = {each.name for each in sets}
    return [
        Note(f"{each.name} is only a part of its rule, which also asks for {' or '.join(others)}")
        for each in sets
        for others in each.beside
        if names.isdisjoint(others)
    ]


class _Assessment:
    def __init__(self, criteria: CriteriaSet, measures: Measures, source: str) -> None:
        self.criteria, self.measures, self.source = criteria, measures, source
        self.defined: Mapping[str, str] = criteria.let | criteria.arms
        self.values: dict[str, Any] = {}
        self.numbers: dict[str, float] = {}  # many lines share a range or a limit

    def _value(self, name: str) -> Any:
        if name not in self.values:
            self.values[name] = (
                evaluated(self.defined[name], self._value) if name in self.defined else measure(self.measures, name)
            )
        return self.values[name]

    def _number(self, text: str, criterion: Criterion) -> float:
        if text in self.numbers:
            return self.numbers[text]
        try:
            value = float(evaluated(text, self._value))
        except ZeroDivisionError:
            raise MissingInputError(f"'{text}' divides by zero") from None
        except (TypeError, ValueError, OverflowError) as error:
            place = f"{self.source}, criteria_sets '{self.criteria.name}', '{criterion.name}'"
            raise InputError(
                f"'{text}' does not give a number ({error}). Check its functions' arguments.", place
            ) from None
        if not math.isfinite(value):
            raise MissingInputError(f"'{text}' has no finite value")
        self.numbers[text] = value
        return value

    def _holds(self, test: str | None, criterion: Criterion) -> bool:
        """A test that cannot be made excuses nothing."""
        with suppress(NoBalanceError, MissingInputError):
            return test is None or bool(self._number(test, criterion))
        return True

    def _missed_range(self, criterion: Criterion) -> str:
        """Of a range that is a plain list of limits, only those that she is outside."""
        whole = criterion.valid or ""
        parts = [whole] if re.search(r"[()]|\b(or|if)\b", whole) else whole.split(" and ")
        return " and ".join(part for part in parts if not self._holds(part, criterion))

    def _limit(self, criterion: Criterion) -> tuple[float, MissingInputError | None]:
        """Where it is the strictest of several and one lacks its input, the strictest of the others, and that lack."""
        text, strictest = (criterion.minimum, max) if criterion.minimum else (criterion.maximum or "", min)
        known, lack = [], None
        for part in arguments_of(text, strictest.__name__) or [text]:
            try:
                known.append(self._number(part, criterion))
            except MissingInputError as missing:
                lack = missing
        if lack and not known:
            raise lack
        return strictest(known), lack

    def verdicts(self) -> list[Verdict]:
        return [self._verdict(each) for each in self.criteria.criteria if self._holds(each.when, each)]

    def _verdict(self, criterion: Criterion) -> Verdict:
        limit, sign = ("minimum", 1) if criterion.minimum else ("maximum", -1)
        required = actual = margin = None
        lack: MissingInputError | None = None
        capsize: NoBalanceError | None = None
        try:
            required, lack = self._limit(criterion)
            actual = self._number(criterion.actual, criterion)
            margin = sign * (actual - required)
        except MissingInputError as missing:
            lack = missing
        except NoBalanceError as error:
            capsize = error
        passed = margin is not None and margin >= -1e-9
        arms = {name: as_arm(self.values[name]) for name in self.criteria.arms if name in self.values}
        figures = criterion.name, required, actual, criterion.unit, passed, criterion.source, margin, limit
        verdict = Verdict(*figures, self.criteria.name, arms=arms)
        if capsize:
            verdict = verdict.noted(f"It fails, since {capsize}.")
        elif lack and (passed or margin is None):
            verdict = verdict.not_assessed(str(lack))
        if verdict.passed is not None and not self._holds(criterion.valid, criterion):
            outside = "it holds only where" if passed else "the vessel is outside the rule's range, which asks for"
            verdict = verdict.doubted(f"{outside} {self._missed_range(criterion)}", Kind.RANGE)
        return verdict.noted(criterion.note, Kind.ASSUMPTION).unconfirmed(criterion.unconfirmed)
