"""The paper's two bodies, meshed by the Gmsh SDK."""
import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import gmsh
import numpy as np

TRIANGLE = 2


@dataclass(frozen=True)
class Body:
    name: str
    add_to_model: Callable[[], object]
    size: float  # The target edge length that comes closest to the paper's count of triangles.
    probe: str


@dataclass(frozen=True)
class Mesh:
    path: Path
    edges: int
    volume: float

    @property
    def radius_of_equal_volume(self) -> float:
        return math.cbrt(3 * self.volume / (4 * math.pi))


SPHERE = Body("sphere", lambda: gmsh.model.occ.addSphere(0, 0, 0, 1), 0.275, "-0.534,-0.523,-0.644")
TORUS = Body("torus", lambda: gmsh.model.occ.addTorus(0, 0, 0, 3, 1), 0.561, "-2.326,-1.885,-0.692")


def make_mesh(body: Body, size: float, folder: Path) -> Mesh:
    path = folder / f"{body.name}_{size}.msh"
    folder.mkdir(parents=True, exist_ok=True)
    gmsh.initialize(readConfigFiles=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.option.setNumber("Mesh.MeshSizeMin", size)
        gmsh.option.setNumber("Mesh.MeshSizeMax", size)
        body.add_to_model()
        gmsh.model.occ.synchronize()
        gmsh.model.addPhysicalGroup(2, [tag for _, tag in gmsh.model.getEntities(2)])
        gmsh.model.mesh.generate(2)
        gmsh.write(str(path))
        corners = gmsh.model.mesh.getNodesByElementType(TRIANGLE, returnParametricCoord=False)[1].reshape(-1, 3, 3)
    finally:
        gmsh.finalize()
    return Mesh(path, 3 * len(corners) // 2, abs(float(np.linalg.det(corners).sum())) / 6)
