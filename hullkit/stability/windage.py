"""The side areas of a floating vessel, above and below the water."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.geometry.meshes.decks import deck_heights
from hullkit.notes import Kind, Note
from hullkit.stability.attitude import Waterline
from hullkit.stability.loaded_ship import Loading
from hullkit.vessel.conditions import ICE, OUTFIT, SHIFT
from hullkit.vessel.weights import boxed, outlines

_NEAR_ENOUGH = 0.8  # the model's gear is solid boxes, so a windage that is measured from drawings may well be less
_LARGE = 0.03  # of the displacement: weights that are likely to have a side worth counting


class Side(NamedTuple):
    area: float
    height: float  # the z of its centre

    @classmethod
    def of(cls, shape: shapely.Geometry, water: Waterline) -> "Side":
        return cls(shape.area, shape.centroid.y) if shape.area else cls(0.0, water.draft)


def sides(loading: Loading, water: Waterline) -> tuple[Side, Side]:
    """Above and below. A windage that is stated for the vessel gains the boxes that a condition adds; one that a
    condition states is the whole."""
    ship, condition, inputs = loading.ship, loading.condition, loading.condition.inputs
    above, below = water.parted(ship.profile_in(condition))
    windage, own = Side.of(above, water), ship.lightship.inputs
    if inputs.windage_area is not None and inputs.windage_height is not None:
        windage = Side(inputs.windage_area, inputs.windage_height)
        if windage == (own.windage_area, own.windage_height) and boxed(condition.weights):
            cargo = Side.of(above - ship.profile_in(ship.lightship), water)
            area = windage.area + cargo.area
            windage = Side(area, (windage.area * windage.height + cargo.area * cargo.height) / area)
    return windage, Side.of(below, water)


def is_understated(loading: Loading, water: Waterline) -> bool:
    """Whether a stated windage has under four fifths of the moment of the model's own profile."""
    stated, below = sides(loading, water)
    model = Side.of(water.parted(loading.ship.profile_in(loading.condition))[0], water)
    return stated.area * (stated.height - below.height) < _NEAR_ENOUGH * model.area * (model.height - below.height)


def doubts(loading: Loading, water: Waterline) -> Iterator[Note]:
    """Of what the windage may leave out."""
    ship, condition = loading.ship, loading.condition
    if (stated := condition.inputs.windage_area) is not None:
        if stated < _NEAR_ENOUGH * (own := water.parted(ship.profile_in(ship.lightship))[0].area):
            yield Note(
                f"windage_area is {stated:g} m², less than the {own:.4g} m² of the model's own profile", kind=Kind.SLIP
            )
    elif not ship.blocks and not boxed(condition.weights):
        yield Note("there are no deckhouses, so the windage is that of the bare hull")


def unboxed(loading: Loading) -> Iterator[Note]:
    """A note of the weights that stand in the wind and are not in the windage, if together they are large. A weight of
    the lightship is taken to be in a stated windage, and to be the house or gear in which it lies."""
    ship, condition = loading.ship, loading.condition
    stated, own = condition.inputs.windage_area, ship.lightship.inputs.windage_area
    if stated != own:
        return
    fixed, cargo = set(map(id, ship.lightship.weights)), shapely.union_all(outlines(condition.weights))
    houses = shapely.union_all([block.profile for block in ship.blocks if block.kind != "equipment"])
    skipped = set(map(id, condition.suspended))
    built_in = {SHIFT, *ICE, OUTFIT, *(block.name for block in ship.blocks)}
    loose = [each for each in condition.weights if not (each.z or id(each) in skipped or each.name in built_in)]
    loose = [each for each in loose if each.total > 0 and (stated is None or id(each) not in fixed)]
    decks = deck_heights(ship.hull.decked.mesh, np.array([each.cog[0] for each in loose])) if loose else np.empty(0)
    unseen = [
        each
        for each, deck in zip(loose, decks, strict=True)
        if each.cog[2] > deck
        and not shapely.intersects_xy([cargo, ship.profile if id(each) in fixed else houses], *each.cog[::2]).any()
    ]
    if sum(each.total for each in unseen) > _LARGE * loading.mass:
        names = list(dict.fromkeys(f"'{each.name}'" for each in sorted(unseen, key=lambda each: -each.total)))
        if len(names) == 1:
            yield Note(f"{names[0]} is above the deck and has no box, so it catches no wind; give its x, y and z")
        else:
            listed = ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
            yield Note(f"each of {listed} is above the deck and has no box, so it catches no wind; give its x, y and z")
