"""The eigenvalues of the classical EFIE, whose dc modes lie at 1."""
import motwave

found = motwave.spectrum(motwave.sample("sphere_coarse.msh"), formulation="efie", dt="3ns", eigensolver="dense")
print(*found.verdict, sep="\n")
found.plot().figure.savefig("eigenvalues.png")
