"""Loading conditions: the lightship, further weights, and what is in each tank."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from hullkit.errors import InputError, by_name, named
from hullkit.keys import Fraction, Keys, Name, NotNegative, Point, Positive
from hullkit.vessel.soundings import volume_at_sounding
from hullkit.vessel.spaces import Space, by_any_name
from hullkit.vessel.stability_keys import StabilityKeys
from hullkit.vessel.weights import Weight

MOST_CONDITIONS = 1000
SHIFT = "Shift, to"  # the name of a bare mass that has been moved


class Fill(Keys):
    fraction: NotNegative | None = None
    mass: NotNegative | None = None
    volume: NotNegative | None = None
    sounding: NotNegative | None = None

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        self.exactly_one("fraction", "mass", "volume", "sounding")
        return self


def _as_fill(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"fraction": value}


Fills = dict[str, Annotated[Fill, BeforeValidator(_as_fill)]]


class Shift(Keys):
    weight: Name | None = None
    mass: Positive | None = None  # default: the whole weight
    by: Point

    @model_validator(mode="after")
    def _something_moves(self) -> Self:
        if self.weight is None and self.mass is None:
            raise ValueError("give the `weight` that moves, or a `mass`.")
        return self


class Suspended(Keys):
    name: Name = "Suspended load"
    mass: Positive
    point: Point  # from which it hangs


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, Mapping) else value


class ConditionKeys(Keys):
    name: Name
    based_on: Name | None = None
    fill: Fills = {}  # noqa: RUF012 - pydantic copies it
    weights: tuple[Weight, ...] = ()
    weights_file: str | None = None
    remove: tuple[Name, ...] = ()
    shifts: tuple[Shift, ...] = ()
    suspended: Annotated[tuple[Suspended, ...], BeforeValidator(_as_list)] = ()
    criteria: tuple[str, ...] | None = None
    stability: StabilityKeys = StabilityKeys()
    gyradii: tuple[Positive, Positive, Positive] | None = None  # in roll, pitch and yaw
    consumables: Fraction | None = None  # of the estimate's, where that is the weight list


@dataclass(frozen=True, eq=False)
class Condition:
    name: str
    weights: tuple[Weight, ...]  # with the lightship
    fills: dict[str, float] = field(default_factory=dict)  # of each tank's capacity
    inputs: StabilityKeys = field(default_factory=StabilityKeys)
    criteria: tuple[str, ...] = ()
    suspended: tuple[Weight, ...] = ()  # which are also among the weights
    gyradii: tuple[float, float, float] | None = None
    consumables: float | None = None
    refilled: frozenset[str] = frozenset()  # tanks whose fills were stated after `consumables`, and so stand


def conditions(
    entries: Sequence[ConditionKeys], lightship: Condition, tanks: Sequence[Space], source: str
) -> dict[str, Condition]:
    if len(entries) > MOST_CONDITIONS:
        raise InputError(f"{source}, conditions: there are over {MOST_CONDITIONS:,}. Share them between vessel files.")
    keyed = by_name(((entry.name, entry) for entry in entries), "conditions", source)
    made: dict[str, Condition] = {}
    for entry in entries:
        chain = [entry]
        while chain[-1].based_on is not None and chain[-1].name not in made:
            place = f"{source}, conditions '{chain[-1].name}'.based_on"
            base = named(chain[-1].based_on, keyed, "condition", place)
            if any(base is other for other in chain):
                raise InputError(f"{place}: this leads back to '{base.name}' itself. Base one of them on nothing.")
            chain.append(base)
        for each in reversed(chain):
            if each.name not in made:
                parent = lightship if each.based_on is None else made[each.based_on]
                made[each.name] = _loaded(each, parent, lightship, tanks, f"{source}, conditions '{each.name}'")
    return {name: made[name] for name in keyed}


def _among(weight: Weight, weights: Sequence[Weight]) -> bool:
    """That very one, since two weights may be alike."""
    return any(weight is other for other in weights)


def _loaded(
    entry: ConditionKeys, base: Condition, lightship: Condition, tanks: Sequence[Space], place: str
) -> Condition:
    for name in entry.remove:
        named(name, {weight.name: weight for weight in base.weights}, "weight", f"{place}.remove")
    again = {weight.name for weight in entry.weights}
    weights = [
        weight
        for weight in base.weights
        if weight.name not in entry.remove
        and (weight.name not in again or _among(weight, lightship.weights))
        and not (entry.suspended and _among(weight, base.suspended))
    ]
    weights += entry.weights
    hung = [Weight(name=each.name, mass=each.mass, cog=each.point) for each in entry.suspended]
    weights += hung
    hung += [weight for weight in base.suspended if _among(weight, weights)]
    for shift in entry.shifts:
        before, weights = weights, _shifted(weights, shift, f"{place}.shifts")
        if any(weight.name == shift.weight for weight in hung):  # a load that is moved still hangs
            hung = [weight for weight in weights if _among(weight, hung) or not _among(weight, before)]
    fills = fractions(entry.fill, tanks, f"{place}.fill")
    return replace(
        base,
        name=entry.name,
        weights=tuple(weights),
        fills=base.fills | fills,
        refilled=base.refilled.union(fills) if entry.consumables is None else frozenset(),
        inputs=base.inputs.overridden(entry.stability),
        criteria=base.criteria if entry.criteria is None else entry.criteria,
        suspended=tuple(hung),
        gyradii=entry.gyradii or base.gyradii,
        consumables=base.consumables if entry.consumables is None else entry.consumables,
    )


def _shifted(weights: list[Weight], shift: Shift, place: str) -> list[Weight]:
    if shift.weight is None:  # only its moment matters, so it is taken from the vessel's own centre
        total = sum(weight.total for weight in weights) or 1.0
        x, y, z = (sum(weight.total * weight.cog[axis] for weight in weights) / total for axis in range(3))
        gone = Weight(name="Shift, from", mass=-(shift.mass or 0.0), cog=(x, y, z))
        return [*weights, gone, gone.moved(shift.by, name=SHIFT, mass=shift.mass)]
    named(shift.weight, {weight.name: weight for weight in weights}, "weight", place)
    total = sum(weight.total for weight in weights if weight.name == shift.weight)
    if shift.mass is None:
        return [weight.moved(shift.by) if weight.name == shift.weight else weight for weight in weights]
    if shift.mass > total * (1 + 1e-9):
        raise InputError(f"{place}: {shift.mass:g} t is more than the {total:g} t of '{shift.weight}'. Give less.")
    result, share = [], shift.mass / total
    for weight in weights:
        if weight.name == shift.weight:
            result.append(weight.moved(shift.by, name=f"{weight.name}, shifted", mass=weight.mass * share))
            weight = weight.model_copy(update={"mass": weight.mass * (1 - share)})
        result.append(weight)
    return result


def fractions(fills: Mapping[str, Fill], tanks: Sequence[Space], place: str) -> dict[str, float]:
    """A mirrored pair's own name fills each of the two, and * every tank. The narrower name wins."""
    groups = {"*": list(tanks)} | by_any_name(tanks)
    result = {}
    for name in sorted(fills, key=lambda name: -len(groups.get(name, ()))):
        for tank in named(name, groups, "tank", place):
            fill, where = fills[name], f"{place}, '{tank.name}'"
            assert tank.density is not None
            if fill.fraction is not None and fill.fraction > 1:
                raise InputError(
                    f"{where}: {fill.fraction:g} is over 1. Was {fill.fraction / 100:g} meant, or "
                    f"{{ mass = {fill.fraction:g} }}?"
                )
            volume = fill.volume or (fill.mass or 0.0) / tank.density
            volume = volume_at_sounding(tank, fill.sounding, where) if fill.sounding else volume
            if volume > tank.capacity * (1 + 1e-6):
                raise InputError(
                    f"{where}: this holds only {tank.capacity:.6g} m³, or {tank.capacity * tank.density:.6g} t. Give "
                    "less."
                )
            result[tank.name] = fill.fraction or min(1.0, volume / tank.capacity)
    return result
