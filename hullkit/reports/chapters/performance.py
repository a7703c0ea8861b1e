"""Resistance, power and motions, where the vessel file asks for them."""

import math
from pathlib import Path

import numpy as np

from hullkit.drawings.charts import performance_charts as charts
from hullkit.drawings.figures import as_svg
from hullkit.errors import MissingLibraryError
from hullkit.reports.chapter import Chapter, Part, Picture, Table
from hullkit.rules.wording import verdict_columns
from hullkit.studies import rulings
from hullkit.studies.motions import motions
from hullkit.studies.required_power import required_power
from hullkit.studies.resistance_curve import resistance_curve
from hullkit.studies.sea_tables import limit_columns, response_columns
from hullkit.tables import columns, long_table, number_column, row_columns, text_column
from hullkit.vessel_file.furnishing import Vessel


def resistance(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.keys.resistance is None and vessel.keys.power is None:
        return []
    curve = resistance_curve(vessel)
    table = list(columns(curve).values())
    inputs = [
        text_column("input", "Input", curve.inputs),
        number_column("value", "Value", "", 3, curve.inputs.values()),
    ]
    parts: list[Part] = [
        Picture("Resistance", as_svg(charts.resistance_chart(curve, vessel.speed))),
        Table.of("", [item for item in table if item.values.any()]),
        Table.of("Measured from the hull, unless they are stated", inputs),
    ]
    condition = vessel.keys.resistance and vessel.keys.resistance.condition
    text = (
        f"By the method {curve.method}, in calm deep water, "
        f"{f'in the condition {condition}' if condition else 'at the design draft'}."
    )
    notes = [f"Resistance: {note}." for note in curve.notes]
    return [
        Chapter("Resistance", text, parts, {"resistance": table, "resistance-inputs": inputs}, notes=notes),
        *_power(vessel, curve.notes),
    ]


def _power(vessel: Vessel, said: tuple[str, ...]) -> list[Chapter]:
    if (keys := vessel.keys.power) is None:
        return []
    power = required_power(vessel)
    verdicts = rulings.of_power(power)
    text = (
        f"For {power.propellers} propeller{'s' * (power.propellers > 1)}, with a sea margin of "
        f"{100 * keys.sea_margin:g} %, "
        f"a power margin of {100 * keys.power_margin:g} %, and the engines at {100 * keys.service_rating:g} % of MCR."
        + (f" The least engine in the catalogue that serves is {power.engine.name}." if power.engine else "")
    )
    method = (
        "Unless its efficiency is stated, the propeller is the best of the Wageningen B series, open and of fixed "
        "pitch, "
        "with Keller's blade area and no correction for scale. Bollard pull is that propeller's at the engines' "
        "rated torque."
    )
    notes = [f"Power: {note}." for note in power.notes if note not in said and "the method is" not in note]
    return [Chapter("Power", text, [Table.of_figures(power)], {"power": row_columns([power])}, verdicts, notes, method)]


def seakeeping(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.keys.seakeeping is None:
        return []
    try:
        result = motions(vessel)
    except MissingLibraryError as missing:
        return [Chapter("Motions", "", notes=[f"The motions are left out. {missing}"])]
    heading, frequency, *modes = columns(result).values()
    panels = {item.heading: item.values for item in modes[2:5]}
    parts: list[Part] = [
        Picture("Response amplitudes", as_svg(charts.motion_chart(result.heading, result.frequency, panels)))
    ]
    data, verdicts = {"motions": long_table(heading, frequency, *modes)}, []
    periods = ", ".join(
        f"{name} {period:.2f} s" for name, period in result.natural_periods.items() if math.isfinite(period)
    )
    text = (
        f"At zero speed, in the condition {result.condition}. 180° is head seas."
        + f" Natural periods: {periods}." * bool(periods)
    )
    if sea := result.sea:
        text += f" The sea is long-crested, {sea.wave_height:g} m high, with its peak at {sea.peak_period:.3g} s."
        spectra = {
            f"{each.name} spectrum ({each.unit}²·s)".replace("°", "deg"): each.spectrum for each in sea.responses[:3]
        }
        data["sea-responses"] = response_columns(result.heading, sea)
        parts += [
            Picture("Response spectra", as_svg(charts.motion_chart(result.heading, sea.frequency, spectra))),
            Table.of("", data["sea-responses"]),
        ]
        if sea.criteria:
            data |= {
                "sea-criteria": verdict_columns(sea.criteria),
                "limiting-wave-height": limit_columns(result.heading, sea),
            }
            parts.append(Table.of_verdicts("Each at its worst heading", sea.criteria))
            verdicts.append(rulings.of_verdicts("Motions", sea.criteria))
        if np.isfinite(sea.limiting_wave_height).all():
            limits = data["limiting-wave-height"]
            parts += [
                Picture(
                    "Limiting wave height",
                    as_svg(charts.polar_chart(result.heading, limits[1], sea.wave_height, sea.steepest_wave_height)),
                ),
                Table.of("", limits),
            ]
    method = (
        "Linear potential flow in deep water, with added mass, damping and diffraction by Capytaine on panels of the "
        "wetted "
        "hull. Roll has viscous damping as a fraction of critical, and slack tanks act statically. Large angles are "
        "overstated."
    )
    return [Chapter("Motions", text, parts, data, verdicts, [f"Motions: {note}." for note in result.notes], method)]
