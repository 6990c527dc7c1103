"""What the tests of the filters share."""
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

SAMPLES = Path(__file__).resolve().parents[2] / "sample_data"
SPHERE = SAMPLES / "sphere_coarse.msh"


@pytest.fixture(autouse=True)
def messages():
    """What ParaView's message window would show."""
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    yield window
    vtkOutputWindow.SetInstance(None)
    for source in reversed(sorted(simple.GetSources().items(), key=lambda item: int(item[0][1]))):
        simple.Delete(source[1])


def command_line(*arguments):
    return subprocess.run([os.environ["MOTWAVE"], *map(str, arguments)], capture_output=True, text=True)


def written(folder, command, options, table, mesh=SPHERE):
    """A CSV file of the command line's, with its columns by name. All its files are in the subfolder `out`."""
    result = command_line(command, mesh, "-o", folder / "out", *options.split())
    assert result.returncode == 0, result.stderr
    return np.genfromtxt(folder / "out" / f"{table}.csv", delimiter=",", names=True)


def solved(body, **properties):
    """On the mesh as it is, which is quick."""
    solver = simple.MotWaveSolver(Input=body, RefineMesh=0, **properties)
    solver.UpdatePipeline()
    return solver


def ball(**properties):
    return simple.Sphere(Radius=1, ThetaResolution=8, PhiResolution=6, **properties)


def frame(source, time):
    source.UpdatePipeline(time)
    return source.GetClientSideObject().GetOutputDataObject(0)


def array(data, name):
    return vtk_to_numpy(data.GetArray(name)).copy()


def current(source, time):
    return array(frame(source, time).GetPointData(), "J")


def columns(solver, port):
    solver.UpdatePipeline()
    table = solver.GetClientSideObject().GetOutputDataObject(port)
    names = map(table.GetColumnName, range(table.GetNumberOfColumns()))
    return {name: array(table.GetRowData(), name) for name in names}
