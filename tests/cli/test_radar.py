"""The monostatic command, and the files that a solve adds on request."""
import os
import pty
import re
import select
import signal
import subprocess

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from program import KEPT, PROGRAM, PULSE, SAMPLES, contents, run, solve, summary, table


def sweep(mesh, out, settings, **options):
    return run("monostatic", mesh, "-o", out, *KEPT.split(), *settings.split(), **options)


def test_the_table_and_the_summary_of_a_sweep(body, out, tmp_path):
    sweep(body, out, "--rcs 1MHz:3MHz:1MHz --theta 30,90 --phi 0,20")
    assert sorted(contents(out)) == [".motwave-files", "monostatic.csv", "summary.json"]
    rows, said = table(out / "monostatic.csv"), summary(out)
    assert list(rows) == "frequency_hz theta_deg phi_deg vv_m2 hh_m2 vh_m2 vv_phase_deg hh_phase_deg".split()
    places = list(zip(rows["frequency_hz"], rows["phi_deg"], rows["theta_deg"]))
    assert places == [(f, phi, theta) for f in (1e6, 2e6, 3e6) for phi in (0, 20) for theta in (30, 90)]
    for pair in ("vv", "hh"):  # A small octahedron follows Rayleigh's law, and looks the same from every side.
        assert rows[f"{pair}_m2"] == pytest.approx(rows["vv_m2"][0] * (rows["frequency_hz"] / 1e6)**4, rel=0.02)
        assert abs(rows[f"{pair}_phase_deg"]).max() < 2
    assert (rows["vh_m2"] < 1e-5 * rows["vv_m2"]).all()
    assert said["complete"] is True and said["warnings"] == [] and said["angles_done"] == 4
    assert 0 < said["seconds"]["assembly"] + said["seconds"]["march"] < said["seconds"]["total"]

    again = [f"--{name}={','.join(map(str, np.ravel(value)))}" for name, value in said["settings"].items()
             if value not in ("", False)]
    run("monostatic", body, "-o", tmp_path / "again", *again)
    assert table(tmp_path / "again/monostatic.csv")["vv_m2"] == pytest.approx(rows["vv_m2"], rel=1e-6)


@pytest.mark.parametrize("settings, words", [
    ("", "needs frequencies"),
    ("--rcs 1MHz --direction 1,0,0", "--direction does not apply"),
    ("--rcs 1MHz --every 3", "--every does not apply"),
    ("--rcs 1MHz:9MHz:1kHz --theta 0:180:0.1 --phi 0:360:0.1", "fewer frequencies or angles")])
def test_a_sweep_that_cannot_work_is_refused(settings, words, body, out):
    assert words in sweep(body, out, settings, status=2).stderr
    assert not out.exists()


@pytest.mark.parametrize("settings, words", [("--rcs 3MHz --steps 70", "has not settled"),
                                             ("--rcs 0.01Hz,20MHz", "a run of its own")])
def test_a_doubtful_sweep_warns_once(settings, words, body, out):
    sweep(body, out, f"{settings} --theta 0:180:1 --phi 0:90:15")
    assert [words in warning for warning in summary(out)["warnings"]] == [True]


def test_an_unstable_sweep_stops(out):
    said = sweep(SAMPLES / "plate.msh", out, "--rcs 1MHz --theta 60 --phi 0 --time-order 3 --dt 10ns", status=1).stderr
    assert "grows at step" in said and "Use --time-order 2" in said
    assert summary(out)["complete"] is False and len((out / "monostatic.csv").read_text().splitlines()) == 1


def test_an_interrupted_sweep_keeps_its_finished_angles(body, out):
    screen, terminal = pty.openpty()
    words = f"{KEPT} --rcs 3MHz --theta 0:180:0.25 --phi 0:360:0.5".split()
    with subprocess.Popen([PROGRAM, "monostatic", body, "-o", out, *words], stderr=terminal,
                          env={**os.environ, "TERM": "xterm"}) as process:
        shown = ""
        while not re.search(r"[1-9]% marching", shown) and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096).decode()
        process.send_signal(signal.SIGINT)
    os.close(terminal)
    os.close(screen)
    said, rows = summary(out), table(out / "monostatic.csv")
    assert process.returncode == 130 and said["complete"] is False
    assert 0 < said["angles_done"] + said["angles_estimated"] == len(rows["vv_m2"]) < 721 * 721
    assert rows["hh_m2"] == pytest.approx(rows["vv_m2"][0], rel=0.02)


def test_the_files_that_a_solve_adds(body, out):
    solve(body, out, f"{PULSE} --rcs 2MHz --phasor 1MHz,2MHz --far-field-time --theta 90,180 --phi 0,90 --every 0")
    rcs, far = table(out / "rcs.csv"), table(out / "far_field_time.csv")
    assert list(rcs["rcs_m2"]) == list(rcs["rcs_theta_m2"] + rcs["rcs_phi_m2"])
    assert rcs["rcs_phi_m2"][1] < 1e-6 * rcs["rcs_m2"][1] and rcs["rcs_theta_m2"][3] < 1e-6 * rcs["rcs_m2"][3]

    assert list(far) == ["time_s", "theta_deg", "phi_deg", "r_e_theta_v", "r_e_phi_v"]
    back = (far["theta_deg"] == 180) & (far["phi_deg"] == 90)
    assert back.sum() == summary(out)["steps_done"] == len(back) / 4
    time = far["time_s"][back]
    incident = 4 / (60 * np.pi**0.5) * np.exp(-(4 * 299792458 * (time - 250e-9) / 60)**2)
    phases = np.exp(-2j * np.pi * 2e6 * time)
    ratio = phases @ far["r_e_phi_v"][back] / (phases @ incident)
    assert 4 * np.pi * abs(ratio)**2 == pytest.approx(rcs["rcs_phi_m2"][3], rel=1e-3)

    assert re.findall(r'timestep="(\S+)" file="(\S+)"', (out / "phasors.pvd").read_text()) == [
        ("1000000", "phasors/phasor_000000.vtu"), ("2000000", "phasors/phasor_000001.vtu")]
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(out / "phasors/phasor_000001.vtu"))
    reader.Update()
    assert reader.GetOutput().GetFieldData().GetArray("frequency_hz").GetValue(0) == 2e6
    for data in (reader.GetOutput().GetPointData(), reader.GetOutput().GetCellData()):
        for name in ("charge_density", "J"):
            real, imag, size = (vtk_to_numpy(data.GetArray(f"{name}_{part}")) for part in ("real", "imag", "magnitude"))
            assert size == pytest.approx(np.linalg.norm(np.c_[real, imag], axis=1), rel=1e-12, abs=0)
    # Around a small body the current follows the magnetic field, which is 1 V/m over 377 ohms.
    assert 0.7 < size.mean() * 376.7 < 1.5 and abs(imag).max() < 0.3 * abs(real).max()
