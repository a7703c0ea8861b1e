"""The attained subdivision index of SOLAS II-1, part B-1, and its verdicts."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.assumptions import SLACK_BY_ADVICE, lower_permeability
from hullkit.rules.damage import extents, probabilities
from hullkit.rules.damage.extents import Bay, Extent, Group
from hullkit.rules.damage.subdivision_keys import SubdivisionKeys
from hullkit.rules.damage.survival import UNCONFIRMED_USES, Draught, Stage
from hullkit.rules.damage.zones import Breach, breaches, is_symmetric, zone_limits
from hullkit.rules.load_line.freeboard_particulars import RuleShip
from hullkit.rules.verdicts import Verdict, at_least, overall
from hullkit.running.threads import mapped
from hullkit.stability.attitude import Waterline
from hullkit.stability.damage.cross_flooding import UNCONFIRMED
from hullkit.stability.damage.layout import Layout, limits_of
from hullkit.stability.even_loads import at_draft
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.ship import Ship

DRAUGHTS = {"deepest": 0.4, "partial": 0.4, "light": 0.2}  # and the weight of each
_TRIM_BAND = 0.005  # of the length
_MINOR = (0.015, 0.05), (0.03, 0.1)  # a minor damage's shares of L and B, with 36 persons and with 400
_SIDES = {1: "port", -1: "starboard"}
Progress = Callable[[int, int], None]
Outcomes = Mapping[tuple[Draught, Group], tuple[float, Stage]]


@dataclass(frozen=True)
class InitialCondition:
    name: str
    draft: float = column("Draft", "m")
    trim: float = column("Trim", "m")
    displacement: float = column("Displacement", "t", 1)
    kg: float = column("KG", "m")
    gm: float = column("GM", "m")
    index: float = column("Partial index", "", 4)


@dataclass(frozen=True)
class IndexCase:
    """Its s at each draft is the mean over the heights that the damage may reach."""

    name: str
    zones: tuple[int, int]  # the first and the last, from 1 at the stern
    side: str
    flooded: tuple[str, ...]  # by the whole of it
    aft: float = column("From x", "m", 2)
    fore: float = column("To x", "m", 2)
    penetration: float = column("b", "m", 2)
    p: float = column("p", "", 5)
    deepest: float = column("s, deepest", "", 3)
    partial: float = column("s, partial", "", 3)
    light: float = column("s, light", "", 3)
    lost: float = column("Index lost", "", 5)


@dataclass(frozen=True, kw_only=True)
class Subdivision(Result):
    attained: float = column("Attained index, A", "", 4)
    required: float = column("Required index, R", "", 4)
    deepest: float = column("At the deepest draft", "", 4)
    partial: float = column("At the partial draft", "", 4)
    light: float = column("At the light draft", "", 4)
    length: float = column("Subdivision length", "m")
    breadth: float = column("Breadth", "m")
    zones: tuple[float, ...]  # their limits
    drafts: tuple[InitialCondition, ...]
    criteria: tuple[Verdict, ...]
    passed: bool | None
    conditions: tuple[Verdict, ...] = ()  # each loading condition, against the GM that the index rests on
    cases: tuple[IndexCase, ...]
    notes: tuple[Note, ...] = ()
    trim_band: float = field(repr=False)  # how far from its own trims it holds
    gap: str = field(default="", repr=False)  # what the verdict leaves out

    def least_gm(self, draft: float) -> float:
        """Straight between the three drafts (regulation 5-1.4), and level beyond them."""
        drafts = self.drafts[::-1]
        return float(np.interp(draft, [each.draft for each in drafts], [each.gm for each in drafts]))

    def covers(self, draft: float, trim: float) -> bool:
        """Whether it was worked near enough that trim, and at drafts that span this one."""
        drafts = self.drafts[::-1]
        own = np.interp(draft, [each.draft for each in drafts], [each.trim for each in drafts])
        return bool(
            abs(trim - own) <= self.trim_band + 1e-6 and drafts[0].draft - 0.01 <= draft <= drafts[-1].draft + 0.01
        )


def costliest(result: Subdivision, most: int) -> list[IndexCase]:
    return sorted((case for case in result.cases if case.lost > 5e-6), key=lambda case: -case.lost)[:most]


def _draughts(ship: Ship, keys: SubdivisionKeys, passengers: int, place: str) -> list[Draught]:
    deepest, light = ship.hull.draft if keys.deepest.draft is None else keys.deepest.draft, keys.light.draft
    if deepest is None or light is None:
        raise InputError("give its `draft`, or the vessel's own.", f"{place}.deepest")
    if light > deepest:
        raise InputError(f"its draft of {light:g} m is over the deepest, {deepest:g} m. Give less.", f"{place}.light")
    drafts, found = dict(zip(DRAUGHTS, (deepest, light + 0.6 * (deepest - light), light), strict=True)), []
    for number, (name, draft) in enumerate(drafts.items()):
        own = getattr(keys, name)
        if abs(own.trim) > 0.1 * ship.hull.lpp:
            raise InputError(
                f"{own.trim:g} m is over a tenth of the length. Give it in metres.", f"{place}.{name}.trim"
            )
        afloat = at_draft(ship, draft, own.trim, f"{place}.{name}.draft")
        kg = afloat.km - own.gm if own.kg is None else own.kg
        if not ship.hull.bounds[0, 2] < kg < afloat.km:
            raise InputError(
                f"a KG of {kg:.4g} m is not between the keel and the metacentre, which is at "
                f"{afloat.km:.4g} m. Correct it.",
                f"{place}.{name}",
            )
        found.append(Draught(number, afloat, kg, keys, passengers, ship.breadth_below(deepest)))
    return found


def _s(breach: Breach, draught: Draught, outcomes: Outcomes) -> float:
    s = below = 0.0
    for height, groups in breach.decks:
        if (share := probabilities.v(height, draught.afloat.draft) - below) > 0:
            s, below = s + share * min(outcomes[draught, group][0] for group in groups), below + share
    return s


def _minor_damages(ship: Ship, rule: RuleShip, draft: float, persons: int) -> dict[str, tuple[float, list[Group]]]:
    """What a passenger ship must survive whatever her index, with the least s of each (regulation 8)."""
    limits, length, found = limits_of(ship, (*ship.compartments, *ship.tanks)), rule.length, {}
    sides, whole = [Layout(ship, limits, way, draft) for way in (-1, 1)], Bay(0, len(limits) - 2)
    if persons >= 400:
        bow = tuple(
            each
            for each in (*ship.compartments, *ship.tanks, *ship.unnamed)
            if each.bounds[1, 0] > rule.forward_perpendicular - 0.08 * length + 1e-3
        )
        found["s with the foremost 0.08 L flooded"] = 1.0, [bow]
    if persons >= 36:
        least, most = ((max(3.0, along * length), max(0.75, across * sides[0].breadth)) for along, across in _MINOR)
        sizes = (float(np.interp(persons, (36, 400), ends)) for ends in zip(least, most, strict=True))
        extent = Extent(next(sizes), next(sizes), draft + 12.5)
        groups = [
            group
            for layout in sides
            for bay in (
                [whole] if persons >= 400 else extents.bays(layout, extents.main_bulkheads(layout), extent.length, 0.0)
            )
            for group in extents.from_the_side(layout, bay, extent)
        ]
        found["Least s of a minor side damage"] = 0.9, list(dict.fromkeys(groups))
    return found


def _outcomes(jobs: Sequence[tuple[Draught, Group]], progress: Progress | None) -> Outcomes:
    done = count(1)

    def outcome(job: tuple[Draught, Group]) -> tuple[float, Stage]:
        found = job[0].survival(job[1])
        if progress:
            progress(next(done), len(jobs))
        return found

    return dict(zip(jobs, mapped(outcome, jobs), strict=True))


def subdivision(ship: Ship, keys: SubdivisionKeys, rule: RuleShip, progress: Progress | None = None) -> Subdivision:
    place, passenger = f"{ship.hull.place}, subdivision", keys.ship == "passenger"
    if not (ship.compartments or ship.tanks):
        raise InputError("the zones come from the compartments, and there are none. Give [[compartments]].", place)
    persons = keys.persons or max(keys.passengers or 0, ship.lightship.inputs.persons or 0)
    if passenger and not persons:
        raise InputError("a passenger ship's required index depends on how many are aboard. Give `persons`.", place)
    if (keys.passengers or 0) > persons:
        raise InputError(f"they are more than the {persons} persons aboard. Correct one.", f"{place}.passengers")
    draughts = _draughts(ship, keys, persons if keys.passengers is None else keys.passengers, place)
    limits, deepest = zone_limits(ship, keys, place), draughts[0].afloat.draft
    sides = [Layout(ship, limits, way, deepest) for way in ((-1,) if is_symmetric(ship) else (-1, 1))]
    found = [each for layout in sides for each in breaches(layout)]
    minor = _minor_damages(ship, rule, deepest, persons) if passenger else {}

    jobs = [
        (draught, group)
        for draught in draughts
        for breach in found
        for height, groups in breach.decks
        for group in groups
        if height > draught.afloat.draft
    ]
    jobs += [(draught, group) for draught in draughts for _, groups in minor.values() for group in groups]
    outcomes = _outcomes(list(dict.fromkeys(jobs)), progress)

    cases = [_case(each, limits.tolist(), len(sides), [_s(each, own, outcomes) for own in draughts]) for each in found]
    parts = {name: math.fsum(case.p * getattr(case, name) for case in cases) for name in DRAUGHTS}
    attained, length = sum(DRAUGHTS[name] * part for name, part in parts.items()), float(np.ptp(limits))
    required = (
        probabilities.required_of_passenger_ship(persons) if passenger else probabilities.required_of_cargo_ship(length)
    )
    criteria = [at_least("Attained index", required, attained, "", "SOLAS II-1/6.1")]
    least = (0.9 if passenger else 0.5) * required
    criteria += [
        at_least(f"Index at the {name} draft", least, part, "", "SOLAS II-1/6.1") for name, part in parts.items()
    ]
    for name, (needed, groups) in minor.items():
        s, worst = min(
            ((outcomes[own, each][0], each) for own in draughts for each in groups), key=lambda pair: pair[0]
        )
        verdict, names = at_least(name, needed, s, "", "SOLAS II-1/8"), " + ".join(space.name for space in worst)
        criteria.append(verdict.noted(f"The worst floods {names}.") if s < 1 else verdict)
    criteria = [_qualified(each, ship, keys, rule) for each in criteria]
    easier = list(_easier_figures(ship, keys, draughts))
    if easier:
        criteria = [each.doubted("; ".join(easier), Kind.LENIENT) for each in criteria]
    result = Subdivision(
        attained=attained,
        required=required,
        deepest=parts["deepest"],
        partial=parts["partial"],
        light=parts["light"],
        length=length,
        breadth=sides[0].breadth,
        zones=tuple(limits.tolist()),
        drafts=tuple(
            InitialCondition(
                name.capitalize(),
                own.afloat.draft,
                own.afloat.trim,
                own.afloat.displacement,
                own.kg,
                own.afloat.km - own.kg,
                parts[name],
            )
            for name, own in zip(DRAUGHTS, draughts, strict=True)
        ),
        criteria=tuple(criteria),
        passed=overall(each.passed for each in criteria),
        cases=tuple(cases),
        notes=(*(Note(each, kind=Kind.LENIENT) for each in easier), *_notes(ship, keys, len(sides))),
        trim_band=_TRIM_BAND * rule.length,
        gap="there are no [[openings]], so none ends a range" if not ship.openings else "",
    )
    return replace(result, conditions=tuple(_held_to(result, ship)))


def _case(breach: Breach, limits: Sequence[float], sides: int, s: Sequence[float]) -> IndexCase:
    first, last, p = breach.first + 1, breach.last + 1, breach.p / sides
    side = _SIDES[breach.way] if sides > 1 else "either"
    name = (f"Zone {first}" if first == last else f"Zones {first} to {last}") + (f", {side}" if sides > 1 else "")
    lost = p * sum(weight * (1 - own) for weight, own in zip(DRAUGHTS.values(), s, strict=True))
    flooded = tuple(space.name for space in breach.decks[-1][1][0])
    return IndexCase(
        name, (first, last), side, flooded, limits[first - 1], limits[last], breach.depth, p, s[0], s[1], s[2], lost
    )


def _easier_figures(ship: Ship, keys: SubdivisionKeys, draughts: Sequence[Draught]) -> Iterator[str]:
    """A clause for each figure of the file that is more lenient than the rule's."""
    lower = {
        space: (draught.permeability(space), draught.rule_permeability(space))
        for draught in draughts
        for space in (*ship.compartments, *ship.tanks, *ship.unnamed)
        if draught.permeability(space) < draught.rule_permeability(space)
    }
    if lower and keys.permeability:
        most = max(by_rule for _, by_rule in lower.values())
        yield f"the file's permeability of {keys.permeability:g} takes the place of the rule's, of up to {most:g}"
    else:
        yield from (lower_permeability(space, *figures) for space, figures in lower.items())
    if (design := ship.hull.draft) is not None and (deepest := draughts[0].afloat.draft) < design - 0.01:
        yield f"the deepest draft is {deepest:g} m, which is less than the design draft of {design:g} m"
    carried = (keys.passengers or 0) > 12 or any("is-passenger" in each.criteria for each in ship.loaded.values())
    if keys.ship == "cargo" and (carried or (keys.persons and "ship" not in keys.model_fields_set)):
        yield 'she seems to carry passengers, and is judged as a cargo ship; give ship = "passenger"'
    aboard = max(each.inputs.persons or 0 for each in (ship.lightship, *ship.conditions.values()))
    if keys.ship == "passenger" and keys.persons and keys.persons < aboard:
        yield f"it counts {keys.persons} persons, and [stability] has {aboard}"


def _qualified(verdict: Verdict, ship: Ship, keys: SubdivisionKeys, rule: RuleShip) -> Verdict:
    if keys.ship == "cargo" and rule.length < 80:
        verdict = verdict.doubted("the rule is for ships of 80 m or more", Kind.RANGE)
    if not keys.permeability and any(space.use in UNCONFIRMED_USES for space in ship.compartments):
        verdict = verdict.unconfirmed("the permeability of timber and wood chips")
    return verdict


def _notes(ship: Ship, keys: SubdivisionKeys, sides: int) -> Iterator[Note]:
    if ship.unnamed:
        yield Note(f"the compartments leave out {', '.join(each.name for each in ship.unnamed)}, flooded here as voids")
    if sides > 1:
        yield Note("her sides differ, so the index is the mean of the two")
    if keys.ship == "passenger":
        yield Note(
            "escape routes, escape hatches and the controls of doors count only if they are given as [[openings]]"
        )
    if any(each.kind == "cross-flooding" and not each.flow_area for each in ship.openings.values()):
        yield Note("cross-flooding by a duct of no stated size is taken to end within the rule's ten minutes")
    if any(each.flow_area for each in ship.openings.values()):
        yield Note(f"the time of cross-flooding rests on what is unconfirmed: {UNCONFIRMED}", kind=Kind.UNCONFIRMED)


def _held_to(result: Subdivision, ship: Ship) -> Iterator[Verdict]:
    for condition in ship.loaded.values():
        if (loading := Loading(ship, condition)).upright is None:
            continue
        water = Waterline.of(ship.hull, 0.0, loading.upright)
        least, gm = result.least_gm(water.draft), float(loading.metacentric[0])
        slack = Loading(ship, replace(condition, slack_rules=condition.slack_rules | {"advised"}))
        by_rule = gm if slack.upright is None else float(slack.metacentric[0])
        verdict = at_least(f"GM in '{condition.name}'", least, gm, "m", "SOLAS II-1/5-1")
        if verdict.passed and not (advised := at_least(verdict.name, least, by_rule, "m", verdict.source)).passed:
            verdict = advised.noted(f"This is for the case in which {SLACK_BY_ADVICE}.")
        if not result.covers(water.draft, water.trim):
            outside = "its draft is outside the three, or its trim is over 0.5 % of the length from theirs"
            verdict = verdict.doubted(f"{outside}, so the index does not cover it", Kind.RANGE)
        yield verdict
