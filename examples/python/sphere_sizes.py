"""The backscatter of ten spheres, beside the Mie series."""
import numpy as np
import motwave

unit, radii = motwave.read_mesh(motwave.sample("sphere_coarse.msh")), np.linspace(0.2, 1.1, 10)
for radius in radii:
    run = motwave.solve(unit.scaled(radius), rcs=40e6)
    print(f"{radius:.1f} m: {run.rcs(theta=180, phi=0).item():.4f} m², Mie {motwave.mie_rcs(radius, 40e6).item():.4f}")
