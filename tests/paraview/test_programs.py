"""The plugin in ParaView's own programs, on a virtual display."""
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

HERE = Path(__file__).resolve().parent
HEADLESS = HERE.parent / "support/headless.sh"


def run(*command):
    result = subprocess.run([HEADLESS, *map(str, command)], capture_output=True, text=True, cwd=HERE.parents[1])
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def test_the_demo_opens_in_the_gui_and_the_time_controls_are_right_after_apply(tmp_path):
    result = run("paraview", "--dr", "--script=plugin/demo.py", f"--test-directory={tmp_path}",
                 f"--test-script={HERE / 'apply.xml'}", "--exit")
    for complaint in ("Traceback", "ERR|", "WARN|"):
        assert complaint not in result.stdout + result.stderr
    assert "Charts: ['Polar cuts, z up', 'Theta (degrees)', 'Time (ns)']" in result.stdout


def test_the_demo_shows_a_current(tmp_path):
    picture = tmp_path / "demo.png"
    result = run("pvbatch", "--no-mpi", "plugin/demo.py", "--picture", picture)
    assert str(picture) in result.stdout
    assert "MotWave:" not in result.stdout + result.stderr

    pixels = np.asarray(Image.open(picture), dtype=int)
    height, width, _ = pixels.shape
    red, _, blue = np.moveaxis(pixels[height // 4:3 * height // 4, width // 3:2 * width // 3, :3], 2, 0)
    assert np.mean(red > blue + 80) > 0.2, "a strong current is orange"
    assert np.mean(red + blue < 80) > 0.005, "the arrows are black"
