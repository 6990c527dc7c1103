"""What the GUI test of the scenes runs in ParaView's own Python shell."""
import json
from pathlib import Path

from paraview import simple, smtrace

from motwave import session

drawn = []
stack = (builder := session.undo_builder()) and builder.GetUndoStack()


def watch_renders():
    """Records the length of the arrows whenever the first surface of the split view has been drawn."""
    arrows = simple.FindSource("Arrows of view 1").SMProxy.GetProperty("ScaleFactor")
    simple.FindView("Split view: view 1").SMProxy.AddObserver("EndEvent", lambda *_: drawn.append(arrows.GetElement(0)))


def state():
    arrows, caption = simple.FindSource("Arrows of view 1"), simple.FindSource("Caption")
    return {"sources": sorted(name for name, _ in simple.GetSources()),
            "tabs": sorted(name for name, _ in simple.GetLayouts()),
            "views": len(simple.GetViews()), "arrows": arrows and arrows.ScaleFactor,
            "caption": caption and " ".join(caption.Text.split())}


def note(path):
    steps = [stack.GetUndoSetLabel(i) for i in range(stack.GetNumberOfUndoSets())]
    Path(path).with_suffix(".json").write_text(json.dumps(state() | {"undo": steps, "drawn": drawn[-1:]}))


def note_each_step(folder, names):
    """Notes each step that is done, undone or redone. A command in the shell would clear them all."""
    def on_change(*_):
        if names and stack.GetNumberOfUndoSets() + stack.GetNumberOfRedoSets():
            note(Path(folder, names.pop(0)))
    stack.AddObserver("ModifiedEvent", on_change)


def keep_only_the_split_view():
    for tab in set(simple.GetLayouts().values()) - {simple.GetLayoutByName("Split view")}:
        for proxy in [*simple.GetViewsInLayout(tab), tab]:
            simple.Delete(proxy)


def start_trace():
    smtrace.start_trace()


def stop_trace(path):
    Path(path).write_text(smtrace.stop_trace())
