find_package(VTK REQUIRED COMPONENTS CommonCore CommonDataModel IOLegacy IOXML)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
find_path(GMSH_INCLUDE_DIR gmshc.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)

# The library looks for these programs in its own folder.
file(GLOB helper_sources CONFIGURE_DEPENDS mesh/gmsh_helper/*.c mesh/helper/*.c)
add_executable(motwave-gmsh ${helper_sources})
set_target_properties(motwave-gmsh PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
target_include_directories(motwave-gmsh PRIVATE .. ../solver)
target_include_directories(motwave-gmsh SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(motwave-gmsh PRIVATE motwave_flags ${GMSH_LIBRARY} m)

add_executable(motwave-vtk mesh/vtk_helper/main.cpp mesh/helper/process.c)
set_target_properties(motwave-vtk PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY} ENABLE_EXPORTS ON)
target_include_directories(motwave-vtk PRIVATE .. ../include)
target_link_libraries(motwave-vtk PRIVATE
  motwave_flags VTK::CommonCore VTK::CommonDataModel VTK::IOLegacy VTK::IOXML ${CMAKE_DL_LIBS})

file(GLOB io_sources CONFIGURE_DEPENDS mesh/*.c mesh/formats/*.c results/*.c results/*.cpp checkpoint/*.c)
# Errors and arenas are hidden in libmotwave, so this library has its own copy of them.
add_library(motwave-io SHARED ${io_sources} ../solver/base/report.c ../solver/base/arena.c ../solver/base/machine.c
  ../solver/base/cgroup.c)
motwave_export_public_symbols(motwave-io)
add_dependencies(motwave-io motwave-gmsh motwave-vtk)
set_target_properties(motwave-io PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(motwave-io PRIVATE .. ../solver)
target_compile_definitions(motwave-io PRIVATE
  MW_GMSH_HELPER="$<TARGET_FILE_NAME:motwave-gmsh>" MW_VTK_HELPER="$<TARGET_FILE_NAME:motwave-vtk>")
target_link_libraries(motwave-io
  PUBLIC motwave
  PRIVATE motwave_flags VTK::CommonCore VTK::CommonDataModel VTK::IOXML PkgConfig::CJSON ZLIB::ZLIB ${CMAKE_DL_LIBS} m)
