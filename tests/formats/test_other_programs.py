"""FREE!ship, Rhino, DXF, Nemoh and PDStrip files of shapes whose volumes are known."""

import math

import numpy as np
import pytest
import rhino3dm
import trimesh

import hullkit as hk
from hullkit.geometry.surfaces.subdivision import Net
from tests.formats import drawn
from tests.formats.drawn import CORNERS, HALF_BOX, WIGLEY_1_TO_19
from tests.hulls import TUG


def volume(path, draft, **keys):
    return hk.hydrostatic_table(hk.load_hull(path, mesh="coarse", **keys), draft).volume[0]


@pytest.mark.parametrize(
    ("version", "text"), [(16, False), (17, False), (19, False), (20, False), (39, False), (21, True), (39, True)]
)
def test_a_creased_freeship_net_is_its_own_box(saved, version, text):
    path = saved(drawn.freeship(version=version, text=text, feet=True), "box.ftm" if text else "box.fbm")
    assert volume(path, 0.3048) == pytest.approx(80 * 0.3048**3)


def test_a_freeship_layer_is_mirrored_and_counted_only_if_it_says_so(saved):
    pod = [(2 + x / 20, 3 + y / 2, z / 2) for x, y, z in CORNERS]
    cube = [tuple(8 + at for at in face) for face in (*HALF_BOX, (0, 4, 5, 1), (1, 5, 7, 3))]
    for layer, expected in ((("Pod", 0, 1), 121), (("Pod", 1, 1), 122), (("Pod", 1, 0), 120)):
        path = saved(drawn.freeship(CORNERS + pod, HALF_BOX + cube, layers=[("Hull", 1, 1)] * 4 + [layer] * 6), "a.fbm")
        assert volume(path, 1.5) == pytest.approx(expected)
    assert "left out: Pod" in hk.load_hull(path).notes[0]
    assert volume(path, 1.5, layers=["hull", "pod"]) == pytest.approx(122)


def test_a_smooth_cube_comes_to_catmull_and_clarks_limit():
    """A corner of valence n goes to (n² P + 4 Σ edge neighbours + Σ face neighbours) / (n (n + 5)): here, to a half."""
    cube = np.array(CORNERS) / [10, 1, 1] - 1
    faces = np.column_stack([[*HALF_BOX, (0, 4, 5, 1), (1, 5, 7, 3)], np.zeros(6, dtype=int)])
    net = Net(cube, np.zeros(8, dtype=bool), np.empty((0, 2), dtype=int), [faces])
    for _ in range(5):
        net = net.divided()
    assert net.points[:8] == pytest.approx(cube / 2, abs=1e-3)


def test_a_smooth_octahedron_takes_loops_step():
    """Valence 4 has β = 31/256, and an edge's new point is 3/8 of its ends and 1/8 of the two beside it."""
    points = np.vstack([np.eye(3), -np.eye(3)])
    faces = np.array([(a, b, c, 0) for a in (0, 3) for b in (1, 4) for c in (2, 5)])
    net = Net(points, np.zeros(6, dtype=bool), np.empty((0, 2), dtype=int), [faces]).divided()
    assert net.points[:6] == pytest.approx(points * (1 - 4 * 31 / 256))
    assert np.abs(net.points[6:]).sum(axis=1) == pytest.approx(0.75)


def test_a_rhino_mesh_in_millimetres_is_found_among_other_things(saved):
    def fill(model):
        model.Objects.AddMesh(drawn.rhino_mesh(1000))
        model.Objects.AddPoint(0, 0, 9000)
        model.Objects.AddLine(rhino3dm.Point3d(0, 0, 0), rhino3dm.Point3d(9e4, 0, 0))

    hull = hk.load_hull(saved(drawn.rhino(fill, rhino3dm.UnitSystem.Millimeters), "a.3dm"))
    assert hull.volume == pytest.approx(160) and "point or annotation: 1, curve: 1" in hull.notes[0]


def test_rhino_surfaces_are_trimmed_by_their_edges(saved):
    def fill(model):
        circle = rhino3dm.Circle(rhino3dm.Point3d(0, 0, 0), 2)
        model.Objects.AddBrep(rhino3dm.Cylinder(circle, 3).ToBrep(True, True))

    assert hk.load_hull(saved(drawn.rhino(fill), "a.3dm")).volume == pytest.approx(12 * math.pi, rel=1e-3)


def test_rhino_blocks_are_opened_and_layers_are_chosen(saved):
    def fill(model):
        drawn.rhino_box(model)
        pod = rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, 0, 0, 1, 1, 1))
        index = model.InstanceDefinitions.Add(
            "Pod", "", "", "", rhino3dm.Point3d(0, 0, 0), (pod,), (rhino3dm.ObjectAttributes(),)
        )
        attributes = rhino3dm.ObjectAttributes()
        attributes.LayerIndex = model.Layers.AddLayer("Pods", (0, 0, 0, 255))
        moved = rhino3dm.Transform.Translation(rhino3dm.Vector3d(22, -0.5, 0))
        model.Objects.AddInstanceObject(
            rhino3dm.InstanceReference(model.InstanceDefinitions[index].Id, moved), attributes
        )

    path = saved(drawn.rhino(fill), "a.3dm")
    assert (hk.load_hull(path).volume, hk.load_hull(path, layers=["Hull"]).volume) == pytest.approx((161, 160))
    with pytest.raises(hk.HullkitError, match=r"no layer 'Pod'\. Was 'Pods' meant"):
        hk.load_hull(path, layers=["Pod"])


def test_rhino_station_curves_are_lofted(saved):
    def fill(model):
        for x in range(1, 20, 2):
            y = float(drawn.wigley(x, 1.5))
            controls = [rhino3dm.Point3d(*each) for each in ((x, 0, 0), (x, -y, 0.75), (x, -y, 1.5))]
            model.Objects.AddCurve(rhino3dm.Curve.CreateControlPointCurve(controls, 2))

    assert volume(saved(drawn.rhino(fill), "a.3dm"), 1.5) == pytest.approx(WIGLEY_1_TO_19, rel=3e-3)


def test_dxf_stations_in_pieces_are_joined(saved):
    path = saved(drawn.dxf(lambda space: drawn.station_pieces(space, 1000), units=0), "a.dxf")
    with pytest.raises(hk.HullkitError, match='units = "mm"'):
        hk.load_hull(path)
    assert volume(path, 1.5, units="mm") == pytest.approx(WIGLEY_1_TO_19, rel=3e-3)
    assert "stops at its end stations, 1 and 19" in hk.load_hull(path, units="mm").notes[0]


def test_dxf_faces_and_meshes_are_a_surface(saved):
    def faces(space):
        for face in HALF_BOX:
            space.add_3dface([CORNERS[at] for at in face])

    def mesh(space):
        space.add_polyface().append_faces([[CORNERS[at] for at in face] for face in HALF_BOX])

    assert [volume(saved(drawn.dxf(each), "a.dxf"), 1.5) for each in (faces, mesh)] == pytest.approx([120, 120])


def test_step_curves_are_lofted(tmp_path):
    import cadquery as cq

    arcs = [cq.Edge.makeThreePointArc((x, -2e3, 2e3), (x, 0, 0), (x, 2e3, 2e3)) for x in (0, 5e3, 1e4)]
    cq.Compound.makeCompound(arcs).exportStep(str(tmp_path / "a.step"))
    assert hk.load_hull(tmp_path / "a.step").volume == pytest.approx(20 * math.pi, rel=1e-3)


def test_a_flat_drawing_is_refused_as_one(tmp_path, tug):
    notes = []
    with pytest.raises(hk.HullkitError, match="lie in one plane, as a drawing's do"):
        hk.load_hull(hk.export(tug, tmp_path / "lines.dxf", on_note=notes.append))
    assert "does not read back" in notes[0]


@pytest.mark.parametrize("name", ["a.mar", "a.dat", "geomet.out", "a.gdf"])
def test_the_wetted_hull_reads_back(tmp_path, name):
    hull = hk.make_hull("wigley", lpp=20, beam=4, draft=1.5, depth=2)
    again = hk.load_hull(hk.export(hull, tmp_path / name))
    assert again.volume == pytest.approx(160 / 3, rel=4e-3) and any("no freeboard" in note for note in again.notes)


def test_capytaine_reads_a_nemoh_file_to_the_same_volume(tmp_path, tug):
    import capytaine

    mesh = capytaine.load_mesh(str(hk.export(tug, tmp_path / "tug.mar")), file_format="nemoh")
    assert mesh.volume == pytest.approx(hk.hydrostatic_table(tug, 3.2).volume[0], rel=3e-3)


def test_a_rhino_file_and_a_wireframe_read_back(tmp_path):
    hull = hk.make_hull("ship", type="container", lpp=150, beam=24, draft=8.5, depth=13, mesh="coarse")
    notes = []
    wires = hk.load_hull(hk.export(hull, tmp_path / "a.dxf", wireframe=True, on_note=notes.append), mesh="coarse")
    assert hk.hydrostatic_table(wires, 8.5).volume == pytest.approx(hk.hydrostatic_table(hull, 8.5).volume, rel=0.02)
    assert "stops at its end stations" in notes[0]
    barge = hk.make_hull("barge", lpp=40, beam=10, depth=4, catamaran={"spacing": 14, "wet_deck": 3})
    for own in (hk.load_hull(TUG, mesh="coarse"), barge):
        again = hk.load_hull(hk.export(own, tmp_path / "a.3dm"), mesh="coarse")
        assert again.volume == pytest.approx(own.volume, rel=2e-3)


@pytest.mark.parametrize("turn", range(4))
@pytest.mark.parametrize("suffix", [".obj", ".ply"])
def test_a_warped_face_holds_one_volume_from_any_corner(saved, suffix, turn):
    """One corner of the bottom is 0.4 m low, which adds a quarter of that over 40 m²."""
    points = [(x, y, z - 0.4 * (at == 0)) for at, (x, y, z) in enumerate(CORNERS)]
    faces = [np.roll(face, turn).tolist() for face in (*HALF_BOX, (0, 4, 5, 1), (1, 5, 7, 3))]
    if suffix == ".obj":
        lines = [f"v {x} {y} {z}" for x, y, z in points] + [
            f"f {' '.join(f'{at + 1}//1' for at in own)}" for own in faces
        ]
    else:
        lines = ["ply", "format ascii 1.0", "element vertex 8", *(f"property float {axis}" for axis in "xyz")]
        lines += ["element face 6", "property list uchar int vertex_indices", "end_header"]
        lines += [" ".join(map(str, each)) for each in (*points, *([4, *own] for own in faces))]
    assert hk.load_hull(saved("\n".join(lines) + "\n", f"a{suffix}"), half=False).volume == pytest.approx(84)


def test_a_hollow_is_buoyant_only_if_the_sea_cannot_reach_it():
    def box(low, high):
        return trimesh.creation.box(bounds=[low, high])

    hull = box((0, -3, 0), (20, 3, 3))
    well, cockpit = (hull.difference(box((5, -2, floor), (15, 2, 4))) for floor in (-1, 2))
    notched = hull.difference(box((1, -2, 0.5), (19, 2, 4))).difference(box((9, 0, 2), (10, 4, 4)))
    assert hk.load_hull(well).volume == pytest.approx(240) and not hk.load_hull(well).repairs
    assert hk.load_hull(cockpit).volume == pytest.approx(320) and "counted as sea" in hk.load_hull(cockpit).notes[0]
    assert hk.load_hull(cockpit, draft=2.5).volume == pytest.approx(360)
    table = hk.hydrostatic_table(hk.load_hull(notched), [1.9, 2.5])
    assert table.waterplane_area == pytest.approx([120, 47]) and table.wetted_area[0] == pytest.approx(120 + 52 * 1.9)


def test_a_boat_with_thick_round_walls_floats_as_its_outside():
    outside = trimesh.creation.icosphere(3).apply_scale([5, 2, 1.5]).slice_plane((0, 0, 0), (0, 0, -1), cap=True)
    boat = outside.difference(trimesh.creation.icosphere(3).apply_scale([4.7, 1.7, 1.2]))
    ours, theirs = (hk.hydrostatic_table(hk.load_hull(each), -0.5) for each in (boat, outside))
    assert (ours.volume, ours.wetted_area) == (pytest.approx(theirs.volume), pytest.approx(theirs.wetted_area))


@pytest.mark.parametrize(
    ("name", "words"), [("a.msd", "Maxsurf.*IGES"), ("a.SLDPRT", "SolidWorks.*STEP"), ("a.wrl", "STL")]
)
def test_another_programs_file_is_named_with_the_export_to_use(saved, name, words):
    with pytest.raises(hk.HullkitError, match=words):
        hk.load_hull(saved(b"\0\1", name))
    with pytest.raises(hk.HullkitError, match="DELFTship project"):
        hk.load_hull(saved(b"\t\0\0\0DELFTship\x30", "a.fbm"))
