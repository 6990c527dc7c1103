"""Stored solutions: the reader, and the file in which a solver keeps its own."""
from functools import partial

import numpy as np
import pytest
from paraview import simple

from probing import SPHERE, ball, columns, command_line, current, frame, solved


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    result = command_line("solve", SPHERE, "-o", folder, "--refine", 0, "--every", 0)
    assert result.returncode == 0, result.stderr
    return folder / "solution.motwave"


def opened(path, **properties):
    reader = simple.MotWaveSolutionReader(FileName=str(path), **properties)
    reader.UpdatePipeline()
    return reader


def assert_same_tables(first, second, *ports):
    for port in ports:
        ours, theirs = columns(first, port), columns(second, port)
        assert ours and list(ours) == list(theirs)
        for name, values in theirs.items():
            np.testing.assert_allclose(ours[name], values, rtol=1e-5, atol=1e-7 * np.nanmax(abs(values)))


def test_the_reader_gives_what_a_solver_gives(stored):
    outputs = dict(Frequencies=[30], Probe=[0, 1, 0], StepsPerFrame=1)
    reader, solver = opened(stored, **outputs), solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), **outputs)
    assert reader.ErrorMessage == "" and (reader.Source, reader.Formulation) == ("plane-wave", "qhp-cfie")
    assert (reader.PeakCurrent, reader.PeakTime) == pytest.approx((solver.PeakCurrent, solver.PeakTime))
    assert reader.TimestepValues[:] == pytest.approx(solver.TimestepValues[:])
    assert list(reader.TravelDirection) == [0, 0, 1] and list(reader.FieldDirection) == [1, 0, 0]
    assert current(reader, reader.PeakTime) == pytest.approx(current(solver, solver.PeakTime), abs=1e-9)
    assert_same_tables(reader, solver, 1, 2, 4)
    assert_same_tables(simple.MotWaveFarField(Input=reader), simple.MotWaveFarField(Input=solver), 0, 1)
    for make, name in ((simple.MotWavePhasor, "J_magnitude"), (partial(simple.MotWaveNearField, Points=None), "E")):
        ours, theirs = (frame(make(Input=run), solver.PeakTime).GetPointData().GetArray(name).GetRange(-1)
                        for run in (reader, solver))
        assert ours == pytest.approx(theirs, rel=1e-4, abs=1e-6) and ours[1] > 0

    reader.Frequencies = [20]
    assert "20 MHz, phi 0" in columns(reader, 2) and reader.NumberOfSolves == 1


def test_file_open_picks_the_reader(stored):
    assert simple.OpenDataFile(str(stored)).GetXMLName() == "MotWaveSolutionReader"


@pytest.mark.parametrize("spoil, cause", [(lambda data: data[:len(data) // 2], "cut off"),
                                          (lambda data: data[:16] + b"\x07" + data[17:], "format version 7")])
def test_a_bad_file_is_refused_by_name(stored, tmp_path, spoil, cause):
    path = tmp_path / "bad.motwave"
    path.write_bytes(spoil(stored.read_bytes()))
    reader = opened(path)
    assert str(path) in reader.ErrorMessage and cause in reader.ErrorMessage
    assert frame(reader, 0).GetNumberOfPoints() == 0
    path.write_bytes(stored.read_bytes())
    reader.Retry()
    assert frame(reader, 0).GetNumberOfPoints() > 0 and reader.ErrorMessage == ""


def reloaded(state):
    for source in reversed(sorted(simple.GetSources().items(), key=lambda item: int(item[0][1]))):
        simple.Delete(source[1])
    simple.servermanager.LoadState(str(state))
    solver = next(source for source in simple.GetSources().values() if source.GetXMLName() == "MotWaveSolver")
    solver.UpdatePipeline()
    return solver


def test_a_saved_state_reloads_without_solving(tmp_path):
    path, state = tmp_path / "ball.motwave", tmp_path / "ball.pvsm"
    solver = solved(ball(), SolutionFile=str(path))
    peak, times = solver.PeakCurrent, solver.TimestepValues[:]
    assert f"saved to {path}" in solver.Summary
    simple.SaveState(str(state))

    solver = reloaded(state)
    assert (solver.NumberOfAssemblies, solver.NumberOfMarches, solver.NumberOfSolves) == (0, 0, 1)
    assert solver.PeakCurrent == pytest.approx(peak) and solver.TimestepValues[:] == times
    assert f"Read from {path}" in solver.Summary

    path.unlink()
    solver = reloaded(state)
    assert solver.NumberOfMarches == 1 and f"Solved, and saved to {path}" in solver.Summary


@pytest.mark.parametrize("before, after, cause", [
    ({}, {"PeakField": 2}, "Peak Field"), ({"PulseWidth": 30}, {}, "differs"),
    ({"Formulation": "efie"}, {}, "Formulation"), ({"NumberOfSteps": 60}, {}, "settled"),
    ({}, {"Direction": [0, 1, 0]}, "Direction")])
def test_a_file_that_does_not_match_is_neither_shown_nor_lost(tmp_path, before, after, cause):
    path = tmp_path / "ball.motwave"
    solved(ball(), SolutionFile=str(path), **before)
    kept = path.read_bytes()
    solver = solved(ball(), SolutionFile=str(path), **after)
    assert solver.NumberOfMarches == 1 and "does not match the panel" in solver.Summary and cause in solver.Summary
    assert path.read_bytes() == kept
    solver.ReplaceFile = 1
    solver.UpdatePipeline()
    assert solver.NumberOfMarches == 1 and opened(path).PeakCurrent == pytest.approx(solver.PeakCurrent)


@pytest.mark.parametrize("properties", [{"Waveform": "sine"}, {"Waveform": "double-exponential"},
                                        {"Source": "magnetic-dipole", "DipolePosition": [0, 0, 2]},
                                        {"Incidence": "angles", "FromTheta": 40, "NumberOfSteps": 30}])
def test_other_sources_are_read_back(tmp_path, properties):
    first, second = (solved(ball(), SolutionFile=str(tmp_path / "ball.motwave"), **properties) for _ in range(2))
    assert second.NumberOfMarches == 0, second.Summary
    assert_same_tables(first, second, 1)


def test_a_file_that_cannot_be_written_does_not_cost_the_solve(tmp_path):
    solver = solved(ball(), SolutionFile=str(tmp_path / "missing" / "ball.motwave"))
    assert solver.PeakCurrent > 0 and "could not be written" in solver.Summary
