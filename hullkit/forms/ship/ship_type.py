"""A ship type: a family of waterlines without dimensions. Reading one, and measuring one from a hull."""

import tomllib
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
import tomli_w
from pydantic import Field, model_validator

from hullkit.arrays import Floats
from hullkit.errors import InputError, suggestion
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import deck_heights
from hullkit.geometry.meshes.sections import asymmetry, centred
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.lofting.released.waterlines import leaning_columns, leaning_part
from hullkit.lofting.sampling.measuring import close_waterlines, telling_rows
from hullkit.schema.keys import Keys, NotNegative, Number, Positive

_COLUMNS, _ROWS, _FINER = 33, 24, 4
_FLAT = 4e-3  # of the half-beam: what is this near a waterline's greatest breadth is on its flat
_HEADING = """\
# A ship type. Each waterline is its height, the x of its stern and of its stem, and its half-breadths. x is in lpp, and
# y in half-beams. Heights are in drafts up to 1, and then run to 2 at the deck.
"""


class ShipType(Keys):
    source: str = ""
    caution: str | None = None  # where its waterlines are unlike its parent
    cb: Positive
    cm: Positive
    lcb: Positive  # in lpp
    freeboard: Positive  # in drafts
    sheer: tuple[NotNegative, NotNegative]  # aft and forward, in depths
    waterlines: Annotated[tuple[tuple[Number, ...], ...], Field(min_length=4, max_length=200)]
    net: dict[str, Any] | None = None  # the same hull, for `form = "net"`

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if len({len(row) for row in self.waterlines}) > 1 or not 12 <= len(self.waterlines[0]) <= 200:
            raise ValueError("every one of the waterlines must have as many numbers, from 12 to 200.")
        z, stern, stem, *y = np.transpose(self.waterlines)
        if (np.diff(z) <= 0).any() or z[-1] != 2 or 1 not in z or not -1 < z[0] < 1:
            raise ValueError("the waterlines' heights must rise from the keel to 2, and one must be 1.")
        if (stern >= stem).any() or stern.min() < -0.5 or stem.max() > 1.5 or np.min(y) < 0 or not 0 < np.max(y) < 3:
            raise ValueError("each stern must be aft of its stem, in lpp; and each half-breadth from 0, in half-beams.")
        return self

    @cached_property
    def grid(self) -> Floats:
        """(columns, rows, 3)."""
        z, stern, stem, *y = np.transpose(self.waterlines)
        return np.stack(np.broadcast_arrays(leaning_columns(stern, stem, len(y)), np.array(y), z), axis=-1)

    def text(self) -> str:
        rows = "".join(f"  [{', '.join(f'{value:g}' for value in row)}],\n" for row in self.waterlines)
        keys = tomli_w.dumps(self.model_dump(exclude={"waterlines", "net"}, exclude_none=True))
        return f"{_HEADING}{keys}waterlines = [\n{rows}]\n"


@cache
def built_in_types() -> dict[str, str]:
    """The text of each, by name."""
    paths = sorted(files("hullkit.forms.ship").joinpath("types").iterdir(), key=lambda path: path.name)
    return {path.name.removesuffix(".toml"): path.read_text(encoding="utf-8") for path in paths}


@cache
def _parsed(text: str, source: str) -> ShipType:
    try:
        return ShipType.checked(tomllib.loads(text), source)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"this is not valid TOML: {error}.", source) from None


def ship_type(name: str, place: str) -> ShipType:
    """One that is built in, or that of a file."""
    if name.lower().endswith(".toml"):
        if not Path(name).is_file():
            raise InputError(
                f"there is no file {name}. Its path is relative to the vessel file.", f"{place}, hull.type"
            )
        return _parsed(Path(name).read_text(encoding="utf-8-sig", errors="replace"), name)
    if name not in built_in_types():
        cure = f'{suggestion(name, built_in_types())} form = "net" has further types.'
        raise InputError(f"there is no type '{name[:40]}'. {cure}", f"{place}, hull.type")
    return _parsed(built_in_types()[name], name)


def measured_type(whole: Hull) -> ShipType:
    """Of the bare hull, or one demihull, up to the lowest of its deck."""
    hull = whole.single
    if hull.draft is None or hull.base or hull.draft <= 0:
        raise InputError("a type is measured about the design draft, above the baseline. Give `draft`.", hull.place)
    mesh, draft, table = centred(hull.mesh), hull.draft, hydrostatic_table(hull, hull.draft)
    if asymmetry(mesh) > 0.02 or table.waterplane_area[0] < 0.4 * table.lwl[0] * table.bwl[0]:
        raise InputError("a type is of one hull whose sides are alike. Give such a hull.", hull.place)
    deck = deck_heights(mesh, mesh.spread(0, 81))
    top = float(deck.min())
    if top < 1.02 * draft:
        raise InputError(
            f"the deck comes down to {top:.4g} m. Give a draft under {top / 1.02:.4g}.", f"{hull.place}, draft"
        )
    base = [-1e-3 * draft, 1e-3 * draft] if mesh.bounds[0, 2] < -0.02 * draft else []  # either side of it, by a dome
    close = close_waterlines(mesh, top - 2e-3 * (top - draft), _FINER * (_COLUMNS - 1) + 1, 0.03, [*base, draft])
    grid = _smoothed(close, int(np.searchsorted(close[0, :, 2], max(base, default=-np.inf))))[::_FINER]
    dome = [3] if base else []  # its lowest row is a point, from which the columns must not fan out too far at once
    rows = telling_rows(grid, _ROWS, [*dome, *np.searchsorted(grid[0, :, 2], [*base, draft]).tolist()])
    x, y, z = np.moveaxis(grid[:, rows], 2, 0)
    y = y / y[:, np.abs(z[0] - draft).argmin()].max()
    widest = np.where(np.abs(y.max(axis=0) - 1) < _FLAT, 1.0, y.max(axis=0))
    flat = y > widest - _FLAT
    y = np.where(flat & (flat.sum(axis=0) > 3), widest, np.minimum(y, widest))
    heights = np.where(z[0] > draft, 1 + (z[0] - draft) / (z[0, -1] - draft), z[0] / draft)
    ends = (x[[0, -1]] - hull.midship) / hull.lpp + 0.5
    aft, fore = (float(round(each.max() / top - 1, 3)) for each in (deck[:40], deck[40:]))
    return ShipType(
        source=f"Measured from {hull.name}.",
        cb=round(float(table.cb[0]), 4),
        cm=round(float(min(table.cm[0], 0.999)), 4),
        lcb=round(float((table.lcb[0] - hull.midship) / hull.lpp + 0.5), 4),
        freeboard=round(top / draft - 1, 3),
        sheer=(aft, fore),
        waterlines=(np.vstack([heights.round(5), ends.round(4), y.round(4)]).T + 0.0).tolist(),
    )


def _smoothed(grid: Floats, bottom: int) -> Floats:
    """Without the grain of a mesh's facets. The ends, the deck edge and the rows about the `bottom` one stay."""
    grid, y = grid.copy(), grid[..., 1].copy()
    leaning = leaning_part(grid.swapaxes(0, 1))[1].T
    for _ in range(6):
        y[2:-2] += np.diff(y, 4, axis=0) / -16 * 0.9
        y[1:-1] += 0.1 * np.diff(y, 2, axis=0) * (np.abs(np.linspace(-1, 1, len(y) - 2)) < 0.9)[:, None]
        y[1:-1, bottom + 6 : -1] += 0.15 * np.diff((y - leaning)[1:-1, bottom + 5 :], 2, axis=1)
    grid[..., 1] = np.maximum(y, 0.0)
    return grid
