"""The current against time, long after the pulse has gone."""
import math
import sys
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
    options += f" --probe {body.probe} --every 0 --allow-growth"
    rows = lab.run("solve", lab.mesh(body), scheme, options, "probes.csv")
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
    curves = groups(table, "scheme")
    for scheme, rows in curves.items():
        axes.semilogy(column(rows, "time_s", 1e9), column(rows, "current_a_per_m"), nonpositive="mask", alpha=0.75,
                      **drawing.line(scheme))
    # The axis ends under the last currents, since the first ones are only the far tail of the pulse.
    low = math.log10(min(rows[-1]["current_a_per_m"] for rows in curves.values()) or sys.float_info.min) - 2
    powers = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low, 0)
    axes.set_yticks([10.0 ** power for power in powers if power >= low])
    axes.set(title=title, xlabel="time (ns)", ylabel="|j| at the probe (A/m)", xlim=(0, table[-1]["time_s"] * 1e9),
             ylim=(10 ** low, 1))


def draw_history(canvas: drawing.Canvas, table: Table) -> None:
    early, late = drawing.panels(canvas, 2)
    draw_curves(early, [row for row in table if row["time_s"] < 700e-9], "The first 700 ns")
    draw_curves(late, table, "The whole run")
    drawing.legend(late)


def draw_global_loops(canvas: drawing.Canvas, table: Table) -> None:
    for axes, (dt, rows) in zip(drawing.panels(canvas, 2), groups(table, "dt_s").items()):
        draw_curves(axes, rows, f"Δt = {dt * 1e9:g} ns")
    drawing.legend(axes, ["--global-loops constrained", "--global-loops free"])
