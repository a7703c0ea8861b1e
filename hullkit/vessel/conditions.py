"""Loading conditions: the lightship, further weights, and what is in each tank."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from hullkit.errors import InputError, by_name, named
from hullkit.schema.keys import Fraction, Keys, Name, NotNegative, Number, Point, Positive, Share
from hullkit.schema.ranges import lying, usually
from hullkit.vessel.cargo.bulk import Bulk, Hold, Stowed, stowages
from hullkit.vessel.cargo.timber import Stack, refuse_overlaps
from hullkit.vessel.soundings import volume_at_sounding
from hullkit.vessel.spaces import Space, by_any_name
from hullkit.vessel.stability_keys import StabilityKeys
from hullkit.vessel.weights import Weight

MOST_CONDITIONS = 1000
SHIFT = "Shift, to"  # the name of a bare mass that has been moved
OUTFIT = "Outfit"  # the name of an estimate's, which is spread through the ship
ICE = ("Ice allowance, decks", "Ice allowance, sides")  # the names of its weights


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
    mass: Positive | None = usually(None, 1, "buoyancy", most=20)  # default: the whole weight
    by: Point

    @model_validator(mode="after")
    def _something_moves(self) -> Self:
        if self.weight is None and self.mass is None:
            raise ValueError("give the `weight` that moves, or a `mass`.")
        return self


class Suspended(Keys):
    name: Name = "Suspended load"
    mass: Positive = usually(1e-4, 1, "buoyancy", most=20, default=...)
    point: Point = lying("crane", default=...)  # from which it hangs


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, Mapping) else value


def _as_factor(value: Any) -> Any:
    if isinstance(value, int | float) and value > 3:
        raise ValueError(f"this is a factor on the Code's 30 kg/m², so {value:g} is too great. Give true for 1.")
    return float(value) if isinstance(value, bool) else value


Ice = Annotated[Share, BeforeValidator(_as_factor)]  # a factor on the Code's allowance
Stacks = Annotated[tuple[Stack, ...], BeforeValidator(_as_list)]


class Ballast(Keys):
    tanks: Annotated[tuple[Name, ...], Field(max_length=200)]
    draft: Positive | None = usually(None, 1, "depth", most=20)  # default: whatever the least water gives
    trim: Number = usually(-0.1, 0.1, "length", least=-0.5, most=0.5, default=0.0)
    heel: Number = usually(-15, 15, least=-45, most=45, default=0.0)


class ConditionKeys(Keys):
    name: Name
    based_on: Name | None = None
    fill: Fills = {}  # noqa: RUF012 - pydantic copies it
    ballast: Ballast | None = None
    weights: tuple[Weight, ...] = ()
    weights_file: str | None = None
    holds: dict[str, Bulk] = {}  # noqa: RUF012 - pydantic copies it
    timber: Stacks | None = None
    soaked: bool | None = None  # whether the timber has taken up water
    ice: Ice | None = usually(0.5, 2)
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
    # Each of these is also among the weights.
    holds: tuple[Stowed, ...] = ()
    timber: tuple[Stack, ...] = ()
    soaked: bool = False
    ice: float = 0.0  # its weights are added once the condition can be floated
    slack_rules: frozenset[str] = frozenset()  # the `slack_tanks` that its sets of criteria lay down
    lacks: str = ""  # a clause, if it leaves out something that its rule puts aboard
    is_fluid: bool = False  # whether its weights' heights have every free surface in them already
    ballast: Ballast | None = None  # its fills are worked out once the condition can be floated

    def after_losing(self, loads: Sequence[Weight]) -> "Condition":
        """Once these have fallen from the hook."""
        weights = tuple(weight for weight in self.weights if not any(weight is load for load in loads))
        return replace(self, weights=weights, suspended=())

    @property
    def as_it_lies(self) -> "Condition":
        """With each liquid where it really is, and no rule's allowance for it."""
        inputs = self.inputs.model_copy(update={"free_surface": "shift", "slack_tanks": "actual"})
        return replace(self, inputs=inputs, slack_rules=frozenset())

    @property
    def counts_slack_by_rule(self) -> bool:
        return not self.is_fluid and bool(self.slack_rules or self.inputs.slack_tanks == "rule")

    @property
    def grain(self) -> list[Stowed]:
        return [each for each in self.holds if math.isfinite(each.volumetric_moment)]

    @property
    def grain_moment(self) -> float:
        """In t.m."""
        return sum(each.volumetric_moment / each.stowage_factor for each in self.grain)

    @property
    def required(self) -> tuple[str, ...]:
        """Its sets of criteria. The Grain Code binds whether it is named or not."""
        return (*self.criteria, *(["grain"] if bool(self.grain) and "grain" not in self.criteria else []))


def conditions(
    entries: Sequence[ConditionKeys],
    standard: Sequence[ConditionKeys],
    lightship: Condition,
    tanks: Sequence[Space],
    holds: Mapping[Space, Hold],
    source: str,
) -> dict[str, Condition]:
    """An entry with the name of a `standard` one amends it."""
    if len(entries) > MOST_CONDITIONS:
        raise InputError(
            f"there are over {MOST_CONDITIONS:,}. Share them between vessel files.", f"{source}, conditions"
        )
    starts = {each.name: each for each in standard}
    keyed = {name: ConditionKeys(name=name) for name in starts}
    keyed |= by_name(((entry.name, entry) for entry in entries), "conditions", source)
    made: dict[str, Condition] = {}

    def basis(entry: ConditionKeys) -> str | None:
        return entry.based_on or starts.get(entry.name, entry).based_on

    for entry in keyed.values():
        chain = [entry]
        while (name := basis(chain[-1])) is not None and chain[-1].name not in made:
            place = f"{source}, conditions '{chain[-1].name}'.based_on"
            base = named(name, keyed, "condition", place)
            if any(base is other for other in chain):
                raise InputError(f"this leads back to '{base.name}' itself. Base one of them on nothing.", place)
            chain.append(base)
        for each in reversed(chain):
            if each.name not in made:
                parent = made.get(basis(each) or "", lightship)
                if each.name in starts and each.based_on is None:
                    parent = _loaded(
                        starts[each.name], parent, lightship, tanks, holds, f"{source}, standard_conditions"
                    )
                    parent = replace(parent, refilled=frozenset(parent.fills))  # an estimate leaves the Code's fills
                made[each.name] = _loaded(each, parent, lightship, tanks, holds, f"{source}, conditions '{each.name}'")
    return {name: made[name] for name in keyed}


def _among(weight: Weight, weights: Sequence[Weight]) -> bool:
    """That very one, since two weights may be alike."""
    return any(weight is other for other in weights)


def _loaded(
    entry: ConditionKeys,
    base: Condition,
    lightship: Condition,
    tanks: Sequence[Space],
    holds: Mapping[Space, Hold],
    place: str,
) -> Condition:
    for name in entry.remove:
        named(name, {weight.name: weight for weight in base.weights}, "weight", f"{place}.remove")
    base = _with_cargo(entry, base, holds, place)
    again = {weight.name for weight in entry.weights}
    weights = [
        weight
        for weight in base.weights
        if (weight.name not in entry.remove or _among(weight, [each.weight for each in base.holds]))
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
        ballast=entry.ballast or base.ballast,
        ice=base.ice if entry.ice is None else entry.ice,
    )


def _with_cargo(entry: ConditionKeys, base: Condition, holds: Mapping[Space, Hold], place: str) -> Condition:
    """With the entry's bulk cargo and timber in place of what it had."""
    stowed: dict[str, Stowed | None] = {each.name: each for each in base.holds if each.weight.name not in entry.remove}
    stowed |= stowages(entry.holds, holds, f"{place}.holds")
    soaked = base.soaked if entry.soaked is None else entry.soaked
    timber = tuple(each for each in base.timber if each.weight(soaked=base.soaked).name not in entry.remove)
    timber = timber if entry.timber is None else entry.timber
    refuse_overlaps(timber, f"{place}.timber")
    before = [each.weight for each in base.holds] + [each.weight(soaked=base.soaked) for each in base.timber]
    after = [each.weight for each in stowed.values() if each] + [each.weight(soaked=soaked) for each in timber]
    for name in (shift.weight for shift in entry.shifts if shift.weight in {each.name for each in after}):
        raise InputError(f"'{name}' lies where it is stowed. Shift a bare `mass` instead.", f"{place}.shifts")
    weights = (*(weight for weight in base.weights if weight not in before), *after)
    return replace(base, weights=weights, holds=tuple(filter(None, stowed.values())), timber=timber, soaked=soaked)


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
        raise InputError(f"{shift.mass:g} t is more than the {total:g} t of '{shift.weight}'. Give less.", place)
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
                    f"{fill.fraction:g} is over 1. Was {fill.fraction / 100:g} meant, or "
                    f"{{ mass = {fill.fraction:g} }}?",
                    where,
                )
            volume = fill.volume or (fill.mass or 0.0) / tank.density
            volume = volume_at_sounding(tank, fill.sounding, where) if fill.sounding else volume
            if volume > tank.capacity * (1 + 1e-6):
                raise InputError(
                    f"this holds only {tank.capacity:.6g} m³, or {tank.capacity * tank.density:.6g} t. Give less.",
                    where,
                )
            result[tank.name] = fill.fraction or min(1.0, volume / tank.capacity)
    return result
