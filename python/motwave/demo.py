"""A pulse sweeps over a conducting sphere: the scene of `./run demo`."""
from dataclasses import asdict

from paraview import simple

from motwave import board, session, slices, solvers, style
from motwave.runs import Run
from motwave.stage import Proxy, Stage
from motwave.surfaces import Camera, Painter, Scale


def draw_pulse(stage: Stage) -> session.Scene:
    run, view = Run(stage.find("run")), stage.find("view pulse")
    top = stage.recall("top")
    painter = Painter(stage, Scale(top * run.peak if run.has_current else 1), "arrows" if top == 1 else "none")
    painter.paint("the current", run, "J", view)
    painter.show_legend(run, view, position=(0.87, 0.12))
    details = slices.directions(run) if run.has_current else f"No result. {run.trouble}"
    style.show_notes(stage, {"Caption": f"{stage.recall('caption')}\n{details}"}, view, share=0.09)
    style.show_clock(stage, run.source, view, "Lower Left Corner")
    if run.has_current:
        Camera(**stage.recall("camera")).frame(stage, run.source, [view], 1.3 * board.ASPECT)
    return session.Scene(stage.layout, {"solver": run.source}, [view], [], run.peak_time)


session.RECIPES["demo.Pulse"] = draw_pulse


def show_pulse(solver: Proxy, camera: Camera, caption: str, top: float = 1) -> Proxy:
    """Fills the active render view with a solver's current at its peak, and returns the view.

    The colours end at `top` times the peak. Below 1 that suits a body with sharp rims, and leaves out the arrows.
    """
    def prepare(stage: Stage) -> None:
        stage.borrow("run", solver)
        view = stage.part("view pulse", lambda: simple.GetActiveViewOrCreate("RenderView"))
        simple.SetProperties(view, **style.PLAIN_VIEW)
        simple.AssignViewToLayout(view)
        stage.part("tab", lambda: simple.GetLayout(view))
        stage.remember("camera", asdict(camera))
        stage.remember("caption", caption)
        stage.remember("top", top)

    simple.GetAnimationScene().Loop = 1
    return simple.Render(session.open_scene("demo.Pulse", prepare).surfaces[0])


def sphere() -> Proxy:
    mesh = simple.MotWaveMeshReader(registrationName="sphere.msh", FileName=solvers.sample_path("sphere.msh"))
    solver = solvers.solve(mesh, "Currents", TimeStep=0.333, PulseWidth=8, StepsPerFrame=1)
    return show_pulse(solver, Camera(eye=(0.3, 1, -0.3), up=(1, 0, 0)), "A pulse meets a conducting sphere.")
