"""One hull with a closed form, written as each format has it.

Her half-breadth is 4 f(x) g(z). f is 0.8 at the transom, 1 amidships and 0 at the stem, and g rises from 0.4 at her
flat of bottom to 1 at the deck.
"""

import numpy as np
import trimesh

from tests.formats import drawn

SHIP = LENGTH, BREADTH, DEPTH = 30.0, 8.0, 4.0
STATIONS, WATERLINES = np.linspace(0, LENGTH, 21), np.linspace(0, DEPTH, 9)
PRISM_VOLUME = 24


def half_breadth(x, z):
    along = np.where(x < 15, 1 - 0.2 * (x / 15 - 1) ** 2, 1 - (x / 15 - 1) ** 2)
    return 4 * along * (1 - 0.6 * (1 - z / 4) ** 2)


def volume_at(draft):
    return 8 * 15 * (2 - 1.2 / 3) * (draft - 0.8 * (1 - (1 - draft / 4) ** 3))


SHIP_VOLUME, VOLUME_AT = volume_at(4), {2: volume_at(2)}


def side(x, z):
    x, z = np.meshgrid(x, z, indexing="ij")
    return np.stack([x, half_breadth(x, z), z], axis=-1)


def quads(grid):
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)


def across(edge, inner=0.0):
    """From an edge straight to the centreplane, or to within `inner` of it."""
    return np.stack([np.column_stack([edge[:, 0], np.minimum(inner, edge[:, 1]), edge[:, 2]]), edge], axis=1)


def both_sides(half):
    return np.concatenate([half, half[:, ::-1] * [1, -1, 1]])


def half_quads(*, deck=True, siding=0.0):
    shell = side(np.linspace(0, LENGTH, 41), np.linspace(0, DEPTH, 17))
    parts = [quads(shell), quads(across(shell[:, 0], siding)), quads(across(shell[0], siding))[:, ::-1]]
    return np.concatenate([*parts, quads(across(shell[:, -1], siding))[:, ::-1]] if deck else parts)


def ship_quads(*, deck=True):
    return both_sides(half_quads(deck=deck))


def seamed(aft, fore, *, half):
    """With a seam along the edge of her bottom, from 3 to 27 m, whose lips are meshed unlike each other."""
    shell = side(np.linspace(0, LENGTH, 41), np.linspace(0, DEPTH, 17))
    x = np.union1d(shell[:, 0, 0], np.linspace(3.1, 26.9, 173))
    edge = np.column_stack([x, np.interp(x, shell[:, 0, 0], shell[:, 0, 1]), 0 * x])
    edge[:, 1] -= np.where((x > 3) & (x < 27), np.interp(x, [3, 27], [aft, fore]), 0)
    faces = np.concatenate([quads(shell), quads(across(edge)), quads(across(shell[0]))[:, ::-1]])
    return faces if half else both_sides(faces)


def text(rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def grid_rows(units=(1, 1, 1)):
    """`units` multiply the stations, the half-breadths and the waterlines."""
    x, y, z = units
    head = ["x", *(f"{z * level:.2f}" for level in WATERLINES)]
    return [head, *([x * float(at), *(y * half_breadth(at, WATERLINES)).round(4).tolist()] for at in STATIONS)]


def sections():
    return [
        np.vstack([[x, 0, 0], line]) if line[0, 1] else line
        for x, line in zip(STATIONS, side(STATIONS, WATERLINES), strict=True)
    ]


def point_rows(units=(1, 1, 1)):
    rows = [
        [*(point * units).round(4).tolist(), int(point[2] == 0 < point[1])] for line in sections() for point in line
    ]
    return [["x", "y", "z", "knuckle"], *rows]


def delftship_offsets():
    stations = [[x, *half_breadth(x, WATERLINES[:-1]), DEPTH, half_breadth(x, DEPTH), 0] for x in STATIONS[:-1]]
    head = f"8 // Waterlines\n20 // Stations\n1\n1\n1\n1\n0\n{LENGTH}\n{BREADTH}\n2.0\n"
    rows = [WATERLINES[:-1], np.zeros(8), *stations, np.full(8, LENGTH)]
    return head + text(([f"{value:.4f}" for value in row] for row in rows), "  ")


def delftship_stations():
    return "".join(
        f"Station :{line[0, 0]:.3f}\nNumber of segments :1\n Segment 1\n"
        + "".join(f" {y:.4f} {z:.4f}{' (knuckle)' if z == 0 < y else ''}\n" for _, y, z in line[::-1])
        + "-----\n\n"
        for line in sections()
    )


def obj(faces):
    corners = "".join(f"v {x:.9g} {y:.9g} {z:.9g}\n" for x, y, z in faces.reshape(-1, 3).tolist())
    return corners + "".join(f"f {n} {n + 1} {n + 2} {n + 3}\n" for n in range(1, 4 * len(faces), 4))


def by_trimesh(faces, kind):
    triangles = np.concatenate([faces[:, :3], faces[:, [0, 2, 3]]]).reshape(-1, 3)
    return trimesh.Trimesh(triangles, np.arange(len(triangles)).reshape(-1, 3), process=False).export(file_type=kind)


def faces_dxf(faces):
    return drawn.dxf(lambda space: [space.add_3dface(face.tolist()) for face in faces], units=0)


def curves_dxf(curves):
    return drawn.dxf(lambda space: [space.add_polyline3d(curve.tolist()) for curve in curves], units=0)


def rhino_mesh(faces):
    def fill(model):
        mesh = drawn.rhino3dm.Mesh()
        for corner in faces.reshape(-1, 3).tolist():
            mesh.Vertices.Add(*corner)
        for first in range(0, 4 * len(faces), 4):
            mesh.Faces.AddFace(*range(first, first + 4))
        model.Objects.AddMesh(mesh)

    return drawn.rhino(fill, getattr(drawn.rhino3dm.UnitSystem, "None"))


def wamit(faces):
    return f"ship\n1 9.80665\n0 0\n{len(faces)}\n" + text(faces.reshape(-1, 3).round(7).tolist(), " ")


MESHES = {
    ".obj": obj,
    ".stl": lambda faces: by_trimesh(faces, "stl"),
    ".ply": lambda faces: by_trimesh(faces, "ply"),
    ".glb": lambda faces: by_trimesh(faces, "glb"),
    ".dxf": faces_dxf,
    ".3dm": rhino_mesh,
    ".gdf": wamit,
}
