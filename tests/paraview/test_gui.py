"""The plugin under a user's hands, in the real GUI on a virtual display."""
import os
import subprocess

import numpy as np
import pytest
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from gui_script import APPLY, PANEL, ROOT, STEP, Script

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


def cancel_and_start_again(gui):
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


def change_and_step(gui, currents):
    gui.enter("Amplitude/DoubleLineEdit0", 3)
    gui.send(APPLY)
    gui.expect(STEP, "maximum", len(currents) - 1)
    gui.send(STEP, "set_int", np.argmax(currents) - 5)
    gui.send(STEP, "key", RETURN_KEY)
    gui.note("before")
    gui.send("VCRToolbar/actionVCRNextFrame")
    gui.note("after")


def add_a_near_field(gui):
    gui.python("gui_inside.select_a_new_plane_and_the_solver()")
    gui.choose("Near field")
    gui.send(APPLY)
    gui.note("near_field")


def try_other_sources(gui):
    gui.expect(f"{PANEL}/RiseTime", "visible", "false")
    gui.enter("Waveform/ComboBox", "sine")
    gui.expect(f"{PANEL}/RiseTime", "visible", "true")
    gui.expect(f"{PANEL}/PulseWidth", "visible", "false")
    gui.send("propertiesDock/propertiesPanel/Reset")


def add_a_monostatic_sweep(gui):
    gui.python("gui_inside.select_balls(1)")
    gui.choose("Monostatic RCS")
    gui.enter("Frequencies/LineEdit0", "4,6:10:2")
    gui.python("gui_inside.during('assembling', gui_inside.press_escape)")
    gui.send(APPLY)
    gui.note("no_echoes")
    gui.send(APPLY)
    gui.note("echoes")


def add_a_spectrum(gui):
    gui.python("gui_inside.select_balls(1)")
    gui.choose("Spectrum")
    gui.enter("TimeStep/LineEdit0", 4)


def add_spectra_and_a_sweep(gui):
    add_a_spectrum(gui)
    gui.send(APPLY)
    gui.enter("Mode/LineEdit0", 3)
    gui.send(APPLY)
    gui.note("spectrum")

    add_a_spectrum(gui)
    gui.python("gui_inside.during('assembling', gui_inside.press_escape)")
    gui.send(APPLY)
    gui.note("no_spectrum")
    gui.send(APPLY)

    gui.python("gui_inside.select_balls(0.5, 0.25)")
    gui.choose("Condition sweep")
    gui.python("gui_inside.during('assembling', gui_inside.press_escape)")
    gui.send(APPLY)
    gui.note("no_sweep")
    gui.send(APPLY)
    gui.note("sweep")


def open_a_lesson(gui):
    gui.python("gui_inside.during('assembling', gui_inside.press_escape)")
    gui.choose("Lessons", "DC instability")
    gui.note("cancelled")
    gui.choose("Lessons", "DC instability")
    gui.note("lesson")


@pytest.fixture(scope="module")
def currents(tmp_path_factory):
    return list(largest_currents(tmp_path_factory.mktemp("run"), "--amplitude", "3"))


@pytest.fixture(scope="module")
def notes(tmp_path_factory, currents):
    """One session serves all the tests, since ParaView is slow to start."""
    gui = Script(tmp_path_factory.mktemp("gui"))
    gui.open_sample(MESH)
    gui.expect(f"{PANEL}/MeshSize/Automatic", "checked", "true")
    gui.choose("Solver")
    gui.expect(f"{PANEL}/PulseDelay/Automatic", "checked", "true")
    gui.enter("PulseDelay/LineEdit0", 0)
    gui.expect(f"{PANEL}/PulseDelay/Automatic", "checked", "false")
    gui.enter("PulseDelay/LineEdit0", "")
    cancel_and_start_again(gui)
    change_and_step(gui, currents)
    try_other_sources(gui)
    add_a_near_field(gui)
    gui.choose("Split view")
    gui.note("layout")
    gui.python("gui_inside.start_afresh()")
    add_a_monostatic_sweep(gui)
    gui.python("gui_inside.start_afresh()")
    add_spectra_and_a_sweep(gui)
    open_a_lesson(gui)
    return gui.play()


def test_cancel_stops_a_solve_and_apply_starts_it_again(notes):
    clicked, escaped, finished = (notes[name]["solvers"][SOLVER] for name in ("clicked", "escaped", "finished"))
    for stopped in (clicked, escaped):
        assert "cancelled" in stopped["error"] and stopped["largest"] is None
    assert finished["error"] == "" and finished["largest"] is not None
    assert [state["assemblies"] for state in (clicked, escaped, finished)] == [1, 2, 2], "finished operators are kept"
    assert notes["finished"]["sources"] == [SOLVER, MESH]


def test_views_open_with_the_first_result(notes):
    for stopped in (notes["clicked"], notes["escaped"]):
        assert stopped["charts"] == [] and len(stopped["tabs"]) == 1
    assert notes["finished"]["charts"] == ["Polar cuts, z up", "Theta (degrees)", "Time (ns)"]
    assert f"Far field of {SOLVER}" in notes["finished"]["tabs"]
    assert notes["no_spectrum"]["charts"] == ["Real part"]
    assert notes["no_sweep"]["charts"] == 2 * ["Real part"] and notes["no_sweep"]["tabs"] == notes["spectrum"]["tabs"]


def test_a_change_gives_the_steps_of_the_command_line(notes, currents):
    peak = np.argmax(currents)
    for name, index in (("before", peak - 5), ("after", peak - 4)):
        assert notes[name]["solvers"][SOLVER] == {
            "error": "", "assemblies": 2, "largest": pytest.approx(currents[index], rel=1e-5)}


def test_the_menu_adds_a_near_field_on_the_chosen_points(notes):
    assert notes["near_field"]["field_points"] == [400] and notes["near_field"]["charts"] == notes["after"]["charts"]
    assert notes["near_field"]["solvers"] == notes["after"]["solvers"]


def test_the_menu_adds_a_monostatic_sweep_that_takes_a_range(notes):
    assert notes["no_echoes"]["charts"] == [] and notes["echoes"]["charts"] == ["Radar's phi (degrees)"]
    assert notes["echoes"]["frequencies"] == [[4, 6, 8, 10]]


def test_the_menu_adds_a_spectrum_and_a_sweep(notes):
    assert notes["spectrum"]["charts"] == ["Real part"] and notes["spectrum"]["analyses"] == 1
    assert notes["sweep"]["charts"] == ["Mesh size (m)", "Real part", "Real part"]
    assert "MotWaveCondition1" in notes["sweep"]["tabs"]


def test_the_menu_opens_a_layout_and_a_lesson(notes):
    assert "Split view" in notes["layout"]["tabs"]
    assert notes["cancelled"] == notes["sweep"]
    assert "DC instability" in notes["lesson"]["tabs"]
    failing, stable = (notes["lesson"]["solvers"][name]["largest"] for name in ("Left solver", "Right solver"))
    assert failing > 100 * stable
