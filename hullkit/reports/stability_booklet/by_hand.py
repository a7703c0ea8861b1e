"""A condition worked as a master would work it: from the booklet's printed tables alone."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullkit.reports.chapter import Heading, Part, Table, Text
from hullkit.reports.stability_booklet.findings import HEELS, Findings, read_off
from hullkit.rules.assessment import Stability
from hullkit.stability import slack_tanks
from hullkit.stability.loaded_ship import Item
from hullkit.vessel.conditions import Condition
from hullkit.vessel.spaces import NOMINALLY_FULL
from hullkit.vessel.weights import summed

_HEADINGS = ["Item", "Mass (t)", "LCG (m)", "Moment (t·m)", "TCG (m)", "VCG (m)", "Moment (t·m)", "FSM (t·m)"]
_CENTRES = ("lcg", "tcg", "vcg")
_STEPS = (
    "List each mass with its centre. For a tank, enter its table in section 6 with the sounding or the mass; for a "
    "hold, that in section 5 with the level or the volume. Add the masses, their moments and the free-surface moments.",
    "LCG, TCG and KG are the moments over the displacement. Fluid KG is KG plus the free-surface moments over the "
    "displacement.",
    "Enter two neighbouring hydrostatic tables of section 4 with the displacement. She has a table's trim if her LCG "
    "is LCB + (KG − KB) × trim / Lpp. Choose the two between which her own LCG lies, and interpolate. If she trims "
    "much, go back and read each tank's LCG at that trim, as is done below.",
    "The drafts at the perpendiculars are the draft plus and minus half the trim. GM is KMt less the fluid KG. Her "
    "list is about 57.3° × TCG / GM, to port if TCG is positive.",
    "GZ is KN − fluid KG × sin(heel), less TCG × cos(heel) towards the side of any list.",
    "Check the fluid KG against section 7, and the draft against the load line.",
)
_RESULTS = (
    "Displacement (t)",
    "LCG (m)",
    "KG (m)",
    "Fluid KG (m)",
    "Trim (m)",
    "Draft at AP (m)",
    "Draft at FP (m)",
    "GM (m)",
)
_READ = ("Trim (m)", "Draft (m)", "LCB (m)", "KB (m)", "KMt (m)", "LCG for this trim (m)")


@dataclass(frozen=True)
class ByHand:
    items: list[Item]
    displacement: float
    lcg: float
    tcg: float
    kg: float
    kg_fluid: float
    rows: list[tuple[float, ...]]  # as `_READ`: the two tables', and then her own between them

    @property
    def results(self) -> tuple[float, ...]:
        trim, draft, _, _, km, _ = self.rows[-1]
        return (
            self.displacement,
            self.lcg,
            self.kg,
            self.kg_fluid,
            trim,
            draft + trim / 2,
            draft - trim / 2,
            km - self.kg_fluid,
        )


def solid_items(found: Findings, condition: Condition) -> list[Item]:
    """The lightship as one line, and then each further weight."""
    light = found.vessel.lightship.weights
    whole = all(weight in condition.weights for weight in light) and summed(light)[0] > 0
    items = [
        Item(each.name, each.total, *each.cog, math.nan, math.nan)
        for each in condition.weights
        if not (whole and each in light)
    ]
    if whole:
        mass, (x, y, z) = summed(light)
        items.insert(0, Item("Lightship", mass, x / mass, y / mass, z / mass, math.nan, math.nan))
    return items


def _read_items(found: Findings, condition: Condition, trim: float) -> Iterator[Item]:
    vessel, stowed = found.vessel, {each.weight.name: each for each in condition.holds}
    for item in solid_items(found, condition):
        if own := stowed.get(item.name):
            x, y, z = (read_off(found.holds[own.name], "level", own.level, key) for key in _CENTRES)
            item = replace(item, lcg=x, tcg=y, vcg=z)
        yield item
    counted = slack_tanks.counted(vessel, condition)
    for tank in vessel.tanks:
        if not (fill := condition.fills.get(tank.name, 0.0)) and tank not in counted:
            continue
        table, mass = found.soundings[found.twins.get(tank, tank)], fill * tank.capacity * (tank.density or 0.0)
        x, y, z, moment = (read_off(table, "mass", mass, key) for key in (*_CENTRES, "fsm"))
        if condition.inputs.free_surface == "shift" and tank not in counted:
            extreme = found.trims[-1 if trim > 0 else 0]
            x += trim / extreme * (read_off(table, "mass", mass, f"lcg at {extreme}") - x)
        moment = moment if fill < NOMINALLY_FULL else found.moments_when_full[tank]
        moment = max(moment, vessel.greatest_moments[tank]) if tank in counted else moment
        yield Item(tank.name, mass, x, -y if tank in found.twins else y, z, 100 * fill, moment)


def by_hand(found: Findings, condition: Condition) -> ByHand:
    """Twice: the second time with the liquids where the first time's trim puts them."""
    return _worked(found, condition, _worked(found, condition, 0.0).rows[-1][0])


def _worked(found: Findings, condition: Condition, expected_trim: float) -> ByHand:
    items = [
        Item(
            each.name,
            round(each.mass, 3),
            round(each.lcg, 3),
            round(each.tcg, 3),
            round(each.vcg, 3),
            each.fill,
            round(each.fsm, 2),
        )
        for each in _read_items(found, condition, expected_trim)
    ]
    mass = sum(each.mass for each in items)
    lcg, tcg, kg = (sum(each.mass * getattr(each, key) for each in items) / mass for key in _CENTRES)
    rows = []
    for trim, table in found.hydrostatics.items():
        draft, lcb, kb, km = (read_off(table, "displacement", mass, key) for key in ("draft", "lcb", "kb", "kmt"))
        rows.append((trim, draft, lcb, kb, km, lcb + (kg - kb) * trim / found.hull.lpp))
    one, other = min(pairwise(rows), key=lambda pair: max(lcg - pair[0][-1], pair[1][-1] - lcg))
    share = (lcg - one[-1]) / (other[-1] - one[-1])
    own = tuple(a + share * (b - a) for a, b in zip(one, other, strict=True))
    return ByHand(
        items, mass, lcg, tcg, kg, kg + float(np.nansum([each.fsm for each in items])) / mass, [one, other, own]
    )


def weight_table(caption: str, items: Sequence[Item]) -> Table:
    """With the moments, and the totals."""
    mass = sum(each.mass for each in items)
    x, y, z = (sum(each.mass * getattr(each, key) for each in items) / mass for key in _CENTRES)
    total = Item("TOTAL", mass, x, y, z, math.nan, float(np.nansum([each.fsm for each in items])))
    digits = 1 if mass > 200 else 3
    rows = [
        [
            each.name + (f", {each.fill:.0f} %" if math.isfinite(each.fill) else ""),
            *(f"{each.mass:z.3f}", f"{each.lcg:z.3f}", f"{each.mass * each.lcg:z.{digits}f}", f"{each.tcg:z.3f}"),
            *(
                f"{each.vcg:z.3f}",
                f"{each.mass * each.vcg:z.{digits}f}",
                f"{each.fsm:.2f}" if math.isfinite(each.fsm) else "",
            ),
        ]
        for each in (*items, total)
    ]
    return Table(caption, [_HEADINGS, *rows], named=True)


def _levers(found: Findings, hand: ByHand, result: Stability) -> Table:
    assert result.levers is not None
    side, (one, other, own) = result.levers.side, hand.rows
    tables = [found.cross_curves.get((row[0], side)) or found.cross_curves[row[0], 1] for row in (one, other)]
    ends = np.array(
        [[read_off(table, "displacement", hand.displacement, str(heel)) for heel in HEELS] for table in tables]
    )
    kn, heels = ends[0] + (own[0] - one[0]) / (other[0] - one[0]) * (ends[1] - ends[0]), np.radians(HEELS)
    gz = kn - hand.kg_fluid * np.sin(heels) + side * hand.tcg * np.cos(heels)
    lines = {
        "KN (m)": kn,
        "Fluid KG × sin(heel) (m)": hand.kg_fluid * np.sin(heels),
        "GZ by hand (m)": gz,
        "GZ by the program (m)": result.levers.gz(np.array(HEELS, dtype=float)),
    }
    rows = [[name, *(f"{each:z.3f}" for each in values)] for name, values in lines.items()]
    causes = ["a free surface no longer acts as a rise of G"] if hand.kg_fluid > hand.kg else []
    if found.vessel.loaded[result.name].timber:
        causes.append("the timber gives buoyancy, which KN leaves out")
    remarks = [f"The two differ at large heels, where {', and '.join(causes)}."] if causes else []
    return Table("Step 5", [["Heel", *(f"{heel}°" for heel in HEELS)], *rows], True, remarks)


def worked_example(found: Findings) -> Iterator[Part]:
    yield Heading("How to work out another condition", ["Worked example"], page=True)
    yield Text([f"Step {number}. {step}" for number, step in enumerate(_STEPS, 1)])
    within = [each for each in found.afloat if found.trims[0] - 1e-6 <= each.trim <= found.trims[-1] + 1e-6]
    if not within:
        yield Text(["No condition floats within the trims of the tables, so none can be worked as an example."])
        return
    result = max(
        within,
        key=lambda each: (
            abs(each.heel) < 1,
            each.passed is not False,
            not found.vessel.loaded[each.name].timber,
            bool(found.vessel.loaded[each.name].holds),
            len(each.weights),
        ),
    )
    hand = by_hand(found, found.vessel.loaded[result.name])
    yield Text([f"Here '{result.name}' is worked so, with Lpp = {found.hull.lpp:g} m."])
    yield weight_table("Step 1", hand.items)
    moments = (hand.kg_fluid - hand.kg) * hand.displacement
    yield Text(
        [
            f"Step 2. LCG = {hand.lcg:.3f} m, and KG = {hand.kg:.3f} m. Fluid KG = {hand.kg:.3f} + {moments:.2f} / "
            f"{hand.displacement:.2f} = {hand.kg_fluid:.3f} m."
        ]
    )
    names = "From the first table", "From the second", "Between them, at her LCG"
    yield Table(
        "Step 3",
        [
            ["", *_READ],
            *([name, *(f"{each:z.3f}" for each in row)] for name, row in zip(names, hand.rows, strict=True)),
        ],
        named=True,
    )
    program = (
        result.displacement,
        result.lcg,
        result.kg,
        result.kg_fluid,
        result.trim,
        result.draft_aft,
        result.draft_fore,
        result.gm,
    )
    rows = [
        [name, f"{own:z.3f}", f"{exact:z.3f}", f"{own - exact:+z.3f}"]
        for name, own, exact in zip(_RESULTS, hand.results, program, strict=True)
    ]
    yield Table("Step 4", [["Figure", "By hand", "By the program", "Difference"], *rows], named=True)
    if (miss := float(np.abs(np.subtract(hand.results, program))[-3:].max())) > 0.01:
        yield Text([f"Reading between the tables' rows costs up to {miss:.2f} m here. Keep that much in hand."])
    yield _levers(found, hand, result)
    if math.isfinite(limit := found.limiting_kg(hand.displacement, hand.rows[-1][0])):
        verdict = "under it" if hand.kg_fluid <= limit else "OVER it"
        yield Text(
            [f"Step 6. The limiting KG is {limit:.3f} m, and her fluid KG of {hand.kg_fluid:.3f} m is {verdict}."]
        )


def blank_form(found: Findings) -> Iterator[Part]:
    vessel = found.vessel
    yield Heading("A blank form", ["Form for a condition"], page=True)
    yield Text(
        ["Condition and voyage: ______________________________   Date: ____________   Worked by: ______________"]
    )
    light = weight_table("", solid_items(found, vessel.lightship)).rows[1:-1] if vessel.lightship.weights else []
    names = [*found.holds, *(tank.name for tank in vessel.tanks), "Crew and stores", *[""] * 3, "TOTAL"]
    yield Table("", [_HEADINGS, *light, *([name, *[""] * 7] for name in names)], named=True, blank=True)
    yield Table(
        "",
        [["", *_READ], *([name, *[""] * 6] for name in ("From the first table", "From the second", "Between them"))],
        named=True,
        blank=True,
    )
    figures = ["Fluid KG (m)", "Limiting KG (m)", "GM (m)", "Draft at AP (m)", "Draft at FP (m)"]
    if found.has_grain:
        figures += ["Grain moment (t·m)", "Permissible (t·m)"]
    yield Table("", [figures, [""] * len(figures)], blank=True)
