"""Whether a hull that was read lies as a ship does: upright, with her bow forward, and longer than she is broad."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import station_segments
from hullkit.hydrostatics.particulars import working_draft
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note

_STEEPEST_DECK = np.cos(np.radians(8))

_CHECK_THE_KEYS = "Check the points of [hull]: x runs forward, y to port and z up."


def is_upside_down(mesh: Mesh) -> bool:
    """A hull's sloping faces look down, at its rise of floor, bilge, flare and ends. Decks and houses slope little."""
    upward = mesh.normals[:, 2]
    in_plan = np.where(np.abs(upward) < _STEEPEST_DECK, mesh.areas * upward, 0.0)
    above, below = in_plan[in_plan > 0].sum(), -in_plan[in_plan < 0].sum()
    return bool(above > 3 * below and above > 0.04 * np.abs(upward) @ mesh.areas)


def faces_aft(hull: Hull) -> bool:
    """A bow is finer than a stern: at its very end or along the waterline. And a counter puts LCF aft of LCB."""
    hull = hull.single
    (aft, _, keel), (fore, _, top) = hull.bounds
    beam, draft = np.ptp(hull.bounds[:, 1]), working_draft(hull)
    if not keel < draft <= top:  # the main body of a SWATH
        return False

    def breadth(fraction: float, below: float) -> float:
        points = station_segments(hull.mesh, aft + fraction * (fore - aft)).reshape(-1, 2)
        y = points[points[:, 1] <= below, 0]
        return float(np.ptp(y) / beam) if len(y) else 0.0

    stern, bow = breadth(0.002, top), breadth(0.998, top)
    fuller = np.mean([breadth(1 - near, draft) - breadth(near, draft) for near in (0.04, 0.08, 0.12, 0.16)])
    afloat = hydrostatic_table(hull, draft)
    overhung = (afloat.lcf - afloat.lcb)[0] > 0.015 * (fore - aft) and stern - 0.15 < bow < 0.8
    return bool(bow > max(0.3, 2 * stern) or (fuller > 0.25 and bow >= stern) or overhung)


def is_ship_shaped(extents: Floats) -> bool:
    """Whether a length, a breadth and a depth in metres are those of anything from a model to a tanker."""
    length, breadth, depth = extents
    return bool(0.5 < length < 500 and length / 30 < breadth < 0.75 * length and breadth / 15 < depth < 4 * breadth)


def opposite(direction: str) -> str:
    return ("-" if direction[0] == "+" else "+") + direction[1]


def attitude_notes(hull: Hull, bow: str = "+x", up: str = "+z") -> list[Note]:
    """`bow` and `up` are the directions by which its file was read."""
    length, breadth, depth = np.ptp(hull.single.bounds, axis=0)
    is_form = hull.surface is not None and (hull.surface.is_net or hull.offsets is None)  # which has no reading keys
    if max(breadth, depth) > 3 * length or length > 60 * min(breadth, 2 * depth):
        text = (
            f"the hull is {length:.4g} m long, {breadth:.4g} m broad and {depth:.4g} m deep, which are unlikely "
            "proportions. Check that all its numbers are in one unit."
        )
    elif is_upside_down(hull.single.mesh):
        cure = f'If its heights are measured the other way in the file, give up = "{opposite(up)}".'
        text = f"the hull looks upside down, since it narrows towards its top. {_CHECK_THE_KEYS if is_form else cure}"
    elif faces_aft(hull):
        cure = f'If its bow points to {opposite(bow)} in the file, give bow = "{opposite(bow)}".'
        text = "the hull seems to face aft, since its forward end is shaped like a stern. "
        text += _CHECK_THE_KEYS if is_form else cure
    else:
        return []
    return [Note(text, hull.place, Kind.ATTITUDE)]
