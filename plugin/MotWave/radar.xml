<ProxyGroup name="filters">
  <MotWaveInstrumentProxy name="MotWavePhasor" label="MotWave Phasor">
    <Documentation short_help="Gives the current of a MotWave Solver at one frequency.">
      Transforms the solver's current and charge into the steady response to a wave of 1 V/m, or to a dipole of unit
      moment. It does not solve again.
    </Documentation>
    <Input name="Input" types="vtkUnstructuredGrid">The port Surface of a MotWave Solver, or of a stored solution.</Input>
    <PropertyGroup label="Phasor">
      <Setting name="Frequency" of="phasor" kind="number" label="Frequency" unit="MHz"
               automatic="as for the solver's RCS.">The frequency of the phasor.</Setting>
    </PropertyGroup>
    <PropertyGroup label="Result"><Same>ErrorMessage Summary</Same></PropertyGroup>
    <Same>UsedSettings Retry</Same>
  </MotWaveInstrumentProxy>

  <MotWaveInstrumentProxy name="MotWaveFarField" label="MotWave Far Field">
    <Documentation short_help="Plots what distant observers record of a MotWave Solver.">
      Gives the scattered field far away against time, and the radar cross section against frequency, for each pair of
      angles. It does not solve again.
    </Documentation>
    <Same from="MotWavePhasor">Input</Same>
    <OutputPort index="0" name="By Time" view="None" icon="XYChartView"/>
    <OutputPort index="1" name="By Frequency" view="None" icon="XYChartView"/>
    <PropertyGroup label="Observers">
      <Setting name="Theta" of="theta" default="automatic" automatic="on the side of the source."/>
      <Setting name="Phi" of="phi" default="automatic" automatic="on the side of the source."/>
      <Setting name="Frequencies" of="rcs" unit="MHz" command="AddFrequency" clean_command="RemoveFrequencies"
               automatic="50 across the waveform's band."/>
      <Same>ByPolarization</Same>
    </PropertyGroup>
    <PropertyGroup label="Result"><Same>ErrorMessage Summary</Same></PropertyGroup>
    <Same>UsedSettings Retry</Same>
    <Hints><Visibility replace_input="0"/></Hints>
  </MotWaveInstrumentProxy>

  <MotWaveInstrumentProxy name="MotWaveMonostatic" label="MotWave Monostatic">
    <Documentation short_help="Sweeps the echo at a radar over angles and frequencies.">
      Gives the radar cross section of the input, a perfect conductor measured in metres, for a radar at each pair of
      angles. V is along theta there, and H along phi. One assembly serves all.
    </Documentation>
    <Same>Input UsedSettings Retry</Same>
    <OutputPort index="0" name="By Angle" view="None" icon="XYChartView"/>
    <OutputPort index="1" name="By Frequency" view="None" icon="XYChartView"/>
    <OutputPort index="2" name="Echoes" view="None" icon="SpreadSheetView"/>
    <PropertyGroup label="Radar">
      <Setting name="Frequencies" of="rcs" unit="MHz" command="AddFrequency" clean_command="RemoveFrequencies"
               automatic="half the highest that the mesh resolves.">The radar's frequencies.</Setting>
      <Setting name="Theta" of="theta" default="90">The radar's angles from the z axis.</Setting>
      <Setting name="Phi" of="phi" default="0:360:2">The radar's angles around the z axis, from the x axis.</Setting>
    </PropertyGroup>
    <PropertyGroup label="March">
      <Same>PulseWidth TimeStep NumberOfSteps TimeOrder TimeBasis Formulation</Same>
      <Same from="MotWaveSpectrum">GlobalLoops FollowSolver</Same>
      <Same>RefineMesh Check</Same>
    </PropertyGroup>
    <PropertyGroup label="Operators">
      <Same>Operators GridAccuracy Tolerance MaxIterations Precision Threads MaxMemory</Same>
    </PropertyGroup>
    <PropertyGroup label="Result"><Same>ErrorMessage Summary NumberOfAssemblies</Same></PropertyGroup>
    <Hints><Visibility replace_input="0"/></Hints>
  </MotWaveInstrumentProxy>
</ProxyGroup>
