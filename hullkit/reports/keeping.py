"""A build makes again only what has changed."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar, TypeVarTuple

from hullkit.drawings.fonts import families
from hullkit.drawings.furniture import issue_date
from hullkit.output.ledger import names_in
from hullkit.running.caching import once
from hullkit.running.store import contents, fetched, fingerprint, is_keeping, keep
from hullkit.vessel.conditions import Condition
from hullkit.vessel.levels import deck_cargo
from hullkit.vessel_file.vessel import Vessel

Made = TypeVar("Made")
More = TypeVarTuple("More")

# The tables that say what she carries and how she is judged, and not what she is like.
_LOADING = {
    "weights", "weights_file", "conditions", "standard_conditions", "stability", "criteria", "criteria_sets",
    "damage", "damage_criteria", "subdivision", "strength", "inclining", "grounding", "docking", "launching",
    "load_out", "lift", "resistance", "seakeeping", "dimensions", "payload", "estimate", "cost", "search",
}  # fmt: skip


def kept_files(inputs: object, folder: Path, write: Callable[[Path], Made]) -> Made:
    """What `write` returns, with the files that it writes in a folder."""
    if not is_keeping():
        return write(folder)
    result: Made
    if (earlier := fetched(inputs)) is None:
        with TemporaryDirectory(prefix=".making-", dir=folder) as name:
            result = write(scratch := Path(name))
            files = {each: (scratch / each).read_bytes() for each in names_in(scratch)}
        keep(inputs, (result, files))
    else:
        result, files = earlier
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return result


@once
def unladen(vessel: Vessel) -> Vessel:
    """She herself, with only the deck cargo that her drawings show. What is made from this cannot depend on any other
    weight, or on a condition."""
    keys = vessel.keys
    stated = {name: getattr(keys, name) for name in keys.model_fields_set - _LOADING}
    return replace(
        vessel,
        hull=vessel.hull.recorded(notes=()),
        keys=type(keys).model_construct(**stated),
        lightship=Condition("Lightship", tuple(deck_cargo(vessel)), {}, type(keys.stability)(), ()),
        conditions={},
        condition_keys=(),
        stated_damage=(),
        as_stated=None,
        construction=None,
        laid_out=None,
    )


def likeness(vessel: Vessel) -> str:
    """A hash of her keys, her hull, the rows of her sheets, the fonts that her names need and her drawings' date."""
    stated = vessel.keys, vessel.lightship.weights, vessel.condition_keys, [tank.keys for tank in vessel.tanks]
    fonts = families("".join(sorted(set(repr(stated) + vessel.name))))
    return fingerprint(stated, vessel.hull, fonts, issue_date(vessel.keys.drawings))


def whole_likeness(vessel: Vessel) -> object:
    """The same, with each file that she was read from or names."""
    return likeness(vessel), contents(vessel.hull.sources)


def unladen_files(write: Callable[[Vessel, Path, *More], Made], vessel: Vessel, folder: Path, *more: *More) -> Made:
    """What `write` makes of her with nothing aboard, which a change to her loading leaves as it was."""
    bare = unladen(vessel)
    inputs = (write.__module__, write.__qualname__, likeness(bare), more) if is_keeping() else None
    return kept_files(inputs, folder, lambda scratch: write(bare, scratch, *more))
