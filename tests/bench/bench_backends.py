"""The three backends against the number of edges, on the unit sphere at ten edges a wavelength, with the forecasts"""
from harness import sphere, table, time_phases

STEPS = 160
SLOW = True
SIZES = ((1400, "banded compressed grid"), (4600, "banded compressed grid"), (10000, "compressed"),
         (30000, "compressed"))


def main():
    rows = []
    for edges, kinds in SIZES:
        mesh, edge = sphere(edges), (46 / edges) ** 0.5
        pulse = f"dt={0.48 * edge / 299792458} width={20 * edge} steps={STEPS}"
        for kind in kinds.split():
            run = time_phases(mesh, f"formulation=qhp-hybrid delay=0 {pulse} operators={kind}")
            total, march = sum(run["phases"].values()), run["phases"]["marching"]
            rows.append([run["functions"], kind, total - march, 1e3 * march / STEPS, total / run["forecast_seconds"],
                         run["peak_bytes"] / 1e9, run["peak_bytes"] / run["forecast_bytes"]])
    table(["edges", "operators", "assembly, s", "a step, ms", "time over its forecast", "peak, GB",
           "over its forecast"], rows)
