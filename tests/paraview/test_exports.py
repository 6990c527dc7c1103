"""An exported scene opens, from another place, in a ParaView with no plugin. Needs a display."""
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from paraview import simple
from PIL import Image

from motwave import exports, layouts, lessons, session, solvers
from probing import ball, current
from test_renewal import results  # noqa: F401 (a fixture)
from test_scenes import BRIEF, quiet_and_empty  # noqa: F401 (a fixture)


def open_without_plugin(*folders):
    """What stock_scene.py finds in each folder, after that has been moved."""
    moved = [folder.rename(folder.with_name(f"{folder.name} für alle")) for folder in folders]
    environment = {name: value for name, value in os.environ.items() if name != "PV_PLUGIN_PATH"}
    result = subprocess.run([sys.executable, "-B", Path(__file__).with_name("stock_scene.py"), *moved], env=environment,
                            cwd="/", capture_output=True, text=True)
    assert result.returncode == 0 and "ERR|" not in result.stderr and "WARN|" not in result.stderr, result.stderr
    return [json.loads((folder / "found.json").read_text())
            | {"picture": np.asarray(Image.open(folder / "found.png"), dtype=int)} for folder in moved]


def test_a_lesson_a_layout_and_a_result_folder_open_with_no_plugin(tmp_path, results, monkeypatch):  # noqa: F811
    exports.export_results(results, tmp_path / "folder")
    assert session.contents() == []

    solver = solvers.solve(ball(), "Currents", NumberOfSteps=120, StepsPerFrame=20, **BRIEF)
    exports.export_tab(tmp_path / "wave", layouts.passing_wave(solver))
    session.remove(session.contents())

    monkeypatch.setattr(solvers, "read_sample", lambda *_: ball())
    scene = lessons.dc_instability()
    time = simple.GetAnimationScene().AnimationTime
    largest = np.linalg.norm(current(scene.solvers["efie"], time), axis=1).max()
    exports.export_tab(tmp_path / "lesson")

    folder, wave, lesson = open_without_plugin(*(tmp_path / name for name in ("folder", "wave", "lesson")))
    assert folder["colours"] == ["J", "J", "J_irrotational", "J_solenoidal"]
    assert folder["curves"] == ["Irrotational", "Solenoidal", "Total"]
    assert folder["rows"] == [folder["frames"]] and lesson["rows"].count(300) == 2
    assert folder["links"] == 2, "the three cameras turn together"
    assert wave["colours"] == ["E", "E_scattered"] and wave["frames"] == 6
    assert lesson["time"] == pytest.approx(time) and lesson["frames"] == 300
    assert lesson["largest"]["Left solver Surface"] == pytest.approx(largest, rel=1e-9, abs=0)
    assert {"TD-EFIE: loops", "qHP TD-CFIE: stars", "unit circle"} <= set(lesson["curves"])
    for found in (folder, wave, lesson):
        assert np.mean(found["picture"][..., 0] > found["picture"][..., 2] + 25) > 0.005, "it is coloured"


def test_an_export_overwrites_nothing_and_leaves_nothing_when_it_fails(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    with pytest.raises(ValueError, match="no solution.motwave and no currents.pvd"):
        exports.export_results(tmp_path, tmp_path / "scene")
    simple.AssignViewToLayout(simple.CreateView("RenderView"))
    with pytest.raises(ValueError, match="new or empty folder"):
        exports.export_tab(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]
