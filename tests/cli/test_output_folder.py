"""Nothing is lost, and nothing stale is left."""
import ctypes
import fcntl
import resource
import signal
import xml.etree.ElementTree as xml

import pytest

from program import PULSE, SAMPLES, SHORT, contents, interrupt, run, solve, summary, table


def test_a_run_replaces_all_of_the_last_and_nothing_else(body, out):
    solve(body, out, f"{SHORT} --probe 0,0,1 --rcs 1MHz")
    mine = {name: b"mine" for name in ("notes.txt", "currents/notes.txt", "currents/step_best.vtu", "rcs.csv")}
    for name, content in mine.items():
        (out / name).write_bytes(content)
    solve(body, out, f"{SHORT} --every 10")
    left = contents(out)
    assert mine.items() <= left.items()
    assert sorted(left.keys() - mine.keys()) == [
        ".motwave-files", "currents", "currents.pvd", "currents/step_000010.vtu", "currents/step_000020.vtu",
        "history.csv", "solution.motwave", "summary.json"]


def test_a_run_without_frames_removes_the_last_series(body, out):
    solve(body, out, SHORT)
    solve(body, out, f"{SHORT} --every 0")
    assert sorted(contents(out)) == [".motwave-files", "history.csv", "solution.motwave", "summary.json"]


@pytest.mark.parametrize("name", ["summary.json", "history.csv", "currents.pvd", "currents",
                                  "currents/step_000003.vtu"])
def test_somebody_elses_file_with_our_name_is_refused_at_once(name, body, out):
    (out / name).parent.mkdir(parents=True)
    (out / name).write_text("mine")
    before = contents(out)
    said = solve(body, out, SHORT, status=2).stderr
    assert f'{out / name}" is in the way' in said and "Marching" not in said
    assert contents(out) == before


def test_an_edited_or_linked_result_is_no_longer_ours(body, out, tmp_path):
    solve(body, out, SHORT)
    history = out / "history.csv"
    original = history.read_bytes()
    history.write_bytes(original.replace(b"step", b"Step"))
    assert "changed" in solve(body, out, SHORT, status=2).stderr
    history.write_bytes(original)
    history.symlink_to(history.rename(tmp_path / "kept.csv"))
    assert "in the way" in solve(body, out, SHORT, status=2).stderr


def test_an_unusable_folder_is_refused_at_once(body, tmp_path):
    for folder in (body, body / "inside", "", tmp_path / "new" / ("x" * 300)):
        said = solve(body, folder, SHORT, status=2).stderr
        assert "folder" in said and "Marching" not in said
    assert list(contents(tmp_path)) == [body.name]


def test_a_failed_run_leaves_earlier_results(body, out, tmp_path):
    solve(body, out, SHORT)
    before = contents(out)
    solve(tmp_path / "missing.msh", out, status=2)
    solve(body, out, "--max-memory 1KiB", status=2)
    said = solve(body, out, f"{PULSE} --steps 1000 --max-solution 0", status=1,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))).stderr
    assert 'history.csv" could not be written' in said
    assert contents(out) == before


@pytest.mark.parametrize("command, room, victim", [
    (f"solve {SHORT}", 4000, "step_000001.vtu"), (f"solve {SHORT} --every 0", 4000, "solution.motwave"),
    (f"solve {PULSE} --steps 2 --every 0 --max-solution 0", 1000, "summary.json"),
    ("info --refine 2", 4000, "mesh.vtu")])
def test_a_full_disk_is_named_and_leaves_earlier_results(command, room, victim, body, out):
    solve(body, out, SHORT)
    before = contents(out)
    said = run(*command.split(), body, "-o", out, status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))).stderr
    assert f'{victim}" could not be written' in said and "Earlier results are as they were" in said
    assert contents(out) == before


def obey_permissions():
    """Gives up root's right to write anywhere. Other users never had it, and the call then fails harmlessly."""
    drop_capability, override_permissions = 24, 1  # PR_CAPBSET_DROP and CAP_DAC_OVERRIDE
    ctypes.CDLL(None).prctl(drop_capability, override_permissions, 0, 0, 0)


@pytest.mark.parametrize("locked, target, cause", [
    (".", ".", "Permission denied"), (".", "new", "Permission denied"), ("currents", ".", "not a writable folder")])
def test_a_folder_without_write_permission_is_refused_at_once(locked, target, cause, body, out):
    solve(body, out, SHORT)
    before = contents(out)
    (out / locked).chmod(0o555)
    said = solve(body, out / target, SHORT, status=2, preexec_fn=obey_permissions).stderr
    (out / locked).chmod(0o755)
    assert cause in said and "another folder" in said and "Marching" not in said
    assert contents(out) == before


@pytest.mark.parametrize("request_to_stop, status", [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupt_keeps_the_steps_so_far(request_to_stop, status, start_marching, out):
    process = start_marching("--every 100 --probe 0,0,1 --rcs 3MHz")
    process.send_signal(request_to_stop)
    assert "Interrupted after step" in process.communicate(timeout=60)[1] and process.returncode == status
    said = summary(out)
    steps = list(range(1, said["steps_done"] + 1))
    assert said["complete"] is False and not (out / "rcs.csv").exists()
    assert list(table(out / "history.csv")["step"]) == list(table(out / "probes.csv")["step"]) == steps
    frames = [out / entry.get("file") for entry in xml.parse(out / "currents.pvd").iter("DataSet")]
    assert len(frames) == len(steps) // 100 > 0
    assert all(frame.read_bytes().endswith(b"</VTKFile>\n") for frame in frames)


def test_an_interrupt_during_assembly_leaves_earlier_results(body, out):
    solve(body, out, SHORT)
    before = contents(out)
    words = ["solve", SAMPLES / "torus.msh", "-o", out, "--threads", "1"]
    assert "Nothing was written" in interrupt(words, "stderr", "Marching")
    assert contents(out) == before


def test_a_busy_folder_is_refused_and_a_killed_run_harms_nothing(start_marching, body, out):
    solve(body, out, SHORT)
    before = contents(out)
    process = start_marching()
    assert "Another run" in solve(body, out, SHORT, status=2).stderr
    process.kill()
    process.wait()
    assert before.items() <= contents(out).items()
    solve(body, out, SHORT)
    assert contents(out).keys() == before.keys()


def test_the_lock_is_on_a_regular_file(body, out):
    out.mkdir()
    with open(out / ".motwave-lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "Another run" in solve(body, out, SHORT, status=2).stderr
        assert list(contents(out)) == [".motwave-lock"]
    solve(body, out, SHORT)
    assert ".motwave-lock" not in contents(out)


def test_a_run_under_nohup_outlives_a_hangup(start_marching):
    process = start_marching(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    process.send_signal(signal.SIGHUP)
    process.send_signal(signal.SIGTERM)
    assert process.wait() == 128 + signal.SIGTERM


@pytest.mark.parametrize("name", ["probes.csv", "currents"], ids=["seen before the swap", "met during the swap"])
def test_a_file_that_appears_during_the_run_is_left_alone(name, start_marching, body, out):
    solve(body, out, f"{SHORT} --every 0")
    before = contents(out)
    process = start_marching("--every 100 --probe 0,0,1 --checkpoint never")
    (out / name).write_text("mine")
    process.send_signal(signal.SIGINT)
    assert name in process.communicate(timeout=60)[1] and process.returncode == 1
    assert {**before, name: b"mine"} == {path: data for path, data in contents(out).items() if "unfinished" not in path}
