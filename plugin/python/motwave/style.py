"""The look that all scenes share."""
import math
from typing import Any

from paraview import simple

Proxy = Any  # ParaView makes its classes at run time.
Vector = tuple[float, float, float]

BACKGROUND = (1.0, 1.0, 1.0)
INK = (0.08, 0.09, 0.14)
BLUE = (0.0, 0.45, 0.70)
RED = (0.84, 0.30, 0.0)
GREEN = (0.0, 0.62, 0.45)
PURPLE = (0.62, 0.35, 0.71)
COLOURS = {"efie": RED, "mfie": PURPLE, "cfie": GREEN, "qhp-efie": BLUE, "qhp-cfie": BLUE, "qhp-hybrid": BLUE}
FONT_SIZE = 15

# From weak to strong. All are light enough for dark arrows.
HEAT = ((0.80, 0.85, 0.92), (0.98, 0.92, 0.62), (0.99, 0.66, 0.22), (0.88, 0.22, 0.14))


def powers_to_label(top: int, decades: int) -> range:
    """The powers of ten to label on a log axis, few enough to fit a short one."""
    return range(top, top - decades - 1, -math.ceil(decades / 6))


def clear(view: Proxy) -> Proxy:
    """Gives a render view a plain background."""
    simple.SetProperties(view, UseColorPaletteForBackground=0, Background=BACKGROUND, OrientationAxesVisibility=0,
                         OrientationAxesLabelColor=INK)
    return view


def render_view() -> Proxy:
    return clear(simple.CreateView("RenderView"))


def show(source: Proxy, view: Proxy, kind: str | None = None, /, **properties: object) -> Proxy:
    simple.SetActiveSource(None)  # The GUI would build a panel for each display of the active source, which is slow.
    return simple.Show(source, view, kind, **properties)


def write(source: Proxy, view: Proxy, location: str, **font: object) -> None:
    show(source, view, WindowLocation=location, Color=INK, Justification="Left", **font)


def show_caption(text: str, view: Proxy) -> None:
    write(simple.Text(registrationName="Caption", Text=text), view, "Upper Left Corner", FontSize=FONT_SIZE + 2)


def show_title(text: str, view: Proxy) -> None:
    title = simple.Text(registrationName=f"Title: {text}", Text=text)
    write(title, view, "Upper Center", FontSize=FONT_SIZE, Bold=1)


def show_clock(solver: Proxy, view: Proxy, location: str) -> None:
    clock = simple.AnnotateTimeFilter(registrationName="Clock", Input=solver, Scale=1e9, Format="t = {time:.4g} ns")
    write(clock, view, location, FontSize=FONT_SIZE)
