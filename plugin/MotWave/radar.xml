<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="PhasorSettings" class="vtkMotWaveSettings">
      <DoubleVectorProperty name="Frequency" label="Frequency (MHz)" command="SetMegahertz" initial_string="phasor"
                            number_of_elements="1" default_values="0" panel_widget="motwave_automatic">
        <Documentation>In megahertz. Automatic (0) picks one that suits the solver's waveform.</Documentation>
      </DoubleVectorProperty>
    </Proxy>

    <Proxy name="FarFieldSettings" class="vtkMotWaveSettings">
      <StringVectorProperty name="Theta" label="Theta (deg)" command="SetText" initial_string="theta"
                            number_of_elements="1" default_values="automatic">
        <Documentation>
          The observers' angles from the z axis: numbers or start:stop:step, between commas. Automatic is on the side of
          the source.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Phi" label="Phi (deg)" command="SetText" initial_string="phi" number_of_elements="1"
                            default_values="automatic">
        <Documentation>The same around the z axis, from the x axis.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Frequencies" label="RCS Frequencies (MHz)" command="AddFrequency"
                            clean_command="RemoveFrequencies" repeat_command="1" number_of_elements_per_command="1"
                            panel_widget="motwave_automatic">
        <Documentation>
          The frequencies in megahertz: numbers or start:stop:step, between commas. Automatic (none) spans the
          waveform's band.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ByPolarization" label="RCS by Polarization" command="SetByPolarization"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Adds what a receiver along theta (V) and one along phi (H) see of each curve.</Documentation>
      </IntVectorProperty>
    </Proxy>

    <Proxy name="MonostaticSettings" class="vtkMotWaveSettings"
           base_proxygroup="motwave_internal" base_proxyname="MarchSettings">
      <DoubleVectorProperty name="Frequencies" label="RCS Frequencies (MHz)" command="AddFrequency"
                            clean_command="RemoveFrequencies" repeat_command="1" number_of_elements_per_command="1"
                            panel_widget="motwave_automatic">
        <Documentation>
          The frequencies in megahertz: numbers or start:stop:step, between commas. Automatic (none) is half the highest
          that the mesh resolves.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Theta" label="Theta (deg)" command="SetText" initial_string="theta"
                            number_of_elements="1" default_values="90">
        <Documentation>The radar's angles from the z axis: numbers or start:stop:step, between commas.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Phi" label="Phi (deg)" command="SetText" initial_string="phi" number_of_elements="1"
                            default_values="0:360:2">
        <Documentation>The same around the z axis, from the x axis.</Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <MotWaveRadarProxy name="MotWavePhasor" class="vtkMotWavePhasor" label="MotWave Phasor">
      <Documentation short_help="Gives the current of a MotWave Solver at one frequency.">
        Transforms the solver's current and charge into the steady response to a wave of 1 V/m, or to a dipole of unit
        moment. It does not solve again.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>The port Surface of a MotWave Solver.</Documentation>
      </InputProperty>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="PhasorSettings"/>
        <ExposedProperties>
          <Property name="Frequency"/>
        </ExposedProperties>
      </SubProxy>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the last run failed, or an empty text.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>The values that were used, and warnings.</Documentation>
      </StringVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update start again, as after a cancel. Finished work is reused.</Documentation>
      </Property>

      <PropertyGroup label="Phasor">
        <Property name="Frequency"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Summary"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="MotWave"/>
      </Hints>
    </MotWaveRadarProxy>

    <MotWaveRadarProxy name="MotWaveFarField" class="vtkMotWaveFarField" label="MotWave Far Field">
      <Documentation short_help="Plots what distant observers record of a MotWave Solver.">
        Gives the scattered field far away against time, and the radar cross section against frequency, for each pair of
        angles. It does not solve again.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>The port Surface of a MotWave Solver.</Documentation>
      </InputProperty>

      <OutputPort index="0" name="By Time"/>
      <OutputPort index="1" name="By Frequency"/>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="FarFieldSettings"/>
        <ExposedProperties>
          <Property name="Theta"/>
          <Property name="Phi"/>
          <Property name="Frequencies"/>
          <Property name="ByPolarization"/>
        </ExposedProperties>
      </SubProxy>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the last run failed, or an empty text.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>The values that were used, and warnings.</Documentation>
      </StringVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update start again, as after a cancel. Finished work is reused.</Documentation>
      </Property>

      <PropertyGroup label="Observers">
        <Property name="Theta"/>
        <Property name="Phi"/>
        <Property name="Frequencies"/>
        <Property name="ByPolarization"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Summary"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="MotWave"/>
        <Visibility replace_input="0"/>
        <View port="0" type="None"/>
        <View port="1" type="None"/>
        <PipelineIcon port="0" name="XYChartView"/>
        <PipelineIcon port="1" name="XYChartView"/>
      </Hints>
    </MotWaveRadarProxy>

    <MotWaveRadarProxy name="MotWaveMonostatic" class="vtkMotWaveMonostatic" label="MotWave Monostatic">
      <Documentation short_help="Sweeps the echo at a radar over angles and frequencies.">
        Gives the radar cross section of the input, a perfect conductor measured in metres, for a radar at each pair of
        angles. V is along theta there, and H along phi. One assembly serves all.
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

      <OutputPort index="0" name="By Angle"/>
      <OutputPort index="1" name="By Frequency"/>
      <OutputPort index="2" name="Echoes"/>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="MonostaticSettings"/>
        <ExposedProperties>
          <Property name="Frequencies"/>
          <Property name="Theta"/>
          <Property name="Phi"/>
          <Property name="PulseWidth"/>
          <Property name="TimeStep"/>
          <Property name="NumberOfSteps"/>
          <Property name="TimeOrder"/>
          <Property name="TimeBasis"/>
          <Property name="Formulation"/>
          <Property name="GlobalLoops"/>
          <Property name="RefineMesh"/>
          <Property name="Check"/>
          <Property name="Operators"/>
          <Property name="GridAccuracy"/>
          <Property name="Tolerance"/>
          <Property name="MaxIterations"/>
          <Property name="Precision"/>
          <Property name="Threads"/>
          <Property name="MaxMemory"/>
        </ExposedProperties>
      </SubProxy>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the last run failed, or an empty text.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>The values that were used, and warnings.</Documentation>
      </StringVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update start again, as after a cancel. Finished work is reused.</Documentation>
      </Property>

      <IntVectorProperty name="NumberOfAssemblies" command="GetNumberOfAssemblies" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>How often this filter has assembled operators.</Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Radar">
        <Property name="Frequencies"/>
        <Property name="Theta"/>
        <Property name="Phi"/>
      </PropertyGroup>

      <PropertyGroup label="March">
        <Property name="PulseWidth"/>
        <Property name="TimeStep"/>
        <Property name="NumberOfSteps"/>
        <Property name="TimeOrder"/>
        <Property name="TimeBasis"/>
        <Property name="Formulation"/>
        <Property name="GlobalLoops"/>
        <Property name="RefineMesh"/>
        <Property name="Check"/>
      </PropertyGroup>

      <PropertyGroup label="Operators">
        <Property name="Operators"/>
        <Property name="GridAccuracy"/>
        <Property name="Tolerance"/>
        <Property name="MaxIterations"/>
        <Property name="Precision"/>
        <Property name="Threads"/>
        <Property name="MaxMemory"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Summary"/>
        <Property name="NumberOfAssemblies"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="MotWave"/>
        <Visibility replace_input="0"/>
        <View port="0" type="None"/>
        <View port="1" type="None"/>
        <View port="2" type="None"/>
        <PipelineIcon port="0" name="XYChartView"/>
        <PipelineIcon port="1" name="XYChartView"/>
        <PipelineIcon port="2" name="SpreadSheetView"/>
      </Hints>
    </MotWaveRadarProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
