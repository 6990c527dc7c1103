"""The current against time, long after the pulse has gone."""
import math
from collections.abc import Iterator

from matplotlib.ticker import MaxNLocator

from . import drawing
from .bodies import SPHERE, TORUS, Body
from .laboratory import COMPARED, FREE, Laboratory
from .tables import Row, Table, column, groups

PAPER_PULSE = "--dt 0.333ns --width 8m --delay 80ns"
# This pulse's magnetic field threads the hole. The paper's does not, and meets that loop only by the mesh's asymmetry.
THREADING_PULSE = "--direction 1,0,1 --polarization 0,1,0"


def history(lab: Laboratory, body: Body, scheme: str, options: str) -> Iterator[Row]:
    rows = lab.run("solve", lab.mesh(body), scheme, f"{options} --probe {body.probe} --every 0", "probes.csv")
    dt = rows[0]["time_s"]
    for row in rows:
        yield {"scheme": scheme, "dt_s": dt, "time_s": row["time_s"], "current_a_per_m": row["magnitude"]}


def measure_sphere(lab: Laboratory) -> Iterator[Row]:
    for scheme in COMPARED:
        yield from history(lab, SPHERE, scheme, f"{PAPER_PULSE} --steps 10000")


def measure_torus(lab: Laboratory) -> Iterator[Row]:
    for scheme in (*COMPARED, FREE):
        yield from history(lab, TORUS, scheme, f"{PAPER_PULSE} --steps 7500")


def measure_global_loops(lab: Laboratory) -> Iterator[Row]:
    for pulse in ("--dt 3.333ns --width 80m --delay 800ns", "--dt 26.667ns --width 640m --delay 6400ns"):
        for scheme in ("qhp-cfie", FREE):
            yield from history(lab, TORUS, scheme, f"{pulse} {THREADING_PULSE} --steps 1500")


def draw_curves(axes: drawing.Axes, table: Table, title: str) -> None:
    for scheme, rows in groups(table, "scheme").items():
        flowing = [row for row in rows if row["current_a_per_m"] > 0]
        axes.semilogy(column(flowing, "time_s", 1e9), column(flowing, "current_a_per_m"), **drawing.line(scheme))
    axes.set(title=title, xlabel="time (ns)", ylabel="|j| at the probe (A/m)", xlim=(0, table[-1]["time_s"] * 1e9))


def tick_round_powers(axes: drawing.Axes) -> None:
    """Over hundreds of decades, matplotlib's own ticks fall on odd ones."""
    low, high = map(math.log10, axes.get_ylim())
    powers = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low, high)
    axes.set_yticks([10.0 ** power for power in powers if low <= power <= high])


def draw_history(canvas: drawing.Canvas, table: Table) -> None:
    early, late = drawing.panels(canvas, 2)
    draw_curves(early, table, "The first 600 ns")
    early.set(xlim=(0, 600), ylim=(1e-22, 1e-1))
    draw_curves(late, table, "The whole run")
    tick_round_powers(early)
    tick_round_powers(late)
    drawing.legend(late, "lower left")


def draw_global_loops(canvas: drawing.Canvas, table: Table) -> None:
    for axes, (dt, rows) in zip(drawing.panels(canvas, 2), groups(table, "dt_s").items()):
        draw_curves(axes, rows, f"Δt = {dt * 1e9:g} ns")
        tick_round_powers(axes)
        axes.legend(["--global-loops constrained", "--global-loops free"], loc="lower left", fontsize="small")
