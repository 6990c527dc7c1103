"""Layouts in the real GUI: Undo, a hidden tab, closing, exports and a trace."""
import json
import os
import subprocess
import sys

import pytest

from gui_script import APPLY, HERE, MENU_BAR, ROOT, Script

TABS = "centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_tabbar"
MESH = "sphere_coarse.msh"
SOLVER = "MotWaveSolver1"


def edit(gui, action):
    gui.send(MENU_BAR, arguments="menu_Edit")
    gui.send(f"{MENU_BAR}/menu_Edit", arguments=f"actionEdit{action}")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("scenes")


@pytest.fixture(scope="module")
def notes(folder):
    gui = Script(folder)

    def note(name):
        gui.python(f"scenes_inside.note({str(folder / name)!r})")

    gui.python("import scenes_inside; scenes_inside.start_trace()")
    gui.open_sample(MESH)
    gui.choose("Solver")
    gui.enter("Formulation/ComboBox", "qhp-cfie")
    gui.send(APPLY)
    gui.choose("Split view")
    note("opened")
    gui.python("scenes_inside.watch_renders()")
    gui.send(TABS, "set_tab", 0)
    gui.enter("Amplitude/DoubleLineEdit0", 4)
    gui.send(APPLY)
    gui.python(f"scenes_inside.stop_trace({str(folder / 'trace.py')!r})")
    note("applied")

    gui.send(TABS, "set_tab_with_text", "Split view")
    gui.choose("Export", "This tab...")
    gui.send("MotWaveFolder", "filesSelected", folder / "exported")
    gui.python("scenes_inside.keep_only_the_split_view()")  # The buttons of all tabs have the same name.
    gui.python(f"scenes_inside.note_each_step({str(folder)!r}, 'closed reopened wave undone redone'.split())")
    gui.send(f"{TABS}/close", "mousePress", "1,1,0,5,5")
    gui.send(f"{TABS}/close", "mouseRelease", "1,0,0,5,5")
    edit(gui, "Undo")
    gui.choose("Passing wave")
    edit(gui, "Undo")
    edit(gui, "Redo")
    return gui.play()


def contents(note):
    return note["sources"], note["tabs"], note["views"]


def test_a_hidden_tab_is_drawn_again_after_apply(notes):
    assert notes["applied"]["drawn"] == [pytest.approx(notes["opened"]["arrows"] / 4)]


def test_a_layout_is_one_step_of_undo(notes):
    assert notes["wave"]["undo"] == ["Passing wave"]
    assert contents(notes["undone"]) == contents(notes["reopened"])
    assert contents(notes["redone"]) == contents(notes["wave"]) != contents(notes["reopened"])


def test_closing_a_tab_removes_its_helpers(notes):
    assert notes["closed"]["sources"] == [SOLVER, MESH]
    assert notes["reopened"]["sources"] == notes["applied"]["sources"] and notes["reopened"]["tabs"] == ["Split view"]


def test_the_menu_exports_the_tab(notes, folder):
    state = (folder / "exported/scene.pvsm").read_text()
    assert "J_solenoidal" in state and 'type="MotWave' not in state


def test_a_trace_replays(notes, folder):
    script = folder / "replay.py"
    script.write_text((folder / "trace.py").read_text() + "\nRenderAllViews()\n"
                      "import json, scenes_inside\nprint(json.dumps(scenes_inside.state()))\n")
    result = subprocess.run([ROOT / "tests/support/headless.sh", sys.executable, "-B", script], text=True,
                            capture_output=True, env=os.environ | {"PYTHONPATH": str(HERE)})
    assert result.returncode == 0, result.stderr + script.read_text()
    replayed = json.loads(result.stdout.splitlines()[-1])
    assert replayed["sources"] == notes["applied"]["sources"] and "Split view" in replayed["tabs"]
    assert replayed["arrows"] == pytest.approx(notes["applied"]["arrows"])
