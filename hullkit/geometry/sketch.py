"""A small picture of a hull, for a notebook."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import plane_segments, station_segments

_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_WIDTH, _GAP = 720, 12  # pixels


def _views(mesh: Mesh) -> tuple[Floats, Floats, Floats]:
    """The segments of her buttocks, her waterlines and her sections, with the fore body on the right."""
    (aft, _, keel), (fore, side, top) = mesh.bounds.tolist()
    shares = np.linspace(0.001, 0.999, 21).tolist()
    buttocks = [plane_segments(mesh, _X, _Z, (0.0, share * side, 0.0)) for share in shares[:-1:3]]
    waterlines = [plane_segments(mesh, _X, _Y, (0.0, 0.0, keel + share * (top - keel))) for share in shares[1::2]]
    sections = [station_segments(mesh, aft + share * (fore - aft)) for share in shares]
    halves = [
        segments[(segments[..., 0].sum(axis=1) > 0) == (share > 0.5)]
        for share, segments in zip(shares, sections, strict=True)
    ]
    return np.concatenate(buttocks), np.concatenate(waterlines), np.concatenate(halves)


def _path(segments: Floats, colour: str) -> str:
    course = ("M%.1f,%.1fL%.1f,%.1f" * len(segments)) % tuple(segments.ravel().tolist())
    return f'<path d="{course}" stroke="{colour}" stroke-width="0.6"/>'


def sketch_svg(mesh: Mesh, draft: float | None) -> str:
    """Her profile and her body plan, over her plan."""
    (aft, starboard, _), (_, port, top) = mesh.bounds.tolist()
    length, breadth, depth = np.ptp(mesh.bounds, axis=0).tolist()
    scale = (_WIDTH - 3 * _GAP) / (length + breadth)
    corners = [(aft, top), (aft, port), (starboard, top)]
    places = [(_GAP, _GAP), (_GAP, 2 * _GAP + depth * scale), (2 * _GAP + length * scale, _GAP)]
    paths = [
        _path((view - corner) * (scale, -scale) + place, "#1b3a5c")
        for view, corner, place in zip(_views(mesh), corners, places, strict=True)
    ]
    if draft is not None:
        level = _GAP + (top - draft) * scale
        paths.append(_path(np.array([[(0, level), (_WIDTH, level)]]), "#2a8fd4"))
    height = round(3 * _GAP + (depth + breadth) * scale)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" viewBox="0 0 {_WIDTH} {height}">'
        f'<rect width="100%" height="100%" fill="white"/>{"".join(paths)}</svg>'
    )
