"""The side areas of a floating vessel, above and below the water."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.geometry.decks import deck_heights
from hullkit.stability.attitude import Waterline
from hullkit.stability.loading import Loading
from hullkit.vessel.weights import boxed

_LARGE = 0.03  # of the displacement: a weight that is likely to have a side worth counting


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


def doubts(loading: Loading, water: Waterline) -> Iterator[str]:
    """Of what the windage may leave out."""
    ship, condition = loading.ship, loading.condition
    if (stated := condition.inputs.windage_area) is not None:
        if stated < 0.8 * (own := water.parted(ship.profile_in(ship.lightship))[0].area):
            yield f"windage_area is {stated:g} m², less than the {own:.4g} m² of the model's own profile"
    elif not ship.blocks and not boxed(condition.weights):
        yield "there are no deckhouses, so the windage is that of the bare hull"


def unboxed(loading: Loading) -> Iterator[str]:
    """Notes of large weights that stand in the wind and are not in the windage."""
    ship, condition = loading.ship, loading.condition
    if condition.inputs.windage_area is not None:
        return
    large = [
        weight
        for weight in condition.weights
        if weight.total > _LARGE * loading.mass and not any(weight is load for load in condition.suspended)
    ]
    for weight in large:
        x, _, z = weight.cog
        seen = weight.z or shapely.intersects_xy(ship.profile_in(condition), x, z)
        if not seen and z > deck_heights(ship.hull.mesh, np.array([x]))[0]:
            yield f"'{weight.name}' is above the deck and has no box, so it catches no wind; give its x, y and z"
