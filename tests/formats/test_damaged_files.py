"""Whatever a file holds, the answer is a hull or a refusal; and past the limits, a refusal."""

import gzip
import io
import random
import signal
import sys
import zipfile

import psutil
import pytest

import hullkit as hk
from hullkit.formats import limits
from tests import hulls
from tests.blocks import block, stl, without
from tests.formats import drawn
from tests.formats.samples import FILES, NAMED, ROWS, aligned, joined, workbook
from tests.oracles import open_edges

SAMPLES = {
    "grid.csv": hulls.CHINE_BOAT,
    "points.csv": hulls.TUNNEL,
    "named.csv": joined(zip(*(row[:8] for row in NAMED), strict=True)),
    "aligned.txt": aligned([row[:1] + row[6:] for row in ROWS[::2]]),
    "lines.csv": "Station,0,5,10\nHeights\nSheer,2-0-0,2-1-0,2-2-4\nKeel,0,0,0\n"
    "Half-breadths\nSheer,2-0-0,2-3-0,0-1-0\n",
    "buttocks.csv": "x,keel_z,B 0.5,B 1.5,deck_y,deck_z\n0,0,0.2,1,2,2\n9,0,0.1,0.6,2,2\n20,1,1.5,,1,2\n",
    "counted.dat": "0,3,a\n0,0\n2,0\n2,2\n9,3,b\n0,0\n2,1\n2,2\n",
    "shipx.mgf": "a\nb\nc\nd\n20\n1\n-10\n2\n0 2\n0 0\n2\n10\n3\n3 2\n3 0\n0 0\n",
    "ghs.gf": "t\n*\nH\n2\n0,3\n0,0\n5,0\n5,4\n30,3\n0,0\n5,0\n5,4\n"
    "**\nC\n0\n1\n0,0,0\nH\n***\nP\nW\n1\n1\n0,0,0\n1\nC\n****\n",
    "wamit.gdf": "box\n1 9.8\n1 1\n3\n"
    "0 0 -2 0 1 -2 5 1 -2 5 0 -2\n0 1 -2 0 1 0 5 1 0 5 1 -2\n5 0 -2 5 1 -2 5 1 0 5 0 0\n",
    "box.obj": "".join(f"v {x} {y} {z}\n" for x, y, z in block().reshape(-1, 3))
    + "".join(f"f {n} {n + 1} {n + 2}\n" for n in range(1, 37, 3)),
    "box.stl": stl(without(block(splits=1), 2, 6)),
    "book.xlsx": workbook([row[:1] + row[6:] for row in ROWS[::3]]),
    "box.fbm": drawn.freeship(),
    "box.ftm": drawn.freeship(text=True),
    "box.3dm": drawn.rhino(drawn.rhino_box),
    "mesh.3dm": drawn.rhino(lambda model: model.Objects.AddMesh(drawn.rhino_mesh())),
    "pieces.dxf": drawn.dxf(drawn.station_pieces),
    "frames.txt": "3\n" + "".join(f"{x}\n3\n0 0 1\n2 0.5 1\n2 2 0\n" for x in (0, 9, 20)),
    "pdstrip.out": "3 T 2\n" + "".join(f"{x} 3 0\n0 2 2\n0 0.5 2\n" for x in (0, 9, 20)),
    **{
        name: (FILES / name).read_bytes()
        for name in (
            "nemoh-box.dat",
            "section-curves.igs",
            "pairs-in-cells.csv",
            "one-offset-per-row.csv",
            "loftsman.csv",
            "coaming-and-skeg.csv",
            "surface-grid.xyz",
            "thick-walls.obj",
            "delftship-offsets.txt",
            "delftship-stations.txt",
            "foreign-headings.csv",
            "half-siding.obj",
            "no-parameter-range.igs",
            "skeg-run-in.obj",
            "smooth-mesh.dxf",
            "splined-polylines.dxf",
        )
    },
    "stated.tsv": "draft\tvolume (m3)\tLCB\n1\t400\t20\n2\t800\t20\n",
}
PIECES = [
    b"",
    b",",
    b";",
    b"\n",
    b"-",
    b".",
    b"0",
    b"1",
    b"9",
    b" ",
    b"x",
    b"\t",
    b'"',
    b"1e99",
    b"nan",
    b"1/2",
    b"\0",
    b"AP",
    b"*",
]


def damaged(data, chance):
    for _ in range(chance.choice([1, 1, 2, 5])):
        at, lines = chance.randrange(len(data) + 1), data.split(b"\n")
        one, other = chance.randrange(len(lines)), chance.randrange(len(lines))
        data = chance.choice(
            [data[:at] + chance.choice(PIECES) + data[at + chance.choice([0, 1, 1, 4]) :]] * 4
            + [data[:at] + chance.randbytes(1) + data[at + 1 :], data[:at]]
            + [b"\n".join(lines[:one] + lines[one + 1 :]), b"\n".join([*lines[:one], lines[other], *lines[one:]])]
        )
    return data


@pytest.fixture
def capped():
    """Five minutes and two more gigabytes, on Linux. Past either, the test fails and does not hang."""
    if sys.platform != "linux":
        yield
        return
    import resource

    def stop(*_):
        pytest.fail("a damaged file hung its reader")

    before, handler = resource.getrlimit(resource.RLIMIT_DATA), signal.signal(signal.SIGALRM, stop)
    resource.setrlimit(resource.RLIMIT_DATA, (psutil.Process().memory_info().data + 2_000_000_000, before[1]))
    signal.alarm(300)
    yield
    signal.alarm(0)
    signal.signal(signal.SIGALRM, handler)
    resource.setrlimit(resource.RLIMIT_DATA, before)


@pytest.mark.parametrize("seed", [1, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.usefixtures("capped")
def test_a_damaged_file_gives_a_sound_hull_or_a_refusal(saved, name, seed):
    chance, sample, trials = random.Random(name * seed), SAMPLES[name], 40 * seed
    trials //= 10 if name.endswith((".3dm", ".igs")) else 1  # each of these starts a process
    read = 0
    for _ in range(trials):
        path = saved(damaged(sample if isinstance(sample, bytes) else sample.encode(), chance), name)
        try:
            if name.startswith("stated"):
                hk.hull_findings(saved(stl(block()), "hull.stl"), against=path)
            else:
                hull = hk.load_hull(path, lpp=20, mesh="coarse")
                assert hull.volume > 0 and not open_edges(hull.mesh)
            read += 1
        except hk.HullkitError as error:
            assert name in str(error)
    assert read < trials


@pytest.mark.parametrize(
    "name",
    ["box.fbm", "box.ftm", "box.3dm", "pieces.dxf", "frames.txt", "pdstrip.out", "nemoh-box.dat", "section-curves.igs"],
)
def test_a_file_that_is_cut_short_is_refused(saved, name):
    sample = SAMPLES[name]
    for share in (0.5, 0.7, 0.9):
        with pytest.raises(hk.HullkitError, match=name):
            hk.load_hull(saved(sample[: int(share * len(sample))], name))


def packed(size):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "what"),
    [
        ("a.stl", lambda: bytes(80) + (6_000_000).to_bytes(4, "little"), "5,000,000 triangles"),
        ("a.ply", lambda: "ply\nformat ascii 1.0\nelement face 9000000\nend_header\n", "5,000,000 triangles"),
        ("a.gdf", lambda: "a\n1 9.8\n0 0\n9000000\n", "5,000,000 triangles"),
        ("a.csv", lambda: ("1," * 1500 + "\n") * 1500, "2,000,000 cells"),
        ("a.csv", lambda: hulls.table(["x", 0, 1], *([x, 1, 1] for x in range(2500))), "2,000 stations"),
        ("a.fbm", lambda: drawn.freeship(faces=drawn.HALF_BOX * 30), "100 faces"),
        ("a.dxf", lambda: drawn.dxf(lambda space: [space.add_line((n, 0), (n, 1)) for n in range(101)]), "100 curves"),
        (
            "a.3dm",
            lambda: drawn.rhino(lambda model: [model.Objects.AddPoint(n, 0, 0) for n in range(101)]),
            "100 curves",
        ),
        ("a.stl.gz", lambda: gzip.compress(bytes(1_000_000)) * 30, "bytes, unpacked"),
        ("a.xlsx", lambda: packed(30_000_000), "bytes, unpacked"),
    ],
)
def test_a_file_past_a_limit_is_refused(saved, monkeypatch, name, content, what):
    for limit, value in (("BYTES", 20_000_000), ("CURVES", 100), ("CONTROL_FACES", 100)):
        monkeypatch.setattr(limits, limit, value)
    with pytest.raises(hk.HullkitError, match=f"limit of .*{what}"):
        hk.load_hull(saved(content(), name))
