"""The areas of plate in a vessel, with their centres."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.arrays import Bools, Floats
from hullkit.geometry.meshes.decks import deck_faces_of, deck_side, section_of
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.vessel.levels import FAR, between
from hullkit.vessel.ship import Ship

_BOTTOM = -0.7  # a face whose normal has less z than this is bottom


class Panel(NamedTuple):
    name: str
    plating: str  # its key in [estimate.plating]
    area: float
    centre: Floats
    span: tuple[float, float]  # in x


def panels(ship: Ship, weighed: Collection[str]) -> Iterator[Panel]:
    """Without the houses that are `weighed` already."""
    mesh, parts = ship.hull.moulded.mesh, ship.arrangement
    deck, bottom = deck_faces_of(mesh), mesh.normals[:, 2] < _BOTTOM
    for name, faces in (("bottom", bottom), ("side", ~bottom & ~deck), ("deck", deck)):
        yield from _of_faces(name.capitalize(), name, mesh, faces)
    for level in parts.decks:  # one above the hull is the roof of a house
        plan = section_of(mesh.solid, 2, level.z + 1e-6) & between(level.x)
        if plan.area:
            yield Panel(level.name, "bulkheads", plan.area, np.append(plan.centroid.coords, level.z), plan.bounds[::2])
    for wall in parts.bulkheads:
        low, high = wall.z or (-FAR, FAR)
        section = section_of(mesh.solid, 0, wall.x) & shapely.box(-FAR, low, FAR, high)
        if section.area:
            yield Panel(
                wall.name, "bulkheads", section.area, np.append(wall.x, section.centroid.coords), (wall.x, wall.x)
            )
    for block in ship.blocks:
        if block.kind != "equipment" and block.name not in weighed:
            yield from _of_faces(block.name, "houses", block.mesh, block.mesh.normals[:, 2] > _BOTTOM)
    for x, height in parts.bulwark_lines(ship.hull):
        line = np.column_stack([x, deck_side(ship.hull.decked.mesh, x)])
        lengths = np.linalg.norm(np.diff(line[:, :2], axis=0), axis=1)
        along, _, up = np.average((line[1:] + line[:-1]) / 2, axis=0, weights=lengths)
        yield Panel(
            "Bulwarks", "houses", 2 * height * lengths.sum(), np.array([along, 0, up + height / 2]), (x[0], x[-1])
        )


def _of_faces(name: str, plating: str, mesh: Mesh, chosen: Bools) -> Iterator[Panel]:
    corners, areas = mesh.vertices[mesh.faces[chosen]], mesh.areas[chosen]
    if area := float(areas.sum()):
        yield Panel(
            name, plating, area, areas @ corners.mean(axis=1) / area, (corners[..., 0].min(), corners[..., 0].max())
        )
