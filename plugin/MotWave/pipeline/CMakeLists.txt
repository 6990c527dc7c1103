# ParaView makes the classes in these headers callable from the XML.
file(GLOB headers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
vtk_module_add_module(MotWave::Pipeline HEADERS ${headers} SOURCES ${sources})
vtk_module_link(MotWave::Pipeline PRIVATE motwave_study motwave-io motwave_flags)
vtk_module_include(MotWave::Pipeline PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/plugin> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

# VTK's macros are written with a semicolon too many.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Wno-pedantic)
