"""What the benchmarks share: running the program, making meshes and printing tables."""
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MOTWAVE_BUILD", ROOT / "build"))
SAMPLES = ROOT / "sample_data"
HEADLESS = ROOT / "tests/support/headless.sh"
SCRATCH = tempfile.TemporaryDirectory(prefix="motwave-bench-")
PUBLISHED = "--formulation qhp-cfie --time-order 1"
PAPER = f"{PUBLISHED} --dt 0.333ns --width 8m --delay 80ns"


@dataclass
class Run:
    folder: Path
    seconds: float
    summary: dict

    @property
    def march(self):
        return self.summary["seconds"]["march"]

    def column(self, file, name):
        return np.genfromtxt(self.folder / file, delimiter=",", names=True)[name]

    @property
    def gigabytes(self):
        return self.summary["peak_memory_bytes"] / 1e9


def motwave(command, mesh, options, program=(BUILD / "bin/motwave",)):
    """Runs a command to its end, and times it from outside."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    start = time.perf_counter()
    subprocess.run([*program, command, mesh, "-o", folder, "--quiet", *options.split()], check=True,
                   stdout=subprocess.DEVNULL)
    return Run(folder, time.perf_counter() - start, json.loads((folder / "summary.json").read_text()))


def instrument(name, *arguments):
    """Runs one of the C programs of this folder, which print JSON."""
    return json.loads(subprocess.run([BUILD / "tests" / name, *map(str, arguments)], check=True,
                                     stdout=subprocess.PIPE).stdout)


def time_phases(mesh, options=""):
    """The paper's solve, timed from inside, with settings such as "threads=1" on top."""
    return instrument("time_phases", mesh,
                      f"formulation=qhp-cfie dt=0.333ns width=8m delay=80ns steps=1200 operators=banded {options}")


def median_solve(mesh, options, repeats=3):
    return sorted((motwave("solve", mesh, options) for _ in range(repeats)), key=lambda run: run.seconds)[repeats // 2]


def meshed(name, solids, size):
    """A mesh of a model in Gmsh's language, with edges of about that size."""
    path = Path(SCRATCH.name) / f"{name}.msh"
    script = path.with_suffix(".geo")
    script.write_text(f'SetFactory("OpenCASCADE"); {solids}\nMesh.MeshSizeMin = {size}; Mesh.MeshSizeMax = {size};\n')
    subprocess.run(["gmsh", "-2", "-v", "0", script, "-o", path], check=True)
    return path


def sphere(edges):
    """A mesh of the unit sphere with about that many edges."""
    return meshed(f"sphere_{edges}", "Sphere(1) = {0, 0, 0, 1};", (46 / edges) ** 0.5)


def table(header, rows):
    """Prints Markdown, so that figures can go straight into the docs."""
    cells = [[f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row] for row in [header, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
    print(flush=True)
