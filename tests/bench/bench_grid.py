"""Bands and the grid against the number of edges, on the unit sphere at 0.133 ns, with the forecasts"""
from harness import sphere, table, time_phases

STEPS = 160
SLOW = True


def main():
    rows = []
    for edges, kinds in ((1400, "banded grid"), (2900, "banded grid"), (4600, "banded grid"), (10000, "grid")):
        mesh = sphere(edges)
        for kind in kinds.split():
            run = time_phases(mesh, f"dt=0.133ns width=2m delay=10ns steps={STEPS} operators={kind}")
            total, march = sum(run["phases"].values()), run["phases"]["marching"]
            rows.append([run["functions"], kind, total - march, 1e3 * march / STEPS, run["iterations"],
                         total / run["forecast_seconds"], run["peak_bytes"] / 1e9,
                         run["peak_bytes"] / run["forecast_bytes"]])
    table(["edges", "operators", "assembly, s", "a step, ms", "iterations a step", "time over its forecast", "peak, GB",
           "over its forecast"], rows)
