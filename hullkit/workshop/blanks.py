"""A piece laid flat: its outline, its strain and its bending. It is seen from inside the hull, where it is marked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.geometry.meshes.topology import Sides
from hullkit.workshop.flattening import flattened, gradients
from hullkit.workshop.pieces import Piece

_TELLING = 0.004  # of a plate: a peak of strain or bending over less than this is the mesh's own, or a sliver's
_FOLDED = np.cos(np.radians(18))


@dataclass(frozen=True, eq=False)
class Blank:
    piece: Piece  # on the hull's lines
    formed: Floats  # (n, 3): at the middle of its thickness
    flat: Floats  # (n, 2): from its box's corner, and narrowest in the second
    strains: Floats  # (m, 2)
    folded: bool

    @classmethod
    def of(cls, piece: Piece, offset: float) -> "Blank":
        """`offset` is how far outside the lines the middle of its thickness is."""
        formed = piece.points + offset * piece.normals
        flat = flattened(formed, piece.faces[:, ::-1])
        points = flat.points @ np.array([1, 1j])
        hull = shapely.get_coordinates(shapely.MultiPoint(flat.points[piece.rim[:, 0]]).convex_hull) @ np.array([1, 1j])
        ways = np.exp(-1j * np.angle(np.diff(hull)))
        boxes = np.ptp((ways[:, None] * hull).imag, axis=1) + 0.02 * np.ptp((ways[:, None] * hull).real, axis=1)
        points = points * ways[boxes.argmin()]
        forward, up = (_rising(points, piece, axis) for axis in (0, 2))
        points = points * (1 if forward.real + 0.5 * up.imag >= 0 else -1)
        corners = np.column_stack([points.real, points.imag])
        return cls(piece, formed, corners - corners.min(axis=0), flat.strains, flat.folded > 1e-3)

    def mirrored(self) -> "Blank":
        """Its twin on the other side, also seen from inside."""
        flat = self.flat * [1, -1] + [0, self.size[1]]
        return Blank(self.piece.mirrored(), self.formed * [1, -1, 1], flat, self.strains, self.folded)

    @property
    def size(self) -> Floats:
        return np.asarray(self.flat.max(axis=0))

    @cached_property
    def outline(self) -> shapely.Polygon:
        lines = shapely.multilinestrings(shapely.linestrings(self.flat[self.piece.rim]))
        parts = shapely.get_parts(shapely.build_area(shapely.node(lines)))
        whole = max(parts, key=lambda part: part.area) if len(parts) else shapely.MultiPoint(self.flat).convex_hull
        return shapely.orient_polygons(whole.simplify(1e-5))

    @property
    def area(self) -> float:
        a, b, c = self.formed[self.piece.faces.T]
        return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)

    @property
    def fold(self) -> Floats | None:
        """A place where two of its faces meet at a knuckle's angle, if there is one."""
        piece = self.piece
        a, b, c = piece.points[piece.faces.T]
        normals, pairs = np.cross(b - a, c - a), Sides.of(piece.faces).pairs // 3
        pairs = pairs[piece.areas[pairs].min(axis=1) > 1e-6 * piece.area]
        cosines = (normals[pairs[:, 0]] * normals[pairs[:, 1]]).sum(axis=1) / (4 * piece.areas[pairs].prod(axis=1))
        if cosines.min(initial=1.0) > _FOLDED:
            return None
        return np.asarray(piece.points[np.intersect1d(*piece.faces[pairs[cosines.argmin()]])].mean(axis=0))

    def direction(self, axis: int) -> complex:
        """In which a coordinate of the hull rises, on the flat; short if it hardly does."""
        return _rising(self.flat @ np.array([1, 1j]), self.piece, axis)

    def peak(self, values: Floats) -> tuple[float, Floats]:
        """The greatest of a figure on its faces, and where that is on the hull."""
        order = np.argsort(-values)
        face = order[np.searchsorted(np.cumsum(self.piece.areas[order]), _TELLING * self.piece.area)]
        return float(values[face]), self.piece.points[self.piece.faces[face]].mean(axis=0)

    @cached_property
    def bending(self) -> tuple[Floats, Floats]:
        """On each face, the greater curvature, positive if it is hollow inside; and the angle of its axis on the
        flat."""
        along, across, _ = gradients(self.formed, self.piece.faces[:, ::-1])
        axes = np.stack([along @ self.formed, across @ self.formed], axis=1)
        shape = np.stack([along @ self.piece.normals, across @ self.piece.normals], axis=1) @ axes.swapaxes(1, 2)
        curvatures, ways = np.linalg.eigh((shape + shape.swapaxes(1, 2)) / 2)
        most, rows = np.abs(curvatures).argmax(axis=1), np.arange(len(shape))
        level, flat = ways[rows, :, 1 - most], self.flat @ np.array([1, 1j])
        return curvatures[rows, most], np.angle(level[:, 0] * (along @ flat) + level[:, 1] * (across @ flat))


def _rising(flat: "np.typing.NDArray[np.complex128]", piece: Piece, axis: int) -> complex:
    design = np.column_stack([flat.real, flat.imag, np.ones(len(flat))])
    slope = np.linalg.lstsq(design, piece.points[:, axis], rcond=None)[0]
    return complex(slope[0], slope[1])
