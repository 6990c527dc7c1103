if(MOTWAVE_QT)
  include(qt/qt.cmake)
  include(panel/panel.cmake)
endif()

paraview_add_plugin(MotWave
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES MotWave::Pipeline
  MODULE_FILES ${CMAKE_CURRENT_SOURCE_DIR}/pipeline/vtk.module
  SERVER_MANAGER_XML reader.xml march.xml source.xml solver.xml near_field.xml radar.xml stability.xml
  UI_INTERFACES ${qt_interfaces}
  UI_RESOURCES ${qt_resources}
  SOURCES ${qt_sources}
  INITIALIZERS motwave_extend_python_path
  EXTRA_INCLUDES python_path.hpp
  XML_DOCUMENTATION OFF)
target_link_libraries(MotWave PRIVATE ${qt_libraries})
include(../python/python.cmake)
