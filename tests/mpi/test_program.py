"""motwave-mpi as a batch system meets it: one set of files, one message, and a checkpoint after SIGTERM."""
import json
import os
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from program import KEPT, PROGRAM, contents, run, solve, summary, table, wait_until, write_octahedron

SINE = f"{KEPT} --dt 0.5ns --waveform sine --frequency 20MHz --probe 1,1,1 --every 50 --threads 1 --operators grid"


def on_ranks(count, body, out, settings, command="solve"):
    return ["-n", str(count), PROGRAM.with_name("motwave-mpi"), command, body, "-o", out, *settings.split()]


def mpirun(*words, status=0):
    done = subprocess.run(["mpirun", *words], capture_output=True, text=True, timeout=120)
    assert done.returncode == status, done.stderr
    return done.stderr


def test_a_failure_on_one_rank_ends_all_with_its_message(tmp_path):
    body, out, settings = write_octahedron(tmp_path / "body.stl"), tmp_path / "out", f"{SINE} --steps 1000000"
    # The mpirun of Open MPI 5.0 crashes on two commands with a colon between them.
    starve = '[ "$OMPI_COMM_WORLD_RANK" != 2 ] || set -- "$@" --max-memory 1MB; exec "$@"'
    words = on_ranks(3, body, out, settings)
    said = mpirun(*words[:2], "sh", "-c", starve, "sh", *words[2:], status=2)
    messages = [line for line in said.splitlines() if line.startswith("motwave:")]
    assert len(messages) == 1 and "On rank 2: " in messages[0] and "of memory" in messages[0]
    assert not out.exists()


def test_sigterm_leaves_a_checkpoint_that_resumes_on_any_number_of_ranks(tmp_path):
    body, out = write_octahedron(tmp_path / "body.stl"), tmp_path / "out"
    settings, journal = f"{SINE} --tolerance 1e-11", out / "checkpoint/steps-0.bin"
    with subprocess.Popen(["mpirun", *on_ranks(2, body, out, f"{settings} --steps 1000000")], stderr=subprocess.PIPE,
                          text=True) as launcher:
        try:
            wait_until(lambda: launcher.poll() is not None or (journal.exists() and journal.stat().st_size > 8000))
            for tasks in Path(f"/proc/{launcher.pid}/task").glob("*/children"):
                for rank in tasks.read_text().split():
                    os.kill(int(rank), signal.SIGTERM)
            said = launcher.communicate(timeout=60)[1]
        finally:
            launcher.terminate()
    assert said.count("add --resume") == 1 and not summary(out)["complete"]

    steps = json.loads((out / "checkpoint/checkpoint.json").read_text())["steps"]
    settings += f" --steps {steps + 60}"
    said = mpirun(*on_ranks(3, body, out, f"{settings} --resume"))
    assert said.count(f"Resuming after step {steps}.") == said.count("Done in") == 1
    solve(body, tmp_path / "unbroken", settings)
    assert sorted(contents(out)) == sorted(contents(tmp_path / "unbroken"))
    resumed, unbroken = (table(folder / "probes.csv")["jx"] for folder in (out, tmp_path / "unbroken"))
    assert np.linalg.norm(resumed - unbroken) < 1e-8 * np.linalg.norm(unbroken)


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="one processor cannot be shared out")
def test_a_rank_that_is_bound_to_one_processor_is_warned_of(tmp_path):
    words = on_ranks(1, write_octahedron(tmp_path / "body.stl"), tmp_path / "out", f"{KEPT} --dry-run")
    assert "bound to 1 processor, and could use" in mpirun("--bind-to", "hwthread", *words)
    assert "bound to" not in mpirun("--bind-to", "none", *words)


def test_ranks_share_the_angles_of_a_sweep(tmp_path):
    body, settings = write_octahedron(tmp_path / "body.stl"), f"{KEPT} --rcs 20MHz --theta 60 --phi 0:90:10 --threads 1"
    said = mpirun(*on_ranks(3, body, tmp_path / "shared", settings, "monostatic"))
    assert said.count("Done in") == 1
    run("monostatic", body, "-o", tmp_path / "alone", *settings.split())
    assert sorted(contents(tmp_path / "shared")) == sorted(contents(tmp_path / "alone"))
    shared, alone = (table(tmp_path / name / "monostatic.csv") for name in ("shared", "alone"))
    for column in ("phi_deg", "vv_m2", "hh_m2"):
        assert np.allclose(shared[column], alone[column], rtol=5e-3, atol=0)
