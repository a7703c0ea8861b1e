"""Commands that check and write files."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import hullkit
from hullkit.cli.app import Json, Source, app, file_command
from hullkit.cli.printing import say, show_json, show_result, show_rows, warn
from hullkit.formats.registry import WRITTEN

if TYPE_CHECKING:
    from hullkit.audit.findings import Findings


Dimension = Annotated[
    float | None, typer.Option(metavar="M", help="A main dimension, for --type. Default: the type's usual proportions.")
]


def _show_paths(paths: list[Path]) -> None:
    show_json({"files": [str(path) for path in paths]})


@app.command()
def new(
    example: Annotated[
        str | None,
        typer.Argument(metavar="NAME", help="An example, such as tug. With --type, a name for the new file."),
    ] = None,
    directory: Annotated[Path, typer.Argument(metavar="[DIR]", help="The folder to write in.")] = Path(),
    kind: Annotated[str | None, typer.Option("--type", metavar="TYPE", help="A ship type, such as trawler.")] = None,
    lpp: Dimension = None,
    beam: Dimension = None,
    depth: Dimension = None,
    draft: Dimension = None,
    json: Json = False,
) -> None:
    """Copy a commented example into DIR, or start a vessel file from a ship type. Nothing is overwritten."""
    if kind and example and directory == Path() and Path(example).is_dir():
        directory, example = Path(example), None
    paths = hullkit.new(example, directory, type=kind, lpp=lpp, beam=beam, depth=depth, draft=draft)
    if json:
        return _show_paths(paths)
    say(f"Wrote {' and '.join(map(str, paths))}. Next: hullkit build {paths[0]}")


@file_command
def build(
    source: Source,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder to write in. Default: exports/<file stem>/.")
    ] = None,
    json: Json = False,
) -> None:
    """Write the whole package: CAD models, drawings, tables, workbook and booklet."""
    from hullkit.reports.helper import second_process

    with second_process() as helper:  # before the imports, which it overlaps
        from hullkit.hydrostatics.particulars import particulars
        from hullkit.reports.package import built

        vessel = source.vessel()
        paths, source.rulings = built(vessel, out, lambda step: warn(f"{step} ...", ""), warn, helper)
    if json:
        return _show_paths(paths)
    say(vessel.name)
    for name, value in particulars(vessel.hull, vessel.topside_ends):
        say(f"  {name:<39} {value}")
    source.last_words = f"Wrote {len(paths)} files to {paths[0].parent}. Open {paths[0].parent / 'booklet.html'}"


@file_command
def export(
    source: Source,
    out: Annotated[
        Path,
        typer.Argument(metavar="OUT", help=f"Ending {' '.join(WRITTEN)}"),
    ],
    wireframe: Annotated[bool, typer.Option("--wireframe", help="Write a .dxf as lines in three dimensions.")] = False,
    polylines: Annotated[
        bool, typer.Option("--polylines", help="Write a .dxf with polylines in place of splines.")
    ] = False,
    feet: Annotated[
        bool, typer.Option("--feet", help="Give the lines plan's offsets in feet, inches and eighths.")
    ] = False,
    json: Json = False,
) -> None:
    """Write the hull alone, in the format of OUT's extension."""
    hull = source.hull()
    path = hullkit.export(hull, out, wireframe=wireframe, polylines=polylines, feet=feet, on_note=warn)
    if json:
        return _show_paths([path])
    say(f"Wrote {path}")


@file_command
def fair(
    source: Source,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The new vessel file, ending .toml")],
    points: Annotated[
        int | None, typer.Option(metavar="N", help="The maximum number of control points. Default: up to 160.")
    ] = None,
    tolerance: Annotated[
        float | None,
        typer.Option(metavar="M", help="Use the fewest points that stay within this distance of the hull."),
    ] = None,
    cb: Annotated[float | None, typer.Option(metavar="X", help="Change the block coefficient to this.")] = None,
    cw: Annotated[float | None, typer.Option(metavar="X", help="Change the waterplane coefficient to this.")] = None,
    lcb: Annotated[float | None, typer.Option(metavar="X", help="Move the LCB to this x.")] = None,
    json: Json = False,
) -> None:
    """Fit a fair surface with a few control points to the hull, and write it as a new vessel file."""
    import numpy as np

    from hullkit.geometry.flaws import position
    from hullkit.studies.fairing.faired_hull import change_rows

    result = hullkit.faired_hull(
        source.file, out, points=points, tolerance=tolerance, cb=cb, cw=cw, lcb=lcb, **source.keys
    )
    source.notes = result.notes
    if json:
        return show_result(result)
    show_rows(f"One bare hull, at a draft of {result.draft:.4g} m", change_rows(result.figures), named=True)
    say(f"The net has {result.points} points, in {result.columns} columns and {result.rows} rows.")
    say(f"Rows of the net that are knuckles: {', '.join(map(str, result.knuckles)) or 'none'}.")
    say(f"It lies {result.rms:.4f} m from the hull in root mean square.")
    if result.offsets_rms is not None:
        say(f"It lies {result.offsets_rms:.4f} m from the table's offsets in root mean square.")
    say(f"The greatest deviation is {result.greatest:.4f} m, at {position(np.array(result.at))}.")
    source.last_words = f"Wrote {' and '.join(result.files)}"


@file_command
def fit(source: Source, json: Json = False) -> None:
    """Compare a fitted form with its booklet's figures, and give the solved keys."""
    hull = source.hull()
    result = hullkit.fit_table(hull)
    if json:
        return show_json(asdict(result))
    show_rows(
        f"{hull.name}: the booklet against the model, at a draft of {result.draft:g} m", result.rows(), named=True
    )
    for key, value in result.keys.items():
        say(f"{key} = {value:.6g}")


@file_command
def check(
    source: Source,
    against: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="A table of known hydrostatics to compare the hull with.")
    ] = None,
    tolerance: Annotated[
        float, typer.Option(metavar="PERCENT", help="The difference that is allowed in that comparison.")
    ] = 1.0,
    picture: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Mark the findings in a .png, .svg or .pdf.")
    ] = None,
    json: Json = False,
) -> None:
    """Show how the hull was read, say what is wrong with it, and give its volume."""
    result = hullkit.hull_findings(source.file, against=against, tolerance=tolerance, picture=picture, **source.keys)
    source.notes = result.notes
    if json:
        show_json(
            {
                "findings": [{"severity": each.severity, "message": each.message} for each in result.findings],
                "volume": result.volume,
                "volumes": result.volumes and asdict(result.volumes),
                "comparisons": list(map(asdict, result.comparisons)),
                "reading": list(result.reading),
                "fairness": result.fairness
                and {"inflections": result.fairness.inflections, "most_in_a_line": result.fairness.most_in_a_line},
            }
        )
    else:
        _show_findings(result)
        errors = sum(each.severity == "error" for each in result.findings)
        word = "Passed" if result.passed else "FAILED"
        source.last_words = f"{word}: the hull's check. Errors: {errors}; warnings: {len(result.findings) - errors}."
    if not result.passed:
        raise typer.Exit(1)


def _show_findings(result: "Findings") -> None:
    for line in (*result.reading, "Its sections, aft on the left and forward on the right:", "", *result.plan, ""):
        say(line)
    if result.comparisons:
        rows = [
            [
                f"{row.draft:g}",
                row.name,
                f"{row.stated:g}",
                f"{row.computed:.6g}",
                f"{row.difference:+z.2f}",
                "" if row.passed else "OUT",
            ]
            for row in result.comparisons
        ]
        show_rows(
            "The stated table against the hull",
            [["Draft (m)", "Figure", "Stated", "Hull", "Difference (%)", ""], *rows],
            named=False,
        )
    for finding in result.findings:
        say(f"{finding.severity}: {finding.message}")
    if not result.findings:
        say("No findings.")
    if fairness := result.fairness:
        say(
            f"40 sections, waterlines, buttocks and diagonals have {fairness.inflections} inflections in all, "
            f"and none has more than {fairness.most_in_a_line}."
        )
    if found := result.volumes:
        say(f"The hull is closed, and holds {found.mesh:.6g} m³ by its mesh.")
        for name, volume in (("Simpson's rule", found.simpson), ("its B-rep", found.brep)):
            if volume:
                say(f"  By {name}: {volume:.6g} m³ ({100 * (volume / found.mesh - 1):+z.2f} %)")
        say(f"  The mesh's own error is about {100 * found.mesh_error / found.mesh:+z.3f} %.")


@file_command
def compare(
    source: Source,
    other: Annotated[
        Path, typer.Argument(metavar="OTHER", help="A second hull. The reading flags are for FILE alone.")
    ],
    picture: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Draw where they differ, in a .png, .svg or .pdf.")
    ] = None,
    json: Json = False,
) -> None:
    """The distance between two hulls, and their hydrostatics side by side."""
    import numpy as np

    from hullkit.geometry.flaws import position

    hull, second = source.hull(), hullkit.load_hull(other)
    result = hullkit.hull_differences(hull, second, picture=picture)
    source.notes += (*second.notes, *result.notes)
    if json:
        return show_result(result)
    rows = [
        (each.label, f"{each.hull:z.3f}", f"{each.other:z.3f}", f"{each.other - each.hull:+z.3f}")
        for each in result.hydrostatics
    ]
    show_rows(f"At a draft of {result.draft:g} m", [("", hull.name, second.name, "Difference"), *rows], named=True)
    say(f"The shells are {result.rms:.4f} m apart in root mean square.")
    say(f"The greatest distance is {result.greatest:.4f} m, at {position(np.array(result.at))}.")


@file_command
def measure_type(
    source: Source,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write, ending .toml")],
    json: Json = False,
) -> None:
    """Write the hull as a ship type, to be the parent of others."""
    path = hullkit.measure_type(source.hull(), out)
    if json:
        return _show_paths([path])
    say(f'Wrote {path}. Use it with form = "ship" and type = "{path.name}".')
