"""The wave around a body, on a plane through it."""
import math

from paraview import simple

from motwave import board, solvers, style
from motwave.board import Scene, Tab
from motwave.style import Proxy
from motwave.surfaces import Scale, cross, illumination, show_colour_bar, steady_colours, unit

SPAN = 3.5  # The side of the slice, over the longest side of the body.
PAIRS = 7e6  # The points of the slice times the triangles of the body, at which a frame is still quick.

NIGHT = ((0.03, 0.03, 0.16), (0.20, 0.20, 0.62), (0.72, 0.22, 0.52), (0.98, 0.58, 0.20), (1.0, 0.98, 0.72))
METAL = (0.72, 0.74, 0.78)

PLANE_WAVE = "The wave travels from left to right, with its electric field upright. The body casts a shadow.\n"
DIPOLE = "The wave spreads from the dipole on the left. The body casts a shadow.\n"
CREEPING = "Creeping waves cling to the surface, run round into the shadow, and come back as a late echo."
GREEN = (0.1, 0.85, 0.45)


def has_dipole(solver: Proxy) -> bool:
    return bool(solver.Source != "plane-wave")


def mark_dipole(solver: Proxy, length: float, views: list[Proxy]) -> None:
    """Draws the dipole as an arrow along its axis."""
    place = simple.PolyPointSource(registrationName="Dipole's place", Points=list(solver.DipolePosition))
    axis = simple.Calculator(registrationName="Dipole's axis", Input=place, ResultArrayName="axis",
                             Function="({})*iHat + ({})*jHat + ({})*kHat".format(*unit(solver.DipoleAxis)))
    arrow = simple.Glyph(registrationName="Dipole", Input=axis, GlyphType="Arrow")
    simple.SetProperties(arrow, OrientationArray=["POINTS", "axis"], ScaleArray=["POINTS", "axis"], ScaleFactor=length,
                         GlyphMode="All Points")
    simple.SetProperties(arrow.GlyphType, TipRadius=0.18, ShaftRadius=0.07)
    arrow.GlyphTransform.Translate = [-0.5, 0, 0]
    for view in views:
        simple.SetProperties(style.show(arrow, view), ColorArrayName=["POINTS", ""], AmbientColor=GREEN,
                             DiffuseColor=GREEN)


def plane_through(solver: Proxy) -> Proxy:
    """A square about the body that holds the direction of travel and the electric field, and a near dipole."""
    body = solver.GetDataInformation()
    sides = list(zip(body.GetBounds()[::2], body.GetBounds()[1::2]))
    half = SPAN * max(high - low for low, high in sides) / 2
    if has_dipole(solver):
        distance = math.dist(solver.DipolePosition, [(low + high) / 2 for low, high in sides])
        half = max(half, min(1.3 * distance, 2 * half))

    def corner(along: int, up: int) -> list[float]:
        return [(low + high) / 2 + half * (along * k + up * e)
                for (low, high), k, e in zip(sides, *illumination(solver))]

    cells = max(59, min(149, int(math.sqrt(PAIRS / body.GetNumberOfCells()))))
    return simple.Plane(registrationName="Slice", Origin=corner(-1, -1), Point1=corner(1, -1), Point2=corner(-1, 1),
                        XResolution=cells, YResolution=cells)


def face(plane: Proxy, view: Proxy, solver: Proxy) -> None:
    centre = [(a + b) / 2 for a, b in zip(plane.Point1, plane.Point2)]
    side = math.dist(plane.Origin, plane.Point1)
    travel, field = illumination(solver)
    eye = cross(travel, field)
    simple.Render(view)  # The first render resets the camera.
    simple.SetProperties(view, CameraParallelProjection=1, CameraParallelScale=0.66 * side, CameraFocalPoint=centre,
                         CenterOfRotation=centre, CameraViewUp=field,
                         CameraPosition=[c + 2.5 * side * e for c, e in zip(centre, eye)])


def show_wave(solver: Proxy) -> Scene:
    """Opens a tab with the total and the scattered electric field side by side, on one steady scale."""
    plane = plane_through(solver)
    fields = solvers.update(simple.MotWaveNearField(registrationName="Near field", Input=solver, Points=plane))
    crossing = math.dist(plane.Origin, plane.Point1) / SPAN / 299792458
    board.go_to(solver.PeakTime + 1.2 * crossing)

    scale = Scale(2 * fields.IncidentPeak)
    colours = steady_colours(scale, NIGHT, power=1.8)
    tab = Tab((DIPOLE if has_dipole(solver) else PLANE_WAVE) + CREEPING, with_charts=False)
    views = tab.add_row(["Total", "Scattered"], tab.middle)
    for array, view in zip(("E", "E_scattered"), views):
        simple.SetProperties(style.show(fields, view), ColorArrayName=["POINTS", array], LookupTable=colours,
                             Ambient=1, Diffuse=0)
        simple.SetProperties(style.show(solver, view), Representation="Surface With Edges",
                             ColorArrayName=["POINTS", ""], AmbientColor=METAL, DiffuseColor=METAL,
                             EdgeColor=[0.85 * part for part in METAL])
        simple.HideUnusedScalarBars(view)
    if has_dipole(solver):
        mark_dipole(solver, 0.09 * math.dist(plane.Origin, plane.Point1), views)
    bar = show_colour_bar(colours, scale, "E (V/m)", views[0], (0, 0))
    simple.SetProperties(bar, Orientation="Horizontal", TitleJustification="Centered", TextPosition=0,
                         WindowLocation="Lower Center", LabelFormat="%.2g")
    style.show_clock(solver, views[1], "Lower Center")

    tab.register("Passing wave")
    for view in views:
        face(plane, view, solver)
    tab.finish(views)
    simple.SetActiveSource(fields)
    return Scene(tab.layout, {"solver": solver, "fields": fields}, views, [])
