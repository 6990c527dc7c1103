"""Warnings about a mesh, the file that marks their places, and --refine."""
import json

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import VTK_LINE, VTK_TRIANGLE
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from program import CORNERS, FACES, SHORT, contents, run, solve, summary, write_stl

OCTAHEDRON = np.array(CORNERS)[np.array(FACES)]
NESTED = [*OCTAHEDRON, *OCTAHEDRON / 2]
CROSSED = [[(3, 0, 0), (5, 0, 0), (4, 2, 0)], [(4, 1, -1), (4, 1, 1), (4, -1, 0)]]
SLIVER = [[(0, 3, 0), (1, 3, 0), (0, 3.01, 0)]]
FIN = [[(1, 0, 0), (0, 1, 0), (1, 1, 0)]]


def test_info_warns_once_of_each_kind_and_marks_the_places(out, tmp_path):
    mesh = write_stl(tmp_path / "trouble.stl", NESTED + CROSSED + SLIVER)
    done = run("info", mesh, "--json", "--quiet", "-o", out)
    warnings = json.loads(done.stdout)["warnings"]
    assert done.stderr.splitlines() == [f"motwave: warning: {warning}" for warning in warnings]
    for warning, words in zip(warnings, ["1 sliver", "2 triangles", "1 body"], strict=True):
        assert words in warning and "near (" in warning
    marks, _ = read_marks(out)
    assert marks["body"][:19] == [0] * 8 + [1] * 8 + [2, 3, 4]
    marked = {name: list(np.flatnonzero(marks[name])) for name in ("nested", "intersecting", "sliver")}
    assert marked == {"nested": list(range(8, 16)), "intersecting": [16, 17], "sliver": [18]}


def read_marks(out):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(out / "mesh.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    arrays = map(grid.GetCellData().GetArray, range(grid.GetCellData().GetNumberOfArrays()))
    return {array.GetName(): list(vtk_to_numpy(array)) for array in arrays}, grid


def test_boundaries_and_junctions_are_lines(out, tmp_path):
    run("info", write_stl(tmp_path / "fin.stl", [*OCTAHEDRON, *FIN]), "-o", out)
    marks, grid = read_marks(out)
    assert [grid.GetCellType(i) for i in range(grid.GetNumberOfCells())] == [VTK_TRIANGLE] * 9 + [VTK_LINE] * 3
    assert sum(marks["boundary_edge"][9:]) == 2 and sum(marks["junction_edge"]) == 1
    ends = vtk_to_numpy(grid.GetCell(marks["junction_edge"].index(1)).GetPoints().GetData())
    assert sorted(ends.tolist()) == [[0, 1, 0], [1, 0, 0]]


def test_info_leaves_somebody_elses_file(body, out):
    out.mkdir()
    (out / "mesh.vtu").write_text("mine")
    assert "in the way" in run("info", body, "-o", out, status=2).stderr
    assert contents(out) == {"mesh.vtu": b"mine"}


def test_solve_warns_once_and_keeps_the_warning(out, tmp_path):
    said = solve(write_stl(tmp_path / "nested.stl", NESTED), out, SHORT).stderr
    [warning] = summary(out)["mesh"]["warnings"]
    assert "inside another" in warning and said.count(warning) == summary(out)["warnings"].count(warning) == 1


def test_the_right_unit_ends_the_warning(tmp_path):
    mesh = write_stl(tmp_path / "part.stl", 120 * OCTAHEDRON)
    assert "--units" in run("info", mesh).stderr
    assert run("info", mesh, "--units", "mm").stderr == ""


def test_refine(body, out):
    solve(body, out, f"{SHORT} --refine 1")
    assert summary(out)["mesh"]["triangles"] == 32 and summary(out)["settings"]["refine"] == 1
    assert "Use fewer levels" in run("info", body, "--refine", "12", status=2).stderr
