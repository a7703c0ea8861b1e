"""Charts of resistance and of motions."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np

from hullkit.arrays import Floats
from hullkit.drawings.charts.chart import COLOURS, GREY, INK, WATER, Chart, Dashes, Panel, Rule
from hullkit.output.tables import columns
from hullkit.powering.resistance import Resistance

_DASHES: tuple[Dashes, ...] = ("-", "--", ":")


def resistance_chart(curve: Resistance, service: float | None) -> Chart:
    forces = Panel("Speed (kn)", "Resistance (kN)", ylim=(0, None), width=3, legend="upper left")
    power = Panel("Speed (kn)", "Effective power (kW)", ylim=(0, None), width=2)
    parts = [item for key, item in columns(curve).items() if item.unit == "kN" and key != "total" and item.values.any()]
    below = np.zeros(len(curve.speed))
    for item, colour in zip(parts, cycle((WATER, *COLOURS))):
        forces.band(curve.speed, below, below + item.values, colour + "8c", item.label)
        below = below + item.values
    for panel, values in ((forces, curve.total), (power, curve.effective_power)):
        panel.plot(curve.speed, values, INK)
        if not curve.in_range.all():
            outside = np.column_stack([curve.speed, values])[~curve.in_range]
            panel.spots(outside, "x", "#d11a1a", "Outside the method's range")
        if service:
            panel.marks.append(Rule(0, service, GREY, 0.8, "--"))
    for (name, other), colour in zip(curve.others.items(), cycle(COLOURS)):
        power.plot(other.speed, other.effective_power, colour, width=1, dashes=":")
        power.plot(other.speed, np.where(other.in_range, other.effective_power, np.nan), colour, name)
        power.legend = "upper left"
    return Chart([[forces, power]], [288])


def motion_chart(headings: Floats, frequencies: Floats, responses: Mapping[str, Floats]) -> Chart:
    """Each response is by heading, then frequency."""
    order, panels = np.argsort(frequencies), [Panel("Frequency (rad/s)", label, ylim=(0, None)) for label in responses]
    for panel, values in zip(panels, responses.values(), strict=True):
        for index, (heading, row) in enumerate(zip(headings, values, strict=True)):
            dashes = _DASHES[index // 6 % 3]
            panel.plot(frequencies[order], row[order], COLOURS[index % 6], f"{heading:g}°", dashes=dashes)
    return Chart([panels], [245], legend="beside", legend_title="Heading")
