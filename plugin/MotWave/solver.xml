<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="SolverSettings" class="vtkMotWaveSettings">
      <DoubleVectorProperty name="Direction" command="SetVector" initial_string="direction"
                            number_of_elements="3" default_values="0 0 1">
        <Documentation>The direction in which the pulse travels. Its length does not matter.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Polarization" command="SetVector" initial_string="polarization"
                            number_of_elements="3" default_values="1 0 0">
        <Documentation>The direction of the pulse's electric field, at right angles to its travel.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PulseWidth" label="Pulse Width (m)"
                            command="SetOptionalNumber" initial_string="width" number_of_elements="1"
                            default_values="0"
                            panel_widget="motwave_automatic">
        <Documentation>
          The width of the Gaussian pulse, as a length in metres. Automatic (0) picks the shortest that the mesh
          resolves.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PulseDelay" label="Pulse Delay (ns)"
                            command="SetPulseDelay" number_of_elements="1" default_values="-1"
                            panel_widget="motwave_automatic">
        <Documentation>
          When the pulse's peak passes the origin, in nanoseconds. Automatic (-1) starts the pulse clear of the body.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Amplitude" label="Amplitude (V)" command="SetNumber" initial_string="amplitude"
                            number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>The pulse's electric field, integrated along its direction of travel, in volts.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TimeStep" label="Time Step (ns)"
                            command="SetTimeStep" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Documentation>The time step in nanoseconds. Automatic (0) suits the mesh and any pulse.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfSteps" label="Number of Steps"
                         command="SetOptionalNumber" initial_string="steps" number_of_elements="1" default_values="0"
                         panel_widget="motwave_automatic">
        <Documentation>
          The number of time steps. Automatic (0) marches until the current has died down, or to a cap.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TimeOrder" label="Time Order" command="SetNumber" initial_string="time-order"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1" max="3"/>
        <Documentation>The order of the basis in time: 1, 2 or 3, where 1 is hat functions.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Formulation" command="SetText" initial_string="formulation"
                            number_of_elements="1" default_values="automatic">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="qhp-cfie"/>
          <String value="qhp-efie"/>
          <String value="qhp-mfie"/>
          <String value="efie"/>
          <String value="mfie"/>
          <String value="cfie"/>
        </StringListDomain>
        <Documentation>
          The integral equation. Automatic is qhp-cfie on closed bodies and qhp-efie on open ones. The classical efie,
          mfie and cfie are there for comparison, and can leave a false current at late times.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="GlobalLoops" command="SetText" initial_string="global-loops"
                            number_of_elements="1" default_values="constrained" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="constrained"/>
          <String value="free"/>
        </StringListDomain>
        <Documentation>
          Whether the currents around a body's handles get equations of their own, or are left free as in the published
          scheme.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Split" command="SetText" initial_string="split"
                            number_of_elements="1" default_values="algebraic">
        <StringListDomain name="list">
          <String value="algebraic"/>
          <String value="hodge"/>
        </StringListDomain>
        <Documentation>
          How the current is split into solenoidal and irrotational parts. Algebraic uses the projectors of the method.
          Hodge gives parts that are orthogonal over the surface and do not depend on the mesh.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Arrays" command="SetText" initial_string="arrays"
                            number_of_elements="1" default_values="all" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="all"/>
          <String value="basic"/>
        </StringListDomain>
        <Documentation>
          Basic gives the current, its parts and the charge. All adds the local loops, their stream function, the
          incident field, and normalised and logarithmic versions.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="StepsPerFrame" label="Steps per Frame" command="SetOptionalNumber"
                         initial_string="every" number_of_elements="1" default_values="0" panel_visibility="advanced"
                         panel_widget="motwave_automatic">
        <Documentation>
          The animation shows every Nth step. Automatic (0) shows each one, but down to every fourth of a long run whose
          number of steps is automatic too.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Frequencies" label="RCS Frequencies (MHz)" command="AddFrequency"
                            clean_command="RemoveFrequencies" repeat_command="1" number_of_elements_per_command="1"
                            panel_widget="motwave_automatic">
        <Documentation>
          The frequencies of the radar cross section in megahertz, between commas. The pattern is drawn at the first.
          Automatic (none) picks one whose wavelength is about the pulse's width. A change does not solve again.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Theta" label="RCS Theta (deg)" command="SetText" initial_string="theta"
                            number_of_elements="1" default_values="0:180:2" panel_visibility="advanced">
        <Documentation>
          The observer's angles from the z axis: numbers or start:stop:step, between commas.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Phi" label="RCS Phi (deg)" command="SetText" initial_string="phi"
                            number_of_elements="1" default_values="0,90" panel_visibility="advanced">
        <Documentation>The observer's angles around the z axis, from the x axis. Each gives a curve.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="MoreProbes" label="More Probes (m)" command="AddProbe"
                            clean_command="RemoveAddedProbes" repeat_command="1" number_of_elements_per_command="3"
                            panel_visibility="advanced">
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="y"/>
            <ComponentLabel component="2" label="z"/>
          </ShowComponentLabels>
        </Hints>
        <Documentation>Further points at which the history records |J|, as probe_1, probe_2 and so on.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Threads" label="Threads"
                         command="SetOptionalNumber" initial_string="threads" number_of_elements="1"
                         default_values="0" panel_visibility="advanced"
                         panel_widget="motwave_automatic">
        <Documentation>The number of threads. Automatic (0) uses one for each processor.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="MaxMemory" label="Memory Limit" command="SetText" initial_string="max-memory"
                            number_of_elements="1" default_values="automatic" panel_visibility="advanced">
        <Documentation>
          A size such as 4GiB. A job that needs more is refused. Automatic is what the machine has available.
        </Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <MotWaveSolverProxy name="MotWaveSolver" class="vtkMotWaveSolver" label="MotWave Solver">
      <Documentation short_help="Computes the currents that a pulse induces on a conducting surface.">
        Lights the input, a perfect conductor measured in metres, with a Gaussian plane wave, and gives the surface
        current and charge at every time step. It solves on Apply; moving in time only looks up a step.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The body, in metres. Polygons are cut into triangles, and volumes give their skin.
        </Documentation>
      </InputProperty>

      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="History"/>
      <OutputPort index="2" name="RCS"/>
      <OutputPort index="3" name="Pattern"/>

      <!-- Python names a filter's own properties after their labels, but exposed ones after their names. -->
      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="SolverSettings"/>
        <ExposedProperties>
          <Property name="Threads"/>
          <Property name="MaxMemory"/>
          <Property name="Direction"/>
          <Property name="Polarization"/>
          <Property name="PulseWidth"/>
          <Property name="PulseDelay"/>
          <Property name="Amplitude"/>
          <Property name="TimeStep"/>
          <Property name="NumberOfSteps"/>
          <Property name="TimeOrder"/>
          <Property name="Formulation"/>
          <Property name="GlobalLoops"/>
          <Property name="Split"/>
          <Property name="Arrays"/>
          <Property name="StepsPerFrame"/>
          <Property name="Frequencies"/>
          <Property name="Theta"/>
          <Property name="Phi"/>
          <Property name="MoreProbes"/>
        </ExposedProperties>
      </SubProxy>

      <DoubleVectorProperty name="Probe" command="SetProbe" number_of_elements="3" default_values="0 0 0">
        <Documentation>The history records |J| at the nearest point of the surface, as probe_0.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Estimate" command="GetEstimate" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default"
                            panel_widget="motwave_estimate">
        <Documentation>The time and the memory that a solve with these settings will take, roughly.</Documentation>
      </StringVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update solve again, as after a cancel. Finished work is reused.</Documentation>
      </Property>

      <DoubleVectorProperty name="HistoryRange" command="GetHistoryRange" information_only="1"
                            number_of_elements="2" default_values="0 0" panel_visibility="never">
        <Documentation>The range in which a logarithmic axis shows the history well.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>The values that the last solve used, and its warnings.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the last solve failed, or an empty text.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="PeakCurrent" command="GetPeakCurrent" information_only="1"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The largest |J| at any vertex and step, in A/m.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PeakTime" command="GetPeakTime" information_only="1"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The pipeline's time at which the peak current flows, in seconds.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfAssemblies" command="GetNumberOfAssemblies" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>How often this filter has assembled operators.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="NumberOfMarches" command="GetNumberOfMarches" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>How often this filter has marched a pulse.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1" panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the steps, in seconds.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Cost">
        <Property name="Estimate"/>
        <Property name="Threads"/>
        <Property name="MaxMemory"/>
      </PropertyGroup>

      <PropertyGroup label="Excitation" panel_widget="motwave_direction">
        <Property function="Normal" name="Direction"/>
        <Property name="Polarization"/>
      </PropertyGroup>

      <PropertyGroup label="Pulse">
        <Property name="PulseWidth"/>
        <Property name="PulseDelay"/>
        <Property name="Amplitude"/>
      </PropertyGroup>

      <PropertyGroup label="Time Stepping">
        <Property name="TimeStep"/>
        <Property name="NumberOfSteps"/>
        <Property name="TimeOrder"/>
      </PropertyGroup>

      <PropertyGroup label="Formulation">
        <Property name="Formulation"/>
        <Property name="GlobalLoops"/>
      </PropertyGroup>

      <PropertyGroup label="Outputs">
        <Property name="Split"/>
        <Property name="Arrays"/>
        <Property name="StepsPerFrame"/>
        <Property name="Frequencies"/>
        <Property name="Theta"/>
        <Property name="Phi"/>
        <Property name="MoreProbes"/>
      </PropertyGroup>

      <PropertyGroup label="Probe (m)" panel_widget="InteractiveHandle">
        <Property function="WorldPosition" name="Probe"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Summary"/>
        <Property name="PeakCurrent"/>
        <Property name="PeakTime"/>
        <Property name="NumberOfAssemblies"/>
        <Property name="NumberOfMarches"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="MotWave"/>
        <View port="1" type="XYChartView"/>
        <View port="2" type="XYChartView"/>
        <!-- In the active view the pattern would hide the body. -->
        <View port="3" type="None"/>
        <PipelineIcon port="3" name="GEOMETRY"/>
      </Hints>
    </MotWaveSolverProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
