"""A stored solution gives what a fresh solve gives."""
import shutil
from pathlib import Path

import numpy as np
import pytest

from program import PULSE, SHORT, contents, run, solve, summary, table, write_octahedron

OUTPUTS = "--probe 0,0,1 --field-point 0,0,3 --far-field-time --phasor 2MHz --every 40 --arrays all --split hodge"


@pytest.fixture(name="body")
def octahedron(tmp_path):
    return write_octahedron(tmp_path / "body.stl")


@pytest.mark.parametrize("problem, more", [("--from-theta 50", "--rcs 1MHz,3MHz"), ("--formulation cfie", ""),
                                           ("--source magnetic-dipole --dipole-position 2,0,0", "")])
def test_every_output_is_that_of_a_fresh_solve(body, tmp_path, problem, more):
    solve(body, tmp_path / "stored", f"{PULSE} --steps 260 {problem} --probe 1,0,0")
    solve(body, tmp_path / "fresh", f"{PULSE} --steps 260 {problem} {OUTPUTS} {more}")
    body.unlink()
    run("evaluate", tmp_path / "stored", "-o", tmp_path / "again", *f"{OUTPUTS} {more}".split())
    fresh, again = ({name: data for name, data in contents(tmp_path / folder).items()
                     if name.endswith((".csv", ".pvd", ".vtu"))} for folder in ("fresh", "again"))
    assert len(fresh) > 12 and again == fresh


def test_a_solution_beyond_the_limit_is_left_out_with_a_word(body, tmp_path):
    for steps in ("--steps 200", ""):
        said = solve(body, tmp_path / "a", f"{PULSE} {steps} --max-solution 9kB").stderr
        assert "solution.motwave was left out" in said
        assert not (tmp_path / "a/solution.motwave").exists() and summary(tmp_path / "a")["complete"]
    assert "holds no solution.motwave" in run("evaluate", tmp_path / "a", "-o", tmp_path / "b", status=2).stderr
    assert "left out" not in solve(body, tmp_path / "a", f"{SHORT} --max-solution 0").stderr


def test_the_stored_run_is_never_replaced(body, tmp_path):
    solve(body, tmp_path / "a", SHORT)
    before = contents(tmp_path / "a")
    (tmp_path / "link").symlink_to("a")
    assert "another folder" in run("evaluate", tmp_path / "a", "-o", tmp_path / "link", status=2).stderr
    assert contents(tmp_path / "a") == before


def test_doubts_are_repeated_and_new_ones_are_raised(body, tmp_path):
    solve(body, tmp_path / "a", f"{SHORT} --rcs 1MHz")
    said = run("evaluate", tmp_path / "a/solution.motwave", "-o", tmp_path / "b", "--phasor", "900MHz").stderr
    assert "When it was solved: The RCS" in said and "The phasor at 900 MHz is unreliable" in said
    said = run("evaluate", tmp_path / "a", "-o", tmp_path / "b", "--dt", "1ns", status=2).stderr
    assert "does not apply to evaluate" in said


def test_a_file_of_format_1_opens(tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "solution_format_1", tmp_path / "a")
    run("evaluate", folder, "-o", tmp_path / "b", "--probe", "0.3,0.3,0.3")
    want, got = table(folder / "probes.csv"), table(tmp_path / "b/probes.csv")
    assert np.abs(want["jx"]).max() > 0
    for column in want:
        np.testing.assert_allclose(got[column], want[column], rtol=1e-9, atol=1e-18)
