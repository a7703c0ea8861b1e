"""A hull as the sections of a GHS file."""

from pathlib import Path

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.formats.sections.ghs import ghs_text
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry, centred, section_loops, telling_stations
from hullkit.notes import Note

_MOST_GHS_POINTS = 250


def write_ghs(hull: Hull, path: Path) -> list[Note]:
    mesh = hull.mesh
    halved = centred(mesh) is mesh and asymmetry(mesh) < 1e-3
    sections = [(x, _one_loop(mesh, x, halved)) for x in telling_stations(mesh).tolist()]
    path.write_bytes(ghs_text(hull.name, [(x, loop) for x, loop in sections if len(loop)], halved).encode("ascii"))
    return (
        [Note("its sections are joined into one loop each, as GHS takes them.", hull.place)]
        if not halved or hull.bare is not hull
        else []
    )


def _one_loop(mesh: Mesh, x: float, halved: bool) -> Floats:
    """A section's outlines joined by lines of no width, since GHS takes one loop a section."""
    loops, tolerance = section_loops(mesh, x, halved=halved), 1e-5 * mesh.size
    while sum(map(len, loops)) + len(loops) > _MOST_GHS_POINTS > 5 * len(loops):
        loops = [shapely.get_coordinates(shapely.simplify(shapely.LinearRing(loop), tolerance)) for loop in loops]
        tolerance *= 1.5
    # Each starts at its lowest point nearest the centreplane, so that the joins run along it where they can.
    loops = [np.roll(loop[:-1], -int(np.lexsort((loop[:-1, 1], np.abs(loop[:-1, 0])))[0]), axis=0) for loop in loops]
    if halved and all(loop[0, 0] == 0 == loop[-1, 0] or (loop[:, 0] == 0).sum() == 1 for loop in loops):
        return np.concatenate(
            [np.empty((0, 2)), *(loop if loop[-1, 0] == 0 else np.vstack([loop, loop[:1]]) for loop in loops)]
        )
    starts = [loop[:1] for loop in loops]
    return np.concatenate([np.empty((0, 2)), *(np.vstack([loop, loop[:1]]) for loop in loops), *starts[-2::-1]])
