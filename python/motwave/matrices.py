"""The discretisation itself, in the notation of the manual's page on the method."""
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from motwave._library import Floats, Integers, constant, floats, make
from motwave._progress import Job, Progress
from motwave.errors import BadInput
from motwave.mesh import Body, Mesh, surface_of
from motwave.settings import for_stages, settings_of, values_of

PARTS = ("stars", "local_loops", "global_loops")
OPERATORS = {"A": "VECTOR_POTENTIAL", "V": "SCALAR_POTENTIAL", "M": "MAGNETIC_FIELD", "Gff": "GRAM", "G": "MIXED_GRAM"}


class Basis:
    """The RWG functions of a mesh, and their quasi-Helmholtz projectors.

    Function n carries unit flux out of the triangle `triangles[n, 0]` and into `triangles[n, 1]`, through the sides
    that face their corners `corners[n]`.
    """

    def __init__(self, mesh: Mesh) -> None:
        self._basis, self.mesh = make("basis", "basis_create", mesh._surface), mesh
        sides = np.empty((len(self), 2), dtype=np.intc)
        self._basis("sides", sides)
        self.triangles: Integers = sides // 3
        self.corners: Integers = sides % 3

    def __len__(self) -> int:
        return int(self._basis("size"))

    def project(self, part: str, coefficients: ArrayLike) -> Any:
        """The "stars", "local_loops" or "global_loops" in `coefficients`, whose last axis runs over the functions."""
        if np.iscomplexobj(coefficients):
            values = np.asarray(coefficients)
            return self.project(part, values.real) + 1j * self.project(part, values.imag)
        vectors = floats(coefficients)
        if part not in PARTS or vectors.shape[-1:] != (len(self),):
            raise BadInput(f"The parts are {', '.join(PARTS)}, and the last axis must have the length {len(self)}. "
                           f"These are {part!r} and the shape {vectors.shape}.")
        self._basis("project", constant(f"MW_BASIS_{part.upper()}"), vectors.size // max(len(self), 1), vectors)
        return vectors

    def projector(self, part: str) -> Floats:
        """The same as a dense matrix."""
        return np.asarray(self.project(part, np.eye(len(self))))

    def stars(self) -> Floats:
        """Σ, by function and triangle: the flux that each function takes out of each triangle."""
        matrix = np.zeros((len(self), len(self.mesh.triangles)))
        matrix[np.arange(len(self))[:, None], self.triangles] = 1, -1
        return matrix


class Matrices:
    """The exact operators of a body, lag by lag, in units in which its diameter, c and η are 1.

    They are "A" (Ā), "V" (between triangles) and "M", and the Gram matrices "Gff" and "G". `dt` is the time step in
    those units. `mesh`, `basis` and `settings` are those that were used.
    """

    def __init__(self, body: Body, *, progress: Progress = None, **options: Any) -> None:
        """Assembles them, with the options of `solve` for the mesh and the equations."""
        settings = settings_of({"operators": "banded"} | options, "Matrices", for_stages("MESH", "SYSTEM"))
        with Job(progress) as job:
            self.mesh = Mesh._around(surface_of(body, settings, job))
            plan = make("plan", "plan_create", self.mesh._surface, settings, job)
            self._system = make("system", "system_create", plan, job)
        self.basis, self.settings = Basis(self.mesh), values_of(plan.borrow("settings", "settings"))
        self.dt: float = 299792458 * self.settings["dt"] / self.mesh.diameter

    def _kind(self, name: str) -> int:
        if name not in OPERATORS:
            raise BadInput(f"There is no matrix {name!r}. There are {', '.join(OPERATORS)}.")
        return constant(f"MW_MATRIX_{OPERATORS[name]}")

    def shape(self, name: str) -> tuple[int, ...]:
        """The lags, the rows and the columns of one of them."""
        shape = np.empty(3, dtype=np.uintp)
        self._system("matrix_shape", self._kind(name), shape)
        return tuple(shape.tolist())

    def lag(self, name: str, lag: int = 0) -> Floats:
        """One of them at one lag, as a dense matrix."""
        count, *shape = self.shape(name)
        values = np.empty(shape)
        self._system("matrix", self._kind(name), range(count)[lag], values)
        return values
