"""Surfaces, from files or from arrays."""
import ctypes
import functools
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from motwave import _plots
from motwave._library import PACKAGE, Floats, Handle, Integers, call, copied, floats, make, texts
from motwave._progress import Job, Progress
from motwave.errors import BadInput
from motwave.settings import settings_of

Path = str | os.PathLike[str]


def build(points: ArrayLike, triangles: ArrayLike, groups: Mapping[str, ArrayLike], name: str) -> Handle:
    places, corners = floats(points), np.asarray(triangles)
    for array, noun in ((places, "points"), (corners, "triangles")):
        if array.ndim != 2 or array.shape[1] != 3:
            raise BadInput(f"The {noun} need the shape (n, 3), and have the shape {array.shape}.")
    if corners.dtype.kind not in "iu" or not np.array_equal(corners, corners.astype(np.intc)):
        raise BadInput("The triangles must be integers: indices of points, from 0.")
    builder = make("surface_builder", "surface_builder_create", name, len(places), places, len(corners),
                   np.ascontiguousarray(corners, dtype=np.intc))
    for group, members in groups.items():
        indices = np.full(len(corners), -1, dtype=np.intc)
        indices[np.asarray(members)] = 0
        builder("add_groups", 1, texts([group]), indices)
    return make("surface", "surface_builder_build", builder)


class Mesh:
    """A surface of triangles, after its repairs. Its arrays may therefore differ from those that it was made of."""

    def __init__(self, points: ArrayLike, triangles: ArrayLike, groups: Mapping[str, ArrayLike] | None = None,
                 name: str = "the mesh") -> None:
        """`points` are in metres, and `triangles` index them from 0. Each group is indices or a mask of triangles."""
        self._surface = build(points, triangles, groups or {}, name)
        with Job(False) as job:
            self._surface("warn", job)

    @classmethod
    def _around(cls, surface: Handle) -> "Mesh":
        mesh = cls.__new__(cls)
        mesh._surface = surface
        return mesh

    def __repr__(self) -> str:
        return f"<Mesh {self.name}: {len(self.triangles)} triangles, {self.diameter:.3g} m across>"

    def _array(self, name: str, kind: Any, *shape: int) -> Any:
        array = copied(self._surface(name), kind, *shape)
        array.flags.writeable = False
        return array

    @property
    def name(self) -> str:
        """What messages call it."""
        return str(self._surface("name"))

    @functools.cached_property
    def points(self) -> Floats:
        """x, y and z of each vertex, in metres."""
        return np.asarray(self._array("vertices", ctypes.c_double, self._surface("vertex_count"), 3))

    @functools.cached_property
    def triangles(self) -> Integers:
        """The vertices of each triangle, anticlockwise as seen from outside."""
        return np.asarray(self._array("triangles", ctypes.c_int, self._surface("triangle_count"), 3))

    @property
    def groups(self) -> dict[str, NDArray[np.bool_]]:
        """A mask of the triangles in each group."""
        labels = self._array("triangle_labels", ctypes.c_int, len(self.triangles))
        masks: dict[str, NDArray[np.bool_]] = {}
        for label in set(labels.tolist()) - {0}:
            for group in self._surface("label_name", label).split(","):
                masks[group] = masks.get(group, False) | (labels == label)
        return masks

    @property
    def area(self) -> float:
        """In square metres."""
        return float(self._surface("area"))

    @property
    def diameter(self) -> float:
        """The greatest distance between two vertices, in metres."""
        return float(self._surface("diameter"))

    @property
    def highest_frequency(self) -> float:
        """The highest that it resolves, in hertz."""
        return float(self._surface("highest_frequency"))

    @property
    def bodies(self) -> int:
        """The number of parts that share no edge."""
        return int(self._surface("body_count"))

    @property
    def genus(self) -> int | None:
        """The number of handles, or None where junctions leave it undefined."""
        return None if (genus := self._surface("genus")) < 0 else int(genus)

    @property
    def repairs(self) -> list[str]:
        """A sentence on each kind of repair that was made."""
        return self._surface.sentences("repair")

    def scaled(self, factor: ArrayLike) -> "Mesh":
        """The same flat triangles, with their coordinates times one factor, or times one for each axis."""
        return Mesh(self.points * floats(factor), self.triangles, self.groups, self.name)

    def plot(self, axes: Any = None) -> Any:
        """Draws the triangles with Matplotlib, and returns the 3D axes."""
        return _plots.surface(self.points, self.triangles, None, self.name, axes)


Body = Mesh | Path | tuple[ArrayLike, ArrayLike]


def surface_of(body: Body, settings: Handle, job: Job) -> Handle:
    """With the options of the mesh applied."""
    if isinstance(body, (str, os.PathLike)):
        return make("surface", "surface_read", body, settings, job)
    if not isinstance(body, Mesh) and not (isinstance(body, (tuple, list)) and len(body) == 2):
        raise BadInput("A body is the path of a file, a Mesh, or the pair (points, triangles).")
    for name in ("group", "allow-scripts", *(["units"] if isinstance(body, Mesh) else [])):
        if settings("given", name):
            raise BadInput(f"{name.replace('-', '_')} applies when a file is read, and this mesh is in memory.")
    if not isinstance(body, Mesh):
        metres = ctypes.c_double()
        call("parse_quantity", f"1 {settings('text', 'units')}", "m", ctypes.byref(metres))
        body = Mesh._around(build(metres.value * floats(body[0]), body[1], {}, "the mesh"))
    return make("surface", "surface_rework", body._surface, settings, job)


def adapted_surface_of(body: Body, settings: Handle, job: Job) -> Handle:
    """Also refined, if it is too coarse for the job."""
    return make("surface", "surface_adapt", surface_of(body, settings, job), settings, job)


def read_mesh(path: Path, *, progress: Progress = None, **options: Any) -> Mesh:
    """Reads a mesh or a CAD model, with options such as `units`, `group`, `mesh_size` and `refine`."""
    settings = settings_of(options, "read_mesh", lambda option: option._is_for("MESH"))
    with Job(progress) as job:
        return Mesh._around(surface_of(path, settings, job))


def sample(name: str) -> str:
    """The path of a mesh that comes with the package, such as "sphere.msh"."""
    names = sorted(path.name for path in PACKAGE.glob("*.msh"))
    if name not in names:
        raise BadInput(f"There is no sample {name!r}. There are {', '.join(names)}.")
    return str(PACKAGE / name)
