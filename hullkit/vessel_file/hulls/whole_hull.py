"""From the keys of [hull] to its main body, and each of [[hull.bodies]] with it."""

from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from hullkit.errors import HullkitError, InputError
from hullkit.formats.python_shapes import is_shape
from hullkit.geometry.bodies import Body
from hullkit.geometry.fitting_out import fitted_out
from hullkit.geometry.hull import Hull
from hullkit.geometry.shapes import Patches
from hullkit.hydrostatics.table import checked_drafts
from hullkit.notes import Kind, Note
from hullkit.schema.keys import Keys, Name, Number, Point, Positive, entry_name
from hullkit.vessel_file.header import BodyParticulars, Particulars
from hullkit.vessel_file.hulls.hull_table import FileHull, file_hull, form_hull, shape_hull

Parents = dict[object, Hull] | None  # what was read from files, kept for next time
STRETCHED_FORM = "form"  # among them, the key of a form whose mesh its stretched copies may share


class BodyKeys(Keys):
    """Those beside the keys of [hull]."""

    name: Name
    at: Point = (0.0, 0.0, 0.0)  # where its origin goes
    mirrored: bool = False
    lpp: Positive | None = None
    draft: Number | None = None


def main_hull(values: Mapping[str, Any], particulars: Particulars, path: Path | None, parents: Parents = None) -> Hull:
    """Of a form, a file or a Python shape, without further bodies. `path` is the vessel file, if there is one."""
    keys, sources, place = dict(values), (path,) if path else (), str(path or particulars.name or "hull")
    if ("file" in keys) == ("form" in keys):
        for key in () if "file" in keys else keys:
            if meant := get_close_matches(key.lower(), ("file", "form"), n=1):
                raise InputError(f"unknown key. Was '{meant[0]}' meant?", f"{place}, hull.{key}")
        raise InputError('give either file = "..." or form = "...".', f"{place}, hull")
    if "form" in keys:
        parent = (parents or {}).get(STRETCHED_FORM)
        shape = parent.shape if parent and isinstance(parent.shape, Patches) else None
        return form_hull(keys, particulars, sources, shape)
    given = keys.pop("file")
    reading = FileHull.checked(keys, place, "hull")
    if is_shape(given):
        return shape_hull(given, reading, particulars, place).recorded(sources=sources)
    source = (path.parent if path else Path()) / str(given).replace("\\", "/")
    if not source.is_file():
        raise InputError(f"there is no file {source}. Its path is relative to the vessel file.", f"{place}, hull.file")
    return file_hull(source, reading, particulars, (*sources, source), parents)


def with_bodies(hull: Hull, values: Mapping[str, Any], path: Path | None, parents: Parents = None) -> Hull:
    """With those that the keys of [hull] list."""
    entries = []
    for number, given in enumerate(values.get("bodies", ()), 1):
        table = entry_name("hull.bodies", given, number)
        own = {key: value for key, value in given.items() if key in BodyKeys.model_fields}
        keys, place = BodyKeys.checked(own, hull.place, table), f"{hull.place}, {table}"
        made = _body_hull({key: given[key] for key in given if key not in own}, keys, hull, place, path, parents)
        shape = made.shape if len(made.bodies) == 1 and not made.bodies[0].is_placed else made.assembly
        body = Body(keys.name, "body", shape).moved(keys.at)
        entries.append((place, body.pair() if keys.mirrored else [body]))
        if said := [note.within(made.place) for note in made.notes if note.kind != Kind.GUESSED_LENGTH]:
            hull = hull.noted([Note(" ".join(said), place)])
        hull = hull.recorded(sources=tuple(dict.fromkeys((*hull.sources, *made.sources)))) if hull.sources else hull
    hull = fitted_out(hull, entries)
    if entries and hull.draft is not None:
        checked_drafts(hull, hull.draft, name="draft")
    return hull


def _body_hull(
    values: dict[str, Any], keys: BodyKeys, hull: Hull, place: str, path: Path | None, parents: Parents
) -> Hull:
    if "bodies" in values:
        raise InputError("a body has no bodies of its own. List each under [[hull.bodies]].", f"{place}.bodies")
    if "form" in values and keys.lpp is None:
        raise InputError("this key is required for a form.", f"{place}.lpp")
    draft = keys.draft
    if draft is None and "form" in values and hull.draft is not None:
        with suppress(TypeError):  # a depth that is no number is refused with the form's keys
            draft = hull.draft - keys.at[2] if 0 < hull.draft - keys.at[2] <= values.get("depth", 0) else None
    values = values if "form" in values else {"bow": "+x"} | values  # so that it may be broader than it is long
    own = BodyParticulars(name=keys.name, lpp=keys.lpp, draft=draft)
    try:
        return main_hull(values, own, path, parents)
    except HullkitError as error:
        key = error.note.within(path or keys.name).place
        if key in ("", "hull"):
            raise InputError(error.note.text, place) from None
        if key.startswith("hull.") or key == "draft":
            raise InputError(error.note.text, f"{place}.{key.removeprefix('hull.')}") from None
        raise InputError(f"{key}: {error.note.text}", place) from None
