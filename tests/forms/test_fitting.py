import numpy as np
import pytest

import hullkit as hk
from tests import hulls

EXAMPLES = hulls.ROOT / "tests" / "data" / "format-1"


@pytest.fixture(scope="module")
def ferry():
    return hk.load_hull(EXAMPLES / "ferry.toml")


@pytest.mark.compared("Maxsurf, in the ITS 2018 ferry study", "Ferry, fitted: 11 figures", "Ferry, fitted: centres (m)")
def test_the_ferry_has_every_figure_of_the_studys_model(ferry):
    table = hk.hydrostatic_table(ferry, 2.75)
    sizes = {"displacement": 1645, "wetted_area": 890.75, "max_section_area": 37.73, "waterplane_area": 651.68}
    sizes |= {"cp_wl": 0.858, "cb_wl": 0.858, "cm": 1, "cw_wl": 0.962, "kb": 1.453, "kmt": 7.553, "kml": 78.808}
    assert {key: getattr(table, key)[0] for key in sizes} == pytest.approx(sizes, rel=0.02)
    assert np.ravel([table.lcb, table.lcf]) - 24.85 == pytest.approx([-0.337, -0.759], abs=0.1)


@pytest.mark.compared("Maxsurf, in the ITS 2018 ferry study", "Ferry: light-ship GZ, not fitted (m)")
def test_the_fitted_ferry_then_has_maxsurfs_light_ship_gz(ferry):
    curve = hk.gz_curve(ferry, 696.899, (23.025, 0, 4.463), range(0, 91, 10))
    assert curve.gz == pytest.approx([0, 1.638, 2.362, 2.172, 1.568, 0.801, -0.037, -0.894, -1.736, -2.529], abs=0.07)


def test_the_solved_keys_make_the_same_hull(ferry):
    keys = hk.fit_table(ferry).keys
    again = hk.make_hull("barge", lpp=49.7, beam=13.72, depth=3.66, rake="curved", taper="curved", **keys)
    assert again.volume == pytest.approx(ferry.volume, rel=1e-9)


@pytest.mark.compared(
    "Maxsurf, in the ITS 2020 minesweeper study", "Minesweeper: displacement (t)", "Minesweeper: LCB (m)"
)
def test_the_minesweeper_has_its_particulars_and_a_waterline_it_was_not_fitted_to():
    hull = hk.load_hull(EXAMPLES / "minesweeper.toml")
    for draft, trim, displacement, lcb in [(3.5, 0, 1680, 33.453), (3.388, -0.375, 1579, 34.347)]:
        table = hk.hydrostatic_table(hull, draft, trim=trim)
        assert table.displacement[0] == pytest.approx(displacement, rel=0.01)
        assert table.lcb[0] == pytest.approx(lcb, abs=0.2)


@pytest.mark.parametrize(
    ("example", "draft", "trim", "displacement"),
    [("spoil-barge", 1.231, 0.037, 73.93), ("dredger", 1.331, 0.041, 52.55)],
)
def test_the_barge_examples_match_maxsurf(example, draft, trim, displacement):
    table = hk.hydrostatic_table(hk.load_hull(EXAMPLES / f"{example}.toml"), draft, trim=trim)
    assert table.displacement[0] == pytest.approx(displacement, rel=0.01)


def test_one_figure_solves_one_free_key_as_its_closed_form_says():
    fit = {"draft": 3, "displacement": 1.025 * (1200 - 10 * 7 * 2 / 2), "free": ["bow_rake_length"]}
    hull = hk.make_hull(**hulls.BARGE, bow_rake_height=2, bow_rake_length=3, fit=fit)
    assert hk.fit_table(hull).keys == pytest.approx({"bow_rake_length": 7}, abs=0.02)


@pytest.mark.parametrize(
    "figures",
    [{"displacement": 4100}, {"displacement": 4100, "kmt": 7.1, "lcf": 54}, {"lcb": 58, "kb": 2.85, "kml": 250}],
    ids=" ".join,
)
@pytest.mark.sampled("displacement")
def test_a_monohull_fits_any_subset(figures):
    hull = hk.make_hull("monohull", lpp=120, beam=14.5, depth=9, draft=4.6, fit=figures)
    table = hk.hydrostatic_table(hull, 4.6)
    assert {key: getattr(table, key)[0] for key in figures} == pytest.approx(figures, rel=3e-3)


def test_a_chine_hull_and_a_catamaran_fit():
    for keys, mass in ((hulls.PLANING, 12.5), (hulls.FORMS["sheered catamaran"] | {"cb": None}, 140)):
        hull = hk.make_hull(**keys, fit={"displacement": mass})
        assert hk.hydrostatic_table(hull, hull.draft).displacement[0] == pytest.approx(mass, rel=2e-3)


def test_a_figure_out_of_reach_is_reported():
    hull = hk.make_hull(**hulls.BARGE, fit={"draft": 2, "displacement": 900})
    assert hk.fit_table(hull).figures[0].error == pytest.approx(100 * (820 / 900 - 1), abs=0.1)
    assert "misses the booklet's displacement" in hull.notes[-1]
