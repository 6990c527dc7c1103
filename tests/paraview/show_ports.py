"""Shows every port as a Python user would, and checks the scene. Arguments: a folder, and a pvserver's port if any."""
import sys
from pathlib import Path

import pytest
from paraview import simple

folder = Path(sys.argv[1])
if len(sys.argv) > 2:
    assert simple.Connect("127.0.0.1", int(sys.argv[2]))


def colour_range():
    points = simple.GetColorTransferFunction("J").RGBPoints
    return points[0], points[-4]


solver = simple.MotWaveSolver(registrationName="solver", Input=simple.Sphere())
view = simple.CreateRenderView(ViewSize=[200, 160])
display = simple.Show(solver, view)
simple.Render(view)
scene = simple.GetAnimationScene()
assert list(display.ColorArrayName) == ["POINTS", "J"]
assert colour_range() == pytest.approx((0, solver.PeakCurrent))
assert scene.AnimationTime == solver.PeakTime
assert solver.PointData["J"].GetRange(-1)[1] == pytest.approx(solver.PeakCurrent)
assert 50 < len(solver.TimestepValues) < 800

charts = [simple.CreateXYPlotView() for _ in range(2)]
for port, chart, x_axis in zip((1, 2), charts, ("Time", "theta")):
    curves = simple.Show(simple.OutputPort(solver, port), chart)
    assert curves.XArrayName == x_axis and not curves.UseIndexForXAxis
    assert chart.LeftAxisLogScale and chart.LeftAxisTitle and chart.BottomAxisTitle
    assert len(curves.SeriesVisibility) >= 2 and not {x_axis, "iterations"} & set(curves.SeriesVisibility)

pattern = simple.Show(simple.OutputPort(solver, 3), view)
assert pattern.ColorArrayName[1] == "rcs_dBsm"
shift = pattern.Translation if pattern.SMProxy.GetProperty("Translation") else pattern.Position  # Before 5.13.
assert shift[0] + solver.SMProxy.GetDataInformation(3).GetBounds()[0] > 0.5, "it clears the body"
simple.Hide(simple.OutputPort(solver, 3), view)

peak_frame = solver.TimestepValues[:].index(solver.PeakTime)
simple.SaveAnimation(str(folder / "frame.png"), view, FrameWindow=[peak_frame - 2, peak_frame])
assert len({path.read_bytes() for path in folder.glob("frame.*.png")}) == 3
assert colour_range() == pytest.approx((0, solver.PeakCurrent))
assert solver.NumberOfMarches == 1

# A new solve moves the ranges, unless the user has set them.
peak, top = solver.PeakCurrent, charts[0].LeftAxisRangeMaximum
simple.SetProperties(solver, Amplitude=100, Frequencies=[70])
simple.RenderAllViews()
assert colour_range() == pytest.approx((0, 100 * peak))
assert charts[0].LeftAxisRangeMaximum == pytest.approx(100 * top)
assert "70 MHz, phi 0" in curves.SeriesVisibility
simple.GetColorTransferFunction("J").RescaleTransferFunction(0, 7)
solver.Amplitude = 2
simple.Render(view)
assert colour_range() == (0, 7)

simple.SaveState(str(folder / "scene.pvsm"))
simple.ResetSession()
simple.LoadState(str(folder / "scene.pvsm"))
simple.RenderAllViews()
assert colour_range() == (0, 7)
assert simple.FindSource("solver").PeakCurrent == pytest.approx(2 * peak)
print("The scene is right.")
