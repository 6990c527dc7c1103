"""Run by pvpython: solves MESH at MEGAHERTZ with a time step of NANOSECONDS, and prints the RCS as JSON."""
import json
import sys

from paraview import servermanager, simple

from motwave import lessons

mesh = simple.MotWaveMeshReader(FileName=sys.argv[1])
solver = simple.MotWaveSolver(Input=mesh, Frequencies=[float(sys.argv[2])], TimeStep=float(sys.argv[3]))
solver.UpdatePipeline()
assert not solver.ErrorMessage, solver.ErrorMessage
table = servermanager.Fetch(solver, idx=2)
rows = table.GetNumberOfRows()
columns = [table.GetColumn(i) for i in range(table.GetNumberOfColumns())]
print(json.dumps({"package": lessons.__file__,
                  "rcs": {column.GetName(): [column.GetValue(i) for i in range(rows)] for column in columns}}))
