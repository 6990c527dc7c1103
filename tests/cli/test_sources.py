"""Waveforms and sources from the command line."""
import numpy as np
import pytest

from program import KEPT, contents, solve, summary, table

SAMPLES = "\ufefftime (ns);field (kV/m)\r\n0;0\r\n40,5;0,8\r\n100;2\r\n190;0,5\r\n300;0\r\n"


@pytest.fixture
def pulse(tmp_path):
    (tmp_path / "pulse.csv").write_bytes(SAMPLES.encode())
    return tmp_path / "pulse.csv"


@pytest.mark.parametrize("source", [
    "--samples {} --from-theta 60 --from-phi 30 --polarization-angle H",
    "--waveform double-exponential --peak 50kV/m",
    "--source electric-dipole --dipole-position 0,1,3 --waveform sine --phasor 10MHz --far-field-time",
    "--source magnetic-dipole --dipole-position 2,1,0 --waveform modulated --field-point 0,0,2 --arrays all"])
def test_the_summary_repeats_a_run(source, body, pulse, out, tmp_path):
    assert "warning" not in solve(body, out, source.format(pulse) + " --refine 1 --every 50").stderr
    used = {name: value for name, value in summary(out)["settings"].items() if value}
    given = [f"--{name}={'yes' if value is True else ','.join(map(str, np.ravel(value)))}"
             for name, value in used.items()]
    solve(body, tmp_path / "again", " ".join(given))
    first, second = (table(folder / "history.csv")["current_norm"] for folder in (out, tmp_path / "again"))
    assert first.max() > 0 and second == pytest.approx(first, abs=1e-5 * first.max())


def test_samples_keep_their_units_and_their_times(body, pulse, out):
    solve(body, out, f"{KEPT} --samples {pulse} --delay 50ns --dt 2ns --every 0")
    history = table(out / "history.csv")
    assert summary(out)["settings"]["peak"] == 2000
    assert history["time_s"][history["current_norm"].argmax()] == pytest.approx(150e-9, abs=10e-9)


def test_a_bad_file_is_named_and_costs_no_results(body, pulse, out):
    solve(body, out, f"{KEPT} --samples {pulse} --every 0")
    before = contents(out)
    pulse.write_text("t,e\n0,0\n2e-9,1\n1e-9,0\n")
    assert f"{pulse}, line 4" in solve(body, out, f"--samples {pulse}", status=2).stderr
    assert contents(out) == before


def test_samples_that_the_step_cannot_resolve_name_the_step_that_would(body, pulse, out):
    said = solve(body, out, f"{KEPT} --samples {pulse} --dt 50ns --every 0").stderr
    step = said.split("too coarse for the sampled waveform. Use --dt ")[1].split(" or less")[0].replace(" ", "")
    assert "warning" not in solve(body, out, f"{KEPT} --samples {pulse} --dt {step} --every 0").stderr


def test_a_first_sample_without_a_time_is_not_taken_for_a_heading(body, out, tmp_path):
    (tmp_path / "wide.csv").write_text("t (ns),a (V/m),b (V/m)\nn/a,3,4\n50,5,1\n100,20,4\n200,0,0\n")
    said = solve(body, out, f"--samples {tmp_path / 'wide.csv'} --sample-column 2", status=2).stderr
    assert "line 2 is ambiguous" in said
