if(MOTWAVE_QT)
  include(gui.cmake)
endif()

# The panels come from these templates and the table of settings. ASAN_OPTIONS lets Python load a sanitized library.
file(GLOB templates CONFIGURE_DEPENDS *.xml)
set(generator ${PROJECT_SOURCE_DIR}/cmake/plugin_xml.py)
set(proxies ${PROJECT_BINARY_DIR}/plugin/proxies.xml)
add_custom_command(OUTPUT ${proxies} VERBATIM
  DEPENDS motwave ${templates} ${generator} ${PROJECT_SOURCE_DIR}/cmake/settings_table.py
  COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
    ${MOTWAVE_PYTHON} -B ${generator} $<TARGET_FILE:motwave> ${proxies} ${templates})

paraview_add_plugin(MotWave
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES MotWave::Pipeline
  MODULE_FILES ${CMAKE_CURRENT_SOURCE_DIR}/pipeline/vtk.module
  SERVER_MANAGER_XML ${proxies}
  UI_INTERFACES ${qt_interfaces}
  UI_RESOURCES ${qt_resources}
  SOURCES ${qt_sources}
  INITIALIZERS motwave_extend_python_path
  EXTRA_INCLUDES python_path.hpp
  XML_DOCUMENTATION OFF)
target_link_libraries(MotWave PRIVATE ${qt_libraries})
include(../python/python.cmake)
