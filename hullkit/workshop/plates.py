"""The plates of a ship, laid flat: those that her file names or else the whole shell; and her flat parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.arrays import Floats
from hullkit.errors import InputError, by_name
from hullkit.geometry.flaws import position
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import section_of
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.vessel.arrangement import Arrangement
from hullkit.workshop.blanks import Blank
from hullkit.workshop.dividing import Divider
from hullkit.workshop.edges import Edge, plate_edges
from hullkit.workshop.marks import Mark, Planes, plate_marks
from hullkit.workshop.moulds import Thicker, inner_section
from hullkit.workshop.named_plates import named_pieces, within
from hullkit.workshop.pieces import SHARE, Piece, X, Y, Z, flat_piece, joined_pieces
from hullkit.workshop.plating_keys import PlateKeys, PlatingKeys
from hullkit.workshop.skin import Skin

_DEVELOPABLE = 2e-4  # of strain
_SCARF = 8  # thicknesses
_MOST_PLATES = 3000


@dataclass(frozen=True, eq=False)
class Plate(Result):
    name: str
    count: float = column("Count", "", 0)  # with its mirror images
    area: float = column("Area", "m²")
    flat_area: float = column("Flat area", "m²")
    length: float = column("Length", "m")
    width: float = column("Width", "m")
    strain: float = column("Strain", "", 5)  # the greatest, of either sign
    stretch: float = column("Stretch", "", 5)
    shrink: float = column("Shrink", "", 5)
    radius: float = column("Least radius", "m", 2)
    mismatch: float = column("Mismatch", "m", 4)  # the greatest of its edges'
    mass: float = column("Mass", "t", 4)  # of each
    kind: str = "shell"  # or deck, transom or bulkhead
    developable: bool = True
    problem: str = ""  # why the material cannot take it, where, and what to do
    outline: Floats = field(default_factory=lambda: np.empty((0, 2)))  # at its true edges, seen from inside
    edges: tuple[Edge, ...] = ()
    shape: shapely.Polygon = field(default_factory=shapely.Polygon, repr=False)  # as it is cut, with scarfs and spare
    marks: tuple[Mark, ...] = field(default=(), repr=False)
    blank: Blank = field(default=None, repr=False)  # type: ignore[assignment]
    thickness: float = field(default=0.0, repr=False)
    handed: bool = field(default=True, repr=False)  # whether half of them are mirror images
    face: str = field(default="INSIDE", repr=False)  # from which it is seen


class _Cut(NamedTuple):
    name: str
    kind: str
    blank: Blank
    family: int  # the panel that it was divided from
    thickness: float
    side: str | None
    knuckled: bool = False  # whether it may lie on several panels


@dataclass(frozen=True, eq=False)
class Yard:
    """All that the plates are made from."""

    hull: Hull  # a single one, on its centreplane
    sides: tuple[Skin, Skin]  # port, and starboard mirrored: the same if the hull is symmetric
    arrangement: Arrangement
    keys: PlatingKeys
    planes: Planes
    hulls: int = 1

    def thicker(self, named: Sequence[PlateKeys]) -> Thicker:
        """Those that reach further inside the lines than the rest of the plating, panel by panel."""
        if not self.keys.lined_outside:
            return (), ()
        return [
            [
                (
                    within(entry.model_copy(update={"x": entry.ends(self.arrangement.frames, self.hull.place)}), panel),
                    own,
                )
                for entry in named
                for number, panel in enumerate(side.panels, 1)
                if (own := entry.thickness or 0.0) > self.keys.thickness and entry.panel in (None, number)
            ]
            for side in self.sides
        ]

    def divider(self, thickness: float, along: int = X, across: int = SHARE, *, flat: bool = False) -> Divider:
        spare = 2 * self.keys.allowance + _SCARF * thickness * self.keys.stuff.grained
        room = self.keys.sheet[0] - spare, self.keys.sheet[1] - spare
        if min(room) < 0.2 * self.keys.sheet[1] or self.hull.mesh.areas.sum() > 2 * _MOST_PLATES * room[0] * room[1]:
            raise InputError("it is too small for this hull. Give a larger one.", f"{self.hull.place}, plating.stock")
        offset = 0.0 if flat else thickness / 2 * (-1 if self.keys.lined_outside else 1)
        eased = across == SHARE and not self.keys.stuff.grained  # a scarf eases nothing
        return Divider(room, offset, along, across, (self.keys.strain or self.keys.stuff.strain) if eased else np.inf)


def developed(yard: Yard, named: Sequence[PlateKeys]) -> list[Plate]:
    cuts: list[_Cut] = []

    def add(name: str, kind: str, strakes: list[list[Blank]], thickness: float, side: str | None) -> None:
        """`side` is " P" or " S" where the two differ, "" where they are alike, and None for a part across both."""
        family = len(cuts)
        for row, strake in enumerate(strakes):
            letter = chr(ord("A") + row % 26) * (1 + row // 26) * (len(strakes) > 1)
            for number, blank in enumerate(strake, 1):
                cuts.append(
                    _Cut(
                        f"{name} {letter}{number if len(strake) > 1 else ''}".strip(),
                        kind,
                        blank.mirrored() if side == " S" else blank,
                        family,
                        thickness,
                        side,
                        kind == "shell" and bool(named) and len(yard.sides[side == " S"].panels) > 1,
                    )
                )

    keys, alike = yard.keys, yard.sides[0] is yard.sides[1]
    by_name(((each.name, None) for each in named), "plates", yard.hull.place)
    for side, suffix in [(yard.sides[0], "")] if alike else zip(yard.sides, (" P", " S"), strict=True):
        own = named_pieces(named, side, yard.arrangement.frames, yard.hull.place)
        for entry, piece in own:
            thickness = keys.thickness if entry.thickness is None else entry.thickness
            add(
                entry.name + suffix * (suffix == " S"),
                "shell",
                _named(yard, entry, piece, thickness),
                thickness,
                suffix,
            )
        for name, panel in zip(_panel_names(side.panels), side.panels, strict=True) if not named else ():
            add(name + suffix, "shell", yard.divider(keys.thickness).strakes(panel), keys.thickness, suffix)
        for number, deck in enumerate(side.decks * keys.deck, 1):
            name = f"Deck {number}," if side.decks[1:] else "Deck"
            add(name + suffix, "deck", yard.divider(keys.thickness, X, Y).strakes(deck), keys.thickness, suffix)
    for name, kind, piece in _flat_parts(yard, yard.thicker(named)):
        tall = np.ptp(piece.points[:, 2]) > np.ptp(piece.points[:, 1])
        along, across = (X, Y) if kind == "deck" else (Z, Y) if tall else (Y, Z)
        divider = yard.divider(keys.thickness, along, across, flat=kind != "transom")
        add(name, kind, divider.strakes(piece), keys.thickness, None)
    names = _distinct([each.name.rstrip(",") for each in cuts])
    edges = plate_edges([each.blank for each in cuts], names)
    kin = {name: each.family for name, each in zip(names, cuts, strict=True)}
    return [_plate(yard, cut._replace(name=name), own, kin) for cut, name, own in zip(cuts, names, edges, strict=True)]


def _distinct(names: list[str]) -> list[str]:
    return [f"{name} ({names[:at].count(name) + 1})" if name in names[:at] else name for at, name in enumerate(names)]


def _panel_names(panels: list[Piece]) -> list[str]:
    usual = {1: ["Shell"], 2: ["Bottom", "Side"], 3: ["Bottom", "Bilge", "Side"]}.get(len(panels), [])
    lengths = [np.ptp(each.points[:, 0]) for each in panels]
    return usual if usual and min(lengths) > 0.6 * max(lengths) else [f"Panel {n}," for n in range(1, len(panels) + 1)]


def _named(yard: Yard, entry: PlateKeys, piece: Piece, thickness: float) -> list[list[Blank]]:
    place, divider = f"{yard.hull.place}, plates '{entry.name}'", yard.divider(thickness)
    parts = list(piece.parts(1e-4 * piece.area))
    if entry.divided:
        return [strake for part in parts for strake in divider.strakes(part)]
    blanks = [Blank.of(part, divider.offset) for part in parts]
    for blank in blanks:
        if blank.folded:
            raise InputError("it is too curved to be laid flat. Make it smaller, or give divided = true.", place)
        if yard.keys.stock and (blank.size + 2 * yard.keys.allowance > np.array(yard.keys.sheet) + 1e-6).any():
            raise InputError(
                f"it is {blank.size[0]:.3f} x {blank.size[1]:.3f} m when flat, which is larger than the "
                f"stock of "
                f"{yard.keys.sheet[0]:g} x {yard.keys.sheet[1]:g} m. Make it smaller, or give divided = true.",
                place,
            )
    return [blanks]


def _flat_parts(yard: Yard, thicker: Thicker) -> Iterator[tuple[str, str, Piece]]:
    """Whole, across both sides. Bulkheads and inner decks reach the inside of the plating."""
    hull, keys, (port, starboard) = yard.hull, yard.keys, yard.sides
    for name in dict.fromkeys(name for side in yard.sides for name, _ in side.ends):
        halves = [each for own, each in port.ends if own == name]
        halves += [each.mirrored() for own, each in starboard.ends if own == name]
        yield from ((name, "transom", part) for part in joined_pieces(halves).parts())
    inside = keys.thickness * keys.lined_outside
    for wall in yard.arrangement.bulkheads:
        shape = inner_section(hull, yard.sides, wall.x, inside, inside * keys.deck, thicker)
        shape = shape & shapely.box(-1e4, wall.z[0], 1e4, wall.z[1]) if wall.z else shape
        yield from (
            (wall.name, "bulkhead", flat_piece(part, 0, wall.x)) for part in shapely.get_parts(shape) if part.area
        )
    for deck in yard.arrangement.decks:
        shape = section_of(hull.mesh.solid, 2, deck.z).buffer(-inside, join_style="mitre").simplify(1e-4)
        shape = shape & shapely.box(deck.x[0], -1e4, deck.x[1], 1e4) if deck.x else shape
        yield from ((deck.name, "deck", flat_piece(part, 2, deck.z)) for part in shapely.get_parts(shape) if part.area)


def _plate(yard: Yard, cut: _Cut, edges: tuple[Edge, ...], kin: dict[str, int]) -> Plate:
    blank, keys, stuff = cut.blank, yard.keys, yard.keys.stuff
    stretch, shrink = (max(0.0, blank.peak(own)[0]) for own in (blank.strains[:, 0], -blank.strains[:, 1]))
    strain, where = blank.peak(np.abs(blank.strains).max(axis=1))
    curvature, axis = blank.bending
    # A sheet's grain runs along its length, so it is stiffest when it is rolled about its width.
    least = cut.thickness * (stuff.radii[0] + (stuff.radii[1] - stuff.radii[0]) * np.sin(axis) ** 2)
    (tightness, spot), (sharpest, _) = blank.peak(np.abs(curvature) * least), blank.peak(np.abs(curvature))
    problems, limit = [], keys.strain or stuff.strain
    if strain > limit:
        problems.append(
            f"Its strain is {100 * strain:.2f} % at {position(where)}, and {keys.material} is taken to allow "
            f"{100 * limit:g} %: {stuff.cure}."
        )
    if cut.knuckled and (fold := blank.fold) is not None:
        problems.append(
            f"It crosses a knuckle, as at {position(fold)}. Its radius and roll lines do not show that fold: mark it "
            "yourself, or give a `panel` so that the knuckle is a seam."
        )
    elif tightness > 1:
        problems.append(
            f"It bends too tightly at {position(spot)}: make it {1000 * cut.thickness / tightness:.1f} mm thick or "
            f"less there, {stuff.bending_cure}, or ease the lines."
        )
    shape = blank.outline
    for edge in edges if stuff.grained and cut.thickness else ():  # each side of a joint takes half its scarf
        if any(kin[name] == cut.family for name in edge.neighbours):
            shape |= shapely.LineString(edge.line).simplify(1e-5).buffer(_SCARF * cut.thickness / 2, cap_style="flat")
    shape = (
        shapely.Polygon(shape.buffer(1e-6).exterior, blank.outline.interiors) if shape is not blank.outline else shape
    )
    shape = shape.buffer(keys.allowance, join_style="mitre", mitre_limit=1.5) if keys.allowance else shape
    return Plate(
        cut.name,
        yard.hulls * (1 + (cut.side == "")),
        blank.area,
        blank.outline.area,
        float(blank.size[0]),
        float(blank.size[1]),
        strain,
        stretch,
        shrink,
        1 / sharpest if sharpest > 1e-4 / blank.size.max() else np.inf,
        max((abs(edge.mismatch) for edge in edges), default=0.0),
        blank.outline.area * cut.thickness * stuff.density if cut.thickness else np.nan,
        cut.kind,
        strain < _DEVELOPABLE,
        " ".join(problems),
        shapely.get_coordinates(blank.outline.exterior)[:-1],
        edges,
        shape.simplify(1e-5),
        tuple(plate_marks(blank, yard.planes)),
        blank,
        cut.thickness,
        cut.side == "" or (yard.hulls > 1 and yard.sides[0] is not yard.sides[1]),
        {"bulkhead": "FORWARD FACE", "deck": "UPPER FACE"}.get(cut.kind, "INSIDE") if cut.side is None else "INSIDE",
    )
