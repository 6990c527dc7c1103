"""The paper's sphere and torus, against a march with one dense matrix per lag"""
import time

import numpy as np

from harness import PAPER, SAMPLES, median_solve, table

STEPS = 1200


def dense_march_seconds(edges, lags):
    """The march as the paper writes it, with OpenBLAS on every core and no assembly."""
    random = np.random.default_rng(1)
    matrices, history, times = random.random((edges, edges * lags)), random.random(edges * lags), []
    for _ in range(15):
        start = time.perf_counter()
        matrices @ history
        times.append(time.perf_counter() - start)
    return STEPS * float(np.median(times))


def main():
    rows = []
    for name in ("sphere", "torus"):
        run = median_solve(SAMPLES / f"{name}.msh", f"{PAPER} --steps {STEPS} --every 0")
        mesh = run.summary["mesh"]
        dense = dense_march_seconds(mesh["edges"], int(mesh["diameter_m"] / 0.0998) + 3)
        rows.append([name, mesh["edges"], dense, run.seconds, dense / run.seconds, run.march, dense / run.march,
                     run.gigabytes])
    table(["mesh", "edges", "dense march, s", "whole solve, s", "ratio", "march, s", "ratio", "peak, GB"], rows)
