"""The reader and the solver, as a Python user drives them."""
import json
import re
from pathlib import Path

import numpy as np
import pytest
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from probing import SAMPLES, SPHERE, array, ball, columns, command_line, current, frame, solved, written

ARRAYS = ["J", "J_solenoidal", "J_irrotational", "J_global_loops", "charge_density"]
BRIEF = dict(TimeStep=2, NumberOfSteps=60, PulseWidth=30, PulseDelay=90)


def moved(result):
    return simple.Calculator(Input=ball(), CoordinateResults=1, ReplaceInvalidResults=0, Function=result)


def work(solver):
    return solver.NumberOfAssemblies, solver.NumberOfMarches


@pytest.mark.parametrize("mesh, properties, options", [
    ("sphere_coarse", {}, ""),
    ("sphere_coarse", dict(Formulation="mfie", TimeStep=1.5, NumberOfSteps=40, PulseDelay=0, Amplitude=-3, TimeOrder=2),
     "--formulation mfie --dt 1.5ns --steps 40 --delay 0 --amplitude -3 --time-order 2"),
    ("torus_coarse", dict(BRIEF, Direction=[0.48, 0.6, 0.64], Polarization=[0.8, 0, -0.6], GlobalLoops="free"),
     "--dt 2ns --steps 60 --width 30m --delay 90ns --direction 0.48,0.6,0.64 --polarization 0.8,0,-0.6 "
     "--global-loops free"),
])
def test_gives_what_the_command_line_writes(tmp_path, mesh, properties, options):
    path = SAMPLES / f"{mesh}.msh"
    result = command_line("solve", path, "-o", tmp_path, "--every", 10, *options.split())
    assert result.returncode == 0, result.stderr
    files = simple.PVDReader(FileName=str(tmp_path / "currents.pvd"))
    solver = solved(simple.MotWaveMeshReader(FileName=str(path)), **properties)

    times = np.loadtxt(tmp_path / "history.csv", delimiter=",", skiprows=1)[:, 1]
    np.testing.assert_allclose(solver.TimestepValues[:], times, rtol=1e-14)

    def everything(source):
        series = {}
        for time in files.TimestepValues:
            grid = frame(source, time)
            series["points"] = [vtk_to_numpy(grid.GetPoints().GetData()).copy()]
            for name in ARRAYS:
                series.setdefault(name, []).extend([array(grid.GetPointData(), name), array(grid.GetCellData(), name)])
        return {name: np.concatenate(parts) for name, parts in series.items()}

    got, want = everything(solver), everything(files)
    assert abs(want["J"]).max() > 0
    for name in want:
        scale = abs(want["J" if name in ARRAYS[:4] else name]).max()
        np.testing.assert_allclose(got[name], want[name], rtol=0, atol=1e-9 * scale, err_msg=name)


def test_labels_pass_from_the_reader_through_the_solver():
    grid = frame(solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), **BRIEF), 0)
    assert set(array(grid.GetCellData(), "label")) == {1} and grid.GetCellData().GetScalars() is None
    assert grid.GetFieldData().GetAbstractArray("label_names").GetValue(1) == "1"


def test_labelled_curves_pass_from_the_reader_through_a_filter_and_the_solver(tmp_path):
    def curves(source):
        grid = frame(source, 0)
        names = grid.GetFieldData().GetAbstractArray("label_names")
        found = {}
        for row in array(grid.GetFieldData(), "labelled_edges"):
            found.setdefault(names.GetValue(int(row[6])), []).append(sorted([list(row[:3]), list(row[3:6])]))
        return {name: sorted(edges) for name, edges in found.items()}

    for name, line in (("first", "1 2"), ("second", "1 3")):
        (tmp_path / f"{name}.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
                                              f"f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\ng feed\nl {line}\n")
    reader = simple.MotWaveMeshReader(FileName=str(tmp_path / "first.obj"))
    solver = solved(reader, **BRIEF)
    assert curves(reader) == curves(solver) == {"feed": [[[0, 0, 0], [1, 0, 0]]]}
    assert frame(reader, 0).GetNumberOfCells() == frame(solver, 0).GetNumberOfCells() == 4

    half = simple.Clip(Input=reader, Invert=1)
    simple.SetProperties(half.ClipType, Origin=[0.5, 0, 0], Normal=[1, 0, 0])
    assert curves(solved(half, **BRIEF)) == {"feed": [[[0, 0, 0], [0.5, 0, 0]]]}

    reader.FileName = str(tmp_path / "second.obj")  # The triangles are the same, and only the curve differs.
    assert curves(solver) == {"feed": [[[0, 0, 0], [0, 1, 0]]]}


@pytest.mark.parametrize("properties, options", [
    (dict(TimeStep=2, NumberOfSteps=700, PulseWidth=30), "--dt 2ns --steps 700 --width 30m"),
    (dict(TimeStep=1, PulseWidth=100), "--dt 1ns --width 100m"),
])
def test_the_default_frames_are_those_of_the_command_line(tmp_path, properties, options):
    steps = written(tmp_path, "solve", f"--refine 0 {options}", "history")
    want = simple.PVDReader(FileName=str(tmp_path / "out/currents.pvd")).TimestepValues[:]
    assert 150 <= len(want) < 300 < len(steps)
    solver = solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), **properties)
    np.testing.assert_allclose(solver.TimestepValues[:], want, rtol=1e-14)


def test_given_times_are_known_before_solving():
    solver = simple.MotWaveSolver(Input=ball(), **BRIEF)
    solver.UpdatePipelineInformation()
    np.testing.assert_allclose(solver.TimestepValues[:], 2e-9 * np.arange(1, 61))
    assert work(solver) == (0, 0)


def test_automatic_times_reach_the_time_keeper_and_the_filters_downstream():
    solver = simple.MotWaveSolver(Input=ball())
    downstream = simple.ExtractSurface(Input=solver)
    assert work(solver) == (0, 0)
    counts = []
    for width in (0, 60):
        solver.PulseWidth = width
        downstream.UpdatePipeline()
        times = solver.TimestepValues[:]
        counts.append((len(times), times[-1]))
        assert simple.GetTimeKeeper().TimestepValues[:] == times
        peaks = [np.linalg.norm(current(downstream, time), axis=1).max() for time in times]
        assert max(peaks) == pytest.approx(solver.PeakCurrent, rel=1e-12)
        assert times[np.argmax(peaks)] == solver.PeakTime
        assert max(peaks[0], peaks[-1]) < 1e-2 * max(peaks)
    assert counts[0] != counts[1]


def test_a_time_between_or_beyond_the_steps_gives_the_nearest():
    solver = solved(ball(), **BRIEF)
    for asked, step in ((-1, 1), (80.9e-9, 40), (81.1e-9, 41), (1e300, 60)):
        np.testing.assert_array_equal(current(solver, asked), current(solver, step * 2e-9))
    assert not np.array_equal(current(solver, 80e-9), current(solver, 82e-9))


def test_only_stale_work_is_redone():
    body = ball()
    solver = solved(body, **BRIEF)
    for time in solver.TimestepValues[::-7]:
        solver.UpdatePipeline(time)
    assert work(solver) == (1, 1)
    for proxy, change, expected in [
        (solver, dict(Threads=1), (1, 1)),
        (solver, dict(Probe=[0, 1, 0], MoreProbes=[1, 0, 0], Frequencies=[5, 8], Phi="45"), (1, 1)),
        (solver, dict(Split="hodge", Arrays="basic", StepsPerFrame=3), (1, 1)),
        (body, dict(EndTheta=361), (1, 1)),  # The source runs again, and makes the same ball.
        (solver, dict(Polarization=[0, 0, 1]), (1, 1)),
        (solver, dict(Polarization=[1, 0, 0]), (1, 1)),
        (solver, dict(Polarization=[0, 1, 0]), (1, 2)),
        (solver, dict(NumberOfSteps=70), (1, 3)),
        (solver, dict(TimeStep=3), (2, 4)),
        (solver, dict(Formulation="cfie"), (3, 5)),
        (body, dict(Radius=0.9), (4, 6)),
        (solver, dict(TimeOrder=3), (5, 7)),
    ]:
        simple.SetProperties(proxy, **change)
        solver.UpdatePipeline()
        assert work(solver) == expected, change


def test_automatic_settings_cause_no_needless_work():
    solver = solved(ball())
    times = solver.TimestepValues[:]
    width = float(re.search(r"Pulse width: (\S+) m", solver.Summary)[1])
    solver.Frequencies = [1]
    solver.UpdatePipeline()
    assert work(solver) == (1, 1) and solver.TimestepValues[:] == times

    solver.PulseWidth = 2 * width
    solver.UpdatePipeline()
    assert work(solver) == (1, 2) and solver.TimestepValues[0] == times[0] and "kept" in solver.Summary

    solver.PulseWidth = 20 * width
    solver.UpdatePipeline()
    assert work(solver) == (2, 3) and solver.TimestepValues[0] == pytest.approx(20 * times[0], rel=0.02)


def test_a_new_tolerance_costs_a_march_and_no_assembly():
    solver = solved(ball(), **BRIEF, Operators="grid", GridAccuracy="low", Tolerance=1e-3)
    loose = columns(solver, 1)["iterations"].sum()
    solver.Tolerance = 1e-8
    assert columns(solver, 1)["iterations"].sum() > loose and work(solver) == (1, 2)


def test_steps_that_do_not_fit_are_refused_before_the_assembly():
    solver = solved(ball(), **dict(BRIEF, NumberOfSteps=10**6), MaxMemory="500MiB")
    assert "memory" in solver.ErrorMessage and work(solver) == (0, 0)
    assert "Cannot solve" in solver.Estimate


def test_the_estimate_comes_before_the_solve():
    body = ball()
    solver = simple.MotWaveSolver(Input=body, **BRIEF)

    def estimate(**change):
        simple.SetProperties(solver, **change)
        solver.UpdatePipelineInformation()
        return solver.Estimate

    body.UpdatePipeline()
    assert re.match(r"About \d+ s and [\d.]+ MiB.\n60 steps of 2 ns", estimate())
    assert "GiB" in estimate(NumberOfSteps=2 * 10**6, MaxMemory="1000GiB")
    assert "Cannot solve" in estimate(MaxMemory="1KiB")
    assert "Warning: The pulse is already" in estimate(**dict(BRIEF, PulseDelay=0), MaxMemory="automatic")
    assert work(solver) == (0, 0)
    solver.UpdatePipeline()
    assert "reuses the solution" in estimate(Split="hodge")
    assert "reusing the operators" in estimate(PulseDelay=90)


def test_the_tables_are_those_of_the_command_line(tmp_path):
    options = "--dt 1ns --width 15m --every 0 --split hodge --probe 0,1,0 --probe 1,0,1 --rcs 10MHz,20MHz"
    assert command_line("solve", SPHERE, "-o", tmp_path, *options.split()).returncode == 0
    solver = solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), TimeStep=1, PulseWidth=15, Theta="0:180:10")
    simple.SetProperties(solver, Split="hodge", Probe=[0, 1, 0], MoreProbes=[1, 0, 1], Frequencies=[10, 20])
    history, probes, rcs = (np.loadtxt(tmp_path / f"{name}.csv", delimiter=",", skiprows=1)
                            for name in ("history", "probes", "rcs"))

    got = columns(solver, 1)
    assert list(got) == ["Time", "current_norm", "solenoidal_norm", "irrotational_norm", "probe_0", "probe_1",
                         "iterations"]
    for values, want in zip(got.values(), [*history.T[1:5], probes[::2, -1], probes[1::2, -1]]):
        np.testing.assert_allclose(values, want, rtol=0, atol=1e-9 * want.max())

    got = columns(solver, 2)
    assert list(got) == ["theta", "10 MHz, phi 0", "10 MHz, phi 90", "20 MHz, phi 0", "20 MHz, phi 90"]
    np.testing.assert_array_equal(got.pop("theta"), rcs[:19, 1])
    np.testing.assert_allclose(np.concatenate(list(got.values())), rcs[:, 3], rtol=1e-6)


def test_a_small_sphere_has_the_pattern_of_rayleigh():
    solver = solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), PulseWidth=100, Frequencies=2)
    pattern = solver.GetClientSideObject().GetOutputDataObject(3)
    points, rcs = vtk_to_numpy(pattern.GetPoints().GetData()), array(pattern.GetPointData(), "rcs_m2")
    radii = np.linalg.norm(points, axis=1)
    outward = points / radii[:, None]
    field = np.cross(np.cross(outward, [1, 0, 0]), outward) + np.cross(outward, [0, 0.5, 0])
    want = 4 * np.pi * (2 * np.pi * 2e6 / 299792458) ** 4 * (field ** 2).sum(axis=1)
    np.testing.assert_allclose(rcs / rcs.max(), want / want.max(), atol=0.01)
    corners = frame(solver, 0)
    corners = vtk_to_numpy(corners.GetPoints().GetData())[vtk_to_numpy(corners.GetCells().GetConnectivityArray())]
    volume = np.linalg.det(corners.reshape(-1, 3, 3)).sum() / 6
    assert rcs.max() == pytest.approx(want.max() * (volume / (4 * np.pi / 3)) ** 2, rel=0.02)
    np.testing.assert_allclose(radii / radii.max(), np.sqrt(rcs / rcs.max()), atol=1e-4)
    np.testing.assert_allclose(array(pattern.GetPointData(), "rcs_dBsm"), 10 * np.log10(rcs))


def test_only_a_frequency_that_was_asked_for_interrupts_the_user(messages):
    solver = solved(ball(), **BRIEF | dict(NumberOfSteps=50))
    assert "is unreliable" in solver.Summary and "RCS" not in messages.GetOutput()
    assert len(columns(solver, 2)) == 3
    for change in (dict(Frequencies=[900]), dict(Split="hodge")):
        simple.SetProperties(solver, **change)
        solver.UpdatePipeline()
        assert "outside the pulse's band" in solver.Summary
    assert messages.GetOutput().count("outside the pulse's band") == 1
    assert work(solver) == (1, 1)


def test_frames_can_skip_steps():
    solver = solved(ball(), **BRIEF, StepsPerFrame=20)
    np.testing.assert_allclose(solver.TimestepValues[:], [40e-9, 80e-9, 120e-9])
    assert len(columns(solver, 1)["Time"]) == 60


def test_reused_operators_give_the_same_current():
    change = dict(Direction=[1, 0, 0], Polarization=[0, 1, 0])
    reused = solved(ball(), **BRIEF)
    simple.SetProperties(reused, **change)
    want = current(solved(ball(), **BRIEF, **change), 90e-9)
    np.testing.assert_allclose(current(reused, 90e-9), want, rtol=0, atol=1e-10 * abs(want).max())


def test_an_input_that_moves_is_taken_at_its_first_time():
    solver = solved(simple.TimeSource(Growing=0, XAmplitude=1), **BRIEF)
    for time in (4e-9, 0.3, 0.7):
        solver.UpdatePipeline(time)
    assert solver.ErrorMessage == ""
    assert work(solver) == (1, 1)


@pytest.mark.parametrize("make, triangles", [
    (lambda: simple.Box(), 12),
    (lambda: simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 2]), 48),
    (lambda: simple.TriangleStrips(Input=ball()), 64),
    (lambda: simple.GroupDatasets(Input=[ball(), ball(Center=[3, 0, 0])]), 128),
], ids=["loose quadrilaterals", "volume", "strips", "two blocks"])
def test_any_surface_serves_as_input(make, triangles):
    solver = solved(make(), **BRIEF)
    assert solver.ErrorMessage == ""
    assert frame(solver, 90e-9).GetNumberOfCells() == triangles
    assert solver.PeakCurrent > 0


@pytest.mark.parametrize("change, label", [
    (dict(TimeStep=-1), "Time Step"),
    (dict(NumberOfSteps=-5), "Number of Steps"),
    (dict(TimeOrder=4), "Time Order"),
    (dict(PulseWidth=float("nan")), "Pulse Width"),
    (dict(Direction=[0, 0, 0]), "Direction"),
    (dict(Polarization=[0, 0, 1]), "Polarization"),
    (dict(Formulation="best"), "Formulation"),
    (dict(MaxMemory="lots"), "Memory Limit"),
    (dict(Frequencies=[-1]), "RCS Frequencies"),
    (dict(Probe=[0, float("inf"), 0]), "Probe"),
])
def test_a_bad_setting_is_named_by_its_label(messages, change, label):
    solver = solved(ball(), **dict(BRIEF, **change))
    assert label in solver.ErrorMessage and "--" not in solver.ErrorMessage
    assert solver.GetProperty(*change).GetXMLLabel().startswith(label)
    assert frame(solver, 90e-9).GetNumberOfCells() == 0
    assert solver.TimestepValues[:] == []
    assert messages.GetOutput().count(solver.ErrorMessage) == 1

    simple.SetProperties(solver, **BRIEF, Direction=[0, 0, 1], Polarization=[1, 0, 0], Formulation="automatic",
                         MaxMemory="automatic", Frequencies=[], Probe=[0, 0, 1], TimeOrder=1)
    assert abs(current(solver, 90e-9)).max() > 0
    assert solver.ErrorMessage == "" and len(solver.TimestepValues) == 60


@pytest.mark.parametrize("make, properties, cause", [
    (lambda: simple.Line(), {}, "triangles"),
    (lambda: simple.PointSource(), {}, "triangles"),
    (lambda: simple.Clip(Input=ball(Center=[9, 0, 0]), ClipType="Box"), {}, "triangles"),
    (lambda: simple.GroupDatasets(Input=[simple.Text(), simple.Line()]), {}, "triangles"),
    (lambda: moved("coords * sqrt(coordsX)"), {}, "the input"),
    (lambda: moved("coords * 0"), {}, "the input"),
    (lambda: simple.Sphere(ThetaResolution=300, PhiResolution=300), {}, "memory"),
    (lambda: simple.Plane(XResolution=3, YResolution=3), dict(Formulation="mfie"), "closed"),
    (ball, dict(MaxMemory="1KiB"), "memory"),
    (ball, dict(TimeStep=1, NumberOfSteps=10**9), "memory"),
])
def test_an_impossible_job_is_refused(make, properties, cause):
    solver = solved(make(), **properties)
    assert cause in solver.ErrorMessage
    assert frame(solver, 0).GetNumberOfCells() == 0
    assert columns(solver, 1) == columns(solver, 2) == {}


def test_warnings_reach_the_user(messages):
    solver = solved(ball(), **dict(BRIEF, PulseDelay=0))
    warnings = re.findall("Warning: (.*)", solver.Summary)
    assert any("already" in warning for warning in warnings)
    assert all(warning in messages.GetOutput() for warning in warnings)


def test_a_fault_of_the_mesh_interrupts_the_user_once(messages, tmp_path):
    overlapping = simple.AppendGeometry(Input=[simple.Box(), simple.Box(Center=[0.3, 0.4, 0.5])])
    simple.SaveData(str(tmp_path / "boxes.stl"), overlapping)
    for count, body in enumerate([simple.MotWaveMeshReader(FileName=str(tmp_path / "boxes.stl")), overlapping], 1):
        for node in (solved(body, **BRIEF), simple.MotWaveCondition(Input=body, TimeStep=4),
                     simple.MotWaveSpectrum(Input=simple.ExtractSurface(Input=body), TimeStep=4)):
            node.UpdatePipeline()
            assert "intersect" in node.Summary
        assert messages.GetOutput().count("intersect") == count


def test_a_cancel_in_any_phase_leaves_the_filter_usable(messages):
    def watched(react):
        solver = simple.MotWaveSolver(Input=ball(), **BRIEF)
        algorithm = solver.GetClientSideObject()
        tag = algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.GetProgressText() and react(algorithm))
        solver.UpdatePipeline()
        algorithm.RemoveObserver(tag)
        return solver

    phases = set()
    want = current(watched(lambda algorithm: phases.add(algorithm.GetProgressText())), 90e-9)
    assert {"recording the history", "computing the far field"} < phases
    for phase in phases:
        solver = watched(lambda algorithm: algorithm.GetProgressText() == phase and algorithm.SetAbortExecute(1))
        assert "cancelled" in solver.ErrorMessage and frame(solver, 90e-9).GetNumberOfCells() == 0, phase
        solver.Retry()
        np.testing.assert_allclose(current(solver, 90e-9), want, rtol=0, atol=1e-10 * abs(want).max())
        assert len(columns(solver, 1)) == 6 and len(columns(solver, 2)) == 3
    assert "cancelled" not in messages.GetOutput()


def test_a_saved_state_reloads(tmp_path):
    reader = simple.MotWaveMeshReader(FileName=str(SPHERE), Units="in")
    solver = solved(reader, registrationName="saved", PulseWidth=0.5, Polarization=[0, 1, 0])
    times = solver.TimestepValues[:]
    want = current(solver, times[len(times) // 2])
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(solver)
    simple.Delete(reader)
    servermanager.LoadState(str(tmp_path / "state.pvsm"))
    solver = simple.FindSource("saved")
    np.testing.assert_allclose(current(solver, times[len(times) // 2]), want, rtol=0, atol=1e-10 * abs(want).max())
    assert solver.TimestepValues[:] == times


def test_a_state_of_the_first_release_reloads():
    servermanager.LoadState(str(Path(__file__).with_name("first_release.pvsm")))
    solver = simple.FindSource("solver")
    solver.UpdatePipeline()
    fresh = simple.MotWaveSolver(Input=simple.Sphere(), TimeStep=0.5, NumberOfSteps=80, PulseWidth=8, PulseDelay=30,
                                 Formulation="cfie", Direction=[1, 0, 0], Polarization=[0, 1, 0], Amplitude=2)
    fresh.UpdatePipeline()
    assert solver.PeakCurrent == pytest.approx(fresh.PeakCurrent) and solver.PeakCurrent > 0
    assert solver.TimestepValues[:] == fresh.TimestepValues[:]
    assert (solver.Split, solver.Probe[:], solver.MoreProbes[:], solver.Frequencies[:]) == (
        "hodge", [0, 0, 1], [0, 1, 0], [20, 30])


def test_a_mesh_opens_with_the_reader(tmp_path):
    # Not MSH, for which ParaView 5.13 prefers its reader of Fluent's files.
    (tmp_path / "a.off").write_text("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
    assert simple.OpenDataFile(str(tmp_path / "a.off")).GetXMLName() == "MotWaveMeshReader"


def test_the_reader_scales_to_metres():
    facts = json.loads(command_line("info", SPHERE, "--json", "--units", "mm").stdout)
    reader = simple.MotWaveMeshReader(FileName=str(SPHERE))
    reader.Units = "mm"
    grid = frame(reader, 0)
    points = vtk_to_numpy(grid.GetPoints().GetData())
    assert (len(points), grid.GetNumberOfCells()) == (facts["vertices"], facts["triangles"])
    assert np.linalg.norm(points[:, None] - points, axis=2).max() == pytest.approx(facts["diameter_m"])
    assert f"Edges: {facts['edges']}," in reader.Summary


def test_the_reader_reports_a_cut_off_file(tmp_path):
    path = tmp_path / "cut.msh"
    path.write_bytes(SPHERE.read_bytes()[:2000])
    reader = simple.MotWaveMeshReader(FileName=str(path))
    assert frame(reader, 0).GetNumberOfCells() == 0
    assert reader.ErrorMessage != "" and reader.ErrorMessage in command_line("info", path).stderr


def test_the_panels_offer_the_choices_of_the_core(tmp_path):
    reader = simple.MotWaveMeshReader(FileName=str(SPHERE))
    solver = simple.MotWaveSolver(Input=reader)
    for proxy, name, option in ((reader, "Units", "--units"), (solver, "Formulation", "--formulation"),
                                (solver, "GlobalLoops", "--global-loops"), (solver, "Split", "--split"),
                                (solver, "Arrays", "--arrays"), (solver, "Source", "--source"),
                                (solver, "Waveform", "--waveform"), (solver, "Operators", "--operators"),
                                (solver, "GridAccuracy", "--grid-accuracy"), (solver, "Precision", "--precision")):
        refusal = command_line("solve", SPHERE, "-o", tmp_path, option, "?").stderr
        choices = set(re.split(", | or | and ", re.search(r"not one of ([^.]*)", refusal)[1]))
        assert set(proxy.GetProperty(name).Available) - {"automatic"} == choices - {"auto"}
