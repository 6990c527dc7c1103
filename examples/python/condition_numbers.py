"""The EFIE breaks down at long time steps, and the projected formulations do not."""
import numpy as np
import motwave

numbers = motwave.condition(motwave.sample("sphere_coarse.msh"), ["efie", "qhp-efie", "qhp-cfie"],
                            dt=np.logspace(-9, -4, 6))
numbers.plot().figure.savefig("condition_numbers.png")
