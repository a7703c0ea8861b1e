"""How far apart two hulls' shells are."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from hullkit.errors import InputError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import scattered
from hullkit.geometry.meshes.probing import distances
from hullkit.hydrostatics.particulars import working_draft
from hullkit.hydrostatics.table import hydrostatic_table
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike
from hullkit.output.notebook import Result
from hullkit.output.tables import column, columns

_SAMPLES = 40_000
_FIGURES = "volume displacement lcb kb waterplane_area lcf kmt kml wetted_area lwl bwl cb cp cm cw"


@dataclass(frozen=True)
class Pair:
    name: str
    label: str
    hull: float
    other: float


@dataclass(frozen=True, eq=False)
class Differences(Result):
    rms: float = column("Root mean square distance", "m", 4)
    greatest: float = column("Greatest distance", "m", 4)
    at: tuple[float, float, float] = (0.0, 0.0, 0.0)
    draft: float = 0.0  # of the hydrostatics
    hydrostatics: tuple[Pair, ...] = ()
    notes: tuple[Note, ...] = ()


def hull_differences(hull: Hull, other: Hull, *, picture: PathLike | None = None) -> Differences:
    """Measure how far apart the shells of two hulls are, and compare their hydrostatics.

    Distances are taken from each whole shell to the other, as the two lie in their own axes. The hydrostatics of both
    are taken at the first hull's design draft. If it has none, the other's is used, or else 70 % of the first hull's
    depth.

    Args:
        hull: The first hull.
        other: The hull to compare it with.
        picture: A .png, .svg or .pdf file in which to show where they differ. By default none is written.

    Returns:
        A `Differences`, with the root mean square distance `rms` (m), the `greatest` distance (m), and the x, y and z
        `at` which that lies (m). Each row of `hydrostatics` has a figure's `name`, and its value for the `hull` and for
        the `other` at the `draft` (m). If they do not both float at that draft, there are no rows, and `notes` says so.

    Example:
        A barge that is 1 m wider has each side 0.5 m further out.

        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> wider = hk.make_hull("barge", lpp=40, beam=11, depth=6, draft=3)
        >>> differences = hk.hull_differences(hull, wider)
        >>> round(differences.greatest, 3)
        0.5
    """
    hull, other = getattr(hull, "hull", hull), getattr(other, "hull", other)  # of a vessel, her hull
    pair = hull, other
    if not all(isinstance(each, Hull) for each in pair):
        raise InputError("give two hulls, as hullkit.load_hull(file) returns them.", "hull_differences")
    squares, places, gaps = [], [], []
    for one, two in ((hull.mesh, other.mesh), (other.mesh, hull.mesh)):
        places.append(np.vstack([scattered(one, _SAMPLES), one.vertices[:: 1 + len(one.vertices) // 200_000]]))
        gaps.append(distances(two.tree, places[-1]))
        squares.append(np.mean(gaps[-1][:_SAMPLES] ** 2))
    every, points = np.concatenate(gaps), np.vstack(places)
    worst = int(np.argmax(every + 1e-6 * every.max() * (points[:, 1] >= 0)))  # on the port side, of two alike
    draft = other.draft if hull.draft is None and other.draft is not None else working_draft(hull)
    figures, notes = [], []
    if all(each.bounds[0, 2] < draft <= each.bounds[1, 2] for each in pair):
        ours, theirs = (columns(hydrostatic_table(each, draft)) for each in pair)
        figures = [
            Pair(key, ours[key].heading, float(ours[key].values[0]), float(theirs[key].values[0]))
            for key in _FIGURES.split()
        ]
    else:
        notes.append(
            Note(
                f"the two do not both float at {draft:g} m. Check their baselines and units.", other.place, Kind.FINDING
            )
        )
    if picture is not None:
        from hullkit.drawings.charts.shell_maps import difference_chart
        from hullkit.drawings.saving_plots import write_picture

        write_picture(difference_chart(hull, other, points[worst]), Path(picture), [*hull.sources, *other.sources])
    x, y, z = points[worst].tolist()
    rms = float(np.sqrt(np.average(squares, weights=[each.mesh.areas.sum() for each in pair])))
    return Differences(rms, float(every.max()), (x, y, z), draft, tuple(figures), tuple(notes))
