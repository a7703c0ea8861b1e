"""The independent check of a hull."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullkit.audit import shape
from hullkit.audit.attitude import attitude_notes
from hullkit.audit.fairness import fairness_of, ripples
from hullkit.audit.findings import Finding, Findings
from hullkit.audit.stated_table import compared
from hullkit.audit.typing_errors import typing_errors
from hullkit.audit.volumes import disagreements, volumes
from hullkit.drawings.charts.text_plan import text_plan
from hullkit.geometry.flaws import UnsoundMeshError
from hullkit.geometry.hull import Hull
from hullkit.geometry.meshes.mesh import Mesh
from hullkit.geometry.offsets import Offsets
from hullkit.notes import Kind, Note
from hullkit.output.files import PathLike
from hullkit.vessel_file.loading import load_hull


def hull_findings(
    hull: Hull | PathLike,
    *,
    against: PathLike | None = None,
    tolerance: float = 1.0,
    picture: PathLike | None = None,
    **keys: Any,
) -> Findings:
    """Check a hull for faults, and work out its volume by independent methods.

    It looks for mistyped offsets, unfair lines, a shell that passes through itself, an unlikely size, and a hull that
    lies the wrong way. Given a file, it reports even on a mesh that cannot be closed.

    Args:
        hull: A hull, or the path of a hull file or a vessel file.
        against: The path of a stated hydrostatic table, in metres and tonnes, to compare the hull with. By default
            there is no comparison.
        tolerance: How far the hull may differ from a figure in that table, in per cent of the figure, or of lpp for LCB
            and LCF. The default is 1.
        picture: A .png, .svg or .pdf file to write, which marks each finding and shows the sections as they were read.
            By default none is written.
        **keys: The keywords of `load_hull`. They are taken only when `hull` is a path.

    Returns:
        A `Findings`. Each of its `findings` has a `message` and a `severity`, "error" or "warning", and `passed` is
        true if none is an error. `volume` is that of the whole hull (m³), or None if it cannot be closed. `volumes` has
        the bare hull's by each method (m³), `comparisons` has the stated figures beside the hull's, and `notes` has
        what was assumed.

    Example:
        >>> import hullkit as hk
        >>> hull = hk.make_hull("barge", lpp=40, beam=10, depth=6, draft=3)
        >>> check = hk.hull_findings(hull)
        >>> check.passed, round(check.volume, 1)
        (True, 2400.0)
    """
    sources = [Path(each) for each in (hull, against) if isinstance(each, str | os.PathLike)]
    if isinstance(hull, str | os.PathLike):
        try:
            hull = load_hull(hull, **keys)
        except UnsoundMeshError as error:
            repairs = [Finding("warning", flaw.message, flaw.points) for flaw in error.repairs]
            return _pictured(
                Findings((Finding("error", error.flaw.message, error.flaw.points), *repairs)),
                error.mesh,
                picture,
                sources,
            )
    elif keys:
        raise TypeError(f"hull_findings() takes {', '.join(keys)} only with a file")

    comparisons, findings, notes = compared(hull, Path(against), tolerance) if against else ([], [], [])
    findings += [Finding("warning", flaw.message, flaw.points) for flaw in hull.repairs]
    if hull.offsets:
        slips, lines = typing_errors(hull.offsets)
        if hull.offsets.faired and hull.surface and hull.surface.is_net:  # whose table no longer shapes it
            slips = [replace(slip, severity="warning") for slip in slips]
        findings += [*slips, *(() if hull.offsets.faired else shape.unfair_lines(lines))]
    bare_volumes, failures = volumes(hull.bare)
    if hull.bare is not hull:
        failures.append(Note("the volumes that are compared are those of the bare hull.", hull.place))
    lying = [note for note in hull.notes if note.kind == Kind.ATTITUDE] or attitude_notes(hull)
    ahead = np.array([[hull.bounds[1, 0], 0.0, hull.bounds[:, 2].mean()]])
    findings += [Finding("warning", note, ahead) for note in lying]
    findings += [*shape.self_intersections(hull.bare), *shape.unlikely_size(hull)]
    fairness = fairness_of(hull.shape.mesh)
    findings += [*disagreements(hull, bare_volumes), *ripples(hull, fairness)]
    findings.sort(key=lambda finding: finding.severity)
    said = {finding.message for finding in findings}
    notes += [note for note in (*hull.notes, *failures) if note not in said]
    result = Findings(
        tuple(findings), hull.volume, bare_volumes, tuple(comparisons), tuple(notes), _reading(hull), fairness=fairness
    )
    as_typed = hull.offsets and (hull.offsets.typed or hull.offsets)
    return _pictured(result, hull.mesh, picture, [*sources, *hull.sources], as_typed)


def _reading(hull: Hull) -> tuple[str, ...]:
    spans = (f"{name} = {low:z.4g} to {high:z.4g}" for name, (low, high) in zip("xyz", hull.bounds.T, strict=True))
    return (*hull.record.reading, f"The hull spans {', '.join(spans)} m, with its bow at the greatest x.")


def _pictured(
    result: Findings, mesh: Mesh, picture: PathLike | None, sources: list[Path], offsets: Offsets | None = None
) -> Findings:
    if picture is not None:
        from hullkit.drawings.charts.marked_hull import marked_hull
        from hullkit.drawings.saving_plots import write_picture

        marks = [(finding.severity, finding.message, finding.points) for finding in result.findings]
        write_picture(marked_hull(mesh, marks, offsets), Path(picture), sources)
    return replace(result, plan=tuple(text_plan(mesh)))
