"""Each accuracy of the grid against bands, in the bistatic RCS"""
from harness import SAMPLES, motwave, table

OPTIONS = "--refine 0 --time-order 1 --dt 0.333ns --width 4m --rcs 20MHz,60MHz,100MHz --theta 0:180:10 --every 0"
SLOW = True


def main():
    rows = []
    for name in ("cube", "plate"):
        mesh = SAMPLES / f"{name}.msh"
        exact = motwave("solve", mesh, f"{OPTIONS} --operators banded").column("rcs.csv", "rcs_m2").reshape(3, -1)
        for accuracy in ("low", "normal", "high"):
            run = motwave("solve", mesh, f"{OPTIONS} --operators grid --grid-accuracy {accuracy}")
            errors = abs(run.column("rcs.csv", "rcs_m2").reshape(3, -1) - exact).max(axis=1) / exact.max(axis=1)
            rows.append([name, accuracy, 100 * float(errors.max()), run.seconds, run.gigabytes])
    table(["mesh", "accuracy", "difference, % of the frequency's largest RCS", "time, s", "peak, GB"], rows)
