"""Gross and net tonnage (International Convention on Tonnage Measurement of Ships, 1969)."""

import math
from dataclasses import dataclass

import manifold3d
import numpy as np

from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.rules.load_line.superstructures import FreeboardDeck
from hullkit.schema.keys import Count, Keys, Positive
from hullkit.schema.ranges import usually
from hullkit.vessel.ship import Ship, measured_tons


class TonnageKeys(Keys):
    cabin_passengers: Count = 0  # in cabins of up to eight berths
    other_passengers: Count = 0
    draft: Positive | None = usually(None, 1, "depth", most=1.5)  # the summer draft; default: the design draft


@dataclass(frozen=True)
class Tonnages(Result):
    gross: int = column("Gross tonnage", "", 0)
    net: int = column("Net tonnage", "", 0)
    enclosed_volume: float = column("Enclosed volume", "m³", 1)
    cargo_volume: float = column("Cargo volume", "m³", 1)
    notes: tuple[Note, ...] = ()


def net_tonnage(gross: float, cargo_volume: float, draft_over_depth: float, in_cabins: int, others: int) -> float:
    """Regulation 4. Both tonnages are then rounded down."""
    cargo = max(measured_tons(cargo_volume) * min(1.0, (4 / 3 * draft_over_depth) ** 2), 0.25 * gross)
    passengers = 1.25 * (gross + 10000) / 10000 * (in_cabins + others / 10) if in_cabins + others >= 13 else 0.0
    return max(cargo + passengers, 0.3 * gross)


def tonnage(ship: Ship, keys: TonnageKeys) -> Tonnages:
    hull = ship.hull
    enclosed = ship.enclosed_volume
    holds = [space.solid for space in (*ship.tanks, *ship.compartments) if space.cargo]
    cargo = float(manifold3d.Manifold.batch_boolean(holds, manifold3d.OpType.Add).volume())
    notes = []
    keel = hull.base
    draft = keys.draft or (None if hull.draft is None else hull.draft - keel)
    if draft is None:
        notes.append(Note("there is no draft, so it is taken as 75 % of the depth"))
    elif keys.draft is None:
        notes.append(Note("the design draft is taken as the summer draft; a deeper load line raises the net tonnage"))
    gear = [each.name for each in ship.blocks if each.kind == "equipment" and each.solid.volume() > 0.01 * enclosed]
    if gear:
        notes.append(
            Note(f"equipment is left out, but counts if it is enclosed; give it as a deckhouse: {', '.join(gear)}")
        )
    if not holds:
        notes.append(Note("no tank or compartment has cargo = true, so there is no cargo volume"))
    if unmeasured := [each.name for each in ship.blocks if each.kind != "equipment" and not each.enclosed]:
        notes.append(
            Note(
                f"these are not enclosed, and are left out: {', '.join(unmeasured)}. Under a deck, regulation 2(5) "
                f"leaves out only what lies by a large opening, and nothing that is fitted for cargo or stores"
            )
        )
    if hull.lpp < 24:
        notes.append(Note("the Convention does not cover a ship under 24 m", kind=Kind.RANGE))
    gross = measured_tons(enclosed)
    share = (
        0.75
        if draft is None
        else draft / (float(FreeboardDeck(hull.decked.mesh).heights(np.array([hull.midship]))[0]) - keel)
    )
    net = net_tonnage(gross, cargo, share, keys.cabin_passengers, keys.other_passengers)
    return Tonnages(math.floor(gross + 1e-6), math.floor(net + 1e-6), enclosed, cargo, tuple(notes))
