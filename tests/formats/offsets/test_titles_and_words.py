"""Tables of a 10 m prism whose half-breadth is 1 + z up to z = 1, so that it holds 30 m³."""

import pytest

import hullkit as hk
from tests.hulls import table

X, Z = (0, 2.5, 5, 7.5, 10), (0, 0.25, 0.5, 1)


def text(head, rows):
    return head + "\n".join(",".join(map(str, row)) for row in rows)


@pytest.mark.parametrize(
    "written",
    [
        text("Station position,Height,Half breadth\n", [(x, z, 1 + z) for x in (0, 5, 10) for z in (0, 0.5, 1)]),
        text("x,Höhe,Breite\n", [(x, z, 1 + z) for x in (0, 5, 10) for z in (0, 0.5, 1)]),
        text("x,z,Full breadth\n", [(x, z, 2 + 2 * z) for x in X for z in Z]),
        text("Full breadths, side to side\nx,0,0.25,0.5,1\n", [(x, *(2 + 2 * z for z in Z)) for x in X]),
        text("# Full breadth 4 m\nx,0,0.25,0.5,1\n", [(x, *(1 + z for z in Z)) for x in X]),
    ],
)
def test_words_say_what_the_figures_are(load, written):
    assert load(written).volume == pytest.approx(30)


def test_unheaded_points_may_come_waterline_by_waterline(load):
    hull = load(text("", [(x, (1 + z) * (1 - (x - 5) ** 2 / 50), z) for z in Z for x in X]))
    assert hull.bounds.ravel() == pytest.approx([0, -2, 0, 10, 2, 1], abs=1e-6)


def test_depths_below_the_deck_are_turned_into_heights(load):
    """A trough whose half-breadth is 1 at its keel and 3 at its deck, 2 above, holds 3 m² up to a draft of 1."""
    grid = table(["x", "0", "0.5", "1.0", "2.0"], *[(x, 3, 2.5, 2, 1) for x in (0, 5, 10)])
    headed = table(["x", *(f"{z} m below deck" for z in (0, 0.5, 1, 2))], *[(x, 3, 2.5, 2, 1) for x in (0, 5, 10)])
    for hull in (load("Waterlines are depths below the deck\n" + grid), load(headed), load(grid, up="-z")):
        assert hk.hydrostatic_table(hull, 1).volume == pytest.approx(30)
    assert any("upside down" in note and 'up = "-z"' in note for note in load(grid).notes)


@pytest.mark.parametrize("order", [(1, 0, 2, 3), (1, 2, 3, 0), (3, 2, 1, 0), (3, 2, 0, 1)], ids=str)
@pytest.mark.parametrize("prefix", ["WL ", ""])
def test_no_column_is_dropped_wherever_the_stations_stand(load, order, prefix):
    rows = [["x", *(f"{prefix}{z}" for z in (0.0, 0.5, 1.0))], *([x, 1, 1.5, 2] for x in X)]
    assert load(table(*([row[at] for at in order] for row in rows))).volume == pytest.approx(30)
