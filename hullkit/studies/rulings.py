"""What each study's verdicts come to, and what they leave out: the terminal's last lines, and the booklet's first."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from hullkit.notes import Kind
from hullkit.rules.verdicts import Verdict, overall
from hullkit.rules.wording import WORDS

if TYPE_CHECKING:
    from hullkit.powering.propulsion import Power
    from hullkit.rules.arrangement.summary import ArrangementTable
    from hullkit.rules.assessment import Stability
    from hullkit.rules.damage.subdivision import Subdivision
    from hullkit.rules.load_line.freeboard import LoadLine
    from hullkit.studies.girder_loads import Strength
    from hullkit.studies.seakeeping.motions import Motions
    from hullkit.studies.stability.damage_stability import Damaged
    from hullkit.studies.structure import Structure
    from hullkit.vessel_file.vessel import Vessel

_MOST_LINES, _MOST_NAMES = 8, 12


@dataclass(frozen=True)
class Ruling:
    subject: str
    name: str  # of the condition, if there is one
    passed: bool | None
    why: str  # what fails; or else what is met
    gap: str = ""  # what was not assessed

    @property
    def title(self) -> str:
        return f"{self.subject}: {self.name}" if self.name else self.subject

    @property
    def remark(self) -> str:
        gap = f"Not assessed: {self.gap}" if self.gap and self.passed is not None else self.gap
        return ". ".join(filter(None, (self.why, gap)))

    @property
    def word(self) -> str:
        return "pass in part" if self.passed and self.gap else WORDS[self.passed]


def _listed(names: Iterable[str], joint: str = "; ") -> str:
    names = list(dict.fromkeys(names))
    return joint.join(names[:_MOST_NAMES]) + (
        f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    )


def _unassessed(verdicts: Sequence[Verdict]) -> str:
    """Their names, and after each group its reason."""
    by_reason: dict[str, list[str]] = {}
    for verdict in verdicts:
        if verdict.passed is None:
            by_reason.setdefault(verdict.reason, []).append(verdict.name)

    def group(reason: str, names: list[str]) -> str:
        each = "for each, " if len(set(names)) > 1 else ""
        return f"{_listed(names)} ({each}{reason})" if reason else _listed(names)

    return _listed(group(*pair) for pair in by_reason.items())


def _doubt(verdicts: Sequence[Verdict]) -> str:
    return ", with unconfirmed figures" if any(verdict.has(Kind.UNCONFIRMED) for verdict in verdicts) else ""


def of_verdicts(subject: str, verdicts: Sequence[Verdict], name: str = "") -> Ruling:
    passed = overall(each.passed for each in verdicts)
    gap = _unassessed(verdicts) if verdicts else "no criteria are named"
    if any(each.has(Kind.GUESSED_WEIGHT) for each in verdicts):
        gap = "; ".join(filter(None, (gap, "her true weights, for which a guess stands")))
    if passed is False:
        failed = [each for each in verdicts if each.passed is False]
        caution = " (outside the rule's range)" if any(each.has(Kind.RANGE) for each in failed) else ""
        return Ruling(subject, name, False, _listed(each.name for each in failed) + caution, gap)
    met = _listed((each.set or each.source for each in verdicts), ", ")
    return Ruling(subject, name, passed, met + _doubt(verdicts) if passed else "", gap)


def of_arrangement(table: "ArrangementTable") -> list[Ruling]:
    """By the checks that bind her. It counts the advice that is not met."""
    if not (binding := [check for check in table.criteria if check.binds]):
        return []
    ruling = of_verdicts("Arrangement", binding)
    short = sum(check.passed is False and not check.binds for check in table.criteria)
    advice = f"; advisory checks that are not met: {short}" if short else ""
    why = (
        f"the {len(binding)} checks that bind her{_doubt(binding)}" if ruling.passed and table.judged_as else ruling.why
    )
    return [replace(ruling, why=why + advice, gap="; ".join(filter(None, (ruling.gap, *table.not_assessed))))]


def of_intact(results: Sequence["Stability"]) -> list[Ruling]:
    return [of_verdicts("Stability", each.criteria, each.name) for each in results]


def of_damage(ship: "Vessel", results: Sequence["Damaged"], condition: str | None = None) -> list[Ruling]:
    """Of every condition, or the one named, whether it was run or not."""
    room = ship.hull.roomy.volume + sum(block.solid.volume() for block in ship.blocks if block.buoyant)
    inner = {tank for tanks in ship.tanks_in.values() for tank in tanks}
    share = sum(space.solid.volume() for space in (*ship.compartments, *ship.tanks) if space not in inner) / room
    undivided = [f"{100 * (1 - share):.0f} % of the hull is in no compartment"] if share < 0.95 else []
    undivided += [
        f"there is no compartment from x = {round(aft, 3):z.4g} to {fore:z.4g}" for aft, fore in ship.undivided
    ]
    spared = any(case.keys.breach_tanks is False and ship.tanks_in.get(case.flooded[0]) for case in ship.damage)
    found = []
    names = (
        ([*ship.loaded] if any(case.condition is None or case.keys.conditions for case in ship.damage) else [])
        if condition is None
        else [condition]
    )
    by_rule = {case.name for case in ship.damage if case.keys.is_rule}
    for name in dict.fromkeys([*names, *(each.condition for each in results)]):
        if not (own := [each for each in results if each.condition == name]):
            if not any(name in case.exempt for case in ship.damage):
                found.append(Ruling("Damage", name, None, "", "no case is run in it"))
            continue
        whole = of_verdicts("Damage", [verdict for each in own for verdict in each.criteria], name)
        failed, cases = (
            [each.name for each in own if each.passed is False],
            f"{len(own)} case{'s' if len(own) > 1 else ''}",
        )
        gaps = [f"no case opens {', '.join(own[0].not_opened)}"] if own[0].not_opened else []
        gaps += undivided * by_rule.isdisjoint(each.name for each in own)
        if spared:
            gaps.append("the tanks inside flooded compartments are taken as intact")
        unjudged = [each.name for each in own if not each.criteria]
        gaps.append(f"no criteria are named for {_listed(unjudged)}" if 0 < len(unjudged) < len(own) else whole.gap)
        why = f"{len(failed)} of {cases}: {_listed(failed)}" if failed else f"{cases}: {whole.why}".rstrip(": ")
        passed = overall(each.passed for each in own)
        found.append(replace(whole, passed=passed, why=why, gap="; ".join(filter(None, gaps))))
    return found


def of_subdivision(result: "Subdivision") -> list[Ruling]:
    ruling, figures = (
        of_verdicts("Subdivision", result.criteria),
        f"A is {result.attained:.4f} and R {result.required:.4f}",
    )
    why = f"{figures}; {ruling.why}" if ruling.passed is False else figures + _doubt(result.criteria)
    found = [replace(ruling, why=why, gap="; ".join(filter(None, (ruling.gap, result.gap))))]
    if result.conditions and result.passed is not False:
        own = of_verdicts("GM for the index", result.conditions)
        found.append(replace(own, why="each condition has the GM that the index rests on") if own.passed else own)
    return found


def of_strength(ship: "Vessel", results: Sequence["Strength"]) -> list[Ruling]:
    """Only of a ship that the rule covers, or whose file asks."""
    keys, is_built = ship.keys.strength, bool(ship.construction and ship.construction.girder)
    if not (judged := [each for each in results if each.criteria]) or not (keys or is_built or judged[0].rule.in_range):
        return []
    worst = max(judged, key=lambda each: each.share)
    ruling = of_verdicts("Strength", [own for each in judged for own in each.criteria])
    gaps = ["her own section modulus"] if not (keys and (keys.modulus or (keys.hogging and keys.sagging))) else []
    if not (keys and keys.shear):
        gaps.append("the shear force")
    gaps = [] if is_built else gaps
    if math.isnan(worst.share):
        return [ruling]
    why = (
        f"{ruling.why}; " if ruling.passed is False else ""
    ) + f"up to {worst.share:.0f} % of the permissible moment, in '{worst.name}'"
    return [replace(ruling, why=why, gap="; ".join(filter(None, [ruling.gap, *gaps])))]


def of_structure(result: "Structure") -> list[Ruling]:
    """With no rule, nothing is judged."""
    if result.passed is None:
        return []
    failed = [each.name for each in (*result.members, *result.criteria) if each.passed is False]  # type: ignore[attr-defined]
    is_doubted = not all(each.confirmed for each in result.members)
    met = f"{len(result.members)} members" + (" and the hull girder" if result.criteria else "")
    why = _listed(failed) or met + (", with unconfirmed figures" if is_doubted else "")
    return [Ruling("Structure", "", result.passed, why, result.not_covered)]


def of_load_line(result: "LoadLine") -> list[Ruling]:
    if not result.criteria:
        return [Ruling("Load line", "", None, "", "there is no draft to judge" if result.steps else result.notes[0])]
    ruling = of_verdicts("Load line", result.criteria)
    return [replace(ruling, why=result.rule) if ruling.passed and result.rule == "load-lines" else ruling]


def of_motions(result: "Motions") -> list[Ruling]:
    own = result.condition + (f", {result.speed:g} kn" if result.method == "strips" else "")
    names = (
        own + (f", {sea.wave_height:g} m at {sea.peak_period:g} s" if len(result.seas) > 1 else "")
        for sea in result.seas
    )
    gap = result.untried
    rulings = [
        of_verdicts("Motions", sea.criteria, name) for sea, name in zip(result.seas, names, strict=True) if sea.criteria
    ]
    return [replace(each, gap="; ".join(filter(None, (each.gap, gap)))) for each in rulings]


def of_power(power: "Power") -> list[Ruling]:
    if math.isnan(power.mcr):
        return [Ruling("Power", "", None, "", "no method covers this hull at this speed")]
    found = []
    if power.cavitates is not None:
        found.append(Ruling("Propeller", "", not power.cavitates, "Keller's blade area against cavitation"))
    if math.isfinite(power.installed_power):
        why = f"{power.installed_power:.0f} kW installed, {power.mcr:.0f} kW needed" + (
            f" in '{power.condition}'" if power.condition else ""
        )
        gap = f"the vessel is outside the range of {power.method}" if not power.in_range else ""
        found.append(Ruling("Power", "", power.installed_power >= power.mcr, why, gap))
    return found


def summary_lines(rulings: Sequence[Ruling]) -> list[str]:
    """What passed, what was not assessed, and last what failed. Conditions that fared alike share a line."""
    kinds = {
        "Passed": [(each, each.why) for each in rulings if each.passed and not each.gap],
        "Passed in part": [(each, each.why) for each in rulings if each.passed and each.gap],
        "Not assessed": [(each, each.gap) for each in rulings if each.gap],
        "FAILED": [(each, each.why) for each in rulings if each.passed is False],
    }
    lines = []
    for kind, found in kinds.items():
        alike: dict[tuple[str, str], list[str]] = {}
        for ruling, words in found:
            alike.setdefault((ruling.subject, words), []).append(ruling.name)
        for (subject, words), names in list(alike.items())[:_MOST_LINES]:
            lines.append(f"{kind}: {subject}{f' ({_listed(names)})' if any(names) else ''}: {words}.")
        if len(alike) > _MOST_LINES:
            rest = (
                f"{subject} ({name})" for (subject, _), names in list(alike.items())[_MOST_LINES:] for name in names
            )
            lines.append(f"{kind} too: {_listed(rest).replace(' ()', '')}.")
    return lines
