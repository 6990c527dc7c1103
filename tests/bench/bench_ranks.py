"""motwave-mpi on a sphere, with one thread for each rank, beside its cost model"""
import os
import sys
import tempfile
from pathlib import Path

from cluster_model import cost
from harness import BUILD, ROOT, SCRATCH, motwave, sphere, table

STEPS, STEP = 64, 0.2e-9
OPTIONS = (f"--formulation qhp-cfie --dt {STEP} --width 2m --delay 9ns --steps {STEPS} --every 0 --checkpoint never "
           "--threads 1")
SLOW = True
# Runs a rank, and leaves its peak memory in a file.
WATCHER = """import os, resource, subprocess, sys
status = subprocess.run(sys.argv[2:], close_fds=False).returncode
open(f"{sys.argv[1]}/{os.getpid()}", "w").write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(status)"""


def on_ranks(count, mesh, operators):
    """The run, the largest peak of a rank, and the most that one sends in a step, as Open MPI counts it."""
    peaks, traffic = (Path(tempfile.mkdtemp(dir=SCRATCH.name)) for _ in range(2))
    counting = ("--mca pml ob1,monitoring --mca pml_monitoring_enable 1 --mca pml_monitoring_enable_output 3 "
                f"--mca pml_monitoring_filename {traffic}/rank").split()
    run = motwave("solve", mesh, f"{OPTIONS} --operators {operators}",
                  ["mpirun", "-n", str(count), *counting, sys.executable, "-c", WATCHER, peaks,
                   BUILD / "bin/motwave-mpi"])
    sent = max(sum(int(line.split()[3]) for line in path.read_text().splitlines() if line.startswith("E\t"))
               for path in traffic.iterdir()) if count > 1 else 0
    return run, max(int(path.read_text()) for path in peaks.iterdir()) * 1024, sent / STEPS


def compare_with_model(runs):
    rows = []
    for count, (run, peak, sent) in runs.items():
        model = cost(run.summary["mesh"]["edges"], 2 / (299792458 * STEP),
                     float(run.column("history.csv", "iterations").mean()), count)
        rows.append([count, peak / 1e9, model.memory / 1e9, sent / 1e6, model.sent / 1e6, model.flops / 1e9,
                     model.flops / 1e9 * STEPS / run.march])
    table(["ranks", "peak, GB", "model", "sent in a step, MB", "model", "model's GFLOP in a step", "GFLOP/s"], rows)


def predict():
    edges, crossing_steps, iterations = 1e6, 340, 5
    costs = {count: cost(edges, crossing_steps, iterations, count) for count in (64, 1024)}
    table(["predicted for a million edges: ranks", "memory, GB", "GFLOP in a step", "sent in a step, GB"],
          [[count, each.memory / 1e9, each.flops / 1e9, each.sent / 1e9] for count, each in costs.items()])


def main():
    os.environ.update(line.split("=") for line in (ROOT / "tests/mpi/environment.txt").read_text().split())
    for operators, edges in (("grid", 9000), ("banded", 5000)):
        mesh = sphere(edges)
        runs = {count: on_ranks(count, mesh, operators) for count in (1, 2, 4)}
        table(["operators", "edges", "ranks", "assembly, s", "a step, ms", "speed-up of the whole", "largest peak, GB",
               "of one rank's"],
              [[operators, run.summary["mesh"]["edges"], count, run.summary["seconds"]["assembly"],
                1e3 * run.march / STEPS, runs[1][0].seconds / run.seconds, peak / 1e9, f"{peak / runs[1][1]:.0%}"]
               for count, (run, peak, _) in runs.items()])
        if operators == "grid":
            compare_with_model(runs)
    predict()
