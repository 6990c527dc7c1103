"""The solver's waveforms, sources and operators, as a Python user drives them."""
import re

import numpy as np
import pytest
from paraview import simple

from probing import SPHERE, ball, columns, frame, solved, written

BRIEF = dict(TimeStep=2, NumberOfSteps=50)

# Every choice has a value of its own, so that one which leaks into another choice is refused or changes the result.
ALL = dict(BRIEF, PulseWidth=30, CarrierFrequency=12, Bandwidth=15, RiseTime=20, FallTime=45, Amplitude=2,
           Direction=[1, 0, 0], Polarization=[0, 1, 0], FromTheta=60, FromPhi=20, PolarizationAngle=30,
           DipolePosition=[0, 0.5, 2], DipoleAxis=[1, 0, 1], ElectricMoment=3e-9, MagneticMoment=4, Frequencies=[10],
           PulseDelay=40)
COMMON = "--dt 2ns --steps 50 --delay 40ns --every 0 --probe 0,1,1"
VECTORS = "--direction 1,0,0 --polarization 0,1,0"
DIPOLE = "--dipole-position 0,0.5,2 --dipole-axis 1,0,1"


@pytest.fixture
def samples(tmp_path):
    path = tmp_path / "pulse.csv"
    path.write_text("time (ns);E\n0;0\n20;1,5\n60;0\n")
    return path


def test_each_choice_takes_its_own_properties_and_gives_what_the_command_line_writes(tmp_path, samples):
    solver = simple.MotWaveSolver(Input=simple.MotWaveMeshReader(FileName=str(SPHERE)), SampleFile=str(samples), **ALL)
    for change, options in [
        (dict(Waveform="derivative"), f"--waveform derivative --width 30m {VECTORS}"),
        (dict(Waveform="sampled"), f"--samples {samples} {VECTORS}"),
        (dict(Waveform="gaussian", PeakField=5), f"--width 30m --peak 5 {VECTORS}"),
        (dict(Waveform="double-exponential", Incidence="angles"), "--waveform double-exponential --rise 20ns "
         "--fall 45ns --peak 5 --from-theta 60 --from-phi 20 --polarization-angle 30"),
        (dict(Waveform="modulated", Source="electric-dipole"),
         f"--waveform modulated --frequency 12MHz --bandwidth 15MHz --source electric-dipole {DIPOLE} "
         "--electric-moment 3e-9"),
        (dict(Waveform="sine", Source="magnetic-dipole"),
         f"--waveform sine --frequency 12MHz --rise 20ns --source magnetic-dipole {DIPOLE} --magnetic-moment 4"),
    ]:
        want = written(tmp_path, "solve", f"{COMMON} {options}", "probes")
        simple.SetProperties(solver, Probe=[0, 1, 1], **change)
        want = want[want.dtype.names[-1]]
        np.testing.assert_allclose(columns(solver, 1)["probe_0"], want, rtol=0, atol=1e-7 * want.max(), err_msg=options)
        assert want.max() > 0 and " nan" not in solver.Summary
        assert bool(columns(solver, 2)) == (solver.Source == "plane-wave")
    assert solver.NumberOfAssemblies == 1


@pytest.mark.parametrize("waveform, scale", [("derivative", "Pulse width"), ("modulated", "Bandwidth"),
                                             ("sine", "Carrier frequency"), ("double-exponential", "Fall time")])
def test_an_automatic_waveform_is_described_and_gets_an_rcs(waveform, scale):
    solver = solved(ball(), NumberOfSteps=40)
    solver.Waveform = waveform
    solver.UpdatePipelineInformation()
    estimate = solver.Estimate
    assert "banded operators" in estimate and "nan" not in estimate
    assert len(columns(solver, 2)) == 3
    assert re.search(rf"{scale}: [\d.]+ \w+", estimate)[0] in solver.Summary


def test_a_sample_file_is_read_again_when_it_changes(samples):
    solver = solved(ball(), Waveform="sampled", SampleFile=str(samples), **BRIEF)
    peak = solver.PeakCurrent
    solver.Split = "hodge"
    solver.UpdatePipeline()
    assert solver.NumberOfMarches == 1

    samples.write_text("time (ns);E\n0;0\n20;4,5\n60;0\n")
    solver.UpdatePipeline()
    assert solver.PeakCurrent == pytest.approx(3 * peak, rel=1e-5)
    samples.write_text("time (ns);E\n0;0\n60;1\n20;0\n")
    solver.UpdatePipeline()
    assert "line 4" in solver.ErrorMessage.lower() and frame(solver, 0).GetNumberOfCells() == 0
    samples.write_text("time (ns);E\n0;0\n20;3\n60;0\n")
    solver.UpdatePipeline(40e-9)
    assert solver.PeakCurrent == pytest.approx(2 * peak, rel=1e-5)
    assert (solver.NumberOfAssemblies, solver.NumberOfMarches) == (1, 3)


@pytest.mark.parametrize("properties, travel, field", [
    (dict(Incidence="angles", FromTheta=90, FromPhi=90, PolarizationAngle=90), [0, -1, 0], [-1, 0, 0]),
    (dict(Source="electric-dipole", DipolePosition=[3, 0, 0], DipoleAxis=[1, 1, 0]), [-1, 0, 0], [0, 1, 0]),
    (dict(Source="magnetic-dipole", DipolePosition=[3, 0, 0], DipoleAxis=[1, 1, 0]), [-1, 0, 0], [0, 0, -1]),
    (dict(Source="electric-dipole", DipolePosition=[0, 0, 3]), [0, 0, -1], [1, 0, 0]),
])
def test_the_solver_tells_how_the_wave_meets_the_body(properties, travel, field):
    solver = solved(ball(), **BRIEF, **properties)
    np.testing.assert_allclose([solver.TravelDirection[:], solver.FieldDirection[:]], [travel, field], atol=1e-6)


@pytest.mark.parametrize("properties, words", [
    (dict(Waveform="sampled"), "Waveform = sampled needs Sample File"),
    (dict(Waveform="double-exponential", RiseTime=9, FallTime=3), "Fall Time must be longer than Rise Time"),
    (dict(Waveform="sine", CarrierFrequency=-1), "Carrier Frequency:"),
    (dict(Incidence="angles", PolarizationAngle=999), "Polarization Angle:"),
    (dict(Source="electric-dipole", DipolePosition=[0, 0, 1]), "lies on the surface"),
    (dict(Source="magnetic-dipole", Formulation="qhp-cfie"), "lies inside"),
    (dict(Tolerance=1), "Tolerance:"),
])
def test_a_bad_source_is_refused_in_the_words_of_the_panel(properties, words):
    message = solved(ball(), **BRIEF, **properties).ErrorMessage
    assert words in message and "--" not in message


def test_grid_operators_count_their_iterations_and_a_step_that_fails_is_named(tmp_path, messages):
    solver = solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), TimeStep=4, NumberOfSteps=8, PulseWidth=60,
                    PulseDelay=20, Operators="grid", GridAccuracy="low", Tolerance=1e-4, Precision="double")
    want = written(tmp_path, "solve", "--dt 4ns --steps 8 --width 60m --delay 20ns --every 0 --operators grid "
                   "--grid-accuracy low --tolerance 1e-4 --precision double", "history")
    got = columns(solver, 1)
    np.testing.assert_allclose(got["current_norm"], want[want.dtype.names[2]], rtol=1e-7)
    np.testing.assert_array_equal(got["iterations"], want["iterations"])
    assert got["iterations"].min() > 1 and "Operators: grid" in solver.Summary

    solver.MaxIterations = 1
    assert columns(solver, 1) == {}
    assert "Max Iterations" in solver.ErrorMessage and solver.ErrorMessage in messages.GetOutput()
