"""Arrays and tables that know what they hold, and so can draw themselves."""
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from motwave import _plots
from motwave._library import Floats, Handle, constant, make, with_unit
from motwave.errors import BadInput
from motwave.mesh import Mesh


class Described(np.ndarray[Any, Any]):
    """An array with facts about its entries. What is computed or sliced from it is a plain array, which has none."""

    def __array_ufunc__(self, ufunc: Any, method: Any, *inputs: Any, **keywords: Any) -> Any:
        if "out" in keywords:
            keywords["out"] = tuple(map(plain, keywords["out"]))
        return getattr(ufunc, method)(*map(plain, inputs), **keywords)

    def __getitem__(self, key: Any) -> Any:
        return plain(self)[key]

    def __repr__(self) -> str:
        return repr(plain(self))

    def __reduce__(self) -> Any:
        return plain(self).__reduce__()


def plain(value: Any) -> Any:
    return value.view(np.ndarray) if isinstance(value, Described) else value


def place_name(label: str, place: Any) -> str:
    name, _, unit = label.removesuffix(")").partition(" (")
    if isinstance(place, str):
        return place
    return f"{name} = {place:g}{unit}" if unit in ("", "°") else with_unit(place, unit)


class Curves(Described):
    """An array of a `quantity`, whose `axes` give the places along each dimension by its label."""
    quantity: str
    axes: dict[str, Any]
    logarithmic: bool

    @classmethod
    def _of(cls, values: ArrayLike, quantity: str, axes: Mapping[str, Any], logarithmic: bool = False) -> "Curves":
        made = np.reshape(values, [len(places) for places in axes.values()]).view(cls)
        made.quantity, made.axes, made.logarithmic = quantity, dict(axes), logarithmic
        return made

    def plot(self, axes: Any = None, prefix: str = "") -> Any:
        """Draws it along its longest numeric axis, with a curve for each place on the others. Returns the axes."""
        if not hasattr(self, "axes"):
            raise BadInput("This copy or view of a result no longer knows its axes. Plot the result itself.")
        along = max(self.axes, key=lambda label: len(self.axes[label]) * (not isinstance(self.axes[label][0], str)))
        others = [label for label in self.axes if label != along]
        values = np.moveaxis(plain(self), list(self.axes).index(along), -1)
        quantity = self.quantity
        if np.iscomplexobj(values):
            values, quantity = abs(values), f"modulus of {quantity}"
        curves = ((", ".join([prefix] * bool(prefix) + [place_name(label, self.axes[label][i])
                                                        for label, i in zip(others, index)]), values[index])
                  for index in np.ndindex(*values.shape[:-1]))
        return _plots.lines(self.axes[along], curves, along, quantity, axes, self.logarithmic)


class SurfaceField(Described):
    """A scalar or a vector for each triangle of `mesh`, or for each vertex."""
    title: str
    mesh: Mesh
    at_vertices: bool

    @classmethod
    def _of(cls, values: Any, title: str, mesh: Mesh, at_vertices: bool) -> "SurfaceField":
        made: SurfaceField = values.view(cls)
        made.title, made.mesh, made.at_vertices = title, mesh, at_vertices
        return made

    def plot(self, axes: Any = None) -> Any:
        """Colours the surface by the value, or by the magnitude of a vector or a phasor. Returns the 3D axes."""
        if not hasattr(self, "mesh"):
            raise BadInput("This copy or view of a result no longer knows its mesh. Plot the result itself.")
        values = plain(self)
        if values.ndim > 1 or np.iscomplexobj(values):
            values = np.linalg.norm(values.reshape(len(values), -1), axis=1)
        values = values[self.mesh.triangles].mean(axis=1) if self.at_vertices else values
        return _plots.surface(self.mesh.points, self.mesh.triangles, values, self.title, axes)


def surface_array(mesh: Mesh, fields: Handle, step: Handle, name: str, at_vertices: bool) -> Floats:
    names = [fields("array_name", index) for index in range(fields("array_count"))]
    if name not in names:
        raise BadInput(f"There is no array {name!r}. There are {', '.join(names)}.")
    index, places = names.index(name), mesh.points if at_vertices else mesh.triangles
    values = np.empty((len(places), fields("array_components", index)))
    fields("array", step, index, *((None, values) if at_vertices else (values, None)))
    return values[:, 0] if values.shape[1] == 1 else values


class Table(dict[str, Floats]):
    """Columns by the names that the CSV files give them, and their `units`. pandas.DataFrame takes it as it is."""

    def __init__(self, table: Handle) -> None:
        super().__init__()
        self.units: dict[str, str] = {}
        for column in range(table("column_count")):
            if (unit := table("column_unit", column)) is not None:
                name = table("column_name", column)
                self[name], self.units[name] = np.empty(table("row_count")), unit
                table("column", column, self[name])

    def plot(self, *names: str, axes: Any = None, logarithmic: bool = False) -> Any:
        """Draws the named columns, or all that have a unit, against the first that has one. Returns the axes."""
        x, *others = (name for name in self if self.units[name])
        units = ", ".join(dict.fromkeys(self.units[name] for name in names or others))
        return _plots.lines(self[x], ((name, self[name]) for name in names or others), f"{x} ({self.units[x]})", units,
                            axes, logarithmic)


def empty_table(kind: str) -> Handle:
    return make("table", "table_create", constant(f"MW_TABLE_{kind}"), None, None)


def by_angles(column: Any, frequency_count: int, theta_count: int) -> Any:
    """From the rows of a table, in which theta runs fastest, to an array by frequency, theta and phi."""
    return column.reshape(frequency_count, -1, theta_count).transpose(0, 2, 1)


def angle_axes(frequencies: Any, theta: Any, phi: Any) -> dict[str, Any]:
    return {"frequency (Hz)": frequencies, "θ (°)": theta, "φ (°)": phi}
