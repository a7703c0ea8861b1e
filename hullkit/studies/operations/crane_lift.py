"""A lift by her own crane: taking up the load, slewing it and landing it, and its loss at each step."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from hullkit.errors import InputError
from hullkit.geometry.meshes.decks import deck_heights, silhouette
from hullkit.operations.ballasting import Aim
from hullkit.operations.contact import Contact
from hullkit.operations.keys import Hook, LiftKeys
from hullkit.rules.assessment import judgement
from hullkit.rules.curve_measures import CurveMeasures
from hullkit.rules.verdicts import Verdict, at_most, failure
from hullkit.stability.lever_curve import LeverCurve
from hullkit.stability.loaded_ship import Loading
from hullkit.studies.operations.stated import stated
from hullkit.studies.operations.steps import Move, Steps, worked
from hullkit.vessel.weights import Weight
from hullkit.vessel_file.vessel import Vessel, as_vessel

_LONGEST_SLEW = 30.0  # degrees
_SWING, _SOURCE = "Swing after the load is lost", "the balance of energy"


def _swing(contact: Contact) -> Verdict:
    """With her ballast as it was, she rolls back until GZ has taken up her energy. That must be before she floods or
    her stability vanishes."""
    from scipy.optimize import brentq

    ship, condition = contact.loading.ship, contact.loading.condition
    loading = Loading(ship, condition.after_losing(condition.suspended))
    if loading.upright is None:
        return failure(_SWING, _SOURCE, "She stands on end.")
    curve = LeverCurve(loading, 1)
    side = -1 if curve.gz(np.array([contact.heel]))[0] > 0 else 1
    if side < 0:
        curve = LeverCurve(loading, side)
    start = side * contact.heel
    if (resting := curve.equilibrium) is None:
        return failure(_SWING, _SOURCE, "She capsizes.")
    measures = CurveMeasures(curve)
    limit = min(measures.vanishing, measures.downflooding)
    if limit <= resting or curve.area(start, limit) < 0:
        return failure(_SWING, _SOURCE, f"She rolls past {limit:.1f}°, where she floods or capsizes.")
    has_energy = curve.area(start, resting) < 0
    swing = brentq(lambda angle: curve.area(start, angle), resting, limit) if has_energy else resting
    return at_most(_SWING, limit, abs(swing), "°", _SOURCE)


def _checks(vessel: Vessel, keys: LiftKeys, contact: Contact) -> Iterator[Verdict]:
    condition = contact.loading.condition
    heel = at_most("Heel", keys.most_heel, abs(contact.heel), "°", "the operation's limit")
    yield heel.unconfirmed("" if "most_heel" in keys.model_fields_set else "the usual limit")
    if condition.suspended:
        yield _swing(contact)
    yield from judgement(contact.loading, vessel.rulebook.chosen(condition.required))[1]


def _moves(vessel: Vessel, keys: LiftKeys) -> Iterator[Move]:
    mesh = vessel.hull.decked.mesh
    deck, checks = silhouette(mesh.solid, 2), partial(_checks, vessel, keys)

    def move(name: str, hook: Hook, share: float) -> Move:
        """What the hook does not carry lies under it: on her own deck, if that is there."""
        turn = math.radians(hook.slew)
        x, y = keys.pivot[0] + hook.radius * math.cos(turn), keys.pivot[1] - hook.radius * math.sin(turn)
        hung = (Weight(name="On the hook", mass=share * keys.mass, cog=(x, y, keys.head)),) if share else ()
        if share == 1 or not shapely.intersects_xy(deck, x, y):
            return Move(name, hung, Aim(), checks, hung)
        lying = Weight(name="On deck", mass=(1 - share) * keys.mass, cog=(x, y, deck_heights(mesh, np.array([x]))[0]))
        return Move(name, (*hung, lying), Aim(), checks, hung)

    first, last = keys.path[0], keys.path[-1]
    shares = [("ready", first, 0.0, 1.0), ("half taken up", first, 0.5, 1.0)]
    shares += [(f"{hook.radius:.4g} m at {hook.slew:z.4g}°", hook, 1.0, time) for hook, time in _slewed(keys.path)]
    shares += [("half landed", last, 0.5, 1.0), ("landed", last, 0.0, 1.0)]
    return (
        replace(move(f"{number}: {name}", hook, share), time=time)
        for number, (name, hook, share, time) in enumerate(shares)
    )


def _slewed(path: Sequence[Hook]) -> Iterator[tuple[Hook, float]]:
    """Each place of the hook, and those that it passes on a long slew, with their shares of a step's time."""
    yield path[0], 1.0
    for start, end in pairwise(path):
        count = max(1, math.ceil(abs(end.slew - start.slew) / _LONGEST_SLEW - 1e-9))
        for radius, slew in np.linspace((start.radius, start.slew), (end.radius, end.slew), count + 1)[1:].tolist():
            yield Hook(radius=radius, slew=slew), 1 / count


def crane_lift(vessel: Vessel) -> Steps:
    """Check each step of a lift by the vessel's own crane, with the ballast that holds her upright and level.

    The load is taken up, slewed and landed. While it hangs, its weight acts at the head of the boom. Each step is
    judged on GM, freeboard, heel and the condition's criteria, and on how far she would roll back if the load were
    lost.

    Args:
        vessel: A vessel whose file has the table `[lift]`. That gives the load's `mass` (t), the x and y of the crane's
            `pivot` and the z of its `head` (m), the hook's `path`, and any ballast `tanks`. Each place on the path has
            a `radius` (m) and a `slew` (degrees from ahead, positive to starboard). It may name a `condition`; the
            default is the first.

    Returns:
        A `Steps`, with `passed`, the `steps` in order, and the `worst_step`, which has the least margin. Each step has
        its `name`, the `load` aboard and the ballast `pumped` (t), the `masses` in the tanks (t), `draft`, `trim`, `gm`
        and `freeboard` (m), `heel` (degrees), the greatest bending `moment` (kN·m), and its verdicts in `criteria`.

    Example:
        The barge takes 8 t from the quay on her starboard side, and lands it on her own deck.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... [lift]
        ... mass = 8.0
        ... pivot = [20.0, 0.0]
        ... head = 12.0
        ... path = [{ radius = 8.0, slew = 90.0 }, { radius = 3.0, slew = 90.0 }]
        ... ''')
        >>> lift = hk.crane_lift(hk.load_vessel("barge.toml"))
        >>> [round(step.load) for step in lift.steps]
        [0, 4, 8, 8, 8, 8]
    """
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.lift, "lift")
    if keys.head <= (deck := deck_heights(vessel.hull.decked.mesh, np.array(keys.pivot[:1]))[0]):
        raise InputError(
            f"z = {keys.head:g} is not above her deck, at {deck:.4g}. Give the height above her baseline.",
            f"{place}.head",
        )
    return worked(vessel, condition, keys, _moves(vessel, keys), place)
