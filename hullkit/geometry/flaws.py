"""What was wrong with a hull as it was read, and where."""

from dataclasses import dataclass, field

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import GeometryError
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.notes import Note


@dataclass(frozen=True, eq=False)
class Flaw:
    message: Note
    points: Floats = field(default_factory=lambda: np.empty((0, 3)))  # (k, 3), in hull axes


class UnsoundMeshError(GeometryError):
    """A refusal that keeps the mesh and the repairs so far, for `check` to show."""

    def __init__(self, flaw: Flaw, mesh: Mesh, repairs: tuple[Flaw, ...] = ()) -> None:
        super().__init__(flaw.message.text, flaw.message.place)
        self.points, self.mesh, self.repairs = flaw.points, mesh, repairs

    @property
    def flaw(self) -> Flaw:
        return Flaw(self.note, self.points)

    def __reduce__(self) -> tuple[type, tuple[Flaw, Mesh, tuple[Flaw, ...]]]:
        return type(self), (self.flaw, self.mesh, self.repairs)


def position(point: Floats) -> str:
    return ", ".join(f"{axis} = {round(value, 3):z.6g}" for axis, value in zip("xyz", point.tolist(), strict=True))


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"
