"""The near field on other data sets, as a Python user drives it."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet

from probing import SPHERE, array, ball, command_line, frame

BRIEF = dict(TimeStep=2, NumberOfSteps=60, PulseWidth=30, PulseDelay=90)
PEAK = 90e-9


def near_field(points, **properties):
    return simple.MotWaveNearField(Input=simple.MotWaveSolver(Input=ball(), **(BRIEF | properties)), Points=points)


def blocks(data):
    if not isinstance(data, vtkCompositeDataSet):
        return [data]
    found, block = [], data.NewIterator()
    while not block.IsDoneWithTraversal():
        found.append(block.GetCurrentDataObject())
        block.GoToNextItem()
    return found


def cube():
    return simple.Wavelet(WholeExtent=[-2, 2, -2, 2, -2, 2])


def test_gives_what_the_command_line_writes(tmp_path):
    result = command_line("solve", SPHERE, "-o", tmp_path, *"--dt 2ns --steps 60 --width 30m --delay 90ns --every 0 "
                          "--field-point 0.5,0.25,-1 --field-point -3,2,1".split())
    assert result.returncode == 0, result.stderr
    table = np.genfromtxt(tmp_path / "near_field.csv", delimiter=",", names=True)
    solver = simple.MotWaveSolver(Input=simple.MotWaveMeshReader(FileName=str(SPHERE)), **BRIEF)
    ends = simple.Line(Point1=[0.5, 0.25, -1], Point2=[-3, 2, 1], Resolution=1)
    fields = simple.MotWaveNearField(Input=solver, Points=ends)
    for step in (50, 40, 41, 60):
        rows = table[table["step"] == step]
        data = frame(fields, rows["time_s"][0]).GetPointData()
        for name in (field + part for field in "EH" for part in ("", "_scattered", "_incident")):
            want = np.column_stack([rows[name[0].lower() + axis + name[1:]] for axis in "xyz"])
            np.testing.assert_allclose(array(data, name), want, atol=1e-5 * abs(want).max())


@pytest.mark.parametrize("make", [
    cube,
    lambda: simple.Slice(Input=cube()),
    lambda: simple.GroupDatasets(Input=[cube(), simple.Plane(), simple.PolyPointSource()]),
    lambda: simple.ConvertToPartitionedDataSetCollection(Input=simple.GroupDatasets(Input=[simple.Plane(), cube()])),
])
def test_any_data_set_keeps_its_kind_and_gains_the_fields_of_its_own_points(make, messages):
    points = make()
    fields = near_field(points)
    got, given = frame(fields, PEAK), frame(points, PEAK)
    assert got.GetClassName() == given.GetClassName() and got.GetNumberOfElements(0) == given.GetNumberOfElements(0) > 0
    for block, bare in zip(blocks(got), blocks(given), strict=True):
        z = np.array([block.GetPoint(i)[2] for i in range(block.GetNumberOfPoints())])
        incident = 4 / (30 * np.pi ** 0.5) * np.exp(-(4 * z / 30) ** 2)
        np.testing.assert_allclose(array(block.GetPointData(), "E_incident")[:, 0], incident)
        assert block.GetPointData().GetNumberOfArrays() == bare.GetPointData().GetNumberOfArrays() + 6
    assert messages.GetOutput() == ""


def test_new_points_cost_no_solve_and_a_new_solve_reaches_the_fields():
    point = simple.PolyPointSource(Points=[0, 0, 0])
    fields = near_field(point, NumberOfSteps=0)
    inside = array(frame(fields, PEAK).GetPointData(), "E")[0, 0]
    point.Points = [1.1, 0, 0]
    outside = array(frame(fields, PEAK).GetPointData(), "E")[0, 0]
    assert abs(inside) < 0.02 * fields.IncidentPeak and outside > 1.5 * fields.IncidentPeak
    assert fields.Input.NumberOfMarches == 1
    fields.Input.Amplitude = 3
    assert array(frame(fields, PEAK).GetPointData(), "E")[0, 0] == pytest.approx(3 * outside, rel=1e-5)


def test_a_plot_over_time_gets_every_step():
    history = simple.PlotDataOverTime(Input=near_field(simple.PolyPointSource(Points=[0, 0, 0])),
                                      OnlyReportSelectionStatistics=0)
    incident = array(blocks(frame(history, 0))[0].GetRowData(), "E_incident")[:, 0]
    assert len(incident) == 60 and np.argmax(incident) == 44


def test_trouble_is_named_and_mending_it_brings_the_fields(messages):
    plane = simple.Plane()
    fields = near_field(plane, Polarization=[0, 0, 1])
    solver = fields.Input
    assert not frame(fields, PEAK).GetPointData().HasArray("E") and "solver has failed" in fields.ErrorMessage
    solver.Polarization = [1, 0, 0]
    fields.Input = simple.Transform(Input=solver)
    assert not frame(fields, PEAK).GetPointData().HasArray("E") and "must be a MotWave Solver" in messages.GetOutput()
    fields.Input = solver
    assert frame(fields, PEAK).GetPointData().HasArray("E") and fields.ErrorMessage == ""
    fields.Points = simple.Clip(Input=plane, ClipType="Box", Invert=1)
    fields.Points.ClipType.Position = [9, 9, 9]
    assert frame(fields, PEAK).GetNumberOfPoints() == 0 and fields.ErrorMessage == ""


def test_a_saved_state_reloads(tmp_path):
    fields = near_field(cube())
    simple.RenameSource("saved", fields)
    want = array(frame(fields, PEAK).GetPointData(), "H")
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(fields)
    simple.servermanager.LoadState(str(tmp_path / "state.pvsm"))
    got = array(frame(simple.FindSource("saved"), PEAK).GetPointData(), "H")
    np.testing.assert_allclose(got, want, atol=1e-6 * abs(want).max())
