"""A hull or a vessel from any file, or from a form's keys."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from hullkit.errors import InputError
from hullkit.files import PathLike
from hullkit.geometry.hull import Hull
from hullkit.vessel_file.header import Particulars, VesselFile, read_toml
from hullkit.vessel_file.hulls.hull_table import FileHull, file_hull, form_hull

if TYPE_CHECKING:
    from hullkit.vessel_file.furnishing import Vessel
    from hullkit.vessel_file.vessel_keys import VesselKeys


def load_vessel(file: PathLike, **keys: Any) -> "Vessel":
    """The vessel of a vessel file, or the bare hull of a hull file. Keywords are as for `load_hull`."""
    from hullkit.vessel_file.furnishing import as_vessel

    path = Path(file)
    if path.suffix.lower() != ".toml":
        return as_vessel(load_hull(path, **keys))
    return weighed_vessel(*_vessel_file(path, keys))


def load_buoyancy(file: PathLike, **keys: Any) -> "Hull | Vessel":
    """All that is buoyant and no more: the hull, or if it has buoyant houses, a vessel with nothing in it."""
    path = Path(file)
    if path.suffix.lower() != ".toml":
        return load_hull(path, **keys)
    hull, stated = _vessel_file(path, keys)
    if not (hull.record.houses or stated.recesses):
        return hull
    from hullkit.vessel_file.furnishing import furnished

    kept = ("lpp", "hull", "frames", "superstructures", "deckhouses", "hatches", "recesses")
    return furnished(hull, type(stated)(**{key: getattr(stated, key) for key in kept}))


def weighed_vessel(hull: Hull, keys: "VesselKeys") -> "Vessel":
    from hullkit.vessel_file.furnishing import furnished

    stated = bool(keys.weights or keys.weights_file)
    if keys.estimate is None or keys.estimate.use is False or (keys.estimate.use is None and stated):
        return furnished(hull, keys)
    from hullkit.vessel_file.estimating.estimated import estimated

    return estimated(furnished(hull, keys))[1]


def load_hull(file: PathLike, **keys: Any) -> Hull:
    """The hull of a hull file or a vessel file.

    Keywords are `lpp`, `draft`, `water_density`, `name` and the keys of `[hull]`. They override a vessel file's own.
    What was assumed is in `hull.notes`.
    """
    path = Path(file)
    if path.suffix.lower() == ".toml":
        return _vessel_file(path, keys)[0]
    stated, keys = _parted(keys)
    reading = FileHull.checked(keys, str(path), also=Particulars.model_fields)
    return file_hull(path, reading, Particulars.checked(stated, str(path)), (path,))


def _vessel_file(path: Path, overrides: dict[str, Any]) -> tuple[Hull, "VesselKeys"]:
    from hullkit.vessel_file.vessel_keys import VesselKeys

    stated, hull_keys = _parted(overrides)
    values, notes = read_toml(path)
    keys = VesselKeys.checked(values | stated, str(path))
    keys = keys.model_copy(update={"hull": keys.hull | hull_keys})
    hull = stated_hull(keys, path)
    sources = tuple(dict.fromkeys((*hull.sources, *keys.files_beside(path))))
    houses = any(each.buoyant for each in (*keys.superstructures, *keys.deckhouses))
    houses = houses or bool(keys.hatches) or any(each.coaming for each in keys.recesses)
    return hull.recorded(notes=(*notes, *hull.notes), sources=sources, houses=houses), keys


def stated_hull(vessel: VesselFile, path: Path, parents: dict[object, Hull] | None = None) -> Hull:
    """The hull of the keys of the vessel file at `path`. `parents` keeps what is read from files, for next time."""
    keys = dict(vessel.hull)
    if ("file" in keys) == ("form" in keys):
        raise InputError(f'{path}, hull: give either file = "..." or form = "...".')
    if "form" in keys:
        return form_hull(keys, vessel, (path,))
    source = path.parent / str(keys.pop("file")).replace("\\", "/")
    reading = FileHull.checked(keys, str(path), "hull")
    if not source.is_file():
        raise InputError(f"{path}, hull.file: there is no file {source}. Its path is relative to the vessel file.")
    return file_hull(source, reading, vessel, (path, source), parents)


def make_hull(form: str, *, lpp: float, **keys: Any) -> Hull:
    """A parametric hull. Keywords are `draft`, `water_density`, `name` and the keys of `[hull]`; tables are dicts."""
    stated, keys = _parted(keys)
    particulars = VesselFile.checked(stated | {"lpp": lpp, "hull": {}}, "make_hull")
    return form_hull(keys | {"form": form}, particulars, ())


def _parted(keys: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The keywords that belong at the top of a vessel file, and those of [hull]. None means not given."""
    given = {key: value for key, value in keys.items() if value is not None}
    return {key: given.pop(key) for key in Particulars.model_fields if key in given}, given
