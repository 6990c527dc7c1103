"""Drawing with Matplotlib, which is imported only when something is drawn."""
from collections.abc import Iterable
from typing import Any

import numpy as np

from motwave._library import Floats, Integers

MOST_IN_LEGEND = 12


def new_axes(**kind: str) -> Any:
    from matplotlib import pyplot
    return pyplot.figure(layout="constrained").add_subplot(**kind)


def lines(x: Any, curves: Iterable[tuple[str, Any]], x_label: str, y_label: str, axes: Any, logarithmic: bool) -> Any:
    from matplotlib.ticker import EngFormatter
    axes = axes or new_axes()
    for name, y in curves:
        axes.plot(x, y, label=name or None, marker="o" if len(x) < 10 else None)
    axes.set(xlabel=x_label, ylabel=y_label, yscale="log" if logarithmic else "linear")
    if x_label.endswith(("(s)", "(Hz)")):
        if min(x) > 0 and max(x) > 1e4 * min(x) and len(x) < 100:
            axes.set_xscale("log")
        axes.xaxis.set_major_formatter(EngFormatter())
    axes.grid(True, alpha=0.3)
    if 0 < len(axes.get_legend_handles_labels()[0]) <= MOST_IN_LEGEND:
        axes.legend()
    return axes


def surface(points: Floats, triangles: Integers, values: Floats | None, title: str, axes: Any) -> Any:
    """`values` has one number for each triangle."""
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection
    axes = axes or new_axes(projection="3d")
    faces = Poly3DCollection(points[triangles], linewidths=0.2, edgecolors="0.3" if values is None else "none",
                             antialiased=values is None)
    if values is None:
        faces.set_facecolor("0.85")
    else:
        largest, signed = float(np.abs(values).max()) or 1.0, bool(values.min() < 0)
        faces.set(array=values, cmap="RdBu_r" if signed else "inferno", clim=(-largest * signed, largest))
        axes.figure.colorbar(faces, ax=axes, shrink=0.6, pad=0.18)
    axes.add_collection3d(faces)
    low, high = points.min(axis=0), points.max(axis=0)
    half = np.maximum(high - low, 0.25 * (high - low).max()) / 2
    for name, centre, reach in zip("xyz", (low + high) / 2, half):
        axes.set(**{f"{name}lim": (centre - reach, centre + reach), f"{name}label": f"{name} (m)"})
        axes.locator_params(name, nbins=4)
    axes.set_box_aspect(half)
    axes.set_title(title)
    return axes


def unit_disc(values: Any, axes: Any) -> Any:
    axes = axes or new_axes()
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 361))
    axes.plot(circle.real, circle.imag, color="0.6", linewidth=1)
    axes.plot(values.real, values.imag, ".")
    axes.set(xlabel="Re λ", ylabel="Im λ", aspect="equal", title="A mode outside the circle grows")
    return axes
