"""FREE!ship models: the control net of a subdivision surface, in layers, and usually of the port side alone."""

from contextlib import suppress

import numpy as np

from hullkit.arrays import Ints
from hullkit.errors import InputError
from hullkit.formats import limits
from hullkit.formats.components import HullFile, Triangles
from hullkit.formats.surfaces.freeship_fields import FIRST, LAST, Fields, MisfitError, Model, model
from hullkit.geometry.flaws import counted
from hullkit.geometry.meshes.mesh import compacted
from hullkit.geometry.meshes.polygons import joined
from hullkit.geometry.surfaces.subdivision import Net
from hullkit.geometry.surfaces.tessellation import FINE
from hullkit.notes import Note
from hullkit.units import METRES_PER_UNIT

_ROUNDS, _ENOUGH = 5, 4_000  # at most; and the faces at which they may stop
_SETTLED = 2e-3  # of the volume, in one round. A third as much is then still to come.
_CENTREPLANE = 1e-4  # in the file's unit, as the program has it


def read_freeship(file: HullFile) -> Triangles:
    design, source = _model(file), file.source
    limits.refuse_beyond(
        sum(len(ring) for ring, _ in design.faces) // 4, limits.CONTROL_FACES, "faces", source, "Export it as STL."
    )
    named = file.keys.chosen_layers((layer.name for layer in design.layers), source)
    wanted = np.array([layer.name in named if named else layer.buoyant for layer in design.layers], dtype=bool)
    layer_of = np.array([layer for _, layer in design.faces], dtype=np.int64)
    if not wanted[layer_of].any():
        raise InputError("no face is on a layer that counts in hydrostatics. Name the hull's in `layers`.", source)
    net = _divided(design, _ENOUGH if file.tolerance <= FINE else _ENOUGH // 4)
    both = np.array([layer.symmetric for layer in design.layers], dtype=bool)
    parts = []
    for faces in net.faces:
        central = ~net.points[faces[:, :-1], 1].any(axis=1) & both[faces[:, -1]]
        kept = faces[wanted[faces[:, -1]] & ~central]
        parts.append((net.points, _triangles(kept)))
        parts.append((net.points * [1, -1, 1] + 0.0, _triangles(kept[both[kept[:, -1]]])[:, ::-1]))
    mesh = compacted(*joined(parts))
    if not len(mesh.faces):
        raise InputError("its faces have no area off the centreplane. Check the model.", source)

    notes, keel = [], float(mesh.bounds[0, 2])
    if left := [design.layers[index].name[:40] for index in np.unique(layer_of[~wanted[layer_of]]) if not named]:
        notes.append(
            Note(f"these layers do not count in its hydrostatics, and are left out: {', '.join(left)}.", source)
        )
    unit = METRES_PER_UNIT["ft"] if design.in_feet else 1.0
    if abs(keel) * unit > 1e-3 and "baseline" not in file.keys.model_fields_set:
        notes.append(
            Note(
                f"FREE!ship counts drafts from the lowest point, at z = {keel * unit:.4g} m. Here they are from "
                'z = 0, unless you give baseline = "keel".',
                source,
            )
        )
    what = f"a subdivision surface of {counted(int(wanted[layer_of].sum()), 'face')}"
    return Triangles(
        mesh.vertices, mesh.faces, unit, tuple(notes), "+z", waterline=design.draft and keel + design.draft, what=what
    )


def _model(file: HullFile) -> Model:
    fields = Fields(file.text()[0].encode() if file.data[:2] in (b"\xff\xfe", b"\xfe\xff") else file.data, file.source)
    try:
        version = fields.version()
    except MisfitError:
        raise InputError(
            "this does not open as a FREE!ship model does. If it is DELFTship's, export it there as IGES or STL.",
            file.source,
        ) from None
    for opacity in (False, True)[: 1 + (version > LAST)] * (version >= FIRST):
        with suppress(MisfitError):
            design = model(fields, opacity=opacity)
            if design.faces or version <= LAST:
                return design
    if FIRST <= version <= LAST:
        raise InputError("the model is cut short or damaged here. Save it again from FREE!ship.", fields.place)
    raise InputError(
        f"this is from a FREE!ship {'before 2.1' if version < FIRST else 'after 3.35'}, whose layout "
        "is not read. Export it there as STL or IGES.",
        file.source,
    )


def _divided(design: Model, enough: int) -> Net:
    """Each face keeps the index of its layer."""
    points = np.array(design.points)
    points[np.abs(points[:, 1]) <= _CENTREPLANE, 1] = 0.0
    by_sides: dict[int, list[list[int]]] = {}
    for ring, layer in design.faces:
        by_sides.setdefault(len(ring), []).append([*ring, layer])
    creases = np.array(design.creases, dtype=np.int64).reshape(-1, 2)
    net = Net(points, np.array(design.corners), creases, list(map(np.array, by_sides.values()))).divided()
    for _ in range(1, _ROUNDS):
        before, net = _held(net), net.divided()
        count, change = sum(map(len, net.faces)), abs(_held(net) - before)
        if count >= 8 * enough or (count >= enough and change <= _SETTLED * before):
            break
    return net


def _triangles(faces: Ints) -> Ints:
    """The four parts of a divided face each start from their own corner, so their diagonals favour no side."""
    return np.concatenate([faces[:, [0, corner, corner + 1]] for corner in range(1, faces.shape[1] - 2)])


def _held(net: Net) -> float:
    """A measure of the volume between its faces and the centreplane, whichever way each of them looks."""
    x, y, z = net.points[np.concatenate(list(map(_triangles, net.faces)))].transpose(2, 1, 0)
    in_profile = (x[1] - x[0]) * (z[2] - z[0]) - (x[2] - x[0]) * (z[1] - z[0])
    return float(np.abs(in_profile * y.sum(axis=0)).sum())
