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

          <StringVectorProperty name="Group" command="SetText" initial_string="group"
                                number_of_elements="1" default_values="">
            <Documentation>The physical groups to use, by name or number, between commas. Empty uses all.</Documentation>
          </StringVectorProperty>

          <DoubleVectorProperty name="MeshSize" label="Mesh Size (m)" command="SetOptionalNumber"
                                initial_string="mesh-size" number_of_elements="1" default_values="0"
                                panel_widget="motwave_automatic">
            <Documentation>
              The length of the edges in metres, when a CAD model is meshed or a mesh is remeshed. Automatic (0) suits
              the body.
            </Documentation>
          </DoubleVectorProperty>

          <DoubleVectorProperty name="MeshFrequency" label="Mesh Frequency (MHz)" command="SetMegahertz"
                                initial_string="mesh-frequency" number_of_elements="1" default_values="0"
                                panel_widget="motwave_automatic">
            <Documentation>
              The frequency in megahertz that an automatic mesh size must resolve. Automatic (0) asks for none.
            </Documentation>
          </DoubleVectorProperty>

          <DoubleVectorProperty name="LongestEdge" label="Longest Edge (m)" command="SetOptionalNumber"
                                initial_string="longest-edge" number_of_elements="1" default_values="0"
                                panel_visibility="advanced" panel_widget="motwave_automatic">
            <Documentation>
              Splits the edges that are longer than this, in metres, and keeps the shape. Automatic (0) leaves that to
              the solver.
            </Documentation>
          </DoubleVectorProperty>

          <IntVectorProperty name="Remesh" command="SetNumber" initial_string="remesh"
                             number_of_elements="1" default_values="0">
            <BooleanDomain name="bool"/>
            <Documentation>Replaces the triangles by even ones, as an STL from a CAD program needs.</Documentation>
          </IntVectorProperty>

          <IntVectorProperty name="Refine" command="SetNumber" initial_string="refine"
                             number_of_elements="1" default_values="0">
            <IntRangeDomain name="range" min="0"/>
            <Documentation>How many times over every triangle is split into four.</Documentation>
          </IntVectorProperty>
        </Proxy>
        <ExposedProperties>
          <Property name="Units"/>
          <Property name="Group"/>
          <Property name="MeshSize"/>
          <Property name="MeshFrequency"/>
          <Property name="Remesh"/>
          <Property name="Refine"/>
          <Property name="LongestEdge"/>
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
        <ReaderFactory extensions="msh stl STL obj ply off vtk vtu vtp mesh unv bdf nas step stp iges igs brep"
                       file_description="MotWave meshes"/>
      </Hints>
    </MotWaveProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
