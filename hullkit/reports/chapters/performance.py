"""Resistance and power, where the vessel file asks for them."""

from pathlib import Path

from hullkit.drawings.charts import performance_charts as charts
from hullkit.drawings.charts.chart_svg import chart_svg
from hullkit.notes import Kind
from hullkit.output.tables import columns, number_column, row_columns, text_column
from hullkit.powering.hull_particulars import INPUT_LABELS
from hullkit.powering.propulsion import withheld
from hullkit.powering.resistance import spread_columns
from hullkit.reports.chapter import Chapter, Part, Picture, Table
from hullkit.stability.loaded_ship import Loading
from hullkit.studies import rulings
from hullkit.studies.required_power import required_power
from hullkit.studies.resistance_curve import resistance_curve
from hullkit.vessel_file.estimating.service_power import power_condition, service_power
from hullkit.vessel_file.vessel import Vessel


def resistance(vessel: Vessel, folder: Path) -> list[Chapter]:
    if vessel.keys.resistance is None and vessel.keys.power is None:
        return []
    condition = power_condition(vessel)
    curve = resistance_curve(vessel, condition=condition)
    table = list(columns(curve).values())
    inputs = [
        text_column("input", "Input", curve.inputs),
        number_column("value", "Value", "", 3, curve.inputs.values()),
    ]
    parts: list[Part] = [
        Picture("Resistance", chart_svg(charts.resistance_chart(curve, vessel.speed))),
        Table.of("", [item for item in table if item.values.any()]),
        *([Table.of("By other methods", [table[0], table[2], *spread_columns(curve)])] if curve.others else []),
        Table.of(
            "Measured from the hull, unless they are stated",
            [text_column("input", "Input", (INPUT_LABELS.get(key, key) for key in curve.inputs)), inputs[1]],
        ),
    ]
    text = (
        f"By the method {curve.method}, in calm deep water, "
        f"{f'in the condition {condition}' if condition else 'at the design draft'}."
    )
    notes = [note.at("Resistance") for note in curve.notes]
    return [
        Chapter(
            "Resistance",
            text,
            parts,
            {"resistance": table + spread_columns(curve), "resistance-inputs": inputs},
            notes=notes,
        ),
        *_power(vessel, curve.notes),
    ]


def _power(vessel: Vessel, said: tuple[str, ...]) -> list[Chapter]:
    if (keys := vessel.keys.power) is None:
        return []
    power = required_power(vessel)
    verdicts = rulings.of_power(power)
    text = (
        (f"In '{power.condition}'. " if power.condition else "")
        + f"For {power.propellers} propeller{'s' if power.propellers > 1 else ''}, with a sea margin of "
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
    parts: list[Part] = [Table.of_figures(power)]
    if (
        len(afloat := [name for name, each in vessel.conditions.items() if Loading(vessel, each).upright is not None])
        > 1
        and power.mcr > 0
    ):
        needs = [withheld(service_power(vessel, name)[0]) for name in afloat]
        by_condition = [
            text_column("condition", "Condition", afloat),
            *row_columns(needs, "resistance brake_power mcr"),
        ]
        parts.append(Table.of("In each condition, with the best propeller for it", by_condition))
    notes = [note.at("Power") for note in power.notes if note not in said and note.kind != Kind.METHOD]
    return [Chapter("Power", text, parts, {"power": row_columns([power])}, verdicts, notes, method)]
