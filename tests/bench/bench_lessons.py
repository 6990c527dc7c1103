"""Lessons: seconds from the call to the last view drawn, in pvbatch; the aim is under 10"""
import json
import os
import subprocess
from pathlib import Path

from harness import BUILD, HEADLESS, ROOT, SCRATCH, table

SCRIPT = """
import sys, time
from paraview import simple
from motwave import lessons
start = time.perf_counter()
getattr(lessons, sys.argv[1])()
simple.RenderAllViews()
print(time.perf_counter() - start)
"""


def main():
    script = Path(SCRATCH.name) / "lesson.py"
    script.write_text(SCRIPT)
    rows = []
    for entry in json.loads((ROOT / "plugin/MotWave/qt/menu.json").read_text()):
        if entry["submenu"] == "Lessons":
            output = subprocess.check_output([HEADLESS, "pvbatch", script, entry["call"].split(".")[-1]],
                                             env=os.environ | {"PV_PLUGIN_PATH": str(BUILD / "lib/MotWave")})
            rows.append([entry["label"], float(output.split()[-1])])
    table(["lesson", "seconds"], rows)
