"""Weights, and their sum."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Self

import numpy as np
import shapely
from pydantic import model_validator

from hullkit.arrays import Floats
from hullkit.geometry.meshes.prisms import Prism
from hullkit.schema.keys import Count, Name, Number, Point, Span
from hullkit.vessel.gear import Shaped

GUESS = "Guessed weight"


class Weight(Shaped):
    """One with a whole box is by default at its centre, and catches wind."""

    name: Name
    mass: Number  # of each; negative for something taken out
    x: Span | None = None  # over which it is spread
    y: Span | None = None
    z: Span | None = None
    cog: Point  # unless it has a box, whose middle is then taken
    count: Count = 1
    guess: bool | None = None  # whether it only stands in for the true weights, as a new vessel's first one does

    @model_validator(mode="before")
    @classmethod
    def _centred(cls, values: Any) -> Any:
        if isinstance(values, Mapping) and "cog" not in values:
            with suppress(KeyError, TypeError):  # what is wrong with the box is then said of its own key
                return {**values, "cog": [sum(values[axis]) / 2 for axis in "xyz"]}
        return values

    @model_validator(mode="after")
    def _centre_within(self) -> Self:
        if (self.y or self.z or self.shape) and not (self.x and self.y and self.z):
            raise ValueError("a box needs all of x, y and z. Give the others too.")
        if self.x and not self.x[0] < self.cog[0] < self.x[1]:
            raise ValueError(f"its centre, at x = {self.cog[0]:g}, is not inside its spread. Correct cog or x.")
        for axis, span, at in (("y", self.y, self.cog[1]), ("z", self.z, self.cog[2])):
            if span and not span[0] <= at <= span[1]:
                raise ValueError(f"its centre, at {axis} = {at:g}, is not inside its box. Correct cog or {axis}.")
        return self

    @property
    def is_guess(self) -> bool:
        return self.name == GUESS if self.guess is None else self.guess

    @property
    def total(self) -> float:
        return self.mass * self.count

    @property
    def box(self) -> Floats:
        """(2, 3), of one that has all of x, y and z."""
        return np.transpose([self.x, self.y, self.z])

    @property
    def prisms(self) -> list[Prism]:
        """As it is drawn."""
        return self.parts_in(self.box) if self.shape else [Prism.box(*self.box.tolist())]

    def moved(self, by: Sequence[float], **changes: Any) -> "Weight":
        spans = {
            axis: span and (span[0] + step, span[1] + step)
            for axis, span, step in zip("xyz", (self.x, self.y, self.z), by, strict=True)
        }
        cog = tuple(at + step for at, step in zip(self.cog, by, strict=True))
        return self.model_copy(update={"cog": cog, **spans, **changes})


def summed(weights: Sequence[Weight]) -> tuple[float, Floats]:
    """Mass, and its moments about the origin."""
    masses = np.array([weight.total for weight in weights])
    return float(masses.sum()), masses @ np.array([weight.cog for weight in weights]).reshape(-1, 3)


def boxed(weights: Sequence[Weight]) -> list[Weight]:
    """Those that take up room."""
    return [weight for weight in weights if weight.z and weight.total > 0]


def outlines(weights: Sequence[Weight]) -> list[shapely.Polygon]:
    """Of those with a box, as x and z."""
    return [shapely.box(*np.transpose([weight.x, weight.z]).ravel()) for weight in boxed(weights)]
