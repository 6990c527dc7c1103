<ProxyGroup name="filters">
  <MotWaveInstrumentProxy name="MotWaveSpectrum" label="MotWave Spectrum">
    <Documentation short_help="Finds the eigenvalues of the march, and shows their modes.">
      Each mode of an undriven march is multiplied by its eigenvalue at every step. The march is stable if all lie
      inside the unit circle. Choosing another mode or phase only looks it up.
    </Documentation>
    <Same>Input UsedSettings Retry</Same>
    <OutputPort index="0" name="Mode"/>
    <OutputPort index="1" name="Eigenvalues" view="XYChartView"/>
    <PropertyGroup label="March">
      <Same>Formulation TimeStep TimeOrder TimeBasis</Same>
      <Setting name="GlobalLoops" of="global-loops" default="automatic" automatic="constrained." advanced="1"/>
      <Setting name="FollowSolver" kind="switch" default="1" label="Follow the Solver">
        Below a solver or a stored solution, the automatic settings of the march are that one's.</Setting>
    </PropertyGroup>
    <PropertyGroup label="Search">
      <Setting name="Eigensolver" of="eigensolver"/>
      <Setting name="NumberOfEigenvalues" of="eigenvalues"/>
      <Same>Threads MaxMemory</Same>
    </PropertyGroup>
    <PropertyGroup label="Mode Shown (phase in degrees)">
      <Own name="Mode" kind="integer">The mode to show, by its row among the eigenvalues. 0 decays most slowly.</Own>
      <Own name="Phase" kind="number">The moment in the mode's period, in degrees after its current is largest.
        <DoubleRangeDomain name="range" min="0" max="360"/></Own>
    </PropertyGroup>
    <PropertyGroup label="Result">
      <Same>ErrorMessage</Same>
      <Result name="Verdict" kind="text">
        The spectral radius, dc modes and resonances, and whether the list is partial.</Result>
      <Result name="Summary" kind="text">The mode's frequency and decay time, the values used, and warnings.</Result>
      <Result name="NumberOfAnalyses" kind="integer" advanced="1">How many spectra have been computed.</Result>
    </PropertyGroup>
  </MotWaveInstrumentProxy>

  <MotWaveInstrumentProxy name="MotWaveCondition" label="MotWave Condition">
    <Documentation short_help="Sweeps the condition number over meshes, time steps and formulations.">
      Gives the 2-norm condition number of the matrix that the march solves with at every step. Select several meshes
      to see how it grows as they get finer.
    </Documentation>
    <Input name="Input" types="vtkDataSet vtkCompositeDataSet" command="AddInputConnection"
           clean_command="RemoveAllInputs" multiple_input="1">One or more meshes, in metres.</Input>
    <!-- The charts that have something to show open in a tab of their own. -->
    <OutputPort index="0" name="By Time Step" view="None" icon="XYChartView"/>
    <OutputPort index="1" name="By Mesh Size" view="None" icon="XYChartView"/>
    <PropertyGroup label="Sweep (time steps in ns)">
      <Own name="Formulation" kind="text" default="automatic" command="SetAskedFormulations"
           automatic="all that apply to every mesh.">
        Any of the solver's formulations, between commas.</Own>
      <Own name="TimeStep" kind="list" command="AddTimeStep" clean_command="RemoveTimeSteps"
           automatic="the one that a solve picks for the coarsest mesh; with one mesh, also 10 to 10,000 times
                      that, in powers of ten.">The time steps in nanoseconds.</Own>
      <Same>TimeOrder TimeBasis</Same>
      <Same from="MotWaveSpectrum">GlobalLoops FollowSolver</Same>
      <Same>Threads MaxMemory</Same>
    </PropertyGroup>
    <PropertyGroup label="Result">
      <Same>ErrorMessage</Same>
      <Result name="Summary" kind="text">The range of each formulation, and warnings.</Result>
      <Result name="NumberOfAssemblies" kind="integer" advanced="1">
        How many pairs of a mesh and a time step have been assembled.</Result>
    </PropertyGroup>
    <Same>Retry</Same>
    <Hints><Visibility replace_input="0"/></Hints>
  </MotWaveInstrumentProxy>
</ProxyGroup>
