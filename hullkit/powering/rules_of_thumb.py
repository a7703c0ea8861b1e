"""Two short estimates: the Korean Register's for towed barges, and Froude's as quoted for tugs."""

import numpy as np

from hullkit.arrays import Floats
from hullkit.notes import Kind, Note
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.method import Components, Range
from hullkit.units import GRAVITY, KNOT, METRES_PER_UNIT

_POUND = 0.0044482216  # kN
_FASTEST_TOW = 10  # knots; our own limit, for the rule states none
_FOOT = METRES_PER_UNIT["ft"]


def barge(hull: Figures, speed: Floats) -> Components:
    """In tonnes and knots, with F1 = 0.8 and C = 1.2; and Cs = CH = 1, for flat sides under 15.3 m high."""
    knots = speed / KNOT
    return Components(
        GRAVITY * 0.000136 * 0.8 * hull.wetted_area * hull.hulls * knots**2,
        GRAVITY * 0.014 * 1.2 * hull.keys.bow_factor * hull.section_area * hull.hulls * knots**2,
        air=GRAVITY * 0.0000195 * hull.frontal_area * (knots + hull.keys.head_wind) ** 2,
        ranges=(Range("the speed in knots", knots, 0, _FASTEST_TOW),),
        notes=(
            Note(
                f"the bow's factor F2 is {hull.keys.bow_factor:g}; the rule gives 0.2 for a well-raked bow to 1.0 for "
                f"a square one"
            ),
            Note(
                "this rule is for towed barges. For a ship-shaped hull, the resistance and the power that follows "
                "from it may be several times too high"
            ),
        ),
    )


def froude(hull: Figures, speed: Floats) -> Components:
    """In feet, tons, knots and pounds, with 5 % for air and appendages."""
    knots, length, mass = speed / KNOT, hull.lpp / _FOOT, hull.volume * hull.water_density
    area = hull.wetted_area / _FOOT**2 if hull.has("wetted_area") else 15.5 * np.sqrt(mass * length)
    friction = hull.hulls * _POUND * (0.00871 + 0.053 / (length + 8.8)) * area * knots**1.825
    residuary = hull.hulls * _POUND * 12.5 * hull.cb * mass * knots**4 / length**2
    return Components(
        friction,
        residuary,
        appendage=0.05 * (friction + residuary),
        has_still_air=True,
        ranges=(Range("knots over the root of the length in feet", knots / length**0.5, 0, 1.1),),
        notes=(Note("this is a first guess only, and its range is unconfirmed", kind=Kind.UNCONFIRMED),),
    )
