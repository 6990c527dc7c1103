"""An installed copy, used from another folder. check.sh installs it, moves it, and takes the build folder away."""
import csv
import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
PREFIX = Path(os.environ["MOTWAVE_PREFIX"])
BUILD = Path(os.environ["MOTWAVE_BUILD"])
PROGRAM = PREFIX / "bin/motwave"
EXAMPLES = PREFIX / "share/motwave/examples"
SPHERE = PREFIX / "share/motwave/sample_data/sphere_coarse.msh"
PLUGIN = PREFIX / "lib/MotWave"

# At ka = 1 the Mie series gives a sphere 3.638 times the area of its shadow.
MEGAHERTZ = 47.7135
MIE_BACKSCATTER = 3.638 * 3.14159


def run(*command, **variables):
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=environment, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def pkg_config(*arguments):
    return shlex.split(run("pkg-config", *arguments, PKG_CONFIG_PATH=next(PREFIX.rglob("pkgconfig"))))


def backscatter_by(example):
    return float(run(example, SPHERE, f"{MEGAHERTZ}MHz").split()[0])


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    out = tmp_path_factory.mktemp("solve")
    run(PROGRAM, "solve", SPHERE, "-o", out, "--rcs", f"{MEGAHERTZ}MHz")
    return out


@pytest.fixture
def backscatter(results):
    with open(results / "rcs.csv") as table:
        return next(float(row["rcs_m2"]) for row in csv.DictReader(table) if float(row["theta_deg"]) == 180)


def test_nothing_leads_back_to_the_build_or_the_source():
    assert not BUILD.exists()
    for file in filter(Path.is_file, PREFIX.rglob("*")):
        if file.read_bytes().startswith(b"\x7fELF"):
            assert "not found" not in run("ldd", file), file
            paths = run("readelf", "--dynamic", file)
        else:
            paths = file.read_text() if file.suffix in (".cmake", ".pc") else ""
        assert f"{BUILD}/" not in paths and f"{HERE.parents[1]}/" not in paths, file


def test_every_helper_lies_beside_its_library():
    helpers = {file.name for file in Path(f"{BUILD}-away/lib").glob("motwave-*")}
    library = next(PREFIX.rglob("libmotwave-io.so"))
    assert helpers and helpers == {file.name for file in library.parent.glob("motwave-*")}


def test_the_program_agrees_with_the_mie_series(backscatter):
    assert backscatter == pytest.approx(MIE_BACKSCATTER, rel=0.1)


def test_the_example_builds_with_cmake(backscatter, tmp_path):
    run("cmake", "-S", EXAMPLES, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", tmp_path)
    assert backscatter_by(tmp_path / "backscatter") == pytest.approx(backscatter, rel=1e-4)


def test_the_example_builds_with_pkg_config(backscatter, tmp_path):
    flags = pkg_config("--cflags", "--libs", "motwave-io")
    run_paths = [f"-Wl,-rpath,{flag[2:]}" for flag in flags if flag.startswith("-L")]
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", EXAMPLES / "backscatter.c", "-o", tmp_path / "example",
        *flags, *run_paths)
    assert backscatter_by(tmp_path / "example") == pytest.approx(backscatter, rel=1e-4)


def test_the_plugin_solves_and_brings_its_python_package(backscatter, results):
    # The program fits its time step to the frequency, and the plugin does not.
    with open(results / "history.csv") as table:
        nanoseconds = 1e9 * float(next(csv.DictReader(table))["time_s"])
    script = HERE / "plugin_script.py"
    answer = json.loads(run("pvpython", script, SPHERE, MEGAHERTZ, nanoseconds, PV_PLUGIN_PATH=PLUGIN))
    assert Path(answer["package"]).is_relative_to(PLUGIN.resolve())
    assert (Path(answer["package"]).parent / SPHERE.name).is_file(), "the lessons need their meshes"
    theta, curve, *_ = answer["rcs"].values()
    assert curve[theta.index(180)] == pytest.approx(backscatter, rel=1e-4)


def test_python_finds_the_package_and_solves_ten_spheres():
    package = next(PREFIX.glob("lib/python3*/*-packages/motwave"))
    lines = run("/usr/bin/python3", "-B", EXAMPLES / "python/sphere_sizes.py", PYTHONPATH=package.parent).splitlines()
    assert len(lines) == 10
    for line in lines:
        assert float(line.split()[2]) == pytest.approx(float(line.split()[-1]), rel=0.15)


def test_the_man_page_has_every_option_of_every_command():
    page = (PREFIX / "share/man/man1/motwave.1").read_text().replace(r"\-", "-")
    sections = dict(re.findall(r"^\.SH MOTWAVE (\w+)\n(.*?)(?=^\.SH)", page, re.MULTILINE | re.DOTALL))
    assert {"SOLVE", "INFO"} <= set(sections)
    for command, section in sections.items():
        options = re.findall(r"^  (?:-\w, )?(--[\w-]+)", run(PROGRAM, command.lower(), "--help"), re.MULTILINE)
        assert options and options == re.findall(r"^\.TP\n.*?(--[\w-]+)", section, re.MULTILINE)
