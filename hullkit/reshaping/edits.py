"""Local edits: a point of the shell goes a given way, and what is near it follows smoothly."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullkit.arrays import Bools, Floats, subdivided
from hullkit.errors import InputError
from hullkit.geometry.flaws import position
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh, compacted, self_crossings
from hullkit.geometry.meshes.probing import distances
from hullkit.geometry.meshes.refining import refined
from hullkit.geometry.meshes.sections import asymmetry
from hullkit.geometry.shapes import Facets
from hullkit.geometry.surfaces.surface import COINCIDENT, Surface, basis, refinement
from hullkit.notes import Note
from hullkit.schema.keys import Keys, Point, Positive

_SPANS = 14  # knot spans in a radius
_WITHIN = 0.8  # of the radius: where the move dies out, since a spline's control bears on two spans more
_ON_SHELL = 0.03  # of the radius
STEEPEST = 0.45  # of the radius: a longer move would fold the shell
_MIRROR = np.array([1.0, -1.0, 1.0])


def _lengths(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt(np.einsum("...k,...k->...", vectors, vectors)))


class Edit(Keys):
    at: Point
    move: Point
    radius: Positive | tuple[Positive, Positive, Positive]

    def reach(self, points: Floats) -> Floats:
        """In radii."""
        return _lengths((points - self.at) / np.array(self.radius))

    def shares(self, points: Floats, *, twin: bool, within: float = _WITHIN) -> Floats:
        """Of the move, by axis. With its `twin` on the other side, the centreplane stays one."""
        own, other = (np.maximum(1 - (self.reach(each) / within) ** 2, 0) ** 3 for each in (points, points * _MIRROR))
        return np.asarray(own[..., None] + twin * other[..., None] * _MIRROR)


def edited_hull(hull: Hull, edits: Sequence[Edit]) -> Hull:
    """Of a single hull. A symmetric one is changed on both sides."""
    twin = hull.surface is not None or (not hull.is_lopsided and asymmetry(hull.mesh) < 0.01)
    for number, edit in enumerate(edits, 1):
        place = f"{hull.place}, hull.edits number {number}"
        if twin and edit.at[1] < 0:
            edit = edit.model_copy(update={key: tuple(getattr(edit, key) * _MIRROR) for key in ("at", "move")})
        _refuse_unsound(edit, hull.mesh, twin, place)
        if not any(edit.move):
            continue
        if (gap := float(distances(hull.mesh.tree, np.array([edit.at]))[0])) > _ON_SHELL * np.min(edit.radius):
            hull = hull.noted(
                [Note(f"this is {gap:.2g} m off the shell, so the shell nearest to it is moved.", f"{place}.at")]
            )
        before = hull.mesh
        if hull.surface and (surface := _edited_surface(hull.surface, edit, place)):
            hull = hull.with_surface(surface)
        else:
            said = (
                [Note("it bends a flat end, so the hull is now a mesh and no surface.", place)] if hull.surface else []
            )
            hull = hull.with_shape(Facets(_edited_mesh(hull.mesh, edit, twin, place))).noted(said)
        if len(crossed := _crossings_near(edit, hull.mesh)) and not len(_crossings_near(edit, before)):
            raise InputError(f"the shell would cross itself at {position(crossed[0])}. Give less.", f"{place}.move")
    return hull


def _crossings_near(edit: Edit, mesh: Mesh) -> Floats:
    """Among the faces that reach into the edit's box. One across the centreplane is refused already."""
    offsets = (mesh.vertices - edit.at) / edit.radius
    beyond = np.column_stack([offsets > 1, offsets < -1]) @ (1 << np.arange(6))
    near = mesh.faces[(beyond[mesh.faces[:, 0]] & beyond[mesh.faces[:, 1]] & beyond[mesh.faces[:, 2]]) == 0]
    return self_crossings(compacted(mesh.vertices, near), 50) if len(near) else np.zeros((0, 3))


def _refuse_unsound(edit: Edit, mesh: Mesh, twin: bool, place: str) -> None:
    least, at = float(np.min(edit.radius)), np.array([edit.at])
    if not 2e-3 * mesh.size <= least <= np.max(edit.radius) <= 3 * mesh.size:
        raise InputError(f"give {2e-3 * mesh.size:.2g} to {3 * mesh.size:.3g} m on this hull.", f"{place}.radius")
    if (gap := float(distances(mesh.tree, at)[0])) > 0.25 * least:
        nearest = mesh.vertices[np.linalg.norm(mesh.vertices - at, axis=1).argmin()]
        raise InputError(
            f"this is {gap:.3g} m off the shell. Give a point on it, as {position(nearest)}.", f"{place}.at"
        )
    if (steep := float(np.linalg.norm(np.divide(edit.move, edit.radius)))) > STEEPEST:
        raise InputError(
            f"this would fold the shell. Give {STEEPEST / steep:.2g} times the move at most, or a greater radius.",
            f"{place}.move",
        )
    if twin and edit.move[1] and edit.shares(at, twin=True)[0, 1] < 2 * abs(edit.move[1]) / least:
        raise InputError(
            "so near the centreplane a point cannot move that far across. Give less in y.", f"{place}.move"
        )


def _through_centreplane(place: str) -> InputError:
    return InputError("this would push the shell through the centreplane. Give less in y.", f"{place}.move")


def _edited_mesh(mesh: Mesh, edit: Edit, twin: bool, place: str) -> Mesh:
    step = _WITHIN * float(np.min(edit.radius)) / 9

    def near(points: Floats, slack: Floats) -> Bools:
        reach = np.minimum(edit.reach(points), edit.reach(points * _MIRROR) if twin else np.inf)
        return np.asarray(reach < 1 + slack / np.min(edit.radius))

    mesh = refined(mesh, near, step * np.resize(edit.radius, 3) / np.min(edit.radius))
    whole = edit.shares(np.array(edit.at), twin=twin)
    moved = mesh.vertices + edit.shares(mesh.vertices, twin=twin) * np.divide(edit.move, np.maximum(whole, 1e-9))
    if twin and (moved[:, 1] * mesh.vertices[:, 1] < -1e-9 * mesh.size).any():
        raise _through_centreplane(place)
    return Mesh(moved, mesh.faces)


def _finer(knots: Floats, at: Floats, points: Floats, edit: Edit) -> Floats:
    """With each span split that is near the edit and too long for it. `points` (len(at), n, 3) are on the surface."""
    scaled = (points - edit.at) / np.array(edit.radius)
    chords = _lengths(np.diff(scaled, axis=0))
    sides = _lengths(np.gradient(scaled, axis=1))[1:]
    near = _lengths(scaled[1:] + scaled[:-1]) / 2 < 1.2 + chords + sides
    needed = np.append(0.0, np.cumsum(_SPANS * (chords * near).max(axis=1) + 1e-9))
    marks = np.interp(np.unique(knots), at, needed)
    added = [np.linspace(a, b, int(np.ceil(b - a)) + 1)[1:-1] for a, b in pairwise(marks)]
    return np.sort(np.concatenate([knots, np.interp(np.concatenate(added), needed, at)]))


def _edited_surface(surface: Surface, edit: Edit, place: str) -> Surface | None:
    """None if it would bend a transom, which a surface holds flat."""
    u, v = (
        subdivided(np.unique(knots), max(2, 400 // len(np.unique(knots))))
        for knots in (surface.u_knots, surface.v_knots)
    )
    points = surface.points(u, v)
    u_knots, v_knots = _finer(surface.u_knots, u, points, edit), _finer(surface.v_knots, v, points.swapaxes(0, 1), edit)
    net = refinement(surface.v_knots, v_knots) @ np.tensordot(
        refinement(surface.u_knots, u_knots), surface.controls, axes=1
    )
    central = net[..., 1] <= COINCIDENT * surface.size
    net[central, 1] = 0.0
    for end in (0, -1):
        ends = points[end, points[end, :, 1] > 0]
        across = np.concatenate([ends * [1, share, 1] for share in np.linspace(0, 1, 21)])
        is_raked = len(ends) > 0 and np.ptp(ends[:, 0]) > COINCIDENT * surface.size
        if (edit.move[0] or (edit.move[2] and is_raked)) and len(ends) and edit.reach(across).min() < 1:
            return None
    # A control moves only if all that it bears on lies within the radius.
    reach = edit.reach(net)
    padded = np.lib.stride_tricks.sliding_window_view(np.pad(reach, 2, mode="edge"), (5, 5))
    within = min(_WITHIN, float(reach[padded.max(axis=(2, 3)) >= 1].min(initial=1.0)))
    shares = edit.shares(net, twin=True, within=within)
    shares[central, 1] = 0.0

    column, row = np.unravel_index(edit.reach(points).argmin(), points.shape[:2])
    close_u, close_v = (
        np.linspace(own[max(int(at) - 1, 0)], own[min(int(at) + 1, len(own) - 1)], 41)
        for own, at in ((u, column), (v, row))
    )
    column, row = np.unravel_index((gaps := edit.reach(surface.points(close_u, close_v))).argmin(), gaps.shape)
    whole = np.einsum("u,uvk,v->k", basis(u_knots, close_u)[column], shares, basis(v_knots, close_v)[row])
    if whole[0] < 0.4:  # the point is on a flat end
        return None
    net += shares * np.divide(edit.move, np.maximum(whole, 1e-9))
    if net[..., 1].min() < 0:
        raise _through_centreplane(place)
    return replace(surface, controls=net, u_knots=u_knots, v_knots=v_knots)
