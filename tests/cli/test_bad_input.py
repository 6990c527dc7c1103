"""A mistake gets its cause, its fix and status 2 before any long work. A doubtful job gets a warning."""
import pytest

from program import KEPT, PULSE, SAMPLES, SHORT, run, solve, summary

SPHERE = (SAMPLES / "sphere_coarse.msh").read_bytes()


def expect_refusal(mesh, out, settings, *words):
    said = solve(mesh, out, settings, status=2).stderr
    assert said.startswith("motwave: ") and all(word in said for word in words), said
    assert "Marching" not in said and not out.exists()


@pytest.mark.parametrize("content, cause", [
    (None, "does not exist"), (b"", "is empty"), (SPHERE[:8], "mesh.msh"), (SPHERE[:len(SPHERE) // 2], "cut off"),
    (SPHERE[:-30], "cut off")], ids=["missing", "empty", "header", "half", "end"])
def test_a_broken_mesh(content, cause, tmp_path, out):
    mesh = tmp_path / "mesh.msh"
    if content is not None:
        mesh.write_bytes(content)
    expect_refusal(mesh, out, "", "mesh.msh", cause)
    assert run("info", mesh, "--json", status=2).stdout == ""


@pytest.mark.parametrize("name", ["x.msh", "x.geo", "x.Stl", "x.obj", "good.msh.opt"])
def test_a_mesh_never_runs_as_a_script(name, tmp_path):
    witness = tmp_path / "it-ran"
    (tmp_path / name).write_text(f'Printf("ran") > "{witness}";\n')
    (tmp_path / "good.msh").write_bytes(SPHERE)
    run("info", tmp_path / name.removesuffix(".opt"), status=0 if name.endswith(".opt") else 2)
    assert not witness.exists()


@pytest.mark.parametrize("settings, words", [
    ("--dt fast", ["--dt", '"fast" is not a number', "--dt 0.333ns"]),
    ("--dt 0,333ns", ["--dt", "with a point"]),
    ("--dt 0.333 fast", ['"fast"', "quotes"]),
    ("--width 8ns", ["--width", 'unit "ns"', "mm, m or km"]),
    ("--steps -5", ["--steps", "greater than zero"]),
    ("--dt --steps 5", ["--dt needs a value"]),
    ("--steps", ["--steps needs a value"]),
    ("--output", ["--output needs a value"]),
    ("--quiet=yes", ["takes no value"]),
    ("--json", ["does not apply to solve"]),
    ("--polarisation 0,1,0", ["Did you mean --polarization?"]),
    ("-dt 1ns", ["Did you mean --dt?"]),
    ("-x", ["no option -x"]),
    ("--rcs 1MHz --rcs 2MHz", ["twice", "commas"]),
    ("--polarization 0,0,1", ["right angles"]),
    ("--direction 1,1,0", ["right angles"]),
    ("--max-memory 1KiB", ["memory", "1 KiB"]),
])
def test_a_bad_option(settings, words, body, out):
    expect_refusal(body, out, settings, *words)


def test_a_job_beyond_any_machine(out):
    expect_refusal(SAMPLES / "torus.msh", out, "--dt 0.3ps --steps 10", "memory")


def test_bad_usage(body):
    assert "-o DIR" in run("solve", body, status=2).stderr
    assert "mesh is missing" in run("info", status=2).stderr
    assert "not a command" in run(body, status=2).stderr
    assert "does not apply to info" in run("info", body, "--dt", "1ns", status=2).stderr


@pytest.mark.parametrize("settings, word", [
    ("--dt 2ns --width 60m --delay 10ns --steps 20", "--delay"),
    ("--dt 0.1ns --width 2m --delay 30ns --steps 20", "mesh"),
    ("--dt 100ns --width 60m --delay 500ns --steps 20", "--dt"),
    (f"{PULSE} --steps 400 --rcs 200MHz", "200 MHz"),
    (f"{PULSE} --steps 130 --rcs 3MHz", "not settled"),
    (f"{SHORT} --every 50", "no frame"),
])
def test_a_doubtful_job_is_warned_of(settings, word, body, out):
    said = solve(body, out, f"{KEPT} {settings} --quiet").stderr
    warnings = summary(out)["warnings"]
    assert any(word in warning for warning in warnings), warnings
    assert said == "".join(f"motwave: warning: {warning}\n" for warning in warnings)
