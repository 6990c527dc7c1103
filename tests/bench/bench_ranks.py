"""motwave-mpi on a sphere, with one thread for each rank"""
import os
import sys
import tempfile
from pathlib import Path

from harness import BUILD, ROOT, SCRATCH, motwave, sphere, table

STEPS = 64
OPTIONS = f"--dt 0.2ns --width 4m --steps {STEPS} --every 0 --checkpoint never --threads 1"
SLOW = True
# Runs a rank, and leaves its peak memory in a file.
WATCHER = """import os, resource, subprocess, sys
status = subprocess.run(sys.argv[2:], close_fds=False).returncode
open(f"{sys.argv[1]}/{os.getpid()}", "w").write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(status)"""


def on_ranks(count, mesh, operators):
    peaks = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    run = motwave("solve", mesh, f"{OPTIONS} --operators {operators}",
                  ["mpirun", "-n", str(count), sys.executable, "-c", WATCHER, peaks, BUILD / "bin/motwave-mpi"])
    return run, max(int(path.read_text()) for path in peaks.iterdir()) * 1024 / 1e9


def main():
    os.environ.update(line.split("=") for line in (ROOT / "tests/mpi/environment.txt").read_text().split())
    rows = []
    for operators, edges in (("grid", 9000), ("banded", 5000)):
        mesh = sphere(edges)
        runs = {count: on_ranks(count, mesh, operators) for count in (1, 2, 4)}
        rows += [[operators, run.summary["mesh"]["edges"], count, run.summary["seconds"]["assembly"],
                  1e3 * run.march / STEPS, runs[1][0].seconds / run.seconds, peak, f"{peak / runs[1][1]:.0%}"]
                 for count, (run, peak) in runs.items()]
    table(["operators", "edges", "ranks", "assembly, s", "a step, ms", "speed-up of the whole", "largest peak, GB",
           "of one rank's"], rows)
