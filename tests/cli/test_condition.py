"""motwave condition: its sweeps, its table and its file."""
import csv
import itertools
import shutil

import pytest

from program import SAMPLES, contents, interrupt, run, solve, summary

FORMULATIONS = ["qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie", "qhp-hybrid"]


def condition(meshes, out, settings="", **options):
    return run("condition", "-o", out, *settings.split(), "--", *meshes, **options)


def rows(out):
    with open(out / "condition.csv", newline="") as file:
        return list(csv.DictReader(file, strict=True))


@pytest.fixture
def sheet(body):
    """The body without its last triangle."""
    path = body.with_name("sheet.stl")
    path.write_text(body.read_text().rpartition("facet normal")[0] + "endsolid body\n")
    return path


def test_a_sweep_has_every_combination_and_shows_the_breakdown(body, out):
    other = shutil.copy(body, body.with_name("other.stl"))
    printed = condition([body, other], out, "--formulation EFIE,qhp-cfie --dt 1us,1e-5").stdout.splitlines()
    assert list(rows(out)[0]) == ["mesh", "formulation", "dt_s", "mesh_size_m", "condition"]
    found = {(row["mesh"], float(row["dt_s"]), row["formulation"]): float(row["condition"]) for row in rows(out)}
    assert list(found) == list(itertools.product(["body.stl", "other.stl"], [1e-6, 1e-5], ["efie", "qhp-cfie"]))
    assert found["body.stl", 1e-5, "efie"] / found["body.stl", 1e-6, "efie"] == pytest.approx(100, rel=0.02)
    assert 1 <= found["body.stl", 1e-5, "qhp-cfie"] < 10
    assert printed[0].split()[-2:] == ["efie", "qhp-cfie"]
    assert [float(cell) for line in printed[1:] for cell in line.split()[-2:]] == pytest.approx(
        list(found.values()), rel=0.006)
    said = summary(out)
    assert said["complete"] is True and [mesh["name"] for mesh in said["meshes"]] == ["body.stl", "other.stl"]
    assert (said["settings"]["formulation"], said["settings"]["dt"]) == (["efie", "qhp-cfie"], [1e-6, 1e-5])
    assert float(rows(out)[0]["mesh_size_m"]) == said["mesh"]["mesh_size_m"]


def test_the_defaults_are_what_applies_at_the_time_step_of_solve(body, sheet, out):
    solve(body, out, "--steps 1 --refine 0")
    dt = summary(out)["settings"]["dt"]
    printed = condition([body, sheet], out).stdout.splitlines()
    assert [row["formulation"] for row in rows(out)] == [*FORMULATIONS, "qhp-efie", "efie", "qhp-hybrid"]
    assert float(rows(out)[0]["dt_s"]) == dt
    assert [line.split().count("-") for line in printed] == [0, 0, 4]


@pytest.mark.parametrize("settings, cause", [
    ("--formulation efie,mfie", "closed"), ("--formulation efie,mfei", "Did you mean mfie"), ("--dt 1ns,,2ns", "--dt"),
    ("--dt 1ns,-2ns", "greater than zero"), ("--dt 1ns,1e6", "does not suit"), ("--dt 1ns --dt 2ns", "twice"),
    ("--max-memory 1", "memory"), ("missing.msh", "missing.msh")])
def test_the_whole_sweep_is_checked_first(settings, cause, body, sheet, out):
    done = run("condition", body, sheet, "-o", out, *settings.split(), status=2)
    assert cause in done.stderr and done.stdout == "" and not out.exists()


def test_names_are_told_apart_and_start_no_formula(body, out, tmp_path):
    (tmp_path / "fine").mkdir()
    plain = ['a,"b".stl', "two\nlines.stl", "one.stl", "fine/one.stl"]
    formulas = ["=1+1.stl", "+1.stl", "-1.stl", "@a.stl", "\t=1,2.stl"]
    for name in plain + formulas:
        shutil.copy(body, tmp_path / name)
    condition(plain + formulas, out, "--formulation efie", cwd=tmp_path)
    assert [row["mesh"] for row in rows(out)] == plain + [f"./{name}" for name in formulas]


def test_somebody_elses_file_is_refused_at_once(body, out):
    out.mkdir()
    (out / "condition.csv").write_text("mine")
    done = condition([body], out, status=2)
    assert "in the way" in done.stderr and done.stdout == "" and contents(out) == {"condition.csv": b"mine"}


def test_an_interrupt_keeps_the_rows_so_far(body, out):
    words = ["condition", body, SAMPLES / "torus.msh", "-o", out, "--threads", "1"]
    assert "incomplete" in interrupt(words, "stdout", "body.stl")
    assert summary(out)["complete"] is False and [row["formulation"] for row in rows(out)] == FORMULATIONS


def test_a_mesh_that_solve_would_put_on_a_grid_is_still_weighed_as_bands(body, out):
    words = [body, "-o", out, "--refine", "6", "--dt", "1ns", "--max-memory", "100MB"]
    assert "of memory" in run("condition", *words, status=2).stderr
    assert "need the exact matrices" in run("condition", body, "-o", out, "--operators", "grid", status=2).stderr
