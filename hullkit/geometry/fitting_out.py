"""Adding bodies to a hull, with a word on each that cannot be meant as it stands."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError, by_name
from hullkit.geometry.bodies import TAKEN_AWAY, Body
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.probing import distances
from hullkit.geometry.meshes.slicing import station_segments
from hullkit.notes import Kind, Note
from hullkit.schema.ranges import Band

MOST_BODIES = 200
# How far each may stand from the rest, in its own sizes, since stocks, shafts and brackets are not modelled.
_REACH = {"rudder": 0.25, "nozzle": 0.5, "propeller": 1.5}


def fitted_out(hull: Hull, entries: Sequence[tuple[str, Sequence[Body]]]) -> Hull:
    """Each entry is its place in the file, and its body or its mirrored pair."""
    if not entries:
        return hull
    own = hull.added
    added = [body for _, bodies in entries for body in bodies]
    if len(own) + len(added) > MOST_BODIES:
        raise InputError(f"there are over {MOST_BODIES} bodies and appendages. Join some in a mesh.", hull.place)
    names = [*(each.name for each in own), *(name for _, bodies in entries for name in _names(bodies))]
    by_name(((name, None) for name in names), "bodies or appendages", hull.place)
    solids = [body for body in (*hull.bodies, *added) if body.role not in TAKEN_AWAY]
    notes: list[Note] = []
    for place, bodies in entries:
        _refuse_misplaced(place, bodies, hull)
        notes += _oversize(place, bodies[0], hull)
        others = [each for each in solids if each not in bodies]
        loose = [
            body for body in bodies if body.role not in TAKEN_AWAY and not any(_touch(body, each) for each in others)
        ]
        if loose:
            notes.append(
                Note(
                    "this touches nothing. It is taken as held to the hull by something with no volume.",
                    place,
                    Kind.LOOSE,
                )
            )
    whole = hull.plus(sorted(added, key=lambda body: body.role == "thruster tunnel"))
    for place, (body, *_) in entries:
        if body.role in TAKEN_AWAY and _pieces(hull.plus([body])) > _pieces(hull):
            raise InputError("this cuts the hull in two, or is a void inside it. Correct its extents.", place)
    return _without_loose_notes(whole, own, [body for body in added if body.role not in TAKEN_AWAY]).noted(notes)


def _without_loose_notes(hull: Hull, earlier: Sequence[Body], added: Sequence[Body]) -> Hull:
    """Of the earlier bodies that are now held, as a bulb is by its fin."""
    if not any(note.kind == Kind.LOOSE for note in hull.notes):
        return hull
    held = [body for body in earlier if any(_touch(body, other) for other in added)]
    entries = tuple(f"'{name}'" for body in held for name in (body.name, body.name.removesuffix(" P")))
    kept = (note for note in hull.notes if note.kind != Kind.LOOSE or not note.place.endswith(entries))
    return hull.recorded(notes=tuple(kept))


def _names(bodies: Sequence[Body]) -> list[str]:
    """Those of a pair, and that of its entry."""
    return [body.name for body in bodies] + ([bodies[0].name[:-2]] if len(bodies) > 1 else [])


def _pieces(hull: Hull) -> int:
    return len(hull.mesh.solid.decompose())


def _refuse_misplaced(place: str, bodies: Sequence[Body], hull: Hull) -> None:
    box, size, mesh = hull.bounds, hull.mesh.size, bodies[0].mesh
    spans = ", ".join(f"{axis} = {low:z.4g} to {high:z.4g}" for axis, (low, high) in zip("xyz", box.T, strict=True))
    if bodies[0].role in TAKEN_AWAY:
        if all((body.mesh.solid ^ hull.mesh.solid).volume() <= 1e-9 * hull.volume for body in bodies):
            raise InputError(f"this lies outside the hull, which spans {spans}. Correct it.", place)
        return
    if np.max([box[0] - mesh.bounds[0], mesh.bounds[1] - box[1]]) > (5 if bodies[0].role == "body" else 0.75) * size:
        raise InputError(f"this reaches far beyond the hull, which spans {spans}. Give its keys in metres.", place)
    if len(bodies) > 1 and abs(mesh.bounds[:, 1].sum()) < 1e-6 * size:
        raise InputError("this is on the centreline, so it has no other side. Remove `mirrored`.", place)
    inside = (mesh.bounds[0] >= box[0] - 1e-9).all() and (mesh.bounds[1] <= box[1] + 1e-9).all()
    if (
        inside
        and _holds(hull.mesh, mesh.vertices[mesh.vertices[:, 2].argmin()])
        and (mesh.solid - hull.mesh.solid).volume() <= 1e-6 * mesh.volume
    ):
        raise InputError(f"this lies wholly inside the hull, which spans {spans}. Move it, or remove it.", place)


def _oversize(place: str, body: Body, hull: Hull) -> Iterator[Note]:
    """An outrigger's beams may be far broader than the hull, but hardly as broad as she is long."""
    length, beam, depth = np.ptp(hull.bounds, axis=0).tolist()
    usual = {
        "body": (2 * length, max(3 * beam, length), 4 * depth),
        "rudder": (0.2 * length, beam, max(1.5 * depth, 0.3 * length)),
        "propeller": (0.2 * length, beam, 1.2 * depth),
    }
    longest = usual.get(body.role, (math.inf,) * 3)
    limits = dict(zip(("length", "breadth", "height"), zip((length, beam, depth), longest, strict=True), strict=True))
    for (name, (size, most)), extent in zip(limits.items(), np.ptp(body.mesh.bounds, axis=0).tolist(), strict=True):
        band = Band.up_to(most, math.inf, f"the hull's is {size:.4g} m")
        yield from band.doubts(round(extent, 4), place, f"its {name}")


def _holds(mesh: Mesh, point: Floats) -> bool:
    """Whether it may: the point is no lower than the mesh's section there."""
    (y0, z0), (y1, z1) = np.moveaxis(station_segments(mesh, float(point[0])), 0, 2)
    slack = 1e-3 * mesh.size
    beneath = (np.minimum(y0, y1) <= point[1] + slack) & (np.maximum(y0, y1) >= point[1] - slack)
    return bool((np.minimum(z0, z1)[beneath] <= point[2] + slack).any())


def _touch(body: Body, other: Body) -> bool:
    mesh = body.mesh
    reach = _REACH.get(body.role, 2e-3) * mesh.size
    if (
        np.maximum(mesh.bounds[0], other.mesh.bounds[0]) - np.minimum(mesh.bounds[1], other.mesh.bounds[1])
    ).max() > reach:
        return False
    samples = (mesh.vertices[:: max(1, len(mesh.vertices) // count)] for count in (25, 500))
    near = any(distances(other.mesh.tree, each).min() <= reach for each in samples)
    return bool(near or mesh.solid.min_gap(other.mesh.solid, 2 * reach) <= reach)
