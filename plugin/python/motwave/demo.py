"""A pulse sweeps over a conducting sphere: the scene of `./run demo`."""
from paraview import simple

from motwave import board, session, solvers, style
from motwave.style import Proxy
from motwave.surfaces import Camera, Painter, Scale


def show_pulse(solver: Proxy, camera: Camera, caption: str) -> Proxy:
    """Fills the active render view with a solver's current at its peak, and returns the view."""
    board.go_to(solver.PeakTime)
    view = style.clear(simple.GetActiveViewOrCreate("RenderView"))
    painter = Painter(solver, Scale(solver.PeakCurrent))
    painter.paint(solver, "J", view)
    painter.show_legend(view, position=(0.87, 0.12))
    style.show_caption(caption, view)
    style.show_clock(solver, view, "Lower Left Corner")
    camera.frame(solver, [view], board.ASPECT)
    simple.GetAnimationScene().Loop = 1
    simple.SetActiveSource(solver)
    simple.Render(view)
    return view


def sphere() -> Proxy:
    with session.building("demo"):
        solver = solvers.solve(solvers.read_sample("sphere.msh"), "Currents", TimeStep=0.333, PulseWidth=8,
                               StepsPerFrame=1)
        return show_pulse(solver, Camera(eye=(0.3, 1, -0.3), up=(1, 0, 0)),
                          "A pulse meets a conducting sphere.\nIt travels along z, polarised along x.")
