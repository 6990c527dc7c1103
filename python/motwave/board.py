"""A tab with notes on top, linked surfaces in the middle and charts below."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from paraview import servermanager

from motwave import links, solvers, style
from motwave.charts import Chart
from motwave.runs import Run
from motwave.session import Scene
from motwave.stage import Proxy, Stage, unused_name
from motwave.style import Vector
from motwave.surfaces import Camera, Marks, Painter, Scale

# Shares of the tab's height and width, and the shape that the cameras allow for.
CAPTION_HEIGHT = 0.1
LESSON_HEIGHT = 0.23
CHART_HEIGHT = 0.38
LEGEND_WIDTH = 0.11
ASPECT = 1.2


@dataclass(frozen=True)
class Panel:
    """One surface: the role of its run, its title, and the current that it shows.

    In the title, {name} and {spelt_out} stand for the formulation that the run has now.
    """
    run: str
    title: str
    current: str = "J"
    colour: Vector = style.INK


class Tab:
    """A layout. Its owner fills the cell `middle`."""

    def __init__(self, stage: Stage, notes: dict[str, str], with_charts: bool = True) -> None:
        self.stage = stage
        self.layout = stage.layout
        notes_height = CAPTION_HEIGHT if len(notes) == 1 else LESSON_HEIGHT
        self.height = 1 - notes_height - with_charts * CHART_HEIGHT
        top, self.middle, *self.bottom = self.divide(
            0, [notes_height, self.height] + [CHART_HEIGHT] * with_charts, stacked=True)
        style.show_notes(stage, notes, self.add("notes", top))

    def divide(self, cell: int, sizes: Sequence[float], stacked: bool = False) -> list[int]:
        """Cuts a cell into parts in those proportions."""
        if len(sizes) == 1 or not self.stage.is_new:
            return [cell] * len(sizes)
        first = (self.layout.SplitVertical if stacked else self.layout.SplitHorizontal)(cell, sizes[0] / sum(sizes))
        return [first, *self.divide(first + 1, sizes[1:], stacked)]

    def add(self, role: str, cell: int, is_chart: bool = False) -> Proxy:
        stage = self.stage
        view = stage.view(role, "XYChartView") if is_chart else stage.view(role, "RenderView", **style.PLAIN_VIEW)
        if stage.is_new:
            self.layout.AssignView(cell, view)
        return view

    def add_charts(self, charts: Sequence[Chart], runs: Mapping[str, Run]) -> list[Proxy]:
        cells = self.divide(self.bottom[0], [chart.width for chart in charts])
        views = [self.add(chart.role, cell, is_chart=True) for chart, cell in zip(charts, cells)]
        for chart, view in zip(charts, views):
            chart.draw(self.stage, runs, view)
        return views

    def finish(self, surfaces: list[Proxy]) -> None:
        """Links the cameras. It comes after the last view, since the GUI rebuilds a tab for every view that joins."""
        if self.stage.is_new:
            servermanager.ProxyManager().RegisterProxy("layouts", unused_name("layouts", self.stage.title), self.layout)
            links.note(self.stage, map(self.stage.role_of, surfaces), [links.CAMERA])


def title_of(panel: Panel, run: Run, scale: Scale) -> str:
    title = panel.title.format(name=run.name, spelt_out=solvers.SPELT_OUT.get(run.formulation, "")).strip()
    if not run.has_current:
        return f"{title}\nNo result: {'see its panel' if run.source and run.trouble else run.trouble or 'no current'}"
    if scale.array(panel.current) not in run.source.PointData.keys():
        return f"{title}\nNo colours: set Arrays to all"
    return title


@dataclass(frozen=True)
class Board:
    """Currents at one time, on a linear scale or on `decades`. With no camera, it faces the pulse."""
    rows: Sequence[Sequence[Panel]]
    charts: Sequence[Chart]
    decades: int | None = None
    marks: Marks = "arrows"
    camera: Camera | None = None

    def draw(self, stage: Stage, runs: Mapping[str, Run],
             notes: dict[str, str]) -> tuple[Tab, list[Proxy], list[Proxy]]:
        """Gives the tab, its surfaces and its charts. The last run that has a current sets the scale."""
        lead = next((run for run in reversed(list(runs.values())) if run.has_current), None)
        painter = Painter(stage, Scale(lead.peak if lead else 1, self.decades), self.marks)
        tab = Tab(stage, notes)
        grid, side = tab.divide(tab.middle, [1 - LEGEND_WIDTH, LEGEND_WIDTH])
        legend, last = tab.add("legend", side), list(runs.values())[-1]
        painter.show_legend(last, legend)
        style.show_clock(stage, last.source, legend, "Upper Left Corner")

        surfaces: list[Proxy] = []
        for row, cell in zip(self.rows, tab.divide(grid, [1] * len(self.rows), stacked=True)):
            for panel, part in zip(row, tab.divide(cell, [1] * len(row))):
                role = f"view {len(surfaces) + 1}"
                surfaces.append(tab.add(role, part))
                style.show_title(stage, role, title_of(panel, runs[panel.run], painter.scale), surfaces[-1],
                                 panel.colour)
                painter.paint(role, runs[panel.run], panel.current, surfaces[-1])

        charts = tab.add_charts(self.charts, runs)
        if lead:
            aspect = ASPECT * (1 - LEGEND_WIDTH) / tab.height * len(self.rows) / len(self.rows[0])
            (self.camera or Camera.facing_the_pulse(lead)).frame(stage, lead.source, surfaces, aspect)
        tab.finish(surfaces)
        return tab, surfaces, charts


@dataclass(frozen=True)
class Gallery:
    """Bare meshes of one body, by their roles."""
    meshes: Sequence[str]
    charts: Sequence[Chart]
    camera: Camera

    def draw(self, stage: Stage, notes: dict[str, str]) -> Scene:
        tab = Tab(stage, notes)
        cells = tab.divide(tab.middle, [1] * len(self.meshes))
        surfaces = [tab.add(role, cell) for role, cell in zip(self.meshes, cells)]
        charts = tab.add_charts(self.charts, {})
        for role, view in zip(self.meshes, surfaces):
            if (mesh := stage.find(role)) is not None:
                stage.show(mesh, view, Representation="Surface With Edges", EdgeColor=style.INK, Ambient=0.55,
                           Diffuse=0.5, **style.plain(style.HEAT[0]))
                mesh.UpdatePipeline()
                style.show_title(stage, role, f"{mesh.GetDataInformation().GetNumberOfCells()} triangles", view)
                if role == self.meshes[-1]:
                    self.camera.frame(stage, mesh, surfaces, ASPECT / tab.height / len(self.meshes))
        tab.finish(surfaces)
        return Scene(tab.layout, {}, surfaces, charts)
