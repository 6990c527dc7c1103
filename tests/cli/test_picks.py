"""What the program does when nothing is chosen, and how it ends when the answer cannot be trusted."""
import re

import pytest

from program import SAMPLES, contents, run, solve, summary, table, write_stl


@pytest.fixture
def square(tmp_path):
    """A plate as CAD exports it: two triangles."""
    a, b, c, d = (0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)
    return write_stl(tmp_path / "square.stl", [(a, b, c), (a, c, d)])


def test_a_plate_of_two_triangles_gets_its_low_frequency_echo(square, out):
    run("monostatic", square, "-o", out, "--rcs", "3MHz", "--theta", "0", "--phi", "0")
    # A square of side 1 m has an electric polarisability of 1.04 m^3 in its plane.
    wave_number = 2 * 3.14159265 * 3e6 / 299792458
    assert table(out / "monostatic.csv")["vv_m2"][0] == pytest.approx(wave_number**4 * 1.04**2 / 12.566, rel=0.1)
    assert summary(out)["warnings"] == [] and summary(out)["power_balance"][0]["error"] < 0.01


def test_the_settings_in_the_summary_make_the_same_mesh_again(square, out, tmp_path):
    solve(square, out, "--steps 3")
    used = summary(out)["settings"]
    solve(square, tmp_path / "again", f"--steps 3 --formulation {used['formulation']} --refine {used['refine']} "
                                      f"--longest-edge {used['longest-edge']}")
    assert summary(tmp_path / "again")["mesh"] == summary(out)["mesh"] and summary(out)["mesh"]["triangles"] > 100


@pytest.mark.parametrize("command", ["solve", "monostatic"])
def test_a_dry_run_prints_the_plan_and_writes_nothing(command, square, out):
    said = run(command, square, "--rcs", "100MHz", "--dry-run", "-o", out).stdout
    assert "Picked --formulation qhp-hybrid, since" in said and "Expect roughly" in said and not out.exists()
    assert run(command, square, "--rcs", "100MHz", "--dry-run").stdout == said


@pytest.mark.parametrize("command, result", [("solve", "rcs"), ("monostatic", "monostatic")])
def test_a_check_says_how_far_the_result_moved(command, result, square, out):
    words = [command, square, "-o", out, "--rcs", "40MHz", "--theta", "20", "--phi", "0", "--check"]
    run(*words, "--refine", "1")
    coarse = summary(out)
    said = run(*words, "--refine", "3").stderr
    fine = summary(out)
    assert 0.01 < fine["check"][result] < 0.1 < coarse["check"][result]
    assert [any(f'"{result}" moved' in warning for warning in each["warnings"]) for each in (coarse, fine)] == [1, 0]
    assert re.search(rf"{result}.* \d\S*%", said)


def test_growth_ends_with_status_1_and_no_rcs(out):
    settings = "--formulation qhp-efie --time-order 2 --time-basis lagrange --dt 1us --every 0"
    said = solve(SAMPLES / "plate.msh", out, f"{settings} --rcs 10kHz", status=1).stderr
    assert "Use --formulation qhp-hybrid, and leave out --time-basis" in said
    assert summary(out)["complete"] is False and "rcs.csv" not in contents(out)
    solve(SAMPLES / "plate.msh", out, f"{settings} --steps 100 --allow-growth")
    assert summary(out)["steps_done"] == 100 and any("grows" in warning for warning in summary(out)["warnings"])


def test_an_rcs_that_makes_power_is_withheld(tmp_path, out):
    script = tmp_path / "slab.geo"
    script.write_text('SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 0.002};')
    settings = "--allow-scripts --mesh-size 0.17 --rcs 100MHz --every 0"
    said = solve(script, out, f"{settings} --formulation qhp-cfie", status=1).stderr
    assert "Use --formulation qhp-hybrid" in said.splitlines()[-1]
    assert summary(out)["complete"] is False and "rcs.csv" not in contents(out)
    solve(script, out, f"{settings} --formulation qhp-hybrid")
    assert summary(out)["power_balance"][0]["error"] < 0.01


def test_a_wave_that_excites_nothing_is_said_to(square, out):
    solve(square, out, "--direction 1,0,0 --polarization 0,0,1 --rcs 50MHz")
    assert any("excites nothing" in warning for warning in summary(out)["warnings"])
