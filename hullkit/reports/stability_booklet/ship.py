"""The ship: her description, her plans and her inclining test."""

import math
from collections.abc import Iterator

import numpy as np

from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.subdivision_charts import load_line_mark, watertight_plan
from hullkit.errors import named
from hullkit.hydrostatics.particulars import particulars
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.reports.chapter import Heading, Missing, Part, Picture, Table, Text
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.rules.curve_measures import NEVER, first_opening
from hullkit.rules.load_line.freeboard import LoadLine, at_design_draft
from hullkit.rules.load_line.freeboard_particulars import FreeboardKeys
from hullkit.rules.measures import Measures
from hullkit.stability.even_loads import at_displacement
from hullkit.stability.lever_curve import LeverCurve
from hullkit.stability.loaded_ship import Loading
from hullkit.stability.survey import mark_zeros
from hullkit.studies.stability.inclining_test import inclining_test
from hullkit.vessel.weights import summed

_IDENTITY = {
    "service": "Kind and service",
    "owner": "Owner",
    "builder": "Builder",
    "flag": "Flag and port of registry",
    "number": "IMO or official number",
    "society": "Class society",
}
_MARKS = {
    "TF": ("tropical_fresh", "Tropical fresh water"),
    "F": ("fresh", "Fresh water"),
    "T": ("tropical", "Tropical"),
    "S": ("summer", "Summer"),
    "W": ("winter", "Winter"),
    "WNA": ("winter_north_atlantic", "Winter North Atlantic"),
    "LTF": ("", "Timber, tropical fresh water"),
    "LF": ("timber_fresh", "Timber, fresh water"),
    "LT": ("timber_tropical", "Timber, tropical"),
    "LS": ("timber_summer", "Timber, summer"),
    "LW": ("timber_winter", "Timber, winter"),
    "LWNA": ("", "Timber, winter North Atlantic"),
}


def _lightship(found: Findings) -> tuple[float, list[float]]:
    mass, moment = summed(found.vessel.lightship.weights)
    return mass, (moment / mass).tolist() if mass > 0 else [math.nan] * 3


def description(found: Findings) -> Iterator[Part]:
    vessel, hull, (mass, centre) = found.vessel, found.hull, _lightship(found)
    stated = {label: getattr(found.keys, key) for key, label in _IDENTITY.items()}
    rows = [("Name", vessel.name), *((label, text) for label, text in stated.items() if text)]
    rows += particulars(hull, vessel.topside_ends)
    if mass > 0:
        rows.append(("Lightship" + (", estimated" if vessel.keys.is_estimated else ""), f"{mass:.2f} t"))
        rows += [(f"Its {name}", f"{at:z.3f} m") for name, at in zip(("LCG", "TCG", "KG"), centre, strict=True)]
    if mass > 0 and hull.draft is not None:
        rows.append(
            ("Deadweight at the design draft", f"{hydrostatic_table(hull, hull.draft).displacement[0] - mass:.1f} t")
        )
    if tonnage := found.of("Tonnage"):
        if math.isfinite(tonnage.gross):
            rows.append(("Gross tonnage", f"{tonnage.gross:.0f}"))
        if math.isfinite(tonnage.net):
            rows.append(("Net tonnage", f"{tonnage.net:.0f}"))
    yield Heading("Particulars", ["Lightship", "Deadweight"])
    yield Table("", [("Item", ""), *rows], named=True)
    if lacking := {key: label for key, label in _IDENTITY.items() if not stated[label]}:
        words = "; ".join(label if label.startswith("IMO") else label.lower() for label in lacking.values())
        yield Missing(words, f"[booklet] {', '.join(lacking)}")
    if mass <= 0:
        yield Missing("the lightship", "[[weights]]")
    yield Heading("Draft marks")
    if zeros := mark_zeros(hull, vessel.keys.draft_marks):
        yield Text(
            [
                "Drafts in this booklet are moulded, from the baseline. To a reading at a mark, add the height of "
                "its zero."
            ]
        )
        marks = [[name, *(f"{at:z.3f}" for at in point)] for name, point in zeros.items()]
        yield Table("", [["Mark", "x (m)", "y (m)", "Its zero above the baseline (m)"], *marks], named=True)
    else:
        yield Missing("where the draft marks are", "[[draft_marks]]")


def _flooding_angles(found: Findings) -> Table:
    vessel, trims = found.vessel, sorted({0.0, *found.trims[::2], found.trims[-1]})

    def cells(mass: float, trim: float) -> list[str]:
        loading = Loading(vessel, at_displacement(vessel, mass, trim).condition(found.usual_kg))
        if loading.upright is None:
            return ["-", "-", "-"]
        sides = [Measures(LeverCurve(loading, side)) for side in ((1, -1) if vessel.is_lopsided else (1,))]
        worse = min(sides, key=lambda side: side.downflooding)
        angles = min(side.deck_edge for side in sides), worse.downflooding
        edge, flooding = (f"{angle:.1f}" if angle < NEVER else "over 90" for angle in angles)
        return [edge, flooding if vessel.openings else "not known", first_opening(worse) or "-"]

    masses = found.displacements.tolist()[:0:-2][::-1]
    rows = [[f"{trim:g}", f"{mass:.1f}", *cells(mass, trim)] for trim in trims for mass in masses]
    return Table(
        "", [["Trim (m)", "Displacement (t)", "Deck edge (°)", "Downflooding (°)", "First opening under"], *rows]
    )


def _freeboard(found: Findings) -> Iterator[Part]:
    line: LoadLine | None = found.of("Load line")
    if line is None or not math.isfinite(line.summer_draft):
        yield Missing(
            "the freeboard that her flag assigns" + (f", since {line.notes[0]}" if line and line.notes else ""),
            "[freeboard] rule",
        )
        return
    least, line = line, at_design_draft(found.vessel, found.vessel.keys.freeboard or FreeboardKeys(), line)
    marks = {mark: own for mark, (key, _) in _MARKS.items() if math.isfinite(own := getattr(line, key, math.nan))}
    if "LS" in marks:
        marks |= {"LTF": marks["LT"] + marks["LF"] - marks["LS"], "LWNA": line.winter_north_atlantic}
    if line.winter_north_atlantic == line.winter:
        marks.pop("WNA", None)
    text = f"Her least summer freeboard by the rule {line.rule} is {1000 * least.summer:.0f} mm."
    text += "".join(
        f" {each.name} adds {1000 * each.value:.0f} mm of it."
        for each in least.steps
        if "bow" in each.name.lower() and each.value > 0
    )
    if line is not least:
        text += " These marks are for her design draft, which leaves more."
    text += " Those on her load line certificate govern."
    yield Text([text])
    yield Picture("Load line mark", chart_svg(load_line_mark(marks)))
    rows = [
        [f"{_MARKS[mark][1]}, {mark}", f"{1000 * own:.0f}", f"{line.summer_draft + line.summer - own:.3f}"]
        for mark, own in marks.items()
    ]
    yield Table("", [["Line", "Freeboard (mm)", "Draft (m)"], *rows], named=True)


def plans(found: Findings) -> Iterator[Part]:
    vessel, keys = found.vessel, found.keys
    yield Heading("Watertight compartments", ["Compartments"])
    yield Picture("Compartments, tanks and openings", chart_svg(watertight_plan(vessel)))
    rows = [
        [
            f"C{number}: {space.name}",
            space.use or "-",
            *(f"{at:z.2f}" for at in space.bounds[:, 0]),
            f"{space.solid.volume():.1f}",
        ]
        for number, space in enumerate(vessel.compartments, 1)
    ]
    rows += [
        [
            space.name,
            "left between the others",
            *(f"{at:z.2f}" for at in space.bounds[:, 0]),
            f"{space.mesh.volume:.1f}",
        ]
        for space in (vessel.unnamed if rows else ())
    ]
    headings = ["Compartment", "Use", "From x (m)", "To x (m)", "Volume, with its tanks (m³)"]
    yield (
        Table("", [headings, *rows], named=True) if rows else Missing("her watertight compartments", "[[compartments]]")
    )
    yield Heading("Openings and closures", ["Vents", "Closures"])
    rows = [
        [
            f"{number}: {each.name}",
            each.kind,
            *(f"{at:z.2f}" for at in each.point),
            " and ".join(space.name for space in each.spaces) or "-",
        ]
        for number, each in enumerate(vessel.openings.values(), 1)
    ]
    headings = ["Opening", "Closure", "x (m)", "y (m)", "z (m)", "Leads to"]
    yield (
        Table("", [headings, *rows], named=True)
        if rows
        else Missing("her vents, doors and hatches, without which no angle of downflooding is known", "[[openings]]")
    )
    yield Heading("Angles of downflooding", ["Deck-edge angle", "Downflooding"])
    yield Text(
        ["The heels at which the deck edge, and the first opening that cannot be closed weathertight, go under."]
    )
    yield _flooding_angles(found)
    yield Heading("Permanent ballast")
    known = {weight.name: weight for weight in vessel.lightship.weights}
    ballast = [
        named(name, known, "weight", f"{found.hull.place}, booklet.permanent_ballast")
        for name in keys.permanent_ballast or ()
    ]
    if ballast:
        yield Text(["This is part of the lightship. Do not move or remove it without the flag's approval."])
        rows = [[each.name, f"{each.total:.2f}", *(f"{at:z.3f}" for at in each.cog)] for each in ballast]
        yield Table("", [["Name", "Mass (t)", "LCG (m)", "TCG (m)", "VCG (m)"], *rows], named=True)
    else:
        yield (
            Missing("whether she has permanent ballast", "[booklet] permanent_ballast")
            if keys.permanent_ballast is None
            else Text(["She has none."])
        )
    yield Heading("Allowed deck loads", ["Deck loads"])
    rows = [[name, f"{load:g}"] for name, load in (keys.deck_loads or {}).items()]
    yield (
        Table("", [["Deck", "Greatest load (t/m²)"], *rows], named=True)
        if rows
        else Missing("the load that each deck may carry", "[booklet] deck_loads")
    )
    yield Heading("Freeboard", ["Load line"])
    yield from _freeboard(found)
    yield from (part for part in found.chapters["General arrangement"].parts if isinstance(part, Picture))


def inclining(found: Findings) -> Iterator[Part]:
    test, (mass, (lcg, tcg, kg)) = found.vessel.keys.inclining, _lightship(found)
    if found.keys.sister:
        yield Text([found.keys.sister])
    if test is None:
        if not found.keys.sister:
            yield Missing(
                "the inclining test, or a sister's with this ship's lightweight survey. Until then the lightship, "
                "and so this whole booklet, is provisional",
                "[inclining], or [booklet] sister",
            )
        return
    result = inclining_test(found.vessel)
    yield Text(
        [
            f"The water's density was {found.hull.density(test.water_density):g} t/m³, and the pendulum "
            f"{test.pendulum:g} m long."
        ]
    )
    yield Table(
        "Drafts", [["Mark", "Reading (m)"], *([name, f"{own:.3f}"] for name, own in test.drafts.items())], named=True
    )
    moves = [
        [str(number), f"{move.moment:.2f}", f"{1000 * move.deflection:.1f}", f"{move.deflection / test.pendulum:.5f}"]
        for number, move in enumerate(test.moves, 1)
    ]
    yield Table(
        "Moves, to starboard from the start",
        [["Move", "Moment (t·m)", "Deflection (mm)", "Tangent of the heel"], *moves],
    )
    for caption, weights in (
        ("Aboard, and no part of the lightship", test.aboard),
        ("Still to come aboard", test.missing),
    ):
        if rows := [[each.name, f"{each.total:.3f}", *(f"{at:z.3f}" for at in each.cog)] for each in weights]:
            yield Table(caption, [["Name", "Mass (t)", "LCG (m)", "TCG (m)", "VCG (m)"], *rows], named=True)
    yield Table.of_figures(result)
    both = {"By the test": (result.mass, result.lcg, result.tcg, result.kg), "In this booklet": (mass, lcg, tcg, kg)}
    yield Table(
        "The lightship",
        [
            ["", "Mass (t)", "LCG (m)", "TCG (m)", "KG (m)"],
            *([name, *(f"{each:z.3f}" for each in own)] for name, own in both.items()),
        ],
        named=True,
    )
    if not (
        np.abs(np.diff(list(both.values()), axis=0)) <= (0.002 * result.mass, 0.001 * found.hull.lpp, 0.01, 0.01)
    ).all():
        yield Missing(
            "a lightship that agrees with the test, for the conditions here do not use the test's", "[[weights]]"
        )
