"""Runs a build of motwave: its commands, and the Mie series of its library."""
import ctypes
import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import tables
from .bodies import Body, Mesh, make_mesh

# Curves are named by formulation. This one is qhp-cfie as published, which differs only on a body with handles.
FREE = "qhp-cfie free"
COMPARED = ("efie", "mfie", "cfie", "qhp-cfie")


class Failure(Exception):
    """motwave gave no result. The text is its own."""


def scheme_options(scheme: str) -> str:
    formulations, _, global_loops = scheme.partition(" ")
    return f"--formulation {formulations} --time-order 1 --global-loops {global_loops or 'constrained'}"


@dataclass(frozen=True)
class Laboratory:
    build: Path
    folder: Path  # Keeps the meshes, and each run's own files.

    def mesh(self, body: Body, size: float | None = None) -> Mesh:
        return make_mesh(body, size or body.size, self.folder / "meshes")

    def run(self, command: str, mesh: Mesh, scheme: str, options: str, table: str) -> tables.Table:
        """Runs a command and reads one of its tables. What it prints stays in a log beside its folder."""
        words = [*scheme_options(scheme).split(), *options.split()]
        dt = words[words.index("--dt") + 1].partition(",")[0]
        output = self.folder / "_".join([command, mesh.path.stem, *scheme.split(), dt])
        done = subprocess.run([self.build / "bin/motwave", command, mesh.path, "-o", output, *words],
                              capture_output=True, text=True)
        Path(f"{output}.log").write_text(done.stderr + done.stdout)
        if done.returncode != 0:
            last_line = done.stderr.strip().rpartition("\n")[2]
            raise Failure(last_line or f"motwave {command} ended with status {done.returncode}.")
        return tables.read(output / table)

    def mie_rcs(self, radius: float, frequency: float, theta: float, phi: float) -> float:
        library = ctypes.CDLL(str(self.build / "lib/libmotwave.so"))
        rcs = ctypes.c_double()
        if library.mw_mie_rcs(*map(ctypes.c_double, (radius, frequency, theta, phi)), ctypes.byref(rcs), None) != 0:
            raise Failure(f"The Mie series has no value for a radius of {radius} m at {frequency} Hz.")
        return rcs.value
