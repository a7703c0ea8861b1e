import numpy as np
import pytest

import hullkit as hk
from hullkit.audit.fairness import fairness_of
from hullkit.geometry.surfaces.net import Net
from hullkit.search.least_resistance import Reshaping, movable
from hullkit.units import KNOT
from hullkit.vessel_file.estimating.service_power import stated_figures
from tests.vessels import barge, vessel, weight

LPP, DRAFT, SPEED = 40.0, 2.0, 13.0


def slender(points=None, **values):
    """A double-ender with a parabolic waterline and U sections."""
    if points is None:
        points = [
            [
                [x, 2.6 * share * (1 - (x / 20 - 1) ** 4), z]
                for share, z in [(0, 0), (0.6, 0.1), (0.9, 0.8), (1, 2), (1, 4)]
            ]
            for x in (0, 3, 8, 14, 20, 26, 32, 37, 40)
        ]
    keys = {"lpp": LPP, "draft": DRAFT, "speed": SPEED, "weights": [weight(220, 20, 1.8)]}
    return vessel(**keys | {"hull": {"form": "net", "points": points}} | values)


def total(ship):
    return hk.resistance_curve(ship, [SPEED], method="michell").total[0]


@pytest.fixture(scope="module")
def reshaped(tmp_path_factory):
    return hk.optimize(slender(), reshape=0.3, out=tmp_path_factory.mktemp("reshaped"))


def test_the_model_of_her_resistance_agrees_with_hulls_that_are_meshed_afresh():
    ship = slender()
    net = Net.of_surface(ship.hull.surface)
    shaping = Reshaping(net, DRAFT, stated_figures(ship, {}, at_design=True), SPEED * KNOT)
    moves = np.random.default_rng(3).uniform(0, 0.2, movable(net).sum())
    (before, _), (after, slopes) = shaping.resistance(0 * moves), shaping.resistance(moves)
    assert after - before == pytest.approx(total(slender(shaping.moved(moves).points.tolist())) - total(ship), rel=0.03)
    assert shaping.resistance(1.001 * moves)[0] - after == pytest.approx(0.001 * slopes @ moves, rel=0.01)


def test_her_new_file_has_less_resistance_and_the_same_displacement_and_stability(reshaped):
    ships = slender(), hk.load_vessel(reshaped.file)
    before, after = (hk.hydrostatic_table(ship.hull, DRAFT) for ship in ships)
    assert total(ships[1]) < 0.9 * total(ships[0])
    assert reshaped.changes[0].after == pytest.approx(total(ships[1]), rel=1e-3)
    assert reshaped.changes[2].after <= 1.002 * reshaped.changes[2].before  # by her usual method
    for key in ("volume", "lcb", "kmt"):
        assert getattr(after, key) == pytest.approx(getattr(before, key), rel=3e-4)
    assert fairness_of(ships[1].hull.mesh).inflections <= fairness_of(ships[0].hull.mesh).inflections + 4
    moves = np.subtract(*(ship.keys.hull["points"] for ship in ships))
    assert np.abs(moves).max(axis=(0, 1)) == pytest.approx([0, 0.15, 0], abs=0.1501) and not moves[..., ::2].any()
    assert any("failed before" in note for note in reshaped.notes)  # she lacks freeboard
    assert any("sees no separation" in note for note in reshaped.notes)


def test_the_command_shows_her_before_and_after(reshaped, run, tmp_path):
    ran = run("optimize", reshaped.file, "--reshape", "0.1", "--out", tmp_path)
    assert "Resistance by michell" in ran.out and (tmp_path / "lines.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("ship", "reach", "words"),
    [
        (lambda: barge(speed=8), 0.2, "only a net of `points`"),
        (lambda: slender(speed=None), 0.2, "Give both"),
        (slender, -1.0, "reshape"),
        (slender, 200.0, "in metres"),
        (slender, float("nan"), "in metres"),
    ],
)
def test_what_cannot_be_reshaped_is_refused(ship, reach, words, tmp_path):
    with pytest.raises(hk.HullkitError, match=words):
        hk.optimize(ship(), reshape=reach, out=tmp_path)


def test_her_new_file_keeps_her_rooms(tmp_path):
    house = {"name": "House", "x": [15, 22], "y": [-2, 2], "height": 2.3}
    ship = slender(deckhouses=[house], rooms=[{"name": "Mess", "use": "mess", "x": [15, 22], "y": [-2, 2]}])
    assert hk.load_vessel(hk.optimize(ship, reshape=0.1, out=tmp_path).file).keys.rooms == ship.keys.rooms
