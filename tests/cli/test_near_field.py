"""near_field.csv, as a user reads it."""
import numpy as np

from program import PULSE, solve, table

IMPEDANCE = 376.730313668


def test_the_table_holds_each_point_at_each_step_in_si_units(body, out):
    solve(body, out, f"{PULSE} --steps 200 --every 0 --field-point 0,0,0 --field-point -2,0,7")
    got = table(out / "near_field.csv")
    fields = [field + axis for field in "eh" for axis in "xyz"]
    assert list(got) == ["step", "time_s", "point",
                         *(name + part for part in ("", "_scattered", "_incident") for name in fields)]
    assert list(got["step"][:4]) == [1, 1, 2, 2] and list(got["point"]) == 200 * [0, 1]

    peak = 4 / (60 * np.pi ** 0.5)
    pulse = peak * np.exp(-(4 / 60 * (299792458 * (got["time_s"] - 250e-9) - 7 * got["point"])) ** 2)
    np.testing.assert_allclose([got["ex_incident"], IMPEDANCE * got["hy_incident"]], [pulse, pulse], atol=1e-12)
    for name in fields:
        np.testing.assert_allclose(got[name], got[f"{name}_scattered"] + got[f"{name}_incident"], atol=1e-15)
    assert abs(got["ex"][::2]).max() < 0.2 * peak, "even eight triangles shield their centre"


def test_without_points_the_old_table_goes(body, out):
    solve(body, out, f"{PULSE} --steps 5 --field-point 0,0,2")
    assert (out / "near_field.csv").exists()
    solve(body, out, f"{PULSE} --steps 5")
    assert not (out / "near_field.csv").exists()


def test_a_history_that_does_not_fit_is_refused(body, out):
    refusal = solve(body, out, f"{PULSE} --steps 10000000 --max-memory 200MiB --field-point 0,0,1e6", status=2)
    assert "points closer to the body" in refusal.stderr
