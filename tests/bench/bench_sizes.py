"""Time and memory against the number of edges, on the unit sphere at 0.333 ns, with the forecasts"""
from harness import sphere, table, time_phases


def main():
    rows = []
    for edges in (600, 1400, 2900, 4600, 7000):
        run = time_phases(sphere(edges), "steps=1000")
        total, march = sum(run["phases"].values()), run["phases"]["marching"]
        rows.append([run["functions"], total - march, march, total / run["forecast_seconds"], run["peak_bytes"] / 1e9,
                     run["peak_bytes"] / run["forecast_bytes"]])
    table(["edges", "assembly, s", "a step, ms", "time over its forecast", "peak, GB", "over its forecast"], rows)
