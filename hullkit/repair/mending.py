"""From any heap of triangles to a closed hull, with every step reported. What is not certain is refused."""

from contextlib import suppress
from functools import reduce
from operator import add

import numpy as np
from manifold3d import Manifold

from hullkit.arrays import Bools, Floats, Ints
from hullkit.errors import GeometryError
from hullkit.geometry.flaws import Flaw, UnsoundMeshError, counted, position
from hullkit.geometry.meshes.booleans import from_manifold
from hullkit.geometry.meshes.mesh import Mesh, compacted, self_crossings
from hullkit.geometry.meshes.polygons import joined
from hullkit.geometry.meshes.topology import Sides, components
from hullkit.notes import Note
from hullkit.repair import halves
from hullkit.repair.lids import Lid, lids, widest_seam
from hullkit.repair.pockets import Pocket, flooded_levels, pockets
from hullkit.repair.spare_faces import doubled_faces, inner_faces, twisting_faces
from hullkit.repair.welding import gathered, repeated_faces, stitched, welded, zipped

_REACHES = (1e-6, 1e-5, 1e-4, 3e-4, 1e-3)  # of the hull's size
_MOST_LOOSE_EDGES = 300_000
_MOST_TWISTED = 1e-3  # of the surface
_USUAL_DRAFT = 0.75  # of the depth, where no draft is given


def repaired(
    vertices: Floats, faces: Ints, place: str, *, draft: float | None, half: bool | None, is_centred: bool
) -> tuple[Mesh, tuple[Flaw, ...]]:
    """The closed mesh, and its repairs. `half` says whether it is one side of the hull; None leaves that to be seen.
    It `is_centred` if its user has said that y = 0 is its centreplane."""
    mesh = welded(vertices, faces)
    if len(mesh.faces) < 2 or np.ptp(mesh.bounds, axis=0).min() <= 1e-6 * mesh.size:
        raise GeometryError("the triangles lie in one plane, or there are none. Export the whole hull.", place)
    work = _Repair(mesh, place, is_centred=is_centred)
    if collapsed := len(faces) - len(mesh.faces):
        work.report(f"dropped {counted(collapsed, 'collapsed triangle')}.")
    if (work.sides.sharing != 2).any():
        work.tidy()
    tidy, so_far = work.mesh, list(work.repairs)
    try:
        return work.finished(draft, half)
    except UnsoundMeshError:
        # Sheets whose corners match, but are each a little out of place, are joined better corner to corner.
        again = _Repair(gathered(tidy, widest_seam(tidy)), place, is_centred=is_centred)
        if len(again.mesh.vertices) < len(tidy.vertices):
            again.repairs = so_far
            again.report(f"welded its sheets' corners, across gaps of up to {1000 * widest_seam(tidy):.2g} mm.")
            with suppress(UnsoundMeshError):
                return again.finished(draft, half)
        raise


class _Repair:
    def __init__(self, mesh: Mesh, place: str, *, is_centred: bool) -> None:
        self.place, self.is_centred = place, is_centred
        self.repairs: list[Flaw] = []
        self.use(mesh)

    def use(self, mesh: Mesh) -> None:
        self.mesh, self.sides = mesh, Sides.of(mesh.faces)

    def report(self, what: str, points: Floats | None = None) -> None:
        self.repairs.append(Flaw(Note(what, self.place), np.empty((0, 3)) if points is None else points))

    def refusal(self, what: str, points: Floats) -> UnsoundMeshError:
        return UnsoundMeshError(Flaw(Note(what, self.place), points), self.mesh, tuple(self.repairs))

    def centres(self, faces: Bools) -> Floats:
        return np.asarray(self.mesh.vertices[self.mesh.faces[faces]].mean(axis=1))

    def drop(self, faces: Bools, what: str) -> None:
        if faces.any() and not faces.all():
            centres = self.centres(faces)
            self.report(
                f"dropped {counted(len(centres), 'triangle')} {what}, the first at {position(centres[0])}.", centres
            )
            self.use(compacted(self.mesh.vertices, self.mesh.faces[~faces]))

    def finished(self, draft: float | None, half: bool | None) -> tuple[Mesh, tuple[Flaw, ...]]:
        if (self.sides.sharing != 2).any():
            self.use_stitched(_REACHES)
        if half is not False:
            self.mirror_half(stated=bool(half))
        if (self.sides.sharing != 2).any():
            self.drop(inner_faces(self.mesh, self.sides), "of bulkheads, inner decks, fins or loose plates")
        self.orient()
        if self.sides.surplus.any():
            self.close(draft)
        self.unite()
        self.fill(draft)
        self.refuse_thin_skin()
        return self.mesh, tuple(self.repairs)

    def tidy(self) -> None:
        self.drop(repeated_faces(self.mesh.faces), "given twice")
        longest = np.linalg.norm(np.diff(self.mesh.vertices[self.mesh.faces[:, [0, 1, 2, 0]]], axis=1), axis=2).max(
            axis=1
        )
        stray = (self.sides.sharing != 2).reshape(-1, 3).any(axis=1)
        self.drop(stray & (self.mesh.areas <= 1e-8 * self.mesh.size * longest), "with no area (slivers)")
        self.use_stitched(_REACHES[:1])
        self.drop(repeated_faces(self.mesh.faces), "given twice")
        if (self.sides.sharing != 2).any():
            self.drop(doubled_faces(self.mesh, self.sides), "of plating that is present twice")

    def use_stitched(self, reaches: tuple[float, ...]) -> None:
        before, widest = np.count_nonzero(self.sides.sharing == 1), 0.0
        for reach in reaches:
            loose = np.count_nonzero(self.sides.sharing == 1)
            if loose > _MOST_LOOSE_EDGES and reach > _REACHES[0]:
                raise self.refusal(
                    f"{loose:,} edges are loose, too many to join. Export a welded mesh.", np.empty((0, 3))
                )
            distance = min(reach * self.mesh.size, widest_seam(self.mesh))
            apart = halves.on_centreplane(self.mesh) & (reach > _REACHES[1])
            welds = stitched(self.mesh, self.sides, distance, within_patches=reach <= _REACHES[1], kept_apart=apart)
            if welds is not self.mesh:
                self.use(welds)
            widest = distance if np.count_nonzero(self.sides.sharing == 1) < loose else widest
        if widest:
            joined = before - np.count_nonzero(self.sides.sharing == 1)
            self.report(f"welded {counted(int(joined), 'open edge')}, across gaps of up to {1000 * widest:.2g} mm.")

    def mirror_half(self, *, stated: bool) -> None:
        whole, closed = self.mesh, halves.drawn_whole(self.mesh, self.sides)
        if closed.any():
            self.use(compacted(whole.vertices, whole.faces[~closed]))
        if not (stated or halves.is_half(self.mesh, self.sides)):
            if closed.any():
                self.use(whole)
            return
        if not halves.is_one_side(self.mesh):
            refusal = self.refusal("this lies on both sides of y = 0, so it is not a half.", self.mesh.bounds)
            raise refusal.unless({"half": None}, otherwise="Export one side, or the whole hull.")
        cut = min(map(abs, halves.cut_planes(self.mesh)), default=0.0)
        may_be_siding = self.is_centred and halves.is_half(self.mesh, self.sides)
        if cut > halves.USUAL_SIDING * np.ptp(self.mesh.bounds[:, 1]) and not may_be_siding:
            refusal = self.refusal(f"this half is open along a plane {cut:.4g} m from y = 0.", self.mesh.bounds)
            raise refusal.unless(otherwise="Move its centreplane there.")
        if (siding := halves.siding_edges(self.mesh, self.sides)).any():
            edge = self.mesh.vertices[self.sides.start[siding]]
            self.report(
                f"the hull stops at the side of its keel, about {1000 * np.median(np.abs(edge[:, 1])):.0f} mm from the "
                "centreplane. The keel and the stem are closed straight across. If that edge is itself the "
                "centreplane, give `centreplane`.",
                edge,
            )
            self.use(halves.carried_to_centreplane(self.mesh, self.sides, siding))
        self.use(halves.mirrored(self.mesh, self.sides))
        self.report("this is half a hull, so it is mirrored about y = 0. Give half = false if it is whole.")
        if closed.any():
            kept = compacted(whole.vertices, whole.faces[closed])
            self.use(Mesh(*joined([(self.mesh.vertices, self.mesh.faces), (kept.vertices, kept.faces)])))
            where = position(kept.bounds.mean(axis=0))
            self.report(
                f"what is closed and lies across the centreplane, about {where}, is not mirrored.", kept.vertices
            )

    def orient(self) -> None:
        """Every sheet is made to face away from its own middle."""
        if self.sides.surplus.any() and self.sides.against_their_neighbours(self.sides.twins)[1].any():
            twisting = twisting_faces(self.mesh, self.sides)
            if self.mesh.areas[twisting].sum() > _MOST_TWISTED * self.mesh.areas.sum():
                clash = self.centres(twisting)
                raise self.refusal(
                    f"the surface is twisted, and has no inside, near {position(clash[0])}. Mend it there.", clash
                )
            self.drop(twisting, "that twisted a seam")
        mesh, sides = self.mesh, self.sides
        patch = sides.patches()
        turn = np.zeros(len(patch), dtype=bool)
        if sides.surplus.any():
            turn, _ = sides.against_their_neighbours(sides.twins)
        centres, weights = mesh.vertices[mesh.faces].mean(axis=1), np.maximum(np.bincount(patch, mesh.areas), 1e-300)
        middles = np.column_stack([np.bincount(patch, mesh.areas * axis) for axis in centres.T]) / weights[:, None]
        # A piece that branches off others is too flat to have an inside, and faces away from the whole.
        piece = np.bincount(patch, ((sides.sharing > 2) & (sides.sharing % 2 == 1)).reshape(-1, 3).any(axis=1)) > 0
        middles[piece] = np.average(middles, axis=0, weights=weights)
        outward = np.einsum("ij,ij->i", centres - middles[patch], mesh.normals) * mesh.areas * np.where(turn, -1, 1)
        pinched = np.bincount(patch, (sides.sharing > 2).reshape(-1, 3).any(axis=1)) > 0
        inverted = np.bincount(patch, outward) < 0
        if not sides.surplus.any():  # sheets that already agree across a shared edge turn together
            whole = np.einsum("ij,ij->i", centres - centres.mean(axis=0), mesh.normals) @ mesh.areas
            inverted[pinched] = whole < 0
        turn ^= inverted[patch]
        if turn.all():
            self.report("the normals point inwards, so every triangle is flipped.")
        elif turn.any():
            fewer = self.centres(turn if turn.mean() <= 0.5 else ~turn)
            self.report(
                f"flipped {counted(int(turn.sum()), 'triangle')} that faced inwards; one mismatch is at "
                f"{position(fewer[0])}.",
                fewer,
            )
        if turn.any():
            self.use(Mesh(mesh.vertices, np.where(turn[:, None], mesh.faces[:, ::-1], mesh.faces)))

    def sure_lids(self, draft: float | None) -> list[Lid]:
        """A hole that cannot be closed may be a seam within one sheet, which is then drawn together."""
        as_given, covers = self.mesh, _lids(self.mesh, self.sides, draft)
        doubtful = next((lid for lid in covers if lid.kind == "unsure"), None)
        if doubtful is None:
            return covers
        for reach in widest_seam(as_given) * np.array([0.1, 0.3, 1.0]):
            self.use(zipped(self.mesh, reach))
            covers = _lids(self.mesh, self.sides, draft)
            if all(lid.kind != "unsure" for lid in covers):
                self.report(f"closed seams that were up to {1000 * reach:.2g} mm wide.", doubtful.rim)
                return covers
        self.use(as_given)
        raise self.refusal(
            f"a hole of {doubtful.area:.4g} m² at {position(doubtful.centre)} has "
            f"{counted(len(doubtful.rim), 'open edge')}, reaches below the waterline, and cannot be closed with "
            "confidence.",
            doubtful.rim,
        ).unless(otherwise="Close it in the program that made the file.")

    def close(self, draft: float | None) -> None:
        covers = self.sure_lids(draft)
        self.use(Mesh(self.mesh.vertices, np.concatenate([self.mesh.faces, *(lid.faces for lid in covers)])))
        for lid in covers:
            if lid.kind == "buried":
                self.report(f"a part is open inside the hull, about {position(lid.centre)}, and is closed.", lid.rim)
            elif lid.kind not in ("gap", "hole"):
                what = lid.kind.replace("end", "transom")
                self.report(
                    f"the {what} is open ({counted(len(lid.rim), 'edge')}), and is closed straight across: "
                    f"{lid.area:.4g} m² about {position(lid.centre)}.",
                    lid.rim,
                )
        for kind, name in (("hole", "hole"), ("gap", "narrow gap")):
            if alike := [lid for lid in covers if lid.kind == kind]:
                largest = max(alike, key=lambda lid: lid.area)
                self.report(
                    f"closed {counted(len(alike), name)} with open edges; the largest is {largest.area:.3g} m² at "
                    f"{position(largest.centre)}.",
                    np.concatenate([lid.rim for lid in alike]),
                )
        if self.sides.surplus.any():
            rim = self.mesh.vertices[self.sides.start[self.sides.surplus != 0]]
            raise self.refusal(f"the hole near {position(rim[0])} cannot be closed. Mend it there.", rim)

    def unite(self) -> None:
        mesh, sides = self.mesh, self.sides
        body = sides.patches()
        if body.max() and any(
            Sides.of(mesh.faces[body == number]).surplus.any()
            for number in np.unique(body[np.flatnonzero(sides.sharing > 2) // 3])[:50]
        ):
            body = components(sides.pairs // 3, len(body))
        if not body.max():
            return
        order = np.argsort(body, kind="stable")
        parts = [_part(mesh, faces) for faces in np.split(mesh.faces[order], np.cumsum(np.bincount(body))[:-1])]
        solid = [part for part in parts if len(part.faces) > 3 and part.volume > 1e-9 * mesh.volume]
        union = from_manifold(reduce(add, (part.solid for part in solid), Manifold()), self.place)
        twice = mesh.volume - union.volume
        if len(solid) < len(parts):
            self.report(f"dropped {counted(len(parts) - len(solid), 'loose scrap')} that held no volume.")
        if twice > 1e-9 * mesh.volume or union.areas.sum() < (1 - 1e-9) * sum(part.areas.sum() for part in solid):
            self.report(
                f"united {len(solid)} bodies that overlap or touch, so that {max(twice, 0):.4g} m³ does not count "
                "twice."
            )
        self.use(union)
        body = self.sides.patches()
        if body.max():
            self.report(f"there are {body.max() + 1} separate bodies, and all count as hull.")

    def fill(self, draft: float | None) -> None:
        """A hollow whose floor is under water keeps the sea out. One that is higher, as a cockpit is, may drain."""
        keel, top = self.mesh.bounds[:, 2]
        waterline = (keel + top) / 2 if draft is None else draft
        hollows = pockets(self.mesh)
        # A surface that crosses itself has no certain inside, and `check` must see it as it is.
        tangled = bool(hollows) and len(self_crossings(self.mesh, 1)) > 0
        for pocket in hollows:
            what = (
                f"a hollow of {pocket.solid.volume():.4g} m³ about {position(pocket.centre)} is open from above, and "
                f"stays dry up to its rim at z = {pocket.rim:z.4g} m."
            )
            if pocket.floor < waterline and not tangled:
                self.use(_filled(self.mesh, pocket, self.place))
                what += (
                    " It is counted as buoyant, as if it were decked there; past the rim's immersion, GZ is too great."
                )
            else:
                what += (
                    f" It is counted as sea, which is wrong at a draft over {pocket.floor:z.4g} m. For "
                    f"one, give `draft`."
                )
            self.report(what, pocket.centre[None])
        wet = [z for z in flooded_levels(self.mesh) if not any(each.floor < z < each.rim for each in hollows)]
        if wet:
            inlet = max((pocket.rim for pocket in hollows if pocket.rim < wet[0]), default=None)
            where = f"below z = {wet[0]:z.4g} m" if inlet is None else f"at z = {inlet:z.4g} m"
            self.report(
                f"the sea can get inside her through an opening {where}. At any deeper draft she is counted as "
                "flooded, and only her walls float her. Unless that is a well, plug the hole in the file.",
                np.array([[*self.mesh.bounds.mean(axis=0)[:2], wet[0]]]),
            )

    def refuse_thin_skin(self) -> None:
        mesh = self.mesh
        extents, area = np.ptp(mesh.bounds, axis=0), mesh.areas.sum()
        if mesh.volume < 0.12 * np.prod(extents) and 2 * mesh.volume / area < 0.04 * extents.min():
            raise self.refusal(
                f"this encloses only {mesh.volume:.4g} m³, so it is the plating and not the hull. Export the outer "
                "surface alone.",
                np.empty((0, 3)),
            )


def _filled(mesh: Mesh, pocket: Pocket, place: str) -> Mesh:
    """The pocket's walls lie exactly on the hull's, and may leave seams inside with no volume."""
    parts = (mesh.solid + pocket.solid).decompose()
    return from_manifold(reduce(add, (part for part in parts if part.volume() > 1e-9 * mesh.volume), Manifold()), place)


def _part(mesh: Mesh, faces: Ints) -> Mesh:
    used, numbers = np.unique(faces, return_inverse=True)
    return Mesh(mesh.vertices[used], numbers.reshape(-1, 3))


def _lids(mesh: Mesh, sides: Sides, draft: float | None) -> list[Lid]:
    keel, top = mesh.bounds[:, 2]
    waterline = keel + _USUAL_DRAFT * (top - keel) if draft is None else draft
    body_of = components(np.column_stack([sides.start, sides.end]), len(mesh.vertices))
    return lids(mesh, sides.open_loops(), body_of, min(waterline, top - 1e-6 * mesh.size))
