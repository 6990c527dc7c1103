"""Each set of kernels on the paper's torus, beside the machine's peaks"""
from pathlib import Path

from harness import SAMPLES, instrument, table, time_phases

STEPS = 1200


def main():
    peaks = instrument("machine_peaks")
    table(["double, GFLOP/s", "single, GFLOP/s", "memory, GB/s", "memory from one core, GB/s"],
          [[peaks["double_flops"] / 1e9, peaks["double_flops"] / 0.5e9, peaks["bytes"] / 1e9,
            peaks["bytes_of_one_core"] / 1e9]])
    flags = Path("/proc/cpuinfo").read_text().split()
    rows = []
    for kernels, flag in (("avx512", "avx512f"), ("avx2", "avx2"), ("plain", "processor")):
        for precision, width in (("mixed", 2), ("double", 1)) if flag in flags else ():
            run = time_phases(SAMPLES / "torus.msh", f"kernels={kernels} precision={precision} steps={STEPS}")
            march, far = run["phases"]["marching"], run["far_flops_per_second"]
            traffic = run["bytes_per_step"] * STEPS / march
            rows.append([kernels, precision, run["phases"]["assembling the operators"], march, far / 1e9,
                         f"{far / peaks['double_flops'] / width:.0%}", traffic / 1e9,
                         f"{traffic / peaks['bytes']:.0%}"])
    table(["kernels", "precision", "operators, s", "march, s", "far lags, useful GFLOP/s", "of the peak",
           "march, GB/s", "of the peak"], rows)
