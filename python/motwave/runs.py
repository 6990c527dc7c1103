"""What a scene shows: a solver, a stored solution, or the frames of a result folder."""
import functools
import json
import math
from pathlib import Path

from paraview import servermanager, simple

from motwave import solvers
from motwave.stage import Proxy, Stage
from motwave.style import Vector

WITH_HISTORY = ("MotWaveSolver", "MotWaveSolutionReader")
SOLUTION, FRAMES = "solution.motwave", "currents.pvd"


class Run:
    """A solver or a stored solution as it is now. `trouble` says why it has no result, if it has none."""
    time_column = "Time"

    def __init__(self, source: Proxy) -> None:
        self.source = source
        self.history = source and simple.OutputPort(source, 1)
        self.trouble = "Its solver has been deleted."
        self.formulation, self.peak, self.peak_time = "", 0.0, 0.0
        self.travel: Vector = (0, 0, 1)
        self.field: Vector = (1, 0, 0)
        if source is None:
            return
        source.UpdatePipeline()
        self.trouble = source.ErrorMessage or ""
        self.formulation = solvers.formulation_of(source)
        if not self.trouble:
            self.peak, self.peak_time = source.PeakCurrent, source.PeakTime
            self.travel, self.field = unit(source.TravelDirection), unit(source.FieldDirection)

    @property
    def name(self) -> str:
        return solvers.NAMES.get(self.formulation, self.formulation or "No formulation")

    @property
    def origin(self) -> str:
        """Which run this is, for a caption."""
        if self.source is None:
            return "nothing"
        if self.source.GetProperty("FileName"):
            return f"the run stored in {file_of(self.source).parent.name}"
        return f"the solver '{servermanager.ProxyManager().GetProxyName('sources', self.source)}'"

    @property
    def has_current(self) -> bool:
        return not self.trouble and 0 < self.peak < math.inf

    def range_of(self, column: str) -> tuple[float, float]:
        return ranges_of(self.history)[column]


class Frames(Run):
    """A result folder that has no solution file."""
    time_column = "time_s"

    def __init__(self, source: Proxy, history: Proxy) -> None:
        super().__init__(None)
        self.source, self.history, self.trouble = source, history, ""
        path = file_of(source)
        try:
            settings = json.loads(path.with_name("summary.json").read_text())["settings"]
            self.formulation = settings["formulation"]
            self.travel, self.field = unit(settings["direction"]), unit(settings["polarization"])
        except (OSError, ValueError, KeyError, TypeError):
            pass  # They only name the run and turn the camera.
        if history is not None:
            history.UpdatePipeline()
        self.peak, self.peak_time = peak_of_frames(str(path), path.stat().st_mtime)


@functools.lru_cache(maxsize=8)
def peak_of_frames(path: str, _modified: float) -> tuple[float, float]:
    """The largest |J| of any frame, and its time."""
    reader = servermanager.sources.PVDReader(FileName=path)
    peaks = []
    for time in reader.GetProperty("TimestepValues"):
        reader.UpdatePipeline(time)
        peaks.append((reader.PointData["J"].GetRange(-1)[1], time))
    return max(peaks)


def run_of(stage: Stage, role: str) -> Run:
    source = stage.find(role)
    if source is not None and source.GetXMLName() == "PVDReader":
        return Frames(source, stage.find("History"))
    return Run(source)


def choose_run(stage: Stage, source: Proxy | None) -> Proxy:
    """Gives the role "run" to the run at or above `source`. Only a bare surface is solved, with the defaults."""
    if source is None:
        raise ValueError("Nothing is selected. Select a MotWave Solver or a surface in the Pipeline Browser, or open a "
                         f"{FRAMES} or a {SOLUTION}.")
    above = source
    while above is not None:
        if above.GetXMLName() in WITH_HISTORY:
            return stage.borrow("run", solvers.update(simple.OutputPort(above, 0)))
        if above.GetXMLName() == "PVDReader" and has_currents(above):
            return stage.borrow("run", stored_run(stage, above))
        inputs = above.SMProxy.GetProperty("Input")
        top = above
        above = servermanager._getPyProxy(inputs.GetProxy(0)) if inputs and inputs.GetNumberOfProxies() else None
    if has_currents(source) or has_currents(top):
        raise ValueError(f"The selection holds currents, but not a whole run. Select a MotWave Solver, or open the "
                         f"{FRAMES} or the {SOLUTION} of a result folder.")
    return stage.borrow("run", solvers.update(stage.source("Currents", "MotWaveSolver", Input=source)))


def stored_run(stage: Stage, frames: Proxy) -> Proxy:
    path = file_of(frames)
    if path.name == FRAMES and path.with_name(SOLUTION).is_file():
        return solvers.update(stage.source(SOLUTION, "MotWaveSolutionReader", FileName=str(path.with_name(SOLUTION))))
    if path.name != FRAMES or not path.with_name("history.csv").is_file():
        raise ValueError(f"{path} is not the {FRAMES} of a result folder, with a {SOLUTION} or a history.csv beside "
                         "it. Open one that is, or select a MotWave Solver.")
    stage.source("History", "CSVReader", FileName=[str(path.with_name("history.csv"))])
    return frames


def ranges_of(table: Proxy) -> dict[str, tuple[float, float]]:
    """The least and the greatest finite value of each column."""
    information = table.GetDataInformation().GetRowDataInformation()
    columns = map(information.GetArrayInformation, range(information.GetNumberOfArrays()))
    return {column.GetName(): column.GetComponentFiniteRange(0) for column in columns}


def has_currents(source: Proxy) -> bool:
    source.UpdatePipeline()
    return bool({"J", "J_real"} & set(source.PointData.keys()))


def file_of(reader: Proxy) -> Path:
    return Path(reader.SMProxy.GetProperty("FileName").GetElement(0)).absolute()


def unit(vector: Vector) -> Vector:
    x, y, z = (component / math.hypot(*vector) for component in vector)
    return x, y, z
