"""The spectrum of the paper's sphere at 0.333 ns, for each formulation"""
from harness import SAMPLES, motwave, table

SLOW = True


def main():
    rows = []
    for name in ("qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie"):
        run = motwave("spectrum", SAMPLES / "sphere.msh", f"--dt 0.333ns --formulation {name}")
        said = run.summary
        rows.append([name, said["eigenvalues_found"], said["dc_modes"], f"{said['spectral_radius']:.8f}", run.seconds,
                     run.gigabytes])
    table(["formulation", "eigenvalues found", "dc modes", "spectral radius", "time, s", "peak, GB"], rows)
