"""The charts under the surfaces."""
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Protocol

from paraview import simple

from motwave import solvers, style
from motwave.runs import Run, ranges_of
from motwave.stage import Proxy, Stage
from motwave.style import Vector


class Chart(Protocol):
    width: ClassVar[float]  # Relative to the charts beside it.

    @property
    def role(self) -> str:
        """Tells it from the other charts of its scene."""

    def draw(self, stage: Stage, runs: Mapping[str, Run], view: Proxy) -> None:
        """Fills a chart view, from the scene's runs by their roles."""


@dataclass(frozen=True)
class Curve:
    """In the label, {name} stands for the formulation that the run has now."""
    run: str
    label: str
    colour: Vector
    column: str = "current_norm"
    dashed: bool = False


@dataclass(frozen=True)
class History:
    """Norms of the current over time, on a log axis that reaches `decades` below the peak of every run."""
    curves: tuple[Curve, ...]
    decades: int
    role: ClassVar[str] = "history"
    width: ClassVar[float] = 1.6

    def draw(self, stage: Stage, runs: Mapping[str, Run], view: Proxy) -> None:
        name_axes(stage, view, "Time (ns)", "Current norm (A)")
        stage.set(view, LegendLocation="Custom", LegendPosition=[110, 52])  # The free space is under the pulse.
        shown = [run for run in runs.values() if run.has_current and run.history is not None]
        for role, run in runs.items():
            plot(stage, run.history, run.time_column, [curve for curve in self.curves if curve.run == role], view,
                 run.name)
        if shown:
            tops = [math.ceil(math.log10(run.range_of("current_norm")[1])) for run in shown]
            span_decades(stage, view, "LeftAxis", min(tops) - self.decades, max(tops))
            end = max(run.range_of(run.time_column)[1] for run in shown)
            label_axis(stage, view, "BottomAxis", 0, end, {time: f"{1e9 * time:g}" for time in style.round_values(end)})


@dataclass(frozen=True)
class Spectra:
    """The eigenvalues of each curve's run, in a square of the complex plane that holds them all, and 1."""
    curves: tuple[Curve, ...]
    search: Mapping[str, object]
    role: ClassVar[str] = "eigenvalues"
    width: ClassVar[float] = 1

    def draw(self, stage: Stage, runs: Mapping[str, Run], view: Proxy) -> None:
        name_axes(stage, view, "Real part", "Imaginary part")
        left, right, top, remarks = 0.0, 1.0, 0.0, []
        for curve in self.curves:
            spectrum = stage.source(f"Spectrum of the {curve.run.lower()}", "MotWaveSpectrum",
                                    Input=runs[curve.run].source, **self.search)
            if spectrum is None:
                continue
            table = simple.OutputPort(solvers.update(spectrum) if stage.is_new else spectrum, 1)
            dots = plot(stage, table, "real", [Curve(curve.run, curve.label, curve.colour, "imag")], view,
                        runs[curve.run].name)
            stage.set(dots, SeriesMarkerSize=["imag", "7"], SeriesLineStyle=["imag", "0"])
            spectrum.UpdatePipeline()
            if spectrum.ErrorMessage:
                remarks.append(f"None were found for the {runs[curve.run].name}.")
                continue
            if (analysed := solvers.formulation_of(spectrum)) != runs[curve.run].formulation:
                remarks.append(f"The {solvers.NAMES[analysed]} stands in for the {runs[curve.run].name}.")
            real, imaginary = (ranges_of(table)[name] for name in ("real", "imag"))
            left, right, top = min(left, real[0]), max(right, real[1]), max(top, -imaginary[0], imaginary[1])
        half = 0.56 * max(right - left, 2 * top)
        middle = 1.05 * right - half
        stage.set(view, BottomAxisUseCustomRange=1, BottomAxisRangeMinimum=middle - half,
                  BottomAxisRangeMaximum=middle + half, LeftAxisUseCustomRange=1, LeftAxisRangeMinimum=-half,
                  LeftAxisRangeMaximum=half)
        title = "The largest eigenvalues of a step. A mode dies inside the circle, lasts on it and grows outside."
        show_title(stage, view, " ".join([title, *remarks]))
        stage.set(view, ShowLegend=0)  # It would hide eigenvalues. They have the colours of the titles and curves.


@dataclass(frozen=True)
class Conditions:
    """The condition numbers of formulations on some meshes: against their size if several, else the time step."""
    role: str
    meshes: tuple[str, ...]
    formulations: tuple[str, ...]
    time_steps_ns: tuple[float, ...]
    width: ClassVar[float] = 1

    def source(self, stage: Stage) -> Proxy:
        sweep = stage.source(self.role, "MotWaveCondition", Input=[stage.find(name) for name in self.meshes],
                             Formulation=",".join(self.formulations), TimeStep=list(self.time_steps_ns))
        return solvers.update(sweep) if stage.is_new else sweep

    def draw(self, stage: Stage, runs: Mapping[str, Run], view: Proxy) -> None:
        sweep = self.source(stage)
        if sweep is None:
            return
        by_size = len(self.meshes) > 1
        table, across = simple.OutputPort(sweep, int(by_size)), "mesh_size_m" if by_size else "dt_ns"
        name_axes(stage, view, "Mesh size (m)" if by_size else "Time step (ns)", "Condition number")
        stage.set(view, BottomAxisLogScale=1, LegendLocation="TopRight" if by_size else "TopLeft")
        sweep.UpdatePipeline()
        if sweep.ErrorMessage:
            show_title(stage, view, f"{self.role}: no result. Its panel says why.")
            return

        ranges = ranges_of(table)
        (first, last), curves = ranges.pop(across), []
        for column in ranges:
            name, comma, case = column.partition(",")
            curves.append(Curve(self.role, solvers.NAMES.get(name, name) + comma + case,
                                style.COLOURS.get(name, style.INK), column))
        plot(stage, table, across, curves, view)
        worst = max(high for _, high in ranges.values())
        span_decades(stage, view, "LeftAxis", 0, math.ceil(math.log10(min(worst, 1e20))) + 1)
        if not by_size:
            low = math.floor(math.log10(first))
            span_decades(stage, view, "BottomAxis", low, max(math.ceil(math.log10(last)), low + 1))
        steps = list(sweep.GetProperty("TimeStep"))
        if by_size and len(steps) == 1:
            show_title(stage, view, f"{self.role}, with steps of {steps[0]:g} ns")
        elif not by_size and len(sweep.GetProperty("Input")) == 1:
            cells = sweep.GetProperty("Input")[0].GetDataInformation().GetNumberOfCells()
            show_title(stage, view, f"{self.role}, on {cells} triangles")
        else:
            show_title(stage, view, self.role)


def show_title(stage: Stage, view: Proxy, text: str) -> None:
    if view is not None:
        size = style.FONT_SIZE - 2
        stage.set(view, ChartTitle=style.wrap(text, view.ViewSize[0] - 70, size, False, view), ChartTitleFontSize=size)


def name_axes(stage: Stage, view: Proxy, x_title: str, y_title: str) -> None:
    stage.set(view, LegendFontSize=style.FONT_SIZE - 3, LegendSymbolWidth=30)
    for axis, title in (("BottomAxis", x_title), ("LeftAxis", y_title)):
        stage.set(view, **{f"{axis}Title": title, f"{axis}TitleFontSize": style.FONT_SIZE - 1,
                           f"{axis}TitleBold": 0, f"{axis}LabelFontSize": style.FONT_SIZE - 2})


def label_axis(stage: Stage, view: Proxy, axis: str, low: float, high: float, labels: Mapping[float, str],
               **more: object) -> None:
    settings = dict(UseCustomRange=1, RangeMinimum=low, RangeMaximum=high, UseCustomLabels=1,
                    Labels=[text for place, label in labels.items() for text in (f"{place:g}", label)], **more)
    stage.set(view, **{axis + name: value for name, value in settings.items()})


def span_decades(stage: Stage, view: Proxy, axis: str, bottom: int, top: int) -> None:
    """Makes a log axis between those powers of ten, with few labels."""
    labels = {10.0 ** power: f"1e{power}" for power in style.powers_to_label(top, top - bottom)}
    label_axis(stage, view, axis, 10.0 ** bottom, 10.0 ** top, labels, LogScale=1)


def plot(stage: Stage, table: Proxy, x_column: str, curves: Sequence[Curve], view: Proxy, name: str = "") -> Proxy:
    display = stage.show(table, view, UseIndexForXAxis=0, XArrayName=x_column)
    stage.set(display, SeriesVisibility=[curve.column for curve in curves],
              SeriesColor=[str(value) for curve in curves for value in (curve.column, *curve.colour)],
              SeriesLineStyle=[text for curve in curves for text in (curve.column, "2" if curve.dashed else "1")])
    stage.set(display, SeriesLabel=[text for curve in curves for text in (curve.column, curve.label.format(name=name))])
    return display
