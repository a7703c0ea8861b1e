import numpy as np
import pytest

import hullkit as hk
from tests import hulls
from tests.vessels import example


@pytest.mark.parametrize("draft", [0.3, 2, 5.5, 6])
@pytest.mark.parametrize("text", [hulls.box(40, 10, 6), hulls.prism([(0, 0), (5, 0), (5, 2), (5, 6), (0, 6)], 40)])
@pytest.mark.compared("Closed forms", "Box: every hydrostatic column")
def test_box_matches_closed_forms(load, text, draft):
    table = hk.hydrostatic_table(load(text, lpp=40), draft, plate_thickness=0.01)
    volume, wetted = 400 * draft, 400 + 100 * draft
    expected = {
        "volume": volume,
        "displacement": 1.025 * volume,
        "lcb": 20,
        "lcf": 20,
        "kb": draft / 2,
        "waterplane_area": 400,
        "bmt": 100 / 12 / draft,
        "bml": 1600 / 12 / draft,
        "kmt": draft / 2 + 100 / 12 / draft,
        "kml": draft / 2 + 1600 / 12 / draft,
        "wetted_area": wetted,
        "lwl": 40,
        "bwl": 10,
        "tpc": 4.1,
        "mtc": 1.025 * 10 * 40**3 / 12 / 4000,
        "max_section_area": 10 * draft,
        "inertia_t": 40 * 10**3 / 12,
        "inertia_l": 10 * 40**3 / 12,
        "displacement_per_trim": 0,
        "shell_displacement": 0.01025 * wetted,
        "total_displacement": 1.025 * volume + 0.01025 * wetted,
    } | dict.fromkeys(["cb", "cp", "cm", "cw", "cb_wl", "cp_wl", "cw_wl", "cvp"], 1)
    assert {key: getattr(table, key)[0] for key in expected} == pytest.approx(expected, rel=1e-9, abs=1e-9)


def test_a_draft_at_the_keel_displaces_nothing(load, tug):
    flat, pointed = hk.hydrostatic_table(load(hulls.box()), 0), hk.hydrostatic_table(tug, 0)
    assert (flat.volume[0], flat.waterplane_area[0], flat.kb[0]) == pytest.approx((0, 400, 0))
    assert (pointed.volume[0], pointed.waterplane_area[0]) == pytest.approx((0, 0), abs=1e-6)
    assert np.isnan([flat.bmt, flat.cb, pointed.lcb]).all()


@pytest.mark.parametrize("trim", [-1.5, 0.8])
@pytest.mark.compared("Closed forms", "Trimmed box: hydrostatics")
def test_trimmed_box_matches_a_trapezium(load, trim):
    table = hk.hydrostatic_table(load(hulls.box(40, 10, 6), lpp=40), 3, trim=trim)
    length = np.hypot(40, trim)
    ours = (table.volume, table.lcb, table.kb, table.waterplane_area, table.lwl, table.inertia_l, table.cm)
    closed = (1200, 20 - trim * 40 / 36, 1.5 + trim**2 / 72, 10 * length, length, 10 * length**3 / 12, 1)
    assert np.ravel(ours) == pytest.approx(closed, rel=1e-9)
    assert table.max_section_area == pytest.approx(10 * (3 + abs(trim) / 2))


def test_draft_is_measured_at_half_lpp_or_else_at_mid_length(load):
    text = hulls.box(40, 10, 6)
    assert hk.hydrostatic_table(load(text, lpp=36), 3, trim=0.9).volume == pytest.approx(400 * (3 - 2 * 0.9 / 36))
    assert hk.hydrostatic_table(load(text, aft_perpendicular=15), 3, trim=0.9).volume == pytest.approx(1200)


def test_displacement_per_trim_is_the_derivative(tug):
    stern, head = (hk.hydrostatic_table(tug, 2.8, trim=trim).displacement for trim in (0.005, -0.005))
    assert hk.hydrostatic_table(tug, 2.8).displacement_per_trim == pytest.approx(stern - head, rel=1e-3)


@pytest.mark.compared("Closed forms", "Wigley from 21 x 9 offsets: coefficients, KB and BM")
def test_wigley_matches_closed_forms(load):
    table = hk.hydrostatic_table(load(hulls.wigley(), lpp=100), 6.25)
    ours = (table.cb, table.cp, table.cm, table.cw, table.kb, table.bmt, table.bml)
    closed = (4 / 9, 2 / 3, 2 / 3, 2 / 3, 5 / 8 * 6.25, 3 / 35 * 100 / 6.25, 3 / 40 * 100**2 / 6.25)
    assert np.ravel(ours) == pytest.approx(closed, rel=1e-3)


@pytest.mark.compared(
    "The tug study's Simpson sums",
    "Tug, unfaired: volume at 1 m (m³)",
    "Tug: volume at 2 to 3.2 m (m³)",
    "Tug: waterplane (m²)",
    "Tug: KB (m)",
)
def test_tug_is_close_to_the_studys_simpson_sums(tug):
    table = hk.hydrostatic_table(tug, [1, 2, 2.6, 3.2])
    assert table.volume[0] == pytest.approx(85.378, rel=0.03)
    assert table.volume[1:] == pytest.approx([244.364, 352.576, 471.939], rel=0.01)
    assert table.waterplane_area[3] == pytest.approx(211.295, rel=0.02)
    assert table.kb[3] == pytest.approx(1.890, abs=0.02)


@pytest.mark.compared("The tug study", "Tug by Simpson's rule: 14 columns")
def test_simpson_gives_the_studys_figures(tug):
    table = hk.hydrostatic_table(tug, [1, 2, 2.6, 3.2], simpson=True).simpson
    printed = {
        "volume": [85.378, 244.364, 352.576, 471.939],
        "displacement": [87.513, 250.473, 361.391, 483.737],
        "kb": [0.634, 1.210, 1.546, 1.890],
        "waterplane_area": [137.070, 174.285, 190.850, 211.295],
        "lcb": 15 + np.array([0.260, -0.149, -0.229, -0.362]),
        "lcf": 15 + np.array([0.026, -0.461, -0.555, -1.123]),
        "inertia_t": [597.441, 813.163, 913.480, 1048.624],
        "inertia_l": [3827.605, 7281.212, 9318.418, 12217.068],
        "bmt": [6.998, 3.328, 2.591, 2.222],
        "kmt": [7.631, 4.538, 4.137, 4.112],
        "bml": [44.831, 29.797, 26.429, 25.887],
        "max_section_area": [6.512, 15.007, 20.107, 25.207],
        "tpc": [1.405, 1.786, 1.956, 2.166],
        "mtc": [1.308, 2.488, 3.184, 4.174],
    }
    for key, values in printed.items():
        assert getattr(table, key) == pytest.approx(values, abs=1e-3), key


def test_simpson_is_exact_for_wigley_between_waterlines_and_with_odd_intervals(load):
    table = hk.hydrostatic_table(load(hulls.wigley(stations=12, waterlines=6)), [2, 6], simpson=True).simpson
    t = np.array([2, 6]) / 6.25
    assert table.volume == pytest.approx(2 / 3 * 100 * 10 * 6.25 * (t**2 - t**3 / 3), rel=1e-10)


def test_simpson_keeps_a_chine_and_a_trim(load):
    hull = load(hulls.prism([(0, 0), (2, 0.5, 1), (2, 2)]))
    table = hk.hydrostatic_table(hull, 1.2, trim=0.4, simpson=True).simpson
    assert (table.volume[0], table.lcb[0]) == pytest.approx((76, 10 - 4 * 0.02 * 20**3 / 12 / 76))


# Draft, trim, displacement, waterplane, LCB and LCF from mid-length, and KB, by Maxsurf in the dredger study.
MAXSURF = {
    "carrier": [
        (0.944, 0.050, 54.03, 64.924, -0.201, -0.199, 0.498),
        (1.055, 0.043, 61.55, 67.071, -0.196, -0.199, 0.559),
        (1.231, 0.037, 73.93, 70.418, -0.192, -0.200, 0.657),
        (1.399, -0.034, 86.26, 73.520, -0.147, -0.165, 0.751),
    ],
    "dredger": [
        (1.312, 0.008, 51.72, 41.397, -0.253, -0.170, 0.679),
        (1.316, 0.015, 51.90, 41.397, -0.256, -0.170, 0.681),
        (1.317, 0.021, 51.94, 41.397, -0.260, -0.170, 0.681),
        (1.320, 0.027, 52.07, 41.397, -0.263, -0.170, 0.683),
        (1.331, 0.041, 52.55, 41.397, -0.270, -0.170, 0.689),
    ],
}


@pytest.mark.parametrize(("name", "shape"), [("carrier", hulls.CARRIER), ("dredger", hulls.DREDGER)])
@pytest.mark.parametrize("interpolation", ["smooth", "straight"])
@pytest.mark.compared(
    "Maxsurf, in the ITS 2018 dredger study",
    "Two raked barges: displacement (t) and waterplane (m²)",
    "Two raked barges: centres (m)",
)
def test_raked_hulls_match_maxsurf(load, name, shape, interpolation):
    """Straight from the stations at the rakes' knuckles; smooth from 21 even stations."""
    knuckles = [x for x, _ in shape[0]] if interpolation == "straight" else None
    hull = load(hulls.raked(*shape, x=knuckles), interpolation=interpolation)
    for draft, trim, displacement, waterplane, lcb, lcf, kb in MAXSURF[name]:
        table = hk.hydrostatic_table(hull, draft, trim=trim)
        assert np.ravel([table.displacement, table.waterplane_area]) == pytest.approx(
            [displacement, waterplane], rel=0.01
        )
        centres = [table.lcb - hull.lpp / 2, table.lcf - hull.lpp / 2, table.kb]
        assert np.ravel(centres) == pytest.approx([lcb, lcf, kb], abs=0.02)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"drafts": [2, 5.5]}, "5.5 m is off the hull. Give a draft from 0 to 4.95"),
        ({"drafts": -0.1}, "off the hull"),
        ({"drafts": []}, "at least one"),
        ({"drafts": [np.nan]}, "finite"),
        ({"water_density": 1025}, "1.025 meant"),
        ({"plate_thickness": 14}, "0.012"),
    ],
)
def test_bad_arguments_are_refused(tug, keywords, message):
    with pytest.raises(hk.HullkitError, match=message):
        hk.hydrostatic_table(tug, **keywords)


def test_simpsons_rule_has_the_typed_table_of_a_faired_hull():
    table = hk.hydrostatic_table(example("tug").hull, [1, 2, 3.2], simpson=True)
    assert table.simpson.volume == pytest.approx([85.378, 244.364, 471.939], abs=1e-3)  # the study's
