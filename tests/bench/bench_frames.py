"""Frames: milliseconds for the plugin to produce one of the paper's torus; the aim is under 20"""
import os
import statistics
import subprocess
import time

from harness import BUILD, SAMPLES, table


def measure():
    from paraview import simple

    mesh = simple.MotWaveMeshReader(FileName=str(SAMPLES / "torus.msh"))
    solver = simple.MotWaveSolver(Input=mesh, TimeStep=0.333, PulseWidth=8, PulseDelay=80, NumberOfSteps=600)
    rows = []
    for arrays, split in (("basic", "algebraic"), ("all", "algebraic"), ("all", "hodge")):
        simple.SetProperties(solver, Arrays=arrays, Split=split)
        solver.UpdatePipeline()
        costs = []
        for moment in solver.TimestepValues[::3]:
            start = time.perf_counter()
            solver.UpdatePipeline(moment)
            costs.append(1e3 * (time.perf_counter() - start))
        rows.append([arrays, split, statistics.median(costs), statistics.quantiles(costs, n=20)[-1]])
    assert solver.NumberOfMarches == 1 and not solver.ErrorMessage
    table(["arrays", "split", "median, ms", "95th percentile, ms"], rows)


def main():
    subprocess.run(["pvpython", __file__], check=True, env=os.environ | {"PV_PLUGIN_PATH": str(BUILD / "lib/MotWave")})


if __name__ == "__main__":
    measure()
