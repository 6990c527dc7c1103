"""A current on the body: colours, arrows or streaks, the legend and the camera."""
import math
from collections.abc import Sequence
from dataclasses import dataclass

from paraview import servermanager, simple

from motwave import style
from motwave.style import Proxy, Vector

MOST_ARROWS = 600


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
            power = 10.0 ** math.floor(math.log10(self.peak / 2))
            step = next(factor * power for factor in (1, 2, 5) if self.peak < 5 * factor * power)
            return [i * step for i in range(int(self.peak / step) + 1)]
        return list(style.powers_to_label(round(self.range[1]), self.decades))

    def array(self, current: str) -> str:
        return current if self.decades is None else f"{current}_log10"


def steady_colours(scale: Scale, palette: Sequence[Vector], power: float = 1) -> Proxy:
    """A new table, which leaves the colours of other views as they are. A `power` above 1 brings out weak values."""
    name = "MotWave"
    while servermanager.ProxyManager().GetProxy("lookup_tables", f"{name}.PVLookupTable"):
        name += "_"
    colours = simple.GetColorTransferFunction(name)
    low, high = scale.range
    stops = [(low + (high - low) * (i / (len(palette) - 1)) ** power, *colour) for i, colour in enumerate(palette)]
    simple.SetProperties(colours, ColorSpace="Lab", RGBPoints=[value for stop in stops for value in stop],
                         AutomaticRescaleRangeMode="Never", ScalarRangeInitialized=1)
    return colours


def show_colour_bar(colours: Proxy, scale: Scale, title: str, view: Proxy, position: tuple[float, float]) -> Proxy:
    bar = simple.GetScalarBar(colours, view)
    simple.SetProperties(
        bar, Visibility=1, Title=title, ComponentTitle="", HorizontalTitle=1, TitleJustification="Left",
        TitleColor=style.INK, LabelColor=style.INK, TitleFontSize=style.FONT_SIZE, LabelFontSize=style.FONT_SIZE - 2,
        AutomaticLabelFormat=0, LabelFormat="%.1e" if scale.decades is None else "1e%.0f", AddRangeLabels=0,
        WindowLocation="Any Location", Position=position, ScalarBarLength=0.65, UseCustomLabels=1,
        CustomLabels=scale.ticks)
    return bar


class Painter:
    """Draws currents on one colour scale, so that views can be compared."""

    def __init__(self, solver: Proxy, scale: Scale, lic: bool = False) -> None:
        self.solver, self.scale, self.lic = solver, scale, lic
        self.colours = steady_colours(scale, style.HEAT)

    def paint(self, solver: Proxy, current: str, view: Proxy) -> None:
        display = self._colour(solver, current, view)
        if self.lic:
            display.SetRepresentationType("Surface LIC")
            simple.SetProperties(display, SelectInputVectors=["POINTS", current], ColorMode="Multiply",
                                 EnhanceContrast="LIC Only", MapModeBias=0.25)
        else:
            self._draw_arrows(solver, current, view)

    def show_legend(self, view: Proxy, position: tuple[float, float] = (0.15, 0.12)) -> None:
        if not servermanager.GetRepresentation(self.solver, view):
            # ParaView hides a legend that nothing in its view uses.
            simple.SetProperties(self._colour(self.solver, "J", view), Opacity=0, Pickable=0)
        show_colour_bar(self.colours, self.scale, "J (A/m)", view, position)

    def _colour(self, solver: Proxy, current: str, view: Proxy) -> Proxy:
        display = style.show(solver, view)
        if display.LookupTable:
            display.SetScalarBarVisibility(view, False)
        simple.SetProperties(display, ColorArrayName=["POINTS", self.scale.array(current)], LookupTable=self.colours,
                             Ambient=0.55, Diffuse=0.5)
        return display

    def _draw_arrows(self, solver: Proxy, current: str, view: Proxy) -> None:
        """On a linear scale an arrow's length is the current. On a log scale it is relative to its frame."""
        information = solver.GetDataInformation()
        bounds = information.GetBounds()
        count = min(information.GetNumberOfCells(), MOST_ARROWS)
        length = 1.7 * math.dist(bounds[::2], bounds[1::2]) / math.sqrt(count)
        places, vectors = solver, current
        if self.scale.decades is None:
            length /= self.scale.peak
        else:
            vectors = f"{current}_normalized"
            places = simple.Threshold(registrationName=f"{current} on the scale", Input=solver,
                                      Scalars=["CELLS", self.scale.array(current)],
                                      ThresholdMethod="Above Upper Threshold", UpperThreshold=self.scale.range[0])
        arrows = simple.Glyph(registrationName=f"{current} arrows", Input=places, GlyphType="Arrow")
        simple.SetProperties(arrows, OrientationArray=["CELLS", vectors], ScaleArray=["CELLS", vectors],
                             ScaleFactor=length, GlyphMode="Every Nth Point",
                             Stride=math.ceil(information.GetNumberOfCells() / count))
        simple.SetProperties(arrows.GlyphType, TipRadius=0.12, ShaftRadius=0.04)
        arrows.GlyphTransform.Translate = [-0.5, 0, 0]
        simple.SetProperties(style.show(arrows, view), ColorArrayName=["POINTS", ""], AmbientColor=style.INK,
                             DiffuseColor=style.INK)


@dataclass(frozen=True)
class Camera:
    """The direction from the body to the eye, and the one that is up on the screen."""
    eye: Vector
    up: Vector

    @staticmethod
    def facing_the_pulse(solver: Proxy) -> "Camera":
        """Looks at the lit side, from an angle, with the electric field upright. A flat body turns its face."""
        travel, field = illumination(solver)
        eye = [0.35 * e + 0.75 * h - 0.6 * k for e, h, k in zip(field, cross(travel, field), travel)]
        bounds = solver.GetDataInformation().GetBounds()
        sizes = [high - low for low, high in zip(bounds[::2], bounds[1::2])]
        thinnest = sizes.index(min(sizes))
        eye[thinnest] += math.copysign(1 - min(sizes) / max(sizes), eye[thinnest])
        return Camera((eye[0], eye[1], eye[2]), field)

    def frame(self, solver: Proxy, views: list[Proxy], aspect: float) -> None:
        """Fills views, `aspect` times as wide as high, with the body."""
        body = servermanager.Fetch(solver)
        centre, eye = body.GetCenter(), unit(self.eye)
        right = unit(cross(self.up, eye))
        up = cross(eye, right)
        slope = 0.8 * math.tan(math.radians(views[0].CameraViewAngle / 2))
        offsets = ([p - c for p, c in zip(body.GetPoint(i), centre)] for i in range(body.GetNumberOfPoints()))
        distance = max(dot(at, eye) + max(abs(dot(at, up)), abs(dot(at, right)) / aspect) / slope for at in offsets)
        for view in views:
            simple.Render(view)  # The first render resets the camera.
            simple.SetProperties(view, CameraFocalPoint=centre, CenterOfRotation=centre, CameraViewUp=up,
                                 CameraPosition=[c + distance * e for c, e in zip(centre, eye)])


def illumination(solver: Proxy) -> tuple[Vector, Vector]:
    """Where the wave travels at the body, and its electric field, whether it is a plane wave or a dipole's."""
    return unit(solver.TravelDirection), unit(solver.FieldDirection)


def unit(vector: Vector) -> Vector:
    x, y, z = (component / math.hypot(*vector) for component in vector)
    return x, y, z


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    return sum(x * y for x, y in zip(a, b))


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
