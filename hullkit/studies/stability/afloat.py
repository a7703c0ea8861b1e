"""What floats, for the studies that take a hull or a vessel alike."""

from typing import TYPE_CHECKING

from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.loads import Buoyancy

if TYPE_CHECKING:
    from hullkit.vessel.ship import Ship


def afloat(thing: "Hull | Ship") -> tuple[Hull, Buoyancy | None, tuple[str, ...]]:
    """Its hull; its buoyancy, where that is more than the hull; and notes of what is taken to keep the water out."""
    if isinstance(thing, Hull):
        note = f"{thing.place}: this is without the file's buoyant houses. Give what load_vessel returns, to have them."
        return thing, None, (note,) * thing.record.houses
    if not hasattr(thing, "buoyancy"):
        raise InputError(f"{thing!r} is not a hull or a vessel. Give what load_hull or load_vessel returns.")
    return thing.hull, thing.buoyancy, buoyancy_notes(thing)


def buoyancy_notes(ship: "Ship") -> tuple[str, ...]:
    notes = []
    if any(block.buoyant for block in ship.blocks):
        notes.append(f"{ship.hull.place}: what is buoyant is {ship.buoyant_parts}.")
    if names := [name.removesuffix(", rim 1") for name in ship.openings if name.endswith(", rim 1")]:
        notes.append(f"{ship.hull.place}: the levers hold only until water gets in over the rim of {', '.join(names)}.")
    return tuple(notes)
