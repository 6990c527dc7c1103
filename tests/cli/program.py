"""Runs the program as a user does, and reads what it leaves."""
import csv
import json
import os
import signal
import subprocess
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MOTWAVE", ROOT / "build/bin/motwave")).resolve()
SAMPLES = ROOT / "sample_data"

# Eight triangles: the files and the messages are under test here, and not the accuracy.
CORNERS = [(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]
FACES = [face for i in range(4) for face in ((i, (i + 1) % 4, 4), ((i + 1) % 4, i, 5))]
KEPT = "--refine 0"
PULSE = f"{KEPT} --dt 2ns --width 60m --delay 250ns"
SHORT = f"{PULSE} --steps 20"
ENDLESS = f"{PULSE} --steps 5000000"


def write_stl(path, triangles):
    facets = ["facet normal 0 0 0\nouter loop\n" + "".join("vertex %g %g %g\n" % tuple(corner) for corner in triangle)
              + "endloop\nendfacet\n" for triangle in triangles]
    path.write_text("solid body\n" + "".join(facets) + "endsolid body\n")
    return path


def write_octahedron(path):
    return write_stl(path, [[CORNERS[i] for i in face] for face in FACES])


def run(*words, status=0, **options):
    done = subprocess.run([PROGRAM, *words], capture_output=True, text=True, errors="replace", timeout=120, **options)
    assert done.returncode == status, done.stderr
    return done


def solve(mesh, out, settings="", **options):
    return run("solve", mesh, "-o", out, *settings.split(), **options)


def interrupt(words, stream, cue):
    """Presses Ctrl-C once a line of "stdout" or "stderr" starts with the cue, and gives what is said after that."""
    with subprocess.Popen([PROGRAM, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert any(line.startswith(cue) for line in getattr(process, stream))
        process.send_signal(signal.SIGINT)
        said = process.stderr.read()
    assert process.returncode == 130, said
    return said


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)


def summary(out):
    return json.loads((out / "summary.json").read_text(encoding="utf-8"))


def table(path):
    """The columns by name, in the file's order."""
    with open(path, newline="") as file:
        header, *rows = csv.reader(file)
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))


def contents(folder):
    """Everything under a folder, hidden or not."""
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes() for path in folder.rglob("*")}
