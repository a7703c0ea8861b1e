"""A hull: its bodies, and the reference figures that its results are stated against."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.arrays import Floats, positive_number
from hullkit.errors import InputError
from hullkit.geometry.bodies import BARE, MOULDED, ROOMY, Assembly, Body
from hullkit.geometry.catamaran import Catamaran, twinned
from hullkit.geometry.flaws import Flaw
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.slicing import Stations
from hullkit.geometry.offsets import Offsets
from hullkit.geometry.record import Fit, Record
from hullkit.geometry.shapes import CadFaces, Patches, Shape
from hullkit.geometry.surfaces.surface import Surface
from hullkit.geometry.surfaces.tessellation import FINE
from hullkit.notes import Note
from hullkit.units import SEA_WATER

_LEVEL = 0.02  # of a body's depth: another whose top is this near its own shares its deck


@dataclass(frozen=True, eq=False)
class Hull:
    """The closed shape of a hull, with the length, draft and water density that its results are stated against.

    It is made by `load_hull` or `make_hull`, and never changes. Its axes are x forward from the aft perpendicular, y to
    port and z up from the baseline. Only the attributes below are public.

    Attributes:
        name: The name that its reports and drawings carry.
        lpp: The length between perpendiculars, in m.
        draft: The design draft, in m above the baseline, or None if it has none.
        water_density: The density of the water that it floats in, in t/m³. The default is 1.025.
        volume: The volume of the whole closed hull, above the water as well as below it, in m³.
        bounds: An array of two rows, the least x, y and z and then the greatest, in m.
        notes: Sentences on what was assumed in making it, and on anything doubtful in its file.
    """

    name: str
    lpp: float
    midship: float  # the x at which draft is measured
    assembly: Assembly = field(repr=False)  # the main body comes first
    draft: float | None = None  # design draft
    water_density: float = SEA_WATER
    record: Record = field(default_factory=Record, repr=False)

    def _repr_svg_(self) -> str:
        from hullkit.geometry.sketch import sketch_svg

        return sketch_svg(self.mesh, self.draft)

    @property
    def bodies(self) -> tuple[Body, ...]:
        return self.assembly.bodies

    @property
    def mesh(self) -> Mesh:
        """All its bodies, joined."""
        return self.assembly.mesh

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
        keel, top = self.moulded.mesh.bounds[:, 2]
        depth = top - keel
        is_near_baseline = -0.25 * depth < keel < 0.05 * depth
        return 0.0 if self.record.on_baseline or is_near_baseline else float(keel)

    @cached_property
    def is_lopsided(self) -> bool:
        """Whether its centre is off y = 0 by more than a mesh's roughness."""
        return bool(abs(self.mesh.centroid[1]) > 1e-3 * np.ptp(self.mesh.bounds[:, 1]))

    @property
    def place(self) -> str:
        """What to call the hull in a message."""
        return str(self.sources[0]) if self.sources else self.name

    @property
    def stations(self) -> Floats:
        """The x of the table's own stations, or of twenty even spaces where it has too few or too many to draw."""
        aft, fore = self.moulded.mesh.bounds[:, 0]
        named = np.empty(0) if self.offsets is None else self.offsets.named_stations
        x = named if 5 <= len(named) <= 45 else self.midship + self.lpp * np.linspace(-0.5, 0.5, 21)
        slack = 1e-9 * self.lpp
        return np.asarray(np.clip(x[(x >= aft - slack) & (x <= fore + slack)], aft, fore))

    @cached_property
    def close_sections(self) -> Stations:
        """Sections close enough together to find the greatest."""
        stations = self.stations if self.offsets is None else self.offsets.stations
        return Stations.of(self.mesh, np.union1d(stations, self.mesh.spread(0, 101)))

    def density(self, water_density: float | None) -> float:
        """The density that a caller gave, or else the hull's own."""
        return self.water_density if water_density is None else checked_density(water_density, self.place)

    # Parts of it, each as a hull. Where the part is the whole, it is this hull itself.

    def _of(self, assembly: Assembly) -> "Hull":
        if assembly is self.assembly:
            return self
        if assembly not in self._parts:
            self._parts[assembly] = replace(self, assembly=assembly)
        return self._parts[assembly]

    @cached_property
    def _parts(self) -> dict[Assembly, "Hull"]:
        return {}

    @property
    def bare(self) -> "Hull":
        """Without further bodies, recesses or appendages: that of the lines plan and the form coefficients."""
        return self._of(self.assembly.only(lambda body: body.role in BARE))

    @property
    def added(self) -> tuple[Body, ...]:
        """The bodies that `bare` leaves out."""
        return self.bodies[len(self.bare.bodies) :]

    @property
    def moulded(self) -> "Hull":
        """Without appendages: that of the rules' dimensions, of resistance and of the steel weight."""
        return self._of(self.assembly.only(lambda body: body.role in MOULDED))

    @property
    def roomy(self) -> "Hull":
        """What a tank or a compartment may lie in."""
        return self._of(self.assembly.only(lambda body: body.role in ROOMY))

    @property
    def decked(self) -> "Hull":
        """What has the deck, whose edge freeboard is measured to: the main hull, or where that is under water the
        greatest body that is not; and those level with it. A lower float is taken as sealed."""
        others = [body for body in self.bodies if body.role == "body"]
        if not others:
            return self.bare
        water, box = -np.inf if self.draft is None else self.draft, self.bare.bounds
        sunk = box[1, 2] <= water
        if sunk:
            boxes = [body.mesh.bounds for body in others]
            box = max(boxes, key=lambda bounds: (bounds[1, 2] > water, np.ptp(bounds[:, :2], axis=0).prod()))
        level = {body for body in others if abs(body.mesh.bounds[1, 2] - box[1, 2]) <= _LEVEL * np.ptp(box[:, 2])}
        return self._of(self.assembly.only(lambda body: body in level or (body.role in BARE and not sunk)))

    @property
    def is_chined(self) -> bool:
        """Whether any knuckle of its surface was asked for, in a net or in a table."""
        sections = self.offsets.sections if self.offsets else ()
        return bool(self.surface and self.surface.is_net) or any(each.knuckles[1:-1].any() for each in sections)

    @cached_property
    def demihull(self) -> "Hull | None":
        """One of a catamaran's hulls, on y = 0."""
        single = self.record.demihull
        return None if single is None else replace(self, assembly=single).recorded(catamaran=None, demihull=None)

    @property
    def single(self) -> "Hull":
        """The bare hull; or of a catamaran, one demihull."""
        return self.demihull or self.bare

    # The main body's shape, and the record.

    @property
    def shape(self) -> Shape:
        return (self.record.demihull or self.assembly).bodies[0].shape

    @property
    def surface(self) -> Surface | None:
        """None for a hull that was read as a mesh or as CAD faces, or whose sides differ."""
        return self.shape.surface if isinstance(self.shape, Patches) else None

    @property
    def tolerance(self) -> float:
        return self.shape.tolerance if isinstance(self.shape, Patches) else FINE

    @property
    def cad(self) -> bytes | None:
        return self.shape.brep if isinstance(self.shape, CadFaces) and not self.catamaran else None

    @property
    def wells(self) -> tuple[Floats, ...]:
        """Those of the form: each its least and greatest x and y, (2, 2)."""
        bodies = (self.record.demihull or self.assembly).bodies
        return tuple(body.mesh.bounds[:, :2] for body in bodies if body.role == "well")

    @property
    def catamaran(self) -> Catamaran | None:
        return self.record.catamaran

    @property
    def offsets(self) -> Offsets | None:
        return self.record.offsets

    @property
    def fit(self) -> Fit | None:
        return self.record.fit

    @property
    def repairs(self) -> tuple[Flaw, ...]:
        return self.record.repairs

    @property
    def notes(self) -> tuple[Note, ...]:
        return self.record.notes

    @property
    def sources(self) -> tuple[Path, ...]:
        return self.record.sources

    # New hulls from it.

    def recorded(self, **changes: Any) -> "Hull":
        return replace(self, record=replace(self.record, **changes))

    def noted(self, notes: Iterable[Note]) -> "Hull":
        new = tuple(dict.fromkeys((*self.notes, *notes)))
        return self if new == self.notes else self.recorded(notes=new)

    def plus(self, bodies: Sequence[Body]) -> "Hull":
        return replace(self, assembly=self.assembly.plus(bodies)) if bodies else self

    def with_shape(self, shape: Shape) -> "Hull":
        """With one body in place of all its own."""
        single = replace(self, assembly=Assembly((Body("Hull", "hull", shape),), self.place))
        return single.recorded(catamaran=None, demihull=None)

    def with_surface(self, surface: Surface) -> "Hull":
        """A single hull, with its main body reshaped."""
        return self.with_shape(Patches(surface, self.tolerance)).plus(self.bodies[1:])

    def doubled(self, catamaran: Catamaran) -> "Hull":
        """The catamaran that has this as its port demihull."""
        twins = replace(self, assembly=twinned(self.assembly, catamaran))
        return twins.recorded(catamaran=catamaran, demihull=self.assembly)


def checked_density(water_density: float, place: str) -> float:
    density = positive_number(water_density, f"{place}, water_density")
    if density > 20:
        raise InputError(f"{density:g} is too great for t/m3. Was {density / 1000:g} meant?", f"{place}, water_density")
    return density
