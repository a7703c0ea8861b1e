"""The table [search]."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullkit.schema.formulas import Formula
from hullkit.schema.keys import Count, Fraction, Keys, NotNegative, Number, Positive
from hullkit.schema.ranges import usually


class Variable(Keys):
    min: Number | None = None
    max: Number | None = None
    steps: Annotated[Count, Field(ge=2)] = 5
    values: tuple[Number, ...] = ()

    @model_validator(mode="after")
    def _has_range(self) -> Self:
        ranged = self.min is not None and self.max is not None and self.min < self.max
        if not (self.model_fields_set == {"values"} if self.values else ranged):
            raise ValueError("give a list of values, or { min = 1, max = 2, steps = 5 } with max over min.")
        return self

    @property
    def ends(self) -> tuple[float, float]:
        values = self.values or (self.min or 0.0, self.max or 0.0)
        return min(values), max(values)


class Limit(Keys):
    min: Annotated[float, Field(strict=True, allow_inf_nan=False)] | None = None
    max: Annotated[float, Field(strict=True, allow_inf_nan=False)] | None = None

    @model_validator(mode="after")
    def _has_limit(self) -> Self:
        if (self.min, self.max) == (None, None) or (
            self.min is not None and self.max is not None and self.min > self.max
        ):
            raise ValueError("give a min, a max, or both with the min below the max.")
        return self


def _listed(value: Any) -> Any:
    if isinstance(value, dict) and any(isinstance(each, dict | list) for key, each in value.items() if key != "values"):
        raise ValueError('put a dotted name in quotes, as "hull.cb" = [0.6, 0.7].')
    return {"values": value} if isinstance(value, list | tuple | range) else value


class SearchKeys(Keys):
    vary: dict[str, Annotated[Variable, BeforeValidator(_listed)]] = {}  # noqa: RUF012 - pydantic copies it
    limits: dict[Formula, Limit] = {}  # noqa: RUF012 - pydantic copies it
    objective: Formula | None = None  # to be made least
    against: Formula | None = None  # a second, for the trade-off
    samples: Annotated[Count, Field(ge=1)] | None = None  # of a Latin hypercube, in place of the grid
    seed: Count = 0
    build: Literal["sweep", "optimize"] | None = None  # which of them a build runs
    max_margin: Fraction = 0.1  # of displacement over weight, in a sweep
    max_trim: Fraction = 0.01  # of lpp, at full load
    min_freeboard: NotNegative = 0.0
    mesh: Literal["fine", "coarse"] | None = None  # for a sweep; default: the hull's own
    members: bool = True  # whether each design's [structure] is laid out, or her steel is taken from her plate's area
    first_failure: bool = False  # whether a sweep leaves each design at its first failure
    reshape: Positive | None = usually(0.002, 0.15, "beam")  # how far `optimize` may move a net's points across
