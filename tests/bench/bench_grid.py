"""Bands and the grid against the number of edges, on the unit sphere at 0.133 ns"""
from harness import motwave, sphere, table

STEPS = 160
OPTIONS = f"--dt 0.133ns --width 4m --steps {STEPS} --every 0 --checkpoint never"
SLOW = True


def main():
    rows = []
    for edges, kinds in ((1500, "banded grid"), (3000, "banded grid"), (5000, "banded grid"), (10000, "grid")):
        mesh = sphere(edges)
        for kind in kinds.split():
            run = motwave("solve", mesh, f"{OPTIONS} --operators {kind}")
            rows.append([run.summary["mesh"]["edges"], kind, run.summary["seconds"]["assembly"],
                         1e3 * run.march / STEPS, float(run.column("history.csv", "iterations").mean()), run.gigabytes])
    table(["edges", "operators", "assembly, s", "a step, ms", "iterations a step", "peak, GB"], rows)
