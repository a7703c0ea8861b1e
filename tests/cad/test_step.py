import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check

import hullkit as hk
from tests import hulls


def read_back(hull, folder):
    """The hull's STEP file as another program would see it, once it is known to be one sound solid."""
    shape = cq.importers.importStep(str(hk.export(hull, folder / "hull.step"))).val()
    assert len(shape.Solids()) == 1
    assert shape.isValid()
    assert max(BRep_Tool.Tolerance_s(vertex.wrapped) for vertex in shape.Vertices()) < 0.01  # import heals silently
    assert shape.Volume(1e-9) / 1e9 == pytest.approx(hull.volume, rel=1e-3)
    box = shape.BoundingBox()
    assert np.array([[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]]) == pytest.approx(
        1000 * hull.bounds, abs=2
    )
    return shape


@pytest.mark.parametrize("shape", hulls.SHAPES)
@pytest.mark.parametrize("camber", [0, 0.1])
@pytest.mark.sampled("tug", "dredger", "full ship")
def test_a_smooth_hull_reads_back_as_one_solid_that_does_not_cross_itself(load, tmp_path, shape, camber):
    solid = read_back(load(hulls.SHAPES[shape], camber=camber), tmp_path)
    assert len(solid.Faces()) <= 60
    assert BRepAlgoAPI_Check(solid.wrapped).IsValid()


@pytest.mark.parametrize("shape", hulls.SHAPES)
@pytest.mark.sampled("tug", "dredger", "full ship")
def test_a_straight_hull_reads_back_as_one_solid(load, tmp_path, shape):
    assert read_back(load(hulls.SHAPES[shape], interpolation="straight"), tmp_path).Shells()


def test_a_box_has_six_plane_faces(load, tmp_path):
    assert [face.geomType() for face in read_back(load(hulls.box()), tmp_path).Faces()] == ["PLANE"] * 6


def test_the_file_is_in_millimetres_whatever_another_library_set(load, tmp_path):
    cq.Workplane().box(1, 1, 1).val().exportStep(str(tmp_path / "other.step"), unit="M", outputUnit="INCH")
    text = hk.export(load(hulls.box(40, 10, 6), name="Étoile"), tmp_path / "hull.step").read_text()
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    assert "(4.E+04,5.E+03,6.E+03)" in text
    assert r"PRODUCT('\X2\00C9\X0\toile'" in text


@pytest.mark.parametrize("keys", hulls.FORMS.values(), ids=hulls.FORMS)
@pytest.mark.sampled("frigate", "planing", "barge with wells", "chine catamaran")
def test_a_form_reads_back_as_one_solid_that_does_not_cross_itself(tmp_path, keys):
    assert BRepAlgoAPI_Check(read_back(hk.make_hull(**keys), tmp_path).wrapped).IsValid()


@pytest.mark.parametrize("keys", list(hulls.sensible_monohulls(12)), ids=[f"seed {n}" for n in range(12)])
@pytest.mark.sampled("seed 0", "seed 4", "seed 8")
def test_a_random_monohull_reads_back_as_one_solid(tmp_path, keys):
    assert len(read_back(hk.make_hull(**keys), tmp_path).Faces()) <= 60


@pytest.mark.parametrize("example", ["tug", "patrol-catamaran"])
@pytest.mark.compared("The mesh", "Faired examples: volume of the STEP solid (m³)")
def test_a_faired_example_reads_back_as_one_solid(tmp_path, example):
    assert (
        len(read_back(hk.load_hull(hulls.ROOT / "tests" / "data" / "format-1" / f"{example}.toml"), tmp_path).Faces())
        <= 60
    )


def test_two_free_demihulls_are_two_solids(tmp_path):
    hull = hk.make_hull("barge", lpp=20, beam=2, depth=3, catamaran={"spacing": 7})
    solids = cq.importers.importStep(str(hk.export(hull, tmp_path / "pair.step"))).val().Solids()
    assert [solid.Volume() / 1e9 for solid in solids] == pytest.approx([120, 120])
