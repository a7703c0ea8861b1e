"""A hull as sections, for other programs and for reading back."""

import csv
import io

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.formats.ghs import ghs_text
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry, centred, section_loops, telling_stations
from hullkit.lofting.mesh_offsets import mesh_offsets
from hullkit.lofting.resampling import offsets_of

_MOST_GHS_POINTS = 250


def offsets_csv(hull: Hull) -> tuple[str, list[str]]:
    """The points layout, and notes of what it leaves out, which also head the file."""
    notes = []
    single = hull.demihull or hull
    if hull.catamaran:
        notes.append("These offsets are of one demihull. Read them back with the same [hull.catamaran] table.")
    elif hull.wells:
        notes.append("These offsets are of the hull without its wells.")
    offsets = offsets_of(hull.surface) if hull.surface else mesh_offsets(centred(single.mesh), hull.place)
    if offsets:
        headings = ("x", "y", "z", "knuckle")
        rows = [
            (section.x, *point, knuckle)
            for section in offsets.sections
            for point, knuckle in zip(section.points, section.knuckles, strict=True)
        ]
    else:
        notes.append(
            "Half-breadths cannot describe this hull, so each section is given as closed loops. They do not read back."
        )
        headings = ("x", "y", "z", "loop")
        loops = [
            (x, loop) for x in telling_stations(single.mesh) for loop in section_loops(single.mesh, x, halved=False)
        ]
        rows = [(x, *point, number) for number, (x, loop) in enumerate(loops, 1) for point in loop]
    text = io.StringIO()
    text.writelines(f"# {note}\n" for note in notes)
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(headings)
    writer.writerows([*(f"{round(value, 7):z.12g}" for value in row[:3]), int(row[3])] for row in rows)
    return text.getvalue(), notes


def ghs_file(hull: Hull) -> str:
    mesh = hull.mesh
    halved = centred(mesh) is mesh and asymmetry(mesh) < 1e-3
    sections = [(x, _one_loop(mesh, x, halved)) for x in telling_stations(mesh).tolist()]
    return ghs_text(hull.name, [(x, loop) for x, loop in sections if len(loop)], halved)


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
