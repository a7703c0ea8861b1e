"""Where each space lies, stretch by stretch along the ship: what a damage of a given extent can open."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.geometry.meshes.mesh import mesh_of
from hullkit.geometry.meshes.slicing import plane_segments
from hullkit.vessel.ship import Ship
from hullkit.vessel.spaces import Space, without

_SLIVER = 1e-4  # of the length: ends that are nearer are one bulkhead
_LAYER = 0.02  # of the breadth: a longitudinal bulkhead that is nearer the last gives no layer of its own
_THICKEST_LAYER = 0.5  # m
_SLOPES = np.tan(np.radians(np.arange(-30, 31)))  # in plan, of the planes that are tried against a bulkhead
_SAMPLES = 21  # of the waterline, in each stretch


def floodable_spaces(ship: Ship, way: int) -> list[Space]:
    """As a damage from port (1) or starboard (-1) finds them."""
    rooms = [space.near_parts.get(way, space) for space in ship.compartments]
    return [space for space in (*rooms, *ship.tanks, *ship.unnamed) if space in ship.wholly_floodable[1]]


def limits_of(ship: Ship, spaces: Iterable[Space]) -> Floats:
    """The two ends of the ship, and each x between at which one of the spaces is stated to end."""
    everything = np.array([space.bounds[:, 0] for space in (*ship.compartments, *ship.tanks, *ship.unnamed)])
    (aft, fore), sliver = (everything.min(), everything.max()), _SLIVER * ship.hull.lpp
    ends = []
    for space in spaces:
        stated = [x for prism in space.prisms for x in prism.solid.bounding_box()[0::3]]
        ends += [x for x in stated if np.abs(space.bounds[:, 0] - x).min() < sliver]
    limits = [aft]
    for x in sorted(ends):
        if limits[-1] + 3 * sliver < x < fore - 3 * sliver:
            limits.append(x)
    return np.array([*limits, fore])


def _clipped(edges: Floats, aft: float, fore: float) -> Floats:
    """The ends (n, 3) of what lies between two x of some edges (m, 2, 3), whose aft ends are first."""
    start, end = edges[(edges[:, 1, 0] > aft) & (edges[:, 0, 0] < fore)].transpose(1, 0, 2)
    run = np.maximum(end[:, :1] - start[:, :1], 1e-12)
    return np.vstack(
        [start + np.clip((x - start[:, :1]) / run, 0, 1) * (end - start) for x in (aft, fore)] + [end[end[:, 0] < fore]]
    )


def _edges(triangles: Floats) -> Floats:
    """Each of a closed mesh that does not run aft, so that most are there once."""
    edges = triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2, 3)
    return np.asarray(edges[edges[:, 0, 0] <= edges[:, 1, 0]])


@dataclass(frozen=True, eq=False)
class Layout:
    """Arrays are by space, then by stretch. Where a space is absent, its least is +inf and its greatest -inf."""

    ship: Ship
    limits: Floats
    way: int  # the side from which it is seen: 1 for port
    draft: float  # at which penetrations are measured
    below: float | None = None  # a height over which nothing counts

    @cached_property
    def spaces(self) -> list[Space]:
        return floodable_spaces(self.ship, self.way)

    @cached_property
    def _pieces(self) -> Mapping[tuple[int, int], Floats]:
        """The corners of each space in each stretch."""
        (tree, roots), sliver, pieces = self.ship.wholly_floodable, _SLIVER * self.ship.hull.lpp, {}
        for number, space in enumerate(self.spaces):
            if self.below is None:
                edges = _edges(tree.triangles[slice(*tree.links[roots[space], :2])] + tree.origin)
            elif space.bounds[0, 2] < self.below - sliver:
                solid = without(space, self.ship.tanks_in.get(space, ())).trim_by_plane((0, 0, -1), sliver - self.below)
                mesh = mesh_of(solid)
                edges = _edges(mesh.vertices[mesh.faces])
            else:
                continue
            for stretch, (aft, fore) in enumerate(pairwise(self.limits.tolist())):
                if (
                    aft < space.bounds[1, 0]
                    and space.bounds[0, 0] < fore
                    and len(points := _clipped(edges, aft + sliver, fore - sliver))
                ):
                    pieces[number, stretch] = points
        return pieces

    @cached_property
    def _waterline(self) -> tuple[Floats, Floats]:
        """By stretch: some x, and how far the shell is to this side there."""
        x = np.linspace(self.limits[:-1], self.limits[1:], _SAMPLES, axis=1)
        inside = np.clip(x, x[:, :1] + 1e-6, x[:, -1:] - 1e-6).reshape(-1, 1)
        edges = plane_segments(self.ship.hull.moulded.mesh, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, self.draft))
        (x0, y0), (x1, y1) = edges[edges[:, 0, 0] != edges[:, 1, 0]].transpose(1, 2, 0)
        share = (inside - x0) / (x1 - x0)
        out = np.where((share >= 0) & (share <= 1), self.way * (y0 + share * (y1 - y0)), 0.0)
        return x, out.max(axis=1).reshape(x.shape)

    @cached_property
    def breadth(self) -> float:
        return self.ship.breadth_below(self.draft)

    @cached_property
    def _extents(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The least and the greatest of x, y and z; the least depth from the shell; and the outermost reach, measured
        square to the centreline from a line of each slope."""
        shape, (x, shell) = (len(self.spaces), len(self.limits) - 1), self._waterline
        least, greatest = np.full((*shape, 3), np.inf), np.full((*shape, 3), -np.inf)
        depth, reach = np.full(shape, np.inf), np.full((*shape, len(_SLOPES)), -np.inf)
        for at, points in self._pieces.items():
            along, out = points[:, 0], self.way * points[:, 1]
            least[at], greatest[at] = points.min(axis=0), points.max(axis=0)
            depth[at] = max(0.0, (np.interp(along, x[at[1]], shell[at[1]]) - out).min())
            reach[at] = (out[:, None] - along[:, None] * _SLOPES).max(axis=0) if depth[at] else np.inf
        return least, greatest, depth, reach

    def within(self, first: int, last: int) -> tuple[Floats, Floats, Floats]:
        """Over some stretches, each space's least and greatest x, y and z, and its least depth from the shell."""
        least, greatest, depth, _ = (each[:, first : last + 1] for each in self._extents)
        return least.min(axis=1), greatest.max(axis=1), depth.min(axis=1)

    def layers(self, first: int, last: int, penetration: float) -> list[Bools]:
        """What a damage opens as it goes in from the side, bulkhead by bulkhead, as far as `penetration`."""
        depth = self.within(first, last)[2]
        reached, layers = depth < penetration - 1e-3 * self.breadth, list[Bools]()
        while (left := reached & ~layers[-1] if layers else reached).any():
            layers.append(reached & (depth <= depth[left].min() + min(_LAYER * self.breadth, _THICKEST_LAYER)))
        return layers

    def clearance(self, first: int, last: int, opened: Bools) -> float:
        """SOLAS's b: the mean distance from the shell to the upright plane that just clears all the other spaces. The
        plane is turned to make that greatest, but no more than twice the least distance. It is also held to what a
        single stretch gives, so that the plane gains nothing by swinging in where there is no bulkhead."""
        (x, shell), reach = self._waterline, self._extents[3][~opened].max(axis=0, initial=-np.inf)

        def greatest(own: slice) -> float:
            gaps = shell[own, :, None] - x[own, :, None] * _SLOPES - reach[own].max(axis=0)
            mean = np.trapezoid(gaps, x[own, :, None], axis=1).sum(axis=0) / np.ptp(x[own])
            return float(np.minimum(mean, 2 * gaps.min(axis=(0, 1))).max())

        singly = [greatest(slice(at, at + 1)) for at in range(first, last + 1) if reach[at, 0] > -np.inf]
        return max(0.0, min(greatest(slice(first, last + 1)), max(singly))) if singly else np.inf

    def floors(self, first: int, last: int, opened: Bools) -> list[float]:
        """The heights at which a damage from below would stop short of some of these spaces."""
        return _distinct(self.within(first, last)[0][opened, 2])[1:]

    def bands(
        self, first: int, last: int, opened: Bools, top: float = np.inf, under: float | None = None
    ) -> Iterator[Bools]:
        """What a damage up to `top` opens, from the keel and from each deck `under` a height: by default, the
        water's."""
        least, greatest, _ = self.within(first, last)
        opened = opened & (least[:, 2] < top - 1e-3)
        for foot in (-np.inf, *(z for z in _distinct(greatest[opened, 2]) if z < (under or self.draft))):
            if (own := opened & (greatest[:, 2] > foot + 2e-3)).any():
                yield own

    def named(self, opened: Bools) -> tuple[Space, ...]:
        return tuple(self.spaces[number] for number in opened.nonzero()[0])


def _distinct(values: Floats) -> list[float]:
    """In order, and each but those within a millimetre of the last."""
    ordered = np.sort(values)
    return list(ordered[np.diff(ordered, prepend=-np.inf) > 1e-3].tolist())


def windows(limits: Sequence[float] | Floats, length: float) -> Iterator[tuple[int, int]]:
    """The first and last of each run of stretches that a damage of that length, or less, can touch."""
    for first in range(len(limits) - 1):
        for last in range(first, len(limits) - 1):
            if limits[last] - limits[first + 1] >= length - 1e-9:
                break
            yield first, last
