"""What a filter takes from the solver above it, and what the solver's outputs take from its source."""
import re

import numpy as np
import pytest
from paraview import simple

from probing import SPHERE, ball, columns, frame, solved


def used(source):
    source.UpdatePipeline()
    assert source.ErrorMessage == ""
    return dict(line.split("=") for line in source.GetPropertyValue("UsedSettings").splitlines())


def march_of(source):
    return [used(source)[name] for name in ("formulation", "dt", "time-order", "global-loops")]


def test_a_spectrum_follows_its_solver_until_it_is_told_otherwise(tmp_path):
    path = str(tmp_path / "ball.motwave")
    solver = solved(ball(), Formulation="efie", TimeStep=4, NumberOfSteps=20, GlobalLoops="free", SolutionFile=path)
    spectrum = simple.MotWaveSpectrum(Input=solver)
    assert march_of(spectrum) == ["efie", "4e-09", "1", "free"] and "dc, constant" in spectrum.Summary
    assert march_of(simple.MotWaveSpectrum(Input=simple.MotWaveSolutionReader(FileName=path))) == march_of(solver)
    solver.Formulation = "mfie"
    assert used(spectrum)["formulation"] == "mfie"
    spectrum.Formulation = "cfie"
    assert march_of(spectrum) == ["cfie", "4e-09", "1", "free"]


def test_sweeps_follow_their_solver():
    solver = solved(ball(), Formulation="mfie", TimeStep=4, NumberOfSteps=20)
    table = columns(simple.MotWaveCondition(Input=solver), 0)
    assert list(table) == ["dt_ns", "mfie"] and table["dt_ns"][0] == pytest.approx(4)
    assert used(simple.MotWaveMonostatic(Input=solver, Phi="0"))["formulation"] == "mfie"


def test_a_state_from_before_keeps_its_spectrum(tmp_path):
    state = tmp_path / "old.pvsm"
    simple.MotWaveSpectrum(Input=solved(ball(), Formulation="efie", TimeStep=4, NumberOfSteps=20), TimeStep=4)
    simple.SaveState(str(state))
    simple.servermanager.LoadState(str(state))
    state.write_text(re.sub(r'<Property name="FollowSolver".*?</Property>', "", state.read_text(), flags=re.S))
    simple.servermanager.LoadState(str(state))
    spectra = sorted((int(number), source) for (_, number), source in simple.GetSources().items()
                     if source.GetXMLName() == "MotWaveSpectrum")
    assert [used(source)["formulation"] for _, source in spectra] == ["efie", "efie", "qhp-cfie"]


def test_the_default_cuts_hold_the_backscatter():
    solver = solved(ball(), Incidence="angles", FromTheta=61, FromPhi=200, Frequencies=[30])
    table = columns(solver, 2)
    echo = columns(simple.MotWaveFarField(Input=solver, Frequencies=[30]), 1)["theta 61, phi -160"]
    assert table["30 MHz, phi 200"][table["theta"] == 61] == pytest.approx(echo)
    assert {"30 MHz, phi 0", "30 MHz, phi 90"} < set(table)


def test_polar_cuts_are_the_rcs_in_dbsm():
    solver = solved(ball(), Frequencies=[30], Direction=[1, 0, 1], Polarization=[0, 1, 0], Theta="40", Phi="0,180")
    rcs, polar = columns(solver, 2), columns(solver, 4)
    assert list(polar) == ["x", "30 MHz, phi 0", "grid"]
    for row, name, side in ((40, "30 MHz, phi 0", 1), (320, "30 MHz, phi 180", -1)):
        radius = 10 * np.log10(rcs[name][0]) - solver.GetPropertyValue("PolarRange")[0]
        assert [polar["x"][row], polar["30 MHz, phi 0"][row]] == pytest.approx(
            [side * radius * np.sin(np.radians(40)), radius * np.cos(np.radians(40))])


def test_a_near_field_with_no_points_makes_a_slice_along_the_wave(messages):
    solver = solved(ball())
    fields = simple.MotWaveNearField(Input=solver, Points=None)
    data = frame(fields, solver.PeakTime)
    assert data.GetBounds()[2:] == pytest.approx((0, 0, -3.5, 3.5)) and fields.ErrorMessage == ""
    assert data.GetPointData().GetArray("E_incident").GetRange(0)[1] == pytest.approx(fields.IncidentPeak, rel=0.02)
    simple.SetProperties(solver, Polarization=[0, 1, 0])
    assert frame(fields, solver.PeakTime).GetBounds()[:2] == pytest.approx((0, 0))
    assert "ERR" not in messages.GetOutput()


def test_the_readers_surface_can_be_subdivided():
    mesh = simple.MotWaveMeshReader(FileName=str(SPHERE))
    finer = simple.Subdivide(Input=simple.ExtractSurface(Input=mesh))
    assert frame(finer, 0).GetNumberOfCells() == 4 * frame(mesh, 0).GetNumberOfCells()
