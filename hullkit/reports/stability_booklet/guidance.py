"""The booklet's words: how to use it, its methods, and what this ship's results mean for her master."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from hullkit import __version__
from hullkit.reports.booklet import digests, notes_of
from hullkit.reports.chapter import Chapter, Heading, Part, Table, Text
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.reports.stability_booklet.tables import trim_words
from hullkit.vessel.conditions import ICE

_JUDGED = ("Intact stability", "Damage stability", "Subdivision index", "Longitudinal strength", "Load line")
_SYMBOLS = {
    "AP, FP, Lpp": "The aft and forward perpendiculars, and the length between them",
    "LCG, TCG, VCG": "A centre of gravity: along, across and up. The whole ship's VCG is KG.",
    "LCB, KB, LCF": "The centre of buoyancy, along and up; and that of the waterplane",
    "KMt, GM": "The height of the transverse metacentre above the baseline, and above the fluid KG",
    "FSM": "The free-surface moment of a liquid",
    "KN, GZ": "The righting lever from the baseline, and from the centre of gravity",
    "TPC, MTC": "The mass that sinks her, and the moment that trims her, by one centimetre",
}


def judged(found: Findings) -> list[Chapter]:
    return [found.chapters[title] for title in _JUDGED if title in found.chapters]


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"'{name}'" for name in dict.fromkeys(names))


def how_to_use(found: Findings) -> Iterator[Part]:
    hull = found.hull
    yield Text(
        [
            "Before she sails, find her loading among the conditions of section 8. If it is not there, work it out "
            "on the blank form, as the example before it shows. Do the same for her arrival, and for any worse "
            "moment of the voyage.",
            "She may sail in a condition of section 8 that passes all its verdicts. In any other, she may sail if "
            "her fluid KG is under the limit of section 7, her draft is within the load line, and "
            "her trim is within the tables. "
            + ("With grain, its heeling moment must be under the permissible one too. " if found.has_grain else "")
            + "Read sections 10 to 12 when you take command.",
            "Meeting the criteria does not make a ship safe from capsizing, and does not relieve the master of his "
            "or her duty of good seamanship.",
        ]
    )
    yield Heading("Axes and symbols", ["Units", "Symbols"])
    yield Text(
        [
            f"Lengths are in metres, and masses in tonnes. x is forward, and is {hull.midship - hull.lpp / 2:z.6g} "
            f"at the aft perpendicular; y is to port; and z is up from the baseline. Trim is positive by the stern, "
            f"and heel to starboard."
        ]
    )
    yield Table("", [("Symbol", "Meaning"), *_SYMBOLS.items()], named=True)


def methods(found: Findings) -> Iterator[Part]:
    loaded = found.vessel.loaded.values()
    chapters = [found.chapters[title] for title in ("Hydrostatics", *_JUDGED) if title in found.chapters]
    unjudged = [each for each in chapters if each.title == "Longitudinal strength" and not each.verdicts]
    paragraphs = [f"{each.title}. {each.method}" for each in chapters if each.method and each not in unjudged]
    if any(each.grain for each in loaded):
        paragraphs.append(
            "Grain. By the International Grain Code, part B. In a filled hold, the voids under the deck and in the "
            "hatchway move to the high side, section by section, but for what the hatch side girders trap. The "
            "surface then slopes at 15°, or at 25° where it is untrimmed. No girder is counted beyond the hatch's "
            "ends, and no void within a hatch cover."
        )
    if any(each.ice for each in loaded):
        paragraphs.append(
            "Ice. By the IS Code, B 6.3: 30 kg/m² on all that is seen from above, and 7.5 kg/m² on each side of the "
            "profile above water. For rails and rigging, that area is 5 % more and its moment 10 % more. Each "
            "condition's factor multiplies both."
        )
    if found.vessel.stacks:
        paragraphs.append(
            "Timber. Each stack is buoyant but for its permeability, unless it is over a damage. It catches wind. "
            "When it is soaked, it is a "
            "tenth heavier."
        )
    yield Text(paragraphs)
    if sources := dict.fromkeys(
        verdict.source for each in found.conditions.values() for verdict in each.criteria if verdict.set
    ):
        yield Heading("Criteria")
        yield Text([f"The conditions are held to: {'; '.join(sources)}. Each one's page has the figures."])
    if notes := notes_of(found.hull, judged(found)):
        yield Heading("Assumptions")
        yield Text(notes, bullets=True)
    yield Heading("Input")
    yield Text([f"Worked by hullkit {__version__}, which no class society has approved, from:"])
    yield Text(
        [f"her design's data, with the fingerprint SHA-256 {digest}" for _, digest in digests(found.hull)]
        or ["her design's data"],
        bullets=True,
    )


def precautions(found: Findings) -> Iterator[Part]:
    vessel, notes = found.vessel, []
    closed = [each.name for each in vessel.openings.values() if each.kind == "weathertight"]
    if houses := [block.name for block in vessel.blocks if block.buoyant and not block.is_open]:
        notes.append(
            f"Her stability counts on the buoyancy of {_names(houses)}. At sea, keep every door, hatch and port in "
            f"them closed weathertight."
        )
    if closed:
        notes.append(
            f"These are taken as closed at sea: {_names(closed)}. If one is open, the angles of downflooding do not "
            f"hold."
        )
    if flooding := [each for each in found.afloat if each.downflooding_opening]:
        worst = min(flooding, key=lambda each: each.downflooding_angle)
        notes.append(
            f"The first open way in is '{worst.downflooding_opening}'. It goes under at "
            f"{worst.downflooding_angle:.0f}° of heel in '{worst.name}'."
        )
    if found.afloat:
        low = min(found.afloat, key=lambda each: each.freeboard)
        notes.append(
            f"Her least freeboard is {low.freeboard:.2f} m, in '{low.name}'"
            + (
                f", where the deck edge goes under at {low.deck_edge_angle:.0f}°"
                if math.isfinite(low.deck_edge_angle)
                else ""
            )
            + ". Keep the freeing ports and scuppers clear."
        )
    if inner := [
        each.name for each in vessel.openings.values() if len(each.spaces) == 2 and each.kind != "cross-flooding"
    ]:
        notes.append(f"Flood water can spread inside her through {_names(inner)}.")
    if lost := [each.name for each in found.of("Damage stability") or () if each.sinks or each.capsizes]:
        notes.append(
            f"In some conditions she does not survive the flooding of "
            f"{_names(lost[:8])}{', and others' if len(set(lost)) > 8 else ''}."
        )
    if (index := found.of("Subdivision index")) and (
        fatal := [each for each in index.cases if each.zones[0] == each.zones[1] and each.deepest < 0.05]
    ):
        zones = ", ".join(dict.fromkeys(f"{each.aft:z.1f} to {each.fore:.1f}" for each in fatal))
        notes.append(
            f"At her deepest draft, she is not expected to survive a deep breach in any one of these lengths: x = "
            f"{zones} m."
        )
    notes.append(
        "Keep watertight doors and manholes shut at sea. Sound the bilges and the empty spaces each day, and find "
        "the cause of any list before you correct it."
    )
    yield Text(notes, bullets=True)


def cross_flooding(found: Findings) -> Iterator[Part]:
    if not (fittings := [each for each in found.vessel.openings.values() if each.kind == "cross-flooding"]):
        yield Text(["No cross-flooding fitting is counted on."])
        return
    yield Text(
        [
            "The damage results count on these acting by themselves, as soon as either space floods. Keep them open "
            "and clear.",
            "The time that each takes is among the damage results."
            if all(each.flow_area for each in fittings)
            else "The time is worked out only for a fitting whose size is known.",
        ]
    )
    rows = [
        [each.name, *(space.name for space in each.spaces), *(f"{at:z.2f}" for at in each.point)] for each in fittings
    ]
    yield Table("", [["Fitting", "Joins", "And", "x (m)", "y (m)", "z (m)"], *rows], named=True)


def _margins(found: Findings) -> Iterator[str]:
    if failing := [each for chapter in judged(found) for each in chapter.verdicts if each.passed is False]:
        yield (
            "SHE DOES NOT MEET ALL OF HER RULES. "
            + " ".join(f"{each.title}: {each.why}." for each in failing[:8])
            + " Do not sail in a condition that fails."
        )
    if not found.afloat:
        return
    tender, stiff = (pick(found.afloat, key=lambda each: each.gm) for pick in (min, max))
    yield (
        f"Her GM is least in '{tender.name}', at {tender.gm:.2f} m"
        + (f", and greatest in '{stiff.name}', at {stiff.gm:.2f} m" if stiff is not tender else "")
        + "."
    )
    if math.isfinite(tender.roll_period):
        yield (
            f"She should roll, out and back, in about {tender.roll_period:.1f} s in '{tender.name}'. A "
            f"slower roll warns of less GM."
        )
    spare = {
        each: own
        for each in found.afloat
        if math.isfinite(own := found.limiting_kg(each.displacement, each.trim) - each.kg_fluid)
    }
    for name, why in found.over_the_limit.items():
        yield f"'{name}' holds only as it is printed: {why}. Do not depart from it without a new calculation."
    if spare := {each: own for each, own in spare.items() if each.name not in found.over_the_limit}:
        least = min(spare, key=spare.__getitem__)
        deck = found.hull.decked.bounds[1, 2] + 1.0
        mass = spare[least] * least.displacement / (deck - least.kg_fluid - spare[least])
        if spare[least] < 0:
            yield f"In '{least.name}' her fluid KG is {-spare[least]:.3f} m OVER the limit of section 7."
        else:
            yield (
                f"She is nearest her limiting KG in '{least.name}', with {spare[least]:.3f} m in hand."
                + (
                    f" About {mass:.3g} t at {deck:.1f} m above the baseline would use that up."
                    if 0 < mass < 0.1 * least.displacement
                    else ""
                )
            )
    deep = max(found.afloat, key=lambda each: each.draft)
    yield (
        f"The tables hold from {trim_words(found.trims[0])} to {trim_words(found.trims[-1])}. Her "
        f"deepest condition is '{deep.name}', at {deep.draft:.2f} m amidships, and her least draft forward is "
        f"{min(each.draft_fore for each in found.afloat):.2f} m."
    )


def _liquids(found: Findings) -> Iterator[str]:
    if not (found.vessel.tanks and found.afloat):
        return
    light, moments = min(found.afloat, key=lambda each: each.displacement), found.vessel.greatest_moments
    worst = sorted((tank for tank in moments if tank not in found.twins), key=lambda tank: -moments[tank])[:3]
    losses = ", ".join(f"'{tank.name}' {moments[tank] / light.displacement:.3f} m" for tank in worst)
    yield f"Keep as few tanks slack as you can. In '{light.name}', these would each take most from GM: {losses}."
    if ballast := [tank for tank in moments if tank.use == "ballast"]:
        loss = sum(moments[tank] for tank in ballast) / light.displacement
        yield (
            f"With every ballast tank slack at once, she would lose {loss:.2f} m of GM. Fill or empty "
            f"one tank, or one pair, at a time."
        )


def _cargoes(found: Findings) -> Iterator[str]:
    loaded = [(found.vessel.loaded[each.name], each) for each in found.afloat]
    heels = {
        result.name: own.actual
        for _, result in loaded
        for own in result.criteria
        if own.source == "Grain Code A 7.1.1" and own.actual is not None
    }
    if heels:
        name = max(heels, key=heels.__getitem__)
        yield (
            f"A shift of grain would heel her most in '{name}', by {heels[name]:.1f}°. Trim each filled "
            f"hold, level each slack one, and sail upright."
        )
    if iced := [
        (sum(each.total for each in own.weights if each.name in ICE), result) for own, result in loaded if own.ice
    ]:
        mass, result = min(iced, key=lambda pair: pair[1].gm)
        yield (
            f"The allowance for ice is {mass:.1f} t in '{result.name}', which leaves a GM of "
            f"{result.gm:.2f} m. That is about {30 * found.vessel.loaded[result.name].ice / 0.9:.0f} mm of ice on "
            f"the decks. Ice can build far beyond it in a few hours: slow down, clear it from the highest places "
            "first, and make for shelter."
        )
    beam = float(np.ptp(found.hull.moulded.bounds[:, 1]))
    if timber := [result for own, result in loaded if own.timber]:
        stiff = _names(each.name for each in timber if each.gm > 0.03 * beam)
        yield (
            f"With timber on deck, keep GM under {0.03 * beam:.2f} m if you can, or her quick roll will strain the "
            f"lashings." + (f" It is over that in {stiff}." if stiff else "")
        )
    if any(own.suspended for own, _ in loaded):
        yield (
            "A load acts at the head of the boom as soon as it is lifted. If it is dropped, she swings "
            "to the side of any ballast that was set against it: keep that side's openings shut, swing the boom out "
            "again, and then move the ballast back."
        )
    if any("is-towing" in own.criteria for own, _ in loaded):
        yield (
            "When towing, keep the weathertight openings shut and the quick release ready. Do not let "
            "the line lead abeam."
        )
    if (keys := found.vessel.keys.standard_conditions) and keys.ship == "fishing":
        yield (
            "Stow the catch below as soon as you can, and part it so that it cannot shift. Gear that is "
            "fast on the bottom pulls at the block, high up: be ready to slack it."
        )


def for_the_master(found: Findings) -> Iterator[Part]:
    yield Heading(
        "Notes for the master",
        ["Master, notes for", *(["Ice"] if any(each.ice for each in found.vessel.loaded.values()) else [])],
    )
    yield Text([*_margins(found), *_liquids(found), *_cargoes(found)], bullets=True)
    yield Heading("In heavy weather, and in an emergency", ["Loll", "Emergency"])
    yield Text(
        [
            "In a following or quartering sea she loses stability on each crest. If she rolls heavily or surfs, "
            "change her speed or her course.",
            "If she flops from side to side, or lists with no weight to that side, suspect a loll. Do not move "
            "weight across her. Press up the slack tanks; then fill the lowest ones, one at a time, and the low side "
            "first.",
            "If she is holed, shut every watertight and weathertight opening, sound all spaces, and call for help "
            "before you move any ballast.",
        ],
        bullets=True,
    )
    if found.keys.guidance:
        yield Heading("Further guidance")
        yield Text(found.keys.guidance)


def inclining_in_service(found: Findings) -> Iterator[Part]:
    mass, hull = found.vessel.mass_in(found.vessel.lightship), found.hull
    paragraphs = [
        f"Record each weight that is added to the ship or taken from her. Incline her again if the lightship's mass "
        f"changes by over 2 %, which is {0.02 * mass:.3g} t, or its LCG by over 1 % of the length, which is "
        f"{0.01 * hull.lpp:.2f} m.",
        "To check GM in service, choose still water and little wind. Slack the moorings, press up or empty the "
        "tanks, and read the drafts and the water's density. Move a known mass across the deck, to each side in "
        "turn, and read the heel on a long pendulum. Then GM = mass × distance / (displacement × tan(heel)).",
    ]
    if upright := [each for each in found.afloat if each.gm > 0]:
        own = min(upright, key=lambda each: each.displacement)
        moment = own.displacement * own.gm * math.tan(math.radians(2))
        paragraphs.append(
            f"Aim at about 2° each way. In '{own.name}' that takes a moment of {moment:.1f} t·m, and moves a "
            f"pendulum of 3 m by 105 mm."
        )
    yield Text(paragraphs)
