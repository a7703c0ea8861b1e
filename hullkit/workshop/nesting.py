"""Parts nested on stock sheets, by their true shapes: the largest first, each as far to the left as it will go."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import scipy
import shapely

from hullkit.arrays import Bools, Floats, Ints
from hullkit.workshop.plates import Plate
from hullkit.workshop.plating_keys import PlatingKeys

_CELLS = 12_000  # of a sheet


@dataclass(frozen=True, eq=False)
class Placed:
    plate: Plate
    mirrored: bool
    matrix: Floats  # (2, 3), from the plate's own flat coordinates to the sheet's

    def moved(self, points: Floats) -> Floats:
        return np.asarray(points @ self.matrix[:, :2].T + self.matrix[:, 2])

    @property
    def shape(self) -> shapely.Polygon:
        return shapely.transform(self.plate.shape, self.moved)


@dataclass(frozen=True, eq=False)
class _Claim:
    """Points of a grid over a sheet. If two parts share none, they are a kerf apart."""

    cells: Bools

    @cached_property
    def spectrum(self) -> Any:
        return scipy.fft.rfft2(self.cells.astype(np.float32))

    @cached_property
    def room(self) -> Floats:
        """The free area, and the greatest free square."""
        return _extent(~self.cells)


def _extent(cells: Bools) -> Floats:
    return np.array([cells.sum(), scipy.ndimage.distance_transform_cdt(np.pad(cells, 1)).max()], dtype=float)


@dataclass(eq=False)
class Stock:
    thickness: float
    taken: _Claim = field(repr=False)
    parts: list[Placed] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Nesting:
    sheets: list[Stock]
    size: tuple[float, float]
    density: float

    @property
    def waste(self) -> float:
        """As a share of the stock."""
        used = sum(each.plate.flat_area for sheet in self.sheets for each in sheet.parts)
        return 1 - used / (len(self.sheets) * self.size[0] * self.size[1]) if self.sheets else 0.0

    @property
    def summary(self) -> str:
        words = (
            f"{len(self.sheets)} sheet{'s' if len(self.sheets) != 1 else ''} of {self.size[0]:g} x {self.size[1]:g} m"
        )
        words += f", with {100 * self.waste:.0f} % waste."
        stock = self.density * self.size[0] * self.size[1] * sum(sheet.thickness for sheet in self.sheets)
        parts = sum(each.plate.mass for sheet in self.sheets if sheet.thickness for each in sheet.parts)
        factor, unit = (1000, "kg") if stock < 2 else (1, "t")
        return words + (
            f" The parts weigh {factor * parts:.1f} {unit}, and the stock {factor * stock:.1f} {unit}." if stock else ""
        )


def nested(plates: Sequence[Plate], keys: PlatingKeys) -> Nesting:
    """Plywood keeps its grain along each part. No two parts come closer than the kerf. One that is too large is left
    out."""
    size = np.array(keys.sheet)
    cell = float(np.sqrt(size.prod() / _CELLS))
    margin = int(np.ceil(keys.kerf / 2 / cell + 0.71))
    x, y = (
        cell * (np.arange(scipy.fft.next_fast_len(int(far / cell) + 2 * margin + 2, True)) - margin) for far in size
    )
    sheets = list[Stock]()
    for plate in sorted(plates, key=lambda each: -each.shape.area):
        for copy in range(int(plate.count)):
            if not (ways := _ways(plate, plate.handed and copy % 2 == 1, size, turns=2 if keys.stuff.grained else 4)):
                break
            shapes = [way.shape for way in ways]
            claims = [
                _Claim(shapely.contains_xy(own.buffer(keys.kerf / 2 + 0.71 * cell), x[:, None], y)) for own in shapes
            ]
            steps = [np.maximum((size - own.bounds[2:]) // cell, 0).astype(int) + 1 for own in shapes]
            need = np.min([_extent(each.cells) for each in claims], axis=0)
            alike = (each for each in sheets if each.thickness == plate.thickness and (need <= each.taken.room).all())
            if not any(_place(sheet, ways, claims, steps, cell) for sheet in alike):
                sheets.append(Stock(plate.thickness, _Claim(np.zeros((len(x), len(y)), dtype=bool))))
                _place(sheets[-1], ways, claims, steps, cell)
    return Nesting(sheets, keys.sheet, keys.stuff.density)


def _ways(plate: Plate, mirrored: bool, size: Floats, turns: int) -> list[Placed]:
    """Each with its box's corner at the sheet's."""
    ways = []
    for angle in np.pi * np.array([0, 1, 0.5, 1.5])[:turns]:
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]).round() * [
            1,
            1 - 2 * mirrored,
        ]
        corners = shapely.get_coordinates(plate.shape) @ turn.T
        if (np.ptp(corners, axis=0) <= size + 1e-5).all():
            ways.append(Placed(plate, mirrored, np.column_stack([turn, -corners.min(axis=0)])))
    return ways


def _place(sheet: Stock, ways: list[Placed], claims: list[_Claim], steps: list[Ints], cell: float) -> bool:
    """The clashes at every shift are one correlation. `steps` is how many shifts keep each way on the sheet."""
    options, leftward = [], np.array([1.0, 0.3])
    for way, claim, (along, across) in zip(ways, claims, steps, strict=True):
        clashes = scipy.fft.irfft2(sheet.taken.spectrum * claim.spectrum.conj(), claim.cells.shape)
        if len(free := np.argwhere(clashes[:along, :across] < 0.5)):
            at = free[(free @ leftward).argmin()]
            options.append((float((at + np.argwhere(claim.cells).mean(axis=0)) @ leftward), way, claim, at))
    if options:
        _, way, claim, at = min(options, key=lambda option: option[0])
        sheet.taken = _Claim(sheet.taken.cells | np.roll(claim.cells, tuple(at), axis=(0, 1)))
        sheet.parts.append(Placed(way.plate, way.mirrored, way.matrix + np.column_stack([np.zeros((2, 2)), cell * at])))
    return bool(options)
