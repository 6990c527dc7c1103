"""Reading: motwave info on a torus, with repair and checks; the aim is under 10 s and 1 GB for a million triangles"""
import contextlib
import json
import os
import re
import subprocess
import time
from pathlib import Path

import numpy as np

from harness import BUILD, SCRATCH, table


def torus(triangle_count):
    across = round((triangle_count / 8) ** 0.5)
    around = 4 * across
    i, j = (index.ravel() for index in np.indices((around, across)))
    turn, twist = 2 * np.pi * i / around, 2 * np.pi * j / across
    radius = 4 + np.cos(twist)
    points = np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.sin(twist)])
    a, b, c, d = ((i + di) % around * across + (j + dj) % across for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return points, np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)


def write_msh(file, points, triangles):
    file.write(b"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n" % len(points))
    file.writelines(b"%d %.16g %.16g %.16g\n" % (tag, *point) for tag, point in enumerate(points.tolist(), 1))
    file.write(b"$EndNodes\n$Elements\n%d\n" % len(triangles))
    file.writelines(b"%d 2 2 1 1 %d %d %d\n" % (tag, *nodes) for tag, nodes in enumerate((triangles + 1).tolist(), 1))
    file.write(b"$EndElements\n")


def write_stl(file, points, triangles):
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = points[triangles]
    file.write(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())


def resident_bytes(pid):
    """Of a process and its descendants. One that has just ended counts for nothing."""
    total = 0
    with contextlib.suppress(OSError):
        resident = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
        total = 1024 * int(resident[1]) if resident else 0
        total += sum(map(resident_bytes, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))
    return total


def measure(mesh):
    start, before, peak = time.perf_counter(), os.times(), 0
    with subprocess.Popen([BUILD / "bin/motwave", "info", mesh, "--json", "-q"], stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(0.01)
        facts = json.load(process.stdout)
    assert facts["genus"] == 1 and facts["warnings"] == []
    after = os.times()
    busy = after.children_user + after.children_system - before.children_user - before.children_system
    return [facts["triangles"], time.perf_counter() - start, busy, peak / 1e9]


def main():
    rows = []
    for name, suffix, write in (("MSH 2.2 text", "msh", write_msh), ("binary STL", "stl", write_stl)):
        for count in (1e4, 1e5, 1e6):
            mesh = Path(SCRATCH.name) / f"torus.{suffix}"
            with open(mesh, "wb") as file:
                write(file, *torus(count))
            rows.append([name, *measure(mesh)])
    table(["format", "triangles", "wall time, s", "processor time, s", "peak memory, GB"], rows)
