"""Grounding, docking and launching, and the loads that they put on her hull girder."""

from collections.abc import Iterator, Sequence

from hullkit.errors import named
from hullkit.operations.docking import Docking, docked
from hullkit.operations.grounding import Aground, Ground, support_of, touching_points
from hullkit.operations.launching import Launching, launched
from hullkit.output.notebook import Results
from hullkit.stability.girder import Support
from hullkit.stability.loaded_ship import Flood, Loading
from hullkit.studies.operations.stated import floating, stated
from hullkit.vessel.spaces import by_any_name
from hullkit.vessel_file.vessel import Vessel, as_vessel


def _ground(vessel: Vessel) -> tuple[Ground, Sequence[float]]:
    keys, condition, place = stated(vessel, vessel.keys.grounding, "grounding")
    spaces = by_any_name([*vessel.compartments, *vessel.tanks])
    holed = [space for name in keys.flooded for space in named(name, spaces, "compartment or tank", f"{place}.flooded")]
    points = touching_points(vessel.hull, keys.points, f"{place}.points")
    return Ground(Loading(vessel, condition.as_it_lies, Flood.of(holed)), points), keys.depths


def grounding(vessel: Vessel) -> list[Aground]:
    """Find how a vessel lies aground, and the ground's reaction, as the tide falls or rises.

    She comes to each depth of water in turn, from the one before. The hull is rigid, and the ground pushes straight up.
    A depth fails if she loses her GM, or if her deck edge or an opening goes under.

    Args:
        vessel: A vessel whose file has the table `[grounding]`. That gives the `depths` of water over the ground (m),
            the `points` of her shell that touch (none for a level seabed), and any spaces that are `flooded`. It may
            name a `condition`; the default is the first.

    Returns:
        A list with an `Aground` for each depth. It has the `depth` (m), the `reaction` (t), `draft`, `trim` and `gm`
        (m), `heel` (degrees), her `state` in words, and `passed`. `to_free` is the mass to take from her centre of
        gravity to refloat her (t). `floats_at` is the depth in which she floats, and `falls_at` is that in which she
        loses her GM (m). A figure that she does not have is NaN.

    Example:
        The box floats at 3 m, and the seabed carries 1.025 * 40 * 10 = 410 t for each metre that the tide falls.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... grounding = { depths = [2.0, 1.0] }
        ... ''')
        >>> tide = hk.grounding(hk.load_vessel("barge.toml"))
        >>> [round(aground.reaction) for aground in tide]
        [410, 820]
    """
    ground, depths = _ground(as_vessel(vessel))
    return Results(list(ground.tide(depths)))


def docking(vessel: Vessel) -> Docking:
    """Check a vessel's stability as she takes the blocks in dry dock, and find the load on each block.

    The critical instant is when her keel comes to lie along the blocks while only the first of them bears. Shores
    cannot be set before then, so she must still be stable. When she is dry, the blocks share her weight as equal
    springs do.

    Args:
        vessel: A vessel whose file has the table `[docking]`. That gives the x of the keel `blocks` (m), and optionally
            the `capacity` of each (t) and the `least_gm` that she must keep (m). It may name a `condition`; the default
            is the first.

    Returns:
        A `Docking`. `upthrust` (t), `draft` and `gm` (m) are those at the critical instant. `trim` is her trim afloat
        and `safe_trim` is its safe limit (m, positive by the stern). `block_loads` has the load on each of the `blocks`
        when she is dry (t). `passed` is the verdict, and `faults` gives the reasons for a failure.

    Example:
        Her centre of gravity is over the middle block, so each of the five carries 1230 / 5 t.

        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 1230.0, cog = [20.0, 0.0, 3.0] }]
        ... docking = { blocks = [4.0, 12.0, 20.0, 28.0, 36.0] }
        ... ''')
        >>> dock = hk.docking(hk.load_vessel("barge.toml"))
        >>> [round(load) for load in dock.block_loads]
        [246, 246, 246, 246, 246]
    """
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.docking, "docking")
    return docked(floating(vessel, condition.as_it_lies, place), keys, f"{place}.blocks")


def launching(vessel: Vessel) -> Launching:
    """Check a launch, stern first, down straight ways.

    She must not tip over the end of the ways before her stern lifts, and must stay stable as she then pivots on the
    fore poppet. Travel counts from where the aft end of her keel meets the water. Each travel is a static balance, so
    her speed and the drags are left out.

    Args:
        vessel: A vessel whose file has the table `[launching]`. That gives the `slope` of the ways (0.05 for one in
            twenty), their `submerged` length (m), and the x of the fore `poppet` (m). It may name a `condition`; the
            default is the first.

    Returns:
        A `Launching`, with her `mass` (t), whether she `tips`, and the `least_moment` against tipping (t·m). Her stern
        lifts at `lift_travel` (m), with `poppet_load` on the poppet (t), and `gm` is her least GM as she pivots (m).
        She leaves the ways at `float_travel`, and her bow falls by `drop` (m). `passed` is the verdict, and `faults`
        gives the reasons for a failure. What she does not come to is NaN.

    Example:
        >>> import hullkit as hk
        >>> from pathlib import Path
        >>> _ = Path("barge.toml").write_text('''
        ... lpp = 40.0
        ... hull = { form = "barge", beam = 10.0, depth = 6.0 }
        ... weights = [{ name = "Hull", mass = 410.0, cog = [20.0, 0.0, 2.0], x = [0.0, 40.0] }]
        ... launching = { slope = 0.06, submerged = 40.0, poppet = 40.0 }
        ... ''')
        >>> launch = hk.launching(hk.load_vessel("barge.toml"))
        >>> round(launch.mass), launch.tips
        (410, False)
    """
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.launching, "launching")
    return launched(floating(vessel, condition.as_it_lies, place), keys, place)


def supports_aground(vessel: Vessel) -> Iterator[Support]:
    """Upright, in the least depth, where the reaction is greatest."""
    ground, depths = _ground(vessel)
    if (contact := ground.upright(min(depths))) and contact.reaction:
        name = f"{ground.loading.condition.name}, aground in {min(depths):g} m"
        yield support_of(contact, name, spread=not (vessel.keys.grounding and vessel.keys.grounding.points))


def supports_in_dock(result: Docking) -> list[Support]:
    names = f"{result.condition}, at the critical instant", f"{result.condition}, dry on the blocks"
    return [support_of(contact, name, spread=False) for contact, name in zip(result.contacts, names, strict=True)]


def supports(vessel: Vessel) -> Iterator[Support]:
    if vessel.keys.grounding:
        yield from supports_aground(vessel)
    if vessel.keys.docking:
        yield from supports_in_dock(docking(vessel))
    if vessel.keys.launching:
        yield from launching(vessel).supports
