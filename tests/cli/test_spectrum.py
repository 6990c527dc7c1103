"""motwave spectrum: its verdict and its files."""
import base64
import xml.etree.ElementTree as xml

import numpy as np
import pytest

from program import SAMPLES, SHORT, contents, interrupt, run, solve, summary, table

DT = 2e-9


def spectrum(mesh, out, settings="", **options):
    return run("spectrum", mesh, "-o", out, "--dt", str(DT), *settings.split(), **options)


def modes(out):
    return {int(entry.get("timestep")): out / entry.get("file")
            for entry in xml.parse(out / "modes.pvd").iter("DataSet")}


def arrays(path, section):
    """Each array is the count of its bytes, in four bytes, and then its doubles."""
    return {array.get("Name"): np.frombuffer(base64.b64decode(array.text)[4:])
            for array in xml.parse(path).find(f".//{section}") if array.get("type") == "Float64"}


def test_the_table_the_verdict_and_the_summary_agree(body, out):
    done = spectrum(body, out, "--quiet")
    rows, said = table(out / "spectrum.csv"), summary(out)
    assert list(rows) == ["real", "imag", "modulus", "frequency_hz", "decay_per_s"]
    assert np.all(np.diff(rows["modulus"]) <= 0)
    large = rows["modulus"] > 1e-6
    rates = -rows["decay_per_s"][large] + 2j * np.pi * rows["frequency_hz"][large]
    assert np.exp(rates * DT) == pytest.approx((rows["real"] + 1j * rows["imag"])[large])
    assert done.stdout.splitlines() == said["verdict"] != [] and done.stderr == ""
    assert said["complete"] is True and said["partial"] is False
    assert said["eigenvalues_found"] == said["eigenvalues_in_all"] == len(rows["real"])
    assert said["spectral_radius"] == rows["modulus"][0] < 1 and said["dc_modes"] == 0
    assert said["settings"]["formulation"] == "qhp-cfie" and said["mesh"]["edges"] == 12


def test_a_partial_list_says_so(body, out):
    said = spectrum(body, out, "--eigensolver arnoldi --eigenvalues 4").stdout
    assert summary(out)["partial"] is True and "partial" in said
    assert len(table(out / "spectrum.csv")["real"]) < summary(out)["eigenvalues_in_all"]


def test_the_modes_are_the_slowest_without_conjugates_or_a_crowd_of_dc(body, out):
    spectrum(body, out, "--formulation efie --modes 6")
    rows = table(out / "spectrum.csv")
    dc = abs(rows["real"] + 1j * rows["imag"] - 1) < 1e-6
    assert summary(out)["dc_modes"] == dc.sum() > 2
    upper = rows["imag"] >= 0
    assert list(modes(out)) == sorted([*np.flatnonzero(dc & upper)[:2], *np.flatnonzero(~dc & upper)])[:6]
    for row, path in modes(out).items():
        labels = arrays(path, "FieldData")
        assert [labels[name][0] for name in ("eigenvalue_real", "eigenvalue_imag", "eigenvalue_modulus", "frequency_hz",
                                             "decay_per_s")] == [column[row] for column in rows.values()]
        # The norm is 1 A, which the centroids give roughly on triangles so large.
        assert 0.5 < np.sqrt(np.sum(arrays(path, "CellData")["J"] ** 2) * 3**0.5 / 2) < 1.001


def test_a_run_replaces_the_files_of_any_command_and_no_others(body, out):
    solve(body, out, SHORT)
    spectrum(body, out)
    assert len(modes(out)) == summary(out)["frames"] == 8
    (out / "notes.txt").write_text("mine")
    spectrum(body, out, "--modes 0")
    assert sorted(contents(out)) == [".motwave-files", "notes.txt", "spectrum.csv", "summary.json"]


@pytest.mark.parametrize("name", ["spectrum.csv", "modes.pvd", "modes/mode_000500.vtu"])
def test_somebody_elses_file_is_refused_at_once(name, body, out):
    (out / name).parent.mkdir(parents=True)
    (out / name).write_text("mine")
    before = contents(out)
    assert "in the way" in spectrum(body, out, status=2).stderr
    assert contents(out) == before


def test_a_refusal_or_an_interrupt_leaves_earlier_results(body, out):
    spectrum(body, out)
    before = contents(out)
    assert spectrum(SAMPLES / "sphere.msh", out, "--eigensolver dense --dt 0.05ns", status=2).stdout == ""
    words = ["spectrum", SAMPLES / "torus.msh", "-o", out, "--threads", "1"]
    assert "Nothing was written" in interrupt(words, "stderr", "torus.msh")
    assert contents(out) == before
