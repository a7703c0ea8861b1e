"""An end launch, stern first: sliding, tipping, the lift of the stern, pivoting and the drop."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.operations.contact import Contact, Pose, balance, held_at, rest
from hullkit.operations.grounding import first_zero
from hullkit.operations.keys import LaunchingKeys
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.stability.girder import Support
from hullkit.stability.lever_curve import upright_caution
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.weights import Weight

_STEPS = 40
_ON_KEEL = 0.02  # m above her lowest point


@dataclass(frozen=True)
class Travel:
    travel: float = column("Travel", "m", 2)
    buoyancy: float = column("Buoyancy", "t", 1)
    reaction: float = column("On the ways", "t", 1)
    anti_tipping: float = column("Moment against tipping", "t·m", 0, default=math.nan)
    against_lift: float = column("Moment against lifting", "t·m", 0, default=math.nan)
    gm: float = column("GM, pivoting", "m", default=math.nan)


@dataclass(frozen=True, eq=False)
class Launching(Result):
    """What she does not come to is NaN."""

    condition: str
    mass: float = column("Launching weight", "t", 1)
    least_moment: float = column("Least moment against tipping", "t·m", 1)
    least_moment_travel: float = column("Travel at that moment", "m", 2)
    tip_travel: float = column("Travel at which she tips", "m", 2)
    lift_travel: float = column("Travel at which her stern lifts", "m", 2, default=math.nan)
    poppet_load: float = column("Load on the fore poppet", "t", 2, default=math.nan)
    gm: float = column("Least GM as she pivots", "m", default=math.nan)
    float_travel: float = column("Travel at which she leaves the ways", "m", 2, default=math.nan)
    drop: float = column("Drop", "m", default=math.nan)
    tips: bool = False
    passed: bool = False
    faults: tuple[str, ...] = ()
    curves: tuple[Travel, ...] = ()
    notes: tuple[Note, ...] = ()
    supports: tuple[Support, ...] = field(default=(), repr=False)


@dataclass(frozen=True, eq=False)
class _Ways:
    loading: Loading
    keys: LaunchingKeys

    @cached_property
    def _angle(self) -> float:
        return math.atan(self.keys.slope)

    @cached_property
    def _heel_of_keel(self) -> Floats:
        """The x and z of her keel's aft end. Her baseline lies parallel to the ways."""
        vertices = self.loading.ship.hull.mesh.vertices
        keel = self.loading.ship.hull.moulded.bounds[0, 2]
        body = self.loading.ship.hull.moulded.mesh.vertices
        return np.array([body[body[:, 2] < keel + _ON_KEEL, 0].min(), min(keel, vertices[:, 2].min())])

    def on_ways(self, x: float) -> Floats:
        return np.array([x, 0.0, self._heel_of_keel[1] - self.keys.cradle])

    def pose(self, travel: float) -> Pose:
        x, z = self._heel_of_keel
        wet = np.array([x + travel, 0.0, z]) - self.loading.tree.origin
        return Pose(float(wet @ Pose(0.0, self._angle).axes.up), self._angle)

    def end(self, travel: float) -> float:
        """Her x that is over the end of the ways."""
        return float(self._heel_of_keel[0] + travel + self.keys.cradle / self.keys.slope - self.keys.submerged)

    @property
    def last(self) -> float:
        """The travel at which the poppet leaves them."""
        return self.keys.poppet - self.end(0.0)

    def moment(self, travel: float, x: float) -> float:
        """Of her weight and buoyancy about a point of the ways, which lowers her bow."""
        loading, pose = self.loading, self.pose(travel)
        force, moment, _ = balance(loading, loading.load, pose).load
        lever = (self.on_ways(x) - loading.tree.origin) @ pose.axes.along
        return float(loading.mass * (moment * loading.tree.size - force * lever))

    def against_tipping(self, travel: float) -> float:
        return self.moment(travel, self.end(travel))

    def against_lift(self, travel: float) -> float:
        return -self.moment(travel, self.keys.poppet)

    def sliding(self, travel: float) -> Contact:
        return held_at(self.loading, self.pose(travel), self.on_ways(self.keys.poppet))

    def poppet_depth(self, travel: float) -> float:
        return -float(self.sliding(travel).heights(self.on_ways(self.keys.poppet)))

    def pivoting(self, travel: float) -> Contact | None:
        poppet = self.on_ways(self.keys.poppet)[None]
        return rest(self.loading, poppet, self.poppet_depth(travel), self.pose(travel), upright=True)

    def support(self, name: str, travel: float) -> Support:
        """The pressure of the ways is a trapezium or a triangle, on the part of her keel that is still over them."""
        contact, poppet = self.sliding(travel), self.keys.poppet
        centre = poppet - self.against_lift(travel) / contact.reaction / math.cos(self._angle)
        aft = max(self.end(travel), self._heel_of_keel[0])
        ends = (aft, poppet) if aft + 1e-6 < centre < poppet - 1e-6 else None
        load = Weight(name="Ways", mass=contact.reaction, cog=tuple(self.on_ways(centre)), x=ends)
        return Support(name, self.loading, contact.water, [load])


def _curves(ways: _Ways, sliding: Floats, pivoting: Floats) -> Iterator[Travel]:
    mass = ways.loading.mass
    for travel in sliding.tolist():
        reaction = ways.sliding(travel).reaction
        yield Travel(travel, mass - reaction, reaction, ways.against_tipping(travel), ways.against_lift(travel))
    for travel in pivoting.tolist():
        contact = ways.pivoting(travel)
        reaction, gm = (contact.reaction, contact.gm) if contact else (math.nan, math.nan)
        yield Travel(travel, mass - reaction, reaction, gm=gm)


def launched(loading: Loading, keys: LaunchingKeys, place: str) -> Launching:
    """She is held upright, and must float."""
    from scipy.optimize import minimize_scalar

    ways, free, (aft, fore) = _Ways(loading, keys), rest(loading, upright=True), loading.ship.hull.bounds[:, 0]
    assert free
    if not loading.cog[0] < keys.poppet <= fore + 1e-6:
        raise InputError(
            f"x = {keys.poppet:g} is not between her centre of gravity, at {loading.cog[0]:.2f}, and her stem, at "
            f"{fore:.4g}. The fore poppet stands under her bow.",
            f"{place}.poppet",
        )
    whole = np.linspace(min(0.0, ways.last - (keys.poppet - aft)), ways.last, _STEPS + 1)
    lift = first_zero(ways.against_lift, whole)
    sliding = np.linspace(whole[0], float(np.fmin(lift, ways.last)), _STEPS + 1)
    worst = int(np.argmin([ways.against_tipping(travel) for travel in sliding]))
    near = sliding[max(worst - 1, 0)], sliding[min(worst + 1, _STEPS)]
    least = float(minimize_scalar(ways.against_tipping, bounds=near, options={"xatol": 1e-6}).x)
    tip = first_zero(ways.against_tipping, np.append(sliding[sliding < least], least))
    faults, notes = [caution.text] if (caution := upright_caution(loading)) else [], []
    sliding_down = Launching(loading.condition.name, loading.mass, ways.against_tipping(least), least, tip)
    if math.isfinite(tip):
        return replace(
            sliding_down,
            tips=True,
            faults=(f"she tips over the end of the ways after {tip:.1f} m of travel", *faults),
            curves=tuple(_curves(ways, np.append(sliding[sliding < tip], tip), np.empty(0))),
        )

    short = -float(free.heights(ways.on_ways(keys.poppet))) - ways.poppet_depth(ways.last)
    floats = ways.last + min(0.0, short) / math.sin(math.atan(keys.slope))
    curves = tuple(_curves(ways, sliding, np.linspace(lift, floats, _STEPS // 2)))
    gm = float(np.min([free.gm, *(each.gm for each in curves[len(sliding) :])]))
    if short > 0:
        text = f"the ways end before she floats, so her bow drops {short:.2f} m and may plunge twice as far"
        notes.append(Note(text, kind=Kind.FINDING))
    faults += [] if gm > 0 else ["she is unstable as she pivots on the poppet"]
    deepest = [ways.sliding(lift), *filter(None, [ways.pivoting(floats)])]
    faults += [
        f"she floods through {name}" for name in dict.fromkeys(name for each in deepest for name in each.wet_openings)
    ]
    if (freeboard := deepest[0].freeboard) < 0:
        notes.append(Note(f"her deck is {-freeboard:.2f} m under water as her stern lifts", kind=Kind.FINDING))
    moments = {"nearest to tipping": least} if lift - least > 0.01 else {}
    return replace(
        sliding_down,
        lift_travel=lift,
        poppet_load=ways.sliding(lift).reaction,
        gm=gm,
        float_travel=floats,
        drop=max(0.0, short),
        passed=not faults,
        faults=tuple(faults),
        curves=curves,
        notes=tuple(notes),
        supports=tuple(
            ways.support(f"{loading.condition.name}, {words}", travel)
            for words, travel in (moments | {"as her stern lifts": lift}).items()
        ),
    )
