"""Checkpoints: a resumed run is the unbroken one, and a checkpoint that cannot be trusted is refused and kept."""
import json
import random
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from program import KEPT, PROGRAM, PULSE, contents, run, solve, summary, table, wait_until

FIRST_FORMAT = Path(__file__).parent / "checkpoint_format_1"
# A sine keeps the current up, so that every step depends on all that was restored.
SINE = f"{KEPT} --dt 0.5ns --waveform sine --frequency 20MHz --probe 1,1,1 --every 100"


def saved_steps(out):
    header = out / "checkpoint/checkpoint.json"
    return json.loads(header.read_text())["steps"] if header.exists() else 0


def results(out):
    return {name: data for name, data in contents(out).items() if name not in ("summary.json", ".motwave-files")}


def stop_after(steps, how, body, out, settings):
    words = f"{settings} --steps 1000000 --checkpoint 0 --resume --quiet".split()
    with subprocess.Popen([PROGRAM, "solve", body, "-o", out, *words], stderr=subprocess.PIPE, text=True) as process:
        try:
            wait_until(lambda: process.poll() is not None or saved_steps(out) >= steps)
        finally:
            process.send_signal(how)
        return process.communicate()[1]


@pytest.mark.parametrize("operators", ["banded", "grid"])
def test_a_run_that_was_killed_twice_ends_as_an_unbroken_one(body, out, tmp_path, operators):
    settings = f"{SINE} --operators {operators}"
    moments = random.Random(operators)
    for _ in range(2):
        stop_after(saved_steps(out) + moments.randrange(60, 120), signal.SIGKILL, body, out, settings)
    steps = saved_steps(out)
    settings += f" --steps {steps + 100}"
    assert f"Resuming after step {steps}." in solve(body, out, f"{settings} --resume").stderr
    solve(body, tmp_path / "unbroken", settings)
    assert results(out) == results(tmp_path / "unbroken")
    assert summary(out)["complete"]


def test_a_checkpoint_that_cannot_be_trusted_is_refused_and_kept(body, out):
    assert "add --resume" in stop_after(50, signal.SIGINT, body, out, SINE)
    header, journal = out / "checkpoint/checkpoint.json", out / "checkpoint/steps-0.bin"

    def refusal(settings=""):
        before = contents(out)
        said = solve(body, out, f"{SINE} {settings} --resume", status=2).stderr
        assert contents(out) == before
        return said

    assert "its --dt is 5e-10, and this run's is 4e-10" in refusal("--dt 0.4ns")
    assert "its mesh is 8 triangles" in refusal("--units in")
    text, steps = header.read_bytes(), journal.read_bytes()
    for path, damaged, cause in [
            (journal, steps[:2000] + bytes([steps[2000] ^ 1]) + steps[2001:], "steps-0.bin is damaged: its steps"),
            (journal, steps[:2000], "steps-0.bin is damaged: it ends"),
            (header, text[:100], "checkpoint.json is damaged"),
            (header, json.dumps(json.loads(text) | {"format_version": 99}).encode(), "format version 99")]:
        path.write_bytes(damaged)
        assert cause in refusal()
        header.write_bytes(text)
        journal.write_bytes(steps)

    assert "add --resume" in solve(body, out, f"{PULSE} --steps 5").stderr
    assert (header.read_bytes(), journal.read_bytes()) == (text, steps)


def test_a_step_that_does_not_converge_keeps_those_before_it(body, out):
    settings = f"{SINE} --operators grid --tolerance 1e-12"
    stop_after(20, signal.SIGKILL, body, out, settings)
    steps = saved_steps(out)
    said = solve(body, out, f"{settings} --steps 1000000 --max-iterations 1 --resume", status=1).stderr
    assert f"did not converge at step {steps + 1}: after 1 iterations the residual is" in said
    iterations = table(out / "history.csv")["iterations"]
    assert not summary(out)["complete"] and len(iterations) == steps == saved_steps(out) and iterations[-1] > 1


def test_a_resumed_run_keeps_its_picks_whatever_else_has_changed(body, out, tmp_path):
    settings = "--waveform sine --frequency 20MHz --every 0 --probe 1,1,1"
    stop_after(20, signal.SIGINT, body, out, f"{settings} --operators grid --time-order 1")
    first = summary(out)
    said = solve(body, out, f"{settings} --steps {saved_steps(out) + 5} --resume").stderr
    assert "Resuming after step" in said and summary(out)["mesh"] == first["mesh"]
    picks = ["formulation", "time-order", "dt", "operators", "precision", "longest-edge"]
    assert [summary(out)["settings"][name] for name in picks] == [first["settings"][name] for name in picks]


def test_a_hangup_saves_the_steps_and_fewer_steps_keep_the_longer_checkpoint(body, out):
    assert "add --resume" in stop_after(40, signal.SIGHUP, body, out, SINE)
    steps, kept = saved_steps(out), contents(out / "checkpoint")
    assert f"holds {steps} steps" in solve(body, out, f"{SINE} --steps 10 --resume").stderr
    assert summary(out)["steps_done"] == 10 and contents(out / "checkpoint") == kept
    solve(body, out, f"{SINE} --steps {steps} --resume")
    assert not (out / "checkpoint").exists()


def test_the_first_format_still_resumes(out, tmp_path):
    shutil.copytree(FIRST_FORMAT / "checkpoint", out / "checkpoint")
    body, settings = FIRST_FORMAT / "body.obj", f"{SINE.removeprefix(KEPT)} --steps 60"
    assert "Resuming after step 40." in solve(body, out, f"{settings} --resume").stderr
    solve(body, tmp_path / "unbroken", f"{settings} --formulation qhp-cfie")
    resumed, unbroken = (table(folder / "probes.csv")["jx"] for folder in (out, tmp_path / "unbroken"))
    assert np.linalg.norm(resumed - unbroken) < 1e-4 * np.linalg.norm(unbroken)


def test_a_sweep_that_was_killed_ends_as_an_unbroken_one(body, out, tmp_path):
    words = f"{KEPT} --rcs 3MHz --theta 0:180:1 --phi 0:360:2".split()
    with subprocess.Popen([PROGRAM, "monostatic", body, "-o", out, *words, "--checkpoint", "0", "-q"]) as process:
        try:
            wait_until(lambda: process.poll() is not None or saved_steps(out) > 0)
        finally:
            process.kill()
    angles, kept = saved_steps(out), contents(out / "checkpoint")
    assert 0 < angles < 181 * 181

    assert "its --phi is" in run("monostatic", body, "-o", out, *words[:-1], "0", "--resume", status=2).stderr
    assert "swept" in solve(body, out, f"{KEPT} --resume", status=2).stderr
    assert contents(out / "checkpoint") == kept

    assert f"Resuming after angle {angles}." in run("monostatic", body, "-o", out, *words, "--resume").stderr
    run("monostatic", body, "-o", tmp_path / "unbroken", *words)
    assert results(out) == results(tmp_path / "unbroken")
