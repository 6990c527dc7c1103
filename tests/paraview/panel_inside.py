"""What the tests of the panel run in ParaView's own Python shell, and on the replay of its trace."""
import json
from pathlib import Path

from paraview import simple, smtrace


def pairs(texts):
    return dict(zip(texts[::2], texts[1::2]))


def chart(view):
    shown = [display for display in view.Representations if display.Visibility and display.GetProperty("SeriesLabel")]
    return {"left": view.LeftAxisTitle, "left_ticks": pairs(view.LeftAxisLabels[:]),
            "left_range": view.LeftAxisUseCustomRange and [view.LeftAxisRangeMinimum, view.LeftAxisRangeMaximum],
            "bottom_ticks": pairs(view.BottomAxisLabels[:]),
            "curves": [pairs(display.SeriesLabel[:])[name] for display in shown for name in display.SeriesVisibility]}


def source(proxy):
    names = ("PeakCurrent", "PeakTime", "ErrorMessage", "Probe")
    values = {name: proxy.GetPropertyValue(name) for name in names if proxy.GetProperty(name) is not None}
    return values | ({"Probe": list(proxy.Probe)} if "Probe" in values else {})


def note(path):
    Path(path).with_suffix(".json").write_text(json.dumps({
        "time": simple.GetAnimationScene().AnimationTime,
        "views": sorted(view.GetXMLName() for view in simple.GetViews()),
        "tabs": sorted(name for name, _ in simple.GetLayouts()),
        "charts": {view.BottomAxisTitle: chart(view) for view in simple.GetViews()
                   if view.GetXMLName() == "XYChartView"},
        "sources": {name: source(proxy) for (name, _), proxy in simple.GetSources().items()}}))


def select(name):
    simple.SetActiveSource(simple.FindSource(name))


def start_trace():
    smtrace.start_trace()


def save_trace(path):
    Path(path).write_text(smtrace.stop_trace())
