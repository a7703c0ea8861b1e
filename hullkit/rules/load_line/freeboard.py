"""A vessel's least freeboard by the rule that it names, step by step, with its marks and verdicts."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely

from hullkit.errors import InputError
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.load_line import load_lines
from hullkit.rules.load_line.freeboard_particulars import BOW_STATIONS, FreeboardKeys, RuleShip, measured
from hullkit.rules.load_line.freeboard_table import LONGEST, SHORTEST
from hullkit.rules.load_line.load_lines import Correction
from hullkit.rules.load_line.national_freeboards import STANDING, indonesian, korean_barge
from hullkit.rules.load_line.superstructures import FreeboardDeck
from hullkit.rules.verdicts import Verdict, at_least, at_most, overall
from hullkit.stability.attitude import Waterline
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading
from hullkit.units import SEA_WATER
from hullkit.vessel.conditions import Condition
from hullkit.vessel.ship import Ship

_NO_DRAFT = "the file has no draft and no weights to hold to the line"
_RULES = {"load-lines": load_lines.corrections, "kr-barge": korean_barge, "indonesian": indonesian}


@dataclass(frozen=True)
class Step:
    name: str
    value: float = column("Correction", "m", 4)
    total: float = column("Freeboard so far", "m", 4)
    source: str = field(kw_only=True)


@dataclass(frozen=True, kw_only=True)
class LoadLine(Result):
    """Freeboards are in metres below the deck line. What the rule does not give is NaN."""

    rule: str
    length: float = column("Rule length", "m")
    breadth: float = column("Breadth", "m")
    depth: float = column("Depth for freeboard", "m")
    cb: float = column("Cb at 85 % of the depth")
    geometric: float = column("Freeboard before the bow height", "m")
    summer: float = column("Summer freeboard", "m")
    summer_draft: float = column("Greatest summer draft", "m")
    tropical: float = column("Tropical freeboard", "m")
    winter: float = column("Winter freeboard", "m")
    winter_north_atlantic: float = column("Winter North Atlantic", "m")
    fresh: float = column("Fresh water", "m")
    tropical_fresh: float = column("Tropical fresh water", "m")
    timber_summer: float = column("Timber summer freeboard", "m")
    timber_tropical: float = column("Timber tropical freeboard", "m")
    timber_winter: float = column("Timber winter freeboard", "m")
    timber_fresh: float = column("Timber fresh-water freeboard", "m")
    steps: tuple[Step, ...] = ()
    criteria: tuple[Verdict, ...] = ()
    passed: bool | None = None
    notes: tuple[Note, ...] = ()


def freeboard(ship: Ship, keys: FreeboardKeys) -> LoadLine:
    """A pass is withheld where it rests on a stated length, depth or Cb, and the measured ones would fail."""
    result = _freeboard(ship, keys)
    if not (stated := [key for key in ("length", "depth", "cb") if getattr(keys, key)]) or not result.criteria:
        return result
    try:
        failed = {
            each.name
            for each in _freeboard(ship, keys.model_copy(update=dict.fromkeys(stated))).criteria
            if each.passed is False
        }
    except InputError:  # her type of freeboard is open only to a ship of the stated length
        failed = {each.name for each in result.criteria}
    reason = f"[freeboard] states its own {' and '.join(stated)}, and she fails with the model's"
    verdicts = [
        each.doubted(reason, Kind.LENIENT) if each.passed and each.name in failed else each for each in result.criteria
    ]
    return replace(result, criteria=tuple(verdicts), passed=overall(each.passed for each in verdicts))


def _freeboard(ship: Ship, keys: FreeboardKeys) -> LoadLine:
    hull, rule = ship.hull, measured(ship, keys)
    notes, convention = list(rule.notes), keys.rule == "load-lines"
    figures = {key: math.nan for key, item in LoadLine.__dataclass_fields__.items() if item.metadata}
    figures |= {"length": rule.length, "breadth": rule.breadth, "depth": rule.depth, "cb": rule.cb}
    if convention and not SHORTEST <= rule.length <= LONGEST:
        what = (
            f"does not cover a ship under {SHORTEST} m" if rule.length < SHORTEST else f"has no table past {LONGEST} m"
        )
        note = Note(
            f"the Load Lines Convention {what}, and this one's length is {rule.length:.2f} m. National rules apply",
            kind=Kind.RANGE,
        )
        return LoadLine(rule=keys.rule, **figures, notes=(note,))  # type: ignore[arg-type]
    if "-" in keys.type and not (convention and rule.length > 100):
        raise InputError(f'{keys.type} is for a Convention ship over 100 m. Give "B".', f"{hull.place}, freeboard.type")

    found = list(_RULES[keys.rule](rule, keys))
    if convention and keys.barge == "unmanned-sealed":
        found.append(
            Correction("Unmanned barge, sealed", -0.25 * sum(each.amount for each in found), "regulation 27(14)")
        )
    geometric = total = sum(each.amount for each in found)
    if convention:
        if not keys.barge:
            rise, remark = load_lines.bow_rise(rule)
            needed, notes = load_lines.least_bow_height(rule) - rise, [*notes, Note(remark)] if remark else notes
            found.append(Correction("Bow height", max(0.0, needed - total), "regulation 39"))
            total = max(total, needed)
        found.append(Correction("Least freeboard", max(0.0, load_lines.LEAST_FREEBOARD - total), "regulation 40"))
        found.append(Correction("Deck line", 1000 * keys.deck_line, "regulation 32"))
        if keys.type != "B":
            notes.append(
                Note(
                    f"the flooding standards that type {keys.type} may call for are checked only by `damage`, with "
                    f'generate = "load-lines"'
                )
            )
    else:
        notes.append(Note(STANDING[keys.rule], kind=Kind.UNCONFIRMED))
    totals = np.cumsum([each.amount for each in found]) / 1000
    summer = float(totals[-1])
    draft = rule.depth + keys.deck_line * convention - summer
    figures |= {"geometric": geometric / 1000, "summer": summer, "summer_draft": draft if draft > 0 else math.nan}
    if draft <= 0:
        notes.append(Note("this freeboard is more than the depth", kind=Kind.FINDING))
    elif convention:
        figures |= _marks(ship, rule, summer, draft, keys.deck_line)
    with_timber = draft
    if keys.timber:
        if not convention or keys.type != "B" or keys.barge:
            raise InputError(
                'timber load lines are for a Convention ship of type "B".', f"{hull.place}, freeboard.timber"
            )
        figures |= _timber_marks(ship, rule, geometric, keys.deck_line)
        with_timber = rule.depth + keys.deck_line - figures["timber_summer"]
    loaded = [
        _loaded(ship, each, rule, keys, with_timber if each.timber else draft, notes) for each in ship.loaded.values()
    ]
    deepest = min(draft, max((each.actual or 0.0 for each in loaded), default=0.0))
    verdicts = [*_verdicts(ship, rule, keys, summer, rule.keel + deepest, notes), *loaded]
    verdicts += _timber_stowage(ship, rule) if keys.timber else []
    if convention and keys.barge and keys.type == "A":
        verdicts += _deck_cargo(ship, notes)
    if hull.draft is None and not ship.loaded and verdicts:
        verdicts.append(
            Verdict("Draft", draft, None, "m", None, str(keys.rule), limit="maximum").not_assessed(_NO_DRAFT)
        )
    if not convention:
        verdicts = [each.noted(f"Unconfirmed: {STANDING[keys.rule]}.", Kind.UNCONFIRMED) for each in verdicts]
    if keys.rule == "indonesian":
        verdicts = [replace(each, passed=None, reason=STANDING[keys.rule]) for each in verdicts]
    steps = tuple(
        Step(each.name, each.amount / 1000, so_far, source=each.source)
        for each, so_far in zip(found, totals.tolist(), strict=True)
    )
    passed = overall(verdict.passed for verdict in verdicts)
    return LoadLine(rule=keys.rule, **figures, steps=steps, criteria=tuple(verdicts), passed=passed, notes=tuple(notes))


def _fresh_water_allowance(ship: Ship, rule: RuleShip, draft: float) -> float:
    afloat = hydrostatic_table(ship.hull, min(rule.keel + draft, ship.hull.bounds[1, 2]))
    return float(afloat.displacement[0] / (4000 * afloat.tpc[0]))


def _loaded(
    ship: Ship, condition: Condition, rule: RuleShip, keys: FreeboardKeys, deepest: float, notes: list[Note]
) -> Verdict:
    """At the mark, amidships of the rule's length. In water lighter than the sea's, the ship may lie deeper by its
    share of the allowance for fresh water (article 12)."""
    name, loading = f"Draft in '{condition.name}'", Loading(ship, condition)
    source, lighter = str(keys.rule), float(np.clip((SEA_WATER - ship.hull.water_density) / (SEA_WATER - 1), 0, 1))
    if keys.rule == "load-lines":
        source = "Load Lines, article 12"
        deepest += lighter * _fresh_water_allowance(ship, rule, deepest) if lighter and deepest > 0 else 0.0
    if loading.upright is None:
        return Verdict(name, deepest, None, "m", False, source, limit="maximum").noted("It sinks.")
    if caution := upright_caution(loading):
        notes.append(Note(f"in '{condition.name}' {caution}", kind=Kind.FINDING))
    mark = np.array([rule.forward_perpendicular - rule.length / 2])
    draft = float(Waterline.of(ship.hull, 0.0, loading.upright).at(mark)[0]) - rule.keel
    verdict = at_most(name, deepest, draft, "m", source)
    if verdict.passed and (design := ship.hull.draft) is not None and rule.keel + draft > design + 0.02:
        verdict = verdict.noted("She is deeper than her design draft, so her marks must be put higher than that.")
    return verdict if verdict.passed else verdict.noted(f"Overloaded by {draft - deepest:.3f} m.")


def _marks(ship: Ship, rule: RuleShip, summer: float, draft: float, deck_line: float) -> dict[str, float]:
    """Regulation 40."""
    allowance = _fresh_water_allowance(ship, rule, draft)
    tropical, winter = max(summer - draft / 48, load_lines.LEAST_FREEBOARD / 1000 + deck_line), summer + draft / 48
    return {
        "tropical": tropical,
        "winter": winter,
        "winter_north_atlantic": winter + 0.05 * (rule.length <= 100),
        "fresh": summer - allowance,
        "tropical_fresh": tropical - allowance,
    }


def at_design_draft(ship: Ship, keys: FreeboardKeys, line: LoadLine) -> LoadLine:
    """With the marks of a ship that is designed for less draft than the rule allows."""
    rule = measured(ship, keys)
    if ship.hull.draft is None or not (spare := line.summer_draft - (ship.hull.draft - rule.keel)) > 0:
        return line
    summer, draft = line.summer + spare, line.summer_draft - spare
    marks: dict[str, Any] = _marks(ship, rule, summer, draft, keys.deck_line) if keys.rule == "load-lines" else {}
    return replace(line, summer=summer, summer_draft=draft, **marks)


def _timber_marks(ship: Ship, rule: RuleShip, geometric: float, deck_line: float) -> dict[str, float]:
    """Regulation 45, which asks for no bow height."""
    least = max(geometric - load_lines.timber_reduction(rule), load_lines.LEAST_FREEBOARD) / 1000
    summer, draft = least + deck_line, rule.depth - least
    return {
        "timber_summer": summer,
        "timber_tropical": summer - draft / 48,
        "timber_winter": summer + draft / 36,
        "timber_fresh": summer - _fresh_water_allowance(ship, rule, draft),
    }


def _timber_stowage(ship: Ship, rule: RuleShip) -> list[Verdict]:
    """Regulations 43 and 44."""
    house, standard = load_lines.forecastle(rule), load_lines.standard_height(rule.length)
    length = house.end - house.start if house and house.height >= standard - 1e-6 else 0.0
    verdicts = [
        at_least("Forecastle of standard height, for timber", 0.07 * rule.length, length, "m", "regulation 43(1)")
    ]
    deck = rule.keel + rule.depth
    if heights := [stack.z[1] - deck for stack in ship.stacks]:
        verdict = at_least("Height of the timber", standard, min(heights), "m", "regulation 44(2)")
        if max(heights) > rule.breadth / 3:
            verdict = verdict.noted(f"In a winter zone, in winter, it may be at most {rule.breadth / 3:.2f} m.")
        verdicts.append(verdict)
    return verdicts


def _verdicts(
    ship: Ship, rule: RuleShip, keys: FreeboardKeys, summer: float, loaded: float, notes: list[Note]
) -> list[Verdict]:
    """At the design draft, or else at the greatest that the rule allows. Reserve buoyancy is taken at the `loaded`
    waterline, if that is deeper."""
    draft, convention = ship.hull.draft, keys.rule == "load-lines"
    line = rule.keel + rule.depth + keys.deck_line * convention
    verdicts = []
    if draft is not None:
        source = "Load Lines" if convention else keys.rule
        verdicts.append(at_least("Freeboard at the design draft", summer, line - draft, "m", source))
    if convention and not keys.barge:
        water = line - summer if draft is None else draft
        height = rule.keel + rule.depth + load_lines.bow_rise(rule)[0] / 1000 - water
        verdicts.append(
            at_least("Bow height", load_lines.least_bow_height(rule) / 1000, height, "m", "regulation 39(1)")
        )
        if keys.type != "A" and not keys.tanker:
            least, area = load_lines.least_reserve_area(rule, keys.type), _reserve_area(ship, rule, max(water, loaded))
            verdicts.append(at_least("Reserve buoyancy forward", least, area, "m²", "regulation 39(5)"))
            if area >= least > _reserve_area(ship, rule, line - summer):
                notes.append(
                    Note(
                        "at the greatest summer draft there would be too little reserve buoyancy forward",
                        kind=Kind.FINDING,
                    )
                )
    return verdicts


def _reserve_area(ship: Ship, rule: RuleShip, water: float) -> float:
    """Up to the deck at side, and the superstructures that count (regulation 39(5))."""
    aft, start = rule.forward_perpendicular - rule.length, 0.85 * rule.length
    x = np.linspace(aft + start, rule.forward_perpendicular, len(BOW_STATIONS))
    deck = np.maximum(FreeboardDeck(ship.hull.decked.mesh).heights(x), water + 1e-9)
    area = float(
        (ship.hull_profile & shapely.Polygon([(x[0], water), *zip(x, deck, strict=True), (x[-1], water)])).area
    )
    for house in (each for each in rule.superstructures if each.end > start):
        along = np.linspace(max(house.start, start), house.end, 201)
        area += float(np.trapezoid(house.height_at(along), along))
    return area


def _deck_cargo(ship: Ship, notes: list[Note]) -> list[Verdict]:
    """A barge with a type A freeboard may carry none (regulation 27(14))."""
    notes.append(Note("a barge may carry deck cargo only with a type B freeboard", kind=Kind.FINDING))
    fixed, deck = set(map(id, ship.lightship.weights)), FreeboardDeck(ship.hull.decked.mesh)
    cargo = max(
        (
            sum(
                each.total
                for each in condition.weights
                if id(each) not in fixed and each.z and each.cog[2] > deck.heights(np.array(each.cog[:1]))[0]
            )
            for condition in ship.loaded.values()
        ),
        default=0.0,
    )
    return [at_most("Deck cargo on a type A barge", 0.0, cargo, "t", "regulation 27(14)")] if cargo > 0 else []
