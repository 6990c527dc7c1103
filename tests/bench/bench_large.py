"""Unit spheres of 10,000 and 100,000 edges, at ten edges a wavelength, against the Mie series. It takes 20 GB"""
import ctypes
import math

import numpy as np

from harness import BUILD, motwave, sphere, table

SLOW = True
OPTIONS = "--operators compressed --compressed-accuracy low --theta 0:180:0.5 --every 0 --max-solution 0"


def mie_rcs(radius, *frequency_and_angles):
    rcs = ctypes.c_double()
    library = ctypes.CDLL(str(BUILD / "lib/libmotwave.so"))
    assert library.mw_mie_rcs(*map(ctypes.c_double, (radius, *frequency_and_angles)), ctypes.byref(rcs), None) == 0
    return rcs.value


def measure(edges):
    frequency = 299792458 / 10 / (46 / edges) ** 0.5
    run = motwave("solve", sphere(edges), f"{OPTIONS} --rcs {frequency:.0f}")
    *places, rcs = (run.column("rcs.csv", name) for name in ("frequency_hz", "theta_deg", "phi_deg", "rcs_m2"))
    exact = np.array([mie_rcs(1, *row) for row in zip(*places)])
    steps = run.summary["settings"]["steps"]
    return [run.summary["mesh"]["edges"], steps, run.summary["seconds"]["assembly"], run.march / steps,
            run.seconds / 60, run.gigabytes, 100 * math.dist(rcs, exact) / math.hypot(*exact),
            100 * float(abs(rcs / exact - 1)[places[1] == 180].max())]


def main():
    rows = [measure(edges) for edges in (10000, 102500)]
    table(["edges", "steps", "assembly, s", "a step, s", "whole solve, min", "peak, GB", "RCS error, relative L2, %",
           "backscatter error, %"],
          [*rows, [f"{large / small:.3g} times" for small, large in zip(*rows)][:6] + ["", ""]])
