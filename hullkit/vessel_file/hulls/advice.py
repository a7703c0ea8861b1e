"""Advice is tried before it is given.

A reader that refuses a file lists the reading keys that may cure it. The file is read with each. Where only one makes a
sound hull it is taken, with a note, and otherwise the refusal names those that worked.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from hullkit.audit.attitude import faces_aft, is_ship_shaped, is_upside_down
from hullkit.errors import HullkitError
from hullkit.formats.reading_keys import UNIT_KEYS
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.sections import asymmetry
from hullkit.notes import Note
from hullkit.vessel_file.toml_text import written

Reading = Mapping[str, Any]  # keys that are added to those given. None takes one away.

# Only the user knows their values, so they are tried with stand-ins, and are never taken.
_ASKED = frozenset({"lpp", "draft", "beam", "depth", "stations", "waterlines", "buttocks"})
_AS_DRAWN = ({"bow": "+x"}, {"up": "+z"})
_MOST_TRIALS, _MOST_ADVISED = 60, 3


class _Trial(NamedTuple):
    reading: Reading
    hull: Hull
    sound: bool  # whether nothing about the hull speaks against this reading


def advised_hull(read: Callable[[Reading], Hull], given: Reading) -> Hull:
    """What `read` makes of a file, with the keys that were `given` and any that it is handed."""
    try:
        return read({})
    except HullkitError as error:
        refusal = error
    trials, obstacles = _trials(read, given, refusal)
    if any(_ASKED & reading.keys() for reading in refusal.readings):
        raise _request(read, refusal, trials, obstacles) from None
    trials = [trial for trial in trials if not _ASKED & trial.reading.keys()] or trials
    sound = [trial for trial in trials if trial.sound]
    units = [trial.reading.get("units") for trial in sound]  # the likeliest is tried first
    sound.sort(key=lambda trial: (units.index(trial.reading.get("units")), len(trial.hull.notes)))
    if len(sound) == 1:
        reading, hull, _ = sound[0]
        taken = f"It is read with {_spelt(reading)}, since nothing else that was tried makes a sound hull."
        return hull.recorded(notes=(Note(f"{refusal.note.text} {taken}", refusal.place), *hull.notes))
    if trials:
        as_drawn = [trial for trial in trials if not trial.sound and trial.reading in _AS_DRAWN]
        advised = (sound[: _MOST_ADVISED - 1] + as_drawn[:1] if sound else trials)[:_MOST_ADVISED]
        advice = "; or ".join(map(_advice, advised))
        raise refusal.adding(f"{advice[0].upper()}{advice[1:]}.") from None
    beyond = [error for reading, error in obstacles if {"units", "bow"} & reading.keys()]
    if refusal.otherwise or not beyond:
        raise refusal.adding(refusal.otherwise) from None
    obstacle = beyond[0].adding(beyond[0].otherwise).note.text
    raise refusal.adding(f"Read in the likeliest other way, it is refused too: {obstacle}") from None


def _trials(
    read: Callable[[Reading], Hull], given: Reading, refusal: HullkitError
) -> tuple[list[_Trial], list[tuple[Reading, HullkitError]]]:
    """The readings that work, from those of fewest keys; and those that end in another refusal."""

    def is_new(reading: Reading, known: Reading) -> bool:
        return all((key in known) == (value is None) for key, value in reading.items())

    waiting = [reading for reading in refusal.readings if is_new(reading, given)]
    tried: list[Reading] = []
    trials: list[_Trial] = []
    obstacles = []
    while waiting and len(tried) < _MOST_TRIALS:
        waiting.sort(key=_steps)
        if (reading := waiting.pop(0)) in tried:
            continue
        shorter = [trial for trial in trials if _steps(trial.reading) < _steps(reading)]
        if any(
            ("sheet" in reading or "sheet" not in trial.reading) and (trial.sound or _ASKED & trial.reading.keys())
            for trial in shorter
        ):
            continue
        tried.append(reading)
        try:
            hull = read(reading)
        except HullkitError as error:
            waiting += [{**reading, **more} for more in error.readings if is_new(more, {**given, **reading})]
            obstacles.append((reading, error))
            continue
        is_turned = bool({"bow", "up", "centreplane"} & reading.keys())
        is_known = any(np.allclose(trial.hull.bounds, hull.bounds) for trial in trials if reading.keys() <= UNIT_KEYS)
        if not (is_known or (is_turned and is_upside_down(hull.mesh))):
            trials.append(_Trial(reading, hull, _is_sound(hull, reading, given.get("lpp"))))
    return trials, obstacles


def _steps(reading: Reading) -> int:
    """How far it is from the keys that were given. To turn the hull is one step, whichever keys that takes."""
    return len(reading.keys() - {"bow", "up"}) + bool(reading.keys() & {"bow", "up"})


def _is_sound(hull: Hull, reading: Reading, lpp: float | None) -> bool:
    extents = np.ptp(hull.bounds, axis=0)
    if _ASKED & reading.keys() or None in reading.values():
        return False
    is_sized = bool({*UNIT_KEYS, "decimal"} & reading.keys())
    if is_sized and not (is_ship_shaped(extents) and 0.6 < (lpp or extents[0]) / extents[0] < 1.25):
        return False
    if {"up", "bow", "centreplane"} & reading.keys():
        is_central = abs(hull.bounds[:, 1].mean()) < 0.01 * extents[1] and asymmetry(hull.mesh) < 0.02
        if not is_central or extents[0] < extents[1:].max():
            return False
    return not ("bow" in reading and faces_aft(hull))


def _request(
    read: Callable[[Reading], Hull],
    refusal: HullkitError,
    trials: list[_Trial],
    obstacles: list[tuple[Reading, HullkitError]],
) -> HullkitError:
    """A refusal that asks for figures, with whatever else is needed; or the fault that no figures would get past."""
    others = [trial for trial in trials if trial.sound]
    instead = f"Or {_advice(others[0])}." if others else ""
    if answered := [trial for trial in trials if not trial.sound and "sheet" not in trial.reading]:
        asked = {key for each in refusal.readings for key in each}
        more = {key: value for key, value in answered[0].reading.items() if key not in asked}
        return refusal.adding(f"It also needs {_spelt(more)}." if more else "").adding(instead)
    for reading, obstacle in [each for each in obstacles if not each[1].readings and "sheet" not in each[0]][:1]:
        try:
            read({key: np.multiply(value, 3).tolist() if key in _ASKED else value for key, value in reading.items()})
        except HullkitError as again:
            if str(again) == str(obstacle):
                return obstacle.adding(instead)
    return refusal.adding(instead)


def _spelt(reading: Reading) -> str:
    return " and ".join(f"`{key}`" if key in _ASKED else f"{key} = {written(value)}" for key, value in reading.items())


def _advice(trial: _Trial) -> str:
    added = {key: value for key, value in trial.reading.items() if value is not None}
    steps = [f"remove `{key}`" for key in trial.reading if key not in added]
    if added:
        steps.append(f"give {_spelt(added)}")
    if _ASKED & added.keys():
        return " and ".join(steps)
    (aft, _, _), (fore, _, _) = trial.hull.bounds
    _, breadth, depth = np.ptp(trial.hull.bounds, axis=0)
    return f"{' and '.join(steps)}, for a hull of {fore - aft:.4g} by {breadth:.4g} by {depth:.4g} m"
