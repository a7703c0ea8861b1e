"""Motions of a vessel in waves."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_numbers
from hullkit.errors import EquilibriumError, InputError
from hullkit.geometry.catamaran import bridge_extent
from hullkit.geometry.meshes.decks import deck_heights
from hullkit.geometry.meshes.slicing import station_segments
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.rules.criteria import Verdict, at_most, overall
from hullkit.seakeeping.bilge_keels import AMPLITUDE, keel_damping
from hullkit.seakeeping.coefficients import Complexes
from hullkit.seakeeping.irregular_sea import BOW, Bow, Response, Sea
from hullkit.seakeeping.rao_file import read_raos
from hullkit.seakeeping.rigid_body import equations, panel_size, panelled
from hullkit.seakeeping.sea_keys import SeaKeys
from hullkit.seakeeping.spectra import steepest_sea
from hullkit.stability.attitude import Waterline
from hullkit.stability.loaded_ship import Loading
from hullkit.tables import column
from hullkit.units import GRAVITY
from hullkit.vessel_file.estimating.service_power import floated
from hullkit.vessel_file.furnishing import Vessel, as_vessel

_UNCONFIRMED = "Unconfirmed against the original: the limit."
_ADDED_INERTIA = 0.2  # of a ship's own in roll: enough for the frequency at which its keels' damping is taken
Responder = Callable[[Floats], Complexes]


@dataclass(frozen=True, eq=False)
class SeaResponse:
    wave_height: float
    peak_period: float
    frequency: Floats  # of the spectra
    spectrum: Floats
    responses: tuple[Response, ...]
    criteria: tuple[Verdict, ...]  # each at its worst heading
    passed: bool | None
    limiting_wave_height: Floats  # by heading, at the same period
    limiting_criterion: tuple[str, ...]
    steepest_wave_height: float  # that a sea of this period reaches; a limit above it is never met


@dataclass(frozen=True, eq=False)
class Motions:
    """Amplitudes at the centre of gravity for each metre of wave amplitude, by heading, then frequency."""

    heading: Floats = column("Heading", "°", 0)
    frequency: Floats = column("Frequency", "rad/s")
    surge: Floats = column("Surge", "m/m")
    sway: Floats = column("Sway", "m/m")
    heave: Floats = column("Heave", "m/m")
    roll: Floats = column("Roll", "deg/m")
    pitch: Floats = column("Pitch", "deg/m")
    yaw: Floats = column("Yaw", "deg/m")
    condition: str = field(kw_only=True)
    natural_periods: dict[str, float] = field(kw_only=True)
    sea: SeaResponse | None = field(kw_only=True)
    notes: tuple[str, ...] = ()


def motions(
    vessel: Vessel,
    condition: str | None = None,
    headings: Numbers | None = None,
    frequencies: Numbers | None = None,
    *,
    progress: Callable[[str], None] | None = None,
    **keys: Any,
) -> Motions:
    """All six motions at zero speed in deep water. Further keywords are those of [seakeeping]."""
    vessel = as_vessel(vessel)
    place = vessel.hull.place
    stated = vessel.keys.seakeeping.model_dump(exclude_unset=True) if vessel.keys.seakeeping else {}
    lists = {
        name: finite_numbers(values, f"{place}, {name}").tolist()
        for name, values in (("headings", headings), ("frequencies", frequencies))
        if values is not None
    }
    sea = SeaKeys.checked(
        stated | {key: value for key, value in (keys | {"condition": condition}).items() if value is not None} | lists,
        place,
        "seakeeping",
    )
    name = vessel.chosen_conditions(sea.condition)[0].name
    loading, water = floated(vessel, name)
    notes: list[str] = []
    if sea.raos is None:
        angles, omega, respond, periods = _solved(loading, water, sea, notes, progress or (lambda step: None))
    else:
        angles, omega, respond = _from_file(vessel, sea, notes)
        periods = dict.fromkeys(("heave", "roll", "pitch"), math.nan)
    solved, order = np.unique(omega, return_inverse=True)
    amplitudes = np.abs(respond(solved))[:, order] * [1, 1, 1, *[180 / np.pi] * 3]
    if sea.raos is not None:
        amplitudes[..., [0, 1, 5]] = np.nan
    surge, sway, heave, roll, pitch, yaw = np.moveaxis(amplitudes, 2, 0)
    if sea.wave_height and len(solved) <= 3:
        notes.append("there are too few frequencies for the sea, so its responses and criteria are left out")
    response = (
        _in_a_sea(loading, water, sea, angles, solved, respond, notes) if sea.wave_height and len(solved) > 3 else None
    )
    return Motions(
        angles,
        omega,
        surge,
        sway,
        heave,
        roll,
        pitch,
        yaw,
        tuple(notes),
        condition=name,
        natural_periods=periods,
        sea=response,
    )


def _solved(
    loading: Loading, water: Waterline, sea: SeaKeys, notes: list[str], progress: Callable[[str], None]
) -> tuple[Floats, Floats, Responder, dict[str, float]]:
    hull, condition = loading.ship.hull, loading.condition
    if loading.metacentric[0] <= 0:
        raise EquilibriumError(
            f"{hull.place}, conditions '{condition.name}': GM is not positive, so it has no motion about upright. "
            "Lower G."
        )
    beam, scale = float(np.ptp(hull.moulded.bounds[:, 1])), math.sqrt(GRAVITY / hull.lpp)
    gyradii = np.array(condition.gyradii or (0.35 * beam, 0.25 * hull.lpp, 0.25 * hull.lpp))
    if condition.gyradii is None:
        notes.append(
            f"the radii of gyration are assumed to be 0.35 B, 0.25 L and 0.25 L ({gyradii[0]:.3g}, {gyradii[1]:.3g} "
            f"and {gyradii[2]:.3g} m); give `gyradii`"
        )
    damping = _roll_damping(loading, water, sea, float(gyradii[0]), notes)
    if hull.moulded is not hull:
        notes.append("appendages add buoyancy, but no added mass or wave force of their own")
    if abs(loading.cog[1] - hull.mesh.centroid[1]) > 0.02 * loading.metacentric[0]:
        notes.append("the vessel lists, and its motions are those about upright")
    body = panelled(loading, water, sea.panels)
    highest = math.sqrt(2 * math.pi * GRAVITY / (6 * panel_size(body.panels)))
    if sea.frequencies is None:
        roll = math.sqrt(GRAVITY * loading.metacentric[0]) / gyradii[0]
        lowest = min(0.9 * scale, 0.6 * roll, 0.6 * 2 * math.pi / (sea.peak_period or 1e-9))
        omega = np.linspace(
            lowest, min(highest, max(5 * scale, 1.2 * roll, 1.1 * math.sqrt(GRAVITY / -body.panels[..., 2].min()))), 30
        ).round(3)
    else:
        omega = np.array(sea.frequencies)
        if omega.max() > highest:
            notes.append(
                f"above {highest:.2f} rad/s a wave is under six panels long, and the figures are rough; give more "
                "`panels`"
            )
    angles = np.array(sea.headings)
    if not len(angles) or not 0 < len(omega) <= 1000 or not 1e-3 <= omega.min() <= omega.max() <= 100:
        raise InputError(
            f"{hull.place}, seakeeping: give a heading, and up to 1,000 frequencies from 0.001 to 100 rad/s."
        )
    system = equations(loading, water, body, gyradii, damping, angles, np.unique(omega), progress)
    return angles, omega, system.responses, system.natural_periods()


def _roll_damping(loading: Loading, water: Waterline, sea: SeaKeys, gyradius: float, notes: list[str]) -> float:
    """As it is stated; or else the usual share for a bare hull, and that of any bilge keels."""
    hull, gm, keels = loading.ship.hull, loading.metacentric[0], 0.0
    if "roll_damping" not in sea.model_fields_set and any(body.role == "bilge keel" for body in hull.bodies):
        frequency = math.sqrt(GRAVITY * gm / (1 + _ADDED_INERTIA)) / gyradius
        cm = float(np.nan_to_num(hydrostatic_table(hull, water.draft).cm[0]))
        keels = keel_damping(hull, loading.cog, loading.volume, gm, frequency, cm)
    share = f", of which the bilge keels give {keels:.3g} at {AMPLITUDE:g}° of roll" * bool(keels)
    notes.append(f"viscous roll damping is taken as {sea.roll_damping + keels:.3g} of critical{share}")
    return sea.roll_damping + keels


def _from_file(vessel: Vessel, sea: SeaKeys, notes: list[str]) -> tuple[Floats, Floats, Responder]:
    path = vessel.beside(str(sea.raos), "seakeeping.raos")
    tables, _ = read_raos(path)
    angles = np.array(sea.headings if "headings" in sea.model_fields_set else sorted(tables))
    low, high = max(table[0, 0] for table in tables.values()), min(table[-1, 0] for table in tables.values())
    omega = np.unique(np.concatenate([table[:, 0] for table in tables.values()]))
    omega = omega[(omega >= low) & (omega <= high)] if sea.frequencies is None else np.array(sea.frequencies)
    if set(angles.tolist()) - set(tables) or not len(omega) or omega.min() < low or omega.max() > high:
        raise InputError(
            f"{path}: this holds headings of {', '.join(f'{each:g}' for each in tables)}° and {low:g} to {high:g} "
            "rad/s. Ask for no more."
        )

    def respond(at: Floats) -> Complexes:
        result = np.zeros((len(angles), len(at), 6), dtype=complex)
        for row, angle in enumerate(angles.tolist()):
            for mode in (2, 3, 4):
                result[row, :, mode] = np.interp(at, tables[angle][:, 0], tables[angle][:, mode - 1])
        return result

    notes.append(f"the RAOs are those of {path.name}; it has no phases, so accelerations at points are upper bounds")
    return angles, omega, respond


def _in_a_sea(
    loading: Loading,
    water: Waterline,
    keys: SeaKeys,
    angles: Floats,
    solved: Floats,
    respond: Responder,
    notes: list[str],
) -> SeaResponse:
    assert keys.wave_height and keys.peak_period
    hull, omega = loading.ship.hull, np.linspace(solved[0], solved[-1], 241)
    sea = Sea(keys, angles, omega, respond(omega), phased=keys.raos is None)
    # Short waves move a vessel little, so only the long ones that are left out matter.
    covered = np.trapezoid(sea.density, omega) / (keys.wave_height / 4) ** 2
    whole = covered > 0.75 and solved[0] < 0.72 * 2 * np.pi / keys.peak_period
    if not whole:
        notes.append(
            f"the frequencies cover only {100 * covered:.0f} % of the sea's energy, or miss its long waves, so the "
            "responses are too low"
        )
    forward = np.minimum([hull.midship + hull.lpp / 2, hull.midship + 0.35 * hull.lpp], hull.bare.bounds[1, 0])
    deck, keel = (
        deck_heights(hull.decked.mesh, forward)[0],
        station_segments(hull.bare.mesh, forward[1])[..., 1].min(initial=hull.bounds[1, 2]),
    )
    points = {BOW: np.array([forward[0], 0.0, deck])} | {name: np.array(point) for name, point in keys.points.items()}
    points = {name: point - loading.cog for name, point in points.items()}
    responses = sea.responses(points)
    bow = Bow(points[BOW], float(deck - water.at(forward)[0]), max(0.0, float(water.at(forward)[1] - keel)), hull.lpp)
    if hull.catamaran and hull.demihull and (height := hull.catamaran.wet_deck) is not None:
        x = np.array(bridge_extent(hull.demihull.mesh, hull.catamaran)[1:])
        bow = bow._replace(wet_deck=(np.array([x[0], 0.0, height]) - loading.cog, float(height - water.at(x)[0])))
    limits, verdicts = list(sea.limits(responses, bow)), []
    for limit in limits:
        if limit.missing or not (whole or limit.actual.max() > limit.required):
            why = limit.missing or "the frequencies do not cover the sea"
            verdicts.append(
                Verdict(
                    limit.name,
                    limit.required,
                    None,
                    limit.unit,
                    None,
                    limit.source,
                    limit="maximum",
                    note=f"Not assessed: {why}.",
                )
            )
        else:
            name = f"{limit.name}, at {angles[limit.actual.argmax()]:g}°"
            verdicts.append(
                at_most(name, limit.required, float(limit.actual.max()), limit.unit, limit.source, _UNCONFIRMED)
            )
    known = [limit for limit in limits if not limit.missing and whole]
    heights = np.array([limit.wave_height for limit in known] or [np.full(len(angles), np.nan)])
    governing = tuple(known[index].name if known else "" for index in heights.argmin(axis=0))
    steepest = steepest_sea(keys.peak_period)
    most = f"seas with their peak at {keys.peak_period:.3g} s stop near {steepest:.2g} m (unconfirmed)"
    if keys.wave_height > steepest:
        notes.append(f"the wave_height of {keys.wave_height:g} m is too steep to exist: {most}")
    if len(beyond := angles[heights.min(axis=0) > steepest]):
        notes.append(f"no sea of this period reaches the limit at {', '.join(f'{each:g}°' for each in beyond)}: {most}")
    passed = overall(verdict.passed for verdict in verdicts)
    return SeaResponse(
        keys.wave_height,
        keys.peak_period,
        omega,
        sea.density,
        tuple(responses.values()),
        tuple(verdicts),
        passed,
        heights.min(axis=0),
        governing,
        steepest,
    )
