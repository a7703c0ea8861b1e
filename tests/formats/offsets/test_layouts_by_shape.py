"""One Wigley hull, in layouts whose words say little."""

import numpy as np
import pytest

import hullkit as hk
from tests.formats.drawn import wigley
from tests.hulls import table

X, Z = np.arange(0, 21.0), [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2]
POINTS = [(x, round(float(wigley(x, z)), 4), z) for x in X for z in Z]


def pair(x, z, mark=","):
    return f"{wigley(x, z):.4f}{mark}{z:.2f}"


def counted(head, flag=""):
    return "".join(head(n, x) + "".join(f"{pair(x, z, ' ')}{flag}\n" for z in Z) for n, x in enumerate(X, 1))


LAYOUTS = {
    "no known word": table(["Spant", "Hoogte", "Breedte"], *((x * 1.0, z, y) for x, y, z in POINTS)).replace(
        "Spant", "Plaats"
    ),
    "x, z, y and no headings": table(*((x, z, y) for x, y, z in POINTS)),
    "y, z, x and no headings": table(*((y, z, x) for x, y, z in POINTS)),
    "by waterlines": table(["WaterlineZ", "StationX", "HalfBreadth"], *sorted((z, x, y) for x, y, z in POINTS)),
    "numbered stations": table(["station", "z", "offset"], *((int(x), z, y) for x, y, z in POINTS)),
    "more columns": table(["id", "x", "y", "z", "girth"], *((n, *point, 1.5) for n, point in enumerate(POINTS))),
    "a row of pairs": "".join(f"St {x:g};" + ";".join(pair(x, z) for z in Z) + "\n" for x in X),
    "triples": "".join("\t".join(f"{x:.1f},{pair(x, z)}" for x in X) + "\n" for z in Z),
    "y and z side by side": table(
        [part for x in X for part in (f"Station {x:g}", "")],
        ["y", "z"] * len(X),
        *([part for x in X for part in (wigley(x, z), z)] for z in Z),
    ),
    "counted, with a title": "Wigley\n21\n" + counted(lambda n, x: f"{x}\n8\n"),
    "counted and flagged": counted(lambda n, x: f"{x} 8\n", " 0"),
    "counted and numbered": "21\n" + counted(lambda n, x: f"{n} {x} 8\n"),
    "shuffled": table(
        "xyz",
        *sorted((POINTS[at] for at in np.random.default_rng(1).permutation(len(POINTS))), key=lambda point: point[0]),
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_it_is_the_same_hull(load, name):
    hull = load(LAYOUTS[name], lpp=20)
    assert hk.hydrostatic_table(hull, 1.5).volume == pytest.approx(160 / 3, rel=2e-3)
    assert hull.bounds == pytest.approx(np.array([[0, -2, 0], [20, 2, 2]]))


def test_numbered_waterlines_in_a_long_table_are_asked_for(load):
    text = table(["x", "waterline", "half breadth"], *((x, Z.index(z), y) for x, y, z in POINTS))
    with pytest.raises(hk.HullkitError, match="`waterlines`"):
        load(text)
    assert load(text, waterlines=Z).volume == pytest.approx(80, rel=2e-3)


def test_whole_numbers_are_heights_only_if_they_make_a_ship(load):
    def grid(scale):
        return table(["station", *range(7)], *([x, *(scale * wigley(x, Z[:7]))] for x in range(21)))

    assert "are taken as heights" in load(grid(3), lpp=80).notes[0]
    with pytest.raises(hk.HullkitError, match="may be only numbered"):
        load(grid(1), lpp=20)


@pytest.mark.parametrize(("heights", "widths"), [(["Heights"], ["Half-breadths"]), ([], [])])
@pytest.mark.parametrize("names", [("Top", "R2", "R1"), ("Sheer", "B2", "B1")])
def test_any_name_with_heights_and_breadths_is_a_line(load, heights, widths, names):
    """A flat bottom 1 m wide, and straight sides up to 2 m wide; with both ends at half that."""
    if not heights and "B1" in names:
        names = ("Sheer", "Strake", "Chine")
    rows = [["x", 0, 4, 8], heights, *([name, z, z, z] for name, z in zip(names, (1, 0.5, 0), strict=True)), widths]
    rows += [[name, y / 2, y, y / 2] for name, y in zip(names, (1, 0.75, 0.5), strict=True)]
    assert load(table(*filter(None, rows)), interpolation="straight").volume == pytest.approx(1.5 * 8 * 0.75)


def test_two_frames_at_one_x_are_a_step(load):
    frames = [(0, 3), (5, 3), (5, 2), (20, 2)]
    text = "4\n" + "".join(f"{x}\n3\n0 0 1\n2 0 1\n2 {top} 1\n" for x, top in frames)
    assert load(text, interpolation="straight").volume == pytest.approx(180, rel=1e-4)
    with pytest.raises(hk.HullkitError, match="3 of its 4 sections"):
        load(text[: text.rindex("20\n")])
