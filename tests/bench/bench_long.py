"""Time per step and memory over 10,000 steps, while the current falls through the denormals to zero"""
from harness import SAMPLES, table, time_phases


def main():
    laps = time_phases(SAMPLES / "sphere.msh", "dt=0.667ns steps=10000")["laps"]
    costs = [lap[0] - before[0] for before, lap in zip([[0], *laps], laps)]
    table(["thousand steps", *range(1, len(laps) + 1)],
          [["a step, ms", *costs], ["peak, MB", *(round(lap[1] / 1e6) for lap in laps)]])
