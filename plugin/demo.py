"""Opens the scene of `./run demo`.

With the plugin on PV_PLUGIN_PATH, run `paraview --script=plugin/demo.py` or `pvbatch plugin/demo.py --picture FILE`.
"""
import argparse
import sys
from pathlib import Path

import paraview
from paraview import simple

from motwave import demo


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", type=Path, help="render a PNG file and print its path")
    picture = parser.parse_args([] if paraview.fromGUI else sys.argv[1:]).picture
    view = demo.sphere()
    if picture:
        simple.SaveScreenshot(str(picture), view, ImageResolution=[1000, 625], FontScaling="Do not scale fonts")
        print(picture)


main()
