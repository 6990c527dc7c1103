"""The command line of ./run paper."""
import argparse
import sys
import time
from pathlib import Path

from . import drawing, tables
from .figures import FIGURES
from .laboratory import Failure, Laboratory

ROOT = Path(__file__).resolve().parents[1]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run paper", description="Reproduces the paper's figures, each as FIGURE.csv and FIGURE.png.",
        epilog="figures:\n" + "\n".join(f"  {name:23}{figure.title}" for name, figure in FIGURES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("figures", nargs="*", metavar="FIGURE", help="the figures to make (default: all)")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "build/paper", metavar="DIR",
                        help="the folder for the results (default: build/paper)")
    parser.add_argument("--redraw", action="store_true", help="draw the plots from the CSV files, and compute nothing")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR",
                        help="the build of motwave to run (default: build)")
    arguments = parser.parse_intermixed_args()
    for name in arguments.figures:
        if name not in FIGURES:
            parser.error(f"there is no figure '{name}'. Choose from {', '.join(FIGURES)}.")
    return arguments


def make(name: str, arguments: argparse.Namespace) -> Path:
    figure = FIGURES[name]
    numbers, plot = arguments.output / f"{name}.csv", arguments.output / f"{name}.png"
    if not arguments.redraw:
        arguments.output.mkdir(parents=True, exist_ok=True)
        tables.write(numbers, figure.measure(Laboratory(arguments.build, arguments.output / "runs" / name)))
    elif not numbers.exists():
        raise Failure(f"There is no {numbers} to draw. Leave out --redraw to compute it.")
    canvas = drawing.new_canvas(figure.title)
    figure.draw(canvas, tables.read(numbers))
    drawing.save(canvas, plot)
    return Path(plot)


def main() -> int:
    arguments = parse_arguments()
    failed = []
    for name in arguments.figures or FIGURES:
        start = time.monotonic()
        print(f"{name:23}", end="", flush=True)
        try:
            plot = make(name, arguments)
            print(f"{time.monotonic() - start:5.0f} s  {plot}", flush=True)
        except (Failure, OSError) as failure:
            print(" failed", flush=True)
            print(failure, file=sys.stderr)
            failed.append(name)
    if failed:
        print(f"These figures failed: {' '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
