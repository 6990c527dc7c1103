"""The spectrum and the condition sweep, as a Python user drives them."""
import csv

import numpy as np
import pytest
from paraview import simple

from probing import array, ball, columns, command_line, current, frame

ON_OPEN_MESHES = ["qhp-efie", "efie", "qhp-hybrid"]


def run(make, body, **properties):
    return changed(make(Input=body), **properties)


def changed(source, **properties):
    simple.SetProperties(source, **properties)
    source.UpdatePipeline()
    return source


def saved(body, path):
    simple.SaveData(str(path), body)
    return simple.MotWaveMeshReader(FileName=str(path))


def test_the_spectrum_is_that_of_the_command_line(tmp_path):
    spectrum = run(simple.MotWaveSpectrum, saved(ball(), tmp_path / "ball.stl"), TimeStep=4, Formulation="cfie",
                   TimeOrder=2)
    result = command_line("spectrum", tmp_path / "ball.stl", "-o", tmp_path / "out", "--dt", "4ns", "--formulation",
                          "cfie", "--time-order", 2)
    assert result.returncode == 0, result.stderr
    want, got = np.genfromtxt(tmp_path / "out/spectrum.csv", delimiter=",", names=True), columns(spectrum, 1)
    assert list(got) == [*want.dtype.names, "chosen"] and len(got["real"]) == len(want)
    for name in ("modulus", "decay_per_s"):
        np.testing.assert_allclose(got[name][:20], want[name][:20], rtol=1e-6)
    assert "radius" in spectrum.Verdict


def test_another_mode_or_phase_is_only_looked_up():
    spectrum = run(simple.MotWaveSpectrum, ball(), TimeStep=4)
    row = int(np.argmax(columns(spectrum, 1)["imag"] > 0.01))
    start, quarter, eighth = (current(changed(spectrum, Mode=row, Phase=phase), 0) for phase in (0, 90, 45))
    np.testing.assert_allclose(eighth, (start + quarter) / np.sqrt(2), atol=1e-9)
    table = columns(spectrum, 1)
    assert list(np.flatnonzero(~np.isnan(table["chosen"]))) == [row] and f"Mode {row}:" in spectrum.Summary
    assert abs(current(changed(spectrum, Mode=row + 2, Phase=0, Threads=1), 0) - start).max() > 0.01
    assert spectrum.NumberOfAnalyses == 1

    for mode in (-1, len(table["real"])):
        assert "Set Mode" in changed(spectrum, Mode=mode).ErrorMessage
        assert frame(spectrum, 0).GetNumberOfCells() == 0 and len(columns(spectrum, 1)) == len(table)
    assert "Time Step" in changed(spectrum, Mode=0, TimeStep=-1).ErrorMessage and spectrum.Verdict == ""
    assert changed(spectrum, TimeStep=4).NumberOfAnalyses == 1
    assert changed(spectrum, TimeStep=8).NumberOfAnalyses == 2
    assert changed(spectrum, Eigensolver="arnoldi", NumberOfEigenvalues=6).NumberOfAnalyses == 3
    assert 0 < len(columns(spectrum, 1)["real"]) < 50


def test_a_dc_mode_of_the_efie_is_a_loop():
    spectrum = run(simple.MotWaveSpectrum, ball(), TimeStep=4, Formulation="efie")
    table = columns(spectrum, 1)
    changed(spectrum, Mode=int(np.argmin(np.hypot(table["real"] - 1, table["imag"]))))
    fields = frame(spectrum, 0).GetCellData()
    assert abs(array(fields, "J_irrotational")).max() < 1e-6 * abs(array(fields, "J")).max()
    assert "Dc modes: 33" in spectrum.Verdict and "dc" in spectrum.Summary


def test_the_sweep_is_that_of_the_command_line(tmp_path):
    paths = [tmp_path / "large.stl", tmp_path / "small.stl"]
    meshes = [saved(body, path) for body, path in zip((ball(), simple.Sphere(Radius=0.3)), paths)]
    sweep = run(simple.MotWaveCondition, meshes[::-1], Formulation="efie, qhp-cfie", TimeStep=[30, 3], TimeOrder=3)
    result = command_line("condition", *paths, "-o", tmp_path / "out", "--dt", "3ns,30ns", "--formulation",
                          "efie,qhp-cfie", "--time-order", 3)
    assert result.returncode == 0, result.stderr
    by_step, by_size = columns(sweep, 0), columns(sweep, 1)
    rows = list(csv.DictReader((tmp_path / "out/condition.csv").read_text().splitlines()))
    assert len(rows) == 8 and list(by_step["dt_ns"]) == [3, 30]
    for row in rows:
        name, step, size = row["formulation"], round(1e9 * float(row["dt_s"])), float(row["mesh_size_m"])
        want = pytest.approx(float(row["condition"]), rel=1e-6)
        assert by_step[f"{name}, {size:.4g} m"][[3, 30].index(step)] == want
        assert by_size[f"{name}, {step} ns"][np.argmin(abs(by_size["mesh_size_m"] - size))] == want


def test_an_automatic_sweep_starts_from_the_default_of_the_command_line(tmp_path):
    got = columns(run(simple.MotWaveCondition, saved(ball(), tmp_path / "ball.stl")), 0)
    result = command_line("condition", tmp_path / "ball.stl", "-o", tmp_path / "out")
    assert result.returncode == 0, result.stderr
    rows = list(csv.DictReader((tmp_path / "out/condition.csv").read_text().splitlines()))
    assert list(got) == ["dt_ns", *(row["formulation"] for row in rows)]
    np.testing.assert_allclose(got["dt_ns"], float(rows[0]["dt_s"]) * 10.0 ** np.arange(9, 14))
    for row in rows:
        assert got[row["formulation"]][0] == pytest.approx(float(row["condition"]), rel=1e-6)


def test_a_sweep_suits_its_input_and_computes_only_what_is_new():
    sweep = run(simple.MotWaveCondition, simple.Plane(XResolution=3, YResolution=3))
    assert list(columns(sweep, 0)) == ["dt_ns", *ON_OPEN_MESHES] and sweep.NumberOfAssemblies == 5
    first, second = columns(sweep, 0)["dt_ns"][:2]
    assert changed(sweep, TimeStep=[first, 2 * first, second], Formulation="efie").NumberOfAssemblies == 6
    for change, cause in ((dict(TimeStep=[3, -1]), "Time Step"), (dict(TimeStep=[3], Formulation="best"), "best"),
                          (dict(Formulation="efie,mfie"), "closed")):
        assert cause in changed(sweep, **change).ErrorMessage and "--" not in sweep.ErrorMessage
        assert columns(sweep, 0) == {} and sweep.NumberOfAssemblies == 6
    changed(sweep, Input=simple.Box(), Formulation="automatic")
    assert list(columns(sweep, 1)) == ["mesh_size_m", "qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie",
                                       "qhp-hybrid"]


def test_a_body_with_an_inner_wall_is_not_swept_as_closed(tmp_path):
    """Two tetrahedra that share a face have no boundary edge, but the MFIE does not apply."""
    path = tmp_path / "walled.obj"
    path.write_text("v 1 0 0\nv -0.5 0.9 0\nv -0.5 -0.9 0\nv 0 0 1\nv 0 0 -1\n"
                    "f 1 2 4\nf 2 3 4\nf 3 1 4\nf 2 1 5\nf 3 2 5\nf 1 3 5\nf 1 2 3\n")
    body = simple.MotWaveMeshReader(FileName=str(path))
    sweep = run(simple.MotWaveCondition, body, TimeStep=[3])
    assert "Triangles: 7" in body.Summary and "0 on a boundary" in body.Summary
    assert sweep.ErrorMessage == "" and list(columns(sweep, 0)) == ["dt_ns", *ON_OPEN_MESHES]


@pytest.mark.parametrize("name", ["MotWaveSpectrum", "MotWaveCondition"])
def test_a_cancel_leaves_nothing_and_a_retry_finishes(messages, name):
    source = getattr(simple, name)(Input=ball(), TimeStep=4)
    algorithm = source.GetClientSideObject()
    tag = algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
    assert columns(source, 1) == {} and "cancelled" in source.ErrorMessage
    algorithm.RemoveObserver(tag)
    source.Retry()
    assert columns(source, 1) and source.ErrorMessage == messages.GetOutput() == ""


@pytest.mark.parametrize("name", ["MotWaveSpectrum", "MotWaveCondition"])
def test_a_job_that_is_too_large_is_refused(name):
    assert "memory" in run(getattr(simple, name), ball(), MaxMemory="1KiB").ErrorMessage.lower()
