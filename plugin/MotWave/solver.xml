<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="SolverSettings" class="vtkMotWaveSettings"
           base_proxygroup="motwave_internal" base_proxyname="SourceSettings">
      <IntVectorProperty name="AllowGrowth" command="SetNumber" initial_string="allow-growth" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Formulation" value="automatic" inverse="1"/>
        </Hints>
        <Documentation>
          Lets a named formulation march on when its current grows, to show the instability. Such a march has a warning,
          and no RCS.
        </Documentation>
      </IntVectorProperty>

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
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
        <Documentation>
          The frequencies in megahertz: numbers or start:stop:step, between commas. The pattern is drawn at the first.
          Automatic (none) picks one that suits the waveform. A change does not solve again.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ByPolarization" label="RCS by Polarization" command="SetByPolarization"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
        <Documentation>Adds what a receiver along theta (V) and one along phi (H) see of each curve.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Theta" label="RCS Theta (deg)" command="SetText" initial_string="theta"
                            number_of_elements="1" default_values="0:180:2" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
        <Documentation>
          The observer's angles from the z axis: numbers or start:stop:step, between commas.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Phi" label="RCS Phi (deg)" command="SetText" initial_string="phi"
                            number_of_elements="1" default_values="0,90" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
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
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <MotWaveSolverProxy name="MotWaveSolver" class="vtkMotWaveSolver" label="MotWave Solver">
      <Documentation short_help="Computes the currents that a pulse induces on a conducting surface.">
        Lights the input, a perfect conductor measured in metres, with a plane wave or a dipole, and gives the surface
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
          <Property name="Source"/>
          <Property name="Incidence"/>
          <Property name="Direction"/>
          <Property name="Polarization"/>
          <Property name="FromTheta"/>
          <Property name="FromPhi"/>
          <Property name="PolarizationAngle"/>
          <Property name="DipolePosition"/>
          <Property name="DipoleAxis"/>
          <Property name="Waveform"/>
          <Property name="PulseWidth"/>
          <Property name="CarrierFrequency"/>
          <Property name="Bandwidth"/>
          <Property name="RiseTime"/>
          <Property name="FallTime"/>
          <Property name="SampleFile"/>
          <Property name="PulseDelay"/>
          <Property name="PeakField"/>
          <Property name="Amplitude"/>
          <Property name="ElectricMoment"/>
          <Property name="MagneticMoment"/>
          <Property name="TimeStep"/>
          <Property name="NumberOfSteps"/>
          <Property name="TimeOrder"/>
          <Property name="TimeBasis"/>
          <Property name="Formulation"/>
          <Property name="GlobalLoops"/>
          <Property name="RefineMesh"/>
          <Property name="AllowGrowth"/>
          <Property name="Operators"/>
          <Property name="GridAccuracy"/>
          <Property name="Tolerance"/>
          <Property name="MaxIterations"/>
          <Property name="Precision"/>
          <Property name="Split"/>
          <Property name="Arrays"/>
          <Property name="StepsPerFrame"/>
          <Property name="Frequencies"/>
          <Property name="ByPolarization"/>
          <Property name="Theta"/>
          <Property name="Phi"/>
          <Property name="MoreProbes"/>
          <Property name="Check"/>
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

      <DoubleVectorProperty name="TravelDirection" command="GetTravelDirection" information_only="1"
                            number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <Documentation>Where the wave travels at the middle of the body, whatever its source.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FieldDirection" command="GetFieldDirection" information_only="1"
                            number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <Documentation>Its electric field there, at right angles to that.</Documentation>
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

      <PropertyGroup label="Source">
        <Property name="Source"/>
        <Property name="Incidence"/>
        <Property name="DipoleAxis"/>
      </PropertyGroup>

      <PropertyGroup label="Plane Wave" panel_widget="motwave_direction">
        <Property function="Normal" name="Direction"/>
        <Property name="Polarization"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Incidence" value="0"/>
        </Hints>
      </PropertyGroup>

      <PropertyGroup label="Plane Wave" panel_widget="motwave_direction">
        <Property name="FromTheta"/>
        <Property name="FromPhi"/>
        <Property name="PolarizationAngle"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Incidence" value="1"/>
        </Hints>
      </PropertyGroup>

      <PropertyGroup label="Dipole Position (m)" panel_widget="InteractiveHandle">
        <Property function="WorldPosition" name="DipolePosition"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Source" values="electric-dipole magnetic-dipole"/>
        </Hints>
      </PropertyGroup>

      <PropertyGroup label="Waveform">
        <Property name="Waveform"/>
        <Property name="PulseWidth"/>
        <Property name="CarrierFrequency"/>
        <Property name="Bandwidth"/>
        <Property name="RiseTime"/>
        <Property name="FallTime"/>
        <Property name="SampleFile"/>
        <Property name="PulseDelay"/>
        <Property name="PeakField"/>
        <Property name="Amplitude"/>
        <Property name="ElectricMoment"/>
        <Property name="MagneticMoment"/>
      </PropertyGroup>

      <PropertyGroup label="Time Stepping">
        <Property name="TimeStep"/>
        <Property name="NumberOfSteps"/>
        <Property name="TimeOrder"/>
        <Property name="TimeBasis"/>
      </PropertyGroup>

      <PropertyGroup label="Formulation">
        <Property name="Formulation"/>
        <Property name="GlobalLoops"/>
        <Property name="RefineMesh"/>
        <Property name="AllowGrowth"/>
      </PropertyGroup>

      <PropertyGroup label="Operators">
        <Property name="Operators"/>
        <Property name="GridAccuracy"/>
        <Property name="Tolerance"/>
        <Property name="MaxIterations"/>
        <Property name="Precision"/>
      </PropertyGroup>

      <PropertyGroup label="Outputs">
        <Property name="Split"/>
        <Property name="Arrays"/>
        <Property name="StepsPerFrame"/>
        <Property name="Frequencies"/>
        <Property name="ByPolarization"/>
        <Property name="Theta"/>
        <Property name="Phi"/>
        <Property name="MoreProbes"/>
        <Property name="Check"/>
      </PropertyGroup>

      <PropertyGroup label="Probe (m)" panel_widget="InteractiveHandle">
        <Property function="WorldPosition" name="Probe"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Summary"/>
        <Property name="PeakCurrent"/>
        <Property name="PeakTime"/>
        <Property name="TravelDirection"/>
        <Property name="FieldDirection"/>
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
