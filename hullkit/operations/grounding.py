"""A ship on a rock or on a level seabed, at each depth of the tide."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import manifold3d
import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.operations.contact import LISTED, Contact, rest, shared
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.stability.girder import Support
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.weights import Weight

_OFF_HULL = 0.005  # of her size: how far a point may be from her shell
_LIGHTENINGS, _SOUNDINGS, _STRIPS = 41, 16, 60


@dataclass(frozen=True)
class Aground(Result):
    """What a ship that has fallen on her side does not have is NaN."""

    depth: float = column("Depth", "m")
    reaction: float = column("Reaction", "t", 2, default=math.nan)
    draft: float = column("Draft", "m", default=math.nan)
    trim: float = column("Trim", "m", default=math.nan)
    heel: float = column("Heel", "°", 2, default=math.nan)
    gm: float = column("GM", "m", default=math.nan)
    to_free: float = column("To take off", "t", 1, default=math.nan)  # from her centre of gravity
    state: str = ""
    passed: bool = False
    floats_at: float = math.nan  # the depth, which is the same in each row
    falls_at: float = math.nan
    contact: Contact | None = field(default=None, repr=False, compare=False)


def touching_points(hull: Hull, points: Sequence[Sequence[float]], place: str) -> Floats:
    """Those stated; or for a level seabed, the corners of her convex hull."""
    if not points:
        return np.asarray(hull.mesh.solid.hull().to_mesh64().vert_properties)[:, :3]
    reach = _OFF_HULL * hull.mesh.size
    for x, y, z in points:
        cube = manifold3d.Manifold.cube((2 * reach,) * 3, center=True).translate((x, y, z))
        if not 1e-9 < (inside := (cube ^ hull.mesh.solid).volume() / cube.volume()) < 1 - 1e-9:
            raise InputError(
                f"[{x:g}, {y:g}, {z:g}] is {'inside' if inside > 0.5 else 'off'} the hull. "
                f"Give a point on her shell, to within {reach:.2g} m.",
                place,
            )
    return np.array(points, dtype=float)


def first_zero(function: Callable[[float], float], places: Floats) -> float:
    """The first of `places`, or the point between two of them, at which a function is no longer positive; or NaN."""
    from scipy.optimize import brentq

    if function(places[0]) <= 0:
        return float(places[0])
    for before, after in pairwise(places.tolist()):
        if function(after) <= 0:
            return float(brentq(function, before, after, xtol=1e-10))
    return math.nan


@dataclass(frozen=True, eq=False)
class Ground:
    loading: Loading
    points: Floats

    @cached_property
    def _free(self) -> Contact | None:
        return rest(self.loading) if self.loading.upright is not None else None

    @cached_property
    def floats_at(self) -> float:
        return -float(self._free.heights(self.points).min()) if self._free else math.nan

    def upright(self, depth: float) -> Contact | None:
        return rest(self.loading, self.points, depth, upright=True)

    @cached_property
    def _is_even(self) -> bool:
        """Whether the ground is under her middle, so that it does not itself heel her."""
        across = self.points[:, 1]
        return bool(abs(across.min() + across.max()) < _OFF_HULL * self.loading.tree.size)

    def _gm(self, depth: float) -> float:
        contact = rest(self.loading, self.points, depth, upright=self._is_even)
        return float(np.nan_to_num(contact.gm, nan=1.0)) if contact else -1.0

    def _falls_at(self, depths: Sequence[float]) -> float:
        """The depth at which she first has no GM, as the tide falls. On even ground that is her GM upright."""
        if math.isnan(self.floats_at):
            return math.nan
        soundings = np.union1d(np.linspace(self.floats_at, 0, _SOUNDINGS), np.minimum(depths, self.floats_at))
        return first_zero(self._gm, soundings[::-1])

    @cached_property
    def _lightened(self) -> Floats:
        """The least depth in which she floats, and the mass that has been taken from her centre of gravity."""
        rows: list[tuple[float, float]] = []
        load, contact = self.loading.load, self._free
        for share in np.linspace(0, 0.99, _LIGHTENINGS).tolist():
            lighter = load._replace(volume=(1 - share) * load.volume)
            if not (contact := contact and rest(self.loading, start=contact.pose, load=lighter)):
                break
            depth = -float(contact.heights(self.points).min())
            if not rows or depth < rows[-1][0]:
                rows.append((depth, share * self.loading.mass))
        return np.reshape(rows[::-1], (-1, 2)).T

    def _fault(self, contact: Contact, depth: float) -> str:
        is_heeled = abs(contact.heel) > LISTED
        if contact.gm <= 0 or (is_heeled and self._is_even and self._gm(depth) <= 0):
            return "lolls afloat" if not contact.reaction else "lies over" if is_heeled else "cannot stand upright"
        if wet := contact.wet_openings:
            return f"floods through {wet[0]}"
        return "has her deck edge under" if contact.freeboard < 0 else ""

    def tide(self, depths: Sequence[float]) -> Iterator[Aground]:
        """She comes to each depth from the one before."""
        contact: Contact | None = None
        falls_at = self._falls_at(depths)
        for depth in depths:
            contact = contact and rest(self.loading, self.points, depth, contact.pose)
            contact = contact or rest(self.loading, self.points, depth)
            row = Aground(depth, floats_at=self.floats_at, falls_at=falls_at, contact=contact)
            if self._free:
                depths_needed, masses = self._lightened
                row = replace(row, to_free=float(np.interp(depth, depths_needed, masses, left=math.nan)))
            if contact is None:
                yield replace(row, state="falls over" if self._free else "sinks")
                continue
            fault, water = self._fault(contact, depth), contact.water
            row = replace(row, reaction=contact.reaction, draft=water.draft, trim=round(water.trim, 9) + 0.0)
            state = fault or ("aground" if contact.reaction else "afloat")
            yield replace(row, heel=contact.heel, gm=contact.gm, state=state, passed=not fault)


def support_of(contact: Contact, name: str, *, spread: bool) -> Support:
    """Her reactions as loads on the hull girder. A seabed's is `spread` as an elastic bed's is."""
    points, masses = contact.points, contact.shares * contact.loading.mass
    aft, fore = points[:, 0].min(), points[:, 0].max()
    if spread and fore - aft > 1e-3 * contact.loading.tree.size:
        edges = np.linspace(aft, fore, _STRIPS + 1)
        x, patch = (edges[:-1] + edges[1:]) / 2, shapely.multipoints(points[:, :2]).convex_hull.buffer(1e-3)
        areas = shapely.area(shapely.intersection(patch, shapely.box(edges[:-1], -1e5, edges[1:], 1e5)))
        levers = np.column_stack([np.ones(_STRIPS), (x - masses @ points[:, 0] / masses.sum()) / (fore - aft)])
        if (shares := shared(levers, np.array([1.0, 0.0]), areas)) is not None:
            z = np.interp(x, (aft, fore), points[[points[:, 0].argmin(), points[:, 0].argmax()], 2])
            strips = zip(shares * masses.sum(), x, z, pairwise(edges), strict=True)
            loads = [Weight(name="Ground", mass=mass, cog=(at, 0.0, up), x=ends) for mass, at, up, ends in strips]
            return Support(name, contact.loading, contact.water, loads)
    loads = [Weight(name="Ground", mass=mass, cog=tuple(point)) for mass, point in zip(masses, points, strict=True)]
    return Support(name, contact.loading, contact.water, loads)
