"""The tables that a condition is worked from: hydrostatics, cross curves, cargo spaces and tanks."""

from collections.abc import Iterator
from dataclasses import replace

from hullkit.reports.chapter import Heading, Missing, Part, Table, Text
from hullkit.reports.stability_booklet.findings import Findings
from hullkit.stability import slack_tanks


def trim_words(trim: float) -> str:
    return f"{abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "level keel"


def hydrostatics(found: Findings) -> Iterator[Part]:
    hull = found.hull
    yield Text(
        [
            f"The tables are for water of {hull.water_density:g} t/m³. In other water, enter them with the mass "
            f"times {hull.water_density:g} over that water's density. The draft is amidships, and the figures are "
            f"moulded.",
            f"KN is at free trim, from the trim named. What is buoyant is {found.vessel.buoyant_parts}"
            + (", without any timber on deck" if found.vessel.stacks else "")
            + (
                f". It holds only up to the angle of downflooding, in section 3. Its free trim is that "
                f"of a KG of {found.usual_kg:g} m."
            ),
        ]
    )
    for trim, table in found.hydrostatics.items():
        terms = [f"{table}, {trim_words(trim)}" for table in ("Hydrostatics", "Cross curves")]
        yield Heading(f"Trim {trim_words(trim)}" if trim else "Level keel", terms, page=trim != found.trims[0])
        yield Table.of(f"Hydrostatics, trim {trim:g} m", list(table.values()))
        sides = {side: own for (at, side), own in found.cross_curves.items() if at == trim}
        for side, own in sides.items():
            towards = f", heeling to {'starboard' if side > 0 else 'port'}" if len(sides) > 1 else ""
            yield Table.of(f"KN (m), trim {trim:g} m{towards}", list(own.values()))


def cargo_spaces(found: Findings) -> Iterator[Part]:
    vessel = found.vessel
    spaces = {space.name: (hold.mesh.volume, hold.mesh.centroid) for space, hold in vessel.holds.items()}
    spaces |= {tank.name: (tank.capacity, tank.mesh.centroid) for tank in vessel.tanks if tank.cargo}
    if not spaces and vessel.compartments:
        yield Text(["None of her compartments or tanks is for cargo."])
        return
    if not spaces:
        yield Missing("her cargo spaces, if she has any", "cargo = true in [[compartments]] or [[tanks]]")
        return
    rows = [[name, f"{volume:.1f}", *(f"{at:z.3f}" for at in centre)] for name, (volume, centre) in spaces.items()]
    yield Table("Capacities", [["Space", "Volume (m³)", "LCG (m)", "TCG (m)", "VCG (m)"], *rows], named=True)
    if found.has_grain:
        yield Text(
            [
                "VHM is the volumetric heeling moment of grain. Divide it by the stowage factor for the heeling "
                "moment. The last row is for a hold that is filled and trimmed, with its centre at that of the whole "
                "hold. The others are for a level surface that shifts by 25°, and include the Code's factor of 1.12."
            ]
        )
    for space, hold in vessel.holds.items():
        yield Heading(space.name, [f"Grain moments, {space.name}"] if found.has_grain else [], listed=False)
        remarks = []
        if found.has_grain:
            above = hold.deckhead
            remarks.append(
                f"The voids under the deck are {above.void:g} m deep."
                if above.void
                else f"The hatch girders are {above.girder:g} m deep."
            )
            if above.hatches:
                moment, lost = hold.untrimmed
                remarks.append(
                    f"Filled and untrimmed, it holds {hold.mesh.volume - lost:.1f} m³, with the same centre and a "
                    f"VHM of {moment:.1f} m⁴."
                )
        yield replace(
            Table.of("", list(found.holds[space.name].values())), remarks=[" ".join(remarks)] if remarks else []
        )


def tanks(found: Findings) -> Iterator[Part]:
    vessel = found.vessel
    if not vessel.tanks:
        stated = "tanks" in vessel.keys.model_fields_set
        yield Text(["She has none."]) if stated else Missing("her tanks", "[[tanks]], or tanks = [] for none")
        return
    full = {tank.name: 1.0 for tank in vessel.tanks}
    always = {
        tank for each in vessel.loaded.values() for tank in slack_tanks.counted(vessel, replace(each, fills=full))
    }
    by_rule = any(each.counts_slack_by_rule for each in vessel.loaded.values())
    rows = [
        [
            f"{tank.name} *" if tank in always else tank.name,
            tank.use or "-",
            f"{tank.density:.3f}",
            *(f"{own:.3f}" for own in (tank.capacity, tank.capacity * (tank.density or 0.0))),
            *(f"{at:z.3f}" for at in tank.mesh.centroid),
            *(f"{own[tank]:.2f}" for own in (vessel.greatest_moments, found.moments_when_full)),
        ]
        for tank in vessel.tanks
    ]
    headings = [
        "Tank",
        "Use",
        "Density (t/m³)",
        "Volume (m³)",
        "Mass (t)",
        "LCG (m)",
        "TCG (m)",
        "VCG (m)",
        "Greatest FSM (t·m)",
        "FSM from 98 % (t·m)",
    ]
    remarks = [
        "* Count its greatest free-surface moment in every condition, even when it is full or empty. Do the same for "
        "any other consumable while it is slack."
    ]
    yield Heading("Capacities and free surfaces", ["Free-surface moments", "Tanks"])
    yield Table("", [headings, *rows], True, remarks * by_rule)
    yield Heading("Sounding tables")
    yield Text(
        [
            "Volumes are net of structure, and the ship is upright. A sounding is up from the tank's lowest point, "
            "and an ullage down from its highest. For a liquid of another density, scale the mass and the moment."
        ]
    )
    yield Text(["At a trim, the volume is that of the row's sounding, and the LCG that of the row's mass."])
    for tank, table in found.soundings.items():
        twin = next((other.name for other, one in found.twins.items() if one is tank), None)
        x, y = tank.pipe or tank.mesh.centroid[:2].tolist()
        remark = f"It is sounded at x = {x:z.2f}, y = {y:z.2f} m." + (
            f" {twin} is the same, with TCG reversed." if twin else ""
        )
        yield Heading(tank.name, [twin] if twin else [], listed=False)
        yield replace(Table.of("", list(table.values())), remarks=[remark])
