"""The condition number of a step's matrix, against the mesh size and against the time step."""
import sys
from collections.abc import Iterator, Sequence

from . import drawing
from .bodies import SPHERE, TORUS, Body, Mesh
from .laboratory import COMPARED, FREE, Failure, Laboratory
from .tables import Row, Table, column, groups

# The paper's range, 0.833 ns to 6826.7 ns, in its 13 doublings.
TIME_STEPS = [2.5e-9 / 3 * 2 ** doublings for doublings in range(14)]


def conditions(lab: Laboratory, body: Body, mesh: Mesh, time_steps: Sequence[float]) -> Iterator[Row]:
    """Formulations that go into one command share its assembly."""
    option = "--dt " + ",".join(f"{dt:g}" for dt in time_steps)
    for schemes in [",".join(COMPARED)] + [FREE] * (body is TORUS):
        for row in lab.run("condition", mesh, schemes, option, "condition.csv"):
            yield {"scheme": FREE if schemes == FREE else row["formulation"], "edges": mesh.edges,
                   **{name: row[name] for name in ("mesh_size_m", "dt_s", "condition")}}


def mesh_sweep(lab: Laboratory, body: Body, dt: float, sizes: Sequence[float]) -> Iterator[Row]:
    for size in sizes:
        mesh = lab.mesh(body, size)
        try:
            yield from conditions(lab, body, mesh, [dt])
        except Failure as failure:
            if "memory" not in str(failure) or size == sizes[0]:
                raise
            print(f"The sweep stops before {size} m, which has {mesh.edges} edges. {failure}", file=sys.stderr)
            return


def measure_sphere_meshes(lab: Laboratory) -> Iterator[Row]:
    return mesh_sweep(lab, SPHERE, 3.333e-9, [0.65, 0.4, SPHERE.size, 0.2, 0.14, 0.1, 0.067])


def measure_torus_meshes(lab: Laboratory) -> Iterator[Row]:
    return mesh_sweep(lab, TORUS, 26.667e-9, [1.2, 0.8, TORUS.size, 0.39, 0.265])


def measure_time_steps(body: Body, lab: Laboratory) -> Iterator[Row]:
    return conditions(lab, body, lab.mesh(body), TIME_STEPS)


def draw_curves(canvas: drawing.Canvas, table: Table, name: str, scale: float, label: str) -> drawing.Axes:
    axes, = drawing.panels(canvas, 1)
    for scheme, rows in groups(table, "scheme").items():
        axes.loglog(column(rows, name, scale), column(rows, "condition"), **drawing.marked_line(scheme))
    axes.set(xlabel=label, ylabel="condition number of T₀")
    axes.set_ylim(bottom=1)
    drawing.legend(axes)
    return axes


def draw_meshes(canvas: drawing.Canvas, table: Table) -> None:
    axes = draw_curves(canvas, table, "mesh_size_m", 1, "mesh size (m), over the number of edges")
    meshes = groups(table, "mesh_size_m")
    axes.set_xticks(list(meshes), [f"{size:.2g}\n{rows[0]['edges']:,.0f}" for size, rows in meshes.items()])
    axes.set_xticks([], minor=True)


def draw_time_steps(canvas: drawing.Canvas, table: Table) -> None:
    draw_curves(canvas, table, "dt_s", 1e9, "Δt (ns)")
