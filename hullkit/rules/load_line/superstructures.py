"""The freeboard deck, and the superstructures on it as the load line counts them (regulations 3(9), 3(10) and 35)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.geometry.meshes.decks import deck_edge, deck_heights, deck_side, section_of
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.notes import Note
from hullkit.vessel.blocks import Block
from hullkit.vessel.ship import Ship

_LEAST_STEP = 0.25  # m: a lower one is taken as sheer
_SLOPED_END = 0.27  # the tangent of 15°, from which a slope is a bulkhead and not a deck (regulation 35(3))


@dataclass(frozen=True)
class Superstructure:
    start: float  # from the aft end of L
    end: float
    height: float  # the least, above the deck at side and clear of sloping ends
    breadth_share: float = 1.0
    quarterdeck: bool = False
    heights: tuple[float, ...] = ()  # at even steps from its aft end, where they differ from that
    sloping: float = 0.0  # the length of its sloping ends, which counts by half

    def height_at(self, x: Floats | float) -> Floats:
        heights = self.heights or (self.height,)
        return np.asarray(np.interp(x, np.linspace(self.start, self.end, len(heights)), heights))


class FreeboardDeck:
    """Where the hull's own deck is stepped, this is its lowest line, continued parallel to the raised parts."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, x = mesh, np.unique(deck_edge(mesh)[:, 0])
        self._x = np.unique(np.clip(np.append(x - 1e-7 * mesh.size, x + 1e-7 * mesh.size), x[0], x[-1]))
        rises = np.diff(deck_heights(mesh, self._x))
        steps = np.zeros_like(rises)
        for steep, run in groupby(range(len(rises)), (np.abs(rises) > np.diff(self._x)).__getitem__):
            bays = list(run)
            inside = min(self._x[bays[0]] - x[0], x[-1] - self._x[bays[-1] + 1]) > 0.02 * np.ptp(x)
            if steep and inside and abs(rises[bays].sum()) >= _LEAST_STEP:
                steps[bays] = rises[bays]
        self._raised = np.append(0.0, np.cumsum(steps))
        self._raised -= self._raised.min()

    def heights(self, x: Floats) -> Floats:
        """At side."""
        return np.asarray(deck_heights(self.mesh, x) - np.interp(x, self._x, self._raised))

    def raised_parts(self, aft: float, fore: float) -> Iterator[Superstructure]:
        for high, run in groupby(range(len(self._x)), (self._raised >= _LEAST_STEP).__getitem__):
            own = list(run)
            start, end = max(self._x[own[0]], aft), min(self._x[own[-1]], fore)
            if high and start < end:
                yield _measured(start - aft, end - aft, np.interp(_along(start, end), self._x, self._raised))


def _along(start: float, end: float) -> Floats:
    return np.linspace(start + 1e-6, end - 1e-6, 201)


def _measured(
    start: float, end: float, heights: Floats, share: float = 1.0, quarterdeck: bool = False
) -> Superstructure:
    step = (end - start) / (len(heights) - 1)
    aft, fore = (int(np.argmin(np.diff(each) > _SLOPED_END * step)) for each in (heights, heights[::-1]))
    least = float(heights[aft : len(heights) - fore].min())
    sloping = sum(
        count * step * (1 - heights[at] / least) for count, at in ((aft, 0), (fore, -1)) if heights[at] < least
    )
    return Superstructure(float(start), float(end), least, share, quarterdeck, tuple(heights.tolist()), float(sloping))


def _across(block: Block, deck: FreeboardDeck, x: Floats) -> Floats:
    """At each x (n, 4): how far it is set in, its foot above the deck, its height at side, and its share of the
    breadth."""
    rows = []
    for at, side, level in zip(x, deck_side(deck.mesh, x)[:, 0], deck.heights(x), strict=True):
        points = shapely.get_coordinates(section_of(block.solid, 0, at))
        y, z = points.T if len(points) else (np.zeros(1), np.full(1, np.inf))
        eaves = min(z[(z + y).argmax()], z[(z - y).argmax()])
        rows.append((side - min(y.max(), -y.min()), z.min() - level, eaves - level, np.ptp(y) / max(2 * side, 1e-9)))
    return np.array(rows)


def superstructures(
    ship: Ship, deck: FreeboardDeck, aft: float, fore: float, breadth: float
) -> tuple[tuple[Superstructure, ...], tuple[Note, ...]]:
    """Each stretch that stands on the deck and reaches within 4 % of the breadth of both sides; and notes."""
    found = list(deck.raised_parts(aft, fore))
    notes = [Note("the deck is stepped, so its raised parts are taken as enclosed superstructures")] if found else []
    houses = [block for block in ship.blocks if block.kind == "superstructure" and block.enclosed]
    corners = [
        x for block in houses for each in block.prisms for at in (each.low, each.high) for x in each.corners(at)[:, 0]
    ]
    for block in houses:
        start, end = max(block.mesh.bounds[0, 0], aft), min(block.mesh.bounds[1, 0], fore)
        if start >= end:
            continue
        breaks = np.unique(np.clip([*np.linspace(start, end, 41), *corners], start, end))
        breaks = breaks[np.append(np.diff(breaks) > 1e-5, True)]
        inset, foot, _, _ = _across(block, deck, (breaks[1:] + breaks[:-1]) / 2).T
        counted = (inset <= 0.04 * breadth + 1e-9) & (foot <= 0.3)
        for counts, run in groupby(range(len(counted)), counted.__getitem__):
            bays = list(run)
            if counts:
                first, last = breaks[bays[0]], breaks[bays[-1] + 1]
                x = np.clip(breaks[bays[0] : bays[-1] + 2], first + 1e-6, last - 1e-6)
                _, _, heights, shares = np.nan_to_num(_across(block, deck, x), posinf=0.0).T
                share = min(1.0, float(np.interp((first + last) / 2, x, shares)))
                heights = np.interp(_along(first, last), x, heights)
                found.append(_measured(first - aft, last - aft, heights, share, block.quarterdeck))
        if not counted.all():
            what = ("part of " if counted.any() else "") + f"'{block.name}'"
            notes.append(Note(f"{what} is set in by over 4 % of the breadth, or is an upper tier, and is not counted"))
    return tuple(found), tuple(notes)
