"""Small files of other programs' formats, made from their descriptions."""

import io
import struct
import tempfile
from pathlib import Path

import ezdxf
import numpy as np
import rhino3dm

CORNERS = [(x, y, z) for x in (0, 20) for y in (0, 2) for z in (0, 2)]
HALF_BOX = [(0, 1, 3, 2), (4, 6, 7, 5), (2, 3, 7, 6), (0, 2, 6, 4)]  # its ends, side and bottom


def wigley(x, z):
    """20 x 4 m, with a draft of 1.5 m."""
    return 2 * (1 - (x / 10 - 1) ** 2) * (1 - np.minimum(np.asarray(z) / 1.5 - 1, 0) ** 2)


WIGLEY_1_TO_19 = 4 * 1.5 * 2 / 3 * 18 * (1 - 0.27)


def freeship(points=CORNERS, faces=HALF_BOX, *, version=21, sharp=True, feet=False, layers=None, text=False):
    """`layers` gives each face's name, whether it is symmetric, and whether it counts in hydrostatics."""
    layers = layers or [("Hull", 1, 1)] * len(faces)
    kinds = list(dict.fromkeys(layers))
    edges = {tuple(sorted(pair)) for face in faces for pair in zip(face, (*face[1:], face[0]), strict=True)}
    fields = [2, 1, *[True] * 10, 1.0, True, 1.0, *[False] * (6 * (version >= 17) + (version >= 20))]
    fields += ["Box", "", 20.0, 4.0, 1.0, True, 1.025, 1.0, True, 255, int(feet), True, 10.0, False, "", "", 1, False]
    fields += [True] * (version >= 18)
    fields += [0.0, 1.0, 0.1, 0.0, 0, 0.0, 1.0, 0.1, True, 2, 0.0, 10.0, 1, 0.0, True, 1.0] * (version >= 20)
    fields += [*[False] * ((version >= 37) + (version >= 39)), len(kinds)]
    for name, symmetric, buoyant in kinds:
        fields += [name, 0, 255, True, bool(symmetric), False, True, bool(buoyant), 0.0, 0.0, True]
        fields += [255] * (version >= 21)
    fields += [0, len(points), *(each for point in points for each in (tuple(point), 3 * sharp, False, False))]
    fields += [len(edges), *(each for edge in sorted(edges) for each in (*edge, sharp, False)), 0, len(faces)]
    for face, layer in zip(faces, layers, strict=True):
        fields += [len(face), *face, kinds.index(layer), False]
    if text:
        release = {16: "2.1", 21: "2.6", 39: "3.32+"}[version]
        words = {bool: lambda flag: str(int(flag)), tuple: lambda point: " ".join(map(str, point))}
        return "\r\n".join(["FREE!ship", release, *(words.get(type(each), str)(each) for each in fields), ""]).encode()
    packed = {
        str: lambda own: struct.pack("<i", len(own)) + own.encode(),
        tuple: lambda own: struct.pack("<3f", *own),
        **{kind: struct.Struct(code).pack for kind, code in ((int, "<i"), (float, "<f"), (bool, "B"))},
    }
    return packed[str]("FREE!ship") + bytes([version]) + b"".join(packed[type(each)](each) for each in fields)


def dxf(draw, units=6):
    document, text = ezdxf.new("R2000", units=units), io.StringIO()
    draw(document.modelspace())
    document.write(text)
    return text.getvalue().encode()


def station_pieces(space, scale=1.0):
    """One side, as splines up to the waterline and lines above it, among other curves."""
    for x in range(1, 20, 2):
        y = float(wigley(x, 1.5))
        turn, top = scale * np.array([x, y, 1.5]), scale * np.array([x, y, 2])
        space.add_line(top, turn, dxfattribs={"layer": "Stations"})
        controls = [scale * np.array([x, 0, 0]), scale * np.array([x, y, 0.75]), turn]
        space.add_open_spline(controls, degree=2, dxfattribs={"layer": "Stations"})
    space.add_polyline3d(
        [scale * np.array([x, wigley(x, 1), 1]) for x in range(21)], dxfattribs={"layer": "Waterlines"}
    )


def rhino(fill, unit=rhino3dm.UnitSystem.Meters):
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = unit
    model.Layers.AddLayer("Hull", (0, 0, 0, 255))
    fill(model)
    with tempfile.TemporaryDirectory() as folder:
        model.Write(str(path := Path(folder, "a.3dm")), 6)
        return path.read_bytes()


def rhino_mesh(scale=1.0):
    mesh = rhino3dm.Mesh()
    for corner in CORNERS:
        mesh.Vertices.Add(*(scale * value for value in corner))
    for face in HALF_BOX:
        mesh.Faces.AddFace(*face)
    return mesh


def rhino_box(model):
    model.Objects.AddBrep(rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, -2, 0, 20, 2, 2)))
