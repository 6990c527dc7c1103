"""Compares motwave with the Austin RCS Benchmark Suite, in the suite's own error measure."""
import argparse
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from harness import SCRATCH, motwave, table


def mesh(name, script):
    path = Path(SCRATCH.name) / f"{name}.msh"
    path.with_suffix(".geo").write_text(script)
    subprocess.run(["gmsh", "-2", "-v", "0", path.with_suffix(".geo"), "-o", path], check=True)
    return path


def read(path):
    return np.genfromtxt(path, delimiter=",", names=True)


@dataclass
class Sphere:
    """Bistatic, for a wave that comes from the x axis."""
    name: str
    options: str
    radius: float
    mesh_size: float

    def compute(self, phi):
        path = mesh(self.name, f'SetFactory("OpenCASCADE"); Sphere(1) = {{0, 0, 0, {self.radius}}};\n'
                               f"Mesh.MeshSizeMin = {self.mesh_size}; Mesh.MeshSizeMax = {self.mesh_size};\n")
        for polarization, column in (("0,0,1", "rcs_theta_m2"), ("0,1,0", "rcs_phi_m2")):
            run = motwave("solve", path, f"{self.options} --direction -1,0,0 --polarization {polarization} --every 0 "
                                         f"--theta 90 --phi {phi[0]}:{phi[-1]}:0.5")
            yield run, read(run.folder / "rcs.csv")[column]


@dataclass
class Sheet:
    """Monostatic, on a grid of cells that shrink towards the rim, where the current is singular."""
    name: str
    options: str
    half_sides: tuple  # Two vectors, along the axes.
    cells: tuple
    rim_ratio: float  # Of the cells at the rim to those in the middle.

    def script(self):
        corners = [np.dot(signs, self.half_sides) for signs in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        lines = [f"Point({i + 1}) = {{{x}, {y}, {z}}};" for i, (x, y, z) in enumerate(corners)]
        lines += [f"Line({i + 1}) = {{{i + 1}, {(i + 1) % 4 + 1}}};\n"
                  f"Transfinite Curve{{{i + 1}}} = {self.cells[i % 2] + 1} Using Bump {self.rim_ratio};"
                  for i in range(4)]
        return "\n".join([*lines, "Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Transfinite Surface{1} Alternate;\n"])

    def compute(self, phi):
        run = motwave("monostatic", mesh(self.name, self.script()), f"{self.options} --phi {phi[0]}:{phi[-1]}:0.5")
        for column in ("vv_m2", "hh_m2"):
            yield run, read(run.folder / "monostatic.csv")[column]


CASES = [
    Sphere("I.A.s2.f6", "--rcs 320MHz", 0.3, 0.07),
    Sheet("II.A.s1.f1", "--rcs 10MHz --theta 80", ((0.0889, 0, 0), (0, 0.0508, 0)), (18, 12), 0.05),
    Sheet("II.A.s6.f1", "--rcs 10MHz --theta 80", ((2.8448, 0, 0), (0, 1.6256, 0)), (18, 12), 0.05),
    Sheet("II.A.sx1.f9", "--rcs 2.56GHz --theta 90",
          ((0, 0.13335, 0), (0, 0, 0.0762)), (26, 16), 0.25),
]


def error(decibels, reference):
    """The mean absolute difference, with both curves raised to 80 dB below the reference's peak."""
    floor = reference.max() - 80
    return abs(np.maximum(decibels, floor) - np.maximum(reference, floor)).mean()


def compare(case, folder):
    references = [np.loadtxt(folder / f"ref_rcs.{case.name}.{side}.txt") for side in "VH"]
    references = [rows[np.isclose(2 * rows[:, 2], np.round(2 * rows[:, 2]))] for rows in references]
    runs, curves = zip(*case.compute(references[0][:, 2]))
    errors = [error(10 * np.log10(curve + 1e-300), rows[:, 3]) for curve, rows in zip(curves, references)]
    return [case.name, runs[0].summary["mesh"]["triangles"], *errors]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the suite's ref_rcs.CASE.V.txt and ref_rcs.CASE.H.txt")
    parser.add_argument("names", nargs="*", metavar="CASE", help=f"of {', '.join(case.name for case in CASES)}")
    arguments = parser.parse_args()
    cases = [case for case in CASES if case.name in arguments.names or not arguments.names]
    if len(cases) < len(set(arguments.names)):
        parser.error("there is no such case; --help lists them")
    for path in (arguments.folder / f"ref_rcs.{case.name}.{side}.txt" for case in cases for side in "VH"):
        if not path.is_file():
            parser.error(f"there is no {path}. It is part of UTAustinCEMGroup/AustinCEMBenchmarks on GitHub.")
    table(["case", "triangles", "VV error, dB", "HH error, dB"], [compare(case, arguments.folder) for case in cases])


if __name__ == "__main__":
    main()
