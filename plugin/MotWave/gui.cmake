# What only the GUI needs: the menu in qt/, and the widgets in panel/. It makes lists for paraview_add_plugin.
paraview_plugin_add_auto_start(CLASS_NAME pqMotWaveStarter INTERFACES qt_interfaces SOURCES qt_sources)
foreach(widget "WIDGET;motwave_automatic;pqMotWaveAutomaticWidget" "WIDGET;motwave_estimate;pqMotWaveEstimateWidget"
               "WIDGET;motwave_preview;pqMotWavePreviewWidget"
               "GROUP_WIDGET;motwave_direction;pqMotWaveDirectionWidget")
  list(POP_FRONT widget kind type class)
  paraview_plugin_add_property_widget(KIND ${kind} TYPE ${type} CLASS_NAME ${class}
    INTERFACES interfaces SOURCES sources)
  list(APPEND qt_interfaces ${interfaces})
  list(APPEND qt_sources ${sources})
endforeach()
paraview_plugin_add_auto_start(CLASS_NAME pqMotWaveViewArranger INTERFACES interfaces SOURCES sources)

file(GLOB our_qt_sources CONFIGURE_DEPENDS qt/*.cpp qt/*.h panel/*.cpp panel/*.h)
list(APPEND qt_interfaces ${interfaces})
list(APPEND qt_sources ${sources} ${our_qt_sources})

# The help window shows the manual, which is compiled in.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
list(TRANSFORM pages REPLACE "^(.*/)([^/]*)$" "<file alias=\"\\2\">\\1\\2</file>")
string(JOIN "\n" pages ${pages})
file(CONFIGURE OUTPUT manual.qrc CONTENT "<RCC><qresource prefix=\"/MotWave/docs\">\n${pages}\n</qresource></RCC>\n")
set(qt_resources ${CMAKE_CURRENT_LIST_DIR}/qt/resources.qrc ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc)

set(qt_libraries ParaView::pqApplicationComponents ParaView::pqComponents VTK::PythonInterpreter VTK::Python
  VTK::RenderingAnnotation motwave_study)
include_directories(qt panel)
set_source_files_properties(${our_qt_sources} PROPERTIES COMPILE_OPTIONS
  "-Wall;-Wextra;-Wshadow;$<$<BOOL:${MOTWAVE_WERROR}>:-Werror>")
