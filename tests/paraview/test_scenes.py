"""Each lesson and layout shows the effect that it claims. Needs a display."""
import numpy as np
import pytest
from paraview import servermanager, simple
from PIL import Image
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

from motwave import layouts, lessons, session, solvers
from probing import ball, columns, frame

LIGHT = 299792458
BRIEF = dict(RefineMesh=0, TimeStep=2, PulseWidth=30)


@pytest.fixture(autouse=True)
def quiet_and_empty():
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    yield
    session.remove(session.contents())
    vtkOutputWindow.SetInstance(None)
    assert window.GetOutput() == ""


def now():
    return simple.GetAnimationScene().AnimationTime


def column(solver, name):
    return vtk_to_numpy(servermanager.Fetch(solver, idx=1).GetColumnByName(name)).copy()


def from_now(solver, name="current_norm"):
    """A norm from the time at which the scene opens, over the peak of the whole current."""
    return column(solver, name)[column(solver, "Time") >= now()] / column(solver, "current_norm").max()


def field(solver, name="J", time=None):
    solver.UpdatePipeline(now() if time is None else time)
    return vtk_to_numpy(solver.GetClientSideObject().GetOutputDataObject(0).GetCellData().GetArray(name)).copy()


def distance(a, b):
    return np.linalg.norm(a - b) / np.linalg.norm(b)


@pytest.fixture
def glow(tmp_path):
    """The share of a view that is yellow to red, as the upper part of the colour scale is."""
    def measure(view):
        view.ViewSize = [200, 160]
        simple.SaveScreenshot(str(tmp_path / "view.png"), view)
        pixels = np.asarray(Image.open(tmp_path / "view.png"), dtype=int)
        return np.mean(pixels[..., 0] > pixels[..., 2] + 25)
    return measure


def plotted(chart):
    """The tables in a chart, with their columns by name."""
    return [columns(display.Input, display.Input.Port) for display in chart.Representations]


def spectra(scene):
    return [table["real"] + 1j * table["imag"] for table in plotted(scene.charts[1])]


def stretch(chart):
    """The pixels to a unit on the bottom axis, over those on the left one."""
    simple.Render(chart)
    left, bottom = (chart.GetContextItem().GetAxis(side) for side in (0, 1))
    across, up = (np.hypot(*np.subtract(axis.GetPoint2(), axis.GetPoint1())) / (axis.GetMaximum() - axis.GetMinimum())
                  for axis in (bottom, left))
    return across / up


def test_the_efie_rings_at_the_frequency_of_the_cavity(glow):
    scene = lessons.resonant_instability()
    failing, stable = scene.solvers.values()
    assert glow(scene.surfaces[0]) > 0.1 and glow(scene.surfaces[1]) == 0
    assert from_now(failing)[-50:].max() > 1e-7 and from_now(stable).max() < 1e-10

    # The norm peaks twice in a period. The lowest mode has ka = 2.744, and the mesh the volume of a = 0.979 m.
    power = from_now(failing) ** 2
    spectrum = abs(np.fft.rfft((power - power.mean()) * np.hanning(len(power)), 1 << 14))
    frequency = np.fft.rfftfreq(1 << 14, failing.TimeStep * 1e-9)[spectrum.argmax()] / 2
    assert frequency == pytest.approx(2.744 * LIGHT / (2 * np.pi * 0.979), rel=0.02)

    ringing, decaying = spectra(scene)
    slowest = next(value for value in ringing if value.imag > 1e-3)
    assert abs(slowest) > 0.999 and abs(decaying).max() < 0.96
    assert np.angle(slowest) / (2 * np.pi * failing.TimeStep * 1e-9) == pytest.approx(frequency, rel=0.01)

    level = from_now(failing).max()
    failing.PulseWidth = 12
    assert from_now(failing).max() < 0.1 * level, "try this"
    failing.Formulation = "mfie"
    assert from_now(failing)[-50:].max() > 1e3 * from_now(stable)[-50:].max()
    failing.Formulation = "cfie"
    assert from_now(failing)[-50:].max() < 1e-3 * level


def test_the_efie_keeps_a_constant_solenoidal_current(glow):
    scene = lessons.dc_instability()
    failing, stable = scene.solvers.values()
    assert glow(scene.surfaces[0]) > 0.1 and glow(scene.surfaces[1]) == 0
    assert 1e-17 < from_now(failing)[0] < 1e-10, "rounding seeds it"
    assert distance(field(failing, "J_solenoidal", failing.TimestepValues[-1]), field(failing)) < 0.02
    assert from_now(stable).max() < 1e-25

    lasting, decaying = spectra(scene)
    assert sum(abs(lasting - 1) < 1e-6) == failing.GetDataInformation().GetNumberOfPoints() - 1, "one for each loop"
    assert abs(decaying).max() < 0.9

    lines = frame(simple.FindSource("Current lines of view 1"), now())
    ends = vtk_to_numpy(lines.GetLines().GetConnectivityArray())
    assert len(ends) > 100 and set(np.bincount(ends)) == {2}, "every line is closed"

    level = from_now(failing)[-1]
    failing.PulseDelay = 100
    assert from_now(failing)[-1] > 1e4 * level, "try this"


def test_the_mfie_keeps_a_slow_current_on_the_torus(glow):
    scene = lessons.near_dc_mode()
    failing, stable = scene.solvers.values()
    assert glow(scene.surfaces[0]) > 0.1 and glow(scene.surfaces[1]) == 0
    late = from_now(failing)
    assert late[0] > 0.03 and late[-50:].max() > 0.03 and from_now(stable).max() < 1e-5
    transit = round(8 / LIGHT / (failing.TimeStep * 1e-9))
    assert abs(late[transit:] - late[:-transit]).max() < 0.2 * late.max(), "it hardly changes as light crosses the body"

    lasting, decaying = spectra(scene)
    assert abs(lasting - 1).min() < 0.02 and abs(decaying).max() < 0.9

    failing.Direction = [0, 0, 1]
    assert from_now(failing).max() < 0.1 * late.max(), "try this"
    simple.SetProperties(failing, Direction=[1, 0, 1], Formulation="cfie")
    assert from_now(failing)[-50:].max() > 1e3 * from_now(stable)[-50:].max()


def test_the_parts_add_up_and_the_mfie_keeps_its_global_loops(glow):
    scene = lessons.quasi_helmholtz_split()
    parts = ("J_local_loops", "J_global_loops", "J_irrotational")
    for solver in scene.solvers.values():
        assert distance(sum(field(solver, part) for part in parts), field(solver)) < 1e-6
    failing, stable = scene.solvers.values()
    local_loops, global_loops, stars = (np.linalg.norm(field(failing, part)) for part in parts)
    assert global_loops > 2 * local_loops > 20 * stars
    assert from_now(failing)[-1] > 0.01 and from_now(stable)[-1] < 1e-4
    assert glow(scene.surfaces[1]) > 0.1


def test_only_the_stable_formulation_escapes_both_breakdowns():
    charts = lessons.two_breakdowns().charts
    (by_size,), (by_step,) = map(plotted, charts)
    for table, column_name, sign in ((by_size, "mesh_size_m", -1), (by_step, "dt_ns", 1)):
        for name, power in (("efie", 2), ("cfie", 1), ("qhp-cfie", 0)):
            slope = np.diff(np.log(table[name])) / np.diff(np.log(table[column_name]))
            assert sign * slope[-1] == pytest.approx(power, abs=0.3), (name, column_name)
        assert table["qhp-cfie"].max() < 10

    simple.SetProperties(simple.FindSource("Large time step"), TimeStep=[1, 1e9], Formulation="efie,mfie")
    simple.Render(charts[1])
    (by_step,), (curves,) = plotted(charts[1]), charts[1].Representations
    assert 1e15 < by_step["efie"][-1] < charts[1].LeftAxisRangeMaximum and by_step["mfie"].max() < 10, "try this"
    assert charts[1].BottomAxisRangeMaximum == 1e9 and {"efie", "mfie"} <= set(curves.SeriesVisibility)


def test_a_spectrum_has_equal_axes_and_the_unit_circle_while_it_is_shown():
    spectrum = simple.MotWaveSpectrum(Input=ball(), TimeStep=4)
    chart = simple.CreateView("XYChartView")
    display = simple.Show(simple.OutputPort(spectrum, 1), chart)
    assert (chart.BottomAxisTitle, display.XArrayName) == ("Real part", "real")
    for chart.ViewSize in ([600, 250], [250, 500]):
        assert stretch(chart) == pytest.approx(1, rel=0.02)
    plots = chart.GetContextItem()
    circle, = (plot for plot in map(plots.GetPlot, range(plots.GetNumberOfPlots())) if plot.GetLabel() == "unit circle")
    assert circle.GetVisible() and plots.GetAxis(1).GetMinimum() <= -1
    display.Visibility = 0
    simple.Render(chart)
    assert not circle.GetVisible()


def test_a_saved_lesson_reloads_and_gives_way_to_the_next(tmp_path, glow, monkeypatch):
    monkeypatch.setattr(solvers, "read_sample", lambda *_: ball())  # It is solved many times.
    scene = lessons.dc_instability()
    time, shown, count = now(), glow(scene.surfaces[0]), len(session.contents())
    simple.SaveState(str(tmp_path / "lesson.pvsm"))
    session.remove(session.contents())
    simple.LoadState(str(tmp_path / "lesson.pvsm"))
    assert now() == pytest.approx(time)
    assert max(glow(view) for view in simple.GetRenderViews()) == pytest.approx(shown, rel=0.1)

    simple.FindSource("Left solver").PulseDelay = 150
    assert simple.FindSource("Right solver").PulseDelay == 150
    chart, = (view for view in simple.GetViews() if getattr(view, "LeftAxisTitle", "") == "Imaginary part")
    chart.ViewSize = [600, 250]
    assert stretch(chart) == pytest.approx(1, rel=0.02)
    simple.FindSource("Right solver").TimeStep = 3

    simple.FindSource("Left solver").Formulation = "cfie"
    simple.Render(chart)
    assert simple.FindSource("Title of view 1").Text.startswith("TD-CFIE")
    assert "cfie\nTime step: 3 ns" in simple.FindSource("Spectrum of the left solver").Summary

    solver = lessons.dc_instability().solvers["efie"]
    assert len(session.contents()) == count + 1, "only the new mesh is left over"

    simple.Shrink(Input=solver)
    lessons.dc_instability()
    assert len(simple.GetLayouts()) == 2, "a lesson that the user has built on stays"


@pytest.mark.parametrize("layout", [layouts.split_view, layouts.split_view_lic])
def test_the_split_view_shows_the_parts_of_the_active_solver(layout, glow):
    solver = simple.MotWaveSolver(Input=ball(), **BRIEF)
    simple.Shrink(Input=solver)
    scene = layout()
    assert scene.solvers["solver"] == solver and solver.NumberOfMarches == 1 and now() == solver.PeakTime
    total, solenoidal, irrotational = map(glow, scene.surfaces)
    assert min(total, solenoidal) > 0.1 > irrotational, "a long pulse drives mostly loops"

    for moved in (0, 2):
        scene.surfaces[moved].CameraPosition = [9, moved, 1]
        simple.Render(scene.surfaces[moved])
        assert all(list(view.CameraPosition) == [9, moved, 1] for view in scene.surfaces)


def test_formulations_agree_under_the_pulse_and_part_afterwards():
    original = simple.MotWaveSolver(Input=ball(), Direction=[0, 1, 0], **BRIEF)
    solved = layouts.compare_formulations().solvers
    assert list(solved) == ["efie", "mfie", "cfie", "qhp-cfie"]
    for solver in solved.values():
        assert distance(field(solver, time=original.PeakTime), field(original, time=original.PeakTime)) < 0.2
    assert from_now(solved["efie"])[0] > 1e3 * from_now(solved["qhp-cfie"])[0]
    assert original.NumberOfSteps == 0


def test_an_open_surface_is_compared_without_the_mfie():
    plate = simple.Plane(XResolution=3, YResolution=3)
    assert list(layouts.compare_formulations(plate).solvers) == ["efie", "qhp-efie"]


def test_a_layout_that_fails_says_why_and_leaves_nothing():
    with pytest.raises(ValueError, match="Select a MotWave Solver or a surface"):
        layouts.split_view()
    line = simple.Line()
    expected = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(expected)
    with pytest.raises(RuntimeError, match="triangle"):
        layouts.compare_formulations()
    assert session.contents() == [line] and simple.GetActiveSource() == line


def test_the_passing_wave_leaves_a_shadow_on_a_steady_scale(glow):
    solver = solvers.solve(ball(Center=[5, 0, 0]), "Currents", Direction=[0, 1, 0], Polarization=[0, 0, 1],
                           PulseWidth=12, TimeStep=0.8, NumberOfSteps=120, PulseDelay=50)
    scene = layouts.passing_wave(solver)
    fields = scene.solvers["fields"]
    assert all(glow(view) > 0.01 for view in scene.surfaces)

    plane = frame(fields, 50e-9 + 1.2 / LIGHT)
    behind, beside = (np.linalg.norm(plane.GetPointData().GetArray("E").GetTuple(plane.FindPoint((5, 1.2, z))))
                      for z in (0, 3))
    assert behind < 0.6 * beside

    colours = servermanager.GetRepresentation(fields, scene.surfaces[0]).LookupTable
    before = list(colours.RGBPoints)
    session.go_to(96e-9)
    assert glow(scene.surfaces[1]) < 0.001 and list(colours.RGBPoints) == before and solver.NumberOfMarches == 1


def test_the_slice_of_a_dipole_holds_it_and_its_axis():
    solver = solvers.solve(ball(), "Currents", Source="electric-dipole", DipolePosition=[0, 4, 0], DipoleAxis=[1, 0, 0],
                           **BRIEF)
    scene = layouts.passing_wave(solver)
    assert frame(scene.solvers["fields"], now()).GetBounds() == pytest.approx([-5.2, 5.2, -5.2, 5.2, 0, 0])
    assert frame(simple.FindSource("Dipole"), 0).GetCenter() == pytest.approx([0, 4, 0], abs=0.05)
    assert scene.surfaces[0].CameraViewUp[:] == pytest.approx([1, 0, 0])


def test_the_chart_of_a_sweep_follows_the_angle_that_runs():
    chart = simple.CreateView("XYChartView")
    sweep = simple.MotWaveMonostatic(Input=ball(), Frequencies=[10], Phi="0,10")
    curves = simple.Show(sweep, chart)
    assert curves.XArrayName == "phi" and chart.LeftAxisLogScale
    simple.SetProperties(sweep, Theta="80,90", Phi="0")
    simple.Render(chart)
    assert curves.XArrayName == "theta" and "theta" in chart.BottomAxisTitle
    assert {"10 MHz, phi 0, HH", "10 MHz, phi 0, VV"} <= set(curves.SeriesVisibility)
    assert "theta" not in curves.SeriesVisibility


def test_a_near_field_is_shown_in_place_of_its_points_and_its_colours_follow_the_amplitude():
    view = simple.CreateView("RenderView")
    solver, plane = solvers.solve(ball(), "Currents", **BRIEF), simple.Plane()
    bare = simple.Show(plane, view)
    fields = simple.MotWaveNearField(Input=solver, Points=plane)
    display = simple.Show(fields, view)
    assert display.ColorArrayName[1] == "E" and not bare.Visibility
    for amplitude in (1, 5):
        solver.Amplitude = amplitude
        simple.Render(view)
        assert display.LookupTable.RGBPoints[-4] == pytest.approx(2 * amplitude * 4 / (30 * np.pi ** 0.5), rel=0.02)
