"""The Python package, against the command line and against physics."""
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import numpy as np
import pytest

import motwave

pytestmark = pytest.mark.filterwarnings("error::motwave.MotwaveWarning")
PROGRAM = Path(os.environ["MOTWAVE_BUILD"]) / "bin/motwave"
SPHERE, TORUS = motwave.sample("sphere_coarse.msh"), motwave.sample("torus_coarse.msh")
OCTAHEDRON = ([(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)],
              [face for i in range(4) for face in ((i, (i + 1) % 4, 4), ((i + 1) % 4, i, 5))])
ETA = 376.730313668


def columns(path):
    return np.genfromtxt(path, delimiter=",", names=True)


@pytest.fixture(scope="module", name="run")
def solved():
    return motwave.solve(SPHERE, rcs=[20e6, 40e6], from_theta=70, probe=[(0, 0, 1), (1, 0, 0)], threads=1)


def test_results_are_those_of_the_command_line(run, tmp_path):
    options = ("--rcs 20MHz,40MHz --from-theta 70 --probe 0,0,1 --probe 1,0,0 --threads 1 --theta 0:180:30 --phi 10,80 "
               "--field-point 0,2,0 --far-field-time --every 0")
    subprocess.run([PROGRAM, "solve", SPHERE, "-o", tmp_path, "-q", *options.split()], check=True)
    for each in (run, motwave.load(tmp_path)):
        rcs = each.rcs(theta="0:180:30", phi=[10, 80])
        assert rcs.shape == (2, 7, 2)
        for row in columns(tmp_path / "rcs.csv"):
            place = int(row["frequency_hz"] > 3e7), int(row["theta_deg"]) // 30, int(row["phi_deg"] > 10)
            assert rcs[place] == pytest.approx(row["rcs_m2"], rel=1e-9)
        np.testing.assert_allclose(each.probe()[:, 1, 2], columns(tmp_path / "probes.csv")["jz"][1::2], atol=1e-15)
        np.testing.assert_allclose(each.near_field((0, 2, 0)).h_scattered[:, 0, 0],
                                   columns(tmp_path / "near_field.csv")["hx_scattered"], atol=1e-15)
        echo, written = each.far_field_time(0, 10)[:, 0], columns(tmp_path / "far_field_time.csv")
        np.testing.assert_allclose(echo, written["r_e_theta_v"][:len(echo)], atol=1e-12)
        amplitudes = each.far_field([2e7, 4e7], "0:180:30", [10, 80])
        np.testing.assert_allclose(4 * np.pi * (abs(amplitudes)**2).sum(axis=-1), rcs)


def test_arrays_in_any_unit_agree_with_the_mie_series():
    mesh = motwave.read_mesh(SPHERE)
    radius = 0.5 * (np.linalg.det(mesh.points[mesh.triangles]).sum() / 8 / np.pi)**(1 / 3)
    run = motwave.solve((500 * mesh.points, mesh.triangles.astype(np.int64)), units="mm", rcs="60MHz")
    exact = motwave.mie_rcs(radius, 6e7, [0, 90, 180], [0, 90])
    np.testing.assert_allclose(run.rcs(theta=[0, 90, 180], phi=[0, 90]), exact, atol=0.02 * exact.max())


def test_a_sweep_gives_the_backscatter_of_a_solve(run):
    sweep = motwave.monostatic(SPHERE, [2e7, 4e7], theta=[70, 20, 100], phi=[0, 50])
    assert sweep.vv.shape == (2, 3, 2) and sweep.vh.max() < 1e-3 * sweep.vv.min()
    np.testing.assert_allclose(sweep.vv[:, 0, 0], run.rcs(theta=70, phi=0)[:, 0, 0], rtol=1e-3)


def test_the_coefficients_give_the_current_and_conserve_the_charge(run):
    basis, parts, step = motwave.Basis(run.mesh), run.coefficients(), int(run.history["current_norm"].argmax())
    corners = run.mesh.points[run.mesh.triangles]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    arms = corners.mean(axis=1)[basis.triangles] - corners[basis.triangles, basis.corners]
    current = np.zeros((len(areas), 3))
    densities = parts.current[step][:, None] * [1, -1] / (2 * areas[basis.triangles])
    np.add.at(current, basis.triangles, arms * densities[..., None])
    np.testing.assert_allclose(current, run.field("J"), atol=1e-12 * abs(current).max())
    np.testing.assert_allclose(parts.charge[step] / areas, run.field("charge_density", step), rtol=1e-9)
    outflow = run.settings["dt"] * parts.current[1:] @ basis.stars()
    np.testing.assert_allclose(np.diff(parts.charge, axis=0), -outflow, atol=1e-6 * abs(outflow).max())


def test_the_projectors_split_a_torus():
    basis = motwave.Basis(mesh := motwave.read_mesh(TORUS))
    stars, loops, handles = (basis.projector(part) for part in ("stars", "local_loops", "global_loops"))
    ranks = [round(each.trace()) for each in (stars, loops, handles)]
    assert ranks == [len(mesh.triangles) - 1, len(mesh.points) - 1, 2]
    np.testing.assert_allclose(stars + loops + handles, np.eye(len(basis)), atol=1e-11)
    np.testing.assert_allclose(stars, basis.stars() @ np.linalg.pinv(basis.stars()), atol=1e-10)


def test_the_lags_give_the_capacitance_and_the_step_matrix():
    matrices = motwave.Matrices(SPHERE, formulation="cfie", dt="2ns")
    static = sum(matrices.lag("V", lag) for lag in range(matrices.shape("V")[0]))
    radius = np.sqrt(matrices.mesh.area / 4 / np.pi) / matrices.mesh.diameter
    assert np.linalg.inv(static).sum() == pytest.approx(4 * np.pi * radius, rel=0.005)
    stars = matrices.basis.stars()
    electric = matrices.lag("A") + matrices.dt * stars @ matrices.lag("V") @ stars.T
    magnetic = matrices.lag("G") / 2 + matrices.lag("M")
    np.testing.assert_allclose([np.linalg.cond(electric), np.linalg.cond(magnetic)],
                               motwave.condition(SPHERE, ["efie", "mfie"], "2ns")[0], rtol=0.01)
    with pytest.raises(motwave.BadInput, match="no such matrix"):
        motwave.Matrices(OCTAHEDRON, formulation="efie").lag("M")


def test_a_phasor_is_the_static_current_at_a_low_frequency():
    run = motwave.solve(SPHERE, phasor="1kHz")
    centroids = run.mesh.points[run.mesh.triangles].mean(axis=1)
    exact = 1.5 / ETA * np.cross(centroids / np.linalg.norm(centroids, axis=1)[:, None], [0, 1, 0])
    assert np.linalg.norm(run.phasor("1kHz") - exact) < 0.1 * np.linalg.norm(exact)


def test_the_efie_has_a_dc_mode_for_each_loop():
    found = motwave.spectrum(OCTAHEDRON, formulation="efie", dt="3ns")
    assert (abs(found.eigenvalues - 1) < 1e-6).sum() == 5
    assert any("Dc modes: 5" in sentence for sentence in found.verdict)
    assert abs(found.mode(0, "J_irrotational")).max() < 1e-6 * abs(found.mode(0)).max()


def test_a_run_is_stored_and_written(run, tmp_path):
    run.save(tmp_path / "run.motwave")
    stored = motwave.load(tmp_path / "run.motwave")
    np.testing.assert_array_equal(stored.field("J", -1), run.field("J", -1))
    with pytest.raises(motwave.BadInput, match="dt does not apply"):
        run.write(tmp_path / "out", dt=1)
    run.write(tmp_path / "out", every=50)
    assert len(list((tmp_path / "out/currents").iterdir())) == len(run.times) // 50


def test_groups_and_meshes_outlive_their_sources():
    mesh = motwave.Mesh(*OCTAHEDRON, groups={"top": [0, 2, 4, 6], "some": np.arange(8) < 3}).scaled([1, 1, 2])
    assert {name: mask.sum() for name, mask in mesh.groups.items()} == {"top": 4, "some": 3}
    finer = motwave.solve(mesh, refine=1, formulation="efie").mesh
    gc.collect()
    assert finer.groups["top"].sum() == 16 and finer.diameter == 4 and finer.genus == 0


@pytest.mark.parametrize("body, options, words", [
    (SPHERE, {"time_ordr": 2}, "Did you mean time_order?"), (SPHERE, {"dt": "3 m"}, "dt='0.333ns'"),
    (SPHERE, {"dt": float("nan")}, "dt"), (SPHERE, {"dt": 1j}, "complex"), (SPHERE, {"dt": object()}, "dt cannot be"),
    (SPHERE, {"probe": np.zeros((3, 2))}, "last axis"), (SPHERE, {"modes": 3}, "does not apply to solve"),
    (SPHERE, {"formulation": 3}, "takes a word"), ("missing.msh", {}, "missing.msh"), ("a\0b", {}, "null"),
    (5, {}, "A body is"), ((OCTAHEDRON[0], [(0, 1, 9)]), {}, "uses point 9"), (([1, 2], [(0, 1, 2)]), {}, "shape"),
    ((OCTAHEDRON[0], [(0, 1, 2.5)]), {}, "integers"), ((OCTAHEDRON[0], [(0, 1, 2**32 + 2)]), {}, "integers"),
    (OCTAHEDRON, {"group": "a"}, "in memory"), (OCTAHEDRON, {"mesh_size": 0.1}, "Give remesh"),
    (motwave.sample("plate.msh"), {"formulation": "mfie"}, "formulation='qhp-hybrid'")])
def test_bad_input_is_named_in_pythons_words(body, options, words):
    with pytest.raises(ValueError) as refusal:
        motwave.solve(body, **options)
    said = str(refusal.value)
    assert isinstance(refusal.value, motwave.BadInput) and words in said and "--" not in said


def test_a_doubt_is_a_warning_at_the_callers_line(run):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        run.phasor("900MHz")
    assert "mesh resolves" in str(caught[0].message) and caught[0].filename == __file__
    with pytest.raises(MemoryError, match="max_memory"):
        motwave.solve(SPHERE, max_memory="1kB")


def test_other_threads_run_meanwhile_and_ctrl_c_stops_a_march():
    marching = threading.Event()
    presser = threading.Thread(target=lambda: marching.wait(60) and os.kill(os.getpid(), signal.SIGINT))
    presser.start()
    with pytest.raises(KeyboardInterrupt):
        motwave.solve(OCTAHEDRON, refine=0, steps=2000000,
                      progress=lambda phase, _: phase == "marching" and marching.set())
    presser.join()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    with pytest.raises(ZeroDivisionError):
        motwave.solve(SPHERE, progress=lambda phase, fraction: 1 / 0)


def test_what_is_computed_from_a_result_is_a_plain_array(run):
    rcs = run.rcs()
    assert all(type(each) is np.ndarray for each in (rcs[0], np.log10(rcs), pickle.loads(pickle.dumps(rcs))))
    assert isinstance(rcs.max(), float) and len(rcs.plot().lines) == 4
    with pytest.raises(motwave.BadInput, match="no longer knows"):
        rcs.T.plot()


def test_it_needs_neither_paraview_nor_matplotlib():
    script = f"import motwave, sys; motwave.solve({OCTAHEDRON}, refine=0)\n" + \
        "print({'paraview', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
