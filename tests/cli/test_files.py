"""What the files hold."""
import json
import os
import subprocess
import xml.etree.ElementTree as xml

import numpy as np
import pytest
from paraview.modules.vtkPVVTKExtensionsIOCore import vtkPVDReader
from vtkmodules.util.numpy_support import vtk_to_numpy

from program import PULSE, SHORT, contents, run, solve, summary, table, write_octahedron

ARRAYS = ["J", "J_solenoidal", "J_irrotational", "J_global_loops", "charge_density"]


def open_series(out):
    """ParaView's own reader, and the times that it finds."""
    reader = vtkPVDReader()
    reader.SetFileName(str(out / "currents.pvd"))
    reader.UpdateInformation()
    return reader, np.array(reader.GetOutputInformation(0).Get(reader.GetExecutive().TIME_STEPS()))


def test_tables_and_summary(body, out):
    solve(body, out, f"{PULSE} --steps 400 --probe 2,2,2 --probe 0,0,-3 --rcs 2MHz,3MHz --every 0")
    assert sorted(contents(out)) == [".motwave-files", "history.csv", "probes.csv", "rcs.csv", "solution.motwave",
                                     "summary.json"]
    history, probes, rcs = (table(out / f"{name}.csv") for name in ("history", "probes", "rcs"))

    assert list(history) == ["step", "time_s", "current_norm", "solenoidal_norm", "irrotational_norm", "iterations"]
    assert list(history["step"]) == list(range(1, 401)) and list(history["time_s"]) == list(history["step"] * 2e-9)

    assert list(probes) == ["step", "time_s", "probe", "jx", "jy", "jz", "magnitude"]
    assert list(probes["probe"]) == [0, 1] * 400
    assert probes["magnitude"] == pytest.approx(np.hypot(np.hypot(probes["jx"], probes["jy"]), probes["jz"]), abs=0)

    assert list(rcs) == ["frequency_hz", "theta_deg", "phi_deg", "rcs_m2", "rcs_theta_m2", "rcs_phi_m2"]
    places = list(zip(rcs["frequency_hz"], rcs["phi_deg"], rcs["theta_deg"]))
    assert places == [(f, phi, theta) for f in (2e6, 3e6) for phi in (0, 90) for theta in range(0, 181, 10)]
    backwards = rcs["rcs_m2"][(rcs["theta_deg"] == 180) & (rcs["phi_deg"] == 0)]
    assert backwards[1] / backwards[0] == pytest.approx(1.5**4, rel=0.02)  # Rayleigh's law

    said = summary(out)
    assert said["complete"] is True and said["warnings"] == [] and said["format_version"] == 1
    assert run("--version").stdout == f"motwave {said['version']}\n"
    assert said["mesh"] == json.loads(run("info", body, "--json").stdout)
    assert 0 < said["seconds"]["assembly"] + said["seconds"]["march"] < said["seconds"]["total"]
    assert said["peak_memory_bytes"] > 1e6
    assert np.array(said["probe_positions_m"]) == pytest.approx(np.array([[1 / 3] * 3, [0, 0, -1]]))


def test_the_series_opens_in_paraview_and_agrees_with_the_probe(body, out):
    solve(body, out, f"{PULSE} --steps 130 --every 40 --probe 2,2,2")
    reader, times = open_series(out)
    probes = table(out / "probes.csv")
    assert list(times) == list(probes["time_s"][39::40])
    for time, row in zip(times, range(39, 130, 40)):
        reader.UpdateTimeStep(time)
        grid = reader.GetOutputDataObject(0)
        assert grid.GetClassName() == "vtkUnstructuredGrid"
        for data, count in ((grid.GetPointData(), 6), (grid.GetCellData(), 8)):
            shapes = [vtk_to_numpy(data.GetArray(name)).shape for name in ARRAYS]
            assert shapes == [(count, 3)] * 4 + [(count,)]
        corners = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, 3)
        probed = vtk_to_numpy(grid.GetPoints().GetData())[corners].sum(axis=(1, 2)).argmax()
        current = vtk_to_numpy(grid.GetCellData().GetArray("J"))[probed]
        expected = np.array([probes[name][row] for name in ("jx", "jy", "jz")])
        assert np.linalg.norm(current - expected) < 1e-10 * np.linalg.norm(expected)


@pytest.mark.parametrize("settings", ["--steps 1234", "--dt 0.2ns"], ids=["given", "found"])
def test_the_default_is_about_200_even_frames(settings, body, out):
    solve(body, out, f"{PULSE} {settings}" if "steps" in settings else f"--width 60m {settings}")
    said, (_, times) = summary(out), open_series(out)
    every, dt = said["settings"]["every"], said["settings"]["dt"]
    assert every > 2 and 150 <= len(times) < 300
    assert list(times) == [step * dt for step in range(every, said["steps_done"] + 1, every)]
    assert said["frames"] == len(times) == len(list((out / "currents").iterdir()))


def test_the_summary_repeats_a_run_with_no_options(body, out, tmp_path):
    solve(body, out)
    said = summary(out)
    assert said["warnings"] == [] and said["settings"]["steps"] == len(table(out / "history.csv")["step"])
    given = [f"--{name}={','.join(map(str, np.ravel(value)))}" for name, value in said["settings"].items() if value]
    solve(body, tmp_path / "again", " ".join(given))
    assert contents(tmp_path / "again/currents") == contents(out / "currents")


def test_a_comma_locale_changes_nothing(body, out, tmp_path):
    german = {**os.environ, "LOCPATH": os.environ["MOTWAVE_LOCALES"], "LC_ALL": "de_DE"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    settings = f"{SHORT} --amplitude 1.5 --probe 0.5,0.5,0.5 --rcs 2.5MHz"
    solve(body, out, settings, env=german)
    solve(body, tmp_path / "plain", settings)
    for name in ("history.csv", "probes.csv", "rcs.csv", "currents.pvd", "currents/step_000020.vtu"):
        assert (out / name).read_bytes() == (tmp_path / "plain" / name).read_bytes()
    assert summary(out)["settings"]["amplitude"] == 1.5


def test_awkward_names(tmp_path):
    mesh = write_octahedron(tmp_path / os.fsdecode('a "é" '.encode() + b"\xff.stl"))
    out = tmp_path / "<résultats> & co" / "run 1"
    solve(mesh, out, SHORT)
    assert summary(out)["mesh"]["name"].endswith('a "é" ?.stl') and len(open_series(out)[1]) == 20


def test_a_name_stays_text_in_a_warning(out, tmp_path):
    name = '=<a b="c">&%s%n\\\n.stl'
    run("info", write_octahedron(tmp_path / name), "--units", "um", "-o", out)
    said = summary(out)
    assert said["mesh"]["name"] == name and name in said["warnings"][0]
    assert xml.parse(out / "mesh.vtu").getroot().tag == "VTKFile"
