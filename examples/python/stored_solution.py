"""Store a solve, open it again, and draw the current of one frequency."""
import motwave

motwave.solve(motwave.sample("torus_coarse.msh"), direction=(1, 0, 0), polarization=(0, 1, 0)).save("torus.motwave")
run = motwave.load("torus.motwave")
run.phasor("15MHz").plot().figure.savefig("stored_solution.png")
run.write("torus", every=10)  # ParaView opens torus/currents.pvd.
