"""A vessel's structure: its members, its weight and its section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from hullkit.arrays import finite_number
from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import Column, number_column, text_column
from hullkit.rules.verdicts import Verdict
from hullkit.rules.wording import WORDS
from hullkit.structure.construction import Construction, still_water
from hullkit.structure.members import Member, members_of
from hullkit.structure.section import Section
from hullkit.studies.girder_checks import girder_checks
from hullkit.vessel_file.vessel import Vessel

PRELIMINARY = "This is preliminary design, and no class approval."
RULE_NAMES = {"gl": "GL and BKI", "iso-12215": "ISO 12215-5:2008", "none": "no rule"}
_HEAVY = 0.03  # of her displacement
_SHOWN = {"m": (1e3, "mm"), "m³": (1e6, "cm³"), "m²": (1e4, "cm²")}


@dataclass(frozen=True, eq=False)
class Structure(Result):
    mass: float
    cog: tuple[float, float, float]
    section: Section
    members: tuple[Member, ...]
    criteria: tuple[Verdict, ...]  # of the hull girder
    passed: bool | None
    not_covered: str
    notes: tuple[Note, ...]
    rule: str = field(repr=False)


def construction_of(vessel: Vessel) -> Construction:
    if vessel.construction is None:
        raise InputError(
            'there is no [structure]. Add that table to a vessel file, with rule = "gl" or "iso-12215".',
            vessel.hull.place,
        )
    return vessel.construction


def _not_covered(vessel: Vessel, construction: Construction) -> Iterator[str]:
    hull, sizes, rule = vessel.hull, construction.model.sizes, construction.keys.rule
    if hull.catamaran:
        yield "the loads on her cross structure, and slamming under it"
    if rule == "gl" and (vessel.speed or 0.0) > 7.16 * sizes.displacement ** (1 / 6):  # the HSC Code's line
        yield "slamming at her high speed"
    if rule == "gl" and not vessel.loaded:
        yield "the moments in still water, since she has no weights"
    if rule == "iso-12215" and any(each.get("kind") == "keel" for each in vessel.keys.appendages):
        yield "the loads of a keel and a rig"
    if rule == "gl" and max(vessel.masses, default=0.0) > 1.03 * sizes.displacement:
        yield "the sea's pressure in a condition that is deeper than her design draft"
    if heavy := sorted(
        {each.name for each in construction.model.loads.unplaced if each.total > _HEAVY * sizes.displacement}
    ):
        yield f"the deck under {', '.join(heavy[:5])}, for want of a box with x, y and z"
    if construction.model.openings and rule == "gl":
        yield "hatch covers, and torsion of the open hull"


def structure_of(vessel: Vessel, x: float | None = None) -> Structure:
    construction, hull = construction_of(vessel), vessel.hull
    aft, fore = hull.moulded.bounds[:, 0].tolist()
    x = hull.midship if x is None else finite_number(x, f"{hull.place}, x")
    if not aft <= x <= fore:
        raise InputError(
            f"{x:g} is off the hull, which runs from x = {aft:z.4g} to {fore:.4g}. Correct it.", f"{hull.place}, x"
        )
    members, rule = tuple(members_of(construction.model)), construction.keys.rule
    masses, centres = (
        np.concatenate(each) for each in zip(*((own.masses, own.centres) for own in members), strict=True)
    )
    criteria = tuple(girder_checks(construction, still_water(vessel))) if rule == "gl" else ()
    notes = [Note(PRELIMINARY)]
    if unconfirmed := sum(each.confirmed is False for each in members):
        words = f"{unconfirmed} of the {len(members)} members rest on a formula that is not confirmed."
        notes.append(Note(words, kind=Kind.UNCONFIRMED))
    return Structure(
        mass=float(masses.sum()),
        cog=tuple((np.average(centres, 0, masses).round(9) + 0.0).tolist()),
        section=construction.section(x),
        members=members,
        criteria=criteria,
        passed=None if rule == "none" else all(each.passed for each in (*members, *criteria)),  # type: ignore[attr-defined]
        not_covered="; ".join(_not_covered(vessel, construction)),
        notes=tuple(notes),
        rule=rule,
    )


def member_columns(members: Sequence[Member]) -> list[Column]:
    """In the units of the rules."""

    def shown(key: str) -> Column:
        values = ((getattr(each, key) or np.nan) * _SHOWN[each.unit][0] for each in members)
        return number_column(key, key.capitalize(), "", 1, values)

    return [
        text_column("name", "Member", (each.name for each in members)),
        text_column("size", "Size", (each.size + (", stated" if each.stated else "") for each in members)),
        number_column("spacing", "Spacing", "m", 2, (each.spacing for each in members)),
        number_column("span", "Span", "m", 2, (each.span for each in members)),
        number_column("load", "Load", "kN/m²; kN", 1, (each.load for each in members)),
        shown("required"),
        shown("fitted"),
        text_column("unit", "Unit", (_SHOWN[each.unit][1] for each in members)),
        number_column("mass", "Mass", "t", 3, (each.mass for each in members)),
        text_column("passed", "Verdict", ("-" if each.passed is None else WORDS[each.passed] for each in members)),
        text_column(
            "clause",
            "Formula",
            (each.clause + (" (unconfirmed)" if each.confirmed is False else "") for each in members),
        ),
    ]
