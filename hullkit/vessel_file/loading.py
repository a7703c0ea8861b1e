"""A hull or a vessel from any file, or from a form's keys."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hullkit.errors import InputError
from hullkit.formats.python_shapes import is_shape
from hullkit.geometry.fitting_out import fitted_out
from hullkit.geometry.hull import Hull
from hullkit.notes import Note
from hullkit.output.files import PathLike
from hullkit.vessel_file.header import Particulars, VesselFile, read_toml
from hullkit.vessel_file.kept_hulls import kept_hull

if TYPE_CHECKING:
    from hullkit.vessel_file.hulls.whole_hull import Parents
    from hullkit.vessel_file.vessel import Kept, Vessel
    from hullkit.vessel_file.vessel_keys import VesselKeys

HULL_KEYS = (*Particulars.model_fields, "hull", "frames", "recesses", "appendages")  # all that `stated_hull` reads


def load_vessel(file: PathLike | object, *, without: Collection[str] = (), **keys: Any) -> "Vessel":
    """Read a vessel, with her hull, weights, tanks and loading conditions, from a vessel file.

    A hull file, a trimesh mesh or a cadquery solid gives a vessel that is a bare hull, with nothing aboard.

    Args:
        file: The path of a vessel file (.toml), or anything else that `load_hull` reads.
        without: The names of tables in a vessel file to leave unread, such as `["structure"]`. By default none is left
            out.
        **keys: As for `load_hull`: `lpp` in m, `draft` in m, `water_density` in t/m³, `name`, and the keys of `[hull]`.
            With a vessel file, `shape` is a trimesh mesh or a cadquery solid that takes the place of its whole `[hull]`
            table.

    Returns:
        A `Vessel`, with her `name` and her `hull`. Whatever was assumed is listed in `hull.notes`.

    Example:
        >>> import hullkit as hk
        >>> vessel_file = hk.new("crane-barge")[0]
        >>> vessel = hk.load_vessel(vessel_file, name="Heron", water_density=1.0)
        >>> vessel.name, vessel.hull.water_density
        ('Heron', 1.0)
    """
    from hullkit.vessel_file.vessel import as_vessel

    path = _path(file)
    if path is None or path.suffix.lower() != ".toml":
        return as_vessel(load_hull(file, **keys))
    return weighed_vessel(*_vessel_file(path, keys, without))


def load_buoyancy(file: PathLike, *, without: Collection[str] = (), **keys: Any) -> "Hull | Vessel":
    """All that is buoyant and no more: the hull, or if it has buoyant houses, a vessel with nothing in it."""
    path = Path(file)
    if path.suffix.lower() != ".toml":
        return load_hull(path, **keys)
    hull, stated = _vessel_file(path, keys, without)
    if not (hull.record.houses or stated.recesses):
        return hull
    from hullkit.vessel_file.vessel import furnished

    kept = ("lpp", "hull", "frames", "superstructures", "deckhouses", "hatches", "recesses")
    return furnished(hull, type(stated)(**{key: getattr(stated, key) for key in kept}))


def weighed_vessel(hull: Hull, keys: "VesselKeys", kept: "Kept | None" = None) -> "Vessel":
    from hullkit.vessel_file.vessel import furnished

    if not keys.is_estimated:
        return furnished(hull, keys, kept)
    from hullkit.vessel_file.estimating.estimated import estimated

    return estimated(furnished(hull, keys, kept))[1]


def load_hull(file: PathLike | object, *, without: Collection[str] = (), **keys: Any) -> Hull:
    """Read a hull from a hull file or a vessel file, or make one of a trimesh mesh or a cadquery solid.

    A hull file is an offset table, a mesh or a CAD model. Whatever had to be assumed in reading it is listed in the
    hull's `notes`.

    Args:
        file: The path of a hull file or a vessel file (.toml). It may also be a trimesh mesh or a cadquery solid, which
            is taken to be in metres.
        without: The names of tables in a vessel file to leave unread, such as `["appendages"]`. By default none is left
            out.
        **keys: `lpp` in m, the design `draft` in m, `water_density` in t/m³, `name`, and the keys of `[hull]`. They
            override what a vessel file states. Where neither gives a density, it is 1.025 t/m³.

    Returns:
        A `Hull`, with its `name`, `lpp` (m), `draft` (m), `water_density` (t/m³), whole `volume` (m³), `bounds` (m) and
        `notes`.

    Example:
        >>> import hullkit as hk
        >>> vessel_file = hk.new("tug")[0]
        >>> hull = hk.load_hull(vessel_file, draft=3.0)
        >>> hull.name, hull.lpp, hull.draft
        ('Harbour tug', 30.0, 3.0)
    """
    path = _path(file)
    if path and path.suffix.lower() == ".toml":
        return kept_hull(("vessel file", path, keys, sorted(without)), lambda: _vessel_file(path, keys, without)[0])
    from hullkit.vessel_file.hulls.hull_table import FileHull, file_hull, shape_hull
    from hullkit.vessel_file.hulls.whole_hull import with_bodies

    stated, keys = _parted(keys)
    place = str(path or stated.get("name", "hull"))
    reading = FileHull.checked(keys, place, also=Particulars.model_fields)
    particulars = Particulars.checked(stated, place)
    if path is None:
        return with_bodies(shape_hull(file, reading, particulars, place), keys, None)
    inputs = "hull file", path, stated, keys
    return kept_hull(inputs, lambda: with_bodies(file_hull(path, reading, particulars, (path,)), keys, None))


def _path(file: object) -> Path | None:
    """None for a Python shape."""
    if isinstance(file, str | os.PathLike):
        return Path(file)
    if not is_shape(file):
        raise InputError(f"{type(file).__name__} is no hull. Give a path, a trimesh mesh or a cadquery solid.")
    return None


def _vessel_file(path: Path, overrides: dict[str, Any], without: Collection[str]) -> tuple[Hull, "VesselKeys"]:
    from hullkit.vessel_file.vessel_keys import VesselKeys

    stated, hull_keys = _parted(overrides)
    values, notes = read_toml(path)
    values = {key: value for key, value in values.items() if key not in without}
    keys = VesselKeys.checked(values | stated, str(path))
    replaced = "shape" in hull_keys  # a Python shape takes the place of the whole table
    hull_keys = {"file" if key == "shape" else key: value for key, value in hull_keys.items()}
    keys = keys.model_copy(update={"hull": hull_keys if replaced else keys.hull | hull_keys})
    inputs = "hull", path, [getattr(keys, name) for name in HULL_KEYS]
    hull = kept_hull(inputs, lambda: stated_hull(keys, path), skipped=1)
    return filed_hull(hull, keys, path, notes), keys


def filed_hull(hull: Hull, keys: "VesselKeys", path: Path, notes: Sequence[Note] = ()) -> Hull:
    """With its record of what else the vessel file holds."""
    sources = tuple(dict.fromkeys((*hull.sources, *keys.files_beside(path))))
    houses = any(each.buoyant for each in (*keys.superstructures, *keys.deckhouses))
    houses = houses or bool(keys.hatches) or any(each.coaming for each in keys.recesses)
    return hull.recorded(notes=(*notes, *hull.notes), sources=sources, houses=houses, drawings=keys.drawings)


def stated_hull(vessel: "VesselKeys", path: Path, parents: "Parents" = None) -> Hull:
    """The hull of the keys of the vessel file at `path`, with all that is added to it and cut from it."""
    from hullkit.vessel_file.hulls.whole_hull import main_hull, with_bodies

    hull = with_bodies(main_hull(vessel.hull, vessel, path, parents), vessel.hull, path, parents)
    if vessel.recesses:
        from hullkit.vessel.recesses import cuts

        hull = fitted_out(hull, cuts(vessel.recesses, hull, vessel.frames))
    if vessel.appendages:
        from hullkit.appendages.kinds import appendage_bodies

        hull = fitted_out(hull, appendage_bodies(vessel.appendages, hull))
    return hull


def make_hull(form: str, *, lpp: float, **keys: Any) -> Hull:
    """Make a parametric hull from the name of a form and its main dimensions.

    Args:
        form: The kind of hull: "net", "curves", "ship", "monohull", "area-curve", "chine", "barge" or "wigley".
        lpp: The length between perpendiculars, in m.
        **keys: The design `draft` in m, `water_density` in t/m³ (by default 1.025), `name`, and the form's keys of
            `[hull]`, such as `beam` and `depth` in m. Give a table within `[hull]` as a dict.

    Returns:
        A `Hull`, with its `name`, `lpp` (m), `draft` (m), `water_density` (t/m³), whole `volume` (m³), `bounds` (m) and
        `notes`.

    Example:
        A box encloses its length times its beam times its depth.

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> round(hull.volume, 1)
        2400.0
    """
    from hullkit.vessel_file.hulls.hull_table import form_hull
    from hullkit.vessel_file.hulls.whole_hull import with_bodies

    stated, keys = _parted(keys)
    particulars = VesselFile.checked(stated | {"lpp": lpp, "hull": {}}, "make_hull")
    return with_bodies(form_hull(keys | {"form": str(form).lower()}, particulars, ()), keys, None)


def _parted(keys: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The keywords that belong at the top of a vessel file, and those of [hull]. None means not given."""
    given = {key: value for key, value in keys.items() if value is not None}
    particulars = {key: given[key] for key in Particulars.model_fields if key in given}
    hull_keys = {key: value for key, value in given.items() if key not in particulars}
    return particulars, hull_keys
