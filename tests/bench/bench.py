"""Runs the benchmarks. Each is a file `bench_NAME.py` with a function `main`; one with `SLOW` set runs only by name."""
import argparse
import importlib
import os
import re
from pathlib import Path


def main():
    paths = sorted(Path(__file__).parent.glob("bench_*.py"))
    modules = {path.stem.removeprefix("bench_"): importlib.import_module(path.stem) for path in paths}
    listing = "\n".join(f"  {name:12} {module.__doc__}" for name, module in modules.items())
    parser = argparse.ArgumentParser(prog="./run bench", epilog=listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help="the benchmarks to run; all quick ones by default")
    names = parser.parse_args().names or [name for name in modules if not getattr(modules[name], "SLOW", False)]
    if not set(names) <= set(modules):
        parser.error(f"the benchmarks are: {', '.join(modules)}")
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else 'Unknown processor'}, {len(os.sched_getaffinity(0))} cores\n")
    for name in names:
        print(f"## {modules[name].__doc__}\n", flush=True)
        modules[name].main()


if __name__ == "__main__":
    main()
