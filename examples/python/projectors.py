"""The share of a torus's current that circles its hole, and a look at the matrices."""
import numpy as np
import motwave

run = motwave.solve(motwave.sample("torus_coarse.msh"), direction=(1, 0, 0), polarization=(0, 1, 0), width="200m")
basis, current = motwave.Basis(run.mesh), run.coefficients().current
for part in ("stars", "local_loops", "global_loops"):
    print(f"{part}: {np.linalg.norm(basis.project(part, current)) / np.linalg.norm(current):.3f}")

matrices = motwave.Matrices(run.mesh, formulation="efie", dt="5ns")
print("V has the shape", matrices.shape("V"), "and at lag 0 the trace", matrices.lag("V", 0).trace())
