"""The hull as STEP, and the whole vessel as a named, coloured assembly."""

from pathlib import Path

import numpy as np

from hullkit.cad import vessel_solids
from hullkit.cad.body_solids import hull_parts
from hullkit.cad.reading import moved
from hullkit.cad.solid import Shape
from hullkit.cad.step import Part, write_step
from hullkit.notes import Note
from hullkit.vessel.extents import surroundings
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import Space

_DECK, _BULKHEAD, _HOUSE, _EQUIPMENT = (0.55, 0.7, 0.5), (0.85, 0.6, 0.3), (0.93, 0.93, 0.9), (0.6, 0.45, 0.3)
_WATER, _OIL, _CARGO = (0.25, 0.55, 0.85), (0.75, 0.35, 0.2), (0.3, 0.6, 0.4)


def write_models(ship: Ship, folder: Path) -> list[Note]:
    """hull.step and vessel.step; and notes of how they differ from the meshes."""
    (main, *added), notes = hull_parts(ship.hull, ship.name)
    write_step([main, *added], folder / "hull.step", ship.name if added else None)
    roomy = {body.name for body in ship.hull.roomy.bodies}
    inside = [main.shape, *(part.shape for part in added if part.name in roomy)]
    faceted: list[str] = []
    parts = [main._replace(name="Hull"), *added, *_partitions(ship, inside), *_solids(ship, inside, faceted)]
    write_step(parts, folder / "vessel.step", ship.name)
    if faceted:
        notes.append(Note(f"in vessel.step these are made of plane facets: {', '.join(faceted)}.", ship.hull.place))
    return notes


def _partitions(ship: Ship, hull: list[Shape]) -> list[Part]:
    (aft, starboard, keel), (fore, port, top) = surroundings(ship.hull)
    parts = []
    for deck in ship.arrangement.decks:
        start, end = deck.x or (aft, fore)
        corners = [(x, y, deck.z) for x, y in ((start, starboard), (end, starboard), (end, port), (start, port))]
        parts.append(Part(deck.name, vessel_solids.face_within(hull, np.array(corners)), _DECK, "Decks"))
    for wall in ship.arrangement.bulkheads:
        low, high = wall.z or (keel, top)
        corners = [(wall.x, y, z) for y, z in ((starboard, low), (port, low), (port, high), (starboard, high))]
        parts.append(Part(wall.name, vessel_solids.face_within(hull, np.array(corners)), _BULKHEAD, "Bulkheads"))
    return [part for part in parts if part.shape is not None]


def _solids(ship: Ship, hull: list[Shape], faceted: list[str]) -> list[Part]:
    houses = _blocks(ship, hull[0], faceted)
    buoyant = [(block, part.shape) for block, part in zip(ship.blocks, houses, strict=True) if block.buoyant]
    parts: list[Part] = []
    last = None
    for space in (*ship.tanks, *(each for each in ship.compartments if each.cargo)):
        if last and last.group == space.group and ship.hull.surface and _are_mirror_images(last, space):
            solid, exact = moved(parts[-1].shape, np.eye(3, 4) * [[1], [-1], [1]]), last.name not in faceted
        else:
            over = [shape for block, shape in buoyant if (space.solid ^ block.solid).volume() > 1e-6]
            hoppers = [prism for hold in ship.hoppers if hold is not space for prism in hold.prisms]
            solid, exact = vessel_solids.space_solid([*hull, *over], space.prisms, hoppers, space.mesh, space.name)
        colour = _CARGO if space.density is None else _WATER if space.density > 0.99 else _OIL
        parts.append(Part(space.name, solid, colour, "Cargo spaces" if space.density is None else "Tanks"))
        if not exact:
            faceted.append(space.name)
        last = space
    return parts + houses


def _are_mirror_images(one: Space, other: Space) -> bool:
    alike = np.allclose(one.mesh.centroid * [1, -1, 1], other.mesh.centroid, atol=1e-6)
    return alike and bool(np.isclose(one.capacity, other.capacity, rtol=1e-6))


def _blocks(ship: Ship, hull: Shape, faceted: list[str]) -> list[Part]:
    parts = []
    for number, block in enumerate(ship.blocks):
        if block.kind == "equipment":
            parts.append(Part(block.name, vessel_solids.prisms_solid(block.prisms), _EQUIPMENT, "Equipment"))
            continue
        earlier = [
            prism
            for other in ship.blocks[:number]
            for prism in other.prisms
            if (prism.solid ^ block.prisms[0].solid).volume() > 1e-9
        ]
        solid, exact = vessel_solids.house_solid(
            ship.hull, hull, block.prisms, earlier, block.mesh, block.name, follows_shell=block.follows_shell
        )
        parts.append(Part(block.name, solid, _HOUSE, "Hatches" if block.kind == "hatch" else "Deckhouses"))
        if not exact:
            faceted.append(block.name)
    return parts
