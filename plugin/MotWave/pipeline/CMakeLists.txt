# ParaView makes the classes in these headers callable from the XML.
set(classes vtkMotWaveAlgorithm vtkMotWaveCondition vtkMotWaveFarField vtkMotWaveFilter vtkMotWaveMeshReader
  vtkMotWaveMonostatic vtkMotWaveNearField vtkMotWavePhasor vtkMotWaveRunFilter vtkMotWaveSettings vtkMotWaveSolver
  vtkMotWaveSpectrum vtkSMMotWaveInstrumentProxy vtkSMMotWaveNearFieldProxy vtkSMMotWaveProxy vtkSMMotWaveRadarProxy
  vtkSMMotWaveSolverProxy)
list(TRANSFORM classes APPEND .h OUTPUT_VARIABLE headers)
list(TRANSFORM classes APPEND .cpp OUTPUT_VARIABLE sources)
list(APPEND sources complex_plane.cpp displays.cpp presentation.cpp solver_above.cpp)

vtk_module_add_module(MotWave::Pipeline HEADERS ${headers} SOURCES ${sources} mesh_warnings.cpp outputs.cpp soup.cpp)
vtk_module_link(MotWave::Pipeline PRIVATE motwave_study motwave-io motwave_flags)

# VTK's macros are written with a semicolon too many.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Wno-pedantic)
