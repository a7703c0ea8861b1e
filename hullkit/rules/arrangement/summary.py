"""Deck and room areas, her gear, and every check of her arrangement."""

from dataclasses import dataclass, field

import numpy as np

from hullkit.accommodation.places import RoomPlan
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import silhouette
from hullkit.geometry.meshes.slicing import plane_segments
from hullkit.hydrostatics.particulars import rule_length
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Note
from hullkit.outfit.fitted_ship import FittedShip
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.arrangement import accommodation
from hullkit.rules.arrangement.checks import Check, bound
from hullkit.rules.arrangement.gear import Gear, gear_list
from hullkit.rules.arrangement.living import headroom
from hullkit.rules.verdicts import Verdict, at_least, at_most, overall
from hullkit.vessel.room_keys import TANK_TOP
from hullkit.vessel.ship import Ship

_UNCONFIRMED = "the value is as a design study quotes it"


@dataclass(frozen=True)
class Area:
    name: str
    area: float = column("Area", "m²", 1)
    deck: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class RoomArea(Area):
    use: str = field(default="", kw_only=True)
    berths: int = column("Berths", "", 0, default=0)
    headroom: float | None = column("Headroom", "m", 2, default=None)


@dataclass(frozen=True)
class ArrangementTable(Result):
    decks: tuple[Area, ...]  # and the floor of each house
    rooms: tuple[RoomArea, ...]
    criteria: tuple[Check, ...]
    passed: bool | None  # of the checks that bind her
    gear: tuple[Gear, ...] = ()
    judged_as: str = ""  # the kind of ship, by which a rule binds her or not
    not_assessed: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()


def collision_limits(length: float) -> tuple[float, float]:
    """Aft of the forward perpendicular."""
    return min(0.05 * length, 10.0), max(0.08 * length, 0.05 * length + 3)


def least_double_bottom(beam: float) -> float:
    """SOLAS II-1/9.2 has B/20, from 0.76 m to 2 m. BKI's own formula may ask for more, up to the same 2 m."""
    return min(max(beam / 20, 0.35 + 0.045 * beam, 0.76), 2.0)


def _bulb_length(hull: Hull) -> float:
    """How far it reaches ahead of the design waterline, which moves the point that limits are measured from."""
    if hull.draft is None:
        return 0.0
    line = plane_segments(hull.bare.mesh, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, hull.draft))[..., 0]
    below = hull.bare.mesh.vertices[hull.bare.mesh.vertices[:, 2] <= hull.draft, 0]
    return max(0.0, float(below.max() - line.max())) if line.size else 0.0


def rule_values(ship: Ship) -> list[Verdict]:
    """Of the collision bulkhead and the double bottom."""
    hull, verdicts = ship.hull, []
    for wall in [wall for wall in ship.arrangement.bulkheads if wall.collision][-1:]:
        lwl = hull.lpp / 0.97 if hull.draft is None else float(hydrostatic_table(hull, hull.draft).lwl[0])
        (least, most), distance = collision_limits(rule_length(hull.lpp, lwl)), hull.midship + hull.lpp / 2 - wall.x
        distance += min(_bulb_length(hull) / 2, 0.015 * hull.lpp, 3.0)
        verdicts += [
            at_least("Collision bulkhead, aft of FP: least", least, distance, "m", "SOLAS II-1/12").unconfirmed(
                _UNCONFIRMED
            ),
            at_most("Collision bulkhead, aft of FP: most", most, distance, "m", "SOLAS II-1/12").unconfirmed(
                _UNCONFIRMED
            ),
        ]
    for deck in (deck for deck in ship.arrangement.decks if deck.name == TANK_TOP):
        least = least_double_bottom(float(np.ptp(hull.single.bounds[:, 1])))
        doubt = "BKI's formula, which is as a design study quotes it" if 0.76 < least < 2 else ""
        verdicts.append(
            at_least("Height of the double bottom", least, deck.z, "m", "SOLAS II-1/9, and BKI").unconfirmed(doubt)
        )
    return verdicts


def _room(plan: RoomPlan) -> RoomArea:
    room, height = plan.room, headroom(plan) if plan.room.use else None
    return RoomArea(room.name, plan.floor.area, room.berth_count, height, deck=room.deck, use=room.use or "")


def summary(ship: FittedShip) -> ArrangementTable:
    layout = ship.layout
    decks = [Area(level.name, level.floor.area) for level in layout.levels if not level.floor.is_empty]
    decks += [Area(block.name, silhouette(block.solid, 2).area) for block in ship.blocks if block.kind != "equipment"]
    checks = (*map(bound, rule_values(ship)), *accommodation.checks(ship))
    return ArrangementTable(
        tuple(decks),
        tuple(map(_room, layout.rooms)),
        checks,
        overall(check.passed for check in checks if check.binds),
        tuple(gear_list(ship.outfit)) if ship.outfit else (),
        str(ship.scope) if layout.in_use or ship.outfit else "",
        tuple(accommodation.gaps(ship)),
        tuple(accommodation.notes(ship)),
    )
