"""A unit sphere of 30,000 edges under a pulse that reaches 500 MHz, against the Mie series"""
import ctypes
import math

import numpy as np

from harness import BUILD, motwave, sphere, table

STEPS = 480
OPTIONS = f"--formulation qhp-cfie --dt 0.133ns --time-order 3 --width 1.5m --steps {STEPS} --operators grid"
SLOW = True


def mie_rcs(radius, *frequency_and_angles):
    rcs = ctypes.c_double()
    library = ctypes.CDLL(str(BUILD / "lib/libmotwave.so"))
    assert library.mw_mie_rcs(*map(ctypes.c_double, (radius, *frequency_and_angles)), ctypes.byref(rcs), None) == 0
    return rcs.value


def main():
    small = motwave("solve", sphere(3000), OPTIONS)
    run = motwave("solve", sphere(30000), f"{OPTIONS} --rcs 100MHz,300MHz,500MHz --theta 0:180:2")
    frequency, theta, phi, rcs = (run.column("rcs.csv", name)
                                  for name in ("frequency_hz", "theta_deg", "phi_deg", "rcs_m2"))
    exact = np.array([mie_rcs(1, *row) for row in zip(frequency, theta, phi)])
    rows = [[each.summary["mesh"]["edges"], each.summary["seconds"]["assembly"], each.march / STEPS, each.seconds / 60,
             float(each.column("history.csv", "iterations").mean()), each.gigabytes] for each in (small, run)]
    table(["edges", "assembly, s", "a step, s", "whole solve, min", "iterations a step", "peak, GB"],
          [*rows, [f"{large / little:.3g} times" for little, large in zip(*rows)]])
    table(["frequency, MHz", "RCS error, relative L2, %", "backscatter error, %"],
          [[round(each / 1e6), 100 * math.dist(rcs[frequency == each], exact[frequency == each])
            / math.hypot(*exact[frequency == each]),
            100 * float(abs(rcs / exact - 1)[(frequency == each) & (theta == 180)].max())]
           for each in np.unique(frequency)])
