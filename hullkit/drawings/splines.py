"""Cubic splines that follow a close polyline, and break at its corners."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hullkit.arrays import Floats, running_length
from hullkit.geometry.surfaces.surface import basis, clamped_knots

_CORNER, _FAINTEST = np.radians(20), np.radians(2.5)
_ROUNDS = 14


def between_corners(line: Floats, tolerance: float) -> Iterator[Floats]:
    """A corner is a sharp turn, or a slight one that is far greater than the curve's own on both sides of it."""
    kept = [0]
    for index, length in enumerate((lengths := running_length(line)).tolist()):
        if length - lengths[kept[-1]] > 0.2 * tolerance:
            kept.append(index)
    line = line[[*kept[: max(1, len(kept) - 1)], len(line) - 1]]
    chords = np.diff(line, axis=0)
    chords /= np.maximum(np.linalg.norm(chords, axis=1, keepdims=True), 1e-300)
    turns = np.arccos(np.clip((chords[1:] * chords[:-1]).sum(axis=1), -1, 1))
    beside = np.maximum(np.pad(turns, 1)[2:], np.pad(turns, 1)[:-2])
    corners = np.flatnonzero((turns > _CORNER) | (turns > _FAINTEST + 3 * beside)) + 1
    return (line[first : last + 1] for first, last in pairwise([0, *corners.tolist(), len(line) - 1]))


def fitted(run: Floats, tolerance: float) -> tuple[Floats, Floats] | None:
    """Controls and knots, from end to end of it and within the tolerance; None if it is straight."""
    girth, chord = running_length(run), run[-1] - run[0]
    if np.linalg.norm(run - run[0] - np.outer(girth / max(girth[-1], 1e-300), chord), axis=1).max() < 0.1 * tolerance:
        return None
    spans = np.array([0.0, girth[-1]])
    for _ in range(_ROUNDS):
        at = np.union1d(girth, np.linspace(spans[:-1], spans[1:], 7).ravel())
        points, knots = np.column_stack([np.interp(at, girth, axis) for axis in run.T]), clamped_knots(spans)
        shares = basis(knots, at)
        inner, rest = shares[:, 1:-1], points - shares[:, [0, -1]] @ run[[0, -1]]
        controls = np.vstack([run[0], np.linalg.solve(inner.T @ inner, inner.T @ rest), run[-1]])
        astray = np.linalg.norm(shares @ controls - points, axis=1) > tolerance
        if not astray.any():
            break
        bays = np.unique(np.searchsorted(spans, at[astray]).clip(1, len(spans) - 1))
        spans = np.union1d(spans, (spans[bays] + spans[bays - 1]) / 2)
    return controls, knots
