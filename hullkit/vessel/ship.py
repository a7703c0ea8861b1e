"""A hull with all that is in it and on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import manifold3d
import numpy as np
import shapely

from hullkit.errors import InputError, named
from hullkit.geometry.bodies import BARE, TAKEN_AWAY
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.decks import above_deck, silhouette
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.prisms import united
from hullkit.geometry.meshes.slicing import plane_segments
from hullkit.geometry.meshes.tree import Tree, build_tree, forest
from hullkit.hydrostatics.loads import Buoyancy
from hullkit.vessel.arrangement import Arrangement
from hullkit.vessel.blocks import Block
from hullkit.vessel.bulwarks import Rail, rails
from hullkit.vessel.cargo.bulk import Hold
from hullkit.vessel.cargo.timber import Stack
from hullkit.vessel.conditions import Condition
from hullkit.vessel.openings import Opening
from hullkit.vessel.soundings import greatest_moment
from hullkit.vessel.spaces import CompartmentKeys, Space, near_pairs, shared_volume, without
from hullkit.vessel.weights import outlines

Afloat = Space | Block | Stack  # what has a root in a ship's forest


def measured_tons(volume: float) -> float:
    """Of the Tonnage Convention's regulations 3 and 4."""
    return (0.2 + 0.02 * math.log10(volume)) * volume if volume > 0 else 0.0


@dataclass(frozen=True, eq=False)
class Ship:
    name: str
    hull: Hull
    lightship: Condition = field(repr=False)
    tanks: tuple[Space, ...] = field(default=(), repr=False)
    compartments: tuple[Space, ...] = field(default=(), repr=False)
    blocks: tuple[Block, ...] = field(default=(), repr=False)
    hoppers: tuple[Space, ...] = field(default=(), repr=False)  # the compartments that are open from above
    conditions: dict[str, Condition] = field(default_factory=dict, repr=False)
    openings: dict[str, Opening] = field(default_factory=dict, repr=False)
    arrangement: Arrangement = field(default_factory=Arrangement, repr=False)
    speed: float | None = field(default=None, repr=False)  # in service, knots
    is_open: bool = field(default=False, repr=False)  # whether she swamps over her gunwale
    has_no_deck: bool = field(default=False, repr=False)  # whether she is drawn and plated without one

    @property
    def loaded(self) -> dict[str, Condition]:
        """Its conditions; or the lightship, where the file has weights and no conditions."""
        return self.conditions or ({self.lightship.name: self.lightship} if self.lightship.weights else {})

    @property
    def names(self) -> list[str]:
        """Those that drawings and charts show."""
        parts = self.arrangement
        things = [self.tanks, self.compartments, self.blocks, parts.decks, parts.bulkheads, parts.rooms, parts.stairs]
        return [self.name, *self.conditions, *(each.name for kind in things for each in kind)]  # type: ignore[attr-defined]

    @property
    def topside_ends(self) -> list[float]:
        """The x at which each superstructure that follows the shell begins and ends."""
        return [x for block in self.blocks if block.follows_shell for x in block.bounds[:, 0].tolist()]

    @property
    def enclosed_volume(self) -> float:
        return float(self.hull.roomy.volume + sum(block.solid.volume() for block in self.blocks if block.enclosed))

    @property
    def masses(self) -> list[float]:
        return list(map(self.mass_in, self.loaded.values()))

    def chosen_conditions(self, name: str | None) -> list[Condition]:
        """The one named, or all."""
        known = self.loaded
        if not known:
            raise InputError(
                "there is no loading condition. Give [[weights]] and [[conditions]] in a vessel file.", self.hull.place
            )
        return list(known.values()) if name is None else [named(name, known, "condition", self.hull.place)]

    def mass_in(self, condition: Condition) -> float:
        liquids = (condition.fills.get(tank.name, 0.0) * tank.capacity * (tank.density or 0.0) for tank in self.tanks)
        return sum(weight.total for weight in condition.weights) + sum(liquids)

    def breadth_below(self, height: float) -> float:
        """The greatest, moulded."""
        mesh = self.hull.moulded.mesh
        waterline = plane_segments(mesh, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, height))[..., 1]
        return float(np.ptp(np.append(waterline, mesh.vertices[mesh.vertices[:, 2] <= height, 1])))

    def heaviest_condition(self) -> Condition:
        return max(self.chosen_conditions(None), key=self.mass_in)

    @property
    def buoyant_meshes(self) -> list[Mesh]:
        """Of her hull and her buoyant houses."""
        return [self.hull.mesh, *(block.mesh for block in self.blocks if block.buoyant)]

    @cached_property
    def is_lopsided(self) -> bool:
        """Whether its buoyancy or its openings differ from side to side."""
        moment = sum(mesh.volume * mesh.centroid[1] for mesh in self.buoyant_meshes)
        points = {(each.kind, tuple(each.point.tolist())) for each in self.openings.values()}
        return abs(moment) > 1e-6 * self.hull.volume * self.hull.mesh.size or points != {
            (kind, (x, -y, z)) for kind, (x, y, z) in points
        }

    @cached_property
    def hull_profile(self) -> shapely.Geometry:
        return silhouette(self.hull.mesh.solid, 1)

    @cached_property
    def tank_profiles(self) -> dict[Space, shapely.Geometry]:
        """Of each tank; but of only the first of a mirrored pair."""
        firsts = {tank.group: tank for tank in self.tanks[::-1]}
        return {tank: silhouette(tank.solid, 1) for tank in self.tanks if firsts[tank.group] is tank}

    @cached_property
    def tank_groups(self) -> dict[str, int]:
        """The number of each tank's entry."""
        return {group: number for number, group in enumerate(dict.fromkeys(tank.group for tank in self.tanks))}

    @cached_property
    def rails(self) -> list[Rail]:
        """Of its bulwarks."""
        return rails(self.arrangement.bulwarks, self.hull, self.blocks)

    @cached_property
    def profile(self) -> shapely.Geometry:
        """All that is seen from abeam, as x and z."""
        outlines = [self.hull_profile, *(block.profile for block in self.blocks)]
        return shapely.union_all([*outlines, *(rail.profile for rail in self.rails)])

    def profile_in(self, condition: Condition) -> shapely.Geometry:
        """With the boxes of the weights that it carries."""
        cargo = outlines(condition.weights)
        return shapely.union_all([self.profile, *cargo]) if cargo else self.profile

    @cached_property
    def afloat(self) -> tuple[Tree, dict[Afloat, int]]:
        """The hull, its tanks, buoyant houses and timber as one forest, with the root of each. The hull's is 0."""
        things: list[Space | Block] = [*self.tanks, *(block for block in self.blocks if block.buoyant)]
        solids: dict[Afloat, manifold3d.Manifold] = {thing: thing.solid for thing in things}
        solids.update(self.stacks.items())
        return self._planted(self.hull.mesh.tree, solids)

    @cached_property
    def stacks(self) -> dict[Stack, manifold3d.Manifold]:
        """The timber of every condition."""
        return {each: each.solid(self.hull, self.blocks) for own in self.conditions.values() for each in own.timber}

    @cached_property
    def holds(self) -> dict[Space, Hold]:
        return {each: Hold(each, self.tanks_in[each], self.blocks) for each in self.compartments if each.cargo}

    @cached_property
    def greatest_moments(self) -> dict[Space, float]:
        """Of each tank's free surface, between its working limits."""
        return {tank: greatest_moment(tank) for tank in self.tanks}

    @cached_property
    def buoyancy(self) -> Buoyancy:
        """Intact."""
        tree, roots = self.afloat
        return Buoyancy(tree, np.array([0, *(roots[block] for block in self.blocks if block.buoyant)], dtype=np.int64))

    @property
    def buoyant_parts(self) -> str:
        """What keeps the water out, in words."""
        names = [body.name for body in self.hull.bodies if body.role not in (*BARE, *TAKEN_AWAY)]
        names += [block.name for block in self.blocks if block.buoyant]
        return f"the hull with {', '.join(names)}" if names else "the hull alone"

    @cached_property
    def floodable(self) -> tuple[Tree, dict[Afloat, int]]:
        """The same, and each compartment without the tanks in it. One that tanks fill has no root."""
        solids: dict[Afloat, manifold3d.Manifold] = {}
        for compartment in self.tanks_in:
            solid = without(compartment, self.tanks_in[compartment])
            if solid.volume() > 1e-9 * self.hull.volume:
                solids[compartment] = solid
        tree, roots = self._planted(self.afloat[0], solids)
        return tree, self.afloat[1] | roots

    @cached_property
    def unnamed(self) -> tuple[Space, ...]:
        """Each part of the hull, and each buoyant house, that is in no compartment and no tank. A rule's damage floods
        these too."""
        taken, found = united([prism for each in (*self.compartments, *self.tanks) for prism in each.prisms]), {}
        wholes = {"Unnamed space": self.hull.roomy.mesh.solid}
        for name, whole in (wholes | {block.name: block.solid for block in self.blocks if block.buoyant}).items():
            pieces = [each for each in (whole - taken).decompose() if each.volume() > 1e-4 * self.hull.volume]
            for number, piece in enumerate(sorted(pieces, key=lambda piece: piece.bounding_box()), 1):
                found[f"{name} {number}" if len(pieces) > 1 else name] = piece
        return tuple(
            Space(name, CompartmentKeys(name=name[:200], use="void"), (), solid) for name, solid in found.items()
        )

    @cached_property
    def parts_above_deck(self) -> dict[Space, Space]:
        """Of each space that reaches into a buoyant house."""
        if not any(block.buoyant for block in self.blocks):
            return {}
        above = above_deck(self.hull.decked.mesh)
        solids = {space: without(space, tanks) for space, tanks in self.tanks_in.items()}
        solids |= {space: space.solid for space in (*self.tanks, *self.unnamed)}
        parts = {space: replace(space, solid=solid ^ above) for space, solid in solids.items()}
        return {space: part for space, part in parts.items() if part.solid.volume() > 1e-5 * self.hull.volume}

    @cached_property
    def wholly_floodable(self) -> tuple[Tree, dict[Afloat, int]]:
        further = *self.unnamed, *self.parts_above_deck.values()
        tree, roots = self._planted(self.floodable[0], {space: space.solid for space in further})
        return tree, self.floodable[1] | roots

    def forest_for(self, flooded: Sequence[Space], *, whole: bool = False) -> tuple[Tree, dict[Afloat, int]]:
        """The least that holds these; or the `whole` one."""
        if not flooded:
            return self.afloat
        return self.floodable if all(space.prisms for space in flooded) and not whole else self.wholly_floodable

    @cached_property
    def undivided(self) -> list[tuple[float, float]]:
        """The stretches of the length, over 2 % of it, in which there is no compartment and no tank."""
        aft, fore = self.hull.moulded.bounds[:, 0].tolist()
        gaps = []
        for start, end in [
            *sorted(space.bounds[:, 0].tolist() for space in (*self.compartments, *self.tanks)),
            [fore] * 2,
        ]:
            if start - aft > 0.02 * self.hull.lpp:
                gaps.append((aft, start))
            aft = max(aft, end)
        return gaps

    @cached_property
    def tanks_in(self) -> dict[Space, list[Space]]:
        """By compartment, wholly or in part."""
        rooms = (*self.compartments, *(part for space in self.compartments for part in space.near_parts.values()))
        inside: dict[Space, list[Space]] = {compartment: [] for compartment in rooms}
        for compartment, tank in near_pairs(rooms, self.tanks, -1e-9):
            if shared_volume(tank, compartment) > 1e-9 * tank.capacity:
                inside[compartment].append(tank)
        return inside

    def _planted(self, first: Tree, solids: dict[Afloat, manifold3d.Manifold]) -> tuple[Tree, dict[Afloat, int]]:
        meshes = [from_manifold(solid, thing.name) for thing, solid in solids.items()]
        tree, roots = forest(
            [first, *(build_tree(mesh.vertices, mesh.faces, self.hull.mesh.bounds) for mesh in meshes)]
        )
        return tree, dict(zip(solids, roots[1:].tolist(), strict=True))
