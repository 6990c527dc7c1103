<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <MotWaveNearFieldProxy name="MotWaveNearField" class="vtkMotWaveNearField" label="MotWave Near Field">
      <Documentation short_help="Gives any points the electric and magnetic fields of a MotWave Solver.">
        Computes the incident, the scattered and the total E and H at the points of a data set, at every time step of a
        MotWave Solver. A change of the points does not solve again.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>The port Surface of a MotWave Solver.</Documentation>
      </InputProperty>

      <InputProperty name="Points" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <Documentation>Where the fields are wanted, in metres: a plane, a slice, an image or any other data.</Documentation>
      </InputProperty>

      <Property name="Retry" command="Retry" panel_visibility="never">
        <Documentation>Makes the next update compute again, as after a cancel.</Documentation>
      </Property>

      <DoubleVectorProperty name="IncidentPeak" command="GetIncidentPeak" information_only="1"
                            number_of_elements="1" default_values="0" panel_visibility="default">
        <Documentation>The peak of the incident |E| at the body, in V/m.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why there are no fields, or an empty text.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="MotWave"/>
        <Visibility replace_input="0"/>
      </Hints>
    </MotWaveNearFieldProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
