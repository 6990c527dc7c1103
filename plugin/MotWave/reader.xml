<ProxyGroup name="sources">
  <MotWaveProxy name="MotWaveMeshReader" label="MotWave Mesh Reader">
    <Documentation short_help="Reads the surface of a conducting body.">
      Reads a mesh file as motwave's command line does: the surface is welded, oriented outwards and scaled to metres.
    </Documentation>
    <Own name="FileName" kind="text" panel_visibility="never">The mesh file.<FileListDomain name="files"/></Own>
    <Setting name="Units" of="units" default="automatic"/>
    <Setting name="Group" of="group"/>
    <Setting name="MeshSize" of="mesh-size" automatic="one that suits the body, its curvature and the mesh frequency."/>
    <Setting name="MeshFrequency" of="mesh-frequency" unit="MHz" automatic=""/>
    <Setting name="Remesh" of="remesh"/>
    <Setting name="Refine" of="refine"/>
    <Setting name="LongestEdge" of="longest-edge" automatic="left to the solver." advanced="1"/>
    <Result name="Summary" kind="text">Counts, genus, size, the highest frequency resolved, and repairs.</Result>
    <Same>ErrorMessage</Same>
    <Hints>
      <ReaderFactory extensions="msh stl STL obj ply off vtk vtu vtp mesh meshb unv bdf nas inp step stp iges igs brep"
                     file_description="MotWave meshes"/>
    </Hints>
  </MotWaveProxy>
</ProxyGroup>
