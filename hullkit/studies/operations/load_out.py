"""A load that is driven over her stern from a quay, on a tide."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hullkit.arrays import Floats
from hullkit.errors import InputError
from hullkit.geometry.meshes.decks import deck_heights
from hullkit.operations.ballasting import Aim
from hullkit.operations.contact import Contact
from hullkit.operations.keys import LoadOutKeys
from hullkit.rules.verdicts import Verdict, at_most
from hullkit.studies.operations.stated import stated
from hullkit.studies.operations.steps import Move, Steps, worked
from hullkit.vessel.weights import Weight
from hullkit.vessel_file.vessel import Vessel, as_vessel


def _level_with_quay(corners: Floats, height: float, tolerance: float, contact: Contact) -> Iterator[Verdict]:
    step = float(np.abs(contact.heights(corners) - height).max())
    verdict = at_most("Step between deck and quay", tolerance, step, "m", "the operation's limit")
    yield verdict if verdict.passed else verdict.noted("The tanks or the pumps cannot hold her level with the quay.")


def _moves(vessel: Vessel, keys: LoadOutKeys) -> Iterator[Move]:
    mesh = vessel.hull.decked.mesh
    stern, half_breadth = mesh.bounds[0, 0], mesh.bounds[1, 1]
    deck = float(deck_heights(mesh, np.array([stern + 1e-4 * mesh.size]))[0])
    corners = np.array([[stern, side * half_breadth, deck] for side in (1, -1)])
    centres = np.linspace(stern - keys.length / 2, keys.to, keys.steps + 1)
    stride = centres[1] - centres[0]
    if stride > keys.length / 2:  # which would step over the transfer, where the most is asked of her
        centres = np.unique(np.append(centres, [stern, stern + keys.length / 2]).round(9))
    tides = np.interp(centres, np.linspace(centres[0], centres[-1], len(keys.tide)), keys.tide)
    times = np.diff(centres, prepend=centres[0]) / stride
    for number, (centre, tide, time) in enumerate(np.column_stack([centres, tides, times]).tolist()):
        axles = centre + keys.length * np.linspace(-0.5, 0.5, keys.axles)
        aboard = axles[axles >= stern - 1e-6] if number else axles[:0]
        heights = deck_heights(mesh, aboard) + keys.height if len(aboard) else aboard
        loads = tuple(
            Weight(name="Axle", mass=keys.mass / keys.axles, cog=(x, 0.0, z))
            for x, z in zip(aboard, heights, strict=True)
        )
        name = f"{number}: centre at x = {centre:z.1f}" if number else "0: ready"
        check = partial(_level_with_quay, corners, keys.quay - tide, keys.tolerance)
        yield Move(name, loads, Aim(deck - (keys.quay - tide)), check, time=time)


def load_out(vessel: Vessel) -> Steps:
    """Check each step of driving a load aboard, with the ballast that holds the deck level with the quay.

    The load comes over her stern on the centreline, and its axles share its weight evenly. She is ballasted for the
    first step at leisure, and after that only as fast as her pumps allow. Each step is judged on GM, freeboard and the
    difference in level between deck and quay.

    Args:
        vessel: A vessel whose file has the table `[load_out]`. That gives the load's `mass` (t), its `length` and the
            `height` of its centre above the deck (m), the x that its centre goes `to` (m), the heights of the `quay`
            and the `tide` above one datum (m), and the ballast `tanks`. It may name a `condition`; the default is the
            first.

    Returns:
        A `Steps`, with `passed`, the `steps` in order, and the `worst_step`, which has the least margin. Each step has
        its `name`, the `load` aboard and the ballast `pumped` (t), the `masses` in the tanks (t), `draft`, `trim`, `gm`
        and `freeboard` (m), `heel` (degrees), the greatest bending `moment` (kN·m), and its verdicts in `criteria`.

    Example:
        The quay is 2.5 m above the water, so a barge 6 m deep must keep a draft of 3.5 m.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... tanks = [
        ...     { name = "Aft", x = [0.0, 8.0], y = [-2.5, 2.5], fluid = "sea water" },
        ...     { name = "Fore", x = [32.0, 40.0], y = [-2.5, 2.5], fluid = "sea water" },
        ... ]
        ... [load_out]
        ... mass = 40.0
        ... length = 8.0
        ... height = 2.0
        ... to = 20.0
        ... quay = 4.5
        ... tide = [2.0]
        ... tanks = ["Aft", "Fore"]
        ... steps = 2
        ... ''')
        >>> operation = hk.load_out(hk.load_vessel("barge.toml"))
        >>> round(operation.steps[-1].load), round(operation.steps[-1].draft, 2)
        (40, 3.5)
    """
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.load_out, "load_out")
    aft, fore = vessel.hull.decked.bounds[:, 0] + np.array([0.5, -0.5]) * keys.length
    if not aft - 1e-9 <= keys.to <= fore + 1e-9:
        raise InputError(
            f"with its centre at x = {keys.to:g}, some axles of the load are off her deck. Give from {aft:z.4g} to "
            f"{fore:.4g}, or a shorter `length`.",
            f"{place}.to",
        )
    if max(keys.tide) >= keys.quay:
        raise InputError(f"a tide of {max(keys.tide):g} m covers the quay. Give both above one datum.", f"{place}.tide")
    return worked(vessel, condition, keys, _moves(vessel, keys), place)
