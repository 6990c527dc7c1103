"""./run paper, end to end on its cheapest figure."""
import csv
import math
import os
import subprocess
import sys

import pytest
from PIL import Image


def paper(*arguments, build=os.environ["MOTWAVE_BUILD"]):
    return subprocess.run([sys.executable, "-B", "-m", "paper", "--build", build, *arguments],
                          capture_output=True, text=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    done = paper("far-field", "-o", folder)
    assert done.returncode == 0, done.stderr
    return folder


def rayleigh_rcs(theta, phi):
    """A small sphere of radius 1 m scatters as an electric and a magnetic dipole."""
    k = 2 * math.pi * 3 / 299792458
    cosine = math.cos(math.radians(theta))
    return 4 * math.pi * k ** 4 * (cosine - 0.5 if phi == 0 else 1 - 0.5 * cosine) ** 2


def numbers(folder, scheme):
    with open(folder / "far-field.csv") as file:
        return [{name: float(cell) for name, cell in row.items()}
                for row in csv.DictReader(file) if row.pop("scheme") == scheme]


def error(rows):
    exact = [row["mie_m2"] for row in rows]
    return math.dist([row["rcs_m2"] for row in rows], exact) / math.hypot(*exact)


def test_the_reference_is_the_rayleigh_pattern(folder):
    rows = numbers(folder, "qhp-cfie")
    assert len(rows) == 2 * 37
    for row in rows:
        assert row["mie_unit_sphere_m2"] == pytest.approx(rayleigh_rcs(row["theta_deg"], row["phi_deg"]), abs=1e-35)
        assert 0.93 < row["mie_m2"] / row["mie_unit_sphere_m2"] < 0.97 or row["mie_m2"] < 1e-35


def test_qhp_cfie_is_accurate_where_mfie_is_not(folder):
    assert error(numbers(folder, "qhp-cfie")) < 2e-3
    assert error(numbers(folder, "mfie")) > 0.5


def test_a_plot_is_redrawn_without_the_solver(folder):
    plot = folder / "far-field.png"
    first = plot.read_bytes()
    plot.unlink()
    assert paper("far-field", "--redraw", "-o", folder, build=folder / "no-build").returncode == 0
    assert plot.read_bytes() == first
    assert Image.open(plot).convert("L").getextrema()[0] < 50


def test_a_failure_keeps_the_earlier_numbers(folder):
    earlier = (folder / "far-field.csv").read_bytes()
    done = paper("far-field", "-o", folder, build=folder / "no-build")
    assert done.returncode == 1 and "no-build" in done.stderr and "Traceback" not in done.stderr
    assert (folder / "far-field.csv").read_bytes() == earlier


def test_mistakes_name_their_fix(tmp_path):
    unknown = paper("far-feld")
    assert unknown.returncode == 2 and "far-field" in unknown.stderr
    missing = paper("far-field", "--redraw", "-o", tmp_path)
    assert missing.returncode == 1 and "Leave out --redraw" in missing.stderr
