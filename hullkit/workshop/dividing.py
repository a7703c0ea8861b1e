"""Seams and butts that cut a panel into plates which fit the stock."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullkit.workshop.blanks import Blank
from hullkit.workshop.pieces import SHARE, Piece, X

_USED = 0.92  # of the stock's width, by a strake's girth: it is wider than that once it lies flat and curved
_DEEPEST, _EASING = 6, 3  # halvings: in all, and to ease a strain
_SCRAP = 2e-4  # of the stock's area


@dataclass(frozen=True)
class Divider:
    room: tuple[float, float]  # the stock's length and width, less what is added to a plate's edges
    offset: float
    along: int = X  # the columns of a piece's values that butts and seams follow
    across: int = SHARE
    strain: float = math.inf  # beyond which a plate is made smaller

    def fits(self, blank: Blank) -> bool:
        return not blank.folded and bool((blank.size <= np.array(self.room) + 1e-9).all())

    def strakes(self, panel: Piece) -> list[list[Blank]]:
        """From the lowest up, and each from aft forward."""
        girth = self._girth(panel)
        count = (
            1
            if girth <= self.room[1] + 1e-9
            else math.ceil(girth / self.room[1] / (_USED if self.across == SHARE else 1))
        )
        return [own for strake in self._cut(panel, self.across, count) if (own := self._plates(strake))]

    def _plates(self, strake: Piece) -> list[Blank]:
        least = math.ceil(np.ptp(strake.values[:, self.along]) / self.room[0] - 1e-9)
        if (
            least > 4 or self.strain < math.inf
        ):  # a long strake is cut evenly, and any plate that is too large is halved
            bays = self._cut(strake, self.along, math.ceil(np.ptp(strake.values[:, self.along]) / self.room[0] * 1.03))
            return [blank for bay in bays for part in self._parts(bay) for blank in self._halved(part, 0)]
        tries = []
        for count in range(max(least, 1), least + 2):
            parts = [part for bay in self._cut(strake, self.along, count) for part in self._parts(bay)]
            tries.append([blank for part in parts for blank in self._halved(part, 0)])
            if len(tries[-1]) <= count + 1:
                break
        return min(tries, key=len)

    def _halved(self, piece: Piece, depth: int) -> Iterator[Blank]:
        blank = Blank.of(piece, self.offset)
        strained = depth < _EASING and blank.peak(np.abs(blank.strains).max(axis=1))[0] > self.strain
        if (self.fits(blank) and not strained) or depth == _DEEPEST:
            yield blank
            return
        girth = self._girth(piece)
        wide = girth > 0.8 * self.room[1] and blank.size[0] <= self.room[0]
        wide = blank.size[0] < 2 * girth if self.fits(blank) else wide  # only a small plate can take a dome
        seam = girth > self.room[1] or wide or (blank.folded and depth % 2 == 1)
        for half in self._cut(piece, self.across if seam else self.along, 2):
            for part in self._parts(half):
                yield from self._halved(part, depth + 1)

    def _parts(self, piece: Piece) -> Iterator[Piece]:
        return piece.parts(_SCRAP * self.room[0] * self.room[1] * 1e-2)

    def _girth(self, piece: Piece) -> float:
        """The greatest, across it."""
        along = piece.values[:, self.along]
        cuts = (
            piece.level(along - at, piece.points) for at in along.min() + np.ptp(along) * np.linspace(0.01, 0.99, 15)
        )
        return max(float(np.linalg.norm(np.diff(own, axis=1), axis=2).sum()) for own in cuts)

    @staticmethod
    def _cut(piece: Piece, column: int, count: int) -> Iterator[Piece]:
        low, high = piece.values[:, column].min(), piece.values[:, column].max()
        for start, end in pairwise([low - 1, *np.linspace(low, high, count + 1)[1:-1] + 1e-9, high + 1]):
            if len((part := piece.between(column, start, end)).faces):
                yield part
