"""The rates of the cost models, fitted again to this machine"""
import numpy as np

from harness import SAMPLES, instrument, sphere, table

SLOW = True
WAVE = "width=8m delay=30ns steps=160 threads=1"
BANDS = [f"operators=banded step-solver={solver}" for solver in ("dense", "iterative")]
SPARSE = [f"operators={operators} step-solver=sparse" for operators in ("banded", "compressed")]
LONG = [f"operators={operators} width=1e5m delay=0.6ms steps=60" for operators in ("compressed", "grid")]


def cases():
    small, middle, large = sphere(500), SAMPLES / "torus.msh", sphere(5000)
    for mesh, formulation, dt, solvers in (
            (small, "qhp-cfie", "1ns", BANDS + ["operators=grid"]), (middle, "qhp-cfie", "0.33ns", BANDS),
            (small, "qhp-hybrid", "1ns", BANDS + SPARSE + ["operators=grid"]),
            (middle, "qhp-hybrid", "0.33ns", BANDS + SPARSE + ["operators=grid"]), (middle, "efie", "0.2ns", SPARSE),
            (middle, "qhp-hybrid", "0.15ns", SPARSE), (large, "qhp-hybrid", "0.15ns", SPARSE[1:]),
            (middle, "qhp-cfie", "10us", LONG), (middle, "qhp-hybrid", "4ns", LONG)):
        for solver in solvers:
            yield instrument("time_phases", mesh, f"formulation={formulation} dt={dt} {WAVE} {solver}")


def fit(shares):
    """Factors on the rates that bring each row's sum near 1. A rate that the cases do not determine keeps its value."""
    logs, pull = np.zeros(shares.shape[1]), 0.05
    for _ in range(200):
        parts = shares * np.exp(logs)
        sums = parts.sum(axis=1)
        slopes = np.vstack([parts / sums[:, None], pull * np.eye(len(logs))])
        logs -= 0.3 * np.linalg.lstsq(slopes, np.concatenate([np.log(sums), pull * logs]), rcond=None)[0]
    return np.exp(logs)


def main():
    rates, rows = {}, []
    for run in cases():
        march = run["phases"].pop("marching")
        setup = sum(run["phases"].values()) - run["phases"]["reading the mesh"]
        for work, seconds in ((run["setup_work"], setup), (run["step_work"], march / run["steps"])):
            rows.append({})
            for name, rate, amount in work:
                rates[name] = rate
                rows[-1][name] = rows[-1].get(name, 0) + rate * amount / seconds
    shares = np.array([[row.get(name, 0) for name in rates] for row in rows])
    factors = fit(shares)
    table(["MW_RATE", "in the source, s", "fitted, s"],
          [[name, float(rate), rate * factor] for (name, rate), factor in zip(rates.items(), factors)])
    table(["forecast over measured time", "least", "median", "most"],
          [[label, *map(float, np.percentile(ratios, [0, 50, 100]))]
           for label, ratios in (("in the source", shares.sum(axis=1)), ("fitted", shares @ factors))])
