"""A vessel from its file's keys."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from hullkit.accommodation.layout import Layout
from hullkit.accommodation.tightness import ways_in
from hullkit.errors import InputError, by_name
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.prisms import united
from hullkit.operations.ballasting import plan
from hullkit.outfit.fitted_ship import FittedShip
from hullkit.rules.assumptions import under
from hullkit.rules.criteria import Rulebook
from hullkit.rules.damage.rule_cases import rule_cases
from hullkit.rules.standard_conditions import standard_conditions, with_passengers_counted
from hullkit.running import store
from hullkit.stability.damage.cases import DamageCase, damage_cases
from hullkit.stability.icing import iced
from hullkit.structure.construction import Construction
from hullkit.vessel.arrangement import arranged
from hullkit.vessel.blocks import Block, blocks
from hullkit.vessel.conditions import Condition, ConditionKeys, conditions
from hullkit.vessel.envelope import Envelope
from hullkit.vessel.keels import ballast, with_appendages
from hullkit.vessel.openings import openings
from hullkit.vessel.recesses import gunwale, hoppers, is_covered, rim
from hullkit.vessel.spaces import Space, clipped_spaces, unbounded
from hullkit.vessel.weights import Weight
from hullkit.vessel_file.listed import sheet_tanks, sheet_weights
from hullkit.vessel_file.loading_notes import loading_notes
from hullkit.vessel_file.mistyped_numbers import slips, slips_in_conditions
from hullkit.vessel_file.vessel_keys import VesselKeys


@dataclass(frozen=True, eq=False, kw_only=True)
class Vessel(FittedShip):
    """A hull with all that her vessel file puts aboard: weights, tanks, compartments and loading conditions.

    It is made by `load_vessel`, and never changes. Only the attributes below are public.

    Attributes:
        name: The name that her reports and drawings carry.
        hull: Her `Hull`, whose `notes` list what was assumed in reading the vessel file.
    """

    keys: VesselKeys = field(repr=False)
    rulebook: Rulebook = field(repr=False)
    condition_keys: Sequence[ConditionKeys] = field(default=(), repr=False)  # with the rows of their files
    stated_damage: tuple[DamageCase, ...] = field(default=(), repr=False)
    as_stated: "Vessel | None" = field(default=None, repr=False)  # before an estimate became its weight list
    construction: Construction | None = field(default=None, repr=False)  # if the file has [structure]

    def _repr_svg_(self) -> str:
        return self.hull._repr_svg_()

    @cached_property
    def damage(self) -> tuple[DamageCase, ...]:
        """With the cases of the rules that it names."""
        return (*self.stated_damage, *rule_cases(self, self.keys.damage, self.keys.freeboard))

    def beside(self, name: str, key: str) -> Path:
        return file_beside(self.hull, name, key)


def file_beside(hull: Hull, name: str, key: str) -> Path:
    """A file that the vessel file names."""
    path = (hull.sources[0].parent if hull.sources else Path()) / name.replace("\\", "/")
    if not path.is_file():
        raise InputError(f"there is no file {path}. Its path is relative to the vessel file.", f"{hull.place}, {key}")
    return path


def as_vessel(thing: Vessel | Hull) -> Vessel:
    if not isinstance(thing, Vessel | Hull):
        raise InputError(f"{thing!r} is not a vessel. Give what hullkit.load_vessel(file) returns.")
    return thing if isinstance(thing, Vessel) else furnished(thing, VesselKeys(lpp=thing.lpp, hull={}))


Kept = Callable[[object, Callable[[], Any]], Any]  # gives what it has under a key, or else makes it


def furnished(hull: Hull, keys: VesselKeys, kept: Kept | None = None, *, is_typed: bool = True) -> Vessel:
    """`kept` spares cutting the same houses and spaces from this hull again. Keys that a search has made, and nobody
    typed, are not searched for slips."""
    place, notes = hull.place, list(hull.notes)

    def listed(name: str | None) -> tuple[Weight, ...]:
        if name is None:
            return ()
        listed_weights, assumed = sheet_weights(file_beside(hull, name, "weights_file"))
        notes.extend(assumed)
        return listed_weights

    tank_keys = keys.tanks
    if keys.tanks_file is not None:
        more, assumed = sheet_tanks(file_beside(hull, keys.tanks_file, "tanks_file"))
        tank_keys, notes = tank_keys + more, notes + assumed
    holds, coamings = hoppers(keys.recesses, hull, keys.frames)
    entries_on_deck = [*keys.superstructures, *keys.deckhouses, *keys.hatches, *coamings, *keys.equipment]

    def cut() -> tuple[Any, ...]:
        houses, block_weights = blocks(entries_on_deck, hull, keys.frames)
        envelope = Envelope(hull, [house for house in houses if house.buoyant])
        open_holds = clipped_spaces(holds, envelope, keys.frames, "recesses")
        envelope = replace(envelope, taken=[united(hold.prisms) for hold in open_holds])
        tanks = clipped_spaces(tank_keys, envelope, keys.frames, "tanks")
        compartments = [*clipped_spaces(keys.compartments, envelope, keys.frames, "compartments"), *open_holds]
        return houses, block_weights, open_holds, tanks, compartments, list(unbounded(tanks, envelope))

    stated_as = entries_on_deck, keys.recesses, keys.frames, tank_keys, keys.compartments
    spaces = (
        kept(repr(stated_as), cut)
        if kept
        else store.kept(("spaces", hull.recorded(notes=(), sources=hull.sources[:1]), stated_as), cut)
    )
    houses, block_weights, open_holds, tanks, compartments, reaching = spaces
    by_name(((space.name, None) for space in (*tanks, *compartments)), "tanks or compartments", place)
    notes += reaching
    weights = (*keys.weights, *listed(keys.weights_file), *block_weights, *ballast(hull))
    inputs, differences = with_appendages(keys.stability, hull)
    notes += differences
    lightship = Condition("Lightship", weights, {}, inputs, keys.criteria)
    entries = [
        each.model_copy(update={"weights": each.weights + listed(each.weights_file)}) for each in keys.conditions
    ]
    unsealed: list[Space | Block] = [hold for hold in open_holds if not is_covered(hold, houses)]
    unsealed += [house for house in houses if house.is_open and house.name not in {each.name for each in coamings}]
    holes = [
        *openings(keys.openings, (*tanks, *compartments), place),
        *(opening for each in unsealed for opening in rim(each)),
        *(gunwale(hull) if keys.open_boat else ()),
    ]
    vessel = Vessel(
        name=hull.name,
        hull=hull,
        lightship=lightship,
        tanks=tuple(tanks),
        compartments=tuple(compartments),
        blocks=tuple(houses),
        hoppers=tuple(open_holds),
        openings=by_name(((each.name, each) for each in holes), "openings", place),
        arrangement=arranged(keys, hull),
        speed=keys.speed,
        is_open=keys.open_boat,
        has_no_deck=keys.open_boat or bool(keys.plating and not keys.plating.deck),
        installed_power=keys.power.installed if keys.power else None,
        manning=keys.manning,
        outfit_keys=keys.outfit,
        sails=keys.sailing.sails if keys.sailing else (),
        keys=keys,
        condition_keys=entries,
        rulebook=Rulebook(keys.criteria_sets, place),
    )
    if keys.rooms or keys.stairs:
        layout = Layout(vessel)
        for room in keys.rooms:
            layout.level(room.deck, f"rooms '{room.name}'")
        doors, assumed = ways_in(layout)
        every = by_name(((each.name, each) for each in (*holes, *doors)), "openings", place)
        vessel, notes = replace(vessel, laid_out=layout, openings=every), notes + assumed
    for key, names in _named_criteria(keys):
        vessel.rulebook.refuse_unknown_sets(names, key)
    notes += vessel.rulebook.notes + (slips(vessel, keys, tank_keys) if is_typed else [])
    vessel = with_conditions(replace(vessel, hull=hull.noted(notes)))
    notes += slips_in_conditions(vessel, entries) if is_typed else []
    notes += dict.fromkeys(loading_notes(vessel, standard=keys.standard_conditions))
    vessel = with_ice(replace(vessel, hull=hull.noted(notes), stated_damage=tuple(damage_cases(vessel, keys.damage))))
    vessel = vessel if keys.is_estimated else with_ballast(vessel)
    if keys.structure is None:
        return vessel
    construction = Construction(vessel, keys.structure, keys.booklet.deck_loads or {}, is_weighed=not keys.is_estimated)
    return replace(vessel, construction=construction)


def _named_criteria(keys: VesselKeys) -> Iterator[tuple[str, tuple[str, ...]]]:
    yield from (("criteria", keys.criteria), ("damage_criteria", keys.damage_criteria))
    for condition in keys.conditions:
        yield f"conditions '{condition.name}'.criteria", condition.criteria or ()
    for number, case in enumerate(keys.damage, 1):
        yield f"damage number {number}.criteria", case.criteria or ()
        yield f"damage number {number}.stage_criteria", case.stage_criteria


def with_conditions(vessel: Vessel, estimated: float = 0.0) -> Vessel:
    """The standard ones and the file's, each with the slack tanks of its rules. `estimated` is the mass that an
    estimate will add to a departure, outside the tanks."""
    standard, entries = vessel.keys.standard_conditions, vessel.condition_keys
    starts = standard_conditions(vessel, standard, estimated) if standard else []
    holds = vessel.holds if any(each.holds for each in (*starts, *entries)) else {}

    def by_its_rules(condition: Condition) -> Condition:
        return under(condition, vessel.rulebook.chosen(condition.required))

    made = conditions(entries, starts, vessel.lightship, vessel.tanks, holds, vessel.hull.place)
    if standard and standard.ship == "passenger":
        for start in starts:
            made[start.name] = with_passengers_counted(made[start.name], vessel.lightship)
    made = {name: by_its_rules(each) for name, each in made.items()}
    return replace(vessel, lightship=by_its_rules(vessel.lightship), conditions=made)


def with_ice(vessel: Vessel) -> Vessel:
    if not any(each.ice for each in vessel.conditions.values()):
        return vessel
    return replace(vessel, conditions={name: iced(vessel, each) for name, each in vessel.conditions.items()})


def with_ballast(vessel: Vessel) -> Vessel:
    """The fills of each condition that asks for an attitude."""
    solved = {
        name: plan(vessel, each, each.ballast, f"{vessel.hull.place}, conditions '{name}'.ballast").loaded or each
        for name, each in vessel.conditions.items()
        if each.ballast and each.ballast.tanks
    }
    return replace(vessel, conditions=vessel.conditions | solved) if solved else vessel
