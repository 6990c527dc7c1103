"""A tab with a caption on top, linked surfaces in the middle and charts below."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from paraview import servermanager, simple

from motwave import style
from motwave.charts import Chart
from motwave.style import Proxy
from motwave.surfaces import Camera, Painter

# Shares of the tab's height and width, and the shape that the cameras allow for.
CAPTION_HEIGHT = 0.1
CHART_HEIGHT = 0.42
LEGEND_WIDTH = 0.11
ASPECT = 1.4


@dataclass(frozen=True)
class Panel:
    """One surface: the key of its solver, its title, and the current that it shows."""
    solver: str
    title: str
    current: str = "J"


@dataclass(frozen=True)
class Scene:
    """What a layout or a lesson has made. `simple.SaveScreenshot(path, scene.layout)` takes its picture."""
    layout: Proxy
    solvers: Mapping[str, Proxy]
    surfaces: list[Proxy]
    charts: list[Proxy]


class Tab:
    """A layout under construction. Its owner fills the cell `middle`."""

    def __init__(self, caption: str, with_charts: bool = True) -> None:
        self.layout = servermanager.misc.ViewLayout()
        top, self.middle = split(self.layout, 0, CAPTION_HEIGHT, stacked=True)
        if with_charts:
            share = 1 - CHART_HEIGHT / (1 - CAPTION_HEIGHT)
            self.middle, self.bottom = split(self.layout, self.middle, share, stacked=True)
        self.views: list[Proxy] = []
        style.show_caption(caption, self.add(style.render_view(), top))

    def add(self, view: Proxy, cell: int) -> Proxy:
        self.layout.AssignView(cell, view)
        self.views.append(view)
        return view

    def add_row(self, titles: Sequence[str], cell: int) -> list[Proxy]:
        views = [self.add(style.render_view(), part) for part in divide(self.layout, cell, [1] * len(titles), False)]
        for title, view in zip(titles, views):
            style.show_title(title, view)
        return views

    def add_charts(self, charts: Sequence[Chart], sources: Mapping[str, Proxy]) -> list[Proxy]:
        cells = divide(self.layout, self.bottom, [chart.width for chart in charts], stacked=False)
        return [self.add(chart.show(sources), cell) for chart, cell in zip(charts, cells)]

    def register(self, title: str) -> None:
        """Comes after the last view, since the GUI rebuilds a tab for every view that joins it."""
        servermanager.ProxyManager().RegisterProxy("layouts", title, self.layout)

    def open(self, title: str, body: Proxy, surfaces: list[Proxy], camera: Camera, columns_per_row: float) -> None:
        self.register(title)
        shape = ASPECT * (1 - LEGEND_WIDTH) / (1 - CAPTION_HEIGHT - CHART_HEIGHT)
        camera.frame(body, surfaces, shape / columns_per_row)
        self.finish(surfaces)

    def finish(self, surfaces: list[Proxy]) -> None:
        """Links the cameras of those views, and draws all."""
        for view in surfaces[1:]:
            simple.AddCameraLink(surfaces[0], view, f"Camera {view.GetGlobalIDAsString()}")
        for view in self.views:
            simple.Render(view)
        simple.SetActiveView(surfaces[0])


@dataclass(frozen=True)
class Board:
    """Currents at one time."""
    title: str
    caption: str
    rows: Sequence[Sequence[Panel]]
    charts: Sequence[Chart]

    def show(self, solvers: Mapping[str, Proxy], painter: Painter, camera: Camera, time: float) -> Scene:
        go_to(time)
        tab = Tab(self.caption)
        grid, side = split(tab.layout, tab.middle, 1 - LEGEND_WIDTH, stacked=False)
        legend = tab.add(style.render_view(), side)
        painter.show_legend(legend)
        style.show_clock(painter.solver, legend, "Upper Left Corner")

        surfaces = []
        for row, cell in zip(self.rows, divide(tab.layout, grid, [1] * len(self.rows), stacked=True)):
            for panel, view in zip(row, tab.add_row([panel.title for panel in row], cell)):
                painter.paint(solvers[panel.solver], panel.current, view)
                surfaces.append(view)

        charts = tab.add_charts(self.charts, solvers)
        tab.open(self.title, painter.solver, surfaces, camera, len(self.rows[0]) / len(self.rows))
        simple.SetActiveSource(solvers[self.rows[0][0].solver])
        return Scene(tab.layout, solvers, surfaces, charts)


@dataclass(frozen=True)
class Gallery:
    """Bare meshes of one body, each under its name."""
    title: str
    caption: str
    charts: Sequence[Chart]

    def show(self, meshes: Mapping[str, Proxy], camera: Camera) -> Scene:
        tab = Tab(self.caption)
        surfaces = tab.add_row(list(meshes), tab.middle)
        for mesh, view in zip(meshes.values(), surfaces):
            simple.SetProperties(style.show(mesh, view), Representation="Surface With Edges", EdgeColor=style.INK,
                                 ColorArrayName=["POINTS", ""], AmbientColor=style.HEAT[0], DiffuseColor=style.HEAT[0],
                                 Ambient=0.55, Diffuse=0.5)
        charts = tab.add_charts(self.charts, meshes)
        tab.open(self.title, list(meshes.values())[-1], surfaces, camera, len(meshes))
        return Scene(tab.layout, {}, surfaces, charts)


def go_to(time: float) -> None:
    """Moves to the step nearest to `time`, in seconds."""
    animation = simple.GetAnimationScene()
    animation.UpdateAnimationUsingDataTimeSteps()
    steps: list[float] = list(simple.GetTimeKeeper().TimestepValues)
    animation.AnimationTime = min(steps, key=lambda step: abs(step - time))


def split(layout: Proxy, cell: int, share: float, stacked: bool) -> tuple[int, int]:
    first = (layout.SplitVertical if stacked else layout.SplitHorizontal)(cell, share)
    return first, first + 1


def divide(layout: Proxy, cell: int, sizes: Sequence[float], stacked: bool) -> list[int]:
    """Cuts a cell into parts in those proportions."""
    if len(sizes) == 1:
        return [cell]
    first, rest = split(layout, cell, sizes[0] / sum(sizes), stacked)
    return [first, *divide(layout, rest, sizes[1:], stacked)]
