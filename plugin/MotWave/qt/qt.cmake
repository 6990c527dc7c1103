# What only the GUI needs. It adds to the lists that paraview_add_plugin takes.
paraview_plugin_add_auto_start(CLASS_NAME pqMotWaveStarter INTERFACES qt_interfaces SOURCES qt_sources)

file(GLOB our_qt_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
file(GLOB our_qt_headers CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.h)
list(APPEND qt_sources ${our_qt_sources} ${our_qt_headers})
set(qt_resources ${CMAKE_CURRENT_LIST_DIR}/resources.qrc)
set(qt_libraries ParaView::pqComponents VTK::PythonInterpreter VTK::Python)
include_directories(${CMAKE_CURRENT_LIST_DIR})
set_source_files_properties(${our_qt_sources} PROPERTIES COMPILE_OPTIONS
  "-Wall;-Wextra;-Wshadow;$<$<BOOL:${MOTWAVE_WERROR}>:-Werror>")
