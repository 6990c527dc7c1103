"""Follows docs/tutorial.md in an empty folder, and compares what it gets with what the page shows."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageSequence

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
SESSIONS = re.findall(r"```console\n\$ (.*?)\n(.*?)```", PAGE, re.S)
NUMBER = r"\d+(?:\.\d+)?"


def follow(command, folder):
    programs = Path(os.environ.get("MOTWAVE_BUILD", ROOT / "build")).resolve() / "bin"
    done = subprocess.run(command, shell=True, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env=os.environ | {"PATH": f"{programs}:{os.environ['PATH']}"}, timeout=600)
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("buoy")
    shutil.copy(ROOT / "sample_data/buoy.step", folder)
    for script, name in re.findall(r"```python\n(# (\S+)\n.*?)```", PAGE, re.S):
        (folder / name).write_text(script, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def outputs(folder):
    return [(command, shown, follow(command, folder)) for command, shown in SESSIONS if "pvbatch" not in command]


def test_each_command_prints_what_the_page_shows(outputs, folder):
    assert len(outputs) == 4
    for command, shown, got in outputs:
        # The counts and the picked values depend on the release of Gmsh, and the results hardly do.
        assert set(re.sub(NUMBER, "N", shown).splitlines()) <= set(re.sub(NUMBER, "N", got).splitlines()), got
        if not command.startswith("motwave"):
            numbers = [[float(number) for number in re.findall(NUMBER, text)] for text in (got, shown)]
            assert numbers[0] == pytest.approx(numbers[1], rel=0.05)
    assert (folder / "buoy-echo.png").stat().st_size > 5000


@pytest.mark.skipif(not shutil.which("pvbatch"), reason="needs ParaView")
def test_the_film_moves(outputs, folder):
    (command,) = (command for command, _ in SESSIONS if "pvbatch" in command)
    follow(f"{ROOT}/tests/support/headless.sh {command}", folder)
    frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(Image.open(folder / "buoy.gif"))]
    assert len(frames) > 20 and ImageChops.difference(frames[0], frames[5]).getbbox()
