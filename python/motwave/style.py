"""The look that all scenes share."""
import math
import textwrap
from collections.abc import Sequence

from vtkmodules import vtkRenderingFreeType  # noqa: F401 (it gives vtkTextRenderer its implementation)
from vtkmodules.vtkRenderingCore import vtkTextProperty, vtkTextRenderer

from motwave.stage import Proxy, Stage

Vector = tuple[float, float, float]

BACKGROUND = (1.0, 1.0, 1.0)
INK = (0.08, 0.09, 0.14)
BLUE = (0.0, 0.45, 0.70)
RED = (0.84, 0.30, 0.0)
GREEN = (0.0, 0.62, 0.45)
PURPLE = (0.62, 0.35, 0.71)
COLOURS = {"efie": RED, "mfie": PURPLE, "cfie": GREEN, "qhp-efie": (0.35, 0.7, 0.9), "qhp-mfie": (0.8, 0.6, 0.0),
           "qhp-cfie": BLUE, "qhp-hybrid": INK}
FONT_SIZE = 15
SMALLEST_FONT = 8

# From weak to strong. All are light enough for dark arrows.
HEAT = ((0.80, 0.85, 0.92), (0.98, 0.92, 0.62), (0.99, 0.66, 0.22), (0.88, 0.22, 0.14))

PLAIN_VIEW = dict(UseColorPaletteForBackground=0, Background=BACKGROUND, OrientationAxesVisibility=0,
                  OrientationAxesLabelColor=INK)


def powers_to_label(top: int, decades: int) -> range:
    """The powers of ten to label on a log axis, few enough to fit a short one."""
    return range(top, top - decades - 1, -math.ceil(decades / 6))


def round_values(top: float) -> list[float]:
    """Three to five round values from 0 up to `top`."""
    power = 10.0 ** math.floor(math.log10(top / 2))
    step = next(factor * power for factor in (1, 2, 5) if top < 5 * factor * power)
    return [i * step for i in range(int(top / step + 1e-9) + 1)]


def plain(colour: Vector) -> dict[str, object]:
    """The properties of a display in one colour."""
    return dict(ColorArrayName=["POINTS", ""], AmbientColor=colour, DiffuseColor=colour)


def extent(text: str, font_size: int, bold: bool, view: Proxy) -> tuple[int, int]:
    """The width and the height of a text in that view, in pixels."""
    font, box = vtkTextProperty(), [0] * 4
    font.SetFontSize(font_size)
    font.SetBold(bold)
    vtkTextRenderer.GetInstance().GetBoundingBox(font, text, box, view.GetRenderWindow().GetDPI())
    return box[1] - box[0], box[3] - box[2]


def wrap(text: str, width: float, font_size: int, bold: bool, view: Proxy) -> str:
    text = text.replace("|", "").replace("$", "")  # VTK would take them for a table, or for mathematics.
    letter = extent(text.replace("\n", " "), font_size, bold, view)[0] / len(text)
    for letters in range(max(int(width / letter) + 2, 8), 7, -1):
        wrapped = "\n".join(textwrap.fill(line, letters, break_on_hyphens=False) for line in text.split("\n"))
        if extent(wrapped, font_size, bold, view)[0] <= width:
            break
    return wrapped


def fit(texts: Sequence[str], view: Proxy, share: float, largest: int, bold: bool = False) -> tuple[list[str], int]:
    """Wraps texts into columns, at the largest size at which they fit into that share of the view's height."""
    width, height = view.ViewSize
    for font_size in range(largest, SMALLEST_FONT - 1, -1):
        wrapped = [wrap(text, 0.96 * width / len(texts) - 8, font_size, bold, view) for text in texts]
        if all(extent(text, font_size, bold, view)[1] <= share * height for text in wrapped):
            break
    return wrapped, font_size


def write(stage: Stage, role: str, text: str, view: Proxy, font_size: int, **look: object) -> None:
    source = stage.source(role, "Text")
    stage.set(source, Text=text)
    stage.set(stage.show(source, view, **dict(Color=INK, Justification="Left") | look), FontSize=font_size)


def show_notes(stage: Stage, notes: dict[str, str], view: Proxy, share: float = 0.92) -> None:
    """Up to three columns of text at the top of a view, by their roles."""
    if view is not None:
        texts, font_size = fit(list(notes.values()), view, share, FONT_SIZE + 2)
        for role, text, place in zip(notes, texts, ("Upper Left Corner", "Upper Center", "Upper Right Corner")):
            write(stage, role, text, view, font_size, WindowLocation=place)


def show_title(stage: Stage, role: str, text: str, view: Proxy, colour: Vector = INK) -> None:
    if view is not None:
        (text,), font_size = fit([text], view, 0.17, FONT_SIZE, bold=True)
        write(stage, f"Title of {role}", text, view, font_size, WindowLocation="Upper Center", Bold=1, Color=colour,
              Justification="Center")


def show_clock(stage: Stage, source: Proxy, view: Proxy, location: str) -> None:
    clock = stage.source("Clock", "AnnotateTimeFilter", Input=source, Scale=1e9, Format="{time:.4g} ns")
    stage.show(clock, view, WindowLocation=location, Color=INK, FontSize=FONT_SIZE)
