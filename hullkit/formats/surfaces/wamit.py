"""WAMIT panel files (.gdf): a title, ULEN and GRAV, ISX and ISY, a count, and four corners for each panel."""

import re
from pathlib import Path

import numpy as np

from hullkit.arrays import Floats, Ints
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import Triangles
from hullkit.formats.text import decoded
from hullkit.geometry.hull import Hull
from hullkit.geometry.panels import wetted_panels
from hullkit.units import GRAVITY, METRES_PER_UNIT

_GRAVITY = {"m": 9.81, "ft": 32.17, "cm": 981.0, "in": 386.1, "mm": 9810.0}


def read_wamit(data: bytes, suffix: str, source: str, *_: object) -> Triangles:
    vertices, faces, unit = wamit_panels(decoded(data, source)[0], source)
    if not len(faces):
        raise InputError(f"{source}: no panel has any area. Check the file.")
    note = (
        f"{source}: these panels stop at the waterline, so the hull has no freeboard. Its figures upright hold; its "
        "GZ and KN are not the ship's."
    )
    wetted = bool(vertices[:, 2].max() <= 1e-4 * np.ptp(vertices))
    return Triangles(vertices, faces, METRES_PER_UNIT[unit] if unit else None, (note,) * wetted)


def write_wamit(hull: Hull, path: Path) -> list[str]:
    if hull.draft is None:
        raise InputError(f"{hull.place}: panels cover the wetted surface, so they need a waterline. Give `draft`.")
    path.write_text(wamit_text(hull.name, *wetted_panels(hull, hull.draft, 0.0, 3000)), encoding="ascii")
    return [f"{hull.place}: in the panel file z = 0 is the waterline, at a draft of {hull.draft:g} m."]


def wamit_panels(text: str, source: str) -> tuple[Floats, Ints, str | None]:
    """The whole body's triangles, and the unit that its GRAV implies. Panels that lie in the free surface are left
    out."""
    lines = text.split("\n", 4)
    try:
        (_, gravity), planes, (count,) = (
            [float(word) for word in _words(line)[:wanted]] for line, wanted in zip(lines[1:4], (2, 2, 1), strict=True)
        )
        about_x, about_y = planes
        if not {about_x, about_y} <= {0, 1} or not count >= 1 or count % 1:
            raise ValueError
    except ValueError:
        raise InputError(
            f"{source}: lines 2 to 4 should give ULEN and GRAV, ISX and ISY (0 or 1), and the count of panels. Check "
            "them."
        ) from None
    limits.check_triangles(int(2 * count * (1 + about_x) * (1 + about_y)), source)
    words = _words(lines[4] if len(lines) > 4 else "")
    if len(words) < 12 * count or (len(words) > 12 * count + 11 and re.fullmatch(r"[-+\d.e]+", words[int(12 * count)])):
        raise InputError(
            f"{source}: {count:.0f} panels need {12 * count:.0f} numbers, and there are {len(words)}. "
            "Check that the file is whole, and of low-order panels."
        )
    try:
        panels = np.array(words[: int(12 * count)], dtype=float).reshape(-1, 4, 3)
    except ValueError as error:
        raise InputError(f"{source}: a corner is not a number ({str(error)[:80]}). Correct it.") from None
    if not (np.abs(panels) < 1e9).all():
        raise InputError(f"{source}: a corner is not a usable number. Correct it.")
    lid = (np.abs(panels[..., 2]) <= 1e-6 * np.ptp(panels)).all(axis=1)
    panels = panels if lid.all() else panels[~lid]
    for axis, mirrored in enumerate((about_x, about_y)):
        if mirrored:
            panels[np.abs(panels[..., axis]) <= 1e-6 * np.ptp(panels), axis] = 0.0
            panels = np.concatenate([panels, panels[:, ::-1] * np.where(np.arange(3) == axis, -1, 1)])
    corners = np.arange(4 * len(panels)).reshape(-1, 4)
    faces = np.concatenate([corners[:, [0, 1, 2]], corners[:, [0, 2, 3]]])
    vertices = panels.reshape(-1, 3)
    # A triangular panel repeats a corner.
    faces = faces[(vertices[faces] != vertices[faces[:, [1, 2, 0]]]).any(axis=2).all(axis=1)]
    return vertices, faces, next((unit for unit, value in _GRAVITY.items() if abs(gravity / value - 1) < 0.03), None)


def _words(text: str) -> list[str]:
    return re.sub(r"(?<=[\d.])d(?=[-+\d])", "e", text.lower()).replace(",", " ").split()


def wamit_text(name: str, panels: Floats, halved: bool) -> str:
    """Panels (n, 4, 3), anticlockwise seen from the water, with z = 0 on its surface; `halved` for the port side."""
    title = "".join(filter(str.isprintable, name.encode("ascii", "ignore").decode()))[:72].strip() or "Hull"
    lines = [title, f"1.0 {GRAVITY}  ULEN GRAV", f"0 {int(halved)}  ISX ISY", str(len(panels))]
    return "\n".join([*lines, *(f"{x:z.6f} {y:z.6f} {z:z.6f}" for x, y, z in panels.reshape(-1, 3).tolist()), ""])
