"""The principal particulars, as drawings and the booklet state them."""

from collections.abc import Sequence

import numpy as np

from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.slicing import station_segments
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.output.tables import columns


def depth_at_side(hull: Hull) -> float:
    """The height of the deck edge amidships: the top of the last part of the section that is steeper than a deck."""
    hull = hull.decked
    segments = station_segments(hull.mesh, float(np.clip(hull.midship, *hull.mesh.bounds[:, 0])))
    run, rise = np.abs(segments[:, 1] - segments[:, 0]).T
    side = segments[rise > 0.5 * run]
    return float(side[..., 1].max()) if len(side) else float(hull.mesh.bounds[1, 2])


def working_draft(hull: Hull) -> float:
    """The design draft, or failing that a usual one."""
    keel = float(hull.moulded.bounds[0, 2])
    return hull.draft if hull.draft is not None else keel + 0.7 * (depth_at_side(hull) - keel)


def particulars(hull: Hull, topside_ends: Sequence[float] = ()) -> list[tuple[str, str]]:
    """`topside_ends` are the x at which her superstructures end, which may be past the ends of the hull."""
    length, breadth, _ = np.ptp(hull.moulded.bounds, axis=0)
    rows = [
        ("Length overall", f"{length:.3f} m"),
        ("Length between perpendiculars", f"{hull.lpp:.3f} m"),
        ("Breadth, moulded", f"{breadth:.3f} m"),
        ("Depth at side, amidships", f"{depth_at_side(hull):.3f} m"),
    ]
    if any(body.role == "body" for body in hull.bodies):
        rows[2] = ("Breadth over all bodies", f"{breadth:.3f} m")
    if hull.catamaran and hull.demihull:
        rows[2:3] = [
            ("Breadth over both hulls", f"{breadth:.3f} m"),
            ("Breadth of one demihull", f"{np.ptp(hull.demihull.bounds[:, 1]):.3f} m"),
            ("Centreline spacing", f"{hull.catamaran.spacing:.3f} m"),
        ]
        if hull.catamaran.wet_deck is not None:
            rows.append(("Wet deck, above baseline", f"{hull.catamaran.wet_deck:.3f} m"))
    if (longest := np.ptp([*hull.moulded.bounds[:, 0], *topside_ends])) > length + 1e-3:
        rows[:1] = [("Length overall", f"{longest:.3f} m"), ("Length of the hull to its deck", f"{length:.3f} m")]
    if hull.draft is not None:
        both, each = (", both hulls", ", per demihull") if hull.catamaran else ("", "")
        if hull.bare is not hull:
            each += ", bare hull"
        design = columns(hydrostatic_table(hull, hull.draft))
        for key, name in [
            ("draft", "Design draft"),
            ("displacement", f"Displacement at {hull.water_density:g} t/m³{both}"),
            ("lcb", "LCB, forward of x = 0" if hull.midship != hull.lpp / 2 else "LCB, forward of AP"),
            ("cb", f"Block coefficient{each}"),
            ("cp", f"Prismatic coefficient{each}"),
            ("cm", f"Section coefficient{each}"),
            ("cw", f"Waterplane coefficient{each}"),
        ]:
            rows.append((name, f"{design[key].texts()[0]} {design[key].unit}".strip()))
    return rows


def rule_length(lpp: float, lwl: float) -> float:
    """A class society's: lpp, held within 96 to 97 % of the waterline."""
    return float(np.clip(lpp, 0.96 * lwl, 0.97 * lwl))
