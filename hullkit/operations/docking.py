"""Docking on keel blocks: the critical instant, and each block's load when she is dry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import section_of
from hullkit.notes import Kind, Note
from hullkit.operations.contact import Contact, Pose, afloat, balance, held_at, rest, shared
from hullkit.operations.grounding import first_zero
from hullkit.operations.keys import DockingKeys
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading

_CAPPING = 0.02  # m: the gap that a block's soft cap takes up
_STEEPEST_KEEL = 0.2
_LEVELS = 24


@dataclass(frozen=True, eq=False)
class Docking(Result):
    condition: str
    trim: float = column("Trim afloat", "m")
    keel_trim: float = column("Trim on the blocks", "m")
    gm_afloat: float = column("GM afloat", "m")
    upthrust: float = column("Upthrust at the critical instant", "t", 2)
    draft: float = column("Draft at the critical instant", "m")
    gm: float = column("GM at the critical instant", "m")
    safe_trim: float = column("Safe limit of her trim afloat", "m")
    shore_draft: float = column("Set the shores before the draft falls to", "m")
    blocks: tuple[float, ...] = ()
    block_loads: tuple[float, ...] = ()
    passed: bool = False
    faults: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    keel: Floats = field(default_factory=lambda: np.empty((0, 3)), repr=False)  # over each block
    contacts: tuple[Contact, ...] = field(default=(), repr=False)  # at the critical instant, and dry


def keel_at(hull: Hull, x: float, place: str) -> Floats:
    """Her lowest point on the centreline; or on twin hulls, that of the port one."""
    (aft, _, _), (fore, _, _) = hull.mesh.bounds
    inset = 1e-6 * hull.mesh.size
    section = section_of(hull.mesh.solid, 0, float(np.clip(x, aft + inset, fore - inset)))
    if not (aft - _CAPPING <= x <= fore + _CAPPING and section.area):
        raise InputError(f"x = {x:g} is off the hull, which runs from {aft:z.4g} to {fore:z.4g}.", place)
    if hull.demihull and (port := section & shapely.box(0, -1e5, 1e5, 1e5)).area:
        corners = shapely.get_coordinates(port)
        lowest = corners[corners[:, 1] < corners[:, 1].min() + inset]
        return np.array([x, (lowest[:, 0].min() + lowest[:, 0].max()) / 2, lowest[0, 1]])
    middle = section & shapely.box(-inset, -1e5, inset, 1e5)
    return np.array([x, 0.0, (middle if middle.area else section).bounds[1]])


def _keel_line(loading: Loading, keel: Floats, place: str) -> tuple[float, Floats]:
    """Her trim angle on the blocks, and the gap over each. She lies on their convex hull, where it is under G."""
    x, z, (lcg, _, kg) = keel[:, 0], keel[:, 2], loading.cog
    outline = shapely.multipoints([*keel[:, ::2], (x.mean(), 1e4 + z.max())]).convex_hull
    corners = np.unique(shapely.get_coordinates(outline), axis=0)
    corners = corners[corners[:, 1] <= z.max()]
    for (x0, z0), (x1, z1) in pairwise(corners):
        slope = (z1 - z0) / (x1 - x0)
        foot = (lcg + slope * (kg - z0 + slope * x0)) / (1 + slope**2)
        if x0 <= foot <= x1 and x.min() < foot < x.max() and abs(slope) < _STEEPEST_KEEL:
            return -math.atan(slope), z - z0 - slope * (x - x0)
    if x.min() < lcg < x.max():
        raise InputError(
            f"these cannot carry her: their tops are level, but over the one at x = {x[z.argmax()]:g} her keel is "
            f"{np.ptp(z):.2f} m higher than over another. Give blocks under a straight part of her keel, both abaft "
            f"x = {lcg:.2f} and ahead of it.",
            place,
        )
    raise InputError(
        f"these cannot carry her: they run from x = {x.min():g} to {x.max():g}, and her centre of gravity is at "
        f"x = {lcg:.2f}. Give blocks under a straight part of her keel, both abaft it and ahead of it.",
        place,
    )


def _dry(loading: Loading, bearing: Floats, trim: float, place: str) -> Contact:
    tree = loading.tree
    places = (bearing - tree.origin) @ np.transpose(Pose(0.0, trim).axes)
    pose = Pose(float(places[:, 2].min() - tree.size), trim)
    carried, stiffness = balance(loading, loading.load, pose)
    shares = shared(np.column_stack([np.ones(len(places)), places[:, 0] / tree.size]), carried[:2])
    if shares is None:
        raise InputError("these cannot carry her: her centre of gravity is not between those that bear.", place)
    return Contact(loading, pose, bearing, shares, stiffness)


class _Settling:
    """She lies along the blocks as the water falls, with the upthrust taken at one end of them."""

    def __init__(self, loading: Loading, trim: float, end: Floats) -> None:
        self._loading, self._trim, self._end = loading, trim, end
        along, _, up = np.array(Pose(0.0, trim).axes) @ (end - loading.tree.origin)
        self._lever = along / loading.tree.size
        waterborne = first_zero(lambda level: self.at(level).shares[0], np.array([up, up + 2 * loading.tree.size]))
        self.levels = np.linspace(waterborne, up, _LEVELS)

    def at(self, level: float) -> Contact:
        return held_at(self._loading, Pose(level, self._trim), self._end)

    def moment(self, level: float) -> float:
        """About that end, which lowers her bow. It is over her weight and her size."""
        force, moment, _ = balance(self._loading, self._loading.load, Pose(level, self._trim)).load
        return float(moment - force * self._lever)

    def gm(self, level: float, line: Sequence[Floats]) -> float:
        contact = self.at(level)
        shares = np.full(len(line), max(contact.shares[0], 1e-9) / len(line))
        return Contact(self._loading, contact.pose, np.array(line), shares, contact.stiffness).gm

    def trim_for(self, level: float) -> float:
        """Afloat, if she were so loaded fore and aft that the critical instant came at this level."""
        load, size = self._loading.load, self._loading.tree.size
        x, y, z = load.moment
        moved = load._replace(moment=(x - self.moment(level) * size / math.cos(self._trim), y, z))
        return free.water.trim if (free := rest(self._loading, upright=True, load=moved)) else math.nan


def docked(loading: Loading, keys: DockingKeys, place: str) -> Docking:
    """She is held upright, and must float."""
    hull, pose, free = loading.ship.hull, afloat(loading), rest(loading, upright=True)
    assert pose and free
    keel = np.array([keel_at(hull, x, place) for x in keys.blocks])
    trim, gaps = _keel_line(loading, keel, place)
    bears = gaps < _CAPPING
    bearing = keel[bears] - np.outer(gaps[bears], (0, 0, 1))
    dry, loads = _dry(loading, bearing, trim, place), np.zeros(len(keel))
    loads[bears] = dry.shares * loading.mass

    way = 1 if pose.trim >= trim - 1e-9 else -1  # by the stern, so that the aftermost block is the first
    end = bearing[(way * bearing[:, 0]).argmin()]
    line = [end, end * (1, -1, 1)] if end[1] else [end]
    settling = _Settling(loading, trim, end)
    level = first_zero(lambda level: -way * settling.moment(level), settling.levels)
    critical, gm = settling.at(level), settling.gm(level, line)
    least = first_zero(lambda level: settling.gm(level, line) - keys.least_gm, settling.levels)
    unstable = first_zero(lambda level: settling.gm(level, line), settling.levels)

    faults = [f"her GM at the critical instant is {gm:.3f} m"] if gm <= keys.least_gm else []
    if keys.capacity and loads.max() > keys.capacity:
        faults.append(f"the block at x = {keys.blocks[loads.argmax()]:g} carries {loads.max():.1f} t")
    faults += [caution.text] if (caution := upright_caution(loading)) else []
    notes = []
    if not bears.all():
        clear = ", ".join(f"{x:g}" for x in keel[~bears, 0])
        notes.append(Note(f"her keel is clear of the level blocks at x = {clear}", kind=Kind.FINDING))
    safe_trim = settling.trim_for(least) if least < settling.levels[0] else math.nan
    if least != settling.levels[0] and not abs(safe_trim) < hull.lpp / 10:
        safe_trim = math.nan
        notes.append(Note("her GM allows any trim up to a tenth of her length", kind=Kind.FINDING))
    return Docking(
        condition=loading.condition.name,
        trim=free.water.trim,
        keel_trim=round(hull.lpp * math.tan(trim), 6) + 0.0,
        gm_afloat=free.gm,
        upthrust=max(0.0, critical.reaction),
        draft=critical.water.draft,
        gm=gm,
        safe_trim=safe_trim,
        shore_draft=settling.at(unstable).water.draft if math.isfinite(unstable) else math.nan,
        blocks=keys.blocks,
        block_loads=tuple(loads.tolist()),
        passed=not faults,
        faults=tuple(faults),
        notes=tuple(notes),
        keel=keel,
        contacts=(critical, dry),
    )
