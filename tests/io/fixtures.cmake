# Gmsh writes the meshes that test_mesh_file reads.
find_program(GMSH_PROGRAM gmsh REQUIRED)
set(fixtures ${CMAKE_CURRENT_BINARY_DIR}/mesh_fixtures)
add_custom_command(OUTPUT ${fixtures}/quadrilaterals.msh
  COMMAND ${CMAKE_COMMAND} -E make_directory ${fixtures}
  COMMAND ${GMSH_PROGRAM} -v 2 -parse_and_exit ${CMAKE_CURRENT_LIST_DIR}/fixtures.geo -setstring folder ${fixtures}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/fixtures.geo)
target_sources(test_mesh_file PRIVATE ${fixtures}/quadrilaterals.msh)
target_compile_definitions(test_mesh_file PRIVATE FIXTURES="${fixtures}" SAMPLES="${PROJECT_SOURCE_DIR}/sample_data")
