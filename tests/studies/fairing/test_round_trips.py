"""CAD files hold a net's own points, and give them back."""

import tomllib

import cadquery as cq
import numpy as np
import pytest
import rhino3dm
from OCP.BRepAdaptor import BRepAdaptor_Surface

import hullkit as hk
from tests.nets import BOAT, net, net_file, round_bilge

NETS = {
    "smooth": {"points": round_bilge(rake=0.3).round(3).tolist(), "camber": 0.15},
    "knuckled": {"points": round_bilge(0.6).round(3).tolist(), "knuckles": [5], "knuckle_columns": [4]},
    "chine": BOAT | {"lpp": 11, "draft": 0.8},
    "uneven": {"points": round_bilge().round(3).tolist(), "knots_along": [0.125, 0.25, 0.625, 0.75]},
    "crowned": {"points": round_bilge(rake=0.2).round(3).tolist(), "transom_crown": 0.4},
}
APPENDAGES = [
    {"name": "Rudder", "kind": "rudder", "root": [2.0, 0.0, 1.5], "span": 1.4, "chords": [1.0, 0.8]},
    {"name": "Screw", "kind": "propeller", "at": [3.0, 0.0, 0.1], "diameter": 1.2},
    {"name": "Nozzle", "kind": "nozzle", "at": [3.0, 0.0, 0.1], "diameter": 1.2},
    {"name": "Bilge keels", "kind": "bilge keel", "x": [11.0, 20.0], "height": 0.25},
]


def back(path):
    hk.faired_hull(path, path.with_name("back.toml"), lpp=31.0)
    return tomllib.loads(path.with_name("back.toml").read_text(encoding="utf-8"))["hull"]


@pytest.mark.parametrize("suffix", [".3dm", ".step", ".iges"])
@pytest.mark.parametrize("name", NETS)
@pytest.mark.sampled("smooth-.3dm", "knuckled-.step", "chine-.iges", "crowned-.3dm")
def test_a_net_comes_back_from_cad_with_no_fitting(tmp_path, name, suffix):
    keys = back(hk.export(net(**NETS[name]), tmp_path / f"net{suffix}"))
    assert set(keys) - {"form"} == set(NETS[name]) - {"lpp", "draft"}
    for key in set(keys) - {"form"}:
        assert np.array(keys[key]) == pytest.approx(np.array(NETS[name][key]), abs=1e-3 if key == "points" else 4e-3)


@pytest.mark.parametrize("alone", [False, True])
def test_a_point_that_is_moved_in_rhino_is_moved_in_the_net(saved, tmp_path, alone):
    file = saved(net_file(round_bilge(), top={"appendages": APPENDAGES[:1]}), "boat.toml")
    model, changed = rhino3dm.File3dm.Read(str(hk.export(hk.load_hull(file), tmp_path / "net.3dm"))), rhino3dm.File3dm()
    changed.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
    for layer in model.Layers:
        changed.Layers.Add(layer)
    shell, *others = model.Objects
    surface, points = shell.Geometry, round_bilge()
    points[4, 3] += 0.3, 0.2, -0.1
    surface.Points[4, 3] = rhino3dm.Point4d(*points[4, 3], 1.0)
    changed.Objects.AddSurface(surface, shell.Attributes)
    for each in () if alone else others:
        changed.Objects.Add(each.Geometry, each.Attributes)
    changed.Write(str(tmp_path / "moved.3dm"), 6)
    assert np.array(back(tmp_path / "moved.3dm")["points"]) == pytest.approx(points, abs=1e-5)


def poles(path):
    faces = [face for face in cq.importers.importStep(str(path)).faces().vals() if face.geomType() == "BSPLINE"]
    return [
        (spline.NbUPoles(), spline.NbVPoles())
        for spline in (BRepAdaptor_Surface(face.wrapped).BSpline() for face in faces)
    ]


def test_cad_files_hold_only_the_nets_points_and_a_plane_transom(tmp_path):
    hull = net(**NETS["smooth"])
    assert sorted(poles(hk.export(hull, tmp_path / "net.step"))) == [(8, 3), (8, 3), (8, 7), (8, 7)]
    model = rhino3dm.File3dm.Read(str(hk.export(hull, tmp_path / "net.3dm")))
    *surfaces, transom = (each.Geometry for each in model.Objects)
    assert [(each.Points.CountU, each.Points.CountV) for each in surfaces] == [(8, 7), (8, 7), (8, 3), (8, 3)]
    assert transom.IsValid and transom.Faces[0].IsPlanar()


def sampled(surface):
    u, v = (np.linspace(surface.Domain(axis).T0, surface.Domain(axis).T1, 33) for axis in (0, 1))
    return [(point.X, point.Y, point.Z) for point in (surface.PointAt(a, b) for a in u for b in v)]


def test_appendages_are_light_surfaces(saved, tmp_path):
    hull = hk.load_hull(saved(net_file(round_bilge(), top={"appendages": APPENDAGES}), "boat.toml"))
    notes = []
    step = hk.export(hull, tmp_path / "boat.step", on_note=notes.append)
    assert not notes and max(map(max, poles(step))) < 30
    model = rhino3dm.File3dm.Read(str(hk.export(hull, tmp_path / "boat.3dm")))
    for body in hull.added:
        faces = [each.Geometry for each in model.Objects if each.Attributes.Name == body.name]
        corners = np.concatenate([sampled(face) for face in faces if isinstance(face, rhino3dm.Surface)])
        assert all(face.IsValid for face in faces) and len(faces) < 70
        assert np.array([corners.min(axis=0), corners.max(axis=0)]) == pytest.approx(body.mesh.bounds, abs=0.02)


def test_a_mesh_goes_to_cad_as_a_fitted_net(tmp_path):
    hull, notes = hk.load_hull(hk.export(net(round_bilge()), tmp_path / "hull.stl")), []
    step = hk.export(hull, tmp_path / "hull.step", on_note=notes.append)
    assert "a fitted net" in notes[0] and max(columns * rows for columns, rows in poles(step)) <= 160
    assert cq.importers.importStep(str(step)).val().Volume(1e-9) / 1e9 == pytest.approx(hull.volume, rel=1e-3)
