"""From the keys of [hull] to a hull: read or shape it, fair it, transform it, and double it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from hullkit.arrays import Floats
from hullkit.audit.attitude import attitude_notes
from hullkit.errors import InputError, suggestion
from hullkit.formats.python_shapes import shape_triangles
from hullkit.formats.reading_keys import TABLE_KEYS, ReadingKeys
from hullkit.formats.registry import READ
from hullkit.formats.text import format_suffix
from hullkit.forms.fitting import Booklet, fitted_hull
from hullkit.forms.form import AnyForm, Design, Form
from hullkit.geometry.bodies import Body
from hullkit.geometry.catamaran import Catamaran
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.prisms import Prism
from hullkit.geometry.shapes import Patches, Prisms
from hullkit.geometry.surfaces.tessellation import COARSE, FINE
from hullkit.hydrostatics.table import checked_drafts, hydrostatic_table
from hullkit.lofting.released.fairing import faired_hull
from hullkit.lofting.released.fairing_lines import faired_to_ends
from hullkit.notes import Kind, Note
from hullkit.reshaping.edits import Edit, edited_hull
from hullkit.reshaping.parents import Transform, scaled_hull, shifted_hull
from hullkit.reshaping.transoms import with_transom
from hullkit.schema.keys import Keys, NotNegative, Number
from hullkit.vessel_file.header import BodyParticulars, Particulars
from hullkit.vessel_file.hulls.hull_reading import bare_hull, read_hull, read_offsets, shape_hull_as_read
from hullkit.vessel_file.hulls.proportions import camber_doubts, form_doubts, spacing_doubts, water_doubts

_MOST_PARENTS = 4


class AnyHull(Keys):
    """The keys that apply to a form and to a file alike."""

    mesh: Literal["fine", "coarse"] = "fine"
    catamaran: Catamaran | None = None
    transform: Transform | None = None
    transom_rake: Annotated[Number, Field(ge=-50, le=50)] | None = None  # degrees; its head is aft of its foot
    transom_crown: Number = 0.0
    developable: bool = False
    edits: Annotated[tuple[Edit, ...], Field(max_length=200)] = ()
    bodies: tuple[dict[str, Any], ...] = ()  # each has the keys of [hull], and is checked as it is made


class FileHull(AnyHull, ReadingKeys):
    fairing: NotNegative = 0.0
    keep_entrance: bool = False


class FormHull(AnyHull):
    form: str
    fit: Booklet | None = None


def form_hull(
    values: Mapping[str, Any], particulars: Particulars, sources: tuple[Path, ...], parent: Patches | None = None
) -> Hull:
    """A hull that is only a stretch of the `parent` takes its mesh, which is known to be sound."""
    from hullkit.forms.net.net_form import NetForm
    from hullkit.forms.registry import FORMS, form_of

    place = str(sources[0]) if sources else particulars.name or "make_hull"
    if str(values["form"]) not in FORMS:
        raise InputError(
            f"there is no form '{values['form']}'. {suggestion(str(values['form']), FORMS)}", f"{place}, hull.form"
        )
    kind, folder = form_of(values), sources[0].parent if sources else Path()
    shared = {
        key: value for key, value in values.items() if key in FormHull.model_fields and key not in kind.model_fields
    }
    own = {key: value for key, value in values.items() if key not in shared}
    if str(own.get("type")).lower().endswith(".toml"):  # a ship type of the user's own
        path = folder / str(own["type"]).replace("\\", "/")
        own["type"], sources = str(path), (*sources, path) if sources else ()
    form, keys = kind.checked(own, place, "hull", also=FormHull.model_fields), FormHull.checked(shared, place, "hull")
    if isinstance(form, Form) and keys.transform and "stretch" in keys.transform.model_fields_set:
        raise InputError(
            "a form has its own size. Change lpp, beam and depth instead.", f"{place}, hull.transform.stretch"
        )
    assert particulars.lpp is not None

    def make(form: AnyForm, design: Design) -> Hull:
        surface = form.surface(design)
        if parent and (stretched := parent.stretched_to(surface)):
            hull = bare_hull(stretched, particulars, place, sources)
        else:
            shape = Patches(surface, FINE if design.exact else COARSE * form.looseness)
            hull = bare_hull(shape, particulars, place, sources).noted(form.checked_mesh(shape.mesh, design))
        hull = _with_wells(hull, form.cutouts(design))
        if isinstance(form, NetForm):
            hull = _with_table(hull, folder, form.table, form.table_keys or {}, particulars) if form.table else hull
            hull = hull.noted(camber_doubts(form.camber, float(np.ptp(hull.bounds[:, 1])), place))
        if keys.transform and keys.transform.factors != (1, 1, 1):
            hull = scaled_hull(hull, keys.transform.factors)
        hull = hull.recorded(on_baseline=True) if hull.mesh.bounds[0, 2] < 0 else hull
        return _finished(_with_particulars(hull, particulars, alone=not keys.bodies), unedited if keys.fit else keys)

    unedited = keys.model_copy(update={"edits": ()})  # a fit would undo them, by changing the whole form
    design = Design(particulars.lpp, particulars.draft, place, exact=keys.mesh == "fine")
    doubts = []
    if isinstance(form, Form) and not isinstance(particulars, BodyParticulars):
        doubts = form_doubts(particulars.lpp, form.beam, form.depth, form.camber, place)
    hull = make(form, design) if keys.fit is None else fitted_hull(form, keys.fit, design, make)
    if keys.fit and keys.edits:
        edited = edited_hull(hull.demihull or hull, keys.edits)
        hull = edited.doubled(keys.catamaran).recorded(fit=hull.record.fit) if keys.catamaran else edited
    return hull.noted(doubts)


def _with_table(hull: Hull, folder: Path, name: str, keys: Mapping[str, Any], particulars: Particulars) -> Hull:
    """A net, with the offsets that it was faired from. They are for checks, and give it no shape."""
    path, reading = folder / name.replace("\\", "/"), ReadingKeys.checked(keys, hull.place, "hull.table_keys")
    if not path.is_file():
        raise InputError(
            f"there is no file {path}. Its path is relative to the vessel file. The net is whole without this key.",
            f"{hull.place}, hull.table",
        )
    if (offsets := read_offsets(path, reading, particulars)) is None:
        raise InputError(f"{path} is not a table of one hull's offsets. Remove this key.", f"{hull.place}, hull.table")
    sources = (*hull.sources, path) if hull.sources else ()
    return hull.recorded(offsets=replace(offsets, typed=offsets), sources=sources)


def _with_wells(hull: Hull, wells: Sequence[Floats]) -> Hull:
    keel, top = hull.bounds[:, 2]
    boxes = [Prism.box([*low, keel - 1], [*high, top + 1]) for low, high in wells]
    hull = hull.plus([Body(f"Well {number}", "well", Prisms((box,))) for number, box in enumerate(boxes, 1)])
    if wells and len(hull.mesh.solid.decompose()) > 1:
        raise InputError("the wells cut the hull in two. Make them smaller.", f"{hull.place}, hull.wells")
    return hull


def file_hull(
    path: Path,
    keys: FileHull,
    particulars: Particulars,
    sources: tuple[Path, ...],
    parents: dict[object, Hull] | None = None,
) -> Hull:
    transform, parents = keys.transform or Transform(), {} if parents is None else parents
    stretch = transform.factors
    # lpp and draft describe the finished hull, and the file its parent.
    lpp, draft = particulars.lpp, transform.parent_draft or (particulars.draft and particulars.draft / stretch[2])
    parent = particulars.model_copy(update={"lpp": lpp and float(f"{lpp / stretch[0]:.12g}"), "draft": draft})
    same = (
        path,
        parent.lpp,
        parent.draft,
        parent.water_density,
        keys.model_dump_json(
            exclude={"transom_rake", "transom_crown", "transform", "catamaran", "bodies", "edits", "developable"}
        ),
    )
    if same not in parents:
        if len(parents) > _MOST_PARENTS:
            parents.clear()
        parents[same] = _parent(path, keys, parent, sources)
    hull = parents[same]
    if particulars.lpp is None and hull.offsets and hull.offsets.lpp:
        particulars = particulars.model_copy(update={"lpp": hull.offsets.lpp * stretch[0]})
    if stretch != (1, 1, 1):
        hull = scaled_hull(hull, stretch)
    kind = READ.get(format_suffix(path))
    return _finished(_as_a_ship(hull, keys, particulars, kind.bow if kind else "+x"), keys)


def _as_a_ship(hull: Hull, keys: FileHull, particulars: Particulars, usual_bow: str) -> Hull:
    """A hull that was read, with its particulars and a note if it seems to lie the wrong way."""
    hull = _with_particulars(hull, particulars, alone=not keys.bodies)
    if isinstance(particulars, BodyParticulars):
        return hull
    return hull.noted(attitude_notes(hull, keys.bow or usual_bow, keys.up or "+z"))


def shape_hull(thing: object, keys: FileHull, particulars: Particulars, place: str) -> Hull:
    """Of a trimesh mesh or a cadquery solid."""
    keys.refuse((*TABLE_KEYS, "camber", "fairing"), place, "a mesh or a solid")
    content = shape_triangles(thing, place, FINE if keys.mesh == "fine" else COARSE)
    named = particulars.model_copy(update={"name": particulars.name or place})
    hull = shape_hull_as_read(content, keys, named, place)
    if keys.transform and keys.transform.factors != (1, 1, 1):
        hull = scaled_hull(hull, keys.transform.factors)
    return _finished(_as_a_ship(hull, keys, particulars, "+x"), keys)


def _parent(path: Path, keys: FileHull, parent: Particulars, sources: tuple[Path, ...]) -> Hull:
    if (kind := READ.get(format_suffix(path))) and kind.straight and not keys.fairing:
        keys = keys.defaulted(interpolation="straight")
    hull = read_hull(path, keys, FINE if keys.mesh == "fine" else COARSE, parent, sources)
    hull = hull.noted(camber_doubts(keys.camber, float(np.ptp(hull.bounds[:, 1])), hull.place))
    if not keys.fairing:
        return hull
    if keys.interpolation == "straight":
        raise InputError('a faired hull is smooth. Remove interpolation = "straight".', f"{hull.place}, fairing")
    if hull.surface is None:
        raise InputError(
            "only half-breadths can be faired. Export them as .csv, and fair those.", f"{hull.place}, fairing"
        )
    checked_drafts(hull, parent.draft, name="draft")
    hull = replace(hull, draft=parent.draft)
    ended = hull.offsets is not None and hull.offsets.has_ends
    return replace(
        faired_to_ends(hull, keys.fairing, keys.camber, keep_entrance=keys.keep_entrance)
        if ended
        else faired_hull(hull, keys.fairing, keep_entrance=keys.keep_entrance),
        draft=None,
    )


def _finished(hull: Hull, keys: AnyHull) -> Hull:
    if keys.transform and (keys.transform.cp, keys.transform.lcb) != (None, None):
        hull = shifted_hull(hull, cp=keys.transform.cp, lcb=keys.transform.lcb)
    if keys.developable:
        from hullkit.reshaping.developable import developable_hull

        hull = developable_hull(hull)
    if keys.transom_rake is not None or keys.transom_crown:
        hull = with_transom(hull, keys.transom_rake, keys.transom_crown)
    hull = edited_hull(hull, keys.edits) if keys.edits else hull
    hull = hull.noted(water_doubts(hull.water_density, hull.place))
    if keys.catamaran is None:
        return hull
    return hull.noted(spacing_doubts(keys.catamaran.spacing, hull.lpp, hull.place)).doubled(keys.catamaran)


def _with_particulars(hull: Hull, particulars: Particulars, *, alone: bool) -> Hull:
    """The hull with its design draft and its length between perpendiculars, stated or measured. Unless it is `alone`,
    it may lie wholly under the water or above it."""
    lpp, draft = particulars.lpp, particulars.draft
    if draft is not None and alone:
        checked_drafts(hull, draft, name="draft")
    (aft, _, keel), (fore, _, top) = hull.bounds
    notes = []
    if lpp is not None:
        if not 0.6 < lpp / (fore - aft) < 1.25 or abs(lpp / 2 - hull.midship) > 0.2 * lpp:
            text = f"the perpendiculars are at x = 0 and {lpp:g}, but the hull runs from {aft:g} to {fore:g}."
            notes.append(Note(f"{text} Check lpp, units and aft_perpendicular.", hull.place, Kind.SLIP))
        hull = replace(hull, lpp=lpp, midship=lpp / 2)
    else:
        taken = "the overall length"
        if draft is not None and keel < draft <= top and (lwl := float(hydrostatic_table(hull, draft).lwl[0])):
            hull, taken = replace(hull, lpp=lwl), "the design waterline's length"
        notes.append(Note(f"no lpp is given, so it is {taken}, {hull.lpp:.6g} m.", hull.place, Kind.GUESSED_LENGTH))
    return replace(hull, draft=draft).noted(notes)
