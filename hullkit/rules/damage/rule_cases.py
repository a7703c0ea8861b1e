"""The damage cases of MARPOL Annex I, regulation 28, and of the Load Lines Convention, regulation 27."""

import math
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace

import numpy as np

from hullkit.errors import InputError
from hullkit.hydrostatics.loads import liquid_states
from hullkit.notes import Note
from hullkit.rules.criteria import built_in
from hullkit.rules.damage import extents
from hullkit.rules.damage.extents import Bay, Group
from hullkit.rules.load_line.freeboard_particulars import FreeboardKeys, RuleShip, for_damage
from hullkit.stability import slack_tanks
from hullkit.stability.damage.cases import MOST_CASES, DamageCase, DamageKeys
from hullkit.stability.damage.layout import Layout, limits_of
from hullkit.stability.even_loads import Upright, at_draft
from hullkit.vessel.conditions import Condition
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import NOMINALLY_FULL, Space
from hullkit.vessel.weights import summed

_MARPOL_STEP, _LOAD_LINE_STEP = 3.05, 3.0  # m: the longest step that a bulkhead may have
_LONGEST_PEAK = 0.15  # of the length


def _in_ballast(ship: Ship) -> frozenset[str]:
    """The conditions with no oil in the cargo tanks, which MARPOL I/28.1 leaves out; unless no condition has any."""
    cargo = [tank.name for tank in ship.tanks if tank.use == "cargo"]
    empty = frozenset(name for name, each in ship.loaded.items() if not any(map(each.fills.get, cargo)))
    unknown = [tank.name for tank in ship.tanks if not tank.use]  # which may hold cargo too
    if len(empty) == len(ship.loaded):
        return frozenset()
    return frozenset(name for name in empty if not any(map(ship.loaded[name].fills.get, unknown)))


def _model(entry: DamageKeys, criteria: str) -> DamageCase:
    return DamageCase("", (), entry, built_in(criteria).permeability_of, (criteria,))


def rule_cases(ship: Ship, entries: Sequence[DamageKeys], freeboard: FreeboardKeys | None) -> list[DamageCase]:
    cases: dict[str, DamageCase] = {}
    for entry in (each for each in entries if each.is_rule):
        place, keys = f'{ship.hull.place}, damage, generate = "{entry.generate}"', freeboard or FreeboardKeys()
        if ship.hull.draft is None or not (ship.compartments or ship.tanks):
            raise InputError("give [[compartments]], and the summer `draft`.", place)
        summer, rule = at_draft(ship, ship.hull.draft, 0.0, f"{ship.hull.place}, draft"), for_damage(ship, keys)
        limits = limits_of(ship, (*ship.compartments, *ship.tanks))
        sides = [Layout(ship, limits, way, summer.draft) for way in (-1, 1)]
        notes = (
            [Note(f"the compartments leave out {', '.join(each.name for each in ship.unnamed)}, flooded here as voids")]
            if ship.unnamed
            else []
        )
        if not any(space.use == "machinery" for space in ship.compartments):
            notes.append(Note('no compartment has use = "machinery", so each is flooded like any other'))
        if entry.generate == "marpol":
            found, title = _marpol(sides, rule, summer), "MARPOL"
            model = replace(_model(entry, "marpol-damage"), exempt=_in_ballast(ship))
            if rule.length <= 100:
                notes.append(Note("under 100 m the flag may relax these cases"))
        else:
            found, title = _load_lines(sides, rule, keys.type), "Load Lines"
            own = None
            with suppress(InputError) if entry.conditions else nullcontext():
                own = load_line_condition(ship, summer, place)
            if own is None:
                notes.append(Note("the rule's own condition could not be made, so only those named are tried"))
            model = replace(_model(entry, "load-line-damage"), condition=own)
            if keys.type == "B" or (keys.type == "A" and rule.length <= 150):
                notes.append(
                    Note(f"regulation 27 asks no flooding of this type {keys.type} ship; one compartment is tried")
                )
        if any(each.kind == "cross-flooding" for each in ship.openings.values()):
            notes.append(Note("cross-flooding is credited, which the rule allows only if it needs no valve"))
        seen, spared = {frozenset[Space]()}, set(_machinery_space(sides[0]) + _machinery_space(sides[1]))
        for kind, group in found:
            if frozenset(group) not in seen and (rule.length > 150 or spared.isdisjoint(group)):
                seen.add(frozenset(group))
                name = f"{entry.name or title}, {kind}: {' + '.join(space.name for space in group)}"
                doubt = "the breadth of a bottom damage, B/6" if kind == "bottom" else ""
                bared = entry.generate == "marpol" and kind == "side"  # regulation 28.4.3
                cases[name + (" (again)" if name in cases else "")] = replace(
                    model, flooded=group, notes=tuple(notes), unconfirmed=doubt, bares_houses=bared
                )
            if len(seen) > MOST_CASES:
                raise InputError(f"this makes over {MOST_CASES:,} cases. Join the smallest tanks.", place)
        if len(seen) == 1:
            raise InputError("the rule floods none of the spaces. Give more [[compartments]].", place)
    return [replace(case, name=name) for name, case in cases.items()]


def _machinery_space(layout: Layout) -> list[Space]:
    """The main one: the largest room for machinery, and any other within its length."""
    if not (rooms := [each for each in layout.spaces if each.use == "machinery"]):
        return []
    aft, fore = max(rooms, key=lambda room: room.mesh.volume).bounds[:, 0]
    return [each for each in rooms if aft < each.bounds[:, 0].mean() < fore]


def _machinery_walls(layout: Layout, foremost: float = math.inf) -> list[int]:
    x = np.array([each.bounds[:, 0] for each in _machinery_space(layout)])
    ends = (x.min(), x.max()) if len(x) and x.mean() < foremost else ()
    return [int(np.abs(layout.limits - end).argmin()) for end in ends]


def _behind_the_after_peak(layout: Layout, bay: Bay) -> Group:
    """The spaces that reach into a bay only over the step that the after peak's bulkhead and top make, which is not
    regarded as a step (regulation 28.2.5)."""
    stern, (aft, fore) = layout.limits[0], layout.limits[[bay.first, bay.last + 1]]
    slack = 1e-3 * layout.ship.hull.lpp
    at_the_stern = [each for each in layout.spaces if each.bounds[0, 0] < stern + 0.05 * layout.ship.hull.lpp]
    peak = min(at_the_stern, key=lambda each: each.bounds[0, 2], default=None)
    if peak is None or (bulkhead := peak.bounds[1, 0]) > stern + _LONGEST_PEAK * layout.ship.hull.lpp:
        return ()
    lowest = layout.within(bay.first, bay.last)[0][:, 2]
    if bay.first == 0 and abs(fore - bulkhead) < slack:
        over = lowest > peak.bounds[1, 2] - slack
        return tuple(
            each
            for each, is_over in zip(layout.spaces, over, strict=True)
            if is_over and each.bounds[1, 0] > fore + slack
        )
    return (peak,) if bay.first > 0 and aft < bulkhead < fore else ()


def _marpol_bays(layout: Layout, length: float) -> list[Bay]:
    """Regulation 28.1."""
    ends = {0, len(layout.limits) - 1}
    if length <= 150:
        bays = extents.bays(layout, extents.main_bulkheads(layout), extents.damage_length(length), _MARPOL_STEP)
        return [bay._replace(behind=_behind_the_after_peak(layout, bay)) for bay in bays]
    walls = _machinery_walls(layout, layout.ship.hull.midship) if length <= 225 else []
    return extents.bays(layout, sorted(ends.union(walls)), 0.0, _MARPOL_STEP)


def _marpol(sides: Sequence[Layout], rule: RuleShip, summer: Upright) -> Iterator[tuple[str, Group]]:
    length, breadth, bow, ship = rule.length, rule.breadth, rule.forward_perpendicular, summer.ship
    for layout in sides:
        for bay in _marpol_bays(layout, length):
            yield from (
                ("side", each) for each in extents.from_the_side(layout, bay, extents.side_extent(length, breadth))
            )
    aft, forward = (extents.bottom_extent(length, breadth, forward=each) for each in (False, True))
    for layout in sides:
        bottom = replace(layout, below=rule.keel + aft.height)
        for bay in _marpol_bays(layout, length):
            groups = (
                *extents.from_below(bottom, bay, aft),
                *extents.from_below(bottom, bay, forward, bow - 0.3 * length),
            )
            yield from (("bottom", each) for each in groups)
    if (deadweight := summer.displacement - ship.mass_in(ship.lightship)) >= 20_000:
        reach = (0.6 if deadweight >= 75_000 else 0.4) * length
        yield from (("raking", each) for each in extents.raking(bottom, bow - reach, breadth / 3))


def _load_lines(sides: Sequence[Layout], rule: RuleShip, kind: str) -> Iterator[tuple[str, Group]]:
    extent = extents.side_extent(rule.length, rule.breadth)
    for layout in sides:
        walls, machinery = extents.main_bulkheads(layout, extent.across, _LOAD_LINE_STEP), _machinery_walls(layout)
        breached = [each for each in walls if each not in machinery] if kind == "B-100" else []
        for bay in extents.bays(layout, walls, extent.length if breached else 0.0, _LOAD_LINE_STEP, breached):
            yield from (("side", each) for each in extents.from_the_side(layout, bay, extent._replace(length=math.inf)))


def load_line_condition(ship: Ship, summer: Upright, place: str) -> Condition:
    """Regulation 27(11): at the summer draft on even keel, with the KG of a homogeneous cargo and half of each
    consumable, stowed as high as it will go."""
    mass, (_, _, moment) = summed(ship.lightship.weights)
    for tanks in slack_tanks.consumables(ship, ("consumable", "")):
        left = sum(tank.capacity * (tank.density or 0.0) for tank in tanks) / 2
        mass, moment = (
            mass + left,
            moment + sum(ship.greatest_moments[tank] for tank in slack_tanks.worst_pair(ship, tanks)),
        )
        for tank in sorted(tanks, key=lambda tank: -tank.mesh.centroid[2]):
            own = min(left, tank.capacity * (tank.density or 0.0))
            left, moment = left - own, moment + own * tank.mesh.centroid[2]
    # The volume of each cargo space, and its moment with that of its free surface.
    rooms = [(hold.mesh.volume, hold.mesh.volume * hold.mesh.centroid[2]) for hold in ship.holds.values()]
    for tree in (tank.mesh.tree for tank in ship.tanks if tank.use == "cargo"):
        volume, root = np.array([NOMINALLY_FULL * tree.volume]), np.zeros(1, dtype=np.int64)
        level, heeled = (liquid_states(tree, root, volume, math.radians(heel), 0.0)[0] for heel in (0, 5))
        rooms.append((volume[0], volume[0] * (level[2] + tree.origin[2]) + heeled[6]))
    if not rooms or not 0 < mass < summer.displacement:
        raise InputError(
            "the rule's condition needs a lightship that is lighter than the summer displacement, and spaces "
            "with cargo = true. Give them, or name the `conditions` to use.",
            place,
        )
    volume, cargo_moment = np.sum(rooms, axis=0)
    kg = float(moment + (summer.displacement - mass) * cargo_moment / volume) / summer.displacement
    return summer.condition(kg, "Load Lines, regulation 27")
