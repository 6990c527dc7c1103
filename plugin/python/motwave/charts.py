"""The charts under the surfaces."""
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from paraview import simple

from motwave import solvers, style
from motwave.style import Proxy, Vector


class Chart(Protocol):
    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        """Makes a view from a scene's solvers."""


@dataclass(frozen=True)
class Curve:
    solver: str
    label: str
    colour: Vector
    column: str = "current_norm"
    dashed: bool = False


@dataclass(frozen=True)
class History:
    """Norms of the current over time, on a log axis that spans `decades` below the largest."""
    curves: tuple[Curve, ...]
    decades: int

    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        view = chart_view("Time (s)", "Current norm (A)")
        peak = 0.0
        for name, solver in solved.items():
            table = solvers.history(solver)
            plot(table, "Time", [curve for curve in self.curves if curve.solver == name], view)
            columns = table.GetDataInformation().GetRowDataInformation()
            peak = max(peak, columns.GetArrayInformation("current_norm").GetComponentRange(0)[1])
        top = math.ceil(math.log10(peak))
        places_and_labels = [f"1e{power}" for power in style.powers_to_label(top, self.decades) for _ in range(2)]
        simple.SetProperties(view, LeftAxisUseCustomRange=1, LeftAxisRangeMinimum=10.0 ** (top - self.decades),
                             LeftAxisRangeMaximum=10.0 ** top, LeftAxisLogScale=1, LeftAxisUseCustomLabels=1,
                             LeftAxisLabels=places_and_labels)
        return view


def chart_view(x_title: str, y_title: str) -> Proxy:
    view = simple.CreateView("XYChartView")
    # On a log axis, the free space is under the pulse.
    simple.SetProperties(view, LegendLocation="Custom", LegendPosition=[150, 56], LegendFontSize=style.FONT_SIZE - 2,
                         LegendSymbolWidth=30)
    for axis, title in (("BottomAxis", x_title), ("LeftAxis", y_title)):
        simple.SetProperties(view, **{f"{axis}Title": title, f"{axis}TitleFontSize": style.FONT_SIZE - 1,
                                      f"{axis}TitleBold": 0, f"{axis}LabelFontSize": style.FONT_SIZE - 2})
    return view


def plot(table: Proxy, x_column: str, curves: list[Curve], view: Proxy) -> None:
    display = style.show(table, view, "XYChartRepresentation")
    simple.SetProperties(
        display, UseIndexForXAxis=0, XArrayName=x_column, SeriesVisibility=[curve.column for curve in curves],
        SeriesLabel=[text for curve in curves for text in (curve.column, curve.label)],
        SeriesColor=[str(value) for curve in curves for value in (curve.column, *curve.colour)],
        SeriesLineStyle=[text for curve in curves for text in (curve.column, "2" if curve.dashed else "1")])
