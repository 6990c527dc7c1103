"""A current on the body: colours, arrows, streaks or lines, the legend and the camera."""
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from motwave import style
from motwave.runs import Run, unit
from motwave.stage import Proxy, Stage, unused_name
from motwave.style import Vector

MOST_ARROWS = 600
CURRENT_LINES = 10

Marks = Literal["arrows", "streaks", "lines", "none"]


@dataclass(frozen=True)
class Scale:
    """What the colours span: from zero to `peak`, or, if given, the `decades` below it."""
    peak: float
    decades: int | None = None

    @property
    def range(self) -> tuple[float, float]:
        if self.decades is None:
            return 0, self.peak
        top = math.ceil(math.log10(self.peak))
        return top - self.decades, top

    @property
    def ticks(self) -> list[float]:
        if self.decades is None:
            return style.round_values(self.peak)
        return list(style.powers_to_label(round(self.range[1]), self.decades))

    def array(self, current: str) -> str:
        return current if self.decades is None else f"{current}_log10"


def steady_colours(stage: Stage, scale: Scale, palette: Sequence[Vector], power: float = 1) -> Proxy:
    """The scene's own table, which no frame rescales. A `power` above 1 brings out weak values."""
    colours = stage.part("colours", lambda: simple.GetColorTransferFunction(
        unused_name("lookup_tables", "MotWave", ".PVLookupTable"), ColorSpace="Lab", AutomaticRescaleRangeMode="Never",
        ScalarRangeInitialized=1))
    low, high = scale.range
    stops = [(low + (high - low) * (i / (len(palette) - 1)) ** power, *colour) for i, colour in enumerate(palette)]
    stage.set(colours, RGBPoints=[value for stop in stops for value in stop])
    return colours


def show_colour_bar(stage: Stage, scale: Scale, title: str, view: Proxy, **look: object) -> None:
    colours = stage.find("colours")
    if view is None or colours is None:
        return
    bar = simple.GetScalarBar(colours, view)
    stage.set(bar, **dict(
        Visibility=1, Title=title, ComponentTitle="", HorizontalTitle=1, TitleJustification="Left",
        TitleColor=style.INK, LabelColor=style.INK, TitleFontSize=style.FONT_SIZE - 1,
        LabelFontSize=style.FONT_SIZE - 2, AutomaticLabelFormat=0, AddRangeLabels=0, WindowLocation="Any Location",
        LabelFormat="%.1e" if scale.decades is None else "1e%.0f", ScalarBarLength=0.65, UseCustomLabels=1) | look)
    stage.set(bar, CustomLabels=scale.ticks)


def arrows_on(stage: Stage, role: str, places: Proxy, vectors: list[str], thickness: float) -> Proxy:
    """Arrows that are centred on their places."""
    arrows = stage.source(role, "Glyph", Input=places, GlyphType="Arrow")
    if stage.is_new:
        simple.SetProperties(arrows, OrientationArray=vectors, ScaleArray=vectors, GlyphMode="Every Nth Point")
        simple.SetProperties(arrows.GlyphType, TipRadius=3 * thickness, ShaftRadius=thickness)
        arrows.GlyphTransform.Translate = [-0.5, 0, 0]
    return arrows


class Painter:
    """Draws currents on one colour scale, so that views can be compared."""

    def __init__(self, stage: Stage, scale: Scale, marks: Marks = "arrows") -> None:
        self.stage, self.scale, self.marks = stage, scale, marks
        self.colours = steady_colours(stage, scale, style.HEAT)

    def paint(self, role: str, run: Run, current: str, view: Proxy) -> None:
        display = self._colour(run, current, view)
        if self.marks == "arrows":
            self._draw_arrows(role, run, current, view)
        elif self.marks == "lines":
            self._draw_lines(role, run, view)
        elif self.marks != "none" and self.stage.is_new:
            display.SetRepresentationType("Surface LIC")
            simple.SetProperties(display, SelectInputVectors=["POINTS", current], ColorMode="Multiply",
                                 EnhanceContrast="LIC Only", MapModeBias=0.25)

    def show_legend(self, run: Run, view: Proxy, position: tuple[float, float] = (0.1, 0.1)) -> None:
        self._colour(run, "J", view, Opacity=0, Pickable=0)  # ParaView hides a legend that nothing in its view uses.
        show_colour_bar(self.stage, self.scale, "J (A/m)", view, Position=position)

    def _colour(self, run: Run, current: str, view: Proxy, **look: object) -> Proxy:
        display = self.stage.show(run.source, view, ColorArrayName=["POINTS", self.scale.array(current)],
                                  LookupTable=self.colours, Ambient=0.55, Diffuse=0.5, **look)
        if self.stage.is_new:
            simple.HideUnusedScalarBars(view)
        return display

    def _on_the_scale(self, role: str, run: Run, current: str) -> Proxy:
        part = self.stage.source(f"Coloured part of {role}", "Threshold", Input=run.source,
                                 Scalars=["CELLS", self.scale.array(current)], ThresholdMethod="Above Upper Threshold")
        self.stage.set(part, UpperThreshold=self.scale.range[0])
        return part

    def _draw_arrows(self, role: str, run: Run, current: str, view: Proxy) -> None:
        """On a linear scale an arrow's length is the current. On a log scale it is relative to its frame."""
        places, vectors, largest = run.source, current, self.scale.peak
        if self.scale.decades is not None:
            places, vectors, largest = self._on_the_scale(role, run, current), f"{current}_normalized", 1
        arrows = arrows_on(self.stage, f"Arrows of {role}", places, ["CELLS", vectors], 0.04)
        if run.has_current:
            body = run.source.GetDataInformation()
            count = min(body.GetNumberOfCells(), MOST_ARROWS)
            length = 1.7 * math.dist(body.GetBounds()[::2], body.GetBounds()[1::2]) / math.sqrt(count)
            self.stage.set(arrows, ScaleFactor=length / largest, Stride=math.ceil(body.GetNumberOfCells() / count))
        self.stage.show(arrows, view, **style.plain(style.INK))

    def _draw_lines(self, role: str, run: Run, view: Proxy) -> None:
        """The contours of the stream function, along which the local loops flow."""
        levels = [(2 * i + 1) / CURRENT_LINES - 1 for i in range(CURRENT_LINES)]
        lines = self.stage.source(f"Current lines of {role}", "Contour", Input=self._on_the_scale(role, run, "J"))
        self.stage.set(lines, ContourBy=["POINTS", "stream_function_normalized"], Isosurfaces=levels, ComputeNormals=0)
        self.stage.show(lines, view, LineWidth=3, RenderLinesAsTubes=1, Ambient=1, Diffuse=0, **style.plain(style.INK))


@dataclass(frozen=True)
class Camera:
    """The direction from the body to the eye, and the one that is up on the screen."""
    eye: Vector
    up: Vector

    @staticmethod
    def facing_the_pulse(run: Run) -> "Camera":
        """Looks at the lit side, from an angle, with the electric field upright. A flat body turns its face."""
        eye = [0.35 * e + 0.75 * h - 0.6 * k for e, h, k in zip(run.field, cross(run.travel, run.field), run.travel)]
        bounds = run.source.GetDataInformation().GetBounds()
        sizes = [high - low for low, high in zip(bounds[::2], bounds[1::2])]
        thinnest = sizes.index(min(sizes))
        eye[thinnest] += math.copysign(1 - min(sizes) / max(sizes), eye[thinnest])
        return Camera((eye[0], eye[1], eye[2]), run.field)

    def frame(self, stage: Stage, source: Proxy, views: list[Proxy], aspect: float) -> None:
        """Fills views, `aspect` times as wide as high, with the body. The top is left to a title."""
        body = servermanager.Fetch(source)
        centre, eye = np.array(body.GetCenter()), np.array(unit(self.eye))
        right = np.array(unit(cross(self.up, self.eye)))
        up = np.cross(eye, right)
        slope = math.tan(math.radians(30 / 2))
        offsets = vtk_to_numpy(body.GetPoints().GetData()) - centre
        half_heights = np.maximum(abs(offsets @ up) / 0.76, abs(offsets @ right) / aspect / 0.9)
        distance = max(offsets @ eye + half_heights / slope)
        focus = centre + 0.14 * slope * distance * up
        for view in views:
            stage.set(view, CameraPosition=(focus + distance * eye).tolist(), CameraFocalPoint=focus.tolist(),
                      CenterOfRotation=centre.tolist(), CameraViewUp=up.tolist(), CameraViewAngle=30)


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
