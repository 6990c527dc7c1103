"""A pulse sweeps over a conducting sphere: the scene of `./run demo`.

Run it as `paraview --script=demo.py`, or as `pvbatch demo.py --picture FILE`, with the plugin on PV_PLUGIN_PATH.
"""
import argparse
import sys
from pathlib import Path
from typing import Any

import paraview
from paraview import simple

Proxy = Any

MESH = Path(__file__).resolve().parent.parent / "sample_data" / "sphere.msh"
BACKGROUND = [0.07, 0.09, 0.13]
INK = [0.92, 0.94, 0.97]


def solve() -> Proxy:
    mesh = simple.MotWaveMeshReader(registrationName=MESH.name, FileName=str(MESH))
    solver = simple.MotWaveSolver(registrationName="Currents", Input=mesh, TimeStep=0.333, PulseWidth=8)
    solver.UpdatePipeline()
    if solver.ErrorMessage:
        raise RuntimeError(solver.ErrorMessage)
    return solver


def strongest_time(solver: Proxy) -> float:
    def strength(time: float) -> float:
        solver.UpdatePipeline(time)
        return float(solver.PointData["J"].GetRange(-1)[1])

    return float(max(solver.TimestepValues[:], key=strength))


def show_strength(solver: Proxy, view: Proxy) -> None:
    display = simple.Show(solver, view)
    simple.ColorBy(display, ("POINTS", "J", "Magnitude"))
    simple.SetProperties(display, Ambient=0.45, Diffuse=0.6)
    colours = simple.GetColorTransferFunction("J")
    colours.ApplyPreset("Inferno (matplotlib)", True)
    colours.AutomaticRescaleRangeMode = "Never"
    colours.RescaleTransferFunction(0, solver.PeakCurrent)
    display.SetScalarBarVisibility(view, True)
    simple.SetProperties(
        simple.GetScalarBar(colours, view), Title="|J|  (A/m)", ComponentTitle="", HorizontalTitle=1,
        TitleColor=INK, LabelColor=INK, TitleFontSize=20, LabelFontSize=17, AutomaticLabelFormat=0,
        LabelFormat="%.1e", AddRangeLabels=0, WindowLocation="Any Location", Position=[0.87, 0.2], ScalarBarLength=0.55)


def show_arrows(solver: Proxy, view: Proxy) -> None:
    arrows = simple.Glyph(registrationName="Arrows", Input=solver, GlyphType="Arrow", GlyphMode="All Points")
    simple.SetProperties(arrows, OrientationArray=["POINTS", "J"], ScaleArray=["POINTS", "J"],
                         ScaleFactor=0.17 / solver.PeakCurrent)
    simple.SetProperties(arrows.GlyphType, TipRadius=0.13, ShaftRadius=0.045, TipResolution=12, ShaftResolution=8)
    arrows.GlyphTransform.Translate = [-0.5, 0, 0]
    display = simple.Show(arrows, view)
    display.ColorArrayName = ["POINTS", ""]
    simple.SetProperties(display, AmbientColor=INK, DiffuseColor=INK, Ambient=0.4, Diffuse=0.7)


def show_captions(solver: Proxy, view: Proxy) -> None:
    text = "Surface current on a conducting sphere\nThe pulse travels along z, with its electric field along x"
    caption = simple.Text(registrationName="Caption", Text=text)
    clock = simple.AnnotateTimeFilter(registrationName="Clock", Input=solver, Scale=1e9, Format="t = {time:.1f} ns")
    for source, position in ((caption, [0.02, 0.9]), (clock, [0.84, 0.93])):
        simple.Show(source, view, WindowLocation="Any Location", Position=position, FontSize=20, Color=INK,
                    Justification="Left")


def build_scene() -> tuple[Proxy, Proxy]:
    solver = solve()
    view = simple.GetActiveViewOrCreate("RenderView")
    show_strength(solver, view)
    show_arrows(solver, view)
    show_captions(solver, view)
    simple.Render(view)
    simple.SetProperties(view, UseColorPaletteForBackground=0, Background=BACKGROUND, OrientationAxesLabelColor=INK,
                         CameraPosition=[1.2, -4.4, -1.5], CameraFocalPoint=[0, 0, 0], CameraViewUp=[1, 0, 0])
    simple.SetActiveSource(solver)
    return solver, view


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", type=Path, help="render a PNG file and print its path")
    picture = parser.parse_args([] if paraview.fromGUI else sys.argv[1:]).picture

    solver, view = build_scene()
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = strongest_time(solver)
    scene.Loop = 1
    simple.Render(view)
    if picture:
        simple.SaveScreenshot(str(picture), view, ImageResolution=[1200, 750], FontScaling="Do not scale fonts")
        print(picture)


main()
