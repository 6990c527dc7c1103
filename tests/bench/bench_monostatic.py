"""A monostatic sweep, against the march of one wave"""
from harness import SAMPLES, motwave, table

SWEEPS = {"16, 5° apart": "--theta 60 --phi 0:75:5", "16, all around": "--theta 25:160:45 --phi 0:270:90",
          "360, 1° apart": "--theta 60 --phi 0:359:1"}


def quicker_of_two(*arguments):
    return min((motwave(*arguments) for _ in range(2)), key=lambda run: run.march)


def main():
    rows = []
    for name, frequency in (("sphere", "100MHz"), ("torus", "40MHz")):
        mesh, timing = SAMPLES / f"{name}.msh", f"--formulation qhp-cfie --rcs {frequency} --steps 400"
        single = quicker_of_two("solve", mesh, f"{timing} --every 0").march
        for label, angles in SWEEPS.items():
            sweep = quicker_of_two("monostatic", mesh, f"{timing} {angles}")
            rows.append([name, frequency, label, 2 * sweep.summary["angles_done"], sweep.summary["waves_marched"],
                         sweep.march, sweep.march / single])
    table(["mesh", "frequency", "angles", "waves", "marched", "time, s", "in single marches"], rows)
