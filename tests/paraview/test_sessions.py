"""The plugin in pvbatch and against a pvserver."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
HEADLESS = HERE.parent / "support/headless.sh"

# ParaView 5.11 listens on every interface, in a reverse connection too, and asks for no password.
# Root needs no user namespace, which a chroot would not allow.
PRIVATE_NETWORK = ["unshare", "--net", *(["--map-root-user"] if os.geteuid() else [])]


def show_ports(*command):
    result = subprocess.run([HEADLESS, *command], capture_output=True, text=True, timeout=120)
    output = result.stdout + result.stderr
    assert "The scene is right." in output and not re.search(r"ERR\||WARN\||MotWave:", output), output


def test_pvbatch_shows_every_port(tmp_path):
    show_ports("pvbatch", "--no-mpi", HERE / "show_ports.py", tmp_path)


def test_pvpython_shows_every_port_of_a_pvserver(tmp_path):
    trial = subprocess.run([*PRIVATE_NETWORK, "true"], capture_output=True, text=True)
    if trial.returncode != 0:
        pytest.skip(f"a pvserver would be open to the network: {trial.stderr.strip()}")
    show_ports(*PRIVATE_NETWORK, sys.executable, HERE / "with_server.py", "pvpython", HERE / "show_ports.py", tmp_path)
