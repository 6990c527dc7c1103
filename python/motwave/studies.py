"""Monostatic sweeps, spectra, condition numbers and the Mie series."""
import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from motwave import _plots
from motwave._library import Handle, call, constant, floats, make, texts
from motwave._progress import Job, Progress
from motwave.errors import Unstable
from motwave.mesh import Body, Mesh, adapted_surface_of, surface_of
from motwave.results import Curves, SurfaceField, Table, angle_axes, by_angles, empty_table, surface_array
from motwave.settings import for_stages, settings_of, value_of, values_of


class Sweep:
    """The echoes of a monostatic sweep.

    `vv`, `hh` and `vh` are radar cross sections in m², by frequency, theta and phi. `table` also has the phases. `mesh`
    and `settings` are those that were used.
    """

    def __init__(self, mesh: Mesh, sweep: Handle) -> None:
        table = empty_table("MONOSTATIC")
        table("add_monostatic", sweep)
        self.mesh, self.table = mesh, Table(table)
        self.settings = values_of(sweep.borrow("settings", "settings"))
        places = [self.settings[name] for name in ("rcs", "theta", "phi")]
        self.vv, self.hh, self.vh = (
            Curves._of(by_angles(self.table[f"{name}_m2"], len(places[0]), len(places[1])), "RCS (m²)",
                       angle_axes(*places), logarithmic=True) for name in ("vv", "hh", "vh"))

    def plot(self, axes: Any = None) -> Any:
        """Draws VV and HH, and returns the axes."""
        return self.hh.plot(self.vv.plot(axes, "VV"), "HH")


def monostatic(body: Body, frequencies: ArrayLike, theta: ArrayLike | None = None, phi: ArrayLike | None = None, *,
               progress: Progress = None, **options: Any) -> Sweep:
    """What a radar sees of a body at `frequencies`, from every pair of `theta` and `phi` in degrees."""
    settings = settings_of(dict(rcs=frequencies, theta=theta, phi=phi, **options), "monostatic",
                           lambda option: bool(call("monostatic_takes", option._pointer)))
    with Job(progress) as job:
        surface = adapted_surface_of(body, settings, job)
        sweep, is_safer = make("monostatic", "monostatic_create", surface, settings, job), ctypes.c_bool()
        while True:
            make("forecast", "forecast_monostatic", sweep, None)("require_room", None, job)
            try:
                sweep("march", make("system", "system_create", sweep("plan"), job), job)
                return Sweep(Mesh._around(surface), sweep)
            except Unstable:
                sweep("after_growth", job, ctypes.byref(is_safer))
                if not is_safer:
                    raise


class Spectrum:
    """The factors by which the modes of an undriven march grow in one step.

    `eigenvalues` has the largest modulus first, `table` adds their frequencies and decay rates, and `verdict` says in
    sentences what they mean. `mesh` and `settings` are those that were used.
    """

    def __init__(self, mesh: Mesh, found: Handle) -> None:
        table = empty_table("SPECTRUM")
        table("add_spectrum", found)
        self._spectrum, self._settings = found, found.borrow("settings", "settings")
        self.mesh, self.table, self.settings = mesh, Table(table), values_of(self._settings)
        self.eigenvalues = self.table["real"] + 1j * self.table["imag"]
        self.verdict = found.sentences("verdict")

    def mode(self, index: int, name: str = "J", *, phase: float = 0, at_vertices: bool = False) -> SurfaceField:
        """An array on the surface for the mode of eigenvalue `index`, `phase` degrees after its current is largest."""
        settings = make("settings", "settings_copy", self._settings)
        settings("set", "arrays", "all")
        step = make("step", "spectrum_mode", self._spectrum, range(len(self.eigenvalues))[index], phase)
        values = surface_array(self.mesh, make("fields", "fields_create", self.mesh._surface, settings), step, name,
                               at_vertices)
        title = f"{name} of the mode with λ = {self.eigenvalues[index]:.4f}"
        return SurfaceField._of(values, title, self.mesh, at_vertices)

    def plot(self, axes: Any = None) -> Any:
        """Draws the eigenvalues with the unit circle, and returns the axes."""
        return _plots.unit_disc(self.eigenvalues, axes)


def spectrum(body: Body, *, progress: Progress = None, **options: Any) -> Spectrum:
    """The eigenvalues of the march on a body. A small problem gives all of them, and a large one the slowest."""
    settings = settings_of(options, "spectrum", for_stages("MESH", "SYSTEM", "SPECTRUM"))
    with Job(progress) as job:
        surface = surface_of(body, settings, job)
        return Spectrum(Mesh._around(surface), make("spectrum", "spectrum_create", surface, settings, job))


def condition(body: Body, formulations: str | Sequence[str] | None = None, dt: ArrayLike | None = None, *,
              progress: Progress = None, **options: Any) -> Curves:
    """The condition number of a step's matrix, by time step and formulation.

    By default these are the step that `solve` would pick, and all formulations that apply to the body.
    """
    def settings_at(step: Any) -> Handle:
        return settings_of(dict(dt=step, **options), "condition",
                           lambda option: for_stages("MESH", "SYSTEM")(option) and option.name != "formulation")

    names = [formulations] if isinstance(formulations, str) else list(formulations or [])
    with Job(progress) as job:
        surface = surface_of(body, settings_at(None), job)
        picked = [make("settings", "condition_settings", surface, settings_at(step), names[0] if names else None)
                  for step in np.atleast_1d(np.asarray(dt, dtype=object))]
        if not names:
            listed = (ctypes.c_char_p * constant("MW_MOST_FORMULATIONS"))()
            call("condition_formulations", surface, picked[0], listed)
            names = [name.decode() for name in listed if name is not None]
        values = np.empty((len(picked), len(names)))
        for settings, row in zip(picked, values):
            call("condition_numbers", surface, settings, len(names), texts(names), job, row)
    return Curves._of(values, "condition number", {"time step (s)": np.array([value_of(each, "dt") for each in picked]),
                                                   "formulation": names}, logarithmic=True)


def mie_rcs(radius: float, frequencies: ArrayLike, theta: ArrayLike = 180, phi: ArrayLike = 0) -> Curves:
    """The exact bistatic RCS of a conducting sphere under the default wave, laid out as `Run.rcs` gives it."""
    places = [floats(values).ravel() for values in (frequencies, theta, phi)]
    values = np.empty([*map(len, places), 1])
    for index in np.ndindex(*values.shape[:3]):
        call("mie_rcs", radius, *(axis[i] for axis, i in zip(places, index)), values[index])
    return Curves._of(values, "RCS (m²)", angle_axes(*places), logarithmic=True)
