"""The wetted sections of a hull as PDStrip's geomet.out."""

from pathlib import Path

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry, centred, section_loops
from hullkit.geometry.panels import water_axes, wet_part
from hullkit.notes import Note

_SECTIONS, _POINTS = 61, 48  # PDStrip takes 100 of each


def write_pdstrip(hull: Hull, path: Path) -> list[Note]:
    if hull.draft is None:
        raise InputError("PDStrip takes the wetted sections, so it needs a waterline. Give `draft`.", hull.place)
    wet = wet_part(hull.moulded.mesh, water_axes(hull, hull.draft, 0.0), hull.place)
    aft, fore = wet.bounds[:, 0]
    even = np.linspace(1e-3, 1 - 1e-3, _SECTIONS)
    x = aft + (fore - aft) * (even - 0.08 * np.sin(2 * np.pi * even))  # closer at the ends
    sections = [(at, arcs) for at in x.tolist() if (arcs := _arcs(wet, at, halved=False))]
    halved = centred(wet) is wet and asymmetry(wet) < 2e-3 and all(len(arcs) == 1 for _, arcs in sections)
    lines = [f"{len(sections)} {'T' if halved else 'F'} {hull.draft:.5f}"]
    for at, whole in sections:
        arcs = _arcs(wet, at, halved=True) if halved else whole
        points = np.concatenate(arcs) + np.array([0.0, hull.draft])
        gaps = np.cumsum(list(map(len, arcs)))[:-1].tolist()  # each is after the point of its number
        lines.append(" ".join(map(str, [f"{at - hull.midship:z.5f}", len(points), len(gaps), *gaps])))
        lines += [" ".join(f"{value:z.5f}" for value in axis) for axis in points.T.tolist()]
    path.write_text("\n".join([*lines, ""]), encoding="ascii")
    return [
        Note(
            f"in the PDStrip file x = 0 is amidships. It holds nothing above the draft of {hull.draft:g} m"
            f"{', and no appendages' if hull.moulded is not hull else ''}.",
            hull.place,
        )
    ]


def _arcs(wet: Mesh, x: float, *, halved: bool) -> list[Floats]:
    """From starboard to port, one for each hull. A bulb and the stem above it are one."""
    grain, arcs = 1e-6 * wet.size, list[Floats]()
    loops = [loop[:-1] for loop in section_loops(wet, x, halved=halved) if shapely.LinearRing(loop).is_ccw]
    for ring in loops:
        if halved:
            ring = np.roll(ring, -int(np.lexsort((ring[:, 1], ring[:, 0]))[0]), axis=0)
        else:
            ring = np.roll(ring, -int(np.lexsort((ring[:, 0], -(ring[:, 1] / grain).round()))[0]), axis=0)
        afloat = np.flatnonzero(ring[1:, 1] > -grain)
        arcs.append(ring[: afloat[0] + 2] if len(afloat) else ring if halved else np.vstack([ring, ring[:1]]))
    if halved or (len(arcs) > 1 and all(arc[:, 0].min() < 0 < arc[:, 0].max() for arc in arcs)):
        if not halved:
            port = np.concatenate(_arcs(wet, x, halved=True))
            return [np.vstack([port[:0:-1] * [-1, 1], port])]
        arcs = [np.concatenate(arcs)] if arcs else []
    return [_evened(arc) for arc in sorted(arcs, key=lambda arc: arc[:, 0].mean())]


def _evened(arc: Floats) -> Floats:
    """With no long chord, which would be one long panel; and not too many points."""
    line = shapely.LineString(arc)
    tolerance = 1e-4 * line.length
    while len(line.coords) > _POINTS / 2:
        line, tolerance = shapely.LineString(arc).simplify(tolerance), 1.3 * tolerance
    return np.asarray(shapely.get_coordinates(line.segmentize(2 * line.length / _POINTS)))
