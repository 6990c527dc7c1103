"""The look that all plots share."""
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from PIL import Image

from .laboratory import FREE

Axes = Any
Canvas = Any

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = {"efie": "#d55e00", "mfie": "#009e73", "cfie": "#e69f00", "qhp-cfie": "#0072b2", FREE: "#cc79a7"}
MARKERS = {"efie": "s", "mfie": "^", "cfie": "D", "qhp-cfie": "o", FREE: "v"}


def line(scheme: str) -> dict[str, Any]:
    return {"label": scheme, "color": COLOURS[scheme], "linewidth": 1.2}


def marked_line(scheme: str) -> dict[str, Any]:
    return {**line(scheme), "marker": MARKERS[scheme], "markersize": 5, "markerfacecolor": "none"}


def panels(canvas: Canvas, columns: int, rows: int = 1) -> list[Axes]:
    canvas.set_size_inches(max(6.4, 4.6 * columns), 0.4 + 3.6 * rows)
    every = list(canvas.subplots(rows, columns, squeeze=False).flat)
    for axes in every:
        axes.grid(True, color="0.88")
        axes.set_axisbelow(True)
    return every


def legend(axes: Axes, labels: Sequence[str] | None = None) -> None:
    """Stands to the right of the axes, where it can cover no point. The canvas grows to make room."""
    box = axes.legend(labels=labels, loc="upper left", bbox_to_anchor=(1, 1), fontsize="small", frameon=False)
    canvas = axes.figure
    canvas.set_figwidth(canvas.get_figwidth() + box.get_window_extent().width / canvas.dpi)


def new_canvas(title: str) -> Canvas:
    canvas = Figure(dpi=100, layout="constrained")
    canvas.suptitle(title)
    return canvas


def save(canvas: Canvas, path: Path) -> None:
    """A palette makes the file a third of the size."""
    canvas.savefig(path)
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(path, optimize=True)
