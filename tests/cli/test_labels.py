"""Labels in the VTK files, and their way back in."""
import json
from pathlib import Path

import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import VTK_LINE, vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from program import CORNERS, FACES, SHORT, run, solve

TOP = 'côté <"&">'


def write_obj(path: Path, grouped: bool = True) -> Path:
    """An octahedron whose upper half is a group, with a curve along one edge."""
    lines = [f"v {x} {y} {z}" for x, y, z in CORNERS]
    for upper in (False, True):
        lines += [f"g {TOP}"] if upper and grouped else []
        lines += [f"f {a + 1} {b + 1} {c + 1}" for a, b, c in FACES
                  if (sum(CORNERS[corner][2] for corner in (a, b, c)) > 0) == upper]
    lines += ["g feed", f"l {FACES[0][0] + 1} {FACES[0][1] + 1}"] if grouped else []
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def read_grid(path: Path) -> vtkUnstructuredGrid:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def cell_names(grid: vtkUnstructuredGrid) -> list[str]:
    names = bytes(vtk_to_numpy(grid.GetFieldData().GetArray("label_names"))).decode().splitlines()
    return [names[label] for label in vtk_to_numpy(grid.GetCellData().GetArray("label"))]


def test_the_mesh_file_shows_groups_and_curves_and_reads_back(tmp_path: Path) -> None:
    run("info", write_obj(tmp_path / "body.obj"), "--refine", "1", "-o", tmp_path / "first")
    grid = read_grid(tmp_path / "first/mesh.vtu")
    assert cell_names(grid) == [""] * 16 + [TOP] * 16 + ["feed"] * 2 and grid.GetCellType(32) == VTK_LINE
    run("info", tmp_path / "first/mesh.vtu", "-o", tmp_path / "second")
    assert (tmp_path / "second/mesh.vtu").read_bytes() == (tmp_path / "first/mesh.vtu").read_bytes()


def test_info_lists_the_labels(tmp_path: Path) -> None:
    mesh = write_obj(tmp_path / "body.obj")
    assert json.loads(run("info", mesh, "--json").stdout)["labels"] == [
        {"label": 1, "name": TOP, "area_m2": pytest.approx(12**0.5), "length_m": 0},
        {"label": 2, "name": "feed", "area_m2": 0, "length_m": pytest.approx(2**0.5)}]
    assert 'label 2         "feed": 1.41 m' in run("info", mesh).stdout


def test_frames_and_phasors_have_labels_after_their_fields(out: Path, tmp_path: Path) -> None:
    solve(write_obj(tmp_path / "body.obj"), out, "--refine 0 --width 60m --phasor 2MHz --every 20")
    paths = [*out.glob("currents/*.vtu"), *out.glob("phasors/*.vtu")]
    assert len(paths) > 2 and paths[-1].parent.name == "phasors"
    for path in paths:
        grid = read_grid(path)
        cells = grid.GetCellData()
        assert cell_names(grid) == [""] * 4 + [TOP] * 4
        assert cells.GetScalars() is None and cells.GetArrayName(cells.GetNumberOfArrays() - 1) == "label"
        assert b'type="String"' not in path.read_bytes()  # meshio refuses such a file.


def test_a_mesh_without_groups_gets_no_labels(out: Path, tmp_path: Path) -> None:
    mesh = write_obj(tmp_path / "body.obj", grouped=False)
    solve(mesh, out, SHORT)
    run("info", mesh, "-o", tmp_path / "info")
    for path in (next(out.glob("currents/*.vtu")), tmp_path / "info/mesh.vtu"):
        assert b"label" not in path.read_bytes()
