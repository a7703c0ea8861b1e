"""The three ways to a vessel's motions: panels at rest, strips at speed, or a file."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hullkit.arrays import Bools, Floats
from hullkit.errors import EquilibriumError, InputError
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.seakeeping.bilge_keels import AMPLITUDE, keel_damping
from hullkit.seakeeping.coefficients import Complexes
from hullkit.seakeeping.rao_file import read_raos
from hullkit.seakeeping.rigid_body import equations, panel_size, panelled
from hullkit.seakeeping.sea_keys import SeaKeys
from hullkit.seakeeping.strips.ikeda import Roller
from hullkit.seakeeping.strips.theory import SLOWEST, Answer, Strips, encounter_frequencies
from hullkit.stability.attitude import Waterline
from hullkit.stability.loaded_ship import Loading
from hullkit.units import GRAVITY, KNOT
from hullkit.vessel_file.vessel import Vessel

_ADDED_INERTIA = 0.2  # of a ship's own in roll: enough for the frequency at which its keels' damping is taken
_STEEPNESS = 1 / 50  # height over length, of the regular waves for whose roll the damping is made linear
_EQUIVALENT = 3 / 8 * math.sqrt(8 * math.pi)  # the steady amplitude that is damped like an irregular one of unit RMS


class Solution(NamedTuple):
    headings: Floats
    frequencies: Floats
    answer: Callable[[Floats, Floats | None], Answer]  # at some frequencies: in regular waves, or a sea of that density
    periods: dict[str, float]
    in_range: bool = True
    is_linear: bool = True  # or else its damping follows the sea, whose density may differ by heading


def _plain(respond: Callable[[Floats], Complexes]) -> Callable[[Floats, Floats | None], Answer]:
    """Of a solver that is linear, and gives no added resistance."""

    def answer(at: Floats, density: Floats | None) -> Answer:
        motions = respond(at)
        return Answer(motions, np.full(motions.shape[:2], np.nan))

    return answer


def _gyradii(loading: Loading, notes: list[Note]) -> Floats:
    hull, condition = loading.ship.hull, loading.condition
    if loading.metacentric[0] <= 0:
        raise EquilibriumError(
            "GM is not positive, so it has no motion about upright. Lower G.",
            f"{hull.place}, conditions '{condition.name}'",
        )
    beam = float(np.ptp(hull.moulded.bounds[:, 1]))
    gyradii = np.array(condition.gyradii or (0.35 * beam, 0.25 * hull.lpp, 0.25 * hull.lpp))
    sizes = np.array([beam, hull.lpp, hull.lpp])
    if (gyradii < 0.1 * sizes).any() or gyradii.max() > hull.mesh.size:
        raise InputError(
            f"no vessel of this size has these. Give them in "
            f"metres, not as fractions: about {0.35 * beam:.3g}, {0.25 * hull.lpp:.3g} and {0.25 * hull.lpp:.3g}.",
            f"{hull.place}, conditions '{condition.name}'.gyradii",
        )
    if condition.gyradii is None:
        notes.append(
            Note(
                f"the radii of gyration are assumed to be 0.35 B, 0.25 L and 0.25 L ({gyradii[0]:.3g}, "
                f"{gyradii[1]:.3g} and {gyradii[2]:.3g} m); give `gyradii`"
            )
        )
    if hull.moulded is not hull:
        notes.append(Note("appendages add buoyancy, but no added mass or wave force of their own"))
    if abs(loading.cog[1] - hull.mesh.centroid[1]) > 0.02 * loading.metacentric[0]:
        notes.append(Note("the vessel lists, and its motions are those about upright", kind=Kind.FINDING))
    return gyradii


def _waves(
    loading: Loading, sea: SeaKeys, gyradius: float, draft: float, highest: float, count: int
) -> tuple[Floats, Floats]:
    """The headings and the frequencies: as stated, or else those that suit the hull and its seas."""
    hull, angles = loading.ship.hull, np.array(sea.headings)
    if sea.frequencies is None:
        scale, roll = math.sqrt(GRAVITY / hull.lpp), math.sqrt(GRAVITY * loading.metacentric[0]) / gyradius
        lowest = min([0.9 * scale, 0.6 * roll, *(0.6 * 2 * math.pi / each.peak_period for each in sea.sea_states)])
        omega = np.linspace(
            lowest, min(highest, max(5 * scale, 1.2 * roll, 1.1 * math.sqrt(GRAVITY / draft))), count
        ).round(3)
    else:
        omega = np.array(sea.frequencies)
    if not len(angles) or not 0 < len(omega) <= 1000 or not 1e-3 <= omega.min() <= omega.max() <= 100:
        raise InputError(
            "give a heading, and up to 1,000 frequencies from 0.001 to 100 rad/s.", f"{hull.place}, seakeeping"
        )
    return angles, omega


def by_panels(
    loading: Loading, water: Waterline, sea: SeaKeys, notes: list[Note], progress: Callable[[str], None]
) -> Solution:
    gyradii = _gyradii(loading, notes)
    damping, body = _roll_damping(loading, water, sea, float(gyradii[0]), notes), panelled(loading, water, sea.panels)
    highest = math.sqrt(2 * math.pi * GRAVITY / (6 * panel_size(body.panels)))
    angles, omega = _waves(loading, sea, gyradii[0], -body.panels[..., 2].min(), highest, 30)
    if sea.frequencies and omega.max() > highest:
        notes.append(
            Note(
                f"above {highest:.2f} rad/s a wave is under six panels long, and the figures are rough; give more "
                f"`panels`",
                kind=Kind.RANGE,
            )
        )
    system = equations(loading, water, body, gyradii, damping, angles, np.unique(omega), progress)
    return Solution(angles, omega, _plain(system.responses), system.natural_periods())


def _roll_damping(loading: Loading, water: Waterline, sea: SeaKeys, gyradius: float, notes: list[Note]) -> float:
    """As it is stated; or else the usual share for a bare hull, and that of any bilge keels."""
    hull, gm, keels = loading.ship.hull, loading.metacentric[0], 0.0
    if "roll_damping" not in sea.model_fields_set and any(body.role == "bilge keel" for body in hull.bodies):
        frequency = math.sqrt(GRAVITY * gm / (1 + _ADDED_INERTIA)) / gyradius
        cm = float(np.nan_to_num(hydrostatic_table(hull, water.draft).cm[0]))
        keels = keel_damping(hull, loading.cog, loading.volume, gm, frequency, cm)
    share = f", of which the bilge keels give {keels:.3g} at {AMPLITUDE:g}° of roll" if keels else ""
    notes.append(Note(f"viscous roll damping is taken as {sea.roll_damping + keels:.3g} of critical{share}"))
    return sea.roll_damping + keels


def _roller(strips: Strips, period: float, notes: list[Note]) -> Roller:
    loading, hull = strips.loading, strips.loading.ship.hull
    draft, keel = strips.water.draft - hull.base, (0.0, 0.0)
    if keels := [body for body in hull.bodies if body.role == "bilge keel"]:
        lengths = [float(np.ptp(body.mesh.bounds[:, 0])) for body in keels]
        keel = float(np.average([body.span for body in keels], weights=lengths)), sum(lengths) / 2
    cm = max(strip.area for strip in strips.strips) / (strips.beam * draft)
    roller = Roller(hull.lpp, strips.beam, draft, loading.volume, cm, loading.cog[2] - hull.base, *keel)
    notes.append(
        Note(
            f"viscous roll damping is Ikeda's, {'with' if keels else 'without'} bilge keels: for each sea's own roll, "
            f"and in the table for waves 1/{1 / _STEEPNESS:g} as high as they are long"
        )
    )
    if doubts := "; ".join(roller.doubts(2 * math.pi / period)):
        notes.append(
            Note(f"roll is rough, since the damping's regression is held to its range: {doubts}", kind=Kind.RANGE)
        )
    return roller


def _outside_the_theory(strips: Strips, speed: float) -> list[str]:
    froude, slenderness = speed / math.sqrt(GRAVITY * strips.loading.ship.hull.lpp), strips.length / strips.beam
    doubts = [f"L/B is {slenderness:.3g}, under 5"] if slenderness < 5 else []
    if froude > 0.4:
        doubts.append(f"the Froude number is {froude:.2f}, over 0.4")
    return doubts + (
        ["the hulls are taken apart, without the waves that each makes on the other"]
        if strips.has_several_hulls
        else []
    )


def may_surf_ride(headings: Floats, speed: float, length: float) -> Bools:
    """Within 45° of a following sea, past a Froude number of 0.3, which is 1.8 √L knots (MSC.1/Circ.1228, 4.2.1)."""
    from_astern = np.abs((headings + 180) % 360 - 180) <= 45
    return np.asarray(from_astern & (speed > 1.8 * KNOT * math.sqrt(length)))


def by_strips(loading: Loading, water: Waterline, sea: SeaKeys, speed: float, notes: list[Note]) -> Solution:
    """At a speed in m/s."""
    gyradii, hull = _gyradii(loading, notes), loading.ship.hull
    strips, scale = Strips(loading, water, gyradii), math.sqrt(GRAVITY / hull.lpp)
    angles, omega = _waves(loading, sea, gyradii[0], water.draft - hull.base, math.inf, 40)
    at_rest = strips.at_rest(scale * np.geomspace(0.1, 30, 300))
    periods, roller = at_rest.natural_periods(), None
    if "roll_damping" in sea.model_fields_set or strips.has_several_hulls:
        notes.append(Note(f"viscous roll damping is taken as {sea.roll_damping:.3g} of critical"))
    else:
        roller = _roller(strips, periods["roll"], notes)
    critical = at_rest.stiffness[3, 3] * np.nan_to_num(periods["roll"]) / math.pi
    if doubts := _outside_the_theory(strips, speed):
        notes.append(Note(f"this is outside the range of strip theory: {'; '.join(doubts)}", kind=Kind.RANGE))
    elif speed > 0.3 * scale * hull.lpp:
        notes.append(
            Note("past a Froude number of 0.3, strip theory overstates the peaks of heave and pitch", kind=Kind.RANGE)
        )
    paced = encounter_frequencies(angles, omega, speed).min(axis=1) < SLOWEST * scale
    if speed and len(riding := angles[paced | may_surf_ride(angles, speed, hull.lpp)]):
        notes.append(
            Note(
                f"at {', '.join(f'{each:g}°' for each in riding)} she keeps pace with some waves, and there strip "
                f"theory fails: it knows nothing of surf-riding or broaching",
                kind=Kind.RANGE,
            )
        )

    def answer(at: Floats, density: Floats | None) -> Answer:
        def damping(met: Floats, roll: Floats) -> Floats:
            if roller is None:
                return np.full(met.shape, sea.roll_damping * critical)
            if density is None:
                return roller.damping(met, np.degrees(roll) * _STEEPNESS * math.pi * GRAVITY / at**2, speed)
            rms = np.sqrt(np.trapezoid(roll**2 * density, at))[:, None]
            return roller.damping(met, np.degrees(_EQUIVALENT * rms), speed)

        return strips.answer(angles, at, speed, damping)

    return Solution(angles, omega, answer, periods, not doubts, is_linear=roller is None)


def from_file(vessel: Vessel, sea: SeaKeys, notes: list[Note]) -> Solution:
    path = vessel.beside(str(sea.raos), "seakeeping.raos")
    tables, _ = read_raos(path)
    angles = np.array(sea.headings if "headings" in sea.model_fields_set else sorted(tables))
    low, high = max(table[0, 0] for table in tables.values()), min(table[-1, 0] for table in tables.values())
    omega = np.unique(np.concatenate([table[:, 0] for table in tables.values()]))
    omega = omega[(omega >= low) & (omega <= high)] if sea.frequencies is None else np.array(sea.frequencies)
    if set(angles.tolist()) - set(tables) or not len(omega) or omega.min() < low or omega.max() > high:
        raise InputError(
            f"this holds headings of {', '.join(f'{each:g}' for each in tables)}° and {low:g} to {high:g} "
            "rad/s. Ask for no more.",
            path,
        )

    def respond(at: Floats) -> Complexes:
        result = np.zeros((len(angles), len(at), 6), dtype=complex)
        for row, angle in enumerate(angles.tolist()):
            for mode in (2, 3, 4):
                result[row, :, mode] = np.interp(at, tables[angle][:, 0], tables[angle][:, mode - 1])
        return result

    notes.append(
        Note(f"the RAOs are those of {path.name}; it has no phases, so accelerations at points are upper bounds")
    )
    return Solution(angles, omega, _plain(respond), dict.fromkeys(("heave", "roll", "pitch"), math.nan))
