"""The charts under the surfaces."""
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Protocol

from paraview import simple

from motwave import solvers, style
from motwave.style import Proxy, Vector


class Chart(Protocol):
    width: ClassVar[float]  # Relative to the charts beside it.

    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        """Makes a view from a scene's solvers, or from its meshes if it has none."""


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
    width: ClassVar[float] = 2

    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        view = chart_view("Time (s)", "Current norm (A)")
        peak = 0.0
        for name, solver in solved.items():
            table = solvers.history(solver)
            plot(table, "Time", [curve for curve in self.curves if curve.solver == name], view)
            columns = table.GetDataInformation().GetRowDataInformation()
            peak = max(peak, columns.GetArrayInformation("current_norm").GetComponentRange(0)[1])
        span_decades(view, "LeftAxis", math.ceil(math.log10(peak)), self.decades)
        return view


@dataclass(frozen=True)
class Spectra:
    """The eigenvalues of each curve's solver, in a square of the complex plane from `left` to just beyond 1."""
    curves: tuple[Curve, ...]
    search: Mapping[str, object]
    left: float = -1.1
    width: ClassVar[float] = 1

    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        view = chart_view("Eigenvalue, real part", "Imaginary part")
        for curve in self.curves:
            table = simple.OutputPort(solvers.spectrum_of(solved[curve.solver], **self.search), 1)
            simple.SetProperties(plot(table, "real", [replace(curve, column="imag")], view),
                                 SeriesLineStyle=["imag", "0"], SeriesMarkerSize=["imag", "6"])
        right = 1 + (1 - self.left) / 20
        half = (right - self.left) / 2
        simple.SetProperties(view, ShowLegend=0, BottomAxisUseCustomRange=1, BottomAxisRangeMinimum=self.left,
                             BottomAxisRangeMaximum=right, LeftAxisUseCustomRange=1, LeftAxisRangeMinimum=-half,
                             LeftAxisRangeMaximum=half)
        return view


@dataclass(frozen=True)
class Conditions:
    """The condition numbers of formulations on some meshes: against their size if several, else the time step."""
    title: str
    meshes: tuple[str, ...]
    formulations: tuple[str, ...]
    time_steps_ns: tuple[float, ...]
    decades: int
    width: ClassVar[float] = 1

    def show(self, solved: Mapping[str, Proxy]) -> Proxy:
        sweep = solvers.update(simple.MotWaveCondition(
            registrationName=self.title, Input=[solved[name] for name in self.meshes],
            Formulation=",".join(self.formulations), TimeStep=list(self.time_steps_ns)))
        by_size = len(self.meshes) > 1
        view = chart_view("Mesh size (m)" if by_size else "Time step (ns)", "Condition number")
        curves = [Curve(name, solvers.NAMES[name], style.COLOURS[name], name) for name in self.formulations]
        plot(simple.OutputPort(sweep, int(by_size)), "mesh_size_m" if by_size else "dt_ns", curves, view)
        span_decades(view, "LeftAxis", self.decades, self.decades)
        if not by_size:
            first, last = (round(math.log10(self.time_steps_ns[end])) for end in (0, -1))
            span_decades(view, "BottomAxis", last, last - first)
        simple.SetProperties(view, ChartTitle=self.title, ChartTitleFontSize=style.FONT_SIZE, ChartTitleBold=1,
                             BottomAxisLogScale=1, ShowLegend=int(not by_size), LegendLocation="TopLeft")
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


def span_decades(view: Proxy, axis: str, top: int, decades: int) -> None:
    """Makes a log axis that ends at the power `top` of ten, with few labels."""
    places_and_labels = [f"1e{power}" for power in style.powers_to_label(top, decades) for _ in range(2)]
    settings = dict(UseCustomRange=1, RangeMinimum=10.0 ** (top - decades), RangeMaximum=10.0 ** top, LogScale=1,
                    UseCustomLabels=1, Labels=places_and_labels)
    simple.SetProperties(view, **{axis + name: value for name, value in settings.items()})


def plot(table: Proxy, x_column: str, curves: list[Curve], view: Proxy) -> Proxy:
    display = style.show(table, view, "XYChartRepresentation")
    simple.SetProperties(
        display, UseIndexForXAxis=0, XArrayName=x_column, SeriesVisibility=[curve.column for curve in curves],
        SeriesLabel=[text for curve in curves for text in (curve.column, curve.label)],
        SeriesColor=[str(value) for curve in curves for value in (curve.column, *curve.colour)],
        SeriesLineStyle=[text for curve in curves for text in (curve.column, "2" if curve.dashed else "1")])
    return display
