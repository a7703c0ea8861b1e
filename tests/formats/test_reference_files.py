import numpy as np
import pytest

import hullkit as hk
from tests.oracles import open_edges
from tests.reference import REFERENCES, reference_file, reference_hull


@pytest.mark.parametrize(
    ("name", "source"),
    [(name, case.source.capitalize()[0] + case.source[1:]) for name, case in REFERENCES.items()],
    ids=REFERENCES,
)
@pytest.mark.compared("{source}", "{name}: volume (m³)")
def test_volume_matches_the_reference(name, source):
    case, hull = REFERENCES[name], reference_hull(name)
    assert hk.hydrostatic_table(hull, case.draft).volume[0] == pytest.approx(case.volume, rel=case.limit), source
    assert not open_edges(hull.mesh)


@pytest.mark.compared("An independent integration", "DTMB 5415: GZ (m)")
def test_dtmb_5415_matches_an_independent_integration_to_its_digits():
    hull = reference_hull("DTMB 5415")
    table = hk.hydrostatic_table(hull, 6.15)
    stated = {"volume": "8386.465", "waterplane_area": "2092.626", "lcb": "70.2823", "kb": "3.66296"}
    for key, text in (stated | {"lcf": "64.1195", "bmt": "5.8224", "bml": "299.42"}).items():
        assert f"{getattr(table, key)[0]:.{len(text.partition('.')[2])}f}" == text
    gz = [0.3247, 0.6522, 0.9715, 1.0602, 0.9116, 0.6129, 0.2564, -0.0947, -0.4813]
    assert hk.gz_curve(hull, 8635, (71.67, 0, 7.555), range(10, 91, 10)).gz == pytest.approx(gz, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "lcb", "length"),
    [
        ("S-175, straight", 84.953, 175),
        ("110 m ship", 56.733, 110),
        ("Series 60", 68.315, 130),
        ("Tanker, WAMIT", 3.926, 246),
    ],
)
@pytest.mark.compared("The file's source", "{name}: LCB (m)")
def test_the_hull_faces_forward_and_stands_where_its_source_says(name, lcb, length):
    table = hk.hydrostatic_table(reference_hull(name), REFERENCES[name].draft)
    assert table.lcb[0] == pytest.approx(lcb, abs=0.002 * length)


def test_series_60_has_no_finding():
    assert hk.hull_findings(reference_hull("Series 60")).findings == ()


def test_only_a_ship_read_the_wrong_way_round_is_said_to_face_aft():
    wrong = hk.load_hull(reference_file("s175.mgf"), bow="+x")
    assert any("face aft" in finding.message for finding in hk.hull_findings(wrong).findings)
    assert not any("face aft" in each.message for each in hk.hull_findings(reference_hull("DTMB 5415")).findings)


def test_numbered_waterlines_are_asked_for():
    with pytest.raises(hk.HullkitError, match="`waterlines`"):
        hk.load_hull(reference_file("cargo146m_OffsetTable.txt"), lpp=146)


@pytest.mark.parametrize(
    ("name", "suffix"),
    [
        pytest.param("DTMB 5415", ".step", marks=pytest.mark.slow),
        ("DTMB 5415", ".csv"),
        ("Wigley, IGES", ".step"),
        ("Catamaran, STEP", ".step"),
    ],
)
def test_an_export_reads_back(name, suffix, tmp_path):
    hull, draft = reference_hull(name), REFERENCES[name].draft
    again = hk.load_hull(hk.export(hull, tmp_path / f"out{suffix}"), mesh="fine")
    ours, theirs = (hk.hydrostatic_table(each, draft) for each in (hull, again))
    assert theirs.volume == pytest.approx(ours.volume, rel=0.005)
    assert theirs.lcb == pytest.approx(ours.lcb, abs=0.001 * np.ptp(hull.bounds[:, 0]))
