"""What the filters pick when nothing is chosen, and what they say of their accuracy."""
import re

import numpy as np
from paraview import simple

from probing import SAMPLES, columns, frame, written


def square(folder):
    path = folder / "square.stl"
    simple.SaveData(str(path), simple.Triangulate(Input=simple.Plane()))
    return path, simple.MotWaveMeshReader(FileName=str(path))


def updated(source):
    source.UpdatePipeline()
    assert source.ErrorMessage == ""
    return source


def test_a_coarse_mesh_is_refined_as_on_the_command_line(tmp_path):
    path, body = square(tmp_path)
    sweep = updated(simple.MotWaveMonostatic(Input=body, Frequencies=[40], Theta="10", Phi="0"))
    want = written(tmp_path, "monostatic", "--rcs 40MHz --theta 10 --phi 0", "monostatic", path)
    np.testing.assert_allclose(columns(sweep, 2)["hh_m2"], want["hh_m2"], rtol=1e-6)
    assert "Picked Formulation = qhp-hybrid, since the surface is open" in sweep.Summary
    assert "Power balance: off by 0.0" in sweep.Summary and "--" not in sweep.Summary


def test_the_refined_mesh_keeps_its_operators_and_can_be_turned_off(tmp_path):
    solver = updated(simple.MotWaveSolver(Input=square(tmp_path)[1]))
    assert frame(solver, 0).GetNumberOfCells() > 100 and "Turning off Refine Mesh" in solver.Summary
    solver.Polarization = [0, 1, 0]
    assert (updated(solver).NumberOfAssemblies, solver.NumberOfMarches) == (1, 2)
    solver.RefineMesh = 0
    assert frame(solver, 0).GetNumberOfCells() == 2 and solver.NumberOfAssemblies == 2


def test_a_check_adds_the_change_of_each_result_and_solves_nothing_again():
    body = simple.Plane(XResolution=4, YResolution=4)
    solver = updated(simple.MotWaveSolver(Input=body, RefineMesh=0, Frequencies=[40]))
    sweep = updated(simple.MotWaveMonostatic(Input=body, RefineMesh=0, Frequencies=[40], Theta="180", Phi="0"))
    changes = []
    for source, result in ((solver, "rcs"), (sweep, "monostatic")):
        assert "Check" not in source.Summary
        source.Check = 1
        changes.append(float(re.search(rf"Check: {result} moved by (\S+)%", updated(source).Summary)[1]))
        assert source.NumberOfAssemblies == 1
    assert 5 < changes[0] < 25 and abs(changes[0] - changes[1]) < 2


def test_growth_is_shown_with_a_warning_and_no_rcs_or_else_is_an_error():
    body = simple.MotWaveMeshReader(FileName=str(SAMPLES / "plate.msh"))
    solver = updated(simple.MotWaveSolver(Input=body, Formulation="qhp-efie", TimeOrder=2, TimeBasis="lagrange",
                                          TimeStep=1000, NumberOfSteps=150))
    assert "Warning: The current of qhp-efie grows" in solver.Summary and columns(solver, 2) == {}
    solver.AllowGrowth = 0
    solver.UpdatePipeline()
    assert "Use Formulation = qhp-hybrid, and make Time Basis automatic" in solver.ErrorMessage
