# The widgets of the solver's panel. It adds to the lists of qt/qt.cmake.
foreach(widget "WIDGET;motwave_automatic;pqMotWaveAutomaticWidget" "WIDGET;motwave_estimate;pqMotWaveEstimateWidget"
               "GROUP_WIDGET;motwave_direction;pqMotWaveDirectionWidget")
  list(POP_FRONT widget kind type class)
  paraview_plugin_add_property_widget(KIND ${kind} TYPE ${type} CLASS_NAME ${class}
    INTERFACES interfaces SOURCES sources)
  list(APPEND qt_interfaces ${interfaces})
  list(APPEND qt_sources ${sources})
endforeach()
paraview_plugin_add_auto_start(CLASS_NAME pqMotWaveViewArranger INTERFACES interfaces SOURCES sources)

file(GLOB panel_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp ${CMAKE_CURRENT_LIST_DIR}/*.h)
list(APPEND qt_interfaces ${interfaces})
list(APPEND qt_sources ${sources} ${panel_sources})
list(APPEND qt_libraries ParaView::pqApplicationComponents motwave_study)
include_directories(${CMAKE_CURRENT_LIST_DIR})
set_source_files_properties(${panel_sources} PROPERTIES COMPILE_OPTIONS
  "-Wall;-Wextra;-Wshadow;$<$<BOOL:${MOTWAVE_WERROR}>:-Werror>")
