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
    known = by_any_name([*vessel.compartments, *vessel.tanks])
    holed = [space for name in keys.flooded for space in named(name, known, "compartment or tank", f"{place}.flooded")]
    points = touching_points(vessel.hull, keys.points, f"{place}.points")
    return Ground(Loading(vessel, condition.as_it_lies, Flood.of(holed)), points), keys.depths


def grounding(vessel: Vessel) -> list[Aground]:
    """How she lies in each depth of water of her table [grounding], in turn."""
    ground, depths = _ground(as_vessel(vessel))
    return Results(list(ground.tide(depths)))


def docking(vessel: Vessel) -> Docking:
    """Her upthrust and GM at the critical instant, and the load on each block of her table [docking]."""
    vessel = as_vessel(vessel)
    keys, condition, place = stated(vessel, vessel.keys.docking, "docking")
    return docked(floating(vessel, condition.as_it_lies, place), keys, f"{place}.blocks")


def launching(vessel: Vessel) -> Launching:
    """Her launch, stern first, down the ways of her table [launching]."""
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
