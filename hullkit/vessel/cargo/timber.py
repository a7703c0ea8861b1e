"""Stacks of timber on deck (IS Code A 3.3)."""

from collections.abc import Iterable, Sequence

import manifold3d

from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.decks import above_deck
from hullkit.geometry.meshes.prisms import Prism, united
from hullkit.schema.keys import Fraction, Keys, Name, Positive, Span
from hullkit.schema.ranges import lying, usually
from hullkit.vessel.blocks import Block
from hullkit.vessel.weights import Weight

ABSORBED = 0.1  # of its mass, when it is soaked
LEAST_PERMEABILITY = 0.25  # that of sawn wood; logs have 0.4 to 0.6


class Stack(Keys):
    name: Name = "Timber"
    mass: Positive  # dry
    x: Span
    y: Span
    z: Span = lying("aloft", "zz", default=...)
    permeability: Fraction = usually(0.2, 1, default=LEAST_PERMEABILITY)  # 1 gives it no buoyancy

    @property
    def prism(self) -> Prism:
        return Prism.box(*zip(self.x, self.y, self.z, strict=True))

    def weight(self, *, soaked: bool) -> Weight:
        """At the centre of its box."""
        name, mass = (f"{self.name}, soaked", self.mass * (1 + ABSORBED)) if soaked else (self.name, self.mass)
        return Weight.model_validate({"name": name, "mass": mass, "x": self.x, "y": self.y, "z": self.z})

    def solid(self, hull: Hull, blocks: Iterable[Block]) -> manifold3d.Manifold:
        """What of its box is over the deck, and clear of the houses and hatches."""
        taken = [prism for block in blocks if block.kind != "equipment" for prism in block.prisms]
        solid = (self.prism.solid ^ above_deck(hull.decked.mesh)) - united(taken)
        if solid.volume() < 0.25 * self.prism.solid.volume():
            raise InputError(
                "most of its box is not over the open deck. Correct x, y and z.", f"{hull.place}, timber '{self.name}'"
            )
        return solid


def refuse_overlaps(stacks: Sequence[Stack], place: str) -> None:
    for number, one in enumerate(stacks):
        for other in stacks[:number]:
            if (one.prism.solid ^ other.prism.solid).volume() > 1e-6:
                raise InputError(f"'{other.name}' and '{one.name}' overlap. Correct their boxes.", place)
