"""A pulse sweeps over a conducting sphere: the scene of `./run demo`.

Run it from the top of the repository, with the plugin on PV_PLUGIN_PATH, as `paraview --script=plugin/demo.py` or as
`pvbatch plugin/demo.py --picture FILE`.
"""
import argparse
import sys
from pathlib import Path
from typing import Any

import paraview
from paraview import simple

Proxy = Any

MESH = Path("sample_data/sphere.msh").resolve()
BACKGROUND = [0.96, 0.965, 0.975]
INK = [0.08, 0.09, 0.14]


def solve() -> Proxy:
    mesh = simple.MotWaveMeshReader(registrationName=MESH.name, FileName=str(MESH))
    solver = simple.MotWaveSolver(registrationName="Currents", Input=mesh, TimeStep=0.333, PulseWidth=8)
    solver.UpdatePipeline()
    if solver.ErrorMessage:
        raise RuntimeError(solver.ErrorMessage)
    return solver


def show_strength(solver: Proxy, view: Proxy) -> None:
    display = simple.Show(solver, view)
    simple.ColorBy(display, ("POINTS", "J", "Magnitude"))
    simple.SetProperties(display, Ambient=0.7, Diffuse=0.35)
    colours = simple.GetColorTransferFunction("J")
    colours.ApplyPreset("Plasma (matplotlib)", True)
    colours.AutomaticRescaleRangeMode = "Never"
    colours.RescaleTransferFunction(0, solver.PeakCurrent)
    display.SetScalarBarVisibility(view, True)
    simple.SetProperties(
        simple.GetScalarBar(colours, view), Title="Current\ndensity (A/m)", ComponentTitle="", HorizontalTitle=1,
        TitleColor=INK, LabelColor=INK, TitleFontSize=20, LabelFontSize=17, AutomaticLabelFormat=0,
        LabelFormat="%.1e", AddRangeLabels=0, WindowLocation="Any Location", Position=[0.85, 0.17],
        ScalarBarLength=0.55)


def show_arrows(solver: Proxy, view: Proxy) -> None:
    arrows = simple.Glyph(registrationName="Arrows", Input=solver, GlyphType="Arrow", GlyphMode="All Points")
    simple.SetProperties(arrows, OrientationArray=["POINTS", "J"], ScaleArray=["POINTS", "J"],
                         ScaleFactor=0.2 / solver.PeakCurrent)
    simple.SetProperties(arrows.GlyphType, TipRadius=0.13, ShaftRadius=0.045, TipResolution=12, ShaftResolution=8)
    arrows.GlyphTransform.Translate = [-0.5, 0, 0]
    display = simple.Show(arrows, view)
    display.ColorArrayName = ["POINTS", ""]
    simple.SetProperties(display, AmbientColor=INK, DiffuseColor=INK, Specular=0.3)


def show_captions(solver: Proxy, view: Proxy) -> None:
    text = "A pulse meets a conducting sphere.\nIt travels along z, polarised along x."
    caption = simple.Text(registrationName="Caption", Text=text)
    clock = simple.AnnotateTimeFilter(registrationName="Clock", Input=solver, Scale=1e9, Format="t = {time:.1f} ns")
    for source, position in ((caption, [0.02, 0.9]), (clock, [0.8, 0.92])):
        simple.Show(source, view, WindowLocation="Any Location", Position=position, FontSize=20, Color=INK,
                    Justification="Left")


def build_scene() -> Proxy:
    solver = solve()
    view = simple.GetActiveViewOrCreate("RenderView")
    show_strength(solver, view)
    show_arrows(solver, view)
    show_captions(solver, view)
    simple.SetActiveSource(solver)

    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = solver.PeakTime
    scene.Loop = 1

    simple.Render(view)  # The first render resets the camera.
    simple.SetProperties(view, UseColorPaletteForBackground=0, Background=BACKGROUND, OrientationAxesLabelColor=INK,
                         CameraPosition=[1.3, 4.7, -1.3], CameraFocalPoint=[0, 0, 0], CameraViewUp=[1, 0, 0])
    simple.Render(view)
    return view


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", type=Path, help="render a PNG file and print its path")
    picture = parser.parse_args([] if paraview.fromGUI else sys.argv[1:]).picture

    # The GUI drops clicks while progress is on. A click on Play that arrived as the time is set would abort ParaView.
    session = simple.servermanager.ActiveConnection.Session
    session.PrepareProgress()
    try:
        view = build_scene()
    finally:
        session.CleanupPendingProgress()

    if picture:
        simple.SaveScreenshot(str(picture), view, ImageResolution=[1200, 750], FontScaling="Do not scale fonts")
        print(picture)


main()
