"""tests/data/format-1 is the record of the first format. Its files never change, and must always open whole."""

import csv
import shutil
import tomllib

import pytest

import hullkit as hk
from tests.vessels import RELEASED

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
    path = RELEASED / f"{name}.toml"
    ship, stated = hk.load_vessel(path), tomllib.loads(path.read_text(encoding="utf-8"))
    draft, displacement = DISPLACEMENTS[name]
    assert hk.hydrostatic_table(ship.hull, draft).displacement[0] == pytest.approx(displacement, rel=0.03)
    assert [each.name for each in hk.intact_stability(ship)] == [each["name"] for each in stated["conditions"]]
    assert len(hk.tank_tables(ship)) == sum(1 + each.get("mirrored", False) for each in stated["tanks"])


def test_a_sweep_that_it_saved_is_kept_and_its_designs_are_judged_again(tmp_path):
    folder = shutil.copytree(RELEASED / "saved-sweep", tmp_path / "sweep")
    (folder / ".hullkit-files").touch()  # it was written last
    saved = (folder / "sweep.csv").read_text(encoding="utf-8")
    again = hk.sweep(RELEASED / "spoil-barge.toml", samples=6, out=folder, workers=1)
    assert (folder / ".earlier" / "sweep.csv").read_text(encoding="utf-8") == saved
    assert any("another release" in note for note in again.notes)
    with (folder / "sweep.csv").open(encoding="utf-8-sig") as file:
        for old, new in zip(csv.DictReader(saved.splitlines()), csv.DictReader(file), strict=True):
            assert old.keys() <= new.keys()
            for key in ("L/B", "B/T", "T/D", "lpp (m)", "displacement (t)", "weight (t)", "gm (m)"):
                assert float(new[key]) == pytest.approx(float(old[key]), rel=5e-3)


def test_an_optimum_that_it_saved_opens_and_is_still_in_balance():
    assert hk.estimate(hk.load_vessel(RELEASED / "spoil-barge-optimum.toml")).margin == pytest.approx(0, abs=0.5)
