"""A march, and all that follows from its steps."""
import ctypes
import functools
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from motwave._library import Floats, Handle, make, routine, with_unit
from motwave._progress import Job, Progress
from motwave.errors import BadInput
from motwave.mesh import Body, Mesh, Path, adapted_surface_of
from motwave.results import Curves, SurfaceField, Table, angle_axes, by_angles, empty_table, surface_array
from motwave.settings import for_stages, settings_of, value_of, values_of

COMPONENTS = ("x", "y", "z")


@dataclass(frozen=True)
class Coefficients:
    """By step: the parts of the current in amperes for each function of a Basis, and the coulombs on each triangle."""
    solenoidal: Floats
    irrotational: Floats
    charge: Floats

    @property
    def current(self) -> Floats:
        """The sum of the two parts."""
        return self.solenoidal + self.irrotational


@dataclass(frozen=True)
class NearField:
    """E in V/m and H in A/m, each by step, point and component. `e` and `h` are the total fields."""
    e: Curves
    h: Curves
    e_scattered: Curves
    h_scattered: Curves
    e_incident: Curves
    h_incident: Curves

    def plot(self, axes: Any = None) -> Any:
        """Draws the total E against time, and returns the axes."""
        return self.e.plot(axes)


class Run:
    """Every step of a march, from `solve` or `load`. Results are computed when they are asked for.

    `mesh` is the surface that was solved on, `settings` holds every value that was used, and `times` gives the time of
    each step in seconds. An argument `step` is an index into `times`.
    """

    def __init__(self, source: Handle, progress: Progress) -> None:
        self._source, self._progress = source, progress
        self._settings = source.borrow("settings", "settings")
        self.mesh = Mesh._around(source.borrow("surface", "surface"))
        self.settings = values_of(self._settings)
        self.times: Floats = self.settings["dt"] * np.arange(1, source("step_count") + 1)

    def __repr__(self) -> str:
        return f"<Run of {self.settings['formulation']} on {self.mesh.name}: {len(self.times)} steps>"

    def _step(self, index: int) -> Handle:
        number = range(1, len(self.times) + 1)[index]
        if self._source.kind == "solution":
            return self._source.borrow("step", "step", number)
        return make("step", "solution_file_read", self._source, number)

    def _steps(self, job: Job) -> Iterator[Handle]:
        for index in range(len(self.times)):
            job.advance("evaluating the steps", index / len(self.times))
            yield self._step(index)

    def _outputs(self, job: Job, **outputs: Any) -> Handle:
        inherited = {name: self.settings.get(name) for name in ("threads", "split")}
        wanted = settings_of(inherited | outputs, "the results of a run", for_stages("OUTPUT"))
        return make("settings", "settings_for_outputs", self.mesh._surface, self._settings, wanted, job)

    def _record(self, kinds: list[str], **outputs: Any) -> tuple[Table, Handle]:
        """The first of the tables, and the settings that they were made with."""
        tables = [empty_table(kind) for kind in kinds]
        with Job(self._progress) as job:
            settings = self._outputs(job, **outputs)
            pointers = (ctypes.c_void_p * len(tables))(*(table._as_parameter_ for table in tables))
            recorder = make("recorder", "recorder_create", self.mesh._surface, settings, len(tables), pointers)
            for step in self._steps(job):
                recorder("add", step)
            recorder("finish", True, job)
        return Table(tables[0]), settings

    def _given(self, name: str, value: Any) -> Any:
        """An argument, or else the option of that name that the run was solved with."""
        value = self.settings.get(name, []) if value is None else value
        if not isinstance(value, str) and np.size(value) == 0:
            raise BadInput(f"There is nothing to compute. Give values here, or give {name} to solve.")
        return value

    def _in_time(self, table: Table, names: list[str], quantity: str, places: str) -> Curves:
        values = np.stack([table[name] for name in names], axis=-1)
        count = len(values) // len(self.times)
        return Curves._of(values, quantity, {"time (s)": self.times, places: [f"{places} {i}" for i in range(count)],
                                             "component": COMPONENTS})

    @functools.cached_property
    def history(self) -> Table:
        """The norms of the current and of its two parts, in amperes, and the iterations of each step."""
        return self._record(["HISTORY"])[0]

    def plot(self, axes: Any = None) -> Any:
        """Draws the norms of the current against time, and returns the axes."""
        return self.history.plot(axes=axes, logarithmic=True)

    def rcs(self, frequencies: ArrayLike | None = None, theta: ArrayLike | None = None, phi: ArrayLike | None = None,
            component: str | None = None) -> Curves:
        """The bistatic radar cross section in m², by frequency, theta and phi.

        The angles are the observer's, in degrees. A `component`, "theta" or "phi", takes that polarisation alone.
        """
        if component not in (None, "theta", "phi"):
            raise BadInput(f"The component is 'theta' or 'phi', and not {component!r}.")
        table, settings = self._record(["RCS", "POWER_BALANCE"], rcs=self._given("rcs", frequencies),
                                       theta=self._given("theta", theta), phi=self._given("phi", phi))
        places = [value_of(settings, name) for name in ("rcs", "theta", "phi")]
        values = by_angles(table[f"rcs_{component}_m2" if component else "rcs_m2"], len(places[0]), len(places[1]))
        return Curves._of(values, "RCS (m²)", angle_axes(*places), logarithmic=True)

    def far_field(self, frequencies: ArrayLike, theta: ArrayLike | None = None, phi: ArrayLike | None = None) -> Curves:
        """The scattered E r exp(jkr) in volts for a unit source, by frequency, theta, phi and component."""
        with Job(self._progress) as job:
            settings = self._outputs(job, phasor=frequencies, theta=self._given("theta", theta),
                                     phi=self._given("phi", phi))
            places = [value_of(settings, name) for name in ("phasor", "theta", "phi")]
            settings("set_numbers", "rcs", len(places[0]), places[0])  # A dipole has no RCS, but has this transform.
            far_field = make("far_field", "far_field_create", self.mesh._surface, settings)
            for step in self._steps(job):
                far_field("add", step)
            far_field("check", job)
            values = np.empty([*map(len, places), 2], dtype=complex)
            for frequency, i, j in np.ndindex(*values.shape[:3]):
                job.advance("radiating", frequency / len(values))
                far_field("amplitude", frequency, places[1][i], places[2][j], values[frequency, i, j])
        return Curves._of(values, "E r (V)", angle_axes(*places) | {"component": ("along θ", "along φ")})

    def far_field_time(self, theta: float, phi: float) -> Curves:
        """The scattered E r in volts in one direction, by retarded time and component."""
        table, _ = self._record(["FAR_FIELD_TIME"], far_field_time=True, theta=float(theta), phi=float(phi))
        return Curves._of(np.stack([table["r_e_theta_v"], table["r_e_phi_v"]], axis=-1), "E r (V)",
                          {"retarded time (s)": table["time_s"], "component": ("along θ", "along φ")})

    def probe(self, points: ArrayLike | None = None) -> Curves:
        """The current density in A/m at the places of the surface nearest to `points`, by step, point and component."""
        table, _ = self._record(["PROBES"], probe=self._given("probe", points))
        return self._in_time(table, ["jx", "jy", "jz"], "J (A/m)", "probe")

    def near_field(self, points: ArrayLike | None = None) -> NearField:
        """E and H at any `points`, outside the body or inside it."""
        table, _ = self._record(["NEAR_FIELD"], field_point=self._given("field_point", points))
        return NearField(*(self._in_time(table, [f"{field}{axis}{part}" for axis in COMPONENTS], quantity, "point")
                           for part in ("", "_scattered", "_incident")
                           for field, quantity in (("e", "E (V/m)"), ("h", "H (A/m)"))))

    def _fields(self, job: Job, split: str | None) -> Handle:
        settings = self._outputs(job, arrays="all", split=split or self.settings["split"])
        return make("fields", "fields_create", self.mesh._surface, settings)

    def field(self, name: str = "J", step: int | None = None, *, at_vertices: bool = False,
              split: str | None = None) -> SurfaceField:
        """An array on the surface, such as "J_solenoidal" or "charge_density". By default, at the current's peak."""
        step = int(self.history["current_norm"].argmax()) if step is None else step
        with Job(self._progress) as job:
            values = surface_array(self.mesh, self._fields(job, split), self._step(step), name, at_vertices)
        return SurfaceField._of(values, f"{name} at {with_unit(self.times[step], 's')}", self.mesh, at_vertices)

    def phasor(self, frequency: float | str, name: str = "J", *, at_vertices: bool = False,
               split: str | None = None) -> SurfaceField:
        """The complex amplitude of a current or of the charge density, for a unit source and with time as exp(jωt)."""
        if name.endswith(("_normalized", "_log10", "_incident")):
            raise BadInput(f"{name} has no phasor. Ask for a part of the current, or for charge_density.")
        with Job(self._progress) as job:
            settings, fields = self._outputs(job, phasor=frequency), self._fields(job, split)
            if len(frequencies := value_of(settings, "phasor")) != 1:
                raise BadInput("A phasor is of one frequency.")
            phasors = make("phasors", "phasors_create", self.mesh._surface, settings)
            for step in self._steps(job):
                phasors("add", step)
            phasors("check", job)
            real, imaginary = (surface_array(self.mesh, fields, make("step", "phasors_step", phasors, 0, phase), name,
                                             at_vertices) for phase in (0, -90))
        return SurfaceField._of(real + 1j * imaginary, f"{name} at {with_unit(frequencies[0], 'Hz')}", self.mesh,
                                at_vertices)

    def coefficients(self) -> Coefficients:
        """The RWG coefficients of every step, in the order of `Basis(run.mesh)`."""
        functions = self.mesh.triangles.size - self.mesh._surface("edge_count")
        parts = [np.empty((len(self.times), size)) for size in (functions, functions, len(self.mesh.triangles))]
        with Job(self._progress) as job:
            for step, *rows in zip(self._steps(job), *parts):
                step("coefficients", *rows)
        return Coefficients(*parts)

    def save(self, path: Path) -> None:
        """Stores the run as a file that `load`, ParaView and `motwave evaluate` open. Name it *.motwave."""
        with Job(self._progress) as job:
            solution = self._source
            if solution.kind != "solution":
                solution = make("solution", "solution_file_load", solution, job)
            solution("save", path, job)

    def write(self, folder: Path, **outputs: Any) -> None:
        """Writes the files of `motwave solve` into `folder`: currents.pvd, and whatever `outputs` ask for."""
        with tempfile.TemporaryDirectory() as scratch, Job(self._progress) as job:
            file = self._source
            if file.kind == "solution":
                file("save", f"{scratch}/run.motwave", job)
                file = make("solution_file", "solution_file_open", f"{scratch}/run.motwave", None)
            settings, results = self._outputs(job, **outputs), make("results", "results_create", folder)
            try:
                results("begin_evaluation", file, settings, job)
                file("replay", job, ctypes.cast(routine("mw_results_add_step"), ctypes.c_void_p), results)
                results("finish", True, job)
            finally:
                results.close()  # It locks the folder, and a traceback would keep it alive.


def solve(body: Body, *, progress: Progress = None, **options: Any) -> Run:
    """Marches a pulse over a body: the path of a mesh or a CAD model, a Mesh, or the pair (points, triangles).

    What `options` leave open is picked as on the command line, and a mesh that is too coarse is refined. Name the
    frequencies that you will want in `rcs` or `phasor`, so that the mesh, the pulse and the steps suit them.
    `progress` is True, False, or a function of the phase and its fraction. By default, terminals and notebooks show it.
    """
    settings = settings_of(options, "solve", for_stages("MESH", "SYSTEM", "MARCH", "OUTPUT"))
    with Job(progress) as job:
        return Run(make("solution", "solve", adapted_surface_of(body, settings, job), settings, job), progress)


def load(path: Path, *, progress: Progress = None) -> Run:
    """Opens a folder of `motwave solve`, or a stored solution. Its steps stay on disk until they are needed."""
    with Job(progress) as job:
        return Run(make("solution_file", "solution_file_open", path, job), progress)
