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

  <MotWaveSolverProxy name="MotWaveSolutionReader" label="MotWave Solution Reader">
    <Documentation short_help="Opens a stored solution with the ports of a MotWave Solver.">
      Reads the solution.motwave of a solve. Every filter and layout that takes a MotWave Solver takes it too.
    </Documentation>
    <Own name="FileName" kind="text" panel_visibility="never">The stored solution.<FileListDomain name="files"/></Own>
    <Same>Surface History RCS Pattern Polar_Cuts</Same>
    <PropertyGroup label="Waveform">
      <Result name="Source" kind="text" panel_widget="motwave_estimate">The kind of incident field.</Result>
      <Same>Preview</Same>
    </PropertyGroup>
    <PropertyGroup label="Outputs">
      <Same>Split Arrays StepsPerFrame Frequencies ByPolarization Theta Phi MoreProbes Threads MaxMemory</Same>
    </PropertyGroup>
    <PropertyGroup label="Probe (m)" panel_widget="InteractiveHandle"><Same>Probe</Same></PropertyGroup>
    <PropertyGroup label="Result">
      <Same>ErrorMessage Summary PeakCurrent PeakTime TravelDirection FieldDirection NumberOfSolves</Same>
      <Result name="Formulation" kind="text" advanced="1">The integral equation.</Result>
      <Result name="DipolePosition" kind="vector" advanced="1">Where a dipole is, in metres.</Result>
      <Result name="DipoleAxis" kind="vector" advanced="1">The direction of a dipole's moment.</Result>
    </PropertyGroup>
    <Same>UsedSettings PolarRange HistoryRange TimestepValues Retry</Same>
    <Hints><ReaderFactory extensions="motwave" file_description="MotWave solutions"/></Hints>
  </MotWaveSolverProxy>
</ProxyGroup>
