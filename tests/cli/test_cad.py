"""CAD models become one conductor where their parts touch, and stay apart where they do not."""
import json
import math
import re

import gmsh
import pytest
from pytest import approx

from modelling import fresh_gmsh, info, save, shape_of  # noqa: F401
from program import run

occ = gmsh.model.occ


def loosen(solid, shift=0.0):
    """Replaces a solid by copies of its faces, and moves the first of them."""
    occ.synchronize()
    faces = [occ.copy([(2, abs(tag))]) for _, tag in gmsh.model.getBoundary([(3, solid)])]
    occ.translate(faces[0], shift, shift, shift)
    occ.remove([(3, solid)], recursive=True)


@pytest.mark.parametrize("name, unit", [("a.step", 1e-3), ("a.brep", 1)])
@pytest.mark.parametrize("loose", [False, True])
def test_solids_that_overlap_become_one_skin(tmp_path, name, unit, loose):
    for solid in occ.addBox(0, 0, 0, 2, 2, 2), occ.addBox(1, 1, 1, 2, 2, 2), occ.addBox(5, 0, 0, 1, 1, 1):
        if loose:
            loosen(solid)
    found = info(save(tmp_path / name))
    assert shape_of(found) == (2, 0, 0)
    assert found["area_m2"] == approx((42 + 6) * unit**2)
    assert "Joined 3 parts that touch or overlap into 2. Dropped 6 faces" in found["repairs"][0]
    assert ("Sewed 18 loose faces into 3 parts" in found["repairs"][0]) == loose
    assert not found["warnings"]


@pytest.mark.parametrize("box, area", [((2, 0, 0, 2, 2, 2), 40), ((2, 0.5, 0.5, 1, 1, 1), 28),
                                       ((0, 0, 0, 2, 2, 2), 24)])
def test_solids_that_touch_or_coincide_have_no_wall(tmp_path, box, area):
    occ.addBox(0, 0, 0, 2, 2, 2)
    occ.addBox(*box)
    found = info(save(tmp_path / "a.step"))
    assert shape_of(found) == (1, 0, 0)
    assert found["area_m2"] == approx(area * 1e-6)


@pytest.mark.parametrize("root", [1, 0.5])
@pytest.mark.parametrize("loose", [False, True])
def test_a_fin_shares_its_edge_with_the_body(tmp_path, root, loose):
    body = occ.addCylinder(0, -1, 0, 0, 3, 0, 1)
    if loose:
        loosen(body)
    occ.addRectangle(root, 0, 0, 2 - root, 1)
    found = info(save(tmp_path / "a.step"))
    assert found["bodies"] == 1 and found["junction_edges"] > 0 and not found["warnings"]
    assert found["area_m2"] == approx((8 * math.pi + 1) * 1e-6, rel=0.008)


def test_sheets_that_cross_or_meet_are_joined(tmp_path):
    occ.addRectangle(-1, -1, 0, 2, 2)
    occ.rotate([(2, occ.addRectangle(-0.5, -0.5, 0, 1, 1))], 0, 0, 0, 1, 0, 0, 1)
    occ.addRectangle(1, -0.3, 0, 1, 1)
    found = info(save(tmp_path / "a.brep"))
    assert found["bodies"] == 1 and found["junction_edges"] > 0 and not found["warnings"]
    assert found["area_m2"] == approx(6)


@pytest.mark.parametrize("gap", [0, 5e-6, 5e-5])
def test_loose_faces_with_poles_and_gaps_are_sewn(tmp_path, gap):
    parts = [(3, occ.addCone(0, 0, 0, 0, 0, 1, 1, 0))], [(3, occ.addSphere(0, 0, 0, 1, angle2=0))]
    loosen(occ.fuse(*parts)[0][0][1], gap)
    found = info(save(tmp_path / "a.step"))
    assert shape_of(found) == (1, 0, 0)
    assert found["area_m2"] == approx((2 + math.sqrt(2)) * math.pi * 1e-6, rel=0.02)


def test_an_open_shell_with_a_pole_is_sewn_and_stays_open(tmp_path):
    parts = [(3, occ.addCone(0, 0, 0, 0, 0, 1, 1, 0))], [(3, occ.addCylinder(0, 0, -1, 0, 0, 1, 1))]
    loosen(occ.fuse(*parts)[0][0][1])
    occ.synchronize()
    occ.remove([face for face in gmsh.model.getEntities(2) if gmsh.model.getType(*face) == "Plane"], recursive=True)
    found = info(save(tmp_path / "a.brep"))
    assert found["bodies"] == 1 and found["boundary_edges"] > 0
    assert found["repairs"][0].startswith("Sewed 2 loose faces into 1 part,")
    assert found["area_m2"] == approx((2 + math.sqrt(2)) * math.pi, rel=0.02)


def test_separate_parts_stay_separate(tmp_path):
    occ.addRectangle(0, 0, 0, 1, 1)
    occ.addRectangle(1.002, 0, 0, 1, 1)
    occ.addBox(0, 0, 0.002, 1, 1, 1)
    occ.addBox(0.25, 0.25, 0.25, 0.5, 0.5, 0.5)
    found = info(save(tmp_path / "a.brep"))
    assert found["bodies"] == 4 and not found["repairs"]
    assert found["area_m2"] == approx(9.5)
    assert ["inside another" in warning for warning in found["warnings"]] == [True]


def test_a_model_that_defeats_joining_is_still_meshed_with_a_warning(tmp_path):
    occ.addTorus(0, 0, 0, 100, 50)
    occ.addBox(50, 0, 0, 100, 50, 50)  # Three of its sides are tangent to the torus.
    done = run("info", save(tmp_path / "a.step"), "--json")
    assert ("failed to join" in done.stderr) == (json.loads(done.stdout)["bodies"] == 2)


INCH = """(CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9003));
#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#9002);
#9002 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));
#9003 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"""


@pytest.mark.parametrize("unit, metres, name", [
    (INCH, 0.0254, "25.4 mm"), ("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));", 0.01, "10 mm")])
def test_the_stated_unit_is_used_and_reported(tmp_path, unit, metres, name):
    occ.addBox(0, 0, 0, 1, 1, 1)
    occ.addBox(1, 0, 0, 1, 1, 1)
    path = save(tmp_path / "a.step")
    numbers = iter(range(91, 99))  # Each part has its own unit.
    path.write_text(re.sub(r"\( LENGTH_UNIT[^;]*;", lambda _: unit.replace("#90", f"#{next(numbers)}"),
                           path.read_text()))
    for options in [], ["--units", "m"]:
        done = run("info", path, "--json", *options)
        found = json.loads(done.stdout)
        assert found["area_m2"] == approx(10 * metres**2)
        assert name in found["repairs"][0] and "Joined 2 parts" in found["repairs"][0]
        assert ("--units is ignored" in done.stderr) == bool(options)


def test_a_solve_counts_the_bodies(tmp_path):
    occ.addBox(0, 0, 0, 1, 1, 1)
    occ.addBox(2, 0, 0, 1, 1, 1)
    said = run("solve", save(tmp_path / "a.brep"), "-o", tmp_path / "out", "--mesh-size", "2", "--steps", "2")
    assert ", 2 bodies, " in said.stderr


@pytest.mark.parametrize("name, before", [("a.step", "/* one */\n\n/* two; */ "), ("a.brep", "# exported\n\n")])
def test_a_comment_may_come_first(tmp_path, name, before):
    occ.addBox(0, 0, 0, 1, 1, 1)
    path = save(tmp_path / name)
    area = info(path)["area_m2"]
    path.write_text(before + path.read_text())
    assert info(path)["area_m2"] == area


def test_loose_faces_are_sewn_beside_a_solid(tmp_path):
    loosen(occ.addBox(0, 0, 0, 2, 2, 2))
    occ.addBox(1, 1, 1, 2, 2, 2)
    found = info(save(tmp_path / "a.step"))
    assert shape_of(found) == (1, 0, 0) and found["area_m2"] == approx(42e-6)
