"""Making and pairing MotWave filters."""
import re
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.vtkFiltersCore import vtkFeatureEdges
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from motwave import links
from motwave.run import load
from motwave.stage import Proxy, Stage

NAMES = {"efie": "TD-EFIE", "mfie": "TD-MFIE", "cfie": "TD-CFIE", "qhp-efie": "qHP TD-EFIE", "qhp-mfie": "qHP TD-MFIE",
         "qhp-cfie": "qHP TD-CFIE", "qhp-hybrid": "qHP hybrid"}

SPELT_OUT = {"efie": "time-domain electric field integral equation",
             "mfie": "time-domain magnetic field integral equation",
             "cfie": "time-domain combined field integral equation",
             "qhp-efie": "electric field equation with quasi-Helmholtz projectors",
             "qhp-mfie": "magnetic field equation with quasi-Helmholtz projectors",
             "qhp-cfie": "combined field equation with quasi-Helmholtz projectors",
             "qhp-hybrid": "hybrid equation with quasi-Helmholtz projectors"}

# Solvers under comparison have every setting in common but these.
OWN_SETTINGS = {"Input", "Formulation", "RefineMesh", "AllowGrowth", "Operators", "CompressedAccuracy", "GridAccuracy",
                "StepSolver", "Tolerance", "MaxIterations", "Threads", "MaxMemory", "Arrays", "Frequencies", "Theta",
                "Phi", "ByPolarization", "Probe", "MoreProbes", "Check", "SolutionFile", "ReplaceFile"}

# The solver's properties that state a problem, by their options, with the unit of each number in SI.
PROBLEM = {"source": ("Source", None), "waveform": ("Waveform", None), "global_loops": ("GlobalLoops", None),
           "time_order": ("TimeOrder", None), "steps": ("NumberOfSteps", None), "dt": ("TimeStep", 1e-9),
           "direction": ("Direction", 1), "polarization": ("Polarization", 1), "dipole_axis": ("DipoleAxis", 1),
           "dipole_position": ("DipolePosition", 1), "width": ("PulseWidth", 1), "delay": ("PulseDelay", 1e-9),
           "frequency": ("CarrierFrequency", 1e6), "bandwidth": ("Bandwidth", 1e6), "rise": ("RiseTime", 1e-9),
           "fall": ("FallTime", 1e-9), "peak": ("PeakField", 1), "amplitude": ("Amplitude", 1),
           "electric_moment": ("ElectricMoment", 1), "magnetic_moment": ("MagneticMoment", 1)}


def sample_path(name: str) -> str:
    """Of one of the meshes that come with this package."""
    return str(Path(__file__).with_name(name))


def read_sample(stage: Stage, name: str) -> Proxy:
    return stage.source(name, "MotWaveMeshReader", FileName=sample_path(name))


def update(source: Proxy) -> Proxy:
    """Runs a MotWave filter if need be, and raises its error message as an exception."""
    source.UpdatePipeline()
    if source.ErrorMessage:
        raise RuntimeError(source.ErrorMessage)
    return source


def solve(body: Proxy, name: str, **properties: object) -> Proxy:
    return update(simple.MotWaveSolver(registrationName=name, Input=body, **properties))


def formulation_of(source: Proxy) -> str:
    """The one that was used, whether named or picked. After a failure, the one that was asked for."""
    used = re.search(r"^Formulation: ([\w-]+)", source.Summary or "", re.MULTILINE)
    asked = source.GetProperty("Formulation")
    return used[1] if used and not source.ErrorMessage else str(asked.GetData()) if asked else ""


def settings_of(solver: Proxy) -> dict[str, object]:
    properties = {name: solver.GetProperty(name) for name in solver.ListProperties()}
    return {name: value.GetData() for name, value in properties.items()
            if value.SMProperty.IsA("vtkSMVectorProperty") and not value.SMProperty.GetInformationOnly()}


def problem_of(solver: Proxy) -> dict[str, object]:
    return {name: value for name, value in settings_of(solver).items() if name not in OWN_SETTINGS}


def stored_problem(path: Path) -> dict[str, object]:
    """The properties with which a solver repeats the stored solution's source and time steps."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Its reader has shown them.
        settings = load(path, progress=False).settings
    if settings["waveform"] == "sampled":
        raise ValueError(f"{path} has a sampled waveform, which a solver takes only from a file. Add a MotWave Solver "
                         "with that file, and select it.")
    return {name: settings[option] if unit is None else np.divide(settings[option], unit).tolist()
            for option, (name, unit) in PROBLEM.items() if option in settings}


def solve_each(stage: Stage, body: Proxy, formulations: Mapping[str, str], problem: Mapping[str, object]) -> None:
    """A solver for each role and its formulation, linked so that a change to the problem in one is a change in all."""
    for role, name in formulations.items():
        solver = update(stage.source(role, "MotWaveSolver", Input=body, Formulation=name, Arrays="all", **problem))
    links.note(stage, formulations, problem_of(solver))


def is_closed(solver: Proxy) -> bool:
    """Whether the repaired surface has two triangles at every edge, as the MFIE needs."""
    skin = vtkGeometryFilter()
    skin.SetInputData(servermanager.Fetch(solver))
    rims = vtkFeatureEdges()
    rims.SetInputConnection(skin.GetOutputPort())
    rims.FeatureEdgesOff()
    rims.Update()
    return bool(rims.GetOutput().GetNumberOfCells() == 0)
