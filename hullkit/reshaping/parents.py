"""A new hull from a parent: scaled, or shifted to another prismatic coefficient and LCB."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hullkit.arrays import Floats, Numbers, finite_number, finite_numbers
from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.shapes import Facets
from hullkit.geometry.surfaces.net import Net
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.schema.keys import Keys, Number, Positive

_GREATEST_SHIFT = 0.9  # at 1, neighbouring sections would meet


class Transform(Keys):
    """The table [hull.transform]."""

    stretch: Positive | tuple[Positive, Positive, Positive] = 1.0
    parent_draft: Positive | None = None  # at which the file is read and faired; default: the draft before the stretch
    cp: Positive | None = None
    lcb: Number | None = None

    @property
    def factors(self) -> tuple[float, float, float]:
        return self.stretch if isinstance(self.stretch, tuple) else (self.stretch, self.stretch, self.stretch)


def scaled_hull(hull: Hull, stretch: Numbers) -> Hull:
    """Scale a parent hull to another size, or stretch it to other proportions.

    Args:
        hull: The parent hull, which is left as it is.
        stretch: One factor, which gives a geosim; or three, which give an affine stretch in x, y and z (length, beam
            and depth). Each must be greater than zero.

    Returns:
        A new `Hull`. Its `lpp` (m) follows the factor in x, and its design `draft` (m) the factor in z.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> longer = hk.scaled_hull(hull, (1.5, 1, 1))
        >>> longer.lpp, longer.draft, round(longer.volume, 1)
        (60.0, 3.0, 3600.0)
    """
    factors = finite_numbers(stretch, f"{hull.place}, stretch")
    if len(factors) not in (1, 3) or factors.min() <= 0:
        raise InputError("give one factor or three, each greater than zero.", f"{hull.place}, stretch")
    factors = np.resize(factors, 3)
    x, y, z = factors.tolist()
    catamaran = hull.catamaran and hull.catamaran.model_copy(
        update={
            "spacing": hull.catamaran.spacing * y,
            "wet_deck": hull.catamaran.wet_deck and hull.catamaran.wet_deck * z,
            "bridge_x": hull.catamaran.bridge_x and tuple(end * x for end in hull.catamaran.bridge_x),
        }
    )
    scaled = replace(
        hull,
        lpp=hull.lpp * x,
        midship=hull.midship * x,
        draft=hull.draft and hull.draft * z,
        assembly=hull.assembly.stretched(factors),
    )
    return scaled.recorded(
        offsets=hull.offsets and hull.offsets.transformed(lambda stations: stations * x, (y, z), 0.0),
        catamaran=catamaran,
        demihull=hull.record.demihull and hull.record.demihull.stretched(factors),
        fit=None,
    )


def shifted_hull(hull: Hull, *, cp: float | None = None, lcb: float | None = None) -> Hull:
    """Slide a parent hull's sections lengthwise, to give it a new prismatic coefficient, a new LCB or both.

    This is Lackenby's variation (Transactions of the INA, 1950) with the parallel body kept. In the forebody and in the
    afterbody, a section a fraction s of the way from the parallel body to the perpendicular moves by c s (1 - s). The
    two constants c are solved on the hull itself rather than from its area curve's moments. Further bodies and
    appendages stay where they are.

    Args:
        hull: The parent hull, which is left as it is. It must have a design draft.
        cp: The bare hull's new prismatic coefficient at the design draft, on lpp. By default the parent's is kept.
        lcb: The bare hull's new LCB at the design draft, in m forward of the aft perpendicular. By default the parent's
            is kept.

    Returns:
        A new `Hull`, with the parent's `lpp` (m) and `draft` (m).

    Example:
        >>> import hullkit as hk
        >>> parent = hk.make_hull("monohull", lpp=40, beam=8, depth=4, draft=2.5, cb=0.65, mesh="coarse")
        >>> fuller = hk.shifted_hull(parent, cp=0.7, lcb=20.4)
        >>> table = hk.hydrostatic_table(fuller, 2.5)
        >>> print(table.cp[0].round(3), table.lcb[0].round(2))
        0.7 20.4
    """
    if hull.draft is None:
        raise InputError("cp and lcb are set at the design draft. Give it.", f"{hull.place}, draft")
    if added := hull.added:  # these stay where they are
        return shifted_hull(hull.bare, cp=cp, lcb=lcb).plus(added)
    if hull.demihull and hull.catamaran:
        return shifted_hull(hull.demihull, cp=cp, lcb=lcb).doubled(hull.catamaran)
    shift = _shifter(hull, hull.draft)

    def figures(constants: Floats) -> Floats:
        table = hydrostatic_table(shift(constants), hull.draft)
        return np.concatenate([table.cp, table.lcb / hull.lpp])

    constants = np.zeros(2)
    parent = figures(constants)
    target = np.array(
        [
            parent[0] if cp is None else finite_number(cp, f"{hull.place}, cp"),
            parent[1] if lcb is None else finite_number(lcb, f"{hull.place}, lcb") / hull.lpp,
        ]
    )
    slopes = np.column_stack([(figures(step) - parent) / 0.3 for step in 0.3 * np.eye(2)])
    miss = target - parent
    for _ in range(25):
        if np.abs(miss).max() < 1e-5:
            return shift(constants)
        constants = np.clip(constants + np.linalg.lstsq(slopes, miss, rcond=1e-4)[0], -_GREATEST_SHIFT, _GREATEST_SHIFT)
        miss = target - figures(constants)
    raise _out_of_reach(hull, parent, slopes, target)


def _shifter(hull: Hull, draft: float) -> Callable[[Floats], Hull]:
    sections = hull.close_sections
    areas = sections.below(np.full((len(sections.x), 1), draft))[0, :, 0]
    shoulders = sections.x[areas >= (1 - 1e-4) * areas.max()][[0, -1]]
    ends = np.clip(hull.midship + hull.lpp * np.array([-0.5, 0.5]), *hull.bounds[:, 0])
    lengths = np.array([min(ends[0] - shoulders[0], -1e-9), max(ends[1] - shoulders[1], 1e-9)])

    def shift(constants: Floats) -> Hull:
        def moved(x: Floats) -> Floats:
            along = np.clip((x[..., None] - shoulders) / lengths, 0, 1)
            return np.asarray(x + (along * (1 - along)) @ (constants * lengths))

        if hull.surface is None:
            vertices = np.column_stack([moved(hull.mesh.vertices[:, 0]), hull.mesh.vertices[:, 1:]])
            return hull.with_shape(Facets(Mesh(vertices, hull.mesh.faces)))
        net = Net.of_surface(hull.surface) if hull.surface.is_net else None  # whose closures follow its edges
        points = (net.points if net else hull.surface.controls).copy()
        points[..., 0] = moved(points[..., 0])
        surface = net.with_points(points).surface if net else hull.surface.with_controls(points)
        offsets = hull.offsets and hull.offsets.transformed(moved, (1.0, 1.0), 0.0)
        return hull.with_surface(surface).recorded(offsets=offsets, fit=None)

    return shift


def _out_of_reach(hull: Hull, parent: Floats, slopes: Floats, target: Floats) -> InputError:
    """With the range that would work, from the shift's nearly linear effect."""
    steps = 0.9 * _GREATEST_SHIFT * np.linspace(-1, 1, 201)
    cp, lcb = (parent + np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2) @ slopes.T).T
    if not cp.min() <= target[0] <= cp.max():
        return InputError(
            f"{target[0]:.4g} is too far from the parent's. Give {cp.min():.3f} to {cp.max():.3f}.", f"{hull.place}, cp"
        )
    near = hull.lpp * lcb[np.abs(cp - target[0]) <= 0.01 * np.ptp(cp)]
    return InputError(
        f"{hull.lpp * target[1]:.4g} cannot be reached with cp = {target[0]:.4g}. "
        f"Give {near.min():.4g} to {near.max():.4g}.",
        f"{hull.place}, lcb",
    )
