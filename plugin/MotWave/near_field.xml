<ProxyGroup name="filters">
  <MotWaveInstrumentProxy name="MotWaveNearField" label="MotWave Near Field">
    <Documentation short_help="Gives any points the electric and magnetic fields of a MotWave Solver.">
      Computes the incident, the scattered and the total E and H at the points of a data set, at every time step of a
      MotWave Solver. A change of the points does not solve again.
    </Documentation>
    <Input name="Input" types="vtkUnstructuredGrid" port_index="1">
      The port Surface of a MotWave Solver, or of a stored solution.</Input>
    <Input name="Points" types="vtkDataSet vtkCompositeDataSet" port_index="0" null_on_empty="1">
      Where the fields are wanted, in metres: a plane, a slice, an image or any other data. With none, a slice through the
      body along the wave and its electric field.<Hints><Optional/></Hints></Input>
    <Result name="IncidentPeak" kind="number">The peak of the incident |E| at the body, in V/m.</Result>
    <Same>ErrorMessage Retry</Same>
    <Hints><Visibility replace_input="0"/></Hints>
  </MotWaveInstrumentProxy>
</ProxyGroup>
