"""A search's question, whole, in a form that can be sent to another machine."""

import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.accommodation.tightness import ways_in
from hullkit.errors import InputError
from hullkit.estimates.consumables import tanks_of
from hullkit.formats.text import read_bytes
from hullkit.hydrostatics.particulars import depth_at_side
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike
from hullkit.running.caching import source_hash
from hullkit.schema.formulas import refuse_unknown
from hullkit.search.figure_names import FIGURES, NAMES
from hullkit.search.scaling import Size
from hullkit.search.variables import Variables
from hullkit.vessel_file.estimating.estimated import estimated
from hullkit.vessel_file.estimating.service_power import service_power
from hullkit.vessel_file.listed import sheet_tanks, sheet_weights
from hullkit.vessel_file.loading import load_vessel
from hullkit.vessel_file.search_keys import SearchKeys
from hullkit.vessel_file.vessel import Vessel, as_vessel

_FILE_KEYS = (("hull", "file"), ("power", "engines"))
# Stated figures that describe one hull, and that no rule carries to another.
_FIXED = {
    "resistance": "lwl lpp beam draft volume wetted_area section_area transom_area "
    "bulb_area frontal_area chine_beam lcg vcg spacing",
    "freeboard": "length depth cb",
    "stability": "windage_area wind_arm keel_area",
    "power": "diameter",
}


@dataclass(frozen=True)
class Problem:
    place: str
    variables: Variables
    keys: SearchKeys
    objective: str
    against: str
    files: dict[tuple[str, str], tuple[str, bytes]]  # by table and key: the path, and what it holds
    notes: tuple[Note, ...]
    digest: str
    sources: tuple[Path, ...]
    chose_method: bool

    @property
    def stem(self) -> str:
        return Path(self.place).stem


def table_in(values: dict[str, Any], table: str) -> dict[str, Any]:
    """One that may name a file: a table of the vessel file, or "body-1" for the first of [[hull.bodies]]."""
    kind, _, number = table.partition("-")
    found: dict[str, Any] = values["hull"]["bodies"][int(number) - 1] if kind == "body" else values.get(table, {})
    return found


def size_of(vessel: Vessel) -> Size:
    hull, form = vessel.hull, vessel.keys.hull if "form" in vessel.keys.hull else {}
    if hull.draft is None or min(hull.draft, depth_at_side(hull)) <= 0 or hull.base:
        raise InputError("a search needs the design `draft`, and the baseline at the keel. Give them.", hull.place)
    beam, depth = (
        form.get("beam") or np.ptp(hull.single.bounds[:, 1]),
        form.get("depth") or depth_at_side(hull.bare),
    )
    return Size(hull.lpp, float(beam), hull.draft, float(depth), hull.catamaran.spacing if hull.catamaran else 0.0)


def _plain(thing: Any) -> Any:
    return json.loads(
        json.dumps(thing.model_dump(exclude_unset=True, exclude_none=True), default=lambda each: each.tolist())
    )


def _chosen_method(vessel: Vessel) -> str | None:
    """Of resistance, where the file names none and one covers the hull. A change of method would pass for a gain."""
    if not vessel.speed or (vessel.keys.resistance and vessel.keys.resistance.method):
        return None
    power = service_power(vessel, None)[0]
    return power.method if power.trusted else None


def stated_values(vessel: Vessel) -> dict[str, Any]:
    """The file's keys, with its sheets of weights and tanks written in."""
    values: dict[str, Any] = _plain(vessel.keys)
    for table in (values, *values.get("conditions", ())):
        for key, read in (("weights", sheet_weights), ("tanks", sheet_tanks)):
            if f"{key}_file" in table:
                rows = read(vessel.beside(table.pop(f"{key}_file"), f"{key}_file"))[0]
                table[key] = [*table.get(key, ()), *map(_plain, rows)]
    return values


def _searched_values(vessel: Vessel) -> dict[str, Any]:
    """With what was solved or chosen for this hull made fixed, and without what does not stretch with her."""
    values = stated_values(vessel)
    if vessel.hull.fit:
        values["hull"] = {key: each for key, each in values["hull"].items() if key != "fit"} | vessel.hull.fit.keys
    if method := _chosen_method(vessel):
        values.setdefault("resistance", {})["method"] = method
    if "estimate" in values:
        values["estimate"]["use"] = True
        _drop_overruled_fills(vessel, values)
    values.get("seakeeping", {}).pop("raos", None)
    _without_accommodation(vessel, values)
    values["criteria"] = values.get("criteria") or ["is-general"]
    return {key: each for key, each in values.items() if key not in ("search", "inclining", "dimensions")}


def _without_accommodation(vessel: Vessel, values: dict[str, Any]) -> None:
    """A cabin does not stretch with her. The doors and stairs that could flood her stay, as openings."""
    if not (vessel.layout.in_use or vessel.keys.stairs):
        return
    for opening in ways_in(vessel.layout)[0]:
        names = [space.name for space in opening.spaces]
        leads = {"between": names} if len(names) == 2 else {"into": names[0]} if names else {}
        entry = {"name": opening.name, "point": opening.point.tolist(), "kind": opening.kind} | leads
        values.setdefault("openings", []).append(entry)
    values["rooms"] = [room for room in values.get("rooms", ()) if "use" not in room]
    values.pop("stairs", None)


def _drop_overruled_fills(vessel: Vessel, values: dict[str, Any]) -> None:
    """The estimate fills these tanks, and a stated mass that no longer fits must not wreck a smaller candidate."""
    tanks = [
        tank for each in estimated(vessel)[0].consumables if each.mass for tank in tanks_of(each.name, vessel.tanks)
    ]
    names = {name for tank in tanks for name in (tank.name, tank.group)}
    for entry in values.get("conditions", ()):
        if "consumables" in entry and "fill" in entry:
            entry["fill"] = {name: fill for name, fill in entry["fill"].items() if name not in names}


def _notes(vessel: Vessel, values: dict[str, Any]) -> Iterator[Note]:
    if "estimate" not in values:
        yield Note("there is no [estimate], so no mass changes with the hull")
    if vessel.layout.in_use:
        yield Note("her rooms are left out of each candidate, so lay them out again in the one that you choose")
    if not vessel.keys.criteria:
        yield Note("the file names no criteria, so is-general is used")
    if fixed := [
        f"{table}.{key}" for table, keys in _FIXED.items() for key in keys.split() if key in values.get(table, {})
    ]:
        yield Note(f"these keep their stated values in every candidate: {', '.join(fixed)}")


def stated_vessel(source: Vessel | PathLike) -> Vessel:
    vessel = load_vessel(source) if isinstance(source, str | os.PathLike) else as_vessel(source)
    return vessel.as_stated or vessel


def posed(source: Vessel | PathLike, overrides: dict[str, Any], *, continuous: bool = False) -> Problem:
    """What would be wrong with every candidate is refused here. A `continuous` problem has no catalogue of engines."""
    vessel = stated_vessel(source)
    place, stated = vessel.hull.place, _plain(vessel.keys.search) if vessel.keys.search else {}
    stated |= {key: value for key, value in overrides.items() if value is not None}
    if not stated.get("vary") or not vessel.keys.hull:
        raise InputError("there is nothing to search. Give a vessel file a table [search.vary].", place)
    keys, size, values = SearchKeys.checked(stated, place, "search"), size_of(vessel), _searched_values(vessel)
    notes = list(_notes(vessel, values))
    if continuous and values.get("power", {}).pop("engines", None):
        notes.append(
            Note("each design has just the power that it needs, for a catalogue's steps leave no slope to follow")
        )
    variables = Variables(list(keys.vary), values, size, place)
    if "estimate" not in values:
        vessel.chosen_conditions(None)
        if vessel.keys.cost:
            raise InputError("its quantities come from an estimate. Give a table [estimate].", f"{place}, cost")
    objective = keys.objective or (
        "cost" if vessel.keys.cost else "lightship" if "estimate" in values else "displacement"
    )
    powered = bool(vessel.speed) and service_power(vessel, None)[0].trusted
    if vessel.speed and not powered:
        notes.append(
            Note(
                "no method covers this hull at this speed, so no power is given. Name a `method` in [resistance]",
                kind=Kind.RANGE,
            )
        )
    against = keys.against or ("mcr_needed" if powered else "-gm")
    for key, text in (("objective", objective), ("against", against), *(("limits", each) for each in keys.limits)):
        refuse_unknown(text, {*FIGURES, *NAMES}, f"{place}, search.{key}")
    bodies = [(f"body-{number}", "file") for number in range(1, len(values["hull"].get("bodies", ())) + 1)]
    paths = {
        (table, key): vessel.beside(table_in(values, table)[key], f"{table}.{key}")
        for table, key in (
            *_FILE_KEYS,
            *bodies,
            *([("hull", "type")] if str(values["hull"].get("type")).endswith(".toml") else []),
        )
        if key in table_in(values, table)
    }
    files = {key: (str(path.resolve()), read_bytes(path)) for key, path in paths.items()}
    rules = keys.model_dump(exclude={"vary", "samples", "seed", "against", "build"})
    digest = hashlib.sha256(
        json.dumps([source_hash(["**/*.py", "**/*.toml"]), values, rules, list(keys.vary)]).encode()
    )
    for _, content in files.values():
        digest.update(content)
    return Problem(
        place,
        variables,
        keys,
        objective,
        against,
        files,
        tuple(notes),
        digest.hexdigest(),
        vessel.hull.sources,
        _chosen_method(vessel) is not None,
    )
