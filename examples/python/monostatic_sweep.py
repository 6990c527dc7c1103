"""The echo of a plate as a radar passes over it."""
import motwave

sweep = motwave.monostatic(motwave.sample("plate.msh"), "150MHz", theta=range(-80, 81), phi=0)
print(f"{sweep.hh.max():.1f} m² at broadside")
sweep.plot().figure.savefig("monostatic_sweep.png")
