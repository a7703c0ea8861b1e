"""The estimate of a vessel, and the vessel that has it for a weight list."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullkit.errors import InputError, named
from hullkit.estimates import outfit, scantlings
from hullkit.estimates.consumables import CREW, FUELS, Consumable, consumables, tanks_of, voyage_slips
from hullkit.estimates.cost import Cost, building_costs, priced
from hullkit.estimates.electrics import Generators, Lights, electrical_load, generators, lights
from hullkit.estimates.estimate_keys import EstimateKeys
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.powering.propulsion import Power
from hullkit.rules.verdicts import Verdict, at_least, overall
from hullkit.structure.rules.gl import floor_modulus
from hullkit.vessel.conditions import Condition
from hullkit.vessel.weights import Weight, summed
from hullkit.vessel_file.estimating.service_power import power_condition, power_verdict, service_power
from hullkit.vessel_file.estimating.weighing import Plate, Weighing
from hullkit.vessel_file.vessel import Vessel, with_ballast, with_conditions, with_ice

_STEEL_APART = 0.25


@dataclass(frozen=True, kw_only=True)
class Estimate(Result):
    """What does not apply is NaN. `weight` is that of the heaviest condition, which is `condition`."""

    steel: float = column("Steel", "t", 2)
    watson_steel: float = column("Steel by Watson's formula", "t", 2)
    outfit: float = column("Outfit", "t", 2)
    machinery: float = column("Machinery", "t", 2)
    allowance: float = column("Allowance", "t", 2)
    stated: float = column("Stated weights", "t", 2)
    lightship: float = column("Lightship", "t", 2)
    lcg: float = column("Its LCG", "m")
    vcg: float = column("Its VCG", "m")
    deadweight: float = column("Deadweight", "t", 2)
    weight: float = column("Weight at full load", "t", 2)
    displacement: float = column("Displacement at the design draft", "t", 2)
    margin: float = column("Margin of displacement", "%", 2)
    mcr_needed: float = column("MCR needed", "kW", 1)
    mcr: float = column("MCR fitted", "kW", 1)
    fuel: float = column("Fuel for a voyage", "t", 2)
    lube_oil: float = column("Lube oil for a voyage", "t")
    water: float = column("Water for a voyage", "t", 2)
    frame_spacing: float = column("Frame spacing", "m")
    floor_modulus: float = column("Section modulus of a floor", "cm³", 0)
    equipment_number: float = column("Equipment number", "", 1)
    rudder_area: float = column("Rudder area in all", "m²", 2)
    electrical_load: float = column("Electrical load", "kW", 1)
    winch_power: float = column("Winch power", "kW", 1)
    cost: float = column("Building cost", "", 0)
    running_cost: float = column("Yearly running cost", "", 0)
    currency: str
    condition: str
    scantlings: tuple[scantlings.Zone, ...]
    plates: tuple[Plate, ...]
    weights: tuple[Weight, ...]  # the lightship
    consumables: tuple[Consumable, ...]
    lights: tuple[Lights, ...]
    generators: tuple[Generators, ...]
    building_costs: tuple[Cost, ...]
    running_costs: tuple[Cost, ...]
    criteria: tuple[Verdict, ...]
    passed: bool | None
    notes: tuple[Note, ...]


def _own_keys(vessel: Vessel) -> EstimateKeys:
    keys, place = vessel.keys.estimate, f"{vessel.hull.place}, estimate.replaces"
    if keys is None:  # an estimate from nothing, to set beside the stated lightship
        return EstimateKeys(replaces=tuple(weight.name for weight in vessel.lightship.weights))
    known = {weight.name: weight for each in (vessel.lightship, *vessel.conditions.values()) for weight in each.weights}
    for name in keys.replaces:
        named(name, known, "weight", place)
        for each in vessel.keys.conditions:
            if name in (*each.remove, *(shift.weight for shift in each.shifts)):
                raise InputError(f"the condition '{each.name}' moves or removes '{name}', so it must stay.", place)
    return keys


def _loaded(base: Condition, weighing: Weighing, supplies: list[Consumable]) -> Condition:
    """A liquid fills its tanks evenly. What they cannot hold is a weight, so that no mass is lost."""
    weights = [weight for group in weighing.groups.values() for weight in group]
    weights += [weight for weight in base.weights if weight.name not in weighing.keys.replaces]
    fills = dict(base.fills)
    for each in supplies if base.consumables is not None else ():
        mass, cog = (
            each.mass * (1.0 if each.name == CREW else base.consumables or 0.0),
            weighing.at(0.5, weighing.depth),
        )
        if math.isfinite(each.volume_needed):
            cog = weighing.at(0.5, 0.4 * weighing.depth) + np.array([weighing.lcb - weighing.vessel.hull.midship, 0, 0])
            if each.mass and (tanks := tanks_of(each.name, weighing.vessel.tanks)):
                rooms = [tank.capacity * (tank.density or 0.0) for tank in tanks]
                fills |= {tank.name: min(1.0, mass / sum(rooms)) for tank in tanks if tank.name not in base.refilled}
                mass, cog = (
                    (mass - sum(rooms)) * base.refilled.isdisjoint(tank.name for tank in tanks),
                    np.average([tank.mesh.centroid for tank in tanks], 0, rooms),
                )
        if mass > 0:
            weights.append(Weight(name=each.name, mass=mass, cog=cog.round(9).tolist()))
    return replace(base, weights=tuple(weights), fills=fills)


def estimated(vessel: Vessel) -> tuple[Estimate, Vessel]:
    """A structure that must grow to bear her weights is weighed again."""
    vessel = vessel.as_stated or vessel
    result, loaded = _estimated(vessel)
    while vessel.construction and vessel.keys.is_estimated and vessel.construction.carry(loaded):
        result, loaded = _estimated(vessel)
    return result, loaded


def _estimated(vessel: Vessel) -> tuple[Estimate, Vessel]:
    hull, keys = vessel.hull, _own_keys(vessel)
    weighing = Weighing(vessel, keys)
    electrical = electrical_load(keys, weighing.mcr)
    supplies = consumables(
        keys, vessel.tanks, weighing.hours, weighing.cruise_power, weighing.mcr, electrical, hull.place
    )
    slips = list(voyage_slips(keys, weighing.hours, weighing.cruise_power, electrical, hull.place))
    if vessel.keys.is_estimated and vessel.keys.standard_conditions:  # her cargo is what the estimate leaves room for
        departure = replace(vessel.lightship, consumables=1.0, refilled=frozenset(tank.name for tank in vessel.tanks))
        added = summed(_loaded(departure, weighing, supplies).weights)[0] - summed(departure.weights)[0]
        vessel = with_ice(with_conditions(vessel, added + 1e-9 * weighing.displacement))
    stated = vessel.conditions or {"Full load": replace(vessel.lightship, name="Full load", consumables=1.0)}
    conditions = {name: _loaded(each, weighing, supplies) for name, each in stated.items()}
    loaded = replace(vessel, lightship=_loaded(vessel.lightship, weighing, []), conditions=conditions, as_stated=vessel)
    loaded = with_ballast(with_ice(loaded)) if vessel.keys.is_estimated else with_ice(loaded)

    heaviest = loaded.heaviest_condition()
    (lightship, moment), weight = summed(loaded.lightship.weights), loaded.mass_in(heaviest)
    if lightship <= 0:
        raise InputError("this weighs nothing. Give `groups`, or [[weights]].", f"{hull.place}, estimate")
    afloat = loaded if vessel.keys.is_estimated else vessel
    if vessel.speed and weighing.mcr != weighing.mcr_needed and (name := power_condition(afloat)):
        power = service_power(afloat, name)[0]  # engines that are fitted are judged where she floats
        design = weighing.power.notes if weighing.power else ()
        others = [note for note in weighing.notes if note not in design]
        weighing.mcr_needed, weighing.power, weighing.notes = power.mcr, power, [*_as_she_floats(power, name), *others]
    masses = {each.name.lower(): each.mass for each in supplies}
    height, area = outfit.exposure(vessel, weighing.waterline, weighing.deck, weighing.breadth)
    figures = {name: float(sum(each.total for each in group)) for name, group in weighing.groups.items()}
    figures |= {
        "stated": round(lightship - sum(figures.values()), 9) + 0.0,
        "watson_steel": weighing.watson_steel,
        "lightship": lightship,
        "lcg": moment[0] / lightship,
        "vcg": moment[2] / lightship,
        "deadweight": weight - lightship,
        "weight": weight,
        "displacement": weighing.displacement,
        "margin": 100 * (1 - weight / weighing.displacement),
        "mcr_needed": weighing.mcr_needed if weighing.power and weighing.power.trusted else math.nan,
        "mcr": weighing.mcr,
        "fuel": sum(masses.get(name, 0.0) for name in {*FUELS, keys.fuel.lower()}),
        "lube_oil": masses.get("lube oil", 0.0),
        "water": masses.get("fresh water", 0.0),
        "frame_spacing": weighing.spacing,
        "floor_modulus": float(floor_modulus(weighing.draft, weighing.spacing, weighing.beam, scantlings.FLOOR_FACTOR)),
        "equipment_number": outfit.equipment_number(weighing.displacement, height, weighing.breadth, area),
        "rudder_area": (2 if hull.catamaran else 1) * outfit.rudder_area(hull.lpp, weighing.beam, weighing.draft),
        "electrical_load": electrical,
        "winch_power": sum(map(outfit.winch_power, keys.winches)) or math.nan,
    }
    figures = {key: float(value) for key, value in figures.items()}
    prices = vessel.keys.cost
    quantities = figures | {"lpp": hull.lpp, "beam": weighing.beam, "depth": weighing.depth, "draft": weighing.draft}
    building = building_costs(prices, quantities, hull.place) if prices else []
    figures["cost"] = sum(each.amount for each in building) if building else math.nan
    running = priced(prices.running, prices, quantities | figures, f"{hull.place}, cost.running") if prices else []
    figures["running_cost"] = sum(each.amount for each in running) if running else math.nan
    verdicts = _verdicts(weighing, supplies, weight)
    largest = max((each.power for each in keys.generators), default=0.0)
    verdicts += [
        at_least(f"{each.duty} generator", each.load, each.power if each.name else largest, "kW", "the electrical load")
        for each in generators(keys, electrical)
    ]
    warnings = _warnings(vessel, keys, supplies, conditions)
    if vessel.construction:
        warnings += [note for note in weighing.notes if note.place.startswith(f"{hull.place}, estimate")]
        weighing.notes = [note for note in weighing.notes if note not in warnings]
    if abs(figures["steel"] / weighing.watson_steel - 1) > _STEEL_APART:
        cure = "an `allowance`" if vessel.construction else "`framing`, `tank_walls`"
        warnings.insert(
            0,
            Note(
                f"the steel is {figures['steel']:.4g} t by its plate and framing, but {weighing.watson_steel:.4g} t by "
                f"Watson's formula with K = {weighing.watson_factor:g}. Check it against a like vessel, and give "
                f"{cure} or a `watson_factor` to suit",
                kind=Kind.FINDING,
            ),
        )
    if weighing.is_rough:
        figures["mcr"] = math.nan
        verdicts = [each.not_assessed("it rests on a guessed power") for each in verdicts]
        warnings.append(
            Note(
                "no method covers this hull at this speed, so its machinery and fuel rest on a guess. State its "
                "`power` in [estimate]",
                kind=Kind.RANGE,
            )
        )
    result = Estimate(
        **figures,
        currency=prices.currency if prices else "",
        condition=heaviest.name,
        scantlings=tuple(weighing.zones),
        plates=tuple(weighing.plates),
        weights=loaded.lightship.weights,
        consumables=tuple(supplies),
        lights=tuple(lights(keys.lighting)) if keys.lighting else (),
        generators=tuple(generators(keys, electrical)),
        building_costs=tuple(building),
        running_costs=tuple(running),
        criteria=tuple(verdicts),
        passed=overall(each.passed for each in verdicts),
        notes=(*weighing.notes, *_notes(vessel, keys, supplies), *slips, *warnings),
    )
    said = (note.at(hull.place) for note in warnings)
    return result, replace(loaded, hull=hull.noted(said))


def _as_she_floats(power: Power, condition: str) -> Sequence[Note]:
    if power.trusted:
        return power.notes
    text = f"the power is judged as she floats in '{condition}', where no method covers her; check her trim"
    return [Note(text, kind=Kind.RANGE), *(note for note in power.notes if note.kind == Kind.RANGE)]


def _verdicts(weighing: Weighing, supplies: list[Consumable], weight: float) -> list[Verdict]:
    verdicts = [at_least("Displacement", weight, weighing.displacement, "t", "the weight at full load")]
    if weighing.power and weighing.mcr != weighing.mcr_needed:
        verdicts.append(power_verdict(weighing.power, weighing.mcr))
    if weighing.hours and weighing.mcr and weighing.cruise_power > weighing.mcr:
        verdicts.append(at_least("Power when cruising", weighing.cruise_power, weighing.mcr, "kW", "the cruise_speed"))
    return verdicts + [
        at_least(f"{each.name} tanks", each.volume_needed, each.volume_available, "m³", "the voyage")
        for each in supplies
        if math.isfinite(each.volume_available)
    ]


def _notes(vessel: Vessel, keys: EstimateKeys, supplies: list[Consumable]) -> list[Note]:
    notes = [
        Note(f'no tank has fluid = "{each.name.lower()}", so its room is not checked')
        for each in supplies
        if math.isfinite(each.volume_needed) and math.isnan(each.volume_available)
    ]
    if vessel.keys.estimate is None and vessel.lightship.weights:
        notes.append(
            Note(
                "there is no [estimate], so this stands for the whole stated lightship, of "
                f"{summed(vessel.lightship.weights)[0]:.5g} t"
            )
        )
    notes += [
        Note(
            f"the winch '{each.name}' lifts {each.load:g} t at {each.speed:g} m/s. Are those its units?", kind=Kind.SLIP
        )
        for each in keys.winches
        if each.load > 1000 or each.speed > 5
    ]
    if keys.range + (keys.endurance or 0) and not keys.electrical_loads and keys.generator_power is None:
        notes.append(Note(f"the electrical load is taken as {100 * keys.electrical_share:g} % of MCR"))
    return notes


def _warnings(
    vessel: Vessel, keys: EstimateKeys, supplies: list[Consumable], loaded: dict[str, Condition]
) -> list[Note]:
    """What every result must say where the estimate is the weight list."""
    notes = []
    if kept := [weight.name for weight in vessel.lightship.weights if weight.name not in keys.replaces]:
        notes.append(
            Note(f"these stated weights are added to the estimate, unless it `replaces` them: {', '.join(kept)}")
        )
    if supplies and (dry := [name for name, each in loaded.items() if each.consumables is None]):
        notes.append(
            Note(f"without `consumables`, these carry what they state and not what the voyage needs: {', '.join(dry)}")
        )
    if overruled := [
        name for name, each in vessel.conditions.items() if not each.fills.items() <= loaded[name].fills.items()
    ]:
        notes.append(Note(f"`consumables` takes the place of a stated fill in: {', '.join(overruled)}"))
    return notes
