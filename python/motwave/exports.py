"""A tab as plain VTK files and a ParaView state, for those who have no plugin."""
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from paraview import servermanager, simple
from vtkmodules import vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkTable

from motwave import layouts, links, runs, session
from motwave.stage import OWNER, Proxy, Stage
from motwave.state_file import StateFile

STATE = "scene.pvsm"
CIRCLE = "unit circle"
SMALL_TAB = (850, 440)  # In pixels: that of a new ParaView window, less the title bars of the views.

README = f"""This folder holds a scene from motwave. It opens in ParaView 5.11 or later, and needs no plugin.

1. In ParaView, choose File > Load State, and pick {STATE}.
2. Choose "Search files under specified directory", with this folder, and press OK.
3. Press Play.

Or run this command within the folder: paraview --state={STATE}

The data are VTK files, in SI units. They are fixed: changing a setting needs motwave.
"""


def export_tab(folder: str | os.PathLike[str], tab: session.Scene | Proxy | None = None) -> Path:
    """Writes a scene or a layout, by default the active tab, into a new or empty folder. Returns the state's path."""
    layout = tab.layout if isinstance(tab, session.Scene) else tab
    with session.traced_as("exports.export_tab", os.fspath(folder), *[layout] * (layout is not None)):
        layout = layout or (simple.GetActiveView() and simple.GetLayout())
        if layout is None:
            raise ValueError("No tab is active. Click in a view of the tab to export.")
        target = _require_empty(folder)
        # The folder appears whole or not at all.
        with tempfile.TemporaryDirectory(prefix=".motwave-", dir=target.parent) as scratch, \
                session.undo_step(None), _in_a_small_window(layout), session.drawing():
            draft = Path(scratch, "scene")
            draft.mkdir()
            _write_tab(layout, draft)
            target.mkdir(exist_ok=True)
            for path in draft.iterdir():
                shutil.move(path, target)
    return target / STATE


def export_results(results: str | os.PathLike[str], folder: str | os.PathLike[str]) -> Path:
    """Writes the split view of a result folder into a new or empty folder. Returns the state's path."""
    _require_empty(folder)
    frames, solution = (Path(results, name).absolute() for name in (runs.FRAMES, runs.SOLUTION))
    if not frames.is_file() and not solution.is_file():
        raise ValueError(f"{os.fspath(results)} has no {runs.SOLUTION} and no {runs.FRAMES}. Choose a folder that "
                         "motwave solve has written.")
    source, view, time = simple.GetActiveSource(), simple.GetActiveView(), simple.GetAnimationScene().AnimationTime
    with session.traced_as("exports.export_results", os.fspath(results), os.fspath(folder)), session.undo_step(None):
        reader = (simple.MotWaveSolutionReader(registrationName="Solution", FileName=str(solution))
                  if solution.is_file() else simple.PVDReader(registrationName="Frames", FileName=str(frames)))
        scene = None
        try:
            scene = layouts.split_view(reader)
            return export_tab(folder, scene)
        finally:
            if scene:
                scene.close()
            simple.Delete(reader)
            session.go_to(time)
            simple.SetActiveView(view)
            simple.SetActiveSource(source)


def _require_empty(folder: str | os.PathLike[str]) -> Path:
    path = Path(folder).absolute()
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise ValueError(f"{path} is in use, and an export overwrites nothing. Name a new or empty folder.")
    if not path.parent.is_dir():
        raise ValueError(f"There is no folder {path.parent} to export into. Make it, or name another.")
    return path


@contextmanager
def _in_a_small_window(layout: Proxy) -> Iterator[None]:
    """Without the plugin, notes are not wrapped again. Those that fit a small window fit any."""
    key = layout.SMProxy.GetAnnotation(OWNER)
    sizes = [(view, view.ViewSize[:]) for view in simple.GetViewsInLayout(layout)]
    try:
        if key:
            layout.SetSize(*SMALL_TAB)
            session.renew(key)
        yield
    finally:
        for view, size in sizes:
            view.ViewSize = size
        session.renew(key)


def _write_tab(layout: Proxy, folder: Path) -> None:
    simple.SaveState(str(folder / STATE))
    state, names = StateFile(folder / STATE), set()
    sources = {int(number): (name, source) for (name, number), source in simple.GetSources().items()}
    # What ParaView can do by itself stays a filter, which the reader of the scene can change.
    replaced = {number for number, (_, source) in sources.items()
                if source.GetXMLName().startswith("MotWave") or source.GetProperty("FileName")}
    for number, port in state.keep_tab(int(layout.GetGlobalID()), replaced):
        name, source = sources[number]
        if getattr(source, "ErrorMessage", ""):
            raise RuntimeError(f"{name} has no result to export. {source.ErrorMessage}")
        if source.GetNumberOfOutputPorts() > 1:
            name += " " + source.GetOutputPortName(port)
        stem = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_") or "data"
        while stem in names:
            stem += "_"
        names.add(stem)
        data = servermanager.Fetch(source, idx=port)
        if not data.IsA("vtkTable"):
            state.read_instead(number, port, name, "PVDReader", _write_frames(source, port, folder, stem))
            continue
        if source.GetXMLName() == "MotWaveSpectrum":
            data = _with_unit_circle(data)
            state.add_curve(number, port, CIRCLE, (0.5, 0.5, 0.5))
        table = vtkTable()  # VTK writes a broken file for a table that has a time.
        table.GetRowData().ShallowCopy(data.GetRowData())
        _write(table, folder / stem)
        state.read_instead(number, port, name, "XMLTableReader", f"{stem}.vtt")
    if key := layout.SMProxy.GetAnnotation(OWNER):
        state.link_cameras([view.GetGlobalID() for view in links.linked_views(Stage(key))])
    state.save()
    (folder / "README.txt").write_text(README)


def _write(data: Proxy, stem: Path) -> Path:
    writer = (vtkIOXML.vtkXMLTableWriter() if data.IsA("vtkTable") else
              vtkIOXML.vtkXMLMultiBlockDataWriter() if data.IsA("vtkMultiBlockDataSet") else
              vtkIOXML.vtkXMLDataObjectWriter.NewWriter(data.GetDataObjectType()))
    if writer is None:
        raise ValueError(f"{stem.name} is a {data.GetClassName()}, which cannot be exported. Hide it in this tab.")
    path = stem.with_name(f"{stem.name}.{writer.GetDefaultFileExtension()}")
    writer.SetInputDataObject(data)
    writer.SetFileName(str(path))
    writer.EncodeAppendedDataOff()
    writer.SetCompressionLevel(1)
    if not writer.Write() or writer.GetErrorCode():
        raise OSError(f"{path.name} could not be written. Check that the disk has room.")
    return path


def _times_of(source: Proxy) -> list[float]:
    """Those of the source, or else of the nearest above it that has any."""
    if source.GetProperty("TimestepValues"):
        return list(source.GetProperty("TimestepValues"))
    return _times_of(source.Input) if source.GetXMLName() == "MotWaveNearField" else []


def _write_frames(source: Proxy, port: int, folder: Path, stem: str) -> str:
    """A time series, and the name of its collection. ParaView's own writer would round the times."""
    root = ElementTree.Element("VTKFile", type="Collection", version="0.1")
    collection = ElementTree.SubElement(root, "Collection")
    (folder / stem).mkdir()
    times = _times_of(source) if port == 0 else []
    for number, time in enumerate(times or [simple.GetAnimationScene().AnimationTime]):
        source.UpdatePipeline(time)
        data = (servermanager.Fetch(source, idx=port) if servermanager.ActiveConnection.IsRemote()
                else source.GetClientSideObject().GetOutputDataObject(port))
        path = _write(data, folder / stem / f"{stem}_{number:06d}")
        ElementTree.SubElement(collection, "DataSet", {"timestep": repr(time)} if times else {},
                               file=f"{stem}/{path.name}")
    source.UpdatePipeline(simple.GetAnimationScene().AnimationTime)
    ElementTree.ElementTree(root).write(folder / f"{stem}.pvd", xml_declaration=True, encoding="utf-8")
    return f"{stem}.pvd"


def _with_unit_circle(eigenvalues: Proxy) -> Proxy:
    """The plugin draws the circle into the chart. Without it, the circle has to be rows of the table."""
    angles, count = np.linspace(0, 2 * np.pi, 361), eigenvalues.GetNumberOfRows()
    columns = {}
    for index in range(eigenvalues.GetNumberOfColumns()):
        name = eigenvalues.GetColumnName(index)
        more = np.cos(angles) if name == "real" else np.full_like(angles, np.nan)
        columns[name] = np.concatenate([vtk_to_numpy(eigenvalues.GetColumn(index)), more])
    columns[CIRCLE] = np.concatenate([np.full(count, np.nan), np.sin(angles)])
    table = vtkTable()
    for name, values in columns.items():
        column = numpy_to_vtk(values, deep=True)
        column.SetName(name)
        table.AddColumn(column)
    return table
