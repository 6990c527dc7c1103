"""Help, the spelling of options, info, and what is said along the way."""
import json
import os
import pty
import re
import select
import shlex
import signal

import pytest

from program import KEPT, PULSE, ROOT, SAMPLES, SHORT, run, solve, summary

COMMANDS = ["info", "solve", "evaluate", "monostatic", "spectrum", "condition"]


def test_version_and_overview():
    assert re.fullmatch(r"motwave \d+\.\d+\.\d+\n", run("--version").stdout)
    assert run("--help").stdout == run(status=2).stderr
    assert run("help", "solve").stdout == run("solve", "-h").stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_in_the_help_work(command, tmp_path):
    (tmp_path / "sample_data").symlink_to(SAMPLES)
    examples = re.findall(r"^  motwave (.*)$", run(command, "--help").stdout.replace("\\\n", ""), re.MULTILINE)
    assert len(examples) > 1
    for example in examples:
        if command in ("info", "evaluate"):
            run(*shlex.split(example), cwd=tmp_path)
        else:  # The memory limit is the last thing checked, so it stops a sound job just short of the long work.
            refusal = run(*shlex.split(example), "--max-memory", "1", cwd=tmp_path, status=2).stderr
            assert "memory" in refusal and "warning" not in refusal


def test_the_manual_has_every_option():
    manual = (ROOT / "docs/command-line.md").read_text()
    options = re.findall(r"^  (?:-., )?(--[a-z-]+)", "".join(run(name, "--help").stdout for name in COMMANDS), re.M)
    assert len(options) > 20
    assert [option for option in options if f"`{option}" not in manual] == []


@pytest.mark.parametrize("command, settings, foreign", [
    ("solve", SHORT, "--modes=2"), ("spectrum", "--dt 2ns", "--steps=2"), ("condition", "--dt 2ns", "--eigenvalues=2"),
    ("monostatic", f"{KEPT} --rcs 1MHz", "--every=2")])
def test_a_command_lists_and_takes_only_its_own_settings(command, settings, foreign, body, out):
    assert "does not apply" in run(command, body, "-o", out, foreign, status=2).stderr
    run(command, body, "-o", out, *settings.split())
    listed = re.findall(r"^  --([a-z-]+)", run(command, "--help").stdout, re.M)
    assert sorted(summary(out)["settings"]) == sorted(set(listed) - {"checkpoint", "resume", "check", "dry-run"})
    assert None not in summary(out)["settings"].values()


def test_info():
    facts = json.loads(run("info", SAMPLES / "torus_coarse.msh", "--json").stdout)
    assert (facts["bodies"], facts["genus"], facts["boundary_edges"], facts["junction_edges"]) == (1, 1, 0, 0)
    assert facts["vertices"] - facts["edges"] + facts["triangles"] == 0
    assert re.search(rf"edges +{facts['edges']}\n", run("info", SAMPLES / "torus_coarse.msh").stdout)


def test_info_applies_the_unit_and_lists_repairs(body):
    body.write_text(body.read_text().replace("vertex 1 0 0\nvertex 0 1 0\n", "vertex 0 1 0\nvertex 1 0 0\n", 1))
    facts = json.loads(run("info", "--units=mm", "--json", body).stdout)
    assert facts["area_m2"] == pytest.approx(4 * 3**0.5 * 1e-6) and facts["diameter_m"] == pytest.approx(2e-3)
    assert facts["repairs"] and all(repair in run("info", body).stdout for repair in facts["repairs"])


def test_every_spelling_of_a_value(body, out):
    run("solve", "--dt", "2 ns", "--width=60000mm", "--delay", "-10", "ns", "--probe", "-0.5,0,1", "--probe=0,-1,0",
        "--direction", "0,0,-2", "--steps", "1e1", f"-o{out}", "--", body)
    used = summary(out)["settings"]
    assert (used["dt"], used["width"], used["delay"], used["steps"]) == (2e-9, 60, -1e-8, 10)
    assert used["probe"] == [[-0.5, 0, 1], [0, -1, 0]] and used["direction"] == [0, 0, -1]


def test_what_was_picked_is_printed_and_quiet_is_quiet(body, out):
    said = solve(body, out, "--width 60m --steps 5")
    reasons = re.findall(r"^Picked --([a-z-]+) .*, (?:since|to) .*$", said.stderr, re.M)
    assert reasons == ["longest-edge", "formulation", "time-order", "dt", "precision"]
    assert all(reason in said.stderr for reason in summary(out)["picks"]) and len(summary(out)["picks"]) == 5
    assert re.search(r"Picked time-basis damped, operators banded, delay \S+ .s\.\n", said.stderr)
    assert said.stdout == "" and "\r" not in said.stderr and "\033" not in said.stderr
    assert solve(body, out, f"{PULSE} --steps 200 --quiet").stderr == ""


def test_a_terminal_gets_a_bar_with_the_time_left(start_marching):
    screen, terminal = pty.openpty()
    process = start_marching("--every 0", stderr=terminal, env={**os.environ, "TERM": "xterm"})
    shown = ""
    while not re.search(r"\r\[[# ]+\] +\d+% marching, [^\r]+ left", shown):
        assert select.select([screen], [], [], 30)[0] and len(shown) < 20000, shown
        shown += os.read(screen, 4096).decode()
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 130
    os.close(terminal)
    os.close(screen)
