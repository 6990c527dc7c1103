"""32 waves marched together, against one alone"""
from harness import SAMPLES, motwave, table

TIMING = "--rcs 20MHz --steps 256"


def main():
    rows = []
    for name in ("sphere", "torus", "plate"):
        mesh = SAMPLES / f"{name}.msh"
        single = min(motwave("solve", mesh, f"{TIMING} --every 0").march for _ in range(3))
        sweep = min(motwave("monostatic", mesh, f"{TIMING} --theta 60 --phi 0:75:5").march for _ in range(2))
        rows.append([name, single, sweep, sweep / single])
    table(["mesh", "one wave, s", "32 waves, s", "in single marches"], rows)
