"""The wave around a body, on a plane through it."""
import math

from motwave import solvers, style
from motwave.board import Tab
from motwave.runs import Run, run_of, unit
from motwave.session import Scene
from motwave.stage import Proxy, Stage
from motwave.style import Vector
from motwave.surfaces import Scale, arrows_on, cross, show_colour_bar, steady_colours

LIGHT = 299792458
SPAN = 3.5  # The side of the slice, over the longest side of the body.
PAIRS = 7e6  # The points of the slice times the triangles of the body, at which a frame is still quick.

NIGHT = ((0.03, 0.03, 0.16), (0.20, 0.20, 0.62), (0.72, 0.22, 0.52), (0.98, 0.58, 0.20), (1.0, 0.98, 0.72))
METAL = (0.72, 0.74, 0.78)
GREEN = (0.1, 0.85, 0.45)


def has_dipole(run: Run) -> bool:
    return bool(run.source.GetProperty("DipolePosition") and run.source.Source != "plane-wave")


def in_words(direction: Vector) -> str:
    axis = max(range(3), key=lambda i: abs(direction[i]))
    if abs(direction[axis]) > 0.99999:
        return "-+"[direction[axis] > 0] + "xyz"[axis]
    return "({:g}, {:g}, {:g})".format(*(round(part, 2) + 0.0 for part in direction))


def directions(run: Run) -> str:
    return f"At the body it travels along {in_words(run.travel)}, with its electric field along {in_words(run.field)}."


def caption(run: Run) -> str:
    if not run.has_current:
        return f"No result. {run.trouble}"
    return (f"The wave of {run.origin}{', from the dipole drawn in green' * has_dipole(run)}. {directions(run)} "
            "Press Play to look for a shadow, and for waves that creep round into it.")


def mark_dipole(stage: Stage, run: Run, length: float, views: list[Proxy]) -> None:
    """Draws a dipole as an arrow along its axis. It is hidden while the source is a plane wave."""
    if not run.source.GetProperty("DipolePosition"):
        return
    place = stage.source("Dipole's place", "PolyPointSource")
    stage.set(place, Points=list(run.source.DipolePosition))
    axis = stage.source("Dipole's axis", "Calculator", Input=place, ResultArrayName="axis")
    direction = unit(run.source.DipoleAxis) if has_dipole(run) else run.field
    stage.set(axis, Function="({})*iHat + ({})*jHat + ({})*kHat".format(*direction))
    arrow = arrows_on(stage, "Dipole", axis, ["POINTS", "axis"], 0.065)
    stage.set(arrow, ScaleFactor=length)
    for view in views:
        stage.set(stage.show(arrow, view, **style.plain(GREEN)), Visibility=int(has_dipole(run)))


def place_slice(stage: Stage, run: Run, views: list[Proxy]) -> float:
    """Faces a square about the body that holds the travel, the electric field and a near dipole. Gives its side."""
    body = run.source.GetDataInformation()
    sides = list(zip(body.GetBounds()[::2], body.GetBounds()[1::2]))
    centre = [(low + high) / 2 for low, high in sides]
    half: float = SPAN * max(high - low for low, high in sides) / 2
    if has_dipole(run):
        half = max(half, min(1.3 * math.dist(run.source.DipolePosition, centre), 2 * half))

    def corner(along: int, up: int) -> list[float]:
        return [c + half * (along * k + up * e) for c, k, e in zip(centre, run.travel, run.field)]

    plane, cells = stage.source("Slice", "Plane"), max(59, min(149, int(math.sqrt(PAIRS / body.GetNumberOfCells()))))
    stage.set(plane, Origin=corner(-1, -1), Point1=corner(1, -1), Point2=corner(-1, 1))
    stage.set(plane, XResolution=cells, YResolution=cells)
    for view in views:
        stage.set(view, CameraPosition=[c + 5 * half * e for c, e in zip(centre, cross(run.travel, run.field))],
                  CameraParallelProjection=1, CameraParallelScale=1.5 * half, CameraFocalPoint=centre,
                  CenterOfRotation=centre, CameraViewUp=run.field)
    return 2 * half


def draw_wave(stage: Stage) -> Scene:
    """The total and the scattered electric field side by side, on one steady scale."""
    run = run_of(stage, "run")
    tab = Tab(stage, {"Caption": caption(run)}, with_charts=False)
    titles = ("Total", "Scattered")
    views = [tab.add(title, cell) for title, cell in zip(titles, tab.divide(tab.middle, [1, 1]))]
    if not run.has_current:
        return Scene(tab.layout, {}, views, [])
    side = place_slice(stage, run, views)
    fields = stage.source("Near field", "MotWaveNearField", Input=run.source, Points=stage.find("Slice"))
    if fields is None:
        return Scene(tab.layout, {}, views, [])
    fields.UpdatePipeline()
    if stage.is_new:
        solvers.update(fields)

    scale = Scale(2 * fields.IncidentPeak or 1)
    colours = steady_colours(stage, scale, NIGHT, power=1.8)
    for title, array, view in zip(titles, ("E", "E_scattered"), views):
        style.show_title(stage, title, title, view)
        stage.show(fields, view, ColorArrayName=["POINTS", array], LookupTable=colours, Ambient=1, Diffuse=0)
        stage.show(run.source, view, Representation="Surface With Edges", EdgeColor=[0.85 * part for part in METAL],
                   **style.plain(METAL))
        stage.set(view, OrientationAxesVisibility=int(title == "Scattered"))
    mark_dipole(stage, run, 0.09 * side, views)
    show_colour_bar(stage, scale, "E (V/m)", views[0], Orientation="Horizontal", TitleJustification="Centered",
                    TextPosition=0, WindowLocation="Lower Center", LabelFormat="%.2g")
    style.show_clock(stage, run.source, views[1], "Lower Center")
    tab.finish(views)
    return Scene(tab.layout, {"solver": run.source, "fields": fields}, views, [],
                 run.peak_time + 1.2 * side / SPAN / LIGHT)
