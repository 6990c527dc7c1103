"""A sweep of an ellipsoid of three wavelengths over 361 angles, against one complex LU and the machine's peak"""
import time

import numpy as np
from scipy.linalg import lu_factor

from harness import instrument, meshed, motwave, table, time_phases

SLOW = True
BODY = "Sphere(1) = {0, 0, 0, 1}; Dilate {{0, 0, 0}, {1.5, 0.6, 0.4}} {Volume{1};}"


def lu_seconds(size):
    matrix = np.random.default_rng(1).random((size, 2 * size)).view(complex)
    start = time.perf_counter()
    lu_factor(matrix, check_finite=False)
    return time.perf_counter() - start


def main():
    mesh = meshed("ellipsoid", BODY, 0.105)
    run = motwave("monostatic", mesh, "--rcs 300MHz --theta 90 --phi 0:180:0.5 --operators compressed")
    edges, waves, settings = run.summary["mesh"]["edges"], run.summary["waves_marched"], run.summary["settings"]
    one_wave = time_phases(mesh, f"formulation={settings['formulation']} operators=compressed dt={settings['dt']} "
                                 f"time-order={settings['time-order']} steps=1")
    rate = one_wave["flops_per_step"] * waves * settings["steps"] / run.march
    peak = 2 * instrument("machine_peaks")["double_flops"]
    table(["edges", "waves", "steps", "time, s", "in LUs", "peak, GB", "GFLOP/s", "the machine's, single"],
          [[edges, waves, settings["steps"], run.seconds, run.seconds / min(lu_seconds(edges) for _ in range(3)),
            run.gigabytes, rate / 1e9, peak / 1e9]])
