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
CHART_HEIGHT = 0.35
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


@dataclass(frozen=True)
class Board:
    title: str
    caption: str
    rows: Sequence[Sequence[Panel]]
    charts: Sequence[Chart]

    def show(self, solvers: Mapping[str, Proxy], painter: Painter, camera: Camera, time: float) -> Scene:
        go_to(time)
        layout = servermanager.misc.ViewLayout()
        top, rest = split(layout, 0, CAPTION_HEIGHT, stacked=True)
        middle, bottom = split(layout, rest, 1 - CHART_HEIGHT / (1 - CAPTION_HEIGHT), stacked=True)
        grid, side = split(layout, middle, 1 - LEGEND_WIDTH, stacked=False)

        caption = place(style.render_view(), layout, top)
        style.show_caption(self.caption, caption)
        legend = place(style.render_view(), layout, side)
        painter.show_legend(legend)
        style.show_clock(painter.solver, legend, "Upper Left Corner")

        surfaces = []
        for row, row_cell in zip(self.rows, divide(layout, grid, len(self.rows), stacked=True)):
            for panel, cell in zip(row, divide(layout, row_cell, len(row), stacked=False)):
                surfaces.append(place(style.render_view(), layout, cell))
                painter.paint(solvers[panel.solver], panel.current, surfaces[-1])
                style.show_title(panel.title, surfaces[-1])

        cells = divide(layout, bottom, len(self.charts), stacked=False)
        charts = [place(chart.show(solvers), layout, cell) for chart, cell in zip(self.charts, cells)]

        # Registered last, since the GUI rebuilds a tab for every view that joins it.
        servermanager.ProxyManager().RegisterProxy("layouts", self.title, layout)
        shape = ASPECT * (1 - LEGEND_WIDTH) / (1 - CAPTION_HEIGHT - CHART_HEIGHT)
        camera.frame(painter.solver, surfaces, shape * len(self.rows) / len(self.rows[0]))
        for view in surfaces[1:]:
            simple.AddCameraLink(surfaces[0], view, f"Camera {view.GetGlobalIDAsString()}")

        for view in (caption, legend, *surfaces, *charts):
            simple.Render(view)
        simple.SetActiveView(surfaces[0])
        simple.SetActiveSource(solvers[self.rows[0][0].solver])
        return Scene(layout, solvers, surfaces, charts)


def go_to(time: float) -> None:
    """Moves to the step nearest to `time`, in seconds."""
    animation = simple.GetAnimationScene()
    animation.UpdateAnimationUsingDataTimeSteps()
    steps: list[float] = list(simple.GetTimeKeeper().TimestepValues)
    animation.AnimationTime = min(steps, key=lambda step: abs(step - time))


def place(view: Proxy, layout: Proxy, cell: int) -> Proxy:
    layout.AssignView(cell, view)
    return view


def split(layout: Proxy, cell: int, share: float, stacked: bool) -> tuple[int, int]:
    first = (layout.SplitVertical if stacked else layout.SplitHorizontal)(cell, share)
    return first, first + 1


def divide(layout: Proxy, cell: int, count: int, stacked: bool) -> list[int]:
    """Cuts a cell into equal ones."""
    if count == 1:
        return [cell]
    first, rest = split(layout, cell, 1 / count, stacked)
    return [first, *divide(layout, rest, count - 1, stacked)]
