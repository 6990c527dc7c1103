"""What the GUI tests run in ParaView's own Python shell."""
import json
import subprocess
import time
from pathlib import Path

from paraview import simple

from motwave import session


def solvers():
    return {name: source for (name, _), source in simple.GetSources().items()
            if source.GetXMLName() == "MotWaveSolver"}


def state_of(solver):
    """Reads what the GUI has computed, and updates nothing."""
    current = solver.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray("J")
    return {"error": solver.ErrorMessage, "assemblies": solver.NumberOfAssemblies,
            "largest": current.GetRange(-1)[1] if current else None}


def charts():
    return sorted(view.BottomAxisTitle for view in simple.GetViews() if view.GetXMLName() == "XYChartView")


def note(path):
    Path(path).with_suffix(".json").write_text(json.dumps({
        "time": simple.GetAnimationScene().AnimationTime,
        "sources": sorted(name for name, _ in simple.GetSources()),
        "tabs": sorted(name for name, _ in simple.GetLayouts()),
        "charts": charts(),
        "analyses": sum(getattr(source, "NumberOfAnalyses", 0) for source in simple.GetSources().values()),
        "frequencies": [source.Frequencies[:] for source in simple.GetSources().values()
                        if source.GetXMLName() == "MotWaveMonostatic"],
        "field_points": [source.PointData["E"].GetNumberOfTuples() for source in simple.GetSources().values()
                         if source.GetXMLName() == "MotWaveNearField"],
        "solvers": {name: state_of(solver) for name, solver in solvers().items()}}))


def select_a_new_plane_and_the_solver():
    plane = simple.Plane(Origin=[-2, 0, -2], Point1=[-2, 0, 2], Point2=[2, 0, -2], XResolution=19, YResolution=19)
    simple.Show(plane)
    simple.SetActiveSource(*solvers().values())
    selection = simple.servermanager.ProxyManager().GetSelectionModel("ActiveSources")
    selection.Select(plane.SMProxy, selection.SELECT)


def select_balls(*radii):
    """Selects them all, as Ctrl and a click would."""
    selection = simple.servermanager.ProxyManager().GetSelectionModel("ActiveSources")
    balls = [simple.Sphere(Radius=radius, ThetaResolution=8, PhiResolution=6) for radius in radii]
    for ball in balls:
        simple.Show(ball, simple.GetRenderViews()[0])
    for ball in balls:
        selection.Select(ball.SMProxy, selection.SELECT)


def start_afresh():
    """Leaves one empty view, since every other would be drawn again at each change."""
    session.remove(session.contents())
    simple.AssignViewToLayout(simple.CreateRenderView())


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def click_along(share_of_height):
    """Clicks on everything in one row of the main window, with the real pointer."""
    window = xdotool("search", "--onlyvisible", "--name", "^ParaView [0-9]").split()[0]
    shape = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window).split())
    y = round(share_of_height * int(shape["HEIGHT"]))
    xdotool(*(word for x in range(10, int(shape["WIDTH"]) - 30, 25)
              for word in ("mousemove", "--window", window, x, y, "click", "--delay", 1, 1)))


def click_on_the_toolbar():
    click_along(0.05)
    xdotool("key", "ctrl+z", "ctrl+o")


def click_on_the_status_bar():
    click_along(0.985)


def press_escape():
    xdotool("mousemove", 300, 300, "key", "Escape")


def during(phase, act):
    """Acts once, just after the next run has reached that phase, however fast or slow the machine is."""
    reports, watched = [], set()
    manager = simple.servermanager.ProxyManager().SMProxyManager

    def on_progress(algorithm, _):
        if len(reports) < 3 and (reports or phase in (algorithm.GetProgressText() or "")):
            reports.append(phase)
            if len(reports) == 2:
                manager.RemoveObserver(watching)
                act()
            time.sleep(0.15)  # Long enough for the GUI to look at its events.

    def watch(*_):
        for (_, number), source in simple.GetSources().items():
            if source.GetXMLName().startswith("MotWave") and number not in watched:
                watched.add(number)
                source.GetClientSideObject().AddObserver("ProgressEvent", on_progress, 1.0)

    watch()
    watching = manager.AddObserver("RegisterEvent", watch)
