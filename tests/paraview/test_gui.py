"""The plugin under a user's hands, in the real GUI on a virtual display."""
import os
import subprocess

import numpy as np
import pytest
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from gui_script import APPLY, ROOT, STEP, Script

MESH = "sphere_coarse.msh"
SOLVER = "MotWaveSolver1"
RETURN_KEY = 0x01000004


def largest_currents(folder, *options):
    """The largest |J| of each step, from the command line."""
    mesh = ROOT / "sample_data" / MESH
    subprocess.run([os.environ["MOTWAVE"], "solve", mesh, "-o", folder, "--every", "1", *options], check=True)
    reader = vtkXMLUnstructuredGridReader()
    for frame in sorted(folder.glob("**/*.vtu")):
        reader.SetFileName(str(frame))
        reader.Update()
        yield reader.GetOutput().GetPointData().GetArray("J").GetRange(-1)[1]


@pytest.fixture
def gui(tmp_path):
    """A session with a mesh open, and a solver that waits for Apply."""
    script = Script(tmp_path)
    script.open_sample(MESH)
    script.choose("Solver")
    return script


def test_open_change_apply_and_step(gui, tmp_path):
    gui.send(APPLY)
    gui.enter("Amplitude/DoubleLineEdit0", 3)
    gui.send(APPLY)
    expected = list(largest_currents(tmp_path / "run", "--amplitude", "3"))
    peak = int(np.argmax(expected))
    gui.expect(STEP, "maximum", len(expected) - 1)
    gui.send(STEP, "set_int", peak - 5)
    gui.send(STEP, "key", RETURN_KEY)
    gui.note("before")
    gui.send("VCRToolbar/actionVCRNextFrame")
    gui.note("after")
    notes = gui.play()

    for name, index in (("before", peak - 5), ("after", peak - 4)):
        assert notes[name]["solvers"][SOLVER] == {
            "error": "", "assemblies": 1, "largest": pytest.approx(expected[index], rel=1e-5)}


def test_cancel_stops_a_solve_and_apply_starts_it_again(gui):
    gui.python("gui_inside.during('assembling', gui_inside.click_on_the_status_bar)")
    gui.send(APPLY)
    gui.expect("statusbar/MotWaveCancel", "visible", "false")
    gui.note("clicked")

    gui.python("gui_inside.during('marching', gui_inside.press_escape)")
    gui.send(APPLY)
    gui.send("VCRToolbar/actionVCRNextFrame")
    gui.note("escaped")

    gui.python("gui_inside.during('marching', gui_inside.click_on_the_toolbar)")
    gui.expect(APPLY, "enabled", "true")
    gui.send(APPLY)
    gui.expect(APPLY, "enabled", "false")
    gui.expect(STEP, "enabled", "true")
    gui.note("finished")
    notes = gui.play()

    clicked, escaped, finished = (notes[name]["solvers"][SOLVER] for name in ("clicked", "escaped", "finished"))
    for stopped in (clicked, escaped):
        assert "cancelled" in stopped["error"] and stopped["largest"] is None
    assert finished["error"] == "" and finished["largest"] is not None
    assert [state["assemblies"] for state in (clicked, escaped, finished)] == [1, 2, 2], "finished operators are kept"
    assert notes["finished"]["sources"] == [SOLVER, MESH]


def test_the_menu_opens_a_layout_and_a_lesson(gui):
    gui.send(APPLY)
    gui.choose("Split view")
    gui.note("layout")
    gui.python("gui_inside.during('assembling', gui_inside.press_escape)")
    gui.choose("Lessons", "DC instability")
    gui.note("cancelled")
    gui.choose("Lessons", "DC instability")
    gui.note("lesson")
    notes = gui.play()

    assert "Split view" in notes["layout"]["tabs"]
    assert notes["cancelled"] == notes["layout"]
    assert "DC instability" in notes["lesson"]["tabs"]
    failing, stable = (notes["lesson"]["solvers"][name]["largest"] for name in ("TD-EFIE", "qHP TD-CFIE"))
    assert failing > 100 * stable


def test_the_menu_adds_a_spectrum_and_a_sweep(tmp_path):
    gui = Script(tmp_path)
    gui.python("gui_inside.select_balls(1)")
    gui.choose("Spectrum")
    gui.enter("TimeStep/LineEdit0", 4)
    gui.send(APPLY)
    gui.enter("Mode/LineEdit0", 3)
    gui.send(APPLY)
    gui.note("spectrum")
    gui.python("gui_inside.select_balls(0.5, 0.25)")
    gui.choose("Condition sweep")
    gui.send(APPLY)
    gui.note("sweep")
    notes = gui.play()

    assert notes["spectrum"]["charts"] == ["Real part"] and notes["spectrum"]["analyses"] == 1
    assert notes["sweep"]["charts"] == ["Mesh size (m)", "Real part"] and "MotWaveCondition1" in notes["sweep"]["tabs"]
