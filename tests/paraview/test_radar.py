"""RCS by polarisation, the far field, the phasor and the monostatic sweep, as a Python user drives them."""
import numpy as np
import pytest
from paraview import simple

from probing import SPHERE, array, ball, columns, frame, solved, written

BRIEF = dict(TimeStep=2, PulseWidth=30)


def close(got, want):
    np.testing.assert_allclose(got, want, rtol=0, atol=1e-6 * abs(want).max())


def test_one_run_gives_all_that_the_command_line_writes(tmp_path):
    rcs = written(tmp_path, "solve", "--dt 2ns --width 30m --every 0 --rcs 5MHz:15MHz:5MHz --theta 40,130 --phi 25 "
                  "--far-field-time --phasor 12MHz", "rcs").reshape(3, 2)
    signal = np.genfromtxt(tmp_path / "out/far_field_time.csv", delimiter=",", names=True)
    asked = dict(Frequencies=[5, 10, 15], Theta="40,130", Phi="25", ByPolarization=1)
    solver = solved(simple.MotWaveMeshReader(FileName=str(SPHERE)), **BRIEF, **asked)
    far_field = simple.MotWaveFarField(Input=solver, **asked)

    cuts, by_time, by_frequency = columns(solver, 2), columns(far_field, 0), columns(far_field, 1)
    assert list(by_frequency["frequency_mhz"]) == [5, 10, 15]
    for part, name in (("", "rcs_m2"), (", V", "rcs_theta_m2"), (", H", "rcs_phi_m2")):
        close(cuts[f"10 MHz, phi 25{part}"], rcs[name][1])
        close(by_frequency[f"theta 130, phi 25{part}"], rcs[name][:, 1])
    rows = signal[signal["theta_deg"] == 130]
    for name, want in (("Time", "time_s"), ("theta 130, phi 25, V", "r_e_theta_v"),
                       ("theta 130, phi 25, H", "r_e_phi_v")):
        close(by_time[name], rows[want])

    got = frame(simple.MotWavePhasor(Input=solver, Frequency=12), 0)
    want = frame(simple.PVDReader(FileName=str(tmp_path / "out/phasors.pvd")), 12e6)
    for name in (field + part for field in ("J", "charge_density") for part in ("_real", "_imag", "_magnitude")):
        close(array(got.GetPointData(), name), array(want.GetPointData(), name))
        close(array(got.GetCellData(), name), array(want.GetCellData(), name))
    assert solver.NumberOfMarches == 1


def test_the_defaults_look_back_at_the_source_and_follow_a_new_solve(messages):
    solver = solved(ball(), **BRIEF, Incidence="angles", FromTheta=70, FromPhi=-40)
    far_field, phasor = simple.MotWaveFarField(Input=solver), simple.MotWavePhasor(Input=solver)
    rcs = columns(far_field, 1)
    assert list(rcs) == ["frequency_mhz", "theta 70, phi -40"] and len(rcs["frequency_mhz"]) == 50
    assert rcs["theta 70, phi -40"][9] / rcs["theta 70, phi -40"][4] == pytest.approx(2 ** 4, rel=0.02), "Rayleigh"
    assert frame(phasor, 0).GetNumberOfCells() == 64 and "9.9 MHz to a wave" in phasor.Summary
    assert messages.GetOutput() == ""

    simple.SetProperties(solver, Source="magnetic-dipole", DipolePosition=[0, 3, 0])
    assert list(columns(far_field, 0)) == ["Time", "theta 90, phi 90, V", "theta 90, phi 90, H"]
    assert columns(far_field, 1) == {} and far_field.ErrorMessage == ""
    phasor.Frequency = 900
    phasor.UpdatePipeline()
    assert "unit moment" in phasor.Summary and "outside the pulse's band" in messages.GetOutput()


def test_observers_of_a_distant_body_share_one_axis_of_time():
    table = columns(simple.MotWaveFarField(Input=solved(ball(Center=[0, 0, 30]), **BRIEF), Theta="0,180"), 0)
    ahead, behind = (table["Time"][np.nanargmax(abs(table[f"theta {theta}, phi 0, V"]))] for theta in (0, 180))
    assert behind - ahead == pytest.approx(60 / 299792458, abs=6e-9)


@pytest.mark.parametrize("make", [simple.MotWaveFarField, simple.MotWavePhasor])
def test_a_filter_without_a_solution_says_so(make):
    for source, words in ((simple.CleantoGrid(Input=ball()), "must be a MotWave Solver"),
                          (simple.MotWaveSolver(Input=ball(), TimeStep=-1), "solver has failed")):
        result = make(Input=source)
        result.UpdatePipeline()
        assert words in result.ErrorMessage


def test_the_sweep_gives_what_the_command_line_writes(tmp_path):
    simple.SaveData(str(tmp_path / "brick.stl"), simple.Triangulate(Input=simple.Box(YLength=0.7, ZLength=0.4)))
    want = written(tmp_path, "monostatic", "--rcs 5MHz,10MHz --theta 50,80 --phi 0:60:30", "monostatic",
                   tmp_path / "brick.stl")
    sweep = simple.MotWaveMonostatic(Input=simple.MotWaveMeshReader(FileName=str(tmp_path / "brick.stl")),
                                     Frequencies=[5, 10], Theta="50,80", Phi="0:60:30")
    echoes = columns(sweep, 2)
    assert tuple(echoes) == want.dtype.names
    for name, values in echoes.items():
        close(values, want[name])

    want = want.reshape(2, 3, 2)
    by_angle, by_frequency = columns(sweep, 0), columns(sweep, 1)
    assert list(by_angle["phi"]) == [0, 30, 60] and (len(by_angle), len(by_frequency)) == (9, 13)
    for pair in ("VV", "HH"):
        close(by_angle[f"5 MHz, theta 80, {pair}"], want[f"{pair.lower()}_m2"][0, :, 1])
        close(by_frequency[f"theta 50, phi 30, {pair}"], want[f"{pair.lower()}_m2"][:, 1, 0])

    simple.SetProperties(sweep, Theta="20:80:30", Phi="30,60")
    np.testing.assert_allclose(columns(sweep, 0)["10 MHz, phi 60, HH"][1:], want["hh_m2"][1, 2], rtol=1e-3)
    assert sweep.NumberOfAssemblies == 1


def test_a_sweep_goes_on_after_a_cancel_or_an_error(messages):
    sweep = simple.MotWaveMonostatic(Input=ball(), Frequencies=[10], Phi="0,10")
    algorithm = sweep.GetClientSideObject()
    tag = algorithm.AddObserver("ProgressEvent",
                                lambda *_: algorithm.GetProgressText() == "marching" and algorithm.SetAbortExecute(1))
    assert columns(sweep, 0) == {} and "cancelled" in sweep.ErrorMessage
    algorithm.RemoveObserver(tag)
    sweep.Retry()
    assert len(columns(sweep, 0)) == 3 and messages.GetOutput() == ""
    sweep.Phi = "0:10"
    assert columns(sweep, 0) == {} and sweep.ErrorMessage.startswith("Phi:")
    sweep.Phi = "0:360:0.5"
    assert len(columns(sweep, 0)["phi"]) == 721 and columns(sweep, 1) == {}, "too many curves for a chart"
    assert sweep.NumberOfAssemblies == 1
