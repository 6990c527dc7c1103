"""Gmsh as a CAD program and a mesher, for the tests of what it writes."""
import json

import gmsh
import pytest

from program import run


@pytest.fixture(autouse=True)
def fresh_gmsh():
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    yield
    gmsh.finalize()


def save(path, **options):
    """`options` are Gmsh's, of the category Mesh."""
    gmsh.model.occ.synchronize()
    for name, value in options.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.write(str(path))
    return path


def info(path, *options):
    return json.loads(run("info", path, "--json", *options).stdout)


def shape_of(found):
    return found["bodies"], found["boundary_edges"], found["junction_edges"]
