import subprocess

import pytest

from program import ENDLESS, PROGRAM, wait_until, write_octahedron


@pytest.fixture
def body(tmp_path):
    return write_octahedron(tmp_path / "body.stl")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def start_marching(body, out):
    """Starts a solve that goes on until it is stopped, and returns once it has made some steps."""
    started = []

    def start(settings="--every 100", **options):
        process = subprocess.Popen([PROGRAM, "solve", body, "-o", out, *ENDLESS.split(), *settings.split()],
                                   **{"stderr": subprocess.PIPE, "text": True, **options})
        started.append(process)
        history = out / ".motwave-unfinished/new/history.csv"
        wait_until(lambda: process.poll() is not None or (history.exists() and history.stat().st_size > 20000))
        assert process.poll() is None, process.communicate()[1]
        return process

    yield start
    for process in started:
        process.kill()
        process.communicate()
