# Gmsh writes the meshes that these tests read.
find_program(GMSH_PROGRAM gmsh REQUIRED)
set(fixtures ${CMAKE_CURRENT_BINARY_DIR}/mesh_fixtures)
add_custom_command(OUTPUT ${fixtures}/quadrilaterals.msh
  COMMAND ${CMAKE_COMMAND} -E make_directory ${fixtures}
  COMMAND ${GMSH_PROGRAM} -v 2 -parse_and_exit ${CMAKE_CURRENT_LIST_DIR}/fixtures.geo -setstring folder ${fixtures}
    > ${fixtures}/gmsh.log
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/fixtures.geo)
add_library(test_files STATIC ${CMAKE_CURRENT_LIST_DIR}/files.c ${fixtures}/quadrilaterals.msh)
target_link_libraries(test_files PUBLIC test_support motwave-io)
target_compile_definitions(test_files PRIVATE FIXTURES="${fixtures}" PUBLIC SAMPLES="${PROJECT_SOURCE_DIR}/sample_data")
foreach(test test_cells test_checkpoint test_results test_mesh_file test_polygon_files test_models test_engineering_files test_file_labels)
  target_link_libraries(${test} PRIVATE test_files)
endforeach()
add_dependencies(test_polygon_files comma_locale)
target_compile_definitions(test_polygon_files PRIVATE LOCALE_FOLDER="${locale_folder}")

# The VTK adaptor is C++, and so is its test.
find_package(VTK REQUIRED COMPONENTS CommonCore CommonDataModel)
add_executable(test_vtk_grids ${CMAKE_CURRENT_LIST_DIR}/test_vtk_grids.cpp)
target_link_libraries(test_vtk_grids PRIVATE motwave-io motwave_flags VTK::CommonCore VTK::CommonDataModel)
set_target_properties(test_vtk_grids PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME io/test_vtk_grids COMMAND test_vtk_grids)
set_tests_properties(io/test_vtk_grids PROPERTIES LABELS c)
add_dependencies(c_tests test_vtk_grids)
