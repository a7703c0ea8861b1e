"""What a criterion's formulas may ask of the floating vessel and its curve. Each is worked out when first asked."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from hullkit.geometry.meshes.cutting import cut_with_segments, earth_axes
from hullkit.geometry.meshes.decks import deck_edge, deck_heights
from hullkit.hydrostatics import solver
from hullkit.hydrostatics.particulars import depth_at_side
from hullkit.notes import Note
from hullkit.rules.arms import Arm, as_arm
from hullkit.stability.attitude import Waterline
from hullkit.stability.damage.floodable_length import MARGIN_LINE
from hullkit.stability.lever_curve import LeverCurve
from hullkit.vessel.openings import Opening, points_of
from hullkit.vessel.stability_keys import StabilityKeys

NEVER = 180.0  # the angle of something that does not happen
ON_HER_SIDE = 90.0  # past this she is upside down, and a lever there is not her greatest
_LEAST_PASSENGER = 0.075  # t (IS Code A 3.1.1.1)


class MissingInputError(Exception):
    """The criterion is not assessed."""


class NoBalanceError(Exception):
    """The criterion fails, and has no figure."""


def _angle(angle: float) -> float:
    return min(max(float(angle), -180.0), 180.0)


def _lever(arm: Arm | float) -> Arm | None:
    return as_arm(arm) if arm else None


class CurveMeasures:
    """Its public attributes are the names. Angles are in degrees towards the curve's side, and areas in m.rad."""

    def __init__(self, curve: LeverCurve) -> None:
        self._curve, self._loading = curve, curve.loading
        self._ship, self._hull = curve.loading.ship, curve.loading.ship.hull
        self._inputs: StabilityKeys = curve.loading.condition.inputs
        self._assumed: dict[Note, None] = {}

    def _input(self, name: str) -> Any:
        if (value := getattr(self._inputs, name)) is None:
            raise MissingInputError(f"give `{name}` in [stability]")
        return value

    # The vessel as it floats.

    @cached_property
    def _upright(self) -> Waterline:
        return Waterline.of(self._hull, 0.0, self._curve.row_at(0.0))

    @cached_property
    def _immersed(self) -> tuple[float, float, float]:
        """The moulded hull's waterline length and beam, and its volume."""
        row, tree = self._curve.row_at(0.0), self._hull.moulded.mesh.tree
        axes = earth_axes(0.0, float(row[solver.TRIM]))
        level = row[solver.LEVEL] + (self._hull.mesh.tree.origin - tree.origin) @ axes.up
        wet, edges = cut_with_segments(tree, axes, float(level))
        length, beam = np.ptp(edges[:, :2] if len(edges) else self._hull.bounds[:, :2], axis=0)
        return float(length), float(beam), wet.volume

    displacement = property(lambda self: self._loading.mass)
    water_density = property(lambda self: self._hull.water_density)
    lpp = property(lambda self: self._hull.lpp)
    loa = property(lambda self: float(np.ptp(self._hull.moulded.bounds[:, 0])))
    lwl = property(lambda self: self._immersed[0])
    bwl = property(lambda self: self._immersed[1])
    beam = property(lambda self: float(np.ptp(self._hull.moulded.bounds[:, 1])))
    depth = property(lambda self: depth_at_side(self._hull) - self._hull.base)
    draft = property(lambda self: self._upright.draft - self._hull.base)
    trim = property(lambda self: self._upright.trim)
    cb = property(lambda self: self._immersed[2] / (self.lwl * self.bwl * self.draft))
    kg = property(lambda self: float(self._loading.cog[2]) - self._hull.base)
    kg_fluid = property(lambda self: self.kg + self._loading.metacentric[2])
    gm = property(lambda self: self._loading.metacentric[0])
    gm_at_rest = property(lambda self: float(self._at_rest[solver.SLOPE]) if self.equilibrium else self.gm)
    gml = property(lambda self: self._loading.metacentric[1])
    exposed = property(lambda self: self._inputs.waters == "exposed")
    protected = property(lambda self: self._inputs.waters == "protected")

    @property
    def speed(self) -> float:
        if self._ship.speed is None:
            raise MissingInputError("give the vessel's `speed`")
        return self._ship.speed

    @cached_property
    def _at_rest(self) -> np.ndarray:
        return self._curve.row_at(self.equilibrium)

    @property
    def trim_angle(self) -> float:
        """At rest, by the stern."""
        return math.degrees(self._at_rest[solver.TRIM])

    @property
    def passenger_mass(self) -> float:
        if self._inputs.person_mass < _LEAST_PASSENGER:
            self._assumed[
                Note(
                    f"person_mass is {1000 * self._inputs.person_mass:g} kg, and the Code's least, 75 kg, is used "
                    f"instead"
                )
            ] = None
        return max(self._inputs.person_mass, _LEAST_PASSENGER)

    @cached_property
    def freeboard(self) -> float:
        """The least, at rest."""
        return self.freeboard_at(self.equilibrium)

    def freeboard_at(self, angle: float) -> float:
        angle = _angle(angle)
        return float(self._curve.clearances(deck_edge(self._hull.decked.mesh), angle, self._curve.row_at(angle)).min())

    @property
    def margin_line(self) -> float:
        points = deck_edge(self._hull.decked.mesh) - np.array([0, 0, MARGIN_LINE])
        return float(self._curve.clearances(points, self.equilibrium, self._at_rest).min())

    @property
    def stern_freeboard(self) -> float:
        aft = self._hull.decked.bounds[:1, 0]
        return float((deck_heights(self._hull.decked.mesh, aft) - self._upright.at(aft))[0])

    @cached_property
    def _opening_heights(self) -> np.ndarray:
        if not self._ship.openings:
            raise MissingInputError("give [[openings]]")
        points = points_of([each for each in self._loading.openings if each.kind != "cross-flooding"])
        return self._curve.clearances(points, self.equilibrium, self._at_rest)

    opening_height = property(lambda self: float(self._opening_heights.min(initial=math.inf)))

    @property
    def openings_under(self) -> float:
        """At rest, with those through which the flooding has spread."""
        passed = sum(each.kind != "cross-flooding" for each in self._loading.flood.passed)
        return float(passed + (self._opening_heights < 0).sum())

    # Angles.

    @property
    def equilibrium(self) -> float:
        if self._curve.equilibrium is None:
            raise NoBalanceError("the vessel capsizes")
        return self._curve.equilibrium

    @cached_property
    def vanishing(self) -> float:
        return self.second(0.0)

    @cached_property
    def peak(self) -> float:
        return self.peak_over(0.0)

    @cached_property
    def _unprotected(self) -> list[Opening]:
        return [each for each in self._loading.openings if each.kind == "unprotected"]

    @cached_property
    def downflooding(self) -> float:
        if not any(each.kind == "unprotected" for each in self._ship.openings.values()):
            kind = "unprotected " if self._ship.openings else ""
            self._assumed[
                Note(f"there are no {kind}[[openings]], so the vessel is taken as weathertight at every angle")
            ] = None
        angle = self._curve.immersion(points_of(self._unprotected)) if self._unprotected else None
        return NEVER if angle is None else angle

    @property
    def known_downflooding(self) -> float:
        if not self._ship.openings:
            raise MissingInputError("give [[openings]]")
        return self.downflooding

    @cached_property
    def deck_edge(self) -> float:
        angle = self._curve.immersion(deck_edge(self._hull.decked.mesh))
        return NEVER if angle is None else angle

    @property
    def half_freeboard(self) -> float:
        """The heel that takes half the least freeboard."""
        edge = deck_edge(self._hull.decked.mesh)
        half = (edge[:, 2] - self._upright.at(edge[:, 0])).min() / 2
        return self._curve.immersion(edge - np.array([0, 0, half])) or 0.0

    def heel(self, arm: Arm | float) -> float:
        angle = self._curve.heel(_lever(arm))
        if angle is None:
            raise NoBalanceError("the heeling arm capsizes the vessel")
        return angle

    def second(self, arm: Arm | float) -> float:
        self.heel(arm)
        return self._curve.end_of_range(_lever(arm)) or 0.0

    def peak_over(self, arm: Arm | float) -> float:
        end = self._curve.end_of_range(_lever(arm))
        end = min(ON_HER_SIDE if end is None else max(end, 0.0), self.downflooding, ON_HER_SIDE)
        return self._curve.crest(end, _lever(arm))

    # Levers and areas.

    def gz(self, angle: float) -> float:
        return float(self._curve.gz(np.array([_angle(angle)]))[0])

    def max_gz(self, start: float, end: float, arm: Arm | float = 0.0) -> float:
        return self._curve.greatest(_angle(start), _angle(max(start, end)), _lever(arm))[1]

    def area(self, start: float, end: float, arm: Arm | float = 0.0) -> float:
        """Between GZ and an arm: negative where GZ is the lower, and nothing if the end is not past the start."""
        start, end = _angle(start), _angle(end)
        return self._curve.area(start, end) - (self.arm_area(start, end, arm) if arm else 0.0) if end > start else 0.0

    def arm_area(self, start: float, end: float, arm: Arm | float) -> float:
        return as_arm(arm).area(start, max(start, end))


def first_opening(measures: CurveMeasures) -> str | None:
    """The one that sets the angle of downflooding."""
    if (angle := measures.downflooding) >= NEVER:
        return None
    heights = measures._curve.clearances(points_of(measures._unprotected), angle, measures._curve.row_at(angle))
    return measures._unprotected[int(heights.argmin())].name


def assumptions(measures: CurveMeasures) -> list[Note]:
    """What the names used so far took for granted."""
    return list(measures._assumed)
