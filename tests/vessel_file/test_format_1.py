"""tests/data/format-1 is the record of the first format. Its files never change, and must always open whole."""

import tomllib

import pytest

import hullkit as hk
from tests.hulls import ROOT

# The displacement at each study's design draft, or for the two barges at a draft that their study ran.
DISPLACEMENTS = {
    "tug": (3.2, 483.7),
    "ferry": (2.75, 1645),
    "minesweeper": (3.5, 1680),
    "patrol-catamaran": (1.8, 144),
    "dredger": (1.312, 51.72),
    "spoil-barge": (1.231, 73.93),
}


@pytest.mark.parametrize("name", DISPLACEMENTS)
def test_a_file_of_format_1_opens_whole(name):
    path = ROOT / "tests" / "data" / "format-1" / f"{name}.toml"
    ship, stated = hk.load_vessel(path), tomllib.loads(path.read_text(encoding="utf-8"))
    draft, displacement = DISPLACEMENTS[name]
    assert hk.hydrostatic_table(ship.hull, draft).displacement[0] == pytest.approx(displacement, rel=0.03)
    assert [each.name for each in hk.intact_stability(ship)] == [each["name"] for each in stated["conditions"]]
    assert len(hk.tank_tables(ship)) == sum(1 + each.get("mirrored", False) for each in stated["tanks"])
