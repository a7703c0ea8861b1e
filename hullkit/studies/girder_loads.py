"""Shear force and bending moment in each condition."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from hullkit.arrays import Floats
from hullkit.output.notebook import Results
from hullkit.output.tables import Column, column, number_column
from hullkit.rules.hull_girder import RuleGirder, girder_verdicts, measured_girder, share
from hullkit.rules.verdicts import Verdict, overall
from hullkit.stability.girder import GirderLoads, girder, peak_columns, supported
from hullkit.stability.on_a_wave import checked_height
from hullkit.studies.girder_checks import girder_checks
from hullkit.studies.operations.on_the_ground import supports
from hullkit.vessel_file.from_structure import strength_keys
from hullkit.vessel_file.vessel import Vessel, as_vessel


@dataclass(frozen=True, eq=False, kw_only=True)
class Strength(GirderLoads):
    """The rule's limits are for still water, so on a wave there is no share and no verdict."""

    rule: RuleGirder
    share: float = math.nan  # of the permissible moment, per cent
    criteria: tuple[Verdict, ...] = ()
    passed: bool | None = None
    # With [structure]. Tension and a hog are positive.
    stress_deck: Floats | None = column("Stress at the deck", "MPa", 1, default=None)
    stress_keel: Floats | None = column("Stress at the keel", "MPa", 1, default=None)
    shear_stress: Floats | None = column("Shear stress", "MPa", 1, default=None)
    deflection: Floats | None = column("Deflection", "m", 4, default=None)


def girder_loads(vessel: Vessel, *, wave: float = 0.0, condition: str | None = None) -> list[Strength]:
    """Work out the shear force and bending moment along the hull girder in each loading condition.

    She floats upright, in still water or poised on a sine wave as long as her lpp. The shear force at x is the weight
    less the buoyancy aft of x, and a hogging moment is positive. In still water, the results for any grounding, docking
    and launching in her file follow those of the conditions.

    Args:
        vessel: A vessel with weights. A weight that has an `x` is spread over that length, and any other is a point
            load.
        wave: The height of the wave in metres. A positive one has its crest amidships and hogs her, and a negative one
            sags her. The default, 0, is still water.
        condition: The name of one loading condition. By default every condition is worked.

    Returns:
        A list with a `Strength` for each case. It has the case's `name`, and arrays of `x` (m), `weight` and `buoyancy`
        (t/m), `shear` (kN) and `moment` (kN·m), which are empty if she sinks. In still water, `share` is the percentage
        of the permissible moment that she uses, and `criteria` and `passed` give any verdicts. With `[structure]` it
        also has `stress_deck`, `stress_keel` and `shear_stress` (MPa), and `deflection` (m).

    Example:
        A load of 400 t amidships sags a box by W g L / 8 = 400 * 9.81 * 40 / 8 kN·m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [
        ...     { name = "Hull", mass = 830.0, cog = [20.0, 0.0, 3.0], x = [0.0, 40.0] },
        ...     { name = "Load", mass = 400.0, cog = [20.0, 0.0, 3.0] },
        ... ]
        ... ''')
        >>> loads = hk.girder_loads(hk.load_vessel("barge.toml"))
        >>> round(loads[0].moment.min())
        -19620
    """
    vessel = as_vessel(vessel)
    afloat = floating_loads(vessel, wave, condition)
    held = () if wave else (each for each in supports(vessel) if condition in (None, each.loading.condition.name))
    return Results(afloat + judged_loads(vessel, list(map(supported, held))))


def floating_loads(vessel: Vessel, wave: float = 0.0, condition: str | None = None) -> list[Strength]:
    height = checked_height(vessel.hull, wave)
    return judged_loads(vessel, [girder(vessel, each, height) for each in vessel.chosen_conditions(condition)], wave)


def judged_loads(vessel: Vessel, results: Sequence[GirderLoads], wave: float = 0.0) -> list[Strength]:
    if not results:
        return []
    keys, notes = strength_keys(vessel)
    rule, construction, stated = measured_girder(vessel, keys), vessel.construction, vessel.keys.strength
    rule = replace(rule, notes=(*rule.notes, *notes))

    def judged(loads: GirderLoads) -> Strength:
        result = Strength(**vars(loads), rule=rule)
        if construction and construction.sections and len(loads.x):
            from hullkit.structure.bending import bending

            result = replace(result, **bending(construction.model, construction.sections, loads)._asdict())
        if wave or not len(loads.x):
            return result
        checks = list(girder_checks(construction, [loads])) if construction else []
        rule_verdicts, used = list(girder_verdicts(loads, rule, keys)), share(loads, rule)
        has_stated_limit = stated and stated.model_fields_set & {"modulus", "hogging", "sagging"}
        if checks and not rule.in_range and not has_stated_limit:
            # Her stresses are judged instead, with the wave of a short ship.
            rule_verdicts, used = rule_verdicts[1:], math.nan
        verdicts = (*rule_verdicts, *checks)
        return replace(result, share=used, criteria=verdicts, passed=overall(each.passed for each in verdicts))

    return list(map(judged, results))


def share_columns(results: Sequence[Strength]) -> list[Column]:
    return [
        *peak_columns(results),
        number_column("share", "Of the permissible moment", "%", 1, (each.share for each in results)),
    ]


def standard_wave(vessel: Vessel) -> float:
    return vessel.hull.lpp / 20


def loads_in_each_water(vessel: Vessel, condition: str | None = None) -> dict[str, list[Strength]]:
    """In still water, and on the standard wave's crest and in its trough."""
    waters = {"still water": 0, "hogging": 1, "sagging": -1}
    return {water: floating_loads(vessel, sign * standard_wave(vessel), condition) for water, sign in waters.items()}
