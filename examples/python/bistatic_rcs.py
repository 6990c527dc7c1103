"""What a cube scatters in every direction of a plane."""
import motwave

run = motwave.solve(motwave.sample("cube.msh"), rcs=[100e6, 200e6])
run.rcs(theta=range(181), phi=0).plot().figure.savefig("bistatic_rcs.png")
