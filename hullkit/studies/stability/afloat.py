"""What floats, for the studies that take a hull or a vessel alike."""

from typing import TYPE_CHECKING

from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.hydrostatics.loads import Buoyancy
from hullkit.notes import Kind, Note

if TYPE_CHECKING:
    from hullkit.vessel.ship import Ship


def afloat(thing: "Hull | Ship") -> tuple[Hull, Buoyancy | None, tuple[Note, ...]]:
    """Its hull; its buoyancy, where that is more than the hull; and notes of what is taken to keep the water out."""
    if isinstance(thing, Hull):
        note = Note(
            "this is without the file's buoyant houses. Give what load_vessel returns, to have them.", thing.place
        )
        return thing, None, (note,) if thing.record.houses else ()
    if not hasattr(thing, "buoyancy"):
        raise InputError(f"{thing!r} is not a hull or a vessel. Give what load_hull or load_vessel returns.")
    return thing.hull, thing.buoyancy, buoyancy_notes(thing)


def buoyancy_notes(ship: "Ship") -> tuple[Note, ...]:
    notes = []
    if any(block.buoyant for block in ship.blocks):
        notes.append(Note(f"what is buoyant is {ship.buoyant_parts}.", ship.hull.place, Kind.BUOYANCY))
    if names := dict.fromkeys(each.rim_of for each in ship.openings.values() if each.rim_of):
        notes.append(
            Note(f"the levers hold only until water gets in over the rim of {', '.join(names)}.", ship.hull.place)
        )
    return tuple(notes)
