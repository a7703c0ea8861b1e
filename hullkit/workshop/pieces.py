"""A piece of a surface, as triangles that can be cut along the zeros of any function."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullkit.arrays import Floats, Ints
from hullkit.geometry.meshes.topology import Sides, components

X, Y, Z, SHARE = 0, 1, 2, 6  # columns of a piece's values


@dataclass(frozen=True, eq=False)
class Piece:
    values: Floats  # (n, 7): each vertex's x, y and z; its outward normal; and its share of the way up its panel
    faces: Ints  # anticlockwise seen from outside

    @classmethod
    def of(cls, points: Floats, faces: Ints, normals: Floats | None = None) -> "Piece":
        """Without normals, each is the mean of its faces' by their angles."""
        if normals is None:
            sides = points[faces[:, [1, 2, 0]]] - points[faces]
            own = np.cross(sides[:, 0], sides[:, 1])
            doubled = np.linalg.norm(own, axis=1, keepdims=True)
            angles = np.arctan2(doubled, -(sides * sides[:, [2, 0, 1]]).sum(axis=2))
            normals = np.zeros_like(points)
            np.add.at(normals, faces, angles[..., None] * (own / np.maximum(doubled, 1e-300))[:, None])
        normals = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        return cls(np.column_stack([points, normals, np.zeros(len(points))]), faces).only(slice(None))

    @property
    def points(self) -> Floats:
        return self.values[:, :3]

    @property
    def normals(self) -> Floats:
        return self.values[:, 3:6]

    @cached_property
    def areas(self) -> Floats:
        a, b, c = self.points[self.faces.T]
        return np.asarray(np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2)

    @property
    def area(self) -> float:
        return float(self.areas.sum())

    @property
    def centre(self) -> Floats:
        return np.asarray(np.average(self.points[self.faces].mean(axis=1), axis=0, weights=self.areas))

    @cached_property
    def rim(self) -> Ints:
        """Its free edges (k, 2), each as its face runs."""
        sides = Sides.of(self.faces)
        return np.asarray(np.column_stack([sides.start, sides.end])[sides.sharing == 1])

    def only(self, faces: "np.typing.NDArray[np.bool_] | slice") -> "Piece":
        used, numbers = np.unique(self.faces[faces], return_inverse=True)
        return Piece(self.values[used], numbers.reshape(-1, 3))

    def mirrored(self) -> "Piece":
        return Piece(self.values * [1, -1, 1, 1, -1, 1, 1], self.faces[:, ::-1])

    def parts(self, least: float = 0.0) -> Iterator["Piece"]:
        """Those that hang together, and have more than the `least` area."""
        group = components(Sides.of(self.faces).pairs // 3, len(self.faces))
        areas = np.bincount(group, self.areas)
        return (self.only(group == number) for number in np.flatnonzero(areas > least))

    def above(self, heights: Floats) -> "Piece":
        """The part where a function, given at the vertices, is not negative."""
        heights = np.where(np.abs(heights) <= 1e-7 * np.ptp(heights) + 1e-12, 0.0, heights)
        own = heights[self.faces]
        whole, crossed = own.min(axis=1) >= 0, (own.min(axis=1) < 0) & (own.max(axis=1) > 0)
        faces, inside = self.faces[crossed], own[crossed] > 0
        lone = inside.sum(axis=1) == 1
        first = np.where(lone, inside.argmax(axis=1), inside.argmin(axis=1))  # the corner that is unlike the others
        a, b, c = np.take_along_axis(faces, (first[:, None] + np.arange(3)) % 3, axis=1).T
        ends, number = np.unique(np.sort(np.column_stack([a, b, a, c]).reshape(-1, 2)), axis=0, return_inverse=True)
        low, high = heights[ends.T]
        share = (low / (low - high))[:, None]
        added = np.where(low == 0, ends[:, 0], np.where(high == 0, ends[:, 1], len(heights) + np.arange(len(ends))))
        ab, ac = added[number].reshape(-1, 2).T
        cut = [
            np.column_stack([a, ab, ac])[lone],
            np.column_stack([ab, b, c])[~lone],
            np.column_stack([ab, c, ac])[~lone],
        ]
        values = np.vstack([self.values, (1 - share) * self.values[ends[:, 0]] + share * self.values[ends[:, 1]]])
        return Piece(values, np.concatenate([self.faces[whole], *cut])).only(slice(None))

    def between(self, column: int, low: float, high: float) -> "Piece":
        piece = self.above(self.values[:, column] - low) if len(self.faces) else self
        return piece.above(high - piece.values[:, column]) if len(piece.faces) else piece

    def level(self, heights: Floats, carried: Floats) -> Floats:
        """The segments (k, 2, m) on which a function is zero, in the values (n, m) that are `carried` by the
        vertices."""
        heights = heights + 1e-11
        above = heights[self.faces] > 0
        crossed = above.any(axis=1) & ~above.all(axis=1)
        edges = np.stack([self.faces[crossed], self.faces[crossed][:, [1, 2, 0]]], axis=-1)
        edges = np.sort(edges[above[crossed] != above[crossed][:, [1, 2, 0]]])
        low, high = heights[edges.T]
        share = (low / (low - high))[:, None]
        return np.asarray((1 - share) * carried[edges[:, 0]] + share * carried[edges[:, 1]]).reshape(
            -1, 2, carried.shape[1]
        )


def joined_pieces(pieces: list[Piece]) -> Piece:
    """As one, with their common vertices shared."""
    starts = np.cumsum([0, *(len(each.values) for each in pieces)])
    values = np.concatenate([each.values for each in pieces])
    faces = np.concatenate([each.faces + start for each, start in zip(pieces, starts, strict=False)])
    _, first, number = np.unique(values[:, :3].round(8) + 0.0, axis=0, return_index=True, return_inverse=True)
    faces = number.ravel()[faces]
    return Piece(values[first], faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]).only(slice(None))


def flat_piece(shape: shapely.Geometry, axis: int, at: float) -> Piece:
    """Of an outline in the other two coordinates. It is marked on its forward or its upper face."""
    triangles = shapely.orient_polygons(
        shapely.get_parts(shapely.constrained_delaunay_triangles(shape)), exterior_cw=True
    )
    corners, faces = np.unique(
        shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2), axis=0, return_inverse=True
    )
    return Piece.of(np.insert(corners, axis, at, axis=1), faces.reshape(-1, 3))


def chained(segments: Floats) -> list[Floats]:
    """Segments (k, 2, 2) joined into lines."""
    if not len(segments):
        return []
    merged = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(segments.round(9))))
    return [shapely.get_coordinates(part) for part in shapely.get_parts(merged)]
