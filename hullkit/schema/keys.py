"""The base of every table in the vessel file, and its refusals in plain words."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Annotated, Any, Self, get_args

import numpy as np
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from hullkit.errors import InputError, suggestion

_TOP_LEVEL = "lpp", "draft", "speed", "water_density", "criteria"  # which users often type at the end of a file
_LONGEST_ECHO = 6  # of the values in a list that a refusal repeats


def _plain(value: object) -> object:
    return value.item() if isinstance(value, np.generic) else value


Number = Annotated[float, BeforeValidator(_plain), Field(strict=True, allow_inf_nan=False, gt=-1e9, lt=1e9)]
Positive = Annotated[Number, Field(gt=0)]
NotNegative = Annotated[Number, Field(ge=0)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
Count = Annotated[int, Field(strict=True, ge=0, lt=10**7)]
Name = Annotated[str, Field(min_length=1, max_length=200)]
Point = tuple[Number, Number, Number]


def slip(most: float, factor: float) -> AfterValidator:
    """Refuses a number over `most`, as one that was probably given in a unit `factor` times smaller."""

    def checked(value: float) -> float:
        if value > most:
            raise ValueError(f"{value:g} is too great, so it may be in the wrong unit. Was {value / factor:g} meant?")
        return value

    return AfterValidator(checked)


Share = Annotated[NotNegative, slip(3, 100)]


class Reordered(tuple[float, float]):
    """A span that was given with its greater end first."""


def _ascending(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] == ends[1]:
        raise ValueError(f"both ends are at {ends[0]:g}. Give two different positions.")
    return ends if ends[0] < ends[1] else Reordered(ends[::-1])


Span = Annotated[tuple[Number, Number], AfterValidator(_ascending)]


class Keys(BaseModel):
    """A table of keys. An unknown key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def checked(cls, values: Mapping[str, Any], source: str, table: str = "", also: Iterable[str] = ()) -> Self:
        """The table, or one refusal that names the first bad key. `also` are other keys that the place allows."""
        try:
            return cls.model_validate(values)
        except ValidationError as failure:
            # A misspelt key also leaves the right one missing; the spelling is the cause.
            errors = sorted(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        if (lowered := _in_lower_case(values, errors)) is not values:
            with suppress(ValidationError):
                return cls.model_validate(lowered)
        error = errors[0]
        model: type[Keys] = cls
        path: list[str] = []
        depth, given = 0, values
        for part in error["loc"]:
            if (
                isinstance(part, int)
                and isinstance(given, list | tuple)
                and given[part:]
                and isinstance(given[part], Mapping)
            ):
                path[-1] = entry_name(path[-1], given[part], part + 1)
            elif isinstance(part, str) and isinstance(given, Mapping) and (part in given or error["type"] == "missing"):
                path.append(part)
                if part in model.model_fields and depth + 1 < len(error["loc"]):
                    model = _inner_table(model.model_fields[part].annotation) or model
            else:
                break
            depth, given = depth + 1, given.get(part, {}) if isinstance(given, Mapping) else given[part]
        key = ".".join([table, *path] if table else path)
        heading = ".".join(filter(None, [table, *(part for part in error["loc"][:depth] if isinstance(part, str))]))
        if error["type"] == "extra_forbidden" and path[-1] in _TOP_LEVEL and "." in key and source.endswith(".toml"):
            cause = "unknown key here. It belongs at the top of the file, so move it above the first heading."
        elif error["type"] == "extra_forbidden":
            cause = f"unknown key. {suggestion(path[-1], [*model.model_fields, *(also if model is cls else ())])}"
        elif error["type"] == "too_long" and (most := error["ctx"]["max_length"]) > _LONGEST_ECHO:
            cause = f"there are over {most:,}. Join some, or leave some out."
        elif error["type"] == "too_short":
            cause = f"there are too few. Give at least {error['ctx']['min_length']}."
        elif error["type"] == "string_too_short":
            cause = "this is empty. Give some text."
        elif error["type"] == "string_too_long":
            cause = f"this is over {error['ctx']['max_length']} characters long. Shorten it."
        elif error["type"] in ("missing", "too_long") and isinstance(error["input"], list | tuple):
            cause = f"{_brief(error['input'])} has too {'few' if error['type'] == 'missing' else 'many'} values."
        elif error["type"] == "missing":
            cause = "this key is required."
        elif error["type"] == "value_error":
            cause = str(error["ctx"]["error"])
        elif error["type"] in ("model_type", "dict_type"):
            cause = f"this must be a table, headed [{heading}] or written {heading.rpartition('.')[2]} = {{ ... }}."
        elif error["type"] == "tuple_type":
            given, is_inner = error["input"], isinstance(error["loc"][-1], int)
            if is_inner:
                cause = (
                    "this must be a list in square brackets. One level of brackets may be missing: even a single "
                    "line of points is written [[[x, y, z], ...]]."
                )
            elif isinstance(given, int | float):
                cause = f"this must be a list in square brackets, such as [{given}]."
            else:
                cause = f"this must be a list in square brackets, or tables that are each headed [[{heading}]]."
        else:
            same_key = [other for other in errors if other["loc"][:depth] == error["loc"][:depth]]
            wanted = dict.fromkeys(other["msg"].removeprefix("Input should be ") for other in same_key)
            cause = f"{_brief(error['input'])} cannot be used. It should be {' or '.join(wanted)}."
        raise InputError(cause, f"{source}, {key}" if key else source)

    def at_most_one(self, *names: str) -> None:
        """For a validator."""
        given = [name for name in names if getattr(self, name) not in (None, ())]
        if len(given) > 1:
            raise ValueError(f"give only one of {' and '.join(given)}.")

    def exactly_one(self, *names: str) -> None:
        self.at_most_one(*names)
        if all(getattr(self, name) in (None, ()) for name in names):
            raise ValueError(f"give {' or '.join(names)}.")


def _in_lower_case(values: Any, errors: Iterable[Mapping[str, Any]]) -> Any:
    """With each word that was not one of its key's choices in lower case, as the choices are."""
    words = [error["loc"] for error in errors if error["type"] == "literal_error" and isinstance(error["input"], str)]

    def lowered(value: Any, path: tuple[int | str, ...]) -> Any:
        if isinstance(value, str):
            return value.strip().lower()
        if path and isinstance(value, Mapping) and path[0] in value:
            return {**value, path[0]: lowered(value[path[0]], path[1:])}
        if path and isinstance(value, list) and isinstance(at := path[0], int) and at < len(value):
            return [*value[:at], lowered(value[at], path[1:]), *value[at + 1 :]]
        return lowered(value, path[1:]) if path else value

    for path in words[:100]:
        values = lowered(values, path)
    return values


def _brief(value: object) -> str:
    return text if len(text := repr(value)) <= 80 else f"{text[:76]} ..."


def entry_name(table: str, values: Mapping[str, Any], number: int) -> str:
    """What to call one of a list of tables in a message."""
    name = values.get("name")
    return f"{table} '{name[:60]}'" if isinstance(name, str) else f"{table} number {number}"


def _inner_table(annotation: Any) -> type[Keys] | None:
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return annotation
    return next(filter(None, map(_inner_table, get_args(annotation))), None)
