"""The plates and the moulds of a vessel."""

import numpy as np

from hullkit.drawings.lines import on_centreplane, other_side
from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.vessel_file.from_structure import plating_keys
from hullkit.vessel_file.vessel import Vessel
from hullkit.workshop.marks import level_planes
from hullkit.workshop.moulds import Mould, mould_places, moulds_of
from hullkit.workshop.plates import Plate, Yard
from hullkit.workshop.plating_keys import MouldKeys
from hullkit.workshop.skin import skin

_PLATE_SAG, _MOULD_SAG = 1.5e-5, 5e-6  # of the length. A plate's edge is out by far less than its sag.


def yard_of(vessel: Vessel, sag: float = _PLATE_SAG) -> Yard:
    hull, frames = on_centreplane(vessel.hull.single), vessel.arrangement.frames
    port, mirror = skin(hull, sag * hull.lpp), other_side(hull)
    if not port.panels:
        raise InputError("it has no shell to port of y = 0. Move it onto the centreplane.", hull.place)
    stations = mould_places(hull, vessel.keys.moulds or MouldKeys(), frames)
    short = {"Frame": "FR ", "Mould": "M " if vessel.keys.moulds else "ST "}
    planes = {short[name.split()[0]] + name.split()[1]: (0, x) for name, x in stations.items()} | level_planes(hull)
    sides = port, skin(mirror, sag * hull.lpp) if mirror else port
    return Yard(
        hull,
        sides,
        vessel.arrangement,
        plating_keys(vessel)[0].model_copy(update={"deck": not vessel.has_no_deck}),
        planes,
        1 + bool(vessel.hull.catamaran),
    )


def plate_notes(vessel: Vessel, plates: list[Plate]) -> list[Note]:
    """Of each that the material or the stock cannot take, and of what has no plates."""
    hull, (keys, notes) = vessel.hull, plating_keys(vessel)
    length, width = keys.sheet
    notes += [
        Note(f"{plate.problem}", f"{hull.place}, plate '{plate.name}'", Kind.FINDING)
        for plate in plates
        if plate.problem
    ]
    notes += [
        Note(
            f"it is larger than the stock of {length:g} x {width:g} m, so it is not "
            "nested. Give divided = true, or another `stock`.",
            f"{hull.place}, plate '{plate.name}'",
            Kind.FINDING,
        )
        for plate in plates
        if (np.ptp(np.reshape(plate.shape.bounds, (2, 2)), axis=0) > np.array([length, width]) + 1e-5).any()
    ]
    names = ["the bridge"] if hull.catamaran and hull.catamaran.wet_deck is not None else []
    names += [*(each.name for each in hull.added), *(each.name for each in vessel.blocks if each.kind != "equipment")]
    return notes + (
        [Note(f"the plates are the bare hull's, without {', '.join(names)[:300]}.", hull.place)] if names else []
    )


def vessel_moulds(vessel: Vessel, spacing: float | None = None, planking: float | None = None) -> list[Mould]:
    yard = yard_of(vessel, _MOULD_SAG)
    given = (vessel.keys.moulds or MouldKeys()).model_dump(
        exclude_none=True, exclude={"x"} if spacing is not None else None
    )
    given |= {key: value for key, value in (("spacing", spacing), ("planking", planking)) if value is not None}
    keys = MouldKeys.checked(given, yard.hull.place, "moulds")
    planking = yard.keys.thickness * yard.keys.lined_outside if keys.planking is None else keys.planking
    places = mould_places(yard.hull, keys, yard.arrangement.frames)
    thicker = yard.thicker(vessel.keys.plates if keys.planking is None else ())
    if not (found := moulds_of(yard.hull, yard.sides, places, planking, thicker)):
        raise InputError(
            "none has any area inside its planking. Correct their places or that.", f"{yard.hull.place}, moulds"
        )
    return found
