"""A forecast covers the whole job, and a job that cannot fit is refused at once."""
import re
import resource
import shutil

import pytest

from program import KEPT, PROGRAM, PULSE, SHORT, run, solve, summary

# A sanitizer multiplies the memory, and maps terabytes.
unsanitized = pytest.mark.skipif(b"libasan" in PROGRAM.read_bytes(), reason="the program is sanitized")
UNITS = {"B": 1, "KiB": 2**10, "MiB": 2**20, "GiB": 2**30, "TiB": 2**40}


def forecast(said):
    line = re.search("Expect roughly.*", said)[0]
    return [float(number) * UNITS[unit] for number, unit in re.findall(r"(\S+) (\w+) of (?:memory|disk)", line)]


def points(option, count):
    return " ".join(f"{option}=2,{i},0" for i in range(count))


LARGE_OUTPUTS = {
    "transforms": ("solve", "--refine 2 --formulation efie --dt 2ns --width 60m --steps 60 --every 0 "
                            "--rcs 1kHz:10MHz:1kHz --theta 0 --phi 0"),
    "far signals": ("solve", f"{PULSE} --steps 2 --every 0 --far-field-time --theta 0:180:1 --phi 0:360:1"),
    "field points": ("solve", f"{PULSE} --steps 2 --every 0 {points('--field-point', 30000)}"),
    "past currents": ("solve", "--refine 2 --formulation qhp-efie --dt 20ns --width 600m --steps 4000 --every 0 "
                               "--field-point 0,0,23000"),
    "held frames": ("solve", "--refine 2 --arrays all"),
    "check": ("solve", f"{PULSE} --steps 30 --every 0 --check --phasor 1MHz:5MHz:0.1MHz {points('--probe', 5000)}"),
    "sweep": ("monostatic", f"{KEPT} --rcs 1MHz:5MHz:0.2MHz --theta 0:180:3 --phi 0:360:5 --checkpoint 0"),
    "spectrum": ("spectrum", "--refine 1 --dt 1ns --eigensolver dense --modes 100"),
    "condition": ("condition", "--refine 3 --dt 10ns --formulation efie"),
}


@unsanitized
@pytest.mark.parametrize("name", LARGE_OUTPUTS)
def test_the_forecast_bounds_what_is_measured(name, body, out):
    command, settings = LARGE_OUTPUTS[name]
    memory, disk = forecast(run(command, body, "-o", out, "--threads", "2", *settings.split()).stderr)
    peak = summary(out)["peak_memory_bytes"]
    written = sum(path.stat().st_size for path in out.rglob("*") if path.is_file())
    assert peak <= memory < 2.5 * peak
    assert written <= disk < 5 * written + 2**22


@pytest.mark.parametrize("command, settings, words", [
    ("solve", "--rcs 1kHz:10MHz:1kHz --theta 0:180:0.02 --phi 0:180:0.02", ["8.1e+11 rows", "--rcs"]),
    ("monostatic", "--rcs 1kHz:10MHz:1kHz --theta 0:180:0.02 --phi 0:180:0.02", ["memory", "fewer frequencies"]),
    ("solve", "--steps 1000 --far-field-time --theta 0:180:1 --phi 0:360:1", ["memory", "the far field in time"]),
    ("solve", f"--steps 10000 --check {points('--probe', 1000)}", ["memory", "--check compares"]),
    ("solve", "--steps 1000000 --every 1", ["memory", "the frames"])], ids=lambda value: str(value)[:20])
def test_a_job_with_too_much_output_is_refused_at_once(command, settings, words, body, out):
    limits = ["--max-memory", "500MB", "--threads", "2"]
    for extra in (["--dry-run"], ["-o", out]):
        said = run(command, body, *KEPT.split(), *settings.split(), *limits, *extra, status=2).stderr
        assert all(word in said for word in words) and not out.exists(), said


def test_a_job_that_would_fill_the_disk_is_refused(body, out):
    settings = "--refine 3 --dt 2ns --steps 1000000000 --every 1 --arrays all --max-memory 1000TB --dry-run".split()
    assert forecast(run("solve", body, *settings).stdout)[1] > shutil.disk_usage(body).free
    said = run("solve", body, *settings, "-o", out / "deeper", status=2).stderr
    assert "of disk" in said and "a larger --every" in said and not out.exists()


@unsanitized
@pytest.mark.parametrize("limit", [resource.RLIMIT_AS, resource.RLIMIT_DATA], ids=["ulimit -v", "ulimit -d"])
def test_a_tight_limit_ends_with_a_message(limit, body, out):
    def within(megabytes):
        return lambda: resource.setrlimit(limit, (megabytes << 20, megabytes << 20))

    assert "address space" in solve(body, out, f"{SHORT} --threads 4", status=2, preexec_fn=within(300)).stderr
    assert "memory" in solve(body, out, "--refine 5 --operators banded", status=2, preexec_fn=within(300)).stderr
    solve(body, out, SHORT, preexec_fn=within(600))
    assert summary(out)["complete"]
