"""Motions of a vessel in waves."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers
from hullkit.errors import InputError
from hullkit.notes import Kind, Note
from hullkit.output.notebook import Result
from hullkit.output.tables import column
from hullkit.seakeeping.coefficients import has_solver
from hullkit.seakeeping.sea_keys import SeaKeys
from hullkit.seakeeping.strips.theory import encounter_frequencies
from hullkit.studies.seakeeping.seas import SeaResponse, in_a_sea
from hullkit.studies.seakeeping.solvers import by_panels, by_strips, from_file
from hullkit.units import KNOT
from hullkit.vessel_file.estimating.service_power import floated, given
from hullkit.vessel_file.vessel import Vessel, as_vessel


@dataclass(frozen=True, eq=False)
class Motions(Result):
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
    further_seas: tuple[SeaResponse, ...] = field(kw_only=True)
    speed: float = field(kw_only=True)  # knots
    method: str = field(kw_only=True)  # panels, strips or file
    encounter_frequency: Floats = field(kw_only=True)
    added_resistance: Floats = field(kw_only=True)  # kN for each square metre of wave amplitude
    phases: dict[str, Floats] = field(kw_only=True)  # leads in degrees on the wave's crest at G
    notes: tuple[Note, ...] = ()

    @property
    def untried(self) -> str:
        return _untried_seas(self.heading)

    @property
    def seas(self) -> list[SeaResponse]:
        return [self.sea, *self.further_seas] if self.sea else []


def _untried_seas(headings: Floats) -> str:
    """A clause, if none of the headings is near a head sea or none near a beam sea."""
    off_the_bow = np.abs(headings % 360 - 180)
    tried = {"head": (off_the_bow <= 30).any(), "beam": (np.abs(off_the_bow - 90) <= 30).any()}
    lacking = " or ".join(sea for sea, is_tried in tried.items() if not is_tried)
    return f"no heading is a {lacking} sea" if lacking else ""


def _heading_notes(headings: Floats, *, is_judged: bool) -> Iterator[Note]:
    if np.abs(headings).max() <= 6.3 and (headings % 1).any():
        yield Note("the headings look like radians; give degrees, with 180 for a head sea", kind=Kind.SLIP)
    if np.abs(headings).max() > 360:
        yield Note("a heading is past 360°; give degrees, with 180 for a head sea", kind=Kind.SLIP)
    if is_judged and (untried := _untried_seas(headings)):
        yield Note(f"{untried}, so the criteria are tried only in part", kind=Kind.NOT_ASSESSED)


def motions(
    vessel: Vessel,
    condition: str | None = None,
    headings: Numbers | None = None,
    frequencies: Numbers | None = None,
    *,
    speed: float | None = None,
    progress: Callable[[str], None] | None = None,
    **keys: Any,
) -> Motions:
    """Work out how a vessel moves in waves, as response amplitude operators (RAOs).

    The water is deep and the motions are linear. At a `speed`, strip theory gives all the motions but surge. With no
    speed, a panel method gives all six at rest; it needs Capytaine, which comes with the extra `seakeeping`.

    Args:
        vessel: A vessel with weights.
        condition: The name of the loading condition. The default is that of `[seakeeping]`, or else the first.
        headings: The headings in degrees, with 180 for head seas and 90 for waves from starboard. The default is those
            of `[seakeeping]`, or else 0 to 180 in steps of 45.
        frequencies: The wave frequencies in rad/s. The default is those of `[seakeeping]`, or else a range that suits
            the hull.
        speed: Her speed in knots, from 0 to 100. The default is the first of the `speeds` of `[seakeeping]`, if it has
            any.
        progress: A function that is called with a line of text as the panel method goes on. By default nothing is
            reported.
        **keys: Keys of `[seakeeping]`, in place of the file's. A significant `wave_height` (m) and a `peak_period` (s)
            add her responses in that irregular sea, and `roll_damping` is a fraction of critical.

    Returns:
        A `Motions`. `surge`, `sway` and `heave` (m/m) and `roll`, `pitch` and `yaw` (degrees/m) are amplitudes at the
        centre of gravity for each metre of wave amplitude. Each has a row for each `heading` and a column for each
        `frequency`, and is NaN if the method does not give it. `natural_periods` has the periods by motion (s), and
        `sea` has the responses and verdicts in an irregular sea, or is None.

    Example:
        A vessel rises and falls with a very long wave, so her heave is 1 m for each metre of its amplitude.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... ''')
        >>> raos = hk.motions(hk.load_vessel("barge.toml"), headings=[180], frequencies=[0.2, 0.8], speed=0)
        >>> print(f"{raos.heave[0, 0]:.1f}")
        1.0
    """
    vessel = as_vessel(vessel)
    place = vessel.hull.place
    stated = vessel.keys.seakeeping.model_dump(exclude_unset=True) if vessel.keys.seakeeping else {}
    if condition is not None:
        stated.pop("conditions", None)
    lists = {
        name: finite_numbers(values, f"{place}, {name}").tolist()
        for name, values in (("headings", headings), ("frequencies", frequencies))
        if values is not None
    }
    sea = SeaKeys.checked(stated | given(keys | {"condition": condition}) | lists, place, "seakeeping")
    speed = next(iter(sea.speeds), None) if speed is None else finite_number(speed, f"{place}, speed")
    if speed is not None and (sea.raos or not 0 <= speed <= 100):
        raise InputError("give 0 to 100 knots, and no file of `raos`.", f"{place}, speed")
    name = vessel.chosen_conditions(sea.condition or next(iter(sea.conditions), None))[0].name
    loading, water = floated(vessel, name)
    pace = (speed or 0.0) * KNOT
    notes: list[Note] = []
    if sea.raos is not None:
        method, solution = "file", from_file(vessel, sea, notes)
    elif speed is None:
        method, solution = "panels", by_panels(loading, water, sea, notes, progress or (lambda step: None))
    else:
        method, solution = "strips", by_strips(loading, water, sea, pace, notes)
    notes += _heading_notes(solution.headings, is_judged=bool(sea.criteria))
    solved, order = np.unique(solution.frequencies, return_inverse=True)
    responses, added = (each[:, order] for each in solution.answer(solved, None))
    missing_modes = {"file": [0, 1, 5], "strips": [0], "panels": []}[method]  # 0 is surge, 1 sway and 5 yaw
    responses[..., missing_modes] = np.nan
    surge, sway, heave, roll, pitch, yaw = np.moveaxis(np.abs(responses) * [1, 1, 1, *[180 / np.pi] * 3], 2, 0)
    leads = np.full(responses.shape, np.nan) if sea.raos else -np.degrees(np.angle(responses))
    if sea.sea_states and len(solved) <= 3:
        notes.append(
            Note(
                "there are too few frequencies for the sea, so its responses and criteria are left out",
                kind=Kind.NOT_ASSESSED,
            )
        )
    seas = [in_a_sea(loading, water, sea, each, solution, pace, notes) for each in sea.sea_states if len(solved) > 3]
    return Motions(
        solution.headings, solution.frequencies, surge, sway, heave, roll, pitch, yaw, tuple(dict.fromkeys(notes)),
        condition=name,
        natural_periods=solution.periods,
        sea=seas[0] if seas else None,
        further_seas=tuple(seas[1:]),
        speed=speed or 0.0,
        method=method,
        encounter_frequency=encounter_frequencies(solution.headings, solution.frequencies, pace),
        added_resistance=added.real * vessel.hull.water_density,
        phases={mode: leads[..., at] for at, mode in enumerate(("surge", "sway", "heave", "roll", "pitch", "yaw"))},
    )  # fmt: skip


def every_motion(vessel: Vessel) -> list[Motions]:
    """In each condition and at each speed that the file names. Without Capytaine, strips serve at rest too."""
    keys = vessel.keys.seakeeping or SeaKeys()
    speeds = keys.speeds or (None if keys.raos or has_solver() else 0.0,)
    return [motions(vessel, name, speed=speed) for name in keys.conditions or (keys.condition,) for speed in speeds]
