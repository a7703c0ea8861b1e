"""The lines of the lines plan, in three dimensions."""

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.drawings import lines_plan as layers
from hullkit.drawings.lines import Lines, hull_lines, on_centreplane, other_side
from hullkit.drawings.sheet import Layer
from hullkit.geometry.hull import Hull


def wireframe(hull: Hull) -> list[tuple[Floats, Layer]]:
    single = hull.single
    moved = on_centreplane(single)
    middle = moved.mesh

    def thinned(line: Floats) -> Floats:
        return np.asarray(shapely.get_coordinates(shapely.LineString(line).simplify(min(3e-5 * middle.size, 5e-5))))

    def side(lines: Lines) -> list[tuple[Floats, Layer]]:
        own = [(line, layers.DECK) for line in lines.deck_edge] + [(line, layers.KNUCKLES) for line in lines.knuckles]
        for axis, curves, layer in (
            (0, lines.sections, layers.STATIONS),
            (1, lines.buttocks, layers.BUTTOCKS),
            (2, lines.waterlines, layers.WATERLINES),
        ):
            own += [
                (np.insert(line, axis, at, axis=1), layer)
                for at, curve in curves.items()
                for line in map(thinned, curve)
            ]
        return own

    lines, mirror = hull_lines(moved), other_side(moved)
    port = side(lines)
    whole = [*port, *((line * [1, -1, 1], layer) for line, layer in (side(hull_lines(mirror)) if mirror else port))]
    whole += [(np.insert(line, 1, 0.0, axis=1), layers.PROFILE) for line in lines.profile]
    shift = single.bounds[0, 1] - middle.bounds[0, 1]
    y, ways = (shift + hull.catamaran.spacing / 2, (1, -1)) if hull.catamaran else (shift, (1,))
    return [((line + np.array([0.0, y, 0.0])) * [1, way, 1], layer) for way in ways for line, layer in whole]
