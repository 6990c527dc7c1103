<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <MotWaveProxy name="MotWaveMeshReader" class="vtkMotWaveMeshReader" label="MotWave Mesh Reader">
      <Documentation short_help="Reads the surface of a conducting body.">
        Reads a mesh file as motwave's command line does: the surface is welded, oriented outwards and scaled to metres.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The mesh file.</Documentation>
      </StringVectorProperty>

      <SubProxy command="SetSettings">
        <Proxy name="Settings" class="vtkMotWaveSettings">
          <StringVectorProperty name="Units" command="SetText" initial_string="units"
                                number_of_elements="1" default_values="m">
            <StringListDomain name="list">
              <String value="m"/>
              <String value="cm"/>
              <String value="mm"/>
              <String value="um"/>
              <String value="in"/>
            </StringListDomain>
            <Documentation>The unit of the file's coordinates. The output is in metres.</Documentation>
          </StringVectorProperty>
        </Proxy>
        <ExposedProperties>
          <Property name="Units"/>
        </ExposedProperties>
      </SubProxy>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Summary" value="" inverse="1"/>
        </Hints>
        <Documentation>What was read and what was repaired.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ErrorMessage" command="GetErrorMessage" information_only="1"
                            number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ErrorMessage" value="" inverse="1"/>
        </Hints>
        <Documentation>Why the file could not be read, or an empty text.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ReaderFactory extensions="msh stl mesh unv bdf nas" file_description="MotWave meshes"/>
      </Hints>
    </MotWaveProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
