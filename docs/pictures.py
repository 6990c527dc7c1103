"""Renders the pictures in docs/images. `./run pictures` runs it in pvbatch; arguments pick pictures by name."""
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from paraview import simple
from PIL import Image

from motwave import demo, layouts, lessons, session, solvers
from motwave.stage import Proxy
from motwave.surfaces import Camera

ROOT = Path(__file__).resolve().parents[1]
IMAGES = ROOT / "docs/images"


def photograph(subject: Proxy) -> Image.Image:
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        simple.SaveScreenshot(file.name, subject)
        return Image.open(file.name).convert("RGB")


def still(make: Callable[[], session.Scene]) -> Callable[[Path], None]:
    def save(path: Path) -> None:
        scene = make()
        scene.layout.SetSize(1080, 820)
        for chart in scene.charts:
            chart.GetRenderWindow().SetMultiSamples(0)  # Software multisampling leaves specks around the labels.
        photograph(scene.layout).save(path, optimize=True)
    return save


def sample(name: str) -> Proxy:
    return simple.MotWaveMeshReader(FileName=str(ROOT / "sample_data" / name))


def monostatic(path: Path) -> None:
    chart = simple.CreateView("XYChartView", ViewSize=[820, 400])
    simple.Show(simple.MotWaveMonostatic(Input=sample("cube.msh"), Frequencies=[200], Phi="0:180:1"), chart)
    chart.GetRenderWindow().SetMultiSamples(0)
    photograph(chart).save(path, optimize=True)


def save_frames(view: Proxy, times: list[float], start: int, path: Path) -> None:
    """The loop begins at the index `start`, with the pulse on the body, for viewers that show only the first frame."""
    frames = []
    for time in times[start:] + times[:start]:
        session.go_to(time)
        frames.append(photograph(view))
    palette = frames[0].quantize()
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=110, loop=0, optimize=True)


def animate(path: Path) -> None:
    solver = solvers.solve(sample("torus.msh"), "Currents", Direction=[1, 0, 0], Polarization=[0, 1, 0], PulseWidth=10,
                           StepsPerFrame=1)
    view = demo.show_pulse(solver, Camera(eye=(0, -0.8, 1), up=(0, 0, 1)),
                           "A pulse crosses a conducting torus from left to right.")
    view.ViewSize = [760, 440]
    times = list(solver.TimestepValues)
    peak = times.index(solver.PeakTime)
    save_frames(view, times[peak - 14:peak + 78:2], 13, path)


def airliner(path: Path) -> None:
    with tempfile.NamedTemporaryFile(suffix=".msh") as mesh:
        subprocess.run(["gmsh", "-2", "-v", "0", ROOT / "sample_data/airliner.geo", "-o", mesh.name], check=True)
        solver = solvers.solve(simple.MotWaveMeshReader(FileName=mesh.name), "Currents", Direction=[1, 0.35, -0.25],
                               Polarization=[-0.35, 1, 0], PulseWidth=7, NumberOfSteps=220, StepsPerFrame=4)
        view = demo.show_pulse(solver, Camera(eye=(-0.55, -0.8, 0.75), up=(0, 0, 1)),
                               "A pulse sweeps over an airliner.", top=0.2)
        view.ViewSize = [900, 480]
        save_frames(view, list(solver.TimestepValues)[6:], 26, path)


PICTURES = {
    "resonant-instability.png": still(lessons.resonant_instability),
    "dc-instability.png": still(lessons.dc_instability),
    "near-dc-mode.png": still(lessons.near_dc_mode),
    "quasi-helmholtz-split.png": still(lessons.quasi_helmholtz_split),
    "two-breakdowns.png": still(lessons.two_breakdowns),
    "split-view.png": still(lambda: layouts.split_view_lic(
        solvers.solve(sample("sphere.msh"), "Sphere", Split="hodge"))),
    "compare-formulations.png": still(lambda: layouts.compare_formulations(sample("sphere_coarse.msh"))),
    "passing-wave.png": still(lambda: layouts.passing_wave(sample("sphere.msh"))),
    "monostatic.png": monostatic,
    "pulse.gif": animate,
    "airliner.gif": airliner,
}


def main() -> None:
    names = sys.argv[1:] or list(PICTURES)
    if not set(names) <= set(PICTURES):
        sys.exit(f"The pictures are: {', '.join(PICTURES)}")
    for name in names:
        PICTURES[name](IMAGES / name)
        session.remove(session.contents())
        print(IMAGES / name, flush=True)


main()
