"""Every figure: its name, its title, and how it is measured and drawn."""
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from . import conditions, currents, drawing, far_field, spectra
from .bodies import SPHERE, TORUS
from .laboratory import Laboratory
from .tables import Row, Table


class Figure(NamedTuple):
    title: str
    measure: Callable[[Laboratory], Iterator[Row]]
    draw: Callable[[drawing.Canvas, Table], None]


FIGURES = {
    "far-field": Figure("Sphere: far field at 3 Hz, Δt = 0.333 ms",
                        far_field.measure_pattern, far_field.draw_pattern),
    "far-field-error": Figure("Sphere: error of the far field against time step",
                              far_field.measure_error, far_field.draw_error),
    "current-sphere": Figure("Sphere: current against time, Δt = 0.333 ns",
                             currents.measure_sphere, currents.draw_history),
    "current-torus": Figure("Torus: current against time, Δt = 0.333 ns",
                            currents.measure_torus, currents.draw_history),
    "spectrum-sphere": Figure("Sphere: the slowest eigenvalues, Δt = 0.333 ns", spectra.measure_sphere, spectra.draw),
    "spectrum-torus": Figure("Torus: the slowest eigenvalues, Δt = 3.333 ns", spectra.measure_torus, spectra.draw),
    "global-loops": Figure("Torus: qhp-cfie under a pulse whose magnetic field threads the hole",
                           currents.measure_global_loops, currents.draw_global_loops),
    "condition-dt-sphere": Figure("Sphere: condition number against time step",
                                  partial(conditions.measure_time_steps, SPHERE), conditions.draw_time_steps),
    "condition-dt-torus": Figure("Torus: condition number against time step",
                                 partial(conditions.measure_time_steps, TORUS), conditions.draw_time_steps),
    "condition-mesh-sphere": Figure("Sphere: condition number against mesh size, Δt = 3.333 ns",
                                    conditions.measure_sphere_meshes, conditions.draw_meshes),
    "condition-mesh-torus": Figure("Torus: condition number against mesh size, Δt = 26.667 ns",
                                   conditions.measure_torus_meshes, conditions.draw_meshes),
}
