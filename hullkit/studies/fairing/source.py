"""What a net is made from: one hull about y = 0, and the net that it may be already."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.errors import HullkitError
from hullkit.formats.text import format_suffix
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.meshes.sections import asymmetry, centred
from hullkit.geometry.shapes import CadFaces, Facets
from hullkit.geometry.surfaces.joining import joined_net
from hullkit.geometry.surfaces.net import Net
from hullkit.geometry.surfaces.tessellation import tessellate
from hullkit.hydrostatics.particulars import working_draft
from hullkit.lofting.fitting.closures import closures_of
from hullkit.lofting.fitting.edges import edges_of
from hullkit.lofting.fitting.fit import USUAL_POINTS, Fitted
from hullkit.lofting.fitting.shell import port_shell
from hullkit.notes import Kind, Note
from hullkit.vessel_file.header import read_toml
from hullkit.vessel_file.loading import load_hull

_SAME = 3e-3  # of the beam: a net that is so near the hull is the whole of it
_LOPSIDED = 2e-3


def hull_to_fair(path: Path, keys: Mapping[str, Any]) -> Hull:
    """A Rhino file that hullkit wrote may hold a mesh too, which does not follow what is done to its surfaces."""
    if format_suffix(path) == ".3dm" and keys.get("layers") is None:
        from hullkit.formats.surfaces.rhino_writing import HULL_LAYER

        with suppress(HullkitError):
            hull = load_hull(path, **{**keys, "layers": [HULL_LAYER]})
            if hull.cad is not None:
                return hull.noted([Note(f"the net is made of the layer {HULL_LAYER}. Give `layers` for others.", path)])
    return load_hull(path, **keys)


def unfaired_mesh(path: Path, keys: Mapping[str, Any]) -> Mesh | None:
    """Of a table that has a `fairing`: its loft without that. A net that followed the fairing would add its own
    departure from the offsets to the fairing's."""
    stated = read_toml(path)[0].get("hull", {}) if path.suffix.lower() == ".toml" else {}
    if not (keys.get("fairing") or stated.get("fairing")):
        return None
    with suppress(HullkitError):  # an edit may lie off the unfaired shell
        surface = load_hull(path, **{**keys, "fairing": 0.0}).surface
        return None if surface is None else tessellate(surface)
    return None


@dataclass(frozen=True, eq=False)
class Source:
    hull: Hull  # as it was read
    mesh: Mesh  # of its main body
    draft: float
    spacing: float | None  # if its file holds two hulls
    shift: float  # across, from where it lay to y = 0
    notes: tuple[Note, ...]

    @classmethod
    def of(cls, hull: Hull) -> "Source":
        mesh, spacing, notes = hull.shape.mesh if hull.surface is None else tessellate(hull.surface), None, []
        slab = mesh.solid.trim_by_plane((0, 1, 0), -1e-4 * mesh.size).trim_by_plane((0, -1, 0), -1e-4 * mesh.size)
        if slab.is_empty() and mesh.bounds[0, 1] < 0 < mesh.bounds[1, 1] and not hull.catamaran:
            mesh = from_manifold(mesh.solid.trim_by_plane((0, 1, 0), 0.0), hull.place)
            spacing = round(float(mesh.bounds[:, 1].sum()), 4)
            notes.append(
                Note(f"this is two hulls, so the net is the port one of a catamaran {spacing:g} m apart.", hull.place)
            )
        shift = 0.0
        if (middle := centred(mesh)) is not mesh and (slab.is_empty() or asymmetry(mesh) < _LOPSIDED):
            if spacing is None:
                text = f"the middle of the hull is at y = {mesh.bounds[:, 1].mean():.4g}, and the net's is at y = 0."
                notes.append(Note(text, hull.place, Kind.FINDING))
            mesh, shift = middle, -float(mesh.bounds[:, 1].mean())
        if (
            hull.surface is None
            and (apart := asymmetry(mesh) * np.ptp(mesh.bounds[:, 1])) > _LOPSIDED * mesh.bounds[1, 1]
        ):
            text = f"its sides differ by about {apart:.2g} m. A net's are alike, so it follows the port side."
            notes.append(Note(text, hull.place, Kind.FINDING))
            half = mesh.solid.trim_by_plane((0, 1, 0), 0.0)
            mesh = from_manifold(half + half.mirror((0, 1, 0)), hull.place)
        keel, top = mesh.bounds[:, 2]
        draft = hull.draft if hull.draft is not None and keel < hull.draft <= top else None
        return cls(
            hull, mesh, working_draft(replace(hull.with_shape(Facets(mesh)), draft=draft)), spacing, shift, tuple(notes)
        )

    @property
    def is_round(self) -> bool:
        """Whether it is of a table that names no knuckle. A slight corner of its loft is then only a guess."""
        return self.hull.offsets is not None and not self.hull.is_chined

    def exact_net(self, most: int | None, usual_most: int) -> Fitted | None:
        """The hull's own points, if it is one surface of no more than are allowed."""
        surface, shape = self.hull.surface, self.hull.shape
        if surface is not None:
            net = Net.of_surface(surface)
            has_double_knots = any(
                len(set(knots := run.inner_knots or ())) < len(knots) for run in (net.along, net.around)
            )
            if not surface.is_net and (has_double_knots or net.count > (most or USUAL_POINTS)):
                return None
        elif isinstance(shape, CadFaces):
            from hullkit.cad.patches import untrimmed_patches
            from hullkit.cad.reading import from_brep

            patches = [
                replace(each, controls=each.controls + np.array([0.0, self.shift, 0.0]))
                for each in untrimmed_patches(from_brep(shape.brep))
            ]
            if (joined := joined_net(patches)) is None:
                return None
            shell = port_shell(self.mesh, self.hull.place)
            closures = closures_of(shell, edges_of(shell))
            net = replace(
                joined, camber=closures.camber, transom_crown=closures.crown if joined.points[0, :, 1].any() else 0.0
            )
        else:
            return None
        if net.count > (most or usual_most) or min(net.points.shape[:2]) < 2:
            return None
        fitted = Fitted(net.rounded(3), self.mesh if surface is None else tessellate(replace(surface, is_net=True)))
        is_whole = len(fitted.mesh.faces) and fitted.deviation.greatest < _SAME * 2 * self.mesh.bounds[1, 1]
        return fitted if is_whole and not fitted.fault else None
