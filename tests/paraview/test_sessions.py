"""The plugin in pvbatch and against a pvserver, and a state from an earlier version."""
import re
import subprocess
from pathlib import Path

import pytest
from paraview import servermanager, simple

HERE = Path(__file__).resolve().parent


def show_ports(program, *arguments):
    display = ["xvfb-run", "-a", "-s", "-screen 0 640x480x24 -noreset"]  # A reset would refuse the next window.
    result = subprocess.run([*display, program, HERE / "show_ports.py", *map(str, arguments)],
                            capture_output=True, text=True, timeout=120)
    output = result.stdout + result.stderr
    assert "The scene is right." in output and not re.search(r"ERR\||WARN\||MotWave:", output), output


def test_pvbatch_shows_every_port(tmp_path):
    show_ports("pvbatch", tmp_path)


def test_pvpython_shows_every_port_of_a_pvserver(tmp_path):
    with subprocess.Popen(["pvserver", "--server-port=0", "--disable-xdisplay-test"], stdout=subprocess.PIPE,
                          text=True) as server:
        try:
            port = next(line for line in server.stdout if "Accepting" in line).split(":")[-1].strip()
            show_ports("pvpython", tmp_path, port)
        finally:
            server.kill()


def test_a_state_of_the_first_release_reloads():
    servermanager.LoadState(str(HERE / "first_release.pvsm"))
    solver = simple.FindSource("solver")
    solver.UpdatePipeline()
    fresh = simple.MotWaveSolver(Input=simple.Sphere(), TimeStep=0.5, NumberOfSteps=80, PulseWidth=8, PulseDelay=30,
                                 Formulation="cfie", Direction=[1, 0, 0], Polarization=[0, 1, 0], Amplitude=2)
    fresh.UpdatePipeline()
    assert solver.PeakCurrent == pytest.approx(fresh.PeakCurrent) and solver.PeakCurrent > 0
    assert solver.TimestepValues[:] == fresh.TimestepValues[:]
    assert (solver.Split, solver.Probe[:], solver.MoreProbes[:], solver.Frequencies[:]) == (
        "hodge", [0, 0, 1], [0, 1, 0], [20, 30])
