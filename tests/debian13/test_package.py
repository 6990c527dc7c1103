"""The installed Debian package, with no variable set. package.sh installs it."""
import csv
import json
import math
import subprocess
from pathlib import Path

import pytest

SPHERE = "/usr/share/motwave/sample_data/sphere_coarse.msh"

# At ka = 1 the Mie series gives a sphere 3.638 times the area of its shadow.
MEGAHERTZ = "47.7135"
MIE_BACKSCATTER = pytest.approx(3.638 * math.pi, rel=0.1)


def test_the_program_agrees_with_the_mie_series(tmp_path):
    subprocess.run(["motwave", "solve", SPHERE, "-o", tmp_path, "--rcs", f"{MEGAHERTZ}MHz"], check=True)
    with open(tmp_path / "rcs.csv") as table:
        back = next(row for row in csv.DictReader(table) if float(row["theta_deg"]) == 180)
    assert float(back["rcs_m2"]) == MIE_BACKSCATTER


def test_paraview_loads_the_plugin_unasked_and_agrees_too():
    script = Path(__file__).parents[1] / "install/plugin_script.py"
    answer = json.loads(subprocess.check_output(["pvpython", script, SPHERE, MEGAHERTZ, "0.5"]))
    assert answer["package"].startswith("/usr/")
    theta, curve, *_ = answer["rcs"].values()
    assert curve[theta.index(180)] == MIE_BACKSCATTER
