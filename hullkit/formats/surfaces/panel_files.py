"""What the panel files of diffraction programs share: four corners a panel, and z = 0 on the waterline."""

import re

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.formats.components import Triangles
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.polygons import triangulated
from hullkit.geometry.panels import water_axes, wet_part, wetted_panels
from hullkit.notes import Note

_PANELS = 3000


def fortran_words(text: str) -> list[str]:
    return re.sub(r"(?<=[\d.])d(?=[-+\d])", "e", text.lower()).replace(",", " ").split()


def panel_triangles(panels: Floats, mirrors: tuple[bool, bool], unit: float | None, source: str) -> Triangles:
    """The whole body, from panels (n, 4, 3) and whether they are mirrored about x = 0 and about y = 0."""
    if not (np.abs(panels) < 1e9).all():
        raise InputError("a corner is not a usable number. Correct it.", source)
    grain, z, count = 1e-6 * np.ptp(panels), panels[..., 2], len(panels)
    if -z.min() > 0.25 * np.ptp(z):  # then panels at z = 0 are a lid on the free surface, and no bottom
        panels = panels[(np.abs(z) > grain).any(axis=1)]
    for axis in np.flatnonzero(mirrors):
        panels[np.abs(panels[..., axis]) <= grain, axis] = 0.0
        panels = panels[panels[..., axis].any(axis=1)]
        panels = np.concatenate([panels, panels[:, ::-1] * np.where(np.arange(3) == axis, -1, 1)])
    vertices, faces = triangulated(panels.reshape(-1, 3), np.arange(4 * len(panels)).reshape(-1, 4))
    if not len(faces):
        raise InputError("no panel has any area. Check the file.", source)
    notes = (no_freeboard(source, "panels"),) if z.max() <= 100 * grain else ()
    afloat = 0.0 if z.min() < -0.02 * np.ptp(z) and z.max() > grain else None
    return Triangles(vertices, faces, unit, notes, "+z", waterline=afloat, what=f"{count:,} panels")


def no_freeboard(source: str, what: str) -> Note:
    return Note(
        f"these {what} stop at the waterline, so the hull has no freeboard. Its figures upright hold; its "
        "GZ and KN are not the ship's.",
        source,
    )


def design_panels(hull: Hull) -> tuple[Floats, bool, list[Note]]:
    """Anticlockwise seen from the water; whether they are the port side alone; and notes of what they leave out."""
    if hull.draft is None:
        raise InputError("panels cover the wetted surface, so they need a waterline. Give `draft`.", hull.place)
    panels, halved = wetted_panels(hull, hull.draft, 0.0, _PANELS)
    vertices, faces = triangulated(panels.reshape(-1, 3), np.arange(4 * len(panels)).reshape(-1, 4))
    volume = (1 + halved) * np.linalg.det(vertices[faces]).sum() / 6
    change = volume / wet_part(hull.mesh, water_axes(hull, hull.draft, 0.0), hull.place).volume - 1
    note = Note(
        f"in the panel file z = 0 is the waterline, at a draft of {hull.draft:g} m. It holds nothing "
        f"above that{', and no appendages' if hull.moulded is not hull else ''}. "
        f"Its volume differs by {100 * change:+z.2f} %.",
        hull.place,
    )
    return panels, halved, [note]
