"""Nothing that a scene shows is false after a change, and it shows the run that it was given. Needs a display."""
import numpy as np
import pytest
from paraview import servermanager, simple, smtrace
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

import motwave
from motwave import layouts, lessons, session, solvers
from probing import SPHERE, ball, columns, command_line, current, frame
from test_scenes import BRIEF, column, quiet_and_empty, spectra  # noqa: F401 (a fixture)


def text(name):
    return " ".join(simple.FindSource(name).Text.split())


def legend(chart):
    return [label for display in chart.Representations for name, label in zip(*[iter(display.SeriesLabel)] * 2)
            if name in display.SeriesVisibility]


def colour_range(source, view):
    points = servermanager.GetRepresentation(source, view).LookupTable.RGBPoints
    return points[0], points[-4]


def test_the_split_view_follows_the_strength_and_the_direction_of_the_pulse():
    solver = simple.MotWaveSolver(Input=ball(), **BRIEF)
    scene = layouts.split_view(solver)
    (chart,), view = scene.charts, scene.surfaces[0]
    arrows = simple.FindSource("Arrows of view 1")
    longest = arrows.ScaleFactor * solver.PeakCurrent
    view.CameraViewUp = [0, 1, 0]
    for solver.PeakField in (1, 100):
        simple.Render(chart)
        assert arrows.ScaleFactor * solver.PeakCurrent == pytest.approx(longest)
        assert colour_range(solver, view) == pytest.approx((0, solver.PeakCurrent))
        assert 0.1 < column(solver, "current_norm").max() / chart.LeftAxisRangeMaximum <= 1
        assert view.CameraViewUp[:] == [0, 1, 0], "the user's camera stays"

    simple.SetProperties(solver, Direction=[1, 0, 0], Polarization=[0, 0, 1], NumberOfSteps=200)
    simple.Render(chart)
    assert view.CameraPosition[0] < 0 and view.CameraViewUp[2] > 0.9
    assert chart.BottomAxisRangeMaximum == pytest.approx(400e-9) and chart.BottomAxisLabels[-2:] == ["4e-07", "400"]


def test_the_passing_wave_follows_the_source():
    solver = simple.MotWaveSolver(Input=ball(), **BRIEF)
    scene = layouts.passing_wave(solver)
    view, fields = scene.surfaces[0], scene.solvers["fields"]
    dipole = servermanager.GetRepresentation(simple.FindSource("Dipole"), view)
    assert "along +z, with its electric field along +x" in text("Caption") and not dipole.Visibility

    simple.SetProperties(solver, Direction=[0, -1, 0], Polarization=[0, 0, 1], PeakField=100)
    simple.Render(view)
    assert "along -y, with its electric field along +z" in text("Caption")
    assert view.CameraViewUp[:] == [0, 0, 1] and view.CameraPosition[0] < -5
    assert frame(fields, 0).GetBounds()[:2] == pytest.approx([0, 0], abs=1e-6)
    assert colour_range(fields, view) == pytest.approx((0, 200), rel=0.02)

    simple.SetProperties(solver, Source="electric-dipole", DipolePosition=[3, 0, 0])
    simple.Render(view)
    assert "dipole" in text("Caption") and "travels along -x" in text("Caption") and dipole.Visibility


def test_a_comparison_follows_its_original_and_names_what_each_solver_has():
    original = simple.MotWaveSolver(Input=simple.Plane(XResolution=3, YResolution=3), **BRIEF)
    scene = layouts.compare_formulations(original)
    original.PeakField = 7
    scene.solvers["efie"].Formulation = "qhp-hybrid"
    simple.Render(scene.charts[0])
    assert [solver.PeakField for solver in scene.solvers.values()] == [7, 7]
    assert legend(scene.charts[0]) == ["qHP hybrid", "qHP TD-EFIE"] and text("Title of view 1") == "qHP hybrid"


def test_an_edited_lesson_names_what_it_shows_and_holds_its_eigenvalues(monkeypatch):
    monkeypatch.setattr(solvers, "read_sample", lambda *_: ball())
    scene = lessons.resonant_instability()
    history, plane = scene.charts
    left = scene.solvers["efie"]
    assert text("Title of view 1") == "TD-EFIE time-domain electric field integral equation"
    assert "rings on" in text("What you see") and "inside the circle" in " ".join(plane.ChartTitle.split())

    simple.SetProperties(left, Formulation="mfie", TimeStep=3, NumberOfSteps=90, PulseWidth=30)
    simple.Render(plane)
    assert text("Title of view 1") == "TD-MFIE time-domain magnetic field integral equation"
    assert legend(history) == legend(plane) == ["TD-MFIE", "qHP TD-CFIE"]
    assert "Formulation" in text("What you see") and "TD-EFIE" not in text("What you see")
    values = np.concatenate(spectra(scene))
    assert plane.BottomAxisRangeMinimum < values.real.min() < -0.3 and values.real.max() < plane.BottomAxisRangeMaximum
    assert abs(values.imag).max() < plane.LeftAxisRangeMaximum

    left.Arrays = "basic"
    simple.Render(plane)
    assert "set Arrays to all" in text("Title of view 1")
    expected = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(expected)
    left.Polarization = [0, 0, 1]
    simple.Render(plane)
    assert all("No result" in text(f"Title of view {number}") for number in (1, 2))


@pytest.fixture
def results(tmp_path):
    options = "--refine 0 --dt 2ns --width 30m --peak 5 --direction 1,0,0 --polarization 0,0,1 --every 1"
    assert command_line("solve", SPHERE, "-o", tmp_path / "out", *options.split()).returncode == 0
    return tmp_path / "out"


def has_solved():
    return any(source.GetXMLName() == "MotWaveSolver" for source in simple.GetSources().values())


@pytest.mark.parametrize("is_stored", [True, False])
def test_layouts_show_the_run_of_a_result_folder(results, is_stored):
    if not is_stored:
        (results / "solution.motwave").unlink()
    frames = simple.PVDReader(FileName=str(results / "currents.pvd"))
    scene = layouts.split_view(simple.Shrink(Input=frames))
    shown, time = scene.solvers["solver"], simple.GetAnimationScene().AnimationTime
    assert current(shown, time) == pytest.approx(current(frames, time), abs=1e-7) and not has_solved()
    largest = np.linalg.norm(current(frames, time), axis=1).max()
    assert colour_range(shown, scene.surfaces[0]) == pytest.approx((0, largest))
    assert "the run stored in out" in text("Caption") and scene.surfaces[0].CameraViewUp[2] > 0.9
    curves, = scene.charts[0].Representations
    norms = np.genfromtxt(results / "history.csv", delimiter=",", names=True)["current_norm"]
    assert columns(curves.Input, curves.Input.Port)["current_norm"] == pytest.approx(norms)

    if is_stored:
        assert layouts.passing_wave(frames).solvers["fields"].IncidentPeak == pytest.approx(5, rel=0.02)
    else:
        for layout in (layouts.passing_wave, layouts.compare_formulations):
            with pytest.raises(ValueError, match="needs a solution.motwave"):
                layout(frames)
    with pytest.raises(ValueError, match="not a whole run"):
        layouts.split_view(simple.XMLUnstructuredGridReader(FileName=str(next(results.glob("currents/*.vtu")))))
    assert not has_solved()


@pytest.mark.parametrize("problem", [
    {"from_theta": 60, "peak": 5, "delay": "70ns"},
    {"source": "magnetic-dipole", "dipole_position": (0, 2, 0), "dipole_axis": (1, 1, 0), "waveform": "modulated"},
    {"waveform": "double-exponential", "rise": "9ns"}])
def test_a_stored_run_is_compared_on_its_own_problem(problem, tmp_path):
    run = motwave.solve(motwave.sample("sphere_coarse.msh"), formulation="qhp-cfie", steps=280, **problem)
    run.save(tmp_path / "run.motwave")
    scene = layouts.compare_formulations(simple.MotWaveSolutionReader(FileName=str(tmp_path / "run.motwave")))
    again = scene.solvers["qhp-cfie"]
    norms = run.history["current_norm"]
    assert columns(again, 1)["current_norm"] == pytest.approx(norms, abs=1e-4 * norms.max())
    again.UpdatePipeline(run.times[20])
    assert again.NumberOfSolves == 1


def test_closing_a_layout_leaves_only_what_is_the_users():
    body = ball()
    layouts.split_view(body).close()
    assert session.contents() == [body]

    scene = layouts.split_view(body)
    shrunk = simple.Shrink(Input=scene.solvers["solver"])
    simple.Delete(simple.FindSource("Arrows of view 1"))
    scene.solvers["solver"].PeakField = 3
    simple.Render(scene.charts[0])
    scene.close()
    assert session.contents() == [shrunk, scene.solvers["solver"], body]


def test_a_layout_is_one_call_in_a_trace():
    solver = solvers.solve(ball(), "Mine", **BRIEF)
    smtrace.start_trace()
    layouts.split_view()
    trace = smtrace.stop_trace()
    assert "layouts.split_view(mine)" in trace and "Glyph" not in trace and solver.NumberOfMarches == 1
