"""Making, finding and pairing MotWave filters."""
from collections.abc import Iterable
from pathlib import Path

from paraview import servermanager, simple
from vtkmodules.vtkFiltersCore import vtkFeatureEdges
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from motwave.style import Proxy

NAMES = {"efie": "TD-EFIE", "mfie": "TD-MFIE", "cfie": "TD-CFIE", "qhp-efie": "qHP TD-EFIE", "qhp-cfie": "qHP TD-CFIE",
         "qhp-hybrid": "qHP hybrid"}

# The properties that state the problem, which solvers under comparison have in common.
PROBLEM = ("Source", "Incidence", "Direction", "Polarization", "FromTheta", "FromPhi", "PolarizationAngle",
           "DipolePosition", "DipoleAxis", "Waveform", "PulseWidth", "CarrierFrequency", "Bandwidth", "RiseTime",
           "FallTime", "SampleFile", "PulseDelay", "PeakField", "Amplitude", "ElectricMoment", "MagneticMoment",
           "TimeStep", "NumberOfSteps", "TimeOrder", "TimeBasis", "Precision", "StepsPerFrame", "GlobalLoops", "Split")

# The properties on which the eigenvalues depend.
MARCH = ("Formulation", "TimeStep", "TimeOrder", "TimeBasis", "GlobalLoops")


def read_sample(name: str) -> Proxy:
    """Reads one of the meshes that come with this package."""
    return simple.MotWaveMeshReader(registrationName=name, FileName=str(Path(__file__).with_name(name)))


def update(source: Proxy) -> Proxy:
    """Runs a MotWave filter if need be, and raises its error message as an exception."""
    source.UpdatePipeline()
    if source.ErrorMessage:
        raise RuntimeError(source.ErrorMessage)
    return source


def solve(body: Proxy, name: str, **properties: object) -> Proxy:
    return update(simple.MotWaveSolver(registrationName=name, Input=body, **properties))


def solver_for(source: Proxy | None) -> Proxy:
    """The solver at or above `source`, which defaults to the active one. A bare surface gets a new solver."""
    source = source or simple.GetActiveSource()
    if source is None:
        raise ValueError("Nothing is selected. Select a MotWave Solver or a surface in the Pipeline Browser.")
    above = source
    while above is not None:
        if above.GetXMLName() == "MotWaveSolver":
            return update(simple.OutputPort(above, 0))
        inputs = above.SMProxy.GetProperty("Input")
        above = servermanager._getPyProxy(inputs.GetProxy(0)) if inputs and inputs.GetNumberOfProxies() else None
    return solve(source, "Currents")


def problem_of(solver: Proxy) -> dict[str, object]:
    return {name: solver.GetProperty(name).GetData() for name in PROBLEM}


def solve_each(body: Proxy, formulations: Iterable[str], problem: dict[str, object]) -> dict[str, Proxy]:
    """One solver for each formulation, linked so that a change to the problem in one is a change in all."""
    solvers = {name: solve(body, NAMES[name], Formulation=name, Arrays="all", **problem) for name in formulations}
    first, *others = solvers.values()
    for other in others:
        link(first, other, PROBLEM)
    return solvers


def spectrum_of(solver: Proxy, **properties: object) -> Proxy:
    """The spectrum of a solver's march, which follows its settings."""
    march = {name: solver.GetProperty(name).GetData() for name in MARCH}
    spectrum = simple.MotWaveSpectrum(registrationName=f"Spectrum of the {NAMES[march['Formulation']]}",
                                      Input=solver.Input, **march, **properties)
    link(solver, spectrum, MARCH)
    return update(spectrum)


def link(first: Proxy, other: Proxy, names: Iterable[str]) -> None:
    for name in names:
        both_ways = servermanager.vtkSMPropertyLink()
        for source in (first, other):
            for direction in (both_ways.INPUT, both_ways.OUTPUT):
                both_ways.AddLinkedProperty(source.SMProxy, name, direction)
        servermanager.ProxyManager().RegisterLink(f"{name} {other.GetGlobalIDAsString()}", both_ways)


def is_closed(solver: Proxy) -> bool:
    """Whether the repaired surface has two triangles at every edge, as the MFIE needs."""
    skin = vtkGeometryFilter()
    skin.SetInputData(servermanager.Fetch(solver))
    rims = vtkFeatureEdges()
    rims.SetInputConnection(skin.GetOutputPort())
    rims.FeatureEdgesOff()
    rims.Update()
    return bool(rims.GetOutput().GetNumberOfCells() == 0)


def history(solver: Proxy) -> Proxy:
    return simple.OutputPort(solver, 1)
