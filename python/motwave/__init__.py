"""The currents that an electromagnetic pulse induces on conducting bodies.

    run = motwave.solve("sphere.msh", width="8m")
    run.rcs([20e6, 60e6], theta=range(0, 181, 5)).plot()

Options have the names of the command line's, with underscores. Their values are numbers in SI, or text with a unit.
`motwave.layouts` and `motwave.lessons` make scenes inside ParaView, which nothing else here needs.
"""
from motwave.errors import (BadInput, Error, Inaccurate, MotwaveWarning, NoSolution, NotConverged, SystemFailure,
                            TooLarge, Unstable)
from motwave.matrices import Basis, Matrices
from motwave.mesh import Mesh, read_mesh, sample
from motwave.results import Curves, SurfaceField, Table
from motwave.run import Coefficients, NearField, Run, load, solve
from motwave.settings import Option, options
from motwave.studies import Spectrum, Sweep, condition, mie_rcs, monostatic, spectrum

__all__ = ["solve", "load", "monostatic", "spectrum", "condition", "mie_rcs", "read_mesh", "sample", "options",
           "Mesh", "Run", "Sweep", "Spectrum", "Basis", "Matrices",
           "Curves", "Table", "SurfaceField", "NearField", "Coefficients", "Option",
           "Error", "BadInput", "TooLarge", "NoSolution", "SystemFailure", "NotConverged", "Unstable", "Inaccurate",
           "MotwaveWarning"]
