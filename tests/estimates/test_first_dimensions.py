"""Figures are those of the ITS minesweeper and dredger studies, and of the tug study."""

import pytest

import hullkit as hk
from hullkit.estimates.first_dimensions import block_coefficient, coefficients

FOOT = 0.3048


@pytest.mark.compared("The ITS 2020 minesweeper study", "Geosim: scale and dimensions")
def test_the_minesweepers_geosim(run):
    found = run(
        "dimensions", "--parent", "51.5,8.9,2.5,4.25,98.355", "--deadweight", 315.080, "--speed", 14, "--json"
    ).json
    assert [found[key] for key in ("scale", "lpp", "beam", "draft", "depth")] == pytest.approx(
        [1.47415, 75.9187, 13.1199, 3.68537, 6.26514], rel=4e-6
    )
    assert found["froude_number"] == pytest.approx(0.26389, abs=3e-5)


def test_the_usual_coefficients_with_the_studys_tangent_put_right():
    assert block_coefficient(0.26342) == pytest.approx(0.6130, abs=5e-5)
    assert coefficients(0.5618)["cm"] == pytest.approx(0.974, abs=5e-4)
    assert [coefficients(0.719 * 0.98627)[key] for key in ("cp", "cw", "lcb")] == pytest.approx(
        [0.719, 0.798, 0.449], abs=5e-4
    )


@pytest.mark.compared("The tug study, corrected", "Caldwell's dimensions (ft)")
def test_caldwells_tug():
    tug = hk.first_dimensions(tug=True, power=1350 * 0.7457, speed=10)
    assert [each / FOOT for each in (tug.lpp, tug.beam, tug.draft, tug.depth)] == pytest.approx(
        [97.45, 27.84, 10.50, 12.993], abs=0.01
    )
    assert tug.cb == pytest.approx(0.584, abs=6e-4)


def test_regression_finds_a_straight_line_and_says_where_it_is_weak(saved):
    ships = saved("Ship;DWT (t);L;B;T;H\nA;100;30;10;2;4\nB;200;40;12;2,5;5\nC;400;60;16;2;7\nD;300;50;;2,5;6\n")
    found = hk.first_dimensions(ships=ships, deadweight=500)
    assert (found.lpp, found.beam, found.draft, found.depth) == pytest.approx((70, 18, 2.25, 8))
    assert all(
        text in " ".join(found.notes)
        for text in ("0 % of the spread in draft", "outside these ships' 100 to 400", "L/B is 3.89")
    )
    with pytest.raises(hk.HullkitError, match="give the lpp and the speed"):
        hk.first_dimensions(ships=ships, speed=10)


@pytest.mark.compared("The ITS 2018 dredger study", "Daily volume (m³) and payload (t)")
def test_the_dredgers_payload(run):
    found = run(
        "payload",
        "--volume",
        768000,
        "--days",
        365,
        "--trips",
        4,
        "--vessels",
        8,
        "--density",
        0.746,
        "--hold-section",
        11.41,
        "--json",
    ).json
    assert (found["daily_volume"], found["mass"]) == pytest.approx((2104.11, 49.0521), rel=2e-6)
    assert found["hold_length"] * 49.1 / found["mass"] == pytest.approx(5.76842, abs=1e-5)  # the study rounds it up


def test_a_tug_has_a_tugs_section_and_waterplane():
    found = hk.first_dimensions(tug=True, power=1007, speed=10)
    assert (found.cm, found.cw) == pytest.approx((0.927, 0.829), rel=0.02)  # of the study's offsets
    assert "not Caldwell's" in found.notes[0]
