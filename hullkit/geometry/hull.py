"""A closed hull, with the reference figures that its results are stated against."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from hullkit.arrays import Floats, positive_number
from hullkit.errors import InputError
from hullkit.geometry.catamaran import Catamaran, twinned
from hullkit.geometry.flaws import Flaw
from hullkit.geometry.meshes.booleans import with_wells
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import Stations
from hullkit.geometry.offsets import Offsets
from hullkit.geometry.surfaces.surface import Surface
from hullkit.geometry.surfaces.tessellation import FINE, tessellate
from hullkit.units import SEA_WATER

if TYPE_CHECKING:
    from hullkit.forms.fitting import Fit


@dataclass(frozen=True, eq=False)
class Hull:
    """Made by `load_hull`. `name`, `lpp`, `draft`, `water_density`, `volume`, `bounds` and `notes` are public."""

    name: str
    lpp: float
    midship: float  # the x at which draft is measured
    mesh: Mesh = field(repr=False)
    surface: Surface | None = field(repr=False)  # None for a hull that was read as a mesh or as CAD faces
    draft: float | None = None  # design draft
    water_density: float = SEA_WATER
    tolerance: float = field(default=FINE, repr=False)  # of the mesh
    offsets: Offsets | None = field(default=None, repr=False)
    wells: tuple[Floats, ...] = ()  # cut through the surface: each its least and greatest x and y, (2, 2)
    catamaran: Catamaran | None = None  # how two of the surface are joined
    demihull: "Hull | None" = field(default=None, repr=False)  # one of them, on y = 0
    fit: "Fit | None" = field(default=None, repr=False)
    cad: object = field(default=None, repr=False)  # a CAD file's own shape, in hull axes and millimetres
    repairs: tuple[Flaw, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = ()  # what was assumed or repaired in making it
    sources: tuple[Path, ...] = ()  # the files it was read from

    @property
    def volume(self) -> float:
        """Of the whole closed hull, m3."""
        return self.mesh.volume

    @property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z, (2, 3)."""
        return self.mesh.bounds.copy()

    @property
    def base(self) -> float:
        """The z from which rules measure heights: 0, unless that is plainly not the file's baseline."""
        keel, top = self.mesh.bounds[:, 2]
        return 0.0 if -0.25 * (top - keel) < keel < 0.05 * (top - keel) else float(keel)

    @property
    def place(self) -> str:
        """What to call the hull in a message."""
        return str(self.sources[0]) if self.sources else self.name

    @property
    def stations(self) -> Floats:
        """The x of the table's own stations, or of twenty even spaces where it has too few or too many to draw."""
        aft, fore = self.mesh.bounds[:, 0]
        own = np.empty(0) if self.offsets is None else self.offsets.named_stations
        x = own if 5 <= len(own) <= 45 else self.midship + self.lpp * np.linspace(-0.5, 0.5, 21)
        slack = 1e-9 * self.lpp
        return np.asarray(np.clip(x[(x >= aft - slack) & (x <= fore + slack)], aft, fore))

    @cached_property
    def close_sections(self) -> Stations:
        """Sections close enough together to find the greatest."""
        own = self.stations if self.offsets is None else self.offsets.stations
        return Stations.of(self.mesh, np.union1d(own, self.mesh.spread(0, 101)))

    def with_surface(self, surface: Surface) -> "Hull":
        """A single hull, reshaped."""
        return replace(
            self, surface=surface, mesh=with_wells(tessellate(surface, self.tolerance), self.wells, self.place)
        )

    def doubled(self, catamaran: Catamaran) -> "Hull":
        """The catamaran that has this as its port demihull."""
        return replace(
            self, mesh=twinned(self.mesh, catamaran, self.place), catamaran=catamaran, demihull=self, cad=None
        )

    def density(self, water_density: float | None) -> float:
        """The density that a caller gave, or else the hull's own."""
        return self.water_density if water_density is None else checked_density(water_density, self.place)


def checked_density(water_density: float, place: str) -> float:
    density = positive_number(water_density, f"{place}, water_density")
    if density > 20:
        raise InputError(f"{place}, water_density: {density:g} is too great for t/m3. Was {density / 1000:g} meant?")
    return density
