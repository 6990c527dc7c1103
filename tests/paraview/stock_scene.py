"""Opens exported folders in a ParaView with no plugin, and leaves in each found.json and found.png."""
import json
import sys
from pathlib import Path

from paraview import simple

assert not hasattr(simple, "MotWaveSolver")
for folder in map(Path, sys.argv[1:]):
    simple.LoadState(str(folder / "scene.pvsm"), data_directory=str(folder), restrict_to_data_directory=True)
    layout, = simple.GetLayouts().values()
    layout.SetSize(900, 700)
    simple.SaveScreenshot(str(folder / "found.png"), layout)
    displays = [display for view in simple.GetViews() for display in view.Representations if display.Visibility]
    (folder / "found.json").write_text(json.dumps({
        "time": simple.GetAnimationScene().AnimationTime,
        "frames": len(simple.GetTimeKeeper().TimestepValues),
        "colours": sorted(display.ColorArrayName[1] for display in displays
                          if hasattr(display, "ColorArrayName") and display.ColorArrayName[1]),
        "curves": sorted(dict(zip(*[iter(display.SeriesLabel)] * 2)).get(name, name) for display in displays
                         if hasattr(display, "SeriesLabel") for name in display.SeriesVisibility),
        "links": simple.servermanager.ProxyManager().GetNumberOfLinks(),
        "rows": [source.GetDataInformation().GetNumberOfRows() for source in simple.GetSources().values()
                 if source.GetXMLName() == "XMLTableReader"],
        "largest": {name: source.PointData["J"].GetRange(-1)[1] for (name, _), source in simple.GetSources().items()
                    if source.GetXMLName() == "PVDReader" and "J" in source.PointData.keys()}}))
    for _, source in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(source)
