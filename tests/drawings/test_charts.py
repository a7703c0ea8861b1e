import re
from xml.etree import ElementTree

import numpy as np
import pytest

from hullkit.drawings.charts.chart import INK, Panel, single
from hullkit.drawings.charts.chart_svg import chart_svg


def drawn(x, y, label="GZ"):
    panel = Panel("Heel", "Lever")
    panel.plot(x, y, INK, label)
    return ElementTree.fromstring(chart_svg(single(panel, 300)))


def texts(chart):
    return [each for each in chart.iter() if each.tag.endswith("text")]


def test_a_curve_lies_where_the_numerals_of_its_axes_say():
    chart = drawn([0, 30, 80], [0.1, 0.5, 0.2])
    numerals = {each.text: float(re.search(r"[\d.]+", each.get("transform"))[0]) for each in texts(chart)}
    paths = [each.get("d") for each in chart.iter() if each.get("stroke") == INK and each.get("d")]
    x, y = np.array(re.findall(r"-?[\d.]+", max(paths, key=len)), dtype=float).reshape(-1, 2).T
    assert x == pytest.approx(numerals["0"] + (numerals["40"] - numerals["0"]) * np.array([0, 0.75, 2]), abs=0.2)
    assert (y[2] - y[0]) / (y[1] - y[0]) == pytest.approx(0.25, abs=0.01) and y[1] < y[0]


@pytest.mark.parametrize("y", [[1, 1], [np.nan, np.nan], [0, np.inf], [1e-12, 2e-12], [-1e9, 1e9]])
def test_any_figures_make_a_chart_and_a_name_stays_text(y):
    chart = drawn([0, 1], y, "<b>&$x$")
    assert "<b>&$x$" in [each.text for each in texts(chart)]
    assert not re.search(r"\b(nan|inf)\b", ElementTree.tostring(chart, encoding="unicode"))
