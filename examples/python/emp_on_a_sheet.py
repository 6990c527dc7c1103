"""An electromagnetic pulse on a sheet that is made from arrays: its current, and the field behind it."""
import motwave

points = [(0, 0, 0), (1, 0, 0), (1, 0.5, 0), (0, 0.5, 0)]
run = motwave.solve((points, [(0, 1, 2), (0, 2, 3)]), waveform="double-exponential", rise="2ns", fall="25ns",
                    peak="50kV/m")
print(f"{abs(run.probe([0.5, 0.25, 0])).max():.0f} A/m in the middle")
run.near_field([0.5, 0.25, 0.2]).plot().figure.savefig("emp_on_a_sheet.png")
