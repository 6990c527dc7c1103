"""Where the paper's solves spend their time, and how a second thread and a busy neighbour change that"""
import os
import subprocess
import sys

from harness import PAPER, SAMPLES, median_solve, table, time_phases

CORES = len(os.sched_getaffinity(0))


def quickest_phases(name, threads):
    runs = [time_phases(SAMPLES / f"{name}.msh", f"threads={threads}")["phases"] for _ in range(3)]
    phases = {phase: min(run[phase] for run in runs) for phase in runs[0]}
    return phases | {"all but reading": sum(phases.values()) - phases["reading the mesh"]}


def main():
    sphere, torus, alone = (quickest_phases(*case) for case in (("sphere", CORES), ("torus", CORES), ("torus", 1)))
    table(["phase", "sphere, s", "torus, s", "torus on one thread, s", "speed-up"],
          [[phase, sphere.get(phase, 0.0), torus[phase], alone[phase], alone[phase] / torus[phase]] for phase in torus])

    def torus_seconds(options):
        return median_solve(SAMPLES / "torus.msh", f"{PAPER} --steps 1200 {options}").seconds

    plain, with_frames = torus_seconds("--every 0"), torus_seconds("")
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as neighbour:
        try:
            crowded = torus_seconds("--every 0")
        finally:
            neighbour.kill()
    table(["the torus's whole solve", "time, s", "ratio"],
          [[label, seconds, seconds / plain] for label, seconds in (
              ("alone", plain), ("with 200 frames", with_frames),
              (f"beside a busy process, which leaves it {CORES}/{CORES + 1} of the cores", crowded))])
