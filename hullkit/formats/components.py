"""What a reader of a hull file gives: sections to be lofted, or triangles to be repaired."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from hullkit.arrays import Floats, Ints
from hullkit.geometry.offsets import Offsets


@dataclass(frozen=True, eq=False)
class Component:
    """A component of the hull, as a symmetric body about each of its `centres`."""

    offsets: Offsets
    centres: tuple[float, ...] = (0.0,)  # y
    deducted: bool = False


class Triangles(NamedTuple):
    """In the file's own axes and numbers."""

    vertices: Floats
    faces: Ints
    unit: float | None = None  # in metres, where the file declares it
    notes: tuple[str, ...] = ()
    up: str | None = None  # where the format or the shape says which way that is
    cad: Any = None  # the OpenCASCADE shape that they were taken from, in millimetres
