<!-- A template, like the other XML files here. cmake/plugin_xml.py explains its elements, and expands them. -->
<ProxyGroup name="filters">
  <MotWaveSolverProxy name="MotWaveSolver" label="MotWave Solver">
    <Documentation short_help="Computes the currents that a pulse induces on a conducting surface.">
      Illuminates the input, a perfect conductor measured in metres, with a plane wave or a dipole, and gives the
      surface current and charge at every time step. It solves on Apply; moving in time only looks up a step.
    </Documentation>
    <Input name="Input" types="vtkDataSet vtkCompositeDataSet">
      The body, in metres. Polygons are cut into triangles, and volumes give their boundary.</Input>
    <OutputPort index="0" name="Surface"/>
    <!-- pqMotWaveViewArranger opens the views of these. -->
    <OutputPort index="1" name="History" view="None" icon="XYChartView"/>
    <OutputPort index="2" name="RCS" view="None" icon="XYChartView"/>
    <OutputPort index="3" name="Pattern" view="None" icon="GEOMETRY"/>
    <OutputPort index="4" name="Polar Cuts" view="None" icon="XYChartView"/>

    <PropertyGroup label="Cost">
      <Setting name="Threads" of="threads" advanced="1"/>
      <Setting name="MaxMemory" of="max-memory" kind="text" unit="" default="automatic" advanced="1">
        A size such as 4GiB. A job that needs more is refused.</Setting>
      <Result name="Estimate" kind="text" panel_widget="motwave_estimate">
        The time and the memory that a solve with these settings will take, roughly.</Result>
    </PropertyGroup>
    <PropertyGroup label="Source">
      <Setting name="Source" of="source"/>
      <Setting name="Incidence" kind="integer" command="SetByAngles" when="Source plane-wave">
        Whether the plane wave is given by where it goes, or by the angles that it comes from.
        <EnumerationDomain name="enum">
          <Entry text="vectors" value="0"/>
          <Entry text="angles" value="1"/>
        </EnumerationDomain>
      </Setting>
      <Setting name="DipoleAxis" of="dipole-axis"/>
    </PropertyGroup>
    <PropertyGroup label="Plane Wave" panel_widget="motwave_direction">
      <Setting name="Direction" of="direction" function="Normal" when="Incidence 0"/>
      <Setting name="Polarization" of="polarization"/>
    </PropertyGroup>
    <PropertyGroup label="Plane Wave" panel_widget="motwave_direction">
      <Setting name="FromTheta" of="from-theta" default="180" when="Incidence 1"/>
      <Setting name="FromPhi" of="from-phi" default="0"/>
      <Setting name="PolarizationAngle" of="polarization-angle" default="0"/>
    </PropertyGroup>
    <PropertyGroup label="Dipole Position (m)" panel_widget="InteractiveHandle">
      <Setting name="DipolePosition" of="dipole-position" label="Position" unit="" function="WorldPosition"/>
    </PropertyGroup>
    <PropertyGroup label="Waveform">
      <Setting name="Waveform" of="waveform"/>
      <Property name="Preview" panel_widget="motwave_preview">
        <Documentation>The waveform, and its spectrum over the shaded band that the mesh resolves.</Documentation>
      </Property>
      <Setting name="PulseWidth" of="width"/>
      <Setting name="CarrierFrequency" of="frequency" unit="MHz" automatic="half the highest that the mesh resolves."/>
      <Setting name="Bandwidth" of="bandwidth" unit="MHz" automatic="half the carrier frequency."/>
      <Setting name="RiseTime" of="rise" unit="ns"/>
      <Setting name="FallTime" of="fall" unit="ns"/>
      <Setting name="SampleFile" of="samples"><FileListDomain name="files"/></Setting>
      <Setting name="SampleColumn" of="sample-column"/>
      <Setting name="PulseDelay" of="delay" unit="ns" unset="-1" command="SetPulseDelay"/>
      <Setting name="PeakField" of="peak"/>
      <Setting name="Amplitude" of="amplitude" when="PeakField 0" advanced="1"/>
      <Setting name="ElectricMoment" of="electric-moment"/>
      <Setting name="MagneticMoment" of="magnetic-moment"/>
    </PropertyGroup>
    <PropertyGroup label="Time Stepping">
      <Setting name="TimeStep" of="dt" unit="ns"/>
      <Setting name="NumberOfSteps" of="steps"/>
      <Setting name="TimeOrder" of="time-order" advanced="1"/>
      <Setting name="TimeBasis" of="time-basis" advanced="1"/>
    </PropertyGroup>
    <PropertyGroup label="Formulation">
      <Setting name="Formulation" of="formulation"/>
      <Setting name="GlobalLoops" of="global-loops" advanced="1"/>
      <Setting name="RefineMesh" kind="switch" default="1" when="Formulation automatic">
        Refines a mesh that is too coarse for its shape or for the waveform, unless a formulation is named.</Setting>
      <Setting name="AllowGrowth" of="allow-growth" default="1" unless="Formulation automatic" advanced="1"/>
    </PropertyGroup>
    <PropertyGroup label="Operators">
      <Setting name="Operators" of="operators" advanced="1"/>
      <Setting name="CompressedAccuracy" of="compressed-accuracy" when="Operators automatic compressed" advanced="1"/>
      <Setting name="GridAccuracy" of="grid-accuracy" when="Operators automatic grid" advanced="1"/>
      <Setting name="StepSolver" of="step-solver" advanced="1"/>
      <Setting name="Tolerance" of="tolerance" unless="StepSolver dense" advanced="1"/>
      <Setting name="MaxIterations" of="max-iterations" unless="StepSolver dense" advanced="1"/>
      <Setting name="Precision" of="precision" advanced="1"/>
    </PropertyGroup>
    <PropertyGroup label="Outputs">
      <Setting name="Split" of="split"/>
      <Setting name="Arrays" of="arrays" default="all" advanced="1"/>
      <Setting name="StepsPerFrame" of="every" advanced="1">
        The animation shows every Nth step.</Setting>
      <Setting name="Frequencies" of="rcs" unit="MHz" command="AddFrequency" clean_command="RemoveFrequencies"
               automatic="the carrier, or one well inside the pulse's band."/>
      <Setting name="ByPolarization" kind="switch" label="RCS by Polarization" when="Source plane-wave">
        Adds the parts of each curve of the RCS along theta (V) and along phi (H).</Setting>
      <Setting name="Theta" of="theta" label="RCS Theta" default="automatic" when="Source plane-wave" advanced="1"
               automatic="0:180:2, and that of the backscatter."/>
      <Setting name="Phi" of="phi" label="RCS Phi" default="automatic" when="Source plane-wave" advanced="1"
               automatic="0 and 90, and that of the backscatter."/>
      <Setting name="MoreProbes" of="probe" label="More Probes" command="AddProbe" clean_command="RemoveAddedProbes"
               advanced="1">Further points at which the history records |J|, as probe_1, probe_2 and so on.
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="y"/>
            <ComponentLabel component="2" label="z"/>
          </ShowComponentLabels>
        </Hints>
      </Setting>
      <Setting name="Check" kind="switch" label="Check by a Finer Run">Also solves with half the edge length and half
        the time step, and says in the summary how far each result moved. That takes 20 to 30 times as long.</Setting>
    </PropertyGroup>
    <PropertyGroup label="Probe (m)" panel_widget="InteractiveHandle">
      <Own name="Probe" kind="vector" function="WorldPosition">
        The history records |J| at the nearest point of the surface, as probe_0. In metres.</Own>
    </PropertyGroup>
    <PropertyGroup label="Stored Solution">
      <Setting name="SolutionFile" kind="text" label="Solution File">A .motwave file that keeps the solution. It is
        read in place of solving if it matches the panel, and is written if it does not exist.
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
          <FileChooser extensions="motwave" file_description="MotWave solutions"/>
        </Hints>
      </Setting>
      <Setting name="ReplaceFile" kind="switch" label="Replace the File">
        Lets each new solve overwrite the Solution File.</Setting>
    </PropertyGroup>
    <PropertyGroup label="Result">
      <Result name="ErrorMessage" kind="text">Why the last update failed, or an empty text.</Result>
      <Result name="Summary" kind="text">The values that were used, whether given or picked, and warnings.</Result>
      <Result name="PeakCurrent" kind="number" advanced="1">The largest |J| at any vertex and step, in A/m.</Result>
      <Result name="PeakTime" kind="number" advanced="1">The time of the peak current, in seconds.</Result>
      <Result name="TravelDirection" kind="vector" advanced="1">
        The unit vector along which the wave travels at the middle of the body, for any source.</Result>
      <Result name="FieldDirection" kind="vector" advanced="1">The unit vector of its electric field there.</Result>
      <Result name="NumberOfAssemblies" kind="integer" advanced="1">How often operators have been assembled.</Result>
      <Result name="NumberOfMarches" kind="integer" advanced="1">How often a pulse has been marched.</Result>
      <Result name="NumberOfSolves" kind="integer" advanced="1">
        How many solutions it has given, marched or read. It rises with each new one.</Result>
    </PropertyGroup>

    <Result name="UsedSettings" kind="text" panel_visibility="never">
      The values that were used, as lines of name=value, by the names of the options and in SI units.</Result>
    <Result name="PolarRange" kind="number" default="0 0" panel_visibility="never">
      The RCS in dBsm at the centre of the polar cuts, and at their outer ring.</Result>
    <Result name="HistoryRange" kind="number" default="0 0" panel_visibility="never">
      The range in which a logarithmic axis shows the history well.</Result>
    <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1" panel_visibility="never">
      <TimeStepsInformationHelper/>
      <Documentation>The times of the frames, in seconds.</Documentation>
    </DoubleVectorProperty>
    <Property name="Retry" command="Retry" panel_visibility="never">
      <Documentation>Makes the next update start again, as after a cancel. Finished work is reused.</Documentation>
    </Property>
  </MotWaveSolverProxy>
</ProxyGroup>
