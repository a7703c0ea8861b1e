"""Motions, where the vessel file asks for them."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.drawings.charts.performance_charts import motion_chart
from hullkit.notes import Note
from hullkit.output.tables import Column, columns, long_table, number_column
from hullkit.reports.chapter import Chapter, Heading, Part, Picture, Table, Text, stacked
from hullkit.rules.wording import grouped_notes, verdict_columns
from hullkit.studies import rulings
from hullkit.studies.seakeeping.motions import Motions, every_motion
from hullkit.studies.seakeeping.sea_tables import event_columns, limit_columns, response_columns
from hullkit.studies.seakeeping.seas import SeaResponse
from hullkit.vessel_file.vessel import Vessel

_METHODS = {
    "panels": (
        "Linear potential flow in deep water, with added mass, damping and diffraction by Capytaine on "
        "panels of the wetted hull. Roll has viscous damping as a fraction of critical."
    ),
    "strips": (
        "The strip theory of Salvesen, Tuck and Faltinsen, in deep water and without surge. Added "
        "resistance is Gerritsma and Beukelman's, which leaves out the reflection of short waves."
    ),
    "file": "The response amplitudes are those of a file.",
}


def _title(sea: SeaResponse) -> str:
    return f"A sea of {sea.wave_height:g} m, with its peak at {sea.peak_period:.3g} s"


def _amplitudes(result: Motions) -> list[Column]:
    heading, frequency, *modes = columns(result).values()
    added = number_column("added_resistance", "Added resistance", "kN/m²", 2, result.added_resistance)
    return long_table(heading, frequency, *modes, *([added] if result.method == "strips" else []))


def _in_a_sea(result: Motions, sea: SeaResponse, *, whole: bool) -> Iterator[Part]:
    """Only the first has its spectra and every response, and the first at each speed its limits."""
    if whole:
        spectra = {
            f"{each.name} spectrum ({each.unit}²·s)".replace("°", "deg"): each.spectrum for each in sea.responses[:3]
        }
        yield Picture("Response spectra", chart_svg(motion_chart(result.heading, sea.frequency, spectra)))
        yield Table.of(_title(sea), response_columns(result.heading, sea))
    else:
        rows = [[f"{each.name} ({each.unit})", *(f"{own:.3f}" for own in each.significant)] for each in sea.responses]
        yield Table(_title(sea), [["Significant amplitude", *(f"{each:g}°" for each in result.heading)], *rows], True)
    yield Table.of("", event_columns(result.heading, sea), sideways=True)
    if sea.criteria:
        yield Table.of_verdicts("Each at its worst heading", sea.criteria)
    if sea is result.sea and np.isfinite(sea.limiting_wave_height).all():
        limits = limit_columns(result.heading, sea)
        from hullkit.drawings.charts.polar_charts import polar_chart
        from hullkit.drawings.saving_plots import as_svg

        chart = polar_chart(result.heading, limits[1], sea.doubtful, sea.wave_height, sea.steepest_wave_height)
        yield from (Picture(f"Limiting wave height at {result.speed:g} kn", as_svg(chart)), Table.of("", limits))


def _operability(results: Sequence[Motions]) -> Iterator[Part]:
    """Of one condition, at each speed."""
    panels = {
        f"{seas[0].wave_height:g} m at {seas[0].peak_period:.3g} s": (
            np.array([sea.wave_height / np.maximum(sea.limiting_wave_height, 1e-9) for sea in seas]),
            np.array([sea.doubtful for sea in seas]),
        )
        for seas in zip(*(each.seas for each in results), strict=True)
    }
    if len(results) > 1 and (known := {title: own for title, own in panels.items() if np.isfinite(own[0]).all()}):
        from hullkit.drawings.charts.polar_charts import operability_chart
        from hullkit.drawings.saving_plots import as_svg

        chart = operability_chart(results[0].heading, np.array([each.speed for each in results]), known)
        yield from (Heading(f"{results[0].condition}: where she can work"), Picture("Operability", as_svg(chart)))


def seakeeping(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.keys.seakeeping is None:
        return []
    results = {f"{each.condition}, at {each.speed:g} kn": each for each in every_motion(vessel)}
    first, parts = next(iter(results.values())), list[Part]()
    for name in dict.fromkeys(each.condition for each in results.values()):
        parts += _operability([each for each in results.values() if each.condition == name])
    for title, result in results.items():
        panels = {item.heading: item.values for item in list(columns(result).values())[4:7]}
        periods = ", ".join(f"{name} {own:.2f} s" for name, own in result.natural_periods.items() if math.isfinite(own))
        parts += [Heading(title), *([Text([f"Natural periods: {periods}."])] if periods else [])]
        parts.append(Picture("Response amplitudes", chart_svg(motion_chart(result.heading, result.frequency, panels))))
        parts += [part for sea in result.seas for part in _in_a_sea(result, sea, whole=sea is first.sea)]
    data = {"motions": _amplitudes(first)}
    if sea := first.sea:
        data["sea-responses"] = response_columns(first.heading, sea)
        if sea.criteria:
            data |= {
                "sea-criteria": verdict_columns(sea.criteria),
                "limiting-wave-height": limit_columns(first.heading, sea),
            }
    if len(results) > 1:
        data["motions-every-case"] = stacked("case", {title: _amplitudes(each) for title, each in results.items()})
    seas = {
        f"{title}, {sea.wave_height:g} m at {sea.peak_period:g} s": sea
        for title, each in results.items()
        for sea in each.seas
    }
    if seas:
        data["sea-events"] = stacked("case", {title: event_columns(first.heading, sea) for title, sea in seas.items()})
    if len(seas) > 1:
        data["sea-every-case"] = stacked(
            "case", {title: response_columns(first.heading, sea) for title, sea in seas.items()}
        )
    verdicts = [ruling for each in results.values() for ruling in rulings.of_motions(each)]
    notes = grouped_notes(results, "Motions")
    if first.method == "strips" and not vessel.keys.seakeeping.speeds:
        notes.append(
            Note(
                'they are by strip theory. For panels, install the extra: pip install "hullkit[seakeeping]"', "Motions"
            )
        )
    text = (
        "180° is head seas, and each frequency is the wave's own. Seas are long-crested. Seasickness is "
        "the share of those not used to the sea who are sick in two hours."
    )
    method = f"{_METHODS[first.method]} Slack tanks act statically. Large angles are overstated."
    return [Chapter("Motions", text, parts, data, verdicts, notes, method)]
