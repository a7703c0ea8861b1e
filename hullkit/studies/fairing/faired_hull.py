"""Any hull as a fair net, in a vessel file of its own."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from hullkit.audit.fairness import fairness_of
from hullkit.drawings.lines import waterline_heights
from hullkit.errors import HullkitError, InputError
from hullkit.formats.reading_keys import ReadingKeys
from hullkit.formats.text import decoded, read_bytes
from hullkit.forms.form import Coefficient
from hullkit.forms.net.net_form import NetForm
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.shapes import Facets
from hullkit.geometry.surfaces.net import Net
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.lofting.fitting.deviation import deviation, offset_points, table_deviation
from hullkit.lofting.fitting.fit import MOST_POINTS, OTHERWISE, USUAL_POINTS, Fitted, Fitter
from hullkit.lofting.fitting.meeting import met
from hullkit.lofting.fitting.targets import measured
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike, refuse_overwriting, replacing_file
from hullkit.output.notebook import Result
from hullkit.output.tables import columns
from hullkit.schema.keys import Count, Keys, Number, Positive
from hullkit.studies.fairing.source import Source, hull_to_fair, unfaired_mesh
from hullkit.vessel_file.header import FORMAT, Particulars
from hullkit.vessel_file.hulls.net_text import KEPT_KEYS, moved, relative, with_net
from hullkit.vessel_file.loading import stated_hull
from hullkit.vessel_file.rewriting import with_value
from hullkit.vessel_file.toml_text import toml_values
from hullkit.vessel_file.vessel_keys import VesselKeys

_FAR = 0.05  # of the beam: a net that is further than this from the hull has not followed it
_LEAST_FOR_A_TABLE = 48


class _Wishes(Keys):
    points: Annotated[Count, Field(ge=4, le=MOST_POINTS)] | None = None
    tolerance: Positive | None = None
    cb: Coefficient | None = None
    cw: Coefficient | None = None
    lcb: Number | None = None

    @property
    def figures(self) -> dict[str, float]:
        return self.model_dump(include={"cb", "cw", "lcb"}, exclude_none=True)


@dataclass(frozen=True)
class Change:
    name: str
    label: str
    before: float
    after: float


def change_rows(changes: Iterable[Change]) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("", "Before", "After")]
    for change in changes:
        decimals = 0 if change.name == "inflections" else 3
        rows.append((change.label, f"{change.before:z.{decimals}f}", f"{change.after:z.{decimals}f}"))
    return rows


@dataclass(frozen=True)
class FairedHull(Result):
    """Distances are in metres, between the shell that was given and the net's."""

    points: int
    columns: int
    rows: int
    knuckles: tuple[int, ...]  # the rows that have a corner
    rms: float
    greatest: float
    at: tuple[float, float, float]
    offsets_rms: float | None  # from the offsets alone, where there is a table
    draft: float  # at which the figures are kept
    figures: tuple[Change, ...]
    files: tuple[str, ...]
    notes: tuple[Note, ...]


def faired_hull(
    file: PathLike,
    out: PathLike,
    *,
    points: int | None = None,
    tolerance: float | None = None,
    cb: float | None = None,
    cw: float | None = None,
    lcb: float | None = None,
    **keys: Any,
) -> FairedHull:
    """Fair any hull into a smooth net of control points, and write that as a vessel file.

    The net keeps the hull's displacement, LCB, KMt and main dimensions, unless `cb`, `cw` or `lcb` asks for a change. A
    picture of the lines is written beside the new file, as `<file stem>-fairing.png`.

    Args:
        file: The path of the hull file or the vessel file to fair. It is never overwritten.
        out: The path of the vessel file to write, which ends in .toml.
        points: The most points that the net may have, from 4 to 600. Fewer points give fairer lines, and more follow
            the hull more closely. By default the number is chosen to suit the hull.
        tolerance: The greatest distance allowed between the net's shell and the hull's, in m. The net then has the
            fewest points that keep within it. By default there is no such limit.
        cb: A new block coefficient. By default the displacement is kept.
        cw: A new waterplane coefficient. By default none is aimed at.
        lcb: A new LCB, in m forward of the aft perpendicular. By default it is kept.
        **keys: The keywords of `load_hull`, for reading `file`.

    Returns:
        A `FairedHull`, with the net's numbers of `points`, `columns` and `rows`. `rms` and `greatest` are the root mean
        square and the greatest distance between the two shells (m), and `at` is the x, y and z of the greatest (m).
        Each of its `figures`, such as the displacement at its `draft` (m), has a value `before` and `after`. `files`
        holds the two paths that were written, and `notes` what to look into.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> faired = hk.faired_hull(hk.export(hull, "barge.stl"), "faired.toml", points=24, lpp=40, draft=3)
        >>> faired.files
        ('faired.toml', 'faired-fairing.png')
        >>> print(faired.points <= 24, faired.greatest < 0.01)
        True True
    """
    path, target = Path(file), Path(out)
    wishes = _Wishes.checked({"points": points, "tolerance": tolerance, "cb": cb, "cw": cw, "lcb": lcb}, "fair")
    if target.suffix.lower() != ".toml":
        raise InputError("a net is written as a vessel file. End its name with .toml.", target)
    hull = hull_to_fair(path, keys)
    picture = target.with_name(f"{target.stem}-fairing.png")
    for each in (target, picture):
        refuse_overwriting(each, hull.sources)
    source = Source.of(hull)
    fitted, notes = _fitted(source, wishes, None if wishes.tolerance else unfaired_mesh(path, keys))
    if hull.draft is None:
        notes.append(Note(f"there is no `draft`, so her figures are kept at a guessed {source.draft:.3g} m.", path))
    given = {key: value for key, value in keys.items() if value is not None}
    text, is_tabled = _text(source, fitted, path, target, given, is_changed=bool(wishes.figures))
    notes += _consequences(text, target, hull)
    with replacing_file(target) as staged, replacing_file(picture) as staged_picture:
        staged.write_text(text, encoding="utf-8")
        _draw(source, fitted, staged_picture)
    offsets_rms = table_deviation(fitted.mesh, hull.offsets).rms if hull.offsets and is_tabled else None
    return FairedHull(
        fitted.net.count,
        fitted.net.along.count,
        fitted.net.around.count,
        tuple(row + 1 for row in fitted.net.around.knuckles),
        *fitted.deviation,
        offsets_rms,
        source.draft,
        tuple(_changes(source, fitted)),
        (str(target), str(picture)),
        (*hull.notes, *source.notes, *notes),
    )


def usual_net(source: Source) -> tuple[Fitted, list[Note]]:
    """With as many points as the hull needs."""
    return _fitted(source, _Wishes(), None)


def _fitted(source: Source, wishes: _Wishes, guide: Mesh | None) -> tuple[Fitted, list[Note]]:
    hull, notes = source.hull, []
    exact = source.exact_net(wishes.points, MOST_POINTS)
    if exact and not wishes.tolerance:
        fitted = exact
        text = "it is one surface of few points already, so it is not fitted again. Give fewer --points to fair it."
        notes.append(Note(text, hull.place))
    else:
        fitter = Fitter(
            source.mesh,
            source.draft,
            hull.place,
            is_round=source.is_round,
            is_demihull=bool(source.spacing or hull.catamaran),
            guide=guide,
        )
        if wishes.tolerance:
            fitted = fitter.within(wishes.tolerance, wishes.points or MOST_POINTS)
            if exact and (exact.net.count <= fitted.net.count or fitted.deviation.greatest > wishes.tolerance):
                fitted = exact
            if fitted.deviation.greatest > wishes.tolerance:
                raise InputError(
                    f"no fair net of up to {wishes.points or MOST_POINTS} points was found within "
                    f"{wishes.tolerance:g} m. The nearest that was tried has {fitted.net.count}, and deviates by "
                    f"{fitted.deviation}. Give a greater tolerance. {OTHERWISE}",
                    f"{hull.place}, tolerance",
                )
        elif wishes.points:
            fitted = fitter.with_points(wishes.points)
        else:
            # With nearly as many points as a table has offsets, a net follows their errors.
            most = max(_LEAST_FOR_A_TABLE, 2 * len(offset_points(hull.offsets)) // 3) if hull.offsets else USUAL_POINTS
            fitted = fitter.with_enough_points(min(most, USUAL_POINTS))
        if fitter.knuckle_count and not (fitted.net.along.knuckles or fitted.net.around.knuckles):
            notes.append(
                Note(
                    "its knuckles are rounded off, since no net of so few points holds them. Give more --points.",
                    hull.place,
                    Kind.FINDING,
                )
            )
    notes += _doubts(source, fitted)
    if wishes.figures:
        fitted = Fitted(met(fitted.net, wishes.figures, hull.lpp, source.draft, hull.place).rounded(), source.mesh)
        if fitted.fault:
            raise InputError(
                "so great a change would fold the net. Ask for less.", f"{hull.place}, {', '.join(wishes.figures)}"
            )
    return fitted, notes


def _doubts(source: Source, fitted: Fitted) -> Iterator[Note]:
    place, beam = source.hull.place, 2 * float(source.mesh.bounds[1, 1])
    if fitted.deviation.greatest > _FAR * beam:
        text = f"the net does not follow all of this hull: it deviates by {fitted.deviation}."
        yield Note(f"{text} Try more --points. {OTHERWISE}", place, Kind.FINDING)
    deck = deviation(fitted.mesh, source.mesh, deck=True)
    if deck.greatest > max(1.5 * fitted.deviation.greatest, 0.01 * beam):
        text = f"a net's deck runs straight across, with any camber. It differs from this one by {deck}."
        yield Note(f"{text} Give what stands on the deck as deckhouses, and a well as a recess.", place, Kind.FINDING)
    before, after = (measured(mesh, source.draft) for mesh in (source.mesh, fitted.mesh))
    for name, label in (("volume", "displacement"), ("kmt", "KMt")):
        change = after[name] / before[name] - 1
        if abs(change) > 2e-3:
            yield Note(
                f"the {label} could not be kept: it changes by {100 * change:+.2f} %. Give more --points.",
                place,
                Kind.FINDING,
            )


def _text(
    source: Source, fitted: Fitted, path: Path, target: Path, given: Mapping[str, Any], *, is_changed: bool
) -> tuple[str, bool]:
    """And whether it names a table."""
    hull, is_vessel_file = source.hull, path.suffix.lower() == ".toml"
    text = decoded(read_bytes(path), str(path))[0] if is_vessel_file else f"format = {FORMAT}\n"
    text = text.replace("\r\n", "\n")
    stated = {key: value for key, value in given.items() if key in Particulars.model_fields}
    if not is_vessel_file:
        stated = {"name": hull.name, "lpp": round(hull.lpp, 4)} | stated
    for key, value in stated.items():
        text = with_value(text, (key,), value)
    old = (toml_values(text)["hull"] if is_vessel_file else {"file": path.name}) | dict(given)
    old = {key: value for key, value in old.items() if not (is_changed and key in ("table", "file"))}
    keys: dict[str, Any] = {"form": "net"} | {key: given[key] for key in KEPT_KEYS if key in given}
    keys |= net_keys(source, fitted.net, old, path.parent, target.parent)
    rms, greatest, _ = fitted.deviation
    comment = (
        f"Faired from {path.name!r}, from which it lay {rms:.2g} m in root mean square and {greatest:.2g} m at most."
    )
    return moved(with_net(text, keys, comment), path.parent, target.parent), "table" in keys


def net_keys(source: Source, net: Net, old: Mapping[str, Any], folder: Path, new_folder: Path) -> dict[str, Any]:
    """Those of [hull] that take the place of the `old` ones."""
    hull = source.hull
    keys: dict[str, Any] = {"form": "net"} | ({"catamaran": {"spacing": source.spacing}} if source.spacing else {})
    table = old.get("table") or (old.get("file") if hull.offsets else None)
    if table and not old.get("transform"):
        keys["table"] = relative(folder / str(table).replace("\\", "/"), new_folder)
        reading = {
            key: old[key] for key in ReadingKeys.model_fields if key in old and key not in ("camber", "interpolation")
        }
        if reading := old.get("table_keys", reading):
            keys["table_keys"] = reading
    if hull.wells:
        keys["wells"] = [{"x": well[:, 0].tolist(), "y": well[:, 1].tolist()} for well in hull.wells]
    return keys | NetForm.of_net(net).model_dump(exclude_unset=True)


def _consequences(text: str, target: Path, hull: Hull) -> list[Note]:
    """What in the new file no longer holds, now that its hull is another."""
    values, notes = toml_values(text), []
    for name in values.get("search", {}).get("vary", {}):
        if name.startswith("hull.") and name.split(".")[1] not in (*KEPT_KEYS, "beam", "depth", *values["hull"]):
            text = f"'{name}' is no key of a net. Vary a point, as hull.points.3.2.2, or a transform."
            notes.append(Note(text, f"{target}, search.vary", Kind.FINDING))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        stated_hull(VesselKeys.checked(values, str(target)), target)
    except HullkitError as error:
        notes.append(Note(f"{error.note.text} Mend this in the new file.", error.place, Kind.FINDING))
    except OSError:
        pass  # writing the file says why
    return notes


def _changes(source: Source, fitted: Fitted) -> Iterator[Change]:
    meshes = source.mesh, fitted.mesh
    tables = [
        columns(hydrostatic_table(source.hull.with_shape(Facets(mesh)), min(source.draft, mesh.bounds[1, 2])))
        for mesh in meshes
    ]
    for key in ("displacement", "lcb", "kmt", "cb", "cw"):
        yield Change(key, tables[0][key].heading, *(float(table[key].values[0]) for table in tables))
    for axis, name in enumerate(("length", "breadth", "depth")):
        yield Change(
            name, f"{name.capitalize()} overall (m)", *(float(np.ptp(mesh.bounds[:, axis])) for mesh in meshes)
        )
    yield Change("inflections", "Inflections of 40 lines", *(fairness_of(mesh).inflections for mesh in meshes))


def _draw(source: Source, fitted: Fitted, path: Path) -> None:
    from hullkit.drawings.charts.fairing_chart import fairing_chart
    from hullkit.drawings.saving_plots import save_figure

    hull = source.hull.single
    offsets = offset_points(hull.offsets) if hull.offsets else np.empty((0, 3))
    meshes, worst = (source.mesh, fitted.mesh), np.array(fitted.deviation.at)
    save_figure(
        fairing_chart(hull.name, meshes, fitted.net, hull.stations, waterline_heights(hull), offsets, worst), path
    )
