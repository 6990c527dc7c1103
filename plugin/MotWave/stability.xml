<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="SpectrumSettings" class="vtkMotWaveSettings"
           base_proxygroup="motwave_internal" base_proxyname="SolverSettings">
      <StringVectorProperty name="Eigensolver" command="SetText" initial_string="eigensolver"
                            number_of_elements="1" default_values="automatic">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="dense"/>
          <String value="arnoldi"/>
        </StringListDomain>
        <Documentation>
          Dense gives every eigenvalue of a small problem, and arnoldi the slowest of a large one. Automatic picks by
          size.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="NumberOfEigenvalues" label="Number of Eigenvalues" command="SetNumber"
                         initial_string="eigenvalues" number_of_elements="1" default_values="60">
        <Documentation>How many eigenvalues arnoldi looks for, besides the dc modes.</Documentation>
      </IntVectorProperty>
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <MotWaveInstrumentProxy name="MotWaveSpectrum" class="vtkMotWaveSpectrum" label="MotWave Spectrum">
      <Documentation short_help="Finds the eigenvalues of the march, and shows their modes.">
        Each mode of an undriven march is multiplied by its eigenvalue at every step. The march is stable if all lie
        inside the unit circle. Choosing another mode or phase only looks it up.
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

      <OutputPort index="0" name="Mode"/>
      <OutputPort index="1" name="Eigenvalues"/>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="SpectrumSettings"/>
        <ExposedProperties>
          <Property name="Formulation"/>
          <Property name="TimeStep"/>
          <Property name="TimeOrder"/>
          <Property name="TimeBasis"/>
          <Property name="GlobalLoops"/>
          <Property name="Eigensolver"/>
          <Property name="NumberOfEigenvalues"/>
          <Property name="Threads"/>
          <Property name="MaxMemory"/>
        </ExposedProperties>
      </SubProxy>

      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1" default_values="0">
        <Documentation>The mode to show, by its row among the eigenvalues. 0 is the slowest to decay.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Phase" command="SetPhase" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="360"/>
        <Documentation>The moment in the mode's period, in degrees after its current is largest.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the last run failed, or an empty text.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Verdict" command="GetVerdict" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Verdict" value="" inverse="1"/>
        </Hints>
        <Documentation>The spectral radius, dc modes and resonances, and whether the list is partial.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>The mode that is shown, the values that were used, and warnings.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="NumberOfAnalyses" command="GetNumberOfAnalyses" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>How many spectra this filter has computed.</Documentation>
      </IntVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update start again, as after a cancel.</Documentation>
      </Property>

      <PropertyGroup label="March">
        <Property name="Formulation"/>
        <Property name="TimeStep"/>
        <Property name="TimeOrder"/>
        <Property name="TimeBasis"/>
        <Property name="GlobalLoops"/>
      </PropertyGroup>

      <PropertyGroup label="Search">
        <Property name="Eigensolver"/>
        <Property name="NumberOfEigenvalues"/>
        <Property name="Threads"/>
        <Property name="MaxMemory"/>
      </PropertyGroup>

      <PropertyGroup label="Mode Shown (phase in degrees)">
        <Property name="Mode"/>
        <Property name="Phase"/>
      </PropertyGroup>

      <PropertyGroup label="Result">
        <Property name="ErrorMessage"/>
        <Property name="Verdict"/>
        <Property name="Summary"/>
        <Property name="NumberOfAnalyses"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="MotWave"/>
        <View port="1" type="XYChartView"/>
      </Hints>
    </MotWaveInstrumentProxy>

    <MotWaveInstrumentProxy name="MotWaveCondition" class="vtkMotWaveCondition" label="MotWave Condition">
      <Documentation short_help="Sweeps the condition number over meshes, time steps and formulations.">
        Gives the 2-norm condition number of the matrix that the march solves with at every step. Select several meshes
        to see how it grows as they get finer.
      </Documentation>

      <InputProperty name="Input" command="AddInputConnection" clean_command="RemoveAllInputs" multiple_input="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <Documentation>
          One or more meshes, in metres. Polygons are cut into triangles, and volumes give their skin.
        </Documentation>
      </InputProperty>

      <OutputPort index="0" name="By Time Step"/>
      <OutputPort index="1" name="By Mesh Size"/>

      <StringVectorProperty name="Formulation" command="SetFormulations"
                            number_of_elements="1" default_values="automatic">
        <Documentation>
          Any of efie, mfie, cfie, qhp-efie, qhp-mfie, qhp-cfie and qhp-hybrid, between commas. Automatic takes the
          classical ones that suit the meshes, and the stable one.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimeStep" command="AddTimeStep" clean_command="RemoveTimeSteps" repeat_command="1"
                            number_of_elements_per_command="1" panel_widget="motwave_automatic">
        <Documentation>
          The time steps in nanoseconds, between commas. Automatic (none) takes five powers of ten, from about the time
          in which light crosses a triangle, or only the second of them for several meshes.
        </Documentation>
      </DoubleVectorProperty>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" proxygroup="motwave_internal" proxyname="SolverSettings"/>
        <ExposedProperties>
          <Property name="TimeOrder"/>
          <Property name="TimeBasis"/>
          <Property name="GlobalLoops"/>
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
        <Documentation>The range of each formulation, and warnings.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="NumberOfAssemblies" command="GetNumberOfAssemblies" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>How many pairs of a mesh and a time step this filter has assembled.</Documentation>
      </IntVectorProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update start again, as after a cancel.</Documentation>
      </Property>

      <PropertyGroup label="Sweep (time steps in ns)">
        <Property name="Formulation"/>
        <Property name="TimeStep"/>
        <Property name="TimeOrder"/>
        <Property name="TimeBasis"/>
        <Property name="GlobalLoops"/>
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
        <!-- The charts that have something to show open in a tab of their own. -->
        <View port="0" type="None"/>
        <View port="1" type="None"/>
        <PipelineIcon port="0" name="XYChartView"/>
        <PipelineIcon port="1" name="XYChartView"/>
      </Hints>
    </MotWaveInstrumentProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
