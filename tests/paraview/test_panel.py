"""What the panel and the charts say, in the real GUI, and a replay of that session's trace."""
import json
import math
import subprocess

import pytest

from gui_script import APPLY, HERE, MENU_BAR, PANEL, ROOT, Script

SOLVER = "MotWaveSolver1"
PREVIEW = f"{PANEL}/Preview"


def note(gui, name):
    gui.python(f"panel_inside.note({str(gui.folder / name)!r})")


def edit(gui, action):
    gui.send(MENU_BAR, arguments="menu_Edit")
    gui.send(f"{MENU_BAR}/menu_Edit", arguments=action)


def look_before_solving(gui):
    gui.choose("Solver")
    gui.enter("Source/ComboBox", "magnetic-dipole")
    gui.await_value(PREVIEW, "marks", "magnetic dipole;probe 0")
    gui.enter("Source/ComboBox", "plane-wave")
    gui.enter("PulseWidth/LineEdit0", 12)
    gui.await_value(f"{PANEL}/TimeStep/LineEdit0", "placeholderText", "1.13")
    gui.expect(f"{PANEL}/Frequencies/LineEdit0", "placeholderText", "24")
    gui.expect(f"{PANEL}/Formulation/ComboBox", "currentText", "automatic: qhp-cfie")
    gui.expect(PREVIEW, "marks", "travel;E;probe 0")
    gui.expect(PREVIEW, "captions", "Waveform, 0 to 90.4 ns;Mesh resolves 126 of 190 MHz")


def solve_twice_and_save(gui):
    gui.enter("Formulation/ComboBox", "efie")
    gui.enter("TimeStep/LineEdit0", 0.8)
    gui.enter("NumberOfSteps/LineEdit0", 250)
    gui.send(APPLY)
    gui.await_value(f"{PANEL}/Estimate/Text", "text", "Already solved: Apply reuses the solution.")
    edit(gui, "actionEditUndo")
    gui.await_value(f"{PANEL}/TimeStep/Automatic", "checked", "true")
    edit(gui, "actionEditRedo")
    note(gui, "solved")
    gui.enter("PulseDelay/LineEdit0", 120)
    gui.enter("PeakField/LineEdit0", 100)
    gui.enter("SolutionFile/FileChooser/FileLineEdit", gui.folder / "kept.motwave")
    gui.send(APPLY)
    note(gui, "later")


def add_below_the_solver(gui, *labels):
    for label in labels:
        gui.python(f"panel_inside.select({SOLVER!r})")
        gui.choose(label)
        if label != "Split view":
            gui.send(APPLY)


def open_the_stored_solution_and_undo(gui):
    """A command of the Python shell clears the steps of Undo."""
    gui.open_sample(gui.folder / "kept.motwave")
    edit(gui, "actionEditUndo")
    note(gui, "undone")
    gui.send(APPLY)
    gui.await_value(PREVIEW, "marks", "travel;E;probe 0")
    note(gui, "stored")
    gui.choose("Spectrum")
    gui.send(APPLY)
    gui.expect(f"{PANEL}/Formulation/ComboBox", "currentText", "automatic: efie")
    gui.expect(f"{PANEL}/TimeStep/LineEdit0", "placeholderText", "0.8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("panel")


@pytest.fixture(scope="module")
def notes(folder):
    gui = Script(folder)
    gui.python("import panel_inside; panel_inside.start_trace()")
    gui.open_sample("sphere_coarse.msh")
    look_before_solving(gui)
    solve_twice_and_save(gui)
    add_below_the_solver(gui, "Near field", "Split view")
    note(gui, "traced")
    gui.python(f"panel_inside.save_trace({str(folder / 'trace.py')!r}); gui_inside.start_afresh()")
    open_the_stored_solution_and_undo(gui)
    gui.send("propertiesDock/propertiesPanel/Help")
    gui.expect("MotWaveHelp", "heading", "MotWaveSpectrum")
    return gui.play()


def test_the_probe_starts_on_the_lit_side_of_the_body(notes):
    probe = notes["solved"]["sources"][SOLVER]["Probe"]
    assert 0.95 < math.hypot(*probe) <= 1 and probe[2] < 0


def test_charts_have_the_units_of_the_panel(notes):
    for name in ("solved", "later"):
        history, rcs, polar = (notes[name]["charts"][title]
                               for title in ("Time (ns)", "Theta (degrees)", "Polar cuts, z up"))
        assert sorted(history["curves"]) == ["irrotational part", "probe 0", "solenoidal part", "total current"]
        assert history["bottom_ticks"] == {f"{ns / 1e9:g}": str(ns) for ns in range(0, 201, 20)}
        assert rcs["left"] == polar["left"] == "RCS (dBsm)" and len(rcs["left_ticks"]) > 3
        places = sorted(map(float, rcs["left_ticks"]))
        assert rcs["left_range"] == pytest.approx([places[0], places[-1]])
        for place, label in rcs["left_ticks"].items():
            assert 10 * math.log10(float(place)) == pytest.approx(float(label))
        assert [polar["left_ticks"][place] for place in ("-40", "0", "40")] == ["10", "-30", "10"]


def test_a_new_solve_opens_at_its_peak(notes):
    first, second = (notes[name]["sources"][SOLVER]["PeakTime"] for name in ("solved", "later"))
    assert second > 2 * first
    assert (notes["solved"]["time"], notes["later"]["time"]) == pytest.approx((first, second), abs=1e-9)


def test_a_near_field_needs_no_points(notes):
    assert notes["traced"]["sources"]["MotWaveNearField1"]["ErrorMessage"] == ""


def test_a_stored_solution_opens_as_a_solve_does_in_one_step_of_undo(notes):
    assert notes["undone"]["views"] == ["RenderView"] and len(notes["undone"]["tabs"]) == 1
    stored, solved = notes["stored"], notes["later"]
    assert stored["views"] == solved["views"] and list(stored["charts"]) == list(solved["charts"])
    assert stored["time"] == solved["time"]
    assert stored["sources"]["kept.motwave"]["PeakCurrent"] == pytest.approx(solved["sources"][SOLVER]["PeakCurrent"])


def test_a_trace_replays(notes, folder):
    script = folder / "replay.py"
    script.write_text((folder / "trace.py").read_text() + f"\nimport sys\nsys.path.append({str(HERE)!r})\n"
                      f"import panel_inside\nRenderAllViews()\npanel_inside.note({str(folder / 'replayed')!r})\n")
    result = subprocess.run([ROOT / "tests/support/headless.sh", "/usr/bin/python3", "-B", script],
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert result.returncode == 0 and "ERR|" not in result.stdout, result.stdout
    replayed, traced = json.loads((folder / "replayed.json").read_text()), notes["traced"]
    for part in ("views", "tabs", "time"):
        assert replayed[part] == traced[part]
    assert set(replayed["sources"]) == set(traced["sources"])
    for name in ("Probe", "PeakCurrent", "PeakTime"):
        assert replayed["sources"][SOLVER][name] == pytest.approx(traced["sources"][SOLVER][name], rel=1e-6, abs=0)
