"""A body plan in plain letters, for a terminal."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import station_segments

_COLUMNS, _ROWS = 75, 19
_STATIONS = (0.02, 0.1, 0.2, 0.49, 0.51, 0.8, 0.9, 0.97)  # of the length
_TALL = 2.0  # a letter's height, in widths
_STROKES = "-/|\\"


def text_plan(mesh: Mesh) -> list[str]:
    """To scale, with the afterbody on the left of the hull's middle and the forebody on the right."""
    (aft, starboard, keel), (fore, port, top) = mesh.bounds
    step = max((port - starboard) / (_COLUMNS - 1), (top - keel) / (_ROWS - 1) / _TALL)
    middle, half = (port + starboard) / 2, round((port - starboard) / 2 / step)
    page = np.full((round((top - keel) / step / _TALL) + 1, 2 * half + 1), " ")
    for share in _STATIONS:
        edges = (station_segments(mesh, aft + share * (fore - aft)) - [middle, keel]) / [step, step * _TALL]
        _draw(page, edges, half, 1 if share > 0.5 else -1)
    page[page[:, half] == " ", half] = ":"
    return ["".join(row).rstrip() for row in page[::-1]]


def _draw(page: "np.typing.NDArray[np.str_]", edges: Floats, half: int, side: int) -> None:
    for start, end in edges:
        across, up = end - start
        stroke = _STROKES[round(np.arctan2(up * _TALL, across) / (np.pi / 4)) % 4]
        points = np.rint(np.linspace(start, end, int(2 * max(abs(across), abs(up))) + 2)).astype(int)
        points = points[side * points[:, 0] >= 0]
        page[points[:, 1].clip(0, len(page) - 1), (half + points[:, 0]).clip(0, 2 * half)] = stroke
