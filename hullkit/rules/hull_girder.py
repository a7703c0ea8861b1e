"""The rule loads and the least modulus of the hull girder (IACS UR S11 and S7)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np
from pydantic import Field

from hullkit.hydrostatics.particulars import depth_at_side, rule_length, working_draft
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.tables import column
from hullkit.rules.verdicts import Verdict, at_least, at_most
from hullkit.schema.keys import Keys, Number, Positive, slip
from hullkit.schema.ranges import usually
from hullkit.stability.girder import GirderLoads
from hullkit.vessel.ship import Ship

SHORTEST, LONGEST = 90, 500
_STRESS = 175_000  # kN/m2, of mild steel
_UNSTATED = {"hogging": None, "sagging": None}
_MATERIAL_FACTORS = (235, 315, 355, 390), (1.0, 0.78, 0.72, 0.68)
Modulus = Annotated[Positive, slip(500, 1e6)]


class StrengthKeys(Keys):
    yield_stress: Annotated[Number, Field(ge=235, le=390)] = 235.0  # MPa
    modulus: Modulus | None = usually(None, 6e-4, "box")  # m3, the lesser of the deck's and the keel's
    # In still water, as her class has approved them. In kN.m, and kN.
    hogging: Positive | None = usually(None, 0.06, "moment")
    sagging: Positive | None = usually(None, 0.06, "moment")
    shear: Positive | None = usually(None, 0.15, "weight")


@dataclass(frozen=True)
class RuleGirder:
    """Hogging is positive."""

    length: float = column("Rule length", "m", 2)
    breadth: float = column("Breadth", "m", 2)
    cb: float = column("Block coefficient, at least 0.60")
    wave_coefficient: float = column("Wave coefficient")
    wave_hogging: float = column("Wave moment amidships, hogging", "kN·m", 0)
    wave_sagging: float = column("Wave moment amidships, sagging", "kN·m", 0)
    wave_shear: float = column("Greatest wave shear force", "kN", 0)
    least_modulus: float = column("Least section modulus", "m³")
    least_inertia: float = column("Least moment of inertia", "m⁴")
    permissible_hogging: float = column("Permissible in still water, hogging", "kN·m", 0)
    permissible_sagging: float = column("Permissible in still water, sagging", "kN·m", 0)
    notes: tuple[Note, ...] = ()

    @property
    def in_range(self) -> bool:
        return SHORTEST <= self.length <= LONGEST


def wave_coefficient(length: float) -> float:
    return float(10.75 - (max(0.0, 300 - length) / 100) ** 1.5 - (max(0.0, length - 350) / 150) ** 1.5)


def rule_girder(length: float, breadth: float, cb: float, keys: StrengthKeys) -> RuleGirder:
    stresses, factors = _MATERIAL_FACTORS
    c, cb = wave_coefficient(length), max(cb, 0.6)
    k = factors[int(np.searchsorted(stresses, keys.yield_stress, "right")) - 1]
    size = c * length**2 * breadth * (cb + 0.7)
    hogging, sagging, least = 0.19 * c * length**2 * breadth * cb, -0.11 * size, k * size * 1e-6
    whole = _STRESS / k * (keys.modulus or least)
    permitted = keys.hogging or max(0.0, whole - hogging), -(keys.sagging or max(0.0, whole + sagging))
    shear = 0.3 * size / length * max(1.0, 190 * cb / (110 * (cb + 0.7)))
    return RuleGirder(length, breadth, cb, c, hogging, sagging, shear, least, 3e-8 * size * length, *permitted)


def measured_girder(ship: Ship, keys: StrengthKeys) -> RuleGirder:
    """At the design draft."""
    hull, draft = ship.hull.moulded, working_draft(ship.hull)
    afloat, breadth = hydrostatic_table(hull, draft), ship.breadth_below(draft)
    length = rule_length(hull.lpp, float(afloat.lwl[0]))
    cb = float(afloat.volume[0]) / (length * breadth * (draft - hull.base))
    found, notes = rule_girder(length, breadth, cb, keys), []
    if not found.in_range:
        notes.append(
            Note(
                f"the rule is for steel ships of {SHORTEST} to {LONGEST} m, so its figures are only a guide",
                kind=Kind.RANGE,
            )
        )
    elif length <= 5 * breadth or breadth >= 2.5 * (depth_at_side(hull) - hull.base) or cb < 0.6:
        notes.append(
            Note("with L/B up to 5, B/D from 2.5 or Cb under 0.6, her class treats her specially", kind=Kind.RANGE)
        )
    if not (keys.modulus or (keys.hogging and keys.sagging)):
        notes.append(
            Note("the permissible moments are those of a hull built to the least modulus; give her own `modulus`")
        )
    return replace(found, notes=tuple(notes))


def share(loads: GirderLoads, rule: RuleGirder) -> float:
    """Of the permissible moment, per cent. That of amidships is held along the whole length."""
    limits = np.where(loads.moment > 0, rule.permissible_hogging, -rule.permissible_sagging)
    return float(100 * (np.abs(loads.moment) / np.maximum(limits, 1.0)).max())


def girder_verdicts(loads: GirderLoads, rule: RuleGirder, keys: StrengthKeys) -> Iterator[Verdict]:
    stated = bool(keys.hogging and keys.sagging)
    verdict = at_most(
        "Share of the permissible moment", 100, share(loads, rule), "%", "the vessel file" if stated else "IACS UR S11"
    )
    if not (rule.in_range or stated):
        verdict = verdict.doubted("the ship is outside the rule's range", Kind.RANGE)
    if keys.modulus and rule.in_range:
        by_modulus = rule_girder(rule.length, rule.breadth, rule.cb, keys.model_copy(update=_UNSTATED))
        if share(loads, by_modulus) > 100 and verdict.passed:
            verdict = verdict.doubted("the stated moment is more than the rule allows with her modulus", Kind.LENIENT)
    yield verdict
    if keys.shear:
        yield at_most("Shear force", keys.shear, float(np.abs(loads.shear).max()), "kN", "the vessel file")
    if keys.modulus and rule.in_range:
        yield at_least("Section modulus", rule.least_modulus, keys.modulus, "m³", "IACS UR S7")
